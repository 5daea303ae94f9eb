//! From files and flags to the rows and half-spaces of a problem.

use std::path::Path;

use exact_minmax::{BigRational, Constraint, Error};

use crate::arguments::{Form, Source};
use crate::flag_numbers::FlagNumbers;
use crate::headers;
use crate::model::{MOST_UNKNOWNS, Model, Request};
use crate::origin::{self, Given};
use crate::output::note;
use crate::over::Bounds;
use crate::program::{Translation, translate};
use crate::read::{Number, Numbers, Options, Order, Syntax, Table, quoted};
use crate::saved::{Exact, Sense};
use crate::source::Opened;
use crate::weighting::Weighting;

/// A problem as the user gave it.
pub struct Input {
    /// In a fit, with the origin taken from each x. A program has one, its objective.
    pub rows: Table,
    pub model: Model,
    /// The names of the unknowns.
    pub unknowns: Vec<String>,
    pub absolute: bool,
    pub weighting: Weighting,
    pub origin: Vec<Number>,
    /// The half-spaces of `--over`. Those of `--subject-to` are numbered after them.
    pub bounds: Bounds,
    /// The name and the rows of the `--subject-to` file.
    pub constraints: Option<(String, Table)>,
    /// None unless the file is a linear program.
    pub program: Option<Translation>,
}

impl Input {
    pub fn load(
        source: &Source,
        form: &Form,
        request: &Request<'_>,
        origin: Given<'_>,
    ) -> Result<Self, String> {
        let widths = request.widths(source.columns.len())?;
        let file = Opened::new(&source.file)?;
        if let (Some(syntax), &Request::Solve { unknowns }) = (file.syntax, request) {
            return Self::of_program(file, syntax, source, form, unknowns);
        }
        let widest = if let Request::Solve { unknowns: None } = request { MOST_UNKNOWNS + 1 } else { 0 };
        let (errors, appended, fixed) = match *request {
            Request::Fit { errors, appended, fixed, .. } => (errors, appended, fixed),
            _ => (None, &[][..], &[][..]),
        };
        let ends_in_constant = !matches!(request, Request::Fit { .. });
        let mut rows =
            file.table(&Options { widest, appended, ends_in_constant, ..source.options(&widths) })?;
        let weighting = Weighting::take(errors, &mut rows);
        let model = request.model(rows.width());
        headers::doubts(&rows, &model, source).iter().for_each(|doubt| note(&format!("warning: {doubt}")));
        let origin = origin::shift(&mut rows, origin, source)?;
        let mut unknowns = model.names(&variables(&rows, &origin), !origin.is_empty());
        let constraints =
            form.subject_to.as_ref().map(|path| read_constraints(path, source, &rows, &model, &origin));
        let constraints = constraints.transpose()?;
        if !model.is_fit() {
            let from_constraints = || headers::unknowns(&constraints.as_ref()?.1);
            unknowns = headers::unknowns(&rows).or_else(from_constraints).unwrap_or(unknowns);
        }
        let is_cost = !model.is_fit() && rows.len() == 1;
        let flags = FlagNumbers::new(source, &rows);
        let mut bounds = Bounds::new(form.over.as_deref(), &unknowns, flags, is_cost)?;
        for text in fixed {
            bounds.fix(text, &model, &unknowns, flags).map_err(|fault| format!("--fix {text}: {fault}"))?;
        }
        let absolute = form.abs || model.is_fit();
        Ok(Self { rows, model, unknowns, absolute, weighting, origin, bounds, constraints, program: None })
    }

    /// `count` is that of `--unknowns`.
    fn of_program(
        file: Opened,
        syntax: Syntax,
        source: &Source,
        form: &Form,
        count: Option<usize>,
    ) -> Result<Self, String> {
        let flags = [
            ("--abs", form.abs),
            ("--over", form.over.is_some()),
            ("--subject-to", form.subject_to.is_some()),
            ("--columns", !source.columns.is_empty()),
            ("--skip-missing", source.skip_missing),
            ("--skip-lines", source.skip_lines.is_some()),
            ("--no-comments", source.no_comments),
            ("--delimiter", source.delimiter.is_some()),
            ("--decimal", source.decimal.is_some()),
            ("--dates", source.dates.is_some()),
        ];
        let name = file.name.clone();
        if let Some((flag, _)) = flags.iter().find(|&&(_, is_given)| is_given) {
            return Err(format!("{flag} is for tables, and {name} is a linear program; say all in the file"));
        }
        let program = file.program(syntax, source.exact_input)?;
        let unknowns = program.names.clone();
        if count.is_some_and(|count| count != unknowns.len()) {
            return Err(format!("{name} has {} unknowns; leave out --unknowns", unknowns.len()));
        }
        let (rows, translation) = translate(program, source.exact_input);
        Ok(Self {
            rows,
            model: Model::Rows { unknowns: unknowns.len() },
            unknowns,
            absolute: false,
            weighting: Weighting::Absolute,
            origin: Vec::new(),
            bounds: Bounds::none(source.exact_input),
            constraints: None,
            program: Some(translation),
        })
    }

    pub fn maximizes(&self) -> bool {
        self.program.as_ref().is_some_and(|program| program.sense == Sense::Maximize)
    }

