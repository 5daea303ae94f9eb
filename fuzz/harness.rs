//! What the fuzz targets share: the cases of the property tests, and a tally of tiers.
#![allow(clippy::len_without_is_empty, reason = "the tool's modules are public only here")]

#[path = "../src/tool/read/mod.rs"]
pub mod read;
#[path = "../src/tool/saved.rs"]
pub mod saved;
#[path = "../tests/support/mod.rs"]
pub mod support;

use std::cell::Cell;

use exact_minmax::Tier;

thread_local! {
    static TALLY: Cell<(u64, support::Decisions)> = const { Cell::new((0, [0; Tier::ALL.len()])) };
}

/// libFuzzer aborts at the first panic, which would leave no time to shrink and print the case.
pub fn let_panics_unwind() {
    drop(std::panic::take_hook());
}

/// Checks one input. Whenever the count of inputs doubles, prints the share that each tier decided.
pub fn run<C: support::Case>(bytes: &[u8]) {
    let (decisions, (runs, before)) = (support::check_bytes::<C>(bytes), TALLY.get());
    let (runs, totals) = (runs + 1, std::array::from_fn(|tier| before[tier] + decisions[tier]));
    TALLY.set((runs, totals));
    if runs >= 1024 && runs.is_power_of_two() {
        let all = totals.iter().sum::<u64>() as f64;
        let share = |&tier: &Tier| format!("{tier} {:.2}%", 100.0 * totals[tier as usize] as f64 / all);
        eprintln!(
            "tiers after {runs} inputs: {}",
            Tier::ALL.iter().map(share).collect::<Vec<_>>().join(", ")
        );
    }
}
