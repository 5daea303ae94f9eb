//! A problem in one unknown, beside its dual.

use exact_minmax::{Error, upper_envelope};

use super::axis::{Axis, extent};
use super::panel::{BLACK, BLUE, GREEN, GREY, ORANGE, Panel, RED, SLATE};
use super::point::{Point, along};
use super::scene::{Scene, float, reach};
use crate::problem;

const LINES_SHOWN: usize = 150;
const STEPS_SHOWN: usize = 8;

pub fn panels(scene: &Scene<'_>) -> Result<Vec<Panel>, Error> {
    let rows = scene.signed_rows();
    let envelope: Vec<Point> = upper_envelope(&rows)?.lines().iter().map(|&row| rows[row]).collect();
    let mut panels = vec![primal(scene, &rows, &envelope)];
    // One point has no hull to walk on.
    if rows.len() > 1 {
        panels.push(dual(scene, &rows, &envelope)?);
    }
    Ok(panels)
}

fn primal(scene: &Scene<'_>, rows: &[Point], envelope: &[Point]) -> Panel {
    let centre = scene.point[0];
    let reach = reach(rows, 0).unwrap_or(centre.abs().max(1.0));
    let top = |x: f64| envelope.iter().map(|[a, b]| a * x + b).fold(f64::NEG_INFINITY, f64::max);
    let curve: Vec<Point> =
        (-220..=220).map(|step| centre + reach * f64::from(step) / 200.0).map(|x| [x, top(x)]).collect();
    let [low, high] = extent(curve.iter().map(|point| point[1]));
    let axes = [
        Axis::new(&scene.input.unknowns[0], [centre - reach, centre + reach]),
        Axis::new("value", [low - (high - low), high]),
    ];
    let mut panel = Panel::new("Lines a·x + b", axes);
    if rows.len() > 1 {
        rows.iter().step_by(rows.len().div_ceil(LINES_SHOWN)).for_each(|&row| panel.line(row, GREY, 0.8));
        scene.deciding().into_iter().for_each(|row| panel.line(rows[row], SLATE, 1.0));
        let shown = if rows.len() > LINES_SHOWN {
            format!("a sample of the {} lines", rows.len())
        } else {
            "the lines".into()
        };
        panel.key(&format!("Grey: {shown}."));
    }
    panel.stroke(&curve, BLUE, 2.5);
    panel.keep_clear(&curve);
    let blue = if rows.len() > 1 { "envelope and its dual hull" } else { scene.objective() };
    panel.key(&format!("Blue: the {blue}."));
    shade_excluded(scene, &mut panel);
    let point = [centre, top(centre)];
    let upright = panel.range(1).map(|y| [centre, y]);
    if let Some(&index) = scene.tight(1).first() {
        panel.stroke(&upright, RED, 1.5);
        panel.label_line(upright, &scene.name(index), RED);
        panel.key("Upright red line: a constraint that is tight at the optimum.");
    }
    if scene.is_program() && rows[0][0] != 0.0 {
        panel.arrow(along(upright, 0.3), scene.better([rows[0][0], 0.0]), 0.16, GREEN);
        panel.key(&format!(
            "Green arrow: the direction in which the {} {}.",
            scene.objective(),
            scene.input.improves()
        ));
    }
    if let Some(direction) = &scene.direction {
        let step = direction[0].signum() * reach * 0.6;
        panel.arrow(point, [step, top(centre + step) - point[1]], 0.3, RED);
        panel.key(&scene.ray_key());
    } else {
        panel.key("Red: the optimum.");
    }
    panel.mark([centre, scene.value.unwrap_or(point[1])], RED);
    panel
}

fn shade_excluded(scene: &Scene<'_>, panel: &mut Panel) {
    let [bottom, top] = panel.range(1);
    for (side, sign) in [(0, -1.0), (1, 1.0)] {
        let half_lines = (0..scene.input.half_space_count()).map(|index| scene.half_space(index));
        let end = extent(
            half_lines.filter(|numbers| numbers[0] * sign > 0.0).map(|numbers| -numbers[1] / numbers[0]),
        )[1 - side];
        let edge = panel.range(0)[side];
        if (edge - end) * sign > 0.0 {
            panel.fill(&[[edge, bottom], [end, bottom], [end, top], [edge, top]], "#333", 0.15);
            panel.key("Shaded: outside the domain.");
        }
    }
}

fn dual(scene: &Scene<'_>, rows: &[Point], envelope: &[Point]) -> Result<Panel, Error> {
    let point = |[a, b]: Point| [a, -b];
    let axes = [
        Axis::new("a", extent(rows.iter().map(|row| row[0]).chain([0.0]))),
        Axis::new("−b", extent(rows.iter().map(|row| -row[1]).chain(scene.value.map(|value| -value)))),
    ];
    let mut panel = Panel::new("Dual points (a, −b)", axes);
    panel.stroke(&panel.range(1).map(|y| [0.0, y]), "#333", 1.0);
    panel.dots(rows.iter().map(|&row| point(row)), GREY);
    let hull = envelope.iter().step_by(envelope.len().div_ceil(2000)).chain(envelope.last());
    panel.stroke(&hull.map(|&row| point(row)).collect::<Vec<_>>(), BLUE, 2.5);
    let mut steps = Vec::new();
    for step in problem::sized::<1, 2>(scene.input).steps()?.take(STEPS_SHOWN) {
        let rests = step.support.iter().filter_map(|term| scene.signed_index(term.constraint));
        let mut ends: Vec<Point> = rests.map(|row| point(rows[row])).collect();
        ends.insert(ends.len().min(1), [0.0, float(&step.crossing)]);
        if let [first, second, ..] = ends[..] {
            panel.stroke(&ends, ORANGE, 1.5);
            panel.key("Orange: the steps of the walk.");
            steps.push([first, second]);
        }
    }
    if let Some(value) = scene.value {
        panel.line([scene.point[0], -value], RED, 1.5);
        scene.deciding().into_iter().for_each(|row| panel.mark(point(rows[row]), RED));
    }
    for (number, ends) in (1..).zip(steps) {
        [0.5, 0.3, 0.7, 0.15, 0.85]
            .into_iter()
            .any(|share| panel.label(along(ends, share), &format!("{number}"), BLACK));
    }
    Ok(panel)
}
