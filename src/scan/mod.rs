//! Vector and threaded passes over rows, written once for every CPU and every length of row.
//!
//! `K` is the length of a row: 2 for lines, 3 for planes, or [`WIDE`] for a length that is chosen at run
//! time. With n unknowns, a row has its constant at index n, and a point has its height t there.
//!
//! Vector code must be inlined into `dispatch!` to get the instructions chosen there. Debug builds do
//! not force that: unoptimised, one such function would take a megabyte of stack.

mod exact_row;
mod highest;
mod lanes;
mod level;
mod model;
mod neighbourhood;
mod parts;
mod precise;
mod prefetch;
mod region;
mod residual;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod threads;
mod ties;

pub(crate) use exact_row::ExactRow;
pub(crate) use highest::{highest, highest_by_lane, tagged};
pub(crate) use lanes::{LANES, Vector, load_rows, new_rows, row_in_lane};
pub(crate) use level::{best_level, by_length, dispatch};
pub(crate) use model::{Model, Role};
pub(crate) use neighbourhood::Neighbourhood;
pub(crate) use precise::PreciseRows;
pub(crate) use region::Region;
pub(crate) use residual::Centre;
pub(crate) use source::{Source, WIDE, unknowns_of};
pub(crate) use table::{BLOCK, Block, Floats, Marks, Selection, Table, WORD, float_row, set_bits};
pub(crate) use threads::{map_indices, map_ranges};
pub(crate) use ties::{PrecisePoint, Signs};
