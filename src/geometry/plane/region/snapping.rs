//! Snap rounding (Hobby, "Practical segment intersection with finite precision output", 1999).
//!
//! Each point of a grid is the centre of a square *pixel*, which has its left and lower sides but not the other two. A
//! pixel is *hot* if a vertex is in it. Each edge is led through the centres of all the hot pixels that it meets. Edges
//! may then touch or overlap, but none crosses another (Guibas and Marimont, "Rounding arrangements dynamically", 1998).

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::boundary::{Boundary, Outline};
use super::boxes::BoxTree;
use crate::arithmetic::{Exact, Homogeneous, Ring, minor, offset};
use crate::error::Error;
use crate::geometry::exact::{Constructed, Operand};
use crate::geometry::plane::vertices::{Sorted, Vertices};
use crate::kernel::open::{RationalPoint, certain, own_sign};

/// The step must be positive.
pub(super) fn snapped(boundary: &Boundary, step: &Exact) -> Result<Boundary, Error> {
    let mut centers = Vertices::with_capacity(boundary.vertices.len() as usize);
    for vertex in 0..boundary.vertices.len() {
        centers.push(Operand::Exact(&center_of(boundary.vertices.operand(vertex), step)));
    }
    let Sorted { vertices: centers, ranks, .. } = centers.sorted();
    let one = Exact::from_integer(1);
    let size =
        Constructed::from_homogeneous(Homogeneous { numerators: [step.clone(), step.clone()], weight: one });
    let pixels = Pixels { centers: &centers, size: Operand::Exact(&size) };
    // A pixel reaches half a step from its centre.
    let tree = BoxTree::new(centers.all_rounded(), size.rounded()[0].next_up());

    let mut edges = Vec::with_capacity(boundary.edges.len());
    let mut route = Vec::new();
    for edge in &boundary.edges {
        let ends = [edge.start, edge.end].map(|vertex| boundary.vertices.operand(vertex));
        let homes = [edge.start, edge.end].map(|vertex| ranks[vertex as usize]);
        let rise = pixels.compare(homes[1], homes[0], 1);
        route.clear();
        tree.visit_near(ends.map(|end| end.rounded()), &mut |pixel| {
            if homes.contains(&pixel) || pixels.is_met(pixel, ends, homes, rise) {
                route.push(pixel);
            }
        });
        // The pixels make a staircase, and their numbers rise within a column.
        route.sort_unstable();
        if rise.is_lt() {
            route
                .chunk_by_mut(|&left, &right| pixels.compare(left, right, 0).is_eq())
                .for_each(<[u32]>::reverse);
        }
        let weight = if edge.is_inside_above { 1 } else { -1 };
        edges.extend(route.windows(2).map(|pair| ([pair[0], pair[1]], weight)));
    }
    Outline { points: centers, edges }.filled(|winding| winding > 0)
}

/// The centre of a point's pixel: ⌊x/s + ½⌋·s on each axis.
fn center_of(point: Operand<'_, 2>, step: &Exact) -> Constructed<2> {
    let point = point.homogeneous();
    let unit = point.weight.times(step);
    let numerators = point
        .numerators
        .each_ref()
        .map(|numerator| numerator.plus(numerator).plus(&unit).floor_over(&unit.plus(&unit)).times(step));
    Constructed::from_homogeneous(Homogeneous { numerators, weight: Exact::from_integer(1) })
}

struct Pixels<'a> {
    /// Those that are hot.
    centers: &'a Vertices,
    /// Both its coordinates are the step.
    size: Operand<'a, 2>,
}

impl Pixels<'_> {
    fn compare(&self, left: u32, right: u32, axis: usize) -> Ordering {
        self.centers.operand(left).compare_axis(&self.centers.operand(right), axis)
    }

    /// Whether a pixel is met by an edge, whose ends are in order and in the pixels `homes`. `rise` orders the rows of
    /// those.
    ///
    /// Convex figures that are apart are parted along an axis of one of them. So it is met if it is within the rows and
    /// columns of the ends, and the edge's line passes between two of its corners.
    fn is_met(
        &self,
        pixel: u32,
        [start, end]: [Operand<'_, 2>; 2],
        [first, last]: [u32; 2],
        rise: Ordering,
    ) -> bool {
        let is_between =
            |axis| self.compare(first, pixel, axis) as i8 * self.compare(last, pixel, axis) as i8 <= 0;
        if !is_between(0) || !is_between(1) {
            return false;
        }
        // An edge that stays in one row or column meets all of it between its ends.
        if rise.is_eq() || self.compare(first, last, 0).is_eq() {
            return true;
        }
        let (center, size) = (self.centers.operand(pixel), self.size);
        let side_of_corner = |x: i32, y: i32| {
            certain(own_sign!(start, end, center, size => {
                let [across, up] = offset(&center, &start);
                minor(&offset(&end, &start), &[across * 2 + size[0] * x, up * 2 + size[1] * y], 0, 1)
            }))
        };
        // Of its corners, the pixel has only the lower left.
        if rise.is_gt() {
            side_of_corner(-1, 1).is_gt() && side_of_corner(1, -1).is_lt()
        } else {
            side_of_corner(1, 1).is_gt() && side_of_corner(-1, -1).is_le()
        }
    }
}
