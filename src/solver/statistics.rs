//! Counts of the work that a solve did.

use crate::kernel::Tier;

/// How a solve went. The counts may differ between CPUs and releases; the answer does not.
///
/// ```
/// use exact_minmax::{Problem, Tier};
///
/// let (_outcome, statistics) = Problem::lines(&[[0.7, 0.1], [-0.3, 0.9]]).solve_with_statistics()?;
/// assert_eq!(statistics.decisions(Tier::BigRational), 0);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Statistics {
    pub(super) scans: u64,
    pub(super) rows_pruned: u64,
    pub(super) second_guesses: u64,
    decisions: [u64; Tier::ALL.len()],
}

impl Statistics {
    /// Certified passes over the whole input.
    pub fn scans(&self) -> u64 {
        self.scans
    }

    /// Rows and half-spaces of a large input that were scanned, but never copied to be solved.
    pub fn rows_pruned(&self) -> u64 {
        self.rows_pruned
    }

    /// How often a guess was made again in other coordinates, mostly because floats could not tell the rows
    /// apart. A polynomial of degree 12 or more always takes one.
    pub fn second_guesses(&self) -> u64 {
        self.second_guesses
    }

    /// Signs that this tier decided.
    pub fn decisions(&self, tier: Tier) -> u64 {
        self.decisions[tier as usize]
    }

    pub(super) fn count(&mut self, tier: Tier, decisions: u64) {
        self.decisions[tier as usize] += decisions;
    }

    /// Adds the work on a part of the input, whose scans are not of the whole.
    pub(crate) fn add(&mut self, part: &Self) {
        self.second_guesses += part.second_guesses;
        self.decisions.iter_mut().zip(part.decisions).for_each(|(total, count)| *total += count);
    }

    pub(crate) fn of_part<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let mut part = Self::default();
        let result = work(&mut part);
        self.add(&part);
        result
    }
}
