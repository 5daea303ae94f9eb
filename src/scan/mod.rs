//! Vector and threaded passes over rows, written once for every CPU and every length of row.
//!
//! With n unknowns, a row has its constant at index n, and a point has its height t there. `K` is the room
//! for a row: 2 for lines and 3 for planes, which are *narrow* and fill it, or [`WIDE`] for a length that is
//! chosen at run time.
//!
//! Vector code must be inlined into `dispatch!` to get the instructions chosen there. Debug builds do
//! not force that: unoptimised, one such function would take a megabyte of stack.

mod convert;
mod coordinates;
mod digits;
mod entry;
mod exact_row;
mod gathered;
mod group;
mod highest;
mod lanes;
mod level;
mod model;
mod neighbourhood;
mod parts;
mod powers;
mod precise;
mod prefetch;
mod random;
mod region;
mod residual;
mod rounded_point;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod threads;
mod ties;

pub(crate) use coordinates::Coordinates;
pub(crate) use entry::precise_value;
pub(crate) use exact_row::{Row, expand_row};
pub(crate) use gathered::Gathered;
pub(crate) use group::{CONSTANT, NEGATED_CONSTANT, WEIGHT, group_len, write_groups};
pub(crate) use highest::{highest, highest_by_lane, tagged};
pub(crate) use lanes::{LANES, Vector, load_rows, load_whole, new_rows, row_in_lane};
pub(crate) use level::{best_level, by_length, dispatch, outlined};
pub(crate) use model::{Model, Role};
pub(crate) use neighbourhood::Neighbourhood;
pub(crate) use parts::Parts;
pub(crate) use powers::Powers;
pub(crate) use precise::PreciseRows;
pub(crate) use random::Random;
pub(crate) use region::Region;
pub(crate) use residual::PreciseRegion;
pub(crate) use rounded_point::{Floats, RoundedPoint, copy_of, round_within};
pub(crate) use source::{Source, Tolerance, WIDE, is_narrow, unknowns_of};
pub(crate) use table::{
    BLOCK, Block, Converted, Marks, Selection, Table, WORD, copy_row, float_row, set_bits,
};
pub(crate) use threads::{map_indices, map_ranges};
pub(crate) use ties::{PrecisePoint, Signs};

/// Whether the sizes at which one method takes over from another are small, so that unit tests and fuzzers
/// reach every path with short input.
#[allow(unexpected_cfgs, reason = "`cargo fuzz` sets it")]
pub(crate) const SHRUNK: bool = cfg!(any(test, fuzzing));
