//! One stored number, read at each precision. Here u = 2⁻⁵³.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::arithmetic::{Ball, Certified, Exact, Parts, Ring};
use crate::number::{Values, leading_terms, power_of_two, split};

/// What becomes of a stored number's sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Kept,
    Negated,
    Dropped,
}

impl Sign {
    pub(super) fn negated_if(negated: bool) -> Self {
        if negated { Self::Negated } else { Self::Kept }
    }

    /// Whether a number is to be negated, given whether it is negative.
    #[inline]
    pub(crate) fn flips(self, is_negative: bool) -> bool {
        self == Self::Negated || (self == Self::Dropped && is_negative)
    }

    #[inline]
    pub(super) fn applied_to(self, value: f64) -> f64 {
        if self.flips(value < 0.0) { -value } else { value }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry<'a> {
    pub(crate) values: Values<'a>,
    pub(crate) index: usize,
    pub(crate) sign: Sign,
}

impl Entry<'_> {
    pub(crate) fn is_finite(self) -> bool {
        self.values.is_finite(self.index)
    }

    /// A float within four roundings of the number, or NaN.
    pub(crate) fn approximate(self) -> f64 {
        self.sign.applied_to(self.values.approximate(self.index).0)
    }

    /// An integer over a positive one, for an integer or a short rational.
    #[inline]
    pub(super) fn fraction(self) -> Option<(i128, u64)> {
        let (above, below) = self.values.fraction(self.index)?;
        Some((if self.sign.flips(above < 0) { -above } else { above }, below))
    }

    /// The entry must be finite. Its sign is then certain in any arithmetic.
    pub(crate) fn certified<R: Certified>(self) -> R {
        self.signed(R::from_entry(self.values, self.index))
    }

    pub(crate) fn signed<R: Certified>(self, stored: R) -> R {
        let is_negative =
            self.sign == Sign::Dropped && stored.certain_sign().is_some_and(|sign| sign.is_lt());
        if self.sign.flips(is_negative) { stored.negated() } else { stored }
    }

    /// A float, a float within u of it that it lacks, and a bound on what both lack. Where the number is not
    /// finite, or is past the range of floats, one of them is not finite.
    ///
    /// Near underflow the second may be as large as 2⁻¹⁰²², whatever the first. The bound is then at least
    /// 256 times that, and its users count it twice, which covers the roundings of so small a part.
    #[inline]
    pub(crate) fn precise(self) -> Parts {
        match self.fraction() {
            Some((above, below)) => precise_quotient(above, below.into()),
            None if self.values.is_rational() => self.precise_rational().unwrap_or(Parts::NAN),
            None => Parts::from_float(self.approximate()),
        }
    }

    fn precise_rational(self) -> Option<Parts> {
        if let Values::Rational(list) = self.values
            && let Some(Parts { high, low, error }) = precise_long_quotient(&list[self.index])
        {
            let sign = if self.sign.flips(high < 0.0) { -1.0 } else { 1.0 };
            return Some(Parts { high: sign * high, low: sign * low, error });
        }
        let number: Ball<4> = self.is_finite().then(|| self.certified())?;
        let one = Ball::from_float(1.0);
        let high = number.certain_rounding(&one).filter(|high| high.is_finite())?;
        number.parts_over(&one, high)
    }

    /// The number less a float, if floats hold each term of (numerator − float·denominator) ÷ denominator. It
    /// then takes two roundings. It can be subnormal only for a numerator of zero, and is then exact.
    #[inline]
    pub(super) fn short_difference(self, float: f64) -> Option<f64> {
        let (above, below) = self.fraction()?;
        // The product is exact if the denominator is no longer than the zeros that end the float's mantissa.
        let room = (float.to_bits() | 1 << 52).trailing_zeros();
        (above.unsigned_abs() >> 53 == 0 && below >> room == 0).then_some(())?;
        let below = below as f64;
        let difference = above as i64 as f64 - float * below;
        difference.is_finite().then_some(difference / below)
    }

    /// The sum with another entry, times a power of two, to within four roundings and one underflow. It is
    /// NaN if an entry is not finite.
    pub(super) fn scaled_sum(self, other: Self, unit: f64) -> f64 {
        let [left, right] = [self.precise(), other.precise()];
        let mut sum = Parts::new(left.high, left.low);
        sum.add(right.high);
        sum.add_small(right.low);
        sum.lose(left.error + right.error);
        let (total, bound) = sum.total();
        // The total is rounded once, and the bound is then worth another rounding at most.
        if total.is_finite() && bound * power_of_two(53) <= total.abs() {
            return total * unit;
        }
        if !self.is_finite() || !other.is_finite() {
            return f64::NAN;
        }
        self.certified::<Exact>().plus(&other.certified()).rounded_over(&Exact::from_float(1.0 / unit))
    }
}

/// A number of a list as [`Entry::precise`] reads it.
pub(crate) fn precise_value(values: Values<'_>, index: usize) -> Parts {
    Entry { values, index, sign: Sign::Kept }.precise()
}

/// The first quotient q is within 3u of the number. What the numerator has left over q times the denominator
/// is summed to within 32u² of the numerator. Rounding that and dividing it cost 3u of a result of at most
/// 3u·|q|, so all the errors are under 2⁻¹⁰⁰·|q|. Terms of 104 bits are far from overflow and underflow.
fn precise_quotient(above: i128, below: i128) -> Parts {
    let [high, low] = split(above);
    if below == 1 {
        return Parts { high, low, error: 0.0 };
    }
    let divisor = split(below);
    let quotient = high / divisor[0];
    let mut rest = Parts::new(high, low);
    for part in divisor {
        rest.add_product(-quotient, part);
    }
    let parts = Parts::new(quotient, rest.total().0 / divisor[0]).normalised();
    Parts { error: quotient.abs() * power_of_two(-100), ..parts }
}

/// The same from the leading bits of long terms. Each cut costs under 2⁻¹⁰³, and the power of two is exact.
/// None for a short dyadic number, which two floats may hold exactly, since that can prove a tie.
fn precise_long_quotient(value: &BigRational) -> Option<Parts> {
    const KEPT: u64 = 104;
    let odd_bits = |term: &BigInt| term.bits() - term.trailing_zeros().unwrap_or(0);
    (odd_bits(value.denom()) > 1 || odd_bits(value.numer()) > KEPT + 3).then_some(())?;
    let (above, below, unit) = leading_terms(value, KEPT)?;
    let parts = precise_quotient(above, below);
    let high = parts.high * unit;
    Some(Parts { high, low: parts.low * unit, error: high.abs() * power_of_two(-99) })
}
