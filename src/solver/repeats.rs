//! Remembering how a few rows compared with a point, for input that repeats them.

use core::cmp::Ordering;

use crate::scan::{Block, Role};

/// A basis has fewer members than this, and repeats of those are what ties most.
const PLACES: usize = 16;

#[derive(Default)]
pub(super) struct Repeats {
    hashes: [u32; PLACES],
    comparisons: [Option<Comparison>; PLACES],
    next: usize,
}

#[derive(Clone, Copy)]
struct Comparison {
    /// These tell the row's source from the others.
    list: (Role, usize),
    row: usize,
    side: Ordering,
}

fn hash(block: &Block<'_>, row: usize) -> u32 {
    let mixed = block.stored(row).iter().fold(0_u64, |hash, float| hash.rotate_left(21) ^ float.to_bits());
    (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

impl Repeats {
    pub(super) fn remember(&mut self, block: &Block<'_>, row: usize, side: Ordering) {
        let source = block.table.source;
        self.hashes[self.next] = hash(block, row);
        self.comparisons[self.next] =
            Some(Comparison { list: (source.role, source.first), row: block.source_row(row), side });
        self.next = (self.next + 1) % PLACES;
    }

    pub(super) fn recall(&self, block: &Block<'_>, row: usize) -> Option<Ordering> {
        let (source, hash) = (block.table.source, hash(block, row));
        // A sum has no branch to mispredict. If two hashes match, it names a third place, which is then refused.
        let place = self
            .hashes
            .iter()
            .zip(0_u32..)
            .map(|(&known, place)| if known == hash { place } else { 0 })
            .sum::<u32>();
        let known = self.comparisons[place as usize % PLACES]
            .filter(|known| known.list == (source.role, source.first))?;
        source.are_equal(known.row, block.source_row(row)).then_some(known.side)
    }
}
