//! Vector and threaded passes over rows, written once for every length of row.

mod coordinates;
mod group;
mod highest;
mod moving;
mod neighbourhood;
mod random;
mod residual;
mod rounded_point;
mod screen;
#[cfg(test)]
mod tests;
mod threads;
mod ties;
mod values;

pub(crate) use coordinates::Coordinates;
pub(crate) use group::{CONSTANT, NEGATED_CONSTANT, WEIGHT, group_len, write_groups};
pub(crate) use highest::{highest, highest_by_lane, tagged};
pub(crate) use neighbourhood::Neighbourhood;
pub(crate) use random::Random;
pub(crate) use residual::PreciseScreen;
pub(crate) use rounded_point::{Floats, Remainder, RoundedPoint, copy_of};
pub(crate) use screen::Screen;
pub(crate) use threads::{map_indices, map_ranges};
pub(crate) use ties::{PrecisePoint, Signs};

/// Whether the sizes at which one method takes over from another are small, so that unit tests and fuzzers
/// reach every path with short input.
#[allow(unexpected_cfgs, reason = "`cargo fuzz` sets it")]
pub(crate) const SHRUNK: bool = cfg!(any(test, fuzzing));
