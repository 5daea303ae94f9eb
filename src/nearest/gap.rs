//! The closest points of two hulls, as callers see them.

use alloc::vec::Vec;
use core::array::from_fn;
use core::fmt;

use num_rational::BigRational;

use super::active_set::{Metric, Rows};
use super::field::{Field, List, climb, product};
use super::hulls::{Aligned, Hulls, Pair, distance_squared};
use super::side::Side;
use super::walk::{Constraints, Ending, Members, Walk};
use crate::arithmetic::{Certified, Exact, Root, certify};
use crate::error::{Error, MOST_UNKNOWNS};
use crate::geometry::{AnyPoint, Points};
use crate::kernel::PointKind;
use crate::number::RoomyNumbers;
use crate::vector::best_level;

/// The closest points of the convex hulls of two sets of points, or `None` if a set is empty. `D` is from 1 to 32.
///
/// A point, a segment and a triangle are such sets. The sets may be flat, have repeats, touch or overlap. No hull is
/// built: each step is one pass over the points, and there are seldom more than a few for each dimension.
///
/// ```
/// let triangle = [[3, 0, 0], [0, 3, 0], [0, 0, 3]];
/// let gap = exact_minmax::closest_points(&[[2, 2, 3]], &triangle)?.expect("there are points");
/// assert_eq!(gap.exact_distance_squared().to_string(), "16/3");
/// assert_eq!(gap.points(), [[2.0, 2.0, 3.0], [2.0 / 3.0, 2.0 / 3.0, 5.0 / 3.0]]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], in which the points of the second set are numbered on from those of the first, or
/// [`Error::PointTooLarge`].
pub fn closest_points<K: PointKind, const D: usize>(
    first: &[impl AnyPoint<K, D> + Clone],
    second: &[impl AnyPoint<K, D> + Clone],
) -> Result<Option<Gap<D>>, Error> {
    const { assert!(D >= 1 && D <= MOST_UNKNOWNS, "closest points are found in 1 to 32 dimensions") };
    let clouds = (Points::new(first), Points::new(second));
    clouds.0.check_sizes().and(clouds.1.check_sizes())?;
    let numbered_on = |error| match error {
        Error::NonFinitePoint { point, coordinate } => {
            Error::NonFinitePoint { point: first.len() + point, coordinate }
        }
        other => other,
    };
    let mut a = Side::new(&clouds.0, D, first.len());
    let mut b = Side::new(&clouds.1, D, second.len());
    if !(a.fill::<D>(&clouds.0) & b.fill::<D>(&clouds.1)) {
        clouds.0.check()?;
        clouds.1.check().map_err(numbered_on)?;
    }
    if first.is_empty() || second.is_empty() {
        return Ok(None);
    }
    Ok(Some(Gap(Closest::of(&Hulls { sides: [&a, &b], dimension: D, level: best_level() }))))
}

/// The result of [`closest_points`] in `D` dimensions. It does not borrow the points.
///
/// The distance is ready, and the rest is computed each time it is asked for. A number that is past the range of floats
/// is rounded to infinity.
#[derive(Clone)]
pub struct Gap<const D: usize>(Closest);

impl<const D: usize> Gap<D> {
    /// Whether the hulls have a point in common. It is true exactly if the exact distance is zero.
    pub fn hulls_meet(&self) -> bool {
        self.0.ending == Ending::Infeasible
    }

    /// The float nearest to the distance, ties to even.
    pub fn distance(&self) -> f64 {
        self.0.distance.nearest
    }

    /// The greatest float that is not above the distance. One set can move so far without entering the other's hull.
    pub fn distance_bound(&self) -> f64 {
        self.0.distance.lower
    }

    /// The square of the distance, in lowest terms.
    pub fn exact_distance_squared(&self) -> BigRational {
        self.0.exact_distance_squared()
    }

    /// A point of the first hull and one of the second, which are as close as any. If the hulls meet, they are equal.
    pub fn exact_points(&self) -> [[BigRational; D]; 2] {
        let mut coordinates = self.0.exact_points().into_iter();
        [(); 2].map(|()| from_fn(|_| coordinates.next().unwrap_or_default()))
    }

    /// The nearest floats to [`exact_points`](Self::exact_points). They may be a hair outside the hulls.
    pub fn points(&self) -> [[f64; D]; 2] {
        let coordinates = self.0.points();
        [0, D].map(|first| from_fn(|axis| coordinates[first + axis]))
    }

    /// For each set, the rising indices of the points that its closest point is a weighted mean of. They are at most
    /// `D` + 1, and their hulls are as far apart as those of the sets.
    pub fn support(&self) -> [Vec<usize>; 2] {
        [0, 1].map(|which| {
            let mut indices: Vec<usize> = self.0.pairs.iter().map(|pair| pair[which]).collect();
            indices.sort_unstable();
            indices.dedup();
            indices
        })
    }
}

