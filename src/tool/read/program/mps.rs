//! MPS, in its free form and in its fixed form.

use std::collections::HashMap;
use std::ops::Range;

use super::limits::End;
use super::model::{Builder, Fault, Value, is_infinity, sense};
use crate::read::lines::Lines;
use crate::read::numbers::Number;
use crate::read::quoted;
use crate::read::table::Tally;

/// Where the fields of the fixed form are on a line, counting from 0.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];

const STAR_ADVICE: &str = "a comment has its star in the first column";

#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    RightSides,
    Ranges,
    Bounds,
    /// One that must be empty, and what it would mean if it were not.
    Refused(&'static str),
    End,
}

impl Section {
    fn named(word: &str) -> Option<Self> {
        Some(match word.to_ascii_uppercase().as_str() {
            "NAME" => Self::Name,
            "OBJSENSE" | "OBJSENS" => Self::Sense,
            "OBJNAME" => Self::ObjectiveName,
            "ROWS" | "LAZYCONS" => Self::Rows,
            "COLUMNS" => Self::Columns,
            "RHS" => Self::RightSides,
            "RANGES" => Self::Ranges,
            "BOUNDS" => Self::Bounds,
            "QUADOBJ" | "QMATRIX" | "QSECTION" | "QCMATRIX" | "CSECTION" => {
                Self::Refused("these terms are quadratic")
            }
            "SOS" | "SETS" => Self::Refused("these are special ordered sets, which need integer choices"),
            "INDICATORS" => Self::Refused("these are indicator constraints, which need integer unknowns"),
            "ENDATA" => Self::End,
            _ => return None,
        })
    }
}

/// What the constraint of the same number does not hold.
struct Row {
    /// N for a free row, or L, G or E.
    kind: char,
    /// A bit for each unknown that has been given a coefficient.
    given: u64,
    /// Each with its line.
    right: Option<(Value, usize)>,
    range: Option<Box<(Value, usize)>>,
}

/// Only a file whose names hold spaces needs the fixed form.
#[derive(Clone, Copy, Default, PartialEq)]
enum Form {
    /// The lines so far read alike in both.
    #[default]
    Either,
    Free,
    Fixed,
}

#[derive(Default)]
struct Reader {
    builder: Builder,
    form: Form,
    section: Section,
    line: usize,
    rows: Vec<Row>,
    row_numbers: HashMap<Box<str>, usize>,
    /// The name of the objective's row if the file gives one, with its line.
    objective: Option<(String, usize)>,
    maximizes: Option<bool>,
    /// The name of the set of values in this section.
    set: Option<String>,
    is_from_glpk: bool,
    last_column: Option<String>,
    has_right_sides: bool,
    /// Bounds on a side that `FR`, `MI` or `PL` had opened.
    closed: Tally,
    indented_stars: Tally,
}

pub(super) fn read(mut text: Lines<'_>, exact: bool) -> Result<Builder, Fault> {
    let mut reader = Reader { builder: Builder::new(exact), ..Reader::default() };
    while let Some((number, line)) = text.read_code().map_err(Fault)? {
        reader.line = number;
        reader.take(&line).map_err(|fault| reader.with_hint(fault, &line))?;
    }
    reader.finish()
}

/// The fields that are not blank. None if anything stands between them.
fn fixed_fields(text: &str) -> Option<Vec<&str>> {
    let is_in_field = |place: usize| FIXED_FIELDS.iter().any(|field| field.contains(&place));
    let is_aligned =
        text.is_ascii() && text.bytes().enumerate().all(|(place, byte)| byte == b' ' || is_in_field(place));
    let fields = FIXED_FIELDS.iter().filter_map(|field| text.get(field.start..field.end.min(text.len())));
    is_aligned.then(|| fields.map(str::trim).filter(|field| !field.is_empty()).collect())
}

