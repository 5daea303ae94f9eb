//! Carrying a case of floats over to the other scalar types, with its degeneracies.

use exact_minmax::{BigInt, BigRational, Scalar};

use super::generate::Bytes;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lift {
    F64,
    F32,
    I32,
    /// Times this, wrapping.
    I64(i64),
    /// Times 10 to this power.
    Rational(i32),
}

impl Lift {
    pub fn decode(bytes: &mut Bytes<'_>) -> Self {
        match bytes.below(16) {
            11 => Self::F32,
            12 => Self::I32,
            13 | 14 => Self::I64(bytes.pick(&[1, (1 << 53) + 1, (1 << 56) - 1, i64::MAX / 2])),
            15 => Self::Rational(bytes.pick(&[-1, -3, 0, 25, -25, -320, 320])),
            _ => Self::F64,
        }
    }
}

pub trait Lifted: Scalar {
    fn lift(value: f64, lift: Lift) -> Self;
    fn exact(&self) -> BigRational;
}

/// Runs `$body` with `$type` as the scalar type of a lift.
macro_rules! with_scalar {
    ($lift:expr, $type:ident => $body:expr) => {
        with_scalar!(@ $lift, $type, $body; Lift::F64 => f64, Lift::F32 => f32, Lift::I32 => i32,
            Lift::I64(_) => i64, Lift::Rational(_) => exact_minmax::BigRational)
    };
    (@ $lift:expr, $type:ident, $body:expr; $($pattern:pat => $scalar:ty),*) => {
        match $lift {
            $($pattern => {
                type $type = $scalar;
                $body
            })*
        }
    };
}
pub(crate) use with_scalar;

impl Lifted for f64 {
    fn lift(value: f64, _: Lift) -> Self {
        value
    }

    fn exact(&self) -> BigRational {
        // `BigRational::from_float` would spend most of a test's time in its gcd.
        let (mantissa, exponent, sign) = num_traits::float::FloatCore::integer_decode(*self);
        let zeros = mantissa.trailing_zeros().min(63);
        let exponent = if mantissa == 0 { 0 } else { i32::from(exponent) + zeros as i32 };
        let numerator = (BigInt::from(mantissa >> zeros) * sign) << exponent.max(0);
        BigRational::new_raw(numerator, BigInt::from(1) << (-exponent).max(0))
    }
}

impl Lifted for f32 {
    fn lift(value: f64, _: Lift) -> Self {
        (value as f32).clamp(f32::MIN, f32::MAX)
    }

    fn exact(&self) -> BigRational {
        f64::from(*self).exact()
    }
}

impl Lifted for i32 {
    fn lift(value: f64, _: Lift) -> Self {
        (value * 1024.0) as i32
    }

    fn exact(&self) -> BigRational {
        BigRational::from_integer((*self).into())
    }
}

impl Lifted for i64 {
    fn lift(value: f64, lift: Lift) -> Self {
        let Lift::I64(factor) = lift else { unreachable!() };
        // A float that was nudged by an ulp becomes an integer that is off by one.
        (value.round() as i64).wrapping_mul(factor).saturating_add(value.to_bits() as i64 & 1)
    }

    fn exact(&self) -> BigRational {
        BigRational::from_integer((*self).into())
    }
}

impl Lifted for BigRational {
    fn lift(value: f64, lift: Lift) -> Self {
        let Lift::Rational(power) = lift else { unreachable!() };
        let (numerator, denominator) = value.exact().into_raw();
        let ten = BigInt::from(10);
        Self::new_raw(numerator * ten.pow(power.max(0) as u32), denominator * ten.pow((-power).max(0) as u32))
    }

    fn exact(&self) -> BigRational {
        self.clone()
    }
}

pub fn lifted<T: Lifted, const D: usize>(rows: &[Vec<f64>], lift: Lift) -> Vec<[T; D]> {
    rows.iter().map(|row| std::array::from_fn(|column| T::lift(row[column], lift))).collect()
}

pub fn exact_rows<T: Lifted>(rows: &[Vec<f64>], lift: Lift) -> Vec<Vec<BigRational>> {
    rows.iter().map(|row| row.iter().map(|&value| T::lift(value, lift).exact()).collect()).collect()
}
