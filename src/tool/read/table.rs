//! A table that has been read, and where each row came from.

use super::counted;

#[derive(Debug)]
pub struct Table<T> {
    /// Row after row.
    pub numbers: Vec<T>,
    /// A name for each column in use.
    pub names: Vec<String>,
    /// What places are counted in: "line" or "row".
    pub unit: &'static str,
    /// A bit for each place, set if a row came from it: an eighth of a byte a line, whatever the gaps.
    places: Vec<u64>,
    dropped: Tally,
    rounded: Tally,
}

/// How often something happened, and where first.
#[derive(Debug, Default)]
pub struct Tally {
    count: usize,
    first: String,
}

impl Tally {
    pub fn add(&mut self, place: impl FnOnce() -> String) {
        if self.count == 0 {
            self.first = place();
        }
        self.count += 1;
    }

    /// "2 NOUNs WHAT (the first: …)", unless there were none.
    pub fn note(&self, noun: &str, what: &str) -> Option<String> {
        (self.count > 0).then(|| format!("{} {what} (the first: {})", counted(self.count, noun), self.first))
    }
}

impl<T> Table<T> {
    pub(super) fn new(names: Vec<String>, unit: &'static str) -> Self {
        Self {
            numbers: Vec::new(),
            names,
            unit,
            places: Vec::new(),
            dropped: Tally::default(),
            rounded: Tally::default(),
        }
    }

    pub fn width(&self) -> usize {
        self.names.len()
    }

    pub fn len(&self) -> usize {
        self.numbers.len() / self.width()
    }

    /// The line or row of the file that each row came from, counting from 1.
    pub fn places(&self) -> impl Iterator<Item = usize> {
        (0..64 * self.places.len()).filter(|place| self.places[place / 64] >> (place % 64) & 1 == 1)
    }

    pub fn place(&self, row: usize) -> usize {
        self.places().nth(row).unwrap_or(0)
    }

    #[inline]
    pub(super) fn keep_row(&mut self, place: u64) {
        let word = (place / 64) as usize;
        self.places.resize(word + 1, 0);
        self.places[word] |= 1 << (place % 64);
    }

    pub(super) fn drop_row(&mut self, place: u64) {
        self.dropped.add(|| format!("{} {place}", self.unit));
    }

    pub(super) fn note_rounding(&mut self, lost: bool, place: impl FnOnce() -> String) {
        if lost {
            self.rounded.add(place);
        }
    }

    pub(super) fn finish(self, notes: &mut Vec<String>) -> Result<Self, String> {
        notes.extend(self.dropped.note("row", "with missing values dropped"));
        let rounded = self.rounded.note("number", "cannot be held exactly in f64");
        notes.extend(rounded.map(|note| format!("warning: {note}; --exact-input reads every digit")));
        if self.numbers.is_empty() { Err("there are no rows of numbers".into()) } else { Ok(self) }
    }
}
