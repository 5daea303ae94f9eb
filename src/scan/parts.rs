//! Eight numbers at twice the precision of a float, each with a bound on its error.

use fearless_simd::{Simd, f64x8, prelude::*};

use super::lanes::Vector;
use crate::arithmetic::{Ring, SMALLEST_FACTOR, Sum};

/// Each number is within `error` of `high + low`, up to the rounding of `error` itself. That is under 2⁻⁴⁰
/// of it after the operations of any row, and a verdict allows for twice the error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parts<S: Simd> {
    pub(crate) high: f64x8<S>,
    pub(crate) low: f64x8<S>,
    pub(super) error: f64x8<S>,
}

impl<S: Simd> Parts<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(high: f64x8<S>, low: f64x8<S>) -> Self {
        Self { high, low, error: f64x8::splat(high.simd, 0.0) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn stored(&self) -> [Vector; 3] {
        [Vector(self.high.to_array()), Vector(self.low.to_array()), Vector(self.error.to_array())]
    }

    /// The high and the low part, times a power of two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn scaled(&self, unit: f64) -> [f64x8<S>; 2] {
        [self.high * unit, self.low * unit]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_sum(sum: Sum<f64x8<S>>) -> Self {
        let (high, low, error) = sum.parts();
        Self { high, low, error }
    }

    /// Infinity in each lane where a product with some part could underflow, and zero in the others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn underflow(&self) -> f64x8<S> {
        let mut bound = f64x8::splat(self.high.simd, 0.0);
        for part in [self.high, self.low, self.error] {
            let is_safe = part.abs().simd_ge(SMALLEST_FACTOR) | part.simd_eq(0.0);
            bound = is_safe.select(bound, f64x8::splat(part.simd, f64::INFINITY));
        }
        bound
    }
}

impl<S: Simd> Ring for Parts<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = Sum::new(self.high, self.low);
        sum.add(other.high);
        sum.add_small(other.low);
        sum.lose(self.error + other.error);
        Self::from_sum(sum)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times(&self, other: &Self) -> Self {
        let zero = f64x8::splat(self.high.simd, 0.0);
        let mut sum = Sum::new(zero, zero);
        sum.add_product(self.high, other.high);
        sum.add_small_product(self.high, other.low);
        sum.add_small_product(self.low, other.high);
        sum.lose(self.low * other.low);
        sum.lose(self.error * (other.high.abs() + other.low.abs() + other.error));
        sum.lose(other.error * (self.high.abs() + self.low.abs()));
        sum.lose(self.underflow() + other.underflow());
        Self::from_sum(sum)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn negated(&self) -> Self {
        Self { high: -self.high, low: -self.low, error: self.error }
    }
}
