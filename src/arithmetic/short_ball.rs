//! [`Parts`] as the shortest ball: several times as quick as a [`Ball`], within the range of floats. Here u = 2⁻⁵³.
//!
//! Every number is normalised, so its low part is at most u of its high one. An overflow leaves a part that is not
//! finite, which decides nothing.

use core::cmp::Ordering;

use super::ball::Ball;
use super::certified::Certified;
use super::compensated::{two_product, two_sum};
use super::filtered::{UNIT_ROUNDOFF, sign_beyond};
use super::parts::Parts;
use super::quotient::round_within;
use super::ring::Ring;
use crate::number::{Values, power_of_two, rough_log};

/// Far more than the few products of one operation can lose to underflow.
const UNDERFLOW: f64 = power_of_two(-1000);

/// A product of two floats that is at least this large has a tail that does not underflow.
const LEAST_WHOLE_PRODUCT: f64 = power_of_two(-900);

impl Parts {
    /// None unless the number is well away from zero.
    ///
    /// For any float q, let r = 1 − q·x, and |r| ≤ s ≤ ½. Then 1/x = q/(1 − r) is within 2·|q|·s² of q + q·r.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        let mut inverse = Self::from_float(1.0 / self.high);
        let guess = inverse;
        let mut shortfall = Self::from_float(1.0);
        Certified::add_product(&mut shortfall, &guess.negated(), self);
        if shortfall.is_zero() {
            return Some(inverse);
        }
        Certified::add_product(&mut inverse, &guess, &shortfall);
        let size = shortfall.high.abs() + shortfall.low.abs() + 2.0 * shortfall.error;
        inverse.error += 2.0 * guess.high.abs() * size * size + UNDERFLOW;
        (size <= 0.25).then_some(inverse)
    }

    #[inline]
    fn over(&self, divisor: &Self) -> Option<Self> {
        if *divisor == Self::from_float(1.0) {
            return Some(*self);
        }
        let mut quotient = Self::ZERO;
        Certified::add_product(&mut quotient, self, &divisor.reciprocal()?);
        Some(quotient)
    }
}

impl Certified for Parts {
    const ZERO: Self = Self { high: 0.0, low: 0.0, error: 0.0 };

    #[inline]
    fn from_float(value: f64) -> Self {
        Self::from_float(value)
    }

    #[inline]
    fn from_entry(values: Values<'_>, index: usize) -> Self {
        match values.approximate(index) {
            (float, true) => Self::from_float(float),
            (float, false) => from_long_entry(values, index, float).unwrap_or(Self::NAN),
        }
    }

    #[inline]
    fn certain_sign(&self) -> Option<Ordering> {
        let (value, bound) = self.total();
        if self.is_zero() {
            Some(Ordering::Equal)
        } else {
            sign_beyond(value, bound).filter(|_| value.is_finite())
        }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        (self.high == 0.0) & (self.error == 0.0)
    }

    fn is_fixed(&self) -> bool {
        true
    }

    fn log_size(&self) -> f64 {
        if self.is_zero() { f64::NEG_INFINITY } else { rough_log(self.high.abs() + self.error) }
    }

    fn scaled(&self, exponent: i64) -> Self {
        if exponent.abs() > 1000 {
            Self::NAN
        } else {
            self.times(&Self::from_float(power_of_two(exponent as i32)))
        }
    }

    /// It adds the five small terms in plain floats, and so is half the work of a product and a sum. Each is rounded
    /// at most four times, and the product of the low parts, which is left out, is at most u of one of them. The
    /// error allows 8u of their sizes. Where that underflows to nothing, their sums are exact.
    #[inline]
    fn add_product(&mut self, left: &Self, right: &Self) {
        if left.is_zero() | right.is_zero() {
            return;
        }
        let (product, product_tail) = two_product(left.high, right.high);
        let (high, sum_tail) = two_sum(self.high, product);
        let [first, second] = [left.high * right.low, left.low * right.high];
        let low = (self.low + sum_tail + product_tail) + (first + second);
        let sizes = (self.low.abs() + sum_tail.abs() + product_tail.abs()) + (first.abs() + second.abs());
        let inherited = left.error * (right.high.abs() + right.error) + right.error * left.high.abs();
        let is_whole = left.is_float() & right.is_float() & (product.abs() >= LEAST_WHOLE_PRODUCT);
        let underflow = if is_whole { 0.0 } else { UNDERFLOW };
        let error = self.error + inherited + (8.0 * UNIT_ROUNDOFF * sizes + underflow);
        *self = Self { high, low, error }.normalised();
    }

    #[inline]
    fn certain_rounding(&self, divisor: &Self) -> Option<f64> {
        let Self { high, low, error } = self.over(divisor)?;
        let radius = 4.0 * error + 8.0 * UNIT_ROUNDOFF * low.abs();
        // Without an error, a number that is halfway has been rounded to even already.
        let nearest = if error == 0.0 { high + 0.0 } else { round_within(high, low, radius)?.high };
        (nearest + low).is_finite().then_some(nearest)
    }

