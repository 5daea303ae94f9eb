//! Loading eight rows as a vector per column.

use fearless_simd::{Level, Simd, f64x8, mask64x8, prelude::*};

use super::level::dispatch;
use super::model::Model;
use super::prefetch;
use super::source::WIDE;
use super::table::{Block, copy_row};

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

/// Loads the columns of eight rows. For wide ones, eight numbers must follow the last row's start.
#[cfg_attr(not(debug_assertions), inline(always))]
fn load_whole<S: Simd, const K: usize>(simd: S, floats: &[f64], width: usize, columns: &mut [f64x8<S>; K]) {
    if width == 2 || K == 2 {
        unzip::<S, 2>(simd, floats, LANES, columns);
    } else if width == 3 || K == 3 {
        unzip_three(simd, floats, columns);
    } else if width == 4 {
        unzip::<S, 4>(simd, floats, LANES, columns);
    } else {
        // A row of fewer than eight numbers is read with the start of the next, which is then ignored.
        unzip::<S, LANES>(simd, floats, width, columns);
        if width > LANES {
            unzip::<S, LANES>(simd, &floats[width - LANES..], width, &mut columns[width - LANES..]);
        }
    }
}

/// Loads the `width` stored columns of one of the vectors that cover `len` rows.
#[cfg_attr(not(debug_assertions), inline(always))]
fn load<S: Simd, const K: usize>(
    simd: S,
    (floats, width, len): (&[f64], usize, usize),
    vector: usize,
    columns: &mut [f64x8<S>; K],
) {
    let (mut rest, copy) = (&floats[row_in_lane(len, vector, 0) * width..], &mut None);
    if len < LANES || (K == WIDE && !(2..=4).contains(&width) && rest.len() < (LANES - 1) * width + LANES) {
        rest = padded::<K>(floats, width, len, vector, copy);
    }
    load_whole(simd, rest, width, columns);
}

/// Stores the `width` columns of each of the vectors that cover `len` rows.
#[inline(never)]
pub(super) fn transpose(level: Level, rows: (&[f64], usize, usize), vectors: &mut [Vector]) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn transpose<S: Simd, const K: usize>(
        simd: S,
        (floats, width, len): (&[f64], usize, usize),
        vectors: &mut [Vector],
    ) {
        let (width, mut columns) = (if K == WIDE { width } else { K }, [f64x8::splat(simd, 0.0); K]);
        for vector in 0..len.div_ceil(LANES) {
            load(simd, (floats, width, len), vector, &mut columns);
            for (place, column) in vectors[vector * width..][..width].iter_mut().zip(&columns) {
                *place = Vector(column.to_array());
            }
        }
    }
    dispatch!(level, simd => match rows.1 {
        2 => transpose::<_, 2>(simd, rows, vectors),
        3 => transpose::<_, 3>(simd, rows, vectors),
        _ => transpose::<_, WIDE>(simd, rows, vectors),
    });
}

/// A copy of the rows of a vector that cannot be loaded where they are.
#[inline(never)]
fn padded<'a, const K: usize>(
    floats: &[f64],
    width: usize,
    len: usize,
    vector: usize,
    room: &'a mut Option<[[f64; LANES]; K]>,
) -> &'a [f64] {
    let copy = room.insert([[0.0; LANES]; K]).as_flattened_mut();
    for (lane, place) in copy.chunks_exact_mut(width).take(LANES).enumerate() {
        copy_row(place, &floats[row_in_lane(len, vector, lane) * width..]);
    }
    copy
}

/// Loads the slopes and then the constants of one of the vectors that cover a block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn load_rows<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    vector: usize,
    columns: &mut [f64x8<S>; K],
) {
    let source = block.table.source;
    load(simd, (block.floats, source.width, block.len), vector, columns);
    columns[0] -= source.pending_origin::<K>();
    source.model::<K>().expand(source.unknowns::<K>(), columns, f64x8::splat(simd, 1.0), None);
}

/// Calls `visit` with the index and the columns of each vector of rows, and how many of its leading lanes
/// repeat earlier rows. The columns are the slopes, then the constant. `unknowns` is the block's own count,
/// which a caller may know as a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn for_each_vector<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    unknowns: usize,
    mut visit: impl FnMut(usize, &[f64x8<S>; K], usize),
) {
    let (source, mut vector) = (block.table.source, 0);
    if K != WIDE {
        return if K == 2 || source.model == Model::Rows {
            for_each_narrow::<S, K, K>(simd, block, visit)
        } else {
            for_each_narrow::<S, K, 2>(simd, block, visit)
        };
    }
    // No row is wider than this, and saying so lets a constant count rule out the wider loads.
    let (one, width, model) = (f64x8::splat(simd, 1.0), source.width.min(unknowns + 1), source.model);
    let (mut columns, mut rest, origin) = ([one; K], block.floats, source.pending_origin::<K>());
    while rest.len() >= LANES * width + LANES {
        if block.is_cold {
            prefetch::ahead_of(rest, width);
        }
        load_whole(simd, rest, width, &mut columns);
        columns[0] -= origin;
        model.expand(unknowns, &mut columns, one, None);
        visit(vector, &columns, 0);
        (rest, vector) = (&rest[LANES * width..], vector + 1);
    }
    for vector in vector..block.len.div_ceil(LANES) {
        load_rows(simd, block, vector, &mut columns);
        visit(vector, &columns, ((vector + 1) * LANES).saturating_sub(block.len));
    }
}

/// The same where all is constant. Rows that are stored shorter than `K` are the points of a line fit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn for_each_narrow<S: Simd, const K: usize, const WIDTH: usize>(
    simd: S,
    block: &Block<'_>,
    mut visit: impl FnMut(usize, &[f64x8<S>; K], usize),
) {
    let (one, model) = (f64x8::splat(simd, 1.0), if WIDTH < K { Model::Linear } else { Model::Rows });
    let (rows, mut columns) = (block.floats.as_chunks::<WIDTH>().0, [one; K]);
    let (whole, tail) = rows.as_chunks::<LANES>();
    for (vector, rows) in whole.iter().enumerate() {
        if block.is_cold {
            prefetch::ahead_of(rows.as_flattened(), WIDTH);
        }
        load_whole(simd, rows.as_flattened(), WIDTH, &mut columns);
        model.expand(K - 1, &mut columns, one, None);
        visit(vector, &columns, 0);
    }
    if !tail.is_empty() {
        match rows.last_chunk::<LANES>() {
            Some(last) => load_whole(simd, last.as_flattened(), WIDTH, &mut columns),
            None => {
                for column in 0..WIDTH {
                    columns[column] = f64x8::from_fn(
                        simd,
                        #[inline(always)]
                        |lane| tail[(tail.len() + lane).saturating_sub(LANES)][column],
                    );
                }
            }
        }
        model.expand(K - 1, &mut columns, one, None);
        visit(whole.len(), &columns, LANES - tail.len());
    }
}

/// The slopes times `factors`, plus the constant times `scale`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn product<S: Simd, const K: usize>(
    columns: &[f64x8<S>; K],
    factors: &[f64; K],
    scale: f64,
    unknowns: usize,
) -> f64x8<S> {
    let mut value = columns[unknowns] * scale;
    for axis in 0..unknowns {
        value = columns[axis].mul_add(factors[axis], value);
    }
    value
}

/// `value`, or its magnitude if `absolute`, without a branch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn fold_sign<S: Simd>(value: f64x8<S>, absolute: bool) -> f64x8<S> {
    f64x8::from_bits(value.to_bits() & (u64::MAX >> u32::from(absolute)))
}
