//! Eight numbers at twice the precision of a float, each with a bound on its error.

use fearless_simd::{Simd, f64x8, mask64x8, prelude::*};

use crate::arithmetic::{Parts, Ring, SMALLEST_FACTOR};
use crate::number::power_of_two;

/// Each number is within `error` of `high + low`, up to the rounding of `error` itself. That is under 2⁻⁴⁰
/// of it after the operations of any row, and a verdict allows for twice the error.
pub(crate) type VectorParts<S> = Parts<f64x8<S>>;

impl<S: Simd> VectorParts<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn splat(simd: S, value: f64) -> Self {
        Self::new(f64x8::splat(simd, value), f64x8::splat(simd, 0.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn splat_parts(simd: S, Parts { high, low, error }: Parts) -> Self {
        Self {
            high: f64x8::splat(simd, high),
            low: f64x8::splat(simd, low),
            error: f64x8::splat(simd, error),
        }
    }

    /// A mask of the lanes in which no product with a part of another such number underflows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn are_safe_factors(&self) -> mask64x8<S> {
        is_safe_factor(self.high) & is_safe_factor(self.low) & is_safe_factor(self.error)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_safe_factor<S: Simd>(part: f64x8<S>) -> mask64x8<S> {
    part.abs().simd_ge(SMALLEST_FACTOR) | part.simd_eq(0.0)
}

impl<S: Simd> Ring for VectorParts<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = Parts::new(self.high, self.low);
        sum.add(other.high);
        sum.add_small(other.low);
        sum.lose(self.error + other.error);
        sum.normalised()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times(&self, other: &Self) -> Self {
        let zero = f64x8::splat(self.high.simd, 0.0);
        let mut sum = Parts::new(zero, zero);
        sum.add_product(self.high, other.high);
        sum.add_small_product(self.high, other.low);
        sum.add_small_product(self.low, other.high);
        sum.lose(self.low * other.low);
        sum.lose(self.error * (other.high.abs() + other.low.abs() + other.error));
        sum.lose(other.error * (self.high.abs() + self.low.abs()));
        // Each of the products above loses at most 2⁻¹⁰⁷² to underflow.
        let is_safe = self.are_safe_factors() & other.are_safe_factors();
        sum.lose(is_safe.select(zero, zero + power_of_two(-1000)));
        sum.normalised()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn negated(&self) -> Self {
        Parts::negated(*self)
    }
}
