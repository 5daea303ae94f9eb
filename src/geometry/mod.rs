//! Predicates, constructions, hulls and enclosing shapes. `exact` has the points that are held exactly, and
//! `plane` and `space` what is only in two dimensions or only in three.

mod cloud;
mod enclosing;
mod exact;
mod location;
mod plane;
mod predicates;
mod space;

pub(crate) use cloud::{Cloud, Indices, Points};
pub use enclosing::{EnclosingBall, smallest_ball};
pub use exact::{AnyPoint, ExactPoint, ExactPoint3, Locatable};
pub use location::Location;
pub(crate) use plane::outline;
pub use plane::{
    Envelope, FillRule, Intersection, Rectangle, Region, Shape, Strip, Triangulation, circumcenter,
    convex_hull, dual_point, dual_row, intersect_lines, intersect_segments, locate, lower_convex_hull,
    lower_hull, narrowest_strip, smallest_rectangle, triangulate, upper_envelope,
};
pub use predicates::{
    compare_distances, compare_distances_with_tier, incircle, incircle_with_tier, insphere,
    insphere_with_tier, orient2d, orient2d_with_tier, orient3d, orient3d_with_tier, weighted_incircle,
    weighted_incircle_with_tier,
};
pub use space::{
    Face, Intersection3, Polyhedron, Polytope, Slab, convex_hull_3d, intersect_ray_triangle,
    intersect_segment_plane, intersect_segment_triangle, locate_in_mesh, narrowest_slab, triangles_intersect,
};
pub(crate) use space::{section, solid};
