//! The verifier's own reading of the input.

use alloc::vec::Vec;

use super::fraction::Fraction;
use super::number::Number;
use crate::number::{Values, power_of_two};

/// What the stored numbers of a row stand for.
#[derive(Clone, Copy)]
pub(crate) enum Form<'a> {
    /// The row itself.
    Rows,
    /// (x₁, x₂, …, y) stands for (x₁, x₂, …, 1, −y), without the 1 if there is no unknown for it.
    Linear,
    /// (x, y) stands for powers of x, and then −y. This has the column of each power up to the degree, or
    /// else a number that is no column.
    Polynomial(&'a [u8]),
}

/// Where the weight of a row, which multiplies the height, comes from.
#[derive(Clone, Copy)]
pub(crate) enum Tolerance<'a> {
    /// It is 1.
    Uniform,
    Given(Values<'a>),
    /// The magnitude of y.
    Relative,
    /// The stored y and this are the ends of an interval. y is its middle, and the weight half its width.
    UpTo(Values<'a>),
}

/// `len` rows, each of `width` stored numbers and a tolerance.
pub(crate) struct List<'a> {
    pub(crate) values: Values<'a>,
    /// The last stored number of each row, if `values` lacks it.
    pub(crate) last: Option<Values<'a>>,
    /// Whether to negate the numbers of `values`, and those of `last`.
    pub(crate) negated: [bool; 2],
    pub(crate) tolerance: Tolerance<'a>,
    pub(crate) width: usize,
    pub(crate) len: usize,
    pub(crate) unknowns: usize,
    pub(crate) form: Form<'a>,
}

impl<'a> List<'a> {
    /// Where a stored number is. The column after the last is that of a tolerance.
    #[inline]
    pub(super) fn place(&self, row: usize, column: usize) -> (Values<'a>, usize) {
        match (self.last, self.tolerance) {
            (_, Tolerance::Given(values) | Tolerance::UpTo(values)) if column == self.width => (values, row),
            (Some(last), _) if column + 1 == self.width => (last, row),
            _ => (self.values, row * (self.width - usize::from(self.last.is_some())) + column),
        }
    }

    /// How many stored numbers make a weight, or a target.
    pub(super) fn terms_of_a_weight(&self) -> usize {
        1 + usize::from(matches!(self.tolerance, Tolerance::UpTo(_)))
    }

    /// The bits of all that is stored for a row, if floats hold it. Rows with the same are equal.
    pub(super) fn fingerprint(&self, row: usize) -> Option<Vec<u64>> {
        let columns =
            self.width + usize::from(matches!(self.tolerance, Tolerance::Given(_) | Tolerance::UpTo(_)));
        let floats =
            (0..columns).map(|column| self.place(row, column)).map(|(values, at)| values.approximate(at));
        floats.map(|(float, is_exact)| is_exact.then(|| float.to_bits())).collect()
    }

    /// Fills `row` with the slopes, the constant and the weight, in any arithmetic.
    #[inline]
    pub(super) fn read<T: Number>(&self, index: usize, row: &mut Vec<T>) {
        let stored = |column: usize| {
            let (values, at) = self.place(index, column);
            let number = T::read(values, at);
            if self.negated[usize::from(column + 1 == self.width)] { number.negated() } else { number }
        };
        let one = T::from_float(1.0);
        let last = stored(self.width - 1);
        let (last, weight) = match self.tolerance {
            Tolerance::Uniform => (last, one.clone()),
            Tolerance::Given(_) => (last, stored(self.width)),
            Tolerance::Relative => (last.clone(), last.magnitude()),
            Tolerance::UpTo(_) => {
                let [low, high] = [last, stored(self.width)].map(|end| end.times(&T::from_float(0.5)));
                (high.plus(&low), high.plus(&low.negated()))
            }
        };
        row.clear();
        if let Form::Polynomial(columns) = self.form {
            row.resize(self.unknowns, one.clone());
            let x = stored(0);
            let mut power = one;
            for &column in &columns[1..] {
                power = power.times(&x);
                if let Some(slope) = row.get_mut(usize::from(column)) {
                    *slope = power.clone();
                }
            }
        } else {
            (0..self.width - 1).for_each(|column| row.push(stored(column)));
            row.resize(self.unknowns, one);
        }
        row.push(if matches!(self.form, Form::Rows) { last } else { last.negated() });
        row.push(weight);
    }

    /// The slopes, the constant and the weight, if there is such a row.
    pub(super) fn row(&self, index: usize) -> Option<Vec<Fraction>> {
        let mut row = Vec::new();
        (index < self.len).then(|| self.read(index, &mut row))?;
        Some(row)
    }

    /// A test of whether floats show a row's product with a point, and its negative, to be below its weight
    /// times a bound. It is not for polynomials.
    ///
    /// The test is crude. With u = 2⁻⁵³, every float here is within 4u of its number, or NaN. The middle and
    /// the weight of an interval are within 6u of the sum of their sizes. So the sum and the limit together
    /// err by under 80u of `size`, which adds up the sizes of all their terms, and the test allows 2⁻⁴⁰.
    /// Underflow costs under 2⁻¹⁰⁷⁰ in a term, or in an interval, where the bound multiplies it; the test
    /// allows 2⁻¹⁰²² times one more than the bound's size. Overflow makes the left side +∞ or NaN, and
    /// neither is below anything.
    pub(super) fn float_test(&self, point: &[f64], bound: f64) -> impl FnMut(usize) -> [bool; 2] {
        let underflow = f64::MIN_POSITIVE * (1.0 + bound.abs());
        let has_intervals = matches!(self.tolerance, Tolerance::UpTo(_));
        let mut row: Vec<f64> = Vec::new();
        move |index| {
            self.read(index, &mut row);
            let constant = row[self.unknowns];
            let weight = row[self.unknowns + 1];
            let limit = weight * bound;
            let mut value = 0.0;
            let mut size =
                limit.abs() + if has_intervals { weight.abs() + (constant * bound).abs() } else { 0.0 };
            for (entry, factor) in row.iter().zip(point) {
                value += entry * factor;
                size += (entry * factor).abs();
            }
            [value, -value].map(|value| value + power_of_two(-40) * size + underflow < limit)
        }
    }
}
