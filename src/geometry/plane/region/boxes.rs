//! A tree of boxes over some points, for finding those that may be near a segment.
//!
//! Each node halves its points along the longer side of their box. A short segment takes about log n steps, and one
//! that runs through the midst of n points about √n.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::{Filtered, Ring, minor, offset};

/// A node with no more points than this has no children.
const LEAF: usize = 2;

/// The low corner and the high one.
type Bounds = [[f64; 2]; 2];

/// All its floats, and those of a segment, may be only the nearest to the true numbers.
pub(super) struct BoxTree {
    /// The children of node n are 2n and 2n + 1, and have the two halves of its part of this list.
    points: Vec<u32>,
    boxes: Vec<Bounds>,
}

impl BoxTree {
    /// A point is near if a segment comes within half of `reach` of it along both axes.
    pub(super) fn new(points: &[[f64; 2]], reach: f64) -> Self {
        let mut numbers: Vec<u32> = (0..points.len() as u32).collect();
        let mut boxes = vec![[[0.0; 2]; 2]; 2 * points.len().div_ceil(LEAF).next_power_of_two()];
        let mut pending = vec![(1, &mut numbers[..])];
        while let Some((node, part)) = pending.pop() {
            let [mut low, mut high] = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];
            for point in part.iter().map(|&point| points[point as usize]) {
                low = [0, 1].map(|axis| low[axis].min(point[axis]));
                high = [0, 1].map(|axis| high[axis].max(point[axis]));
            }
            // One step outwards passes the true point, and another undoes the rounding of the sum.
            boxes[node] = [
                low.map(|low| (low.next_down() - reach).next_down()),
                high.map(|high| (high.next_up() + reach).next_up()),
            ];
            if part.len() > LEAF {
                let axis = usize::from(high[1] - low[1] > high[0] - low[0]);
                let half = part.len() / 2;
                part.select_nth_unstable_by(half, |&left, &right| {
                    points[left as usize][axis].total_cmp(&points[right as usize][axis])
                });
                let (lower, upper) = part.split_at_mut(half);
                pending.extend([(2 * node, lower), (2 * node + 1, upper)]);
            }
        }
        Self { points: numbers, boxes }
    }

    /// Visits every point that is near a segment, and some others.
    pub(super) fn visit_near(&self, segment: [[f64; 2]; 2], visit: &mut dyn FnMut(u32)) {
        self.descend(1, &self.points, &segment, visit);
    }

    fn descend(&self, node: usize, part: &[u32], segment: &[[f64; 2]; 2], visit: &mut dyn FnMut(u32)) {
        if is_missed(&self.boxes[node], segment) {
            return;
        }
        if part.len() <= LEAF {
            return part.iter().copied().for_each(visit);
        }
        let (lower, upper) = part.split_at(part.len() / 2);
        self.descend(2 * node, lower, segment, visit);
        self.descend(2 * node + 1, upper, segment, visit);
    }
}

/// Whether a segment is certain to miss a box. Rounding keeps order, so an end whose floats are beyond a side is too.
#[inline]
fn is_missed(&[low, high]: &Bounds, &[start, end]: &[[f64; 2]; 2]) -> bool {
    let is_apart =
        |axis: usize| start[axis].max(end[axis]) < low[axis] || start[axis].min(end[axis]) > high[axis];
    if is_apart(0) || is_apart(1) {
        return true;
    }
    let [start, end] = [start, end].map(|point| [Filtered::rounded(point[0]), Filtered::rounded(point[1])]);
    let direction = offset(&end, &start);
    let side = |x: f64, y: f64| {
        let corner = [Filtered::exact(x).minus(&start[0]), Filtered::exact(y).minus(&start[1])];
        minor(&direction, &corner, 0, 1).sign()
    };
    let first = side(low[0], low[1]);
    first.is_some()
        && first == side(high[0], high[1])
        && first == side(low[0], high[1])
        && first == side(high[0], low[1])
}
