//! The problem as the solvers see it, and the state of one solve.

use alloc::vec::Vec;
use core::cell::Cell;

use fearless_simd::Level;

use super::basis::{Member, Name};
use crate::certificate::Term;
use crate::kernel::Tier;
use crate::number::Numbers;
use crate::scan::{Block, Role, Table};

/// The rows and the half-spaces, of the input or of a working set.
pub(crate) type Tables<'a> = [Table<'a>; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'a> {
    pub(crate) tables: Tables<'a>,
    pub(crate) level: Level,
}

/// Why a solve ended without a vertex.
#[derive(Debug)]
pub(crate) enum Stop {
    /// Some number is not finite; not necessarily the first.
    NonFinite,
    /// These half-planes conflict. Rows may be left unread.
    Infeasible(Vec<Term>),
}

impl Input<'_> {
    /// Appends the `K` exact coefficients of a row or half-space.
    pub(crate) fn push_coefficients<const K: usize>(&self, name: Name, numbers: &mut Numbers) {
        let (table, index) =
            name.place().map_or((&self.tables[0], 0), |(table, row)| (&self.tables[table], row));
        let (first, negated) = (index * table.width, matches!(name, Name::NegatedRow(_)));
        if table.width == K {
            (first..first + K).for_each(|entry| numbers.push_from(table.values, entry, negated));
        } else {
            numbers.push_from(table.values, first, negated);
            numbers.push(&1.0, negated);
            numbers.push_from(table.values, first + 1, !negated);
        }
    }

    /// One constraint of a block.
    #[inline(always)]
    pub(super) fn member<const K: usize>(
        &self,
        block: &Block<'_>,
        row: usize,
        negated: bool,
    ) -> Result<Member<K>, Stop> {
        let (floats, origin) = (block.row::<K>(row), block.origin(row));
        let is_half_space = block.table.role == Role::HalfSpace;
        // A finite rational may have no finite approximation.
        let source = &self.tables[usize::from(is_half_space)];
        let mut entries = origin * source.width..(origin + 1) * source.width;
        if !floats.iter().all(|float| float.is_finite())
            && !entries.all(|entry| source.values.is_finite(entry))
        {
            return Err(Stop::NonFinite);
        }
        let name = Name::of(block, row, negated);
        Ok(Member {
            name,
            floats: if negated { floats.map(|float| -float) } else { floats },
            exact: block.exact,
        })
    }
}

/// The input, a count of the decisions made about it, and a source of samples. Each thread has its own.
#[derive(Clone, Debug)]
pub(crate) struct Judge<'a> {
    pub(crate) input: &'a Input<'a>,
    decisions: [Cell<u64>; Tier::ALL.len()],
    random: Cell<u64>,
}

impl<'a> Judge<'a> {
    #[inline(always)]
    pub(crate) fn new(input: &'a Input<'a>) -> Self {
        Self { input, decisions: Default::default(), random: Cell::new(0) }
    }

    /// Vigna's SplitMix64 from a fixed seed, so that a solve is repeatable.
    pub(super) fn random_below(&self, bound: usize) -> usize {
        let state = self.random.get().wrapping_add(0x9e37_79b9_7f4a_7c15);
        self.random.set(state);
        let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((u128::from(mixed) * bound as u128) >> 64) as usize
    }

    #[inline(always)]
    pub(super) fn count(&self, tier: Tier, decisions: u64) {
        self.decisions[tier as usize].update(|count| count + decisions);
    }

    #[inline(always)]
    pub(super) fn decisions(&self) -> [u64; Tier::ALL.len()] {
        self.decisions.each_ref().map(Cell::get)
    }
}
