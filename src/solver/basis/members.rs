//! The members of a basis, their coefficients, and the signs that make it optimal.

use core::cmp::Ordering;

use smallvec::SmallVec;

use super::float_tableau::Plane;
use super::precision::Precision;
use crate::arithmetic::{Certified, array_of};
use crate::certificate::Constraint;
use crate::rows::{Row, Source, float_row, is_narrow};
use crate::scan::copy_of;
use crate::solver::constraint_id::{ConstraintId, Tables};

/// One constraint more than there are unknowns.
#[derive(Debug, Default)]
pub(crate) struct Basis {
    ids: SmallVec<[ConstraintId; 9]>,
    /// A bit for each unknown, set if it is taken to be negative. It means nothing while an axis holds that
    /// unknown at zero.
    negative: u64,
}

/// The derived one would clone the members one by one.
impl Clone for Basis {
    #[inline]
    fn clone(&self) -> Self {
        Self { ids: copy_of(&self.ids), negative: self.negative }
    }
}

impl Basis {
    /// The optimum of no constraints: the origin, on the floor.
    pub(crate) fn start(unknowns: usize) -> Self {
        Self {
            ids: (0..unknowns).map(ConstraintId::of_axis).chain([ConstraintId::FLOOR]).collect(),
            negative: 0,
        }
    }

    #[inline]
    pub(crate) fn assign(&mut self, ids: &[ConstraintId], negative: u64) {
        self.ids = copy_of(ids);
        self.negative = negative;
    }

    #[inline]
    pub(crate) fn members(&self) -> &[ConstraintId] {
        &self.ids
    }

    pub(crate) fn unknowns(&self) -> usize {
        self.ids.len() - 1
    }

    pub(crate) fn replace(&mut self, position: usize, id: ConstraintId) {
        self.ids[position] = id;
    }

    #[inline]
    pub(crate) fn floor(&self) -> Option<usize> {
        self.members().iter().position(|&id| id == ConstraintId::FLOOR)
    }

    /// The positions of *twins*: two rows of opposite signs with the same slopes, which alone fix the height.
    /// A fit ends on such a pair if it has too few points, or if two at one x are far apart. The normals of a
    /// pair add up to one along the axis of the height, so a regular basis has at most one pair. The members
    /// must be finite.
    pub(super) fn twins<'a>(&'a self, rows: &'a Source<'_>) -> impl Iterator<Item = [usize; 2]> + 'a {
        let members = || self.members().iter().map(|id| id.constraint()).enumerate();
        members().filter_map(move |(first, constraint)| {
            let Some(Constraint::Row(row)) = constraint else { return None };
            let is_twin = |(_, other): &(usize, _)| {
                matches!(*other, Some(Constraint::NegatedRow(other)) if rows.have_equal_slopes(row, other))
            };
            Some([first, members().find(is_twin)?.0])
        })
    }

    pub(crate) fn is_negative(&self, axis: usize) -> bool {
        self.negative >> axis & 1 == 1
    }

    pub(crate) fn set_negative(&mut self, axis: usize, negative: bool) {
        self.negative = self.negative & !(1 << axis) | u64::from(negative) << axis;
    }

    /// The columns in the order in which they count in the objective t + ε·|x₁| + ε²·|x₂| + …, each with
    /// whether its sign there is negative.
    pub(super) fn objective(&self) -> impl Iterator<Item = (usize, bool)> {
        let unknowns = (0..self.unknowns()).map(|axis| (axis, self.is_negative(axis)));
        [(self.unknowns(), false)].into_iter().chain(unknowns)
    }

    /// Whether the vertex is the optimum of its members: for rows alone, whether the vertical axis passes
    /// through the simplex of their dual points. Each unknown is first put on its true side of zero.
    ///
    /// The closures give the sign of a coordinate of the vertex, and of a column of a member's edge.
    pub(super) fn is_optimal(
        &mut self,
        coordinate: impl Fn(usize) -> Option<Ordering>,
        edge: impl Fn(usize, usize) -> Option<Ordering>,
    ) -> Option<bool> {
        self.take_sides(coordinate)?;
        let mut is_certain = true;
        for member in 0..self.members().len() {
            match self.belongs(member, &edge) {
                Some(true) => {}
                Some(false) => return Some(false),
                None => is_certain = false,
            }
        }
        is_certain.then_some(true)
    }

    /// Puts each unknown on its true side of zero.
    #[inline]
    pub(super) fn take_sides(&mut self, coordinate: impl Fn(usize) -> Option<Ordering>) -> Option<()> {
        for axis in 0..self.unknowns() {
            let sign = coordinate(axis)?;
            if sign.is_ne() {
                self.set_negative(axis, sign.is_lt());
            }
        }
        Some(())
    }

    /// Whether letting go of a member makes the objective worse.
    #[inline]
    pub(super) fn belongs(
        &self,
        member: usize,
        edge: impl Fn(usize, usize) -> Option<Ordering>,
    ) -> Option<bool> {
        let mut signs = self.objective().map(|(column, negative)| (column, negative, edge(member, column)));
        let (column, negative, sign) = signs.find(|&(_, _, sign)| sign != Some(Ordering::Equal))?;
        let sign = sign?;
        Some(match self.members()[member].axis() {
            // An axis can be left to either side, so nothing that ranks before it may change.
            Some(axis) => column == axis,
            // Any other member is left against its edge.
            None => sign.is_lt() != negative,
        })
    }
}

