//! A min-max problem: building one from rows, and solving it.

use alloc::vec::Vec;
use core::marker::PhantomData;

use num_rational::BigRational;

use super::domain::Domain;
use super::outcome::{Conflict, Optimum, Outcome, Ray};
use super::row::{RowOf, unknowns};
use super::size::{Size, Static};
use super::statement::{Rows, Statement};
use crate::error::Error;
use crate::number::{Numbers, Scalar};
use crate::rows::{Model, Role, Source};
use crate::scan::map_indices;
use crate::solver::{Answer, Statistics, Verdict};

/// Minimise the largest of some rows, each a linear function of `N` unknowns, for `N` from 1 to 32.
///
/// The rows are borrowed, and may be of any [`Scalar`] type. If their length is known only at run time, start
/// from [`flat_rows`](Self::flat_rows) or [`row_list`](Self::row_list).
///
/// ```
/// use exact_minmax::{Domain, Outcome, Problem};
///
/// let rows = [[3.0, -2.0, -2.0], [2.0, 5.0, -5.0], [-5.0, 0.0, 4.0], [-3.0, 5.0, -1.0]];
/// let problem = Problem::rows(&rows).over(Domain::unit_square());
/// let outcome = problem.solve()?;
/// problem.verify(&outcome)?;
/// let Outcome::Optimal(best) = outcome else { unreachable!("the square is bounded and not empty") };
/// assert_eq!(best.exact_value().to_string(), "-4/9");
/// assert_eq!(best.point(), [8.0 / 9.0, 5.0 / 9.0]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem<'a, const N: usize, S = Static> {
    pub(super) statement: Statement<'a>,
    size: PhantomData<S>,
}

impl<'a> Problem<'a, 1> {
    /// [`rows`](Self::rows) in one unknown: minimise the largest a·x + b, over the rows `[a, b]`.
    #[inline]
    pub fn lines<T: Scalar>(rows: &'a [[T; 2]]) -> Self {
        Self::rows(rows)
    }
}

impl<'a> Problem<'a, 2> {
    /// [`rows`](Self::rows) in two unknowns: minimise the largest a·x + b·y + c, over the rows `[a, b, c]`.
    #[inline]
    pub fn planes<T: Scalar>(rows: &'a [[T; 3]]) -> Self {
        Self::rows(rows)
    }
}

