//! The verifier's own numbers, and its check of rounding.

use alloc::vec::Vec;
use core::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::number::Number;
use crate::certificate::Refusal;
use crate::number::Values;

/// A numerator and a positive denominator, never reduced.
#[derive(Clone)]
pub(super) struct Fraction(pub(super) BigInt, pub(super) BigInt);

impl From<i32> for Fraction {
    fn from(integer: i32) -> Self {
        Self(integer.into(), 1.into())
    }
}

impl From<BigRational> for Fraction {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        if denominator.is_negative() { Self(-numerator, -denominator) } else { Self(numerator, denominator) }
    }
}

impl Fraction {
    pub(super) fn checked(value: &BigRational) -> Result<Self, Refusal> {
        require(!value.denom().is_zero(), Refusal::Malformed).map(|()| value.clone().into())
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }
}

impl Number for Fraction {
    fn read(values: Values<'_>, index: usize) -> Self {
        values.rational(index).into()
    }

    /// Of two denominators, one often divides the other, and is then no factor of the sum's.
    fn plus(&self, other: &Self) -> Self {
        let (short, long) = if self.1 <= other.1 { (self, other) } else { (other, self) };
        match long.1.div_rem(&short.1) {
            (factor, rest) if rest.is_zero() => Self(&short.0 * factor + &long.0, long.1.clone()),
            _ => Self(&self.0 * &other.1 + &other.0 * &self.1, &self.1 * &other.1),
        }
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0, &self.1 * &other.1)
    }

    fn negated(&self) -> Self {
        Self(-&self.0, self.1.clone())
    }

    fn magnitude(&self) -> Self {
        Self(self.0.abs(), self.1.clone())
    }
}

/// The fractions times their least common denominator, and that denominator.
pub(super) fn cleared(fractions: &[Fraction]) -> (Vec<BigInt>, BigInt) {
    let mut common = BigInt::from(1);
    for fraction in fractions {
        // Euclid's steps are few where most of two long numbers is a common factor, as it is here.
        let mut divisor = fraction.1.clone();
        let mut rest = &common % &fraction.1;
        while !rest.is_zero() {
            divisor %= &rest;
            core::mem::swap(&mut divisor, &mut rest);
        }
        common *= &fraction.1 / divisor;
    }
    (fractions.iter().map(|fraction| &fraction.0 * (&common / &fraction.1)).collect(), common)
}

/// The same for numbers from a certificate, as whole fractions.
pub(super) fn over_common_denominator<'a>(
    numbers: impl Iterator<Item = &'a BigRational>,
) -> Result<(Vec<Fraction>, Fraction), Refusal> {
    let (numerators, common) = cleared(&numbers.map(Fraction::checked).collect::<Result<Vec<_>, _>>()?);
    let whole = |integer| Fraction(integer, 1.into());
    Ok((numerators.into_iter().map(whole).collect(), whole(common)))
}

/// Checks that no float is nearer to `exact` than `rounded`, that a tie went to the even one, and that the
/// sign is right. Only a negative number rounds to −0.
pub(crate) fn check_rounding(exact: &BigRational, rounded: f64) -> Result<(), Refusal> {
    // As a target of rounding, infinity stands at 2¹⁰²⁴.
    let place = |float: f64| match float.is_finite() {
        true => Fraction::from_float(float),
        false => Fraction(BigInt::from(if float > 0.0 { 1 } else { -1 }) << 1024, 1.into()),
    };
    let doubled = Fraction::checked(exact)?.times(&Fraction::from(2));
    let is_negative = doubled.compare(&Fraction::from(0)).is_lt();
    let holds = |neighbour: f64, side: Ordering| {
        let order = doubled.compare(&place(rounded).plus(&place(neighbour)));
        neighbour == rounded || order == side || (order.is_eq() && rounded.to_bits().is_multiple_of(2))
    };
    let nearest = holds(rounded.next_down(), Ordering::Greater) && holds(rounded.next_up(), Ordering::Less);
    require(
        nearest && !rounded.is_nan() && rounded.is_sign_negative() == is_negative,
        Refusal::WronglyRounded,
    )
}

pub(crate) fn require(condition: bool, otherwise: Refusal) -> Result<(), Refusal> {
    if condition { Ok(()) } else { Err(otherwise) }
}

#[cfg(test)]
mod tests {
    use super::{Fraction, Number, check_rounding};
    use crate::tests::support::lift::Lifted;
    use crate::tests::support::oracle::{nearest, whole};

    /// Otherwise the denominators of a shifted polynomial grow exponentially with its degree.
    #[test]
    fn a_denominator_that_divides_the_other_is_no_factor_of_the_sum() {
        let [half, eighth] = [0.5, 0.125].map(Fraction::from_float);
        for Fraction(above, below) in [half.plus(&eighth), eighth.plus(&half)] {
            assert_eq!((above, below), (5.into(), 8.into()));
        }
    }

    #[test]
    fn only_the_nearest_even_float_passes_as_rounded() {
        for low in [0.0, 5e-324, 1.0, 1.0_f64.next_down(), f64::MAX.next_down(), f64::MAX] {
            let gap = if low == f64::MAX { low - low.next_down() } else { low.next_up() - low };
            for (quarters, sign) in (0..6).flat_map(|quarters| [(quarters, 1), (quarters, -1)]) {
                let exact = (low.exact() + gap.exact() * whole(quarters) / whole(4)) * whole(sign);
                let right = nearest(&exact);
                for float in [right, right.next_up(), right.next_down(), -right, f64::NAN] {
                    let is_right = float.to_bits() == right.to_bits();
                    assert_eq!(check_rounding(&exact, float).is_ok(), is_right, "{float} for {exact}");
                }
            }
        }
    }
}
