//! What the fuzz targets share: the cases of the property tests, and a tally of tiers.
//!
//! Each target includes this as a module, and so compiles only the part that it calls.
#![allow(dead_code, reason = "each target takes a part")]

#[path = "../tests/support/mod.rs"]
pub mod support;

use std::cell::Cell;
use std::path::Path;

use exact_minmax::Tier;

thread_local! {
    static TALLY: Cell<(u64, support::Decisions)> = const { Cell::new((0, [0; Tier::ALL.len()])) };
}

/// libFuzzer aborts at the first panic, which would leave no time to shrink and print the case.
fn let_panics_unwind() {
    drop(std::panic::take_hook());
}

/// Lets panics unwind, and sows the seeds.
pub fn start(target: &str) {
    let_panics_unwind();
    sow(target);
}

/// Copies the committed seeds into the corpus that `cargo fuzz run` uses by default. A corpus that is named
/// on the command line is left as it is.
pub fn sow(target: &str) {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let corpus = here.join("corpus").join(target);
    if std::env::args_os().any(|argument| argument == corpus) {
        for seed in here.join("../tests/seeds").join(target).read_dir().expect("the target has seeds") {
            let seed = seed.expect("the seeds can be listed");
            std::fs::copy(seed.path(), corpus.join(seed.file_name())).expect("the corpus can be written");
        }
    }
}

/// Checks one input, and counts its decisions.
pub fn run<C: support::Case>(bytes: &[u8]) {
    tally(support::check_bytes::<C>(bytes));
}

/// Counts the decisions of one input, for the report alone. Whenever the count of inputs doubles, prints each
/// tier's share.
pub fn tally(decisions: support::Decisions) {
    let (runs, before) = TALLY.get();
    let runs = runs + 1;
    let totals = std::array::from_fn(|tier| before[tier] + decisions[tier]);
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
