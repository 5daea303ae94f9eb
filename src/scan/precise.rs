//! Reading rows at twice the precision of a float.

use core::ops::Range;

use fearless_simd::{Simd, f64x8, prelude::*};

use super::lanes::{LANES, load};
use super::parts::Parts;
use super::source::{Model, Source};
use super::table::{Block, WORD};
use crate::arithmetic::Ring;
use crate::number::{Part, split};

/// Room for one word of rows that floats do not hold.
pub(crate) struct Digits<const K: usize> {
    highs: [[f64; WORD]; K],
    lows: [[f64; WORD]; K],
    weights: [[f64; 2]; WORD],
}

/// Up to [`WORD`] rows. Each stored number is exactly (high + low) / weight, unless one of those is NaN.
pub(crate) struct PreciseRows<'a> {
    pub(crate) source: &'a Source<'a>,
    pub(crate) len: usize,
    highs: &'a [f64],
    /// None if all are zero.
    lows: Option<&'a [f64]>,
    /// The high and the low part of each row's weight; none if all weights are 1.
    weights: Option<&'a [f64]>,
}

impl<'a> PreciseRows<'a> {
    /// One word of a block. Only the marked rows need be right.
    pub(crate) fn new<const K: usize>(
        block: &Block<'a>,
        word: usize,
        marks: u64,
        room: &'a mut Option<Digits<K>>,
    ) -> Self {
        let (table, rows) = (block.table, word * WORD..block.len.min((word + 1) * WORD));
        let (source, len) = (table.source, rows.len());
        if block.exact {
            let highs = &block.floats[rows.start * source.width..rows.end * source.width];
            return Self { source, len, highs, lows: None, weights: None };
        }
        let digits = room.get_or_insert_with(|| Digits {
            highs: [[0.0; WORD]; K],
            lows: [[0.0; WORD]; K],
            weights: [[1.0, 0.0]; WORD],
        });
        let highs = &mut digits.highs.as_flattened_mut()[..len * source.width];
        let lows = &mut digits.lows.as_flattened_mut()[..len * source.width];
        let marked = super::table::set_bits(marks).map(|row| (row, block.origin(rows.start + row)));
        let is_rational = source.has_rationals();
        let mut convert = |from: Range<usize>, place: usize| {
            let places = place * source.width..(place + from.len()) * source.width;
            source.convert(table.level, Part::Nearest, from.clone(), &mut highs[places.clone()]);
            source.convert(table.level, Part::Remainder, from, &mut lows[places]);
        };
        if is_rational {
            let mut numerators = [0; K];
            for (row, origin) in marked {
                digits.weights[row] = source
                    .integers(origin, &mut numerators)
                    .map_or([f64::NAN; 2], |weight| split(weight.into()));
                for (column, &numerator) in numerators[..source.width].iter().enumerate() {
                    [highs[row * source.width + column], lows[row * source.width + column]] =
                        split(numerator);
                }
            }
        } else if table.is_selection() {
            marked.for_each(|(row, origin)| convert(origin..origin + 1, row));
        } else {
            convert(block.start + rows.start..block.start + rows.end, 0);
        }
        let weights = is_rational.then(|| digits.weights[..len].as_flattened());
        Self { source, len, highs, lows: Some(lows), weights }
    }

    /// Whether the columns of [`for_each_vector`](Self::for_each_vector) are floats, with no low part and
    /// no error.
    #[inline(always)]
    pub(crate) fn are_floats(&self) -> bool {
        self.lows.is_none()
    }

    /// Calls `visit` with the index, the columns and the weight of each vector that has a marked row.
    /// The columns are those of the rows times their weight.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn for_each_vector<S: Simd, const K: usize>(
        &self,
        simd: S,
        marks: u64,
        mut visit: impl FnMut(usize, &[Parts<S>; K], Option<Parts<S>>),
    ) {
        let (source, zero) = (self.source, f64x8::splat(simd, 0.0));
        let one = Parts::new(f64x8::splat(simd, 1.0), zero);
        let (mut highs, mut lows, mut columns) = ([zero; K], [zero; K], [one; K]);
        for vector in (0..self.len.div_ceil(LANES)).filter(|vector| (marks >> (vector * LANES)) as u8 != 0) {
            load(simd, (self.highs, source.width, self.len), vector, &mut highs);
            if let Some(floats) = self.lows {
                load(simd, (floats, source.width, self.len), vector, &mut lows);
            }
            for column in 0..=source.unknowns::<K>() {
                columns[column] = Parts::new(highs[column], lows[column]);
            }
            let mut weight = None;
            if let Some(floats) = self.weights {
                let mut parts = [zero; 2];
                load(simd, (floats, 2, self.len), vector, &mut parts);
                weight = Some(Parts::new(parts[0], parts[1]));
            }
            if source.model::<K>() == Model::Polynomial {
                let origin = Parts::new(f64x8::splat(simd, source.origin), zero);
                columns[0] = columns[0].minus(&origin.times(&weight.unwrap_or(one)));
            }
            source.model::<K>().expand(source.unknowns::<K>(), &mut columns, one, weight.as_mut());
            visit(vector, &columns, weight);
        }
    }
}
