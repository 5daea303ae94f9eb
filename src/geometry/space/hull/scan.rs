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
        Self { len: 0, indices: [0; _], floats: [[0.0; D]; _], planes: [zero; _], heights: [zero; _] }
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
        let (above, below) = dispatch!(level, simd => {
            // In each branch the counts of roundings are constants.
            if are_exact { self.mark::<_, true>(simd, planes) } else { self.mark::<_, false>(simd, planes) }
        });
        let all = u64::MAX >> (WORD - self.len);
        Verdicts { above: above & all, doubtful: !(above | below) & all }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd, const ARE_EXACT: bool>(&mut self, simd: S, planes: &[Plane<Filtered, D>]) -> (u64, u64) {
        let zero = f64x8::splat(simd, 0.0);
        let mut above = 0;
        let mut below = 0;
        for vector in 0..self.len.div_ceil(LANES).min(VECTORS) {
            let mut columns = [zero; D];
            load_whole(simd, self.floats[vector * LANES..].as_flattened(), D, &mut columns);
            let sites = array_of(
                #[inline(always)]
                |axis| {
                    if ARE_EXACT {
                        Filtered::exact(columns[axis])
                    } else {
                        Filtered::approximate(columns[axis])
                    }
                },
            );
            // Only its counts of roundings are used, so this takes no time.
            let like = Plane::through(&[sites; 3]);
            // With the planes inside, these stay in registers.
            let mut numbers = zero;
            let mut heights = zero;
            let mut are_below = zero.simd_eq(zero);
            for (number, plane) in planes.iter().enumerate() {
                let height = plane.splat(&like).height(&sites);
                let bound = height.bound();
                let are_above = height.value().simd_gt(bound);
                numbers = are_above.select(f64x8::splat(simd, f64::from(number as u32)), numbers);
                heights = are_above.select(height.value(), heights);
                are_below &= height.value().simd_lt(-bound);
            }
            self.planes[vector] = Vector(numbers.to_array());
            self.heights[vector] = Vector(heights.to_array());
            // A height that beats its bound is positive.
            above |= heights.simd_gt(zero).to_bitmask() << (vector * LANES);
            below |= are_below.to_bitmask() << (vector * LANES);
        }
        (above, below)
    }
}
