//! Holding numbers in the least room that keeps them exact.

use std::fmt;
use std::ops::Neg;

use exact_minmax::{BigRational, Rational64};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// A finite number. Fractions have a positive denominator, and are not reduced: a gcd for each cell would
/// be most of the reading time.
#[derive(Clone, Debug)]
pub enum Number {
    Float(f64),
    /// The numerator is never `i64::MIN`, so it can be negated.
    Short(Rational64),
    Long(BigRational),
}

impl Number {
    /// The integer, or its nearest float unless `exact`; and whether that changed it.
    pub fn from_integer(integer: i128, exact: bool) -> (Self, bool) {
        match i64::try_from(integer) {
            _ if !exact => (Self::Float(integer as f64), integer as f64 as i128 != integer),
            Ok(short) if short != i64::MIN => (Self::Short(short.into()), false),
            _ => (Self::Long(BigRational::from_integer(integer.into())), false),
        }
    }

    /// A float if the number is one.
    pub fn from_exact(exact: BigRational) -> Self {
        let float = exact_minmax::round_up(&exact);
        if float.is_finite() && float == -exact_minmax::round_up(&-&exact) {
            Self::Float(float)
        } else {
            exact.into()
        }
    }

    /// The exact sum. That of two floats is a float if it can be.
    pub fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            _ if other.is_zero() => self.clone(),
            _ if self.is_zero() => other.clone(),
            (Self::Float(_), Self::Float(_)) => Self::from_exact(self.rational() + other.rational()),
            _ => sum(&self.rational(), &other.rational()).into(),
        }
    }

    pub fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Float(left), Self::Float(right)) => left == right,
            (Self::Short(left), Self::Short(right)) => left == right,
            _ => (self.rational() - other.rational()).is_zero(),
        }
    }

    fn is_zero(&self) -> bool {
        if let Self::Long(long) = self { long.is_zero() } else { self.approximate() == 0.0 }
    }

    pub fn is_negative(&self) -> bool {
        if let Self::Long(long) = self { long.is_negative() } else { self.approximate() < 0.0 }
    }

    pub fn rational(&self) -> BigRational {
        match self {
            Self::Float(float) => BigRational::from_float(*float).unwrap_or_default(),
            Self::Short(short) => BigRational::new_raw((*short.numer()).into(), (*short.denom()).into()),
            Self::Long(long) => long.clone(),
        }
    }

    /// A float close to the number, for pictures and advice.
    pub fn approximate(&self) -> f64 {
        match self {
            Self::Float(float) => *float,
            Self::Short(short) => *short.numer() as f64 / *short.denom() as f64,
            Self::Long(long) => long.to_f64().unwrap_or(f64::NAN),
        }
    }
}

/// Over the least common denominator, which takes linear time if one of the two is short.
fn sum(left: &BigRational, right: &BigRational) -> BigRational {
    let [short, long] = if left.denom() < right.denom() { [left, right] } else { [right, left] };
    let common = (long.denom() % short.denom()).gcd(short.denom());
    let factor = short.denom() / &common;
    BigRational::new_raw(
        long.numer() * &factor + short.numer() * (long.denom() / common),
        long.denom() * factor,
    )
}

impl Default for Number {
    fn default() -> Self {
        Self::Float(0.0)
    }
}

impl From<BigRational> for Number {
    fn from(long: BigRational) -> Self {
        match (long.numer().to_i64(), long.denom().to_i64()) {
            (Some(above), Some(below)) if above != i64::MIN => Self::Short(Rational64::new_raw(above, below)),
            _ => Self::Long(long),
        }
    }
}

/// Text that reads back as the same number.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Float(float) => out.write_str(format!("{float:?}").trim_end_matches(".0")),
            Self::Short(short) => short.reduced().fmt(out),
            Self::Long(long) => long.reduced().fmt(out),
        }
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Float(float) => Self::Float(-float),
            Self::Short(short) => Self::Short(-short),
            Self::Long(long) => Self::Long(-long),
        }
    }
}

/// A list of one scalar type, as the library takes it. It turns long when a number does not fit.
#[derive(Debug)]
pub enum Numbers {
    Floats(Vec<f64>),
    Short(Vec<Rational64>),
    Long(Vec<BigRational>),
}

impl Default for Numbers {
    fn default() -> Self {
        Self::new(false)
    }
}

