//! What each command does.

use std::array::from_fn;

use exact_minmax::{self as library, Error, Scalar, Sign, Tier};
use serde_json::{Value, json};

use crate::arguments::{Command, FitFlags, Predicate, Printing, Source, Task};
use crate::destination::check_destinations;
use crate::equation::rounding_warning;
use crate::input::Input;
use crate::model::{Request, Terms};
use crate::origin::Given;
use crate::output::{Output, note};
use crate::read::{Number, is_value};
use crate::report::{self, Counts};
use crate::saved::{FORMAT, Saved, Stored};
use crate::source::Opened;
use crate::summary::Summary;
use crate::{caveats, check, enclose, plot, problem, stored, verify, with_list};

pub fn run(command: &Command) -> Result<Output, String> {
    match command {
        Command::Solve { task, size } => {
            solve(task, &load(task, Request::Solve { unknowns: size.unknowns }, &[])?, None)
        }
        Command::Fit { task, flags } => {
            let terms = flags.terms().unwrap_or(Terms::LINEAR);
            let request =
                Request::Fit { terms, errors: flags.errors(), appended: flags.appended(), fixed: &flags.fix };
            solve(task, &load(task, request, &flags.origin)?, Some(flags))
        }
        Command::Enclose(task) => enclose::run(task),
        Command::Prune(task) => match load(task, Request::Prune, &[])? {
            input if input.half_space_count() == 0 => {
                Err("prune needs a domain: give --over or --subject-to".into())
            }
            input => prune(task, &input).map_err(|error| input.explain(error)),
        },
        Command::Sign { predicate, source, printing } => sign(*predicate, source, printing),
        Command::Verify { source, answer, form, size, flags, json } => {
            verify::run(source, answer, form, size, flags, *json)
        }
    }
}

fn load(task: &Task, request: Request<'_>, origin: &[String]) -> Result<Input, String> {
    let inputs = [Some(&task.source.file), task.form.subject_to.as_ref()];
    check_destinations(&inputs, task.printing.output.as_ref(), task.plot.as_ref())?;
    Input::load(&task.source, &task.form, &request, Given::Flag(origin))
}

/// The text, and the picture if one is asked for.
fn output(task: &Task, text: String, draw: impl FnOnce() -> Result<String, Error>) -> Result<Output, Error> {
    let mut texts = vec![(task.printing.output.clone(), text)];
    if task.plot.is_some() {
        texts.push((task.plot.clone(), draw()?));
    }
    Ok(Output { texts, refused: false })
}

/// Solves rows, or with its flags a fit.
fn solve(task: &Task, input: &Input, flags: Option<&FitFlags>) -> Result<Output, String> {
    let fit = flags.is_some();
    let explain = |error| input.explain(error);
    let counted = |statistics| task.printing.stats.then(|| Counts::of_solve(&statistics));
    if !task.printing.json
        && task.plot.is_none()
        && let Some((summary, statistics)) =
            problem::with_problem(input, |problem| Summary::in_floats(problem, input)).map_err(explain)?
    {
        caveats::of_fit(input, &summary, task.source.exact_input).for_each(|warning| note(&warning));
        let stored =
            coefficients(input, flags, &summary)?.map(|stored| report::stored(&stored, &summary, input));
        let parts =
            [Some(report::optimum(&summary, input)), stored, counted(statistics).map(|counts| counts.text())];
        return output(task, parts.into_iter().flatten().collect(), || Ok(String::new())).map_err(explain);
    }
    let (answer, statistics) =
        problem::with_problem(input, |problem| check::answer(problem, input)).map_err(explain)?;
    let summary = Summary::of(&answer);
    match &summary {
        Some(summary) => {
            caveats::of_fit(input, summary, task.source.exact_input).for_each(|warning| note(&warning))
        }
        None if task.source.exact_input => {}
        None => caveats::of_conflict(input, &answer).iter().for_each(|warning| note(warning)),
    }
    let stored = summary.as_ref().map(|summary| coefficients(input, flags, summary)).transpose()?.flatten();
    let counts = counted(statistics);
    let saved = Saved {
        format: FORMAT,
        fit,
        degree: flags.and_then(|flags| flags.degree).filter(|&degree| degree != 1),
        powers: flags.map_or(Vec::new(), |flags| flags.powers.clone()),
        errors: flags.and_then(FitFlags::errors),
        origin: input.exact_origin(),
        program: input.program.as_ref().map(|program| program.fields(&answer)).unwrap_or_default(),
        answer,
        stored,
        statistics: counts.as_ref().map(Counts::json),
    };
    let text = if task.printing.json {
        serde_json::to_string(&saved).unwrap_or_default() + "\n"
    } else {
        let stored = saved
            .stored
            .as_ref()
            .zip(summary.as_ref())
            .map(|(stored, summary)| report::stored(stored, summary, input));
        let parts = [
            Some(report::answer(&saved.answer, input)),
            report::prices(&saved.answer, input),
            stored,
            counts.map(|counts| counts.text()),
        ];
        parts.into_iter().flatten().collect()
    };
    output(task, text, || plot::answer(input, &saved)).map_err(explain)
}

