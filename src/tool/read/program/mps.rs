//! MPS, in its free form and in its fixed form.

use std::collections::HashMap;
use std::ops::Range;

use super::model::{Builder, End, Fault, Limit, Terms, Value, is_infinity, sense};
use crate::read::numbers::Number;
use crate::read::quoted;
use crate::read::table::Tally;

/// Where the fields of the fixed form are on a line, counting from 0.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];

#[derive(Clone, Copy, PartialEq)]
enum Section {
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

struct Row {
    name: String,
    line: usize,
    /// N for a free row, or L, G or E.
    kind: char,
    terms: Terms,
    /// Each with its line.
    right: Option<(Value, usize)>,
    range: Option<(Value, usize)>,
}

struct Reader {
    builder: Builder,
    is_fixed: bool,
    section: Section,
    line: usize,
    rows: Vec<Row>,
    row_numbers: HashMap<String, usize>,
    /// The name of the objective's row if the file gives one, with its line.
    objective: Option<(String, usize)>,
    maximizes: Option<bool>,
    /// The name of the set of values in this section.
    set: Option<String>,
    is_from_glpk: bool,
}

/// Only a file whose names hold spaces needs the fixed form. If both fail, the one that got further is
/// believed.
pub(super) fn read(lines: &[String], exact: bool) -> Result<Builder, Fault> {
    read_as(lines, exact, false).or_else(|free| {
        read_as(lines, exact, true).map_err(|fixed| if fixed.line > free.line { fixed } else { free })
    })
}

fn read_as(lines: &[String], exact: bool, is_fixed: bool) -> Result<Builder, Fault> {
    let mut reader = Reader {
        builder: Builder::new(exact),
        is_fixed,
        section: Section::Name,
        line: 0,
        rows: Vec::new(),
        row_numbers: HashMap::new(),
        objective: None,
        maximizes: None,
        set: None,
        is_from_glpk: false,
    };
    for text in lines {
        reader.line += 1;
        reader.take(text)?;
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

    fn take(&mut self, text: &str) -> Result<(), Fault> {
        if let Some(comment) = text.trim_start().strip_prefix('*') {
            return self.comment(comment.trim());
        }
        let mut fields: Vec<&str> = text.split_whitespace().collect();
        let Some(&first) = fields.first() else { return Ok(()) };
        if self.section == Section::End {
            return Err(self.fault("this stands after ENDATA; remove it, or move ENDATA"));
        }
        // A set of right sides is often called RHS too, and a column may be called NAME.
        let is_heading = |section: &Section| match section {
            _ if fields.len() == 1 => true,
            Section::Name | Section::Sense | Section::ObjectiveName => self.rows.is_empty(),
            _ => matches!(section, Section::Refused(_)) && text.starts_with(first),
        };
        if let Some(section) = Section::named(first).filter(is_heading) {
            self.section = section;
            self.set = None;
            let has_value = matches!(section, Section::Sense | Section::ObjectiveName) && fields.len() > 1;
            return if has_value { self.entry(&fields[1..]) } else { Ok(()) };
        }
        if self.is_fixed && self.section != Section::Sense {
            fields = fixed_fields(text)
                .ok_or_else(|| self.fault("the fields are not in the columns of fixed MPS"))?;
        }
        // A remark may follow a dollar sign.
        let is_known =
            |field: &str| self.row_numbers.contains_key(field) || self.builder.find(field).is_some();
        if let Some(remark) =
            (2..fields.len()).find(|&place| fields[place].starts_with('$') && !is_known(fields[place]))
        {
            fields.truncate(remark);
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
        let maximizes =
            maximizes.ok_or_else(|| self.fault(format!("{} is no sense; write MAX or MIN", quoted(word))))?;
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
            (_, [word]) => {
                Err(self.fault(format!("{} is no section of a linear program in MPS", quoted(word))))
            }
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
        let kind = letter
            .ok_or_else(|| self.fault(format!("{} is no type of row; write N, L, G or E", quoted(kind))))?;
        if self.row_numbers.insert(name.into(), self.rows.len()).is_some() {
            return Err(self.fault(format!("there is already a row {}", quoted(name))));
        }
        self.rows.push(Row {
            name: name.into(),
            line: self.line,
            kind,
            terms: Terms::new(),
            right: None,
            range: None,
        });
        Ok(())
    }

    /// The numbers of the rows, each with the text of its value.
    fn pairs<'a>(&self, fields: &[&'a str]) -> Result<Vec<(usize, &'a str)>, Fault> {
        let (pairs, []) = fields.as_chunks() else {
            return Err(self.fault("expected a name, and then rows with a number each"));
        };
        let number = |name: &str| {
            self.row_numbers
                .get(name)
                .ok_or_else(|| self.fault(format!("{} is not among the ROWS", quoted(name))))
        };
        pairs.iter().map(|&[name, text]| Ok((*number(name)?, text))).collect()
    }

    fn repeated(&self, row: usize) -> Fault {
        self.fault(format!("this gives the row {} a second value", quoted(&self.rows[row].name)))
    }

    fn column(&mut self, name: &str, fields: &[&str]) -> Result<(), Fault> {
        let pairs = self.pairs(fields)?;
        let unknown = self.builder.unknown(name, self.line)?;
        for (row, text) in pairs {
            if self.rows[row].terms.iter().any(|&(known, _)| known == unknown) {
                return Err(self.repeated(row));
            }
            self.rows[row].terms.push((unknown, self.builder.number(text, self.line)?));
        }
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
        Err(self
            .fault(format!("{} starts a second set of values in this section; keep just one", quoted(name))))
    }

    /// The name of the set may be left out.
    fn right_sides(&mut self, fields: &[&str]) -> Result<(), Fault> {
        let (set, fields) = fields.split_at(fields.len() % 2);
        set.iter().try_for_each(|name| self.check_set(name))?;
        for (row, text) in self.pairs(fields)? {
            let value = (self.value(text)?, self.line);
            let Row { right, range, .. } = &mut self.rows[row];
            let place = if self.section == Section::Ranges { range } else { right };
            if place.replace(value).is_some() {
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
                return Err(self
                    .fault(format!("{} is no type of bound; write LO, UP, FX, FR, MI or PL", quoted(kind))));
            }
        };
        // The name of the set may be left out, and a bound that needs no value may have one.
        let (set, name, text) = match *fields {
            [set, name, text] => (Some(set), name, text),
            [name, text] if has_value || self.builder.find(text).is_none() && text.parse::<f64>().is_ok() => {
                (None, name, text)
            }
            [set, name] => (Some(set), name, ""),
            [name] if !has_value => (None, name, ""),
            _ => return Err(self.fault("expected a type of bound, the name of a set, a column and a number")),
        };
        set.into_iter().try_for_each(|name| self.check_set(name))?;
        let unknown = self
            .builder
            .find(name)
            .ok_or_else(|| self.fault(format!("{} is not among the COLUMNS", quoted(name))))?;
        let value = has_value.then(|| self.value(text)).transpose()?;
        for &end in ends {
            self.builder.bound(unknown, end, value.clone().unwrap_or(Value::Infinite(end)), self.line)?;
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
                let row = self.row_numbers.get(name).filter(|&&row| self.rows[row].kind == 'N');
                Some(*row.ok_or_else(|| Fault::new(*line, format!("{} is no row of type N", quoted(name))))?)
            }
        };
        let mut free = Tally::default();
        for (number, row) in std::mem::take(&mut self.rows).into_iter().enumerate() {
            match (row.kind, &row.range) {
                ('N', Some((_, line))) => return Err(Fault::new(*line, "a row of type N can have no range")),
                ('N', None) if Some(number) == objective => self.set_objective(row)?,
                ('N', None) => free.add(|| format!("line {}, {}", row.line, quoted(&row.name))),
                _ => self.add_constraint(row)?,
            }
        }
        self.builder.notes.extend(free.note("further row", "of type N left out, as such rows limit nothing"));
        Ok(self.builder)
    }