/// Evaluates an expression with the name bound to the list, whatever its scalar type.
#[macro_export]
macro_rules! with_list {
    ($numbers:expr, $list:ident => $body:expr) => {
        match $numbers {
            $crate::read::Numbers::Floats($list) => $body,
            $crate::read::Numbers::Short($list) => $body,
            $crate::read::Numbers::Long($list) => $body,
        }
    };
}

impl Numbers {
    pub fn new(exact: bool) -> Self {
        if exact { Self::Short(Vec::new()) } else { Self::Floats(Vec::new()) }
    }

    #[inline]
    pub fn len(&self) -> usize {
        with_list!(self, list => list.len())
    }

    pub fn truncate(&mut self, len: usize) {
        with_list!(self, list => list.truncate(len));
    }

    /// Takes out the last number of each row of this width.
    pub(super) fn split_column(&mut self, width: usize) -> Self {
        fn split<T>(list: &mut Vec<T>, width: usize) -> Vec<T> {
            let mut count = 0;
            let is_last = |_: &mut T| {
                count += 1;
                count % width == 0
            };
            list.extract_if(.., is_last).collect()
        }
        match self {
            Self::Floats(list) => Self::Floats(split(list, width)),
            Self::Short(list) => Self::Short(split(list, width)),
            Self::Long(list) => Self::Long(split(list, width)),
        }
    }

    pub fn get(&self, index: usize) -> Number {
        match self {
            Self::Floats(list) => Number::Float(list[index]),
            Self::Short(list) => Number::Short(list[index]),
            Self::Long(list) => Number::Long(list[index].clone()),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Number> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn push(&mut self, number: Number) {
        self.set(self.len(), number);
    }

    /// Past the end, zeros fill the gap.
    pub fn set(&mut self, index: usize, number: Number) {
        fn put<T: Zero>(list: &mut Vec<T>, index: usize, number: T) {
            list.resize_with(list.len().max(index + 1), T::zero);
            list[index] = number;
        }
        match (&mut *self, number) {
            (Self::Floats(list), Number::Float(float)) => put(list, index, float),
            (Self::Short(list), Number::Short(short)) => put(list, index, short),
            (Self::Long(list), number) => put(list, index, number.rational()),
            (_, number) => {
                *self = Self::Long(self.iter().map(|number| number.rational()).collect());
                self.set(index, number);
            }
        }
    }

    /// Adds a cell of the usual form quickly. It may decline any cell, and does all that need a second look.
    #[inline]
    pub(super) fn push_plain(&mut self, cell: &[u8]) -> bool {
        match self {
            Self::Floats(list) => plain_float(cell).map(|float| list.push(float)),
            Self::Short(list) => short_decimal(cell).map(|short| list.push(short)),
            Self::Long(list) => short_decimal(cell).map(|short| list.push(Number::Short(short).rational())),
        }
        .is_some()
    }
}

#[inline]
fn plain_float(cell: &[u8]) -> Option<f64> {
    // Integers under 2⁵³ and powers of ten up to 10¹⁸ are floats, so the division is the only rounding.
    if cell.len() <= 12
        && let Some(short) = short_decimal(cell).filter(|short| (1..1 << 52).contains(&short.numer().abs()))
    {
        return Some(*short.numer() as f64 / *short.denom() as f64);
    }
    let value: f64 = str::from_utf8(cell).ok()?.parse().ok()?;
    (value.abs() < 9e15 && (value != 0.0 || cell.len() < "1e-400".len())).then_some(value)
}

/// The value of ASCII like `-12.5e3`, if its digits and its power of ten fit in 63 bits.
#[inline]
pub(super) fn short_decimal(cell: &[u8]) -> Option<Rational64> {
    let (sign, text) = match cell {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, cell),
    };
    let mut digits = 0_i64;
    let mut count = 0_i32;
    let mut point = None;
    let mut exponent = 0;
    for (place, &byte) in text.iter().enumerate() {
        match byte {
            b'0'..=b'9' => {
                digits = digits.checked_mul(10)?.checked_add(i64::from(byte - b'0'))?;
                count += 1;
            }
            b'.' if point.is_none() => point = Some(count),
            b'e' | b'E' => {
                exponent = i32::from(str::from_utf8(&text[place + 1..]).ok()?.parse::<i8>().ok()?);
                break;
            }
            _ => return None,
        }
    }
    exponent -= point.map_or(0, |point| count - point);
    let power = 10_i64.checked_pow(exponent.unsigned_abs()).filter(|_| (1..=40).contains(&count))?;
    Some(match exponent {
        ..0 => Rational64::new_raw(sign * digits, power),
        0.. => Rational64::new_raw(sign * digits.checked_mul(power)?, 1),
    })
}
