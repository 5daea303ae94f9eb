//! The first tier: floating point with a proven error bound. Throughout, u = 2⁻⁵³.

use core::cmp::Ordering;

use super::formula::Formula;
use crate::arithmetic::{Filtered, Ring, UNIT_ROUNDOFF, array_of, sign_beyond};
use crate::number::power_of_two;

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

/// The turn of three points, each given only by its coordinates rounded to nearest.
///
/// For each axis let M be the largest magnitude of a coordinate, raised to at least 2⁻⁴⁵⁰, and S that of a
/// computed offset, which is at most 2M. A coordinate errs by at most uM, even where it underflowed, and so
/// an offset by at most 4uM. Let T = Sx·My + Sy·Mx, which is at least Sx·Sy. A product of offsets then errs
/// by at most 4uT + 16u²·Mx·My, and by uT more when it is rounded. The two products make that 10uT +
/// 32u²·Mx·My, and the bound is 16uT + 128u²·Mx·My. What is spare covers the bound's own roundings and, being
/// above 2⁻¹⁰⁰⁰, any underflow. An infinite coordinate, or an overflow in an offset or a product, makes the
/// bound infinite or NaN, and NaN leaves the determinant NaN. The last subtraction keeps its sign, whether it
/// rounds or overflows.
#[inline]
pub(crate) fn orient2d_of_rounded([a, b, c]: &[[f64; 2]; 3]) -> Option<Ordering> {
    let [first, second] = [a, b].map(|point| [point[0] - c[0], point[1] - c[1]]);
    let size = [0, 1].map(|axis| a[axis].abs().max(b[axis].abs()).max(c[axis].abs()).max(power_of_two(-450)));
    let reach =
        [0, 1].map(|axis| first[axis].abs().max(second[axis].abs()) + 4.0 * UNIT_ROUNDOFF * size[axis]);
    let bound = 16.0 * UNIT_ROUNDOFF * (reach[0] * size[1] + reach[1] * size[0]);
    sign_beyond(first[0] * second[1] - first[1] * second[0], bound)
}

#[cfg(test)]
mod tests {
    use super::orient2d_of_rounded;
    use crate::tests::support::generate::scaled;

    #[test]
    fn rounded_points_of_one_line_are_left_open_at_every_scale_and_distance() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..4000 {
            let scales = [(); 2].map(|()| random.i32(-300..300));
            let mut integers = |bits: u32| [(); 2].map(|()| random.i64(..) >> random.u32(64 - bits..64));
            let start = integers(52);
            let step = integers(40);
            // Both terms of each quotient are exact, so it is the nearest float to a point of the line.
            let on_line = [0, 1, 5].map(|along| {
                [0, 1].map(|axis| scaled((start[axis] + along * step[axis]) as f64 / 7.0, scales[axis]))
            });
            assert_eq!(orient2d_of_rounded(&on_line), None, "{on_line:?}");
            let corner = [[0.0, 0.0], [scaled(1.0, scales[0]), 0.0], [0.0, scaled(1.0, scales[1])]];
            assert!(orient2d_of_rounded(&corner).is_some_and(|turn| turn.is_gt()));
        }
    }
}
