//! Comparing every row of a list with its bound at one exact point.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cmp::Ordering;

use num_rational::BigRational;

use super::fraction::{Fraction, over_common_denominator};
use super::horner::Horner;
use super::list::{Form, List};
use super::long_sum::LongSum;
use super::number::Number;
use crate::certificate::Refusal;
use crate::number::Values;

/// A point or a direction, with a height.
pub(super) struct Point {
    /// The unknowns, then what multiplies a constant, then the height; all times the denominator.
    numerators: Vec<Fraction>,
    denominator: Fraction,
    /// The same numbers, each within four roundings, or NaN.
    floats: Vec<f64>,
}

impl Point {
    pub(super) fn new(unknowns: &[BigRational], scale: i32, height: &BigRational) -> Result<Self, Refusal> {
        let scale = BigRational::from_integer(scale.into());
        let numbers = || unknowns.iter().chain([&scale, height]);
        let float = |value: &BigRational| f64::read(Values::Rational(core::slice::from_ref(value)), 0);
        let (numerators, denominator) = over_common_denominator(numbers())?;
        Ok(Self { numerators, denominator, floats: numbers().map(float).collect() })
    }

    /// The rows, each with one of the signs, that are exactly at their bound; of those that are costly to
    /// compare, only the first of any that are equal. The error is the first that is above. Half-spaces have
    /// no height.
    pub(super) fn tight_rows(
        &self,
        list: &List<'_>,
        signs: &[i32],
        has_height: bool,
    ) -> Result<Vec<(usize, i32)>, (usize, i32)> {
        let factors = &self.numerators[..=list.unknowns];
        let zero = Fraction::from(0);
        let bound = if has_height { &self.numerators[list.unknowns + 1] } else { &zero };
        let rough_bound = if has_height { self.floats[list.unknowns + 1] } else { 0.0 };
        let mut float_test = list.float_test(&self.floats[..=list.unknowns], rough_bound);
        let horner = self.horner(list, bound);
        let mut long_sum = LongSum::new(factors.iter().map(|factor| &factor.0), &bound.0);
        let mut short_row = Vec::new();
        let mut compared = BTreeSet::new();
        let mut tight = Vec::new();
        for index in 0..list.len {
            let are_far_below =
                horner.as_ref().map_or_else(|| float_test(index), |test| test.are_far_below(list, index));
            let mut open =
                signs.iter().zip(are_far_below).filter(|(_, is_far_below)| !is_far_below).peekable();
            if open.peek().is_some() {
                list.read(index, &mut short_row);
            }
            for (&sign, _) in open {
                let in_fractions = || {
                    let is_new = list.fingerprint(index).is_none_or(|bits| compared.insert((bits, sign)));
                    let row = is_new.then(|| list.row(index))??;
                    let value = row
                        .iter()
                        .zip(factors)
                        .fold(zero.clone(), |sum, (entry, factor)| sum.plus(&entry.times(factor)));
                    Some(value.times(&sign.into()).compare(&row[list.unknowns + 1].times(bound)))
                };
                match long_sum.compare(&short_row, sign).or_else(in_fractions) {
                    Some(Ordering::Greater) => return Err((index, sign)),
                    Some(Ordering::Equal) => tight.push((index, sign)),
                    Some(Ordering::Less) | None => {}
                }
            }
        }
        Ok(tight)
    }

    /// The filter for a list of a polynomial's points.
    fn horner(&self, list: &List<'_>, bound: &Fraction) -> Option<Horner> {
        let Form::Polynomial(columns) = list.form else { return None };
        let value = |numerator: &Fraction| Fraction(numerator.0.clone(), self.denominator.0.clone());
        let unknowns = &self.numerators[..list.unknowns];
        let coefficient = |&column: &u8| unknowns.get(usize::from(column)).map_or(Fraction::from(0), value);
        Some(Horner::new(
            list,
            columns.iter().map(coefficient).collect(),
            self.floats[list.unknowns],
            &value(bound),
        ))
    }
}
