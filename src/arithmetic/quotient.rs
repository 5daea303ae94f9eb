//! Rounding a quotient to a float: by correcting a guess where that is certain, or else exactly. Here u = 2⁻⁵³.

use core::cmp::Ordering;

use super::certified::Certified;
use super::exact::Exact;
use super::filtered::UNIT_ROUNDOFF;
use super::parts::Parts;
use super::ring::Ring;

/// The float that every number within the radius of start + step rounds to, if there is one, and what it
/// lacks. The radius must be at least four roundings of the step, and must allow for the rounding of step ±
/// radius.
///
/// Rounding is monotonic, so the ends of the interval tell. That float is within twice the step and the
/// radius of the start, which is a float too. So the two roundings of its remainder are below the radius.
#[inline(always)]
pub(crate) fn round_within(start: f64, step: f64, radius: f64) -> Option<Parts> {
    let nearest = start + (step - radius);
    // Adding zero turns −0.0 into 0.0.
    let parts = Parts { high: nearest + 0.0, low: start - nearest + step, error: 2.0 * radius };
    (nearest == start + (step + radius)).then_some(parts)
}

/// The quotient X/W rounded to nearest, and what that lacks, if it is certain. It is not if the quotient is
/// very near halfway between floats, after deep cancellation, or near the ends of the range.
///
/// For any float q, X/W = q + R/W with R = X − q·W. The caller gives floats r and w for R and W, and bounds eᵣ
/// and e_w on their errors, apart from one rounding of each. Either r and eᵣ are both zero, or eᵣ ≥ 2⁻¹⁰²².
///
/// If e_w < |w|/2 and 1/w is normal, R/W is within about 2·(eᵣ + |s|·e_w)/|w| + 7u·|s| of the computed step
/// s = r/w. The radius is twice as much, which covers its own roundings and those of s ± radius. An underflow of
/// |s|·e_w is far below eᵣ, and the radius has 2⁻¹⁰²² more for any other.
#[inline(always)]
pub(crate) fn corrected_quotient(
    guess: f64,
    (remainder, remainder_bound): (f64, f64),
    (divisor, divisor_bound): (f64, f64),
) -> Option<Parts> {
    let reciprocal = 1.0 / divisor;
    let step = remainder * reciprocal;
    let spread = (remainder_bound + step.abs() * divisor_bound) * reciprocal.abs();
    let underflow = if remainder_bound < f64::MIN_POSITIVE { remainder_bound } else { f64::MIN_POSITIVE };
    let radius = 4.0 * spread + 16.0 * UNIT_ROUNDOFF * step.abs() + underflow;
    let is_sound = (2.0 * divisor_bound < divisor.abs()) & reciprocal.is_normal();
    round_within(guess, step, radius).filter(|parts| is_sound & parts.high.is_finite())
}

impl Exact {
    /// The quotient rounded to nearest-even, and infinite past the range. The divisor must not be zero.
    ///
    /// Let n be the 127 leading bits of the dividend, d the 64 of the divisor, and q = ⌊n/d⌋, which is from
    /// 2⁶² to below 2⁶⁴. At that scale the true quotient is between n/(d + 1) > q − 2 and (n + 1)/d ≤ q + 1.
    /// Rounding drops at least ten bits of q, so q rounds as the quotient does unless it is within 2 of
    /// halfway between two floats. Then the quotient is compared with that halfway point exactly.
    pub(crate) fn rounded_over(&self, divisor: &Self) -> f64 {
        if self.is_zero() {
            return 0.0;
        }
        let [above, below] = self.cleared(divisor);
        let (n, above_exponent, _) = above.leading();
        let (d, below_exponent, _) = below.leading();
        let quotient = (n >> 1) / (d >> 64);
        let exponent = above_exponent - below_exponent - 63;
        let dropped = (i64::from(quotient.ilog2()) - 52).max(-1074 - exponent).min(100);
        let kept = quotient >> dropped;
        let unit = (exponent + dropped).max(-1074);
        let halfway = (2 * kept + 1) << (dropped - 1);
        let side = if quotient.abs_diff(halfway) > 2 {
            quotient.cmp(&halfway)
        } else {
            above
                .abs()
                .minus(&below.abs().times(&Self::from_integer(2 * kept as i128 + 1)).scaled(unit - 1))
                .sign()
        };
        let rounded = kept as u64 + u64::from(side.is_gt() || (side.is_eq() && kept % 2 == 1));
        // The leading bit, or a carry out of it, adds itself to the exponent's field.
        let bits = (((unit + 1074).min(2047) as u64) << 52) + rounded;
        let magnitude = f64::from_bits(bits.min(f64::INFINITY.to_bits()));
        if above.sign() == below.sign() { magnitude } else { -magnitude }
    }

    /// The least float that is not below the quotient. The divisor must be positive.
    pub(crate) fn rounded_up_over(&self, divisor: &Self) -> f64 {
        let nearest = self.rounded_over(divisor).max(f64::MIN);
        let is_low = nearest.is_finite()
            && Self::from_float(nearest).times(divisor).minus(self).sign() == Ordering::Less;
        if is_low { nearest.next_up() } else { nearest }
    }
}
