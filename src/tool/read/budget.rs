//! The limits on the room that the long numbers of a file take. `1e2000` is short to write, but its digits
//! are all held.

use super::numbers::Number;

/// Shorter numbers take room in proportion to their text, and do not count.
const LONG_DIGITS: u64 = 100;

#[derive(Default)]
pub struct Budget {
    digits: u64,
    has_long: bool,
}

/// A fault lacks the place.
impl Budget {
    #[inline]
    pub fn spend(&mut self, number: &Number) -> Result<(), String> {
        let Number::Long(long) = number else { return Ok(()) };
        // A bit is about three tenths of a digit.
        let digits = (long.numer().bits() + long.denom().bits()) * 3 / 10;
        self.has_long = true;
        self.digits += if digits > LONG_DIGITS { digits } else { 0 };
        Err(match (digits, self.digits) {
            (40_001.., _) => "is past the limit of 40,000 digits; round its terms",
            (_, 400_000_001..) => {
                "takes the numbers, written out in full, past the limit of 400 million digits in all; \
                 rescale them, or use fewer rows"
            }
            _ => return Ok(()),
        }
        .into())
    }

    /// A program holds its zeros too, and one long number makes all long.
    pub fn hold(&self, coefficients: usize) -> Result<(), String> {
        let fault = "is past the limit of 8 million coefficients, zeros included, for a program with a number of \
                     over 18 digits; round such numbers, or use fewer constraints";
        if self.has_long && coefficients > 8_000_000 { Err(fault.into()) } else { Ok(()) }
    }
}
