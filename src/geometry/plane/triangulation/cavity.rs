//! The constrained Delaunay triangulation of what a new edge leaves on one side of it.
//!
//! This is Shewchuk and Brown's method ("Fast segment insertion and incremental construction of constrained Delaunay
//! triangulations", 2015), which takes linear time on average. Corners are taken out of the polygon in random order,
//! and then put back one by one. A corner that is nearer to the edge than both its neighbours stays, which keeps every
//! polygon on the way in sight of the edge, though it may overlap itself.

use alloc::vec::Vec;

use super::delaunay::is_in_circle;
use super::mesh::{Mesh, Side, Triangle};
use crate::arithmetic::{minor, offset};
use crate::geometry::plane::vertices::Vertices;
use crate::kernel::open::{certain, own_sign};
use crate::scan::Random;

/// The corners of its mesh are places in the polygon, where one vertex can have several.
#[derive(Default)]
pub(super) struct Cavity {
    /// It starts with a stand-in for the outside of each of the polygon's edges; see [`outside`].
    mesh: Mesh,
    /// For each place, those before and after it when it was taken out.
    neighbours: Vec<[u32; 2]>,
    order: Vec<u32>,
    pending: Vec<Side>,
    /// The triangles whose edges may not be Delaunay.
    doubtful: Vec<u32>,
    random: Random,
}

/// The twin of the polygon's edge that starts at this place.
fn outside(place: u32) -> Side {
    Side::new(place, 0)
}

impl Cavity {
    /// Triangulates a polygon that runs counter-clockwise, and is closed by the new edge.
    pub(super) fn fill(&mut self, vertices: &Vertices, polygon: &[u32]) {
        let last = polygon.len() as u32 - 1;
        self.take_corners_out(vertices, polygon);
        self.mesh.triangles.clear();
        self.mesh.triangles.resize(polygon.len(), Triangle::UNUSED);
        // The first triangle is put on the new edge.
        self.mesh.join(outside(0), outside(last));
        for step in 0..self.order.len() {
            self.put_back(vertices, polygon, self.order[step]);
        }
    }

    /// The triangles in turn, with places for corners.
    pub(super) fn triangles(&self) -> &[Triangle] {
        &self.mesh.triangles[self.neighbours.len()..]
    }

    /// A twin in [`triangles`](Self::triangles) as a side of those, unless it is outside the polygon.
    pub(super) fn inner(&self, twin: Side) -> Option<Side> {
        let triangle = twin.triangle().checked_sub(self.neighbours.len() as u32)?;
        Some(Side::new(triangle, twin.corner() as u32))
    }

    /// Leaves the order in which to put them back.
    fn take_corners_out(&mut self, vertices: &Vertices, polygon: &[u32]) {
        let last = polygon.len() as u32 - 1;
        self.neighbours.clear();
        self.neighbours.extend((0..=last).map(|place| [place.wrapping_sub(1), place + 1]));
        self.order.clear();
        self.order.extend(1..last);
        let is_nearer = |place: u32, other: u32| {
            let points = [last, 0, place, other].map(|place| vertices.operand(polygon[place as usize]));
            let is_end = other == 0 || other == last;
            !is_end && certain(own_sign!(points => minor(&offset(&points[1], &points[0]), &offset(&points[3], &points[2]), 0, 1))).is_gt()
        };
        for remaining in (2..=self.order.len()).rev() {
            let (chosen, [before, after]) = loop {
                let chosen = self.random.below(remaining);
                let place = self.order[chosen];
                let neighbours = self.neighbours[place as usize];
                if !neighbours.iter().all(|&other| is_nearer(place, other)) {
                    break (chosen, neighbours);
                }
            };
            self.neighbours[before as usize][1] = after;
            self.neighbours[after as usize][0] = before;
            self.order.swap(chosen, remaining - 1);
        }
    }

    /// Puts a triangle on the edge that the corner replaces, and flips the edges that face the corner for as long as
    /// they are not Delaunay or their triangle is upside down.
    fn put_back(&mut self, vertices: &Vertices, polygon: &[u32], place: u32) {
        let [before, after] = self.neighbours[place as usize];
        let base = self.mesh.push([after, before, place]);
        self.mesh.join(base, self.mesh.twin(outside(before)));
        self.mesh.join(base.next(), outside(before));
        self.mesh.join(base.previous(), outside(place));
        let mut has_overlapped = false;
        self.pending.push(base);
        while let Some(side) = self.pending.pop() {
            let [a, b, c] = self.mesh.corners(side).map(|place| polygon[place as usize]);
            let is_delaunay = self.is_delaunay(vertices, polygon, side);
            if is_delaunay && vertices.turn(a, b, c).is_gt() {
                self.doubtful.push(side.triangle());
                continue;
            }
            assert!(
                self.inner(self.mesh.twin(side)).is_some(),
                "a corner is in sight of the edges that stay"
            );
            has_overlapped |= is_delaunay;
            let sides = self.mesh.flip(side);
            self.pending.extend(sides);
        }
        if has_overlapped {
            self.make_delaunay(vertices, polygon);
        }
        self.doubtful.clear();
    }

    /// Lawson's flips. Only a flip of an edge that was Delaunay can leave others in need of them.
    fn make_delaunay(&mut self, vertices: &Vertices, polygon: &[u32]) {
        while let Some(triangle) = self.doubtful.pop() {
            let mut sides = (0..3).map(|corner| Side::new(triangle, corner));
            if let Some(side) = sides.find(|&side| !self.is_delaunay(vertices, polygon, side)) {
                let sides = self.mesh.flip(side);
                self.doubtful.extend(sides.map(Side::triangle));
            }
        }
    }

    /// Whether a side's third corner is outside the circle of its neighbour, if it has one.
    #[inline(never)]
    fn is_delaunay(&self, vertices: &Vertices, polygon: &[u32], side: Side) -> bool {
        let twin = self.mesh.twin(side);
        let corners = |side: Side| self.mesh.corners(side).map(|place| polygon[place as usize]);
        self.inner(twin).is_none() || !is_in_circle(vertices, corners(twin), corners(side)[2])
    }
}
