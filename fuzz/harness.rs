//! What the fuzz targets share: the cases of the property tests, and a tally of tiers.
#![allow(clippy::len_without_is_empty, reason = "the tool's modules are public only here")]

#[path = "../src/tool/read/mod.rs"]
pub mod read;
#[path = "../src/tool/saved.rs"]
pub mod saved;
#[path = "../src/tool/storage.rs"]
pub mod storage;
#[path = "../tests/support/mod.rs"]
pub mod support;

use std::cell::Cell;
use std::path::Path;

use exact_minmax::Tier;

thread_local! {
    static TALLY: Cell<(u64, support::Decisions)> = const { Cell::new((0, [0; Tier::ALL.len()])) };
}

/// libFuzzer aborts at the first panic, which would leave no time to shrink and print the case.
pub fn let_panics_unwind() {
    drop(std::panic::take_hook());
}

/// Lets panics unwind, and copies the committed seeds into the corpus that `cargo fuzz run` uses by default.
/// A corpus that is named on the command line is left as it is.
pub fn start(target: &str) {
    let_panics_unwind();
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

/// Counts the decisions of one input. Whenever the count of inputs doubles, prints each tier's share.
pub fn tally(decisions: support::Decisions) {
    let (runs, before) = TALLY.get();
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
