//! Rounding the quotient of two exact numbers to a float.

use core::cmp::Ordering;

use super::certified::Certified;
use super::exact::Exact;
use super::ring::Ring;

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
