//! Loading eight rows as a vector per column.

use fearless_simd::{Simd, f64x8, mask64x8, prelude::*};

use super::source::{Model, WIDE};
use super::table::Block;
use crate::arithmetic::array_of;

pub(crate) const LANES: usize = 8;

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

/// Sorts consecutive vectors into `COUNT` columns, a power of two, by splitting even from odd.
#[cfg_attr(not(debug_assertions), inline(always))]
fn unzip<S: Simd, const COUNT: usize>(simd: S, floats: &[f64], step: usize, columns: &mut [f64x8<S>]) {
    let floats = &floats[..(COUNT - 1) * step + LANES];
    let mut vectors = [f64x8::splat(simd, 0.0); COUNT];
    for (index, vector) in vectors.iter_mut().enumerate() {
        *vector = f64x8::from_slice(simd, &floats[index * step..][..LANES]);
    }
    for _ in 0..COUNT.ilog2() {
        let before = vectors;
        for pair in 0..COUNT / 2 {
            (vectors[pair], vectors[COUNT / 2 + pair]) = before[2 * pair].deinterleave(before[2 * pair + 1]);
        }
    }
    columns[..COUNT].copy_from_slice(&vectors);
}

/// Three and eight share no factor, so a column takes each lane from just one of the three vectors.
#[cfg_attr(not(debug_assertions), inline(always))]
fn unzip_three<S: Simd>(simd: S, floats: &[f64], columns: &mut [f64x8<S>]) {
    let floats = &floats[..3 * LANES];
    let first = f64x8::from_slice(simd, &floats[..LANES]);
    let second = f64x8::from_slice(simd, &floats[LANES..2 * LANES]);
    let third = f64x8::from_slice(simd, &floats[2 * LANES..]);
    for (column, vector) in columns[..3].iter_mut().enumerate() {
        let pattern = 0x24_9249 << column;
        let later = mask64x8::from_bitmask(simd, pattern >> LANES).select(second, third);
        let mixed = mask64x8::from_bitmask(simd, pattern).select(first, later);
        *vector = f64x8::from_fn(
            simd,
            #[inline(always)]
            |row| mixed[(3 * row + column) % LANES],
        );
    }
}

/// Loads the `width` stored columns of one of the vectors that cover `len` rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn load<S: Simd, const K: usize>(
    simd: S,
    (floats, width, len): (&[f64], usize, usize),
    vector: usize,
    columns: &mut [f64x8<S>; K],
) {
    let rest = &floats[row_in_lane(len, vector, 0) * width..];
    if len >= LANES && width == 2 {
        unzip::<S, 2>(simd, rest, LANES, columns);
    } else if len >= LANES && K > 2 && width == 3 {
        unzip_three(simd, rest, columns);
    } else if len >= LANES && K == WIDE && width == 4 {
        unzip::<S, 4>(simd, rest, LANES, columns);
    } else if len >= LANES && K == WIDE && rest.len() >= (LANES - 1) * width + LANES {
        // A row of fewer than eight numbers is read with the start of the next, which is then ignored.
        unzip::<S, LANES>(simd, rest, width, columns);
        if width > LANES {
            unzip::<S, LANES>(simd, &rest[width - LANES..], width, &mut columns[width - LANES..]);
        }
    } else {
        for column in (0..K).filter(|&column| column < width) {
            let lanes: [f64; LANES] =
                array_of(|lane| floats[row_in_lane(len, vector, lane) * width + column]);
            columns[column] = f64x8::load_array(simd, lanes);
        }
    }
}

/// Calls `visit` with the index and the columns of each vector of rows: the slopes, then the constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn for_each_vector<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    mut visit: impl FnMut(usize, &[f64x8<S>; K]),
) {
    let source = block.table.source;
    let (one, unknowns) = (f64x8::splat(simd, 1.0), source.unknowns::<K>());
    let (mut columns, mut vector) = ([one; K], 0);
    // The whole vectors of a narrow table get loops of their own, in which all is constant.
    if K != WIDE && source.model == Model::Rows {
        for floats in block.floats.chunks_exact(K * LANES) {
            load(simd, (floats, K, LANES), 0, &mut columns);
            visit(vector, &columns);
            vector += 1;
        }
    } else if K == 3 {
        for floats in block.floats.chunks_exact(2 * LANES) {
            load(simd, (floats, 2, LANES), 0, &mut columns);
            Model::Linear.expand(unknowns, &mut columns, one, None);
            visit(vector, &columns);
            vector += 1;
        }
    }
    for vector in vector..block.len.div_ceil(LANES) {
        load(simd, (block.floats, source.width, block.len), vector, &mut columns);
        source.model::<K>().expand(unknowns, &mut columns, one, None);
        visit(vector, &columns);
    }
}

/// `value`, or its magnitude if `absolute`, without a branch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn fold_sign<S: Simd>(value: f64x8<S>, absolute: bool) -> f64x8<S> {
    f64x8::from_bits(value.to_bits() & (u64::MAX >> u32::from(absolute)))
}
