//! Reading one row exactly, with its denominators cleared.

use num_integer::Integer;
use smallvec::SmallVec;

use super::source::{Source, WIDE};
use crate::arithmetic::{Exact, Ring, next_numerator};
use crate::number::Values;

/// A row's slopes and constant, all multiplied by a positive factor that makes them dyadic, and then
/// that factor.
pub(crate) type ExactRow = SmallVec<[Exact; 4]>;

impl Source<'_> {
    /// Writes the stored numbers of a row of integers or short rationals over a common denominator, and
    /// returns that. None for other rows, and where the numbers outgrow their types.
    pub(super) fn integers(&self, row: usize, numerators: &mut [i128]) -> Option<u64> {
        let mut common = 1_u64;
        for column in 0..self.width {
            let (values, index, negated) = self.entry(row, column);
            let (above, below) = values.fraction(index)?;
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
            numerators[column] = if negated { -above } else { above }.checked_mul(factor.into())?;
        }
        Some(common)
    }

    /// None if the row is not finite.
    pub(crate) fn exact_row(&self, row: usize) -> Option<ExactRow> {
        let (mut numbers, mut weight) = (ExactRow::new(), None);
        if let (Values::F64(floats), None) = (self.values, self.last) {
            for &float in &floats[row * self.width..][..self.width] {
                numbers.push(float.is_finite().then(|| Exact::from_float(float))?);
            }
        } else {
            let mut integers = [0; WIDE];
            if let Some(common) = self.integers(row, &mut integers) {
                integers[..self.width].iter().for_each(|&integer| numbers.push(Exact::from_integer(integer)));
                weight = (common != 1).then(|| Exact::from_integer(common.into()));
            }
        }
        for column in numbers.len()..self.width {
            let (values, index, negated) = self.entry(row, column);
            values.is_finite(index).then_some(())?;
            let above = next_numerator(&mut numbers, &mut weight, values, index);
            numbers.push(if negated { above.negated() } else { above });
        }
        numbers.resize(self.unknowns + 1, Exact::ZERO);
        self.model.expand(self.unknowns, &mut numbers, Exact::from_integer(1), weight.as_mut());
        numbers.push(weight.unwrap_or(Exact::from_integer(1)));
        Some(numbers)
    }
}
