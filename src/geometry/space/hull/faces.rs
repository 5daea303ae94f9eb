//! From a surface of triangles to whole faces and true corners.

use alloc::vec;
use alloc::vec::Vec;

use super::lists::NONE;
use super::sites::Sites;
use super::surface::{Surface, next};

/// The faces of a hull. A *corner* is a position in `vertices`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Faces {
    /// The indices of the sites where three faces or more meet, rising.
    pub(crate) vertices: Vec<usize>,
    /// The corners of each face in turn, counter-clockwise from outside and from the least. The faces are in
    /// lexicographic order.
    pub(crate) corners: Vec<u32>,
    /// Where each face's corners start, and last where they all end.
    pub(crate) starts: Vec<usize>,
    /// Half-spaces that are the same as a corner: that corner, and the index.
    pub(crate) repeats: Vec<[u32; 2]>,
}

impl Faces {
    pub(super) fn of<const D: usize>(sites: &Sites<'_, D>, surface: Surface<D>) -> Self {
        let (creases, degrees) = creases(sites, &surface);
        let is_corner = |vertex: &u32| degrees[*vertex as usize] >= 3;
        let mut order: Vec<u64> = Vec::with_capacity(degrees.len());
        let key = |vertex: u32| u64::from(surface.vertices[vertex as usize].index) << 32 | u64::from(vertex);
        order.extend((0..degrees.len() as u32).filter(is_corner).map(key));
        order.sort_unstable();
        let mut corner_of = degrees;
        corner_of.fill(NONE);
        for (corner, &key) in order.iter().enumerate() {
            corner_of[key as u32 as usize] = corner as u32;
        }
        let repeats = surface.repeats.iter().map(|&[vertex, index]| [corner_of[vertex as usize], index]);
        let mut faces = Self {
            vertices: order.iter().map(|key| (key >> 32) as usize).collect(),
            corners: Vec::with_capacity(6 * order.len()),
            starts: Vec::with_capacity(2 * order.len()),
            repeats: repeats.filter(|&[corner, _]| corner != NONE).collect(),
        };
        faces.trace(&surface, creases, &corner_of);
        drop(surface);
        faces.sort();
        faces
    }

    /// The hull of a polygon, which has it twice.
    pub(crate) fn flat(ring: &[usize]) -> Self {
        let mut vertices = ring.to_vec();
        vertices.sort_unstable();
        let corner = |index: &usize| vertices.partition_point(|other| other < index) as u32;
        let corners = ring.iter().chain(ring.iter().rev()).map(corner).collect();
        let mut faces =
            Self { vertices, corners, starts: vec![0, ring.len(), 2 * ring.len()], repeats: Vec::new() };
        faces.sort();
        faces
    }

    /// The hull of one point, or of two.
    pub(crate) fn of_ends(mut vertices: Vec<usize>) -> Self {
        vertices.sort_unstable();
        vertices.dedup();
        Self { vertices, starts: vec![0], ..Self::default() }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + DoubleEndedIterator + Clone {
        self.starts.windows(2).map(|ends| &self.corners[ends[0]..ends[1]])
    }

    /// Follows the creases round each face, with the face on their left.
    fn trace<const D: usize>(&mut self, surface: &Surface<D>, creases: Vec<u8>, corner_of: &[u32]) {
        let mut untraced = creases.clone();
        self.starts.push(0);
        for first in 0..untraced.len() {
            // No two edges of a triangle are on different faces, so one trace takes them all.
            if untraced[first] == 0 {
                continue;
            }
            let mut triangle = first;
            let mut edge = untraced[first].trailing_zeros() as usize;
            while untraced[triangle] >> edge & 1 == 1 {
                untraced[triangle] ^= 1 << edge;
                edge = next(edge);
                let vertex = surface.triangles[triangle].corners[edge];
                if corner_of[vertex as usize] != NONE {
                    self.corners.push(corner_of[vertex as usize]);
                }
                while creases[triangle] >> edge & 1 == 0 {
                    triangle = surface.triangles[triangle].neighbours[edge] as usize;
                    edge = surface.triangles[triangle].edge_from(vertex);
                }
            }
            self.starts.push(self.corners.len());
        }
    }

    /// No two faces share their first two corners, so those decide.
    fn sort(&mut self) {
        let mut order: Vec<(u64, u32)> = Vec::with_capacity(self.starts.len());
        for (face, ends) in self.starts.windows(2).enumerate() {
            let corners = &mut self.corners[ends[0]..ends[1]];
            let least = (0..corners.len()).min_by_key(|&place| corners[place]).unwrap_or(0);
            corners.rotate_left(least);
            order.push((u64::from(corners[0]) << 32 | u64::from(corners[1]), face as u32));
        }
        order.sort_unstable_by_key(|&(key, _)| key);
        let mut corners = Vec::with_capacity(self.corners.len());
        let mut starts = Vec::with_capacity(self.starts.len());
        starts.push(0);
        for (_, face) in order {
            corners
                .extend_from_slice(&self.corners[self.starts[face as usize]..self.starts[face as usize + 1]]);
            starts.push(corners.len());
        }
        self.corners = corners;
        self.starts = starts;
    }
}

/// For each triangle, a bit for each edge that is a *crease*: one whose two triangles are not in one plane.
/// Then for each vertex, how many creases meet there.
fn creases<const D: usize>(sites: &Sites<'_, D>, surface: &Surface<D>) -> (Vec<u8>, Vec<u32>) {
    let mut creases = vec![0_u8; surface.triangles.len()];
    let mut degrees = vec![0_u32; surface.vertices.len()];
    for (near, triangle) in
        surface.triangles.iter().enumerate().filter(|(_, triangle)| triangle.corners[0] != NONE)
    {
        for (edge, &far) in triangle.neighbours.iter().enumerate().filter(|&(_, &far)| far as usize > near) {
            let [start, end] = [triangle.corners[edge], triangle.corners[next(edge)]];
            let neighbour = &surface.triangles[far as usize];
            let twin = neighbour.edge_from(end);
            let opposite = &surface.vertices[neighbour.corners[next(next(twin))] as usize];
            if sites.side(surface.corners(near as u32), opposite).is_ne() {
                creases[near] |= 1 << edge;
                creases[far as usize] |= 1 << twin;
                degrees[start as usize] += 1;
                degrees[end as usize] += 1;
            }
        }
    }
    (creases, degrees)
}
