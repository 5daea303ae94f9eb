//! Counts of the slow kinds of work, wherever they happen, so that tests can cap them without a clock.
//!
//! They are kept for each thread, and only with `std`. Each takes microseconds at least, so counting is free.

/// A kind of slow work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// A step of the certified walk in balls.
    BallPivot,
    /// The same in exact numbers.
    ExactPivot,
    /// A step of iterative refinement, with residuals in balls.
    Refinement,
    /// Inverting a basis in balls.
    BallElimination,
    /// Inverting a basis of more than three members exactly.
    ExactElimination,
    /// Reading a row exactly to compare it with a point or another row, or a point to compare it with a
    /// sphere.
    ExactRow,
    /// A whole solve.
    Solve,
}

const KINDS: usize = Work::Solve as usize + 1;

#[cfg(feature = "std")]
std::thread_local! {
    static COUNTS: [core::cell::Cell<u64>; KINDS] = const { [const { core::cell::Cell::new(0) }; KINDS] };
}

impl Work {
    #[inline]
    pub(crate) fn count(self) {
        #[cfg(feature = "std")]
        COUNTS.with(|counts| counts[self as usize].set(counts[self as usize].get() + 1));
    }
}

/// How much of each kind a task did, at the index `work as usize`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts([u64; KINDS]);

impl Counts {
    /// Runs a task, and counts what it does on this thread.
    #[cfg(feature = "std")]
    pub fn of<R>(task: impl FnOnce() -> R) -> (R, Self) {
        let read = || COUNTS.with(|counts| counts.each_ref().map(core::cell::Cell::get));
        let before = read();
        let result = task();
        let after = read();
        (result, Self(core::array::from_fn(|kind| after[kind] - before[kind])))
    }
}

impl core::ops::Index<Work> for Counts {
    type Output = u64;

    fn index(&self, work: Work) -> &u64 {
        &self.0[work as usize]
    }
}
