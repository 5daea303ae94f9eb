//! Cutting segments, exactly and once, wherever they meet each other or a point.
//!
//! Triangulations, regions and snap rounding stand on the result, and never meet a crossing themselves. It is found
//! by Bentley and Ottmann's sweep, in O((n + k) log n) for k pieces. The sweep meets points in the order of x and then
//! y, as if its line leant a hair to the left, so an upright segment is no special case: *below* it is to its right.

mod status;
mod sweep;

use alloc::vec::Vec;

use super::vertices::Vertices;
use crate::error::{Error, MOST_CROSSINGS};

/// A segment between two vertices, the lesser first. The winding number above it exceeds that below it by `weight`.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) weight: i32,
}

impl Segment {
    /// The one that adds `weight` to the winding number on its left. None if it has no length.
    #[inline]
    pub(super) fn directed(from: u32, to: u32, weight: i32) -> Option<Self> {
        let weight = if from < to { weight } else { -weight };
        (from != to).then_some(Self { start: from.min(to), end: from.max(to), weight })
    }
}

/// A part of one or more segments, from a vertex to the next.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) start: u32,
    pub(super) end: u32,
    /// Segments that overlap make one *strand*, which has the number of its first.
    pub(super) strand: u32,
    /// The piece that is next below it where it starts, if there is one.
    pub(super) below: u32,
    pub(super) winding_below: i32,
    pub(super) winding_above: i32,
}

/// A vertex, and where the pieces end that arrive at it and that leave it.
#[derive(Clone, Copy, Default)]
pub(super) struct Event {
    pub(super) vertex: u32,
    pub(super) arrivals_end: u32,
    pub(super) departures_end: u32,
}

pub(super) struct Arrangement {
    /// Those that were given, and then the crossings at which none was, in order.
    pub(super) vertices: Vertices,
    pub(super) given: u32,
    /// All vertices, in order.
    pub(super) events: Vec<Event>,
    /// In the order of their starts, and then from the bottom up.
    pub(super) pieces: Vec<Piece>,
    /// The pieces in the order of their ends, and then from the bottom up.
    pub(super) arrivals: Vec<u32>,
    /// The first piece and the last of each segment.
    pub(super) spans: Vec<[u32; 2]>,
}

impl Arrangement {
    /// The vertices must be distinct and in order.
    pub(super) fn new(vertices: Vertices, segments: &[Segment]) -> Result<Self, Error> {
        sweep::run(vertices, segments, MOST_CROSSINGS)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::exact::Operand;

    #[test]
    fn crossings_are_refused_just_past_the_limit() {
        let mut points = Vertices::default();
        for line in [1.0, 2.0, 3.0] {
            for end in [[0.0, line], [4.0, line], [line, 0.0], [line, 4.0]] {
                points.push(Operand::Floats(end));
            }
        }
        let sorted = points.sorted();
        let segments: Vec<_> =
            sorted.ranks.chunks(2).filter_map(|ends| Segment::directed(ends[0], ends[1], 0)).collect();
        let pieces =
            |limit| sweep::run(sorted.vertices.clone(), &segments, limit).map(|found| found.pieces.len());
        assert_eq!([9, 8].map(pieces), [Ok(24), Err(Error::TooManyCrossings)]);
    }
}
