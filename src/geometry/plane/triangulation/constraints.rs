//! Making edges of a Delaunay triangulation out of segments that cross nothing and pass through no vertex.
//!
//! They are inserted in random rounds of doubling size, since in a bad order each could cross most of the triangles.
//! Within a round they follow their vertices, which are near each other in memory. A new edge never crosses an older
//! one, so none needs a mark.

use alloc::vec;
use alloc::vec::Vec;

use super::cavity::Cavity;
use super::mesh::{GHOST, Mesh, Side};
use crate::geometry::plane::vertices::Vertices;
use crate::scan::Random;

/// A mesh with its ghosts, in which edges can be found and made.
pub(super) struct Constrained<'a> {
    vertices: &'a Vertices,
    pub(super) mesh: Mesh,
    /// A side that starts at each vertex.
    spokes: Vec<Side>,
    cavity: Cavity,
    /// The triangles that the new edge crosses.
    crossed: Vec<u32>,
    /// Their sides that stay, to the right of the edge and to the left, each counter-clockwise.
    rims: [Vec<Side>; 2],
    polygons: [Vec<u32>; 2],
    /// For each of those sides: itself, its twin, and the side that takes its place.
    seams: Vec<[Side; 3]>,
}

impl<'a> Constrained<'a> {
    /// Every vertex must be in the mesh.
    pub(super) fn new(vertices: &'a Vertices, mesh: Mesh, edges: &mut dyn Iterator<Item = [u32; 2]>) -> Self {
        let mut constrained = Self {
            vertices,
            mesh,
            spokes: vec![Side::NONE; vertices.len() as usize],
            cavity: Cavity::default(),
            crossed: Vec::new(),
            rims: Default::default(),
            polygons: Default::default(),
            seams: Vec::new(),
        };
        for triangle in 0..constrained.mesh.triangles.len() as u32 {
            constrained.note_spokes(triangle);
        }
        let mut missing: Vec<[u32; 2]> = edges.filter(|&edge| constrained.find(edge).is_err()).collect();
        Random::default().shuffle(&mut missing);
        for round in 0..missing.len().checked_ilog2().map_or(0, |last| last + 1) {
            let end = missing.len().min(2 << round);
            missing[1 << round..end].sort_unstable_by_key(|&[start, end]| start.max(end));
        }
        for edge in missing {
            if let Err(edge) = constrained.find(edge) {
                constrained.insert(edge);
            }
        }
        constrained
    }

    #[inline]
    fn note_spokes(&mut self, triangle: u32) {
        for (corner, vertex) in (0..).zip(self.mesh.triangle(triangle).corners) {
            if let Some(spoke) = self.spokes.get_mut(vertex as usize) {
                *spoke = Side::new(triangle, corner);
            }
        }
    }

    /// The side from one vertex to another, or else the two with the one first that has fewer edges. Turning round both
    /// at once keeps a vertex of many edges from costing their square.
    pub(super) fn find(&self, [start, end]: [u32; 2]) -> Result<Side, [u32; 2]> {
        let first = [self.spokes[start as usize], self.spokes[end as usize]];
        let [mut forwards, mut backwards] = first;
        loop {
            if self.mesh.end(forwards) == end {
                return Ok(forwards);
            }
            if self.mesh.end(backwards) == start {
                return Ok(self.mesh.twin(backwards));
            }
            [forwards, backwards] = [self.mesh.turned(forwards), self.mesh.turned(backwards)];
            if forwards == first[0] {
                return Err([start, end]);
            }
            if backwards == first[1] {
                return Err([end, start]);
            }
        }
    }

    fn insert(&mut self, edge: [u32; 2]) {
        self.cross(edge);
        self.seams.clear();
        for (rim, polygon) in self.rims.iter().zip(&mut self.polygons) {
            polygon.clear();
            polygon.extend(rim.iter().map(|&side| self.mesh.start(side)));
            polygon.push(self.mesh.end(rim[rim.len() - 1]));
            self.seams.extend(rim.iter().map(|&side| [side, self.mesh.twin(side), Side::NONE]));
        }
        let right = self.refill(0, 0, 0);
        let left = self.refill(1, self.rims[0].len() - 1, self.rims[0].len());
        self.mesh.join(right, left);

        // An edge that sticks into the cavity has both its sides on the rim.
        self.seams.sort_unstable_by_key(|&[old, ..]| old);
        for &[_, twin, new] in &self.seams {
            let inside = self.seams.binary_search_by_key(&twin, |&[old, ..]| old);
            self.mesh.join(new, inside.map_or(twin, |seam| self.seams[seam][2]));
        }
    }

    /// Follows the edge through the mesh.
    fn cross(&mut self, [start, end]: [u32; 2]) {
        let is_left = |vertex: u32| self.vertices.turn_to(start, end, self.vertices.operand(vertex)).is_gt();
        let is_right = |vertex: u32| self.vertices.turn_to(start, end, self.vertices.operand(vertex)).is_lt();
        let mut side = self.spokes[start as usize];
        loop {
            let [_, first, second] = self.mesh.corners(side);
            if first != GHOST && second != GHOST && is_right(first) && is_left(second) {
                break;
            }
            side = self.mesh.turned(side);
        }
        let [right, left] = &mut self.rims;
        right.clear();
        left.clear();
        self.crossed.clear();
        right.push(side);
        left.push(side.previous());
        self.crossed.push(side.triangle());
        // Each side that is crossed runs from the left of the edge to its right.
        side = self.mesh.twin(side.next());
        loop {
            self.crossed.push(side.triangle());
            let [_, _, apex] = self.mesh.corners(side);
            if apex == end {
                break;
            }
            let (rim, kept, exit) = if is_left(apex) {
                (&mut *left, side.previous(), side.next())
            } else {
                (&mut *right, side.next(), side.previous())
            };
            rim.push(kept);
            side = self.mesh.twin(exit);
        }
        right.push(side.next());
        left.push(side.previous());
        left.reverse();
    }

    /// Triangulates one of the polygons, in the crossed triangles and with the seams from these on. Returns its side
    /// on the new edge.
    fn refill(&mut self, which: usize, first_triangle: usize, first_seam: usize) -> Side {
        let polygon = &self.polygons[which];
        self.cavity.fill(self.vertices, polygon);
        let numbers = &self.crossed[first_triangle..];
        let mut closing = Side::NONE;
        for (&number, triangle) in numbers.iter().zip(self.cavity.triangles()) {
            self.mesh.triangles[number as usize].corners =
                triangle.corners.map(|place| polygon[place as usize]);
            for corner in 0..3 {
                let side = Side::new(number, corner as u32);
                let place = triangle.corners[corner] as usize;
                self.spokes[polygon[place] as usize] = side;
                match self.cavity.inner(triangle.twins[corner]) {
                    Some(twin) => self
                        .mesh
                        .set_twin(side, Side::new(numbers[twin.triangle() as usize], twin.corner() as u32)),
                    None if place + 1 == polygon.len() => closing = side,
                    None => self.seams[first_seam + place][2] = side,
                }
            }
        }
        closing
    }
}
