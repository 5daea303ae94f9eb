//! Regions, their set operations, and their rounding.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{start, support::regions::Overlay, support::check_bytes};

libfuzzer_sys::fuzz_target!(init: start("overlay"), |bytes: &[u8]| _ = check_bytes::<Overlay>(bytes));
