//! Guessing, from the first lines of a text, its delimiter, its columns and where its data begin.
//!
//! The rules apply in this order, and none undoes an earlier one:
//!
//! 1. The delimiter is that of `--delimiter`, or else the one that the rows elect.
//! 2. The data begin after `--skip-lines`, or else at the first line like most rows that is no header of
//!    numbers.
//! 3. The names come from the lines above the data.
//! 4. What may have another reading gets a warning or an error, which changes nothing.

use std::ops::Range;

use clap::ValueEnum;

use super::cells::Delimiter;
use super::columns::Columns;
use super::comments::{Comments, may_be_row};
use super::date::Written;
use super::header::{Header, Shape};
use super::kind::{Kind, is_number, is_value};
use super::lines::{Line, Lines, as_text};
use super::pattern::Pattern;
use super::spelling::all_digits;
use super::vote::{Vote, elect, vote};
use super::{Options, counted, doubts, mostly, quoted};

/// The guess reads until it has seen this many rows, or this many lines or bytes in all.
const ENOUGH_ROWS: usize = 200;
const LINE_LIMIT: usize = 100_000;
const BYTE_LIMIT: usize = 4 << 20;

pub struct Layout {
    pub delimiter: Delimiter,
    pub columns: Columns,
    /// The cells of the first rows.
    pub rows: Vec<Vec<String>>,
    /// The lines already read, from the first row of data on.
    pub pending: Vec<Line>,
    /// Those between the header and the data.
    pub comments: Comments,
}

/// The first lines of a text, cut at the delimiter that most of them vote for.
struct Sample {
    delimiter: Delimiter,
    pattern: Pattern,
    lines: Vec<Line>,
    /// The indices of the lines that are no comments or rulings, and the cells of those.
    content: Vec<usize>,
    cells: Vec<Vec<String>>,
}

fn is_skipped(line: &Line, options: &Options<'_>) -> bool {
    options.skip_lines.is_some_and(|count| line.number <= count)
}

impl Layout {
    pub fn guess(
        source: &mut Lines<'_>,
        options: &Options<'_>,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let mut sample = Sample::take(source, options, notes)?;
        let Some(first) = sample.first_row(options, notes) else {
            let mut comments = Comments::default();
            let skipped = sample.lines.iter().filter(|line| line.is_comment() && !is_skipped(line, options));
            skipped.for_each(|line| comments.add(line, sample.delimiter));
            notes.extend(comments.notes());
            return Err("there are no rows of numbers".into());
        };
        let columns = sample.columns(first);
        let line = sample.lines[sample.content[first]].number;
        if options.skip_lines.is_none()
            && doubts::may_be_header(&sample.cells[first..], columns.name(1).is_some())
        {
            notes.push(format!(
                "warning: line {line} is read as data; \
                 if it is a header, give --skip-lines {line} (if not, --skip-lines {})",
                line - 1
            ));
        }
        if sample.delimiter == Delimiter::Comma
            && options.delimiter.is_none()
            && columns.name(1).is_none()
            && doubts::may_be_spaced(&sample.rows(first), &sample.cells[first..])
        {
            return Err(format!(
                "line {line}: spaces may separate the cells or group thousands; \
                 give --delimiter space if the commas are decimal marks, or else --delimiter comma"
            ));
        }
        let comments = sample.explain_above(first, &columns, options, notes);
        let rows = sample.cells.split_off(first);
        let pending = sample.lines.split_off(sample.content[first]);
        Ok(Self { delimiter: sample.delimiter, columns, rows, pending, comments })
    }
}

