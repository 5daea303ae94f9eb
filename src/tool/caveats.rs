//! Warnings about answers that are right, but may mislead. They are judged in floats, and decide nothing.

use exact_minmax::Constraint;

use crate::equation::rough;
use crate::input::Input;
use crate::read::Number;
use crate::saved::{Answer, as_printed};
use crate::summary::Summary;
use crate::weighting::Weighting;

/// Rounding moves each y by up to half an `EPSILON` of it. An error of this many may owe a tenth of itself to
/// that.
const NEAR_ROUNDING: f64 = 5.0 * f64::EPSILON;

/// A gap of this share of the numbers in a conflict may be the sum of their roundings, even after some
/// cancellation.
const HAIR: f64 = 1e-12;

/// Those for an optimum. There are none unless it is a fit.
pub fn of_fit(input: &Input, summary: &Summary, is_exact_input: bool) -> impl Iterator<Item = String> {
    let is_rounded = input.model.is_fit() && !is_exact_input;
    [is_rounded.then(|| dropped_digits(input, summary)).flatten(), change_of_sign(input)]
        .into_iter()
        .flatten()
}

fn dropped_digits(input: &Input, summary: &Summary) -> Option<String> {
    let rows = &input.rows;
    (rows.has_long_decimals && rows.len() > input.model.unknowns()).then_some(())?;
    let targets = (0..rows.len()).map(|row| input.weighting.target(rows, row));
    let sizes = targets.filter(|&(_, tolerance)| tolerance > 0.0).map(|(y, tolerance)| y.abs() / tolerance);
    let is_limited = summary.value? <= NEAR_ROUNDING * sizes.fold(0.0, f64::max);
    is_limited.then(|| {
        "warning: the numbers have more digits than f64 holds, and rounding them limits this fit; \
         --exact-input reads every digit"
            .into()
    })
}

fn change_of_sign(input: &Input) -> Option<String> {
    matches!(input.weighting, Weighting::Relative).then_some(())?;
    let rows = &input.rows;
    let [x, y] = [0, rows.width() - 1].map(|column| move |row: usize| rows.approximate(row, column));
    let [low, high] = rows.extent(rows.width() - 1);
    (low < 0.0 && high > 0.0).then_some(())?;
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by(|&left, &right| x(left).total_cmp(&x(right)));
    // Without a constant, the polynomial has a zero of its own at x = 0.
    let passes_through_zero = input.model.powers().is_some_and(|powers| !powers.contains(&0));
    let (&before, &after) = order.iter().zip(&order[1..]).find(|&(&before, &after)| {
        let are_opposite = y(before).min(y(after)) < 0.0 && y(before).max(y(after)) > 0.0;
        are_opposite && !(passes_through_zero && x(before) < 0.0 && x(after) > 0.0)
    })?;
    Some(format!(
        "warning: y changes sign between {unit} {} and {unit} {}, and near that zero the relative error has no bound; \
         add the point at which y is 0, or use --tolerance",
        rows.place(before),
        rows.place(after),
        unit = rows.unit
    ))
}

/// A warning if a problem that was read in floats may be feasible as it is spelt.
pub fn of_conflict(input: &Input, answer: &Answer) -> Option<String> {
    let Answer::Infeasible { loosening: Some(gap), .. } = *answer else { return None };
    let numbers = |constraint: Constraint| -> Vec<Number> {
        match constraint {
            Constraint::HalfPlane(index) => input.half_space(index).collect(),
            Constraint::Row(row) | Constraint::NegatedRow(row) => {
                let width = input.rows.width();
                (row * width..(row + 1) * width).map(|index| input.rows.numbers.get(index)).collect()
            }
        }
    };
    let numbers: Vec<Number> = answer.constraints().into_iter().flat_map(numbers).collect();
    let size = numbers.iter().map(|number| number.approximate().abs()).fold(0.0, f64::max);
    let was_rounded = |number: &Number| {
        as_printed(number.approximate()).is_none_or(|printed| !number.equals(&Number::Long(printed)))
    };
    (gap <= HAIR * size && numbers.iter().any(was_rounded)).then(|| {
        format!(
            "warning: this is infeasible by only {}, which rounding its decimals to f64 can cause; \
             --exact-input reads them as they are spelt",
            rough(gap)
        )
    })
}
