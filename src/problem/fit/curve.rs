//! A fitted model in floats: its values, and its errors on the points.

use alloc::vec::Vec;

use super::Fit;
use crate::arithmetic::{Ball, Certified, Exact, sum_of_products};
use crate::error::Error;
use crate::kernel::ladder::check_points;
use crate::number::{Scalar, Values};
use crate::problem::dynamic::DynProblem;
use crate::rows::{Row, expand_row};

/// A [`Fit`]'s model with coefficients that are floats, from [`Fit::best`], [`Fit::stored`] or
/// [`Fit::curve`].
///
/// Every figure that it gives is for the model's exact values at those floats, rounded once. Code that
/// evaluates the model in floats adds rounding errors of its own.
#[derive(Clone, Debug)]
pub struct Curve<'a> {
    problem: DynProblem<'a>,
    coefficients: Vec<f64>,
    error_bound: f64,
}

impl Fit<'_> {
    /// The optimum with each coefficient rounded to the nearest `f64`, or None if the fit is infeasible.
    ///
    /// Far from x = 0 that rounding can ruin a polynomial, as its [`error_bound`](Curve::error_bound) then
    /// shows. [`stored`](Self::stored) does better, and [`solve`](Self::solve) gives the exact coefficients.
    ///
    /// ```
    /// let fit = exact_minmax::Fit::new(&[0, 1, 2], &[0, 2, 2]);
    /// let line = fit.best()?.unwrap();
    /// assert_eq!((line.coefficients(), line.error_bound()), (&[1.0, 0.5][..], 0.5));
    /// assert_eq!((line.evaluate(10)?, line.errors()), (10.5, vec![0.5, -0.5, 0.5]));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve), or [`Error::CoefficientOverflow`].
    pub fn best(&self) -> Result<Option<Curve<'_>>, Error> {
        let problem = self.problem()?;
        let Some(coefficients) = problem.solve()?.optimum().map(|best| best.point()) else { return Ok(None) };
        if let Some(coefficient) = coefficients.iter().position(|float| float.is_infinite()) {
            return Err(Error::CoefficientOverflow { coefficient });
        }
        Curve::new(problem, coefficients).map(Some)
    }

    /// The model with any coefficients, whether they keep to the limits or not.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve), [`Error::WrongLength`] or [`Error::NonFinitePoint`].
    pub fn curve(&self, coefficients: &[f64]) -> Result<Curve<'_>, Error> {
        Curve::new(self.problem()?, coefficients.to_vec())
    }
}

impl<'a> Curve<'a> {
    pub(super) fn new(problem: DynProblem<'a>, coefficients: Vec<f64>) -> Result<Self, Error> {
        // The search for the highest row may stop before it has read them all.
        problem.statement.check()?;
        Ok(Self { error_bound: problem.upper_bound_at(&coefficients)?, problem, coefficients })
    }

    /// The coefficients, in the order of the fit's terms.
    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    /// The largest error at the given points, rounded up. If the fit has tolerances it is measured in those,
    /// and is infinite if a point of tolerance zero is missed. It says nothing of the error between the
    /// points.
    pub fn error_bound(&self) -> f64 {
        self.error_bound
    }

    /// The value of a model in one x, rounded to nearest.
    ///
    /// # Errors
    ///
    /// Those of [`evaluate_columns`](Self::evaluate_columns).
    pub fn evaluate<T: Scalar>(&self, x: T) -> Result<f64, Error> {
        self.evaluate_columns(&[x])
    }

    /// The value of the model where its columns are these, rounded to nearest.
    ///
    /// # Errors
    ///
    /// [`Error::RaggedRow`] for another number of columns than the fit has, or [`Error::NonFinitePoint`].
    pub fn evaluate_columns<T: Scalar>(&self, x: &[T]) -> Result<f64, Error> {
        let rows = self.problem.statement.rows();
        let expected = rows.model.width(rows.unknowns) - 1;
        crate::problem::dynamic::check_length(0, x.len(), expected)?;
        check_points(T::view(x), expected.max(1))?;
        Ok(self.value::<Ball<4>>(T::view(x)).or_else(|| self.value::<Exact>(T::view(x))).unwrap_or(f64::NAN))
    }

    /// At each point, the model's value less y, or less the middle of the interval; rounded to nearest.
    pub fn errors(&self) -> Vec<f64> {
        self.each_error(false)
    }

    /// Each of the [`errors`](Self::errors) over its point's tolerance, which is what was minimised. Where
    /// the tolerance is zero, this is zero or infinite.
    pub fn errors_in_tolerances(&self) -> Vec<f64> {
        self.each_error(true)
    }

    fn each_error(&self, is_scaled: bool) -> Vec<f64> {
        let rows = self.problem.statement.rows();
        let error = |point| {
            let in_balls = rows.row::<Ball<4>>(point).and_then(|row| self.rounded(&row, is_scaled));
            in_balls.or_else(|| self.rounded(&rows.row::<Exact>(point)?, is_scaled)).unwrap_or(f64::NAN)
        };
        (0..rows.len).map(error).collect()
    }

    fn value<R: Certified>(&self, x: Values<'_>) -> Option<f64> {
        let rows = self.problem.statement.rows();
        let mut row: Row<R> = (0..x.len()).map(|column| R::from_entry(x, column)).chain([R::ZERO]).collect();
        expand_row(rows.model, rows.unknowns, &mut row, R::from_float(1.0));
        self.rounded(&row, false)
    }

    /// The value of a row, or that over its weight.
    fn rounded<R: Certified>(&self, row: &[R], is_scaled: bool) -> Option<f64> {
        let factors: Row<R> =
            self.coefficients.iter().chain([&1.0]).map(|&float| R::from_float(float)).collect();
        let value = sum_of_products(row.iter().zip(&factors));
        let weight = if is_scaled { &row[row.len() - 1] } else { &factors[factors.len() - 1] };
        if !weight.is_zero() {
            return value.certain_rounding(weight);
        }
        let sign = value.certain_sign()?;
        Some(if sign.is_eq() { 0.0 } else { f64::from(sign as i8) * f64::INFINITY })
    }
}
