//! Tells exactly which rows are above a point, and which tie with it.
//!
//! [`Probe::compare`] guarantees the true sign of every row, or stops at a row that is not finite. It tries
//! these tests in order. Each gives only signs that it has proved, and leaves the other rows *open*:
//!
//! 1. floats, here, which settle nearly all rows;
//! 2. `members`: a row ties if it is a member of the vertex's basis, or a symmetric image of one;
//! 3. `vectors`: twice the precision, for eight rows at a time;
//! 4. `single`: one row at a time in balls, and at last in exact numbers, which leave none open.
//!
//! So the constants and the guesses in these files choose only which test runs, and can change no sign.

mod members;
mod single;
mod vectors;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::cell::OnceCell;

use self::members::COMPARISONS_PER_MEMBER;
use self::vectors::{Loaded, Origin, WORTH_A_VECTOR};
use super::basis::Vertex;
use super::constraint_id::Tables;
use super::point::Point;
use super::repeats::Repeats;
use super::solution::{Solution, Stop};
use super::statistics::Statistics;
use crate::arithmetic::Ball;
use crate::kernel::Tier;
use crate::rows::{Block, Source};
use crate::scan::{PrecisePoint, RoundedPoint, Screen, Signs};
use crate::vector::{WORD, set_bits};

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
    origin: Origin,
    repeats: Option<Repeats>,
    /// How many more rows may be compared exactly with a member. Where many tie, the exact point is cheaper.
    comparisons_left: usize,
    /// Whether the last word had repeats, which the vector test seldom settles, so that they are looked up
    /// first.
    expects_repeats: bool,
}

impl<'a> Probe<'a> {
    #[inline]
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
            origin: if rounded.remainders.is_empty() { Origin::Exact } else { Origin::Remainders },
            repeats: None,
            comparisons_left: COMPARISONS_PER_MEMBER * rounded.nearest.len(),
            expects_repeats: false,
        }
    }

    #[inline]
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
        let mut loaded = Loaded::new();
        for (word, &marks) in self.screen.doubtful(block).iter().enumerate().take(block.len.div_ceil(WORD)) {
            if marks == 0 {
                continue;
            }
            let mut signs = Signs::default();
            if self.precise.is_none() || marks.count_ones() < WORTH_A_VECTOR {
                self.settle_in_floats(block, word, marks, &mut signs);
            }
            let mut open = marks & !(signs.above | signs.tied);
            if open != 0 {
                passed -= u64::from(open.count_ones());
                if self.expects_repeats {
                    open = self.settle_repeats(block, word, open, &mut signs, statistics);
                }
                if open.count_ones() >= self.least_for_vectors() {
                    open = self.settle_in_vectors(block, word, open, &mut loaded, &mut signs, statistics)?;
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

    /// Settles the members, which are always in doubt, and the rows that are far above. It gives up once
    /// it has failed on enough others for a vector.
    fn settle_in_floats(&self, block: &Block<'_>, word: usize, marks: u64, signs: &mut Signs) {
        let mut failures = 0;
        for bit in set_bits(marks) {
            if self.is_tight_member(block, word * WORD + bit) {
                signs.tied |= 1 << bit;
            } else if self.screen.is_above(block, word * WORD + bit) {
                signs.above |= 1 << bit;
            } else if failures + 1 == WORTH_A_VECTOR {
                return;
            } else {
                failures += 1;
            }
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
}
