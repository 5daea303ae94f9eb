//! Toussaint's rotating calipers. The narrowest strip and the smallest rectangle each lie along an edge of
//! the hull, and the corners that touch them only move forwards as the edge does.

use core::cmp::Ordering;

use smallvec::SmallVec;

use super::frame::{Frame, Measure, Sizes};
use super::measured::{Batch, Measured};
use super::polygon::{Angle, Polygon};
use crate::arithmetic::Ring;
use crate::vector::LANES;

/// The first frame of least measure, as corners of a polygon that has some.
pub(super) fn least_frame(polygon: &Polygon<'_>, measure: Measure) -> Frame<usize> {
    if polygon.len() < 3 {
        let last = polygon.len() - 1;
        return [0, last, last, 0, 0];
    }
    let mut batch = Batch::new(polygon, measure);
    let mut frames = [[0; 5]; LANES];
    let mut frame = [0; 5];
    let mut contenders = Contenders::default();
    for first in (0..polygon.len()).step_by(LANES) {
        let frames = &mut frames[..LANES.min(polygon.len() - first)];
        for (lane, place) in frames.iter_mut().enumerate() {
            frame = turned(polygon, measure, frame, first + lane);
            *place = frame;
        }
        for (&frame, measured) in frames.iter().zip(batch.measure(frames)) {
            contenders.offer(frame, measured);
        }
    }
    contenders.prune();
    match contenders.frames[..] {
        [(only, _)] => only,
        _ => exactly_least(polygon, measure, &contenders).unwrap_or(frame),
    }
}

/// The frames that are not known to be greater than another, in the order of their edges.
#[derive(Default)]
struct Contenders {
    frames: SmallVec<[(Frame<usize>, Measured); LANES]>,
    least: Option<Measured>,
    /// How many the last pruning left. The next waits for twice as many, which keeps the work linear.
    survivors: usize,
}

impl Contenders {
    #[inline]
    fn offer(&mut self, frame: Frame<usize>, measured: Measured) {
        match self.least.map(|least| measured.compare(&least)) {
            Some(Some(Ordering::Greater)) => return,
            Some(Some(_)) | None if measured.is_known() => self.least = Some(measured),
            _ => {}
        }
        if self.frames.len() >= (2 * self.survivors).max(LANES) {
            self.prune();
        }
        self.frames.push((frame, measured));
    }

    fn prune(&mut self) {
        if let Some(least) = &self.least {
            self.frames.retain(|(_, measured)| measured.compare(least) != Some(Ordering::Greater));
        }
        self.survivors = self.frames.len();
    }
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

/// The first of least measure.
#[inline(never)]
fn exactly_least(polygon: &Polygon<'_>, measure: Measure, contenders: &Contenders) -> Option<Frame<usize>> {
    let quotients = contenders.frames.iter().map(|&(frame, _)| {
        let sizes = Sizes::of(&frame.map(|corner| polygon.exact(corner)), measure);
        (frame, sizes.product(), sizes.edge_squared)
    });
    let least = quotients.min_by(|(_, a, b), (_, c, d)| a.times(d).minus(&c.times(b)).sign());
    least.map(|(frame, _, _)| frame)
}
