//! Warnings about names that the LP format allows, but that were likely meant as something else.

use crate::read::{is_among, quoted};

const FUNCTIONS: [&str; 16] = [
    "abs", "ceil", "cos", "exp", "floor", "ln", "log", "log10", "log2", "max", "min", "pow", "sin", "sqrt",
    "sum", "tan",
];

/// The warning for a new unknown, if its name alone gives cause for one.
pub(super) fn of_name(name: &str, line: usize) -> Option<String> {
    let is_amount =
        name.strip_prefix('$').is_some_and(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()));
    let is_outside_brackets =
        |letter: char| name.split(['(', '[', '{']).take(1).any(|head| head.contains(letter));
    let is_call = name.split_once('(').is_some_and(|(head, _)| is_among(head, &FUNCTIONS));
    // Subscripts are indices, but a fraction or a superscript is likely a factor or a power.
    let is_number = |letter: char| letter.is_numeric() && !matches!(letter, '0'..='9' | '₀'..='₉');
    let advice = if is_call || is_outside_brackets('/') {
        "; the format has no functions and no division"
    } else if is_amount
        || name.contains(is_number)
        || is_outside_brackets(',')
        || name.eq_ignore_ascii_case("nan")
    {
        ""
    } else {
        return None;
    };
    Some(format!("warning: line {line}: {} is taken as the name of one unknown{advice}", quoted(name)))
}

/// Why an unknown may be a unit, and why it may be the name of the objective.
pub(super) const ON_THE_RIGHT: &str = "stands only on right sides";
pub(super) const AFTER_THE_SENSE: &str =
    "is in no constraint; if it names the objective, put a colon after it";

/// The warning for an unknown that no ordinary use has cleared.
pub(super) fn of_suspect(name: &str, line: usize, reason: &str) -> String {
    format!("warning: line {line}: {} is taken as an unknown, though it {reason}", quoted(name))
}
