//! Checking a certificate against the input. All that it shares with the solver is `number`, which gives the
//! value of one input number.

mod cone;
mod fraction;
mod list;
mod long_sum;

use alloc::vec::Vec;
use core::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

pub(crate) use self::fraction::check_rounding;
use self::fraction::{Fraction, require};
pub(crate) use self::list::{Form, List};
use self::long_sum::LongSum;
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
        let mut tight = self.tight_at(point, 1, Some(value), Refusal::PointViolates)?;
        // The support nearly always settles the tie rule, so it is tried first.
        tight.sort_by_key(|&constraint| support.iter().all(|term| term.constraint != constraint));
        self.check_tie_rule(point, &tight)
    }

    pub(crate) fn unbounded(&self, point: &[BigRational], direction: &[BigRational]) -> Result<(), Refusal> {
        self.check_tie_rule(point, &self.tight_at(point, 1, None, Refusal::PointViolates)?)?;
        let rise = BigInt::from(-1).into();
        self.check_tie_rule(direction, &self.tight_at(direction, 0, Some(&rise), Refusal::DirectionViolates)?)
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
    /// multiplied by `scale`. Gives those that are exactly at their bound.
    fn tight_at(
        &self,
        point: &[BigRational],
        scale: i32,
        height: Option<&BigRational>,
        violates: fn(Constraint) -> Refusal,
    ) -> Result<Vec<Constraint>, Refusal> {
        let (zero, scale) = (BigRational::zero(), BigInt::from(scale).into());
        let numbers: Vec<&BigRational> = point.iter().chain([&scale, height.unwrap_or(&zero)]).collect();
        let float = |value: &BigRational| Values::Rational(core::slice::from_ref(value)).approximate(0).0;
        let exact = numbers.iter().map(|number| Fraction::checked(number)).collect::<Result<Vec<_>, _>>()?;
        let common = exact.iter().fold(BigInt::from(1), |common, number| common.lcm(&number.1));
        let mut factors: Vec<Fraction> =
            exact.iter().map(|number| Fraction(&number.0 * (&common / &number.1), 1.into())).collect();
        let mut floats: Vec<f64> = numbers.into_iter().map(float).collect();
        let top = (factors.remove(point.len() + 1), floats.remove(point.len() + 1));

        let (mut tight, mut row) = (Vec::new(), Vec::new());
        let mut check = |list: &List<'_>, signs, name: &dyn Fn(usize, i32) -> Constraint, (bound, rough)| {
            let Fraction(whole_bound, _) = &bound;
            let mut long_sum = LongSum::new(factors.iter().map(|factor| &factor.0), whole_bound);
            let mut last_read = None;
            for (index, sign) in list.not_far_below(&floats, signs, rough) {
                let in_fractions = || {
                    let terms = self.coefficients(name(index, sign)).into_iter().flatten().zip(&factors);
                    let sum =
                        terms.fold(Fraction::from(0), |sum, (entry, factor)| sum.plus(&entry.times(factor)));
                    sum.compare(&bound)
                };
                if last_read.replace(index) != Some(index) {
                    list.short_row(index, &mut row);
                }
                match long_sum.compare(&row, sign).unwrap_or_else(in_fractions) {
                    Ordering::Greater => return Err(violates(name(index, sign))),
                    Ordering::Equal => tight.push(name(index, sign)),
                    Ordering::Less => {}
                }
            }
            Ok(())
        };
        let mut first = 0;
        for list in &self.half_spaces {
            check(list, &[1], &|index, _| Constraint::HalfPlane(first + index), (Fraction::from(0), 0.0))?;
            first += list.len;
        }
        if height.is_some() {
            let name =
                |index, sign| if sign < 0 { Constraint::NegatedRow(index) } else { Constraint::Row(index) };
            check(&self.rows, if self.absolute { &[1, -1] } else { &[1] }, &name, top)?;
        }
        Ok(tight)
    }

    /// Checks that the tie rule picks this point, among those that keep to the constraints that are tight at it.
    fn check_tie_rule(&self, point: &[BigRational], tight: &[Constraint]) -> Result<(), Refusal> {
        let signs = point.iter().map(|coordinate| (coordinate.numer() * coordinate.denom()).signum());
        let holds = signs.enumerate().all(|(axis, sign)| self.is_nearest_zero(axis, &sign, tight));
        require(holds, Refusal::TieRuleBroken)
    }

    /// Whether no small move brings a coordinate of this sign nearer zero, leaves the earlier ones, and raises
    /// no tight constraint. The equally good points form a convex set, so that is all that the tie rule asks.
    ///
    /// By Farkas's lemma there is no such move exactly when some tight constraints, with positive weights,
    /// add up to one that rises toward zero in this coordinate and ignores the later ones.
    fn is_nearest_zero(&self, axis: usize, sign: &BigInt, tight: &[Constraint]) -> bool {
        let slopes = |index: usize| {
            let row = self.coefficients(tight[index]).unwrap_or_default();
            let row = &row[axis..self.rows.unknowns];
            let common = row.iter().fold(-sign, |common, slope| common * &slope.1);
            row.iter().map(|slope| &slope.0 * (&common / &slope.1)).collect()
        };
        sign.is_zero() || cone::holds_first_axis(self.rows.unknowns - axis, tight.len(), slopes)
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
