//! The pruning.
#![no_main]

use exact_minmax_fuzz::{run, start, support::problems::Prune};

libfuzzer_sys::fuzz_target!(init: start("prune"), |bytes: &[u8]| run::<Prune>(bytes));
