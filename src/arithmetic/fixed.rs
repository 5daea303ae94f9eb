//! Signed integers of a few machine words, on the stack.
//!
//! `bnum` and `crypto-bigint` offer such a type, and both were timed on the predicates' determinants. At 3,
//! 4 and 5 words this one took 13, 33 and 138 ns, `bnum` 0.14 took 16, 56 and 767 ns, and `crypto-bigint` 0.7
//! took 21, 47 and 194 ns. It is also short enough to spare every caller a dependency.

use core::cmp::Ordering;

use super::ring::{Ring, array_of};
use crate::number::power_of_two;

/// An integer in two's complement, least significant word first.
///
/// Arithmetic wraps, so a result is exact if it fits, whatever happened on the way. Each caller shows
/// that its results do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fixed<const WORDS: usize>(pub(crate) [u64; WORDS]);

impl<const WORDS: usize> Fixed<WORDS> {
    pub(crate) const ZERO: Self = Self([0; WORDS]);

    #[inline(always)]
    pub(crate) fn from_i128(value: i128) -> Self {
        Self(array_of(|word| (value >> (64 * word).min(127)) as u64))
    }

    /// From words that start with the least significant. Those past the width are dropped.
    pub(super) fn from_words(words: impl IntoIterator<Item = u64>) -> Self {
        let mut number = Self::ZERO;
        number.0.iter_mut().zip(words).for_each(|(word, digit)| *word = digit);
        number
    }

    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    pub(crate) fn is_negative(&self) -> bool {
        (self.0[WORDS - 1] as i64) < 0
    }

    #[inline(always)]
    pub(crate) fn sign(&self) -> Ordering {
        (i8::from(!self.is_zero()) - 2 * i8::from(self.is_negative())).cmp(&0)
    }

    #[inline(always)]
    pub(crate) fn abs(&self) -> Self {
        self.negated_if(self.is_negative())
    }

    /// Without a branch, since signs are hard to predict.
    #[inline(always)]
    pub(super) fn negated_if(&self, condition: bool) -> Self {
        let mask = 0_u64.wrapping_sub(condition.into());
        Self(array_of(|word| self.0[word] ^ mask)).minus(&Self([mask; WORDS]))
    }

    /// The length in bits of a number that is not negative.
    #[inline(always)]
    pub(crate) fn bits(&self) -> u32 {
        let top =
            |bits, (word, below): (&u64, u32)| if *word == 0 { bits } else { 64 * below + word.ilog2() + 1 };
        self.0.iter().zip(0..).fold(0, top)
    }

    /// For zero, the whole width.
    #[inline(always)]
    pub(crate) fn trailing_zeros(&self) -> u32 {
        self.0.iter().rev().fold(0, |zeros, &word| if word == 0 { zeros + 64 } else { word.trailing_zeros() })
    }

    /// Times 2 to a power below the width.
    #[inline(always)]
    pub(crate) fn shifted_left(&self, places: u32) -> Self {
        let mut words = self.0;
        for _ in 0..places / 64 {
            words = array_of(|word| if word == 0 { 0 } else { words[word - 1] });
        }
        let pair =
            |word: usize| u128::from(words[word]) << 64 | if word == 0 { 0 } else { words[word - 1].into() };
        Self(array_of(|word| (pair(word) << (places % 64) >> 64) as u64))
    }

    /// Divided by 2 to a power below the width, and rounded down.
    #[inline(always)]
    pub(crate) fn shifted_right(&self, places: u32) -> Self {
        let mut words = self.0;
        let fill = 0_u64.wrapping_sub(self.is_negative().into());
        let above = |words: &[u64; WORDS], word: usize| if word + 1 < WORDS { words[word + 1] } else { fill };
        for _ in 0..places / 64 {
            words = array_of(|word| above(&words, word));
        }
        Self(array_of(|word| {
            ((u128::from(above(&words, word)) << 64 | u128::from(words[word])) >> (places % 64)) as u64
        }))
    }

    /// A float within `WORDS` roundings of the number, for fewer than 16 words. The words of the magnitude
    /// are not negative, so their errors are not magnified.
    #[inline(always)]
    pub(crate) fn approximate(&self) -> f64 {
        let [lower @ .., top] = &self.abs().0[..] else { return 0.0 };
        let magnitude =
            lower.iter().rev().fold(*top as f64, |high, &word| high * power_of_two(64) + word as f64);
        f64::from_bits(magnitude.to_bits() | self.0[WORDS - 1] & 1 << 63)
    }

    /// The two lowest words.
    #[inline(always)]
    pub(crate) fn low_words(&self) -> u128 {
        u128::from(self.0[1]) << 64 | u128::from(self.0[0])
    }

    /// The product, from only the words that the magnitudes use. Long factors are mostly far from full.
    #[inline(never)]
    fn long_product(&self, other: &Self) -> Self {
        let (left, right) = (self.abs(), other.abs());
        let used = |number: &Self| number.0.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        let product = left.product(&right, used(&left), used(&right));
        if self.is_negative() == other.is_negative() { product } else { product.negated() }
    }

    /// Schoolbook multiplication of this many of the lowest words of each factor.
    #[inline(always)]
    pub(super) fn product(&self, other: &Self, left_words: usize, right_words: usize) -> Self {
        let mut product = [0; WORDS];
        for left in 0..left_words {
            let mut carry = 0;
            for right in 0..right_words.min(WORDS - left) {
                // At most (2⁶⁴ − 1)² + 2·(2⁶⁴ − 1), which is 2¹²⁸ − 1, so it never wraps.
                let sum = (u128::from(self.0[left]) * u128::from(other.0[right]))
                    .wrapping_add(product[left + right].into())
                    .wrapping_add(carry);
                product[left + right] = sum as u64;
                carry = sum >> 64;
            }
            if let Some(top) = product.get_mut(left + right_words) {
                *top = carry as u64;
            }
        }
        Self(product)
    }

    /// The upper half of the whole product of two numbers that are not negative, and whether the lower half
    /// is zero.
    #[inline(always)]
    pub(super) fn upper_product(&self, other: &Self) -> (Self, bool) {
        let mut upper = [0; WORDS];
        let mut dropped = 0;
        for factor in self.0 {
            let mut carry = 0;
            for word in 0..WORDS {
                // As in `product`, this never wraps.
                let sum = (u128::from(factor) * u128::from(other.0[word]))
                    .wrapping_add(upper[word].into())
                    .wrapping_add(carry);
                match word.checked_sub(1) {
                    Some(lower) => upper[lower] = sum as u64,
                    None => dropped |= sum as u64,
                }
                carry = sum >> 64;
            }
            upper[WORDS - 1] = carry as u64;
        }
        (Self(upper), dropped == 0)
    }

    /// Adds or subtracts word by word, with `step` giving each word and its carry.
    #[inline(always)]
    fn carried(&self, other: &Self, step: impl Fn(u64, u64) -> (u64, bool)) -> Self {
        let mut carry = false;
        Self(array_of(|word| {
            let (partial, first) = step(self.0[word], other.0[word]);
            let (whole, second) = step(partial, carry.into());
            carry = first | second;
            whole
        }))
    }
}

impl<const WORDS: usize> Ring for Fixed<WORDS> {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        self.carried(other, u64::overflowing_add)
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self.carried(other, u64::overflowing_sub)
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        if WORDS > 8 { self.long_product(other) } else { self.product(other, WORDS, WORDS) }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self::ZERO.minus(self)
    }
}
