//! What the names of the columns say: the names of the unknowns, and signs that a table is meant otherwise
//! than it is read.

use crate::arguments::Source;
use crate::model::Model;
use crate::read::{NO_CONSTANT, Order, Quantity, Table, quoted};

const CONSTANTS: [&str; 6] = ["const", "constant", "intercept", "offset", "bias", "1"];
const RIGHT_SIDES: [&str; 18] = [
    "rhs",
    "right",
    "righthandside",
    "rightside",
    "limit",
    "bound",
    "capacity",
    "available",
    "budget",
    "max",
    "maximum",
    "min",
    "minimum",
    "supply",
    "demand",
    "stock",
    "requirement",
    "rhsvalue",
];
const INDICES: [&str; 9] = ["unnamed0", "index", "idx", "id", "row", "rowid", "no", "nr", ""];
/// Fewer rows that count up are as likely to be slopes.
const COUNTING_ROWS: usize = 6;

fn is_among(words: &[&str], name: &str) -> bool {
    let letters: String = name.chars().filter(|letter| letter.is_alphanumeric()).collect();
    words.contains(&letters.to_lowercase().as_str())
}

/// Whether a last column of this name is plainly the constant, or stands in its place.
fn is_constant(name: &str) -> bool {
    [&CONSTANTS[..], &RIGHT_SIDES, &["b", "c"]].iter().any(|words| is_among(words, name))
}

fn are_alike(left: &str, right: &str) -> bool {
    left.to_lowercase() == right.to_lowercase()
}

fn listed(names: &[String]) -> String {
    names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}

/// Whether a header names the numbers of a row, as `a,b,c` does in a·x + b·y + c, and not the unknowns.
fn names_coefficients(names: &[String]) -> bool {
    let is_letter = |letter: char| names.iter().any(|name| are_alike(name, &letter.to_string()));
    ('a'..='z').take(names.len()).all(is_letter)
        || names.iter().any(|name| are_alike(name, "slope"))
        || names == ["m", "b"]
}

/// The names that the header of a table of rows or of constraints gives the unknowns.
pub fn unknowns(table: &Table) -> Option<Vec<String>> {
    let (_, names) = table.header().filter(|names| !names_coefficients(names))?.split_last()?;
    let are_distinct = (0..names.len()).all(|place| !names[..place].contains(&names[place]));
    are_distinct.then(|| names.to_vec())
}

/// Warnings where the names of the main table's columns, or a flag, suggest another reading than the one
/// taken.
pub fn doubts(rows: &Table, model: &Model, source: &Source) -> Vec<String> {
    let is_chosen = !source.columns.is_empty();
    let mut doubts = Vec::new();
    let mut sorted: Vec<String> = rows.names.iter().map(|name| name.to_lowercase()).collect();
    let names = sorted.join(",");
    sorted.sort_unstable();
    let usual = if model.is_fit() { "x,y" } else { "a,b,c" };
    if !is_chosen && usual.starts_with(&sorted.join(",")) && !usual.starts_with(&names) {
        doubts.push(format!(
            "the columns {names} are taken in that order; for the usual one give --columns {}",
            sorted.join(",")
        ));
    }
    if model.is_fit() && !is_chosen && rows.quantities == [Quantity::Number, Quantity::Date] {
        let doubt = "the dates come last, so they are what is fitted; to fit against them, name them first in --columns";
        doubts.push(doubt.into());
    }
    if let Some(order) = source.dates.filter(|&order| order != Order::None)
        && !rows.quantities.contains(&Quantity::Date)
    {
        doubts.push(format!(
            "--dates {} is given, but no column in use holds dates in that order",
            order.flag()
        ));
    }
    if !model.is_fit() {
        doubts.extend(
            index(rows).filter(|_| !is_chosen).map(|doubt| doubt + "; choose the others with --columns"),
        );
        doubts.extend(last_column(rows, "each row is a linear function"));
    }
    doubts
}

/// A doubt if the first column only numbers the rows.
fn index(table: &Table) -> Option<String> {
    let is_named = table.sources[0].1;
    let has_index_name = match is_named {
        true => is_among(&INDICES, &table.names[0]),
        false => table.sources[1..].iter().any(|&(_, is_named)| is_named),
    };
    let counts_from =
        |first: u32| table.column(0).zip(first..).all(|(value, count)| value == f64::from(count));
    let may_count =
        table.width() > 2 && table.len() >= COUNTING_ROWS && !is_among(&["a", "x"], &table.names[0]);
    (has_index_name || (may_count && (counts_from(0) || counts_from(1)))).then(|| {
        format!("{} may only number the rows, but is taken as a coefficient", quoted(&table.names[0]))
    })
}

