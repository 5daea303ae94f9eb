//! Answers with their proofs, as plain data that can be stored and checked later.

use alloc::vec::Vec;
use core::fmt;

use num_rational::BigRational;

use crate::number::compare;

/// A constraint of a problem, by its index from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Constraint {
    /// A row.
    Row(usize),
    /// The negative of a row, in an absolute problem.
    NegatedRow(usize),
    /// A half-space of the domain, which in two unknowns is a half-plane.
    HalfPlane(usize),
}

/// A constraint and its weight in a proof.
#[derive(Clone, Debug)]
pub struct Term {
    /// The constraint.
    pub constraint: Constraint,
    /// Its weight, which is positive.
    pub weight: BigRational,
}

/// An exact answer in `N` unknowns, with what proves it.
///
/// [`Problem::verify_certificate`](crate::Problem::verify_certificate) checks all that is said here.
///
/// ```
/// use exact_minmax::{BigRational, Certificate, Problem};
///
/// let problem = Problem::lines(&[[1, 0], [-1, 4]]);
/// let mut certificate = problem.solve()?.certificate();
/// assert!(problem.verify_certificate(&certificate).is_ok());
///
/// if let Certificate::Optimal { value, .. } = &mut certificate {
///     *value = BigRational::from_integer(1.into());
/// }
/// assert!(problem.verify_certificate(&certificate).is_err());
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug)]
pub enum Certificate<const N: usize> {
    /// The least value, and the point that the tie rule picks among those that reach it.
    Optimal {
        /// The point.
        point: [BigRational; N],
        /// The largest row there.
        value: BigRational,
        /// At most `N + 1` constraints. The rows' weights add up to 1, and the weighted sum of all is the
        /// constant `value`, so no point of the domain does better. In a fit with tolerances, it is each
        /// row's weight times its tolerance that adds up to 1, and a value of zero needs no support.
        support: Vec<Term>,
    },
    /// The value falls without end along a ray.
    Unbounded {
        /// The point of the domain that the tie rule picks.
        point: [BigRational; N],
        /// Of the directions that stay in the domain and lower every row at a rate of 1 or more, the one
        /// that the tie rule picks.
        direction: [BigRational; N],
    },
    /// The domain is empty.
    Infeasible {
        /// At most `N + 1` half-planes. The weights add up to 1, and the weighted sum is a positive constant,
        /// though each half-plane asks for a value of at most zero. So does the row of a fit's point whose
        /// tolerance is zero, and its negative, and those may take part.
        conflict: Vec<Term>,
    },
}

/// A [`Certificate`] for a problem whose number of unknowns is chosen at run time. Its parts mean the same.
#[derive(Clone, Debug)]
pub enum DynCertificate {
    /// See [`Certificate::Optimal`].
    Optimal {
        /// The point.
        point: Vec<BigRational>,
        /// The largest row there.
        value: BigRational,
        /// The constraints that prove it least.
        support: Vec<Term>,
    },
    /// See [`Certificate::Unbounded`].
    Unbounded {
        /// Where the ray starts.
        point: Vec<BigRational>,
        /// Its direction.
        direction: Vec<BigRational>,
    },
    /// See [`Certificate::Infeasible`].
    Infeasible {
        /// The constraints that conflict.
        conflict: Vec<Term>,
    },
}

impl<const N: usize> From<Certificate<N>> for DynCertificate {
    fn from(certificate: Certificate<N>) -> Self {
        match certificate {
            Certificate::Optimal { point, value, support } => {
                Self::Optimal { point: point.into(), value, support }
            }
            Certificate::Unbounded { point, direction } => {
                Self::Unbounded { point: point.into(), direction: direction.into() }
            }
            Certificate::Infeasible { conflict } => Self::Infeasible { conflict },
        }
    }
}

// Equality is by hand because that of `BigRational` recurses, and overflows stacks on long operands.
pub(crate) fn same(left: &[BigRational], right: &[BigRational]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| compare(left, right).is_eq())
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.constraint == other.constraint && compare(&self.weight, &other.weight).is_eq()
    }
}

impl<const N: usize> PartialEq for Certificate<N> {
    fn eq(&self, other: &Self) -> bool {
        DynCertificate::from(self.clone()) == other.clone().into()
    }
}

impl PartialEq for DynCertificate {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Optimal { point, value, support }, Self::Optimal { point: p, value: v, support: s }) => {
                same(point, p) && compare(value, v).is_eq() && support == s
            }
            (Self::Unbounded { point, direction }, Self::Unbounded { point: p, direction: d }) => {
                same(point, p) && same(direction, d)
            }
            (Self::Infeasible { conflict }, Self::Infeasible { conflict: other }) => conflict == other,
            _ => false,
        }
    }
}

/// The first condition of a [`Certificate`] that fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Refusal {
    /// A number has a zero denominator, a point has the wrong length, or there are more than `N + 1` terms.
    Malformed,
    /// The problem has no such constraint, or a conflict names a row.
    UnknownConstraint(Constraint),
    /// This constraint's weight is zero or negative.
    WeightNotPositive(Constraint),
    /// The weights do not add up to 1.
    WeightsNotNormalised,
    /// The weighted sum of the constraints is not constant.
    SlopesDoNotCancel,
    /// The weighted sum is not the claimed value or, in a conflict, not positive.
    BoundNotProven,
    /// The point is outside this half-plane, or this row is above the value there.
    PointViolates(Constraint),
    /// The direction leaves this half-plane, or this row does not fall along it at a rate of 1.
    DirectionViolates(Constraint),
    /// The tie rule picks another point or direction.
    TieRuleBroken,
    /// A float is not its exact number rounded to nearest, or is a zero of the wrong sign.
    WronglyRounded,
    /// The value, the prices or the limits of a linear program's outcome are not those that its certificate
    /// proves for this program.
    WronglyReported,
}

impl fmt::Display for Constraint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Row(index) => write!(out, "row {index}"),
            Self::NegatedRow(index) => write!(out, "negated row {index}"),
            Self::HalfPlane(index) => write!(out, "half-plane {index}"),
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, constraint) = match self {
            Self::Malformed => {
                ("it has a zero denominator, a point of the wrong length, or too many terms", None)
            }
            Self::UnknownConstraint(constraint) => ("it cannot use", Some(constraint)),
            Self::WeightNotPositive(constraint) => ("it gives no positive weight to", Some(constraint)),
            Self::WeightsNotNormalised => ("the weights do not add up to 1", None),
            Self::SlopesDoNotCancel => ("the weighted slopes do not cancel", None),
            Self::BoundNotProven => ("the weighted constants do not prove the claim", None),
            Self::PointViolates(constraint) => ("the point and value violate", Some(constraint)),
            Self::DirectionViolates(constraint) => ("the direction violates", Some(constraint)),
            Self::TieRuleBroken => {
                ("an equally good answer is nearer zero in the first unknown in which they differ", None)
            }
            Self::WronglyReported => {
                ("the value, the prices or the limits are not those of the certificate", None)
            }
            Self::WronglyRounded => ("a float is not its exact number rounded to nearest", None),
        };
        out.write_str(what)?;
        constraint.map_or(Ok(()), |constraint| write!(out, " {constraint} (counting from 0)"))
    }
}

impl core::error::Error for Refusal {}
