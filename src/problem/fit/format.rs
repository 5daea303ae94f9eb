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

#[cfg(test)]
mod tests {
    use super::*;

    /// The number of binary16 with these bits, by its definition.
    fn half(bits: u16) -> f64 {
        let exponent = i32::from(bits >> 10);
        let mantissa = f64::from(bits & 1023) + if exponent == 0 { 0.0 } else { 1024.0 };
        mantissa * 2.0_f64.powi(exponent.max(1) - 25)
    }

    /// Numbers that follow one another in a format other than `F64`, and their negatives.
    fn assert_adjacent(format: Format, low: f64, high: f64) {
        for (low, high) in [(low, high), (-high, -low)] {
            let between = low + (high - low) / 4.0;
            assert!(format.contains(low) && format.contains(high) && !format.contains(between));
            assert_eq!(format.next(low, Direction::Up), Some(high));
            assert_eq!(format.next(high, Direction::Down), Some(low));
            assert!(format.neighbours(between).eq([low, high]) && format.neighbours(low).eq([low]));
        }
    }

    #[test]
    fn the_short_formats_step_through_their_numbers() {
        for bits in 0..0x7bff {
            assert_adjacent(Format::F16, half(bits), half(bits + 1));
        }
        for low in [0.0, 1e-45, f32::MIN_POSITIVE.next_down(), 1.0_f32.next_down(), 1.0, f32::MAX.next_down()]
        {
            assert_adjacent(Format::F32, low.into(), low.next_up().into());
        }
        for eighths in [0.0, 1.0, 7.0, 8.0, 1e9] {
            assert_adjacent(Format::FixedPoint(3), eighths / 8.0, (eighths + 1.0) / 8.0);
        }
    }

    #[test]
    fn a_double_comes_with_those_on_both_sides() {
        for value in [0.0, 5e-324, -0.1, 3.0, f64::MAX.next_down()] {
            assert!(Format::F64.neighbours(value).eq([value, value.next_up(), value.next_down()]));
            assert_eq!(Format::F64.next(value, Direction::Up), Some(value.next_up()));
            assert_eq!(Format::F64.next(value, Direction::Down), Some(value.next_down()));
        }
    }

    #[test]
    fn no_format_goes_past_its_largest_number_or_gives_a_negative_zero() {
        for format in [Format::F64, Format::F32, Format::F16, Format::FixedPoint(3)] {
            let largest = format.largest();
            assert_eq!(
                [format.next(largest, Direction::Up), format.next(-largest, Direction::Down)],
                [None; 2]
            );
            for sign in [1.0, -1.0] {
                assert_eq!(format.neighbours(sign * f64::INFINITY).next(), Some(sign * largest));
                assert!(format.contains(sign * largest) && !format.contains(sign * 2.0 * largest));
            }
            assert!(format.neighbours(largest).all(|number| number <= largest) && !format.contains(f64::NAN));
            assert_eq!(format.neighbours(-0.0).next().map(f64::to_bits), Some(0));
        }
    }
}
