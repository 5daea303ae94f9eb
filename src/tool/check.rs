//! Completing an answer with what has no certificate, and checking every field of a saved one.

use exact_minmax::{DynCertificate, DynProblem, Error, Refusal, Statistics};

use crate::input::Input;
use crate::problem::{self, error_bound, with_problem};
use crate::saved::{Answer, Saved, rounded};
use crate::stored;

pub fn answer(problem: &DynProblem<'_>, input: &Input) -> Result<(Answer, Statistics), Error> {
    let (mut answer, statistics) = problem::answer(problem)?;
    if let Answer::Optimal { point, value, error_bound: bound, exact, .. } = &mut answer {
        if input.model.is_fit() {
            *bound = error_bound(problem, point)?;
        }
        if let Some(program) = &input.program {
            exact.value.0 = program.value(std::mem::take(&mut exact.value.0));
            *value = exact.value.rounded();
        }
    }
    Ok((answer, statistics))
}

/// The condition that a saved answer fails, if any.
///
/// The verifier checks the certificate. The fields that have none are computed again.
pub fn fault(input: &Input, saved: &Saved) -> Result<Option<String>, Error> {
    let fields = input.program.as_ref().map(|program| program.fields(&saved.answer)).unwrap_or_default();
    let agreements = [
        (saved.program.names == fields.names, "it names other unknowns than the file"),
        (saved.program.sense == fields.sense, "it has the other sense of the objective"),
        (saved.program == fields, "its prices, or its conflict, are not those of its certificate"),
    ];
    if let Some((_, fault)) = agreements.iter().find(|(holds, _)| !holds) {
        return Ok(Some(fault.to_string()));
    }
    with_problem(input, |problem| match (fault_against(problem, input, &saved.answer)?, &saved.stored) {
        (None, Some(stored)) => stored::fault(problem, input, stored),
        (fault, _) => Ok(fault),
    })
}

fn fault_against(problem: &DynProblem<'_>, input: &Input, saved: &Answer) -> Result<Option<String>, Error> {
    if saved.lengths().any(|len| len != input.model.unknowns()) {
        return Ok(Some("it has another number of unknowns than the rows".into()));
    }
    let mut certificate = saved.certificate();
    if let (Some(program), DynCertificate::Optimal { value, .. }) = (&input.program, &mut certificate) {
        *value = program.value(std::mem::take(value));
    }
    match problem.verify_certificate(&certificate) {
        Err(Error::Refused(Refusal::PointViolates(constraint))) => {
            return Ok(Some(format!("the point and value violate {}", input.describe(constraint))));
        }
        Err(Error::Refused(Refusal::DirectionViolates(constraint))) => {
            return Ok(Some(format!("the direction violates {}", input.describe(constraint))));
        }
        Err(Error::Refused(refusal)) => return Ok(Some(refusal.to_string())),
        other => other?,
    }
    let misrounded = Refusal::WronglyRounded.to_string();
    let conditions = match (saved, answer(problem, input)?.0) {
        (
            Answer::Optimal { point, value, unique, error_bound, exact, .. },
            Answer::Optimal { unique: is_unique, error_bound: least, .. },
        ) => vec![
            (*point == rounded(&exact.point) && *value == exact.value.rounded(), misrounded),
            (*unique == is_unique, "it is wrong about whether the optimum is unique".into()),
            (
                error_bound.is_none_or(|bound| least.is_some_and(|least| least <= bound)),
                "the error bound does not hold".into(),
            ),
        ],
        (Answer::Unbounded { point, direction, certificate }, _) => {
            vec![(
                *point == rounded(&certificate.point) && *direction == rounded(&certificate.direction),
                misrounded,
            )]
        }
        (
            Answer::Infeasible { loosening, exact, .. },
            Answer::Infeasible { loosening: float, exact: least, .. },
        ) => vec![(
            *loosening == float && exact.loosening == least.loosening,
            "the loosening is not the least".into(),
        )],
        _ => vec![(false, "the solver finds another status".into())],
    };
    Ok(conditions.into_iter().find(|(holds, _)| !holds).map(|(_, fault)| fault))
}
