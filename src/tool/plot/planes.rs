//! A 3D problem: its domain, divided by which plane is on top.

use std::collections::BTreeSet;

use exact_minmax::{Error, Outcome, Problem};

use super::panel::{Panel, Point, page};
use super::{RED, deciding, drawable, floats, focus, headline, reach, signed_rows};
use crate::input::Input;
use crate::read::Number;

/// With more planes than this grid has points, only those on top at one of them are drawn.
const GRID: usize = 32;
const TINTS: [&str; 8] =
    ["#8dd3c7", "#ffed9f", "#bebada", "#fbb4ae", "#80b1d3", "#fdc086", "#b3de69", "#e5c4e0"];

fn at([a, b, c]: [f64; 3], [x, y]: Point) -> f64 {
    a * x + b * y + c
}

/// The part of a convex polygon where a plane is not positive.
fn clipped(polygon: Vec<Point>, plane: [f64; 3]) -> Vec<Point> {
    if polygon.iter().all(|&corner| at(plane, corner) <= 0.0) {
        return polygon;
    }
    let mut part = Vec::new();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (here, there) = (at(plane, from), at(plane, to));
        part.extend((here <= 0.0).then_some(from));
        if (here <= 0.0) != (there <= 0.0) {
            part.push(
                [0, 1].map(|axis| drawable(from[axis] + (to[axis] - from[axis]) * (here / (here - there)))),
            );
        }
    }
    part
}

/// `kept` is the result of pruning, if that is the command.
pub fn planes<T: Number>(
    input: &Input<T>,
    outcome: &Outcome<2>,
    kept: Option<&[usize]>,
) -> Result<String, Error> {
    let (rows, len) = (signed_rows::<T, 3>(input), input.rows.len());
    // The window is the domain's box or, where that has no end, the surroundings of the answer.
    let mut ranges = [[0.0; 2]; 2];
    for (axis, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let (mut row, outward) = ([[0.0; 3]], [-1.0, 1.0][side]);
        row[0][axis] = -outward;
        let end = Problem::planes(&row).over(input.domain()).solve()?.optimum().map(|end| end.point()[axis]);
        ranges[axis][side] = drawable(end.unwrap_or(focus(outcome)[axis] + outward * reach(&rows, axis)));
    }
    let title = kept.map_or("The plane on top".into(), |kept| {
        format!("The plane on top; pruning keeps {} of {len}", kept.len())
    });
    let mut panel = Panel::new(&title, ["x", "y"], ranges);
    let ([left, right], [bottom, top]) = (panel.range(0), panel.range(1));
    let window = vec![[left, bottom], [right, bottom], [right, top], [left, top]];
    let walls = floats::<T, 3>(&input.half_planes);
    let domain = walls
        .iter()
        .step_by(walls.len().div_ceil(5000).max(1))
        .fold(window, |polygon, &wall| clipped(polygon, wall));

    let mut shown: BTreeSet<usize> = deciding(outcome, len).into_iter().collect();
    if rows.len() <= GRID * GRID {
        shown.extend(0..rows.len());
    } else {
        for steps in (0..GRID * GRID).map(|index| [index % GRID, index / GRID]) {
            let point = [0, 1].map(|axis| {
                ranges[axis][0] + (ranges[axis][1] - ranges[axis][0]) * steps[axis] as f64 / (GRID - 1) as f64
            });
            let higher = |best: (usize, f64), (row, height): (usize, f64)| {
                if height > best.1 { (row, height) } else { best }
            };
            shown.insert(
                rows.iter().map(|&row| at(row, point)).enumerate().fold((0, f64::NEG_INFINITY), higher).0,
            );
        }
    }
    let mut drawn: Vec<[f64; 3]> = Vec::new();
    for &row in &shown {
        let under = |polygon, &other: &usize| {
            clipped(polygon, [0, 1, 2].map(|column| rows[other][column] - rows[row][column]))
        };
        let cell = shown.iter().fold(domain.clone(), under);
        if cell.len() < 3 || drawn.contains(&rows[row]) {
            continue;
        }
        panel.fill(&cell, TINTS[drawn.len() % TINTS.len()], 1.0);
        panel.stroke(&[&cell[..], &cell[..1]].concat(), "#52606d", 0.6);
        drawn.push(rows[row]);
        let unit = |[x, y]: Point| [(x - left) / (right - left), (y - bottom) / (top - bottom)];
        let sides = cell.iter().zip(cell.iter().cycle().skip(1)).map(|(&from, &to)| (unit(from), unit(to)));
        if sides.map(|(from, to)| from[0] * to[1] - from[1] * to[0]).sum::<f64>() > 0.02 {
            let middle = [0, 1].map(|axis| cell.iter().map(|corner| corner[axis] / cell.len() as f64).sum());
            panel.label(
                middle,
                &format!("{}{}", if row < len { "" } else { "−" }, input.rows.place(row % len)),
                "#222",
            );
        }
    }
    if outcome.optimum().is_some() {
        panel.mark(focus(outcome), RED);
    }
    let detail = if rows.len() > GRID * GRID { " Tiny cells are merged." } else { "" };
    let caption =
        format!("Large cells bear the {} number of their plane. Red: the optimum.{detail}", input.rows.unit);
    Ok(page(&headline(outcome), &caption, vec![panel]))
}
