//! Numbers from anywhere, put into vectors one by one, to be worked on at twice the precision.

use fearless_simd::{Simd, f64x8, prelude::*};

use super::lanes::{LANES, Vector};
use super::parts::VectorParts;
use crate::arithmetic::{Parts, SMALLEST_FACTOR};

/// The high parts, the low parts and the errors of `VECTORS` vectors.
pub(crate) struct Gathered<const VECTORS: usize>([[Vector; 3]; VECTORS]);

impl<const VECTORS: usize> Gathered<VECTORS> {
    pub(crate) fn new() -> Self {
        Self([[Vector([0.0; LANES]); 3]; VECTORS])
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, vector: usize, lane: usize, parts: Parts) {
        for (plane, part) in self.0[vector].iter_mut().zip(parts.to_array()) {
            plane.0[lane] = part;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn load<S: Simd>(&self, simd: S, vector: usize) -> VectorParts<S> {
        let [high, low, error] = &self.0[vector];
        VectorParts { high: high.load(simd), low: low.load(simd), error: error.load(simd) }
    }

    /// A vector times a power of two. That is exact but for underflow, which the error that is then added far
    /// exceeds. An overflow leaves a part that is not finite.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn scaled<S: Simd>(&self, simd: S, vector: usize, unit: f64) -> VectorParts<S> {
        let mut parts = [f64x8::splat(simd, 0.0); 3];
        let mut underflow = parts[0];
        for (scaled, stored) in parts.iter_mut().zip(&self.0[vector]) {
            *scaled = stored.load(simd) * unit;
            let is_whole = scaled.abs().simd_gt(f64::MIN_POSITIVE) | stored.load(simd).simd_eq(0.0);
            underflow = is_whole.select(underflow, f64x8::splat(simd, SMALLEST_FACTOR));
        }
        let [high, low, error] = parts;
        VectorParts { high, low, error: error + underflow }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector::{best_level, dispatch};

    #[test]
    fn a_part_that_rounds_up_to_the_least_normal_float_has_an_error() {
        let mut gathered = Gathered::<1>::new();
        gathered.set(0, 0, Parts::from_float((2.0 * f64::MIN_POSITIVE).next_down()));
        let [high, error] = dispatch!(best_level(), simd => {
            let scaled = gathered.scaled(simd, 0, 0.5);
            [scaled.high.to_array()[0], scaled.error.to_array()[0]]
        });
        assert!(high == f64::MIN_POSITIVE && error > 0.0);
    }
}
