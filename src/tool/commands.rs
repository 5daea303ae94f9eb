//! What each command does.

use std::array::from_fn;
use std::path::Path;

use exact_minmax::{self as library, Error, Scalar, Sign, Tier};
use serde_json::{Value, json};

use crate::arguments::{Command, Curve, Form, Predicate, Printing, Size, Source, Task};
use crate::destination::check_distinct;
use crate::equation::rounding_warning;
use crate::input::Input;
use crate::model::{Model, Request};
use crate::origin::Given;
use crate::output::{Output, note};
use crate::read::Number;
use crate::report::{self, Counts};
use crate::saved::{Answer, Exact, FORMAT, Saved};
use crate::{check, plot, problem, source, with_list};

pub fn run(command: &Command) -> Result<Output, String> {
    let text = |error: Error| error.to_string();
    match command {
        Command::Solve { task, size } => {
            solve(task, &load(task, Request::Solve { unknowns: size.unknowns }, &[])?).map_err(text)
        }
        Command::Fit { task, curve } => {
            solve(task, &load(task, Request::Fit { degree: curve.degree }, &curve.origin)?).map_err(text)
        }
        Command::Prune(task) => match load(task, Request::Prune, &[])? {
            input if input.half_space_count() == 0 => {
                Err("prune needs a domain: give --over or --subject-to".into())
            }
            input => prune(task, &input).map_err(text),
        },
        Command::Sign { predicate, source, printing } => sign(*predicate, source, printing),
        Command::Verify { source, answer, form, size, curve, json } => {
            verify(source, answer, form, size, curve, *json)
        }
    }
}

fn load(task: &Task, request: Request, origin: &[String]) -> Result<Input, String> {
    let extension = task.plot.as_ref().and_then(|path| path.extension()?.to_str()).map(str::to_lowercase);
    if let Some(other @ ("png" | "jpg" | "jpeg" | "pdf")) = extension.as_deref() {
        return Err(format!("--plot writes SVG, not {other}; name the file OUT.svg"));
    }
    let inputs = [Some(&task.source.file), task.form.subject_to.as_ref()];
    check_distinct(&inputs, &[task.printing.output.as_ref(), task.plot.as_ref()])?;
    Input::load(&task.source, &task.form, request, Given::Flag(origin))
}

/// The text, and the picture if one is asked for.
fn output(task: &Task, text: String, draw: impl FnOnce() -> Result<String, Error>) -> Result<Output, Error> {
    let mut texts = vec![(task.printing.output.clone(), text)];
    if task.plot.is_some() {
        texts.push((task.plot.clone(), draw()?));
    }
    Ok(Output { texts, refused: false })
}

fn exact_origin(input: &Input) -> Vec<Exact> {
    input.origin.iter().map(|number| Exact(number.rational().reduced())).collect()
}

fn solve(task: &Task, input: &Input) -> Result<Output, Error> {
    let fit = input.model.is_fit();
    let (answer, statistics) = problem::with_problem(input, |problem| check::answer(problem, fit))?;
    if fit && let Answer::Optimal { value: Some(error), error_bound, .. } = answer {
        rounding_warning(input, error, error_bound).iter().for_each(|warning| note(warning));
    }
    let counts = task.printing.stats.then(|| Counts::of_solve(&statistics));
    let degree = match input.model {
        Model::Polynomial { degree } if degree != 1 => Some(degree),
        _ => None,
    };
    let statistics = counts.as_ref().map(Counts::json);
    let saved = Saved { format: FORMAT, fit, degree, origin: exact_origin(input), answer, statistics };
    let text = if task.printing.json {
        serde_json::to_string(&saved).unwrap_or_default() + "\n"
    } else {
        report::answer(&saved.answer, input) + &counts.map_or(String::new(), |counts| counts.text())
    };
    output(task, text, || plot::answer(input, &saved.answer))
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

fn prune(task: &Task, input: &Input) -> Result<Output, Error> {
    let problem = problem::sized::<2, 3>(input);
    let pruning = problem.prune()?;
    let show = |index: usize| match input.rows.numbers.get(index) {
        Number::Float(float) if !task.source.exact_input => format!("{float:?}"),
        number => Number::from(number.rational()).to_string(),
    };
    let table = || {
        note(&report::pruning(&pruning, input));
        pruning
            .kept()
            .iter()
            .map(|row| [0, 1, 2].map(|column| show(3 * row + column)).join(",") + "\n")
            .collect()
    };
    let object = || {
        let (behind, too_steep, dominated) = (pruning.behind(), pruning.too_steep(), pruning.dominated());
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
    check_distinct(&[Some(&source.file)], &[printing.output.as_ref()])?;
    let table = source::table(&source.file, &source.options(&[width]))?;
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

fn verify(
    source: &Source,
    answer: &Path,
    form: &Form,
    size: &Size,
    curve: &Curve,
    as_json: bool,
) -> Result<Output, String> {
    let saved = Saved::load(source::open(answer)?)
        .map_err(|message| format!("{}: {message}", source::display_name(answer)))?;
    let request = match saved.fit {
        true => Request::Fit { degree: saved.degree },
        false => Request::Solve { unknowns: size.unknowns },
    };
    let origin =
        if curve.origin.is_empty() { Given::Saved(&saved.origin) } else { Given::Flag(&curve.origin) };
    let input = Input::load(source, form, request, if saved.fit { origin } else { Given::Flag(&[]) })?;
    // The answer says what was fitted. Flags that say so too must agree with it.
    let fault = if !saved.fit
        && (curve.degree.or(saved.degree).is_some() || !curve.origin.is_empty() || !saved.origin.is_empty())
    {
        Some("it is no fit, so it has no degree or origin".into())
    } else if curve.degree.is_some_and(|degree| degree != saved.degree.unwrap_or(1)) {
        Some("it is a fit of another degree".into())
    } else if size.unknowns.is_some_and(|unknowns| unknowns != input.model.unknowns()) {
        Some("it has another number of unknowns".into())
    } else if exact_origin(&input) != saved.origin {
        Some("it is a fit about another origin".into())
    } else {
        check::fault(&input, &saved.answer).map_err(|error| error.to_string())?
    };
    let text = match &fault {
        _ if as_json => json!({"format": FORMAT, "holds": fault.is_none(), "fault": fault}).to_string(),
        Some(fault) => format!("refused: {fault}\n(the file and flags must be those that gave the answer)"),
        None if input.model == Model::LINE => "the certificate holds, for the line fit".into(),
        None if saved.fit => format!("the certificate holds, for the fit of a {}", input.model.noun()),
        None => "the certificate holds".into(),
    };
    Ok(Output { texts: vec![(None, text + "\n")], refused: fault.is_some() })
}
