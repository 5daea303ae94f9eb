//! Finding room for labels. All is in pixels.

use super::point::{Point, SIZE};

/// The width of an upright label.
const PITCH: f64 = 13.0;
/// How many upright labels fit side by side.
pub const ROW_LIMIT: usize = (SIZE[0] / PITCH) as usize;

/// What is taken of a panel.
#[derive(Default)]
pub struct Space {
    /// The centre and the half sizes of each.
    boxes: Vec<[Point; 2]>,
    lines: Vec<[Point; 2]>,
}

impl Space {
    pub fn take(&mut self, centre: Point, half: Point) {
        self.boxes.push([centre, half]);
    }

    pub fn take_line(&mut self, ends: [Point; 2]) {
        self.lines.push(ends);
    }

    /// Whether a box is within the panel, and clear of all that is taken.
    pub fn is_free(&self, centre: Point, half: Point) -> bool {
        let is_apart = |[other, size]: [Point; 2]| {
            (0..2).any(|axis| (centre[axis] - other[axis]).abs() >= half[axis] + size[axis])
        };
        // A segment misses a box if the box around it does, or if its line does.
        let misses = |&[from, to]: &[Point; 2]| {
            let middle = [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0);
            let [run, rise] = [0, 1].map(|axis| to[axis] - middle[axis]);
            let across = rise * (centre[0] - middle[0]) - run * (centre[1] - middle[1]);
            is_apart([middle, [run.abs(), rise.abs()]])
                || across.abs() > rise.abs() * half[0] + run.abs() * half[1]
        };
        (0..2).all(|axis| (half[axis]..=SIZE[axis] - half[axis]).contains(&centre[axis]))
            && self.boxes.iter().copied().all(is_apart)
            && self.lines.iter().all(misses)
    }
}

/// Moves rising places across the panel until upright labels fit at each: first rightwards, and then back
/// from the right edge.
pub fn spread_out(mut places: Vec<f64>) -> Vec<f64> {
    let mut least = PITCH / 2.0;
    for place in &mut places {
        *place = place.max(least);
        least = *place + PITCH;
    }
    let mut most = SIZE[0] - PITCH / 2.0;
    for place in places.iter_mut().rev() {
        *place = place.min(most);
        most = *place - PITCH;
    }
    places
}
