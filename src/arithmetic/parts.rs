//! A number at twice the precision of a float, with a bound on its error.

use super::compensated::{Lanes, two_product, two_sum};
use super::filtered::{Filtered, Moderate};
use super::ring::Ring;
use crate::number::power_of_two;

/// A number that is within `error` of `high + low`, or a vector of such numbers. Where more is known, or the
/// bound needs room to spare, the code that makes one says so.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Parts<T = f64> {
    pub(crate) high: T,
    pub(crate) low: T,
    pub(crate) error: T,
}

impl Parts {
    /// What decides nothing.
    pub(crate) const NAN: Self = Self { high: f64::NAN, low: f64::NAN, error: f64::NAN };

    #[inline(always)]
    pub(crate) fn from_float(high: f64) -> Self {
        Self { high, low: 0.0, error: 0.0 }
    }

    #[inline]
    pub(crate) fn is_float(self) -> bool {
        self.low == 0.0 && self.error == 0.0
    }

    /// The total of a sum, which counts 2.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn estimate(self) -> Moderate {
        let (value, lost) = self.total();
        Moderate::within(value, lost)
    }

    #[inline(always)]
    pub(crate) fn to_array(self) -> [f64; 3] {
        [self.high, self.low, self.error]
    }

    #[cfg(test)]
    pub(crate) fn from_array([high, low, error]: [f64; 3]) -> Self {
        Self { high, low, error }
    }
}

/// As a running sum, which adds to `error` the magnitude of each term that it drops.
///
/// Every step is error-free, provided that factors respect [`SMALLEST_FACTOR`](super::SMALLEST_FACTOR). An
/// overflow leaves an infinity or NaN in a tail, and every tail reaches `error`.
impl<V: Lanes> Parts<V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(high: V, low: V) -> Self {
        Self { high, low, error: high.filled(0.0) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_product(&mut self, left: V, right: V) {
        let (product, product_tail) = two_product(left, right);
        self.add(product);
        self.add_small(product_tail);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(&mut self, term: V) {
        let (high, tail) = two_sum(self.high, term);
        self.high = high;
        self.add_small(tail);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn negated(self) -> Self {
        Self { high: -self.high, low: -self.low, error: self.error }
    }

    /// Takes the magnitude. Rounding keeps the sign of `high + low`, and two magnitudes differ by no more
    /// than their numbers do, so `error` stays a bound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn make_positive(&mut self) {
        let unit = (self.high + self.low).unit();
        self.high = self.high * unit;
        self.low = self.low * unit;
    }

    /// Adds a product that is expected to be about as small as `low`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_small_product(&mut self, left: V, right: V) {
        let (product, tail) = two_product(left, right);
        self.add_small(product);
        self.lose(tail);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_small(&mut self, term: V) {
        let (low, tail) = two_sum(self.low, term);
        self.low = low;
        self.lose(tail);
    }

    /// Allows for an unknown term no larger than this one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lose(&mut self, term: V) {
        self.error = self.error + term.magnitude();
    }

    /// The same number, with the nearest float to `high + low` as its high part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn normalised(self) -> Self {
        let (high, low) = two_sum(self.high, self.low);
        Self { high, low, ..self }
    }

    /// `high + low` rounded once, and a bound on all other error: zero if there was none.
    ///
    /// Doubling `error` covers the roundings in its own sum. A total beyond the bound has the right sign.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn total(self) -> (V, V) {
        (self.high + self.low, self.error + self.error)
    }

    /// How many of the parts might underflow in a product.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unsafe_factors(self) -> V {
        self.high.is_unsafe_factor() + self.low.is_unsafe_factor() + self.error.is_unsafe_factor()
    }

    /// This number less another, for the float filter. Its magnitude is about that of the difference, however
    /// large the two numbers are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn offset_from(self, origin: Self) -> Filtered<V> {
        let coarse = Filtered::exact(self.high).minus(&Filtered::exact(origin.high));
        coarse.plus(&Filtered::within(self.low - origin.low, self.error + origin.error))
    }
}

/// Each result is normalised, and within `error` of the exact one, up to the rounding of `error` itself. That is far
/// below a half of it after any formula, and a verdict allows for twice the error.
impl<V: Lanes> Ring for Parts<V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = Self::new(self.high, self.low);
        sum.add(other.high);
        sum.add_small(other.low);
        sum.lose(self.error + other.error);
        sum.normalised()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self::negated(*other))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times(&self, other: &Self) -> Self {
        let (high, low) = two_product(self.high, other.high);
        let mut sum = Self::new(high, low);
        sum.add_small_product(self.high, other.low);
        sum.add_small_product(self.low, other.high);
        sum.lose(self.low * other.low);
        sum.lose(self.error * (other.high.magnitude() + other.low.magnitude() + other.error));
        sum.lose(other.error * (self.high.magnitude() + self.low.magnitude()));
        // Each of the products above loses at most 2⁻¹⁰⁷² to underflow.
        sum.lose((self.unsafe_factors() + other.unsafe_factors()) * high.filled(power_of_two(-1000)));
        sum.normalised()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn negated(&self) -> Self {
        Self::negated(*self)
    }
}
