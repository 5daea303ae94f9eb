//! Sums of products at twice the precision, for one float or a vector of them.

use core::ops::{Add, Mul, Neg, Sub};

use fearless_simd::{Simd, f64x8, prelude::*};

use super::estimate::Estimate;
use super::parts::Parts;
use super::ring::Ring;
use crate::number::power_of_two;

/// Factors that are zero or at least this large have a product whose tail does not underflow: both
/// are multiples of 2⁻⁵⁰², so every partial product is a multiple of 2⁻¹⁰⁰⁴.
pub(crate) const SMALLEST_FACTOR: f64 = power_of_two(-450);

/// One float or several, with the same arithmetic.
pub(crate) trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    fn magnitude(self) -> Self;
    /// As many copies of `value` as `self` has lanes.
    fn filled(self, value: f64) -> Self;
    /// 1 or −1.
    fn unit(self) -> Self;

    /// `self · other − product` with one rounding, if the CPU has an instruction for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fused_tail(self, _other: Self, _product: Self) -> Option<Self> {
        None
    }
}

impl Lanes for f64 {
    #[inline]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[inline]
    fn filled(self, value: f64) -> Self {
        value
    }

    #[inline]
    fn unit(self) -> Self {
        1.0_f64.copysign(self)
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unit(self) -> Self {
        self.filled(1.0).copysign(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fused_tail(self, other: Self, product: Self) -> Option<Self> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let is_fused = self.simd.level().as_avx2().is_some();
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let is_fused = cfg!(target_arch = "aarch64");
        if is_fused { Some(self.mul_sub_precise(other, product)) } else { None }
    }
}

/// Plain floats in eight lanes.
impl<S: Simd> Ring for f64x8<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn minus(&self, other: &Self) -> Self {
        *self - *other
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times(&self, other: &Self) -> Self {
        *self * *other
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn negated(&self) -> Self {
        -*self
    }
}

/// Knuth's error-free sum: the rounded sum, and exactly what it lacks.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn two_sum<V: Lanes>(left: V, right: V) -> (V, V) {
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

/// The rounded product, and exactly what it lacks: by a fused multiply-add, or else by Dekker's method.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn two_product<V: Lanes>(left: V, right: V) -> (V, V) {
    let product = left * right;
    if let Some(tail) = left.fused_tail(right, product) {
        return (product, tail);
    }
    let (left_high, left_low) = split(left);
    let (right_high, right_low) = split(right);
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
        self.add(product);
        self.add_small(product_tail);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(&mut self, term: V) {
        let (high, tail) = two_sum(self.high, term);
        self.high = high;
        self.add_small(tail);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn negated(self) -> Self {
        let minus_one = self.high.filled(-1.0);
        Self { high: self.high * minus_one, low: self.low * minus_one, lost: self.lost }
    }

    /// Takes the magnitude. Rounding keeps the sign of `high + low`, and two magnitudes differ by no more
    /// than their numbers do, so `lost` stays a bound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn make_positive(&mut self) {
        let unit = (self.high + self.low).unit();
        self.high = self.high * unit;
        self.low = self.low * unit;
    }

    /// Adds a product that is expected to be about as small as `low`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_small_product(&mut self, left: V, right: V) {
        let (product, tail) = two_product(left, right);
        self.add_small(product);
        self.lose(tail);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_small(&mut self, term: V) {
        let (low, tail) = two_sum(self.low, term);
        self.low = low;
        self.lose(tail);
    }

    /// Allows for an unknown term no larger than this one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lose(&mut self, term: V) {
        self.lost = self.lost + term.magnitude();
    }

    /// The nearest float to `high + low`, exactly what that lacks, and the sum of what was lost.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn parts(self) -> Parts<V> {
        let (high, low) = two_sum(self.high, self.low);
        Parts { high, low, error: self.lost }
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
