//! A list of constraints as the caller stores it, and how its numbers are read.

use core::ops::Range;

use fearless_simd::Level;

use super::level::dispatch;
use super::model::{Model, Role};
use crate::arithmetic::{Exact, Ring};
use crate::number::{Part, Values};

/// The longest row: twelve slopes and a constant. As the parameter `K` it stands for a length that is
/// chosen at run time.
pub(crate) const WIDE: usize = 13;

/// The number of unknowns, as a constant unless `K` is [`WIDE`]. Stating its range spares checks of indices.
#[inline(always)]
pub(crate) fn unknowns_of<const K: usize>(unknowns: usize) -> usize {
    if K == WIDE { unknowns.clamp(1, WIDE - 1) } else { K - 1 }
}

/// Borrowed rows or half-spaces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source<'a> {
    /// Row after row; without the last column, if that is apart.
    pub(crate) values: Values<'a>,
    /// The last column, if it has a slice of its own.
    pub(crate) last: Option<Values<'a>>,
    /// Whether to negate the columns before a last one that is apart, and that one.
    pub(crate) negated: [bool; 2],
    /// The numbers stored for each row.
    pub(crate) width: usize,
    pub(crate) len: usize,
    pub(crate) unknowns: usize,
    pub(crate) model: Model,
    pub(crate) role: Role,
    /// The number that a certificate gives the first row.
    pub(crate) first: usize,
    /// As floats, a polynomial's rows hold the powers of x − `origin`, and its half-spaces bound the
    /// coefficients of those.
    pub(crate) origin: f64,
}

impl<'a> Source<'a> {
    #[inline]
    pub(crate) fn new(values: Values<'a>, unknowns: usize, model: Model, role: Role) -> Self {
        let width = match model {
            Model::Rows => unknowns + 1,
            Model::Linear => unknowns,
            Model::Polynomial => 2,
        };
        let len = values.len() / width;
        Self {
            values,
            last: None,
            negated: [false; 2],
            width,
            len,
            unknowns,
            model,
            role,
            first: 0,
            origin: 0.0,
        }
    }

    /// The same, where `values` lacks the last column and this is it.
    pub(crate) fn with_last(self, last: Values<'a>) -> Self {
        let len = self.values.len().checked_div(self.width - 1).unwrap_or(last.len());
        Self { last: Some(last), len, ..self }
    }

    #[inline(always)]
    pub(crate) fn unknowns<const K: usize>(&self) -> usize {
        unknowns_of::<K>(self.unknowns)
    }

    /// The length of the rows, if there is code for just that length.
    pub(crate) fn narrow_length(&self) -> Option<usize> {
        matches!((self.unknowns, self.model), (1, Model::Rows) | (2, Model::Rows | Model::Linear))
            .then_some(self.unknowns + 1)
    }

    /// The model. Polynomials are always solved as wide rows, so narrow code needs no powers.
    #[inline(always)]
    pub(super) fn model<const K: usize>(&self) -> Model {
        if K == WIDE || self.model == Model::Rows { self.model } else { Model::Linear }
    }

    /// Where a stored number is, and whether it is to be negated.
    pub(crate) fn entry(&self, row: usize, column: usize) -> (Values<'a>, usize, bool) {
        match self.last {
            None => (self.values, row * self.width + column, false),
            Some(last) if column + 1 == self.width => (last, row, self.negated[1]),
            Some(_) => (self.values, row * (self.width - 1) + column, self.negated[0]),
        }
    }

