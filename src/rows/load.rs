//! Loading eight rows as a vector per column.

use fearless_simd::{Level, Simd, f64x2, f64x8, mask64x8, prelude::*};
use smallvec::SmallVec;

use super::model::Model;
use super::powers::{Powers, Variable};
use super::source::{Source, WIDE, is_narrow};
use super::table::{Block, copy_row};
use crate::arithmetic::array_of;
use crate::vector::{LANES, Vector, dispatch, prefetch, row_in_lane};

/// Evaluates an expression with a width that is a constant if it is one of some small ones. A loop over so few columns
/// would be mostly overhead.
macro_rules! by_width {
    ($width:expr, [$($constant:literal)+], $name:ident => $body:expr) => {
        match $width {
            $($constant => {
                let $name: usize = $constant;
                $body
            })+
            $name => $body,
        }
    };
}
pub(crate) use by_width;

/// Two rows of three are three pairs of floats, and each column has a float from two of those pairs.
#[cfg_attr(not(debug_assertions), inline(always))]
fn unzip_three<S: Simd>(simd: S, floats: &[f64], columns: &mut [f64x8<S>]) {
    let floats = &floats[..3 * LANES];
    let [first, second, third] = array_of(
        #[inline(always)]
        |pair| {
            joined(
                simd,
                array_of(
                    #[inline(always)]
                    |part| f64x2::from_slice(simd, &floats[6 * part + 2 * pair..][..2]),
                ),
            )
        },
    );
    let is_even = mask64x8::from_bitmask(simd, 0x55);
    let swapped = is_even.select(third, first);
    columns[0] = is_even.select(first, second);
    columns[1] = f64x8::from_fn(
        simd,
        #[inline(always)]
        |lane| swapped[lane ^ 1],
    );
    columns[2] = is_even.select(second, third);
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn joined<S: Simd>(simd: S, [a, b, c, d]: [f64x2<S>; LANES / 2]) -> f64x8<S> {
    simd.combine_f64x4(simd.combine_f64x2(a, b), simd.combine_f64x2(c, d))
}

/// Visits the columns of eight rows in turn.
///
/// They are loaded two at a time. A load can put a pair of floats into any part of a vector, so no shuffle needs to
/// cross those parts, and the work is in proportion to the width.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn for_each_column<S: Simd>(
    simd: S,
    floats: &[f64],
    width: usize,
    mut visit: impl FnMut(usize, f64x8<S>),
) {
    let floats = &floats[..LANES * width];
    if width < 2 {
        return visit(0, f64x8::from_slice(simd, &floats[..LANES]));
    }
    let rows: [&[f64]; LANES] = array_of(
        #[inline(always)]
        |row| &floats[row * width..][..width],
    );
    let mut column = 0;
    while column + 1 < width {
        let [first, second] = load_two(simd, &rows, column);
        visit(column, first);
        visit(column + 1, second);
        column += 2;
    }
    if column < width {
        visit(column, load_two(simd, &rows, width - 2)[1]);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn load_two<S: Simd>(simd: S, rows: &[&[f64]; LANES], column: usize) -> [f64x8<S>; 2] {
    let pairs: [_; LANES] = array_of(
        #[inline(always)]
        |row| f64x2::from_slice(simd, &rows[row][column..column + 2]),
    );
    let firsts = array_of(
        #[inline(always)]
        |part| pairs[2 * part].zip_low(pairs[2 * part + 1]),
    );
    let seconds = array_of(
        #[inline(always)]
        |part| pairs[2 * part].zip_high(pairs[2 * part + 1]),
    );
    [joined(simd, firsts), joined(simd, seconds)]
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
        let first = f64x8::from_slice(simd, &floats[..LANES]);
        let second = f64x8::from_slice(simd, &floats[LANES..2 * LANES]);
        (columns[0], columns[1]) = first.deinterleave(second);
    } else if width == 3 || K == 3 {
        unzip_three(simd, floats, columns);
    } else {
        for_each_column(
            simd,
            floats,
            width,
            #[inline(always)]
            |column, vector| columns[column] = vector,
        );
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
    if len < LANES {
        rest = padded(floats, width, len, copy);
    }
    load_whole(simd, rest, width, columns);
}

/// Stores the `width` columns of each of the vectors that cover `len` rows.
#[inline(never)]
pub(crate) fn transpose(level: Level, (floats, width, len): (&[f64], usize, usize), vectors: &mut [Vector]) {
    let room = &mut None;
    let floats = if len < LANES { padded(floats, width, len, room) } else { floats };
    dispatch!(level, simd => by_width!(width, [2 3], width => {
        for (vector, places) in vectors.chunks_exact_mut(width).take(len.div_ceil(LANES)).enumerate() {
            let floats = &floats[row_in_lane(len, vector, 0) * width..];
            for_each_column(simd, floats, width, #[inline(always)] |column, entries| places[column] = Vector(entries.to_array()));
        }
    }));
}

/// Room for eight rows.
type Padded = SmallVec<[f64; LANES * WIDE]>;

/// Fewer than eight rows, with the first repeated before them.
#[inline(never)]
fn padded<'a>(floats: &[f64], width: usize, len: usize, room: &'a mut Option<Padded>) -> &'a [f64] {
    let copy = room.get_or_insert_with(Padded::new);
    copy.resize(LANES * width, 0.0);
    for (lane, place) in copy.chunks_exact_mut(width).take(LANES).enumerate() {
        copy_row(place, &floats[row_in_lane(len, 0, lane) * width..]);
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
            return Self { model: source.linear_model(), ..Self::linear(K - 1) };
        }
        Self {
            unknowns: source.unknowns::<K>(),
            model: source.model,
            has_tolerance: source.has_tolerance(),
            variable: source.pending_variable(),
        }
    }

    /// For a source that is known to be a linear fit with no tolerance.
    #[inline(always)]
    pub(crate) fn linear(unknowns: usize) -> Self {
        Self { unknowns, model: Model::Linear, has_tolerance: false, variable: Variable::X }
    }

    /// Whether the stored columns are the slopes and the constant.
    #[inline(always)]
    pub(crate) fn is_plain(self) -> bool {
        matches!(self.model, Model::Rows) && !self.has_tolerance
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
        let is_linear = !$crate::rows::is_narrow::<$k>()
            && matches!($source.model, $crate::rows::Model::Linear)
            && !$source.has_tolerance();
        match $source.unknowns::<$k>() {
            3 if is_linear => {
                let $layout = Layout::linear(3);
                $body
            }
            4 if is_linear => {
                let $layout = Layout::linear(4);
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
    for_each_eight(
        block,
        width,
        #[inline(always)]
        |vector, floats, repeated| {
            load_whole(simd, floats, width, &mut columns);
            layout.expand(simd, &mut columns);
            visit(vector, &mut columns, repeated);
        },
    );
}

/// The same with the stored floats of the rows, of which there are `width` each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn for_each_eight(block: &Block<'_>, width: usize, mut visit: impl FnMut(usize, &[f64], usize)) {
    let room = &mut None;
    let floats = if (1..LANES).contains(&block.len) {
        padded(block.floats, width, block.len, room)
    } else {
        block.floats
    };
    for vector in 0..block.len.div_ceil(LANES) {
        let floats = &floats[row_in_lane(block.len, vector, 0) * width..];
        if block.is_cold {
            prefetch::ahead_of(floats, width);
        }
        visit(vector, floats, ((vector + 1) * LANES).saturating_sub(block.len));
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
