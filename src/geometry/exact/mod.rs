//! Points that are held exactly, and the signs and constructions that take them.
//!
//! A `constructed` point keeps its coordinates at twice the precision, and either the `recipe` that made it from
//! floats or its homogeneous coordinates. It never refers to another exact point, so nothing grows with the depth
//! of a construction but its numbers. An `operand` is such a point or plain floats, and `signs` takes operands up
//! the ladder. An algorithm that is written on `position` serves both those and arrays of scalars.

mod any_point;
mod constructed;
mod incidence;
mod operand;
mod order;
mod point;
mod position;
mod query;
mod recipe;
mod rounding;
pub(super) mod signs;

pub use any_point::AnyPoint;
pub(super) use any_point::{lend, on_points};
pub(super) use constructed::Constructed;
pub(super) use incidence::common_line;
pub(super) use operand::{Held, Operand};
pub(super) use order::compare_points;
pub use point::{ExactPoint, ExactPoint3};
pub(super) use position::{Formal, Position, Spatial, check_all};
pub use query::Locatable;
pub(super) use query::Query;
pub(super) use recipe::Construction;
