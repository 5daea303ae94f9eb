//! The least of a round cost over a list of half-spaces.
//!
//! For the distance from a target, the walk works on the offset from there, and needs no metric.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::convert::Infallible;

use num_rational::BigRational;

use super::active_set::{ActiveSet, Metric, Rows, Solution};
use super::field::{Field, List, climb, inner_product, product};
use super::walk::{Constraints, Ending, Members, NOISE, Walk};
use crate::arithmetic::{Certified, Exact, Ring};
use crate::certificate::{Constraint, Term};
use crate::number::{RoomyNumbers, Values};
use crate::rows::{Block, Model, Role, Selection, Source, Table};
use crate::scan::{Floats, RoundedPoint, Screen, highest_by_lane};
use crate::vector::{BLOCK, LANES, WORD, best_level, set_bits};
use crate::work::Work;

#[derive(Clone, Copy)]
pub(crate) enum Cost<'a> {
    /// The squared distance from this point.
    Distance(Values<'a>),
    /// ½·xᵀHx + cᵀx, with H row after row, and then c.
    Quadratic([Values<'a>; 2]),
}

/// All its numbers are finite, and its matrix is symmetric.
pub(crate) struct Program<'a> {
    half_spaces: Source<'a>,
    cost: Cost<'a>,
}

impl Constraints for Program<'_> {
    type Id = usize;

    #[inline]
    fn unknowns(&self) -> usize {
        self.half_spaces.unknowns
    }

    #[inline]
    fn metric(&self) -> Metric<'_> {
        if let Cost::Quadratic(metric) = self.cost { Some(metric) } else { None }
    }

    #[inline]
    fn read<R: Field>(&self, row: usize, rows: &mut Rows<R>) {
        let numbers = self.row(row);
        let mut constant = R::entry(numbers, self.unknowns());
        for axis in 0..self.unknowns() {
            let slope = R::entry(numbers, axis);
            if let Cost::Distance(target) = self.cost {
                constant.accumulate(&slope, &R::entry(target, axis));
            }
            rows.push(slope);
        }
        rows.push(constant);
    }
}

impl<'a> Program<'a> {
    #[inline]
    pub(crate) fn new(half_spaces: Values<'a>, unknowns: usize, cost: Cost<'a>) -> Self {
        Self { half_spaces: Source::new(half_spaces, unknowns, Model::Rows, Role::HalfSpace), cost }
    }

    pub(crate) fn is_positive_definite(&self) -> bool {
        self.metric().is_none() || climb!(R => ActiveSet::<R>::new(self.unknowns()).set_metric(self.metric()))
    }

    /// Fills a new answer, and tells whether there is one. The matrix must be positive definite.
    ///
    /// An empty domain is quicker to show by a linear program. So if the guess finds no point, `is_empty` is asked.
    pub(crate) fn solve(&self, least: &mut Least, is_empty: &mut dyn FnMut() -> bool) -> bool {
        let table = Table::new(&self.half_spaces, best_level());
        let mut likely = Selection::default();
        let guess = Walk::<_, f64>::new(self, &mut least.members)
            .run(|walk| Some(self.seems_violated(&table, &mut likely, walk)));
        if guess != Some(Ending::Optimal) && table.len > 0 && is_empty() {
            return false;
        }
        if climb!(R => self.prove::<R>(&table, least)) == Ending::Infeasible {
            return false;
        }
        least.unknowns = self.unknowns();
        match self.cost {
            Cost::Distance(target) => least.numbers.extend(target),
            Cost::Quadratic(metric) => metric.into_iter().for_each(|part| least.numbers.extend(part)),
        }
        least.members.iter().for_each(|&row| least.numbers.extend(self.row(row)));
        true
    }

