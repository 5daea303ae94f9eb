//! Linear programs as a textbook states them. This only translates signs and numbers for a [`Problem`].

use alloc::vec::Vec;

use num_rational::BigRational;

use super::domain::push_bound;
use super::dynamic::{check_flat, check_length, checked_unknowns};
use super::outcome::Outcome;
use super::program_outcome::{Limit, Limits, ProgramConflict, ProgramOptimum, ProgramOutcome, SignedLimit};
use super::row::unknowns;
use super::size::{Dynamic, Size, Static};
use super::solve::Problem;
use super::statement::{Rows, Statement};
use crate::certificate::{Constraint, Refusal, Term};
use crate::error::{Error, MOST_UNKNOWNS};
use crate::number::{Numbers, Scalar, Values, compare};
use crate::rows::{Model, Role, Source};
use crate::solver::SavedBasis;
use crate::verify::{check_rounding, require};

/// How the left side of a constraint relates to its right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// ≤
    AtMost,
    /// ≥
    AtLeast,
    /// =
    Equal,
}

impl Relation {
    /// For each half-space that the relation stands for, whether the left side is negated in it.
    fn negations(self) -> &'static [bool] {
        match self {
            Self::AtMost => &[false],
            Self::AtLeast => &[true],
            Self::Equal => &[false, true],
        }
    }
}

/// Minimise or maximise c·x over `N` unknowns, from 1 to 32, subject to linear constraints and bounds.
///
/// The constraints are numbered from 0 in the order in which they are added. An unknown is free, and may be
/// negative, unless you bound it. Of all optimal points, the answer has the smallest |x₁|, then the smallest
/// |x₂|, and so on. If the number of unknowns is known only at run time, start from
/// [`minimize_slice`](Self::minimize_slice) or [`maximize_slice`](Self::maximize_slice).
///
/// ```
/// use exact_minmax::{LinearProgram, Relation::{AtLeast, AtMost}};
///
/// // Maximise 3x + 5y, where x ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18, x + y ≥ 1, and x, y ≥ 0.
/// let program = LinearProgram::maximize([3, 5])
///     .constraints(&[[1, 0], [0, 2], [3, 2]], AtMost, &[4, 12, 18])
///     .constraint([1, 1], AtLeast, 1)
///     .nonnegative();
/// let best = program.solve()?.into_optimum().unwrap();
/// assert_eq!((best.point(), best.value()), ([2.0, 6.0], 36.0));
/// // One more unit on the right of 2y ≤ 12 is worth 1.5.
/// assert_eq!([0, 1, 2, 3].map(|constraint| best.price(constraint)), [0.0, 1.5, 1.0, 0.0]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct LinearProgram<'a, const N: usize, S = Static> {
    problem: Problem<'a, N, S>,
    /// The first mistake in building it, which is reported by whatever is asked of it.
    mistake: Option<Error>,
    maximizes: bool,
    constraints: usize,
    /// What each half-space that the problem owns stands for.
    owned: Vec<SignedLimit>,
    /// For each list that the problem borrows, the number of its first constraint.
    borrowed: Vec<usize>,
}

impl<'a, const N: usize> LinearProgram<'a, N> {
    /// Minimise `cost`·x.
    #[doc(alias = "minimise")]
    pub fn minimize<T: Scalar>(cost: [T; N]) -> Self {
        Self::new(&cost[..unknowns::<N>()], false)
    }

    /// Maximise `gain`·x.
    #[doc(alias = "maximise")]
    pub fn maximize<T: Scalar>(gain: [T; N]) -> Self {
        Self::new(&gain[..unknowns::<N>()], true)
    }

    /// Adds a [`constraint`](Self::constraint) for each row of `left` and entry of `right`, without copying
    /// them.
    pub fn constraints<L: Scalar, R: Scalar>(
        self,
        left: &'a [[L; N]],
        relation: Relation,
        right: &'a [R],
    ) -> Self {
        self.borrowing(L::view(left.as_flattened()), relation, R::view(right))
    }
}

/// A [`LinearProgram`] whose number of unknowns is chosen at run time. See [`LinearProgram::minimize_slice`].
pub type DynProgram<'a> = LinearProgram<'a, 0, Dynamic>;

