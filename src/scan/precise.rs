//! Reading rows at twice the precision of a float, a word of them at a time.

use core::ops::Range;

use fearless_simd::{Level, Simd, f64x8, prelude::*};
use smallvec::SmallVec;

use super::lanes::{LANES, Vector, transpose};
use super::level::dispatch;
use super::model::{Model, Role};
use super::parts::Parts;
use super::prefetch;
use super::source::WIDE;
use super::table::{Block, WORD, set_bits};
use crate::arithmetic::{Ring, array_of};
use crate::number::{Part, split};

/// Up to [`WORD`] rows as vectors, column by column. Each row is multiplied by a positive *weight*, which
/// makes the numbers of a row of rationals whole. A number that two floats cannot hold is NaN.
#[derive(Default)]
pub(crate) struct PreciseRows {
    pub(crate) len: usize,
    pub(crate) unknowns: usize,
    pub(crate) role: Role,
    /// Whether the rows are stored as points (x₁, x₂, …, y).
    are_points: bool,
    /// A bit for each vector that has a marked row.
    marked: u8,
    /// The vectors of the columns' high parts, low parts and errors, and of the weights. Each is vector after
    /// vector, and is empty if it would be all zeros, or for the weights all ones.
    planes: [Range<usize>; 4],
    /// The columns of a vector in each of the first three planes, and the parts of a weight in the last.
    strides: [usize; 2],
    vectors: SmallVec<[Vector; 64]>,
    /// The high parts, the low parts and the weights, row by row, of rows that floats do not hold.
    digits: SmallVec<[f64; 8 * WORD]>,
}

impl PreciseRows {
    /// Reads one word of a block. Only the marked rows need be right.
    pub(crate) fn load(&mut self, block: &Block<'_>, word: usize, marks: u64) {
        let (source, level, first) = (block.table.source, block.table.level, word * WORD);
        let (len, width) = (WORD.min(block.len - first), source.width);
        (self.len, self.unknowns, self.role, self.are_points) =
            (len, source.unknowns, source.role, source.model == Model::Linear);
        let (marks, count) = (marks & u64::MAX >> (WORD - len), len.div_ceil(LANES));
        self.marked = (0..LANES)
            .fold(0, |marked, vector| marked | u8::from((marks >> (vector * LANES)) as u8 != 0) << vector);
        let (has_lows, has_weights) = (
            usize::from(!block.exact),
            usize::from(!block.exact && (source.has_rationals() || source.is_moved())),
        );
        self.lay_out(0, [count * width, count * width * has_lows, 0, count * 2 * has_weights], [width, 2]);
        if block.is_cold {
            prefetch::ahead_of(&block.floats[first * width..], count * width);
        }
        if block.exact {
            return transpose(
                level,
                (&block.floats[first * width..][..len * width], width, len),
                &mut self.vectors,
            );
        }
        self.digits.resize(2 * len * (width + has_weights), 0.0);
        let (highs, rest) = self.digits.split_at_mut(len * width);
        let (lows, weights) = rest.split_at_mut(len * width);
        read_digits(block, first, marks, [highs, lows, weights]);
        for (floats, width, plane) in [(highs, width, 0), (lows, width, 1), (weights, 2, 3)] {
            if !floats.is_empty() {
                transpose(level, (floats, width, len), &mut self.vectors[self.planes[plane].clone()]);
            }
        }
        if source.model == Model::Polynomial {
            self.raise_to_powers(level, source.origin);
        }
    }

    /// Makes room for planes of these sizes, from `start` on.
    fn lay_out(&mut self, mut start: usize, sizes: [usize; 4], strides: [usize; 2]) {
        for (plane, size) in self.planes.iter_mut().zip(sizes) {
            (*plane, start) = (start..start + size, start + size);
        }
        self.strides = strides;
        if self.vectors.len() < start {
            self.vectors.resize(start, Vector([0.0; LANES]));
        }
    }

