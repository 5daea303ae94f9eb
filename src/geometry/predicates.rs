//! The public predicates. The first four have Shewchuk's sign conventions.

use core::cmp::Ordering;

use super::exact::{AnyPoint, on_points, signs};
use crate::error::Error;
use crate::kernel::formula::{Distances, Incircle, Insphere, Orient2d, Orient3d, Weighted};
use crate::kernel::ladder::{approximate, decide};
use crate::kernel::{PointKind, Sign, Tier};
use crate::number::Scalar;

macro_rules! predicate {
    ($(#[$doc:meta])* $name:ident, $with_tier:ident, $ladder:ty, $dimension:literal, $($point:ident: $type:ident),+) => {
        $(#[$doc])*
        ///
        /// # Errors
        ///
        /// [`Error::NonFinitePoint`] for NaN or an infinity.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name<K: PointKind>($($point: impl AnyPoint<K, $dimension>),+) -> Result<Sign, Error> {
            $with_tier($($point),+).map(|(sign, _)| sign)
        }

        #[doc = concat!("[`", stringify!($name), "`], and the tier that decided.")]
        ///
        /// # Errors
        ///
        /// [`Error::NonFinitePoint`] for NaN or an infinity.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $with_tier<K: PointKind>(
            $($point: impl AnyPoint<K, $dimension>),+
        ) -> Result<(Sign, Tier), Error> {
            on_points!([$($point: $type),+], decide::<$ladder, K::Scalar, $dimension, _>, signs::$name).map(|(sign, tier)| (sign.into(), tier))
        }
    };
}

predicate! {
    /// Positive if `a`, `b`, `c` turn counter-clockwise, negative if clockwise, zero if collinear.
    ///
    /// ```
    /// use exact_minmax::{Sign, orient2d};
    ///
    /// assert_eq!(orient2d([0.0, 0.0], [1.0, 0.0], [0.0, 1.0])?, Sign::Positive);
    /// // The floats nearest 0.4 and 1.6 are not on this line; the numbers, scaled by ten, are.
    /// assert_eq!(orient2d([2.0, 0.0], [0.0, 2.0], [0.4, 1.6])?, Sign::Negative);
    /// assert_eq!(orient2d([20, 0], [0, 20], [4, 16])?, Sign::Zero);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    orient2d, orient2d_with_tier, Orient2d, 2, a: A, b: B, c: C
}

predicate! {
    /// Positive if `d` is below the plane of `a`, `b`, `c`, negative if above, zero if in it. "Above" is
    /// the side from which `a`, `b`, `c` appear counter-clockwise.
    ///
    /// ```
    /// use exact_minmax::{Sign, orient3d};
    ///
    /// let below = [0.0, 0.0, -5e-324];
    /// assert_eq!(orient3d([0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], below)?, Sign::Positive);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    orient3d, orient3d_with_tier, Orient3d, 3, a: A, b: B, c: C, d: E
}

predicate! {
    /// Positive if `d` is inside the circle through `a`, `b`, `c`, negative if outside, zero if on it.
    /// The sign is reversed when `a`, `b`, `c` turn clockwise.
    ///
    /// ```
    /// use exact_minmax::{Sign, incircle};
    ///
    /// assert_eq!(incircle([5, 0], [0, 5], [-5, 0], [3, -4])?, Sign::Zero);
    /// assert_eq!(incircle([5, 0], [0, 5], [-5, 0], [3, -3])?, Sign::Positive);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    incircle, incircle_with_tier, Incircle, 2, a: A, b: B, c: C, d: E
}

predicate! {
    /// Positive if `e` is inside the sphere through `a`, `b`, `c`, `d`, negative if outside, zero if on
    /// it. The sign is reversed when [`orient3d`] of the four is negative.
    ///
    /// ```
    /// use exact_minmax::{Sign, insphere};
    ///
    /// assert_eq!(insphere([1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, 0, -1], [0, 0, 0])?, Sign::Positive);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    insphere, insphere_with_tier, Insphere, 3, a: A, b: B, c: C, d: E, e: F
}

