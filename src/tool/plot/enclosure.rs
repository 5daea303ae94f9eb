//! Points in the plane, and the shape around them.

use super::axis::{Axis, drawable, extent, short};
use super::page::page;
use super::panel::{BLUE, Panel, RED, SLATE};
use super::point::{Point, SIZE, along};
use crate::arguments::Shape;
use crate::read::Table;

/// With more deciding points than this, their marks and numbers would hide the shape.
const MOST_MARKED: usize = 40;

/// The `outline` of a strip is a parallelogram with two sides on those of the strip.
pub fn enclosure(
    points: &Table,
    shape: Shape,
    title: &str,
    size: (&str, f64),
    outline: &[Point],
    deciding: &[usize],
) -> String {
    let point = |row: usize| [0, 1].map(|axis| drawable(points.approximate(row, axis)));
    let mut outline: Vec<Point> = outline.iter().map(|corner| corner.map(drawable)).collect();
    let is_strip = shape == Shape::Strip;
    let shown = if is_strip { &[][..] } else { &outline[..] };
    let ranges =
        [0, 1].map(|axis| extent(shown.iter().map(|corner| corner[axis]).chain(points.extent(axis))));
    // A circle must look round and a right angle right. A strip is mostly too thin to be seen at one scale.
    let ranges = if matches!(shape, Shape::Ball | Shape::Rectangle) { at_one_scale(ranges) } else { ranges };
    let axes = [0, 1].map(|axis| Axis::new(&points.names[axis], ranges[axis]).of(points.quantities[axis]));
    let mut panel = Panel::new(&format!("{} {}", size.0, short(size.1)), axes);
    if is_strip {
        outline = lengthened(&panel, &outline);
    }
    panel.fill(&outline, BLUE, 0.12);
    outline.extend(outline.first().copied());
    panel.stroke(&outline, BLUE, 1.5);
    panel.dots((0..points.len()).map(point), SLATE);
    panel.key("Grey dots: the points.");
    for &row in deciding.iter().take_while(|_| deciding.len() <= MOST_MARKED) {
        panel.mark(point(row), RED);
        panel.label_beside(point(row), &points.place(row).to_string(), RED);
        panel.key(&format!("Red: those that decide the shape, with their {} numbers.", points.unit));
    }
    page(title, vec![panel])
}

/// Widens one range, so that a unit is as long on both axes.
fn at_one_scale(ranges: [[f64; 2]; 2]) -> [[f64; 2]; 2] {
    let [across, up] = [0, 1].map(|axis| (ranges[axis][1] - ranges[axis][0]) / SIZE[axis]);
    [0, 1].map(|axis| {
        let middle = ranges[axis][0].midpoint(ranges[axis][1]);
        let half = across.max(up) * SIZE[axis] / 2.0;
        [middle - half, middle + half]
    })
}

/// A parallelogram whose first and third sides are drawn out past the panel.
fn lengthened(panel: &Panel, corners: &[Point]) -> Vec<Point> {
    let [start, end] = [corners[0], corners[1]].map(|corner| panel.shares(corner));
    let length = (end[0] - start[0]).hypot(end[1] - start[1]);
    let beyond = if length > 0.0 { 2.0 / length } else { 0.0 };
    let side =
        |ends: &[Point]| [-beyond, 1.0 + beyond].map(|share| along([ends[0], ends[1]], share).map(drawable));
    corners.chunks(2).flat_map(side).collect()
}
