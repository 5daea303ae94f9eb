//! Loading eight rows as a vector per column.

use fearless_simd::{Level, Simd, f64x8, mask64x8, prelude::*};
use smallvec::SmallVec;

use super::model::Model;
use super::powers::{Powers, Variable};
use super::source::{Source, WIDE, is_narrow};
use super::table::{Block, copy_row};
use crate::vector::{LANES, Vector, dispatch, prefetch, row_in_lane};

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

/// How many floats [`load_whole`] reads.
#[inline(always)]
fn floats_to_load(width: usize) -> usize {
    if (2..=4).contains(&width) { LANES * width } else { (LANES - 1) * width + width.max(LANES) }
}

/// Loads the columns of eight rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn load_whole<S: Simd, const K: usize>(
    simd: S,
    floats: &[f64],
    width: usize,
    columns: &mut [f64x8<S>; K],
) {
    if width == 2 || K == 2 {
        unzip::<S, 2>(simd, floats, LANES, columns);
    } else if width == 3 || K == 3 {
        unzip_three(simd, floats, columns);
    } else if width == 4 {
        unzip::<S, 4>(simd, floats, LANES, columns);
    } else {
        // A row of fewer than eight numbers is read with the start of the next, which is then ignored.
        unzip::<S, LANES>(simd, floats, width, columns);
        let mut first = 0;
        while first + LANES < width {
            first = (first + LANES).min(width - LANES);
            unzip::<S, LANES>(simd, &floats[first..], width, &mut columns[first..]);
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
    let mut rest = &floats[row_in_lane(len, vector, 0) * width..];
    let copy = &mut None;
    if len < LANES || (!is_narrow::<K>() && rest.len() < floats_to_load(width)) {
        rest = padded(floats, width, len, vector, copy);
    }
    load_whole(simd, rest, width, columns);
}

/// Stores the `width` columns of each of the vectors that cover `len` rows.
#[inline(never)]
pub(crate) fn transpose(level: Level, rows: (&[f64], usize, usize), vectors: &mut [Vector]) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn transpose<S: Simd, const K: usize>(
        simd: S,
        (floats, width, len): (&[f64], usize, usize),
        vectors: &mut [Vector],
    ) {
        let width = if is_narrow::<K>() { K } else { width };
        let mut columns = [f64x8::splat(simd, 0.0); K];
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

/// Room for eight rows, and for eight more numbers after them.
type Padded = SmallVec<[f64; LANES * WIDE + LANES]>;

/// A copy of the rows of a vector that cannot be loaded where they are.
#[inline(never)]
fn padded<'a>(
    floats: &[f64],
    width: usize,
    len: usize,
    vector: usize,
    room: &'a mut Option<Padded>,
) -> &'a [f64] {
    let copy = room.get_or_insert_with(Padded::new);
    copy.resize(LANES * width + LANES, 0.0);
    for (lane, place) in copy.chunks_exact_mut(width).take(LANES).enumerate() {
        copy_row(place, &floats[row_in_lane(len, vector, lane) * width..]);
    }
    copy
}

/// How stored columns become those of rows. A pass that knows a part of this as a constant is compiled for
/// it.
#[derive(Clone, Copy)]
pub(crate) struct Layout<'a> {
    pub(crate) unknowns: usize,
    model: Model<'a>,
    pub(crate) has_tolerance: bool,
    variable: Variable,
}

impl<'a> Layout<'a> {
    #[inline(always)]
    pub(crate) fn of<const K: usize>(source: &Source<'a>) -> Self {
        if is_narrow::<K>() {
            return Self::linear(source, K - 1);
        }
        Self {
            unknowns: source.unknowns::<K>(),
            model: source.model,
            has_tolerance: source.has_tolerance(),
            variable: source.pending_variable(),
        }
    }

    /// For a source that is known to have no powers and no tolerance.
    #[inline(always)]
    pub(crate) fn linear(source: &Source<'_>, unknowns: usize) -> Self {
        Self { unknowns, model: source.linear_model(), has_tolerance: false, variable: Variable::X }
    }

    /// Whether a source is a polynomial of some degree, with no tolerance.
    #[inline(always)]
    pub(crate) fn has_every_power(source: &Source<'_>) -> bool {
        source.model == Model::Polynomial(Powers::descending(source.unknowns)) && !source.has_tolerance()
    }

