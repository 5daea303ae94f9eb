//! Tells exactly which rows are above a point, and which tie with it.
//!
//! The scan in floats clears nearly all. Those left go through twice the precision eight at a time, and then
//! one by one through balls and exact numbers.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::cell::OnceCell;
use core::cmp::Ordering;

use super::basis::{Likeness, Vertex, is_short, likeness};
use super::constraint_id::{ConstraintId, Tables};
use super::point::Point;
use super::repeats::Repeats;
use super::solution::{Solution, Stop};
use super::statistics::Statistics;
use crate::arithmetic::{Ball, Certified, Ring};
use crate::kernel::Tier;
use crate::rows::{Block, PreciseRows, Role, Source, WIDE};
use crate::scan::{PrecisePoint, RoundedPoint, Screen, Signs};
use crate::vector::{WORD, set_bits};
use crate::work::Work;

/// From this many open rows in a word, settling them together is cheaper than one by one.
const BULK: u32 = 3;
/// The same while the exact point is unknown, since the turn test needs none.
const WORTH_A_POINT: u32 = 8;

/// Floats give up on a word once they have failed on this many of its rows, which the bulk test then takes.
const FLOAT_FAILURE_LIMIT: u32 = BULK;

/// How many rows may be compared exactly with a member, to see if they mirror it, before the exact point
/// pays.
const COMPARISONS_PER_MEMBER: usize = 4;

/// Where the point of the bulk test comes from. Each can settle rows that the one before cannot.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// The floats of the rounded point, with their remainders.
    Remainders,
    Exact,
    /// Rows that tie need lowest terms, which are short if there are many such rows.
    LowestTerms,
}

pub(super) struct Probe<'a> {
    tables: &'a Tables<'a>,
    /// That of the rows that are compared.
    source: &'a Source<'a>,
    /// The point, in the unknowns of their floats.
    rounded: &'a RoundedPoint,
    screen: Screen<'a>,
    /// If the point is a vertex, its solution.
    solution: Option<&'a Solution>,
    /// The exact point, if it is known or has been needed. Ordinary rows never need it.
    exact: Option<Cow<'a, Point>>,
    /// The vertex in long balls, once it has been needed, if it is worth having.
    enclosure: OnceCell<Option<Box<Point<Ball<12>>>>>,
    precise: Option<PrecisePoint>,
    stage: Stage,
    repeats: Option<Repeats>,
    /// How many more rows may be compared exactly with a member. Where many tie, the exact point is cheaper.
    comparisons_left: usize,
    /// Whether the last word had repeats, which the bulk test seldom settles, so that they are looked up
    /// first.
    expects_repeats: bool,
}

/// What the bulk test keeps from one word of a block to the next.
struct Bulk {
    rows: PreciseRows,
    /// Whether the precise point is scaled for this block.
    is_scaled: bool,
}

impl<'a> Probe<'a> {
    #[inline(always)]
    fn new(
        tables: &'a Tables<'a>,
        source: &'a Source<'a>,
        rounded: &'a RoundedPoint,
        solution: Option<&'a Solution>,
        exact: Option<&'a Point>,
    ) -> Self {
        Self {
            tables,
            source,
            rounded,
            screen: Screen::at(source, rounded),
            solution,
            exact: exact.map(Cow::Borrowed),
            enclosure: OnceCell::new(),
            precise: None,
            stage: if rounded.remainders.is_empty() { Stage::Exact } else { Stage::Remainders },
            repeats: None,
            comparisons_left: COMPARISONS_PER_MEMBER * rounded.nearest.len(),
            expects_repeats: false,
        }
    }

    #[inline(always)]
    pub(super) fn at_vertex(tables: &'a Tables<'a>, source: &'a Source<'a>, solution: &'a Solution) -> Self {
        Self::new(tables, source, solution.rounded_for(source), Some(solution), solution.exact.as_ref())
    }

    /// `rounded` is the point's [for this source](Point::rounded_for).
    pub(super) fn at_point(source: &'a Source<'a>, rounded: &'a RoundedPoint, point: &'a Point) -> Self {
        Self::new(&[], source, rounded, None, Some(point))
    }

