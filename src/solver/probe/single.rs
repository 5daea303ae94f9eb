//! Comparing one row at a time with the point, and remembering the last few for input that repeats them.

use alloc::boxed::Box;
use core::cmp::Ordering;

use super::Probe;
use crate::arithmetic::{Ball, Certified, Ring};
use crate::kernel::Tier;
use crate::rows::{Block, Role};
use crate::scan::Signs;
use crate::solver::basis::{Vertex, is_short};
use crate::solver::constraint_id::ConstraintId;
use crate::solver::solution::Stop;
use crate::solver::statistics::Statistics;
use crate::vector::{WORD, set_bits};
use crate::work::Work;

impl Probe<'_> {
    /// Settles the rows that repeat one that was compared before, and returns the others.
    #[inline(never)]
    pub(super) fn settle_repeats(
        &mut self,
        block: &Block<'_>,
        word: usize,
        open: u64,
        signs: &mut Signs,
        statistics: &mut Statistics,
    ) -> u64 {
        let Some(repeats) = &self.repeats else { return open };
        let mut known = 0;
        for bit in set_bits(open) {
            if let Some(side) = repeats.recall(block, word * WORD + bit) {
                signs.record(bit, side);
                known |= 1 << bit;
            }
        }
        self.expects_repeats = known != 0;
        statistics.count(Tier::Filter, u64::count_ones(known).into());
        open & !known
    }

    #[inline(never)]
    pub(super) fn settle_one_by_one(
        &mut self,
        block: &Block<'_>,
        word: usize,
        open: u64,
        signs: &mut Signs,
        statistics: &mut Statistics,
    ) -> Result<(), Stop> {
        for bit in set_bits(open) {
            let row = word * WORD + bit;
            let known = self.repeats.as_ref().and_then(|repeats| repeats.recall(block, row));
            self.expects_repeats |= known.is_some();
            let (side, tier) = match known {
                Some(side) => (side, Tier::Filter),
                None => self.side(block, row)?,
            };
            statistics.count(tier, 1);
            signs.record(bit, side);
        }
        Ok(())
    }

    /// One row on the ladder of a predicate, or in exact arithmetic.
    #[inline(never)]
    fn side(&mut self, block: &Block<'_>, row: usize) -> Result<(Ordering, Tier), Stop> {
        let source = self.source;
        let source_row = block.source_row(row);
        let turn =
            |&negated| self.solution?.basis.turn(ConstraintId::of(source, source_row, negated), self.tables);
        let turns = source.role.negations().iter().map(turn);
        let highest =
            turns.reduce(|left, right| Some(core::cmp::max_by_key(left?, right?, |decision| decision.0)));
        let (side, tier) = match highest.flatten() {
            Some(decision) => decision,
            None if self.ties_as_a_member(block, row) => (Ordering::Equal, Tier::Filter),
            None => self.side_of_long_numbers(source_row)?,
        };
        self.repeats.get_or_insert_default().remember(block, row, side);
        Ok((side, tier))
    }

    fn side_of_long_numbers(&mut self, row: usize) -> Result<(Ordering, Tier), Stop> {
        if let Some(side) = self.side_in_balls(row) {
            return Ok((side, Tier::FixedWidth));
        }
        Work::ExactRow.count();
        let role = self.source.role;
        let row = self.source.exact_row(row).ok_or(Stop::NonFinite)?;
        let excess = self.point()?.excess(&row, role != Role::HalfSpace, role == Role::Absolute);
        Ok((excess.sign(), if excess.is_fixed() { Tier::FixedWidth } else { Tier::BigRational }))
    }

    /// Balls settle all but true ties, and spare the exact vertex where that is long.
    pub(super) fn side_in_balls(&self, row: usize) -> Option<Ordering> {
        let basis = &self.solution.filter(|_| self.exact.is_none())?.basis;
        let enclose = || {
            let is_long =
                self.tables[0].source.narrow_length().is_none() && !is_short(basis.members(), self.tables);
            is_long.then(|| Vertex::point_of(basis, self.tables))?.map(Box::new)
        };
        let point = self.enclosure.get_or_init(enclose).as_ref()?;
        let row = self.source.row(row)?;
        let value = point.value(&row);
        let limit = self.source.role.limit(point.height().times(row.last()?), Ball::ZERO);
        let side = value.minus(&limit).certain_sign()?;
        if self.source.role != Role::Absolute {
            return Some(side);
        }
        Some(side.max(value.negated().minus(&limit).certain_sign()?))
    }
}
