//! Reading the rows of a text whose layout is known.

use std::ops::Range;

use super::budget::Budget;
use super::cells::{Cell, Delimiter, text_of};
use super::columns::Choice;
use super::comments::Comments;
use super::doubts::{self, is_summary_label};
use super::field::Field;
use super::kind::{MISSING, is_missing, is_value};
use super::layout::Layout;
use super::lines::{Line, Lines, as_text};
use super::marks::Marks;
use super::table::{Table, Tally};
use super::vote::most_common;
use super::{Options, counted, jumps, mostly, quoted};

pub fn read(mut lines: Lines<'_>, options: &Options<'_>, notes: &mut Vec<String>) -> Result<Table, String> {
    let Layout { delimiter, columns, rows, pending, comments } = Layout::guess(&mut lines, options, notes)?;
    let matching = options.like.and_then(|names| columns.matching(names));
    let options = &Options { columns: matching.as_deref().unwrap_or(options.columns), ..*options };
    let first = pending.first().map_or(0, |line| line.number);
    let chosen = columns.choose(options, notes).map_err(|message| {
        notes.extend(comments.notes());
        format!("line {first}: {message}")
    })?;
    let is_chosen = |column: &usize| chosen.iter().any(|choice| choice.cells.contains(column));
    let others: Vec<usize> = (0..columns.filled.len()).filter(|column| !is_chosen(column)).collect();
    let doubt =
        doubts::rest_of_date(&chosen, &others, &rows).or_else(|| doubts::misjoined(&chosen, &columns, &rows));
    let is_doubted = doubt.is_some();
    notes.extend(doubt);
    let mut table = Table::new(&chosen, "line", options.exact);
    table.unused = columns.labels(&others);
    let mut reader = Reader {
        table,
        width: needed_width(&chosen, delimiter, columns.filled.len(), &rows),
        usual_width: most_common(rows.iter().map(|row| filled_len(row)), true).unwrap_or(0),
        room: columns.filled.len(),
        fields: chosen.into_iter().map(|choice| Field::new(choice, &rows, options, notes)).collect(),
        marks: Marks::new(delimiter, options.decimal),
        budget: Budget::default(),
        comments,
        short_rows: Tally::default(),
        runs_on: Tally::default(),
        summaries: Tally::default(),
        cells: Vec::new(),
        may_be_header: options.skip_lines.is_none().then_some(first),
        others,
        options,
        notes,
        delimiter,
    };
    pending.iter().try_for_each(|line| reader.take(line))?;
    let mut line = Line::default();
    while lines.read(&mut line)? {
        reader.take(&line)?;
    }
    reader.finish(&rows, is_doubted)
}

fn filled_len(row: &[String]) -> usize {
    row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

/// The cells that a row must have: those up to the last in use. Between spaces a gap shifts the cells after
/// it, so there a row may lack only the text that follows all values.
fn needed_width(chosen: &[Choice], delimiter: Delimiter, columns: usize, rows: &[Vec<String>]) -> usize {
    let holds_values =
        |&column: &usize| mostly(rows, |row| row.get(column).is_some_and(|cell| is_value(cell)));
    let last_value = if delimiter == Delimiter::Space { (0..columns).rfind(holds_values) } else { None };
    let used = chosen.iter().flat_map(|choice| choice.cells.iter().copied());
    used.chain(last_value).max().map_or(0, |last| last + 1)
}

struct Reader<'a> {
    options: &'a Options<'a>,
    notes: &'a mut Vec<String>,
    table: Table,
    delimiter: Delimiter,
    /// A row has at least `width` cells, and is empty past `room`.
    width: usize,
    room: usize,
    /// The cells that most rows fill.
    usual_width: usize,
    fields: Vec<Field>,
    /// The columns that are not chosen. Without `--columns` they must stay empty.
    others: Vec<usize>,
    marks: Marks,
    budget: Budget,
    comments: Comments,
    short_rows: Tally,
    runs_on: Tally,
    summaries: Tally,
    /// The first line of data, if that was guessed.
    may_be_header: Option<u64>,
    cells: Vec<Range<usize>>,
}

#[inline]
fn cell<'a>(line: &'a Line, cells: &[Range<usize>], column: usize) -> &'a [u8] {
    cells.get(column).map_or(&[][..], |cell| &line.bytes[cell.clone()])
}

fn place(line: &Line, column: usize, text: &str) -> String {
    format!("line {}, column {}: {}", line.number, column + 1, quoted(text))
}

