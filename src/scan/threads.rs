//! Sharing a pass among threads.

use alloc::vec::Vec;
use core::ops::Range;

use super::table::BLOCK;

/// Rows in one task: tens of microseconds of reading, which is what waking a thread costs.
const TASK: usize = 128 * BLOCK;

/// Maps consecutive ranges that cover `0..len`, on rayon's current pool if there is one.
///
/// The ranges and the order of the results do not depend on the number of threads.
pub(crate) fn map_ranges<R: Send>(len: usize, task: impl Fn(Range<usize>) -> R + Sync) -> Vec<R> {
    let tasks = 0..len.div_ceil(TASK);
    let run = |index: usize| task(index * TASK..len.min((index + 1) * TASK));
    #[cfg(feature = "parallel")]
    if tasks.len() > 1 && rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        return tasks.into_par_iter().map(run).collect();
    }
    tasks.map(run).collect()
}