    /// The right side of the objective is minus its constant, but GLPK alone writes the constant itself.
    fn set_objective(&mut self, row: Row) -> Result<(), Fault> {
        self.builder.program.objective = row.terms;
        let Some((right, line)) = row.right else { return Ok(()) };
        let Value::Finite(right) = right else { return Err(Fault::new(line, "the objective is infinite")) };
        let meaning = if self.is_from_glpk { "its constant, as GLPK means it" } else { "minus its constant" };
        self.builder
            .notes
            .push(format!("line {line}: the right side of the objective is taken as {meaning}"));
        self.builder.program.constant = if self.is_from_glpk { right } else { -right };
        Ok(())
    }

    fn add_constraint(&mut self, row: Row) -> Result<(), Fault> {
        let (right, line) = row.right.unwrap_or((Value::Finite(self.builder.integer(0)), row.line));
        let mut ends: [Option<Number>; 2] = [None, None];
        for (end, open_in) in End::BOTH.into_iter().zip(['L', 'G']) {
            if row.kind != open_in {
                ends[end as usize] = self.builder.end(end, right.clone(), line)?;
            }
        }
        if let Some((range, line)) = row.range {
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
        self.builder.program.constraints.push(Limit {
            name: row.name,
            line: row.line,
            terms: row.terms,
            ends,
        });
        Ok(())
    }
}