impl Sample {
    fn take(source: &mut Lines<'_>, options: &Options<'_>, notes: &mut Vec<String>) -> Result<Self, String> {
        let candidates = options.delimiter.as_ref().map_or(Delimiter::value_variants(), std::slice::from_ref);
        let mut lines = Vec::new();
        let mut votes = Vec::<(usize, Vote)>::new();
        let mut line = Line::default();
        let mut rows = 0;
        let mut bytes = 0;
        while rows < ENOUGH_ROWS
            && lines.len() < LINE_LIMIT
            && bytes < BYTE_LIMIT
            && source.read(&mut line)?
        {
            if !is_skipped(&line, options)
                && !line.is_comment()
                && let Some(vote) = vote(&line, candidates)
            {
                rows += usize::from(vote.is_strong);
                votes.push((lines.len(), vote));
            }
            if !line.bytes.trim_ascii().is_empty() {
                bytes += line.bytes.len();
                lines.push(line.clone());
            }
        }
        if rows == 0 && (lines.len() >= LINE_LIMIT || bytes >= BYTE_LIMIT) {
            let fault = "no row with two numbers comes within the limit of 100,000 lines or 4 MiB for what stands \
                         above the data; shorten the title, or give --delimiter if cells were not told apart";
            if votes.is_empty() {
                return Err(fault.into());
            }
            notes.push(fault.into());
        }
        // A title may hold a value; a row holds at least two, unless none does.
        votes.retain(|(_, vote)| vote.is_strong || rows == 0);
        let delimiter = options.delimiter.unwrap_or_else(|| elect(&votes, &lines));
        let cells: Vec<Vec<String>> = lines.iter().map(|line| delimiter.texts(line)).collect();
        // If a header has overruled the vote, all the voters are rows.
        let is_overruled = votes.iter().all(|(_, vote)| vote.delimiter != delimiter);
        let voters = votes.iter().filter(|(_, vote)| is_overruled || vote.delimiter == delimiter);
        let pattern = Pattern::of(voters.map(|(index, _)| &cells[*index][..]).collect());
        let is_ruling = |cell: &String| {
            !cell.starts_with("###")
                && !cell.chars().any(char::is_alphanumeric)
                && !["-", "?", "."].contains(&&cell[..])
        };
        let has_content = |(index, cells): &(usize, Vec<String>)| {
            !lines[*index].is_comment() && !cells.iter().all(is_ruling)
        };
        let (content, cells) = cells.into_iter().enumerate().filter(has_content).unzip();
        Ok(Self { delimiter, pattern, lines, content, cells })
    }

