//! The rectangle around a hull that lies along one of its edges, and its sizes in any arithmetic.

use crate::arithmetic::offset;
use crate::arithmetic::{Ring, dot, minor};

/// What is made least.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    /// The square of the width across the edge.
    Width,
    Area,
}

/// The corners of the hull that touch the rectangle, seen with the edge at the bottom: its start and its end,
/// then the rightmost, the highest and the leftmost. Where two are equally far, it is the first
/// counter-clockwise.
pub(super) type Frame<T> = [T; 5];

/// The sizes of a frame. The two lengths are multiplied by that of the edge.
pub(super) struct Sizes<R> {
    pub(super) along: R,
    pub(super) across: R,
    pub(super) edge_squared: R,
}

impl<R: Ring> Sizes<R> {
    /// For a width, `along` is `across` again, and the rightmost and leftmost corners are not read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of([start, end, right, top, left]: &Frame<[R; 2]>, measure: Measure) -> Self {
        let edge = offset(end, start);
        let across = minor(&edge, &offset(top, start), 0, 1);
        let along = match measure {
            Measure::Width => across.clone(),
            Measure::Area => dot(&edge, &offset(right, left)),
        };
        Self { along, across, edge_squared: dot(&edge, &edge) }
    }

    /// The measure, times the edge's square.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn product(&self) -> R {
        self.along.times(&self.across)
    }
}
