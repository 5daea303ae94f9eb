//! The limit on the room that the long numbers of a file take together. `1e2000` is short to write, but its
//! digits are all held.

use super::numbers::Number;

/// Shorter numbers take room in proportion to their text, and do not count.
const LONG_DIGITS: u64 = 100;
const DIGIT_LIMIT: u64 = 400_000_000;

/// The digits so far.
#[derive(Default)]
pub struct Budget(u64);

impl Budget {
    /// A fault lacks the place.
    #[inline]
    pub fn spend(&mut self, number: &Number) -> Result<(), String> {
        let Number::Long(long) = number else { return Ok(()) };
        // A bit is about three tenths of a digit.
        let digits = (long.numer().bits() + long.denom().bits()) * 3 / 10;
        if digits > LONG_DIGITS {
            self.0 += digits;
        }
        if self.0 > DIGIT_LIMIT {
            return Err(format!(
                "takes the numbers, written out in full, past the limit of {} million digits in all; \
                 rescale them, or use fewer rows",
                DIGIT_LIMIT / 1_000_000
            ));
        }
        Ok(())
    }
}
