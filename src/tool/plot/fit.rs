//! A fit: the points with the curve and its band, and the errors.

use exact_minmax::Error;

use super::axis::{Axis, extent, short};
use super::fitted::{Centred, Fitted};
use super::panel::{BLUE, Panel, RED, SLATE};
use super::point::Point;
use crate::equation::{equation, rate};
use crate::input::Input;
use crate::model::Model;
use crate::problem::{bound_at, with_problem};
use crate::read::{Number, parse};
use crate::saved::Exact;
use crate::weighting::Weighting;

const CURVE_STEPS: u32 = 220;
/// With more columns of x than this, the errors are drawn once, in the order of the file.
const PANELS_SHOWN: usize = 3;

pub fn headline(fitted: &Fitted<'_>) -> Result<String, Error> {
    let input = fitted.input;
    let error = short(fitted.error);
    let rounded = fitted.rounded();
    let fit = match (fitted.format, rate(input, 0, &Exact(fitted.coefficients[0].clone()))) {
        (Some(format), _) => format!("{} with {format} coefficients", input.model.noun()),
        (_, Some((slope, unit))) if input.model == Model::LINE => {
            format!("slope {} per {unit}", short(slope))
        }
        _ if error_when_short(input, &rounded)?.is_some_and(|other| short(other) == error) => {
            equation(input, &rounded, short)
        }
        _ => format!("minimax {}", input.model.noun()),
    };
    Ok(format!("{fit}, largest {} {error}", input.weighting.noun()))
}

/// The largest error of the coefficients as a title has them, which may be far more than that of the fit.
fn error_when_short(input: &Input, coefficients: &[f64]) -> Result<Option<f64>, Error> {
    let read = |&coefficient: &f64| Some(parse(&short(coefficient), true).ok()?.0.rational());
    let Some(point) = coefficients.iter().map(read).collect::<Option<Vec<_>>>() else { return Ok(None) };
    with_problem(input, |problem| bound_at(problem, &point))
}

fn origin(input: &Input, column: usize) -> f64 {
    input.origin.get(column).map_or(0.0, Number::approximate)
}

/// A column of x as the file has it, and an axis for that.
fn abscissas(input: &Input, column: usize) -> (Vec<f64>, Axis) {
    let table = &input.rows;
    let origin = origin(input, column);
    let values: Vec<f64> = (0..table.len()).map(|row| table.approximate(row, column) + origin).collect();
    let axis = Axis::new(&table.names[column], extent(values.iter().copied()));
    (values, axis.of(table.quantities[column]))
}

/// Draws a curve, with a band of this half-width around it, over the points.
fn draw(panel: &mut Panel, fitted: &Fitted<'_>, curve: &[Point], band: f64, [across, up]: [&[f64]; 2]) {
    let edge = |offset: f64| curve.iter().map(move |&[x, y]| [x, y + offset]);
    panel.dots(across.iter().zip(up).map(|(&x, &y)| [x, y]), SLATE);
    panel.fill(&edge(band).chain(edge(-band).rev()).collect::<Vec<_>>(), BLUE, 0.15);
    panel.stroke(curve, BLUE, 2.0);
    let has_band = fitted.error > 0.0;
    panel.key(if has_band {
        "Blue: the fit, and the band that holds every point."
    } else {
        "Blue: the fit."
    });
    for &row in &fitted.deciding {
        panel.mark([across[row], up[row]], RED);
        panel.key("Red: the points that decide it.");
    }
}

fn curve_panel(fitted: &Fitted<'_>) -> Panel {
    let input = fitted.input;
    let table = &fitted.input.rows;
    let function = Centred::new(input, &fitted.coefficients);
    let [low, high] = extent(table.extent(0));
    let room = if low < high { 0.0 } else { low.abs().max(1.0) / 2.0 };
    let places = (0..=CURVE_STEPS)
        .map(|step| low - room + (high - low + 2.0 * room) * f64::from(step) / f64::from(CURVE_STEPS));
    let curve: Vec<Point> = places.map(|x| [x + origin(input, 0), function.at(|_| x)]).collect();
    // With tolerances, the band has one width only in the panel of the errors.
    let band = if input.weighting.is_absolute() { fitted.error } else { 0.0 };
    let (x, across) = abscissas(input, 0);
    let y: Vec<f64> = (0..table.len()).map(|row| input.weighting.target(table, row).0).collect();
    let heights = curve.iter().flat_map(|point| [point[1] - band, point[1] + band]).chain(y.iter().copied());
    let up = Axis::new(&table.names[1], extent(heights)).of(table.quantities[1]);
    let adjective = if fitted.format.is_some() { "stored" } else { "minimax" };
    let mut panel = Panel::new(&format!("Points and the {adjective} {}", input.model.noun()), [across, up]);
    draw(&mut panel, fitted, &curve, band, [&x, &y]);
    if let Weighting::Intervals(_) = input.weighting {
        panel.key("Each point is the middle of an interval.");
    }
    panel
}

pub fn panels(fitted: &Fitted<'_>) -> Result<Vec<Panel>, Error> {
    let input = fitted.input;
    let table = &fitted.input.rows;
    let errors = fitted.errors()?;
    let last = table.width() - 1;
    let range = extent(errors.iter().copied().chain([-fitted.error, fitted.error]));
    let up = Axis::new(&input.weighting.formula(&table.names[last]), range);
    let title = match input.weighting {
        Weighting::Absolute => "Vertical errors",
        Weighting::Relative => "Relative errors",
        Weighting::Tolerances(..) => "Errors in tolerances",
        Weighting::Intervals(_) => "Errors in half-widths",
    };
    let error_panel = |(places, across): (Vec<f64>, Axis)| {
        let level = across.range.map(|x| [x, 0.0]);
        let mut panel = Panel::new(title, [across, up.clone()]);
        draw(&mut panel, fitted, &level, fitted.error, [&places, &errors]);
        panel
    };
    let mut panels: Vec<Panel> = (last == 1).then(|| curve_panel(fitted)).into_iter().collect();
    if last <= PANELS_SHOWN {
        panels.extend((0..last).map(|column| error_panel(abscissas(input, column))));
    } else {
        let places: Vec<f64> = table.places().map(|place| place as f64).collect();
        let across = Axis::new(table.unit, extent(places.iter().copied())).whole();
        panels.push(error_panel((places, across)));
    }
    Ok(panels)
}