/// [`incircle`] for the weighted points of a power diagram, with their weights in the same order.
///
/// A weight is a squared radius, and may be negative. The *power* of a place with respect to a point is
/// their squared distance less the weight. Take the place that has equal powers with respect to `a`, `b`
/// and `c`. The sign is positive if its power with respect to `d` is less, so that the triangle is not in
/// the regular triangulation, and it is reversed when `a`, `b`, `c` turn clockwise. Equal weights give
/// [`incircle`].
///
/// ```
/// use exact_minmax::{Sign, weighted_incircle};
///
/// let [a, b, c, d] = [[5, 0], [0, 5], [-5, 0], [0, -6]];
/// assert_eq!(weighted_incircle(a, b, c, d, [0, 0, 0, 0])?, Sign::Negative);
/// assert_eq!(weighted_incircle(a, b, c, d, [0, 0, 0, 11])?, Sign::Zero);
/// assert_eq!(weighted_incircle(a, b, c, d, [0, 0, 0, 12])?, Sign::Positive);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`] for NaN or an infinity. A weight counts as coordinate 2 of its point.
#[inline]
pub fn weighted_incircle<K: PointKind>(
    a: impl AnyPoint<K, 2>,
    b: impl AnyPoint<K, 2>,
    c: impl AnyPoint<K, 2>,
    d: impl AnyPoint<K, 2>,
    weights: [K::Scalar; 4],
) -> Result<Sign, Error> {
    weighted_incircle_with_tier(a, b, c, d, weights).map(|(sign, _)| sign)
}

/// [`weighted_incircle`], and the tier that decided.
///
/// # Errors
///
/// [`Error::NonFinitePoint`] for NaN or an infinity. A weight counts as coordinate 2 of its point.
#[inline]
pub fn weighted_incircle_with_tier<K: PointKind>(
    a: impl AnyPoint<K, 2>,
    b: impl AnyPoint<K, 2>,
    c: impl AnyPoint<K, 2>,
    d: impl AnyPoint<K, 2>,
    weights: [K::Scalar; 4],
) -> Result<(Sign, Tier), Error> {
    #[inline(always)]
    fn on_scalars<T: Scalar>(points: &[[T; 2]; 4], weights: &[T; 4]) -> signs::Verdict {
        let weighted =
            |point: usize| [points[point][0].clone(), points[point][1].clone(), weights[point].clone()];
        decide::<Weighted, T, 3, 4>(&[weighted(0), weighted(1), weighted(2), weighted(3)])
    }
    let verdict = on_points!(
        [a: A, b: B, c: C, d: E],
        |points| on_scalars(points, &weights),
        // Beside exact points, the weights are floats.
        |points| signs::weighted_incircle(points, approximate(core::array::from_ref(&weights)).0[0])
    );
    verdict.map(|(sign, tier)| (sign.into(), tier))
}

/// `Less` if `p` is nearer to `origin` than `q` is, and `Equal` if they are equally far. The points have two
/// or three coordinates; another number of them does not compile.
///
/// ```
/// use core::cmp::Ordering;
/// use exact_minmax::compare_distances;
///
/// assert_eq!(compare_distances([0, 0], [3, 4], [5, 0])?, Ordering::Equal);
/// // In floats both squared distances are 1.
/// assert_eq!(compare_distances([0.0; 3], [1.0, 0.0, 0.0], [1.0, 0.0, 1e-9])?, Ordering::Less);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`] for NaN or an infinity.
#[inline]
pub fn compare_distances<K: PointKind, const D: usize>(
    origin: impl AnyPoint<K, D>,
    p: impl AnyPoint<K, D>,
    q: impl AnyPoint<K, D>,
) -> Result<Ordering, Error> {
    compare_distances_with_tier(origin, p, q).map(|(order, _)| order)
}

/// [`compare_distances`], and the tier that decided.
///
/// # Errors
///
/// [`Error::NonFinitePoint`] for NaN or an infinity.
#[inline]
pub fn compare_distances_with_tier<K: PointKind, const D: usize>(
    origin: impl AnyPoint<K, D>,
    p: impl AnyPoint<K, D>,
    q: impl AnyPoint<K, D>,
) -> Result<(Ordering, Tier), Error> {
    on_points!([origin: A, p: B, q: C], decide::<Distances, K::Scalar, D, 3>, signs::compare_distances)
}
