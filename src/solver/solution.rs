//! How a solve can end.

use super::basis::{Basis, Precision, Vertex};
use super::constraint_id::{ConstraintId, Tables};
use super::point::Point;
use super::statistics::Statistics;
use crate::rows::Source;
use crate::scan::RoundedPoint;

/// An optimal basis. It is large, so the solver writes it in place.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solution {
    pub(super) basis: Basis,
    /// Its vertex, or its direction if the floor is a member.
    pub(super) rounded: RoundedPoint,
    /// The same as the coefficients of a polynomial in the variable of its floats, if that is not x.
    pub(super) scaled: Option<RoundedPoint>,
    /// The exact vertex, if it has been needed.
    pub(super) exact: Option<Point>,
    /// Whether every member is known to have a positive multiplier.
    pub(super) is_strict: bool,
}

impl Solution {
    /// Takes on a vertex that is optimal for its members, unless its rounding is in doubt.
    pub(super) fn set_vertex<R: Precision>(&mut self, vertex: &Vertex<R>, tables: &Tables<'_>) -> Option<()> {
        let rows = tables[0].source;
        // An exact point has no need of remainders.
        let rounded = |point: &Point<R>| point.rounded(!R::IS_EXACT);
        self.rounded = rounded(&vertex.point)?;
        self.scaled = match rows.scaled_powers() {
            Some(_) => Some(rounded(&vertex.point.scaled_for(rows))?),
            None => None,
        };
        self.basis = vertex.basis.clone();
        self.exact = None;
        self.is_strict = vertex.is_strict();
        Some(())
    }

    /// The vertex in the unknowns of a source's floats.
    #[inline]
    pub(super) fn rounded_for(&self, source: &Source<'_>) -> &RoundedPoint {
        self.scaled.as_ref().filter(|_| source.scaled_powers().is_some()).unwrap_or(&self.rounded)
    }

    /// The same for the rows, with its remainders if it is finite.
    pub(super) fn with_remainders_for_rows(&self, tables: &Tables<'_>) -> Option<RoundedPoint> {
        let rounded = self.rounded_for(tables[0].source);
        if !rounded.remainders.is_empty() {
            return Some(rounded.clone());
        }
        let point = self.exact.clone().or_else(|| Vertex::point_of(&self.basis, tables))?;
        point.scaled_for(tables[0].source).rounded(true)
    }
}

/// How a smaller or simpler problem is solved on the way.
pub(super) type Solver = fn(&Tables<'_>, &mut Solution, &mut Statistics) -> Result<(), Stop>;

/// Why a solve ended without a vertex.
#[derive(Debug)]
pub(crate) enum Stop {
    /// Some number is not finite; not necessarily the first.
    NonFinite,
    /// This constraint conflicts with members of the solution's basis. Rows may be left unread.
    Infeasible(ConstraintId),
}
