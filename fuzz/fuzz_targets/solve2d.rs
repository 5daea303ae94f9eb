//! One unknown: the solver, the hull and the envelope.
#![no_main]

use exact_minmax_fuzz::{run, start, support::problems::budget::Rationed};

libfuzzer_sys::fuzz_target!(init: start("solve2d"), |bytes: &[u8]| run::<Rationed<2>>(bytes));
