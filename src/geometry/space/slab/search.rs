//! The search for the narrowest contact of a hull that has volume.
//!
//! Its planes hold a face and a corner, or two edges (Houle and Toussaint, "Computing the width of a set", 1988). So each
//! face is tried against the corner that is deepest below it. Then a plane is rolled over each edge, from one of its
//! faces to the other, and tried against each edge that the opposite plane meets on the way.
//!
//! Most of that can be skipped. A unit normal on the way is a positive sum of the two at its ends, whose factors add up
//! to more than 1. So if any corner is at least the best width below both of those planes, all between them are wider.

use alloc::vec;
use alloc::vec::Vec;

use super::contact::{Contact, Corners};
use crate::arithmetic::Filtered;
use crate::geometry::space::hull::Faces;

struct Search<'a> {
    corners: &'a Corners<'a>,
    /// Three corners of each face, counter-clockwise from outside.
    planes: Vec<[u32; 3]>,
    /// The start, the end and the face on the left of each edge, both ways and in order.
    edges: Vec<[u32; 3]>,
    /// Where the edges of each corner start, and last where they all end.
    starts: Vec<usize>,
    best: (Contact, [Filtered; 2]),
}

fn sides(face: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    face.iter().zip(face[1..].iter().chain(face)).map(|(&start, &end)| [start, end])
}

/// Of equally narrow contacts, it is one with the greatest normal.
pub(super) fn narrowest(faces: &Faces, corners: &Corners<'_>) -> Contact {
    let mut search = Search::new(faces, corners);
    let faces: Vec<&[u32]> = faces.iter().collect();
    // The faces come next to each other, so one's deepest corner is a good start for the next.
    let mut last_deepest = 0;
    for (face, mut corner) in search.try_faces(&faces) {
        for edge in sides(faces[face as usize]) {
            let beyond = search.face_beyond(edge);
            if beyond > face && !search.is_far_below(beyond, corner) {
                corner = search.deepest(face, search.deeper_of(face, last_deepest, corner));
                corner = search.roll(edge, [face, beyond], corner);
                last_deepest = corner;
            }
        }
    }
    search.best.0
}

impl<'a> Search<'a> {
    fn new(faces: &Faces, corners: &'a Corners<'a>) -> Self {
        let of_face = |(face, ring)| sides(ring).map(move |[start, end]| [start, end, face]);
        let mut edges: Vec<[u32; 3]> = (0..).zip(faces.iter()).flat_map(of_face).collect();
        edges.sort_unstable_by_key(|&[start, end, _]| u64::from(start) << 32 | u64::from(end));
        let mut starts = vec![0; faces.vertices.len() + 1];
        edges.iter().enumerate().for_each(|(place, edge)| starts[edge[0] as usize + 1] = place + 1);
        let planes = faces.iter().map(|face| [face[0], face[1], face[2]]).collect();
        let mut search = Self { corners, planes, edges, starts, best: ([0; 5], [Filtered::exact(0.0); 2]) };
        let first = search.contact(0, search.deepest(0, 0));
        search.best = (first, corners.estimate(first));
        search
    }

    fn edges_from(&self, corner: u32) -> &[[u32; 3]] {
        &self.edges[self.starts[corner as usize]..self.starts[corner as usize + 1]]
    }

    fn face_beyond(&self, [start, end]: [u32; 2]) -> u32 {
        let edges = self.edges_from(end);
        edges[edges.partition_point(|edge| edge[1] < start)][2]
    }

    fn contact(&self, face: u32, corner: u32) -> Contact {
        let [a, b, c] = self.planes[face as usize];
        [a, b, a, c, corner]
    }

    fn is_far_below(&self, face: u32, corner: u32) -> bool {
        self.corners.compare(self.contact(face, corner), &self.best).is_ge()
    }

    /// Whether a corner is further below a face than another.
    fn is_deeper(&self, face: u32, corner: u32, other: u32) -> bool {
        let [a, b, c] = self.planes[face as usize];
        corner != other && self.corners.turn([a, b, a, c, other, corner]).is_lt()
    }

    fn deeper_of(&self, face: u32, corner: u32, other: u32) -> u32 {
        if self.is_deeper(face, corner, other) { corner } else { other }
    }

    fn deeper_neighbours(&self, face: u32, corner: u32) -> impl Iterator<Item = u32> {
        self.edges_from(corner)
            .iter()
            .map(|edge| edge[1])
            .filter(move |&next| self.is_deeper(face, next, corner))
    }

    /// On a convex hull, a corner with no deeper neighbour is the deepest of all.
    fn deepest(&self, face: u32, mut corner: u32) -> u32 {
        while let Some(next) = self.deeper_neighbours(face, corner).next() {
            corner = next;
        }
        corner
    }

    /// The contact's planes must have the hull between them.
    fn consider(&mut self, contact: Contact) {
        let order = self.corners.compare(contact, &self.best);
        if order.then_with(|| self.corners.compare_normals(self.best.0, contact)).is_lt() {
            self.best = (contact, self.corners.estimate(contact));
        }
    }

    /// Returns each face with a corner that is at least the best width below it. The search for one starts from what the
    /// faces next to it have found.
    fn try_faces(&mut self, faces: &[&[u32]]) -> Vec<(u32, u32)> {
        let mut is_tried = vec![false; faces.len()];
        is_tried[0] = true;
        let mut tried = vec![(0, self.best.0[4])];
        for parent in 0..faces.len() {
            let (parent, inherited) = tried[parent];
            let mut corner = inherited;
            for edge in sides(faces[parent as usize]) {
                let face = self.face_beyond(edge);
                if !core::mem::replace(&mut is_tried[face as usize], true) {
                    corner = self.try_face(face, self.deeper_of(face, corner, inherited));
                    tried.push((face, corner));
                }
            }
        }
        tried
    }

    fn try_face(&mut self, face: u32, mut corner: u32) -> u32 {
        while self.corners.compare(self.contact(face, corner), &self.best).is_le() {
            let Some(next) = self.deeper_neighbours(face, corner).next() else {
                self.consider(self.contact(face, corner));
                break;
            };
            corner = next;
        }
        corner
    }

    /// Rolls a plane over an edge, from the face on its left, below which this corner is deepest. Returns another that is
    /// as deep, and is a better start for the face's next edge.
    fn roll(&mut self, [start, end]: [u32; 2], [from, to]: [u32; 2], mut corner: u32) -> u32 {
        let mut deepest = corner;
        while !self.is_far_below(to, corner) {
            let sooner = |first: u32, other: u32| {
                if self.corners.turn([start, end, corner, first, corner, other]).is_lt() {
                    other
                } else {
                    first
                }
            };
            let next = self.deeper_neighbours(to, corner).reduce(sooner);
            let next = next.unwrap_or_else(|| {
                unreachable!("the deepest corner is at least the best width below a face")
            });
            if self.is_deeper(from, deepest, next) {
                self.consider([start, end, corner, next, corner]);
            } else {
                deepest = next;
            }
            corner = next;
        }
        deepest
    }
}
