//! The distance of two hulls, as the least |w|² with a row w·(b − a) + 1 ≤ 0 for each pair of points.
//!
//! The rows ask for a gap of 1/|w| between two planes across w, with the first set on the side that w points to. So the
//! widest gap is the distance, and the rows conflict if the hulls meet. Either way the members' weights, once they add
//! up to 1, make the closest points out of the pairs.

use core::cmp::Ordering;

use fearless_simd::Level;

use super::active_set::{Metric, Rows, Solution};
use super::field::{Field, List, inner_product, product};
use super::side::Side;
use super::walk::{Constraints, Ending, Members, NOISE, Walk};
use crate::arithmetic::{Certified, Filtered, Ring, Root};
use crate::vector::{dispatch, set_of};
use crate::work::Work;

/// A point of the first set and one of the second.
pub(super) type Pair = [usize; 2];

pub(super) struct Hulls<'a> {
    pub(super) sides: [&'a Side<'a>; 2],
    pub(super) dimension: usize,
    pub(super) level: Level,
}

impl Constraints for Hulls<'_> {
    type Id = Pair;

    #[inline]
    fn unknowns(&self) -> usize {
        self.dimension
    }

    #[inline]
    fn metric(&self) -> Metric<'_> {
        None
    }

    #[inline]
    fn read<R: Field>(&self, [first, second]: Pair, rows: &mut Rows<R>) {
        let start = rows.len();
        self.sides[1].read(second, |_, b| rows.push(b));
        let slopes = &mut rows[start..];
        self.sides[0].read(first, |axis, a| slopes[axis] = slopes[axis].minus(&a));
        rows.push(R::number(1.0));
    }
}

impl Hulls<'_> {
    pub(super) fn guess(&self, pairs: &mut Members<Pair>) {
        let mut row = Rows::new();
        // Any pair will do as a start, but one that a scan has found is likelier to stay.
        self.read([0, 0], &mut row);
        pairs.push(self.seems_worst(&row[..self.dimension], -1.0));
        Walk::<_, f64>::new(self, pairs).run(|walk| {
            let direction = &walk.solution.point[..];
            let pair = self.seems_worst(direction, 1.0);
            if walk.members.contains(&pair) {
                return Some(None);
            }
            row.clear();
            self.read(pair, &mut row);
            let size: f64 =
                row.iter().zip(direction).map(|(slope, factor): (&f64, _)| (slope * factor).abs()).sum();
            Some((inner_product(&row, direction) + 1.0 > NOISE * size).then_some(pair))
        });
    }

    /// The pair whose row seems highest where w is a direction times a sign.
    fn seems_worst(&self, direction: &[f64], sign: f64) -> Pair {
        let [first, second] = self.sides;
        dispatch!(self.level, simd => {
            [first.seems_furthest(simd, direction, -sign), second.seems_furthest(simd, direction, sign)]
        })
    }

    /// Walks on from some pairs. The distance comes too, unless its rounding is in doubt.
    pub(super) fn prove<R: Field + Certified>(
        &self,
        pairs: &mut Members<Pair>,
    ) -> Option<(Ending, Option<Root>)> {
        let mut walk = Walk::<_, R>::new(self, pairs);
        let mut aligned = None;
        let ending = walk.run(|walk| {
            if walk.members.is_empty() {
                return Some(Some([0, 0]));
            }
            aligned =
                Aligned::of(&walk.set.rows[..walk.members.len() * (self.dimension + 1)], self.dimension);
            self.violated(
                aligned.as_ref().map_or(&walk.solution.point, |aligned| &aligned.direction),
                walk.members,
            )
        })?;
        walk.drop_idle(ending);
        if ending == Ending::Infeasible {
            return Some((ending, Some(Root::ZERO)));
        }
        let (above, below) =
            aligned.map_or_else(|| distance_squared(&walk.solution), |aligned| aligned.distance_squared());
        Some((ending, Root::of(&above, &below)))
    }

    /// A pair that violates a positive multiple of w, if one does. All members hold with equality. So none does if the
    /// points of the first member are the furthest that their sets have towards each other.
    fn violated<R: Field + Certified>(&self, direction: &[R], members: &[Pair]) -> Option<Option<Pair>> {
        let mut estimates = List::new();
        write_estimates(direction, &mut estimates)?;
        let linked = linked_to_first(members);
        let mut pair = members[0];
        let mut has_doubts = false;
        let mut start = List::<R>::new();
        for (which, side) in self.sides.iter().enumerate() {
            estimates.iter_mut().for_each(|estimate| *estimate = estimate.negated());
            let further = if which == 0 { Ordering::Less } else { Ordering::Greater };
            let is_linked = |index| {
                members
                    .iter()
                    .enumerate()
                    .any(|(place, pair)| linked >> place & 1 == 1 && pair[which] == index)
            };
            let mut most = None;
            start.clear();
            side.visit_rivals(self.level, &estimates, pair[which], &mut |index| {
                if is_linked(index) {
                    return;
                }
                if R::IS_EXACT {
                    Work::ExactRow.count();
                }
                if start.is_empty() {
                    side.read(members[0][which], |_, coordinate| start.push(coordinate));
                }
                let mut lead = R::ZERO;
                side.read(index, |axis, coordinate: R| {
                    lead.accumulate(&coordinate.minus(&start[axis]), &direction[axis])
                });
                has_doubts |= lead.certain_sign().is_none();
                if lead.certain_sign() == Some(further) && most.is_none_or(|most| lead.log_size() > most) {
                    (pair[which], most) = (index, Some(lead.log_size()));
                }
            });
        }
        if pair == members[0] { (!has_doubts).then_some(None) } else { Some(Some(pair)) }
    }
}

