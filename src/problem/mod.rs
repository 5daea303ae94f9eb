//! Stating a problem, solving it, and checking the answer.

mod analysis;
mod corners;
mod domain;
mod outcome;
mod steps;

#[allow(unused_imports)]
pub use corners::*;
pub use domain::Domain;
pub use outcome::{Conflict, Optimum, Outcome, Ray};
pub use steps::{Step, Steps};

use alloc::boxed::Box;
use alloc::vec::Vec;

use fearless_simd::Level;

use crate::certificate::Certificate;
use crate::error::Error;
use crate::number::{Scalar, Values};
use crate::scan::{Role, Table, best_level};
use crate::solver::{self, Input, Name, Statistics, Stop};
use crate::verify::{Checker, check_rounding};

/// Minimise the largest of some rows, each a linear function of `N` unknowns.
///
/// The rows are borrowed, and may be of any [`Scalar`] type.
///
/// ```
/// use exact_minmax::{Domain, Outcome, Problem};
///
/// let rows = [[3.0, -2.0, -2.0], [2.0, 5.0, -5.0], [-5.0, 0.0, 4.0], [-3.0, 5.0, -1.0]];
/// let problem = Problem::planes(&rows).over(Domain::unit_square());
/// let outcome = problem.solve()?;
/// problem.verify(&outcome)?;
/// let Outcome::Optimal(best) = outcome else { unreachable!("the square is bounded and not empty") };
/// assert_eq!(best.exact_value().to_string(), "-4/9");
/// assert_eq!(best.point(), [8.0 / 9.0, 5.0 / 9.0]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem<'a, const N: usize> {
    rows: Table<'a>,
    domain: Domain<N>,
    level: Level,
}

impl<'a> Problem<'a, 1> {
    /// The 2D problem: minimise the largest a·x + b, over the rows `[a, b]`.
    #[inline]
    pub fn lines<T: Scalar>(rows: &'a [[T; 2]]) -> Self {
        Self::new(T::view(rows.as_flattened()), 2)
    }
}

impl<'a> Problem<'a, 2> {
    /// The 3D problem: minimise the largest a·x + b·y + c, over the rows `[a, b, c]`.
    #[inline]
    pub fn planes<T: Scalar>(rows: &'a [[T; 3]]) -> Self {
        Self::new(T::view(rows.as_flattened()), 3)
    }

    /// The minimax line through the points `[x, y]`: the absolute problem with rows (x, 1, −y).
    ///
    /// The optimum's point is `[slope, intercept]`, and its value is the largest vertical error.
    ///
    /// ```
    /// let outcome = exact_minmax::Problem::line_fit(&[[0, 0], [1, 2], [2, 2]]).solve()?;
    /// let best = outcome.optimum().unwrap();
    /// assert_eq!((best.point(), best.value()), ([1.0, 0.5], 0.5));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    #[inline]
    pub fn line_fit<T: Scalar>(points: &'a [[T; 2]]) -> Self {
        Self::new(T::view(points.as_flattened()), 2).absolute()
    }
}

impl<'a, const N: usize> Problem<'a, N> {
    #[inline]
    fn new(values: Values<'a>, width: usize) -> Self {
        Self {
            rows: Table::new(values, width, Role::Plain),
            domain: Domain::everywhere(),
            level: best_level(),
        }
    }

    /// Minimises the largest magnitude of the rows instead: the L∞ form.
    #[inline]
    pub fn absolute(mut self) -> Self {
        self.rows.role = Role::Absolute;
        self
    }

    /// Restricts the unknowns to a domain. A second call restricts them further, as
    /// [`Domain::intersect`] does.
    #[inline]
    pub fn over(mut self, domain: Domain<N>) -> Self {
        self.domain =
            if self.domain.coefficients.view().len() == 0 { domain } else { self.domain.intersect(&domain) };
        self
    }

    /// Solves the problem exactly, in expected linear time. Large inputs use rayon's current pool.
    ///
    /// # Errors
    ///
    /// [`Error::NoRows`], [`Error::NonFiniteRow`] or [`Error::NonFiniteHalfPlane`], in that order.
    #[inline]
    pub fn solve(&self) -> Result<Outcome<N>, Error> {
        self.solve_counting(&mut Statistics::default())
    }

