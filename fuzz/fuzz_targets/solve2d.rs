//! One unknown: the solver, the hull and the envelope.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{run, start, support::problems::rationed::Rationed};

libfuzzer_sys::fuzz_target!(init: start("solve2d"), |bytes: &[u8]| run::<Rationed<2>>(bytes));
