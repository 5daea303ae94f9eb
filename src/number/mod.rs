//! The numbers that callers hand in, behind one view so that no algorithm is written per type.

mod rational;
mod scalar;
mod value;
mod values;

pub use rational::round_up;
pub(crate) use rational::{
    binade, compare, leading_terms, nearest, power_of_two, rough_log, split, unit_for,
};
pub use scalar::Scalar;
pub(crate) use values::{Numbers, Part, RoomyNumbers, Values};
