//! The lowest digits of an exact number, which are all that a small result needs.

use core::cmp::Ordering;

use super::fixed::Fixed;
use super::ring::Ring;

/// An integer times 2^`exponent`, below 2^`ceiling` in size. `digits` is the integer modulo 2^(64·`WORDS`).
///
/// Sums, products and shifts to the left all commute with the modulus, so the digits stay right however often
/// they wrap. A result that is known to fit them is therefore exact. A filter that gives up shows just that:
/// the result is some 50 bits shorter than its terms.
///
/// The exponent and the ceiling wrap too, and the caller shows that they did not. Let those of the inputs be
/// below 2²¹ in size. By induction, those of a value that counts k as a `Filtered` number are at most
/// 2²¹·(k + 1), and no value that leads to it counts more. For k ≤ 2²⁶ that is far from wrapping.
#[derive(Clone, Copy, Debug)]
pub struct Residue<const WORDS: usize> {
    digits: Fixed<WORDS>,
    exponent: i64,
    ceiling: i64,
}

impl<const WORDS: usize> Residue<WORDS> {
    const BITS: u64 = 64 * WORDS as u64;

    /// `integer`·2^(`places` + `exponent`), for an integer below 2⁶⁴ in size. Terms that have been given one
    /// exponent are added without a shift.
    #[inline(always)]
    pub(crate) fn new(integer: i128, places: u64, exponent: i64, ceiling: i64) -> Self {
        let digits = if places < 64 {
            Fixed::from_i128(integer << places)
        } else {
            Self::shifted(Fixed::from_i128(integer), places)
        };
        Self { digits, exponent, ceiling }
    }

    pub(super) fn from_digits(digits: Fixed<WORDS>, exponent: i64, ceiling: i64) -> Self {
        Self { digits, exponent, ceiling }
    }

    pub(super) fn ceiling(&self) -> i64 {
        self.ceiling
    }

    /// The same number with the least ceiling, and its sign, if it fits its digits.
    pub(crate) fn measured(&self) -> Option<(Self, Ordering)> {
        let sign = self.sign(None)?;
        Some((Self { ceiling: self.exponent + i64::from(self.digits.abs().bits()), ..*self }, sign))
    }

    #[inline(always)]
    pub(crate) fn from_i32(integer: i32) -> Self {
        let bits = 32 - integer.unsigned_abs().leading_zeros();
        Self::new(integer.into(), 0, 0, bits.into())
    }

    /// The sign, if the number fits its digits with a bit to spare for that. It may be known to be below
    /// 2^`ceiling` in size.
    #[inline(always)]
    pub(crate) fn sign(&self, ceiling: Option<i64>) -> Option<Ordering> {
        let ceiling = ceiling.map_or(self.ceiling, |known| known.min(self.ceiling));
        (ceiling.wrapping_sub(self.exponent) < Self::BITS as i64).then(|| self.digits.sign())
    }

    #[cold]
    #[inline(never)]
    fn shifted(digits: Fixed<WORDS>, places: u64) -> Fixed<WORDS> {
        if places < Self::BITS { digits.shifted_left(places as u32) } else { Fixed::ZERO }
    }

    #[inline(always)]
    fn sum(&self, other: &Self, add: impl Fn(&Fixed<WORDS>, &Fixed<WORDS>) -> Fixed<WORDS>) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let aligned = |term: &Self| Self::shifted(term.digits, term.exponent.abs_diff(exponent));
        let digits = if self.exponent == other.exponent {
            add(&self.digits, &other.digits)
        } else {
            add(&aligned(self), &aligned(other))
        };
        Self { digits, exponent, ceiling: self.ceiling.max(other.ceiling).wrapping_add(1) }
    }
}

impl<const WORDS: usize> Ring for Residue<WORDS> {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.sum(other, Fixed::plus)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.sum(other, Fixed::minus)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self {
            digits: self.digits.times(&other.digits),
            exponent: self.exponent.wrapping_add(other.exponent),
            ceiling: self.ceiling.wrapping_add(other.ceiling),
        }
    }

    #[inline]
    fn negated(&self) -> Self {
        Self { digits: self.digits.negated(), ..*self }
    }
}
