//! The types that input may have.

use core::fmt::Debug;

use num_rational::{BigRational, Rational64};

use super::value::Value;
use super::values::Values;

/// A number that the crate takes at its exact value: `f64`, `f32`, a signed or unsigned integer of 8 to
/// 64 bits, [`Rational64`] or [`BigRational`].
///
/// The trait is sealed, so that more types can join later.
///
/// ```
/// use exact_minmax::{Fit, Rational64};
///
/// // Three tenths are exactly on a line, but the floats nearest to them are not.
/// let tenths = [1, 2, 3].map(|count| Rational64::new(count, 10));
/// assert_eq!(Fit::new(&[1, 2, 3], &tenths).solve()?.optimum().unwrap().value(), 0.0);
/// assert!(Fit::new(&[1, 2, 3], &[0.1, 0.2, 0.3]).solve()?.optimum().unwrap().value() > 0.0);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
pub trait Scalar: Sealed + Clone + Debug + Send + Sync + 'static {}

#[doc(hidden)]
pub trait Sealed: Value {
    fn view(slice: &[Self]) -> Values<'_>;
}

macro_rules! scalars {
    ($($type:ty: $variant:ident),*) => {$(
        impl Scalar for $type {}

        impl Sealed for $type {
            #[inline]
            fn view(slice: &[Self]) -> Values<'_> {
                Values::$variant(slice)
            }
        }
    )*};
}

scalars!(f64: F64, f32: F32, Rational64: Rational64, BigRational: Rational);
scalars!(i8: I8, i16: I16, i32: I32, i64: I64, u8: U8, u16: U16, u32: U32, u64: U64);
