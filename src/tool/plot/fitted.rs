//! The fitted function that a picture shows: its values, and its errors on the points.

use exact_minmax::{BigInt, BigRational, Error};
use num_traits::{One, Zero};

use super::axis::{drawable, extent};
use super::scene::{Scene, float};
use crate::format_name::FormatName;
use crate::input::Input;
use crate::problem;
use crate::read::Number;
use crate::saved::{Exact, Stored};

/// Errors below this share of y would show the rounding of floats.
const FINE: f64 = 1e-10;

/// The stored coefficients if there are any, since those are what gets used, and else the optimum.
pub struct Fitted<'a> {
    pub input: &'a Input,
    pub format: Option<FormatName>,
    pub coefficients: Vec<BigRational>,
    /// The largest, as it is minimised.
    pub error: f64,
    /// The points that decide an optimum.
    pub deciding: Vec<usize>,
}

impl<'a> Fitted<'a> {
    pub fn new(scene: &Scene<'a>, optimum: &[Exact], stored: Option<&Stored>) -> Self {
        let input = scene.input;
        if let Some(stored) = stored {
            let coefficients = crate::stored::exact(&stored.point);
            let error = drawable(stored.error_bound.unwrap_or(f64::INFINITY));
            return Self { input, format: Some(stored.format), coefficients, error, deciding: Vec::new() };
        }
        let coefficients = optimum.iter().map(|exact| exact.0.clone()).collect();
        let deciding = scene.deciding().into_iter().map(|row| row % input.rows.len()).collect();
        Self { input, format: None, coefficients, error: scene.value.unwrap_or(0.0), deciding }
    }

    pub fn rounded(&self) -> Vec<f64> {
        self.coefficients.iter().map(float).collect()
    }

    /// At each point, the target less the fit, in that point's tolerance.
    pub fn errors(&self) -> Result<Vec<f64>, Error> {
        let table = &self.input.rows;
        let whole = Centred::new(self.input, &self.coefficients);
        let targets = || (0..table.len()).map(|row| self.input.weighting.target(table, row));
        let at = |function: &Centred, row: usize| function.at(|column| table.approximate(row, column));
        let mut errors: Vec<f64> = targets().enumerate().map(|(row, (y, _))| y - at(&whole, row)).collect();
        let is_fine = |(y, tolerance): (f64, f64)| self.error * tolerance < FINE * y.abs();
        if let Some(fit) = problem::fit(self.input).filter(|_| self.error > 0.0 && targets().any(is_fine)) {
            // The library has the errors of the rounded coefficients exactly, and floats can add the rest of
            // each.
            let rounded = self.rounded();
            let rests = self.coefficients.iter().zip(crate::stored::exact(&rounded));
            let rests: Vec<BigRational> = rests.map(|(exact, near)| sum(exact, &-near)).collect();
            let rest = Centred::new(self.input, &rests);
            for (row, (near, (y, _))) in fit.curve(&rounded)?.errors().into_iter().zip(targets()).enumerate()
            {
                // Far from x = 0, that sum may cancel more than the plain one.
                if near.abs() < y.abs() {
                    errors[row] = -near - at(&rest, row);
                }
            }
        }
        let scaled = |(error, (_, tolerance)): (f64, (f64, f64))| {
            if tolerance > 0.0 && self.error > 0.0 { drawable(error / tolerance) } else { 0.0 }
        };
        Ok(errors.into_iter().zip(targets()).map(scaled).collect())
    }
}

/// A fitted function, written about the middle of the data. About the origin, floats could not follow it.
pub struct Centred {
    middle: Vec<f64>,
    /// For a polynomial, one for each power from the highest down.
    coefficients: Vec<f64>,
    is_polynomial: bool,
}

impl Centred {
    pub fn new(input: &Input, exact: &[BigRational]) -> Self {
        let table = &input.rows;
        let powers = input.model.powers();
        let middle: Vec<f64> = (0..table.width() - 1)
            .map(|column| extent(table.extent(column)))
            .map(|[low, high]| (low + high) / 2.0)
            .collect();
        let mut coefficients = powers.as_ref().map_or_else(|| exact.to_vec(), |powers| dense(powers, exact));
        let last = coefficients.len() - 1;
        // The middle is within 2⁵³ times the spread of the data, so each power cancels less than a word.
        let bits = 64 * (last as u64 + 3);
        coefficients.iter_mut().for_each(|coefficient| *coefficient = shortened(coefficient, bits));
        let mut add = |from: usize, to: usize, x: f64| {
            coefficients[to] = sum(&coefficients[to], &product(&coefficients[from], x));
        };
        if powers.is_some() {
            // Horner's rule, once for each coefficient.
            (0..last).for_each(|done| (0..last - done).for_each(|index| add(index, index + 1, middle[0])));
        } else {
            middle.iter().enumerate().for_each(|(column, &x)| add(column, last, x));
        }
        Self {
            middle,
            coefficients: coefficients.iter().map(float).collect(),
            is_polynomial: powers.is_some(),
        }
    }

    /// The value, given each x.
    pub fn at(&self, x: impl Fn(usize) -> f64) -> f64 {
        let offset = |column: usize| self.middle.get(column).map_or(1.0, |middle| x(column) - middle);
        let terms = self.coefficients.iter();
        drawable(if self.is_polynomial {
            terms.fold(0.0, |sum, coefficient| sum * offset(0) + coefficient)
        } else {
            terms.enumerate().map(|(column, coefficient)| coefficient * offset(column)).sum()
        })
    }
}

/// The leading bits of a fraction, over a power of two.
fn shortened(number: &BigRational, bits: u64) -> BigRational {
    let places = (bits + number.denom().bits()).saturating_sub(number.numer().bits());
    BigRational::new_raw((number.numer() << places) / number.denom(), BigInt::one() << places)
}

/// Not in lowest terms, which would take nearly all the time of a picture.
fn sum(left: &BigRational, right: &BigRational) -> BigRational {
    let (small, large) = if left.denom() < right.denom() { (left, right) } else { (right, left) };
    let is_multiple = (large.denom() % small.denom()).is_zero();
    let common = if is_multiple { large.denom().clone() } else { large.denom() * small.denom() };
    let above = |term: &BigRational| term.numer() * (&common / term.denom());
    BigRational::new_raw(above(left) + above(right), common)
}

/// Not in lowest terms either.
fn product(number: &BigRational, float: f64) -> BigRational {
    let factor = Number::Float(float).rational();
    BigRational::new_raw(number.numer() * factor.numer(), number.denom() * factor.denom())
}

/// A coefficient for each power from the highest down, which is zero for those that were not chosen.
fn dense(powers: &[usize], coefficients: &[BigRational]) -> Vec<BigRational> {
    let highest = powers.iter().copied().max().unwrap_or(0);
    let mut all = vec![BigRational::zero(); highest + 1];
    for (power, coefficient) in powers.iter().zip(coefficients) {
        all[highest - power] = coefficient.clone();
    }
    all
}
