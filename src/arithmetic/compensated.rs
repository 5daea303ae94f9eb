//! Sums of products at twice the precision, for one float or a vector of them.

use core::ops::{Add, Mul, Sub};

use fearless_simd::{Simd, f64x8, prelude::*};

use super::estimate::Estimate;
use crate::number::power_of_two;

/// Factors that are zero or at least this large have a product whose tail does not underflow: both
/// are multiples of 2⁻⁵⁰², so every partial product is a multiple of 2⁻¹⁰⁰⁴.
pub(crate) const SMALLEST_FACTOR: f64 = power_of_two(-450);

/// One float or several, with the same arithmetic.
pub(crate) trait Lanes: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn magnitude(self) -> Self;
    /// As many copies of `value` as `self` has lanes.
    fn filled(self, value: f64) -> Self;
}

impl Lanes for f64 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn filled(self, value: f64) -> Self {
        value
    }
}

impl<S: Simd> Lanes for f64x8<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn filled(self, value: f64) -> Self {
        Self::splat(self.simd, value)
    }
}

/// Knuth's error-free sum: the rounded sum, and exactly what it lacks.
#[cfg_attr(not(debug_assertions), inline(always))]
fn two_sum<V: Lanes>(left: V, right: V) -> (V, V) {
    let sum = left + right;
    let right_part = sum - left;
    (sum, (left - (sum - right_part)) + (right - right_part))
}

/// Veltkamp's split into two halves whose products are exact.
#[cfg_attr(not(debug_assertions), inline(always))]
fn split<V: Lanes>(value: V) -> (V, V) {
    let scaled = value * value.filled(134_217_729.0);
    let high = scaled - (scaled - value);
    (high, value - high)
}

/// Dekker's error-free product. It needs no fused multiply-add, so every CPU gives the same bits.
#[cfg_attr(not(debug_assertions), inline(always))]
fn two_product<V: Lanes>(left: V, right: V) -> (V, V) {
    let product = left * right;
    let ((left_high, left_low), (right_high, right_low)) = (split(left), split(right));
    let tail = (left_high * right_high - product) + left_high * right_low + left_low * right_high;
    (product, tail + left_low * right_low)
}

/// A sum that differs from `high + low` only by terms whose magnitudes were added to `lost`.
///
/// Every step is error-free, provided that factors respect [`SMALLEST_FACTOR`]. An overflow leaves an
/// infinity or NaN in a tail, and every tail reaches `lost`.
#[derive(Clone, Copy)]
pub(crate) struct Sum<V> {
    high: V,
    low: V,
    lost: V,
}

impl<V: Lanes> Sum<V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(high: V, low: V) -> Self {
        Self { high, low, lost: high.filled(0.0) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_product(&mut self, left: V, right: V) {
        let (product, product_tail) = two_product(left, right);
        let (high, sum_tail) = two_sum(self.high, product);
        self.high = high;
        self.add_small(sum_tail);
        self.add_small(product_tail);
    }

    /// Adds a product that is expected to be about as small as `low`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_small_product(&mut self, left: V, right: V) {
        let (product, tail) = two_product(left, right);
        self.add_small(product);
        self.lose(tail);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_small(&mut self, term: V) {
        let (low, tail) = two_sum(self.low, term);
        self.low = low;
        self.lose(tail);
    }

    /// Allows for an unknown term no larger than this one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lose(&mut self, term: V) {
        self.lost = self.lost + term.magnitude();
    }

    /// `high + low` rounded once, and a bound on all other error: zero if there was none.
    ///
    /// Doubling `lost` covers the roundings in its own sum. A total beyond the bound has the right sign.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn total(self) -> (V, V) {
        (self.high + self.low, self.lost + self.lost)
    }
}

impl Sum<f64> {
    /// The total, with a magnitude at which all its error counts as one rounding.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn estimate(self) -> Estimate {
        let (value, lost) = self.total();
        Estimate { value, magnitude: value.abs() + lost * power_of_two(53) }
    }
}
