//! Toussaint's rotating calipers. The narrowest strip and the smallest rectangle each lie along an edge of the
//! hull, and the corners that touch them only move forwards as the edge does.

use core::cmp::Ordering;

use super::frame::{Frame, Measure, Sizes};
use super::measured::{Batch, Measured};
use super::polygon::{Angle, Polygon};
use crate::arithmetic::Ring;
use crate::scan::LANES;

/// The first frame of least measure, as corners of a polygon that has some.
pub(super) fn least_frame(polygon: &Polygon<'_>, measure: Measure) -> Frame<usize> {
    if polygon.len() < 3 {
        let last = polygon.len() - 1;
        return [0, last, last, 0, 0];
    }
    let mut batch = Batch::new(polygon, measure);
    let mut frames = [[0; 5]; LANES];
    let mut frame = [0; 5];
    let mut least: Option<(Frame<usize>, Measured)> = None;
    for first in (0..polygon.len()).step_by(LANES) {
        let frames = &mut frames[..LANES.min(polygon.len() - first)];
        for (lane, place) in frames.iter_mut().enumerate() {
            frame = turned(polygon, measure, frame, first + lane);
            *place = frame;
        }
        for (&frame, measured) in frames.iter().zip(batch.measure(frames)) {
            let is_less = least.as_ref().is_none_or(|(best, known)| {
                measured
                    .compare(known)
                    .unwrap_or_else(|| compare_exactly(polygon, measure, frame, *best))
                    .is_lt()
            });
            if is_less {
                least = Some((frame, measured));
            }
        }
    }
    least.map_or(frame, |(frame, _)| frame)
}

/// The frame on an edge, from that on an earlier one.
#[inline(always)]
fn turned(
    polygon: &Polygon<'_>,
    measure: Measure,
    [_, _, right, top, left]: Frame<usize>,
    edge: usize,
) -> Frame<usize> {
    let advance = |mut corner: usize, angle: Angle, sign: Ordering| {
        while polygon.sign(angle, edge, corner) == sign {
            corner += 1;
        }
        corner
    };
    let top = advance(top.max(edge + 1), Angle::Sine, Ordering::Greater);
    if measure == Measure::Width {
        return [edge, edge + 1, edge, top, edge];
    }
    let right = advance(right.max(edge + 1), Angle::Cosine, Ordering::Greater);
    let left = advance(left.max(top), Angle::Cosine, Ordering::Less);
    [edge, edge + 1, right, top, left]
}

#[inline(never)]
fn compare_exactly(
    polygon: &Polygon<'_>,
    measure: Measure,
    first: Frame<usize>,
    second: Frame<usize>,
) -> Ordering {
    let [first, second] =
        [first, second].map(|frame| Sizes::of(&frame.map(|corner| polygon.exact(corner)), measure));
    first.product().times(&second.edge_squared).minus(&second.product().times(&first.edge_squared)).sign()
}
