//! The Delaunay triangulation, by Bowyer and Watson's insertion.
//!
//! A new vertex *conflicts* with the triangles whose circles hold it. Those make its *cavity*, which is replaced by a
//! fan. The circle of a ghost is the half-plane beyond its edge, with the inside of that edge.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::mesh::{GHOST, Mesh, Side, Triangle};
use crate::geometry::plane::vertices::Vertices;

/// Whether a vertex is in the circle of three others, which turn counter-clockwise.
///
/// Ties are broken as if each vertex were lifted above the paraboloid by a hair, and by far more than any vertex that
/// comes before it in the order of x and y. So the triangles depend on the coordinates alone.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn is_in_circle(vertices: &Vertices, [a, b, c]: [u32; 3], vertex: u32) -> bool {
    match vertices.incircle(a, b, c, vertex) {
        Ordering::Equal => is_in_lifted_circle(vertices, [a, b, c], vertex),
        side => side.is_gt(),
    }
}

/// Lifting a corner raises the plane of the three on its side of the other two. No three points of a circle are
/// collinear, so the last vertex alone decides.
#[inline(never)]
fn is_in_lifted_circle(vertices: &Vertices, mut corners: [u32; 3], vertex: u32) -> bool {
    let is_later = |left: usize, right: usize| vertices.compare(corners[left], corners[right]).is_gt();
    let last = if is_later(0, 1) { 0 } else { 1 };
    let last = if is_later(2, last) { 2 } else { last };
    if corners.contains(&vertex) || vertices.compare(vertex, corners[last]).is_gt() {
        return false;
    }
    corners[last] = vertex;
    vertices.turn(corners[0], corners[1], corners[2]).is_gt()
}

/// The mesh, with its ghosts, of vertices that are inserted in the order of their numbers. It is empty if all are
/// collinear. `repeat` is called with each vertex that is left out, after the one that it equals.
pub(super) fn delaunay(vertices: &Vertices, repeat: &mut dyn FnMut(u32, u32)) -> Mesh {
    let Some(first @ [a, b, c]) = first_triangle(vertices) else { return Mesh::default() };
    let mut mesh = Mesh { triangles: Vec::with_capacity(2 * vertices.len() as usize) };
    let sides = [first, [b, a, GHOST], [c, b, GHOST], [a, c, GHOST]].map(|corners| mesh.push(corners));
    for corner in 0..3 {
        let ghost = sides[1 + corner];
        mesh.join(Side::new(0, corner as u32), ghost);
        mesh.join(ghost.previous(), sides[1 + (corner + 1) % 3].next());
    }
    let mut insertion = Insertion { vertices, mesh, last: sides[0], rim: Vec::with_capacity(32) };
    for vertex in 0..vertices.len() {
        if vertex <= c && first.contains(&vertex) {
            continue;
        }
        let holder = insertion.walk_to(vertex);
        let corners = insertion.mesh.triangle(holder).corners;
        match corners.into_iter().find(|&corner| corner != GHOST && vertices.are_equal(corner, vertex)) {
            Some(corner) => repeat(corner, vertex),
            None => insertion.insert(vertex, holder),
        }
    }
    insertion.mesh
}

fn first_triangle(vertices: &Vertices) -> Option<[u32; 3]> {
    let second = (1..vertices.len()).find(|&vertex| !vertices.are_equal(0, vertex))?;
    let mut turns = (second + 1..vertices.len()).map(|third| (third, vertices.turn(0, second, third)));
    let (third, turn) = turns.find(|(_, turn)| turn.is_ne())?;
    Some(if turn.is_gt() { [0, second, third] } else { [second, 0, third] })
}

struct Insertion<'a> {
    vertices: &'a Vertices,
    mesh: Mesh,
    /// A side of a triangle that is new and no ghost.
    last: Side,
    /// The edges of the cavity that are still to be tried.
    rim: Vec<Edge>,
}

/// An edge of a cavity. Each corner of the cavity has a spare triangle, for the *blade* of the fan that starts there.
#[derive(Clone, Copy)]
struct Edge {
    /// The side that faces the cavity from outside.
    outer: Side,
    blade: u32,
    next_blade: u32,
}

impl Insertion<'_> {
    /// A triangle that holds the vertex, or a ghost that it is strictly beyond. In a Delaunay triangulation this walk
    /// never circles (Edelsbrunner, "An acyclicity theorem for cell complexes", 1990).
    #[inline]
    fn walk_to(&self, vertex: u32) -> u32 {
        let mut side = self.last;
        if self.vertices.turn(self.mesh.start(side), self.mesh.end(side), vertex).is_lt() {
            side = self.mesh.twin(side);
        }
        loop {
            let [a, b, c] = self.mesh.corners(side);
            if c == GHOST {
                return side.triangle();
            }
            // Which way it goes cannot be predicted, so both are tried, and one is chosen without a branch.
            let right = self.vertices.turn(b, c, vertex).is_lt();
            let left = self.vertices.turn(c, a, vertex).is_lt();
            if !(right | left) {
                return side.triangle();
            }
            let exits = [self.mesh.twin(side.next()), self.mesh.twin(side.previous())];
            side = core::hint::select_unpredictable(right, exits[0], exits[1]);
        }
    }

    /// The cavity has no vertex inside, so its triangles make a tree, and each after the first adds one corner.
    #[inline]
    fn insert(&mut self, vertex: u32, holder: u32) {
        let [first, second, third] = self.mesh.triangle(holder).twins;
        let added = self.mesh.triangles.len() as u32;
        self.mesh.triangles.extend_from_slice(&[Triangle::UNUSED; 2]);
        self.rim.push(Edge { outer: third, blade: added + 1, next_blade: holder });
        self.rim.push(Edge { outer: second, blade: added, next_blade: added + 1 });
        let mut edge = Edge { outer: first, blade: holder, next_blade: added };
        loop {
            let Edge { outer, blade, next_blade } = edge;
            let corners @ [end, start, _] = self.mesh.corners(outer);
            if self.conflicts(corners, vertex) {
                self.rim.push(Edge {
                    outer: self.mesh.twin(outer.previous()),
                    blade: outer.triangle(),
                    next_blade,
                });
                edge = Edge { outer: self.mesh.twin(outer.next()), blade, next_blade: outer.triangle() };
                continue;
            }
            let base = Side::new(blade, 0);
            self.mesh.triangles[blade as usize].corners = [start, end, vertex];
            self.mesh.join(base, outer);
            self.mesh.join(Side::new(blade, 1), Side::new(next_blade, 2));
            self.last = if start.max(end) == GHOST { self.last } else { base };
            let Some(next) = self.rim.pop() else { break };
            edge = next;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conflicts(&self, corners @ [a, b, c]: [u32; 3], vertex: u32) -> bool {
        if a.max(b).max(c) == GHOST {
            self.conflicts_with_ghost(corners, vertex)
        } else {
            is_in_circle(self.vertices, corners, vertex)
        }
    }

    #[inline(never)]
    fn conflicts_with_ghost(&self, corners: [u32; 3], vertex: u32) -> bool {
        let ([GHOST, start, end] | [end, GHOST, start] | [start, end, _]) = corners;
        match self.vertices.turn(start, end, vertex) {
            Ordering::Equal => self.vertices.compare(start, vertex) == self.vertices.compare(vertex, end),
            side => side.is_gt(),
        }
    }
}
