//! The four predicates, on nearly degenerate points and raw bit patterns.
#![no_main]

use exact_minmax_fuzz::{let_panics_unwind, run, support::points::Points};

libfuzzer_sys::fuzz_target!(init: let_panics_unwind(), |bytes: &[u8]| run::<Points>(bytes));
