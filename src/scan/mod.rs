//! Vector and threaded passes over rows, written once for every CPU and both widths.
//!
//! `K` is the length of a row: 2 for lines, 3 for planes. A point `[f64; K]` ends with its height t.
//!
//! Vector code must be inlined into `dispatch!` to get the instructions chosen there. Debug builds do
//! not force that: unoptimised, one such function would take a megabyte of stack.

mod highest;
mod lanes;
mod neighbourhood;
mod region;
mod table;
#[cfg(test)]
mod tests;
mod threads;
mod ties;

pub(crate) use highest::{HIGHEST_LIMIT, highest, highest_by_lane};
pub(crate) use neighbourhood::Neighbourhood;
pub(crate) use region::Region;
pub(crate) use table::{BLOCK, Block, Role, Table, TableCopy, WORD, set_bits};
pub(crate) use threads::map_ranges;
pub(crate) use ties::{PrecisePoint, Signs};

use fearless_simd::Level;

/// The best vector instructions that this CPU has.
#[inline]
pub(crate) fn best_level() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}
