//! What a stored row stands for.

use super::powers::Powers;
use crate::arithmetic::Ring;

/// What a row's value r must satisfy at height t. Its *weight* w is 1, unless it has a tolerance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// r ≤ w·t
    #[default]
    Plain,
    /// |r| ≤ w·t
    Absolute,
    /// r ≤ 0
    HalfSpace,
}

impl Role {
    /// For each constraint that a row stands for, whether the row is negated.
    pub(crate) fn negations(self) -> &'static [bool] {
        if self == Self::Absolute { &[false, true] } else { &[false] }
    }

    /// What a row of weight 1 may not exceed, at a point of this height.
    #[inline]
    pub(crate) fn limit<T>(self, height: T, zero: T) -> T {
        if self == Self::HalfSpace { zero } else { height }
    }

    /// The weight of a row that has no tolerance.
    #[inline]
    pub(crate) fn weight(self) -> f64 {
        f64::from(self != Self::HalfSpace)
    }
}

/// How a row is made from the numbers that are stored for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Model<'a> {
    /// They are the row.
    Rows,
    /// The point (x₁, x₂, …, y) stands for (x₁, x₂, …, 1, −y).
    Linear,
    /// The point (x₁, x₂, …, y) stands for (x₁, x₂, …, −y).
    Proportional,
    /// The point (x, y) stands for these powers of x, and then −y.
    Polynomial(Powers<'a>),
}

impl<'a> Model<'a> {
    /// A line needs no powers, and has quicker code without them.
    #[inline]
    pub(crate) fn of_powers(powers: Powers<'a>) -> Self {
        if powers == Powers::descending(2) { Self::Linear } else { Self::Polynomial(powers) }
    }

    /// How many numbers are stored for a row, apart from a tolerance.
    #[inline]
    pub(crate) fn width(self, unknowns: usize) -> usize {
        match self {
            Self::Rows | Self::Proportional => unknowns + 1,
            Self::Linear => unknowns,
            Self::Polynomial(_) => 2,
        }
    }

    /// Turns the stored numbers at the start of `row` into its slopes and its constant, in any arithmetic. If
    /// it has a tolerance, that is stored last, and becomes the weight, after the constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn expand<R: Ring>(self, unknowns: usize, has_tolerance: bool, row: &mut [R], one: R) {
        if has_tolerance {
            row[unknowns + 1] = row[self.width(unknowns)].clone();
        }
        match self {
            Self::Rows => {}
            Self::Proportional => row[unknowns] = row[unknowns].negated(),
            Self::Linear => {
                row[unknowns] = row[unknowns - 1].negated();
                row[unknowns - 1] = one;
            }
            Self::Polynomial(powers) => {
                let x = row[0].clone();
                row[unknowns] = row[1].negated();
                powers.raise(&x, one, row);
            }
        }
    }
}
