//! Where the unknowns may lie.

use alloc::vec::Vec;

use num_rational::BigRational;

use super::row::RowOf;
use crate::arithmetic::{Certified, Exact, Ring};
use crate::error::Error;
use crate::number::{Numbers, Scalar, Values};

/// A convex set of points in `N` unknowns: the intersection of a list of half-spaces, which in two unknowns
/// are half-planes.
///
/// The half-spaces are numbered from 0 in the order in which they were added; certificates and errors
/// name them so. A domain holds its numbers exactly, so its scalar type need not be that of the rows.
///
/// ```
/// use exact_minmax::{Domain, Problem};
///
/// // Maximise x + 2y over the unit square, below the line x + y = 1.5.
/// let domain = Domain::unit_square().intersect(&Domain::half_planes(&[[1.0, 1.0, -1.5]]));
/// let outcome = Problem::planes(&[[-1, -2, 0]]).over(domain).solve()?;
/// assert_eq!(outcome.optimum().unwrap().point(), [0.5, 1.0]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Domain<const N: usize> {
    pub(super) coefficients: Numbers,
}

impl<const N: usize> Domain<N> {
    /// No restriction.
    #[inline]
    pub fn everywhere() -> Self {
        Self::default()
    }

    /// The points with a₁·x₁ + a₂·x₂ + … + c ≤ 0 for each `[a₁, a₂, …, c]`.
    ///
    /// This copies them. [`Problem::subject_to`](crate::Problem::subject_to) borrows them instead.
    #[inline]
    pub fn half_spaces<T: Scalar, const W: usize>(half_spaces: &[[T; W]]) -> Self
    where
        [T; W]: RowOf<N>,
    {
        Self::from_values(T::view(half_spaces.as_flattened()))
    }

    /// Puts other half-spaces in the place of the domain's. It reuses the room of those if they were floats, so a loop
    /// that keeps one domain need not allocate.
    pub fn set_half_spaces<T: Scalar, const W: usize>(&mut self, half_spaces: &[[T; W]])
    where
        [T; W]: RowOf<N>,
    {
        self.coefficients.clear();
        self.coefficients.extend(T::view(half_spaces.as_flattened()));
    }

    /// The box with these `[low, high]` ends for each unknown, as two half-spaces each in that order. A float
    /// end may be infinite, and then adds none.
    pub fn bounds<T: Scalar>(ends: [[T; 2]; N]) -> Self {
        ends.iter()
            .enumerate()
            .fold(Self::default(), |domain, (axis, [low, high])| domain.bounded(axis, low, high))
    }

    /// The points in both domains. The other's half-planes are numbered after these.
    #[must_use]
    pub fn intersect(mut self, other: &Self) -> Self {
        self.coefficients.extend(other.coefficients.view());
        self
    }

    /// The domain with each half-plane a·x + b·y + c ≤ 0 loosened to a·x + b·y + c ≤ `amount`.
    /// See [`Problem::least_loosening`](crate::Problem::least_loosening).
    ///
    /// # Errors
    ///
    /// [`Error::NonFiniteHalfPlane`] if a half-plane, or the amount taken from it, is not finite.
    pub fn loosened<T: Scalar>(&self, amount: T) -> Result<Self, Error> {
        self.check()?;
        if !amount.has_value() {
            return Err(Error::NonFiniteHalfPlane { half_plane: 0, column: N });
        }
        let values = self.coefficients.view();
        let amount = Exact::from_entry(T::view(&[amount]), 0);
        let mut coefficients = Numbers::default();
        for index in 0..values.len() {
            if index % (N + 1) == N {
                let constant = Exact::from_entry(values, index).minus(&amount);
                coefficients.push(&constant.over(&Exact::from_float(1.0)), false);
            } else {
                coefficients.push_from(values, index, false);
            }
        }
        Ok(Self { coefficients })
    }

    /// The exact coefficients of each half-plane in turn: the slopes, then the constant.
    pub fn to_half_planes(&self) -> Vec<Vec<BigRational>> {
        let values = self.coefficients.view();
        let row = |first| (first..=first + N).map(|index| values.rational(index)).collect();
        (0..values.len()).step_by(N + 1).map(row).collect()
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        match self.coefficients.view().first_non_finite(N + 1) {
            Some((half_plane, column)) => Err(Error::NonFiniteHalfPlane { half_plane, column }),
            None => Ok(()),
        }
    }

    #[inline]
    pub(super) fn from_values(values: Values<'_>) -> Self {
        let mut domain = Self::default();
        domain.coefficients.extend(values);
        domain
    }

    /// Adds low ≤ x and x ≤ high for one unknown.
    fn bounded<T: Scalar>(mut self, axis: usize, low: &T, high: &T) -> Self {
        push_bound(&mut self.coefficients, N, axis, low, false);
        push_bound(&mut self.coefficients, N, axis, high, true);
        self
    }
}

/// Adds the half-space for one end of one unknown unless that end is infinite, and tells whether it did.
pub(super) fn push_bound<T: Scalar>(
    half_spaces: &mut Numbers,
    unknowns: usize,
    axis: usize,
    end: &T,
    is_upper: bool,
) -> bool {
    let slope = if is_upper { 1.0 } else { -1.0 };
    let is_finite = end.approximate().0 != slope * f64::INFINITY;
    if is_finite {
        (0..unknowns).for_each(|column| half_spaces.push(&if column == axis { slope } else { 0.0 }, false));
        half_spaces.push(end, is_upper);
    }
    is_finite
}

impl Domain<1> {
    /// low ≤ x ≤ high, as two half-planes in that order. A float end may be infinite, and then adds none.
    pub fn interval<T: Scalar>(low: T, high: T) -> Self {
        Self::bounds([[low, high]])
    }

    /// The points with a·x + b ≤ 0 for each `[a, b]`.
    pub fn half_lines<T: Scalar>(half_lines: &[[T; 2]]) -> Self {
        Self::from_values(T::view(half_lines.as_flattened()))
    }
}

impl Domain<2> {
    /// The box with these `[low, high]` ends for x and for y, as four half-planes in that order. A float
    /// end may be infinite, and then adds none.
    pub fn rectangle<T: Scalar>(x: [T; 2], y: [T; 2]) -> Self {
        Self::bounds([x, y])
    }

    /// The half-planes x ≥ 0, x ≤ 1, y ≥ 0 and y ≤ 1.
    #[inline]
    pub fn unit_square() -> Self {
        Self::half_planes(&[[-1.0, 0.0, 0.0], [1.0, 0.0, -1.0], [0.0, -1.0, 0.0], [0.0, 1.0, -1.0]])
    }

    /// The half-planes x ≥ 0, y ≥ 0 and x + y ≤ 1: what barycentric coordinates range over.
    #[inline]
    pub fn unit_triangle() -> Self {
        Self::half_planes(&[[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [1.0, 1.0, -1.0]])
    }

    /// The points with a·x + b·y + c ≤ 0 for each `[a, b, c]`.
    #[inline]
    pub fn half_planes<T: Scalar>(half_planes: &[[T; 3]]) -> Self {
        Self::from_values(T::view(half_planes.as_flattened()))
    }
}
