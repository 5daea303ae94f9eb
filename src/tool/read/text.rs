//! Reading the rows of a text whose layout is known.

use std::io::Read;
use std::ops::Range;

use super::cells::Delimiter;
use super::layout::Layout;
use super::lines::{Line, Lines, decoded, is_comment};
use super::number::{Mark, Number, Spelling, is_infinity, is_missing};
use super::table::{Table, Tally};
use super::{Options, counted, quoted};

pub fn read<T: Number>(
    mut lines: Lines<impl Read>,
    options: &Options<'_>,
    notes: &mut Vec<String>,
) -> Result<Table<T>, String> {
    let Layout { delimiter, columns, pending } = Layout::guess(&mut lines, options, notes)?;
    let mut line = Line::default();
    let first = pending.first().map_or(0, |line| line.number);
    let (chosen, names) = columns.choose(options).map_err(|message| format!("line {first}: {message}"))?;
    let mut reader = Reader {
        table: Table::new(names, "line"),
        marks: Marks::new(delimiter, options.decimal),
        width: columns.filled.iter().rposition(|&filled| filled).map_or(0, |last| last + 1),
        unused: (0..columns.filled.len())
            .filter(|column| options.columns.is_empty() && !chosen.contains(column))
            .collect(),
        room: columns.filled.len(),
        comments: Tally::default(),
        runs_on: Tally::default(),
        first,
        cells: Vec::new(),
        skip_missing: options.skip_missing,
        chosen,
        delimiter,
    };
    pending.iter().try_for_each(|line| reader.take(line).map_err(|fault| reader.advised(line, fault)))?;
    while lines.read(&mut line)? {
        reader.take(&line)?;
    }
    reader.marks.finish()?;
    notes.extend(reader.comments.note("comment", "skipped among the data"));
    notes.extend(reader.runs_on.note("row", "with a quoted cell that spans several lines"));
    Ok(reader.table)
}

struct Reader<T> {
    table: Table<T>,
    delimiter: Delimiter,
    /// A row has at least `width` cells, and is empty past `room` and in the `unused` columns.
    width: usize,
    room: usize,
    unused: Vec<usize>,
    chosen: Vec<usize>,
    skip_missing: bool,
    marks: Marks,
    comments: Tally,
    runs_on: Tally,
    /// The number of the first line of data.
    first: u64,
    cells: Vec<Range<usize>>,
}

impl<T: Number> Reader<T> {
    /// A fault in the first row may mean that it is no row.
    fn advised(&self, line: &Line, fault: String) -> String {
        let advice = format!("; if this line is a title or header, give --skip-lines {}", line.number);
        fault + if line.number == self.first { &advice } else { "" }
    }

