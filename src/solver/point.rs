//! An exact point, and a row's value there.

use core::cmp::Ordering;

use num_rational::BigRational;
use smallvec::SmallVec;

use crate::arithmetic::{Exact, Ring, next_numerator};
use crate::kernel::Tier;
use crate::number::Values;
use crate::scan::{Centre, PrecisePoint, WIDE};

/// A number for each unknown and one more.
pub(crate) type ExactVector = SmallVec<[Exact; 3]>;

pub(super) fn sum_of_products<'a>(terms: impl Iterator<Item = (&'a Exact, &'a Exact)>) -> Exact {
    let mut sum = Exact::ZERO;
    terms.for_each(|(left, right)| sum.add_product(left, right));
    sum
}

/// A point that ends with its height, or a direction that ends with its rise. All numbers are dyadic.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    /// Each is to be divided by the denominator.
    pub(crate) coordinates: ExactVector,
    /// Positive.
    pub(crate) denominator: Exact,
    /// Along a direction, the constant of a row counts for nothing.
    pub(crate) is_direction: bool,
}

impl Default for Point {
    #[inline(always)]
    fn default() -> Self {
        Self { coordinates: ExactVector::new(), denominator: Exact::from_integer(1), is_direction: false }
    }
}

impl Point {
    /// The point with these finite unknowns, at the height zero.
    pub(crate) fn at(unknowns: Values<'_>) -> Self {
        let (mut coordinates, mut common) = (ExactVector::new(), None);
        for axis in 0..unknowns.len() {
            let coordinate = next_numerator(&mut coordinates, &mut common, unknowns, axis);
            coordinates.push(coordinate);
        }
        coordinates.push(Exact::ZERO);
        Self { coordinates, denominator: common.unwrap_or(Exact::from_integer(1)), is_direction: false }
    }

    fn numbers_mut(&mut self) -> impl Iterator<Item = &mut Exact> {
        self.coordinates.iter_mut().chain([&mut self.denominator])
    }

    fn scale(&mut self, factor: &Exact) {
        self.numbers_mut().for_each(|number| *number = number.times(factor));
    }

    fn unknowns(&self) -> usize {
        self.coordinates.len() - 1
    }

    pub(crate) fn height(&self) -> &Exact {
        &self.coordinates[self.unknowns()]
    }

    pub(crate) fn coordinate(&self, column: usize) -> BigRational {
        self.coordinates[column].over(&self.denominator)
    }

    pub(crate) fn rounded(&self) -> [f64; WIDE] {
        let mut rounded = [0.0; WIDE];
        rounded
            .iter_mut()
            .zip(&self.coordinates)
            .for_each(|(float, exact)| *float = exact.rounded_over(&self.denominator));
        rounded
    }

    /// The value of an `ExactRow`, times its factor and the denominator.
    pub(crate) fn value(&self, row: &[Exact]) -> Exact {
        let mut value = sum_of_products(row.iter().zip(&self.coordinates[..self.unknowns()]));
        if !self.is_direction {
            value.add_product(&row[self.unknowns()], &self.denominator);
        }
        value
    }

    /// The point on an `ExactRow`, or on its magnitude, that has these unknowns.
    pub(crate) fn on(&self, row: &[Exact], absolute: bool) -> Self {
        let (mut point, value) = (self.clone(), self.value(row));
        point.scale(&row[self.unknowns() + 1]);
        point.coordinates[self.unknowns()] = if absolute { value.abs() } else { value };
        point
    }

    /// How the value of an `ExactRow`, or its magnitude, compares with the height or else with zero.
    pub(crate) fn side(&self, row: &[Exact], has_height: bool, absolute: bool) -> (Ordering, Tier) {
        let mut value = self.value(row);
        if absolute {
            value = value.abs();
        }
        if has_height {
            value = value.minus(&self.height().times(&row[self.unknowns() + 1]));
        }
        (value.sign(), if value.is_fixed() { Tier::FixedWidth } else { Tier::BigRational })
    }

    /// Divides out the common factor.
    pub(super) fn reduce(&mut self) {
        let common =
            self.coordinates.iter().fold(self.denominator.clone(), |common, next| common.odd_gcd(next));
        self.numbers_mut().for_each(|number| *number = number.divided_by(&common));
    }

    /// Where the unknowns are the coefficients of a polynomial in x, those of the same one in x − `origin`.
    pub(super) fn about(&self, origin: f64) -> Self {
        let (mut point, origin) = (self.clone(), Exact::from_float(origin));
        // Each pass of Horner's scheme divides by x − origin once more.
        for column in (1..self.unknowns()).rev().flat_map(|last| 1..=last) {
            point.coordinates[column] =
                point.coordinates[column].plus(&point.coordinates[column - 1].times(&origin));
        }
        point
    }

    /// The point for the floats of rows with this origin, rounded to nearest.
    pub(crate) fn centre(&self, origin: f64) -> [f64; WIDE] {
        if origin == 0.0 { self.rounded() } else { self.about(origin).rounded() }
    }

    /// The point as pairs of floats.
    pub(super) fn to_centre(&self) -> Centre {
        let (high, mut low) = (self.rounded(), [0.0; WIDE]);
        for (column, exact) in
            self.coordinates.iter().enumerate().filter(|&(column, _)| high[column].is_finite())
        {
            low[column] = exact
                .minus(&Exact::from_float(high[column]).times(&self.denominator))
                .rounded_over(&self.denominator);
        }
        Centre { high, low }
    }

    pub(super) fn offset_from(&self, origin: &Self) -> Self {
        let mut offset = self.clone();
        offset.scale(&origin.denominator);
        for (coordinate, start) in offset.coordinates.iter_mut().zip(&origin.coordinates) {
            *coordinate = coordinate.minus(&start.times(&self.denominator));
        }
        offset
    }

    /// The point for the floats of rows with this origin, at twice the precision.
    pub(super) fn precise(&self, origin: f64) -> PrecisePoint {
        if origin != 0.0 {
            return self.about(origin).precise(0.0);
        }
        let scale = if self.is_direction { &Exact::ZERO } else { &self.denominator };
        PrecisePoint::new(&self.coordinates[..self.unknowns()], scale, self.height())
    }
}
