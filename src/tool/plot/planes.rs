//! A problem in two unknowns: its domain, divided by which plane is on top.

use std::collections::BTreeSet;

use exact_minmax::{Corners, Error, Shape};

use super::axis::{Axis, drawable, extent};
use super::panel::{BLACK, BLUE, GREEN, ORANGE, Panel, RED, SLATE};
use super::point::{Point, along};
use super::polygon::{area, boundary, clipped, height, middle, outline};
use super::scene::{Scene, reach};
use crate::problem::plane_domain;

/// With more planes than this grid has points, only those on top at one of them are drawn.
const GRID: usize = 32;
const TINTS: [&str; 8] =
    ["#8dd3c7", "#ffed9f", "#bebada", "#fbb4ae", "#80b1d3", "#fdc086", "#b3de69", "#e5c4e0"];

/// More tight constraints than this would only hide each other.
const TIGHT_SHOWN: usize = 12;
const TIGHT_COLOURS: [&str; 4] = [RED, BLUE, ORANGE, "#7e22ce"];

pub fn panel(scene: &Scene<'_>) -> Result<Panel, Error> {
    let rows = scene.signed_rows::<3>();
    let corners = plane_domain(scene.input).corners()?;
    let title = if scene.is_program() { "The feasible region" } else { "The plane on top" };
    let mut panel = Panel::new(title, axes(scene, &rows, &corners));
    let domain = outline(&panel, &corners);
    let point = [scene.point[0], scene.point[1]];
    let cells = if scene.is_program() { Vec::new() } else { cells(scene, &panel, &rows, &domain) };
    for ((_, cell), tint) in cells.iter().zip(TINTS.iter().cycle()) {
        panel.fill(cell, tint, 1.0);
        panel.stroke(&[&cell[..], &cell[..1]].concat(), SLATE, 0.6);
    }
    if scene.is_program() && area(&panel, &domain) > 0.0 {
        panel.fill(&domain, TINTS[0], 0.6);
        panel.key("Tinted: the points that satisfy the constraints.");
    }
    if corners.shape() != Shape::Plane && corners.shape() != Shape::Point {
        let edge = [&domain[..], &domain[..domain.len().min(1)]].concat();
        panel.stroke(&edge, BLACK, 1.5);
        panel.keep_clear(&edge);
        panel.key("Black: the edge of the domain.");
    }
    let tight = scene
        .tight(TIGHT_SHOWN)
        .into_iter()
        .filter_map(|index| Some((index, boundary(&panel, scene.half_space(index).try_into().ok()?)?)));
    let tight: Vec<(usize, [Point; 2])> = tight.collect();
    for ((_, ends), colour) in tight.iter().zip(TIGHT_COLOURS.iter().cycle()) {
        panel.stroke(ends, colour, 1.5);
        panel.keep_clear(ends);
        panel.key("Coloured lines: constraints that are tight at the optimum.");
    }
    if scene.is_program() && rows[0][..2] != [0.0; 2] {
        let start = if domain.is_empty() { point } else { middle(&domain) };
        panel.arrow(start, scene.better([rows[0][0], rows[0][1]]), 0.16, GREEN);
        panel.key(&format!(
            "Green arrow: the direction in which the {} {} fastest.",
            scene.objective(),
            scene.input.improves()
        ));
    }
    if let Some(direction) = &scene.direction {
        panel.arrow(point, [direction[0], direction[1]], 0.3, RED);
        panel.key(&scene.ray_key());
    } else {
        panel.key("Red dot: the optimum.");
    }
    panel.mark(point, RED);
    for ((index, ends), colour) in tight.into_iter().zip(TIGHT_COLOURS.iter().cycle()) {
        panel.label_line(ends, &scene.name(index), colour);
    }
    label_cells(scene, &mut panel, &cells);
    if rows.len() > GRID * GRID && !cells.is_empty() {
        panel.key("Tiny cells are merged.");
    }
    Ok(panel)
}

/// The box around the corners and the answer, with room where the domain or the ray goes on.
fn axes(scene: &Scene<'_>, rows: &[[f64; 3]], corners: &Corners) -> [Axis; 2] {
    let ranges = [0, 1].map(|axis| {
        extent(corners.points().iter().map(|corner| corner.rounded()[axis]).chain([scene.point[axis]]))
    });
    let spans = ranges.map(|[low, high]| high - low);
    [0, 1].map(|axis| {
        let sizes = [spans[axis], spans[1 - axis], scene.point[axis].abs()];
        let size = sizes.into_iter().find(|size| size.is_normal()).unwrap_or(1.0);
        let open = reach(rows, axis).map_or(size, |reach| reach.max(spans[axis]));
        let room = |outward: f64| {
            let is_open =
                corners.directions().iter().any(|direction| direction.rounded()[axis] * outward > 0.0);
            outward
                * if is_open {
                    open
                } else if scene.is_program() || spans[axis] == 0.0 {
                    size / 5.0
                } else {
                    0.0
                }
        };
        Axis::new(
            &scene.input.unknowns[axis],
            [drawable(ranges[axis][0] + room(-1.0)), drawable(ranges[axis][1] + room(1.0))],
        )
    })
}

/// For each plane that is somewhere on top, its index and the part of the domain where it is.
fn cells(scene: &Scene<'_>, panel: &Panel, rows: &[[f64; 3]], domain: &[Point]) -> Vec<(usize, Vec<Point>)> {
    let mut shown: BTreeSet<usize> = scene.deciding().into_iter().collect();
    if rows.len() <= GRID * GRID {
        shown.extend(0..rows.len());
    } else {
        for steps in (0..GRID * GRID).map(|index| [index % GRID, index / GRID]) {
            let point = panel.at_shares(steps.map(|step| step as f64 / (GRID - 1) as f64));
            let higher = |best: (usize, f64), next: (usize, f64)| if next.1 > best.1 { next } else { best };
            shown.insert(
                rows.iter().map(|&row| height(row, point)).enumerate().fold((0, f64::NEG_INFINITY), higher).0,
            );
        }
    }
    let mut cells: Vec<(usize, Vec<Point>)> = Vec::new();
    for &row in &shown {
        let under = |polygon, &other: &usize| {
            clipped(polygon, [0, 1, 2].map(|column| rows[other][column] - rows[row][column]))
        };
        let cell = shown.iter().fold(domain.to_vec(), under);
        if area(panel, &cell) > 0.0 && cells.iter().all(|&(other, _)| rows[other] != rows[row]) {
            cells.push((row, cell));
        }
    }
    cells
}

fn label_cells(scene: &Scene<'_>, panel: &mut Panel, cells: &[(usize, Vec<Point>)]) {
    let table = &scene.input.rows;
    for (row, cell) in cells {
        let name = format!("{}{}", if *row < table.len() { "" } else { "−" }, table.place(row % table.len()));
        let is_roomy = area(panel, cell) > 0.005 + 0.002 * name.chars().count() as f64;
        let places =
            [middle(cell)].into_iter().chain(cell.iter().map(|&corner| along([middle(cell), corner], 0.4)));
        if is_roomy && places.take(5).any(|place| panel.label(place, &name, BLACK)) {
            panel.key(&format!("Large cells bear the {} number of their plane.", table.unit));
        }
    }
}
