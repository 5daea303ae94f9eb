//! A point that is exact or is enclosed in balls, and a row's value there.

use alloc::borrow::Cow;

use num_rational::BigRational;
use smallvec::SmallVec;

use crate::arithmetic::{Certified, Exact, Ring, next_numerator, sum_of_products};
use crate::number::Values;
use crate::rows::Source;
use crate::scan::{PrecisePoint, RoundedPoint};

/// A point that ends with its height, or a direction that ends with its rise. All exact numbers are dyadic.
#[derive(Clone, Debug)]
pub(crate) struct Point<R = Exact> {
    /// Each is to be divided by the denominator.
    pub(crate) coordinates: SmallVec<[R; 3]>,
    /// Positive.
    pub(crate) denominator: R,
    /// Along a direction, the constant of a row counts for nothing.
    pub(crate) is_direction: bool,
}

impl<R: Certified> Default for Point<R> {
    #[inline]
    fn default() -> Self {
        Self { coordinates: SmallVec::new(), denominator: R::ZERO, is_direction: false }
    }
}

impl<R: Certified> Point<R> {
    fn unknowns(&self) -> usize {
        self.coordinates.len() - 1
    }

    pub(crate) fn height(&self) -> &R {
        &self.coordinates[self.unknowns()]
    }

    /// The point in floats, with their remainders if those are wanted and it is finite.
    pub(crate) fn rounded(&self, with_remainders: bool) -> Option<RoundedPoint> {
        let mut rounded = RoundedPoint { is_direction: self.is_direction, ..RoundedPoint::default() };
        for coordinate in &self.coordinates {
            rounded.nearest.push(coordinate.certain_rounding(&self.denominator)?);
        }
        if with_remainders && rounded.nearest.iter().all(|float| float.is_finite()) {
            let coordinates = self.coordinates.iter().zip(&rounded.nearest);
            let remainders = coordinates
                .map(|(coordinate, &float)| coordinate.parts_over(&self.denominator, float).map(Into::into));
            rounded.remainders = remainders.collect::<Option<_>>()?;
        }
        Some(rounded)
    }

    /// The point in the unknowns of a source's floats.
    pub(crate) fn scaled_for(&self, source: &Source<'_>) -> Cow<'_, Self> {
        let Some(powers) = source.scaled_powers() else { return Cow::Borrowed(self) };
        let mut point = self.clone();
        source.variable.scale_point(powers, &mut point.coordinates, R::from_float);
        Cow::Owned(point)
    }

    /// The value of a `Row`, times the denominator.
    pub(crate) fn value(&self, row: &[R]) -> R {
        let mut value = sum_of_products(row.iter().zip(&self.coordinates[..self.unknowns()]));
        if !self.is_direction {
            value.add_product(&row[self.unknowns()], &self.denominator);
        }
        value
    }

    /// How far the value of a `Row`, or its magnitude, is above its weight times the height, or else above
    /// zero; times the denominator. Only exact numbers have a magnitude.
    pub(crate) fn excess(&self, row: &[R], has_height: bool, absolute: bool) -> R {
        let mut value = self.value(row);
        if absolute && value.certain_sign().is_some_and(|sign| sign.is_lt()) {
            value = value.negated();
        }
        if has_height {
            value.add_product(self.height(), &row[self.unknowns() + 1].negated());
        }
        value
    }
}

impl Point {
    /// The point with these finite unknowns, at the height zero.
    pub(crate) fn at(unknowns: Values<'_>) -> Self {
        let mut coordinates = SmallVec::new();
        let mut common = None;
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

    pub(crate) fn coordinate(&self, column: usize) -> BigRational {
        self.coordinates[column].over(&self.denominator)
    }

    /// The point in floats for the rows of a source.
    pub(super) fn rounded_for(&self, source: &Source<'_>) -> RoundedPoint {
        self.scaled_for(source).rounded(false).unwrap_or_default()
    }

    /// The point on a `Row` of positive weight, or on its magnitude, that has these unknowns.
    pub(crate) fn on(&self, row: &[Exact], absolute: bool) -> Self {
        let value = self.excess(row, false, absolute);
        let [value, weight] = value.cleared(&row[self.unknowns() + 1]);
        let mut point = self.clone();
        point.numbers_mut().for_each(|number| *number = number.times(&weight));
        point.coordinates[self.unknowns()] = value.into_owned();
        point
    }

    /// Divides out the common factor.
    pub(super) fn reduce(&mut self) {
        let common =
            self.coordinates.iter().fold(self.denominator.clone(), |common, next| common.odd_gcd(next));
        self.numbers_mut().for_each(|number| *number = number.divided_by(&common));
    }

    /// The point for the rows of a source, at twice the precision.
    pub(super) fn precise(&self, source: &Source<'_>) -> PrecisePoint {
        let point = self.scaled_for(source);
        let scale = if self.is_direction { &Exact::ZERO } else { &self.denominator };
        PrecisePoint::new(&point.coordinates[..self.unknowns()], scale, self.height())
    }
}
