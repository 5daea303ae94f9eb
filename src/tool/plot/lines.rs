//! A 2D problem beside its dual.

use exact_minmax::{Error, Outcome, Problem, upper_envelope};

use super::panel::{Panel, page};
use super::{
    BLUE, GREY, ORANGE, RED, deciding, extent, floats, focus, headline, reach, signed_index, signed_rows,
};
use crate::input::Input;
use crate::read::Number;

const LINES_SHOWN: usize = 150;
const STEPS_SHOWN: usize = 8;

pub fn lines<T: Number>(
    input: &Input<T>,
    problem: &Problem<'_, 1>,
    outcome: &Outcome<1>,
) -> Result<String, Error> {
    let rows = signed_rows(input);
    let shown = if rows.len() > LINES_SHOWN {
        format!("a sample of the {} lines", rows.len())
    } else {
        "the lines".into()
    };
    let caption =
        format!("Grey: {shown}. Blue: the envelope and its dual hull. Orange: the walk. Red: the optimum.");
    let envelope: Vec<[f64; 2]> = upper_envelope(&rows)?.lines().iter().map(|&row| rows[row]).collect();
    let panels =
        vec![primal(input, &rows, &envelope, outcome), dual(input, &rows, &envelope, problem, outcome)?];
    Ok(page(&headline(outcome), &caption, panels))
}

fn primal<T: Number>(
    input: &Input<T>,
    rows: &[[f64; 2]],
    envelope: &[[f64; 2]],
    outcome: &Outcome<1>,
) -> Panel {
    let ([centre], reach) = (focus(outcome), reach(rows, 0));
    let top = |x: f64| envelope.iter().map(|[a, b]| a * x + b).fold(f64::NEG_INFINITY, f64::max);
    let mut places: Vec<f64> = (-220..=220).map(|step| centre + reach * f64::from(step) / 200.0).collect();
    places.dedup();
    let [low, high] = extent(places.iter().map(|&x| top(x)));
    let mut panel = Panel::new(
        "Lines a·x + b",
        ["x", "value"],
        [[centre - reach, centre + reach], [low - (high - low), high]],
    );
    rows.iter().step_by(rows.len().div_ceil(LINES_SHOWN)).for_each(|&row| panel.line(row, GREY, 0.8));
    deciding(outcome, input.rows.len()).into_iter().for_each(|row| panel.line(rows[row], "#52606d", 1.0));
    panel.stroke(&places.iter().map(|&x| [x, top(x)]).collect::<Vec<_>>(), BLUE, 2.5);
    // What the half-lines rule out is shaded.
    let (walls, [bottom, summit]) = (floats::<T, 2>(&input.half_planes), panel.range(1));
    for (side, sign) in [(0, -1.0), (1, 1.0)] {
        let end = extent(walls.iter().filter(|[a, _]| a * sign > 0.0).map(|[a, b]| -b / a))[1 - side];
        let edge = panel.range(0)[side];
        if (edge - end) * sign > 0.0 {
            panel.fill(&[[edge, bottom], [end, bottom], [end, summit], [edge, summit]], "#333", 0.15);
        }
    }
    outcome.optimum().iter().for_each(|best| panel.mark([centre, best.value()], RED));
    panel
}

fn dual<T: Number>(
    input: &Input<T>,
    rows: &[[f64; 2]],
    envelope: &[[f64; 2]],
    problem: &Problem<'_, 1>,
    outcome: &Outcome<1>,
) -> Result<Panel, Error> {
    let point = |[a, b]: [f64; 2]| [a, -b];
    let crossing = outcome.optimum().map(|best| -best.value());
    let ranges = [
        extent(rows.iter().map(|row| row[0]).chain([0.0])),
        extent(rows.iter().map(|row| -row[1]).chain(crossing)),
    ];
    let mut panel = Panel::new("Dual points (a, −b)", ["a", "−b"], ranges);
    panel.stroke(&panel.range(1).map(|y| [0.0, y]), "#333", 1.0);
    panel.dots(rows.iter().map(|&row| point(row)), GREY);
    let hull = envelope.iter().step_by(envelope.len().div_ceil(2000)).chain(envelope.last());
    panel.stroke(&hull.map(|&row| point(row)).collect::<Vec<_>>(), BLUE, 2.5);
    for (number, step) in (1..).zip(problem.steps()?.take(STEPS_SHOWN)) {
        let axis = [0.0, step.crossing.nearest()];
        let rest = step.support.iter().filter_map(|term| signed_index(term.constraint, input.rows.len()));
        let mut ends: Vec<[f64; 2]> = rest.map(|row| point(rows[row])).collect();
        ends.insert(ends.len().min(1), axis);
        panel.stroke(&ends, ORANGE, 1.5);
        let middle = [0, 1].map(|coordinate| (ends[0][coordinate] + axis[coordinate]) / 2.0);
        panel.label(middle, &format!("{number}"), "#222");
    }
    if let Some(best) = outcome.optimum() {
        panel.line([best.point()[0], -best.value()], RED, 1.5);
        deciding(outcome, input.rows.len()).into_iter().for_each(|row| panel.mark(point(rows[row]), RED));
    }
    Ok(panel)
}
