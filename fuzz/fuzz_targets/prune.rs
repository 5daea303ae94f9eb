//! The pruning.
#![no_main]

use exact_minmax_fuzz::{let_panics_unwind, run, support::problems::Prune};

libfuzzer_sys::fuzz_target!(init: let_panics_unwind(), |bytes: &[u8]| run::<Prune>(bytes));
