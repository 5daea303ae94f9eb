//! Ball arithmetic: a long float with a radius, which together enclose an exact number.
//!
//! An operation takes the same time however long the exact result would be, and no exponent is out of range.
//! Cancellation only widens a ball, so a sign or a rounding that it shows is certain.

use core::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::float::FloatCore;

use super::certified::Certified;
use super::exact::Exact;
use super::fixed::Fixed;
use super::parts::Parts;
use super::ring::Ring;
use crate::number::{Values, binade, power_of_two, rough_log};

/// Each radius comes from fewer than eight roundings of terms that are not negative. This undoes them.
const ROUNDED_UP: f64 = 1.0 + power_of_two(-49);

/// The numbers within `radius` of `mantissa`, times 2^`exponent`. `WORDS` is from 3 to 12.
///
/// The mantissa is at most 2^`PLACES` in size, so that a sum of two cannot wrap. Unless both are zero, it or
/// the radius is at least half of that. The radius is zero for an exact number, and otherwise at least 1. An
/// operation leaves it below about 2^(`PLACES` + 1), so nothing that is computed from it overflows or
/// underflows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball<const WORDS: usize> {
    mantissa: Fixed<WORDS>,
    exponent: i64,
    radius: f64,
}

impl<const WORDS: usize> Ball<WORDS> {
    const BITS: u32 = 64 * WORDS as u32;
    const PLACES: u32 = Self::BITS - 2;
    /// The value of the last place of the mantissa's top word.
    const TOP_WORD: f64 = power_of_two(Self::BITS as i32 - 64);

    /// The same numbers with the mantissa or the radius moved up to the top. The mantissa must be in range.
    #[inline]
    fn normalised(self) -> Self {
        let radius_bits = (binade(self.radius) + 1).max(0) as u32;
        let bits = self.mantissa.abs().bits().max(radius_bits);
        let places = Self::PLACES.saturating_sub(bits);
        Self {
            mantissa: self.mantissa.shifted_left(places),
            exponent: self.exponent - i64::from(places),
            radius: self.radius * power_of_two(places as i32),
        }
    }

    fn from_integer(integer: i128) -> Self {
        Self { mantissa: Fixed::from_i128(integer), exponent: 0, radius: 0.0 }.normalised()
    }

    fn from_big(integer: &BigInt) -> Self {
        let dropped = integer.bits().saturating_sub(Self::PLACES.into());
        let magnitude = Fixed::from_words((integer.magnitude() >> dropped).iter_u64_digits());
        let mantissa = if *integer < BigInt::ZERO { magnitude.negated() } else { magnitude };
        Self { mantissa, exponent: dropped as i64, radius: f64::from(dropped > 0) }.normalised()
    }

    /// The mantissa and the radius in units of 2^`exponent`, which is not below the number's own. Dropping
    /// bits moves the mantissa by at most 1. A shift past the width leaves 0 or −1, which is as near.
    #[inline]
    fn in_units_of(&self, exponent: i64) -> (Fixed<WORDS>, f64) {
        let places = (exponent - self.exponent).min(i64::from(Self::BITS) - 1) as u32;
        let is_exact = self.radius == 0.0 && self.mantissa.trailing_zeros() >= places;
        let radius = if is_exact { 0.0 } else { self.radius * power_of_two(-(places as i32)) + 1.0 };
        (self.mantissa.shifted_right(places), radius)
    }

