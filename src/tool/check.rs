//! Completing an answer with what has no certificate, and checking every field of a saved one.

use exact_minmax::{BigRational, DynProblem, Error, Refusal, Statistics};

use crate::input::Input;
use crate::problem::{self, with_problem};
use crate::saved::{Answer, Saved, as_printed, printed_above, rounded};
use crate::stored;

/// The largest error of some coefficients, rounded up. None if that is past the range of `f64`, as it is if
/// they miss a point of tolerance zero.
pub fn bound_at(problem: &DynProblem<'_>, point: &[BigRational]) -> Result<Option<f64>, Error> {
    match problem.maximum_at(point) {
        Err(Error::MissedPoint { .. }) => Ok(None),
        error => Ok(printed_above(&error?)),
    }
}

/// A bound on the error of the printed coefficients, whether they are read as floats or as decimals.
fn error_bound(problem: &DynProblem<'_>, point: &[Option<f64>]) -> Result<Option<f64>, Error> {
    let mut bound = Some(0.0);
    for reading in [BigRational::from_float, as_printed] {
        let Some(point) = point.iter().map(|&float| reading(float?)).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        bound = bound.zip(bound_at(problem, &point)?).map(|(bound, other)| other.max(bound));
    }
    Ok(bound)
}

pub fn answer(problem: &DynProblem<'_>, is_fit: bool) -> Result<(Answer, Statistics), Error> {
    let (mut answer, statistics) = problem::answer(problem)?;
    if is_fit && let Answer::Optimal { point, error_bound: bound, .. } = &mut answer {
        *bound = error_bound(problem, point)?;
    }
    Ok((answer, statistics))
}

/// The condition that a saved answer fails, if any.
///
/// The verifier checks the certificate. The fields that have none are computed again.
pub fn fault(input: &Input, saved: &Saved) -> Result<Option<String>, Error> {
    with_problem(input, |problem| match (fault_against(problem, input, &saved.answer)?, &saved.stored) {
        (None, Some(stored)) => stored::fault(problem, input, stored),
        (fault, _) => Ok(fault),
    })
}

fn fault_against(problem: &DynProblem<'_>, input: &Input, saved: &Answer) -> Result<Option<String>, Error> {
    let is_fit = input.model.is_fit();
    if saved.lengths().any(|len| len != input.model.unknowns()) {
        return Ok(Some("it has another number of unknowns than the rows".into()));
    }
    match problem.verify_certificate(&saved.certificate()) {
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
    let conditions = match (saved, answer(problem, is_fit)?.0) {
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
