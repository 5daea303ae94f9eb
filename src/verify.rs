//! Checking a certificate against the input, in plain fractions. No code is shared with the solvers.

use alloc::vec::Vec;
use core::array::from_fn;
use core::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::certificate::{Certificate, Constraint, Refusal, Term};
use crate::number::Values;

/// A finite problem in `N` unknowns.
pub(crate) struct Checker<'a, const N: usize> {
    pub(crate) rows: Values<'a>,
    pub(crate) half_planes: Values<'a>,
    pub(crate) absolute: bool,
    /// Whether the rows are points (x, y) that stand for (x, 1, −y).
    pub(crate) fit: bool,
}

impl<const N: usize> Checker<'_, N> {
    pub(crate) fn check(&self, certificate: &Certificate<N>) -> Result<(), Refusal> {
        let (zero, one) = (Fraction::from(0), Fraction::from(1));
        match certificate {
            Certificate::Optimal { point, value, support } => {
                let value = Fraction::checked(value)?;
                let bound = self.weighted_sum(support, is_row)?;
                require(bound.compare(&value).is_eq(), Refusal::BoundNotProven)?;
                self.check_point(point, &one, Some(&value), Refusal::PointViolates)
            }
            Certificate::Unbounded { point, direction } => {
                self.check_point(point, &one, None, Refusal::PointViolates)?;
                self.check_point(direction, &zero, Some(&one.negated()), Refusal::DirectionViolates)
            }
            Certificate::Infeasible { conflict } => {
                if let Some(term) = conflict.iter().find(|term| is_row(term.constraint)) {
                    return Err(Refusal::UnknownConstraint(term.constraint));
                }
                require(self.weighted_sum(conflict, |_| true)?.0.is_positive(), Refusal::BoundNotProven)
            }
        }
    }

    /// The constant that the terms add up to. The weights of the `counted` ones must add up to 1.
    fn weighted_sum(&self, terms: &[Term], counted: fn(Constraint) -> bool) -> Result<Fraction, Refusal> {
        require(terms.len() <= N + 1, Refusal::Malformed)?;
        let (mut total, mut constant) = (Fraction::from(0), Fraction::from(0));
        let mut slopes: [Fraction; N] = from_fn(|_| Fraction::from(0));
        for Term { constraint, weight } in terms {
            let row = self.coefficients(*constraint).ok_or(Refusal::UnknownConstraint(*constraint))?;
            let weight = Fraction::checked(weight)?;
            require(weight.0.is_positive(), Refusal::WeightNotPositive(*constraint))?;
            slopes = from_fn(|axis| slopes[axis].plus(&weight.times(&row[axis])));
            constant = constant.plus(&weight.times(&row[N]));
            if counted(*constraint) {
                total = total.plus(&weight);
            }
        }
        require(total.0 == total.1, Refusal::WeightsNotNormalised)?;
        require(slopes.iter().all(|slope| slope.0.is_zero()), Refusal::SlopesDoNotCancel)?;
        Ok(constant)
    }

    /// Checks that no half-plane is above 0 at the point and no row above `height`, with constants
    /// multiplied by `scale`, and that the tie rule picks this one among such points.
    ///
    /// Those points form a convex set, so it is enough that no small move improves on this one: for each
    /// coordinate, none that brings it nearer zero, leaves the earlier ones, and raises no tight row.
    fn check_point(
        &self,
        point: &[BigRational; N],
        scale: &Fraction,
        height: Option<&Fraction>,
        violates: fn(Constraint) -> Refusal,
    ) -> Result<(), Refusal> {
        let point = point.iter().map(Fraction::checked).collect::<Result<Vec<_>, _>>()?;
        let mut moves: [Moves; N] =
            from_fn(|axis| Moves { blocked: point[axis].0.is_zero(), ..Moves::default() });
        let zero = Fraction::from(0);
        for kind in [Constraint::HalfPlane, Constraint::Row, Constraint::NegatedRow] {
            let Some(bound) = (if is_row(kind(0)) { height } else { Some(&zero) }) else { break };
            for (constraint, row) in (0..).map(kind).map_while(|next| Some((next, self.coefficients(next)?)))
            {
                let value =
                    (0..N).fold(row[N].times(scale), |sum, axis| sum.plus(&row[axis].times(&point[axis])));
                match value.compare(bound) {
                    Ordering::Greater => return Err(violates(constraint)),
                    Ordering::Less => {}
                    Ordering::Equal => (0..N).for_each(|axis| {
                        let rise =
                            if point[axis].0.is_positive() { row[axis].negated() } else { row[axis].clone() };
                        moves[axis].restrict(&rise, row[..N].get(axis + 1).unwrap_or(&zero));
                    }),
                }
            }
        }
        require(moves.iter().all(|moves| moves.blocked), Refusal::TieRuleBroken)
    }

    /// The slopes and then the constant, if the problem has such a constraint.
    fn coefficients(&self, constraint: Constraint) -> Option<Vec<Fraction>> {
        let (values, index, negated) = match constraint {
            Constraint::HalfPlane(index) => (self.half_planes, index, false),
            Constraint::Row(index) => (self.rows, index, false),
            Constraint::NegatedRow(index) => (self.absolute.then_some(self.rows)?, index, true),
        };
        let is_point = self.fit && is_row(constraint);
        let width = if is_point { 2 } else { N + 1 };
        let first = (index < values.len() / width).then(|| index * width)?;
        let mut row: Vec<_> =
            (first..first + width).map(|entry| values.rational(entry).into()).collect::<Vec<Fraction>>();
        if is_point {
            row = Vec::from([row[0].clone(), Fraction::from(1), row[1].negated()]);
        }
        Some(if negated { row.iter().map(Fraction::negated).collect() } else { row })
    }
}

