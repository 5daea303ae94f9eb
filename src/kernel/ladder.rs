//! Climbing the tiers: each is asked only when the one before gives up.

use core::cmp::Ordering;

use super::formula::{Formula, Incircle, Insphere, Orient2d, Orient3d, array_of};
use super::sign::Tier;
use super::{big, expansion, filter, fraction};
use crate::error::Error;
use crate::number::{Scalar, Values};

/// The tiers of a predicate on `C` points in `D` dimensions.
pub(crate) trait Ladder<const D: usize, const C: usize>: Formula<D> + Sized {
    const MIDDLE: Tier = Tier::Expansion;

    #[inline(always)]
    fn filter(points: &[[f64; D]; C]) -> Option<Ordering> {
        filter::sign::<Self, D, C>(points)
    }

    /// Gives up on what is not finite, as the filter does.
    fn middle(points: &[[f64; D]; C]) -> Option<Ordering>;

    /// The middle tier for integers that floats cannot hold.
    fn middle_on_integers(_coordinates: &[i64]) -> Option<Ordering> {
        None
    }
}

impl Ladder<2, 3> for Orient2d {
    const MIDDLE: Tier = Tier::ContinuedFraction;

    #[inline(always)]
    fn filter(points: &[[f64; 2]; 3]) -> Option<Ordering> {
        filter::orient2d(points)
    }

    #[inline(never)]
    fn middle(points: &[[f64; 2]; 3]) -> Option<Ordering> {
        fraction::orient2d(points)
    }

    fn middle_on_integers(coordinates: &[i64]) -> Option<Ordering> {
        let axis = |axis: usize| array_of(|point| i128::from(coordinates[2 * point + axis]));
        Some(fraction::orient2d_integers(axis(0), axis(1)))
    }
}

impl Ladder<3, 4> for Orient3d {
    #[inline(never)]
    fn middle(points: &[[f64; 3]; 4]) -> Option<Ordering> {
        expansion::orient3d(points)
    }
}

impl Ladder<2, 4> for Incircle {
    #[inline(never)]
    fn middle(points: &[[f64; 2]; 4]) -> Option<Ordering> {
        expansion::incircle(points)
    }
}

impl Ladder<3, 5> for Insphere {
    #[inline(never)]
    fn middle(points: &[[f64; 3]; 5]) -> Option<Ordering> {
        expansion::insphere(points)
    }
}

/// The exact sign of a predicate, and the tier that found it.
#[inline(always)]
pub(crate) fn decide<L: Ladder<D, C>, T: Scalar, const D: usize, const C: usize>(
    points: &[[T; D]; C],
) -> Result<(Ordering, Tier), Error> {
    let coordinates = T::view(points.as_flattened());
    let mut floats = [[0.0; D]; C];
    if coordinates.approximate_into(0, floats.as_flattened_mut()) {
        if let Some(sign) = L::filter(&floats) {
            // Debug builds recheck exactly what is too narrow for a bound four times as wide.
            debug_assert!(
                filter::sign_of_approximations::<L, D, C>(&floats) == Some(sign)
                    || big::sign::<L, D>(coordinates) == sign,
                "the filter is wrong on {points:?}"
            );
            return Ok((sign, Tier::Filter));
        }
        if let Some(sign) = L::middle(&floats) {
            return Ok((sign, L::MIDDLE));
        }
    } else if let Some(sign) = filter::sign_of_approximations::<L, D, C>(&floats) {
        return Ok((sign, Tier::Filter));
    } else if let Values::I64(integers) = coordinates
        && let Some(sign) = L::middle_on_integers(integers)
    {
        return Ok((sign, L::MIDDLE));
    }
    last_tier::<L, D>(coordinates)
}

/// No tier before this one accepts NaN or an infinity, so the fast path needs no check for them.
#[cold]
#[inline(never)]
fn last_tier<F: Formula<D>, const D: usize>(coordinates: Values<'_>) -> Result<(Ordering, Tier), Error> {
    check_points(coordinates, D)?;
    Ok((big::sign::<F, D>(coordinates), Tier::BigRational))
}

/// Names the first coordinate that is not finite.
pub(crate) fn check_points(coordinates: Values<'_>, dimension: usize) -> Result<(), Error> {
    match coordinates.first_non_finite(dimension) {
        Some((point, coordinate)) => Err(Error::NonFinitePoint { point, coordinate }),
        None => Ok(()),
    }
}
