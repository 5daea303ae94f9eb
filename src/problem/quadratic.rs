//! The point of a domain that is nearest to a target, or has the least of a quadratic cost.

use alloc::vec::Vec;
use core::array::from_fn;
use core::fmt;

use num_rational::BigRational;

use super::domain::Domain;
use super::outcome::Conflict;
use super::statement::{Statement, zero_row};
use crate::certificate::{Term, same};
use crate::error::{Error, MOST_UNKNOWNS};
use crate::geometry::{AnyPoint, Cloud, Points};
use crate::kernel::PointKind;
use crate::nearest::{Cost, Least, Program};
use crate::number::{Numbers, RoomyNumbers, Scalar, Values};
use crate::rows::{Model, Role, Source, Table};
use crate::solver::{self, Answer, Statistics, Verdict};
use crate::vector::best_level;
use crate::verify::{Quadratic, check_rounding};

impl<const N: usize> Domain<N> {
    /// The point of the domain that is nearest to a target, or else the half-spaces that leave the domain empty. The
    /// value is the squared distance.
    ///
    /// ```
    /// use exact_minmax::Domain;
    ///
    /// // x + 2y ≤ 2 and x ≥ 0.
    /// let domain = Domain::half_planes(&[[1, 2, -2], [-1, 0, 0]]);
    /// let best = domain.nearest_to([2, 2])?.expect("the domain has points");
    /// assert_eq!(best.point(), [1.2, 0.4]);
    /// assert_eq!(best.exact_value().to_string(), "16/5");
    /// domain.verify(&best)?;
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`], [`Error::NonFiniteHalfPlane`] or [`Error::PointTooLarge`].
    pub fn nearest_to<K: PointKind>(
        &self,
        target: impl AnyPoint<K, N> + Clone,
    ) -> Result<Result<QuadraticOptimum<N>, Conflict>, Error> {
        let target = [target];
        let cloud = Points::new(&target);
        cloud.check()?;
        cloud.check_sizes()?;
        let mut coordinates = RoomyNumbers::<N>::default();
        cloud.visit(0, &mut |values| coordinates.extend(values));
        self.least(Cost::Distance(coordinates.view()))
    }

    /// The point of the domain with the least ½·xᵀHx + cᵀx, or else the half-spaces that leave the domain empty. H is
    /// the `hessian`, and c the `linear` part.
    ///
    /// ```
    /// use exact_minmax::Domain;
    ///
    /// // The least x² + xy + y² − 3x with x ≤ 1.
    /// let best = Domain::half_planes(&[[1, 0, -1]]).minimize_quadratic([[2, 1], [1, 2]], [-3, 0])?.unwrap();
    /// assert_eq!((best.point(), best.value()), ([1.0, -0.5], -2.25));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NonFiniteCost`], [`Error::NotSymmetric`], [`Error::NotPositiveDefinite`] or
    /// [`Error::NonFiniteHalfPlane`].
    pub fn minimize_quadratic<T: Scalar>(
        &self,
        hessian: [[T; N]; N],
        linear: [T; N],
    ) -> Result<Result<QuadraticOptimum<N>, Conflict>, Error> {
        let metric = [T::view(hessian.as_flattened()), T::view(&linear)];
        check_metric(metric)?;
        self.least(Cost::Quadratic(metric))
    }

    #[inline]
    fn least(&self, cost: Cost<'_>) -> Result<Result<QuadraticOptimum<N>, Conflict>, Error> {
        const { assert!(N >= 1 && N <= MOST_UNKNOWNS, "a quadratic program has 1 to 32 unknowns") };
        self.check()?;
        let mut least = Least::default();
        match solve(&self.coefficients, N, cost, &mut least)? {
            None => Ok(Ok(QuadraticOptimum(least))),
            Some(conflict) => Ok(Err(conflict)),
        }
    }

    /// Checks that an optimum is the least of its cost over this domain, and is rounded rightly, by arithmetic that the
    /// solver does not share.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`] with the condition that fails, or [`Error::NonFiniteHalfPlane`].
    pub fn verify(&self, optimum: &QuadraticOptimum<N>) -> Result<(), Error> {
        verify(&self.coefficients, N, &optimum.0)
    }
}