    /// The stored numbers, if they need no conversion.
    pub(super) fn as_floats(&self) -> Option<&'a [f64]> {
        match self.values {
            Values::F64(floats) if self.last.is_none() && !self.is_moved() => Some(floats),
            _ => None,
        }
    }

    /// What is still to be taken from x in the floats of a table. A conversion takes the origin off itself.
    #[inline(always)]
    pub(super) fn pending_origin<const K: usize>(&self) -> f64 {
        if K == WIDE && self.as_floats().is_some() { self.origin } else { 0.0 }
    }

    /// Whether these are half-spaces whose floats are for another origin than they were given in.
    pub(super) fn is_moved(&self) -> bool {
        self.origin != 0.0 && self.model == Model::Rows
    }

    pub(crate) fn has_rationals(&self) -> bool {
        self.values.is_rational() || self.last.is_some_and(Values::is_rational)
    }

    /// Whether a row holds the same numbers as a finite one.
    pub(crate) fn are_equal(&self, finite: usize, other: usize) -> bool {
        if let Some(floats) = self.as_floats() {
            return floats[finite * self.width..][..self.width] == floats[other * self.width..][..self.width];
        }
        (0..self.width).all(|column| {
            let ((values, left, _), (_, right, _)) = (self.entry(finite, column), self.entry(other, column));
            values.is_finite(right) && values.compare(left, right).is_eq()
        })
    }

    /// The row and column of the first stored number that is not finite.
    pub(crate) fn first_non_finite(&self) -> Option<(usize, usize)> {
        let Some(last) = self.last else { return self.values.first_non_finite(self.width) };
        let in_last = last.first_non_finite(1).map(|(row, _)| (row, self.width - 1));
        self.values.first_non_finite(self.width - 1).into_iter().chain(in_last).min()
    }

    /// Writes one part of each stored number of some rows, and tells whether floats hold them exactly.
    pub(crate) fn convert(&self, level: Level, part: Part, rows: Range<usize>, floats: &mut [f64]) -> bool {
        let convert = |values, start, floats: &mut [f64]| convert(level, values, part, start, floats);
        let Some(last) = self.last else { return convert(self.values, rows.start * self.width, floats) };
        let ([sign, last_sign], others) =
            (self.negated.map(|negated| if negated { -1.0 } else { 1.0 }), self.width - 1);
        let (mut exact, mut left, mut right) = (true, [0.0; 16 * WIDE], [0.0; 16 * WIDE]);
        let step = left.len() / self.width;
        for (floats, start) in floats.chunks_mut(step * self.width).zip(rows.step_by(step)) {
            let len = floats.len() / self.width;
            exact &= convert(self.values, start * others, &mut left[..len * others]);
            exact &= convert(last, start, &mut right[..len]);
            for column in 0..self.width {
                let (from, step, sign) = if column < others {
                    (&left[column..], others, sign)
                } else {
                    (&right[..], 1, last_sign)
                };
                let places = floats.chunks_exact_mut(self.width).zip(from.chunks(step));
                places.for_each(|(row, from)| row[column] = sign * from[0]);
            }
        }
        exact
    }

    /// Writes the floats that the scans read for some rows, and tells whether the rows made of them are
    /// exact. Each float is within four roundings of its number, or 2⁻¹⁰⁷⁵ for x − `origin`.
    pub(super) fn approximate(&self, level: Level, rows: Range<usize>, floats: &mut [f64]) -> bool {
        if self.is_moved() {
            rows.zip(floats.chunks_exact_mut(self.width))
                .for_each(|(row, floats)| self.approximate_moved(row, floats));
            return false;
        }
        let exact = self.convert(level, Part::Nearest, rows.clone(), floats);
        if self.origin != 0.0 && self.as_floats().is_none() {
            for (point, row) in floats.as_chunks_mut::<2>().0.iter_mut().zip(rows) {
                point[0] = if exact { point[0] - self.origin } else { self.offset(row, point[0]) };
            }
        }
        exact && self.model != Model::Polynomial
    }

    /// The coefficients of a polynomial come from those in x − `origin` by the steps of Horner's scheme. A
    /// half-space's slopes go through the transposed steps, last first. What has no normal float becomes NaN.
    #[cold]
    fn approximate_moved(&self, row: usize, floats: &mut [f64]) {
        let (Some(mut numbers), step) = (self.exact_row(row), Exact::from_float(-self.origin)) else {
            return floats.fill(f64::NAN);
        };
        for column in (1..self.unknowns).flat_map(|last| (1..=last).rev()) {
            numbers[column - 1] = numbers[column - 1].plus(&numbers[column].times(&step));
        }
        for (float, number) in floats.iter_mut().zip(&numbers) {
            let rounded = number.rounded_over(&numbers[self.width]);
            *float = if rounded.is_normal() || number.is_zero() { rounded } else { f64::NAN };
        }
    }

    /// x − `origin`, which the rounding of x to `nearest` must not spoil.
    ///
    /// For an integer, either `nearest` is within a factor of two of the origin, and their difference is
    /// exact, or the difference is so large that adding the remainder cancels nothing.
    fn offset(&self, row: usize, nearest: f64) -> f64 {
        let (values, index, _) = self.entry(row, 0);
        if !values.is_rational() {
            let mut remainder = [0.0];
            values.convert(Part::Remainder, index, &mut remainder);
            return nearest - self.origin + remainder[0];
        }
        if !values.is_finite(index) {
            return f64::NAN;
        }
        let (above, below) = Exact::fraction_of_entry(values, index);
        let below = below.unwrap_or(Exact::from_integer(1));
        above.minus(&below.times(&Exact::from_float(self.origin))).rounded_over(&below)
    }

    /// An origin among the points of a polynomial fit, if they seem far from zero. Their powers are then
    /// nearly dependent, while those of their offsets are not.
    pub(crate) fn centred(self) -> Self {
        let sample = (0..=8)
            .map(|eighth| self.entry((self.len - 1) / 8 * eighth + (self.len - 1) % 8 * eighth / 8, 0));
        let sample = sample.map(|(values, index, _)| values.approximate(index).0);
        let [low, high] = sample.fold([f64::MAX, f64::MIN], |[low, high], x| [low.min(x), high.max(x)]);
        let middle = low / 2.0 + high / 2.0;
        Self { origin: if middle.abs() > (high - low) / 4.0 && low <= high { middle } else { 0.0 }, ..self }
    }
}

#[inline(never)]
fn convert(level: Level, values: Values<'_>, part: Part, start: usize, floats: &mut [f64]) -> bool {
    dispatch!(level, _ => values.convert(part, start, floats))
}
