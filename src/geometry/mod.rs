//! Duality, hulls, envelopes and the corners of a domain.

mod corners;
mod hough;
mod hull;

pub(crate) use corners::{Corner, corners};
pub use hough::{dual_point, dual_row};
pub use hull::{Envelope, lower_hull, upper_envelope};
