//! What a cell holds, by its looks alone.

use super::date::Written;
use super::is_among;
use super::spelling::Spelling;

pub const MISSING: &str = "is a missing value; fill it in, or drop such rows with --skip-missing";
pub const INFINITE: &str = "is not finite; give a number, or remove the row";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    /// A number with a currency or percent sign.
    Amount,
    /// A date, a time of day, or both.
    Time,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Number, Self::Amount, Self::Time];

    /// None for any other text.
    pub fn of(cell: &str) -> Option<Self> {
        if !cell.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        match Spelling::new(cell) {
            Some(spelling) if spelling.unit.is_empty() => Some(Self::Number),
            Some(_) => Some(Self::Amount),
            None => Written::new(cell).map(|_| Self::Time),
        }
    }
}

pub fn is_value(cell: &str) -> bool {
    Kind::of(cell).is_some()
}

pub fn is_number(cell: &str) -> bool {
    Kind::of(cell) == Some(Kind::Number)
}

pub fn is_missing(cell: &str) -> bool {
    let words = [
        "", "nan", "-nan", "+nan", "na", "nat", "n/a", "#n/a", "#nv", "#n/d", "null", "none", "<na>",
        "missing", "n.d.", "?", "-", ".",
    ];
    is_among(cell.trim(), &words) || is_spreadsheet_error(cell.trim().as_bytes())
}

/// Like `#DIV/0!`, `#NAME?` or `#N/A` in any language, or LibreOffice's `Err:502`.
pub fn is_spreadsheet_error(cell: &[u8]) -> bool {
    match cell {
        [b'#', word @ ..] => {
            let shouts = word.first().is_some_and(|first| first.is_ascii_uppercase() || !first.is_ascii())
                && !word.iter().any(u8::is_ascii_lowercase);
            (shouts && matches!(word.last(), Some(b'!' | b'?')))
                || [&b"N/A"[..], b"NV", b"N/D", b"N/B"].contains(&word)
        }
        _ => cell
            .strip_prefix(b"Err:")
            .is_some_and(|code| code.len() == 3 && code.iter().all(u8::is_ascii_digit)),
    }
}

pub fn is_infinity(cell: &str) -> bool {
    is_among(cell.trim().trim_start_matches(['-', '+', '−']), &["inf", "infinity", "∞"])
}

/// A value, or what a typo, a gap or a spreadsheet's error would leave of one.
pub fn looks_numeric(cell: &str) -> bool {
    let count = |test: fn(char) -> bool| cell.chars().filter(|&letter| test(letter)).count();
    let digits = count(|letter| letter.is_ascii_digit());
    let letters = count(char::is_alphabetic);
    let mistyped =
        digits > 0 && letters <= digits && (!cell.starts_with(char::is_alphabetic) || cell.contains('.'));
    mistyped || is_infinity(cell) || (cell.len() > 1 && (is_missing(cell) || cell.starts_with('#')))
}
