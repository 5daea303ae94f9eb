//! Convex polygons within a panel: cut by a line, or made from a domain's corners.

use exact_minmax::{Corners, Shape};

use super::axis::drawable;
use super::panel::Panel;
use super::point::Point;

pub fn height([a, b, c]: [f64; 3], [x, y]: Point) -> f64 {
    a * x + b * y + c
}

fn sides(polygon: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// Where a plane passes through zero on a side, if it does.
fn crossing((from, to): (Point, Point), plane: [f64; 3]) -> Option<Point> {
    let (here, there) = (height(plane, from), height(plane, to));
    ((here <= 0.0) != (there <= 0.0))
        .then(|| [0, 1].map(|axis| drawable(from[axis] + (to[axis] - from[axis]) * (here / (here - there)))))
}

/// The part where a plane is not positive.
pub fn clipped(polygon: Vec<Point>, plane: [f64; 3]) -> Vec<Point> {
    if polygon.iter().all(|&corner| height(plane, corner) <= 0.0) {
        return polygon;
    }
    let part = |side: (Point, Point)| {
        (height(plane, side.0) <= 0.0).then_some(side.0).into_iter().chain(crossing(side, plane))
    };
    sides(&polygon).flat_map(part).collect()
}

/// The ends of the line on which a plane is zero, within the panel.
pub fn boundary(panel: &Panel, plane: [f64; 3]) -> Option<[Point; 2]> {
    sides(&panel.window()).filter_map(|side| crossing(side, plane)).collect::<Vec<_>>().try_into().ok()
}

pub fn middle(polygon: &[Point]) -> Point {
    [0, 1].map(|axis| polygon.iter().map(|corner| corner[axis] / polygon.len() as f64).sum())
}

/// The share of the panel that a polygon covers.
pub fn area(panel: &Panel, polygon: &[Point]) -> f64 {
    let sides = sides(polygon).map(|(from, to)| (panel.shares(from), panel.shares(to)));
    sides.map(|(from, to)| from[0] * to[1] - from[1] * to[0]).sum::<f64>().abs() / 2.0
}

/// The part of a domain that is in the panel, which must hold all its corners.
pub fn outline(panel: &Panel, corners: &Corners) -> Vec<Point> {
    // In shares of the panel, this far from any corner is well outside it.
    let far = |[x, y]: Point, [across, up]: Point| [x + 4.0 * across, y + 4.0 * up];
    let mut points: Vec<Point> = corners.points().iter().map(|point| panel.shares(point.rounded())).collect();
    let headings: Vec<Point> =
        corners.directions().iter().map(|direction| panel.heading(direction.rounded())).collect();
    let (Some(&first), Some(&last)) = (points.first(), points.last()) else { return Vec::new() };
    points.dedup_by(|next, kept| (next[0] - kept[0]).hypot(next[1] - kept[1]) < 1e-3);
    match (corners.shape(), &headings[..]) {
        (Shape::Plane, _) => return panel.window(),
        (_, &[ahead]) => points.push(far(first, ahead)),
        (Shape::OpenPolygon, &[start, end]) => {
            // Rays that are nearly opposite need more corners between them, to go around the panel.
            let is_wide = start[0] * end[0] + start[1] * end[1] < 0.0;
            let between = if is_wide { [start[1] - end[1], end[0] - start[0]] } else { [0.0; 2] };
            points.extend([
                far(last, end),
                far(far(last, end), between),
                far(far(first, start), between),
                far(first, start),
            ]);
        }
        (_, &[one, other]) => {
            points = vec![far(first, one), far(first, other), far(last, other), far(last, one)]
        }
        (_, &[one, other, inwards]) => {
            points = vec![
                far(first, one),
                far(first, other),
                far(far(first, other), inwards),
                far(far(first, one), inwards),
            ];
        }
        _ => {}
    }
    // A little past the frame, so that the cuts are not drawn as sides.
    let frame = [[-1.0, 0.0, -0.02], [1.0, 0.0, -1.02], [0.0, -1.0, -0.02], [0.0, 1.0, -1.02]];
    frame.into_iter().fold(points, clipped).into_iter().map(|shares| panel.at_shares(shares)).collect()
}
