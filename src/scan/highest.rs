//! The pass behind float guesses: which rows seem highest at a point. It proves nothing.
//!
//! Call these inside `dispatch!`, so that a whole guess runs on one choice of instructions.

use fearless_simd::{Simd, f64x8, prelude::*, u64x8};

use super::lanes::{LANES, by_width, fold_sign, for_each_vector};
use super::table::{Block, Role};
use crate::arithmetic::array_of;

/// The most rows that these passes take.
pub(crate) const HIGHEST_LIMIT: usize = 1 << 13;

/// The row that seems highest at `point`, if that is above its bound.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn highest<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    point: &[f64; K],
) -> Option<usize> {
    untagged(maxima(simd, block, point).reduce_max(), block, point)
}

/// As [`highest`], for each of eight interleaved parts of the block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn highest_by_lane<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    point: &[f64; K],
) -> [Option<usize>; LANES] {
    let maxima = maxima(simd, block, point);
    array_of(|lane| untagged(maxima[lane], block, point))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn untagged<const K: usize>(value: f64, block: &Block<'_>, point: &[f64; K]) -> Option<usize> {
    let bound = if block.table.role == Role::HalfSpace { f64::MIN_POSITIVE } else { point[K - 1] };
    let row = value.to_bits() as usize % HIGHEST_LIMIT;
    (value > bound && row < block.len).then_some(row)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn maxima<S: Simd, const K: usize>(simd: S, block: &Block<'_>, point: &[f64; K]) -> f64x8<S> {
    match block.table.role {
        Role::Absolute => by_width!(block, tagged_maxima::<K>(simd, block, point, true)),
        _ => by_width!(block, tagged_maxima::<K>(simd, block, point, false)),
    }
}

/// Each value carries its row number in its last bits, so that one maximum finds both.
#[cfg_attr(not(debug_assertions), inline(always))]
fn tagged_maxima<S: Simd, const K: usize, const WIDTH: usize>(
    simd: S,
    block: &Block<'_>,
    point: &[f64; K],
    absolute: bool,
) -> f64x8<S> {
    let tag_bits = HIGHEST_LIMIT as u64 - 1;
    let mut tags = u64x8::from_fn(simd, |lane| lane as u64);
    let mut maxima = f64x8::splat(simd, f64::MIN);
    for_each_vector::<S, K, WIDTH>(
        simd,
        block.floats,
        #[inline(always)]
        |_, columns, repeated| {
            let mut value = columns[K - 1];
            for axis in 0..K - 1 {
                value = columns[axis].mul_add(point[axis], value);
            }
            let rows = if repeated == 0 { tags } else { tags.max(repeated as u64) - repeated as u64 };
            maxima = maxima.max(f64x8::from_bits((fold_sign(value, absolute).to_bits() & !tag_bits) | rows));
            tags += LANES as u64;
        },
    );
    maxima
}