    /// Calls `visit` with each word of the block in which some row may not be below its bound, and with the
    /// signs there. For absolute rows it is the magnitude that is compared.
    pub(super) fn compare(
        &mut self,
        block: &Block<'_>,
        statistics: &mut Statistics,
        visit: &mut dyn FnMut(usize, Signs),
    ) -> Result<(), Stop> {
        let mut passed = block.len as u64;
        let mut bulk = Bulk { rows: PreciseRows::new(), is_scaled: false };
        for (word, &marks) in self.screen.doubtful(block).iter().enumerate().take(block.len.div_ceil(WORD)) {
            if marks == 0 {
                continue;
            }
            let mut signs = Signs::default();
            if self.precise.is_none() || marks.count_ones() < BULK {
                self.settle_in_floats(block, word, marks, &mut signs);
            }
            let mut open = marks & !(signs.above | signs.tied);
            if open != 0 {
                passed -= u64::from(open.count_ones());
                if self.expects_repeats {
                    open = self.settle_repeats(block, word, open, &mut signs, statistics);
                }
                if open.count_ones() >= self.least_in_bulk() {
                    open = self.settle_in_bulk(block, word, open, &mut bulk, &mut signs, statistics)?;
                }
                if open != 0 {
                    self.settle_one_by_one(block, word, open, &mut signs, statistics)?;
                }
            }
            visit(word, signs);
        }
        statistics.count(Tier::Filter, passed);
        Ok(())
    }

    /// How many open rows make the bulk test worth its cost. An exact wide row is costlier than any.
    fn least_in_bulk(&self) -> u32 {
        match (self.source.narrow_length(), &self.exact) {
            (Some(_), None) if self.stage != Stage::Remainders => WORTH_A_POINT,
            (Some(_), _) => BULK,
            (None, _) => 1,
        }
    }

    /// Settles the members, which are always in doubt, and the rows that are far above. It gives up after a
    /// few others.
    fn settle_in_floats(&self, block: &Block<'_>, word: usize, marks: u64, signs: &mut Signs) {
        let mut failures = 0;
        for bit in set_bits(marks) {
            if self.is_tight_member(block, word * WORD + bit) {
                signs.tied |= 1 << bit;
            } else if self.screen.is_above(block, word * WORD + bit) {
                signs.above |= 1 << bit;
            } else if failures + 1 == FLOAT_FAILURE_LIMIT {
                return;
            } else {
                failures += 1;
            }
        }
    }

