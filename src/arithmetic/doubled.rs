//! Any short formula at twice the precision, for its sign or to round a quotient of two. Throughout, u = 2⁻⁵³.

use super::compensated::{two_product, two_sum};
use super::filtered::{Filtered, UNIT_ROUNDOFF};
use super::parts::Parts;
use super::quotient::corrected_quotient;
use super::ring::Ring;
use crate::number::power_of_two;

/// The largest count for which the bound is derived.
const MOST_ROUNDINGS: u32 = 1 << 10;

/// A [`Filtered`] float h with its magnitude m and count k, and an estimate l of what it lacks, δ = V − h. If
/// m and l are finite, then |δ − l| ≤ 2k²·u²·m.
///
/// The filter shows that |δ| ≤ k·u·m, so |l| is no more, to first order. Each operation on h has a tail t
/// that is known exactly. The errors below are in units of u²·m.
///
/// - **A sum** has δ = δ₁ + δ₂ + t. Its operands bring 2(k − 1)², and its two roundings (k − 1) + k. That
///   leaves 2k − 1 to spare.
/// - **A product** has δ = t + h₁·δ₂ + δ₁·h₂ + δ₁·δ₂. Its operands bring 2k₁² + 2k₂², and the last term,
///   which is dropped, k₁·k₂. Its roundings bring 2(k − 1) + k. With k = k₁ + k₂ + 1, at least k is to spare.
///
/// The terms of higher order are below 8k³·u. Underflow costs a product a few times 2⁻¹⁰⁷⁴, also in Dekker's
/// tail (Boldo, "Pitfalls of a full floating-point proof", 2006), and its magnitude is at least 2⁻⁹⁰⁰. What
/// is spare covers both. An overflow leaves m or l infinite or NaN, and they stay so.
///
/// [`Parts`] tallies what it drops, and so can show a tie. This type takes its bound from the count instead, at a
/// third of the operations.
#[derive(Clone, Copy, Debug)]
pub struct Doubled {
    high: Filtered,
    low: f64,
}

impl Doubled {
    #[inline(always)]
    pub(crate) fn exact(value: f64) -> Self {
        // Adding −0 changes no float, so it costs nothing.
        Self { high: Filtered::exact(value), low: -0.0 }
    }

    /// A number whose high part is its nearest float.
    ///
    /// With the count k = 64, 2k²·u² is 2⁻⁹³. So a magnitude of 2⁹⁴ times the error has room for it.
    #[inline(always)]
    pub(crate) fn from_parts(Parts { high, low, error }: Parts) -> Self {
        Self { high: Filtered::rounded(high).widened(error * power_of_two(94), 63), low }
    }

    /// The number with a magnitude that is about u times its own.
    #[inline(always)]
    pub(crate) fn filtered(&self) -> Filtered {
        let (value, bound) = self.total();
        Filtered::within(value, bound)
    }

    /// The nearest float to h + l, and twice the bound on |δ − l|, which allows for the rounding of that
    /// bound.
    #[inline(always)]
    fn total(&self) -> (f64, f64) {
        let count = self.high.roundings();
        let factor = if count <= MOST_ROUNDINGS { f64::from(4 * count * count) } else { f64::NAN };
        let bound = factor * UNIT_ROUNDOFF * UNIT_ROUNDOFF * self.high.magnitude();
        (self.high.value() + self.low, bound + f64::MIN_POSITIVE)
    }

    /// See [`corrected_quotient`]. No quotient of zero is certain here.
    #[inline(always)]
    pub(crate) fn rounded_over(&self, divisor: &Self) -> Option<Parts> {
        let weight = divisor.total();
        let guess = self.total().0 * (1.0 / weight.0);
        corrected_quotient(guess, self.minus(&Self::exact(guess).times(divisor)).total(), weight)
    }
}

impl Ring for Doubled {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let (_, tail) = two_sum(self.high.value(), other.high.value());
        Self { high: self.high.plus(&other.high), low: self.low + other.low + tail }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let (_, tail) = two_product(self.high.value(), other.high.value());
        let cross_terms = self.high.value() * other.low + self.low * other.high.value();
        Self { high: self.high.times(&other.high), low: cross_terms + tail }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { high: self.high.negated(), low: -self.low }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::generate::scaled;
    use crate::tests::support::lift::Lifted;
    use crate::tests::support::oracle::nearest;

    /// The terms of each side cancel to a chosen depth, so that many quotients are near the limit of the
    /// bound.
    #[test]
    fn a_quotient_is_rounded_rightly_or_left_open() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut rounded = 0;
        for _ in 0..4000 {
            let exponent = if random.bool() { 0 } else { random.i32(-360..360) };
            let sides = [(); 2].map(|()| {
                let [a, b, c, d] = [(); 4].map(|()| scaled(random.f64() + 0.5, exponent) / 3.0);
                let near = (a + b) * (c / d) * (1.0 + scaled(random.f64(), -random.i32(0..60)));
                let exact = ((a.exact() + b.exact()) * c.exact() - near.exact() * d.exact()) * a.exact();
                let [a, b, c, d, near] = [a, b, c, d, near].map(Doubled::exact);
                (a.plus(&b).times(&c).minus(&near.times(&d)).times(&a), exact)
            });
            let [(above, exact_above), (below, exact_below)] = sides;
            if let Some(quotient) = above.rounded_over(&below).map(|parts| parts.high) {
                assert_eq!(quotient, nearest(&(exact_above / exact_below)));
                rounded += 1;
            }
        }
        assert!((1000..3500).contains(&rounded), "{rounded}");
    }
}
