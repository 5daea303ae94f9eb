//! Reading rows at twice the precision of a float, a word of them at a time.

use core::ops::Range;

use fearless_simd::{Level, Simd, prelude::*};
use smallvec::{SmallVec, smallvec};

use super::digits::Digits;
use super::load::transpose;
use super::model::{Model, Role};
use super::powers::Powers;
use super::source::Source;
use super::table::Block;
use crate::arithmetic::Ring;
use crate::vector::{LANES, Vector, VectorParts, WORD, dispatch, outlined, prefetch, set_bits};

/// Where the vectors of one part of the columns are. It is empty if they would be all zeros.
type Plane = Range<usize>;

/// Up to [`WORD`] rows as vectors, column by column. A row of short rationals is multiplied by its common
/// denominator, which makes its numbers whole, so that a tie can be proven.
pub(crate) struct PreciseRows {
    pub(crate) len: usize,
    pub(crate) unknowns: usize,
    pub(crate) role: Role,
    /// Whether the rows are held as points (x₁, x₂, …, y).
    are_points: bool,
    /// A bit for each vector that has a marked row.
    marked: u8,
    /// The high parts, the low parts and the errors, each vector after vector.
    planes: [Plane; 3],
    /// The columns of each vector in a plane.
    width: usize,
    /// Whether the last of those columns holds the weights. If not, they are 1.
    has_weights: bool,
    vectors: SmallVec<[Vector; 64]>,
    /// None until rows come that floats do not hold.
    digits: Option<Digits>,
}

impl PreciseRows {
    /// It is large, but making it writes little.
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            len: 0,
            unknowns: 0,
            role: Role::Plain,
            are_points: false,
            marked: 0,
            planes: [0..0, 0..0, 0..0],
            width: 0,
            has_weights: false,
            vectors: SmallVec::new(),
            digits: None,
        }
    }

    /// Reads one word of a block, in the unknowns of its floats. Only the marked rows need be right.
    pub(crate) fn load(&mut self, block: &Block<'_>, word: usize, marks: u64) {
        self.load_as(block, word, marks, block.table.source);
    }

    /// The same in the unknowns of the floats of `rows`, which differ for a half-space on a polynomial.
    pub(crate) fn load_as(&mut self, block: &Block<'_>, word: usize, marks: u64, rows: &Source<'_>) {
        let source = block.table.source;
        let level = block.table.level;
        let first = word * WORD;
        self.len = WORD.min(block.len - first);
        self.unknowns = source.unknowns;
        self.role = source.role;
        self.are_points = matches!(source.model, Model::Linear);
        let marks = marks & u64::MAX >> (WORD - self.len);
        let is_marked = |vector: usize| (marks >> (vector * LANES)) as u8 != 0;
        self.marked = (0..LANES).fold(0, |marked, vector| marked | u8::from(is_marked(vector)) << vector);

        let floats = &block.floats[first * source.width..];
        if block.is_cold {
            prefetch::ahead_of(floats, self.len.div_ceil(LANES) * source.width);
        }
        if block.exact || source.keeps_stored_floats() {
            self.has_weights = false;
            self.lay_out(0, source.width, 1);
            transpose(level, (floats, source.width, self.len), &mut self.vectors);
        } else {
            let digits = self.digits.get_or_insert_default();
            digits.read(block, first..first + self.len, marks);
            self.has_weights = digits.has_denominators();
            let width = digits.width();
            let planes = digits.parts().count();
            self.lay_out(0, width, planes);
            for (part, plane) in self.digits.iter().flat_map(Digits::parts).zip(&self.planes) {
                transpose(level, (part, width, self.len), &mut self.vectors[plane.clone()]);
            }
        }
        let scaled_powers = rows.scaled_powers().filter(|_| source.role == Role::HalfSpace);
        if !source.is_as_stored() || source.has_tolerance() || scaled_powers.is_some() {
            self.expand(level, source, rows);
        }
    }

    /// Makes room for so many planes, from `start` on.
    fn lay_out(&mut self, start: usize, width: usize, planes: usize) {
        let size = self.len.div_ceil(LANES) * width;
        let edge = |index: usize| start + index.min(planes) * size;
        self.planes = [0, 1, 2].map(|index| edge(index)..edge(index + 1));
        self.width = width;
        if self.vectors.len() < edge(planes) {
            self.vectors.resize(edge(planes), Vector([0.0; LANES]));
        }
    }

    /// Replaces the stored numbers by the rows that they stand for.
    #[inline(never)]
    fn expand(&mut self, level: Level, source: &Source<'_>, rows: &Source<'_>) {
        let stored = self.planes.clone();
        let stored_width = self.width;
        let has_denominators = self.has_weights;
        self.has_weights |= source.has_tolerance();
        self.are_points = false;
        self.lay_out(stored[2].end, self.unknowns + 1 + usize::from(self.has_weights), 3);
        let (inputs, outputs) = self.vectors.split_at_mut(stored[2].end);
        let inputs = stored.map(|plane| &inputs[plane]);
        let plane_size = self.planes[0].len();
        dispatch!(level, simd => {
            let mut row: SmallVec<[_; 16]> = smallvec![VectorParts::splat(simd, 0.0); self.unknowns + 2];
            let row = &mut row[..];
            for vector in set_bits(self.marked.into()) {
                let columns = Columns { planes: inputs, first: vector * stored_width, ones: usize::MAX, weights: None };
                for (column, parts) in row[..source.width].iter_mut().enumerate() {
                    *parts = columns.stored(simd, column);
                }
                let denominator = if has_denominators { Some(columns.stored(simd, source.width)) } else { None };
                expand(simd, source, rows, row, denominator);
                for (column, parts) in row[..self.width].iter().enumerate() {
                    let place = vector * self.width + column;
                    outputs[place] = Vector(parts.high.to_array());
                    outputs[plane_size + place] = Vector(parts.low.to_array());
                    outputs[2 * plane_size + place] = Vector(parts.error.to_array());
                }
            }
        });
    }

    /// Whether the columns have no low part and no error.
    #[inline(always)]
    pub(crate) fn are_floats(&self) -> bool {
        self.planes[1].is_empty()
    }

    /// The index and the columns of each vector that has a marked row.
    #[inline(always)]
    pub(crate) fn vectors(&self) -> impl Iterator<Item = (usize, Columns<'_>)> {
        let planes = self.planes.each_ref().map(|plane| &self.vectors[plane.clone()]);
        let ones = if self.are_points { self.unknowns - 1 } else { usize::MAX };
        let weights = self.has_weights.then(|| self.width - 1);
        set_bits(self.marked.into()).map(
            #[inline(always)]
            move |vector| (vector, Columns { planes, first: vector * self.width, ones, weights }),
        )
    }
}

