//! The vertices that each of the caller's edges passes through.

use alloc::vec;
use alloc::vec::Vec;

use crate::geometry::plane::arrangement::Arrangement;

/// Edges that overlap share one list, so the room is that of the arrangement however often an edge is repeated.
#[derive(Clone, Default)]
pub(super) struct Paths {
    /// The vertices of each strand in turn.
    vertices: Vec<u32>,
    /// Where the first end and the second of each edge are among those.
    ends: Vec<[u32; 2]>,
}

impl Paths {
    /// The edges are between vertices of the arrangement, and those that have length are its segments. `labels` has
    /// the caller's number for each vertex.
    pub(super) fn new(arrangement: &Arrangement, edges: &[[u32; 2]], labels: &[u32]) -> Self {
        let Arrangement { pieces, spans, .. } = arrangement;
        // For each strand: first its pieces, and then where the next of them goes.
        let mut cursors = vec![0; spans.len()];
        pieces.iter().for_each(|piece| cursors[piece.strand as usize] += 1);
        let mut len = 0;
        for cursor in &mut cursors {
            let count = core::mem::replace(cursor, len);
            len += count + u32::from(count > 0);
        }
        let mut vertices = vec![0; len as usize];
        let mut places = Vec::with_capacity(pieces.len());
        for piece in pieces {
            let cursor = &mut cursors[piece.strand as usize];
            places.push(*cursor);
            vertices[*cursor as usize] = labels[piece.start as usize];
            *cursor += 1;
            vertices[*cursor as usize] = labels[piece.end as usize];
        }

        let mut segment = 0;
        let mut ends = Vec::with_capacity(edges.len());
        for &[from, to] in edges {
            if from == to {
                ends.push([vertices.len() as u32; 2]);
                vertices.push(labels[from as usize]);
                continue;
            }
            let [first, last] = spans[segment].map(|piece| places[piece as usize]);
            ends.push(if from < to { [first, last + 1] } else { [last + 1, first] });
            segment += 1;
        }
        Self { vertices, ends }
    }

    pub(super) fn get(
        &self,
        edge: usize,
    ) -> Option<impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone> {
        let &[first, last] = self.ends.get(edge)?;
        let place = move |step: u32| if first < last { first + step } else { first - step };
        Some((0..first.abs_diff(last) + 1).map(move |step| self.vertices[place(step) as usize] as usize))
    }
}
