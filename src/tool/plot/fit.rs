//! A fit: the points with the curve and its band, and the errors.

use exact_minmax::BigRational;

use super::axis::{Axis, drawable, extent, short};
use super::panel::{BLUE, Panel, Point, RED, SLATE};
use super::scene::{Scene, float};
use crate::equation::{equation, rate};
use crate::model::Model;
use crate::read::Number;
use crate::saved::{Answer, Exact};

const CURVE_STEPS: u32 = 220;
/// With more columns of x than this, the errors are drawn once, in the order of the file.
const PANELS_SHOWN: usize = 3;

/// None unless the scene is a fit with an optimum.
pub fn headline(scene: &Scene<'_>) -> Option<String> {
    let (input, error) = (scene.input, short(scene.value.filter(|_| scene.input.model.is_fit())?));
    let Answer::Optimal { exact, .. } = scene.answer else { return None };
    let fit = match rate(input, 0, &exact.point[0]) {
        Some((slope, unit)) if input.model == Model::LINE => format!("slope {} per {unit}", short(slope)),
        _ => equation(input, &scene.point, short),
    };
    Some(format!("{fit}, largest vertical error {error}"))
}

/// The fitted function, written about the middle of the data. About the origin, floats could not follow it.
struct Centred {
    middle: Vec<f64>,
    coefficients: Vec<f64>,
    is_polynomial: bool,
}

impl Centred {
    fn new(scene: &Scene<'_>, exact: &[Exact]) -> Self {
        let table = &scene.input.rows;
        let middle: Vec<f64> = (0..table.width() - 1)
            .map(|column| extent(table.extent(column)))
            .map(|[low, high]| (low + high) / 2.0)
            .collect();
        let mut coefficients: Vec<BigRational> = exact.iter().map(|exact| exact.0.clone()).collect();
        let (is_polynomial, last) = (matches!(scene.input.model, Model::Polynomial { .. }), exact.len() - 1);
        let mut add = |from: usize, to: usize, x: f64| {
            coefficients[to] = &coefficients[to] + &coefficients[from] * Number::Float(x).rational();
        };
        if is_polynomial {
            // Horner's rule, once for each coefficient.
            (0..last).for_each(|done| (0..last - done).for_each(|index| add(index, index + 1, middle[0])));
        } else {
            middle.iter().enumerate().for_each(|(column, &x)| add(column, last, x));
        }
        Self { middle, coefficients: coefficients.iter().map(float).collect(), is_polynomial }
    }

    /// The value, given each x.
    fn at(&self, x: impl Fn(usize) -> f64) -> f64 {
        let offset = |column: usize| self.middle.get(column).map_or(1.0, |middle| x(column) - middle);
        drawable(match self.is_polynomial {
            true => self.coefficients.iter().fold(0.0, |sum, coefficient| sum * offset(0) + coefficient),
            false => self
                .coefficients
                .iter()
                .enumerate()
                .map(|(column, coefficient)| coefficient * offset(column))
                .sum(),
        })
    }
}

pub fn panels(scene: &Scene<'_>, coefficients: &[Exact]) -> Vec<Panel> {
    let (input, table, fitted) = (scene.input, &scene.input.rows, Centred::new(scene, coefficients));
    let (last, error) = (table.width() - 1, scene.value.unwrap_or(0.0));
    let origin = |column: usize| input.origin.get(column).map_or(0.0, Number::approximate);
    let values = |column: usize| -> Vec<f64> {
        (0..table.len()).map(|row| table.approximate(row, column) + origin(column)).collect()
    };
    let axis = |column: usize, range| Axis::new(&table.names[column], range).of(table.quantities[column]);
    let draw = |title: &str, axes: [Axis; 2], curve: &[Point], across: &[f64], up: &[f64]| {
        let mut panel = Panel::new(title, axes);
        let edge = |offset: f64| curve.iter().map(move |&[x, y]| [x, y + offset]);
        panel.dots(across.iter().zip(up).map(|(&x, &y)| [x, y]), SLATE);
        panel.fill(&edge(error).chain(edge(-error).rev()).collect::<Vec<_>>(), BLUE, 0.15);
        panel.stroke(curve, BLUE, 2.0);
        panel.key(if error > 0.0 {
            "Blue: the fit, and the band that holds every point."
        } else {
            "Blue: the fit."
        });
        for row in scene.deciding().into_iter().map(|row| row % table.len()) {
            panel.mark([across[row], up[row]], RED);
            panel.key("Red: the points that decide it.");
        }
        panel
    };
    let mut panels = Vec::new();
    if fitted.is_polynomial {
        let (x, y, [low, high]) = (values(0), values(1), extent(table.extent(0)));
        let room = if low < high { 0.0 } else { low.abs().max(1.0) / 2.0 };
        let places = (0..=CURVE_STEPS)
            .map(|step| low - room + (high - low + 2.0 * room) * f64::from(step) / f64::from(CURVE_STEPS));
        let curve: Vec<Point> = places.map(|x| [x + origin(0), fitted.at(|_| x)]).collect();
        let heights =
            curve.iter().flat_map(|point| [point[1] - error, point[1] + error]).chain(y.iter().copied());
        let axes = [axis(0, extent(x.iter().copied())), axis(1, extent(heights))];
        panels.push(draw(&format!("Points and the minimax {}", input.model.noun()), axes, &curve, &x, &y));
    }
    let errors: Vec<f64> = (0..table.len())
        .map(|row| table.approximate(row, last) - fitted.at(|column| table.approximate(row, column)))
        .collect();
    let up = Axis::new(
        &format!("{} − fit", table.names[last]),
        extent(errors.iter().copied().chain([-error, error])),
    );
    let mut draw_errors = |across: Axis, places: &[f64]| {
        let level = across.range.map(|x| [x, 0.0]);
        panels.push(draw("Vertical errors", [across, up.clone()], &level, places, &errors));
    };
    if last <= PANELS_SHOWN {
        (0..last)
            .map(|column| (column, values(column)))
            .for_each(|(column, x)| draw_errors(axis(column, extent(x.iter().copied())), &x));
    } else {
        let places: Vec<f64> = table.places().map(|place| place as f64).collect();
        draw_errors(Axis::new(table.unit, extent(places.iter().copied())).whole(), &places);
    }
    panels
}
