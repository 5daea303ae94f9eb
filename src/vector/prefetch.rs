//! Asking the CPU for rows before they are needed. This is the crate's only `unsafe` code.
//!
//! A scan does enough arithmetic that the CPU keeps few reads in flight on its own. On an Intel Xeon
//! with AVX-512, this makes a solve of a million rows about a third faster.
#![allow(unsafe_code)]

/// Far enough ahead to hide the latency of memory, in floats: two pages.
const DISTANCE: usize = 1024;

/// Starts to fetch the cache lines that lie some way after these `lines` of eight floats.
#[inline(always)]
pub(crate) fn ahead_of(floats: &[f64], lines: usize) {
    for line in 0..lines {
        let address = floats.as_ptr().wrapping_add(DISTANCE + 8 * line);
        #[cfg(all(target_arch = "x86_64", target_feature = "sse", not(miri)))]
        #[allow(unused_unsafe, reason = "newer compilers may call it safe")]
        // SAFETY: The instruction belongs to SSE, which this build requires. It is a hint that reads nothing
        // into the program and cannot fault, so the address may be past the slice.
        unsafe {
            core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T1 }>(address.cast());
        }
        let _ = address;
    }
}