impl Reader<'_> {
    /// A fault in the first row may mean that it is no row.
    fn advised(&self, line: &Line, fault: String) -> String {
        let advice = format!("; if this line is a title or header, give --skip-lines {}", line.number);
        fault + if self.may_be_header == Some(line.number) { &advice } else { "" }
    }

    fn take(&mut self, line: &Line) -> Result<(), String> {
        if line.is_comment() {
            self.comments.add(line, self.delimiter);
            return Ok(());
        }
        if line.runs_on {
            self.runs_on.add(|| format!("line {}", line.number));
        }
        self.delimiter.split(line, &mut self.cells);
        if (0..self.cells.len()).all(|column| self.is_blank(line, column)) {
            return Ok(());
        }
        self.check_length(line).map_err(|fault| self.advised(line, fault))?;
        // Between spaces, a gap shifts the cells after it, so none of a short row can be trusted.
        if self.cells.len() < self.width && self.delimiter == Delimiter::Space {
            self.table.drop_row(line.number);
            return Ok(());
        }
        let start = self.table.numbers.len();
        let mut is_complete = true;
        for position in 0..self.fields.len() {
            let field = &self.fields[position];
            let numbers = &mut self.table.numbers;
            let bytes = cell(line, &self.cells, field.choice.cells[0]);
            if !(field.is_plain && self.marks.admits(bytes, numbers.len()) && numbers.push_plain(bytes)) {
                is_complete &= self.take_cell(line, position)?;
            }
        }
        if is_complete {
            self.table.keep_row(line.number);
            if self.cells.len() < self.usual_width {
                self.short_rows.add(|| format!("line {}", line.number));
            }
            let mut labels = self.others.iter().map(|&column| (column, cell(line, &self.cells, column)));
            if let Some((column, label)) = labels.find(|(_, label)| is_summary_label(label)) {
                self.summaries.add(|| place(line, column, as_text(label)));
            }
        } else {
            self.table.numbers.truncate(start);
            self.marks.truncate(start);
            self.fields.iter_mut().for_each(|field| field.truncate(start));
            self.table.drop_row(line.number);
        }
        Ok(())
    }

    #[inline]
    fn is_blank(&self, line: &Line, column: usize) -> bool {
        let bytes = cell(line, &self.cells, column);
        !bytes.first().is_some_and(u8::is_ascii_graphic) && as_text(bytes).trim().is_empty()
    }

    #[inline]
    fn check_length(&self, line: &Line) -> Result<(), String> {
        let count = self.cells.len();
        let unused = if self.options.columns.is_empty() { &self.others[..] } else { &[] };
        if let Some(extra) =
            unused.iter().copied().chain(self.room..count).find(|&column| !self.is_blank(line, column))
        {
            let place = place(line, extra, as_text(cell(line, &self.cells, extra)));
            return Err(format!(
                "{place} is in a column that other rows lack; \
                 remove it, or give --delimiter if cells were split wrongly"
            ));
        }
        if count < self.width && !self.options.skip_missing {
            return Err(format!(
                "line {}, column {}: the row {} ends after {} of {}; \
                 complete it, remove the line, or drop rows of too few numbers with --skip-missing",
                line.number,
                count + 1,
                quoted(as_text(&line.bytes)),
                counted(count, "cell"),
                self.width
            ));
        }
        Ok(())
    }

    /// Reads a cell of any form for the field at this position. False if it is missing and may be.
    fn take_cell(&mut self, line: &Line, position: usize) -> Result<bool, String> {
        let field = &mut self.fields[position];
        let text = field.choice.text(|column| text_of(cell(line, &self.cells, column)));
        let column = field.choice.cells[0];
        let place = || place(line, column, &text);
        let cell = Cell { text: &text, index: self.table.numbers.len(), line: line.number, place: &place };
        let read = match is_missing(&text) {
            true if self.options.skip_missing => return Ok(false),
            true => Err(MISSING.into()),
            false => field.read(&cell, &mut self.marks, self.options, self.notes),
        };
        let is_text = field.is_text;
        let (number, lost) = read.map_err(|fault| {
            let fault = format!("{} {fault}", place());
            // Skipping the line would not help if the next has the same fault, and would lose a faulty value.
            if is_text || is_value(&text) { fault } else { self.advised(line, fault) }
        })?;
        self.budget.spend(&number).map_err(|fault| format!("{} {fault}", place()))?;
        self.table.numbers.push(number);
        self.table.note_rounding(lost, place);
        Ok(true)
    }

    /// `is_doubted` says that there is already a warning about how the dates are read.
    fn finish(self, rows: &[Vec<String>], is_doubted: bool) -> Result<Table, String> {
        let Self { mut table, notes, .. } = self;
        let elsewhere = doubts::decimal_mark_in(&self.others, rows);
        self.marks.finish(&mut table, self.options.exact, elsewhere, notes)?;
        for (column, field) in self.fields.into_iter().enumerate() {
            let title = field.choice.title();
            let has_bare_clock = field.has_bare_clock();
            table.quantities[column] = field.finish(&mut table, notes)?;
            if !is_doubted {
                notes.extend(jumps::in_dates(&table, column, &title, has_bare_clock));
            }
        }
        notes.extend(self.comments.notes());
        notes.extend(self.short_rows.note("row", "shorter than most, but with every column in use"));
        notes.extend(self.runs_on.note("row", "with a quoted cell that spans several lines"));
        // Where most rows have such a label, they are the data.
        if self.summaries.count < table.len()
            && (self.summaries.count < 8 || 2 * self.summaries.count < table.len())
        {
            let what = "labelled as a total or other summary, but read as data";
            notes.extend(self.summaries.warning(
                "row",
                what,
                "; to leave a line out, remove it or start it with #",
            ));
        }
        Ok(table)
    }
}
