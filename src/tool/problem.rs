//! The library's problem for an input.

use exact_minmax::{
    BigRational, Domain, DynProblem, Error, Fit, Outcome, Problem, Rational64, RowOf, Size, Statistics,
};

use crate::input::Input;
use crate::read::Numbers;
use crate::saved::{Answer, as_printed, printed_above};
use crate::with_list;

/// The largest error of some coefficients, rounded up. None if that is past the range of `f64`, as it is if
/// they miss a point of tolerance zero.
pub fn bound_at(problem: &DynProblem<'_>, point: &[BigRational]) -> Result<Option<f64>, Error> {
    match problem.maximum_at(point) {
        Err(Error::MissedPoint { .. }) => Ok(None),
        error => Ok(printed_above(&error?)),
    }
}

/// A bound on the error of the printed coefficients, whether they are read as floats or as decimals.
pub fn error_bound(problem: &DynProblem<'_>, point: &[Option<f64>]) -> Result<Option<f64>, Error> {
    let mut bound = Some(0.0);
    for reading in [BigRational::from_float, as_printed] {
        let Some(point) = point.iter().map(|&float| reading(float?)).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        bound = bound.zip(bound_at(problem, &point)?).map(|(bound, other)| other.max(bound));
    }
    Ok(bound)
}

/// The answer, without a fit's error bound.
pub fn answer<const N: usize, S: Size<N>>(
    problem: &Problem<'_, N, S>,
) -> Result<(Answer, Statistics), Error> {
    let (outcome, statistics) = problem.solve_with_statistics()?;
    let answer = match &outcome {
        Outcome::Optimal(best) => {
            let is_unique = problem.is_unique(best)?;
            Answer::optimal(best.exact_point().as_ref(), best.exact_value(), &best.support(), is_unique)
        }
        Outcome::Unbounded(ray) => {
            Answer::unbounded(ray.exact_point().as_ref(), ray.exact_direction().as_ref())
        }
        Outcome::Infeasible(conflict) => {
            Answer::infeasible(conflict.half_planes(), problem.least_loosening()?)
        }
    };
    Ok((answer, statistics))
}

/// The fit that an input asks for, without its constraints. None if it is no fit.
pub fn fit(input: &Input) -> Option<Fit<'_>> {
    input.model.is_fit().then(|| {
        let fit = with_list!(&input.rows.numbers, list => Fit::flat_points(list, input.rows.width() - 1));
        input.weighting.apply(match input.model.powers() {
            Some(powers) => fit.powers(&powers),
            None => fit,
        })
    })
}

/// Runs on the problem of an input.
pub fn with_problem<R>(
    input: &Input,
    run: impl FnOnce(&DynProblem<'_>) -> Result<R, Error>,
) -> Result<R, Error> {
    if let Some(program) = &input.program {
        return run(program.problem()?);
    }
    let fit = fit(input);
    let mut problem = match &fit {
        Some(fit) => fit.problem()?,
        None => with_list!(&input.rows.numbers, list => Problem::flat_rows(list, input.rows.width()))?,
    };
    for numbers in input.half_space_lists().filter(|numbers| numbers.len() > 0) {
        problem = with_list!(numbers, list => problem.subject_to_flat(list))?;
    }
    run(&if input.absolute { problem.absolute() } else { problem })
}

/// The problem of rows in `N` unknowns, for the questions that only one size has.
pub fn sized<const N: usize, const WIDTH: usize>(input: &Input) -> Problem<'_, N>
where
    [f64; WIDTH]: RowOf<N>,
    [Rational64; WIDTH]: RowOf<N>,
    [BigRational; WIDTH]: RowOf<N>,
{
    let mut problem = with_list!(&input.rows.numbers, list => Problem::rows(list.as_chunks::<WIDTH>().0));
    for numbers in input.half_space_lists().filter(|numbers| numbers.len() > 0) {
        problem = with_list!(numbers, list => problem.subject_to(list.as_chunks::<WIDTH>().0));
    }
    if input.absolute { problem.absolute() } else { problem }
}

/// All the half-planes of an input in two unknowns.
pub fn plane_domain(input: &Input) -> Domain<2> {
    let domain = |numbers: &Numbers| with_list!(numbers, list => Domain::half_planes(list.as_chunks().0));
    input.half_space_lists().fold(Domain::everywhere(), |all, numbers| all.intersect(&domain(numbers)))
}
