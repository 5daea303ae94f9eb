//! Checking a certificate against the input, in plain fractions. No code is shared with the solver.

mod cone;
mod fraction;
mod list;

use alloc::vec::Vec;
use core::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

pub(crate) use self::fraction::check_rounding;
use self::fraction::{Fraction, require};
pub(crate) use self::list::{Form, List};
use crate::certificate::{Constraint, Refusal, Term};
use crate::number::Values;

/// A finite problem.
pub(crate) struct Checker<'a> {
    pub(crate) rows: List<'a>,
    pub(crate) absolute: bool,
    /// In the order of their numbers.
    pub(crate) half_spaces: Vec<List<'a>>,
}

impl Checker<'_> {
    pub(crate) fn optimal(
        &self,
        point: &[BigRational],
        value: &BigRational,
        support: &[Term],
    ) -> Result<(), Refusal> {
        let exact = Fraction::checked(value)?;
        require(self.weighted_sum(support, is_row)?.compare(&exact).is_eq(), Refusal::BoundNotProven)?;
        self.check_point(point, 1, Some(value), Refusal::PointViolates)
    }

    pub(crate) fn unbounded(&self, point: &[BigRational], direction: &[BigRational]) -> Result<(), Refusal> {
        self.check_point(point, 1, None, Refusal::PointViolates)?;
        self.check_point(direction, 0, Some(&BigInt::from(-1).into()), Refusal::DirectionViolates)
    }

    pub(crate) fn infeasible(&self, conflict: &[Term]) -> Result<(), Refusal> {
        if let Some(term) = conflict.iter().find(|term| is_row(term.constraint)) {
            return Err(Refusal::UnknownConstraint(term.constraint));
        }
        require(self.weighted_sum(conflict, |_| true)?.0.is_positive(), Refusal::BoundNotProven)
    }

    /// The constant that the terms add up to. The weights of the `counted` ones must add up to 1.
    fn weighted_sum(&self, terms: &[Term], counted: fn(Constraint) -> bool) -> Result<Fraction, Refusal> {
        let unknowns = self.rows.unknowns;
        require(terms.len() <= unknowns + 1, Refusal::Malformed)?;
        let (mut total, mut sums) = (Fraction::from(0), alloc::vec![Fraction::from(0); unknowns + 1]);
        for Term { constraint, weight } in terms {
            let row = self.coefficients(*constraint).ok_or(Refusal::UnknownConstraint(*constraint))?;
            let weight = Fraction::checked(weight)?;
            require(weight.0.is_positive(), Refusal::WeightNotPositive(*constraint))?;
            sums.iter_mut().zip(&row).for_each(|(sum, entry)| *sum = sum.plus(&weight.times(entry)));
            if counted(*constraint) {
                total = total.plus(&weight);
            }
        }
        require(total.0 == total.1, Refusal::WeightsNotNormalised)?;
        require(sums[..unknowns].iter().all(|slope| slope.0.is_zero()), Refusal::SlopesDoNotCancel)?;
        Ok(sums.swap_remove(unknowns))
    }

    /// Checks that no half-space is above 0 at the point and no row above `height`, with constants
    /// multiplied by `scale`, and that the tie rule picks this one among such points.
    fn check_point(
        &self,
        point: &[BigRational],
        scale: i32,
        height: Option<&BigRational>,
        violates: fn(Constraint) -> Refusal,
    ) -> Result<(), Refusal> {
        let mut factors = point.iter().map(Fraction::checked).collect::<Result<Vec<_>, _>>()?;
        factors.push(scale.into());
        let common = factors.iter().fold(BigInt::from(1), |common, factor| common.lcm(&factor.1));
        factors.iter_mut().for_each(|factor| *factor = Fraction(&factor.0 * (&common / &factor.1), 1.into()));
        let float = |value: &BigRational| Values::Rational(core::slice::from_ref(value)).approximate(0).0;
        let floats: Vec<f64> = point.iter().map(float).chain([scale.into()]).collect();

        let mut tight = Vec::new();
        let mut check =
            |list: &List<'_>, name: &dyn Fn(usize) -> Constraint, sign: f64, bound: &BigRational| {
                let (rough, bound) =
                    (float(bound), Fraction::from(bound.clone()).times(&Fraction(common.clone(), 1.into())));
                for constraint in list.not_far_below(&floats, sign, rough).map(name) {
                    let terms = self.coefficients(constraint).into_iter().flatten().zip(&factors);
                    match terms
                        .fold(Fraction::from(0), |sum, (entry, factor)| sum.plus(&entry.times(factor)))
                        .compare(&bound)
                    {
                        Ordering::Greater => return Err(violates(constraint)),
                        Ordering::Equal => tight.push(constraint),
                        Ordering::Less => {}
                    }
                }
                Ok(())
            };
        let mut first = 0;
        for list in &self.half_spaces {
            check(list, &|index| Constraint::HalfPlane(first + index), 1.0, &BigRational::zero())?;
            first += list.len;
        }
        if let Some(height) = height {
            check(&self.rows, &Constraint::Row, 1.0, height)?;
            if self.absolute {
                check(&self.rows, &Constraint::NegatedRow, -1.0, height)?;
            }
        }
        require(
            (0..point.len()).all(|axis| self.is_nearest_zero(axis, &factors[axis].0, &tight)),
            Refusal::TieRuleBroken,
        )
    }

    /// Whether no small move brings this coordinate nearer zero, leaves the earlier ones, and raises no tight
    /// constraint. The equally good points form a convex set, so that is all that the tie rule asks.
    ///
    /// By Farkas's lemma there is no such move exactly when some tight constraints, with positive weights,
    /// add up to one that rises toward zero in this coordinate and ignores the later ones.
    fn is_nearest_zero(&self, axis: usize, coordinate: &BigInt, tight: &[Constraint]) -> bool {
        let slopes = |index: usize| {
            let row = self.coefficients(tight[index]).unwrap_or_default();
            let row = &row[axis..self.rows.unknowns];
            let common = row.iter().fold(-coordinate.signum(), |common, slope| common * &slope.1);
            row.iter().map(|slope| &slope.0 * (&common / &slope.1)).collect()
        };
        coordinate.is_zero() || cone::holds_first_axis(self.rows.unknowns - axis, tight.len(), slopes)
    }

    /// The slopes and then the constant, if the problem has such a constraint.
    fn coefficients(&self, constraint: Constraint) -> Option<Vec<Fraction>> {
        match constraint {
            Constraint::Row(index) => self.rows.row(index),
            Constraint::NegatedRow(index) => {
                Some(self.rows.row(index).filter(|_| self.absolute)?.iter().map(Fraction::negated).collect())
            }
            Constraint::HalfPlane(mut index) => self.half_spaces.iter().find_map(|list| {
                let row = list.row(index);
                index = index.saturating_sub(list.len);
                row
            }),
        }
    }
}

fn is_row(constraint: Constraint) -> bool {
    !matches!(constraint, Constraint::HalfPlane(_))
}
