//! Reading the caller's rows at each precision: as floats, at twice their precision, in balls or exactly.
//!
//! With n unknowns, a row has its constant at index n, and a point has its height t there. `K` is the room
//! for a row: 2 for lines and 3 for planes, which are *narrow* and fill it, or [`WIDE`] for a length that is
//! chosen at run time.

mod convert;
mod digits;
mod entry;
mod exact_row;
mod load;
mod model;
mod powers;
mod precise;
mod source;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use entry::precise_value;
pub(crate) use exact_row::{Row, expand_row};
pub(crate) use load::{
    Layout, by_layout, by_width, fold_sign, for_each_column, for_each_eight, for_each_vector, load_rows,
    load_whole, padded_copy,
};
pub(crate) use model::{Model, Role};
pub(crate) use powers::Powers;
pub(crate) use precise::{Columns, PreciseRows};
pub(crate) use source::{Source, Tolerance, WIDE, by_length, is_narrow, unknowns_of};
pub(crate) use table::{Block, Converted, Selection, Table, copy_row, float_row};
#[cfg(test)]
pub(crate) use {entry::Entry, entry::Sign, powers::Variable};
