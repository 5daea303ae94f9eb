//! Duality, hulls, envelopes, constructions, enclosing shapes and the corners of a domain. `space` has
//! what is only in three dimensions.

mod calipers;
mod chain;
mod cloud;
mod constructed;
mod constructions;
mod enclosing;
mod exact_point;
mod half_planes;
mod hough;
mod hull;
mod locate;
mod order;
mod outline;
mod query;
mod recipe;
mod space;

pub use calipers::{Rectangle, Strip, narrowest_strip, smallest_rectangle};
pub use constructions::{Intersection, circumcenter, intersect_segments};
pub use enclosing::{EnclosingBall, smallest_ball};
pub use exact_point::{ExactPoint, ExactPoint3};
pub use hough::{dual_point, dual_row};
pub use hull::{Envelope, convex_hull, lower_hull, upper_envelope};
pub use locate::{Location, locate};
pub use outline::Shape;
pub(crate) use outline::outline;
pub use query::Locatable;
pub use space::{
    Face, Intersection3, Polyhedron, Polytope, convex_hull_3d, intersect_ray_triangle,
    intersect_segment_triangle, locate_in_mesh, triangles_intersect,
};
pub(crate) use space::{section, solid};
