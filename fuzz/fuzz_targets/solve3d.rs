//! Two unknowns: the solver and the line fit.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{run, start, support::problems::rationed::Rationed};

libfuzzer_sys::fuzz_target!(init: start("solve3d"), |bytes: &[u8]| run::<Rationed<3>>(bytes));
