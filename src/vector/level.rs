//! Choosing, at run time, among the compiled versions of a pass.

use fearless_simd::{Level, Simd};

/// The best vector instructions that this CPU has.
#[inline]
pub(crate) fn best_level() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}

/// As `fearless_simd::dispatch!`, but without a version for SSE4.2. That adds nothing to SSE2 for floats, and
/// would be the longest to compile.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(test)))]
macro_rules! dispatch {
    ($level:expr, $simd:pat => $pass:expr) => {{
        let level: fearless_simd::Level = $level;
        macro_rules! run {
            ($token:expr) => {{
                let $simd = $token;
                fearless_simd::Simd::vectorize(
                    $token,
                    #[inline(always)]
                    || $pass,
                )
            }};
        }
        match (level.as_avx512(), level.as_avx2(), level.as_sse2()) {
            (Some(token), _, _) => run!(token),
            (_, Some(token), _) => run!(token),
            (_, _, Some(token)) => run!(token),
            _ => unreachable!("this build requires SSE2"),
        }
    }};
}
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(test)))]
pub(crate) use dispatch;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(test))))]
pub(crate) use fearless_simd::dispatch;

/// Runs a part of a pass as a function of its own, with the same instructions. The time to compile one
/// function grows with the square of its vector operations.
#[inline(never)]
pub(crate) fn outlined<S: Simd, R>(simd: S, part: impl FnOnce() -> R) -> R {
    simd.vectorize(part)
}