    /// The operands need not be normalised. Halving both makes room for a carry.
    #[inline]
    fn sum(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent) + 1;
        let (left, left_radius) = self.in_units_of(exponent);
        let (right, right_radius) = other.in_units_of(exponent);
        Self { mantissa: left.plus(&right), exponent, radius: (left_radius + right_radius) * ROUNDED_UP }
            .normalised()
    }

    /// A bound on the size of every number in the ball, in units of 2^(`exponent` + `BITS`).
    #[inline]
    fn size(&self) -> f64 {
        let top = (self.mantissa.0[WORDS - 1] as i64).abs() + 1;
        top as f64 * power_of_two(-64) + self.radius * power_of_two(-(Self::BITS as i32))
    }

    /// The product, not normalised. Numbers within r and s of m and n have a product within
    /// r·(|n| + s) + s·|m| of m·n, and dropping its lower half costs less than 1.
    #[inline]
    fn product(&self, other: &Self) -> Self {
        let (magnitude, is_whole) = self.mantissa.abs().upper_product(&other.mantissa.abs());
        let spread = self.radius * other.size() + other.radius * self.size();
        let is_exact = is_whole && spread == 0.0;
        Self {
            mantissa: magnitude.negated_if(self.mantissa.is_negative() != other.mantissa.is_negative()),
            exponent: self.exponent + other.exponent + i64::from(Self::BITS),
            radius: if is_exact { 0.0 } else { (spread + 1.0) * ROUNDED_UP },
        }
    }

    /// None unless the ball is well away from zero.
    ///
    /// Newton's steps find a number y. If e = 1 − x·y is at most ⅓ in size for every x in the ball, then
    /// 1/x = y/(1 − e) is within 1.5·|e|·|y| of y.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        self.certain_sign().filter(|sign| sign.is_ne())?;
        let one = Self::from_float(1.0);
        let top = self.mantissa.0[WORDS - 1] as i64 as f64;
        let mut inverse = Self::from_float(1.0 / top).scaled(64 - i64::from(Self::BITS) - self.exponent);
        let middle = self.middle();
        let mut correct_bits = 50;
        while correct_bits < Self::BITS {
            let shortfall = one.minus(&middle.times(&inverse));
            inverse = inverse.plus(&inverse.times(&shortfall)).middle();
            correct_bits *= 2;
        }
        let shortfall = one.minus(&self.times(&inverse));
        if shortfall.is_zero() {
            return Some(inverse);
        }
        // But for two roundings, the shortfall is below 2 to this power. The radius allows twice that of the
        // mantissa of y, which is at most 2^`PLACES`.
        let places = shortfall.exponent + i64::from(Self::BITS) + binade(shortfall.size()) + 1;
        let radius = power_of_two((places + 1 + i64::from(Self::PLACES)).clamp(0, Self::BITS.into()) as i32);
        (places <= -2).then_some(Self { radius, ..inverse })
    }

    /// The ball of this radius, which must be finite, around zero.
    pub(crate) fn around_zero(radius: f64) -> Self {
        let (mantissa, exponent, _) = radius.integer_decode();
        Self { mantissa: Fixed::ZERO, exponent: exponent.into(), radius: mantissa as f64 }.normalised()
    }

    /// The exact number in the middle.
    pub(crate) fn middle(&self) -> Self {
        Self { radius: 0.0, ..*self }.normalised()
    }

    /// A float and a bound on its error, unless the number is far past the range of floats.
    pub(crate) fn approximate(&self) -> Option<(f64, f64)> {
        if self.is_zero() {
            return Some((0.0, 0.0));
        }
        // The top word is at most 2⁶², so a float holds it to within 2⁸. With a unit in the normal range, the
        // products below lose nothing, or overflow.
        let exponent = (self.exponent + i64::from(Self::BITS) - 64).max(-1022);
        let (top, radius) = self.in_units_of(exponent);
        let unit = (exponent <= 1023).then(|| power_of_two(exponent as i32))?;
        let error = (radius + power_of_two(8)) * ROUNDED_UP * unit;
        Some((top.0[0] as i64 as f64 * unit, error))
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        let one = Self::from_float(1.0);
        let is_one =
            divisor.radius == 0.0 && divisor.exponent == one.exponent && divisor.mantissa == one.mantissa;
        if is_one { Some(*self) } else { Some(self.times(&divisor.reciprocal()?)) }
    }
}