    fn parts_over(&self, divisor: &Self, high: f64) -> Option<Parts> {
        let quotient = self.over(divisor)?;
        let rest = if high == 0.0 { quotient } else { quotient.minus(&Self::from_float(high)) };
        Some(Self { high, low: rest.high, error: 2.0 * (rest.low.abs() + rest.error) })
    }
}

#[inline(never)]
fn from_long_entry(values: Values<'_>, index: usize, near: f64) -> Option<Parts> {
    let one = Ball::<4>::from_float(1.0);
    let parts = near.is_finite().then(|| Ball::from_entry(values, index).parts_over(&one, near))??;
    Some(parts.normalised())
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use num_traits::{Signed, Zero};

    use super::*;
    use crate::tests::ends;
    use crate::tests::support::generate::scaled;
    use crate::tests::support::lift::Lifted;
    use crate::tests::support::oracle::{nearest, order, whole};

    /// From plain floats to errors that are nearly as large as the number, at sizes whose products underflow.
    fn number(random: &mut fastrand::Rng, exponent: i32) -> Parts {
        let mut part =
            |places: &[i32]| scaled(random.f64() + 0.1, exponent - places[random.usize(..places.len())]);
        let parts =
            Parts { high: part(&[0]), low: -part(&[54, 80, 3000]), error: part(&[1, 30, 100, 3000, 3000]) };
        (if random.bool() { parts } else { parts.negated() }).normalised()
    }

    fn assert_encloses(parts: Parts, exact: &BigRational) {
        assert!(parts.certain_sign().is_none_or(|sign| sign == order(exact, &whole(0))));
        let one = Parts::from_float(1.0);
        assert!(parts.certain_rounding(&one).is_none_or(|float| float.to_bits() == nearest(exact).to_bits()));
        if parts.to_array().iter().all(|part| part.is_finite()) {
            let miss = (exact - parts.high.exact() - parts.low.exact()).abs();
            assert!(order(&miss, &(parts.error.exact() * 1.001.exact())).is_le(), "{parts:?}");
            for high in [0.0, parts.high] {
                let split = parts.parts_over(&one, high).unwrap();
                let miss = (exact - high.exact() - split.low.exact()).abs();
                assert!(order(&miss, &split.error.exact()).is_le());
            }
        }
    }

    #[test]
    fn sums_of_products_and_reciprocals_enclose_the_exact_ones() {
        let mut random = fastrand::Rng::with_seed(1);
        for turn in 0..500 {
            let exponent = [0, 0, 0, 0, -440, -490, -530, 511][turn % 8];
            let [left, right] = [(); 2].map(|()| number(&mut random, exponent));
            let start = match turn % 3 {
                0 => Parts::from_float((-left.high * right.high).clamp(f64::MIN, f64::MAX)),
                1 => Parts::ZERO,
                _ => number(&mut random, 2 * exponent),
            };
            let mut sum = start;
            Certified::add_product(&mut sum, &left, &right);
            let [starts, lefts, rights] = [start, left, right].map(|parts| ends(parts.to_array()));
            for (first, second) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let product = &lefts[first] * &rights[second];
                starts.iter().for_each(|start| assert_encloses(sum, &(start + &product)));
            }
            for end in lefts.iter().filter(|end| !end.is_zero()) {
                left.reciprocal().into_iter().for_each(|inverse| assert_encloses(inverse, &end.recip()));
            }
        }
    }

    #[test]
    fn what_underflows_is_allowed_for() {
        let float = Parts::from_float(power_of_two(-450));
        let mut product = Parts::ZERO;
        Certified::add_product(&mut product, &float, &Parts::new(power_of_two(-440), power_of_two(-700)));
        assert_encloses(product, &(whole(2).pow(-890) + whole(2).pow(-1150)));
        let huge = 3.0 * power_of_two(985);
        assert_encloses(Parts::from_float(huge).reciprocal().unwrap(), &huge.exact().recip());
        assert_encloses(float.scaled(-1100), &whole(2).pow(-1550));
        assert_eq!(float.scaled(450), Parts::from_float(1.0));
    }

    #[test]
    fn a_ball_that_reaches_past_halfway_is_not_rounded() {
        let low = UNIT_ROUNDOFF.next_down();
        let ball = Parts { high: 1.0, low, error: 2.0 * UNIT_ROUNDOFF * low };
        assert_eq!(ball.certain_rounding(&Parts::from_float(1.0)), None);
    }

    #[test]
    fn short_numbers_stay_exact_and_zero_has_no_reciprocal() {
        let [three, four] = [3.0, 4.0].map(Parts::from_float);
        let mut sum = Parts::from_float(-12.0);
        Certified::add_product(&mut sum, &three, &four);
        assert_eq!((sum.certain_sign(), sum.reciprocal()), (Some(Ordering::Equal), None));
        assert_eq!(three.over(&four), Some(Parts::from_float(0.75)));
        assert_eq!(four.certain_rounding(&three), Some(4.0 / 3.0));
    }
}
