//! Handing an answer to the verifier.

use super::outcome::Outcome;
use super::solve::Problem;
use super::statement::Statement;
use crate::certificate::Certificate;
use crate::error::Error;
use crate::scan::{Model, Source};
use crate::verify::{Checker, Form, List, check_rounding};

impl<const N: usize> Problem<'_, N> {
    /// Checks an outcome's certificate and its rounding against the input, by arithmetic that the solver does
    /// not share. It reads the rows one at a time, and those that are nearly tight exactly, so it is slower than solving.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`] with the condition that fails, or the errors of [`solve`](Self::solve).
    pub fn verify(&self, outcome: &Outcome<N>) -> Result<(), Error> {
        let certificate = outcome.certificate();
        self.verify_certificate(&certificate)?;
        let rounded = |exact: &[_], floats: &[f64]| {
            exact.iter().zip(floats).try_for_each(|(exact, &float)| check_rounding(exact, float))
        };
        match (outcome, certificate) {
            (Outcome::Optimal(best), Certificate::Optimal { point, value, .. }) => {
                rounded(&point, &best.point()).and(rounded(&[value], &[best.value()]))?;
            }
            (Outcome::Unbounded(ray), Certificate::Unbounded { point, direction }) => {
                rounded(&point, &ray.point()).and(rounded(&direction, &ray.direction()))?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Checks a certificate from anywhere, such as a file.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`] with the condition that fails, or the errors of [`solve`](Self::solve).
    pub fn verify_certificate(&self, certificate: &Certificate<N>) -> Result<(), Error> {
        let checker = self.statement.checker()?;
        Ok(match certificate {
            Certificate::Optimal { point, value, support } => checker.optimal(point, value, support),
            Certificate::Unbounded { point, direction } => checker.unbounded(point, direction),
            Certificate::Infeasible { conflict } => checker.infeasible(conflict),
        }?)
    }
}

impl Statement<'_> {
    fn checker(&self) -> Result<Checker<'_>, Error> {
        fn list(Source { values, last, negated, width, len, unknowns, model, .. }: Source<'_>) -> List<'_> {
            let form = match model {
                Model::Rows => Form::Rows,
                Model::Linear => Form::Linear,
                Model::Polynomial => Form::Polynomial,
            };
            List { values, last, negated, width, len, unknowns, form }
        }
        self.check()?;
        Ok(Checker {
            rows: list(self.rows()),
            absolute: self.absolute,
            half_spaces: self.half_spaces().map(list).collect(),
        })
    }
}
