//! The 2D solver, the hull and the envelope.
#![no_main]

use exact_minmax_fuzz::{let_panics_unwind, run, support::problems::Solve};

libfuzzer_sys::fuzz_target!(init: let_panics_unwind(), |bytes: &[u8]| run::<Solve<2>>(bytes));
