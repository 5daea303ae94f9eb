//! Linear programs as a textbook states them. This only translates signs and numbers for a [`Problem`].

use alloc::vec::Vec;

use super::domain::push_bound;
use super::outcome::Outcome;
use super::program_outcome::{Limit, ProgramConflict, ProgramOptimum, ProgramOutcome, SignedLimit};
use super::solve::Problem;
use crate::certificate::Constraint;
use crate::error::Error;
use crate::number::{Numbers, Scalar};
use crate::scan::{Model, Role, Source};
use crate::solver::SavedBasis;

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

/// Minimise or maximise c·x over `N` unknowns, from 1 to 12, subject to linear constraints and bounds.
///
/// The constraints are numbered from 0 in the order in which they are added. An unknown is free, and may be
/// negative, unless you bound it. Of all optimal points, the answer has the smallest |x₁|, then the smallest
/// |x₂|, and so on.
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
pub struct LinearProgram<'a, const N: usize> {
    problem: Problem<'a, N>,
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
        Self::new(&cost, false)
    }

    /// Maximise `gain`·x.
    #[doc(alias = "maximise")]
    pub fn maximize<T: Scalar>(gain: [T; N]) -> Self {
        Self::new(&gain, true)
    }

    fn new<T: Scalar>(objective: &[T], maximizes: bool) -> Self {
        let mut row = Numbers::default();
        objective.iter().for_each(|slope| row.push(slope, maximizes));
        row.push(&0.0, false);
        Self {
            problem: Problem::owning(row),
            maximizes,
            constraints: 0,
            owned: Vec::new(),
            borrowed: Vec::new(),
        }
    }

    /// Adds the constraint that `left`·x has this relation to `right`.
    pub fn constraint<L: Scalar, R: Scalar>(mut self, left: [L; N], relation: Relation, right: R) -> Self {
        for &negated in relation.negations() {
            left.iter().for_each(|slope| self.problem.statement.owned.push(slope, negated));
            self.problem.statement.owned.push(&right, !negated);
            self.owned.push(SignedLimit { limit: Limit::Constraint(self.constraints), negated });
        }
        self.constraints += 1;
        self
    }

    /// Adds a [`constraint`](Self::constraint) for each row of `left` and entry of `right`, without copying them.
    pub fn constraints<L: Scalar, R: Scalar>(
        mut self,
        left: &'a [[L; N]],
        relation: Relation,
        right: &'a [R],
    ) -> Self {
        let source = Source::new(L::view(left.as_flattened()), N, Model::Rows, Role::HalfSpace)
            .with_last(R::view(right));
        for &negated in relation.negations() {
            self.problem.statement.borrowed.push(Source { negated: [negated, !negated], ..source });
            self.borrowed.push(self.constraints);
        }
        self.constraints += left.len();
        self
    }

    /// Keeps each unknown within its `[low, high]`. A float end may be infinite. Earlier bounds still hold.
    pub fn bounds<T: Scalar>(mut self, ends: [[T; 2]; N]) -> Self {
        for (unknown, [low, high]) in ends.iter().enumerate() {
            for (end, limit, is_upper) in
                [(low, Limit::LowerBound(unknown), false), (high, Limit::UpperBound(unknown), true)]
            {
                if push_bound(&mut self.problem.statement.owned, N, unknown, end, is_upper) {
                    self.owned.push(SignedLimit { limit, negated: !is_upper });
                }
            }
        }
        self
    }

    /// Gives every unknown the lower bound 0.
    pub fn nonnegative(self) -> Self {
        self.bounds([[0.0, f64::INFINITY]; N])
    }

    /// Solves the program exactly, as [`Problem::solve`] does.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`], [`Error::NonFiniteConstraint`], [`Error::NonFiniteBound`], or
    /// [`Error::NonFiniteRow`] for the objective.
    pub fn solve(&self) -> Result<ProgramOutcome<N>, Error> {
        Ok(match self.problem.solve().map_err(|error| self.translated(error))? {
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

    /// Checks an outcome as [`Problem::verify`] does.
    ///
    /// # Errors
    ///
    /// [`Error::Refused`], or the errors of [`solve`](Self::solve).
    pub fn verify(&self, outcome: &ProgramOutcome<N>) -> Result<(), Error> {
        let outcome = match outcome {
            ProgramOutcome::Optimal(optimum) => Outcome::Optimal(optimum.best.clone()),
            ProgramOutcome::Unbounded(ray) => Outcome::Unbounded(ray.clone()),
            ProgramOutcome::Infeasible(found) => Outcome::Infeasible(found.conflict.clone()),
        };
        self.problem.verify(&outcome).map_err(|error| self.translated(error))
    }

    /// Whether no other point is as good as this program's optimum.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn is_unique(&self, optimum: &ProgramOptimum<N>) -> Result<bool, Error> {
        self.problem.is_unique(&optimum.best).map_err(|error| self.translated(error))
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

    fn limits(&self, basis: &SavedBasis) -> Vec<(Constraint, SignedLimit)> {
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
