//! The types that input may have.

use core::fmt::Debug;

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::rational::{from_float, nearest, normalised};
use super::values::Values;

/// A number that the crate takes at its exact value: `f64`, `f32`, `i32`, `i64` or [`BigRational`].
///
/// The trait is sealed, so that more types can join later.
pub trait Scalar: Sealed + Clone + Debug + Send + Sync + 'static {}

#[doc(hidden)]
pub trait Sealed: Sized {
    fn view(slice: &[Self]) -> Values<'_>;

    /// A float within four roundings of the number (a relative error of at most (1 + 2⁻⁵³)⁴ − 1),
    /// and whether it is known to equal it. It is NaN for a rational outside the normal range, and may
    /// be for an oddly written zero; the callers then use exact arithmetic.
    fn approximate(&self) -> (f64, bool);

    /// The exact value, with a positive denominator if it is finite and a zero one if not.
    fn to_rational(&self) -> BigRational;

    fn has_value(&self) -> bool;

    fn checked_negate(&self) -> Option<Self>;
}

macro_rules! scalar {
    ($type:ty, $variant:ident, |$value:ident| $($method:ident -> $result:ty: $body:expr;)*) => {
        impl Scalar for $type {}

        impl Sealed for $type {
            #[inline]
            fn view(slice: &[Self]) -> Values<'_> {
                Values::$variant(slice)
            }

            $(#[inline]
            fn $method(&self) -> $result {
                let $value = self;
                $body
            })*
        }
    };
}

macro_rules! float_scalar {
    ($type:ty, $variant:ident) => {
        scalar!($type, $variant, |value|
            approximate -> (f64, bool): (f64::from(*value), true);
            to_rational -> BigRational: from_float(f64::from(*value));
            has_value -> bool: value.is_finite();
            checked_negate -> Option<Self>: Some(-value);
        );
    };
}

macro_rules! integer_scalar {
    ($type:ty, $variant:ident) => {
        scalar!($type, $variant, |value|
            approximate -> (f64, bool): (*value as f64, i64::from(*value).unsigned_abs() <= 1 << 53);
            to_rational -> BigRational: BigRational::from_integer((*value).into());
            has_value -> bool: { let _ = value; true };
            checked_negate -> Option<Self>: value.checked_neg();
        );
    };
}

float_scalar!(f64, F64);
float_scalar!(f32, F32);
integer_scalar!(i32, I32);
integer_scalar!(i64, I64);
scalar!(BigRational, Rational, |value|
    approximate -> (f64, bool): approximate_rational(value);
    to_rational -> BigRational: normalised(value);
    has_value -> bool: !value.denom().is_zero();
    checked_negate -> Option<Self>: Some(-value);
);

fn approximate_rational(value: &BigRational) -> (f64, bool) {
    if let (Some(numerator), Some(denominator)) =
        (value.numer().to_i64(), value.denom().to_u64().filter(|&below| below != 0))
    {
        // Two conversions and a division: three roundings, far from overflow and underflow.
        let exact = numerator.approximate().1 && denominator.is_power_of_two();
        return (numerator as f64 / denominator as f64, exact);
    }
    // A subnormal result has no relative error bound.
    let rounded = nearest(value);
    (if rounded.is_normal() { rounded } else { f64::NAN }, false)
}