    /// [`solve`](Self::solve), with counts of the work done.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn solve_with_statistics(&self) -> Result<(Outcome<N>, Statistics), Error> {
        let mut statistics = Statistics::default();
        Ok((self.solve_counting(&mut statistics)?, statistics))
    }

    /// Solves many problems, shared among the threads of rayon's current pool if the feature `parallel`
    /// is on. The results are in the order of the problems.
    ///
    /// ```
    /// use exact_minmax::Problem;
    ///
    /// let rows = [[[1.0, 0.0], [-1.0, 2.0]], [[2.0, 1.0], [-2.0, 3.0]]];
    /// let problems: Vec<_> = rows.iter().map(|rows| Problem::lines(rows)).collect();
    /// for (result, value) in Problem::solve_batch(&problems).into_iter().zip([1.0, 2.0]) {
    ///     assert_eq!(result?.optimum().unwrap().value(), value);
    /// }
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn solve_batch(problems: &[Self]) -> Vec<Result<Outcome<N>, Error>> {
        #[cfg(feature = "parallel")]
        if problems.len() > 1 && rayon::current_num_threads() > 1 {
            use rayon::prelude::*;
            return problems.par_iter().map(Self::solve).collect();
        }
        problems.iter().map(Self::solve).collect()
    }

    /// Checks an outcome's certificate and its rounding against the input, by code that the solvers
    /// do not share. It reads every row in big fractions, so it is far slower than solving.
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
        self.check()?;
        let checker = Checker {
            rows: self.rows.values,
            half_planes: self.domain.coefficients.view(),
            absolute: self.rows.role == Role::Absolute,
            fit: self.rows.width == N,
        };
        Ok(checker.check(certificate)?)
    }

    /// The same problem, solved with other vector instructions.
    #[cfg(test)]
    pub(crate) fn at_level(self, level: Level) -> Self {
        Self { level, ..self }
    }

    #[inline]
    fn input(&self) -> Input<'_> {
        let half_spaces = Table::new(self.domain.coefficients.view(), N + 1, Role::HalfSpace);
        Input { tables: [self.rows, half_spaces], level: self.level }
    }

    /// Names the first fault of the input. Solving notices faults in passing, and calls this only then.
    fn check(&self) -> Result<(), Error> {
        if self.rows.len == 0 {
            return Err(Error::NoRows);
        }
        match self.rows.values.first_non_finite(self.rows.width) {
            Some((row, column)) => Err(Error::NonFiniteRow { row, column }),
            None => self.domain.check(),
        }
    }

    /// The error for a pass that stopped on a number that is not finite.
    fn fault(&self) -> Error {
        self.check().err().unwrap_or(Error::NoRows)
    }

    fn solve_counting(&self, statistics: &mut Statistics) -> Result<Outcome<N>, Error> {
        if self.rows.len == 0 {
            return Err(Error::NoRows);
        }
        let mut rounded = [0.0; 3];
        let solve = if N == 1 { solver::solve::<2> } else { solver::solve::<3> };
        let basis = match solve(&self.input(), &mut rounded, statistics) {
            Ok(basis) => basis,
            Err(Stop::NonFinite) => return Err(self.fault()),
            Err(Stop::Infeasible(terms)) => {
                return self.check().map(|()| Outcome::Infeasible(Conflict { terms }));
            }
        };
        let unbounded = basis.names().contains(&Name::Floor);
        let best = Optimum { point: core::array::from_fn(|axis| rounded[axis]), value: rounded[N], basis };
        if unbounded { self.ray(best) } else { Ok(Outcome::Optimal(best)) }
    }

    #[cold]
    fn ray(&self, heading: Optimum<N>) -> Result<Outcome<N>, Error> {
        let mut start = None;
        if self.domain.coefficients.view().len() > 0 {
            let level = Problem::new(Values::F64(&[0.0; 3][..=N]), N + 1).over(self.domain.clone());
            start = level.solve()?.optimum().cloned().map(Box::new);
        }
        Ok(Outcome::Unbounded(Ray { start, heading }))
    }
}
