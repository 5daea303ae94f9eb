//! One to 32 unknowns, with linear and polynomial fits.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{run, start, support::problems::rationed::Rationed};

libfuzzer_sys::fuzz_target!(init: start("solve"), |bytes: &[u8]| run::<Rationed<0>>(bytes));
