//! The corners of a domain, exactly, with directions where it is unbounded.

use alloc::vec::Vec;
use core::array::from_fn;

use num_rational::BigRational;

use crate::arithmetic::{Exact, cofactor, dot};
use crate::number::{Values, compare};

/// A line (a, b, c), or a point (x, y, w) in homogeneous coordinates; w = 0 makes it a direction.
type Triple = [Exact; 3];

/// A point or a direction.
pub(crate) type Corner = ([BigRational; 2], bool);

/// Points and directions whose convex hull is the domain. The walls must be finite.
///
/// Each quadrant is a triangle with two corners at infinity, and is clipped by one wall after another.
/// That takes time in proportion to walls times corners.
pub(crate) fn corners(walls: Values<'_>) -> Vec<Corner> {
    let triple = |values: [f64; 3]| values.map(Exact::from_float);
    let mut corners: Vec<Corner> = Vec::new();
    for (x, y) in [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)] {
        let mut polygon = Vec::from([
            (triple([0.0, 0.0, 1.0]), triple([0.0, 1.0, 0.0])),
            (triple([x, 0.0, 0.0]), triple([0.0, 0.0, 1.0])),
            (triple([0.0, y, 0.0]), triple([1.0, 0.0, 0.0])),
        ]);
        for first in (0..walls.len()).step_by(3) {
            polygon = clip(polygon, &from_fn(|column| Exact::from_entry(walls, first + column)));
        }
        for (point, _) in polygon {
            let is_direction = point[2].sign().is_eq();
            let scale = if is_direction { &Exact::from_float(1.0) } else { &point[2] };
            let point = [point[0].over(scale), point[1].over(scale)];
            let same = |other: &Corner| {
                other.1 == is_direction && (0..2).all(|axis| compare(&other.0[axis], &point[axis]).is_eq())
            };
            if !corners.iter().any(same) {
                corners.push((point, is_direction));
            }
        }
    }
    corners
}

/// Clips a convex polygon, given as each corner with the line of the side that leaves it.
fn clip(polygon: Vec<(Triple, Triple)>, wall: &Triple) -> Vec<(Triple, Triple)> {
    let sides: Vec<_> = polygon.iter().map(|(point, _)| dot(wall, point).sign()).collect();
    if sides.iter().all(|side| side.is_le()) {
        return polygon;
    }
    let mut clipped = Vec::new();
    for (index, (point, line)) in polygon.iter().enumerate() {
        let next = (index + 1) % polygon.len();
        let (here, there) = (sides[index], sides[next]);
        if here.is_le() {
            clipped.push((point.clone(), if here.is_eq() && there.is_gt() { wall } else { line }.clone()));
        }
        if here.is_ne() && there == here.reverse() {
            clipped.push((
                crossing(line, wall, point, &polygon[next].0),
                if here.is_lt() { wall } else { line }.clone(),
            ));
        }
    }
    clipped
}

/// Where a wall crosses the side from `start` to `end`. Taking it from the two lines, and not from the
/// two corners, keeps the numbers from growing with each cut.
fn crossing(line: &Triple, wall: &Triple, start: &Triple, end: &Triple) -> Triple {
    let meet = |first: &Triple, second: &Triple| -> Triple {
        let lines = [first.clone(), first.clone(), second.clone()];
        from_fn(|column| cofactor(&lines, 0, column))
    };
    // It is a positive mix of the ends. Those lie in one octant, so it makes an acute angle with each.
    let point = meet(line, wall);
    if dot(&point, start).sign().then(dot(&point, end).sign()).is_gt() { point } else { meet(wall, line) }
}
