//! Conversions between floats and rationals that neither recurse nor run a gcd.

use core::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::float::FloatCore;
use num_traits::{Signed, ToPrimitive, Zero};

/// 2 to the power `exponent`, for an exponent from −1022 to 1023.
#[inline]
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The power of two of a normal float's leading bit; −1023 for a smaller float, 1024 if it is not finite.
#[inline]
pub(crate) fn binade(value: f64) -> i64 {
    (value.abs().to_bits() >> 52) as i64 - 1023
}

/// The power of two that brings a size near 1.
#[inline]
pub(crate) fn unit_for(size: f64) -> f64 {
    power_of_two(-binade(size).clamp(-1022, 1022) as i32)
}

/// The binary logarithm of a positive normal float, to within a tenth.
pub(crate) fn rough_log(value: f64) -> f64 {
    value.to_bits() as f64 * power_of_two(-52) - 1023.0
}

/// Two floats whose sum is exactly the integer, the first being the nearest to it. NaN from 2¹⁰⁵ on.
#[inline]
pub(crate) fn split(integer: i128) -> [f64; 2] {
    match integer.unsigned_abs() >> 53 {
        0 => [integer as i64 as f64, 0.0],
        high if high >> 52 == 0 => {
            let upper = (integer >> 53) as i64 as f64 * power_of_two(53);
            let lower = (integer as i64 & ((1 << 53) - 1)) as f64;
            [upper + lower, upper - (upper + lower) + lower]
        }
        _ => [f64::NAN; 2],
    }
}

/// The value of a float in lowest terms; 0/0 if it is not finite.
pub(crate) fn from_float(value: f64) -> BigRational {
    if !value.is_finite() {
        return BigRational::new_raw(BigInt::ZERO, BigInt::ZERO);
    }
    if value == 0.0 {
        return BigRational::zero();
    }
    let (mantissa, exponent, sign) = value.integer_decode();
    let zeros = mantissa.trailing_zeros();
    let odd = BigInt::from(i64::from(sign) * (mantissa >> zeros) as i64);
    let exponent = i32::from(exponent) + zeros as i32;
    BigRational::new_raw(odd << exponent.max(0), BigInt::from(1) << (-exponent).max(0))
}

/// The same value with a denominator that is not negative.
pub(crate) fn normalised(value: &BigRational) -> BigRational {
    BigRational::new_raw(value.numer() * value.denom().signum(), value.denom().abs())
}

/// Orders two rationals by cross-multiplication, since `Ratio::cmp` recurses on long operands.
pub(crate) fn compare(left: &BigRational, right: &BigRational) -> Ordering {
    let order = (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()));
    if left.denom().sign() == right.denom().sign() { order } else { order.reverse() }
}

/// A long fraction cut short: the leading `bits` of each term, which are at most 126, and the power of two
/// that they lack. The denominator is positive. None if it is zero, or if that power is far enough from 1 to
/// risk underflow or overflow.
pub(crate) fn leading_terms(value: &BigRational, bits: u64) -> Option<(i128, i128, f64)> {
    let leading = |term: &BigInt| {
        let cut = term.bits().saturating_sub(bits);
        let mut words = term.iter_u64_digits().skip((cut / 64) as usize).map(u128::from);
        let [first, second, third] = [(); 3].map(|()| words.next().unwrap_or(0));
        let shift = cut % 64;
        let lower = (first | second << 64) >> shift;
        // In two steps, since a shift by the whole width is not defined.
        let upper = third << 64 << (64 - shift);
        let kept = upper | lower;
        (kept as i128, cut as i64)
    };
    let (above, raised) = leading(value.numer());
    let (below, lowered) = leading(value.denom());
    let sign = if value.numer().sign() == value.denom().sign() { 1 } else { -1 };
    (below != 0 && (raised - lowered).abs() <= 600)
        .then(|| (sign * above, below, power_of_two((raised - lowered) as i32)))
}

/// The nearest float, ties to even, infinite past the range.
pub(crate) fn nearest(value: &BigRational) -> f64 {
    normalised(value).to_f64().unwrap_or(f64::NAN)
}

/// The least `f64` that is not below `value`: an upper bound that survives rounding.
///
/// Past `f64::MAX` this is infinity, and for a zero denominator NaN.
///
/// ```
/// use exact_minmax::{BigRational, round_up};
///
/// let third = BigRational::new(1.into(), 3.into());
/// assert_eq!(round_up(&third), (1.0_f64 / 3.0).next_up());
/// ```
pub fn round_up(value: &BigRational) -> f64 {
    let rounded = nearest(value).max(f64::MIN);
    if value.denom().is_zero() {
        f64::NAN
    } else if compare(&from_float(rounded), value).is_lt() {
        rounded.next_up()
    } else {
        rounded
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_brings_its_size_near_one_and_is_normal() {
        let units = [12.0, 0.25, 0.0, f64::INFINITY].map(unit_for);
        assert_eq!(units, [0.125, 4.0, 1.0 / f64::MIN_POSITIVE, f64::MIN_POSITIVE]);
    }

    #[test]
    fn a_float_that_is_not_finite_has_no_denominator() {
        for float in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            assert!(from_float(float).denom().is_zero());
        }
    }

    #[test]
    fn leading_terms_are_given_only_far_from_overflow_and_underflow() {
        let fraction = |above: u32, below: u32| {
            BigRational::new_raw(BigInt::from(-3) << above, BigInt::from(2) << below)
        };
        assert_eq!(leading_terms(&fraction(1500, 1000), 2), Some((-3, 2, power_of_two(500))));
        assert_eq!(leading_terms(&fraction(1000, 1500), 2), Some((-3, 2, power_of_two(-500))));
        assert_eq!(leading_terms(&fraction(1100, 0), 2), None);
        assert_eq!(leading_terms(&fraction(0, 1100), 2), None);
        assert_eq!(leading_terms(&BigRational::new_raw(BigInt::from(1) << 100, BigInt::ZERO), 2), None);
    }
}
