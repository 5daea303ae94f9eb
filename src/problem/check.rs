//! Handing an answer to the verifier.

use super::outcome::Outcome;
use super::size::Size;
use super::solve::Problem;
use super::statement::Statement;
use crate::certificate::DynCertificate;
use crate::error::Error;
use crate::rows::{Model, Powers, Source, Tolerance};
use crate::verify::{self, Checker, Form, List, check_rounding};

impl<const N: usize, S: Size<N>> Problem<'_, N, S> {
    /// Checks an outcome's certificate and its rounding against the input, by arithmetic that the solver does
    /// not share. It reads the rows one at a time, and those that are nearly tight exactly, so it is slower
    /// than solving.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`] with the condition that fails, or the errors of [`solve`](Self::solve).
    pub fn verify(&self, outcome: &Outcome<N, S>) -> Result<(), Error> {
        let certificate = outcome.any_certificate();
        self.statement.verify(&certificate)?;
        let rounded = |exact: &[_], floats: &[f64]| {
            exact.iter().zip(floats).try_for_each(|(exact, &float)| check_rounding(exact, float))
        };
        match (outcome, certificate) {
            (Outcome::Optimal(best), DynCertificate::Optimal { point, value, .. }) => {
                rounded(&point, best.point().as_ref())?;
                rounded(&[value], &[best.value()])?;
            }
            (Outcome::Unbounded(ray), DynCertificate::Unbounded { point, direction }) => {
                rounded(&point, ray.point().as_ref())?;
                rounded(&direction, ray.direction().as_ref())?;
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
    pub fn verify_certificate(&self, certificate: &S::Certificate) -> Result<(), Error> {
        self.statement.verify(&certificate.clone().into())
    }
}

impl Statement<'_> {
    pub(super) fn verify(&self, certificate: &DynCertificate) -> Result<(), Error> {
        let checker = self.checker()?;
        Ok(match certificate {
            DynCertificate::Optimal { point, value, support } => checker.optimal(point, value, support),
            DynCertificate::Unbounded { point, direction } => checker.unbounded(point, direction),
            DynCertificate::Infeasible { conflict } => checker.infeasible(conflict),
        }?)
    }

    pub(super) fn checker(&self) -> Result<Checker<'_>, Error> {
        fn list(source: Source<'_>) -> List<'_> {
            let Source { values, last, negated, len, unknowns, model, .. } = source;
            let form = match model {
                Model::Rows => Form::Rows,
                Model::Linear | Model::Proportional => Form::Linear,
                Model::Polynomial(Powers(columns)) => Form::Polynomial(columns),
            };
            let tolerance = match source.tolerance {
                Tolerance::Uniform => verify::Tolerance::Uniform,
                Tolerance::Given(values) => verify::Tolerance::Given(values),
                Tolerance::Relative => verify::Tolerance::Relative,
                Tolerance::UpTo(values) => verify::Tolerance::UpTo(values),
            };
            List { values, last, negated, tolerance, width: model.width(unknowns), len, unknowns, form }
        }
        self.check()?;
        Ok(Checker {
            rows: list(self.rows()),
            absolute: self.absolute,
            half_spaces: self.half_spaces().map(list).collect(),
        })
    }
}
