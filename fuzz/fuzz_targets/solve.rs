//! One to twelve unknowns, with linear and polynomial fits.
#![no_main]

use exact_minmax_fuzz::{run, start, support::problems::budget::Rationed};

libfuzzer_sys::fuzz_target!(init: start("solve"), |bytes: &[u8]| run::<Rationed<0>>(bytes));
