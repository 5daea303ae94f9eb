//! Duality, hulls, envelopes and the corners of a domain.

mod corners;
mod half_planes;
mod hough;
mod hull;
mod outline;

pub(crate) use corners::{Corner, corners};
pub use hough::{dual_point, dual_row};
pub use hull::{Envelope, lower_hull, upper_envelope};
#[allow(unused_imports)]
pub(crate) use outline::generators;
