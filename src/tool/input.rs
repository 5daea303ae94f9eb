//! From files and flags to the rows and half-spaces of a problem.

use exact_minmax::{BigRational, Constraint, Error};

use crate::arguments::{Form, Source};
use crate::model::{MOST_UNKNOWNS, Model, Request};
use crate::origin::{self, Given};
use crate::output::note;
use crate::over::Bounds;
use crate::read::{Number, Numbers, Options, Order, Quantity, Table, quoted};
use crate::saved::Exact;
use crate::source::{display_name, table};
use crate::weighting::Weighting;

/// A problem as the user gave it.
pub struct Input {
    /// In a fit, with the origin taken from each x.
    pub rows: Table,
    pub model: Model,
    pub absolute: bool,
    pub weighting: Weighting,
    pub origin: Vec<Number>,
    /// The half-spaces of `--over`. Those of `--subject-to` are numbered after them.
    pub bounds: Bounds,
    /// The name and the rows of the `--subject-to` file.
    pub constraints: Option<(String, Table)>,
}

impl Input {
    pub fn load(
        source: &Source,
        form: &Form,
        request: &Request<'_>,
        origin: Given<'_>,
    ) -> Result<Self, String> {
        let widths = request.widths(source.columns.len())?;
        let widest = if let Request::Solve { unknowns: None } = request { MOST_UNKNOWNS + 1 } else { 0 };
        let (errors, appended) = match *request {
            Request::Fit { errors, appended, .. } => (errors, appended),
            _ => (None, &[][..]),
        };
        let mut rows = table(&source.file, &Options { widest, appended, ..source.options(&widths) })?;
        let weighting = Weighting::take(errors, &mut rows);
        let model = request.model(rows.width());
        warn_of_unheeded(&rows, &model, source);
        let origin = origin::shift(&mut rows, origin, source)?;
        let bounds = Bounds::new(
            form.over.as_deref(),
            &model.names(&variables(&rows, &origin), !origin.is_empty()),
            source.exact_input,
        )?;
        let mut constraints = None;
        if let Some(path) = &form.subject_to {
            let widths = [model.unknowns() + 1];
            let dates = source.dates.filter(|&order| order == Order::None);
            let options =
                Options { columns: &[], skip_lines: None, delimiter: None, dates, ..source.options(&widths) };
            let more = table(path, &options).map_err(|message| {
                format!(
                    "{message} (--columns, --delimiter, --skip-lines and --dates are for the main \
                     file: edit this one instead)"
                )
            })?;
            constraints = Some((display_name(path), more));
        }
        let absolute = form.abs || model.is_fit();
        Ok(Self { rows, model, absolute, weighting, origin, bounds, constraints })
    }

    pub fn exact_origin(&self) -> Vec<Exact> {
        self.origin.iter().map(|number| Exact(number.rational().reduced())).collect()
    }

    /// The names of the unknowns.
    pub fn unknowns(&self) -> Vec<String> {
        self.model.names(&self.variables(), !self.origin.is_empty())
    }

    /// Each x of a fit, less its origin, as it stands in a formula.
    pub fn variables(&self) -> Vec<String> {
        variables(&self.rows, &self.origin)
    }

    /// The half-spaces, in the order of their numbers.
    pub fn half_space_lists(&self) -> impl Iterator<Item = &Numbers> {
        [&self.bounds.numbers].into_iter().chain(self.constraints.iter().map(|(_, table)| &table.numbers))
    }

    pub fn half_space_count(&self) -> usize {
        self.bounds.labels.len() + self.constraints.as_ref().map_or(0, |(_, table)| table.len())
    }

    /// The slopes of a half-space, then its constant.
    pub fn half_space(&self, index: usize) -> impl Iterator<Item = Number> {
        let (numbers, row) = match (&self.constraints, index.checked_sub(self.bounds.labels.len())) {
            (Some((_, table)), Some(row)) => (&table.numbers, row),
            _ => (&self.bounds.numbers, index),
        };
        let width = self.model.unknowns() + 1;
        (row * width..(row + 1) * width).map(|index| numbers.get(index))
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
        let (is_fit, labels) = (self.model.is_fit(), &self.bounds.labels);
        match (constraint, &self.constraints) {
            (Constraint::Row(index), _) => row(index, if is_fit { " (below)" } else { "" }),
            (Constraint::NegatedRow(index), _) => row(index, if is_fit { " (above)" } else { " (negated)" }),
            (Constraint::HalfPlane(index), Some((name, table))) if index >= labels.len() => {
                format!("{} {} of {name}", table.unit, table.place(index - labels.len()))
            }
            (Constraint::HalfPlane(index), _) => labels.get(index).cloned().unwrap_or_default(),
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

/// Warns where the names of the columns, or a flag, suggest another reading than the one taken.
fn warn_of_unheeded(rows: &Table, model: &Model, source: &Source) {
    let (names, usual) = (rows.names.join(",").to_lowercase(), if model.is_fit() { "x,y" } else { "a,b,c" });
    let mut sorted: Vec<&str> = names.split(',').collect();
    sorted.sort_unstable();
    if source.columns.is_empty() && usual.starts_with(&sorted.join(",")) && !usual.starts_with(&names) {
        note(&format!(
            "warning: the columns {names} are taken in that order; for the usual one give --columns {}",
            sorted.join(",")
        ));
    }
    if model.is_fit() && source.columns.is_empty() && rows.quantities == [Quantity::Number, Quantity::Date] {
        note(
            "warning: the dates come last, so they are what is fitted; \
             to fit against them, name them first in --columns",
        );
    }
    if let Some(order) =
        source.dates.filter(|&order| order != Order::None && !rows.quantities.contains(&Quantity::Date))
    {
        note(&format!(
            "warning: --dates {} is given, but no column in use holds dates in that order",
            order.flag()
        ));
    }
}
