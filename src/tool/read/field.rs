//! Reading the cells of one chosen column, as numbers or as dates.

use super::calendar::Calendar;
use super::cells::Cell;
use super::columns::Choice;
use super::date::Order;
use super::kind::{INFINITE, Kind, is_infinity, is_value, looks_numeric};
use super::marks::Marks;
use super::numbers::Number;
use super::spelling::{GROUP_SEPARATORS, Spelling, is_long_decimal};
use super::table::{Quantity, Table, Tally};
use super::{Options, mostly, quoted};

enum Reading {
    /// All cells so far were missing.
    Undecided,
    /// With the first cell's currency or percent sign, and its place.
    Numbers(Option<(String, String)>),
    Dates(Box<Calendar>),
}

pub struct Field {
    pub choice: Choice,
    /// Whether the column is known to hold numbers with no unit, which can be read quickly.
    pub is_plain: bool,
    /// Whether most of its first cells are neither numbers nor dates.
    pub is_text: bool,
    has_long_decimals: bool,
    reading: Reading,
    bracketed: Tally,
}

impl Field {
    /// `rows` are the first rows of the file.
    pub fn new(choice: Choice, rows: &[Vec<String>], options: &Options<'_>, notes: &mut Vec<String>) -> Self {
        let sample = choice.texts(rows);
        let is_text = sample.len() > 1 && !mostly(&sample, |cell| is_value(cell));
        let mut field = Self {
            choice,
            is_plain: false,
            is_text,
            has_long_decimals: sample.iter().any(|cell| is_long_decimal(cell)),
            reading: Reading::Undecided,
            bracketed: Tally::default(),
        };
        field.decide(&sample, options, notes);
        field
    }

    fn decide(&mut self, sample: &[String], options: &Options<'_>, notes: &mut Vec<String>) {
        if !sample.is_empty() {
            let calendar = Calendar::for_column(&self.choice.title(), sample, options, notes);
            self.reading = calendar.map_or(Reading::Numbers(None), |dates| Reading::Dates(Box::new(dates)));
        }
    }

    /// The number of a cell that is not missing, and whether it was rounded. A fault lacks the place.
    pub fn read(
        &mut self,
        cell: &Cell<'_>,
        marks: &mut Marks,
        options: &Options<'_>,
        notes: &mut Vec<String>,
    ) -> Result<(Number, bool), String> {
        let first = match &mut self.reading {
            Reading::Undecided => {
                self.decide(&[cell.text.to_owned()], options, notes);
                return self.read(cell, marks, options, notes);
            }
            Reading::Dates(_) if is_too_narrow(cell.text) => return Err(NARROW_CELL.into()),
            Reading::Dates(calendar) => return calendar.read(cell),
            Reading::Numbers(first) => first,
        };
        let spelling = Spelling::new(cell.text).ok_or_else(|| complaint(cell.text, self.is_text, options))?;
        let (unit, source) = first.get_or_insert_with(|| (spelling.unit.to_owned(), (cell.place)()));
        if unit != spelling.unit {
            return Err(format!(
                "differs from {source} in its currency or percent sign; give the whole column one unit"
            ));
        }
        self.is_plain = unit.is_empty() && self.choice.cells.len() == 1;
        if spelling.is_bracketed {
            self.bracketed.add(cell.place);
        }
        marks.see(&spelling, cell)?;
        spelling.number(options.exact)
    }

    /// Whether it holds times of day with neither AM or PM nor an offset.
    pub fn has_bare_clock(&self) -> bool {
        matches!(&self.reading, Reading::Dates(calendar) if calendar.has_bare_clock())
    }

    /// Forgets the cells from this index on, whose row is dropped.
    pub fn truncate(&mut self, index: usize) {
        if let Reading::Dates(calendar) = &mut self.reading {
            calendar.truncate(index);
        }
    }

    /// Settles the column, and says how it was read.
    pub fn finish(self, table: &mut Table, notes: &mut Vec<String>) -> Result<Quantity, String> {
        table.has_long_decimals |= self.has_long_decimals && matches!(self.reading, Reading::Numbers(_));
        let title = self.choice.title();
        // Throughout a column, brackets may as well mark errors or remarks.
        let label = if self.bracketed.count >= table.len() { "warning: " } else { "" };
        let bracketed = self.bracketed.note("number", "in brackets read as negative");
        notes.extend(bracketed.map(|note| format!("{label}{note}")));
        match self.reading {
            Reading::Dates(calendar) => {
                notes.extend(calendar.offset_warning(self.choice.cells.len() > 1));
                return calendar.finish(&title, table, notes);
            }
            Reading::Numbers(Some((unit, _))) if !unit.is_empty() => {
                notes.push(format!(
                    "the sign {} is dropped from {title}, and its numbers are taken as written",
                    quoted(&unit)
                ));
            }
            _ => {}
        }
        Ok(Quantity::Number)
    }
}

const NARROW_CELL: &str =
    "is what a spreadsheet shows in a cell that is too narrow; widen it and save again, or correct it";

fn is_too_narrow(cell: &str) -> bool {
    cell.len() > 2 && cell.bytes().all(|byte| byte == b'#')
}

/// Why a cell is no number, and the way out.
fn complaint(cell: &str, is_in_text: bool, options: &Options<'_>) -> &'static str {
    let is_time = |text: &str| Kind::of(text) == Some(Kind::Time);
    let has_zone = |(time, zone): (&str, &str)| {
        is_time(time) && time.contains(':') && zone.starts_with(char::is_uppercase)
    };
    if is_infinity(cell) {
        INFINITE
    } else if is_too_narrow(cell) {
        NARROW_CELL
    } else if is_time(cell) && options.dates == Some(Order::None) {
        "is a date; leave out --dates none"
    } else if is_time(cell) {
        "is a date or a time among numbers; correct it, or make the line a comment with #"
    } else if cell.rsplit_once(' ').is_some_and(has_zone) {
        "names a time zone, which can mean several offsets; write the offset, such as -05:00, in its place"
    } else if Spelling::new(&cell.replace(GROUP_SEPARATORS, "")).is_some() {
        "is not a number; write it with one decimal mark and thousands in threes, or give --delimiter"
    } else if is_in_text && looks_numeric(cell) {
        "is not a number or a date, like most of its column; \
         write numbers without units, and dates like 2024-12-31 23:59"
    } else if is_in_text {
        "is not a number or a date, like most of its column; \
         choose others with --columns, or write dates like 2024-12-31"
    } else {
        "is not a number; correct it, remove the line, or make it a comment with #"
    }
}
