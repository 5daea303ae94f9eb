//! Comparing many rows with one exact point, tier by tier, at the speed of the scan.

use core::cmp::Ordering;

use super::basis::{Basis, Vertex};
use super::name::{Name, Tables};
use super::point::Point;
use super::repeats::Repeats;
use super::statistics::Statistics;
use super::stop::{Solution, Stop};
use crate::kernel::Tier;
use crate::scan::{Block, PrecisePoint, PreciseRows, Region, Role, Signs, WIDE, WORD, set_bits};

/// From this many open rows in a word, settling them together is cheaper than one by one.
const BULK: u32 = 3;
/// The same while the exact point is unknown, since the turn test needs none.
const WORTH_A_POINT: u32 = 8;

pub(super) struct Probe<'a> {
    tables: &'a Tables<'a>,
    region: Region<'a>,
    /// If the point is a vertex, its basis, and whether the height is negative.
    basis: Option<(&'a Basis, bool)>,
    /// The exact point, if it has been needed. Ordinary rows never need it.
    exact: &'a mut Option<Point>,
    precise: Option<PrecisePoint>,
    is_reduced: bool,
    repeats: Option<Repeats>,
    /// Whether the open rows of the last word were all repeats, which the bulk test cannot settle.
    expects_repeats: bool,
}

/// What the bulk test keeps from one word of a block to the next.
#[derive(Default)]
struct Bulk {
    rows: PreciseRows,
    /// Whether the precise point is scaled for this block.
    is_suited: bool,
}

impl<'a> Probe<'a> {
    #[inline(always)]
    fn new(tables: &'a Tables<'a>, region: Region<'a>, exact: &'a mut Option<Point>) -> Self {
        let (basis, precise, repeats) = (None, None, None);
        Self { tables, region, basis, exact, precise, is_reduced: false, repeats, expects_repeats: false }
    }

    /// `exact` is the solution's point if that is known, and otherwise room for it.
    #[inline(always)]
    pub(super) fn at_vertex(
        tables: &'a Tables<'a>,
        solution: &'a Solution,
        exact: &'a mut Option<Point>,
    ) -> Self {
        let source = tables[0].source;
        let region = Region::at(source, &solution.centre, solution.basis.floor().is_some());
        let basis = Some((&solution.basis, solution.rounded[source.unknowns].is_sign_negative()));
        Self { basis, ..Self::new(tables, region, exact) }
    }

    /// `exact` holds the point, and `centre` is its [centre](Point::centre).
    pub(super) fn at_point(
        tables: &'a Tables<'a>,
        centre: &'a [f64; WIDE],
        exact: &'a mut Option<Point>,
    ) -> Self {
        let is_direction = exact.as_ref().is_some_and(|point| point.is_direction);
        Self::new(tables, Region::at(tables[0].source, centre, is_direction), exact)
    }

