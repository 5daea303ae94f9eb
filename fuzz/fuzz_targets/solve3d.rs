//! Two unknowns: the solver and the line fit.
#![no_main]

use exact_minmax_fuzz::{run, start, support::problems::budget::Rationed};

libfuzzer_sys::fuzz_target!(init: start("solve3d"), |bytes: &[u8]| run::<Rationed<3>>(bytes));