    #[inline]
    fn row(&self, row: usize) -> Values<'a> {
        self.half_spaces.values.part(row * self.half_spaces.width, self.half_spaces.width)
    }

    /// Writes the point in the caller's unknowns, and then the scale that it is times.
    #[inline]
    fn write_point<R: Field>(&self, solution: &Solution<R>, point: &mut List<R>) {
        point.clear();
        for (axis, coordinate) in solution.point.iter().enumerate() {
            let mut coordinate = coordinate.clone();
            if let Cost::Distance(target) = self.cost {
                coordinate.accumulate(&R::entry(target, axis), &solution.scale);
            }
            point.push(coordinate);
        }
        point.push(solution.scale.clone());
    }

    /// Of a long table, it first tries the rows that were highest in earlier scans.
    fn seems_violated(
        &self,
        table: &Table<'_>,
        likely: &mut Selection,
        walk: &Walk<'_, Self, f64>,
    ) -> Option<usize> {
        let mut point = List::new();
        self.write_point(&walk.solution, &mut point);
        if likely.len() > 0
            && let Some(row) = self.seems_worst(&likely.table(table), &point, walk, |_, _| {})
        {
            return Some(row);
        }
        self.seems_worst(table, &point, walk, |block, rows| {
            if table.len > BLOCK {
                likely.gather(table, rows.into_iter().map(|row| block.start + row));
            }
        })
    }

    /// `note` gets a few high rows of each block.
    fn seems_worst(
        &self,
        table: &Table<'_>,
        point: &[f64],
        walk: &Walk<'_, Self, f64>,
        mut note: impl FnMut(&Block<'_>, [usize; LANES]),
    ) -> Option<usize> {
        let mut worst = None;
        let mut most = 0.0;
        for_each_block(table, |block| {
            let (rows, (row, value)) = highest_by_lane(block, point);
            note(block, rows);
            if value > most {
                (worst, most) = (Some(block.source_row(row)), value);
            }
        });
        let row = self.row(worst.filter(|row| !walk.members.contains(row))?);
        let sizes = point.iter().zip(&walk.solution.point).map(|(place, offset)| place.abs() + offset.abs());
        let slopes: f64 = (0..self.unknowns()).map(|axis| f64::entry(row, axis).abs()).sum();
        worst.filter(|_| most > NOISE * slopes * sizes.sum::<f64>())
    }

    /// Walks on from the members of an answer, and rounds it.
    fn prove<R: Field + Certified>(&self, table: &Table<'_>, least: &mut Least) -> Option<Ending> {
        let mut rounded = RoundedPoint::default();
        let mut point = List::new();
        let mut walk = Walk::<_, R>::new(self, &mut least.members);
        let ending = walk.run(|walk| {
            self.write_point(&walk.solution, &mut point);
            self.round(&mut point, walk.members, &mut rounded.nearest)?;
            self.violated(table, &point, &rounded, walk.members)
        })?;
        if ending == Ending::Optimal {
            let (above, below) = self.value(&walk.solution);
            rounded.nearest[self.unknowns()] = above.certain_rounding(&below)?;
            least.rounded = rounded.nearest;
            walk.drop_idle(ending);
        }
        Some(ending)
    }

    /// Writes the floats of a point, and a height of zero.
    fn round<R: Certified>(&self, point: &mut [R], members: &[usize], floats: &mut Floats) -> Option<()> {
        let (scale, coordinates) = point.split_last_mut()?;
        floats.clear();
        for (axis, coordinate) in coordinates.iter_mut().enumerate() {
            let nearest = coordinate.certain_rounding(scale);
            // No ball can show a zero, and bounds make many.
            if nearest.is_none() {
                members.iter().find(|&&member| self.holds_at_zero(member, axis))?;
                *coordinate = R::ZERO;
            }
            floats.push(nearest.unwrap_or(0.0));
        }
        floats.push(0.0);
        Some(())
    }

    /// Whether a member has nothing but a slope for this unknown.
    fn holds_at_zero(&self, member: usize, axis: usize) -> bool {
        let row = self.row(member);
        (0..row.len()).all(|column| column == axis || row.approximate(column) == (0.0, true))
    }

    /// The row that is violated most, if one is. None if that is in doubt.
    fn violated<R: Field + Certified>(
        &self,
        table: &Table<'_>,
        point: &[R],
        rounded: &RoundedPoint,
        members: &[usize],
    ) -> Option<Option<usize>> {
        let screen = Screen::at(&self.half_spaces, rounded);
        let mut worst = None;
        let mut most = f64::NEG_INFINITY;
        let mut has_doubts = false;
        let mut judge = |row: usize| {
            if R::IS_EXACT {
                Work::ExactRow.count();
            }
            let mut value = R::ZERO;
            point
                .iter()
                .enumerate()
                .for_each(|(column, factor)| value.accumulate(&R::entry(self.row(row), column), factor));
            match value.certain_sign() {
                Some(Ordering::Greater) if worst.is_none() || value.log_size() > most => {
                    (worst, most) = (Some(row), value.log_size());
                }
                None => {
                    has_doubts = has_doubts || !members.iter().any(|&member| self.have_one_plane(member, row))
                }
                _ => {}
            }
        };
        for_each_block(table, |block| {
            for (word, &marks) in screen.doubtful(block).iter().enumerate().take(block.len.div_ceil(WORD)) {
                let rows = set_bits(marks).map(|bit| block.source_row(word * WORD + bit));
                rows.filter(|row| !members.contains(row)).for_each(&mut judge);
            }
        });
        (worst.is_some() || !has_doubts).then_some(worst)
    }

    /// Whether two rows are plainly equal or opposite, as the halves of an equality are.
    fn have_one_plane(&self, first: usize, second: usize) -> bool {
        let (first_row, second_row) = (self.row(first), self.row(second));
        let is_opposite =
            |column: usize| match (first_row.approximate(column), second_row.approximate(column)) {
                ((left, true), (right, true)) => left == -right,
                _ => Exact::entry(first_row, column).plus(&Exact::entry(second_row, column)).is_zero(),
            };
        self.half_spaces.are_equal(first, second) || (0..first_row.len()).all(is_opposite)
    }

    /// The cost, as a quotient.
    fn value<R: Field>(&self, Solution { point, scale, .. }: &Solution<R>) -> (R, R) {
        let below = product(scale, scale);
        let Cost::Quadratic([hessian, linear]) = self.cost else {
            return (inner_product(point, point), below);
        };
        let mut doubled = R::number(0.0);
        for (row, coordinate) in point.iter().enumerate() {
            let mut sum = product(&R::entry(linear, row), &scale.plus(scale));
            for (column, other) in point.iter().enumerate() {
                sum.accumulate(&R::entry(hessian, row * point.len() + column), other);
            }
            doubled.accumulate(coordinate, &sum);
        }
        (doubled, below.plus(&below))
    }
}

