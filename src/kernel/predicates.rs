//! The four public predicates, with Shewchuk's sign conventions.

use super::formula::{Incircle, Insphere, Orient2d, Orient3d};
use super::ladder::decide;
use super::sign::{Sign, Tier};
use crate::error::Error;
use crate::number::Scalar;

macro_rules! predicate {
    ($(#[$doc:meta])* $name:ident, $with_tier:ident, $ladder:ty, $dimension:literal, $($point:ident),+) => {
        $(#[$doc])*
        ///
        /// # Errors
        ///
        /// [`Error::NonFinitePoint`] for NaN or an infinity.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name<T: Scalar>($($point: impl Into<[T; $dimension]>),+) -> Result<Sign, Error> {
            $with_tier($($point),+).map(|(sign, _)| sign)
        }

        #[doc = concat!("[`", stringify!($name), "`], and the tier that decided.")]
        ///
        /// # Errors
        ///
        /// [`Error::NonFinitePoint`] for NaN or an infinity.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $with_tier<T: Scalar>(
            $($point: impl Into<[T; $dimension]>),+
        ) -> Result<(Sign, Tier), Error> {
            decide::<$ladder, T, $dimension, _>(&[$($point.into()),+]).map(|(sign, tier)| (sign.into(), tier))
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
    orient2d, orient2d_with_tier, Orient2d, 2, a, b, c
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
    orient3d, orient3d_with_tier, Orient3d, 3, a, b, c, d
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
    incircle, incircle_with_tier, Incircle, 2, a, b, c, d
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
    insphere, insphere_with_tier, Insphere, 3, a, b, c, d, e
}
