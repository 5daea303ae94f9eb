//! Geometry in space: hulls, triangles, meshes and half-spaces.

mod clip;
mod cut;
mod half_spaces;
mod hit;
mod hull;
mod mesh;
mod polyhedron;
mod polytope;
mod section;
mod slab;
mod triangles;

pub use cut::intersect_segment_plane;
pub(crate) use half_spaces::solid;
pub use hit::{Intersection3, intersect_ray_triangle, intersect_segment_triangle};
pub use mesh::locate_in_mesh;
pub use polyhedron::{Face, Polyhedron};
pub use polytope::{Polytope, convex_hull_3d};
pub(crate) use section::section;
pub use slab::{Slab, narrowest_slab};
pub use triangles::triangles_intersect;

use core::cmp::Ordering;

/// The two axes that are left when space is seen along this one. They turn counter-clockwise about it.
#[inline]
fn across(axis: usize) -> [usize; 2] {
    [(axis + 1) % 3, (axis + 2) % 3]
}

/// Whether one sign is positive and another negative.
#[inline]
fn are_mixed([a, b, c]: [Ordering; 3]) -> bool {
    (a.is_gt() | b.is_gt() | c.is_gt()) & (a.is_lt() | b.is_lt() | c.is_lt())
}
