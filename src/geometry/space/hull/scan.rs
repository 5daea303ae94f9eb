//! Comparing a word of sites with a few planes, by the float filter on vectors.

use fearless_simd::{Level, Simd, f64x8, mask64x8, prelude::*};

use super::plane::Plane;
use super::sites::Site;
use crate::arithmetic::{Filtered, array_of};
use crate::scan::{LANES, WORD, dispatch, load_whole};

/// Up to 64 sites, and what a scan has found out about them.
pub(super) struct Word<const D: usize> {
    pub(super) len: usize,
    pub(super) indices: [usize; WORD],
    pub(super) floats: [[f64; D]; WORD],
    /// For a site that is above a plane: the number of that plane, and about how far.
    pub(super) planes: [f64; WORD],
    pub(super) heights: [f64; WORD],
}

/// A bit for each site of a word. The others are below every plane.
pub(super) struct Verdicts {
    pub(super) above: u64,
    pub(super) doubtful: u64,
}

impl<const D: usize> Word<D> {
    pub(super) fn new() -> Self {
        Self { len: 0, indices: [0; _], floats: [[0.0; D]; _], planes: [0.0; _], heights: [0.0; _] }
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
        let mut above = 0;
        let mut below = 0;
        let mut columns = [zero; D];
        for start in (0..self.len).step_by(LANES) {
            load_whole(simd, self.floats[start..].as_flattened(), D, &mut columns);
            let sites: [_; D] = array_of(
                #[inline(always)]
                |axis| {
                    if are_exact {
                        Filtered::exact(columns[axis])
                    } else {
                        Filtered::approximate(columns[axis])
                    }
                },
            );
            let mut are_below = mask64x8::splat(simd, true);
            let mut numbers = zero;
            let mut heights = zero;
            let mut number = zero;
            for plane in planes {
                let height = plane.splat(zero).height(&sites);
                let bound = height.bound();
                let are_above = height.value().simd_gt(bound);
                are_below &= height.value().simd_lt(-bound);
                numbers = are_above.select(number, numbers);
                heights = are_above.select(height.value(), heights);
                number += 1.0;
            }
            above |= heights.simd_gt(zero).to_bitmask() << start;
            below |= are_below.to_bitmask() << start;
            self.planes[start..][..LANES].copy_from_slice(&numbers.to_array());
            self.heights[start..][..LANES].copy_from_slice(&heights.to_array());
        }
        (above, below)
    }
}
