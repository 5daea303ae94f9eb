//! A closed, convex surface of triangles, which grows by one vertex at a time.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::lists::{List, NONE};
use super::sites::{Site, Sites};

#[derive(Clone, Copy)]
pub(super) struct Triangle {
    /// Vertices, counter-clockwise from outside. The first is `NONE` if the triangle is not in use.
    pub(super) corners: [u32; 3],
    /// The triangle across the edge that starts at each corner.
    pub(super) neighbours: [u32; 3],
    /// The sites that wait here, the one that goes first, and its rank.
    pub(super) waiting: List,
    pub(super) best: u32,
    pub(super) rank: f64,
    /// Whether the newest vertex is above it, so that it is being replaced.
    pub(super) is_visible: bool,
}

impl Triangle {
    #[inline]
    fn new(corners: [u32; 3], neighbours: [u32; 3]) -> Self {
        Self {
            corners,
            neighbours,
            waiting: List::EMPTY,
            best: NONE,
            rank: f64::NEG_INFINITY,
            is_visible: false,
        }
    }

    /// The edge that starts at one of its corners.
    #[inline]
    pub(super) fn edge_from(&self, vertex: u32) -> usize {
        usize::from(self.corners[1] == vertex) + 2 * usize::from(self.corners[2] == vertex)
    }
}

/// The edge or the corner after this one.
#[inline]
pub(super) fn next(edge: usize) -> usize {
    if edge == 2 { 0 } else { edge + 1 }
}

pub(super) struct Surface<const D: usize> {
    /// Some may have been left inside.
    pub(super) vertices: Vec<Site<D>>,
    pub(super) triangles: Vec<Triangle>,
    /// Half-spaces that are the same as a vertex: that vertex, and the index.
    pub(super) repeats: Vec<[u32; 2]>,
    /// What the newest vertex replaces, and its cone.
    pub(super) visible: Vec<u32>,
    pub(super) cone: Vec<u32>,
    /// For each vertex of the horizon, the triangle of the cone whose base starts there.
    leaving: Vec<u32>,
    free: Vec<u32>,
}

impl<const D: usize> Surface<D> {
    /// A tetrahedron, all of which counts as the cone.
    pub(super) fn new(sites: &Sites<'_, D>, simplex: [usize; 4], capacity: usize) -> Self {
        let [mut a, mut b, c, d] = simplex.map(|index| sites.site(index));
        if sites.side([&a, &b, &c], &d).is_gt() {
            (a, b) = (b, a);
        }
        fn list<T>(capacity: usize, items: impl IntoIterator<Item = T>) -> Vec<T> {
            let mut list = Vec::with_capacity(capacity);
            list.extend(items);
            list
        }
        let triangles = [
            Triangle::new([0, 1, 2], [1, 2, 3]),
            Triangle::new([1, 0, 3], [0, 3, 2]),
            Triangle::new([2, 1, 3], [0, 1, 3]),
            Triangle::new([0, 2, 3], [0, 2, 1]),
        ];
        Self {
            vertices: list(capacity, [a, b, c, d]),
            triangles: list(2 * capacity, triangles),
            repeats: Vec::new(),
            visible: list(capacity, []),
            cone: list(capacity, 0..4),
            leaving: list(capacity, [NONE; 4]),
            free: list(capacity, []),
        }
    }

    /// Forgets the waiting sites, and counts the whole surface as the cone.
    pub(super) fn reset(&mut self) {
        self.cone.clear();
        for (number, triangle) in self.triangles.iter_mut().enumerate() {
            if triangle.corners[0] != NONE {
                *triangle = Triangle::new(triangle.corners, triangle.neighbours);
                self.cone.push(number as u32);
            }
        }
    }

    #[inline]
    pub(super) fn corners(&self, triangle: u32) -> [&Site<D>; 3] {
        let [a, b, c] = self.triangles[triangle as usize].corners;
        [&self.vertices[a as usize], &self.vertices[b as usize], &self.vertices[c as usize]]
    }

    /// Whether a waiting site is above a triangle. None if it repeats a corner, which then stands for both.
    #[inline]
    pub(super) fn side(&mut self, sites: &Sites<'_, D>, triangle: u32, site: &Site<D>) -> Option<Ordering> {
        let corners = self.corners(triangle);
        if let Some(side) = sites.filtered_side(corners, site) {
            return Some(side);
        }
        let Some(corner) = corners.iter().position(|corner| sites.coincide(corner, site)) else {
            return Some(sites.exact_side(corners, site));
        };
        let vertex = self.triangles[triangle as usize].corners[corner];
        let first = &mut self.vertices[vertex as usize].index;
        if D == 3 {
            *first = site.index.min(*first);
        } else if *first != site.index {
            self.repeats.push([vertex, site.index]);
        }
        None
    }

    /// Adds a vertex that is above this triangle. The visible triangles stay until they are
    /// [`release`](Self::release)d, with the cone as their neighbours across the *horizon*, which is their
    /// boundary.
    pub(super) fn add_vertex(&mut self, sites: &Sites<'_, D>, site: Site<D>, below: u32) {
        let apex = self.vertices.len() as u32;
        self.vertices.push(site);
        self.leaving.push(NONE);
        self.triangles[below as usize].is_visible = true;
        self.visible.push(below);
        self.cone.clear();
        let mut searched = 0;
        while let Some(&inner) = self.visible.get(searched) {
            searched += 1;
            for edge in 0..3 {
                let outer = self.triangles[inner as usize].neighbours[edge];
                if self.triangles[outer as usize].is_visible {
                    continue;
                }
                if sites.side(self.corners(outer), &site).is_gt() {
                    self.triangles[outer as usize].is_visible = true;
                    self.visible.push(outer);
                } else {
                    self.add_to_cone(inner, edge, apex);
                }
            }
        }
        for &triangle in &self.cone {
            let end = self.triangles[triangle as usize].corners[1];
            let after = self.leaving[end as usize];
            self.triangles[triangle as usize].neighbours[1] = after;
            self.triangles[after as usize].neighbours[2] = triangle;
        }
    }

    /// Joins an edge of a visible triangle, which is on the horizon, to the apex.
    #[inline]
    fn add_to_cone(&mut self, inner: u32, edge: usize, apex: u32) {
        let Triangle { corners, neighbours, .. } = self.triangles[inner as usize];
        let [start, end] = [corners[edge], corners[next(edge)]];
        let triangle = Triangle::new([start, end, apex], [neighbours[edge], NONE, NONE]);
        let new = self.free.pop().unwrap_or(self.triangles.len() as u32);
        match self.triangles.get_mut(new as usize) {
            Some(place) => *place = triangle,
            None => self.triangles.push(triangle),
        }
        let outer = &mut self.triangles[neighbours[edge] as usize];
        outer.neighbours[outer.edge_from(end)] = new;
        self.triangles[inner as usize].neighbours[edge] = new;
        self.leaving[start as usize] = new;
        self.cone.push(new);
    }

    /// Frees the visible triangles, whose lists must be empty.
    pub(super) fn release(&mut self) {
        for triangle in self.visible.drain(..) {
            self.triangles[triangle as usize].corners[0] = NONE;
            self.free.push(triangle);
        }
    }
}
