//! What the solver asks of an arithmetic: every answer that it gives is true, and it may give none.

use core::cmp::Ordering;
use core::fmt::Debug;

use super::ring::Ring;
use crate::number::Values;

/// What a float lacks of the number that it stands for: `low`, to within `error`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Remainder {
    pub(crate) low: f64,
    pub(crate) error: f64,
}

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

    /// What the float `nearest`, which is finite, lacks of the quotient.
    fn remainder(&self, divisor: &Self, nearest: f64) -> Option<Remainder>;
}

pub(crate) fn sum_of_products<'a, R: Certified + 'a>(terms: impl Iterator<Item = (&'a R, &'a R)>) -> R {
    let mut sum = R::ZERO;
    for (left, right) in terms {
        sum.add_product(left, right);
    }
    sum
}
