//! A fixed-width integer times a power of two: exact at any scale, as long as the digits fit.

use core::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::float::FloatCore;

use super::fixed::Fixed;
use super::ring::Ring;

type Mantissa = Fixed<4>;

/// The longest magnitude that leaves room for the sign.
pub(super) const BIT_LIMIT: u32 = 255;

pub(super) const EXPONENT_LIMIT: u32 = 1 << 20;

/// `mantissa · 2^exponent`.
///
/// Range: |mantissa| < 2^`bits`. A product is then below 2 to the sum of the `bits`, and a sum below
/// twice its larger aligned term. An operation gives up unless that bound is within [`BIT_LIMIT`], so the
/// wrapping arithmetic of [`Fixed`] never wraps a result. It also gives up on an exponent past
/// [`EXPONENT_LIMIT`], so that the sum or difference of two fits an `i32`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dyadic {
    mantissa: Mantissa,
    exponent: i32,
    bits: u32,
}

impl Dyadic {
    pub(super) const ZERO: Self = Self { mantissa: Mantissa::ZERO, exponent: 0, bits: 0 };

    /// The float must be finite.
    pub(super) fn from_float(value: f64) -> Self {
        let (mantissa, exponent, sign) = value.integer_decode();
        let mantissa = if value == 0.0 { 0 } else { mantissa };
        let zeros = mantissa.trailing_zeros() % 64;
        let odd = mantissa >> zeros;
        Self {
            mantissa: Mantissa::from_i128((odd as i64 * i64::from(sign)).into()),
            exponent: i32::from(exponent) + zeros as i32,
            bits: 64 - odd.leading_zeros(),
        }
    }

    pub(super) fn from_integer(value: i128) -> Self {
        Self {
            mantissa: Mantissa::from_i128(value),
            exponent: 0,
            bits: 128 - value.unsigned_abs().leading_zeros(),
        }
    }

    fn measured(mantissa: Mantissa, exponent: i32) -> Self {
        Self { mantissa, exponent, bits: mantissa.abs().bits() }
    }

    pub(super) fn from_big(integer: &BigInt, exponent: i64) -> Option<Self> {
        let exponent =
            i32::try_from(exponent).ok().filter(|exponent| exponent.unsigned_abs() < EXPONENT_LIMIT)?;
        if integer.bits() > BIT_LIMIT.into() {
            return None;
        }
        let magnitude = Mantissa::from_words(integer.iter_u64_digits());
        Some(Self::measured(
            if integer.sign() == Sign::Minus { magnitude.negated() } else { magnitude },
            exponent,
        ))
    }

    /// The mantissa and the exponent.
    pub(super) fn to_big(self) -> (BigInt, i64) {
        let magnitude = self.mantissa.abs();
        let digits: [u32; 8] =
            core::array::from_fn(|half| (magnitude.0[half / 2] >> (32 * (half % 2))) as u32);
        let sign = if self.mantissa.is_negative() { Sign::Minus } else { Sign::Plus };
        (BigInt::from_slice(sign, &digits[..magnitude.bits().div_ceil(32) as usize]), self.exponent.into())
    }

    /// The lowest words of the mantissa's magnitude, and the exponent.
    pub(super) fn magnitude<const WORDS: usize>(&self) -> (Fixed<WORDS>, i64) {
        (Fixed::from_words(self.mantissa.abs().0), self.exponent.into())
    }

    /// The power of two of the lowest bit of a number that is not zero.
    pub(super) fn lowest_place(&self) -> i64 {
        i64::from(self.exponent) + i64::from(self.mantissa.trailing_zeros())
    }

