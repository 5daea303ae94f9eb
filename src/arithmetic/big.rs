//! Big rationals, reduced only when one is handed to the caller.

use core::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::float::FloatCore;
use num_traits::{One, Zero};

use super::ring::Ring;
use crate::number::{Values, nearest};

/// `numerator · 2^exponent / denominator`, where no denominator means 1.
///
/// Keeping the power of two apart makes floats and integers cost no more than integer arithmetic.
#[derive(Clone, Debug)]
pub(crate) struct Exact {
    numerator: BigInt,
    exponent: i64,
    /// Odd and above 1.
    denominator: Option<BigInt>,
}

impl Exact {
    /// The float must be finite.
    pub(crate) fn from_float(value: f64) -> Self {
        let (mantissa, exponent, sign) = value.integer_decode();
        let zeros = mantissa.trailing_zeros().min(52);
        let numerator = BigInt::from(i64::from(sign) * (mantissa >> zeros) as i64);
        Self { numerator, exponent: i64::from(exponent) + i64::from(zeros), denominator: None }
    }

    /// The entry must be finite.
    pub(crate) fn from_entry(values: Values<'_>, index: usize) -> Self {
        if let (float, true) = values.approximate(index) {
            return Self::from_float(float);
        }
        let (numerator, denominator) = values.rational(index).into_raw();
        let zeros = denominator.trailing_zeros().unwrap_or(0);
        let odd = denominator >> zeros;
        Self { numerator, exponent: -(zeros as i64), denominator: (!odd.is_one()).then_some(odd) }
    }

    pub(crate) fn sign(&self) -> Ordering {
        self.numerator.cmp(&BigInt::ZERO)
    }

    /// The quotient in lowest terms. The divisor must not be zero.
    pub(crate) fn over(&self, divisor: &Self) -> BigRational {
        let (numerator, denominator) = self.unreduced_over(divisor);
        BigRational::new(numerator, denominator)
    }

    /// The quotient, correctly rounded. The divisor must not be zero.
    pub(crate) fn rounded_over(&self, divisor: &Self) -> f64 {
        let (numerator, denominator) = self.unreduced_over(divisor);
        nearest(&BigRational::new_raw(numerator, denominator))
    }

    fn unreduced_over(&self, divisor: &Self) -> (BigInt, BigInt) {
        let low = self.exponent.min(divisor.exponent);
        (self.aligned(low, divisor.denominator.as_ref()), divisor.aligned(low, self.denominator.as_ref()))
    }

    /// The numerator at a lower exponent, times a factor.
    fn aligned(&self, exponent: i64, factor: Option<&BigInt>) -> BigInt {
        let shift = self.exponent - exponent;
        factor.map_or_else(|| &self.numerator << shift, |factor| (&self.numerator * factor) << shift)
    }

    fn add_nonzero(&self, other: &Self) -> Self {
        let (left, right) = (self.denominator.as_ref(), other.denominator.as_ref());
        // Decimal denominators divide one another, and using that keeps the terms short.
        let (left_factor, right_factor) = match (left, right) {
            (Some(left), Some(right)) if (left % right).is_zero() => (None, Some(left / right)),
            (Some(left), Some(right)) if (right % left).is_zero() => (Some(right / left), None),
            _ => (right.cloned(), left.cloned()),
        };
        let exponent = self.exponent.min(other.exponent);
        Self {
            numerator: self.aligned(exponent, left_factor.as_ref())
                + other.aligned(exponent, right_factor.as_ref()),
            exponent,
            denominator: product(left, left_factor.as_ref()),
        }
    }
}

fn product(left: Option<&BigInt>, right: Option<&BigInt>) -> Option<BigInt> {
    match (left, right) {
        (Some(left), Some(right)) => Some(left * right),
        _ => left.or(right).cloned(),
    }
}

impl Ring for Exact {
    // The exponent of a zero means nothing, and must not stretch the other operand.
    fn plus(&self, other: &Self) -> Self {
        match (self.numerator.is_zero(), other.numerator.is_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => self.add_nonzero(other),
        }
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.numerator,
            exponent: self.exponent + other.exponent,
            denominator: product(self.denominator.as_ref(), other.denominator.as_ref()),
        }
    }

    fn negated(&self) -> Self {
        Self { numerator: -&self.numerator, exponent: self.exponent, denominator: self.denominator.clone() }
    }
}
