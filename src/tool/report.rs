//! Answers for people.

use exact_minmax::{Constraint, Pruning, Statistics, Tier};
use serde_json::{Value, json};

use crate::equation::{equation, rate};
use crate::input::{Input, symbol};
use crate::read::{Number, Quantity, counted, quoted};
use crate::saved::{Answer, Exact, Stored};
use crate::stored::{declarations, is_poor};
use crate::summary::Summary;
use crate::weighting::Weighting;

/// Exact forms longer than this are left to `--json`.
const SHORT: usize = 40;

pub fn float(value: Option<f64>) -> String {
    value.map_or("past the range of f64".into(), |value| format!("{value:?}"))
}

pub fn number(rounded: Option<f64>, exact: Option<&Exact>) -> String {
    let shown = float(rounded);
    // Four bits make more than a digit, and writing out a long fraction takes time.
    let may_be_short =
        |Exact(value): &&Exact| value.numer().bits() + value.denom().bits() <= 4 * SHORT as u64;
    match exact.filter(may_be_short).map(|exact| exact.0.to_string()) {
        Some(fraction) if fraction.len() <= SHORT && shown != format!("{fraction}.0") => {
            format!("{shown}  (exactly {fraction})")
        }
        _ => shown,
    }
}

pub fn aligned(heading: &str, entries: &[(impl AsRef<str>, String)]) -> String {
    let width = entries.iter().map(|(label, _)| label.as_ref().chars().count()).max().unwrap_or(0);
    entries.iter().fold(format!("{heading}\n"), |text, (label, value)| {
        text + &format!("  {:width$}  {value}\n", label.as_ref())
    })
}

