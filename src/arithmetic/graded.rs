//! Fixed-width integers that take more words as their degree grows.

use core::cmp::Ordering;

use super::fixed::Fixed;
use super::ring::{Ring, array_of};

/// An integer in two's complement in the lowest `words` of a [`Fixed`]. The other words mean nothing.
///
/// A product has the words of both its factors, which must not exceed `WORDS`. Terms of a sum must have
/// equally many, as they do in a homogeneous formula, and the caller shows that the sum fits them. Once a
/// formula is inlined each length is a constant, so no instruction is spent on the words above it.
#[derive(Clone, Copy)]
pub(crate) struct Graded<const WORDS: usize> {
    digits: Fixed<WORDS>,
    words: usize,
}

impl<const WORDS: usize> Graded<WORDS> {
    /// The value must fit this many words.
    #[inline(always)]
    pub(crate) fn new(value: i128, words: usize) -> Self {
        Self { digits: Fixed::from_i128(value), words }
    }

    /// The number must use all `WORDS`.
    #[inline(always)]
    pub(crate) fn sign(&self) -> Ordering {
        debug_assert_eq!(self.words, WORDS);
        self.digits.sign()
    }

    /// See [`Fixed::approximate`]. The number must use all `WORDS`.
    #[inline(always)]
    pub(crate) fn approximate(&self) -> f64 {
        debug_assert_eq!(self.words, WORDS);
        self.digits.approximate()
    }

    /// What reading this number as unsigned adds to its product with the other: if it is negative, the
    /// other moved up by this one's length.
    #[inline(always)]
    fn excess(&self, other: &Self) -> Fixed<WORDS> {
        let mask = (self.digits.0[self.words - 1] as i64 >> 63) as u64;
        Fixed(array_of(|word| if word < self.words { 0 } else { other.digits.0[word - self.words] & mask }))
    }
}

impl<const WORDS: usize> Ring for Graded<WORDS> {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        debug_assert_eq!(self.words, other.words);
        Self { digits: self.digits.plus(&other.digits), words: self.words }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        debug_assert_eq!(self.words, other.words);
        Self { digits: self.digits.minus(&other.digits), words: self.words }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let words = self.words + other.words;
        if words == 2 {
            return Self::new(
                i128::from(self.digits.0[0] as i64) * i128::from(other.digits.0[0] as i64),
                words,
            );
        }
        let unsigned = self.digits.product(&other.digits, self.words, other.words);
        Self { digits: unsigned.minus(&self.excess(other)).minus(&other.excess(self)), words }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { digits: self.digits.negated(), words: self.words }
    }
}
