//! Big rationals on the heap, which never give up. No operation reduces them.

use alloc::borrow::Cow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::gcd::gcd;
use super::ring::Ring;

/// `numerator · 2^exponent / denominator`, where no denominator means 1.
///
/// Keeping the power of two apart makes floats and integers cost no more than integer arithmetic.
#[derive(Clone, Debug)]
pub(super) struct Big {
    pub(super) numerator: BigInt,
    pub(super) exponent: i64,
    /// Odd and above 1.
    pub(super) denominator: Option<BigInt>,
}

impl Big {
    pub(super) fn dyadic(numerator: BigInt, exponent: i64) -> Self {
        Self { numerator, exponent, denominator: None }
    }

    /// The denominator must be positive.
    pub(super) fn from_rational(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        let zeros = denominator.trailing_zeros().unwrap_or(0);
        let odd = denominator >> zeros;
        Self { numerator, exponent: -(zeros as i64), denominator: (!odd.is_one()).then_some(odd) }
    }

    /// The same number with an odd numerator, unless it is zero.
    pub(super) fn odd(number: Cow<'_, Self>) -> Cow<'_, Self> {
        let zeros = number.numerator.trailing_zeros().unwrap_or(0);
        if zeros == 0 {
            return number;
        }
        Cow::Owned(Self {
            numerator: &number.numerator >> zeros,
            exponent: number.exponent + zeros as i64,
            denominator: number.denominator.clone(),
        })
    }

    /// The same number in lowest terms.
    pub(super) fn reduced(self) -> Self {
        let Some(denominator) = &self.denominator else { return self };
        let common = gcd(&self.numerator, denominator);
        let denominator = Some(denominator / &common).filter(|rest| !rest.is_one());
        Self::odd(Cow::Owned(Self {
            numerator: self.numerator / common,
            exponent: self.exponent,
            denominator,
        }))
        .into_owned()
    }

    /// The numerator at a lower exponent, times a factor.
    fn aligned(&self, exponent: i64, factor: Option<&BigInt>) -> BigInt {
        let shift = self.exponent - exponent;
        factor.map_or_else(|| &self.numerator << shift, |factor| (&self.numerator * factor) << shift)
    }

    /// Adds a dyadic number to this dyadic one, in the memory that they have.
    pub(super) fn add_dyadic(&mut self, other: Self) {
        // The exponent of a zero means nothing.
        if self.numerator.is_zero() {
            *self = other;
        } else if other.exponent >= self.exponent {
            self.numerator += other.numerator << (other.exponent - self.exponent);
        } else {
            self.numerator <<= self.exponent - other.exponent;
            self.numerator += other.numerator;
            self.exponent = other.exponent;
        }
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

impl Ring for Big {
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
