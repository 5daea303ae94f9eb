//! The pruning.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{run, start, support::problems::Prune};

libfuzzer_sys::fuzz_target!(init: start("prune"), |bytes: &[u8]| run::<Prune>(bytes));
