//! Reading tables of numbers from files as people save them. `docs/files.md` has the rules.
//!
//! A text goes through these steps in turn:
//!
//! 1. `signature` turns away formats that are no table.
//! 2. `encoding` decodes the text, `lines` cuts it into lines, and `cells` cuts each of those.
//! 3. `layout` looks at the first rows for the delimiter (`vote`), the start of the data (`pattern`) and
//!    the names (`header`).
//! 4. `columns` picks those that the command uses.
//! 5. `text` reads the rows. A `field` reads each cell as a number (`spelling`) or a date (`date`).
//! 6. What only the whole file shows is settled last: the decimal mark (`marks`), and the order of day and
//!    month (`calendar`).
//!
//! `doubts`, `jumps` and `comments` warn where another reading is likely. Linear programs have a reader of
//! their own, `program`. Arrays (`npy`) and meshes (`mesh`) become tables through `matrix`.
//!
//! The `csv` crate does not serve here: it knows no aligned spaces, and reads `"1"2` as 12.

mod budget;
mod calendar;
mod cells;
mod clock;
mod columns;
mod comments;
mod date;
mod doubts;
mod encoding;
mod field;
mod header;
mod jumps;
mod kind;
mod layout;
mod lines;
mod marks;
mod matrix;
mod mesh;
mod npy;
mod numbers;
mod pattern;
mod program;
mod scanner;
mod signature;
mod spelling;
mod table;
mod text;
mod vote;

use std::io::Read;

pub use budget::Budget;
pub use calendar::{civil_time, parse_date, unix_seconds};
pub use cells::Delimiter;
pub use columns::NO_CONSTANT;
pub use date::Order;
pub use encoding::decode;
pub use kind::is_value;
pub use mesh::Mesh;
pub use numbers::{Number, Numbers};
pub use program::{End, Limits, Program, Syntax, read_program};
pub use spelling::{Mark, is_ambiguous, parse, parse_with};
pub use table::{Quantity, Table};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// The row lengths that the command takes, in increasing order.
    pub widths: &'a [usize],
    /// The longest row that `--unknowns` would let it take, or 0.
    pub widest: usize,
    /// Whether the rows are linear functions.
    pub ends_in_constant: bool,
    pub columns: &'a [String],
    /// Columns that a flag of their own names. They follow the others, and do not count in the widths.
    pub appended: &'a [String],
    /// For a table of constraints, the names of the columns of the main table, if it has any. Columns of
    /// these names are taken in this order.
    pub like: Option<&'a [String]>,
    pub exact: bool,
    pub no_comments: bool,
    pub skip_missing: bool,
    pub skip_lines: Option<u64>,
    pub delimiter: Option<Delimiter>,
    pub decimal: Option<Mark>,
    pub dates: Option<Order>,
}

/// Takes the first bytes of a file, which show its format.
pub fn read_start(source: &mut impl Read) -> Result<Vec<u8>, String> {
    let mut start = Vec::new();
    source.take(4096).read_to_end(&mut start).map_err(|error| error.to_string())?;
    Ok(start)
}

/// Reads a table. The notes say what was skipped, assumed or rounded; neither they nor an error name the
/// file.
pub fn read(mut source: impl Read, options: &Options<'_>, notes: &mut Vec<String>) -> Result<Table, String> {
    let start = read_start(&mut source)?;
    if let Some((what, advice)) = signature::binary_format(&start) {
        return Err(signature::refusal(&what, &advice));
    }
    let whole = start.as_slice().chain(source);
    if start.starts_with(b"\x93NUMPY") {
        return npy::read(whole, options, notes)?.finish(notes);
    }
    let lines = lines::Lines::new(whole, !options.no_comments)?;
    // A table may have JSON or markup as its title, so those are named only if no table is found.
    text::read(lines, options, notes)
        .and_then(|table| table.finish(notes))
        .map_err(|fault| signature::of_text(&start).inspect(|_| notes.clear()).unwrap_or(fault))
}

/// Text from a file, short and safe to show.
pub fn quoted(text: &str) -> String {
    let shown: String =
        text.chars().take(60).map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    format!("\"{}{}\"", shown.trim(), if text.chars().nth(60).is_some() { "…" } else { "" })
}

/// "1 row", "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Whether there are items, and at least half of them pass.
fn mostly<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> bool) -> bool {
    let (passed, all) =
        items.into_iter().fold((0, 0), |(passed, all), item| (passed + usize::from(test(item)), all + 1));
    all > 0 && 2 * passed >= all
}

/// Whether a word is one of these, in any letter case.
#[inline]
fn is_among(word: impl AsRef<[u8]>, words: &[&str]) -> bool {
    words.iter().any(|known| word.as_ref().eq_ignore_ascii_case(known.as_bytes()))
}
