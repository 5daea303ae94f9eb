//! What a stored row stands for.

use crate::arithmetic::Ring;

/// What a row's value r must satisfy at height t.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// r ≤ t
    #[default]
    Plain,
    /// |r| ≤ t
    Absolute,
    /// r ≤ 0
    HalfSpace,
}

impl Role {
    /// For each constraint that a row stands for, whether the row is negated.
    pub(crate) fn negations(self) -> &'static [bool] {
        if self == Self::Absolute { &[false, true] } else { &[false] }
    }
}

/// How a row is made from the numbers that are stored for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Model {
    /// They are the row.
    Rows,
    /// The point (x₁, x₂, …, y) stands for (x₁, x₂, …, 1, −y).
    Linear,
    /// The point (x, y) stands for (…, x², x, 1, −y).
    Polynomial,
}

impl Model {
    /// Turns the stored numbers at the start of `row` into the row, in any arithmetic.
    ///
    /// A `weight` is a factor by which the stored numbers were multiplied. It becomes the row's factor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn expand<R: Ring>(self, unknowns: usize, row: &mut [R], one: R, weight: Option<&mut R>) {
        match self {
            Self::Rows => {}
            Self::Linear => {
                row[unknowns] = row[unknowns - 1].negated();
                row[unknowns - 1] = weight.map_or(one, |weight| weight.clone());
            }
            Self::Polynomial => {
                let x = row[0].clone();
                row[unknowns] = row[1].negated();
                row[unknowns - 1] = one;
                for column in (1..unknowns).rev() {
                    row[column - 1] = row[column].times(&x);
                }
                let Some(weight) = weight else { return };
                let factor = weight.clone();
                row[0] = row[0].times(weight);
                for column in 1..unknowns {
                    row[unknowns] = row[unknowns].times(&factor);
                    *weight = weight.times(&factor);
                    row[column] = row[column].times(weight);
                }
            }
        }
    }
}
