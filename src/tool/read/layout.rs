//! Guessing, from the first lines of a text, its delimiter, its columns and where its data begin.

use std::collections::HashMap;
use std::io::Read;

use clap::ValueEnum;

use super::cells::Delimiter;
use super::columns::Columns;
use super::lines::{Line, Lines, decoded, is_comment};
use super::number::{is_infinity, is_missing, is_number};
use super::{Options, counted, quoted};

/// The guess reads until it has seen this many rows, or this many lines or bytes in all.
const ENOUGH_ROWS: usize = 200;
const LINE_LIMIT: usize = 100_000;
const BYTE_LIMIT: usize = 4 << 20;

pub struct Layout {
    pub delimiter: Delimiter,
    pub columns: Columns,
    /// The lines already read, from the first row of data on.
    pub pending: Vec<Line>,
}

impl Layout {
    pub fn guess(
        source: &mut Lines<impl Read>,
        options: &Options<'_>,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let candidates = options.delimiter.as_ref().map_or(Delimiter::value_variants(), std::slice::from_ref);
        let is_skipped = |line: &Line| options.skip_lines.is_some_and(|count| line.number <= count);
        let (mut lines, mut votes, mut line) = (Vec::new(), Vec::new(), Line::default());
        let (mut rows, mut bytes) = (0, 0);
        while rows < ENOUGH_ROWS
            && lines.len() < LINE_LIMIT
            && bytes < BYTE_LIMIT
            && source.read(&mut line)?
        {
            if !is_skipped(&line)
                && !is_comment(&line.bytes)
                && let Some(vote) = vote(&line.bytes, candidates)
            {
                rows += usize::from(vote.is_strong);
                votes.push((lines.len(), vote));
            }
            if !line.bytes.trim_ascii().is_empty() {
                bytes += line.bytes.len();
                lines.push(line.clone());
            }
        }
        // A title may hold a number; a row holds at least two, unless none does.
        votes.retain(|(_, vote)| vote.is_strong || rows == 0);
        let delimiter = most_common(votes.iter().map(|(_, vote)| vote.delimiter as usize), false)
            .map_or(options.delimiter.unwrap_or(Delimiter::Comma), |index| {
                Delimiter::value_variants()[index]
            });
        let cells: Vec<Vec<String>> = lines.iter().map(|line| delimiter.texts(&line.bytes)).collect();
        let voters =
            votes.iter().filter(|(_, vote)| vote.delimiter == delimiter).map(|(index, _)| &cells[*index][..]);
        let pattern = Pattern::of(voters.collect());

        let has_content = |&index: &usize| {
            !is_comment(&lines[index].bytes)
                && cells[index].iter().any(|cell| cell.chars().any(char::is_alphanumeric))
        };
        let content: Vec<usize> = (0..lines.len()).filter(has_content).collect();
        let first = match options.skip_lines {
            Some(_) => content.iter().position(|&index| !is_skipped(&lines[index])),
            None => pattern.first_row(&content.iter().map(|&index| &cells[index][..]).collect::<Vec<_>>()),
        };
        let first = first.ok_or("there are no rows of numbers")?;
        let start = content[first];
        if let Some(note) =
            skipped_note(&lines[..start], first.checked_sub(1).map(|last| &lines[content[last]]))
        {
            notes.push(note);
        }
        let width = if pattern.0.is_empty() { cells[start].len() } else { pattern.0.len() };
        let headers = lines[..start].iter().rev().take(8).filter_map(|line| names(line, delimiter, width));
        let mut columns = Columns { filled: vec![false; width], headers: headers.collect() };
        // A header right above the data counts too: under a name, an empty cell is a missing value.
        let header =
            first.checked_sub(1).map(|last| &cells[content[last]]).filter(|_| delimiter != Delimiter::Space);
        let header = header.filter(|names| names.iter().filter(|name| !name.is_empty()).count() > 1);
        columns.filled.resize(width.max(header.map_or(0, |names| names.len())), false);
        for row in content[first..].iter().map(|&index| &cells[index]).chain(header) {
            columns.filled.iter_mut().zip(row).for_each(|(filled, cell)| *filled |= !cell.is_empty());
        }
        Ok(Self { delimiter, columns, pending: lines.split_off(start) })
    }
}

struct Vote {
    delimiter: Delimiter,
    /// Whether the line has two numbers or more.
    is_strong: bool,
}