/// The stored coefficients of a fit, if they are asked for. It warns if those that the user will take fit
/// badly.
fn coefficients(
    input: &Input,
    flags: Option<&FitFlags>,
    summary: &Summary,
) -> Result<Option<Stored>, String> {
    let Some(flags) = flags else { return Ok(None) };
    let Some(format) = flags.coefficients else {
        let warning = summary.value.and_then(|error| rounding_warning(input, error, summary.error_bound));
        warning.iter().for_each(|warning| note(warning));
        return Ok(None);
    };
    let stored = stored::find(input, format)?;
    let warnings = [stored::warning(&stored, summary, input), stored::width_warning(&stored)];
    warnings.iter().flatten().for_each(|warning| note(warning));
    Ok(Some(stored))
}

/// A listing as text or as JSON. In text the counts go to standard error, to keep it a plain table.
fn listing(
    printing: &Printing,
    counts: Option<Counts>,
    text: impl FnOnce() -> String,
    object: impl FnOnce() -> Value,
) -> String {
    if !printing.json {
        counts.iter().for_each(|counts| note(counts.text().trim_end()));
        return text();
    }
    let mut object = object();
    object["format"] = json!(FORMAT);
    counts.iter().for_each(|counts| object["statistics"] = counts.json());
    format!("{object}\n")
}

/// Names as a line of CSV. If they could be taken for data, it is a comment that names the columns.
fn header_line(names: &[String]) -> String {
    let is_plain = |name: &String| name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    let cell = |name: &String| {
        if is_plain(name) { name.clone() } else { format!("\"{}\"", name.replace('"', "\"\"")) }
    };
    let mark = if names.iter().any(|name| is_value(name)) { "# " } else { "" };
    format!("{mark}{}\n", names.iter().map(cell).collect::<Vec<_>>().join(","))
}

fn prune(task: &Task, input: &Input) -> Result<Output, Error> {
    let problem = problem::sized::<2, 3>(input);
    let pruning = problem.prune()?;
    let show = |index: usize| match input.rows.numbers.get(index) {
        Number::Float(float) if !task.source.exact_input => format!("{float:?}"),
        number => Number::from(number.rational()).to_string(),
    };
    let table = || {
        note(&report::pruning(&pruning, input));
        let line = |row: &usize| [0, 1, 2].map(|column| show(3 * row + column)).join(",") + "\n";
        input.rows.header().map(header_line).into_iter().chain(pruning.kept().iter().map(line)).collect()
    };
    let object = || {
        let behind = pruning.behind();
        let too_steep = pruning.too_steep();
        let dominated = pruning.dominated();
        let discarded = json!({"behind": behind, "too_steep": too_steep, "dominated": dominated});
        json!({"kept": pruning.kept(), "discarded": discarded})
    };
    // Only the picture and the statistics need a solve.
    let solved =
        (task.plot.is_some() || task.printing.stats).then(|| problem::answer(&problem)).transpose()?;
    let counts =
        solved.as_ref().filter(|_| task.printing.stats).map(|(_, statistics)| Counts::of_solve(statistics));
    output(task, listing(&task.printing, counts, table, object), || {
        solved.map_or(Ok(String::new()), |(answer, _)| plot::pruning(input, &answer, pruning.kept()))
    })
}

/// The sign for each row, and the tier that decided it.
fn decide<T: Scalar>(predicate: Predicate, numbers: &[T], width: usize) -> Result<Vec<(Sign, Tier)>, Error> {
    macro_rules! on_rows {
        ($predicate:ident, $dimension:literal, $($index:literal),+) => {{
            let point = |row: &[T], index: usize| from_fn(|axis| row[$dimension * index + axis].clone());
            numbers.chunks(width).map(|row| library::$predicate::<T>($(point(row, $index)),+)).collect()
        }};
    }
    match predicate {
        Predicate::Orient2d => on_rows!(orient2d_with_tier, 2, 0, 1, 2),
        Predicate::Orient3d => on_rows!(orient3d_with_tier, 3, 0, 1, 2, 3),
        Predicate::Incircle => on_rows!(incircle_with_tier, 2, 0, 1, 2, 3),
        Predicate::Insphere => on_rows!(insphere_with_tier, 3, 0, 1, 2, 3, 4),
    }
}

fn sign(predicate: Predicate, source: &Source, printing: &Printing) -> Result<Output, String> {
    let width = match predicate {
        Predicate::Orient2d => 2 * 3,
        Predicate::Orient3d => 3 * 4,
        Predicate::Incircle => 2 * 4,
        Predicate::Insphere => 3 * 5,
    };
    check_destinations(&[Some(&source.file)], printing.output.as_ref(), None)?;
    let table = Opened::new(&source.file)?.table(&source.options(&[width]))?;
    let decisions = with_list!(&table.numbers, list => decide(predicate, list, width))
        .map_err(|error| error.to_string())?;
    let by_tier = |tier| decisions.iter().filter(|decision| decision.1 == tier).count() as u64;
    let signs = || decisions.iter().map(|&(sign, _)| sign as i8);
    let lines = || signs().map(|sign| format!("{sign}\n")).collect();
    let text = listing(
        printing,
        printing.stats.then(|| Counts::of_tiers(by_tier)),
        lines,
        || json!({"signs": signs().collect::<Value>()}),
    );
    Ok(Output { texts: vec![(printing.output.clone(), text)], refused: false })
}
