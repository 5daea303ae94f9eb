//! Checking the least of a quadratic cost.
//!
//! The cost plus a positive sum of half-spaces is nowhere above the cost in the domain. If the matrix is positive
//! definite, that sum is least where its gradient is zero. So a point of the domain is optimal if the gradient is zero
//! there, and so are those half-spaces.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Checker;
use super::fraction::{Fraction, cleared, over_common_denominator, require};
use super::number::Number;
use crate::certificate::{Constraint, Refusal, Term};
use crate::number::Values;

/// ½·xᵀHx + cᵀx + a constant.
pub(crate) struct Quadratic {
    /// Row after row.
    hessian: Vec<Fraction>,
    linear: Vec<Fraction>,
    constant: Fraction,
}

fn read_all(values: Values<'_>) -> Vec<Fraction> {
    (0..values.len()).map(|index| Fraction::read(values, index)).collect()
}

fn sum_of_products(left: &[Fraction], right: &[Fraction]) -> Fraction {
    left.iter().zip(right).fold(Fraction::from(0), |sum, (left, right)| sum.plus(&left.times(right)))
}

impl Quadratic {
    pub(crate) fn new(hessian: Values<'_>, linear: Values<'_>) -> Self {
        Self { hessian: read_all(hessian), linear: read_all(linear), constant: 0.into() }
    }

    /// The squared distance from a point.
    pub(crate) fn distance_from(target: Values<'_>) -> Self {
        let target = read_all(target);
        let entry = |place: usize| Fraction::from(if place.is_multiple_of(target.len() + 1) { 2 } else { 0 });
        Self {
            hessian: (0..target.len().pow(2)).map(entry).collect(),
            linear: target.iter().map(|coordinate| coordinate.times(&(-2).into())).collect(),
            constant: sum_of_products(&target, &target),
        }
    }

    /// Sylvester's test: the matrix is symmetric, and every leading minor is positive.
    fn is_positive_definite(&self) -> bool {
        let size = self.linear.len();
        let (mut matrix, _) = cleared(&self.hessian);
        if (0..size * size).any(|place| matrix[place] != matrix[place % size * size + place / size]) {
            return false;
        }
        let mut minor = BigInt::from(1);
        for step in 0..size {
            let pivot = matrix[step * size + step].clone();
            if !pivot.is_positive() {
                return false;
            }
            for (row, column) in
                (step + 1..size).flat_map(|row| (step + 1..=row).map(move |column| (row, column)))
            {
                let crossed = &matrix[row * size + step] * &matrix[column * size + step];
                matrix[row * size + column] = (&matrix[row * size + column] * &pivot - crossed) / &minor;
            }
            minor = pivot;
        }
        true
    }
}

