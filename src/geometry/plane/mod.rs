//! Geometry in the plane: crossings, hulls, polygons, triangulations, half-planes and duality.

mod arrangement;
mod calipers;
mod chain;
mod constructions;
mod half_planes;
mod hough;
mod hull;
mod locate;
mod outline;
mod region;
mod triangulation;
mod vertices;

pub use calipers::{Rectangle, Strip, narrowest_strip, smallest_rectangle};
pub use constructions::{Intersection, circumcenter, intersect_lines, intersect_segments};
pub use hough::{dual_point, dual_row};
pub use hull::{Envelope, convex_hull, lower_convex_hull, lower_hull, upper_envelope};
pub(super) use hull::{corners, exact_corners};
pub use locate::locate;
pub use outline::Shape;
pub(crate) use outline::outline;
pub use region::{FillRule, Region};
pub use triangulation::{Triangulation, triangulate};