    /// For a source that [has every power](Self::has_every_power).
    #[inline(always)]
    pub(crate) fn polynomial(source: &Source<'_>, unknowns: usize) -> Self {
        let model = Model::Polynomial(Powers::descending(unknowns));
        Self { unknowns, model, has_tolerance: false, variable: source.pending_variable() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn expand<S: Simd>(self, simd: S, columns: &mut [f64x8<S>]) {
        if matches!(self.model, Model::Polynomial(_)) {
            columns[0] = self.variable.at(
                &columns[0],
                #[inline(always)]
                |float| f64x8::splat(simd, float),
            );
        }
        self.model.expand(self.unknowns, self.has_tolerance, columns, f64x8::splat(simd, 1.0));
    }
}

/// Evaluates an expression with the layout of a source. A constant count unrolls the loops, whose overhead is
/// most of the time for short rows.
macro_rules! by_layout {
    ($source:expr, $k:ident, $layout:ident => $body:expr) => {{
        let is_linear =
            !$crate::rows::is_narrow::<$k>() && $source.is_as_stored() && !$source.has_tolerance();
        match $source.unknowns::<$k>() {
            3 if is_linear => {
                let $layout = Layout::linear($source, 3);
                $body
            }
            4 if is_linear => {
                let $layout = Layout::linear($source, 4);
                $body
            }
            3 if !$crate::rows::is_narrow::<$k>() && Layout::has_every_power($source) => {
                let $layout = Layout::polynomial($source, 3);
                $body
            }
            4 if !$crate::rows::is_narrow::<$k>() && Layout::has_every_power($source) => {
                let $layout = Layout::polynomial($source, 4);
                $body
            }
            _ => {
                let $layout = Layout::of::<$k>($source);
                $body
            }
        }
    }};
}
pub(crate) use by_layout;

/// Loads the slopes and the constants of one of the vectors that cover a block, and then any tolerances.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn load_rows<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    vector: usize,
    columns: &mut [f64x8<S>; K],
) {
    let source = block.table.source;
    load(simd, (block.floats, source.width, block.len), vector, columns);
    Layout::of::<K>(source).expand(simd, columns);
}

/// Calls `visit` with the index and the columns of each vector of rows, and how many of its leading lanes
/// repeat earlier rows. The columns are those of [`load_rows`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn for_each_vector<S: Simd, const K: usize>(
    simd: S,
    block: &Block<'_>,
    layout: Layout<'_>,
    mut visit: impl FnMut(usize, &mut [f64x8<S>; K], usize),
) {
    if is_narrow::<K>() {
        return if K == 2 || matches!(layout.model, Model::Rows) {
            for_each_narrow::<S, K, K>(simd, block, visit)
        } else {
            for_each_narrow::<S, K, 2>(simd, block, visit)
        };
    }
    let width = layout.model.width(layout.unknowns) + usize::from(layout.has_tolerance);
    let mut columns = [f64x8::splat(simd, 0.0); K];
    let mut room = None;
    let mut rest = block.floats;
    let needed = floats_to_load(width);
    for vector in 0..block.len.div_ceil(LANES) {
        let mut floats = rest;
        let mut repeated = 0;
        if rest.len() >= needed {
            rest = &rest[LANES * width..];
            if block.is_cold {
                prefetch::ahead_of(floats, width);
            }
        } else {
            floats = padded(block.floats, width, block.len, vector, &mut room);
            repeated = ((vector + 1) * LANES).saturating_sub(block.len);
        }
        load_whole(simd, floats, width, &mut columns);
        layout.expand(simd, &mut columns);
        visit(vector, &mut columns, repeated);
    }
}

/// The same where all is constant. Rows that are stored shorter than `K` are the points of a line fit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn for_each_narrow<S: Simd, const K: usize, const WIDTH: usize>(
    simd: S,
    block: &Block<'_>,
    mut visit: impl FnMut(usize, &mut [f64x8<S>; K], usize),
) {
    let one = f64x8::splat(simd, 1.0);
    let model = if WIDTH < K { Model::Linear } else { Model::Rows };
    let rows = block.floats.as_chunks::<WIDTH>().0;
    let mut columns = [one; K];
    let (whole, tail) = rows.as_chunks::<LANES>();
    for (vector, rows) in whole.iter().enumerate() {
        if block.is_cold {
            prefetch::ahead_of(rows.as_flattened(), WIDTH);
        }
        load_whole(simd, rows.as_flattened(), WIDTH, &mut columns);
        model.expand(K - 1, false, &mut columns, one);
        visit(vector, &mut columns, 0);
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
        model.expand(K - 1, false, &mut columns, one);
        visit(whole.len(), &mut columns, LANES - tail.len());
    }
}

/// The slopes times `factors`, plus the constant times `scale`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn product<S: Simd, const K: usize>(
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
pub(crate) fn fold_sign<S: Simd>(value: f64x8<S>, absolute: bool) -> f64x8<S> {
    f64x8::from_bits(value.to_bits() & (u64::MAX >> u32::from(absolute)))
}

/// The leading numbers, and then zeros. A pass keeps such a copy in registers.
#[inline(always)]
pub(crate) fn padded_copy<const K: usize>(numbers: &[f64]) -> [f64; K] {
    if let Some(leading) = numbers.first_chunk() {
        return *leading;
    }
    let mut copy = [0.0; K];
    copy.iter_mut().zip(numbers).for_each(|(place, &number)| *place = number);
    copy
}
