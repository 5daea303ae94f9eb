//! The fraction comparator.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{run, start, support::fractions::Fractions};

libfuzzer_sys::fuzz_target!(init: start("fraction"), |bytes: &[u8]| run::<Fractions>(bytes));