fn check_metric([hessian, linear]: [Values<'_>; 2]) -> Result<(), Error> {
    let unknowns = linear.len();
    let in_linear = || linear.first_non_finite(unknowns).map(|(_, column)| (unknowns, column));
    if let Some((row, column)) = hessian.first_non_finite(unknowns).or_else(in_linear) {
        return Err(Error::NonFiniteCost { row, column });
    }
    let mut places = (0..unknowns).flat_map(|row| (row + 1..unknowns).map(move |column| (row, column)));
    match places
        .find(|(row, column)| hessian.compare(row * unknowns + column, column * unknowns + row).is_ne())
    {
        Some((row, column)) => Err(Error::NotSymmetric { row, column }),
        None => Ok(()),
    }
}

/// Why some finite half-spaces have no point, if they have none.
fn conflict_of(half_spaces: &Numbers, unknowns: usize) -> Option<Conflict> {
    let level = best_level();
    let sources =
        [zero_row(unknowns), Source::new(half_spaces.view(), unknowns, Model::Rows, Role::HalfSpace)];
    let mut answer = Answer::new();
    let verdict = solver::solve(
        &sources.each_ref().map(|source| Table::new(source, level)),
        &mut answer,
        &mut Statistics::default(),
    );
    (verdict == Some(Verdict::Infeasible)).then(|| Conflict::new(answer.found.basis))
}

/// Fills a new answer, unless there is a conflict.
fn solve(
    half_spaces: &Numbers,
    unknowns: usize,
    cost: Cost<'_>,
    least: &mut Least,
) -> Result<Option<Conflict>, Error> {
    let program = Program::new(half_spaces.view(), unknowns, cost);
    if !program.is_positive_definite() {
        return Err(Error::NotPositiveDefinite);
    }
    let mut conflict = None;
    let mut is_empty = || {
        conflict = conflict_of(half_spaces, unknowns);
        conflict.is_some()
    };
    if program.solve(least, &mut is_empty) {
        return Ok(None);
    }
    let conflict = conflict.or_else(|| conflict_of(half_spaces, unknowns));
    Ok(Some(conflict.unwrap_or_else(|| unreachable!("both methods are exact"))))
}

fn verify(half_spaces: &Numbers, unknowns: usize, least: &Least) -> Result<(), Error> {
    let (point, value) = (least.exact_point(), least.exact_value());
    let cost = match least.cost() {
        Cost::Distance(target) => Quadratic::distance_from(target),
        Cost::Quadratic([hessian, linear]) => Quadratic::new(hessian, linear),
    };
    let rows = Source::new(half_spaces.view(), unknowns, Model::Rows, Role::HalfSpace);
    let mut statement = Statement::new(zero_row(unknowns));
    statement.borrowed.push(rows);
    statement.checker()?.least_of(&cost, &point, &value, &least.support())?;
    Ok(point
        .iter()
        .chain([&value])
        .zip(&least.rounded)
        .try_for_each(|(exact, &float)| check_rounding(exact, float))?)
}

/// The result of [`Domain::nearest_to`] or [`Domain::minimize_quadratic`]. There is only one such point.
///
/// The floats are ready. The exact numbers are computed each time they are asked for. Optima are equal if their exact
/// points and values are.
#[derive(Clone)]
pub struct QuadraticOptimum<const N: usize>(Least);

impl<const N: usize> QuadraticOptimum<N> {
    /// The point, rounded to nearest-even; infinite past the range of `f64`. Once rounded it often lies a hair outside
    /// the domain.
    pub fn point(&self) -> [f64; N] {
        from_fn(|axis| self.0.rounded[axis])
    }

    /// The cost there, rounded to nearest-even; infinite past the range of `f64`.
    pub fn value(&self) -> f64 {
        self.0.rounded[N]
    }

    /// The point, in lowest terms.
    pub fn exact_point(&self) -> [BigRational; N] {
        let mut point = self.0.exact_point();
        from_fn(|axis| core::mem::take(&mut point[axis]))
    }

    /// The cost, in lowest terms.
    pub fn exact_value(&self) -> BigRational {
        self.0.exact_value()
    }

    /// At most `N` half-spaces that hold the point back, with the multipliers that prove it. The point is on each of
    /// their planes, and their weighted slopes cancel the gradient of the cost. There are none if the least of the cost
    /// itself is in the domain.
    pub fn support(&self) -> Vec<Term> {
        self.0.support()
    }
}

impl<const N: usize> PartialEq for QuadraticOptimum<N> {
    fn eq(&self, other: &Self) -> bool {
        same(&self.0.exact_point(), &other.0.exact_point())
            && same(&[self.exact_value()], &[other.exact_value()])
    }
}

impl<const N: usize> fmt::Debug for QuadraticOptimum<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("QuadraticOptimum")
            .field("point", &self.point())
            .field("value", &self.value())
            .finish_non_exhaustive()
    }
}
