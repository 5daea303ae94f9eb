//! What all vector code shares, written once for every CPU.
//!
//! Vector code must be inlined into `dispatch!` to get the instructions chosen there. Debug builds do
//! not force that: unoptimised, one such function would take a megabyte of stack.

mod gathered;
mod lanes;
mod level;
mod marks;
mod parts;
pub(crate) mod prefetch;

pub(crate) use gathered::Gathered;
pub(crate) use lanes::{LANES, Vector, new_rows, row_in_lane};
pub(crate) use level::{best_level, dispatch, outlined};
pub(crate) use marks::{BLOCK, Marks, WORD, set_bits, set_of};
pub(crate) use parts::VectorParts;
