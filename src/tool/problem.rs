//! The library's problem for an input, behind one interface for every number of unknowns.
//!
//! This is the only code that is compiled once for each size, so it does as little as it can.

use exact_minmax::{BigRational, Domain, Error, Outcome, Problem, Rational64, RowOf, Statistics};

use crate::input::Input;
use crate::model::{MOST_UNKNOWNS, Model};
use crate::read::Numbers;
use crate::saved::Answer;
use crate::with_list;

pub trait AnyProblem {
    /// The answer, without a fit's error bound.
    fn answer(&self) -> Result<(Answer, Statistics), Error>;

    /// The largest row at a point that has a number for each unknown.
    fn maximum(&self, point: &[BigRational]) -> Result<BigRational, Error>;

    /// None if the answer has another number of unknowns.
    fn check(&self, answer: &Answer) -> Option<Result<(), Error>>;
}

impl<const N: usize> AnyProblem for Problem<'_, N> {
    fn answer(&self) -> Result<(Answer, Statistics), Error> {
        let (outcome, statistics) = self.solve_with_statistics()?;
        let answer = match &outcome {
            Outcome::Optimal(best) => Answer::optimal(
                &best.exact_point(),
                best.exact_value(),
                &best.support(),
                self.is_unique(best)?,
            ),
            Outcome::Unbounded(ray) => Answer::unbounded(&ray.exact_point(), &ray.exact_direction()),
            Outcome::Infeasible(conflict) => {
                Answer::infeasible(conflict.half_planes(), self.least_loosening()?)
            }
        };
        Ok((answer, statistics))
    }

    fn maximum(&self, point: &[BigRational]) -> Result<BigRational, Error> {
        self.maximum_at(std::array::from_fn(|axis| point[axis].clone()))
    }

    fn check(&self, answer: &Answer) -> Option<Result<(), Error>> {
        Some(self.verify_certificate(&answer.certificate()?))
    }
}

/// The problem in `N` unknowns, whose rows and half-spaces have `WIDTH` numbers.
pub fn sized<const N: usize, const WIDTH: usize>(input: &Input) -> Problem<'_, N>
where
    [f64; WIDTH]: RowOf<N>,
    [Rational64; WIDTH]: RowOf<N>,
    [BigRational; WIDTH]: RowOf<N>,
{
    let mut problem = with_list!(&input.rows.numbers, list => match input.model {
        Model::Rows { .. } => Problem::rows(list.as_chunks::<WIDTH>().0),
        Model::Polynomial { .. } => Problem::polynomial_fit(list.as_chunks().0),
        Model::Linear { .. } => Problem::linear_fit(list.as_chunks().0),
    });
    for numbers in input.half_space_lists().filter(|numbers| numbers.len() > 0) {
        problem = with_list!(numbers, list => problem.subject_to(list.as_chunks::<WIDTH>().0));
    }
    if input.absolute { problem.absolute() } else { problem }
}

pub fn any(input: &Input) -> Box<dyn AnyProblem + '_> {
    macro_rules! by_size {
        ($($unknowns:literal)*) => {
            match input.model.unknowns() {
                $($unknowns => Box::new(sized::<$unknowns, { $unknowns + 1 }>(input)),)*
                _ => Box::new(sized::<MOST_UNKNOWNS, { MOST_UNKNOWNS + 1 }>(input)),
            }
        };
    }
    by_size!(1 2 3 4 5 6 7 8 9 10 11)
}

/// All the half-planes of an input in two unknowns.
pub fn plane_domain(input: &Input) -> Domain<2> {
    let domain = |numbers: &Numbers| with_list!(numbers, list => Domain::half_planes(list.as_chunks().0));
    input.half_space_lists().fold(Domain::everywhere(), |all, numbers| all.intersect(&domain(numbers)))
}
