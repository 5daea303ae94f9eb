//! The middle tier beyond `orient2d`: the points scaled to integers, and the formula in a few machine words.
//!
//! Each formula here is homogeneous in the coordinates that share a [`Scale`], so scaling keeps its sign.
//! Nothing rounds, and so nothing underflows. The sign is exact provided that every value fits its words.
//!
//! Narrow integers are below 2⁶¹ and get one word for each degree; wide ones are below 2¹²⁵ and get two.
//! With b bits for each degree, 64 or 128, an offset is below 2^(b − 2). So a sum of n products of d offsets
//! is below n·2^(b·d − 2d), and fits b·d signed bits if n ≤ 2^(2d − 1). Every value in the formulas does:
//!
//! | Degree | The longest sum | Its products | Allowed |
//! |---|---|---|---|
//! | 1 | p − 2·origin, which is (p − origin) + (q − origin) | 2 | 2 |
//! | 2 | the difference of two squared distances in space | 6 | 8 |
//! | 3 | a 3 × 3 determinant | 6 | 32 |
//! | 4 | `incircle` with weights | 18 | 128 |
//! | 5 | `insphere` | 72 | 512 |

use core::cmp::Ordering;

use super::formula::{Distances, Formula, HomogeneousWeighted, Incircle, Insphere, Orient3d};
use crate::arithmetic::grid::{
    Fraction, Scale, WIDE_PLACES, cleared_fractions, narrow_integers, wide_integers,
};
use crate::arithmetic::{Graded, array_of};

const NARROW_PLACES: i32 = 61;

/// A formula with the integers that hold its value: one word for each degree, and two.
pub(super) trait FixedWidth<const D: usize>: Formula<D> {
    const SCALE: Scale = Scale::Shared;
    type Narrow: Width;
    type Wide: Width;
}

impl<const D: usize> FixedWidth<D> for Distances {
    type Narrow = Graded<2>;
    type Wide = Graded<4>;
}

impl FixedWidth<3> for Orient3d {
    const SCALE: Scale = Scale::EachAxis;
    type Narrow = Graded<3>;
    type Wide = Graded<6>;
}

impl FixedWidth<2> for Incircle {
    type Narrow = Graded<4>;
    type Wide = Graded<8>;
}

impl FixedWidth<4> for HomogeneousWeighted {
    type Narrow = Graded<4>;
    type Wide = Graded<8>;
}

impl FixedWidth<3> for Insphere {
    type Narrow = Graded<5>;
    type Wide = Graded<10>;
}

/// A width in which to evaluate a formula.
pub(super) trait Width {
    /// The sign, given the offset of each point along each axis.
    fn sign_of<F: Formula<D>, const D: usize>(offset: impl Fn(usize, usize) -> i128) -> Ordering;
}

impl<const WORDS: usize> Width for Graded<WORDS> {
    #[inline]
    fn sign_of<F: Formula<D>, const D: usize>(offset: impl Fn(usize, usize) -> i128) -> Ordering {
        F::evaluate(
            #[inline(always)]
            |point| array_of(|axis| Self::new(offset(point, axis), WORDS / F::DEGREE as usize)),
        )
        .sign()
    }
}

/// Gives up on what is not finite, and where the set bits that share a scale span more than 125 places.
#[inline]
pub(super) fn on_floats<F: FixedWidth<D>, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
) -> Option<Ordering> {
    let Some((integers, _)) = narrow_integers::<NARROW_PLACES, D, C>(points, F::SCALE) else {
        return on_wide_floats::<F, D, C>(points);
    };
    Some(F::Narrow::sign_of::<F, D>(|point, axis| (integers[point][axis] - integers[C - 1][axis]).into()))
}

#[inline(never)]
fn on_wide_floats<F: FixedWidth<D>, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
) -> Option<Ordering> {
    Some(on_wide_integers::<F, D, C>(&wide_integers::<WIDE_PLACES, D, C>(points, F::SCALE)?))
}

/// Gives up where a coordinate, times the common denominator, reaches 2¹²⁵.
pub(super) fn on_fractions<F: FixedWidth<D>, const D: usize, const C: usize>(
    points: &[[Fraction; D]; C],
) -> Option<Ordering> {
    Some(on_wide_integers::<F, D, C>(&cleared_fractions(points, F::SCALE)?))
}

#[inline(never)]
fn on_wide_integers<F: FixedWidth<D>, const D: usize, const C: usize>(points: &[[i128; D]; C]) -> Ordering {
    F::Wide::sign_of::<F, D>(|point, axis| points[point][axis] - points[C - 1][axis])
}

/// The points (x, y, weight) with the fourth coordinate that [`HomogeneousWeighted`] takes.
pub(super) fn with_unit<T: Copy>(points: &[[T; 3]; 4], zero: T, one: T) -> [[T; 4]; 4] {
    array_of(|point| {
        [points[point][0], points[point][1], points[point][2], if point < 3 { one } else { zero }]
    })
}
