//! The verifier's own reading of the input.

use alloc::vec::Vec;

use super::fraction::Fraction;
use super::long_sum::Short;
use crate::number::{Values, power_of_two};

/// What the stored numbers of a row stand for.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    /// The row itself.
    Rows,
    /// (x₁, x₂, …, y) stands for (x₁, x₂, …, 1, −y).
    Linear,
    /// (x, y) stands for (…, x², x, 1, −y).
    Polynomial,
}

/// `len` rows of `width` stored numbers.
pub(crate) struct List<'a> {
    pub(crate) values: Values<'a>,
    /// The last stored number of each row, if `values` lacks it.
    pub(crate) last: Option<Values<'a>>,
    /// Whether to negate the numbers of `values`, and those of `last`.
    pub(crate) negated: [bool; 2],
    pub(crate) width: usize,
    pub(crate) len: usize,
    pub(crate) unknowns: usize,
    pub(crate) form: Form,
}

impl List<'_> {
    /// Fills `row` with the slopes and then the constant, in any arithmetic.
    fn read<T: Clone + From<i32>>(
        &self,
        index: usize,
        number: impl Fn(Values<'_>, usize) -> T,
        times: impl Fn(&T, &T) -> T,
        row: &mut Vec<T>,
    ) {
        let signed = |negated: bool, value: T| if negated { times(&value, &T::from(-1)) } else { value };
        let stride = self.width - usize::from(self.last.is_some());
        row.clear();
        row.extend(
            (0..stride).map(|column| signed(self.negated[0], number(self.values, index * stride + column))),
        );
        row.extend(self.last.map(|last| signed(self.negated[1], number(last, index))));
        if let Form::Linear | Form::Polynomial = self.form {
            let y = signed(true, row.swap_remove(self.width - 1));
            if let Form::Polynomial = self.form {
                let x = row[0].clone();
                (2..self.unknowns).for_each(|_| row.insert(0, times(&row[0], &x)));
                row.truncate(self.unknowns - 1);
            }
            row.extend([T::from(1), y]);
        }
    }

    /// The slopes and then the constant, if there is such a row.
    pub(super) fn row(&self, index: usize) -> Option<Vec<Fraction>> {
        let mut row = Vec::new();
        (index < self.len)
            .then(|| self.read(index, |values, at| values.rational(at).into(), Fraction::times, &mut row))?;
        Some(row)
    }

    /// Fills `row` with the slopes and then the constant.
    pub(super) fn short_row(&self, index: usize, row: &mut Vec<Short>) {
        self.read(index, Short::new, Short::times, row);
    }

    /// The rows, each with one of the signs, whose product with a point floats do not show to be below a bound.
    ///
    /// The test is crude. With u = 2⁻⁵³, every float here is within 4u of its number, or NaN, and a power
    /// within 54u. So the sum and the bound together err by under 80u of `size`, which adds up the sizes of
    /// the terms and of the bound, and the test allows 2⁻⁴⁰. Underflow costs under 2⁻¹⁰⁷⁰ in a term, or in a
    /// power, where the point multiplies it; the test allows 2⁻¹⁰²² times one more than the point's sizes.
    /// Overflow makes the left side +∞ or NaN, and neither is below anything.
    pub(super) fn not_far_below(
        &self,
        point: &[f64],
        signs: &[i32],
        bound: f64,
    ) -> impl Iterator<Item = (usize, i32)> {
        let underflow = f64::MIN_POSITIVE * point.iter().fold(1.0, |sum, factor| sum + factor.abs());
        let mut row = Vec::new();
        (0..self.len).flat_map(move |index| {
            self.read(index, |values, at| values.approximate(at).0, |left, right| left * right, &mut row);
            let terms = row.iter().zip(point).map(|(entry, factor)| entry * factor);
            let (value, size) =
                terms.fold((0.0, bound.abs()), |(value, size), term| (value + term, size + term.abs()));
            let is_far_below =
                move |sign| f64::from(sign) * value + power_of_two(-40) * size + underflow < bound;
            signs.iter().filter(move |&&sign| !is_far_below(sign)).map(move |&sign| (index, sign))
        })
    }
}
