//! Closest points, quadratic programs and slabs.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{start, support::nearest::check_nearest};

libfuzzer_sys::fuzz_target!(init: start("nearest"), |bytes: &[u8]| check_nearest(bytes));
