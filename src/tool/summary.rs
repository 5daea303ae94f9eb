//! What the report says of an optimum, which needs its exact numbers only where they may be short.

use exact_minmax::{Constraint, DynProblem, Error, Statistics};
use num_traits::Zero;

use crate::input::Input;
use crate::problem::error_bound;
use crate::saved::{Answer, Exact};

/// A polynomial of more terms has exact coefficients of thousands of digits, which take longer than all the
/// rest.
const FEW_TERMS: usize = 10;

pub struct Summary {
    pub point: Vec<Option<f64>>,
    pub value: Option<f64>,
    /// Empty if they were not worked out.
    pub exact_point: Vec<Exact>,
    /// It is always known if the rounded value is 0 or 1, where the verdicts depend on it.
    pub exact_value: Option<Exact>,
    pub error_bound: Option<f64>,
    pub deciding: Vec<Constraint>,
    pub is_unique: bool,
}

impl Summary {
    pub fn of(answer: &Answer) -> Option<Self> {
        let Answer::Optimal { point, value, unique, error_bound, exact, .. } = answer else { return None };
        Some(Self {
            point: point.clone(),
            value: *value,
            exact_point: exact.point.clone(),
            exact_value: Some(exact.value.clone()),
            error_bound: *error_bound,
            deciding: answer.constraints(),
            is_unique: *unique,
        })
    }

    /// The summary of a polynomial of many terms, in floats. None for other models, and if there is no
    /// optimum.
    pub fn in_floats(problem: &DynProblem<'_>, input: &Input) -> Result<Option<(Self, Statistics)>, Error> {
        if input.model.powers().is_none_or(|powers| powers.len() <= FEW_TERMS) {
            return Ok(None);
        }
        let (outcome, statistics) = problem.solve_with_statistics()?;
        let Some(best) = outcome.optimum() else { return Ok(None) };
        let finite = |float: f64| float.is_finite().then_some(float);
        let point: Vec<_> = best.point().into_iter().map(finite).collect();
        let exact_value = [0.0, 1.0].contains(&best.value()).then(|| Exact(best.exact_value()));
        let is_perfect = exact_value.as_ref().is_some_and(|value| value.0.is_zero());
        let summary = Self {
            error_bound: error_bound(problem, &point)?,
            point,
            value: finite(best.value()),
            exact_point: Vec::new(),
            exact_value,
            deciding: if is_perfect { Vec::new() } else { best.deciding() },
            is_unique: problem.is_unique(best)?,
        };
        Ok(Some((summary, statistics)))
    }

    pub fn is_zero(&self) -> bool {
        self.exact_value.as_ref().is_some_and(|value| value.0.is_zero())
    }

    pub fn is_at_most_one(&self) -> bool {
        match &self.exact_value {
            Some(Exact(value)) => value.numer() <= value.denom(),
            None => self.value.is_some_and(|value| value < 1.0),
        }
    }
}
