//! The `verify` command: from a saved answer and flags to the problem that it claims to solve.

use std::path::Path;

use serde_json::json;

use crate::arguments::{FitFlags, Form, Size, Source};
use crate::input::Input;
use crate::model::{Model, Request, Terms};
use crate::origin::Given;
use crate::output::Output;
use crate::saved::{Errors, FORMAT, Saved};
use crate::{check, source};

pub fn run(
    source: &Source,
    answer: &Path,
    form: &Form,
    size: &Size,
    flags: &FitFlags,
    as_json: bool,
) -> Result<Output, String> {
    let saved = Saved::load(source::open(answer)?)
        .map_err(|message| format!("{}: {message}", source::display_name(answer)))?;
    let verdict = match disagreement(&saved, flags) {
        Some(fault) => Err(fault.into()),
        None => judge(&saved, &load(&saved, source, form, size, flags)?, size)?,
    };
    let text = match &verdict {
        _ if as_json => {
            json!({"format": FORMAT, "holds": verdict.is_ok(), "fault": verdict.as_ref().err()}).to_string()
        }
        Err(fault) => format!("refused: {fault}\n(the file and flags must be those that gave the answer)"),
        Ok(claim) => format!("the certificate holds{claim}"),
    };
    Ok(Output { texts: vec![(None, text + "\n")], refused: verdict.is_err() })
}

fn terms(saved: &Saved) -> Option<Terms> {
    Terms::given(saved.degree, &saved.powers)
}

/// The answer says what was fitted. Flags that say so too must agree with it.
fn disagreement(saved: &Saved, flags: &FitFlags) -> Option<&'static str> {
    let format = saved.stored.as_ref().map(|stored| stored.format);
    if !saved.fit {
        let has_terms = flags.terms().or(terms(saved)).is_some();
        let has_origin = !flags.origin.is_empty() || !saved.origin.is_empty();
        let has_options = flags.errors().or(saved.errors).is_some()
            || flags.coefficients.or(format).is_some()
            || !flags.fix.is_empty();
        return (has_terms || has_origin || has_options)
            .then_some("it is no fit, so it has no degree or origin, nor any other option of one");
    }
    let fitted = terms(saved).unwrap_or(Terms::LINEAR);
    match (flags.terms(), flags.errors(), saved.errors) {
        _ if saved.degree.is_some() && !saved.powers.is_empty() => Some("it has both a degree and powers"),
        (Some(terms @ Terms::Degree(_)), ..) if terms != fitted => Some("it is a fit of another degree"),
        (Some(terms), ..) if terms != fitted => Some("it is a fit with other powers"),
        (_, None, Some(Errors::Tolerance)) => Some("it is a fit with --tolerance, so that must be given"),
        (_, None, Some(Errors::Between)) => Some("it is a fit with --between, so that must be given"),
        (_, given @ Some(_), errors) if given != errors => Some("it minimises another kind of error"),
        _ if flags.coefficients.is_some_and(|given| Some(given) != format) && saved.answer.is_optimal() => {
            Some("it has no coefficients of that format")
        }
        _ => None,
    }
}

fn load(saved: &Saved, source: &Source, form: &Form, size: &Size, flags: &FitFlags) -> Result<Input, String> {
    let request = if saved.fit {
        let terms = terms(saved).unwrap_or(Terms::LINEAR);
        Request::Fit { terms, errors: saved.errors, appended: flags.appended(), fixed: &flags.fix }
    } else {
        Request::Solve { unknowns: size.unknowns }
    };
    let origin =
        if flags.origin.is_empty() { Given::Saved(&saved.origin) } else { Given::Flag(&flags.origin) };
    Input::load(source, form, &request, origin)
}

/// What the answer holds for, as the end of a sentence; or else its fault.
fn judge(saved: &Saved, input: &Input, size: &Size) -> Result<Result<String, String>, String> {
    if size.unknowns.is_some_and(|unknowns| unknowns != input.model.unknowns()) {
        return Ok(Err("it has another number of unknowns".into()));
    }
    if input.exact_origin() != saved.origin {
        return Ok(Err("it is a fit about another origin".into()));
    }
    if let Some(fault) = check::fault(input, saved).map_err(|error| input.explain(error))? {
        return Ok(Err(fault));
    }
    let mut claim = match input.model {
        Model::Rows { .. } => String::new(),
        Model::LINE => ", for the line fit".into(),
        _ => format!(", for the fit of a {}", input.model.noun()),
    };
    if !input.weighting.is_absolute() {
        claim += &format!(", by its largest {}", input.weighting.noun());
    }
    claim.extend(
        saved
            .stored
            .iter()
            .map(|stored| format!("; so does the bound of the {} coefficients", stored.format)),
    );
    Ok(Ok(claim))
}
