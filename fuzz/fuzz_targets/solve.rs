//! One to twelve unknowns, with linear and polynomial fits.
#![no_main]

use exact_minmax_fuzz::{let_panics_unwind, run, support::problems::budget::Rationed};

libfuzzer_sys::fuzz_target!(init: let_panics_unwind(), |bytes: &[u8]| run::<Rationed<0>>(bytes));
