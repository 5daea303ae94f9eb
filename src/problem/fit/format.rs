//! The number formats that coefficients can be stored in.

use num_traits::float::FloatCore;

use crate::number::{binade, power_of_two};

/// What the coefficients of [`Fit::stored`](crate::Fit::stored) must fit. An `f64` holds each of them without
/// loss.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// IEEE 754 binary64.
    F64,
    /// IEEE 754 binary32.
    F32,
    /// IEEE 754 binary16, whose largest number is 65,504.
    F16,
    /// The multiples of 2⁻ᴺ, for this many binary places N. It sets no limit on the whole part.
    FixedPoint(u8),
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Down,
    Up,
}

impl Format {
    /// Whether this is one of the format's finite numbers.
    ///
    /// ```
    /// use exact_minmax::Format;
    ///
    /// assert!(Format::F32.contains(0.375) && !Format::F32.contains(0.1));
    /// assert!(Format::FixedPoint(3).contains(0.375) && !Format::FixedPoint(2).contains(0.375));
    /// ```
    pub fn contains(self, value: f64) -> bool {
        value.is_finite() && self.neighbours(value).any(|number| number == value)
    }

    /// The largest number of the format.
    pub fn largest(self) -> f64 {
        self.limits().2
    }

    /// How many significant bits a number has, the power of two of the smallest, and the largest.
    fn limits(self) -> (i64, i64, f64) {
        match self {
            Self::F64 => (53, -1074, f64::MAX),
            Self::F32 => (24, -149, f32::MAX.into()),
            Self::F16 => (11, -24, 65_504.0),
            Self::FixedPoint(places) => (53, -i64::from(places), f64::MAX),
        }
    }

    /// The gap between the numbers of the format that are as large as this finite one.
    pub(super) fn spacing(self, value: f64) -> f64 {
        let (bits, least, _) = self.limits();
        let exponent = (binade(value) + 1 - bits).max(least) as i32;
        // The smallest are subnormal.
        power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }

    /// The next number of the format beyond one of them, if there is one.
    pub(super) fn next(self, number: f64, direction: Direction) -> Option<f64> {
        let (beside, sign) = match direction {
            Direction::Down => (number.next_down(), -1.0),
            Direction::Up => (number.next_up(), 1.0),
        };
        let spacing = beside.is_finite().then(|| self.spacing(beside))?;
        Some(number + sign * spacing).filter(|next| next.abs() <= self.largest())
    }

    /// The numbers of the format on both sides of a value, or that value if it is one. An `f64` comes with
    /// those next to it, since it may have been rounded from either side.
    pub(super) fn neighbours(self, value: f64) -> impl Iterator<Item = f64> {
        let largest = self.largest();
        let value = value.clamp(-largest, largest);
        let spacing = self.spacing(value);
        // A quotient that underflows is between −1 and 1 all the same, and is then taken for zero.
        let below = FloatCore::floor(value / spacing) * spacing;
        let further = (below == value && self == Self::F64).then_some(below - spacing);
        let above = (below != value || self == Self::F64).then_some(below + spacing);
        // Adding zero turns −0.0 into 0.0.
        [Some(below + 0.0), above, further]
            .into_iter()
            .flatten()
            .filter(move |number| number.abs() <= largest)
    }
}
