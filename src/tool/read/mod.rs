//! Reading tables of numbers from files as people save them. `docs/cli.md` has the rules.
//!
//! The `csv` crate does not serve here: it knows no aligned spaces, and reads `"1"2` as 12.

mod cells;
mod columns;
mod layout;
mod lines;
mod npy;
mod number;
mod pattern;
mod table;
mod text;
mod vote;

use std::io::Read;

pub use cells::Delimiter;
pub use number::{Mark, Number, parse};
pub use table::Table;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// The row lengths that the command takes, in increasing order.
    pub widths: &'a [usize],
    pub columns: &'a [String],
    pub skip_missing: bool,
    pub skip_lines: Option<u64>,
    pub delimiter: Option<Delimiter>,
    pub decimal: Option<Mark>,
}

/// Reads a table. The notes say what was skipped or rounded; neither they nor an error name the file.
pub fn read<T: Number>(
    mut source: impl Read,
    options: &Options<'_>,
    notes: &mut Vec<String>,
) -> Result<Table<T>, String> {
    let mut start = Vec::new();
    source.by_ref().take(64).read_to_end(&mut start).map_err(|error| error.to_string())?;
    let whole = start.as_slice().chain(source);
    let table = if start.starts_with(b"\x93NUMPY") {
        npy::read(whole, options)?
    } else if start.starts_with(b"PK\x03\x04")
        || start.starts_with(b"\x1f\x8b")
        || start.starts_with(b"\xd0\xcf\x11\xe0")
    {
        return Err("this is a workbook or an archive; save or unpack it as CSV or .npy".into());
    } else {
        text::read(lines::Lines::new(whole, &start), options, notes)?
    };
    table.finish(notes)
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