#[inline]
fn for_each_block(table: &Table<'_>, mut visit: impl FnMut(&Block<'_>)) {
    let Ok(()) = table.for_each_block::<Infallible>(0..table.len, 1, |block| {
        visit(block);
        Ok(())
    });
}

/// The answer to a [`Program`]. Its exact numbers are computed when they are asked for.
#[derive(Clone, Default)]
pub(crate) struct Least {
    unknowns: usize,
    /// The point, and then the cost.
    pub(crate) rounded: Floats,
    /// The rows whose multipliers are positive.
    members: Members<usize>,
    /// Those of the cost, and then of each member.
    numbers: RoomyNumbers<84>,
}

impl Least {
    /// The cost, over the members alone.
    fn program(&self) -> Program<'_> {
        let (numbers, unknowns) = (self.numbers.view(), self.unknowns);
        let rows = self.members.len() * (unknowns + 1);
        let cost = match numbers.len() - rows {
            len if len == unknowns => Cost::Distance(numbers.part(0, len)),
            len => Cost::Quadratic([numbers.part(0, len - unknowns), numbers.part(len - unknowns, unknowns)]),
        };
        Program::new(numbers.part(numbers.len() - rows, rows), unknowns, cost)
    }

    pub(crate) fn cost(&self) -> Cost<'_> {
        self.program().cost
    }

    /// The solution, with multipliers for the caller's own rows and cost that are over the second number.
    fn exact(&self) -> (Solution<Exact>, Exact) {
        let program = self.program();
        let mut set = ActiveSet::<Exact>::new(self.unknowns);
        set.set_metric(program.metric());
        let mut factors = Vec::new();
        for member in 0..self.members.len() {
            factors.push(set.offer(|rows| program.read(member, rows)));
            set.accept();
        }
        let mut solution = Solution::new();
        set.solve(&mut solution);
        solution
            .multipliers
            .iter_mut()
            .zip(&factors)
            .for_each(|(weight, factor)| *weight = weight.times(factor));
        // The walk has half of a squared distance as its cost.
        let below = solution.scale.times(&set.metric_factor).scaled(-i64::from(program.metric().is_none()));
        (solution, below)
    }

    pub(crate) fn exact_point(&self) -> Vec<BigRational> {
        let mut point = List::new();
        self.program().write_point(&self.exact().0, &mut point);
        point[..self.unknowns].iter().map(|coordinate| coordinate.over(&point[self.unknowns])).collect()
    }

    pub(crate) fn exact_value(&self) -> BigRational {
        let (above, below) = self.program().value(&self.exact().0);
        above.over(&below)
    }

    pub(crate) fn support(&self) -> Vec<Term> {
        let (solution, below) = self.exact();
        let term = |(&row, weight): (&usize, &Exact)| Term {
            constraint: Constraint::HalfPlane(row),
            weight: weight.over(&below),
        };
        let mut terms: Vec<Term> = self.members.iter().zip(&solution.multipliers).map(term).collect();
        terms.sort_unstable_by_key(|term| term.constraint);
        terms
    }
}