    /// Replaces the points (x, y) by a polynomial's rows, in powers of x − `origin`.
    #[inline(never)]
    fn raise_to_powers(&mut self, level: Level, origin: f64) {
        let ([highs, lows, _, weights], count, size) =
            (self.planes.clone(), self.len.div_ceil(LANES), self.unknowns + 1);
        self.lay_out(
            weights.end,
            [count * size, count * size, count * size, weights.len() / 2 * 3],
            [size, 3],
        );
        let (places, vectors) = (self.planes.clone().map(|plane| plane.start), &mut self.vectors[..]);
        dispatch!(level, simd => {
            let zero = f64x8::splat(simd, 0.0);
            let (one, origin) = (Parts::new(zero + 1.0, zero), Parts::new(zero + origin, zero));
            let mut columns = [one; WIDE];
            for vector in set_bits(self.marked.into()) {
                for (column, parts) in columns[..2].iter_mut().enumerate() {
                    let [high, low] = [highs.start + 2 * vector + column, lows.start + 2 * vector + column];
                    *parts = Parts::new(vectors[high].load(simd), vectors[low].load(simd));
                }
                let (mut weight, mut start) = (None, origin);
                if !weights.is_empty() {
                    let parts = &vectors[weights.start + 2 * vector..];
                    start = origin.times(weight.insert(Parts::new(parts[0].load(simd), parts[1].load(simd))));
                }
                columns[0] = columns[0].minus(&start);
                Model::Polynomial.expand(size - 1, &mut columns, one, weight.as_mut());
                for (column, parts) in columns[..size].iter().enumerate() {
                    let place = vector * size + column;
                    [vectors[places[0] + place], vectors[places[1] + place], vectors[places[2] + place]] = parts.stored();
                }
                if let Some(weight) = weight {
                    vectors[places[3] + 3 * vector..][..3].copy_from_slice(&weight.stored());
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
        let (all, [stride, weight_stride]) = (&self.vectors[..], self.strides);
        let planes: [&[Vector]; 4] = array_of(|plane| &all[self.planes[plane].clone()]);
        let ones = if self.are_points { self.unknowns - 1 } else { usize::MAX };
        set_bits(self.marked.into()).map(
            #[inline(always)]
            move |vector| {
                let weights =
                    planes[3].get(vector * weight_stride..(vector + 1) * weight_stride).unwrap_or_default();
                (
                    vector,
                    Columns {
                        planes: [planes[0], planes[1], planes[2]],
                        first: vector * stride,
                        weights,
                        ones,
                    },
                )
            },
        )
    }
}

/// The slopes, the constants and the weights of eight rows.
pub(crate) struct Columns<'a> {
    planes: [&'a [Vector]; 3],
    first: usize,
    weights: &'a [Vector],
    /// For points, the column of ones. It is not stored, and y stands for the negative of the next.
    ones: usize,
}

impl Columns<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn get<S: Simd>(&self, simd: S, column: usize) -> Parts<S> {
        let zero = f64x8::splat(simd, 0.0);
        if column == self.ones {
            return self.weight(simd).unwrap_or(Parts::new(zero + 1.0, zero));
        }
        let (place, [highs, lows, errors]) = (self.first + column.min(self.ones), self.planes);
        let parts = Parts {
            high: highs[place].load(simd),
            low: if lows.is_empty() { zero } else { lows[place].load(simd) },
            error: if errors.is_empty() { zero } else { errors[place].load(simd) },
        };
        if column > self.ones { parts.negated() } else { parts }
    }

    /// None if the weights are 1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn weight<S: Simd>(&self, simd: S) -> Option<Parts<S>> {
        match self.weights {
            [high, low] => Some(Parts::new(high.load(simd), low.load(simd))),
            [high, low, error] => {
                Some(Parts { high: high.load(simd), low: low.load(simd), error: error.load(simd) })
            }
            _ => None,
        }
    }
}

/// Writes each stored number of the marked rows from `first` on as exactly (high + low) / weight.
fn read_digits(block: &Block<'_>, first: usize, marks: u64, [highs, lows, weights]: [&mut [f64]; 3]) {
    let (table, source, width) = (block.table, block.table.source, block.table.source.width);
    let marked = set_bits(marks).map(|row| (row, block.source_row(first + row)));
    if source.is_moved() {
        return weights.fill(f64::NAN);
    }
    if source.has_rationals() {
        let mut numerators = [0; WIDE];
        for (row, source_row) in marked {
            let weight = source
                .integers(source_row, &mut numerators)
                .map_or([f64::NAN; 2], |weight| split(weight.into()));
            weights[2 * row..][..2].copy_from_slice(&weight);
            for (column, &numerator) in numerators[..width].iter().enumerate() {
                [highs[row * width + column], lows[row * width + column]] = split(numerator);
            }
        }
        return;
    }
    let len = highs.len() / width;
    let mut convert = |row: usize, source_row: usize, len: usize| {
        source.convert(
            table.level,
            Part::Nearest,
            source_row..source_row + len,
            &mut highs[row * width..][..len * width],
        );
        source.convert(
            table.level,
            Part::Remainder,
            source_row..source_row + len,
            &mut lows[row * width..][..len * width],
        );
    };
    if table.is_selection() {
        marked.for_each(|(row, source_row)| convert(row, source_row, 1));
    } else {
        convert(0, block.start + first, len);
    }
}
