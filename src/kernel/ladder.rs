//! Climbing the tiers: each is asked only when the one before gives up.

use core::cmp::Ordering;

use super::fixed_width::{on_floats, on_fractions, with_unit};
use super::formula::{
    Distances, Formula, HomogeneousWeighted, Incircle, Insphere, Orient2d, Orient3d, Weighted,
};
use super::open::certain;
use super::sign::Tier;
use super::{exact, expansion, filter, fraction};
use crate::arithmetic::array_of;
use crate::arithmetic::grid::Fraction;
use crate::error::Error;
use crate::number::{Scalar, Values};

/// The tiers of a predicate on `C` points in `D` dimensions. Those on floats give up on what is not finite.
pub(crate) trait Ladder<const D: usize, const C: usize>: Formula<D> + Sized {
    const MIDDLE: Tier = Tier::FixedWidth;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn filter(points: &[[f64; D]; C]) -> Option<Ordering> {
        filter::sign::<Self, D, C>(points)
    }

    /// Whether the formula is zero for a reason that costs less to see than the middle tier does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_plainly_zero(_points: &[[f64; D]; C]) -> bool {
        false
    }

    fn middle(points: &[[f64; D]; C]) -> Option<Ordering>;

    /// The middle tier for integers and short fractions that floats cannot hold.
    fn middle_on_fractions(points: &[[Fraction; D]; C]) -> Option<Ordering>;

    /// The tier for floats whose bits span too many places for the middle one.
    fn expansion(_points: &[[f64; D]; C]) -> Option<Ordering> {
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

    fn middle_on_fractions(points: &[[Fraction; 2]; 3]) -> Option<Ordering> {
        fraction::orient2d_fractions(points)
    }
}

macro_rules! fixed_width_ladder {
    ($formula:ty, $dimension:literal, $count:literal, $expansion:path $(, $is_plainly_zero:path)?) => {
        impl Ladder<$dimension, $count> for $formula {
            $(#[cfg_attr(not(debug_assertions), inline(always))]
            fn is_plainly_zero(points: &[[f64; $dimension]; $count]) -> bool {
                $is_plainly_zero(points)
            })?

            #[inline(never)]
            fn middle(points: &[[f64; $dimension]; $count]) -> Option<Ordering> {
                on_floats::<Self, _, _>(points)
            }

            fn middle_on_fractions(points: &[[Fraction; $dimension]; $count]) -> Option<Ordering> {
                on_fractions::<Self, _, _>(points)
            }

            fn expansion(points: &[[f64; $dimension]; $count]) -> Option<Ordering> {
                $expansion(points)
            }
        }
    };
}

fixed_width_ladder!(Orient3d, 3, 4, expansion::orient3d, filter::are_level);
fixed_width_ladder!(Incircle, 2, 4, expansion::incircle);
fixed_width_ladder!(Insphere, 3, 5, expansion::insphere);

impl<const D: usize> Ladder<D, 3> for Distances {
    fn middle(points: &[[f64; D]; 3]) -> Option<Ordering> {
        const { assert!(D == 2 || D == 3, "distances are compared in two or three dimensions") };
        on_floats::<Self, _, _>(points)
    }

    fn middle_on_fractions(points: &[[Fraction; D]; 3]) -> Option<Ordering> {
        on_fractions::<Self, _, _>(points)
    }
}

impl Ladder<3, 4> for Weighted {
    fn middle(points: &[[f64; 3]; 4]) -> Option<Ordering> {
        on_floats::<HomogeneousWeighted, _, _>(&with_unit(points, 0.0, 1.0))
    }

    fn middle_on_fractions(points: &[[Fraction; 3]; 4]) -> Option<Ordering> {
        on_fractions::<HomogeneousWeighted, _, _>(&with_unit(points, (0, 1), (1, 1)))
    }
}