    /// What the value does as it gets better.
    pub fn improves(&self) -> &'static str {
        if self.maximizes() { "rises" } else { "falls" }
    }

    pub fn exact_origin(&self) -> Vec<Exact> {
        self.origin.iter().map(|number| Exact(number.rational().reduced())).collect()
    }

    /// Each x of a fit, less its origin, as it stands in a formula.
    pub fn variables(&self) -> Vec<String> {
        variables(&self.rows, &self.origin)
    }

    /// The half-spaces, in the order of their numbers.
    pub fn half_space_lists(&self) -> impl Iterator<Item = &Numbers> {
        let first = self.program.as_ref().map_or(&self.bounds.numbers, Translation::half_spaces);
        [first].into_iter().chain(self.constraints.iter().map(|(_, table)| &table.numbers))
    }

    /// How many half-spaces come before those of `--subject-to`.
    fn bound_count(&self) -> usize {
        self.bounds.numbers.len() / (self.model.unknowns() + 1)
    }

    pub fn half_space_count(&self) -> usize {
        if let Some(program) = &self.program {
            return program.half_space_count();
        }
        self.bound_count() + self.constraints.as_ref().map_or(0, |(_, table)| table.len())
    }

    /// The slopes of a half-space, then its constant.
    pub fn half_space(&self, index: usize) -> impl Iterator<Item = Number> {
        if let Some(program) = &self.program {
            return program.half_space(index).into_iter();
        }
        let (numbers, row) = match (&self.constraints, index.checked_sub(self.bound_count())) {
            (Some((_, table)), Some(row)) => (&table.numbers, row),
            _ => (&self.bounds.numbers, index),
        };
        let width = self.model.unknowns() + 1;
        let numbers: Vec<Number> = (row * width..(row + 1) * width).map(|index| numbers.get(index)).collect();
        numbers.into_iter()
    }

    /// The exact value of a half-space at a point, which is positive outside it.
    pub fn excess<'a>(&self, index: usize, point: impl IntoIterator<Item = &'a BigRational>) -> BigRational {
        let mut numbers: Vec<BigRational> = self.half_space(index).map(|number| number.rational()).collect();
        let constant = numbers.pop().unwrap_or_default();
        numbers.iter().zip(point).fold(constant, |sum, (slope, x)| sum + slope * x)
    }

    /// An error of the library, with a point named as the user knows it.
    pub fn explain(&self, error: Error) -> String {
        let place = |point| format!("{} {}", self.rows.unit, self.rows.place(point));
        match error {
            Error::NegativeTolerance { point } => format!("{}: the tolerance is negative", place(point)),
            Error::ReversedInterval { point } => {
                format!("{}: the interval is reversed; --between takes the low end first", place(point))
            }
            _ => error.to_string(),
        }
    }

    /// A constraint as the user knows it.
    pub fn describe(&self, constraint: Constraint) -> String {
        let row = |index, remark| format!("{} {}{remark}", self.rows.unit, self.rows.place(index));
        let is_fit = self.model.is_fit();
        let labels = &self.bounds.labels;
        match (constraint, &self.constraints) {
            (Constraint::Row(index), _) => row(index, if is_fit { " (below)" } else { "" }),
            (Constraint::NegatedRow(index), _) => row(index, if is_fit { " (above)" } else { " (negated)" }),
            (Constraint::HalfPlane(index), Some((name, table))) if index >= labels.len() => {
                format!("{} {} of {name}", table.unit, table.place(index - labels.len()))
            }
            (Constraint::HalfPlane(index), _) => {
                let of_program = || self.program.as_ref()?.label(index);
                labels.get(index).cloned().or_else(of_program).unwrap_or_default()
            }
        }
    }
}

/// A column's name as it can stand in a formula.
pub fn symbol(name: &str) -> String {
    match name.strip_prefix("column ").filter(|number| number.parse::<usize>().is_ok()) {
        Some(number) => format!("column{number}"),
        None if name.starts_with(char::is_alphabetic)
            && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_') =>
        {
            name.into()
        }
        None => quoted(name),
    }
}

fn variables(rows: &Table, origin: &[Number]) -> Vec<String> {
    let variable = |column: usize| {
        let name = symbol(&rows.names[column]);
        match origin.get(column).map(Number::to_string) {
            Some(origin) if origin.starts_with('-') => format!("({name} + {})", &origin[1..]),
            Some(origin) if origin != "0" => format!("({name} - {origin})"),
            _ => name,
        }
    };
    (0..rows.width() - 1).map(variable).collect()
}

/// The name and the rows of the file of `--subject-to`.
fn read_constraints(
    path: &Path,
    source: &Source,
    rows: &Table,
    model: &Model,
    origin: &[Number],
) -> Result<(String, Table), String> {
    let widths = [model.unknowns() + 1];
    let names = rows.header().filter(|_| !model.is_fit()).unwrap_or_default();
    let options = Options {
        columns: &[],
        like: Some(names),
        ends_in_constant: true,
        skip_lines: None,
        delimiter: None,
        dates: source.dates.filter(|&order| order == Order::None),
        ..source.options(&widths)
    };
    let file = Opened::new(path)?;
    let name = file.name.clone();
    let mut table = file.table(&options).map_err(|fault| {
        format!("{fault} (--columns, --delimiter, --skip-lines and --dates are for the main file: edit this one instead)")
    })?;
    let mut doubts =
        headers::doubts_of_constraints(&table, rows, model).map_err(|fault| format!("{name}: {fault}"))?;
    if model.is_fit() {
        let unknowns = model.names(&variables(rows, origin), !origin.is_empty());
        doubts.extend(headers::match_coefficients(
            &mut table,
            &unknowns,
            &model.factors(&variables(rows, &[])),
        ));
    }
    doubts.iter().for_each(|doubt| note(&format!("{name}: warning: {doubt}")));
    Ok((name, table))
}
