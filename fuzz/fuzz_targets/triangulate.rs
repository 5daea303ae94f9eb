//! Triangulations of any points and edges.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{start, support::check_bytes, support::triangulations::Edges};

libfuzzer_sys::fuzz_target!(init: start("triangulate"), |bytes: &[u8]| {
    check_bytes::<Edges>(bytes);
});
