//! Noticing where the plain reading of a file may not be what its author meant.

use super::cells::Delimiter;
use super::columns::{Choice, Columns};
use super::date::{Form, USUAL_YEARS, Written};
use super::kind::{is_missing, is_number};
use super::lines::Line;
use super::spelling::{Mark, Spelling, all_digits, parse};
use super::vote::has_spaced_groups;
use super::{is_among, mostly, quoted};

const LABEL_HEADS: [&str; 11] =
    ["country", "country name", "region", "state", "city", "name", "id", "item", "sample", "label", "year"];
/// The words for sums, for averages, and for other statistics.
const SUMMARIES: [&[&str]; 3] = [
    &["total", "totals", "subtotal", "sum", "sums", "summe", "gesamt", "insgesamt", "totale", "totaal"],
    &["mean", "means", "average", "averages", "avg", "median", "mittelwert", "moyenne"],
    &["overall", "minimum", "maximum", "std", "stdev", "stddev"],
];

fn column(rows: &[Vec<String>], column: usize) -> impl Iterator<Item = &str> + Clone {
    rows.iter().filter_map(move |row| row.get(column)).map(String::as_str).filter(|cell| !is_missing(cell))
}

/// Whether the first row may be a header of numbers. `has_names` says that a header stands above it.
pub fn may_be_header(rows: &[Vec<String>], has_names: bool) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let value = |cell: &str| parse(cell, false).ok().map(|(number, _)| number.approximate());
    let (places, values): (Vec<usize>, Vec<f64>) =
        first.iter().enumerate().filter_map(|(place, cell)| Some((place, value(cell)?))).unzip();
    let is_in_order =
        values.is_sorted_by(|left, right| left < right) || values.is_sorted_by(|left, right| left > right);
    if rest.is_empty() || values.len() < 2 || !is_in_order {
        return false;
    }
    let is_year = |cell: &str| cell.parse().is_ok_and(|year| USUAL_YEARS.contains(&year));
    let are_years = places.iter().all(|&place| is_year(&first[place]));
    if are_years && places.iter().any(|&place| !mostly(column(rest, place), is_year)) {
        return true;
    }
    // pandas heads unnamed columns 0, 1, 2, which is also a good row. Floats in all others give it away.
    let counts_up = places.iter().zip(0..).all(|(&place, index)| first[place] == index.to_string());
    let are_floats = || places[1..].iter().all(|&place| column(rest, place).all(|cell| cell.contains('.')));
    let heads_labels = (first[0].is_empty() || is_among(&first[0], &LABEL_HEADS))
        && rest.iter().all(|row| row.first().is_some_and(|label| !label.is_empty()));
    // Wavelengths or doses stand far from all that is measured under them.
    let stands_apart = |(&place, &head): (&usize, &f64)| {
        let below = column(rest, place).filter_map(value);
        let low = below.clone().fold(f64::INFINITY, f64::min);
        let high = below.fold(f64::NEG_INFINITY, f64::max);
        low < high && head != 0.0 && (low - head).max(head - high) > 10.0 * (high - low)
    };
    !has_names
        && ((counts_up && are_floats())
            || heads_labels
            || (rest.len() > 2 && places.iter().zip(&values).all(stands_apart)))
}

/// Whether the first row is `(1)`, `(2)` and so on, as stands over the columns of printed tables.
pub fn numbers_the_columns(rows: &[Vec<String>]) -> bool {
    let [first, _, ..] = rows else { return false };
    let numbered = first.iter().skip_while(|cell| !cell.starts_with('('));
    numbered.clone().count() > 1 && numbered.zip(1..).all(|(cell, number)| *cell == format!("({number})"))
}

/// Whether rows like `1 234,5` could as well be cut at the spaces as at the commas.
pub fn may_be_spaced(lines: &[&Line], rows: &[Vec<String>]) -> bool {
    let is_row = |line: &&Line| {
        let cells = Delimiter::Space.texts(line);
        cells.len() > 1 && cells.iter().all(|cell| is_number(cell))
    };
    rows.iter().flatten().any(|cell| has_spaced_groups(cell)) && lines.iter().all(is_row)
}

