//! From files and flags to the rows and half-planes of a problem.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use exact_minmax::{Constraint, Domain, Problem};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::arguments::{Form, Source};
use crate::output::note;
use crate::read::{self, Number, Options, Table, quoted};

/// Bytes after which a read is long enough to show its progress.
const LONG_READ: u64 = 16 << 20;

pub fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// A file, or standard input for `-`. A long read shows its progress, on a terminal only.
pub fn open(path: &Path) -> Result<impl Read, String> {
    let (source, len): (Box<dyn Read>, _) = if path == Path::new("-") {
        (Box::new(io::stdin().lock()), None)
    } else {
        let file = File::open(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        let len = file.metadata().ok().map(|metadata| metadata.len()).filter(|&len| len > 0);
        (Box::new(file), len)
    };
    let template = if len.is_some() { "reading {wide_bar} {bytes}/{total_bytes}" } else { "reading {bytes}" };
    let style = ProgressStyle::with_template(template).map_err(|error| error.to_string())?;
    let bar = ProgressBar::with_draw_target(len, ProgressDrawTarget::hidden());
    Ok(Progress { source, bar: bar.with_style(style).with_finish(ProgressFinish::AndClear) })
}

struct Progress {
    source: Box<dyn Read>,
    bar: ProgressBar,
}

impl Read for Progress {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (before, count) = (self.bar.position(), self.source.read(buffer)?);
        self.bar.inc(count as u64);
        if before < LONG_READ && self.bar.position() >= LONG_READ {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        Ok(count)
    }
}

/// Reads a table, and says on standard error what was skipped.
pub fn table<T: Number>(path: &Path, options: &Options<'_>) -> Result<Table<T>, String> {
    let (name, mut notes) = (display_name(path), Vec::new());
    let table = read::read(open(path)?, options, &mut notes);
    notes.iter().for_each(|text| note(&format!("{name}: {text}")));
    table.map_err(|message| format!("{name}: {message}"))
}

/// A problem as the user gave it.
pub struct Input<T> {
    pub rows: Table<T>,
    pub is_fit: bool,
    pub absolute: bool,
    /// Those of `--over`, then those of `--subject-to`.
    pub half_planes: Vec<T>,
    labels: Vec<String>,
    /// The name and the places of the `--subject-to` file.
    more: Option<(String, Table<T>)>,
}

/// A problem of either dimension.
pub enum AnyProblem<'a> {
    Lines(Problem<'a, 1>),
    Planes(Problem<'a, 2>),
}

impl<T: Number> Input<T> {
    pub fn load(source: &Source, form: &Form, widths: &[usize], is_fit: bool) -> Result<Self, String> {
        let rows = table(&source.file, &source.options(widths))?;
        let mut input = Self {
            rows,
            is_fit,
            absolute: form.abs || is_fit,
            half_planes: Vec::new(),
            labels: Vec::new(),
            more: None,
        };
        let (names, usual) =
            (input.rows.names.join(",").to_lowercase(), if is_fit { "x,y" } else { "a,b,c" });
        let mut sorted: Vec<&str> = names.split(',').collect();
        sorted.sort_unstable();
        if source.columns.is_empty() && usual.starts_with(&sorted.join(",")) && !usual.starts_with(&names) {
            note(&format!(
                "warning: the columns {names} are taken in that order; for the usual one give --columns {}",
                sorted.join(",")
            ));
        }
        if let Some(over) = &form.over {
            input.add_named(over).map_err(|fault| format!("--over {over}: {fault}"))?;
        }
        if let Some(path) = &form.subject_to {
            let options = Options {
                widths: &[input.unknowns().len() + 1],
                columns: &[],
                skip_lines: None,
                delimiter: None,
                ..source.options(&[])
            };
            let mut more = table(path, &options).map_err(|message| {
                format!("{message} (--columns, --delimiter and --skip-lines are for the main file: edit this one instead)")
            })?;
            input.half_planes.append(&mut more.numbers);
            input.more = Some((display_name(path), more));
        }
        Ok(input)
    }

    pub fn unknowns(&self) -> &'static [&'static str] {
        if self.is_fit { &["slope", "intercept"] } else { &["x", "y"][..self.rows.width() - 1] }
    }

    pub fn domain(&self) -> Domain<2> {
        Domain::half_planes(self.half_planes.as_chunks().0)
    }

    pub fn problem(&self) -> AnyProblem<'_> {
        fn with_form<const N: usize>(problem: Problem<'_, N>, absolute: bool) -> Problem<'_, N> {
            if absolute { problem.absolute() } else { problem }
        }
        let (numbers, absolute) = (&self.rows.numbers, self.absolute);
        if self.unknowns().len() == 1 {
            let domain = Domain::half_lines(self.half_planes.as_chunks().0);
            return AnyProblem::Lines(
                with_form(Problem::lines(numbers.as_chunks().0), absolute).over(domain),
            );
        }
        let problem = if self.is_fit {
            Problem::line_fit(numbers.as_chunks().0)
        } else {
            Problem::planes(numbers.as_chunks().0)
        };
        AnyProblem::Planes(with_form(problem, absolute).over(self.domain()))
    }

    /// A constraint as the user knows it.
    pub fn describe(&self, constraint: Constraint) -> String {
        let row = |index, remark| format!("{} {}{remark}", self.rows.unit, self.rows.place(index));
        match (constraint, &self.more) {
            (Constraint::Row(index), _) => row(index, if self.is_fit { " (below)" } else { "" }),
            (Constraint::NegatedRow(index), _) => {
                row(index, if self.is_fit { " (above)" } else { " (negated)" })
            }
            (Constraint::HalfPlane(index), Some((name, more))) if index >= self.labels.len() => {
                format!("{} {} of {name}", more.unit, more.place(index - self.labels.len()))
            }
            (Constraint::HalfPlane(index), _) => self.labels.get(index).cloned().unwrap_or_default(),
        }
    }

    fn add(&mut self, slopes: [i128; 2], constant: T, label: String) {
        self.half_planes
            .extend(slopes[..self.unknowns().len()].iter().map(|&slope| T::from_integer(slope).0));
        self.half_planes.push(constant);
        self.labels.push(label);
    }

    fn add_named(&mut self, over: &str) -> Result<(), String> {
        let (unknowns, name) = (self.unknowns(), over.to_lowercase());
        let ranges: Vec<&str> = match name.as_str() {
            "square" => vec!["0:1", "0:1"],
            "triangle" => vec!["0:", "0:"],
            _ => over.split(',').collect(),
        };
        if ranges.len() > unknowns.len() {
            return Err(format!(
                "this bounds {} unknowns, but the rows have {}",
                ranges.len(),
                unknowns.len()
            ));
        }
        for (axis, range) in ranges.into_iter().enumerate() {
            let (low, high) = range.split_once(':').ok_or("write square, triangle, or X0:X1[,Y0:Y1]")?;
            for (end, slope, relation, open) in
                [(low, -1, "≥", ["-inf", "-infinity"]), (high, 1, "≤", ["inf", "infinity"])]
            {
                let word = end.trim().trim_start_matches('+').to_lowercase().replace('−', "-");
                if word.is_empty() || open.contains(&word.as_str()) {
                    continue;
                }
                let (number, lost) =
                    read::parse::<T>(end).map_err(|fault| format!("{} {fault}", quoted(end)))?;
                if lost {
                    note(&format!(
                        "warning: {end} cannot be held exactly in f64; --exact-input reads every digit"
                    ));
                }
                let slopes = std::array::from_fn(|column| if column == axis { slope } else { 0 });
                self.add(
                    slopes,
                    if slope < 0 { number } else { -number },
                    format!("{} {relation} {}", unknowns[axis], end.trim()),
                );
            }
        }
        if name == "triangle" {
            self.add([1, 1], T::from_integer(-1).0, format!("{} ≤ 1", unknowns.join(" + ")));
        }
        Ok(())
    }
}
