//! The first tier: floating point with a proven error bound. Throughout, u = 2⁻⁵³.

use core::cmp::Ordering;

use super::formula::Formula;
use crate::arithmetic::{Filtered, Ring, UNIT_ROUNDOFF, array_of, sign_beyond};

/// The sign of a formula on exact floats.
#[inline(always)]
pub(crate) fn sign<F: Formula<D>, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
) -> Option<Ordering> {
    evaluate::<F, D, C>(points, Filtered::exact).sign()
}

/// The sign of a formula on approximations of integers or rationals.
pub(crate) fn sign_of_approximations<F: Formula<D>, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
) -> Option<Ordering> {
    evaluate::<F, D, C>(points, Filtered::approximate).sign()
}

#[inline(always)]
fn evaluate<F: Formula<D>, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
    input: impl Fn(f64) -> Filtered,
) -> Filtered {
    F::evaluate(
        #[inline(always)]
        |point| {
            array_of(
                #[inline(always)]
                |axis| input(points[point][axis]).minus(&input(points[C - 1][axis])),
            )
        },
    )
}

/// The sign of a 2 × 2 determinant of computed differences of exact floats. This is the filter of Ozaki,
/// Bünger, Ogita, Oishi and Rump (BIT 56, 2016), which is cheaper than `sign`.
///
/// Let l and r be the computed products. Each is three roundings from exact, plus about 2⁻¹⁰⁷⁵ for underflow,
/// so l − r errs by at most (3u + O(u²))·(|l| + |r|) + 2⁻¹⁰⁷⁴. Where l and r have one sign or one is zero,
/// |l| + |r| is |l + r|. Where they have not, no rounding can have changed the sign of l − r. The factor is
/// 3u + 24u²: the products take 6u² of that, and the subtraction and the three operations of the bound 3u²
/// each. Times 2⁻¹⁰²² it is 3·2⁻¹⁰⁷⁵, which covers the underflow of both products and of the bound itself.
/// After an overflow the bound is infinite or NaN, or the products have opposite signs.
#[inline(always)]
pub(crate) fn minor_of_offsets(first: [f64; 2], second: [f64; 2]) -> Option<Ordering> {
    const FACTOR: f64 = (3.0 + 24.0 * UNIT_ROUNDOFF) * UNIT_ROUNDOFF;
    let left = first[0] * second[1];
    let right = first[1] * second[0];
    sign_beyond(left - right, FACTOR * ((left + right).abs() + f64::MIN_POSITIVE))
}

#[inline(always)]
pub(crate) fn orient2d([a, b, c]: &[[f64; 2]; 3]) -> Option<Ordering> {
    minor_of_offsets([a[0] - c[0], a[1] - c[1]], [b[0] - c[0], b[1] - c[1]])
}

/// Whether four points are finite and share a coordinate, as on a floor or a wall. Those are the commonest ties
/// in space, and no error bound can show them.
///
/// A difference of floats is zero only if they are equal. A sum of magnitudes is zero only if each is, and is
/// finite only if each is.
#[inline(always)]
pub(crate) fn are_level([a, b, c, d]: &[[f64; 3]; 4]) -> bool {
    let [x, y, z] = array_of(
        #[inline(always)]
        |axis| (a[axis] - d[axis]).abs() + (b[axis] - d[axis]).abs() + (c[axis] - d[axis]).abs(),
    );
    ((x == 0.0) | (y == 0.0) | (z == 0.0)) && (x + y + z).is_finite()
}