impl<const WORDS: usize> Ring for Ball<WORDS> {
    // The exponent of a zero means nothing, and must not push out the other operand's digits.
    #[inline(never)]
    fn plus(&self, other: &Self) -> Self {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => *other,
            (_, true) => *self,
            _ => self.sum(other),
        }
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::ZERO;
        product.add_product(self, other);
        product
    }

    fn negated(&self) -> Self {
        Self { mantissa: self.mantissa.negated(), ..*self }
    }
}

impl<const WORDS: usize> Certified for Ball<WORDS> {
    const ZERO: Self = Self { mantissa: Fixed::ZERO, exponent: 0, radius: 0.0 };

    fn from_float(value: f64) -> Self {
        let (mantissa, exponent, sign) = value.integer_decode();
        // The top word holds all the digits, so no other needs shifting.
        let places = mantissa.leading_zeros() - 2;
        let mut words = Fixed::ZERO;
        words.0[WORDS - 1] = ((mantissa << places) as i64 * i64::from(sign)) as u64;
        Self {
            mantissa: words,
            exponent: i64::from(exponent) - i64::from(places + Self::BITS - 64),
            radius: 0.0,
        }
    }

    fn from_entry(values: Values<'_>, index: usize) -> Self {
        let (above, below) = match (values.approximate(index), values.fraction(index)) {
            ((float, true), _) => return Self::from_float(float),
            (_, Some((above, below))) => (Self::from_integer(above), Self::from_integer(below.into())),
            _ => {
                let value = values.rational(index);
                (Self::from_big(value.numer()), Self::from_big(value.denom()))
            }
        };
        above.over(&below).unwrap_or_else(|| unreachable!("a denominator is known to all but its last place"))
    }

    fn certain_sign(&self) -> Option<Ordering> {
        // The mantissa is at least this far from zero. The conversion is exact, as the last bits are dropped.
        let least = (self.mantissa.abs().0[WORDS - 1] >> 11 << 11) as i64 as f64 * Self::TOP_WORD;
        (self.radius == 0.0 || least > self.radius).then(|| self.mantissa.sign())
    }

    #[inline]
    fn is_zero(&self) -> bool {
        // A normalised mantissa shows in its top word.
        (self.mantissa.0[WORDS - 1] == 0) & (self.radius == 0.0)
    }

    fn is_fixed(&self) -> bool {
        true
    }

    fn log_size(&self) -> f64 {
        if self.is_zero() {
            return f64::NEG_INFINITY;
        }
        rough_log(self.size()) + (self.exponent + i64::from(Self::BITS)) as f64
    }

    fn scaled(&self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..*self }
    }

    #[inline(never)]
    fn add_product(&mut self, left: &Self, right: &Self) {
        if left.is_zero() || right.is_zero() {
            return;
        }
        let product = left.product(right);
        *self = if self.is_zero() { product.normalised() } else { self.sum(&product) };
    }

    /// Rounding is monotonic, so if both ends of the ball round to one float, every number in it does.
    fn certain_rounding(&self, divisor: &Self) -> Option<f64> {
        let quotient = self.over(divisor)?;
        if quotient.certain_sign()?.is_eq() {
            return Some(0.0);
        }
        let exponent = quotient.exponent + i64::from(Self::BITS) - 128;
        let (middle, radius) = quotient.in_units_of(exponent);
        // The radius is below the mantissa, so both ends fit 128 bits.
        let middle = middle.low_words() as i128;
        let radius = if radius == 0.0 { 0 } else { (radius * ROUNDED_UP) as i128 + 1 };
        let one = Exact::from_integer(1);
        let rounded = |end: i128| Exact::from_integer(end).scaled(exponent).rounded_over(&one);
        let low = rounded(middle.checked_sub(radius)?);
        let high = rounded(middle.checked_add(radius)?);
        (low.to_bits() == high.to_bits()).then_some(low)
    }

    fn parts_over(&self, divisor: &Self, high: f64) -> Option<Parts> {
        let (low, error) = self.over(divisor)?.minus(&Self::from_float(high)).approximate()?;
        Some(Parts { high, low, error })
    }
}

#[cfg(test)]
mod tests;
