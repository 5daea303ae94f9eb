//! Sums and products that lose nothing, for one float or a vector of them.

use core::ops::{Add, Mul, Neg, Sub};

use fearless_simd::{Simd, f64x8, prelude::*};

use super::ring::Ring;
use crate::number::power_of_two;

/// Factors that are zero or at least this large have a product whose tail does not underflow: both
/// are multiples of 2⁻⁵⁰², so every partial product is a multiple of 2⁻¹⁰⁰⁴.
pub(crate) const SMALLEST_FACTOR: f64 = power_of_two(-450);

/// One float or several, with the same arithmetic.
pub trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    fn magnitude(self) -> Self;
    /// As many copies of `value` as `self` has lanes.
    fn filled(self, value: f64) -> Self;
    /// 1 or −1.
    fn unit(self) -> Self;
    /// 1 where a number is neither zero nor at least [`SMALLEST_FACTOR`] in size, and elsewhere 0.
    fn is_unsafe_factor(self) -> Self;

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

    #[inline]
    fn is_unsafe_factor(self) -> Self {
        f64::from((self.abs() < SMALLEST_FACTOR) & (self != 0.0))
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
    fn is_unsafe_factor(self) -> Self {
        (self.abs().simd_ge(SMALLEST_FACTOR) | self.simd_eq(0.0)).select(self.filled(0.0), self.filled(1.0))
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
