//! Sharing a fuzzer's time between many cheap cases and a few dear ones.
//!
//! Every answer is checked in full by `verify`, which only the right one can pass, and its rounding too. What
//! is rationed is solving it again by the oracle, and cases that are long or have huge exponents.

use std::cell::Cell;
use std::time::{Duration, Instant};

use exact_minmax::Tier;

use super::super::generate::Bytes;
use super::super::lift::Lift;
use super::super::{Case, Decisions};
use super::Solve;

/// The time spent so far, and counts of what was reached.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    cheap: Duration,
    on_oracles: Duration,
    on_dear_cases: Duration,
    cases: u64,
    second_guesses: u64,
    sampled: u64,
    /// Sampled solves whose optimum left the neighbourhood of a scan, or that had none.
    scanned_again: u64,
    decisions: u64,
    by_continued_fractions: u64,
}

thread_local! {
    static TALLY: Cell<Tally> = Cell::default();
}

/// A case, and whether the oracle solves it too. The first input of a run always gets all. The same bytes may
/// decode to another case later in a run, so a failure is repeated from the case that is printed.
#[derive(Clone, Debug)]
pub struct Rationed<const K: usize>(Solve<K>, bool);

/// Exponents within ±100 and twenty constraints, with no padding.
fn is_cheap<const K: usize>(case: &Solve<K>) -> bool {
    case.padding == 0
        && case.rows.len() + case.half_spaces.len() <= 20
        && case.rows.iter().chain(&case.half_spaces).flatten().all(|&value| tamed(value) == value)
        && !matches!(case.lift, Lift::Rational(..-3 | 1..))
}

/// The same digits with an exponent within ±100.
fn tamed(value: f64) -> f64 {
    let exponent = (value.abs().to_bits() >> 52) as i64 - 1023;
    if value == 0.0 {
        value
    } else {
        f64::from_bits(value.to_bits().wrapping_add_signed((exponent % 101 - exponent) << 52))
    }
}

impl<const K: usize> Case for Rationed<K>
where
    Solve<K>: Case,
{
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        // Continued fractions decide only among a few lines that nearly meet. Those reach little new code, so
        // a corpus drifts away from them, and they are forced while their share is under one in 18.
        let tally = TALLY.get();
        let is_for_turns = K == 2 && (bytes.one_in(2) || 18 * tally.by_continued_fractions < tally.decisions);
        let mut case =
            if is_for_turns { Solve::nearly_concurrent(bytes, K) } else { Solve::<K>::decode(bytes) };
        if tally.on_dear_cases > tally.cheap * 2 / 3 {
            case.rows.truncate(16);
            case.half_spaces.truncate(4);
            case.rows
                .iter_mut()
                .chain(&mut case.half_spaces)
                .flatten()
                .for_each(|value| *value = tamed(*value));
            case.padding = 0;
            if let Lift::Rational(power) = &mut case.lift {
                *power = -(*power % 4).abs();
            }
        }
        Self(case, tally.on_oracles <= tally.cheap / 3)
    }

    fn check(&self) -> Decisions {
        let (mut tally, start) = (TALLY.get(), Instant::now());
        let statistics = self.0.verified();
        *(if is_cheap(&self.0) { &mut tally.cheap } else { &mut tally.on_dear_cases }) += start.elapsed();
        if self.1 {
            let start = Instant::now();
            self.0.check();
            tally.on_oracles += start.elapsed();
        }
        tally.cases += 1;
        tally.second_guesses += statistics.second_guesses();
        tally.sampled += u64::from(statistics.rows_pruned() > 0);
        tally.scanned_again += u64::from(statistics.rows_pruned() > 0 && statistics.scans() > 1);
        if tally.cases >= 1024 && tally.cases.is_power_of_two() {
            eprintln!("{tally:.1?}");
        }
        // Padding would swamp the shares of the tiers.
        let decisions =
            if self.0.padding == 0 { super::super::decisions(&statistics) } else { Decisions::default() };
        tally.decisions += decisions.iter().sum::<u64>();
        tally.by_continued_fractions += decisions[Tier::ContinuedFraction as usize];
        TALLY.set(tally);
        decisions
    }

    fn simpler(&self) -> Vec<Self> {
        self.0.simpler().into_iter().map(|case| Self(case, self.1)).collect()
    }

    fn to_rust(&self) -> String {
        self.0.to_rust()
    }
}
