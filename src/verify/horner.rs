//! Setting aside the points that a polynomial certainly passes within its error, by Horner's scheme at twice
//! the precision. Plain floats cannot, where the errors are as small as their own. Here u = 2⁻⁵³.

use alloc::vec::Vec;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::fraction::Fraction;
use super::list::{List, Tolerance};
use super::number::Number;
use crate::number::{Values, power_of_two, unit_for};

/// Two floats whose sum stands for a number.
type Pair = [f64; 2];

/// Knuth's sum: the rounded one, and exactly what it lacks.
fn exact_sum(left: f64, right: f64) -> Pair {
    let sum = left + right;
    let part = sum - left;
    [sum, (left - (sum - part)) + (right - part)]
}

/// Dekker's product: the rounded one, and what it lacks, exactly but for underflow.
fn exact_product(left: f64, right: f64) -> Pair {
    let halves = |value: f64| {
        let scaled = value * 134_217_729.0;
        let high = scaled - (scaled - value);
        [high, value - high]
    };
    let product = left * right;
    let ([a, b], [c, d]) = (halves(left), halves(right));
    [product, (a * c - product) + a * d + b * c + b * d]
}

/// `left` times `right` plus `term`. With low parts of at most ℓ·u of their sizes, it errs by at most (5ℓ +
/// 9)·u² of the sizes of the product and the term, and the result's low part is at most (ℓ + 3)·u of them.
fn multiply_add(left: Pair, right: Pair, term: Pair) -> Pair {
    let [product, product_tail] = exact_product(left[0], right[0]);
    let [sum, sum_tail] = exact_sum(product, term[0]);
    [sum, left[1] * right[0] + (left[0] * right[1] + term[1] + product_tail + sum_tail)]
}

/// A fraction to within 2u² of itself and 2⁻¹⁰⁷⁵, or else something that is not finite.
fn pair_of(fraction: &Fraction) -> Pair {
    let nearest = |value: &Fraction| {
        BigRational::new_raw(value.0.clone(), value.1.clone()).to_f64().unwrap_or(f64::NAN)
    };
    let high = nearest(fraction);
    [high, if high.is_finite() { nearest(&fraction.plus(&Fraction::from_float(-high))) } else { high }]
}

/// An entry to within 4u² of itself, and whether that is exact. It is NaN near either end of the range.
fn read(values: Values<'_>, index: usize) -> (Pair, bool) {
    match (values.approximate(index), values.fraction(index)) {
        ((float, true), _) => ([float, 0.0], true),
        ((float, _), Some((integer, 1))) => ([float, (integer - float as i128) as f64], true),
        ((float, _), Some((above, below))) if above.unsigned_abs().max(below.into()) >> 53 == 0 => {
            let [product, tail] = exact_product(float, below as f64);
            ([float, (above as i64 as f64 - product - tail) / below as f64], false)
        }
        _ => {
            let pair = pair_of(&values.rational(index).into());
            (if pair[0].abs() > power_of_two(-900) { pair } else { [f64::NAN; 2] }, false)
        }
    }
}

/// A polynomial in s = (x − `origin`)·`unit`, and a bound on its errors.
pub(super) struct Horner {
    /// The highest power first.
    coefficients: Vec<Pair>,
    origin: f64,
    unit: f64,
    /// Multiplies y: 1 for a point, 0 for a direction.
    scale: f64,
    bound: Pair,
}

impl Horner {
    /// The coefficients are by power of x, the lowest first. There must be a point.
    pub(super) fn new(
        list: &List<'_>,
        mut coefficients: Vec<Fraction>,
        scale: f64,
        bound: &Fraction,
    ) -> Self {
        // Any origin and unit will do, and those of the data keep the terms from cancelling.
        let sample = [0, list.len / 3, list.len - 1]
            .map(|row| list.place(row, 0))
            .map(|(values, at)| values.approximate(at).0);
        let origin =
            Some(sample[0] / 2.0 + sample[2] / 2.0).filter(|middle| middle.is_finite()).unwrap_or(0.0);
        let reach = sample.iter().map(|x| (x - origin).abs()).find(|&reach| reach > 0.0);
        let unit = unit_for(reach.unwrap_or(origin.abs().max(1.0)));
        let step = Fraction::from_float(origin);
        let stretch = Fraction::from_float(1.0 / unit);
        let degree = coefficients.len() - 1;
        for pass in 0..degree {
            for power in (pass..degree).rev() {
                coefficients[power] = coefficients[power].plus(&coefficients[power + 1].times(&step));
            }
        }
        let mut factor = Fraction::from(1);
        for coefficient in &mut coefficients {
            *coefficient = coefficient.times(&factor);
            factor = factor.times(&stretch);
        }
        Self {
            coefficients: coefficients.iter().rev().map(pair_of).collect(),
            origin,
            unit,
            scale,
            bound: pair_of(bound),
        }
    }