    /// Calls `visit` with each word of the block in which some row may not be below its bound, and with the
    /// signs there. For absolute rows it is the magnitude that is compared.
    pub(super) fn compare(
        &mut self,
        block: &Block<'_>,
        statistics: &mut Statistics,
        visit: &mut dyn FnMut(usize, Signs),
    ) -> Result<(), Stop> {
        let (mut passed, mut bulk) = (block.len as u64, None);
        for (word, &marks) in self.region.doubtful(block).iter().enumerate().take(block.len.div_ceil(WORD)) {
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
                let enough = if self.exact.is_some() { BULK } else { WORTH_A_POINT };
                if open.count_ones() >= enough && !self.expects_repeats {
                    open = self.settle_in_bulk(block, word, open, &mut bulk, &mut signs, statistics)?;
                }
                self.expects_repeats = open != 0;
                if open != 0 {
                    self.settle_exactly(block, word, open, &mut signs, statistics)?;
                }
            }
            visit(word, signs);
        }
        statistics.count(Tier::Filter, passed);
        Ok(())
    }

    /// Settles the members, which are always in doubt, and the rows that are far above. It gives up after a
    /// few others.
    fn settle_in_floats(&self, block: &Block<'_>, word: usize, marks: u64, signs: &mut Signs) {
        let mut failures = 0;
        for bit in set_bits(marks) {
            if self.is_tight_member(block, word * WORD + bit) {
                signs.tied |= 1 << bit;
            } else if self.region.is_above(block, word * WORD + bit) {
                signs.above |= 1 << bit;
            } else if failures + 1 == BULK {
                return;
            } else {
                failures += 1;
            }
        }
    }

    fn is_tight_member(&self, block: &Block<'_>, row: usize) -> bool {
        let (source, name) = (block.table.source, Name::of(block.table.source, block.source_row(row), false));
        // At a negative height, the other sign of an absolute member is above.
        let basis = self.basis.filter(|&(_, is_negative)| !is_negative || source.role != Role::Absolute);
        basis.is_some_and(|(basis, _)| {
            basis.members().iter().fold(false, |found, member| found | (member.unsigned() == name))
        })
    }

    fn repeats_a_member(&self, block: &Block<'_>, row: usize) -> bool {
        let (source, members) =
            (block.table.source, self.basis.map_or(&[][..], |(basis, _)| basis.members()));
        let mut places = members.iter().filter_map(|member| member.place(self.tables));
        places.any(|(table, member)| {
            core::ptr::eq(self.tables[table].source, source)
                && source.are_equal(member, block.source_row(row))
        })
    }

    fn point(&mut self) -> Result<&mut Point, Stop> {
        if self.exact.is_none() {
            *self.exact = self.basis.and_then(|(basis, _)| Vertex::point_of(basis, self.tables));
        }
        self.exact.as_mut().ok_or(Stop::NonFinite)
    }

    /// Returns the rows that stay open.
    #[inline(never)]
    fn settle_in_bulk(
        &mut self,
        block: &Block<'_>,
        word: usize,
        mut open: u64,
        bulk: &mut Option<Bulk>,
        signs: &mut Signs,
        statistics: &mut Statistics,
    ) -> Result<u64, Stop> {
        let (bulk, origin) = (bulk.get_or_insert_default(), self.tables[0].source.origin);
        bulk.rows.load(block, word, open);
        loop {
            if self.precise.is_none() {
                (self.precise, bulk.is_suited) = (Some(self.point()?.precise(origin)), false);
            }
            let Some(precise) = &mut self.precise else { return Ok(open) };
            if !bulk.is_suited {
                precise.suit(
                    &block.row::<WIDE>(word * WORD + open.trailing_zeros() as usize),
                    block.table.source.role,
                );
            }
            let found = precise.compare(block.table.level, &bulk.rows, open);
            let decided = found.above | found.tied | found.below;
            (signs.above, signs.tied, open) =
                (signs.above | found.above, signs.tied | found.tied, open & !decided);
            statistics.count(Tier::Expansion, decided.count_ones().into());
            if open.count_ones() as usize <= WIDE {
                let members = set_bits(open).filter(|bit| self.is_tight_member(block, word * WORD + bit));
                signs.tied = members.fold(signs.tied, |tied, bit| tied | 1 << bit);
                open &= !signs.tied;
            }
            // What is left is of another scale, or else likely tied, which only lowest terms can show.
            bulk.is_suited = open.count_ones() < BULK;
            if bulk.is_suited
                || self.is_reduced
                || self.repeats_a_member(block, word * WORD + open.trailing_zeros() as usize)
            {
                return Ok(open);
            }
            self.point()?.reduce();
            (self.precise, self.is_reduced) = (None, true);
        }
    }

    #[inline(never)]
    fn settle_exactly(
        &mut self,
        block: &Block<'_>,
        word: usize,
        open: u64,
        signs: &mut Signs,
        statistics: &mut Statistics,
    ) -> Result<(), Stop> {
        for bit in set_bits(open) {
            let row = word * WORD + bit;
            let (side, tier) = match self.repeats.as_ref().and_then(|repeats| repeats.recall(block, row)) {
                Some(side) => (side, Tier::Filter),
                None => self.side(block, row)?,
            };
            statistics.count(tier, 1);
            signs.above |= u64::from(side.is_gt()) << bit;
            signs.tied |= u64::from(side.is_eq()) << bit;
        }
        Ok(())
    }

    /// One row on the ladder of a predicate, or in exact arithmetic.
    #[inline(never)]
    fn side(&mut self, block: &Block<'_>, row: usize) -> Result<(Ordering, Tier), Stop> {
        let source = block.table.source;
        let turn =
            |&negated| self.basis?.0.turn(Name::of(source, block.source_row(row), negated), self.tables);
        let turns = source
            .role
            .negations()
            .iter()
            .map(turn)
            .reduce(|left, right| Some(core::cmp::max_by_key(left?, right?, |decision| decision.0)));
        let (side, tier) = match turns.flatten() {
            Some(decision) => decision,
            None => {
                let exact = source.exact_row(block.source_row(row)).ok_or(Stop::NonFinite)?;
                self.point()?.side(&exact, source.role != Role::HalfSpace, source.role == Role::Absolute)
            }
        };
        self.repeats.get_or_insert_default().remember(block, row, side);
        self.expects_repeats = false;
        Ok((side, tier))
    }
}
