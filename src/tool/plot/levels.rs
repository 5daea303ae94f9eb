//! A problem in three unknowns or more: how high each row and each constraint is at the answer.

use super::axis::{Axis, drawable, extent};
use super::panel::{Panel, Point, RED, SLATE};
use super::scene::Scene;

pub fn panels(scene: &Scene<'_>) -> Vec<Panel> {
    let (input, table, is_optimal) = (scene.input, &scene.input.rows, scene.value.is_some());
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
        let mut panel = dots(&format!("Each row {where_taken}"), labels, &points, scene.value.unwrap_or(0.0));
        panel.key(if is_optimal {
            "Red dots among the rows: those that decide the least value, which is the level of the line."
        } else {
            "Every row falls along the ray."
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
        let (mut panel, tight) =
            (dots(&format!("Each constraint {where_taken}"), labels, &points, 0.0), scene.tight());
        panel.key(if is_optimal {
            "A constraint holds at zero and below."
        } else {
            "No constraint rises along the ray."
        });
        for &index in &tight {
            panel.mark([points[index][0], 0.0], RED);
            panel.key("Red dots among the constraints: tight ones.");
        }
        for index in tight {
            panel.label_beside([points[index][0], 0.0], &scene.name(index), RED);
        }
        panels.push(panel);
    }
    panels
}

/// Points that are at most as high as a line.
fn dots(title: &str, labels: [&str; 2], points: &[Point], ceiling: f64) -> Panel {
    let [low, high] = extent(points.iter().map(|point| point[1]).chain([ceiling]));
    let across = Axis::new(labels[0], extent(points.iter().map(|point| point[0]))).whole();
    let mut panel = Panel::new(title, [across, Axis::new(labels[1], [low, high + (high - low) / 10.0])]);
    panel.line([0.0, ceiling], SLATE, 1.0);
    panel.dots(points.iter().copied(), SLATE);
    panel
}
