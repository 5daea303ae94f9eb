//! Chains of constructions on exact points, and the questions that take those.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{run, start, support::chains::Chain};

libfuzzer_sys::fuzz_target!(init: start("chain"), |bytes: &[u8]| run::<Chain>(bytes));
