//! Duality, hulls, envelopes, constructions, enclosing shapes and the corners of a domain.

mod calipers;
mod chain;
mod cloud;
mod constructions;
mod enclosing;
mod exact_point;
mod half_planes;
mod hough;
mod hull;
mod locate;
mod order;
mod outline;
mod recipe;

pub use calipers::{Rectangle, Strip, narrowest_strip, smallest_rectangle};
pub use constructions::{Intersection, circumcenter, intersect_segments};
pub use enclosing::{EnclosingBall, smallest_ball};
pub use exact_point::ExactPoint;
pub use hough::{dual_point, dual_row};
pub use hull::{Envelope, convex_hull, lower_hull, upper_envelope};
pub use locate::{Location, locate};
pub use outline::Shape;
pub(crate) use outline::outline;
