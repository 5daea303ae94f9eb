//! The answer to a linear program, in its own signs and numbering.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Neg;

use num_rational::BigRational;
use smallvec::SmallVec;

use super::outcome::{Conflict, Optimum, Ray};
use super::size::{Size, Static};
use crate::certificate::{Constraint, Term};
use crate::number::nearest;

/// A constraint or a bound of a [`LinearProgram`](crate::LinearProgram). Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Limit {
    /// A constraint, in the order in which they were added.
    Constraint(usize),
    /// The lower bound of this unknown.
    LowerBound(usize),
    /// The upper bound of this unknown.
    UpperBound(usize),
}

/// The limit that a half-space stands for, and whether its left side was negated to make it.
#[derive(Clone, Copy, Debug)]
pub(super) struct SignedLimit {
    pub(super) limit: Limit,
    pub(super) negated: bool,
}

/// What each half-space of a basis stands for. Up to six unknowns stay off the heap.
pub(super) type Limits = SmallVec<[(Constraint, SignedLimit); 6]>;

/// The terms that are half-spaces, each with its limit, in the order of the limits.
fn traced(terms: &[Term], limits: &[(Constraint, SignedLimit)]) -> Vec<(SignedLimit, BigRational)> {
    let trace = |term: &Term| {
        Some((limits.iter().find(|(known, _)| *known == term.constraint)?.1, term.weight.clone()))
    };
    let mut traced: Vec<_> = terms.iter().filter_map(trace).collect();
    traced.sort_by_key(|(signed, _)| signed.limit);
    traced
}

/// The answer to a [`LinearProgram`](crate::LinearProgram).
///
/// ```
/// use exact_minmax::{Limit, LinearProgram, ProgramOutcome, Relation};
///
/// let program = LinearProgram::minimize([1, 1]).constraint([1, 0], Relation::AtMost, -2).nonnegative();
/// let ProgramOutcome::Infeasible(conflict) = program.solve()? else { unreachable!() };
/// assert_eq!(conflict.limits(), [Limit::Constraint(0), Limit::LowerBound(0)]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would put every small solve on the heap")]
pub enum ProgramOutcome<const N: usize, S: Size<N> = Static> {
    /// There is a best value.
    Optimal(ProgramOptimum<N, S>),
    /// The value improves without end along this ray, at a rate of 1 or more.
    Unbounded(Ray<N, S>),
    /// No point satisfies all the constraints and bounds.
    Infeasible(ProgramConflict),
}

impl<const N: usize, S: Size<N>> ProgramOutcome<N, S> {
    /// The optimum, if there is one.
    pub fn optimum(&self) -> Option<&ProgramOptimum<N, S>> {
        if let Self::Optimal(best) = self { Some(best) } else { None }
    }

    /// The optimum, if there is one, to keep after the outcome is gone.
    pub fn into_optimum(self) -> Option<ProgramOptimum<N, S>> {
        if let Self::Optimal(best) = self { Some(best) } else { None }
    }
}

/// The best value of a [`LinearProgram`](crate::LinearProgram), its point, and the prices.
///
/// ```
/// use exact_minmax::{Limit, LinearProgram, Relation};
///
/// let program = LinearProgram::minimize([2, 5]).constraint([3, 1], Relation::AtLeast, 1).nonnegative();
/// let best = program.solve()?.into_optimum().unwrap();
/// assert_eq!(best.exact_value().to_string(), "2/3");
/// let prices: Vec<_> = best.exact_prices().iter().map(|(limit, price)| (*limit, price.to_string())).collect();
/// assert_eq!(prices, [(Limit::Constraint(0), "2/3".into()), (Limit::LowerBound(1), "13/3".into())]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone)]
pub struct ProgramOptimum<const N: usize, S = Static> {
    pub(super) best: Optimum<N, S>,
    pub(super) maximizes: bool,
    pub(super) limits: Limits,
}

impl<const N: usize, S: Size<N>> ProgramOptimum<N, S> {
    /// The point, rounded to nearest-even.
    ///
    /// An optimum lies on some constraints, so once rounded it often lies a hair outside one. To go on
    /// exactly, use [`exact_point`](Self::exact_point). For floats that must meet an inequality, solve again
    /// with its right side moved inwards by 2⁻⁵²·Σ|aᵢ·xᵢ|, which is twice what rounding can add.
    pub fn point(&self) -> S::List<f64> {
        self.best.point()
    }

    /// The least cost or the greatest gain, rounded to nearest-even.
    pub fn value(&self) -> f64 {
        match self.best.value() {
            value if !self.maximizes => value,
            // Only the exact value tells which zero it rounds to.
            0.0 => nearest(&self.exact_value()),
            value => -value,
        }
    }

    /// The point, in lowest terms.
    pub fn exact_point(&self) -> S::List<BigRational> {
        self.best.exact_point()
    }

    /// The least cost or the greatest gain, in lowest terms.
    pub fn exact_value(&self) -> BigRational {
        if self.maximizes { -self.best.exact_value() } else { self.best.exact_value() }
    }

    /// The price of a constraint, rounded to nearest-even: how much the value rises for each unit by which
    /// its right side rises. It is zero for a constraint that does not bind, or that does not exist.
    ///
    /// Where more constraints meet at the optimum than it needs, the rate can differ between a rise and a
    /// fall. The prices are then one of several optimal solutions of the dual program.
    #[doc(alias = "dual")]
    #[doc(alias = "shadow price")]
    pub fn price(&self, constraint: usize) -> f64 {
        let limit = Limit::Constraint(constraint);
        // Both halves of an equality cannot be in one basis.
        let Some(&(half_space, signed)) = self.limits.iter().find(|(_, signed)| signed.limit == limit) else {
            return 0.0;
        };
        match self.best.found.basis.rounded_multiplier(half_space) {
            // Adding zero turns −0.0 into 0.0.
            Some(weight) => self.signed_price(signed, weight) + 0.0,
            None => self
                .exact_prices()
                .iter()
                .find(|(priced, _)| *priced == limit)
                .map_or(0.0, |(_, price)| nearest(price)),
        }
    }

    /// Loosening a half-space lowers the least cost by its weight.
    fn signed_price<T: Neg<Output = T>>(&self, signed: SignedLimit, weight: T) -> T {
        if signed.negated == self.maximizes { -weight } else { weight }
    }

    /// Every [`price`](Self::price) that is not zero, with those of the bounds, in the order of the limits.
    /// There is at most one for each unknown.
    pub fn exact_prices(&self) -> Vec<(Limit, BigRational)> {
        let price =
            |(signed, weight): (SignedLimit, BigRational)| (signed.limit, self.signed_price(signed, weight));
        traced(&self.best.support(), &self.limits).into_iter().map(price).collect()
    }
}

/// Constraints and bounds of a [`LinearProgram`](crate::LinearProgram) that no point satisfies together.
#[derive(Clone)]
pub struct ProgramConflict {
    pub(super) conflict: Conflict,
    pub(super) limits: Limits,
}

impl ProgramConflict {
    /// At most one more than there are unknowns, in order. Other conflicts may exist.
    pub fn limits(&self) -> Vec<Limit> {
        traced(self.conflict.half_planes(), &self.limits)
            .into_iter()
            .map(|(signed, _)| signed.limit)
            .collect()
    }
}

impl<const N: usize, S: Size<N>> fmt::Debug for ProgramOptimum<N, S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ProgramOptimum")
            .field("point", &self.point().as_ref())
            .field("value", &self.value())
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for ProgramConflict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ProgramConflict").field("limits", &self.limits()).finish()
    }
}
