//! Checking a certificate against the input. All that it shares with the solver is `number`, which gives the
//! value of one input number.

mod cone;
mod fraction;
mod horner;
mod list;
mod long_sum;
mod number;
mod quadratic;
#[cfg(test)]
mod tests;
mod tight;

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use self::fraction::{Fraction, cleared, over_common_denominator};
pub(crate) use self::fraction::{check_rounding, require};
pub(crate) use self::list::{Form, List, Tolerance};
use self::number::Number;
pub(crate) use self::quadratic::Quadratic;
use self::tight::Point;
use crate::certificate::{Constraint, Refusal, Term};

/// A finite problem.
pub(crate) struct Checker<'a> {
    pub(crate) rows: List<'a>,
    pub(crate) absolute: bool,
    /// In the order of their numbers.
    pub(crate) half_spaces: Vec<List<'a>>,
}

/// Some constraints, each times the factor that a certificate gives it. All is times the denominator.
struct WeightedSum {
    /// Whether the slopes cancel.
    is_constant: bool,
    constant: Fraction,
    /// What multiplies the height.
    weight: Fraction,
    /// The sum of the factors.
    total: Fraction,
    denominator: Fraction,
}

impl Checker<'_> {
    pub(crate) fn optimal(
        &self,
        point: &[BigRational],
        value: &BigRational,
        support: &[Term],
    ) -> Result<(), Refusal> {
        let exact = Fraction::checked(value)?;
        // A fit with tolerances asks for a height of at least zero, so that much needs no proof.
        let is_least_allowed =
            !matches!(self.rows.tolerance, Tolerance::Uniform) && support.is_empty() && value.is_zero();
        if !is_least_allowed {
            let sum = self.weighted_sum(support)?;
            require(sum.weight.compare(&sum.denominator).is_eq(), Refusal::WeightsNotNormalised)?;
            require(sum.is_constant, Refusal::SlopesDoNotCancel)?;
            require(sum.constant.compare(&exact.times(&sum.denominator)).is_eq(), Refusal::BoundNotProven)?;
        }
        let tight = self.tight_at(point, 1, Some(value), Refusal::PointViolates)?;
        // Every point that is as good keeps the support tight, so if its slopes span all directions there is
        // no other.
        let support: Vec<Constraint> = support.iter().map(|term| term.constraint).collect();
        if cone::surely_span(point.len(), support.iter().map(|&constraint| self.slopes(constraint, 0))) {
            return Ok(());
        }
        self.check_tie_rule(point, &support, tight)
    }

    pub(crate) fn unbounded(&self, point: &[BigRational], direction: &[BigRational]) -> Result<(), Refusal> {
        require(matches!(self.rows.tolerance, Tolerance::Uniform), Refusal::BoundNotProven)?;
        self.check_tie_rule(point, &[], self.tight_at(point, 1, None, Refusal::PointViolates)?)?;
        let rise = BigInt::from(-1).into();
        self.check_tie_rule(
            direction,
            &[],
            self.tight_at(direction, 0, Some(&rise), Refusal::DirectionViolates)?,
        )
    }

    pub(crate) fn infeasible(&self, conflict: &[Term]) -> Result<(), Refusal> {
        let has_weight =
            |term: &&Term| self.row(term.constraint).is_some_and(|row| !row[row.len() - 1].0.is_zero());
        if let Some(term) = conflict.iter().find(has_weight) {
            return Err(Refusal::UnknownConstraint(term.constraint));
        }
        let sum = self.weighted_sum(conflict)?;
        require(sum.total.compare(&sum.denominator).is_eq(), Refusal::WeightsNotNormalised)?;
        require(sum.is_constant, Refusal::SlopesDoNotCancel)?;
        require(sum.constant.0.is_positive(), Refusal::BoundNotProven)
    }

    fn weighted_sum(&self, terms: &[Term]) -> Result<WeightedSum, Refusal> {
        let unknowns = self.rows.unknowns;
        require(terms.len() <= unknowns + 1, Refusal::Malformed)?;
        let (factors, denominator) = over_common_denominator(terms.iter().map(|term| &term.weight))?;
        let mut total = Fraction::from(0);
        let mut sums = alloc::vec![Fraction::from(0); unknowns + 2];
        for (&Term { constraint, .. }, factor) in terms.iter().zip(&factors) {
            let row = self.row(constraint).ok_or(Refusal::UnknownConstraint(constraint))?;
            require(factor.0.is_positive(), Refusal::WeightNotPositive(constraint))?;
            sums.iter_mut().zip(&row).for_each(|(sum, entry)| *sum = sum.plus(&factor.times(entry)));
            total = total.plus(factor);
        }
        let is_constant = sums[..unknowns].iter().all(|slope| slope.0.is_zero());
        let constant = sums[unknowns].clone();
        let weight = sums[unknowns + 1].clone();
        Ok(WeightedSum { is_constant, constant, weight, total, denominator })
    }

    /// Checks that no half-space is above 0 at the point and no row above `height`, with constants
    /// multiplied by `scale`. Gives those that are exactly at their bound, but for some that repeat another.
    fn tight_at(
        &self,
        point: &[BigRational],
        scale: i32,
        height: Option<&BigRational>,
        violates: fn(Constraint) -> Refusal,
    ) -> Result<Vec<Constraint>, Refusal> {
        require(point.len() == self.rows.unknowns, Refusal::Malformed)?;
        let point = Point::new(point, scale, height.unwrap_or(&BigRational::zero()))?;
        let mut tight = Vec::new();
        let mut first = 0;
        for list in &self.half_spaces {
            let name = |(index, _)| Constraint::HalfPlane(first + index);
            tight.extend(
                point.tight_rows(list, &[1], false).map_err(name).map_err(violates)?.into_iter().map(name),
            );
            first += list.len;
        }
        if height.is_some() {
            let name =
                |(index, sign)| if sign < 0 { Constraint::NegatedRow(index) } else { Constraint::Row(index) };
            let signs: &[i32] = if self.absolute { &[1, -1] } else { &[1] };
            tight.extend(
                point
                    .tight_rows(&self.rows, signs, true)
                    .map_err(name)
                    .map_err(violates)?
                    .into_iter()
                    .map(name),
            );
        }
        Ok(tight)
    }

    /// Checks that the tie rule picks this point, among those that keep to the constraints that are tight at
    /// it. The support nearly always settles it, and so is tried first.
    fn check_tie_rule(
        &self,
        point: &[BigRational],
        support: &[Constraint],
        mut tight: Vec<Constraint>,
    ) -> Result<(), Refusal> {
        cone::shuffle(&mut tight);
        tight.splice(..0, support.iter().copied());
        let signs = point.iter().map(|coordinate| coordinate.numer().signum() * coordinate.denom().signum());
        let holds = signs.enumerate().all(|(axis, sign)| self.is_nearest_zero(axis, &sign, &tight));
        require(holds, Refusal::TieRuleBroken)
    }

    /// Whether no small move brings a coordinate of this sign nearer zero, leaves the earlier ones, and
    /// raises no tight constraint. The equally good points form a convex set, so that is all that the tie
    /// rule asks.
    ///
    /// By Farkas's lemma there is no such move exactly when some tight constraints, with positive weights,
    /// add up to one that rises toward zero in this coordinate and ignores the later ones.
    fn is_nearest_zero(&self, axis: usize, sign: &BigInt, tight: &[Constraint]) -> bool {
        let slopes =
            |index: usize| self.slopes(tight[index], axis).iter().map(|slope| -slope * sign).collect();
        sign.is_zero() || cone::holds_first_axis(self.rows.unknowns - axis, tight.len(), slopes)
    }

    /// A positive multiple of a constraint's slopes, from this unknown on. The problem must have the
    /// constraint.
    fn slopes(&self, constraint: Constraint, first: usize) -> Vec<BigInt> {
        cleared(&self.row(constraint).unwrap_or_default()[first..self.rows.unknowns]).0
    }

    /// The slopes, the constant and the weight, which is zero for a half-space; if the problem has such a
    /// constraint.
    fn row(&self, constraint: Constraint) -> Option<Vec<Fraction>> {
        let mut row = match constraint {
            Constraint::Row(index) => self.rows.row(index)?,
            Constraint::NegatedRow(index) => self.rows.row(index).filter(|_| self.absolute)?,
            Constraint::HalfPlane(mut index) => self.half_spaces.iter().find_map(|list| {
                let row = list.row(index);
                index = index.saturating_sub(list.len);
                row
            })?,
        };
        let (weight, terms) = row.split_last_mut()?;
        match constraint {
            Constraint::Row(_) => {}
            Constraint::NegatedRow(_) => terms.iter_mut().for_each(|term| *term = term.negated()),
            Constraint::HalfPlane(_) => *weight = Fraction::from(0),
        }
        Some(row)
    }
}
