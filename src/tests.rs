//! What the unit tests share with the tests of the public interface.

#[path = "../tests/support/mod.rs"]
pub(crate) mod support;

use fearless_simd::Level;
use num_rational::BigRational;

use support::lift::Lifted;

/// The least and the greatest number that a high part, a low part and an error stand for.
pub(crate) fn ends([high, low, error]: [f64; 3]) -> [BigRational; 2] {
    [-error, error].map(|end| high.exact() + low.exact() + end.exact())
}

/// Every vector level that this CPU offers, and the portable one. Names any that it lacks.
pub(crate) fn levels() -> Vec<Level> {
    let best = crate::vector::best_level();
    #[allow(unused_mut, reason = "only x86 has more")]
    let mut levels = vec![Level::fallback(), best];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    for (name, level) in [
        ("SSE2", best.as_sse2().map(Level::Sse2)),
        ("SSE4.2", best.as_sse4_2().map(Level::Sse4_2)),
        ("AVX2", best.as_avx2().map(Level::Avx2)),
        ("AVX-512", best.as_avx512().map(Level::Avx512)),
    ] {
        // Written past the harness's capture, so that it shows when the test passes.
        let report = || {
            std::io::Write::write_all(
                &mut std::io::stderr(),
                format!("{name} is not tested on this CPU\n").as_bytes(),
            )
        };
        level.map_or_else(|| report().unwrap(), |level| levels.push(level));
    }
    levels
}
