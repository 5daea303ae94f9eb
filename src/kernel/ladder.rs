//! Climbing the tiers: each is asked only when the one before gives up.

use core::cmp::Ordering;

use super::formula::{Formula, Incircle, Insphere, Orient2d, Orient3d};
use super::sign::Tier;
use super::{exact, expansion, filter, fraction};
use crate::arithmetic::array_of;
use crate::error::Error;
use crate::number::{Scalar, Values};

/// The tiers of a predicate on `C` points in `D` dimensions.
pub(crate) trait Ladder<const D: usize, const C: usize>: Formula<D> + Sized {
    const MIDDLE: Tier = Tier::Expansion;

    #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn filter(points: &[[f64; 2]; 3]) -> Option<Ordering> {
        filter::orient2d(points)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decide<L: Ladder<D, C>, T: Scalar, const D: usize, const C: usize>(
    points: &[[T; D]; C],
) -> Result<(Ordering, Tier), Error> {
    let mut exact = true;
    let floats: [[f64; D]; C] = array_of(
        #[inline(always)]
        |point| {
            array_of(
                #[inline(always)]
                |axis| {
                    let (float, is_exact) = points[point][axis].approximate();
                    exact &= is_exact;
                    float
                },
            )
        },
    );
    if !exact {
        return decide_inexact::<L, D, C>(&floats, T::view(points.as_flattened()));
    }
    if let Some(sign) = L::filter(&floats) {
        debug_assert!(survives_recheck::<L, D, C>(floats, sign), "the filter is wrong on {floats:?}");
        return Ok((sign, Tier::Filter));
    }
    if let Some(sign) = L::middle(&rebuilt(&floats)) {
        return Ok((sign, L::MIDDLE));
    }
    Ok((last_tier::<L, D>(Values::F64(rebuilt(&floats).as_flattened()))?, Tier::BigRational))
}

/// A copy made number by number. Lending out only copies lets the fast path keep its floats in registers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn rebuilt<const D: usize, const C: usize>(floats: &[[f64; D]; C]) -> [[f64; D]; C] {
    array_of(
        #[inline(always)]
        |point| {
            array_of(
                #[inline(always)]
                |axis| floats[point][axis],
            )
        },
    )
}

/// Debug builds recheck exactly a verdict that is too narrow for a much wider bound.
fn survives_recheck<F: Formula<D>, const D: usize, const C: usize>(
    floats: [[f64; D]; C],
    sign: Ordering,
) -> bool {
    filter::sign_of_approximations::<F, D, C>(&floats) == Some(sign)
        || exact::sign::<F, D>(Values::F64(floats.as_flattened())) == sign
}

/// The ladder for integers and rationals that floats only approximate.
fn decide_inexact<L: Ladder<D, C>, const D: usize, const C: usize>(
    floats: &[[f64; D]; C],
    coordinates: Values<'_>,
) -> Result<(Ordering, Tier), Error> {
    if let Some(sign) = filter::sign_of_approximations::<L, D, C>(floats) {
        return Ok((sign, Tier::Filter));
    }
    if let Values::I64(integers) = coordinates
        && let Some(sign) = L::middle_on_integers(integers)
    {
        return Ok((sign, L::MIDDLE));
    }
    Ok((last_tier::<L, D>(coordinates)?, Tier::BigRational))
}

/// No tier before this one accepts NaN or an infinity, so the fast path needs no check for them.
#[cold]
#[inline(never)]
fn last_tier<F: Formula<D>, const D: usize>(coordinates: Values<'_>) -> Result<Ordering, Error> {
    check_points(coordinates, D)?;
    Ok(exact::sign::<F, D>(coordinates))
}

/// Names the first coordinate that is not finite.
pub(crate) fn check_points(coordinates: Values<'_>, dimension: usize) -> Result<(), Error> {
    match coordinates.first_non_finite(dimension) {
        Some((point, coordinate)) => Err(Error::NonFinitePoint { point, coordinate }),
        None => Ok(()),
    }
}
