//! The first tier: floating point with a proven error bound. Throughout, u = 2⁻⁵³.

use core::cmp::Ordering;

use super::formula::{Formula, Ring, array_of};
use crate::number::power_of_two;

const UNIT_ROUNDOFF: f64 = power_of_two(-53);

/// A float `value` for an exact V, with a `magnitude` that bounds its error.
///
/// Give each estimate a count k: a sum counts one more than the larger of its operands, a product
/// one more than both together. Let M be the magnitude as exact arithmetic would compute it. By
/// induction |V| ≤ (1 + u)ᵏ·M and |value − V| ≤ ((1 + u)ᵏ − 1)·M, and the computed magnitude is
/// at least (1 − u)ᵏ·M. So the error is at most k·u·magnitude·(1 + 2⁻⁴⁰) for k < 64.
///
/// Underflow: sums are exact there. A product errs by at most 2⁻¹⁰⁷⁵, and the constructors keep
/// every magnitude zero or above 2⁻⁹⁷⁰, so this is below u·magnitude, as if it were a rounding.
/// A magnitude of zero means that V is zero.
///
/// Overflow: rounding is monotonic, so |value| ≤ magnitude at every step. If a value overflows, the
/// final magnitude is infinite or NaN, and every test below is false.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    pub(crate) magnitude: f64,
}

/// Five factors from this range, with their sums, stay within 2⁻⁹⁵⁰ to 2⁹⁶².
#[inline(always)]
pub(crate) fn is_moderate(value: f64) -> bool {
    (value == 0.0) | ((value.abs() >= power_of_two(-190)) & (value.abs() <= power_of_two(190)))
}

impl Estimate {
    /// An input, for formulas of degree five at most. It counts 4 (see `Scalar`'s approximation).
    #[inline(always)]
    pub(crate) fn new(value: f64) -> Self {
        Self { value, magnitude: if is_moderate(value) { value.abs() } else { f64::NAN } }
    }

    /// Bounds the error of any estimate that counts less than 64. The largest count in the crate is
    /// `insphere` on inexact input: 16, and 4 more for each of five factors.
    #[inline(always)]
    pub(crate) fn error(self) -> f64 {
        64.0 * UNIT_ROUNDOFF * self.magnitude
    }

    #[inline(always)]
    pub(crate) fn sign(self) -> Option<Ordering> {
        if self.magnitude == 0.0 { Some(Ordering::Equal) } else { sign_beyond(self.value, self.error()) }
    }
}

impl Ring for Estimate {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self { value: self.value + other.value, magnitude: self.magnitude + other.magnitude }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self { value: self.value - other.value, magnitude: self.magnitude + other.magnitude }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self { value: self.value * other.value, magnitude: self.magnitude * other.magnitude }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { value: -self.value, magnitude: self.magnitude }
    }
}

/// The strict comparison also turns away NaN and an infinite bound.
#[inline(always)]
fn sign_beyond(value: f64, bound: f64) -> Option<Ordering> {
    (value.abs() > bound).then_some(if value > 0.0 { Ordering::Greater } else { Ordering::Less })
}

/// The sign of a formula on exact floats.
///
/// Each offset is one rounding from exact. Its magnitude is raised by 2^(−960 / degree), which is the
/// underflow term that `Estimate` asks for. The last operation cannot change a sign, so the error
/// that matters counts `ROUNDINGS` − 1, and the spare unit covers all terms of second order.
#[inline(always)]
pub(crate) fn sign<F: Formula<D>, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
) -> Option<Ordering> {
    let underflow = power_of_two(-960 / F::DEGREE);
    let estimate = F::evaluate(
        #[inline(always)]
        |point| {
            array_of(
                #[inline(always)]
                |axis| {
                    let value = points[point][axis] - points[C - 1][axis];
                    Estimate { value, magnitude: value.abs() + underflow }
                },
            )
        },
    );
    sign_beyond(estimate.value, f64::from(F::ROUNDINGS) * UNIT_ROUNDOFF * estimate.magnitude)
}

/// The sign of a formula on approximations of integers or rationals.
pub(crate) fn sign_of_approximations<F: Formula<D>, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
) -> Option<Ordering> {
    let points = points.map(|point| point.map(Estimate::new));
    F::evaluate(|point| array_of(|axis| points[point][axis].minus(&points[C - 1][axis]))).sign()
}

/// The filter of Ozaki, Bünger, Ogita, Oishi and Rump (BIT 56, 2016), which is cheaper than `sign`.
///
/// Let l and r be the computed products. Each is three roundings from exact, plus at most 2⁻¹⁰⁷⁵ for
/// underflow, so l − r errs by at most (3u + O(u²))·(|l| + |r|) + 2⁻¹⁰⁷⁴. Where l and r have one
/// sign, |l| + |r| is |l + r|. Where they have not, no rounding can have changed the sign of l − r.
/// The factor is 3u + 24u²: the products take 6u² of that, and the subtraction and the three
/// operations of the bound 3u² each. Times 2⁻¹⁰²² it is 3·2⁻¹⁰⁷⁵, which covers the underflow of
/// both products and of the bound itself. After an overflow the bound is infinite or NaN, or the
/// products have opposite signs.
#[inline(always)]
pub(crate) fn orient2d([a, b, c]: &[[f64; 2]; 3]) -> Option<Ordering> {
    const FACTOR: f64 = (3.0 + 24.0 * UNIT_ROUNDOFF) * UNIT_ROUNDOFF;
    let left = (a[0] - c[0]) * (b[1] - c[1]);
    let right = (a[1] - c[1]) * (b[0] - c[0]);
    sign_beyond(left - right, FACTOR * ((left + right).abs() + f64::MIN_POSITIVE))
}