impl Reader {
    fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.line, message)
    }

    /// A fault that starts with the word at fault.
    fn fault_in(&self, word: &str, message: &str) -> Fault {
        self.fault(format!("{} {message}", quoted(word)))
    }

    /// Adds what the start of a faulty line suggests.
    fn with_hint(&self, fault: Fault, text: &str) -> Fault {
        match text.split_whitespace().next() {
            Some("LO" | "UP" | "FX" | "FR" | "MI" | "PL") if self.section != Section::Bounds => {
                fault.with_hint("if this is a bound, put the heading BOUNDS above it")
            }
            Some(first) if first.starts_with('*') && !text.starts_with('*') => fault.with_hint(STAR_ADVICE),
            _ => fault,
        }
    }

    fn take(&mut self, text: &str) -> Result<(), Fault> {
        let fields: Vec<&str> = text.split_whitespace().collect();
        let Some(&first) = fields.first() else { return Ok(()) };
        // Where a line starts with a name, that may start with a star if it is indented.
        let starts_with_a_name =
            matches!(self.section, Section::Columns | Section::RightSides | Section::Ranges);
        let is_name = starts_with_a_name && !text.starts_with('*') && first.contains(|letter| letter != '*');
        let may_be_data = is_name || fields.last().is_some_and(|last| last.parse::<f64>().is_ok());
        if first.starts_with('*') && !text.starts_with('*') && may_be_data {
            let meaning = if is_name { "data" } else { "a comment" };
            self.indented_stars.add(|| format!("line {}, taken as {meaning}", self.line));
        }
        if let Some(comment) = text.trim_start().strip_prefix('*').filter(|_| !is_name) {
            return self.comment(comment.trim());
        }
        if self.section == Section::End {
            return Err(self.fault("this stands after ENDATA; remove it, or move ENDATA"));
        }
        // A set of right sides is often called RHS too, and a column may be called NAME.
        let is_heading = |section: &Section| match section {
            _ if fields.len() == 1 => true,
            Section::Name => self.rows.is_empty(),
            // No line of data with two fields starts with a name, but for a right side without its set.
            Section::Sense | Section::ObjectiveName => {
                self.rows.is_empty() || (fields.len() == 2 && !self.row_numbers.contains_key(first))
            }
            _ => matches!(section, Section::Refused(_)) && text.starts_with(first),
        };
        if let Some(section) = Section::named(first).filter(is_heading) {
            self.section = section;
            self.set = None;
            self.has_right_sides |= section == Section::RightSides;
            let has_value = matches!(section, Section::Sense | Section::ObjectiveName) && fields.len() > 1;
            return if has_value { self.entry(&fields[1..]) } else { Ok(()) };
        }
        if self.section == Section::Sense {
            return self.entry(&fields);
        }
        let lacks_name = text.bytes().take(FIXED_FIELDS[1].end).all(|byte| byte == b' ');
        match (self.form, fixed_fields(text)) {
            (Form::Fixed, None) => Err(self.fault("the fields are not in the columns of fixed MPS")),
            (Form::Fixed, Some(fixed)) => self.data(fixed, lacks_name),
            // Fields that are cut wrongly fail on the name of a row or a column, before anything is changed.
            (Form::Either, Some(fixed)) if fixed != fields => {
                self.form = Form::Free;
                self.data(fields, lacks_name).or_else(|fault| {
                    self.form = Form::Fixed;
                    self.data(fixed, lacks_name).map_err(|_| fault)
                })
            }
            (_, fixed) => {
                if fixed.is_none() {
                    self.form = Form::Free;
                }
                self.data(fields, lacks_name)
            }
        }
    }

    /// A blank in the place of a column's name repeats the one above.
    fn data(&mut self, mut fields: Vec<&str>, lacks_name: bool) -> Result<(), Fault> {
        // A remark may follow a dollar sign.
        let is_known =
            |field: &str| self.row_numbers.contains_key(field) || self.builder.find(field).is_some();
        if let Some(remark) =
            (2..fields.len()).find(|&place| fields[place].starts_with('$') && !is_known(fields[place]))
        {
            fields.truncate(remark);
        }
        if self.section == Section::Columns
            && lacks_name
            && fields.len().is_multiple_of(2)
            && let Some(name) = self.last_column.clone()
        {
            return self.column(&name, &fields);
        }
        self.entry(&fields)
    }

    /// PuLP keeps the sense in a comment, and GLPK names its format in one.
    fn comment(&mut self, text: &str) -> Result<(), Fault> {
        self.is_from_glpk |= ["Format:     Fixed MPS", "Format:     Free MPS"].contains(&text);
        text.strip_prefix("SENSE:").map_or(Ok(()), |word| self.set_sense(word.trim()))
    }

    fn set_sense(&mut self, word: &str) -> Result<(), Fault> {
        let maximizes = sense(&word.to_ascii_lowercase());
        let maximizes = maximizes.ok_or_else(|| self.fault_in(word, "is no sense; write MAX or MIN"))?;
        if self.maximizes.replace(maximizes) == Some(!maximizes) {
            return Err(self.fault("this sense contradicts an earlier one"));
        }
        Ok(())
    }

    fn entry(&mut self, fields: &[&str]) -> Result<(), Fault> {
        match (self.section, fields) {
            (Section::Sense, [word]) => self.set_sense(word),
            (Section::ObjectiveName, [name]) => {
                self.objective = Some((name.to_string(), self.line));
                Ok(())
            }
            (Section::Refused(what), _) => Err(Fault::not_linear(self.line, what)),
            (_, [word]) => Err(self.fault_in(word, "is no section of a linear program in MPS")),
            (Section::Rows, [kind, name]) => self.add_row(kind, name),
            (Section::Rows, _) => Err(self.fault("expected a type of row and its name")),
            (Section::Columns, [_, marker, ..])
                if marker.trim_matches(['\'', '"']) == "MARKER"
                    && !self.row_numbers.contains_key(*marker) =>
            {
                Err(Fault::not_linear(self.line, "this marker makes unknowns integers"))
            }
            (Section::Columns, [name, pairs @ ..]) => self.column(name, pairs),
            (Section::RightSides | Section::Ranges, _) => self.right_sides(fields),
            (Section::Bounds, [kind, rest @ ..]) => self.bound(kind, rest),
            _ => Err(self.fault("expected a section of MPS, such as ROWS")),
        }
    }

    fn add_row(&mut self, kind: &str, name: &str) -> Result<(), Fault> {
        let letter = kind.to_ascii_uppercase().parse().ok().filter(|&letter| "NLGE".contains(letter));
        let kind = letter.ok_or_else(|| self.fault_in(kind, "is no type of row; write N, L, G or E"))?;
        if self.row_numbers.insert(name.into(), self.rows.len()).is_some() {
            return Err(self.fault(format!("there is already a row {}", quoted(name))));
        }
        self.builder.program.constraints.push(name, self.line);
        self.rows.push(Row { kind, given: 0, right: None, range: None });
        Ok(())
    }

    /// The numbers of the rows, each with the text of its value.
    fn pairs<'a>(&self, fields: &[&'a str]) -> Result<Vec<(usize, &'a str)>, Fault> {
        let (pairs, []) = fields.as_chunks() else {
            return Err(self.fault("expected a name, and then rows with a number each"));
        };
        let number = |name: &str| {
            self.row_numbers.get(name).ok_or_else(|| self.fault_in(name, "is not among the ROWS"))
        };
        pairs.iter().map(|&[name, text]| Ok((*number(name)?, text))).collect()
    }

    fn repeated(&self, row: usize) -> Fault {
        self.fault_in(
            self.builder.program.constraints.name(row),
            "is a row, and this gives it a second value",
        )
    }

    fn column(&mut self, name: &str, fields: &[&str]) -> Result<(), Fault> {
        let pairs = self.pairs(fields)?;
        let unknown = self.builder.unknown(name, self.line)?;
        for (row, text) in pairs {
            if self.rows[row].given >> unknown & 1 == 1 {
                return Err(self.repeated(row));
            }
            self.rows[row].given |= 1 << unknown;
            let slope = self.builder.number(text, self.line)?;
            self.builder.program.constraints.set_slope(row, unknown, slope);
        }
        self.last_column = Some(name.into());
        Ok(())
    }

    fn value(&mut self, text: &str) -> Result<Value, Fault> {
        if is_infinity(text.strip_prefix(['+', '-']).unwrap_or(text)) {
            return Ok(Value::infinite(text.starts_with('-')));
        }
        self.builder.number(text, self.line).map(Value::Finite)
    }

    /// Solvers pass over every set of values but the first, which would drop a part of the file.
    fn check_set(&mut self, name: &str) -> Result<(), Fault> {
        if self.set.get_or_insert_with(|| name.into()) == name {
            return Ok(());
        }
        Err(self.fault_in(name, "starts a second set of values in this section; keep just one"))
    }

    /// The name of the set may be left out.
    fn right_sides(&mut self, fields: &[&str]) -> Result<(), Fault> {
        let (set, fields) = fields.split_at(fields.len() % 2);
        let pairs = self.pairs(fields)?;
        set.iter().try_for_each(|name| self.check_set(name))?;
        for (row, text) in pairs {
            let value = (self.value(text)?, self.line);
            let Row { right, range, .. } = &mut self.rows[row];
            let is_repeated = match self.section {
                Section::Ranges => range.replace(Box::new(value)).is_some(),
                _ => right.replace(value).is_some(),
            };
            if is_repeated {
                return Err(self.repeated(row));
            }
        }
        Ok(())
    }

    fn bound(&mut self, kind: &str, fields: &[&str]) -> Result<(), Fault> {
        let (ends, has_value): (&[End], _) = match kind.to_ascii_uppercase().as_str() {
            "LO" => (&[End::Lower], true),
            "UP" => (&[End::Upper], true),
            "FX" => (&End::BOTH, true),
            "MI" => (&[End::Lower], false),
            "PL" => (&[End::Upper], false),
            "FR" => (&End::BOTH, false),
            "BV" | "LI" | "UI" | "SI" => {
                return Err(Fault::not_linear(self.line, "this makes an unknown an integer"));
            }
            "SC" => return Err(Fault::not_linear(self.line, "this makes an unknown semi-continuous")),
            _ => {
                return Err(self.fault_in(kind, "is no type of bound; write LO, UP, FX, FR, MI or PL"));
            }
        };
        // The name of the set may be left out, and a bound that needs no value may have one.
        let (set, name, text) = match *fields {
            [set, name, text] => (Some(set), name, text),
            [.., name]
                if has_value
                    && fields.len() < 3
                    && self.builder.find(name).is_some()
                    && name.parse::<f64>().is_err() =>
            {
                return Err(self.fault(format!("this bound on {} has no value", quoted(name))));
            }
            [name, text] if has_value || self.builder.find(text).is_none() && text.parse::<f64>().is_ok() => {
                (None, name, text)
            }
            [set, name] => (Some(set), name, ""),
            [name] if !has_value => (None, name, ""),
            _ => return Err(self.fault("expected a type of bound, the name of a set, a column and a number")),
        };
        let unknown =
            self.builder.find(name).ok_or_else(|| self.fault_in(name, "is not among the COLUMNS"))?;
        set.into_iter().try_for_each(|name| self.check_set(name))?;
        let value = has_value.then(|| self.value(text)).transpose()?;
        if let (Some(value), [_, _]) = (&value, ends) {
            value.check_equality(self.line)?;
        }
        for &end in ends {
            if self.builder.bound(unknown, end, value.clone().unwrap_or(Value::Infinite(end)), self.line)? {
                self.closed.add(|| format!("line {}", self.line));
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Builder, Fault> {
        if self.section != Section::End {
            self.builder.notes.push("warning: the file has no ENDATA, so it may have been cut short".into());
        }
        if self.maximizes.is_none() && self.is_from_glpk {
            let note = "GLPK writes no sense into MPS, so the objective is minimised; \
                        for a maximum, add the line OBJSENSE MAX above ROWS";
            self.builder.notes.push(note.into());
        }
        self.builder.program.maximizes = self.maximizes.unwrap_or(false);
        let objective = match &self.objective {
            None => self.rows.iter().position(|row| row.kind == 'N'),
            Some((name, line)) => {
                let row = self.row_numbers.get(&name[..]).filter(|&&row| self.rows[row].kind == 'N');
                Some(*row.ok_or_else(|| Fault::new(*line, format!("{} is no row of type N", quoted(name))))?)
            }
        };
        self.warn_of_gaps(objective.is_some());
        self.row_numbers = HashMap::new();
        let mut free = Tally::default();
        for (number, row) in std::mem::take(&mut self.rows).into_iter().enumerate() {
            let constraints = &self.builder.program.constraints;
            match (row.kind, row.range.as_deref()) {
                ('N', Some((_, line))) => return Err(Fault::new(*line, "a row of type N can have no range")),
                ('N', None) if Some(number) == objective => self.set_objective(number, row)?,
                ('N', None) => free.add(|| {
                    format!("line {}, {}", constraints.line(number), quoted(constraints.name(number)))
                }),
                _ => self.set_ends(number, row)?,
            }
        }
        self.builder.notes.extend(free.note("further row", "of type N left out, as such rows limit nothing"));
        Ok(self.builder)
    }

    fn warn_of_gaps(&mut self, has_objective: bool) {
        let notes = &mut self.builder.notes;
        if !has_objective {
            let gap = "no row has the type N, so there is no objective, and any feasible point is best";
            notes.push(format!("warning: {gap}"));
        }
        if !self.has_right_sides && self.rows.iter().any(|row| row.kind != 'N') {
            notes.push(
                "warning: there is no heading RHS, so every right side is 0; \
                        if the last lines of COLUMNS are the right sides, put it above them"
                    .into(),
            );
        }
        notes.extend(self.closed.warning(
            "bound",
            "taken in place of FR, MI or PL, where HiGHS would keep those",
            "",
        ));
        notes.extend(self.indented_stars.warning(
            "indented line",
            "starting with a star",
            &format!("; {STAR_ADVICE}"),
        ));
    }

    /// The right side of the objective is minus its constant, but GLPK alone writes the constant itself.
    fn set_objective(&mut self, number: usize, row: Row) -> Result<(), Fault> {
        let program = &mut self.builder.program;
        let term = |unknown| (unknown, program.constraints.slope(number, unknown));
        program.objective = (0..program.names.len()).map(term).collect();
        let Some((right, line)) = row.right else { return Ok(()) };
        let Value::Finite(right) = right else { return Err(Fault::new(line, "the objective is infinite")) };
        let meaning = if self.is_from_glpk { "its constant, as GLPK means it" } else { "minus its constant" };
        self.builder
            .notes
            .push(format!("line {line}: the right side of the objective is taken as {meaning}"));
        self.builder.program.constant = if self.is_from_glpk { right } else { -right };
        Ok(())
    }

    fn set_ends(&mut self, number: usize, row: Row) -> Result<(), Fault> {
        let own_line = self.builder.program.constraints.line(number);
        let (right, line) = row.right.unwrap_or((Value::Finite(self.builder.integer(0)), own_line));
        if row.kind == 'E' {
            right.check_equality(line)?;
        }
        let mut ends: [Option<Number>; 2] = [None, None];
        for (end, open_in) in End::BOTH.into_iter().zip(['L', 'G']) {
            if row.kind != open_in {
                ends[end as usize] = self.builder.end(end, right.clone(), line)?;
            }
        }
        if let Some((range, line)) = row.range.map(|range| *range) {
            let (is_negative, size) = match range {
                Value::Finite(range) if range.is_negative() => (true, Value::Finite(-range)),
                Value::Finite(_) => (false, range),
                Value::Infinite(end) => (end == End::Lower, Value::Infinite(End::Upper)),
            };
            let size = self.builder.end(End::Upper, size, line)?;
            let Value::Finite(right) = right else {
                return Err(Fault::new(line, "a range needs a finite right side"));
            };
            if row.kind == 'L' || (row.kind == 'E' && is_negative) {
                ends[End::Lower as usize] = size.map(|size| right.plus(&-size));
            } else {
                ends[End::Upper as usize] = size.map(|size| right.plus(&size));
            }
        }
        for (end, value) in End::BOTH.into_iter().zip(ends) {
            self.builder.program.constraints.set_end(number, end, value);
        }
        Ok(())
    }
}
