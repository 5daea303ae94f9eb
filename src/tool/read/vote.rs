//! Guessing the delimiter, line by line.

use std::collections::HashMap;

use clap::ValueEnum;

use super::cells::Delimiter;
use super::kind::is_value;
use super::lines::Line;
use super::mostly;
use super::spelling::Spelling;

pub struct Vote {
    pub delimiter: Delimiter,
    /// Whether the line has two values or more.
    pub is_strong: bool,
}

/// The delimiter that puts most of a line's digits into numbers and dates.
///
/// Spaces also occur inside cells, so they lose to any delimiter that makes sense of what they cannot.
pub fn vote(line: &Line, candidates: &[Delimiter]) -> Option<Vote> {
    let (mut best, mut most, mut spaced_thousands): (Option<Vote>, _, _) = (None, 0, false);
    for &delimiter in candidates {
        let cells = delimiter.texts(line);
        let splits_further = |rival: &Vote| {
            let is_whole = |cell: &str| Spelling::new(cell).is_some_and(|number| !number.is_grouped);
            !cells.iter().all(|cell| is_value(cell))
                && cells
                    .iter()
                    .any(|cell| !is_whole(cell) && cell.contains(char::from(rival.delimiter.byte())))
        };
        if cells.len() < 2
            || (delimiter == Delimiter::Space
                && (spaced_thousands || best.as_ref().is_some_and(splits_further)))
        {
            continue;
        }
        // In "1 234;5" the space groups thousands, so the cell must be kept whole.
        spaced_thousands |=
            cells.iter().any(|cell| has_spaced_groups(cell)) && cells.iter().all(|cell| !cell.is_empty());
        let numbers: Vec<&String> = cells.iter().filter(|cell| is_value(cell)).collect();
        let digits = numbers.iter().flat_map(|cell| cell.bytes()).filter(u8::is_ascii_digit).count();
        if digits > most {
            best = Some(Vote { delimiter, is_strong: numbers.len() > 1 });
            most = digits;
        }
    }
    best
}

/// The delimiter with the most votes. Each vote comes with the index of its line.
///
/// Spaces can win by finding digits inside cells of text. A header that fits only commas overrules them.
pub fn elect(votes: &[(usize, Vote)], lines: &[Line]) -> Delimiter {
    let winner = most_common(votes.iter().map(|(_, vote)| vote.delimiter as usize), false);
    let winner = winner.map_or(Delimiter::Comma, |index| Delimiter::value_variants()[index]);
    let Some(header) = votes.first().and_then(|(first, _)| lines.get(first.checked_sub(1)?)) else {
        return winner;
    };
    let rows = |delimiter: Delimiter| votes.iter().map(move |(index, _)| delimiter.texts(&lines[*index]));
    let fits = |delimiter: Delimiter| {
        let names = delimiter.texts(header).len();
        names > 1 && mostly(rows(delimiter), |row| row.len() == names)
    };
    let has_text = || mostly(rows(winner), |row| !row.iter().all(|cell| is_value(cell)));
    if winner == Delimiter::Space && !fits(winner) && fits(Delimiter::Comma) && has_text() {
        Delimiter::Comma
    } else {
        winner
    }
}

pub fn has_spaced_groups(cell: &str) -> bool {
    cell.contains(' ') && Spelling::new(cell).is_some_and(|number| number.is_grouped)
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