/// A constraint as floats, if they hold it exactly and are finite. Unless `K` is narrow, the weight comes
/// last.
#[inline]
pub(super) fn floats<const K: usize>(id: ConstraintId, tables: &Tables<'_>) -> Option<[f64; K]> {
    let (table, row) = id.location(tables)?;
    let source = tables[table].source;
    let (row, is_exact) = float_row::<K>(source, tables[table].level, row);
    let sign = if id.is_negated() { -1.0 } else { 1.0 };
    let weight = source.unknowns::<K>() + 1;
    let is_finite = row.iter().fold(true, |all, float| all & float.is_finite());
    (is_exact & is_finite)
        .then(|| array_of(|column| if column == weight { row[column] } else { sign * row[column] }))
}

#[inline]
pub(super) fn float_plane<const K: usize>(id: ConstraintId, tables: &Tables<'_>) -> Option<Plane<f64, K>> {
    let unknowns = tables[0].source.unknowns::<K>();
    let row = floats::<K>(id, tables)?;
    let weight = if is_narrow::<K>() { f64::from(id.is_row()) } else { row[unknowns + 1] };
    Some(Plane::new(row, unknowns, weight))
}

/// The row of an axis or of the floor.
pub(super) fn symbolic_row<R: Certified>(id: ConstraintId, unknowns: usize) -> Row<R> {
    let is_one = |column| Some(column) == id.axis() || column == unknowns + 1;
    (0..unknowns + 2).map(|column| if is_one(column) { R::from_float(1.0) } else { R::ZERO }).collect()
}

/// Negates all but the weight of a row, if the constraint is a negated row.
#[inline]
pub(super) fn signed<R: Certified>(id: ConstraintId, row: &mut [R]) {
    if let (true, [terms @ .., _]) = (id.is_negated(), row) {
        terms.iter_mut().for_each(|number| *number = number.negated());
    }
}

/// None if the constraint is not finite.
#[inline]
pub(super) fn row_of<R: Precision>(id: ConstraintId, tables: &Tables<'_>) -> Option<Row<R>> {
    let Some((table, row)) = id.location(tables) else {
        return Some(symbolic_row(id, tables[0].source.unknowns));
    };
    let mut row = R::read(tables[table].source, row);
    if let Some(row) = &mut row {
        signed(id, row);
    }
    row
}

/// Whether a row and its own negative are both among some members, which makes the height zero.
pub(super) fn has_both_signs(members: &[ConstraintId]) -> bool {
    members.iter().any(|id| id.is_negated() && members.contains(&id.unsigned()))
}
