//! A problem in three unknowns or more: how high each row and each constraint is at the answer.

use super::axis::{Axis, drawable, extent};
use super::panel::{Panel, RED, SLATE, upright_share};
use super::point::Point;
use super::scene::Scene;
use super::space::ROW_LIMIT;

/// The least share of a panel above its highest dot.
const HEADROOM: f64 = 0.1;

pub fn panels(scene: &Scene<'_>) -> Vec<Panel> {
    let input = scene.input;
    let table = &scene.input.rows;
    let is_optimal = scene.value.is_some();
    // Along a ray the constants do not count.
    let at = scene.direction.as_ref().map_or([&scene.point[..], &[1.0]].concat(), Vec::clone);
    let level = |number: &dyn Fn(usize) -> f64| {
        drawable(at.iter().enumerate().map(|(column, x)| x * number(column)).sum())
    };
    let (where_taken, quantity) =
        if is_optimal { ("at the optimum", "value") } else { ("along the ray", "rate of change") };
    let mut panels = Vec::new();
    if !scene.is_program() || input.half_space_count() == 0 {
        let height = |row| {
            Some(level(&|column| table.approximate(row, column)))
                .map_or(0.0, |level| if input.absolute { level.abs() } else { level })
        };
        let points: Vec<Point> =
            table.places().enumerate().map(|(row, place)| [place as f64, height(row)]).collect();
        let labels = [table.unit, if input.absolute { "magnitude" } else { quantity }];
        let mut panel =
            dots(&format!("Each row {where_taken}"), labels, &points, scene.value.unwrap_or(0.0), HEADROOM);
        panel.key(&if is_optimal {
            "Red dots among the rows: those that decide the value, which is the level of the line.".into()
        } else {
            format!("Every row {} along the ray.", input.improves())
        });
        scene.deciding().into_iter().for_each(|row| panel.mark(points[row % table.len()], RED));
        panels.push(panel);
    }
    if input.half_space_count() > 0 {
        let point = |index: usize| {
            let numbers = scene.half_space(index);
            [index as f64 + 1.0, level(&|column| numbers[column])]
        };
        let points: Vec<Point> = (0..input.half_space_count()).map(point).collect();
        let labels = ["constraint, counting from 1", quantity];
        let mut tight = scene.tight(ROW_LIMIT + 1);
        let is_crowded = tight.len() > ROW_LIMIT;
        tight.truncate(ROW_LIMIT);
        tight.sort_unstable();
        let names: Vec<_> = tight.iter().map(|&index| ([points[index][0], 0.0], scene.name(index))).collect();
        let headroom = names.iter().map(|(_, name)| upright_share(name)).fold(HEADROOM, f64::max);
        let mut panel = dots(&format!("Each constraint {where_taken}"), labels, &points, 0.0, headroom);
        panel.key(if is_optimal {
            "A constraint holds at zero and below."
        } else {
            "No constraint rises along the ray."
        });
        for &(point, _) in &names {
            panel.mark(point, RED);
            panel.key("Red dots among the constraints: tight ones.");
        }
        panel.label_row(&names, RED);
        if is_crowded {
            panel.key(&format!("More are tight than the {ROW_LIMIT} that fit."));
        }
        panels.push(panel);
    }
    panels
}

/// Points that are at most as high as a line, with this share of the panel left above it.
fn dots(title: &str, labels: [&str; 2], points: &[Point], ceiling: f64, headroom: f64) -> Panel {
    let [low, high] = extent(points.iter().map(|point| point[1]).chain([ceiling]));
    let depth = if low < high { high - low } else { high.abs().max(1.0) };
    let range = [high - depth, high + depth * headroom / (1.0 - headroom)];
    let across = Axis::new(labels[0], extent(points.iter().map(|point| point[0]))).whole();
    let mut panel = Panel::new(title, [across, Axis::new(labels[1], range)]);
    panel.line([0.0, ceiling], SLATE, 1.0);
    panel.dots(points.iter().copied(), SLATE);
    panel
}
