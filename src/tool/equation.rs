//! A fit in the user's own terms: its equation, its rates in everyday units, and what rounding costs.

use crate::input::{Input, symbol};
use crate::model::Model;
use crate::origin::suggestion;
use crate::read::{Number, Quantity};
use crate::saved::Exact;

/// The longest first. A year is Julian.
const TIME_UNITS: [(&str, i32); 4] =
    [("year of 365.25 days", 31_557_600), ("day", 86_400), ("hour", 3600), ("minute", 60)];

/// "y = 2*x^2 - 0.5*x + 1", with the coefficients as `show` writes them.
pub fn equation(input: &Input, coefficients: &[f64], show: fn(f64) -> String) -> String {
    let factors = input.model.factors(&input.variables());
    let mut text = format!("{} =", symbol(&input.rows.names[input.rows.width() - 1]));
    for (index, (&coefficient, factor)) in coefficients.iter().zip(factors).enumerate() {
        let factor = factor.map_or(String::new(), |factor| format!("*{factor}"));
        let sign = [[" ", " -"], [" + ", " - "]][index.min(1)][usize::from(coefficient < 0.0)];
        text += &format!("{sign}{}{factor}", show(coefficient.abs()));
    }
    text
}

/// If this coefficient is a rate per second, the same in the longest unit that its column spans.
pub fn rate(input: &Input, index: usize, coefficient: &Exact) -> Option<(f64, &'static str)> {
    let is_slope =
        matches!(input.model, Model::LINE | Model::Linear { .. }) && index + 1 < input.model.unknowns();
    if !is_slope || input.rows.quantities[index] == Quantity::Number {
        return None;
    }
    let [first, last] = input.rows.extent(index);
    let (unit, seconds) = TIME_UNITS
        .into_iter()
        .find(|&(_, seconds)| last - first >= f64::from(seconds))
        .unwrap_or(("second", 1));
    Some((Exact(&coefficient.0 * exact_minmax::BigInt::from(seconds)).rounded()?, unit))
}

/// An error to three digits.
pub fn rough(error: f64) -> Number {
    Number::Float(format!("{error:.2e}").parse().unwrap_or(error))
}

/// An origin in the middle of data that is far from zero, if the model stays the same about it.
pub fn helpful_origin(input: &Input) -> Option<String> {
    suggestion(&input.rows).filter(|_| input.origin.is_empty() && !matches!(input.model, Model::Powers(_)))
}

/// A warning if the printed coefficients fit much worse than the exact ones, whose error is `error`.
pub fn rounding_warning(input: &Input, error: f64, bound: Option<f64>) -> Option<String> {
    // Where the exact error is about zero, a bound many times that may still be nothing beside y.
    let [low, high] = input.rows.extent(input.rows.width() - 1);
    let slack =
        if input.weighting.is_absolute() { 1e-8 * (high - low) + 1e-13 * high.max(-low) } else { 1e-13 };
    let effect = match bound {
        Some(bound) if bound <= 1.1 * error + slack => return None,
        Some(bound) => format!("err by about {}, where the exact ones err by {}", rough(bound), rough(error)),
        None if input.weighting.is_absolute() => "are past the range of f64, or their errors are".into(),
        None => "miss a point of tolerance zero, or are past the range of f64".into(),
    };
    // Another origin would make chosen powers another model.
    let is_movable = !matches!(input.model, Model::Powers(_));
    let remedy = match helpful_origin(input) {
        _ if !is_movable || (bound.is_none() && !input.weighting.is_absolute()) => {
            "use the exact ones of --json, or give --coefficients f64".into()
        }
        Some(origin) => format!("give --origin {origin} to fit around the middle of the data"),
        None => "use the exact ones of --json, or an --origin in the middle of the data".into(),
    };
    Some(format!("warning: rounding spoils this fit: the coefficients as printed {effect}; {remedy}"))
}