impl<'a> DynProgram<'a> {
    /// Minimise `cost`·x, with as many unknowns as `cost` has entries.
    ///
    /// The other methods then take slices in place of arrays, and the points of the outcome are vectors. A
    /// size out of range, or a slice of the wrong length, is an error of [`solve`](Self::solve).
    ///
    /// ```
    /// use exact_minmax::{LinearProgram, Relation::AtLeast};
    ///
    /// let (cost, rows) = (vec![2.0, 3.0], vec![vec![1.0, 1.0], vec![1.0, 3.0]]);
    /// let mut program = LinearProgram::minimize_slice(&cost).nonnegative();
    /// for (row, least) in rows.iter().zip([4.0, 6.0]) {
    ///     program = program.constraint(row, AtLeast, least);
    /// }
    /// assert_eq!(program.solve()?.optimum().unwrap().point(), vec![3.0, 1.0]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn minimize_slice<T: Scalar>(cost: &[T]) -> Self {
        Self::new(cost, false)
    }

    /// Maximise `gain`·x. See [`minimize_slice`](Self::minimize_slice).
    pub fn maximize_slice<T: Scalar>(gain: &[T]) -> Self {
        Self::new(gain, true)
    }

    /// As [`constraints`](Self::constraints), where `left` holds row after row. It copies nothing.
    pub fn flat_constraints<L: Scalar, R: Scalar>(
        mut self,
        left: &'a [L],
        relation: Relation,
        right: &'a [R],
    ) -> Self {
        let is_whole =
            self.mistake.is_none() && self.passes(check_flat(left.len(), self.unknowns(), self.constraints));
        if is_whole { self.borrowing(L::view(left), relation, R::view(right)) } else { self }
    }
}

impl<'a, const N: usize, S: Size<N>> LinearProgram<'a, N, S> {
    fn new<T: Scalar>(objective: &[T], maximizes: bool) -> Self {
        let mut row = Numbers::default();
        objective.iter().for_each(|slope| row.push(slope, maximizes));
        row.push(&0.0, false);
        Self {
            problem: Problem::stated(Statement::with_rows(objective.len(), Rows::Owned(row), false)),
            mistake: checked_unknowns(objective.len()).err(),
            maximizes,
            constraints: 0,
            owned: Vec::new(),
            borrowed: Vec::new(),
        }
    }