/// The points as floats, and whether those are exact.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn approximate<T: Scalar, const D: usize, const C: usize>(
    points: &[[T; D]; C],
) -> ([[f64; D]; C], bool) {
    let mut exact = true;
    let floats = array_of(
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
    (floats, exact)
}

/// The exact sign of a predicate, and the tier that found it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decide<L: Ladder<D, C>, T: Scalar, const D: usize, const C: usize>(
    points: &[[T; D]; C],
) -> Result<(Ordering, Tier), Error> {
    let (floats, exact) = approximate(points);
    if !exact {
        return decide_inexact::<L, D, C>(&floats, T::view(points.as_flattened()));
    }
    if let Some(sign) = L::filter(&floats) {
        debug_assert!(survives_recheck::<L, D, C>(floats, sign), "the filter is wrong on {floats:?}");
        return Ok((sign, Tier::Filter));
    }
    if L::is_plainly_zero(&floats) {
        return Ok((Ordering::Equal, Tier::Filter));
    }
    if let Some(sign) = L::middle(&rebuilt(&floats)) {
        return Ok((sign, L::MIDDLE));
    }
    beyond_the_middle::<L, D, C>(&rebuilt(&floats))
}

/// [`decide`] for points that are given coordinate by coordinate.
pub(crate) fn decide_listed<L: Ladder<D, C>, const D: usize, const C: usize>(
    coordinates: Values<'_>,
) -> Result<(Ordering, Tier), Error> {
    let mut floats = [[0.0; D]; C];
    if coordinates.approximate_into(0, floats.as_flattened_mut()) {
        decide::<L, f64, D, C>(&floats)
    } else {
        decide_inexact::<L, D, C>(&floats, coordinates)
    }
}

/// Its sign, for finite points.
pub(crate) fn decide_finite<L: Ladder<D, C>, const D: usize, const C: usize>(
    coordinates: Values<'_>,
) -> Ordering {
    certain(decide_listed::<L, D, C>(coordinates))
}

#[cold]
#[inline(never)]
fn beyond_the_middle<L: Ladder<D, C>, const D: usize, const C: usize>(
    floats: &[[f64; D]; C],
) -> Result<(Ordering, Tier), Error> {
    match L::expansion(floats) {
        Some(sign) => Ok((sign, Tier::Expansion)),
        None => last_tier::<L, D>(Values::F64(floats.as_flattened())),
    }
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

/// Debug builds recheck exactly a verdict that is too narrow for the wider bound of inexact input.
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
    if let Some(sign) = fractions(coordinates).and_then(|points| L::middle_on_fractions(&points)) {
        return Ok((sign, L::MIDDLE));
    }
    last_tier::<L, D>(coordinates)
}

/// The coordinates, if all are integers or short fractions.
fn fractions<const D: usize, const C: usize>(coordinates: Values<'_>) -> Option<[[Fraction; D]; C]> {
    let mut points = [[(0, 1); D]; C];
    for (index, fraction) in points.as_flattened_mut().iter_mut().enumerate() {
        *fraction = coordinates.fraction(index)?;
    }
    Some(points)
}

/// No tier before this one accepts NaN or an infinity, so the fast path needs no check for them.
#[cold]
fn last_tier<F: Formula<D>, const D: usize>(coordinates: Values<'_>) -> Result<(Ordering, Tier), Error> {
    check_points(coordinates, D)?;
    Ok((exact::sign::<F, D>(coordinates), Tier::BigRational))
}

/// Names the first coordinate that is not finite.
pub(crate) fn check_points(coordinates: Values<'_>, dimension: usize) -> Result<(), Error> {
    match coordinates.first_non_finite(dimension) {
        Some((point, coordinate)) => Err(Error::NonFinitePoint { point, coordinate }),
        None => Ok(()),
    }
}

/// As [`check_points`], for one point with this index.
#[inline]
pub(crate) fn check_point<T: Scalar>(coordinates: &[T], point: usize) -> Result<(), Error> {
    match coordinates.iter().position(|value| !value.has_value()) {
        Some(coordinate) => Err(Error::NonFinitePoint { point, coordinate }),
        None => Ok(()),
    }
}