/// A positive multiple of a direction, for the filter.
fn write_estimates<R: Certified>(direction: &[R], estimates: &mut List<Filtered>) -> Option<()> {
    // Only a direction near the ends of the range of floats is worth scaling.
    let exponent = Some(direction.iter().map(R::log_size).fold(f64::MIN, f64::max) as i32)
        .filter(|exponent| exponent.unsigned_abs() > 100);
    for number in direction {
        let scaled = exponent.map_or_else(|| number.clone(), |exponent| number.scaled(-i64::from(exponent)));
        let parts = scaled.parts_over(&R::from_float(1.0), 0.0)?;
        estimates.push(Filtered::within(parts.low, parts.error));
    }
    Some(())
}

/// A bit for each member that a chain of shared points links to the first. Two members that share a point have their
/// other points equally far along w.
fn linked_to_first(members: &[Pair]) -> u64 {
    let mut linked = 1_u64;
    let mut pending = linked;
    while pending != 0 {
        let [a, b] = members[pending.trailing_zeros() as usize];
        let found = set_of(members, |pair| pair[0] == a || pair[1] == b) & !linked;
        pending = pending & (pending - 1) | found;
        linked |= found;
    }
    linked
}

/// It is 1/|w|², as a quotient.
pub(super) fn distance_squared<R: Field>(Solution { point, scale, .. }: &Solution<R>) -> (R, R) {
    (product(scale, scale), inner_product(point, point))
}

/// Members that differ along only as many axes as they must. Their differences then span those
/// axes, so w is zero there, and on the others it is opposite to each member's slopes. No ball could show those zeros,
/// on which the ties of boxes, floors and walls depend.
pub(super) struct Aligned<R> {
    direction: List<R>,
    constant: R,
}

impl<R: Field + Certified> Aligned<R> {
    /// The rows must be independent.
    pub(super) fn of(rows: &[R], dimension: usize) -> Option<Self> {
        let (first, others) = rows.split_at(dimension + 1);
        let others = others.chunks(dimension + 1);
        let is_shared = |column: usize| others.clone().all(|row| row[column].minus(&first[column]).is_zero());
        let mut direction = List::new();
        let mut spanned = 0;
        for (axis, slope) in first[..dimension].iter().enumerate() {
            let is_shared = is_shared(axis);
            spanned += usize::from(!is_shared);
            (spanned <= others.len()).then_some(())?;
            direction.push(if is_shared { slope.negated() } else { R::ZERO });
        }
        is_shared(dimension).then(|| Self { direction, constant: first[dimension].clone() })
    }

    /// Unlike `accumulate`, these steps keep the square of a float exact.
    pub(super) fn distance_squared(&self) -> (R, R) {
        let squares =
            self.direction.iter().filter(|number| !number.is_zero()).map(|number| number.times(number));
        (squares.fold(R::ZERO, |sum, square| sum.plus(&square)), product(&self.constant, &self.constant))
    }
}
