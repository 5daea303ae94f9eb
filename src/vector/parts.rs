//! Eight numbers at twice the precision of a float, each with a bound on its error.

use fearless_simd::{Simd, f64x8, prelude::*};

use crate::arithmetic::Parts;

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
}
