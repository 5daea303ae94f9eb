//! Guessing the delimiter, line by line.

use std::collections::HashMap;

use super::cells::Delimiter;
use super::number::{is_number, looks_numeric};

pub struct Vote {
    pub delimiter: Delimiter,
    /// Whether the line has two numbers or more.
    pub is_strong: bool,
}

/// The delimiter that puts most of a line's digits into numbers.
///
/// Spaces also occur inside cells, so they lose to any delimiter that makes sense of what they cannot.
pub fn vote(line: &[u8], candidates: &[Delimiter]) -> Option<Vote> {
    let (mut best, mut most, mut spaced_thousands): (Option<Vote>, _, _) = (None, 0, false);
    for &delimiter in candidates {
        let cells = delimiter.texts(line);
        let splits_further = |rival: &Vote| {
            cells.iter().any(|cell| !is_number(cell) && cell.contains(char::from(rival.delimiter.byte())))
        };
        if cells.len() < 2
            || (delimiter == Delimiter::Space
                && (spaced_thousands || best.as_ref().is_some_and(splits_further)))
        {
            continue;
        }
        // In "1 234;5" the space may group thousands, so the cell must be kept whole and refused.
        let is_group = |word: &str| word.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let is_grouped = |cell: &str| looks_numeric(cell) && cell.split(' ').nth(1).is_some_and(is_group);
        spaced_thousands |=
            cells.iter().any(|cell| is_grouped(cell)) && cells.iter().all(|cell| !cell.is_empty());
        let numbers: Vec<&String> = cells.iter().filter(|cell| is_number(cell) || is_grouped(cell)).collect();
        let digits = numbers.iter().flat_map(|cell| cell.bytes()).filter(u8::is_ascii_digit).count();
        if digits > most {
            (best, most) = (Some(Vote { delimiter, is_strong: numbers.len() > 1 }), digits);
        }
    }
    best
}

/// The most frequent value; among equals, the largest or the smallest.
pub fn most_common(values: impl Iterator<Item = usize>, largest: bool) -> Option<usize> {
    let mut counts = HashMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts
        .into_iter()
        .max_by_key(|&(value, count)| (count, if largest { value } else { !value }))
        .map(|(value, _)| value)
}