    /// The members, unless the height is negative and the rows absolute: a member's other sign is then above.
    fn tight_members(&self) -> &'a [ConstraintId] {
        // A negative height that underflows is −0.0, so it is the sign bit that tells.
        let is_tight = self.source.role != Role::Absolute || !self.rounded.height().is_sign_negative();
        self.solution.filter(|_| is_tight).map_or(&[], |solution| solution.basis.members())
    }

    fn is_tight_member(&self, block: &Block<'_>, row: usize) -> bool {
        let id = ConstraintId::of(self.source, block.source_row(row), false);
        self.tight_members().iter().fold(false, |found, member| found | (member.unsigned() == id))
    }

    /// Whether a row ties because it repeats a member, or does so but for its sign and for unknowns that are
    /// zero. The other half of an equality is such a row, and so is the mirror image of a point in symmetric
    /// data.
    fn mirrors_a_member(&mut self, block: &Block<'_>, row: usize) -> bool {
        let row = block.source_row(row);
        let is_half_space = self.source.role == Role::HalfSpace;
        let tables = self.tables;
        let places = self.tight_members().iter().filter_map(|member| member.location(tables));
        let mut alike = places.filter(|&(table, _)| (table > 0) == is_half_space);
        alike.any(|(table, member)| {
            let source = self.tables[table].source;
            let is_repeat = core::ptr::eq(source, self.source) && source.are_equal(member, row);
            // An exact narrow vertex costs no more than the comparison would.
            is_repeat
                || (self.tables[0].source.narrow_length().is_none()
                    && self.is_mirror_image(source, member, row))
        })
    }

    /// Whether so many rows like this one are better compared with the members than with the exact point.
    /// Repeats cost nothing. Symmetric data ties in the members and an image of each, and more show that all rows do.
    fn are_likely_mirrors(&mut self, block: &Block<'_>, row: usize, count: u32) -> bool {
        let comparisons_left = self.comparisons_left;
        let is_mirror = self.mirrors_a_member(block, row);
        let is_repeat = self.comparisons_left == comparisons_left;
        is_mirror && (is_repeat || count as usize <= 2 * self.tight_members().len())
    }

    fn is_mirror_image(&mut self, source: &Source<'_>, member: usize, row: usize) -> bool {
        let zeros = self.solution.map_or(0, |solution| solution.rounded.zeros());
        if self.comparisons_left == 0 || !source.may_mirror(member, self.source, row, zeros) {
            return false;
        }
        self.comparisons_left -= 1;
        Work::ExactRow.count();
        let (Some(member), Some(row)) = (source.row(member), self.source.row(row)) else { return false };
        match likeness(&member, &row, zeros) {
            Likeness::Equal => true,
            Likeness::Opposite => self.source.role != Role::Plain,
            Likeness::Different => false,
        }
    }

    fn point(&mut self) -> Result<&mut Cow<'a, Point>, Stop> {
        if self.exact.is_none() {
            self.exact = self
                .solution
                .and_then(|solution| Vertex::point_of(&solution.basis, self.tables))
                .map(Cow::Owned);
        }
        self.exact.as_mut().ok_or(Stop::NonFinite)
    }

    /// The point for the bulk test at the present stage, or at the next if this has none.
    fn precise_point(&mut self) -> Result<PrecisePoint, Stop> {
        if self.stage == Stage::Remainders {
            match PrecisePoint::from_rounded(self.rounded) {
                Some(precise) => return Ok(precise),
                None => self.stage = Stage::Exact,
            }
        }
        let source = self.source;
        let stage = self.stage;
        let point = self.point()?;
        if stage == Stage::LowestTerms {
            point.to_mut().reduce();
        }
        Ok(point.precise(source))
    }

    /// Returns the rows that stay open.
    #[inline(never)]
    fn settle_in_bulk(
        &mut self,
        block: &Block<'_>,
        word: usize,
        mut open: u64,
        bulk: &mut Bulk,
        signs: &mut Signs,
        statistics: &mut Statistics,
    ) -> Result<u64, Stop> {
        let first_open = |open: u64| word * WORD + open.trailing_zeros() as usize;
        bulk.rows.load(block, word, open);
        loop {
            if self.precise.is_none() {
                self.precise = Some(self.precise_point()?);
                bulk.is_scaled = false;
            }
            let Some(precise) = &mut self.precise else { return Ok(open) };
            if !bulk.is_scaled {
                let mut typical = [0.0; WIDE];
                block.write_row(first_open(open), &mut typical);
                precise.scale_for(&typical);
            }
            let found = precise.compare(block.table.level, &bulk.rows, open);
            let decided = found.above | found.tied | found.below;
            signs.above |= found.above;
            signs.tied |= found.tied;
            open &= !decided;
            statistics.count(Tier::Expansion, decided.count_ones().into());
            if open.count_ones() as usize <= self.tight_members().len() {
                let members = set_bits(open).filter(|bit| self.is_tight_member(block, word * WORD + bit));
                signs.tied = members.fold(signs.tied, |tied, bit| tied | 1 << bit);
                open &= !signs.tied;
            }
            // What is left is of another scale, or else likely tied, which only lowest terms can show.
            let are_few_left = open.count_ones() < BULK;
            bulk.is_scaled = are_few_left;
            if are_few_left
                || self.stage == Stage::LowestTerms
                || self.are_likely_mirrors(block, first_open(open), open.count_ones())
                || self.side_in_balls(block.source_row(first_open(open))).is_some()
            {
                return Ok(open);
            }
            // A narrow vertex is often short enough as it is, and few rows would not repay a gcd.
            let is_small = block.table.len <= WORD && self.source.narrow_length().is_some();
            self.stage =
                if is_small && self.stage == Stage::Remainders { Stage::Exact } else { Stage::LowestTerms };
            self.precise = None;
        }
    }

    /// Settles the rows that repeat one that was compared before, and returns the others.
    #[inline(never)]
    fn settle_repeats(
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
    fn settle_one_by_one(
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
            None if self.mirrors_a_member(block, row) => (Ordering::Equal, Tier::Filter),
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
    fn side_in_balls(&self, row: usize) -> Option<Ordering> {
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
