//! Filling in a saved answer, and checking every field of one.

use exact_minmax::{BigRational, Error, Optimum, Outcome, Problem, Refusal, round_up};

use crate::read::{Number, parse};
use crate::saved::{Answer, Conflict, Exact, ExactLoosening, ExactOptimum, ExactRay, SavedTerm, Support};

fn rounded(numbers: &[Exact]) -> Vec<Option<f64>> {
    numbers.iter().map(Exact::rounded).collect()
}

fn exact<const N: usize>(numbers: [BigRational; N]) -> Vec<Exact> {
    numbers.into_iter().map(Exact).collect()
}

fn is_below(left: &BigRational, right: &BigRational) -> bool {
    left.numer() * right.denom() < right.numer() * left.denom()
}

/// The decimal number that is printed for a float.
fn as_printed(float: f64) -> Option<BigRational> {
    Some(parse(&float.show()).ok()?.0)
}

/// A float that is not below the value, and neither is the decimal printed for it.
fn printed_above(value: &BigRational) -> Option<f64> {
    let float = round_up(value);
    f64::from_float(if is_below(&as_printed(float)?, value) { float.next_up() } else { float })
}

/// A bound on the error of the printed coefficients, whether they are read as floats or as decimals.
fn error_bound<const N: usize>(problem: &Problem<'_, N>, best: &Optimum<N>) -> Option<f64> {
    let decimals: [BigRational; N] =
        best.point().map(as_printed).into_iter().collect::<Option<Vec<_>>>()?.try_into().ok()?;
    let bounds = [problem.maximum_at(best.point()).ok()?, problem.maximum_at(decimals).ok()?];
    Some(printed_above(&bounds[0])?.max(printed_above(&bounds[1])?))
}

pub fn answer<const N: usize>(
    problem: &Problem<'_, N>,
    outcome: &Outcome<N>,
    is_fit: bool,
) -> Result<Answer, Error> {
    Ok(match outcome {
        Outcome::Optimal(best) => {
            let exact = ExactOptimum { point: exact(best.exact_point()), value: Exact(best.exact_value()) };
            Answer::Optimal {
                point: best.point().map(f64::from_float).to_vec(),
                value: f64::from_float(best.value()),
                unique: problem.is_unique(best)?,
                error_bound: is_fit.then(|| error_bound(problem, best)).flatten(),
                certificate: Support { support: best.support().iter().map(SavedTerm::from).collect() },
                exact,
            }
        }
        Outcome::Unbounded(ray) => Answer::Unbounded {
            point: ray.point().map(f64::from_float).to_vec(),
            direction: ray.direction().map(f64::from_float).to_vec(),
            certificate: ExactRay {
                point: exact(ray.exact_point()),
                direction: exact(ray.exact_direction()),
            },
        },
        Outcome::Infeasible(conflict) => {
            let loosening = problem.least_loosening()?;
            Answer::Infeasible {
                loosening: printed_above(&loosening),
                exact: ExactLoosening { loosening: Exact(loosening) },
                certificate: Conflict {
                    conflict: conflict.half_planes().iter().map(SavedTerm::from).collect(),
                },
            }
        }
    })
}

/// The condition that a saved answer fails, if any.
///
/// The verifier checks the certificate. The fields that have none are computed again.
pub fn fault<const N: usize>(
    problem: &Problem<'_, N>,
    saved: &Answer,
    is_fit: bool,
) -> Result<Option<String>, Error> {
    let Some(certificate) = saved.certificate::<N>() else {
        return Ok(Some("it has another number of unknowns than the rows".into()));
    };
    match problem.verify_certificate(&certificate) {
        Err(Error::Refused(refusal)) => return Ok(Some(refusal.to_string())),
        other => other?,
    }
    let misrounded = Refusal::WronglyRounded.to_string();
    let conditions = match (saved, answer(problem, &problem.solve()?, is_fit)?) {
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
        ) => {
            let (claimed, least) = (&exact.loosening.0, &least.loosening.0);
            vec![(
                *loosening == float && !is_below(claimed, least) && !is_below(least, claimed),
                "the loosening is not the least".into(),
            )]
        }
        _ => vec![(false, "the solver finds another status".into())],
    };
    Ok(conditions.into_iter().find(|(holds, _)| !holds).map(|(_, fault)| fault))
}
