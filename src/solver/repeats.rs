//! Remembering how a few rows compared with a point, for input that repeats them.

use core::cmp::Ordering;

use crate::rows::Block;

/// Repeats of the members are what ties most.
const PLACES: usize = 32;

/// The last comparisons of rows from one source.
#[derive(Default)]
pub(super) struct Repeats {
    hashes: [u32; PLACES],
    /// Each row of the source, with its side.
    comparisons: [Option<(usize, Ordering)>; PLACES],
    next: usize,
}

fn hash(block: &Block<'_>, row: usize) -> u32 {
    let mixed = block.stored(row).iter().fold(0_u64, |hash, float| hash.rotate_left(21) ^ float.to_bits());
    (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

impl Repeats {
    pub(super) fn remember(&mut self, block: &Block<'_>, row: usize, side: Ordering) {
        self.hashes[self.next] = hash(block, row);
        self.comparisons[self.next] = Some((block.source_row(row), side));
        self.next = (self.next + 1) % PLACES;
    }

    /// Whether a tied row repeats none that is remembered. It is then remembered itself.
    pub(super) fn is_new(&mut self, block: &Block<'_>, row: usize) -> bool {
        let is_new = self.recall(block, row).is_none();
        if is_new {
            self.remember(block, row, Ordering::Equal);
        }
        is_new
    }

    pub(super) fn recall(&self, block: &Block<'_>, row: usize) -> Option<Ordering> {
        let hash = hash(block, row);
        // A sum has no branch to mispredict. If two hashes match, it names a third place, which is then
        // refused.
        let place = self
            .hashes
            .iter()
            .zip(0_u32..)
            .map(|(&known, place)| if known == hash { place } else { 0 })
            .sum::<u32>();
        let (known, side) = self.comparisons[place as usize % PLACES]?;
        block.table.source.are_equal(known, block.source_row(row)).then_some(side)
    }
}
