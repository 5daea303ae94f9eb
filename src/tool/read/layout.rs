//! Guessing, from the first lines of a text, its delimiter, its columns and where its data begin.

use std::io::Read;

use clap::ValueEnum;

use super::cells::Delimiter;
use super::columns::Columns;
use super::lines::{Line, Lines, decoded, is_comment};
use super::number::is_number;
use super::pattern::Pattern;
use super::vote::{most_common, vote};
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
            let is_ruling = |cell: &String| {
                !cell.chars().any(char::is_alphanumeric) && !["-", "?", "."].contains(&&cell[..])
            };
            !is_comment(&lines[index].bytes) && !cells[index].iter().all(is_ruling)
        };
        let content: Vec<usize> = (0..lines.len()).filter(has_content).collect();
        let first = match options.skip_lines {
            Some(_) => content.iter().position(|&index| !is_skipped(&lines[index])),
            None => pattern.first_row(&content.iter().map(|&index| &cells[index][..]).collect::<Vec<_>>()),
        };
        let first = first.ok_or("there are no rows of numbers")?;
        let start = content[first];
        notes.extend(skipped_note(&lines[..start]));
        let width = pattern.width().unwrap_or(cells[start].len());
        let headers = lines[..start]
            .iter()
            .rev()
            .take(8)
            .filter_map(|line| names(line, delimiter, width, !options.columns.is_empty()));
        let mut columns = Columns { filled: vec![false; width], headers: headers.collect() };
        // A header right above the data counts too: under a name, an empty cell is a missing value.
        let header =
            first.checked_sub(1).map(|last| &cells[content[last]]).filter(|_| delimiter != Delimiter::Space);
        let header = header.filter(|names| names.iter().filter(|name| !name.is_empty()).count() > 1);
        columns.filled.resize(width.max(header.map_or(0, |names| names.len())), false);
        for row in content[first..].iter().map(|&index| &cells[index]).chain(header) {
            columns.filled.iter_mut().zip(row).for_each(|(filled, cell)| *filled |= !cell.is_empty());
        }
        notes.extend(numbered_header_note(
            lines[start].number,
            content[first..].iter().map(|&index| &cells[index]),
        ));
        Ok(Self { delimiter, columns, pending: lines.split_off(start) })
    }
}

/// The names on a line above the data, if it has one for each column. It may be a comment.
fn names(line: &Line, delimiter: Delimiter, width: usize, are_needed: bool) -> Option<Vec<String>> {
    let (text, commented) = (decoded(&line.bytes), is_comment(&line.bytes));
    let text = if commented { text.trim_start().trim_start_matches(['#', '%', '/']) } else { &text };
    let mut names = delimiter.texts(text.as_bytes());
    if names.len() + 1 == width && names.len() > 1 && (are_needed || text.starts_with('"')) {
        // R and pandas leave the column of row labels unnamed.
        names.insert(0, String::new());
    } else if delimiter == Delimiter::Space && names.len() != width {
        // Aligned names may hold single spaces.
        names = text.split("  ").map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect();
    }
    let fits = names.len() == width || (names.len() > width && delimiter != Delimiter::Space && !commented);
    let is_old_row = commented && names.iter().any(|name| is_number(name));
    (fits && !is_old_row && text.chars().any(char::is_alphanumeric)).then_some(names)
}

fn skipped_note(skipped: &[Line]) -> Option<String> {
    let show = |line: &Line| format!("line {} {}", line.number, quoted(&decoded(&line.bytes)));
    let shown = match skipped {
        [] => return None,
        [first, .., before, last] if skipped.len() > 3 => {
            format!("{}, …, {}, {}", show(first), show(before), show(last))
        }
        all => all.iter().map(show).collect::<Vec<_>>().join(", "),
    };
    Some(format!("skipped {} above the data: {shown}", counted(skipped.len(), "line")))
}

/// pandas heads unnamed columns 0, 1, 2, which is also a good row. Floats in all others give it away.
fn numbered_header_note<'a>(line: u64, mut rows: impl Iterator<Item = &'a Vec<String>>) -> Option<String> {
    let first = rows.next()?;
    let counts_up = first
        .iter()
        .skip_while(|cell| cell.is_empty())
        .zip(0..)
        .all(|(cell, index)| *cell == index.to_string());
    let others: Vec<_> = rows.collect();
    let floats =
        !others.is_empty() && others.iter().all(|row| row.iter().skip(1).all(|cell| cell.contains('.')));
    (counts_up && floats).then(|| {
        format!("warning: line {line} is read as data; if it numbers the columns, give --skip-lines {line}")
    })
}
