//! What the crate reads from one number of each scalar type.

use num_rational::{BigRational, Rational64};
use num_traits::{ToPrimitive, Zero};

use super::rational::{from_float, leading_terms, nearest, normalised};

#[doc(hidden)]
pub trait Value: Sized {
    /// A float within four roundings of the number (a relative error of at most (1 + 2⁻⁵³)⁴ − 1),
    /// and whether it is known to equal it. It is NaN for a rational outside the normal range, and may
    /// be for an oddly written zero; the callers then use exact arithmetic.
    fn approximate(&self) -> (f64, bool);

    /// The exact value as an integer over a positive one, for an integer or a rational with terms of at
    /// most 64 bits. They need not be in lowest terms.
    fn to_fraction(&self) -> Option<(i128, u64)>;

    /// The exact value, with a positive denominator if it is finite and a zero one if not.
    fn to_rational(&self) -> BigRational;

    fn has_value(&self) -> bool;

    fn checked_negate(&self) -> Option<Self>;
}

macro_rules! value {
    ($type:ty, |$value:ident| $($method:ident -> $result:ty: $body:expr;)*) => {
        impl Value for $type {
            $(#[inline]
            fn $method(&self) -> $result {
                let $value = self;
                $body
            })*
        }
    };
}

macro_rules! float_value {
    ($type:ty) => {
        value!($type, |value|
            approximate -> (f64, bool): (f64::from(*value), true);
            to_fraction -> Option<(i128, u64)>: { let _ = value; None };
            to_rational -> BigRational: from_float(f64::from(*value));
            has_value -> bool: value.is_finite();
            checked_negate -> Option<Self>: Some(-value);
        );
    };
}

macro_rules! integer_value {
    ($type:ty) => {
        value!($type, |value|
            approximate -> (f64, bool): (*value as f64, (value.abs_diff(0) as u64) <= 1 << 53);
            to_fraction -> Option<(i128, u64)>: Some(((*value).into(), 1));
            to_rational -> BigRational: BigRational::from_integer((*value).into());
            has_value -> bool: { let _ = value; true };
            checked_negate -> Option<Self>: value.checked_neg();
        );
    };
}

float_value!(f64);
float_value!(f32);
integer_value!(i8);
integer_value!(i16);
integer_value!(i32);
integer_value!(i64);
integer_value!(u8);
integer_value!(u16);
integer_value!(u32);
integer_value!(u64);
value!(Rational64, |value|
    approximate -> (f64, bool): approximate_fraction(*value.numer(), *value.denom());
    to_fraction -> Option<(i128, u64)>: fraction(*value.numer(), *value.denom());
    to_rational -> BigRational:
        normalised(&BigRational::new_raw((*value.numer()).into(), (*value.denom()).into()));
    has_value -> bool: *value.denom() != 0;
    checked_negate -> Option<Self>: Some(Self::new_raw(value.numer().checked_neg()?, *value.denom()));
);
value!(BigRational, |value|
    approximate -> (f64, bool): approximate_rational(value);
    to_fraction -> Option<(i128, u64)>: fraction(value.numer().to_i64()?, value.denom().to_i64()?);
    to_rational -> BigRational: normalised(value);
    has_value -> bool: !value.denom().is_zero();
    checked_negate -> Option<Self>: Some(-value);
);

#[inline]
fn fraction(numerator: i64, denominator: i64) -> Option<(i128, u64)> {
    let numerator = if denominator < 0 { -i128::from(numerator) } else { numerator.into() };
    (denominator != 0).then_some((numerator, denominator.unsigned_abs()))
}

/// Two conversions and a division make three roundings, far from overflow and underflow.
#[inline]
fn approximate_fraction(numerator: i64, denominator: i64) -> (f64, bool) {
    let exact = numerator.approximate().1 & denominator.unsigned_abs().is_power_of_two();
    (if denominator == 0 { f64::NAN } else { numerator as f64 / denominator as f64 }, exact)
}

fn approximate_rational(value: &BigRational) -> (f64, bool) {
    if let (Some(numerator), Some(denominator)) = (value.numer().to_i64(), value.denom().to_i64()) {
        return approximate_fraction(numerator, denominator);
    }
    // Three roundings, and two cuts of 2⁻⁶² each.
    if let Some((above, below, unit)) = leading_terms(value, 63) {
        return (above as i64 as f64 / below as i64 as f64 * unit, false);
    }
    // A subnormal result has no relative error bound.
    let rounded = nearest(value);
    (if rounded.is_normal() { rounded } else { f64::NAN }, false)
}
