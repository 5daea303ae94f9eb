//! The numbers in flags, which are read as those of the table are.

use crate::arguments::Source;
use crate::output::note;
use crate::read::{Mark, Number, Table, is_ambiguous, parse_with, quoted};

#[derive(Clone, Copy)]
pub struct FlagNumbers {
    pub exact: bool,
    /// That of `--decimal`.
    given: Option<Mark>,
    /// That which the table shows.
    shown: Option<Mark>,
}

/// A number of a flag. It warns where one of a table would.
pub fn checked(text: &str, read: Result<(Number, bool), String>) -> Result<Number, String> {
    let (number, lost) = read.map_err(|fault| format!("{} {fault}", quoted(text)))?;
    if lost {
        note(&format!("warning: {text} cannot be held exactly in f64; --exact-input reads every digit"));
    }
    Ok(number)
}

impl FlagNumbers {
    pub fn new(source: &Source, table: &Table) -> Self {
        Self { exact: source.exact_input, given: source.decimal, shown: table.decimal }
    }

    pub fn read(self, text: &str) -> Result<Number, String> {
        if self.given.is_none() && is_ambiguous(text) {
            let mark = if text.contains(',') { Mark::Comma } else { Mark::Point };
            if mark == Mark::Comma || self.shown == Some(Mark::Comma) {
                note(&format!(
                    "warning: the {} in {text} is taken as a decimal mark; if it groups thousands, give --decimal {}",
                    mark.name(),
                    mark.other().name()
                ));
            }
        }
        checked(text, parse_with(text, self.exact, self.given))
    }

    /// The items of a list. They are separated by semicolons if there are any, and otherwise by commas. Under
    /// `--decimal`, the commas in a single item belong to its numbers.
    pub fn items(self, list: &str, is_single: bool) -> Vec<&str> {
        let keeps_commas = list.contains(';') || (is_single && self.given.is_some());
        list.split(if keeps_commas { ';' } else { ',' }).collect()
    }
}
