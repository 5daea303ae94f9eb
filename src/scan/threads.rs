//! Sharing work among threads.

use alloc::vec::Vec;
use core::ops::Range;

use crate::vector::BLOCK;

/// Rows in one task: tens of microseconds of reading, which is what waking a thread costs.
const TASK: usize = 128 * BLOCK;

/// Maps consecutive ranges that cover `0..len`, on rayon's current pool if there is one.
///
/// The ranges and the order of the results do not depend on the number of threads.
pub(crate) fn map_ranges<R: Send>(len: usize, task: &(dyn Fn(Range<usize>) -> R + Sync)) -> Vec<R> {
    map_indices(len.div_ceil(TASK), &|index| task(index * TASK..len.min((index + 1) * TASK)))
}

/// Maps `0..count`, on rayon's current pool if there is one.
pub(crate) fn map_indices<R: Send>(count: usize, task: &(dyn Fn(usize) -> R + Sync)) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if count > 1 && has_threads() {
        use rayon::prelude::*;
        return (0..count).into_par_iter().map(task).collect();
    }
    (0..count).map(task).collect()
}

/// Whether the current pool has more than one thread. Left to itself, rayon panics where the system refuses
/// to start its global pool.
#[cfg(feature = "parallel")]
fn has_threads() -> bool {
    extern crate std;

    static HAS_GLOBAL_POOL: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    let is_in_a_pool = rayon::current_thread_index().is_some();
    (is_in_a_pool || *HAS_GLOBAL_POOL.get_or_init(start_global_pool)) && rayon::current_num_threads() > 1
}

/// Rayon allows one attempt at its global pool. On a platform without threads its own attempt falls back on
/// the calling thread, but `build_global` does not, and would leave the caller's later use of rayon to panic.
/// So a plain thread is tried first.
#[cfg(feature = "parallel")]
fn start_global_pool() -> bool {
    extern crate std;
    use core::error::Error;

    if !std::thread::Builder::new().spawn(|| {}).is_ok_and(|thread| thread.join().is_ok()) {
        return false;
    }
    match rayon::ThreadPoolBuilder::new().build_global() {
        Ok(()) => true,
        // An error without a cause means that the caller has tried already. Only using the pool tells whether
        // that succeeded.
        Err(error) => {
            error.source().is_none() && std::panic::catch_unwind(rayon::current_num_threads).is_ok()
        }
    }
}
