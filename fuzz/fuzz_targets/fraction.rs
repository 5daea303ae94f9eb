//! The fraction comparator.
#![no_main]

use exact_minmax_fuzz::{run, start, support::points::Fractions};

libfuzzer_sys::fuzz_target!(init: start("fraction"), |bytes: &[u8]| run::<Fractions>(bytes));
