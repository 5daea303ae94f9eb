//! The members of a basis, and their coefficients.

use super::frame::Plane;
use crate::arithmetic::{Exact, Ring, array_of};
use crate::scan::{ExactRow, WIDE, float_row};
use crate::solver::name::{Name, Tables};

/// One constraint more than there are unknowns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Basis {
    names: [Name; WIDE],
    len: u8,
    /// A bit for each unknown, set if it is taken to be negative. It means nothing while an axis holds that
    /// unknown at zero.
    pub(crate) negative: u16,
}

impl Basis {
    /// The optimum of no constraints: the origin, on the floor.
    #[inline]
    pub(crate) fn start(unknowns: usize) -> Self {
        let mut names = const {
            let (mut names, mut axis) = ([Name::FLOOR; WIDE], 0);
            while axis < WIDE {
                (names[axis], axis) = (Name::of_axis(axis), axis + 1);
            }
            names
        };
        names[unknowns] = Name::FLOOR;
        Self { names, len: unknowns as u8 + 1, negative: 0 }
    }

    pub(crate) fn members(&self) -> &[Name] {
        &self.names[..self.len.into()]
    }

    pub(crate) fn member(&self, position: usize) -> Name {
        self.names[position]
    }

    pub(crate) fn replace(&mut self, position: usize, name: Name) {
        self.names[position] = name;
    }

    pub(crate) fn floor(&self) -> Option<usize> {
        self.members().iter().position(|&name| name == Name::FLOOR)
    }

    pub(crate) fn is_negative(&self, axis: usize) -> bool {
        self.negative >> axis & 1 == 1
    }

    pub(crate) fn set_negative(&mut self, axis: usize, negative: bool) {
        self.negative = self.negative & !(1 << axis) | u16::from(negative) << axis;
    }
}

/// A constraint's slopes and constant as floats, if they hold them exactly and they are finite.
#[inline(always)]
pub(super) fn floats<const K: usize>(name: Name, tables: &Tables<'_>) -> Option<[f64; K]> {
    let (table, row) = name.place(tables)?;
    let (row, exact) = float_row::<K>(tables[table].source, tables[table].level, row);
    let sign = if name.is_negated() { -1.0 } else { 1.0 };
    (exact & row.iter().fold(true, |all, float| all & float.is_finite()))
        .then(|| array_of(|column| sign * row[column]))
}

#[inline(always)]
pub(super) fn float_plane<const K: usize>(name: Name, tables: &Tables<'_>) -> Option<Plane<f64, K>> {
    Some(Plane::new(floats(name, tables)?, tables[0].source.unknowns::<K>(), name.bounds_height()))
}

/// The row of an axis or of the floor.
pub(super) fn symbolic_row(name: Name, unknowns: usize) -> ExactRow {
    let entry = |column| Exact::from_integer((Some(column) == name.axis() || column == unknowns + 1).into());
    (0..unknowns + 2).map(entry).collect()
}

/// None if the constraint is not finite.
pub(super) fn exact_row(name: Name, tables: &Tables<'_>) -> Option<ExactRow> {
    let unknowns = tables[0].source.unknowns;
    let Some((table, row)) = name.place(tables) else { return Some(symbolic_row(name, unknowns)) };
    let mut row = tables[table].source.exact_row(row);
    if let Some(row) = row.as_mut().filter(|_| name.is_negated()) {
        row[..=unknowns].iter_mut().for_each(|number| *number = number.negated());
    }
    row
}
