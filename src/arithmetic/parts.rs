//! A number at twice the precision of a float, with a bound on its error.

use super::compensated::{Lanes, two_product, two_sum};
use super::filtered::{Filtered, Moderate};
use super::ring::Ring;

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

    /// This number less another, for the float filter. Its magnitude is about that of the difference, however
    /// large the two numbers are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn offset_from(self, origin: Self) -> Filtered<V> {
        let coarse = Filtered::exact(self.high).minus(&Filtered::exact(origin.high));
        coarse.plus(&Filtered::within(self.low - origin.low, self.error + origin.error))
    }
}
