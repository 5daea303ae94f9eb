//! Points, and the shape around them.

use super::axis::{Axis, drawable, extent, short};
use super::page::page;
use super::panel::{BLUE, Panel, RED, SLATE};
use super::point::{Point, SIZE, along};
use crate::arguments::Shape;
use crate::read::Table;

/// With more deciding points than this, their marks and numbers would hide the shape.
const MOST_MARKED: usize = 40;

/// How the points are put on the page.
pub enum View {
    Plain,
    /// Points in space, seen along a plane. The directions are of unit length.
    EdgeOn {
        origin: [f64; 3],
        directions: [[f64; 3]; 2],
    },
}

fn dot(left: [f64; 3], right: [f64; 3]) -> f64 {
    (0..3).map(|axis| left[axis] * right[axis]).sum()
}

fn unit(vector: [f64; 3]) -> [f64; 3] {
    vector.map(|coordinate| coordinate / dot(vector, vector).sqrt())
}

impl View {
    /// Across the page runs the plane's nearest direction to the axis along which the points reach furthest in it.
    pub fn edge_on(points: &Table, origin: [f64; 3], normal: [f64; 3]) -> Self {
        let up = unit(normal);
        let in_plane = |axis: usize| [0, 1, 2].map(|other| f64::from(axis == other) - up[axis] * up[other]);
        let reach = |axis: usize| {
            let [low, high] = extent(points.extent(axis));
            (high - low) * in_plane(axis)[axis]
        };
        let longest = (0..3).max_by(|&left, &right| reach(left).total_cmp(&reach(right))).unwrap_or(0);
        Self::EdgeOn { origin, directions: [unit(in_plane(longest)), up] }
    }

    fn place(&self, points: &Table, row: usize) -> Point {
        let coordinate = |axis: usize| drawable(points.approximate(row, axis));
        let Self::EdgeOn { origin, directions } = self else { return [0, 1].map(coordinate) };
        let offset = [0, 1, 2].map(|axis| coordinate(axis) - drawable(origin[axis]));
        directions.map(|direction| drawable(dot(offset, direction)))
    }

    fn axis(&self, points: &Table, axis: usize, range: [f64; 2]) -> Axis {
        match self {
            Self::Plain => Axis::new(&points.names[axis], range).of(points.quantities[axis]),
            Self::EdgeOn { .. } => Axis::new(["along the slab", "from its middle plane"][axis], range),
        }
    }
}

pub struct Drawing<'a> {
    pub shape: Shape,
    /// The name and the value of its main measure.
    pub size: (&'a str, f64),
    /// For a strip or a slab, a parallelogram with two sides on its own.
    pub outline: &'a [Point],
    pub deciding: &'a [usize],
}

pub fn enclosure(points: &Table, title: &str, view: &View, drawing: &Drawing<'_>) -> String {
    let Drawing { shape, size, outline, deciding } = *drawing;
    let point = |row: usize| view.place(points, row);
    let mut outline: Vec<Point> = outline.iter().map(|corner| corner.map(drawable)).collect();
    let is_strip = matches!(shape, Shape::Strip | Shape::Slab);
    let shown = if is_strip { &[][..] } else { &outline[..] };
    let all = shown.iter().copied().chain((0..points.len()).map(point));
    let ranges = [0, 1].map(|axis| extent(all.clone().map(|place| place[axis])));
    // A circle must look round and a right angle right. A strip is mostly too thin to be seen at one scale.
    let ranges = if matches!(shape, Shape::Ball | Shape::Rectangle) { at_one_scale(ranges) } else { ranges };
    let axes = [0, 1].map(|axis| view.axis(points, axis, ranges[axis]));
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