/// Whether a cell is like "Total", "Grand total" or "Mean of all".
#[inline]
pub fn is_summary_label(cell: &[u8]) -> bool {
    let is_summary = |word: &[u8]| SUMMARIES.iter().any(|words| is_among(word, words));
    let mut words = cell.split(|byte| !byte.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    // These are also names, and parts of other labels.
    let is_whole = is_among(cell, &["min", "max", "count"]);
    let may_be_number = cell.first().is_some_and(|first| !first.is_ascii_alphabetic())
        && cell.last().is_some_and(u8::is_ascii_digit);
    is_whole
        || (!may_be_number
            && cell.len() <= 40
            && words.next().into_iter().chain(words.next_back()).any(is_summary))
}

/// A warning if the column after the chosen dates holds their times of day or their time zone, or if any
/// other holds AM and PM.
pub fn rest_of_date(chosen: &[Choice], others: &[usize], rows: &[Vec<String>]) -> Option<String> {
    let holds = |place: usize, test: fn(Written) -> bool| {
        mostly(column(rows, place), |cell| Written::new(cell).is_some_and(test))
    };
    let is_zone = |cell: &str| {
        (3..=4).contains(&cell.len())
            && cell.ends_with('T')
            && cell != "GMT"
            && cell.bytes().all(|byte| byte.is_ascii_uppercase())
    };
    let is_half_day = |cell: &str| is_among(cell.replace(['.', ' '], ""), &["am", "pm"]);
    let has_bare_clock = |choice: &&Choice| {
        let is_bare =
            |text: &str| Written::new(text).and_then(|date| date.clock).is_some_and(|clock| clock.is_bare());
        mostly(choice.texts(rows), |text| is_bare(&text))
    };
    if let Some(half) = others.iter().find(|&&other| mostly(column(rows, other), is_half_day))
        && let Some(choice) = chosen.iter().find(has_bare_clock)
    {
        let parts: Vec<String> =
            choice.cells.iter().chain([half]).map(|part| (part + 1).to_string()).collect();
        return Some(format!(
            "warning: AM and PM in column {} are left out; to add them to the times, write {} in --columns",
            half + 1,
            parts.join("+")
        ));
    }
    let mut lasts =
        chosen.iter().filter_map(|choice| choice.cells.last()).filter(|&last| others.contains(&(last + 1)));
    lasts.find_map(|&last| {
        let (own, next) = (last + 1, last + 2);
        if holds(last, |date| date.clock.is_none()) && holds(last + 1, |time| time.form == Form::Absent) {
            return Some(format!(
                "warning: the times of day in column {next} are left out; \
                 to add them to the dates, write {own}+{next} in --columns"
            ));
        }
        let is_local = holds(last, |date| date.clock.is_some_and(|clock| clock.offset.is_none()));
        (is_local && mostly(column(rows, last + 1), is_zone)).then(|| {
            format!(
                "warning: column {next} may name time zones, but the times are taken as UTC; \
                 write each offset, such as -05:00, after its time"
            )
        })
    })
}

/// A warning if the column that is joined to a year is read as its month, but is named as something else.
pub fn misjoined(chosen: &[Choice], columns: &Columns, rows: &[Vec<String>]) -> Option<String> {
    chosen.iter().find_map(|choice| {
        let [first, second, ..] = choice.cells[..] else { return None };
        let follows_year = mostly(column(rows, first), |cell| cell.len() == 4 && all_digits(cell));
        // The word for a month starts so in most languages of Europe.
        let is_month = |name: &&str| name.starts_with(['m', 'M']) || name.to_lowercase().contains("mon");
        let name = columns.name(second).filter(|name| !is_month(name))?;
        (follows_year && mostly(column(rows, second), all_digits)).then(|| {
            format!(
                "warning: column {} is read as months, since it follows the year; \
                 if it holds quarters, weeks or days, write dates like 2024-12-31",
                quoted(name)
            )
        })
    })
}

/// The decimal mark that these columns show, if they show just one.
pub fn decimal_mark_in(columns: &[usize], rows: &[Vec<String>]) -> Option<Mark> {
    let numeric = columns
        .iter()
        .map(|&place| column(rows, place))
        .filter(|cells| cells.clone().all(|cell| Spelling::new(cell).is_some()));
    let spellings = numeric.flatten().filter_map(Spelling::new);
    let mut marks = spellings.filter(|spelling| !spelling.is_ambiguous).filter_map(|spelling| spelling.mark);
    marks.next().filter(|&first| marks.all(|mark| mark == first))
}
