//! Fits with every option, against the oracle.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{run, start, support::fits::Fitting};

libfuzzer_sys::fuzz_target!(init: start("fit"), |bytes: &[u8]| run::<Fitting>(bytes));
