//! How the solver refers to a constraint.

use core::fmt;

use crate::certificate::Constraint;
use crate::rows::{Role, Source, Table};

/// The rows, and then each list of half-spaces in the order of their numbers.
pub(crate) type Tables<'a> = [Table<'a>];

/// A row, a negated row, a half-space, an axis or the floor. It is one word, so that it stays in a register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ConstraintId(u64);

const ROW: u64 = 0;
const NEGATED_ROW: u64 = 1;
const HALF_SPACE: u64 = 2;
const AXIS: u64 = 3;
/// An id is its number times this, plus its kind.
const KINDS: u64 = 4;

impl ConstraintId {
    /// t ≥ −M. If it is in the last basis, the problem is unbounded or infeasible.
    pub(crate) const FLOOR: Self = Self(u64::MAX - 1);

    /// This unknown is zero, where the tie rule wants it.
    pub(super) const fn of_axis(axis: usize) -> Self {
        Self((axis as u64) * KINDS + AXIS)
    }

    pub(crate) fn of(source: &Source<'_>, row: usize, negated: bool) -> Self {
        let kind = if source.role == Role::HalfSpace { HALF_SPACE } else { ROW + u64::from(negated) };
        Self(((source.first + row) as u64) * KINDS + kind)
    }

    pub(super) fn axis(self) -> Option<usize> {
        (self.0 % KINDS == AXIS).then_some((self.0 / KINDS) as usize)
    }

    pub(super) fn is_row(self) -> bool {
        self.0 % KINDS <= NEGATED_ROW
    }

    pub(super) fn is_negated(self) -> bool {
        self.0 % KINDS == NEGATED_ROW
    }

    /// The same row without its sign.
    pub(super) fn unsigned(self) -> Self {
        Self(self.0 - u64::from(self.is_negated()))
    }

    /// The same row with the other sign, or for the first half of an equality the half-space after it.
    pub(super) fn opposite(self) -> Self {
        debug_assert!(self.constraint().is_some());
        Self(if self.is_row() { self.0 ^ NEGATED_ROW } else { self.0 + KINDS })
    }

    /// Whether the constraint bounds the height t, which then has minus its weight as its coefficient.
    pub(super) fn bounds_height(self) -> bool {
        self.is_row() | (self == Self::FLOOR)
    }

    /// None for an axis or the floor.
    pub(crate) fn constraint(self) -> Option<Constraint> {
        let index = (self.0 / KINDS) as usize;
        match self.0 % KINDS {
            ROW => Some(Constraint::Row(index)),
            NEGATED_ROW => Some(Constraint::NegatedRow(index)),
            HALF_SPACE if self != Self::FLOOR => Some(Constraint::HalfPlane(index)),
            _ => None,
        }
    }

    /// The table, and the row of its source; none for an axis or the floor.
    #[inline]
    pub(super) fn location(self, tables: &Tables<'_>) -> Option<(usize, usize)> {
        match self.constraint()? {
            Constraint::Row(row) | Constraint::NegatedRow(row) => Some((0, row)),
            Constraint::HalfPlane(index) => {
                let table = tables[1..].partition_point(|table| table.source.first <= index);
                Some((table, index - tables[table].source.first))
            }
        }
    }
}

impl fmt::Debug for ConstraintId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.constraint(), self.axis()) {
            (Some(constraint), _) => write!(out, "{constraint}"),
            (_, Some(axis)) => write!(out, "axis {axis}"),
            _ => out.write_str("the floor"),
        }
    }
}
