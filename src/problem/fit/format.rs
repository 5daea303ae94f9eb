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
        value.is_finite() && self.nearest(value) == value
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

    /// The size up to which every multiple of one of the format's spacings is in the format.
    pub(super) fn reach(self, spacing: f64) -> f64 {
        let (bits, _, largest) = self.limits();
        (spacing * power_of_two(bits as i32)).min(largest)
    }

    /// A finite number of the format that is nearest to a value, which must not be NaN.
    pub(super) fn nearest(self, value: f64) -> f64 {
        let value = value.clamp(-self.largest(), self.largest());
        let spacing = self.spacing(value);
        // A quotient that underflows is nearest to zero all the same. Adding zero turns −0.0 into 0.0.
        FloatCore::round(value / spacing) * spacing + 0.0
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
            assert_eq!([between, high - (high - low) / 4.0].map(|value| format.nearest(value)), [low, high]);
            assert!(!format.contains(low / 2.0 + high / 2.0));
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
    fn every_double_is_its_own_nearest() {
        for value in [0.0, 5e-324, -0.1, 3.0, 1.0_f64.next_down(), f64::MAX] {
            assert_eq!(Format::F64.nearest(value), value);
        }
    }

    #[test]
    fn no_format_goes_past_its_largest_number_or_gives_a_negative_zero() {
        for format in [Format::F64, Format::F32, Format::F16, Format::FixedPoint(3)] {
            let largest = format.largest();
            for sign in [1.0, -1.0] {
                assert_eq!(format.nearest(sign * f64::INFINITY), sign * largest);
                assert!(format.contains(sign * largest) && !format.contains(sign * 2.0 * largest));
            }
            assert_eq!(format.reach(format.spacing(largest)), largest);
            assert!(!format.contains(f64::NAN));
            assert_eq!(format.nearest(-0.0).to_bits(), 0);
        }
    }
}
