//! The pass behind float guesses: which rows seem highest at a point. It proves nothing.

use fearless_simd::{Simd, dispatch, f64x8, prelude::*, u64x8};

use super::lanes::{LANES, fold_sign, for_each_vector, row_in_lane};
use super::source::Role;
use super::table::Block;
use crate::arithmetic::array_of;

/// The bits of a value that give way to a tag.
const TAG: u64 = (1 << 20) - 1;

/// A value with a number in its last bits, so that one maximum finds both.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn tagged<S: Simd>(value: f64x8<S>, tags: u64x8<S>) -> f64x8<S> {
    f64x8::from_bits((value.to_bits() & !TAG) | tags)
}

#[inline(always)]
pub(crate) fn tag_of(value: f64) -> usize {
    (value.to_bits() & TAG) as usize
}

/// For each of eight interleaved parts of a block, the row whose product with `factors` seems largest;
/// and the largest of those products.
pub(crate) fn highest_by_lane<const K: usize>(
    block: &Block<'_>,
    factors: &[f64; K],
) -> ([usize; LANES], f64) {
    let (maxima, top) = dispatch!(block.table.level, simd => {
        let maxima = maxima(simd, block, factors);
        (maxima.to_array(), maxima.reduce_max())
    });
    (array_of(|lane| row_in_lane(block.len, tag_of(maxima[lane]), lane)), top)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn maxima<S: Simd, const K: usize>(simd: S, block: &Block<'_>, factors: &[f64; K]) -> f64x8<S> {
    let source = block.table.source;
    let (unknowns, absolute, factors) = (source.unknowns::<K>(), source.role == Role::Absolute, *factors);
    let (mut tags, mut maxima) = (u64x8::splat(simd, 0), f64x8::splat(simd, f64::MIN));
    for_each_vector::<S, K>(
        simd,
        block,
        #[inline(always)]
        |_, columns| {
            let mut value = columns[unknowns] * factors[unknowns];
            for axis in 0..unknowns {
                value = columns[axis].mul_add(factors[axis], value);
            }
            maxima = maxima.max(tagged(fold_sign(value, absolute), tags));
            tags += 1;
        },
    );
    maxima
}