/// Checks that no float is nearer to `exact` than `rounded`, and that a tie went to the even one.
pub(crate) fn check_rounding(exact: &BigRational, rounded: f64) -> Result<(), Refusal> {
    // As a target of rounding, infinity stands at 2¹⁰²⁴.
    let place = |float: f64| match float.is_finite() {
        true => Fraction::from(Values::F64(&[float]).rational(0)),
        false => Fraction(BigInt::from(if float > 0.0 { 1 } else { -1 }) << 1024, 1.into()),
    };
    let doubled = Fraction::checked(exact)?.times(&Fraction::from(2));
    let holds = |neighbour: f64, side: Ordering| {
        let order = doubled.compare(&place(rounded).plus(&place(neighbour)));
        neighbour == rounded || order == side || (order.is_eq() && rounded.to_bits().is_multiple_of(2))
    };
    let nearest = holds(rounded.next_down(), Ordering::Greater) && holds(rounded.next_up(), Ordering::Less);
    require(nearest && !rounded.is_nan(), Refusal::WronglyRounded)
}

fn is_row(constraint: Constraint) -> bool {
    !matches!(constraint, Constraint::HalfPlane(_))
}

fn require(condition: bool, otherwise: Refusal) -> Result<(), Refusal> {
    if condition { Ok(()) } else { Err(otherwise) }
}

/// The moves of one unit toward zero in a coordinate, by how far the next coordinate goes with them.
#[derive(Default)]
struct Moves {
    blocked: bool,
    least: Option<Fraction>,
    most: Option<Fraction>,
}

impl Moves {
    /// Keeps the amounts s with rise + slope·s ≤ 0.
    fn restrict(&mut self, rise: &Fraction, slope: &Fraction) {
        if slope.0.is_zero() {
            self.blocked |= rise.0.is_positive();
            return;
        }
        let limit = rise.negated().times(&Fraction(&slope.1 * slope.0.signum(), slope.0.abs()));
        let (end, tighter) = match slope.0.is_positive() {
            true => (&mut self.most, Ordering::Less),
            false => (&mut self.least, Ordering::Greater),
        };
        if end.as_ref().is_none_or(|end| limit.compare(end) == tighter) {
            *end = Some(limit);
        }
        if let (Some(least), Some(most)) = (&self.least, &self.most) {
            self.blocked |= least.compare(most).is_gt();
        }
    }
}

/// A numerator and a positive denominator, never reduced.
#[derive(Clone)]
struct Fraction(BigInt, BigInt);

impl From<i32> for Fraction {
    fn from(integer: i32) -> Self {
        Self(integer.into(), 1.into())
    }
}

impl From<BigRational> for Fraction {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        if denominator.is_negative() { Self(-numerator, -denominator) } else { Self(numerator, denominator) }
    }
}

impl Fraction {
    fn checked(value: &BigRational) -> Result<Self, Refusal> {
        require(!value.denom().is_zero(), Refusal::Malformed).map(|()| value.clone().into())
    }

    fn plus(&self, other: &Self) -> Self {
        Self(&self.0 * &other.1 + &other.0 * &self.1, &self.1 * &other.1)
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0, &self.1 * &other.1)
    }

    fn negated(&self) -> Self {
        Self(-&self.0, self.1.clone())
    }

    fn compare(&self, other: &Self) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }
}

#[cfg(test)]
mod tests {
    use super::check_rounding;
    use crate::tests::support::lift::Lifted;
    use crate::tests::support::oracle::{nearest, whole};

    #[test]
    fn only_the_nearest_even_float_passes_as_rounded() {
        for low in [0.0, 5e-324, 1.0, 1.0_f64.next_down(), f64::MAX.next_down(), f64::MAX] {
            let gap = if low == f64::MAX { low - low.next_down() } else { low.next_up() - low };
            for (quarters, sign) in (0..6).flat_map(|quarters| [(quarters, 1), (quarters, -1)]) {
                let exact = (low.exact() + gap.exact() * whole(quarters) / whole(4)) * whole(sign);
                let right = nearest(&exact);
                for float in [right, right.next_up(), right.next_down(), -right, f64::NAN] {
                    assert_eq!(check_rounding(&exact, float).is_ok(), float == right, "{float} for {exact}");
                }
            }
        }
    }
}
