//! Vectors of eight floats, and which row is in which lane.

use fearless_simd::{Simd, f64x8, prelude::*};

pub(crate) const LANES: usize = 8;

/// Eight floats in memory, within one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Vector(pub(crate) [f64; LANES]);

impl Vector {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn load<S: Simd>(&self, simd: S) -> f64x8<S> {
        f64x8::load_array_ref(simd, &self.0)
    }
}

/// The row in a lane of one of the vectors that cover `len` rows.
///
/// The last vector ends with the last row, and so may repeat some. If there are fewer than eight rows,
/// the first is repeated before them.
#[inline(always)]
pub(crate) fn row_in_lane(len: usize, vector: usize, lane: usize) -> usize {
    (len.min((vector + 1) * LANES) + lane).saturating_sub(LANES)
}

/// From a bit for each lane of a vector to a bit for each row that is new in it.
#[inline(always)]
pub(crate) fn new_rows(len: usize, vector: usize, lanes: u64) -> u8 {
    lanes as u8 >> ((vector + 1) * LANES).saturating_sub(len)
}