    fn take(&mut self, line: &Line) -> Result<(), String> {
        if is_comment(&line.bytes) {
            self.comments.add(|| format!("line {}", line.number));
            return Ok(());
        }
        if line.runs_on {
            self.runs_on.add(|| format!("line {}", line.number));
        }
        self.delimiter.split(&line.bytes, &mut self.cells);
        let cells = &self.cells;
        let bytes = |column: usize| cells.get(column).map_or(&[][..], |cell| &line.bytes[cell.clone()]);
        let is_blank = |column: usize| {
            !bytes(column).first().is_some_and(u8::is_ascii_graphic)
                && decoded(bytes(column)).trim().is_empty()
        };
        if (0..cells.len()).all(is_blank) {
            return Ok(());
        }
        let place = |column: usize| {
            format!("line {}, column {}: {}", line.number, column + 1, quoted(&decoded(bytes(column))))
        };
        if let Some(extra) =
            self.unused.iter().copied().chain(self.room..cells.len()).find(|&column| !is_blank(column))
        {
            let advice = "remove it, or give --delimiter if cells were split wrongly";
            return Err(format!("{} is in a column that other rows lack; {advice}", place(extra)));
        }
        // Between spaces, a gap shifts the cells after it, so none of a short row can be trusted.
        let mut missing = cells.len() < self.width && self.delimiter == Delimiter::Space;
        if cells.len() < self.width && !self.skip_missing {
            let (count, text) = (counted(cells.len(), "cell"), quoted(&decoded(&line.bytes)));
            let advice = "complete it, remove the line, or drop rows of too few numbers with --skip-missing";
            return Err(format!(
                "line {}, column {}: the row {text} ends after {count} of {}; {advice}",
                line.number,
                cells.len() + 1,
                self.width
            ));
        }
        let start = self.table.numbers.len();
        for &column in &self.chosen {
            let cell = bytes(column);
            if (self.marks.expects_points || !cell.contains(&b'.'))
                && let Some(number) = T::from_plain(cell)
            {
                self.table.numbers.push(number);
                continue;
            }
            let text = decoded(cell);
            match Spelling::new(&text) {
                Some(spelling) => {
                    self.marks.see(&spelling, || place(column))?;
                    let (number, lost) =
                        T::from_spelling(&spelling).map_err(|fault| format!("{} {fault}", place(column)))?;
                    self.table.numbers.push(number);
                    self.table.note_rounding(lost, || place(column));
                }
                None if is_missing(&text) && self.skip_missing => missing = true,
                None => return Err(format!("{} {}", place(column), complaint(&text))),
            }
        }
        if missing {
            self.table.numbers.truncate(start);
            self.table.drop_row(line.number);
        } else {
            self.table.keep_row(line.number);
        }
        Ok(())
    }
}

fn complaint(cell: &str) -> &'static str {
    let ungrouped = cell.replace([',', '.', ' ', '\'', '_', '\u{a0}', '\u{202f}'], "");
    if is_missing(cell) {
        "is a missing value; fill it in, or drop such rows with --skip-missing"
    } else if is_infinity(cell) {
        "is not finite; give a number, or remove the row"
    } else if Spelling::new(&ungrouped).is_some() {
        "is not a number; write it with one decimal mark and no thousands separators, or give --delimiter"
    } else {
        "is not a number; correct it, remove the line, or make it a comment with #"
    }
}

/// Makes sure that a file has one decimal mark, and that it is not a thousands separator.
struct Marks {
    /// The mark, and where it was first seen or given.
    seen: Option<(Mark, String)>,
    /// Whether some number, such as 0,5, or the user has shown that it is the decimal mark.
    proven: bool,
    /// Semicolons go with decimal commas, so there even a point needs proof.
    trusts_points: bool,
    /// Whether a point needs no further look.
    expects_points: bool,
}

impl Marks {
    fn new(delimiter: Delimiter, given: Option<Mark>) -> Self {
        Self {
            seen: given.map(|mark| (mark, "--decimal".into())),
            proven: given.is_some(),
            trusts_points: delimiter != Delimiter::Semicolon,
            expects_points: false,
        }
    }

    fn see(&mut self, spelling: &Spelling, place: impl Fn() -> String) -> Result<(), String> {
        let Some(mark) = spelling.mark else { return Ok(()) };
        let (known, source) = self.seen.get_or_insert_with(|| (mark, place()));
        if *known != mark {
            return Err(format!(
                "{} has another decimal mark than {source}; use one mark, and no thousands separators",
                place()
            ));
        }
        self.proven |= !spelling.ambiguous || (mark == Mark::Point && self.trusts_points);
        self.expects_points = self.proven && mark == Mark::Point;
        Ok(())
    }

    fn finish(&self) -> Result<(), String> {
        match &self.seen {
            Some((mark, place)) if !self.proven => {
                let flag = if *mark == Mark::Comma { "comma" } else { "point" };
                Err(format!(
                    "{place} could have decimals or thousands; give --decimal {flag}, or remove the thousands separators"
                ))
            }
            _ => Ok(()),
        }
    }
}
