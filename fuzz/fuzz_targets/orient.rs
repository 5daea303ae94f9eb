//! Every predicate and random formulas, on nearly degenerate points and raw bit patterns.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{start, support::points::check_predicate, tally};

libfuzzer_sys::fuzz_target!(init: start("orient"), |bytes: &[u8]| tally(check_predicate(bytes)));
