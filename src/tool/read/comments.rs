//! Telling of the comments that are skipped, since a row whose label starts with `#` looks like one.

use super::cells::Delimiter;
use super::kind::is_value;
use super::lines::{Line, as_text};
use super::quoted;
use super::table::Tally;

#[derive(Default)]
pub struct Comments {
    remarks: Tally,
    /// Those that were likely meant as data.
    rows: Tally,
}

/// Whether a comment starts like `#6` or like Excel's `########`, and goes on with a value.
pub fn may_be_row(comment: &Line, delimiter: Delimiter) -> bool {
    let cells = delimiter.texts(comment);
    let [label, rest @ ..] = &cells[..] else { return false };
    let name = label.trim_start_matches(['#', '%']);
    let is_label = if name.is_empty() {
        label.len() > 2
    } else {
        !name.starts_with(' ') && name.contains(|letter: char| letter.is_ascii_digit())
    };
    is_label && rest.iter().any(|cell| is_value(cell))
}

impl Comments {
    pub fn add(&mut self, comment: &Line, delimiter: Delimiter) {
        let tally = if may_be_row(comment, delimiter) { &mut self.rows } else { &mut self.remarks };
        tally.add(|| format!("line {} {}", comment.number, quoted(as_text(&comment.bytes))));
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let advice = "; --no-comments reads such lines as data";
        let plain = self.remarks.note("comment", "skipped among the data").map(|note| note + advice);
        plain.into_iter().chain(self.rows.warning("comment", "skipped that may be data", advice))
    }
}
