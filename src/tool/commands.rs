//! What each command does.

use std::array::from_fn;

use exact_minmax::{self as library, Error, Outcome, Problem, Sign, Tier};
use serde_json::{Value, json};

use crate::arguments::{Command, Form, Predicate, Printing, Source, Task};
use crate::input::{self, AnyProblem, Input};
use crate::output::{Output, check_distinct, note};
use crate::read::{Number, counted};
use crate::report::{self, Counts};
use crate::saved::{FORMAT, Saved};
use crate::{check, plot};

pub fn run<T: Number>(command: &Command) -> Result<Output, String> {
    match command {
        Command::Solve(task) => solve::<T>(task, load(task, &[2, 3], false)?),
        Command::Fit(task) => solve::<T>(task, load(task, &[2], true)?),
        Command::Prune(task) => prune::<T>(task, load(task, &[3], false)?),
        Command::Sign { predicate, source, printing } => sign::<T>(*predicate, source, printing),
        Command::Verify { source, answer, form, json } => verify::<T>(source, answer, form, *json),
    }
}

fn load<T: Number>(task: &Task, widths: &[usize], is_fit: bool) -> Result<Input<T>, String> {
    let extension = task.plot.as_ref().and_then(|path| path.extension()?.to_str()).map(str::to_lowercase);
    if let Some(other @ ("png" | "jpg" | "jpeg" | "pdf")) = extension.as_deref() {
        return Err(format!("--plot writes SVG, not {other}; name the file OUT.svg"));
    }
    let inputs = [Some(&task.source.file), task.form.subject_to.as_ref()];
    check_distinct(&inputs, &[task.printing.output.as_ref(), task.plot.as_ref()])?;
    Input::load(&task.source, &task.form, widths, is_fit)
}

/// The text, and the picture if one is asked for.
fn output(task: &Task, text: String, draw: impl FnOnce() -> Result<String, Error>) -> Result<Output, Error> {
    let mut texts = vec![(task.printing.output.clone(), text)];
    if task.plot.is_some() {
        texts.push((task.plot.clone(), draw()?));
    }
    Ok(Output { texts, refused: false })
}

fn solve<T: Number>(task: &Task, input: Input<T>) -> Result<Output, String> {
    fn respond<T: Number, const N: usize>(
        task: &Task,
        input: &Input<T>,
        problem: &Problem<'_, N>,
        draw: impl FnOnce(&Outcome<N>) -> Result<String, Error>,
    ) -> Result<Output, Error> {
        let (outcome, statistics) = problem.solve_with_statistics()?;
        let answer = check::answer(problem, &outcome, input.is_fit)?;
        let counts = task.printing.stats.then(|| Counts::of_solve(&statistics));
        let text = if task.printing.json {
            let saved = Saved {
                format: FORMAT,
                fit: input.is_fit,
                answer,
                statistics: counts.map(|counts| counts.json()),
            };
            serde_json::to_string(&saved).unwrap_or_default() + "\n"
        } else {
            report::answer(&answer, input) + &counts.map_or(String::new(), |counts| counts.text())
        };
        output(task, text, || draw(&outcome))
    }
    match &input.problem() {
        AnyProblem::Lines(problem) => {
            respond(task, &input, problem, |outcome| plot::lines(&input, problem, outcome))
        }
        AnyProblem::Planes(problem) if input.is_fit => {
            respond(task, &input, problem, |outcome| Ok(plot::fit(&input, outcome)))
        }
        AnyProblem::Planes(problem) => {
            respond(task, &input, problem, |outcome| plot::planes(&input, outcome, None))
        }
    }
    .map_err(|error| error.to_string())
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

fn prune<T: Number>(task: &Task, input: Input<T>) -> Result<Output, String> {
    if input.half_planes.is_empty() {
        return Err("prune needs a domain: give --over or --subject-to".into());
    }
    let AnyProblem::Planes(problem) = input.problem() else { return Err("prune takes rows a,b,c".into()) };
    let respond = || {
        let pruning = problem.prune()?;
        let (kept, behind, too_steep, dominated) =
            (pruning.kept(), pruning.behind(), pruning.too_steep(), pruning.dominated());
        let table = || {
            let all = counted(input.rows.len(), "row");
            note(&format!(
                "kept {} of {all}; discarded {behind} behind, {too_steep} too steep, {dominated} otherwise dominated",
                kept.len()
            ));
            let line = |&row: &usize| {
                input.rows.numbers[3 * row..][..3].iter().map(T::show).collect::<Vec<_>>().join(",") + "\n"
            };
            kept.iter().map(line).collect()
        };
        let object = || json!({"kept": kept, "discarded": {"behind": behind, "too_steep": too_steep, "dominated": dominated}});
        let (outcome, statistics) = problem.solve_with_statistics()?;
        let counts = task.printing.stats.then(|| Counts::of_solve(&statistics));
        output(task, listing(&task.printing, counts, table, object), || {
            plot::planes(&input, &outcome, Some(kept))
        })
    };
    respond().map_err(|error| error.to_string())
}

fn sign<T: Number>(predicate: Predicate, source: &Source, printing: &Printing) -> Result<Output, String> {
    fn point<T: Clone, const D: usize>(row: &[T], index: usize) -> [T; D] {
        from_fn(|axis| row[D * index + axis].clone())
    }
    macro_rules! on_row {
        ($predicate:ident, $dimension:literal, $($index:literal),+) => {
            ($dimension * [$($index),+].len(), |row| library::$predicate::<T>($(point::<T, $dimension>(row, $index)),+))
        };
    }
    type Decide<T> = fn(&[T]) -> Result<(Sign, Tier), Error>;
    let (width, decide): (usize, Decide<T>) = match predicate {
        Predicate::Orient2d => on_row!(orient2d_with_tier, 2, 0, 1, 2),
        Predicate::Orient3d => on_row!(orient3d_with_tier, 3, 0, 1, 2, 3),
        Predicate::Incircle => on_row!(incircle_with_tier, 2, 0, 1, 2, 3),
        Predicate::Insphere => on_row!(insphere_with_tier, 3, 0, 1, 2, 3, 4),
    };
    check_distinct(&[Some(&source.file)], &[printing.output.as_ref()])?;
    let table = input::table::<T>(&source.file, &source.options(&[width]))?;
    let decisions: Vec<_> = table
        .numbers
        .chunks(width)
        .map(decide)
        .collect::<Result<_, _>>()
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

fn verify<T: Number>(
    source: &Source,
    answer: &std::path::Path,
    form: &Form,
    as_json: bool,
) -> Result<Output, String> {
    let saved = Saved::load(input::open(answer)?)
        .map_err(|message| format!("{}: {message}", input::display_name(answer)))?;
    let input = Input::<T>::load(source, form, if saved.fit { &[2] } else { &[2, 3] }, saved.fit)?;
    let fault = match input.problem() {
        AnyProblem::Lines(problem) => check::fault(&problem, &saved.answer, saved.fit),
        AnyProblem::Planes(problem) => check::fault(&problem, &saved.answer, saved.fit),
    }
    .map_err(|error| error.to_string())?;
    let text = match &fault {
        _ if as_json => json!({"format": FORMAT, "holds": fault.is_none(), "fault": fault}).to_string(),
        Some(fault) => format!("refused: {fault}\n(the file and flags must be those that gave the answer)"),
        None => format!("the certificate holds{}", if saved.fit { ", for the line fit" } else { "" }),
    };
    Ok(Output { texts: vec![(None, text + "\n")], refused: fault.is_some() })
}
