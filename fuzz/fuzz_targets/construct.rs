//! Intersections, circumcentres, exact points, hulls, locations, enclosing shapes and the corners of a
//! domain.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{start, support::figures::check_construction};

libfuzzer_sys::fuzz_target!(init: start("construct"), |bytes: &[u8]| check_construction(bytes));
