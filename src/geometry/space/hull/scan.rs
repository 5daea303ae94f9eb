//! Comparing a word of sites with a few planes, by the float filter on vectors.

use fearless_simd::{Level, Simd, f64x8, prelude::*};

use super::plane::Plane;
use super::sites::Sites;
use crate::arithmetic::{Filtered, Parts, array_of};
use crate::geometry::cloud::Indices;
use crate::geometry::exact::signs::between;
use crate::rows::load_whole;
use crate::vector::{Gathered, LANES, Vector, VectorParts, WORD, dispatch};

const VECTORS: usize = WORD / LANES;

/// The plane of a triangle, and the index of its first corner.
pub(super) type Facet<const D: usize> = (Plane<Filtered, D>, u32);

/// Up to 64 sites, and what a scan has found out about them.
pub(super) struct Word<const D: usize> {
    pub(super) len: usize,
    pub(super) indices: [usize; WORD],
    floats: [[f64; D]; WORD],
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

    /// Reads the sites of the word, which must not be empty, and compares them with the planes.
    pub(super) fn scan(&mut self, level: Level, sites: &Sites<'_, D>, planes: &[Facet<D>]) -> Verdicts {
        let indices = &self.indices[..self.len];
        let parts = sites.parts().filter(|_| D == 3);
        if parts.is_none() {
            sites.cloud.approximate(Indices::List(indices), self.floats.as_flattened_mut());
        }
        let (above, below) = dispatch!(level, simd => {
            // In each branch the counts of roundings are constants.
            match parts {
                None if sites.are_exact => self.mark::<_, true>(simd, None, planes),
                None => self.mark::<_, false>(simd, None, planes),
                Some(parts) => self.mark::<_, false>(simd, Some(parts), planes),
            }
        });
        let all = u64::MAX >> (WORD - self.len);
        Verdicts { above: above & all, doubtful: !(above | below) & all }
    }

    /// A vector of the points of the word, at twice the precision.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gather<S: Simd>(&self, simd: S, parts: &[[Parts; 3]], vector: usize) -> [VectorParts<S>; 3] {
        let mut gathered = Gathered::<3>::new();
        for (lane, &index) in self.indices[vector * LANES..self.len].iter().take(LANES).enumerate() {
            (0..3).for_each(|axis| gathered.set(axis, lane, parts[index][axis]));
        }
        array_of(
            #[inline(always)]
            |axis| gathered.load(simd, axis),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd, const ARE_EXACT: bool>(
        &mut self,
        simd: S,
        parts: Option<&[[Parts; 3]]>,
        planes: &[Facet<D>],
    ) -> (u64, u64) {
        let zero = f64x8::splat(simd, 0.0);
        let mut above = 0;
        let mut below = 0;
        for vector in 0..self.len.div_ceil(LANES).min(VECTORS) {
            let mut columns = [zero; D];
            load_whole(simd, self.floats[vector * LANES..].as_flattened(), D, &mut columns);
            let floats = array_of(
                #[inline(always)]
                |axis| {
                    if ARE_EXACT {
                        Filtered::exact(columns[axis])
                    } else {
                        Filtered::approximate(columns[axis])
                    }
                },
            );
            let gathered = if let Some(parts) = parts {
                self.gather(simd, parts, vector)
            } else {
                [Parts::new(zero, zero); 3]
            };
            // Only its counts of roundings are used, so this takes no time. A plane from parts counts less.
            let like = Plane::through(&[floats; 3]);
            // With the planes inside, these stay in registers.
            let mut numbers = zero;
            let mut heights = zero;
            let mut are_below = zero.simd_eq(zero);
            for (number, (plane, origin)) in planes.iter().enumerate() {
                let height = if let Some(parts) = parts {
                    let origin = array_of(
                        #[inline(always)]
                        |axis| VectorParts::splat_parts(simd, parts[*origin as usize][axis]),
                    );
                    plane.splat(&like).rise(&between(&origin, &gathered))
                } else {
                    plane.splat(&like).height(&floats)
                };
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