fn named(constraints: &[Constraint], input: &Input) -> String {
    // The objective of a program is always among them.
    let is_shown =
        |constraint: &&Constraint| input.program.is_none() || matches!(constraint, Constraint::HalfPlane(_));
    constraints
        .iter()
        .filter(is_shown)
        .map(|&constraint| input.describe(constraint))
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn optimum(summary: &Summary, input: &Input) -> String {
    let unknowns = &input.unknowns;
    let is_fit = input.model.is_fit();
    let mut entries = Vec::new();
    if let Some(coefficients) = summary.point.iter().copied().collect::<Option<Vec<f64>>>().filter(|_| is_fit)
    {
        let equation = equation(input, &coefficients, |float| Number::Float(float).to_string());
        entries.push(("equation", equation + &time_scale(input)));
    }
    for (index, name) in unknowns.iter().enumerate() {
        let exact = summary.exact_point.get(index);
        entries.push((name, number(summary.point[index], exact)));
        let rate = exact.and_then(|exact| rate(input, index, exact));
        entries.extend(rate.map(|(rate, unit)| ("  that is", format!("{rate:?} per {unit}"))));
    }
    let label = if is_fit { "largest error" } else { "value" };
    entries.push((label, number(summary.value, summary.exact_value.as_ref())));
    if let Some(bound) = summary.error_bound {
        entries.push(("error bound", format!("{bound:?}  (holds for the coefficients as printed)")));
    }
    if is_fit {
        let y = symbol(&input.rows.names[input.rows.width() - 1]);
        entries.push(("errors are", meaning_of_errors(&input.weighting, &y)));
        entries.extend(verdict(&input.weighting, summary.is_at_most_one()));
    }
    let deciding = if is_fit && summary.is_zero() {
        "every point: each is exactly on the fit".into()
    } else {
        named(&summary.deciding, input)
    };
    entries.extend((!deciding.is_empty()).then_some(("decided by", deciding)));
    if !summary.is_unique {
        entries.push(("not unique", format!("this one has the smallest |{}|", unknowns.join("|, then |"))));
    }
    aligned(&heading(input), &entries)
}

pub fn answer(answer: &Answer, input: &Input) -> String {
    let tuple = |floats: &[Option<f64>]| {
        format!("({})", floats.iter().map(|&value| float(value)).collect::<Vec<_>>().join(", "))
    };
    match answer {
        Answer::Optimal { .. } => {
            Summary::of(answer).map(|summary| optimum(&summary, input)).unwrap_or_default()
        }
        Answer::Unbounded { point, direction, .. } => aligned(
            &format!("unbounded: the value {} without end", input.improves()),
            &[
                ("unknowns", format!("({})", input.unknowns.join(", "))),
                ("from", tuple(point)),
                ("in direction", tuple(direction)),
            ],
        ),
        Answer::Infeasible { loosening, exact, .. } => aligned(
            "infeasible: no point satisfies all the constraints",
            &[
                ("in conflict", named(&answer.constraints(), input)),
                ("feasible if all are loosened by", number(*loosening, Some(&exact.loosening))),
            ],
        ),
    }
}

/// Those of a program's optimum, if it has any.
pub fn prices(answer: &Answer, input: &Input) -> Option<String> {
    let prices = input.program.as_ref()?.prices(answer);
    let entry = |(index, price): &(usize, Exact)| {
        (input.describe(Constraint::HalfPlane(*index)), number(price.rounded(), Some(price)))
    };
    let entries: Vec<_> = prices.iter().map(entry).collect();
    let heading = "prices: the change in the value for one more on the right side (zero for all others)";
    (!entries.is_empty()).then(|| aligned(heading, &entries))
}

fn meaning_of_errors(weighting: &Weighting, y: &str) -> String {
    match weighting {
        Weighting::Absolute => format!("vertical (in {y} alone), not perpendicular"),
        Weighting::Relative => format!("relative: {}", weighting.formula(y)),
        Weighting::Tolerances(..) => format!("in tolerances: {}", weighting.formula(y)),
        Weighting::Intervals(_) => format!("in half-widths: {}", weighting.formula(y)),
    }
}

/// Whether every tolerance or interval is met, if there are any.
fn verdict(weighting: &Weighting, is_met: bool) -> Option<(&'static str, String)> {
    let label = match weighting {
        Weighting::Absolute | Weighting::Relative => return None,
        Weighting::Tolerances(..) => "tolerances",
        Weighting::Intervals(_) => "intervals",
    };
    Some((label, if is_met { "all are met" } else { "not all are met" }.into()))
}

/// Coefficients that fit a number format, ready to paste.
pub fn stored(stored: &Stored, summary: &Summary, input: &Input) -> String {
    let [rust, c] = declarations(stored);
    let mut entries = vec![
        ("equation", equation(input, &stored.point, |float| Number::Float(float).to_string())),
        ("error bound", format!("{}  (at the given points, evaluated exactly)", float(stored.error_bound))),
    ];
    entries.extend(verdict(&input.weighting, stored.error_bound.is_some_and(|bound| bound <= 1.0)));
    entries.extend([("in Rust", rust), ("in C", c)]);
    let quality = if is_poor(stored, summary, input) { "the best found" } else { "good" };
    aligned(
        &format!("stored as {}: these coefficients are {quality}, but not proven best", stored.format),
        &entries,
    )
}

fn heading(input: &Input) -> String {
    let names: Vec<String> = input.rows.names.iter().map(|name| quoted(name)).collect();
    match names.split_last().filter(|_| input.model.is_fit()) {
        Some((y, x)) => {
            let noun = input.model.noun();
            let points = counted(input.rows.len(), "point");
            format!("optimal: the minimax {noun} of {y} against {}, through {points}", x.join(", "))
        }
        None if input.maximizes() => "optimal: a maximum".into(),
        None if input.program.is_some() => "optimal: a minimum".into(),
        None => "optimal".into(),
    }
}

/// The unit of the columns that were dates or times, for the end of an equation.
fn time_scale(input: &Input) -> String {
    let scale = |(name, quantity): (&String, &Quantity)| match quantity {
        Quantity::Number => None,
        Quantity::Date => Some(format!("{} in Unix seconds", symbol(name))),
        Quantity::TimeOfDay => Some(format!("{} in seconds after midnight", symbol(name))),
    };
    let scales: Vec<String> = input.rows.names.iter().zip(&input.rows.quantities).filter_map(scale).collect();
    if scales.is_empty() { String::new() } else { format!("  ({})", scales.join(", ")) }
}

/// How many rows were discarded, and why.
pub fn pruning(pruning: &Pruning, input: &Input) -> String {
    let kept = format!("kept {} of {}", pruning.kept().len(), counted(input.rows.len(), "row"));
    let reasons = [
        (pruning.behind(), "with a, b and c all smaller than in that row"),
        (pruning.too_steep(), "with a and b larger than in that row, but each by less than c is smaller"),
        (pruning.dominated(), "with other slopes"),
    ];
    let list: String = reasons
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, reason)| format!("\n  {} {reason}", counted(*count, "row")))
        .collect();
    let size = if input.absolute { "|c|" } else { "c" };
    if list.is_empty() {
        kept
    } else {
        format!(
            "{kept}; discarded those that are nowhere in the domain above the row with the largest \
             {size}:{list}"
        )
    }
}

/// Decisions by tier, after the scans and the rows pruned if there was a solve.
pub struct Counts(Vec<(String, u64)>);

impl Counts {
    pub fn of_tiers(decisions: impl Fn(Tier) -> u64) -> Self {
        Self(Tier::ALL.iter().map(|&tier| (format!("decided by {tier}"), decisions(tier))).collect())
    }

    pub fn of_solve(statistics: &Statistics) -> Self {
        let passes = [("scans".into(), statistics.scans()), ("rows pruned".into(), statistics.rows_pruned())];
        Self(passes.into_iter().chain(Self::of_tiers(|tier| statistics.decisions(tier)).0).collect())
    }

    pub fn text(&self) -> String {
        aligned(
            "statistics",
            &self.0.iter().map(|(label, count)| (label.as_str(), count.to_string())).collect::<Vec<_>>(),
        )
    }

    pub fn json(&self) -> Value {
        self.0.iter().map(|(label, count)| (label.replace([' ', '-'], "_"), json!(count))).collect()
    }
}
