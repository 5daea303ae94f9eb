//! Regions, their set operations, and their rounding.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{start, support::check_bytes, support::regions::Overlay};

libfuzzer_sys::fuzz_target!(init: start("overlay"), |bytes: &[u8]| {
    check_bytes::<Overlay>(bytes);
});