/// The delimiter that puts most of a line's digits into numbers.
fn vote(line: &[u8], candidates: &[Delimiter]) -> Option<Vote> {
    let (mut best, mut most, mut spaced_thousands) = (None, 0, false);
    for &delimiter in candidates {
        let cells = delimiter.texts(line);
        if cells.len() < 2 || (delimiter == Delimiter::Space && spaced_thousands) {
            continue;
        }
        // In "1 234;5" the space is no delimiter, and the cell must be refused.
        let is_group = |word: &str| word.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let is_grouped = |cell: &String| looks_numeric(cell) && cell.split(' ').nth(1).is_some_and(is_group);
        let grouped =
            matches!(delimiter, Delimiter::Tab | Delimiter::Semicolon) && cells.iter().any(is_grouped);
        spaced_thousands |= grouped && cells.iter().all(|cell| !cell.is_empty());
        let numbers: Vec<&String> =
            cells.iter().filter(|cell| is_number(cell) || (grouped && is_grouped(cell))).collect();
        let digits = numbers.iter().flat_map(|cell| cell.bytes()).filter(u8::is_ascii_digit).count();
        if digits > most {
            (best, most) = (Some(Vote { delimiter, is_strong: numbers.len() > 1 }), digits);
        }
    }
    best
}

/// The most frequent value; among equals, the largest or the smallest.
fn most_common(values: impl Iterator<Item = usize>, largest: bool) -> Option<usize> {
    let mut counts = HashMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts
        .into_iter()
        .max_by_key(|&(value, count)| (count, if largest { value } else { !value }))
        .map(|(value, _)| value)
}

/// A number, or what a typo or a gap would leave of one.
fn looks_numeric(cell: &str) -> bool {
    let count = |test: fn(char) -> bool| cell.chars().filter(|&letter| test(letter)).count();
    let (digits, letters) = (count(|letter| letter.is_ascii_digit()), count(char::is_alphabetic));
    let mistyped =
        digits > 0 && letters <= digits && (!cell.starts_with(char::is_alphabetic) || cell.contains('.'));
    mistyped || is_infinity(cell) || (cell.len() > 1 && is_missing(cell))
}

/// For each column of the usual row, whether it is numeric.
struct Pattern(Vec<bool>);

impl Pattern {
    fn of(mut rows: Vec<&[String]>) -> Self {
        let width = most_common(rows.iter().map(|row| row.len()), true).unwrap_or(0);
        rows.retain(|row| row.len() == width);
        Self(
            (0..width)
                .map(|column| 2 * rows.iter().filter(|row| is_number(&row[column])).count() >= rows.len())
                .collect(),
        )
    }

    /// The cells in the numeric columns, if the line has the usual length.
    fn numeric_cells<'a>(&self, row: &'a [String]) -> Option<Vec<&'a String>> {
        let cells = row.iter().zip(&self.0).filter(|(_, numeric)| **numeric).map(|(cell, _)| cell);
        (row.len() == self.0.len()).then(|| cells.collect())
    }

    /// The first clean row or, if the lines right above it look like faulty rows, the first of those.
    fn first_row(&self, lines: &[&[String]]) -> Option<usize> {
        let all = |row, test: fn(&str) -> bool| {
            self.numeric_cells(row).is_some_and(|cells| cells.iter().all(|cell| test(cell)))
        };
        let is_faulty_row = |index: usize| match self.numeric_cells(lines[index]) {
            Some(cells) => {
                let under_names = index > 0 && all(lines[index - 1], |cell| !cell.is_empty());
                cells.iter().any(|cell| looks_numeric(cell)) || (under_names && all(lines[index], is_missing))
            }
            None => {
                let filled = lines[index].iter().filter(|cell| !cell.is_empty());
                2 * filled.clone().filter(|cell| looks_numeric(cell)).count() >= filled.count()
            }
        };
        let clean = lines.iter().position(|row| all(row, is_number));
        let clean = clean.or_else(|| (0..lines.len()).find(|&index| is_faulty_row(index)))?;
        Some((0..clean).rev().take_while(|&index| is_faulty_row(index)).last().unwrap_or(clean))
    }
}

/// The names on a line above the data, if it has one for each column. It may be a comment.
fn names(line: &Line, delimiter: Delimiter, width: usize) -> Option<Vec<String>> {
    let text = decoded(&line.bytes);
    let text =
        if is_comment(&line.bytes) { text.trim_start().trim_start_matches(['#', '%', '/']) } else { &text };
    let mut names = delimiter.texts(text.as_bytes());
    if delimiter == Delimiter::Space && names.len() != width {
        // Aligned names may hold single spaces.
        names = text.split("  ").map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect();
    }
    let fits = names.len() == width
        || (names.len() > width && delimiter != Delimiter::Space && !is_comment(&line.bytes));
    (fits && text.chars().any(char::is_alphanumeric)).then_some(names)
}

fn skipped_note(skipped: &[Line], last_text: Option<&Line>) -> Option<String> {
    let show = |line: &Line| format!("line {} {}", line.number, quoted(&decoded(&line.bytes)));
    let (first, last) = (skipped.first()?, last_text.or(skipped.last())?);
    let which =
        if first.number == last.number { show(first) } else { format!("{} to {}", show(first), show(last)) };
    Some(format!("skipped {} above the data: {which}", counted(skipped.len(), "line")))
}