    pub(super) fn sign(&self) -> Ordering {
        self.mantissa.sign()
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub(super) fn negated(&self) -> Self {
        Self { mantissa: self.mantissa.negated(), ..*self }
    }

    pub(super) fn scaled(&self, exponent: i32) -> Self {
        Self { exponent: self.exponent + exponent, ..*self }
    }

    #[inline]
    pub(super) fn checked_times(&self, other: &Self) -> Option<Self> {
        let exponent = self.exponent + other.exponent;
        let bits = self.bits + other.bits;
        (bits <= BIT_LIMIT && exponent.unsigned_abs() < EXPONENT_LIMIT).then(|| Self {
            mantissa: self.mantissa.times(&other.mantissa),
            exponent,
            bits,
        })
    }

    #[inline]
    pub(super) fn checked_plus(&self, other: &Self) -> Option<Self> {
        // The exponent of a zero means nothing, and must not stretch the other operand.
        if other.mantissa.is_zero() {
            return Some(*self);
        }
        if self.mantissa.is_zero() {
            return Some(*other);
        }
        let (coarse, fine) = if self.exponent > other.exponent { (self, other) } else { (other, self) };
        let places = coarse.exponent.abs_diff(fine.exponent);
        let bits = fine.bits.max(coarse.bits + places) + 1;
        (bits <= BIT_LIMIT).then(|| Self {
            mantissa: coarse.mantissa.shifted_left(places).plus(&fine.mantissa),
            exponent: fine.exponent,
            bits,
        })
    }

    /// The same number with an odd mantissa and a tight bound. It must not be zero.
    fn odd(&self) -> Self {
        let zeros = self.mantissa.trailing_zeros();
        Self::measured(self.mantissa.shifted_right(zeros), self.exponent + zeros as i32)
    }

    /// See `Exact::leading`.
    pub(super) fn leading(&self) -> (u128, i64, bool) {
        if self.bits < 128 {
            let magnitude = (self.mantissa.low_words() as i128).unsigned_abs();
            return (
                magnitude << magnitude.leading_zeros(),
                i64::from(self.exponent) + i64::from(magnitude.ilog2()),
                true,
            );
        }
        let magnitude = self.mantissa.abs();
        let bits = magnitude.bits();
        let [first, second, third, fourth] = magnitude.shifted_left(256 - bits).0;
        let exponent = i64::from(self.exponent) + i64::from(bits) - 1;
        (u128::from(fourth) << 64 | u128::from(third), exponent, first | second == 0)
    }

    /// The quotient, where the odd part of the divisor is known to divide this mantissa.
    ///
    /// Hensel's division finds it from the lowest word up. It is no longer than the dividend, so it fits.
    pub(super) fn divided_by(&self, divisor: &Self) -> Self {
        let divisor = divisor.odd();
        let lowest = divisor.mantissa.0[0];
        // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the correct bits.
        let inverse = (0..5).fold(lowest, |inverse, _| {
            inverse.wrapping_mul(2_u64.wrapping_sub(inverse.wrapping_mul(lowest)))
        });
        let mut rest = self.mantissa;
        let mut quotient = Mantissa::ZERO;
        for word in 0..4 {
            let mut term = Mantissa::ZERO;
            term.0[word] = rest.0[word].wrapping_mul(inverse);
            quotient.0[word] = term.0[word];
            rest = rest.minus(&term.times(&divisor.mantissa));
        }
        Self::measured(quotient, self.exponent - divisor.exponent)
    }

    /// The greatest common divisor of the odd parts, by Stein's method. Neither number may be zero.
    pub(super) fn odd_gcd(&self, other: &Self) -> Self {
        let mut small = self.odd().mantissa.abs();
        let mut large = other.odd().mantissa.abs();
        while small.bits().max(large.bits()) > 127 {
            let gap = large.minus(&small);
            if gap.is_zero() {
                return Self::measured(small, 0);
            }
            small = if gap.is_negative() { large } else { small };
            large = gap.abs().shifted_right(gap.trailing_zeros());
        }
        let (small, large) = (small.low_words(), large.low_words());
        // One of Euclid's steps settles the usual case, in which one number divides the other.
        let (mut small, mut large) = (small.min(large), small.max(large) % small.min(large));
        while large != 0 {
            large >>= large.trailing_zeros();
            (small, large) = (small.min(large), small.abs_diff(large));
        }
        Self::from_integer(small as i128)
    }
}
