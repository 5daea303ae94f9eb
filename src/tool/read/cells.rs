//! Cutting a line into cells.

use std::ops::Range;

use clap::ValueEnum;

use super::kind::is_value;
use super::lines::{Line, as_text, is_comment};

/// A cell, and where it is.
pub struct Cell<'a> {
    pub text: &'a str,
    /// The index that its number will have in the table.
    pub index: usize,
    pub line: u64,
    pub place: &'a dyn Fn() -> String,
}

/// In the order in which they are preferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Delimiter {
    Tab,
    #[value(alias = ";")]
    Semicolon,
    #[value(alias = "|")]
    Bar,
    #[value(alias = ",")]
    Comma,
    /// Any run of spaces and tabs
    Space,
}

impl Delimiter {
    pub(super) fn byte(self) -> u8 {
        b"\t;|, "[self as usize]
    }

    /// The places of a line's cells, without their quotes, the space around them or a closing comment.
    pub fn split(self, line: &Line, cells: &mut Vec<Range<usize>>) {
        let has_hash = line.allows_comments && memchr::memchr(b'#', &line.bytes).is_some();
        let line = &line.bytes[..];
        cells.clear();
        // 0x1a is the end-of-file mark of DOS.
        let is_space =
            |byte: u8| matches!(byte, b' ' | b'\t' | 0x0c | 0x1a) && (self != Self::Tab || byte != b'\t');
        let skip_space = |from: usize| from + line[from..].iter().take_while(|&&byte| is_space(byte)).count();
        let mut start = 0;
        loop {
            start = skip_space(start);
            if self == Self::Space
                && (start == line.len()
                    || (has_hash && !cells.is_empty() && is_comment(&line[start..]) && line[start] == b'#'))
            {
                return;
            }
            let closing = closing_quote(line, start);
            let from = closing.unwrap_or(start);
            let found = match self {
                Self::Space => memchr::memchr2(b' ', b'\t', &line[from..]),
                _ => memchr::memchr(self.byte(), &line[from..]),
            };
            let next = found.map_or(line.len(), |offset| from + offset);
            let end = next - line[start..next].iter().rev().take_while(|&&byte| is_space(byte)).count();
            if has_hash
                && let Some(comment) = memchr::memchr(b'#', &line[start..end])
                    .filter(|&at| is_value(as_text(&line[start..start + at])))
                && is_space(line[start + comment - 1])
            {
                return cells.push(start..start + comment);
            }
            cells.push(if closing.is_some_and(|quote| quote + 1 == end) {
                start + 1..end - 1
            } else {
                start..end
            });
            if found.is_none() {
                return;
            }
            start = next + 1;
        }
    }

    /// The cells as trimmed text, for the few lines from which the layout is guessed.
    pub fn texts(self, line: &Line) -> Vec<String> {
        let mut cells = Vec::new();
        self.split(line, &mut cells);
        let text = |cell: Range<usize>| {
            let is_quoted = line.bytes[..cell.start].ends_with(b"\"");
            let text = text_of(&line.bytes[cell]);
            if is_quoted { text.replace("\"\"", "\"") } else { text.to_owned() }
        };
        cells.into_iter().map(text).collect()
    }
}

/// A cell as text, without single quotes or any kind of space around it.
pub fn text_of(cell: &[u8]) -> &str {
    let text = as_text(cell).trim();
    text.strip_prefix(['\'', '‘']).and_then(|rest| rest.strip_suffix(['\'', '’'])).map_or(text, str::trim)
}

/// If a quoted cell starts here, the place of the quote that ends it.
fn closing_quote(line: &[u8], start: usize) -> Option<usize> {
    let mut from = (line.get(start) == Some(&b'"')).then_some(start + 1)?;
    loop {
        let quote = from + memchr::memchr(b'"', &line[from..])?;
        if line.get(quote + 1) != Some(&b'"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}
