//! The pass behind float guesses: which rows seem highest at a point. It proves nothing.

use fearless_simd::{Simd, f64x8, prelude::*, u64x8};

use super::lanes::{LANES, fold_sign, for_each_vector, product};
use super::level::dispatch;
use super::model::Role;
use super::table::{BLOCK, Block};
use crate::arithmetic::array_of;

/// A value with a number below `TAGS`, a power of two, in its last bits, so that one maximum finds both.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn tagged<S: Simd, const TAGS: usize>(value: f64x8<S>, tags: u64x8<S>) -> f64x8<S> {
    f64x8::from_bits((value.to_bits() & !(TAGS as u64 - 1)) | tags)
}

/// The row of a block whose product with `factors` seems largest, and that product to 42 bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn highest<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    factors: &[f64; K],
) -> (usize, f64) {
    let top = maxima(simd, block, factors).reduce_max();
    (top.to_bits() as usize % BLOCK, top)
}

/// As [`highest`], from outside `dispatch!`, and before it a row for each of eight interleaved parts of
/// the block.
#[inline(never)]
pub(crate) fn highest_by_lane<const K: usize>(
    block: &Block<'_>,
    factors: &[f64; K],
) -> ([usize; LANES], (usize, f64)) {
    let (maxima, top) = dispatch!(block.table.level, simd => {
        let maxima = maxima(simd, block, factors);
        (maxima.to_array(), maxima.reduce_max())
    });
    let row = |value: f64| (value.to_bits() as usize % BLOCK).min(block.len - 1);
    (array_of(|lane| row(maxima[lane])), (row(top), top))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn maxima<S: Simd, const K: usize>(simd: S, block: &Block<'_>, factors: &[f64; K]) -> f64x8<S> {
    let source = block.table.source;
    let (unknowns, absolute, factors) = (source.unknowns::<K>(), source.role == Role::Absolute, *factors);
    let (mut rows, mut maxima) = (u64x8::from_fn(simd, |lane| lane as u64), f64x8::splat(simd, f64::MIN));
    for_each_vector::<S, K>(
        simd,
        block,
        unknowns,
        #[inline(always)]
        |_, columns, repeated| {
            let value = fold_sign(product(columns, &factors, factors[unknowns], unknowns), absolute);
            maxima = maxima.max(tagged::<S, BLOCK>(
                value,
                if repeated == 0 { rows } else { rows.max(repeated as u64) - repeated as u64 },
            ));
            rows += LANES as u64;
        },
    );
    maxima
}
