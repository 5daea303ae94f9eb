//! What the solver asks of an arithmetic: every answer that it gives is true, and it may give none.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt::Debug;

use super::parts::Parts;
use super::ring::Ring;
use crate::number::Values;

/// Exact numbers, or balls that enclose them. Where a method gives `None`, the caller tries more precision.
pub(crate) trait Certified: Ring + Debug {
    const ZERO: Self;

    /// The float must be finite.
    fn from_float(value: f64) -> Self;

    /// The entry must be finite.
    fn from_entry(values: Values<'_>, index: usize) -> Self;

    fn certain_sign(&self) -> Option<Ordering>;

    /// Whether the number is known to be zero.
    fn is_zero(&self) -> bool;

    /// Whether the number is held off the heap.
    fn is_fixed(&self) -> bool;

    /// Roughly the binary logarithm of the magnitude, for choosing among numbers. It is −∞ for zero.
    fn log_size(&self) -> f64;

    /// Times 2 to this power.
    fn scaled(&self, exponent: i64) -> Self;

    fn add_product(&mut self, left: &Self, right: &Self);

    /// The quotient rounded to nearest-even, and infinite past the range. The divisor must not be zero.
    fn certain_rounding(&self, divisor: &Self) -> Option<f64>;

    /// The quotient as parts, of which the high one is this finite float.
    fn parts_over(&self, divisor: &Self, high: f64) -> Option<Parts>;
}

/// What a guess and its proof share. A sign may be in doubt, or in plain floats even wrong.
pub(crate) trait Signed: Ring {
    fn number(value: f64) -> Self;

    fn signum(&self) -> Option<Ordering>;
}

impl Signed for f64 {
    #[inline]
    fn number(value: f64) -> Self {
        value
    }

    #[inline]
    fn signum(&self) -> Option<Ordering> {
        self.partial_cmp(&0.0)
    }
}

impl<R: Certified> Signed for R {
    #[inline]
    fn number(value: f64) -> Self {
        R::from_float(value)
    }

    #[inline]
    fn signum(&self) -> Option<Ordering> {
        self.certain_sign()
    }
}

pub(crate) fn sum_of_products<'a, R: Certified + 'a>(terms: impl Iterator<Item = (&'a R, &'a R)>) -> R {
    let mut sum = R::ZERO;
    for (left, right) in terms {
        sum.add_product(left, right);
    }
    sum
}

/// Denominators multiply, so the terms are added in pairs, then pairs of pairs, and so on.
pub(crate) fn sum_in_pairs<R: Certified>(terms: impl Iterator<Item = R>) -> R {
    let mut sums: Vec<R> = Vec::new();
    for (count, term) in (1_usize..).zip(terms) {
        let earlier = sums.drain(sums.len() - count.trailing_zeros() as usize..).rev();
        let sum = earlier.fold(term, |sum, other| sum.plus(&other));
        sums.push(sum);
    }
    sums.iter().rev().fold(R::ZERO, |total, sum| total.plus(sum))
}

/// Evaluates an `Option` with `R` as ball arithmetic, and if that leaves a doubt, as exact numbers.
macro_rules! certify {
    ($arithmetic:ident => $work:expr) => {{
        let in_balls = {
            type $arithmetic = $crate::arithmetic::Ball<4>;
            $work
        };
        let exactly = || {
            type $arithmetic = $crate::arithmetic::Exact;
            $work
        };
        in_balls.or_else(exactly).unwrap_or_else(|| unreachable!("exact numbers leave no doubt"))
    }};
}
pub(crate) use certify;
