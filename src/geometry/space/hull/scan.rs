//! Comparing a word of sites with a few planes, by the float filter on vectors.

use fearless_simd::{Level, Simd, f64x8, prelude::*};

use super::plane::Plane;
use super::sites::Site;
use crate::arithmetic::{Filtered, array_of};
use crate::rows::load_whole;
use crate::vector::{LANES, Vector, WORD, dispatch};

const VECTORS: usize = WORD / LANES;

/// Up to 64 sites, and what a scan has found out about them.
pub(super) struct Word<const D: usize> {
    pub(super) len: usize,
    pub(super) indices: [usize; WORD],
    pub(super) floats: [[f64; D]; WORD],
    columns: [[Vector; D]; VECTORS],
    planes: [Vector; VECTORS],
    heights: [Vector; VECTORS],
}

/// A bit for each site of a word. The others are below every plane.
pub(super) struct Verdicts {
    pub(super) above: u64,
    pub(super) doubtful: u64,
}

impl<const D: usize> Word<D> {
    pub(super) fn new() -> Self {
        let zero = Vector([0.0; LANES]);
        Self {
            len: 0,
            indices: [0; _],
            floats: [[0.0; D]; _],
            columns: [[zero; D]; _],
            planes: [zero; _],
            heights: [zero; _],
        }
    }

    /// For a site that is above a plane: the number of that plane, and about how far.
    #[inline]
    pub(super) fn above(&self, place: usize) -> (usize, f64) {
        let [plane, height] =
            [&self.planes, &self.heights].map(|vectors| vectors[place / LANES].0[place % LANES]);
        (plane as u32 as usize, height)
    }

    #[inline]
    pub(super) fn site(&self, place: usize) -> Site<D> {
        Site { floats: self.floats[place], index: self.indices[place] as u32 }
    }

    /// The word must not be empty.
    pub(super) fn scan(&mut self, level: Level, planes: &[Plane<Filtered, D>], are_exact: bool) -> Verdicts {
        let (above, below) = dispatch!(level, simd => self.mark(simd, planes, are_exact));
        let all = u64::MAX >> (WORD - self.len);
        Verdicts { above: above & all, doubtful: !(above | below) & all }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd>(&mut self, simd: S, planes: &[Plane<Filtered, D>], are_exact: bool) -> (u64, u64) {
        let zero = f64x8::splat(simd, 0.0);
        let vectors = self.len.div_ceil(LANES);
        let mut columns = [zero; D];
        for vector in 0..vectors {
            load_whole(simd, self.floats[vector * LANES..].as_flattened(), D, &mut columns);
            self.columns[vector] = array_of(
                #[inline(always)]
                |axis| Vector(columns[axis].to_array()),
            );
        }
        let mut above = 0;
        let mut below = u64::MAX;
        // With the planes outside, the counts of roundings are worked out once for each.
        for (number, plane) in planes.iter().enumerate() {
            let plane = plane.splat(zero);
            let number = f64x8::splat(simd, f64::from(number as u32));
            let mut below_this = 0;
            for vector in 0..vectors.min(VECTORS) {
                let height = plane.height(&array_of(
                    #[inline(always)]
                    |axis| {
                        let floats = self.columns[vector][axis].load(simd);
                        if are_exact { Filtered::exact(floats) } else { Filtered::approximate(floats) }
                    },
                ));
                let bound = height.bound();
                let are_above = height.value().simd_gt(bound);
                above |= are_above.to_bitmask() << (vector * LANES);
                below_this |= height.value().simd_lt(-bound).to_bitmask() << (vector * LANES);
                let [planes, heights] = [&mut self.planes[vector], &mut self.heights[vector]];
                // Adding zero keeps these from becoming masked stores, which are very slow on some AMD CPUs.
                planes.0 = are_above.select(number, planes.load(simd) + 0.0).to_array();
                heights.0 = are_above.select(height.value(), heights.load(simd) + 0.0).to_array();
            }
            below &= below_this;
        }
        (above, below)
    }
}