/// Turns stored numbers, which were multiplied by their `denominator`, into a multiple of the row and its
/// weight.
#[cfg_attr(not(debug_assertions), inline(always))]
fn expand<S: Simd>(
    simd: S,
    source: &Source<'_>,
    rows: &Source<'_>,
    row: &mut [VectorParts<S>],
    denominator: Option<VectorParts<S>>,
) {
    let unknowns = source.unknowns;
    let one = VectorParts::splat(simd, 1.0);
    if source.has_intervals() {
        outlined(
            simd,
            #[inline(always)]
            || centre_interval(simd, &mut row[source.width - 2..]),
        );
    }
    if !source.has_tolerance() {
        row[unknowns + 1] = denominator.unwrap_or(one);
    }
    let Model::Polynomial(powers) = source.model else {
        source.model.expand(unknowns, source.has_tolerance(), row, denominator.unwrap_or(one));
        if let Some(powers) = rows.scaled_powers() {
            outlined(
                simd,
                #[inline(always)]
                || {
                    rows.variable.scale_half_space(
                        powers,
                        row,
                        #[inline(always)]
                        |value| VectorParts::splat(simd, value),
                    );
                },
            );
        }
        return;
    };
    let mut origin = VectorParts::splat(simd, source.variable.origin);
    if let Some(denominator) = denominator {
        outlined(
            simd,
            #[inline(always)]
            || origin = origin.times(&denominator),
        );
    }
    row[0] = row[0].minus(&origin).times(&VectorParts::splat(simd, source.variable.unit));
    source.model.expand(unknowns, source.has_tolerance(), row, one);
    if let Some(denominator) = denominator {
        outlined(
            simd,
            #[inline(always)]
            || even_out(powers, &denominator, row),
        );
    }
}

/// Replaces the ends of an interval by its middle and half its width.
#[cfg_attr(not(debug_assertions), inline(always))]
fn centre_interval<S: Simd>(simd: S, ends: &mut [VectorParts<S>]) {
    let low = ends[0];
    let high = ends[1];
    for (place, end) in ends.iter_mut().zip([low, low.negated()]) {
        *place = high.plus(&end).times(&VectorParts::splat(simd, 0.5));
    }
}

/// Each power has the denominator as a factor that often, and the constant and the weight have it once. This
/// gives all of them the same factor.
#[cfg_attr(not(debug_assertions), inline(always))]
fn even_out<R: Ring>(powers: Powers<'_>, denominator: &R, row: &mut [R]) {
    let (slopes, others) = row.split_at_mut(row.len() - 2);
    let mut factor = denominator.clone();
    for power in (0..powers.degree().max(1)).rev() {
        if let Some(column) = powers.column(power) {
            slopes[column] = slopes[column].times(&factor);
        }
        if power == 1 {
            for other in &mut *others {
                *other = other.times(&factor);
            }
        }
        factor = factor.times(denominator);
    }
}

/// The slopes, the constants and the weights of eight rows.
pub(crate) struct Columns<'a> {
    planes: [&'a [Vector]; 3],
    first: usize,
    /// For points, the column of ones. It is not stored, and y stands for the negative of the next. For other
    /// rows it is past every column.
    ones: usize,
    /// Where the weights are stored, unless they are 1.
    weights: Option<usize>,
}

impl Columns<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stored<S: Simd>(&self, simd: S, column: usize) -> VectorParts<S> {
        let [highs, lows, errors] = self.planes;
        let mut parts = VectorParts::splat(simd, 0.0);
        parts.high = highs[self.first + column].load(simd);
        if !lows.is_empty() {
            parts.low = lows[self.first + column].load(simd);
        }
        if !errors.is_empty() {
            parts.error = errors[self.first + column].load(simd);
        }
        parts
    }

    /// A slope, or the constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn get<S: Simd>(&self, simd: S, column: usize) -> VectorParts<S> {
        if column == self.ones {
            return self.weight(simd).unwrap_or(VectorParts::splat(simd, 1.0));
        }
        let parts = self.stored(simd, column.min(self.ones));
        if column > self.ones { parts.negated() } else { parts }
    }

    /// None if the weights are 1. Those of half-spaces mean nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn weight<S: Simd>(&self, simd: S) -> Option<VectorParts<S>> {
        let column = self.weights?;
        Some(self.stored(simd, column))
    }
}
