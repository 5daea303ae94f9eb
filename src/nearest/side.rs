//! One of two sets of points, and the scans for those that lie furthest in a direction.

use fearless_simd::{Level, Simd, f64x8, prelude::*, u64x8};
use smallvec::SmallVec;

use super::field::Field;
use crate::arithmetic::{Filtered, Ring, array_of};
use crate::geometry::{Cloud, Indices};
use crate::number::RoomyNumbers;
use crate::scan::tagged;
use crate::vector::{BLOCK, LANES, Vector, WORD, dispatch, set_bits};

/// Finite points, of which there is at least one.
pub(super) struct Side<'a> {
    cloud: &'a dyn Cloud,
    dimension: usize,
    len: usize,
    are_floats: bool,
    /// For each eight points, a vector for each axis. The last point fills what is left. Up to 256 points of space stay
    /// off the heap.
    vectors: SmallVec<[Vector; 96]>,
}

impl<'a> Side<'a> {
    /// It is large, so it is made empty and then filled in place.
    #[inline(always)]
    pub(super) fn new(cloud: &'a dyn Cloud, dimension: usize, len: usize) -> Self {
        Self { cloud, dimension, len, are_floats: true, vectors: SmallVec::new() }
    }

    /// Takes the same cloud, whose type spares the calls. Tells whether the points are sure to be finite.
    #[inline]
    pub(super) fn fill<const D: usize>(&mut self, cloud: &impl Cloud) -> bool {
        self.vectors.resize(self.len.div_ceil(LANES) * D, Vector([0.0; LANES]));
        let mut points = [[0.0; D]; WORD];
        // A sum is finite only if all its terms are.
        let mut sums = [0.0; LANES];
        let chunks = Indices::Run { start: 0, len: self.len }.chunks(WORD);
        for (chunk, vectors) in chunks.zip(self.vectors.chunks_mut(WORD / LANES * D)) {
            self.are_floats &= cloud.approximate(chunk, points.as_flattened_mut());
            let last = points[chunk.len() - 1];
            points[chunk.len()..chunk.len().next_multiple_of(LANES)].fill(last);
            for (axes, points) in vectors.as_chunks_mut::<D>().0.iter_mut().zip(points.as_chunks::<LANES>().0)
            {
                for (axis, vector) in axes.iter_mut().enumerate() {
                    vector.0 = array_of(|lane| points[lane][axis]);
                    sums = array_of(|lane| sums[lane] + vector.0[lane]);
                }
            }
        }
        sums.iter().sum::<f64>().is_finite()
    }

    #[inline]
    fn float(&self, index: usize, axis: usize) -> f64 {
        self.vectors[index / LANES * self.dimension + axis].0[index % LANES]
    }

    /// Visits each axis with a point's coordinate.
    #[inline]
    pub(super) fn read<R: Field>(&self, index: usize, mut visit: impl FnMut(usize, R)) {
        if self.are_floats || R::IS_GUESS {
            let axes = &self.vectors[index / LANES * self.dimension..][..self.dimension];
            axes.iter()
                .enumerate()
                .for_each(|(axis, vector)| visit(axis, R::number(vector.0[index % LANES])));
        } else {
            self.cloud.visit(index, &mut |values| {
                (0..self.dimension).for_each(|axis| visit(axis, R::entry(values, axis)))
            });
        }
    }

    pub(super) fn save<const ROOM: usize>(&self, index: usize, numbers: &mut RoomyNumbers<ROOM>) {
        self.cloud.visit(index, &mut |values| numbers.extend(values));
    }

    /// The point that seems furthest along a direction times a sign.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn seems_furthest<S: Simd>(&self, simd: S, direction: &[f64], sign: f64) -> usize {
        let mut furthest = (0, f64::MIN);
        let mut rest = &self.vectors[..];
        for first in (0..self.len).step_by(BLOCK) {
            let mut tags = u64x8::from_fn(simd, |lane| lane as u64);
            let mut maxima = f64x8::splat(simd, f64::MIN);
            for _ in 0..(self.len - first).min(BLOCK).div_ceil(LANES) {
                let axes;
                (axes, rest) = rest.split_at(direction.len());
                let mut height = f64x8::splat(simd, 0.0);
                for (vector, &factor) in axes.iter().zip(direction) {
                    height = vector.load(simd).mul_add(factor, height);
                }
                maxima = maxima.max(tagged::<S, BLOCK>(height * sign, tags));
                tags += LANES as u64;
            }
            let top = maxima.reduce_max();
            if top > furthest.1 {
                furthest = (first + top.to_bits() as usize % BLOCK, top);
            }
        }
        furthest.0.min(self.len - 1)
    }

    /// Visits the points that are not certain to be less far along a direction than one of them.
    pub(super) fn visit_rivals(
        &self,
        level: Level,
        direction: &[Filtered],
        index: usize,
        visit: &mut dyn FnMut(usize),
    ) {
        dispatch!(level, simd => {
            let like = f64x8::splat(simd, 0.0);
            let mut height = Filtered::exact(0.0);
            for (axis, factor) in direction.iter().enumerate() {
                height = height.minus(&Filtered::approximate(self.float(index, axis)).times(factor));
            }
            let mut rest = &self.vectors[..];
            for first in (0..self.len).step_by(LANES) {
                let axes;
                (axes, rest) = rest.split_at(direction.len());
                let mut lead = height.splat(like);
                for (vector, factor) in axes.iter().zip(direction) {
                    lead = lead.plus(&Filtered::approximate(vector.load(simd)).times(&factor.splat(like)));
                }
                let rivals = !lead.value().simd_lt(-lead.bound()).to_bitmask() & 0xff;
                set_bits(rivals).map(|lane| first + lane).filter(|&rival| rival < self.len).for_each(&mut *visit);
            }
        });
    }
}