    /// Gives the objective this constant term, which is otherwise 0. It changes only the value.
    ///
    /// ```
    /// let program = exact_minmax::LinearProgram::maximize([2]).with_constant(5).upper_bound(0, 3);
    /// assert_eq!(program.solve()?.optimum().unwrap().value(), 11.0);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn with_constant<T: Scalar>(mut self, constant: T) -> Self {
        let cost = self.problem.statement.rows().values;
        let mut row = Numbers::default();
        (0..self.unknowns()).for_each(|unknown| row.push_from(cost, unknown, false));
        row.push(&constant, self.maximizes);
        self.problem.statement.rows = Rows::Owned(row);
        self
    }

    fn unknowns(&self) -> usize {
        self.problem.statement.unknowns
    }

    /// Whether a check has passed. If not, its error is kept unless there is an earlier one.
    fn passes(&mut self, check: Result<(), Error>) -> bool {
        self.mistake = self.mistake.or(check.err());
        check.is_ok()
    }

    /// Adds the constraint that `left`·x has this relation to `right`.
    pub fn constraint<L: Scalar, R: Scalar>(
        mut self,
        left: S::Input<'_, L>,
        relation: Relation,
        right: R,
    ) -> Self {
        let left = left.as_ref();
        if !self.passes(check_length(self.constraints, left.len(), self.unknowns())) {
            return self;
        }
        for &negated in relation.negations() {
            left.iter().for_each(|slope| self.problem.statement.owned.push(slope, negated));
            self.problem.statement.owned.push(&right, !negated);
            self.owned.push(SignedLimit { limit: Limit::Constraint(self.constraints), negated });
        }
        self.constraints += 1;
        self
    }

    fn borrowing(mut self, left: Values<'a>, relation: Relation, right: Values<'a>) -> Self {
        let source = Source::new(left, self.unknowns(), Model::Rows, Role::HalfSpace).with_last(right);
        for &negated in relation.negations() {
            self.problem.statement.borrowed.push(Source { negated: [negated, !negated], ..source });
            self.borrowed.push(self.constraints);
        }
        self.constraints += source.len;
        self
    }

    /// Keeps each unknown within its `[low, high]`. A float end may be infinite. Earlier bounds still hold.
    pub fn bounds<T: Scalar>(mut self, ends: S::Input<'_, [T; 2]>) -> Self {
        self.passes(self.problem.statement.check_length(ends.as_ref().len()));
        for (unknown, [low, high]) in ends.as_ref().iter().enumerate() {
            self.bound(unknown, low, false);
            self.bound(unknown, high, true);
        }
        self
    }

    /// Keeps one unknown, counted from 0, at or above `low`. Earlier bounds still hold.
    ///
    /// ```
    /// let program = exact_minmax::LinearProgram::minimize([1, -1]).lower_bound(0, 2).upper_bound(1, 0.5);
    /// assert_eq!(program.solve()?.optimum().unwrap().point(), [2.0, 0.5]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn lower_bound<T: Scalar>(mut self, unknown: usize, low: T) -> Self {
        self.bound(unknown, &low, false);
        self
    }

    /// Keeps one unknown, counted from 0, at or below `high`. Earlier bounds still hold.
    pub fn upper_bound<T: Scalar>(mut self, unknown: usize, high: T) -> Self {
        self.bound(unknown, &high, true);
        self
    }

    fn bound<T: Scalar>(&mut self, unknown: usize, end: &T, is_upper: bool) {
        let unknowns = self.unknowns();
        let exists =
            self.passes(if unknown < unknowns { Ok(()) } else { Err(Error::NoSuchUnknown { unknown }) });
        if exists && push_bound(&mut self.problem.statement.owned, unknowns, unknown, end, is_upper) {
            let limit = if is_upper { Limit::UpperBound(unknown) } else { Limit::LowerBound(unknown) };
            self.owned.push(SignedLimit { limit, negated: !is_upper });
        }
    }

    /// Gives every unknown the lower bound 0.
    pub fn nonnegative(self) -> Self {
        (0..self.unknowns().min(MOST_UNKNOWNS))
            .fold(self, |program, unknown| program.lower_bound(unknown, 0.0))
    }

    /// The [`Problem`] that the program stands for, whose outcomes have certificates that you can store.
    ///
    /// Its one row is the cost, or minus the gain. Each constraint and each finite bound is a half-space, in
    /// the order in which they were added, but those that were added as lists come last. An equality is two:
    /// ≤, and then ≥.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve) for a size or an index that does not fit.
    pub fn problem(&self) -> Result<&Problem<'a, N, S>, Error> {
        self.mistake.map_or(Ok(&self.problem), Err)
    }

    /// Solves the program exactly, as [`Problem::solve`] does.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`], [`Error::NonFiniteConstraint`], [`Error::NonFiniteBound`], or
    /// [`Error::NonFiniteRow`] for the objective. For a size or an index that does not fit,
    /// [`Error::UnknownsOutOfRange`], [`Error::RaggedRow`] with the number of the constraint,
    /// [`Error::WrongLength`] or [`Error::NoSuchUnknown`].
    pub fn solve(&self) -> Result<ProgramOutcome<N, S>, Error> {
        Ok(match self.problem()?.solve().map_err(|error| self.translated(error))? {
            Outcome::Optimal(best) => ProgramOutcome::Optimal(ProgramOptimum {
                limits: self.limits(&best.found.basis),
                maximizes: self.maximizes,
                best,
            }),
            Outcome::Unbounded(ray) => ProgramOutcome::Unbounded(ray),
            Outcome::Infeasible(conflict) => {
                ProgramOutcome::Infeasible(ProgramConflict { limits: self.limits(&conflict.basis), conflict })
            }
        })
    }

    /// Checks an outcome as [`Problem::verify`] does. It also checks the value and the prices in this
    /// program's own signs, exact and rounded, and the limits of a conflict.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`], or the errors of [`solve`](Self::solve).
    pub fn verify(&self, outcome: &ProgramOutcome<N, S>) -> Result<(), Error> {
        let plain = match outcome {
            ProgramOutcome::Optimal(optimum) => Outcome::Optimal(optimum.best.clone()),
            ProgramOutcome::Unbounded(ray) => Outcome::Unbounded(ray.clone()),
            ProgramOutcome::Infeasible(found) => Outcome::Infeasible(found.conflict.clone()),
        };
        self.problem()?.verify(&plain).map_err(|error| self.translated(error))?;
        match outcome {
            ProgramOutcome::Optimal(optimum) => Ok(self.check_report(optimum)?),
            ProgramOutcome::Unbounded(_) => Ok(()),
            ProgramOutcome::Infeasible(found) => {
                let limits = self.rates(found.conflict.half_planes()).into_iter().map(|(limit, _)| limit);
                Ok(require(limits.eq(found.limits()), Refusal::WronglyReported)?)
            }
        }
    }

    /// The prices that the [`support`](crate::Optimum::support) of an optimum of the
    /// [`problem`](Self::problem) stands for, as [`ProgramOptimum::exact_prices`] gives them. It does not check
    /// the support.
    ///
    /// ```
    /// use exact_minmax::{BigRational, Limit, LinearProgram, Relation::AtMost};
    ///
    /// let program = LinearProgram::maximize([6]).constraint([2], AtMost, 1);
    /// let support = program.problem()?.solve()?.optimum().unwrap().support();
    /// assert_eq!(program.prices_in(&support), [(Limit::Constraint(0), BigRational::from_integer(3.into()))]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn prices_in(&self, support: &[Term]) -> Vec<(Limit, BigRational)> {
        let price = |(limit, rate): (Limit, BigRational)| (limit, if self.maximizes { -rate } else { rate });
        self.rates(support).into_iter().map(price).collect()
    }

    /// For each half-space among some terms, its limit, and the rate at which their weighted sum changes with
    /// that limit's right side. A half-space is its left side less its right side, unless it is negated.
    fn rates(&self, terms: &[Term]) -> Vec<(Limit, BigRational)> {
        let mut rates = Vec::new();
        for Term { constraint, weight } in terms {
            if let Constraint::HalfPlane(index) = *constraint
                && let Some(SignedLimit { limit, negated }) = self.limit(index)
            {
                rates.push((limit, if negated { weight.clone() } else { -weight }));
            }
        }
        rates.sort_by_key(|&(limit, _)| limit);
        rates
    }

    /// The weighted sum of a verified support is the least cost, so its rates are the prices of the cost.
    fn check_report(&self, optimum: &ProgramOptimum<N, S>) -> Result<(), Refusal> {
        let value = optimum.exact_value();
        let cost = if self.maximizes { -&value } else { value.clone() };
        require(compare(&optimum.best.exact_value(), &cost).is_eq(), Refusal::WronglyReported)?;
        check_rounding(&value, optimum.value())?;
        let rates = self.prices_in(&optimum.best.support());
        let prices = optimum.exact_prices();
        require(rates.len() == prices.len(), Refusal::WronglyReported)?;
        for ((limit, rate), (priced, price)) in rates.iter().zip(&prices) {
            require(limit == priced && compare(rate, price).is_eq(), Refusal::WronglyReported)?;
            if let Limit::Constraint(constraint) = *limit {
                check_rounding(price, optimum.price(constraint))?;
            }
        }
        Ok(())
    }

    /// Whether no other point is as good as this program's optimum.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn is_unique(&self, optimum: &ProgramOptimum<N, S>) -> Result<bool, Error> {
        self.problem()?.is_unique(&optimum.best).map_err(|error| self.translated(error))
    }

    fn limit(&self, half_space: usize) -> Option<SignedLimit> {
        let mut lists = self.problem.statement.half_spaces().skip(1).zip(&self.borrowed);
        self.owned.get(half_space).copied().or_else(|| {
            let (source, first) = lists.find(|(source, _)| half_space < source.first + source.len)?;
            Some(SignedLimit {
                limit: Limit::Constraint(first + half_space - source.first),
                negated: source.negated[0],
            })
        })
    }

    fn limits(&self, basis: &SavedBasis) -> Limits {
        let known = |constraint| match constraint {
            Constraint::HalfPlane(index) => Some((constraint, self.limit(index)?)),
            _ => None,
        };
        basis.constraints().filter_map(known).collect()
    }

    fn translated(&self, error: Error) -> Error {
        let Error::NonFiniteHalfPlane { half_plane, column } = error else { return error };
        self.limit(half_plane).map_or(error, |signed| match signed.limit {
            Limit::Constraint(constraint) => Error::NonFiniteConstraint { constraint, column },
            Limit::LowerBound(unknown) | Limit::UpperBound(unknown) => Error::NonFiniteBound { unknown },
        })
    }
}