impl Checker<'_> {
    /// The rows of the problem are not read.
    pub(crate) fn least_of(
        &self,
        cost: &Quadratic,
        point: &[BigRational],
        value: &BigRational,
        support: &[Term],
    ) -> Result<(), Refusal> {
        require(cost.is_positive_definite(), Refusal::BoundNotProven)?;
        self.tight_at(point, 1, None, Refusal::PointViolates)?;
        // The point is these over their last, and the weights are those over `below`.
        let (mut point, denominator) = over_common_denominator(point.iter())?;
        point.push(denominator.clone());
        let (weights, below) = over_common_denominator(support.iter().map(|term| &term.weight))?;

        let mut pulls = alloc::vec![Fraction::from(0); cost.linear.len()];
        for (&Term { constraint, .. }, weight) in support.iter().zip(&weights) {
            let row = self.row(constraint).filter(|_| matches!(constraint, Constraint::HalfPlane(_)));
            let row = row.ok_or(Refusal::UnknownConstraint(constraint))?;
            require(weight.0.is_positive(), Refusal::WeightNotPositive(constraint))?;
            require(sum_of_products(&row, &point).0.is_zero(), Refusal::BoundNotProven)?;
            pulls.iter_mut().zip(&row).for_each(|(pull, slope)| *pull = pull.plus(&weight.times(slope)));
        }

        let mut doubled = Fraction::from(0);
        for (axis, row) in cost.hessian.chunks(cost.linear.len()).enumerate() {
            let linear = cost.linear[axis].times(&denominator);
            let gradient = sum_of_products(row, &point).plus(&linear);
            let balance = gradient.times(&below).plus(&pulls[axis].times(&denominator));
            require(balance.0.is_zero(), Refusal::SlopesDoNotCancel)?;
            doubled = doubled.plus(&gradient.plus(&linear).times(&point[axis]));
        }
        let claimed = Fraction::checked(value)?.plus(&cost.constant.negated()).times(&2.into());
        require(
            claimed.times(&denominator).times(&denominator).compare(&doubled).is_eq(),
            Refusal::BoundNotProven,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::oracle::whole;
    use crate::verify::{Form, List, Tolerance};

    /// The half-spaces are x ≤ 1 and x ≤ 2.
    fn verdict(
        hessian: [i32; 4],
        point: [i64; 2],
        value: i64,
        support: &[(Constraint, i64)],
    ) -> Result<(), Refusal> {
        let list = |values: &'static [i32]| List {
            values: Values::I32(values),
            last: None,
            negated: [false; 2],
            tolerance: Tolerance::Uniform,
            width: 3,
            len: values.len() / 3,
            unknowns: 2,
            form: Form::Rows,
        };
        let checker =
            Checker { rows: list(&[0; 3]), absolute: false, half_spaces: vec![list(&[1, 0, -1, 1, 0, -2])] };
        let support: Vec<Term> =
            support.iter().map(|&(constraint, weight)| Term { constraint, weight: whole(weight) }).collect();
        let cost = Quadratic::new(Values::I32(&hessian), Values::I32(&[-6, 0]));
        checker.least_of(&cost, &point.map(whole), &whole(value), &support)
    }

    /// Only the last minor tells, and it is zero if the corner is 13.
    #[test]
    fn a_matrix_is_positive_definite_only_if_every_minor_is_positive() {
        for corner in 11..16 {
            let hessian = [1, 1, 2, 1, 2, 5, 2, 5, corner];
            let cost = Quadratic::new(Values::I32(&hessian), Values::I32(&[0; 3]));
            assert_eq!(cost.is_positive_definite(), corner > 13);
        }
    }

    #[test]
    fn each_false_claim_is_refused() {
        let [first, second, row] = [Constraint::HalfPlane(0), Constraint::HalfPlane(1), Constraint::Row(0)];
        let round = [2, 0, 0, 2];
        assert_eq!(verdict(round, [1, 0], -5, &[(first, 4)]), Ok(()));
        for (found, refusal) in [
            (verdict(round, [1, 0], -4, &[(first, 4)]), Refusal::BoundNotProven),
            (verdict(round, [1, 0], -5, &[(second, 4)]), Refusal::BoundNotProven),
            (verdict(round, [1, 0], -5, &[(first, 3)]), Refusal::SlopesDoNotCancel),
            (verdict(round, [1, 1], -4, &[(first, 4)]), Refusal::SlopesDoNotCancel),
            (verdict(round, [1, 0], -5, &[(first, 5), (first, -1)]), Refusal::WeightNotPositive(first)),
            (verdict(round, [1, 0], -5, &[(first, 4), (row, 1)]), Refusal::UnknownConstraint(row)),
            (verdict(round, [2, 0], -8, &[(second, 2)]), Refusal::PointViolates(first)),
            (verdict([2, 0, 0, -2], [1, 0], -5, &[(first, 4)]), Refusal::BoundNotProven),
            (verdict([2, 1, 0, 2], [1, 0], -5, &[(first, 4)]), Refusal::BoundNotProven),
        ] {
            assert_eq!(found, Err(refusal));
        }
    }
}
