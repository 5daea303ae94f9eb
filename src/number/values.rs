//! Flat lists of numbers of any scalar type, borrowed and owned.

use alloc::vec::Vec;
use core::cmp::Ordering;

use num_rational::{BigRational, Rational64};
use smallvec::SmallVec;

use super::rational::compare;
use super::value::Value;

/// A borrowed list of scalars.
#[derive(Clone, Copy, Debug)]
pub enum Values<'a> {
    F64(&'a [f64]),
    F32(&'a [f32]),
    I32(&'a [i32]),
    I64(&'a [i64]),
    I8(&'a [i8]),
    I16(&'a [i16]),
    U8(&'a [u8]),
    U16(&'a [u16]),
    U32(&'a [u32]),
    U64(&'a [u64]),
    Rational64(&'a [Rational64]),
    Rational(&'a [BigRational]),
}

/// A float that a number is converted to.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Part {
    /// Its approximation; see [`Value::approximate`].
    Nearest,
    /// Exactly what the approximation lacks, for any type but a rational.
    Remainder,
}

macro_rules! with_slice {
    ($values:expr, $slice:ident => $body:expr) => {
        match $values {
            Values::F64($slice) => $body,
            Values::F32($slice) => $body,
            Values::I32($slice) => $body,
            Values::I64($slice) => $body,
            Values::I8($slice) => $body,
            Values::I16($slice) => $body,
            Values::U8($slice) => $body,
            Values::U16($slice) => $body,
            Values::U32($slice) => $body,
            Values::U64($slice) => $body,
            Values::Rational64($slice) => $body,
            Values::Rational($slice) => $body,
        }
    };
}

#[inline]
fn each<'a, T: 'a>(
    floats: impl Iterator<Item = &'a mut f64>,
    values: impl Iterator<Item = &'a T>,
    convert: impl Fn(&T) -> (f64, bool),
) -> bool {
    let mut all_exact = true;
    for (float, value) in floats.zip(values) {
        let (converted, exact) = convert(value);
        *float = converted;
        all_exact &= exact;
    }
    all_exact
}

/// What the nearest float lacks of an integer with these halves. They are floats, and Dekker's sum of them
/// loses nothing.
#[inline]
fn remainder(upper: f64, lower: u32) -> (f64, bool) {
    (upper - (upper + f64::from(lower)) + f64::from(lower), false)
}

/// Converts one part of each number that `$numbers` takes from a slice.
macro_rules! convert {
    ($values:expr, $part:expr, $floats:expr, $slice:ident => $numbers:expr) => {
        match ($part, $values) {
            (Part::Nearest, values) => with_slice!(values, $slice => each($floats, $numbers, Value::approximate)),
            (_, Values::I64($slice)) => {
                each($floats, $numbers, |&value| remainder((value >> 32 << 32) as f64, value as u32))
            }
            (_, Values::U64($slice)) => {
                each($floats, $numbers, |&value| remainder((value >> 32 << 32) as f64, value as u32))
            }
            _ => {
                $floats.for_each(|float| *float = 0.0);
                false
            }
        }
    };
}

impl Values<'_> {
    #[inline]
    pub(crate) fn len(self) -> usize {
        with_slice!(self, slice => slice.len())
    }

    /// So many numbers from `start` on.
    pub(crate) fn part(self, start: usize, len: usize) -> Self {
        let mut part = self;
        with_slice!(&mut part, slice => *slice = &slice[start..][..len]);
        part
    }

    /// See [`Value::approximate`].
    #[inline]
    pub(crate) fn approximate(self, index: usize) -> (f64, bool) {
        with_slice!(self, slice => slice[index].approximate())
    }

    /// Approximates the numbers from `start` on, and tells whether all are exact.
    #[inline]
    pub(crate) fn approximate_into(self, start: usize, floats: &mut [f64]) -> bool {
        self.convert(Part::Nearest, start, floats)
    }

    /// Writes one part of the numbers from `start` on. It is true only for exact approximations.
    #[inline]
    pub(crate) fn convert(self, part: Part, start: usize, floats: &mut [f64]) -> bool {
        convert!(self, part, floats.iter_mut(), slice => slice[start..].iter())
    }

    /// The same for one number in every `stride`, to one float in every `width`.
    pub(crate) fn convert_column(
        self,
        part: Part,
        start: usize,
        stride: usize,
        floats: &mut [f64],
        width: usize,
    ) -> bool {
        // Exact chunks need no test at each step, but the last row may lack the columns after this one.
        let Some(last) = floats.len().div_ceil(width).checked_sub(1) else { return true };
        let (floats, last_float) = floats.split_at_mut(last * width);
        let floats = floats.chunks_exact_mut(width).map(|row| &mut row[0]);
        let are_exact =
            convert!(self, part, floats, slice => slice[start..].chunks_exact(stride).map(|row| &row[0]));
        are_exact & self.convert(part, start + last * stride, &mut last_float[..1])
    }

    #[inline]
    pub(crate) fn is_rational(self) -> bool {
        matches!(self, Self::Rational64(_) | Self::Rational(_))
    }

    /// See [`Value::to_fraction`].
    #[inline]
    pub(crate) fn fraction(self, index: usize) -> Option<(i128, u64)> {
        with_slice!(self, slice => slice[index].to_fraction())
    }

    /// See [`Value::to_rational`].
    pub(crate) fn rational(self, index: usize) -> BigRational {
        with_slice!(self, slice => slice[index].to_rational())
    }

    pub(crate) fn is_finite(self, index: usize) -> bool {
        with_slice!(self, slice => slice[index].has_value())
    }

    /// The row and column of the first number that is not finite.
    pub(crate) fn first_non_finite(self, width: usize) -> Option<(usize, usize)> {
        fn position<T: Value>(slice: &[T]) -> Option<usize> {
            // Without a branch for each number, the search can use vector instructions.
            let chunk = slice
                .chunks(256)
                .position(|chunk| !chunk.iter().fold(true, |all, value| all & value.has_value()))?;
            (256 * chunk..slice.len()).find(|&index| !slice[index].has_value())
        }
        let index = with_slice!(self, slice => position(slice))?;
        Some((index / width, index % width))
    }

    /// Orders two finite entries.
    #[inline]
    pub(crate) fn compare(self, left: usize, right: usize) -> Ordering {
        match self {
            Self::I64(slice) => slice[left].cmp(&slice[right]),
            Self::U64(slice) => slice[left].cmp(&slice[right]),
            Self::Rational64(_) | Self::Rational(_) => {
                match (self.fraction(left), self.fraction(right), self) {
                    (Some((a, b)), Some((c, d)), _) => (a * i128::from(d)).cmp(&(c * i128::from(b))),
                    (_, _, Self::Rational(slice)) => compare(&slice[left], &slice[right]),
                    _ => Ordering::Equal,
                }
            }
            _ => self.approximate(left).0.partial_cmp(&self.approximate(right).0).unwrap_or(Ordering::Equal),
        }
    }
}

/// An owned list of exact numbers. It stays on the stack while they are at most `ROOM`, and all floats or all
/// integers of 64 bits.
#[derive(Clone, Debug)]
pub(crate) enum RoomyNumbers<const ROOM: usize> {
    Floats(SmallVec<[f64; ROOM]>),
    Integers(SmallVec<[i64; ROOM]>),
    Fractions(Vec<Rational64>),
    Rationals(Vec<BigRational>),
}

pub(crate) type Numbers = RoomyNumbers<12>;

impl<const ROOM: usize> Default for RoomyNumbers<ROOM> {
    #[inline]
    fn default() -> Self {
        Self::Floats(SmallVec::new())
    }
}

impl<const ROOM: usize> RoomyNumbers<ROOM> {
    #[inline]
    pub(crate) fn view(&self) -> Values<'_> {
        match self {
            Self::Floats(floats) => Values::F64(floats),
            Self::Integers(integers) => Values::I64(integers),
            Self::Fractions(fractions) => Values::Rational64(fractions),
            Self::Rationals(rationals) => Values::Rational(rationals),
        }
    }

    pub(crate) fn clear(&mut self) {
        match self {
            Self::Floats(floats) => floats.clear(),
            _ => *self = Self::default(),
        }
    }

    pub(crate) fn push(&mut self, value: &impl Value, negated: bool) {
        if let (Self::Floats(floats), (float, true)) = (&mut *self, value.approximate()) {
            return floats.push(if negated { -float } else { float });
        }
        if let Some(integer) = integer(value, negated) {
            if let Self::Floats(floats) = self
                && let Some(integers) = floats.iter().map(|float| self::integer(float, false)).collect()
            {
                *self = Self::Integers(integers);
            }
            if let Self::Integers(integers) = self {
                return integers.push(integer);
            }
        }
        if !matches!(self, Self::Rationals(_))
            && let Some(fraction) = short_fraction(value, negated)
        {
            if !matches!(self, Self::Fractions(_))
                && let Some(fractions) = short_fractions(self.view())
            {
                *self = Self::Fractions(fractions);
            }
            if let Self::Fractions(fractions) = self {
                return fractions.push(fraction);
            }
        }
        if !matches!(self, Self::Rationals(_)) {
            *self =
                Self::Rationals((0..self.view().len()).map(|index| self.view().rational(index)).collect());
        }
        if let Self::Rationals(rationals) = self {
            rationals.push(if negated { -value.to_rational() } else { value.to_rational() });
        }
    }

    pub(crate) fn push_from(&mut self, values: Values<'_>, index: usize, negated: bool) {
        with_slice!(values, slice => self.push(&slice[index], negated));
    }

    #[inline]
    pub(crate) fn extend(&mut self, values: Values<'_>) {
        match (&mut *self, values) {
            (Self::Floats(floats), Values::F64(more)) => floats.extend_from_slice(more),
            _ => (0..values.len()).for_each(|index| self.push_from(values, index, false)),
        }
    }
}

/// The number or its negative, if that is an `i64`.
fn integer(value: &impl Value, negated: bool) -> Option<i64> {
    let integer = match (value.to_fraction(), value.approximate()) {
        (Some((integer, 1)), _) => integer,
        (_, (float, true)) if float == float as i64 as f64 => float as i128,
        _ => return None,
    };
    (if negated { -integer } else { integer }).try_into().ok()
}

/// The number or its negative, if it is finite and its terms are `i64`s.
fn short_fraction(value: &impl Value, negated: bool) -> Option<Rational64> {
    let (above, below) = value.to_fraction().or_else(|| value.to_rational().to_fraction())?;
    let above = if negated { -above } else { above };
    Some(Rational64::new_raw(above.try_into().ok()?, below.try_into().ok()?))
}

fn short_fractions(values: Values<'_>) -> Option<Vec<Rational64>> {
    with_slice!(values, slice => slice.iter().map(|value| short_fraction(value, false)).collect())
}

/// Equal values, whichever way they are held.
impl PartialEq for Numbers {
    fn eq(&self, other: &Self) -> bool {
        let (left, right) = (self.view(), other.view());
        left.len() == right.len()
            && (0..left.len()).all(|index| {
                left.is_finite(index)
                    && right.is_finite(index)
                    && compare(&left.rational(index), &right.rational(index)).is_eq()
            })
    }
}
