//! The constraints or the bounds of a program, column by column, so that a million take little room.

use crate::read::numbers::{Number, Numbers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Lower,
    Upper,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Lower, Self::Upper];
}

/// Sums of terms, each between two ends. One that has neither end limits nothing.
#[derive(Debug, Default)]
pub struct Limits {
    exact: bool,
    /// All the names, one after another.
    names: String,
    entries: Vec<Entry>,
    /// The coefficients of each unknown. A column stops where only zeros would follow.
    slopes: Vec<Numbers>,
    /// By [`End`], likewise.
    ends: [Numbers; 2],
}

#[derive(Debug)]
struct Entry {
    name_end: usize,
    line: usize,
    has_end: [bool; 2],
}

impl Limits {
    pub(super) fn new(exact: bool) -> Self {
        Self { exact, ends: [exact; 2].map(Numbers::new), ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Adds a limit with no terms and no ends, and gives its number.
    pub(super) fn push(&mut self, name: &str, line: usize) -> usize {
        self.names += name;
        self.entries.push(Entry { name_end: self.names.len(), line, has_end: [false; 2] });
        self.len() - 1
    }

    pub fn name(&self, limit: usize) -> &str {
        let start = limit.checked_sub(1).map_or(0, |before| self.entries[before].name_end);
        &self.names[start..self.entries[limit].name_end]
    }

    pub(super) fn line(&self, limit: usize) -> usize {
        self.entries[limit].line
    }

    pub(super) fn set_line(&mut self, limit: usize, line: usize) {
        self.entries[limit].line = line;
    }

    pub fn slope(&self, limit: usize, unknown: usize) -> Number {
        let column = self.slopes.get(unknown).filter(|column| limit < column.len());
        column.map_or_else(|| Number::from_integer(0, self.exact).0, |column| column.get(limit))
    }

    pub(super) fn set_slope(&mut self, limit: usize, unknown: usize, slope: Number) {
        self.slopes.resize_with(self.slopes.len().max(unknown + 1), || Numbers::new(self.exact));
        self.slopes[unknown].set(limit, slope);
    }

    /// Frees the coefficients, once they are held elsewhere.
    pub fn drop_slopes(&mut self) {
        self.slopes.clear();
    }

    /// None if it is infinite.
    pub fn end(&self, limit: usize, end: End) -> Option<Number> {
        self.entries[limit].has_end[end as usize].then(|| self.ends[end as usize].get(limit))
    }

    pub(super) fn set_end(&mut self, limit: usize, end: End, number: Option<Number>) {
        self.entries[limit].has_end[end as usize] = number.is_some();
        if let Some(number) = number {
            self.ends[end as usize].set(limit, number);
        }
    }
}
