//! Hulls, segments, rays, triangles, meshes and half-spaces in space.
#![no_main]

#[path = "../harness.rs"]
mod harness;

use harness::{start, support::solids::check_space};

libfuzzer_sys::fuzz_target!(init: start("space"), |bytes: &[u8]| check_space(bytes));
