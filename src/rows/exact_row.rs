//! Reading one row exactly, or in balls.

use num_integer::Integer;
use smallvec::SmallVec;

use super::model::{Model, Role};
use super::source::Source;
use crate::arithmetic::{Certified, Exact, next_numerator};

/// A row's slopes, its constant and its weight, which may all have been multiplied by a positive factor. The
/// weight of a half-space means nothing.
pub(crate) type Row<R> = SmallVec<[R; 4]>;

/// Turns stored numbers into a [`Row`].
#[inline]
pub(crate) fn expand_row<R: Certified>(model: Model<'_>, unknowns: usize, row: &mut Row<R>, one: R) {
    let has_tolerance = row.len() > model.width(unknowns);
    while row.len() < unknowns + 2 {
        row.push(one.clone());
    }
    model.expand(unknowns, has_tolerance, row, one);
}

impl Source<'_> {
    /// Writes the stored numbers of a row of integers or short rationals over a common denominator, and
    /// returns that. None for other rows, and where the numbers outgrow their types.
    pub(super) fn integers(&self, row: usize, numerators: &mut [i128]) -> Option<u64> {
        let mut common = 1_u64;
        for column in 0..self.width {
            let (above, below) = self.entry(row, column).fraction()?;
            if below != 1 && common != below && !common.is_multiple_of(below) {
                let factor = if common == 1 { below } else { below / below.gcd(&common) };
                common = common.checked_mul(factor)?;
                for numerator in &mut numerators[..column] {
                    *numerator = numerator.checked_mul(factor.into())?;
                }
            }
            let factor = if below == common {
                1
            } else if below == 1 {
                common
            } else {
                common / below
            };
            numerators[column] = above.checked_mul(factor.into())?;
        }
        Some(common)
    }

    /// Adds the stored numbers of a row if they are plain floats. None if one is not finite.
    #[inline]
    fn push_floats<R: Certified>(&self, row: usize, numbers: &mut Row<R>) -> Option<()> {
        for &float in self.as_floats().map_or(&[][..], |floats| &floats[row * self.width..][..self.width]) {
            numbers.push(float.is_finite().then(|| R::from_float(float))?);
        }
        Some(())
    }

    /// The stored numbers of a row, with an interval as its middle and half its width. None if one is not
    /// finite.
    #[inline]
    pub(crate) fn stored<R: Certified>(&self, row: usize) -> Option<Row<R>> {
        let mut numbers = Row::<R>::new();
        numbers.reserve_exact(self.unknowns + 2);
        self.push_floats(row, &mut numbers)?;
        for column in numbers.len()..self.width {
            let entry = self.entry(row, column);
            numbers.push(entry.is_finite().then(|| entry.certified())?);
        }
        if self.has_intervals()
            && let [.., low, high] = &mut numbers[..]
        {
            let half_width = high.minus(low).scaled(-1);
            *low = high.plus(low).scaled(-1);
            *high = half_width;
        }
        Some(numbers)
    }

    /// The row as it is. None if it is not finite.
    pub(crate) fn row<R: Certified>(&self, row: usize) -> Option<Row<R>> {
        let mut numbers = self.stored(row)?;
        expand_row(self.model, self.unknowns, &mut numbers, R::from_float(1.0));
        Some(numbers)
    }

    /// The same in the unknowns of the floats of `rows`, which is this source unless that holds half-spaces.
    pub(crate) fn row_as<R: Certified>(&self, row: usize, rows: &Source<'_>) -> Option<Row<R>> {
        let Some(powers) = rows.scaled_powers() else { return self.row(row) };
        let mut numbers = self.stored::<R>(row)?;
        if self.role == Role::HalfSpace {
            rows.variable.scale_half_space(powers, &mut numbers, R::from_float);
        } else {
            numbers[0] = self.variable.at(&numbers[0], R::from_float);
        }
        expand_row(self.model, self.unknowns, &mut numbers, R::from_float(1.0));
        Some(numbers)
    }

    /// The row exactly. A narrow one is multiplied by what makes it dyadic, which keeps it off the heap.
    pub(crate) fn exact_row(&self, row: usize) -> Option<Row<Exact>> {
        if self.narrow_length().is_none() {
            return self.row(row);
        }
        let mut numbers = Row::new();
        let mut factor = None;
        let mut integers = [0; 3];
        self.push_floats(row, &mut numbers)?;
        if numbers.is_empty()
            && let Some(common) = self.integers(row, &mut integers)
        {
            integers[..self.width].iter().for_each(|&integer| numbers.push(Exact::from_integer(integer)));
            factor = Some(Exact::from_integer(common.into()));
        }
        for column in numbers.len()..self.width {
            let entry = self.entry(row, column);
            entry.is_finite().then_some(())?;
            let above = next_numerator(&mut numbers, &mut factor, entry.values, entry.index);
            numbers.push(entry.signed(above));
        }
        expand_row(self.model, self.unknowns, &mut numbers, factor.unwrap_or(Exact::from_integer(1)));
        Some(numbers)
    }
}