/// A doubt if the last column does not seem to be the constant. `rule` says what a row means.
fn last_column(table: &Table, rule: &str) -> Option<String> {
    let names = table.header()?;
    let (last, others) = names.split_last()?;
    let stem = |name: &str| name.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_lowercase();
    let is_unknown = others.iter().all(|other| stem(other) == stem(last))
        || (table.len() == 1 && names.iter().all(|name| is_among(&["x", "y", "z"], name)));
    let is_misplaced = |name: &&String| is_among(&["const", "constant", "rhs"], name);
    // As in A·x ≤ b, but not as in a·x + b.
    let is_b_of_a_system =
        are_alike(last, "b") && others.len() > 1 && !others.iter().any(|name| are_alike(name, "a"));
    if let Some(misplaced) = others.iter().find(is_misplaced) {
        Some(format!(
            "{} is taken as a coefficient, since the constant comes last; reorder the columns",
            quoted(misplaced)
        ))
    } else if is_among(&RIGHT_SIDES, last) || is_b_of_a_system {
        Some(format!(
            "{} is added as a constant, since {rule}; if it holds right-hand sides, change their signs, \
             or write the program as an .lp file",
            quoted(last)
        ))
    } else {
        is_unknown.then(|| format!("{} is taken as the constant{NO_CONSTANT}", quoted(last)))
    }
}

/// Warnings about a table of constraints, whose columns have been put in the order of the main table's if
/// their names allow. It is an error if the constraints have a constant that the cost lacks.
pub fn doubts_of_constraints(
    constraints: &Table,
    rows: &Table,
    model: &Model,
) -> Result<Vec<String>, String> {
    let mut doubts = Vec::from_iter(
        index(constraints).map(|doubt| doubt + "; remove it, as --columns is for the main file"),
    );
    doubts.extend(last_column(constraints, "each constraint says that its row is at most zero"));
    if model.is_fit() {
        return Ok(doubts);
    }
    // A column that the main file has too, such as one of labels, is left out of both.
    let is_shared = |name: &&String| rows.unused.iter().any(|other| are_alike(name, other));
    let unused: Vec<String> = constraints.unused.iter().filter(|name| !is_shared(name)).cloned().collect();
    if !unused.is_empty() {
        let may_lack_constant = unused.len() == 1 && !is_constant(&rows.names[rows.width() - 1]);
        let advice = if may_lack_constant { NO_CONSTANT } else { "; remove such columns" };
        return Err(format!("no unknown is named {}{advice}", listed(&unused)));
    }
    let last = rows.width() - 1;
    match (rows.header(), constraints.header()) {
        (Some(wanted), Some(found)) => {
            let agrees = |column: usize| {
                are_alike(&wanted[column], &found[column])
                    || (column == last && is_constant(&wanted[last]) && is_constant(&found[last]))
            };
            if !(0..=last).all(agrees) {
                doubts.push(format!(
                    "the names differ from those of the main file, so {} are taken for {}; give both files the same names",
                    listed(found),
                    listed(wanted)
                ));
            }
        }
        _ if !rows.sources.is_sorted() => doubts.push(format!(
            "--columns reorders the main file, and the columns here are taken in its new order, {}; \
             give both files a header to match them by name",
            listed(&rows.names)
        )),
        _ => {}
    }
    Ok(doubts)
}

/// Puts the columns of constraints on a fit in the order of its coefficients, if a header names each: as the
/// answer does, or by what it multiplies, such as `x^2`. Otherwise a header gives a warning.
pub fn match_coefficients(
    constraints: &mut Table,
    unknowns: &[String],
    factors: &[Option<String>],
) -> Option<String> {
    let header = constraints.header()?;
    let column = |(unknown, factor): (&String, &Option<String>)| {
        let names_it = |name: &String| {
            are_alike(name, unknown)
                || factor.as_ref().map_or(is_among(&CONSTANTS, name), |factor| are_alike(name, factor))
        };
        header[..unknowns.len()].iter().position(names_it)
    };
    let mut order: Vec<usize> = unknowns.iter().zip(factors).filter_map(column).collect();
    if (0..unknowns.len()).all(|column| order.contains(&column)) {
        order.push(unknowns.len());
        constraints.reorder(&order);
        return None;
    }
    let is_in_letters = header.iter().zip('a'..).all(|(name, letter)| are_alike(name, &letter.to_string()));
    (!is_in_letters).then(|| {
        format!(
            "the names {} are taken for {}, and then the constant; use those to match them by name",
            listed(header),
            listed(unknowns)
        )
    })
}
