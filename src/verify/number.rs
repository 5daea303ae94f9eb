//! The verifier's arithmetics.

use crate::number::Values;

/// An arithmetic in which rows are read.
pub(super) trait Number: Clone {
    /// The entry must be finite.
    fn read(values: Values<'_>, index: usize) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn magnitude(&self) -> Self;

    /// The float must be finite.
    fn from_float(value: f64) -> Self {
        Self::read(Values::F64(&[value]), 0)
    }
}

impl Number for f64 {
    #[inline]
    fn read(values: Values<'_>, index: usize) -> Self {
        values.approximate(index).0
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn negated(&self) -> Self {
        -self
    }

    fn magnitude(&self) -> Self {
        self.abs()
    }
}
