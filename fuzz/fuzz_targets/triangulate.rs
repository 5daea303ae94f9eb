//! Triangulations of any points and edges.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{start, support::triangulations::Edges, support::check_bytes};

libfuzzer_sys::fuzz_target!(init: start("triangulate"), |bytes: &[u8]| _ = check_bytes::<Edges>(bytes));