    /// Whether the error at a point, and its negative, are certainly below the point's weight times the
    /// bound.
    ///
    /// Let a = |s| + δ, where δ is 2⁻²⁰·|x|·unit if x is not read exactly, and let `size` add up the sizes of
    /// the terms at a, of y and of the bound. There are fewer than 70 steps, so low parts stay under 210u and
    /// the steps err by less than 2⁻⁸⁹ of the size. s errs by at most 4u²·|s| + 2⁻⁸³·δ, which costs under
    /// 2⁻⁸² of the size, as k·|s|ᵏ⁻¹·δ ≤ aᵏ. The test allows 2⁻⁷⁰. Underflow costs under 2⁻¹⁰⁷⁰ in s, in a
    /// coefficient or in a step, and 2⁻⁹⁰⁰ more on a and on each size covers that. Overflow leaves NaN or an
    /// infinite size, and nothing is then below. It can also leave only a tail infinite, with the sign of a
    /// product that is within 2⁻²⁵ of the largest float. In a finite size, that product outweighs all else.
    pub(super) fn are_far_below(&self, list: &List<'_>, row: usize) -> [bool; 2] {
        const TINY: f64 = power_of_two(-900);
        let entry = |column| {
            let (values, index) = list.place(row, column);
            read(values, index)
        };
        let (x, is_exact) = entry(0);
        // A tail is left only if the offset is at least half of x, so adding a low part to it costs 3u²·|s|.
        let [offset, tail] = exact_sum(x[0], -self.origin);
        let s = exact_sum(offset, tail + x[1]).map(|part| part * self.unit);
        let doubt = if is_exact { 0.0 } else { power_of_two(-20) * x[0].abs() * self.unit };
        let reach = s[0].abs() + doubt + TINY;
        let mut value = [0.0; 2];
        let mut size = 0.0;
        for &coefficient in &self.coefficients {
            value = multiply_add(value, s, coefficient);
            size = size * reach + (coefficient[0].abs() + TINY);
        }
        // The error is this less the target, and the limit is the sum of these numbers times the bound.
        let y = entry(1).0;
        let half = |pair: Pair, sign: f64| pair.map(|part| part * (sign / 2.0));
        let (targets, weights) = match list.tolerance {
            Tolerance::Uniform => ([y, [0.0; 2]], [[1.0, 0.0], [0.0; 2]]),
            Tolerance::Given(_) => ([y, [0.0; 2]], [entry(2).0, [0.0; 2]]),
            Tolerance::Relative => ([y, [0.0; 2]], [half(y, 2.0_f64.copysign(y[0])), [0.0; 2]]),
            Tolerance::UpTo(_) => {
                ([half(y, 1.0), half(entry(2).0, 1.0)], [half(y, -1.0), half(entry(2).0, 1.0)])
            }
        };
        let mut limit = [0.0; 2];
        for (target, weight) in targets.into_iter().zip(weights).take(list.terms_of_a_weight()) {
            value = multiply_add(target, [-self.scale, 0.0], value);
            limit = multiply_add(weight, self.bound, limit);
            size += target[0].abs() + (weight[0].abs() + TINY) * (self.bound[0].abs() + TINY);
        }
        [1.0, -1.0].map(|sign| {
            let [gap, tail] = exact_sum(limit[0], -sign * value[0]);
            let room = gap + (tail + limit[1] - sign * value[1]);
            room > power_of_two(-70) * size
        })
    }
}

#[cfg(test)]
mod tests {
    use num_rational::Rational64;
    use num_traits::Signed;

    use super::*;
    use crate::tests::support::lift::Lifted;
    use crate::tests::support::oracle::whole;

    #[test]
    fn a_fraction_of_short_or_long_terms_is_read_at_twice_the_precision() {
        for above in [1, (1 << 53) - 1, (1 << 53) + 3, (1 << 60) + 77] {
            for below in [3, (1 << 55) + 5] {
                let ([high, low], _) = read(Values::Rational64(&[Rational64::new_raw(above, below)]), 0);
                let exact = whole(above) / whole(below);
                let missed = (high.exact() + low.exact() - &exact).abs();
                assert!(missed <= exact * power_of_two(-104).exact(), "{above}/{below}");
            }
        }
    }
}