impl<'a, const N: usize> Problem<'a, N> {
    /// Minimise the largest a₁·x₁ + a₂·x₂ + … + c, over the rows `[a₁, a₂, …, c]` of 2 to 33 numbers.
    ///
    /// ```
    /// // The centre of the largest ball in the box 4 × 2 × 3. Each row is the distance beyond one side.
    /// let sides = [[1, 0, 0, -4], [-1, 0, 0, 0], [0, 1, 0, -2], [0, -1, 0, 0], [0, 0, 1, -3], [0, 0, -1, 0]];
    /// let best = exact_minmax::Problem::rows(&sides).solve()?.into_optimum().unwrap();
    /// assert_eq!((best.point(), best.value()), ([1.0, 1.0, 1.0], -1.0));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    #[inline]
    pub fn rows<T: Scalar, const W: usize>(rows: &'a [[T; W]]) -> Self
    where
        [T; W]: RowOf<N>,
    {
        Self::new(Source::new(T::view(rows.as_flattened()), N, Model::Rows, Role::Plain))
    }

    /// Minimise the one row `[a₁, a₂, …, c]`. The problem owns it, so it may be a temporary.
    ///
    /// [`LinearProgram`](crate::LinearProgram) states the same thing as a textbook does.
    ///
    /// ```
    /// use exact_minmax::{Domain, Problem};
    ///
    /// let (sin, cos) = 2.0_f64.sin_cos();
    /// let problem = Problem::row([cos, sin, 0.0]).over(Domain::unit_square());
    /// assert_eq!(problem.solve()?.optimum().unwrap().point(), [1.0, 0.0]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    #[inline]
    pub fn row<T: Scalar, const W: usize>(row: [T; W]) -> Self
    where
        [T; W]: RowOf<N>,
    {
        let mut numbers = Numbers::default();
        numbers.extend(T::view(&row));
        Self::stated(Statement::with_rows(unknowns::<N>(), Rows::Owned(numbers), false))
    }

    /// Restricts the unknowns to a domain. A second call restricts them further, as
    /// [`Domain::intersect`] does.
    #[inline]
    pub fn over(mut self, domain: Domain<N>) -> Self {
        match self.statement.owned.view().len() {
            0 => self.statement.owned = domain.coefficients,
            _ => self.statement.owned.extend(domain.coefficients.view()),
        }
        self
    }

    /// Restricts the unknowns to a₁·x₁ + a₂·x₂ + … + c ≤ 0 for each `[a₁, a₂, …, c]`, without copying them.
    ///
    /// These half-spaces are numbered after all those of [`over`](Self::over), in the order of the calls.
    #[inline]
    pub fn subject_to<T: Scalar, const W: usize>(mut self, half_spaces: &'a [[T; W]]) -> Self
    where
        [T; W]: RowOf<N>,
    {
        self.statement.borrowed.push(Source::new(
            T::view(half_spaces.as_flattened()),
            N,
            Model::Rows,
            Role::HalfSpace,
        ));
        self
    }
}

impl<'a, const N: usize, S: Size<N>> Problem<'a, N, S> {
    #[inline]
    pub(super) fn new(rows: Source<'a>) -> Self {
        Self::stated(Statement::new(rows))
    }

    #[inline]
    pub(super) fn stated(statement: Statement<'a>) -> Self {
        Self { statement, size: PhantomData }
    }

    /// The exact slopes and then the constant of the half-space that a certificate gives this number. None if
    /// there is no such half-space, or if it is not finite.
    ///
    /// ```
    /// use exact_minmax::{BigRational, LinearProgram};
    ///
    /// let program = LinearProgram::minimize([1]).lower_bound(0, 2);
    /// let expected = [-1, 2].map(|number| BigRational::from_integer(number.into()));
    /// assert_eq!(program.problem()?.half_space(0).unwrap(), expected);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn half_space(&self, index: usize) -> Option<Vec<BigRational>> {
        let (source, row) = self.statement.locate_half_space(index)?;
        source.last.is_none_or(|last| row < last.len()).then_some(())?;
        let number = |column: usize| {
            let entry = source.entry(row, column);
            let stored = entry.is_finite().then(|| entry.values.rational(entry.index))?;
            Some(if entry.sign.flips(false) { -stored } else { stored })
        };
        (0..source.width).map(number).collect()
    }

    /// Minimises the largest magnitude of the rows instead: the L∞ form.
    #[inline]
    pub fn absolute(mut self) -> Self {
        self.statement.absolute = true;
        self
    }

    /// Solves the problem exactly, in expected linear time. Large inputs use rayon's current pool, or one
    /// thread if the system refuses to start more.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`], [`Error::NoRows`], [`Error::NonFiniteRow`] or
    /// [`Error::NonFiniteHalfPlane`].
    #[inline]
    pub fn solve(&self) -> Result<Outcome<N, S>, Error> {
        self.solve_counting(&mut Statistics::default())
    }

    /// [`solve`](Self::solve), with counts of the work done.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn solve_with_statistics(&self) -> Result<(Outcome<N, S>, Statistics), Error> {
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
    pub fn solve_batch(problems: &[Self]) -> Vec<Result<Outcome<N, S>, Error>> {
        map_indices(problems.len(), &|index| problems[index].solve())
    }

    /// The same problem, solved with other vector instructions.
    #[cfg(test)]
    pub(crate) fn at_level(mut self, level: fearless_simd::Level) -> Self {
        self.statement.level = level;
        self
    }

    fn solve_counting(&self, statistics: &mut Statistics) -> Result<Outcome<N, S>, Error> {
        let mut answer = Answer::new();
        match self.statement.find(&mut answer, statistics)? {
            Verdict::Optimal => Ok(Outcome::Optimal(Optimum::new(answer))),
            Verdict::Falling => self.resolve_falling(Optimum::new(answer), statistics),
            Verdict::Infeasible => Ok(Outcome::Infeasible(Conflict::new(answer.found.basis))),
        }
    }

    /// A falling direction makes the problem unbounded only if the domain has a point to start from. A fit
    /// falls only if all its tolerances are zero.
    #[cold]
    fn resolve_falling(
        &self,
        heading: Optimum<N, S>,
        statistics: &mut Statistics,
    ) -> Result<Outcome<N, S>, Error> {
        if let Some(plain) = self.statement.without_tolerances() {
            return Ok(Self::stated(plain).solve_counting(statistics)?.for_tolerances_of_zero());
        }
        if !self.statement.has_half_spaces() {
            return Ok(Outcome::Unbounded(Ray { start: None, heading }));
        }
        let mut start = Answer::new();
        Ok(match self.statement.find_point(&mut start, statistics)? {
            Verdict::Infeasible => Outcome::Infeasible(Conflict::new(start.found.basis)),
            _ => Outcome::Unbounded(Ray { start: Some(Optimum::new(start)), heading }),
        })
    }
}
