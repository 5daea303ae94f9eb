//! Pictures of problems, as SVG. They are drawn in plain floats, and decide nothing.

mod fit;
mod lines;
mod panel;
mod planes;

pub use fit::fit;
pub use lines::lines;
pub use planes::planes;

use exact_minmax::{Constraint, Outcome};

use crate::input::Input;
use crate::read::Number;

const GREY: &str = "#9aa5b1";
const BLUE: &str = "#0b62b0";
const ORANGE: &str = "#e08214";
const RED: &str = "#c2182b";

/// Keeps sums and differences of drawn numbers finite.
fn drawable(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(-1e300, 1e300) }
}

fn floats<T: Number, const K: usize>(numbers: &[T]) -> Vec<[f64; K]> {
    numbers
        .as_chunks::<K>()
        .0
        .iter()
        .map(|row| row.each_ref().map(|number| drawable(number.nearest())))
        .collect()
}

/// The rows and, if the problem is absolute, their negatives after them.
fn signed_rows<T: Number, const K: usize>(input: &Input<T>) -> Vec<[f64; K]> {
    let mut rows = floats(&input.rows.numbers);
    if input.absolute {
        rows.extend(rows.clone().iter().map(|row| row.map(|value| -value)));
    }
    rows
}

/// Where a constraint is among `signed_rows`, if it is a row.
fn signed_index(constraint: Constraint, len: usize) -> Option<usize> {
    match constraint {
        Constraint::Row(row) => Some(row),
        Constraint::NegatedRow(row) => Some(len + row),
        Constraint::HalfPlane(_) => None,
    }
}

/// The deciding rows, among `signed_rows`.
fn deciding<const N: usize>(outcome: &Outcome<N>, len: usize) -> Vec<usize> {
    let support = outcome.optimum().map(|best| best.support()).unwrap_or_default();
    support.iter().filter_map(|term| signed_index(term.constraint, len)).collect()
}

/// The point that a picture is centred on.
fn focus<const N: usize>(outcome: &Outcome<N>) -> [f64; N] {
    match outcome {
        Outcome::Optimal(best) => best.point().map(drawable),
        Outcome::Unbounded(ray) => ray.point().map(drawable),
        Outcome::Infeasible(_) => [0.0; N],
    }
}

fn headline<const N: usize>(outcome: &Outcome<N>) -> String {
    match outcome {
        Outcome::Optimal(best) => {
            format!("least value {} at ({})", short(best.value()), best.point().map(short).join(", "))
        }
        Outcome::Unbounded(ray) => {
            format!("unbounded in direction ({})", ray.direction().map(short).join(", "))
        }
        Outcome::Infeasible(_) => "infeasible: the domain is empty".into(),
    }
}

/// Six significant digits at most.
fn short(value: f64) -> String {
    let value = format!("{value:.5e}").parse().unwrap_or(value) + 0.0;
    if value == 0.0 || (1e-4..1e6).contains(&f64::abs(value)) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// The least and the greatest.
fn extent(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values
        .map(drawable)
        .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
}

/// How far along an axis the order of the rows changes much: the spread of the constants over the slopes'.
fn reach<const K: usize>(rows: &[[f64; K]], axis: usize) -> f64 {
    let spread = |column: usize| {
        let [low, high] = extent(rows.iter().map(|row| row[column]));
        high - low
    };
    Some(2.0 * spread(K - 1) / spread(axis)).filter(|reach| reach.is_normal()).map_or(1.0, drawable)
}
