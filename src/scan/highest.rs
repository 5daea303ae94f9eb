//! The pass behind float guesses: which rows seem highest at a point. It proves nothing.

use fearless_simd::{Simd, f64x8, prelude::*, u64x8};

use super::values::{Eight, for_each_value};
use crate::arithmetic::array_of;
use crate::rows::{Block, Layout, Role, by_layout, by_length, fold_sign, padded_copy};
use crate::vector::{BLOCK, LANES, dispatch};

/// A value with a number below `TAGS`, a power of two, in its last bits, so that one maximum finds both.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn tagged<S: Simd, const TAGS: usize>(value: f64x8<S>, tags: u64x8<S>) -> f64x8<S> {
    f64x8::from_bits((value.to_bits() & !(TAGS as u64 - 1)) | tags)
}

/// The row of a block whose product with `factors`, over its weight, seems largest; and that to 42 bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn highest<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    factors: &[f64; K],
) -> (usize, f64) {
    let top = maxima(simd, block, Layout::of::<K>(block.table.source), factors).reduce_max();
    (top.to_bits() as usize % BLOCK, top)
}

/// As [`highest`], from outside `dispatch!`, and before it a row for each of eight interleaved parts of
/// the block.
#[inline(never)]
pub(crate) fn highest_by_lane(block: &Block<'_>, factors: &[f64]) -> ([usize; LANES], (usize, f64)) {
    let (maxima, top) = by_length!(block.table.source, K => {
        let factors = padded_copy(factors);
        dispatch!(block.table.level, simd => {
            let maxima = by_layout!(block.table.source, K, layout => maxima::<_, K>(simd, block, layout, &factors));
            (maxima.to_array(), maxima.reduce_max())
        })
    });
    let row = |value: f64| (value.to_bits() as usize % BLOCK).min(block.len - 1);
    (array_of(|lane| row(maxima[lane])), (row(top), top))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn maxima<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    layout: Layout<'_>,
    factors: &[f64; K],
) -> f64x8<S> {
    let absolute = block.table.source.role == Role::Absolute;
    // A copy stays in registers.
    let factors = *factors;
    let mut rows = u64x8::from_fn(simd, |lane| lane as u64);
    let mut maxima = f64x8::splat(simd, f64::MIN);
    for_each_value(
        simd,
        (block, layout),
        (&factors, &[]),
        (
            0.0,
            #[inline(always)]
            |spread, _, _| spread,
        ),
        #[inline(always)]
        |Eight { value, weight, repeated, .. }| {
            let mut value = fold_sign(value, absolute);
            if let Some(weight) = weight {
                value = over_weight(value, weight);
            }
            maxima = maxima.max(tagged::<S, BLOCK>(
                value,
                if repeated == 0 { rows } else { rows.max(repeated as u64) - repeated as u64 },
            ));
            rows += LANES as u64;
        },
    );
    maxima
}

/// A row of weight zero seems highest unless it is met, by so much that no other row's height matters.
#[cfg_attr(not(debug_assertions), inline(always))]
fn over_weight<S: Simd>(value: f64x8<S>, weight: f64x8<S>) -> f64x8<S> {
    (value / weight.max(f64::MIN_POSITIVE)).min(f64::MAX)
}
