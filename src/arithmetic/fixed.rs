//! Signed integers of a few machine words, on the stack.

use core::cmp::Ordering;

use super::ring::{Ring, array_of};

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
        let mask = 0_u64.wrapping_sub(self.is_negative().into());
        Self(self.0.map(|word| word ^ mask)).minus(&Self([mask; WORDS]))
    }

    /// The length in bits of a number that is not negative.
    #[inline(always)]
    pub(crate) fn bits(&self) -> u32 {
        let top =
            |bits, (word, below): (&u64, u32)| if *word == 0 { bits } else { 64 * below + word.ilog2() + 1 };
        self.0.iter().zip(0..).fold(0, top)
    }

    /// The number must not be zero.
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
        let (mut words, fill) = (self.0, 0_u64.wrapping_sub(self.is_negative().into()));
        let above = |words: &[u64; WORDS], word: usize| if word + 1 < WORDS { words[word + 1] } else { fill };
        for _ in 0..places / 64 {
            words = array_of(|word| above(&words, word));
        }
        Self(array_of(|word| {
            ((u128::from(above(&words, word)) << 64 | u128::from(words[word])) >> (places % 64)) as u64
        }))
    }

    /// The two lowest words.
    #[inline(always)]
    pub(crate) fn low_words(&self) -> u128 {
        u128::from(self.0[1]) << 64 | u128::from(self.0[0])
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
        let mut product = [0; WORDS];
        for left in 0..WORDS {
            let mut carry = 0;
            for right in 0..WORDS - left {
                let sum = u128::from(self.0[left]) * u128::from(other.0[right])
                    + u128::from(product[left + right])
                    + carry;
                (product[left + right], carry) = (sum as u64, sum >> 64);
            }
        }
        Self(product)
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self::ZERO.minus(self)
    }
}
