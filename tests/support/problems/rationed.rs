//! Sharing a fuzzer's inputs between many cheap cases and a few costly ones.
//!
//! Every answer is checked in full by `verify`, which only the right one can pass, and its rounding too. What
//! is rationed is solving it again by the oracle, and cases that are long, wide or have huge exponents.
//!
//! A checksum of the input does the rationing. So an input always stands for the same case and the same
//! checks, but a fuzzer cannot breed costly ones, which reach the most new code and would take all its time.

use super::super::generate::Bytes;
use super::super::lift::Lift;
use super::super::{Case, Decisions, decisions};
use super::{Solve, WIDEST_FOR_THE_ORACLE};

/// One input in this many may be costly.
const COSTLY_ODDS: u8 = 32;
/// One in this many is solved by the oracle too.
const ORACLE_ODDS: u8 = 16;
/// One costly input of any width in this many is wider than the oracle can take.
const VERY_WIDE_ODDS: u8 = 8;

/// The limits of a cheap case.
const CHEAP_ROWS: usize = 16;
const CHEAP_HALF_SPACES: usize = 4;
const CHEAP_EXPONENT: i64 = 100;

#[derive(Clone, Debug)]
pub struct Rationed<const K: usize> {
    case: Solve<K>,
    asks_oracle: bool,
}

/// The same digits with a cheap exponent.
fn tamed(value: f64) -> f64 {
    if value == 0.0 {
        return value;
    }
    let exponent = (value.abs().to_bits() >> 52) as i64 - 1023;
    let change = exponent % (CHEAP_EXPONENT + 1) - exponent;
    f64::from_bits(value.to_bits().wrapping_add_signed(change << 52))
}

fn make_cheap<const K: usize>(case: &mut Solve<K>) {
    case.rows.truncate(CHEAP_ROWS);
    case.half_spaces.truncate(CHEAP_HALF_SPACES);
    for value in case.rows.iter_mut().chain(&mut case.half_spaces).flatten() {
        *value = tamed(*value);
    }
    case.padding = 0;
    if let Lift::Rational(power) = &mut case.lift {
        *power = -(*power % 4).abs();
    }
}

impl<const K: usize> Case for Rationed<K>
where
    Solve<K>: Case,
{
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let [costly, oracle, wide, width, ..] = bytes.checksum().to_le_bytes();
        let is_costly = costly.is_multiple_of(COSTLY_ODDS);
        if K == 0 && is_costly && wide.is_multiple_of(VERY_WIDE_ODDS) {
            let extra = usize::from(width) % (exact_minmax::MOST_UNKNOWNS + 1 - WIDEST_FOR_THE_ORACLE);
            return Self {
                case: Solve::of_width(bytes, WIDEST_FOR_THE_ORACLE + 1 + extra),
                asks_oracle: false,
            };
        }
        let mut case = Solve::decode(bytes);
        if !is_costly {
            make_cheap(&mut case);
        }
        Self { case, asks_oracle: oracle.is_multiple_of(ORACLE_ODDS) }
    }

    fn check(&self) -> Decisions {
        let statistics = self.case.verified();
        if self.asks_oracle {
            self.case.check();
        }
        // Padding would swamp the shares of the tiers.
        if self.case.padding == 0 { decisions(&statistics) } else { Decisions::default() }
    }

    fn simpler(&self) -> Vec<Self> {
        self.case.simpler().into_iter().map(|case| Self { case, ..*self }).collect()
    }

    fn to_rust(&self) -> String {
        let text = self.case.to_rust();
        if self.asks_oracle { text } else { text.replace(".check()", ".verified()") }
    }
}
