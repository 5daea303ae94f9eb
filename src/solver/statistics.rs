//! Counts of the work that a solve did.

use crate::kernel::Tier;

/// How a solve went. The counts may differ between CPUs and releases; the answer does not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Statistics {
    pub(super) scans: u64,
    pub(super) rows_pruned: u64,
    pub(super) decisions: [u64; Tier::ALL.len()],
}

impl Statistics {
    /// Certified passes over the whole input.
    pub fn scans(&self) -> u64 {
        self.scans
    }

    /// Rows and half-planes that the scans kept out of the working set. Small problems have none.
    pub fn rows_pruned(&self) -> u64 {
        self.rows_pruned
    }

    /// Signs that this tier decided.
    pub fn decisions(&self, tier: Tier) -> u64 {
        self.decisions[tier as usize]
    }
}
