//! Answers for people.

use exact_minmax::{Statistics, Tier};
use serde_json::{Value, json};

use crate::input::Input;
use crate::read::{Number, counted};
use crate::saved::{Answer, Exact, SavedTerm};

/// Exact forms longer than this are left to `--json`.
const SHORT: usize = 40;

fn float(value: Option<f64>) -> String {
    value.map_or("past the range of f64".into(), |value| value.show())
}

fn number(rounded: Option<f64>, exact: &Exact) -> String {
    let (shown, fraction) = (float(rounded), exact.0.to_string());
    if fraction.len() > SHORT || shown == format!("{fraction}.0") {
        shown
    } else {
        format!("{shown}  (exactly {fraction})")
    }
}

fn aligned(heading: &str, entries: &[(&str, String)]) -> String {
    let width = entries.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
    entries
        .iter()
        .fold(format!("{heading}\n"), |text, (label, value)| text + &format!("  {label:width$}  {value}\n"))
}

pub fn answer<T: Number>(answer: &Answer, input: &Input<T>) -> String {
    let named = |terms: &[SavedTerm]| {
        terms.iter().map(|term| input.describe(term.term().constraint)).collect::<Vec<_>>().join(", ")
    };
    let tuple = |floats: &[Option<f64>]| {
        format!("({})", floats.iter().map(|&value| float(value)).collect::<Vec<_>>().join(", "))
    };
    match answer {
        Answer::Optimal { point, value, unique, error_bound, exact, certificate } => {
            let coordinates = input.unknowns().iter().zip(point.iter().zip(&exact.point));
            let mut entries: Vec<_> =
                coordinates.map(|(&name, (&rounded, exact))| (name, number(rounded, exact))).collect();
            entries
                .push((if input.is_fit { "largest error" } else { "value" }, number(*value, &exact.value)));
            entries.extend(error_bound.map(|bound| {
                ("error bound", format!("{}  (holds for the coefficients as printed)", bound.show()))
            }));
            entries.push(("decided by", named(&certificate.support)));
            if !unique {
                entries.push((
                    "not unique",
                    format!("this one has the smallest |{}|", input.unknowns().join("|, then |")),
                ));
            }
            let [x, y, ..] = &input.rows.names[..] else { return String::new() };
            let [x, y] = [x, y].map(|name| crate::read::quoted(name));
            let fit = format!(
                "optimal: the minimax line of {y} against {x}, through {}",
                counted(input.rows.len(), "point")
            );
            aligned(if input.is_fit { &fit } else { "optimal" }, &entries)
        }
        Answer::Unbounded { point, direction, .. } => aligned(
            "unbounded: the value falls without end",
            &[("from", tuple(point)), ("in direction", tuple(direction))],
        ),
        Answer::Infeasible { loosening, exact, certificate } => aligned(
            "infeasible: no point satisfies all the half-planes",
            &[
                ("in conflict", named(&certificate.conflict)),
                ("feasible if all are loosened by", number(*loosening, &exact.loosening)),
            ],
        ),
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
        self.0.iter().map(|(label, count)| (label.replace(' ', "_"), json!(count))).collect()
    }
}
