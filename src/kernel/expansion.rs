//! The tier for coordinates of very different sizes: Shewchuk's expansions from `robust`, where they
//! are exact.
//!
//! His proofs assume that nothing overflows or underflows, and `robust` does not check. Let every
//! coordinate be zero or of magnitude from 2ˡ to 2ʰ, and the determinant have degree d.
//!
//! Underflow: coordinates are multiples of 2^(l − 52). Sums, products, their rounded values and their
//! tails of degree up to d are then multiples of 2^(d·(l − 52)), and the error bounds multiply those by
//! constants above 2⁻¹⁰⁶. All is normal or zero if d·(l − 52) − 106 ≥ −1022.
//!
//! Overflow: differences are at most 2^(h + 1), and no stage adds more than 360 products of d factors,
//! so sums stay below 2^(d·(h + 1) + 10). Splitting multiplies by 2²⁷ + 1 only operands of lower degree,
//! which are smaller by far more than that. All is finite if d·(h + 1) + 10 ≤ 1023.

use core::cmp::Ordering;

use robust::{Coord, Coord3D};

use crate::number::power_of_two;

/// Whether the range above holds: 2⁻²⁵³ to 2³³⁶ for degree 3, 2⁻¹⁷⁷ to 2²⁵² for 4, 2⁻¹³¹ to 2²⁰¹ for 5.
/// NaN is outside it.
#[inline(always)]
fn in_range<const DEGREE: i32>(coordinates: &[f64]) -> bool {
    let (low, high) = const { (power_of_two(52 - 916 / DEGREE), power_of_two(1013 / DEGREE - 1)) };
    coordinates
        .iter()
        .fold(true, |all, value| all & (value.abs() <= high) & ((value.abs() >= low) | (*value == 0.0)))
}

#[inline(always)]
fn planar([x, y]: [f64; 2]) -> Coord<f64> {
    Coord { x, y }
}

#[inline(always)]
fn spatial([x, y, z]: [f64; 3]) -> Coord3D<f64> {
    Coord3D { x, y, z }
}

#[inline]
pub(super) fn orient3d(points: &[[f64; 3]; 4]) -> Option<Ordering> {
    let [a, b, c, d] = points.map(spatial);
    in_range::<3>(points.as_flattened()).then(|| robust::orient3d(a, b, c, d))?.partial_cmp(&0.0)
}

#[inline]
pub(super) fn incircle(points: &[[f64; 2]; 4]) -> Option<Ordering> {
    let [a, b, c, d] = points.map(planar);
    in_range::<4>(points.as_flattened()).then(|| robust::incircle(a, b, c, d))?.partial_cmp(&0.0)
}

#[inline]
pub(super) fn insphere(points: &[[f64; 3]; 5]) -> Option<Ordering> {
    let [a, b, c, d, e] = points.map(spatial);
    in_range::<5>(points.as_flattened()).then(|| robust::insphere(a, b, c, d, e))?.partial_cmp(&0.0)
}