    /// Where the data begin in the content.
    fn first_row(&self, options: &Options<'_>, notes: &mut Vec<String>) -> Option<usize> {
        if options.skip_lines.is_some() {
            return self.content.iter().position(|&index| !is_skipped(&self.lines[index], options));
        }
        let first = self.pattern.first_row(&self.cells.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
        let first = first + usize::from(doubts::numbers_the_columns(&self.cells[first..]));
        let is_header = first + 1 < self.content.len()
            && is_named_by(options.columns, &self.cells[first], &self.columns(first));
        let line = self.lines[self.content[first]].number;
        notes.extend(
            is_header.then(|| format!("line {line} is taken as the header, since --columns names its cells")),
        );
        Some(first + usize::from(is_header))
    }

    /// Notes the lines above the data that are neither the header nor plain rulings. Comments are returned
    /// instead, if they are below the header or look like rows.
    fn explain_above(
        &self,
        first: usize,
        columns: &Columns,
        options: &Options<'_>,
        notes: &mut Vec<String>,
    ) -> Comments {
        let header = columns.headers.first().map(|header| header.line);
        let mut comments = Comments::default();
        let mut skipped = Vec::new();
        for (index, line) in self.lines[..self.content[first]].iter().enumerate() {
            if Some(line.number) == header || is_skipped(line, options) {
                continue;
            }
            let is_below_header = header.is_some_and(|header| header < line.number);
            let is_plain_ruling = line.bytes.iter().all(|byte| b"-=_+|:,; \t\"".contains(byte));
            if line.is_comment() {
                if is_below_header || may_be_row(line, self.delimiter) {
                    comments.add(line, self.delimiter);
                }
            } else if self.content.binary_search(&index).is_ok() || (is_below_header && !is_plain_ruling) {
                skipped.push(line);
            }
        }
        notes.extend(skipped_note(&skipped));
        comments
    }

    fn rows(&self, first: usize) -> Vec<&Line> {
        self.content[first..].iter().map(|&index| &self.lines[index]).collect()
    }

    /// The columns, if the data begin at this line of the content.
    fn columns(&self, first: usize) -> Columns {
        let rows = &self.cells[first..];
        let width = self.pattern.width().unwrap_or(rows[0].len());
        let mut filled = vec![false; width];
        let mark = |filled: &mut [bool], row: &[String]| {
            filled.iter_mut().zip(row).for_each(|(filled, cell)| *filled |= !cell.is_empty());
        };
        rows.iter().for_each(|row| mark(&mut filled, row));
        let end = filled.iter().rposition(|&filled| filled).map_or(0, |last| last + 1);
        let is_labelled = |line: &&Line| {
            line.bytes.starts_with(b"\"") && memchr::memchr_iter(b'"', &line.bytes).count() < 2 * end
        };
        let shape = Shape {
            delimiter: self.delimiter,
            width,
            filled: filled.iter().position(|&filled| filled).unwrap_or(0)..end,
            date: if self.delimiter == Delimiter::Space { spaced_date(rows, width) } else { None },
            has_quoted_labels: self.rows(first).iter().all(is_labelled),
            ends_in_remarks: mostly(rows, |row| row.get(end.max(1) - 1).is_none_or(String::is_empty)),
        };
        let above = self.lines[..self.content[first]].iter().rev().take(8);
        let mut headers: Vec<Header> = above.filter_map(|line| Header::new(line, &shape)).collect();
        // A header right above the data counts too: under a name, an empty cell is a missing value.
        let line_above = first.checked_sub(1).map(|last| self.lines[self.content[last]].number);
        if let Some(header) =
            headers.iter().find(|header| Some(header.line) == line_above && header.has_several_names())
        {
            filled.resize(width.max(header.names.len()), false);
            mark(&mut filled, &header.names);
        }
        let details = headers.windows(2).take_while(|pair| pair[0].is_details(&pair[1])).count();
        if let Some(names) = (1..=details).rfind(|&index| headers[index].has_several_names()) {
            headers[..=names].reverse();
        }
        // A comment or a title that happens to be a word short says less than a header that fits.
        headers.sort_by_key(|header| header.doubt.is_some() && Some(header.line) != line_above);
        let is_named_apart = |date: &Range<usize>| {
            headers.first().is_some_and(|header| {
                header.doubt.is_none()
                    && header.names.get(date.start + 1).is_some_and(|name| !name.is_empty())
            })
        };
        Columns { date: shape.date.filter(|date| !is_named_apart(date)), filled, headers }
    }
}

/// The first and longest run of cells that is one date in most rows, such as `15 Jan 2024 10:00`.
fn spaced_date(rows: &[Vec<String>], width: usize) -> Option<Range<usize>> {
    let is_date = |row: &Vec<String>, run: &Range<usize>| {
        let Some(cells) =
            row.get(run.clone()).filter(|cells| !cells.iter().take(2).all(|cell| is_number(cell)))
        else {
            return false;
        };
        // In "Jan 15 24" the last number is more likely a value than a year.
        Written::new(&cells.join(" "))
            .is_some_and(|date| !date.has_short_year || Kind::of(&cells[0]) == Some(Kind::Time))
    };
    let runs =
        (0..width.min(64)).flat_map(|start| (2..=width.min(7)).rev().map(move |len| start..start + len));
    let rows = &rows[..rows.len().min(ENOUGH_ROWS)];
    runs.filter(|run| run.end <= width)
        .find(|run| rows.iter().take(3).any(|row| is_date(row, run)) && mostly(rows, |row| is_date(row, run)))
}

/// Whether `--columns` asks for names that only this row has.
fn is_named_by(wanted: &[String], row: &[String], columns: &Columns) -> bool {
    let is_in_row = |name: &&str| row.iter().any(|cell| cell.to_lowercase() == name.to_lowercase());
    let wanted: Vec<&str> = wanted.iter().map(|name| name.trim()).collect();
    let lacking: Vec<&str> = wanted.iter().copied().filter(|name| !columns.has(name)).collect();
    // A small number is more likely a slip for a column's number.
    let is_slip = |name: &&str| all_digits(name) && name.len() < 3;
    let has_values = row.iter().any(|cell| is_value(cell));
    has_values
        && !lacking.is_empty()
        && lacking.iter().all(is_in_row)
        && (wanted.iter().all(is_in_row) || !lacking.iter().any(is_slip))
}

fn skipped_note(skipped: &[&Line]) -> Option<String> {
    let show = |line: &&Line| format!("line {} {}", line.number, quoted(as_text(&line.bytes)));
    let shown = match skipped {
        [] => return None,
        [first, .., before, last] if skipped.len() > 3 => {
            format!("{}, …, {}, {}", show(first), show(before), show(last))
        }
        all => all.iter().map(show).collect::<Vec<_>>().join(", "),
    };
    Some(format!("skipped {} above the data: {shown}", counted(skipped.len(), "line")))
}