impl<const D: usize> fmt::Debug for Gap<D> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Gap").field("distance", &self.distance()).field("points", &self.points()).finish()
    }
}

/// The part that is the same in all dimensions, and so is compiled once.
#[derive(Clone)]
struct Closest {
    dimension: usize,
    ending: Ending,
    distance: Root,
    pairs: Members<Pair>,
    /// The coordinates of the two points of each pair.
    ends: RoomyNumbers<40>,
}

/// A row is named by its place among the pairs.
impl Constraints for Closest {
    type Id = usize;

    fn unknowns(&self) -> usize {
        self.dimension
    }

    fn metric(&self) -> Metric<'_> {
        None
    }

    fn read<R: Field>(&self, pair: usize, rows: &mut Rows<R>) {
        let slope =
            |axis| self.coordinate::<R>(pair, self.dimension + axis).minus(&self.coordinate(pair, axis));
        rows.extend((0..self.dimension).map(slope));
        rows.push(R::number(1.0));
    }
}

impl Closest {
    fn of(hulls: &Hulls<'_>) -> Self {
        let (pairs, ends) = (Members::new(), RoomyNumbers::default());
        let mut closest =
            Self { dimension: hulls.dimension, ending: Ending::Optimal, distance: Root::ZERO, pairs, ends };
        hulls.guess(&mut closest.pairs);
        let (ending, distance) = climb!(R => hulls.prove::<R>(&mut closest.pairs));
        closest.ending = ending;
        for &[first, second] in &closest.pairs {
            hulls.sides[0].save(first, &mut closest.ends);
            hulls.sides[1].save(second, &mut closest.ends);
        }
        closest.distance = distance.unwrap_or_else(|| {
            certify!(R => closest.distance_squared::<R>().and_then(|(above, below)| Root::of(&above, &below)))
        });
        closest
    }

    /// Those of the second point follow those of the first.
    fn coordinate<R: Field>(&self, pair: usize, place: usize) -> R {
        R::entry(self.ends.view(), 2 * self.dimension * pair + place)
    }

    /// Does some work on the active set of the pairs.
    fn on_pairs<R: Field, T>(&self, work: impl FnOnce(&Walk<'_, Self, R>) -> Option<T>) -> Option<T> {
        let mut members = (0..self.pairs.len()).collect();
        let mut walk = Walk::new(self, &mut members);
        (walk.start()? == self.ending && walk.members.len() == self.pairs.len()).then_some(())?;
        walk.set.solve(&mut walk.solution);
        work(&walk)
    }

    /// The hulls must be apart.
    fn distance_squared<R: Field + Certified>(&self) -> Option<(R, R)> {
        let mut rows = Rows::new();
        (0..self.pairs.len()).for_each(|pair| self.read(pair, &mut rows));
        let aligned = Aligned::of(&rows, self.dimension).map(|aligned| aligned.distance_squared());
        aligned.or_else(|| self.on_pairs(|walk| Some(distance_squared(&walk.solution))))
    }

    fn exact_distance_squared(&self) -> BigRational {
        let apart = (self.ending == Ending::Optimal).then(|| self.distance_squared::<Exact>()).flatten();
        apart.map(|(above, below)| above.over(&below)).unwrap_or_default()
    }

    /// The coordinates of both points, each made by `divide` from a quotient.
    fn divided_points<R: Field, T>(&self, divide: impl Fn(&R, &R) -> Option<T>) -> Option<List<T>> {
        self.on_pairs(|walk: &Walk<'_, Self, R>| {
            let mut weights = walk.solution.multipliers.clone();
            if self.ending == Ending::Infeasible {
                weights = walk.rates.iter().map(R::negated).chain([walk.set.scale()]).collect();
            }
            let mut total = R::number(0.0);
            for (pair, weight) in weights.iter_mut().enumerate() {
                // A row's constant is what it has been multiplied by.
                *weight = product(weight, &walk.set.row(pair)[self.dimension]);
                total = total.plus(weight);
            }
            let mean = |place: usize| {
                // With offsets, a coordinate that all the points share is never in doubt.
                let first: R = self.coordinate(0, place);
                let mut sum = product(&first, &total);
                for (pair, weight) in weights.iter().enumerate().skip(1) {
                    sum.accumulate(weight, &self.coordinate::<R>(pair, place).minus(&first));
                }
                divide(&sum, &total)
            };
            (0..2 * self.dimension).map(mean).collect()
        })
    }

    fn points(&self) -> List<f64> {
        climb!(R => self.divided_points(R::certain_rounding))
    }

    fn exact_points(&self) -> List<BigRational> {
        let points = self.divided_points(|above: &Exact, below| Some(above.over(below)));
        points.unwrap_or_else(|| unreachable!("exact numbers leave no doubt"))
    }
}
