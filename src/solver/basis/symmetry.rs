//! Constraints that are the same, or opposite, where some unknowns are zero. They tie without any arithmetic
//! on a vertex.

use alloc::vec::Vec;

use super::members::{has_both_signs, row_of};
use crate::arithmetic::{Certified, Exact, Ring};
use crate::rows::Row;
use crate::solver::constraint_id::{ConstraintId, Tables};
use crate::solver::point::Point;
use crate::vector::{set_bits, set_of};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Likeness {
    Equal,
    /// The weights are equal, and the rest is negated.
    Opposite,
    Different,
}

/// Compares two `Row`s without the columns in the set `zeros`.
pub(crate) fn likeness(left: &[Exact], right: &[Exact], zeros: u64) -> Likeness {
    let weight = left.len() - 1;
    let mut columns = (0..weight).rev().filter(|column| zeros >> column & 1 == 0);
    if !left[weight].minus(&right[weight]).is_zero() {
        Likeness::Different
    } else if columns.clone().all(|column| left[column].minus(&right[column]).is_zero()) {
        Likeness::Equal
    } else if columns.all(|column| left[column].plus(&right[column]).is_zero()) {
        Likeness::Opposite
    } else {
        Likeness::Different
    }
}

/// Makes the unknowns whose signs are in doubt exactly zero, if they can be proven so. Returns a bit for
/// each.
pub(super) fn prove_zeros<R: Certified>(
    vertex: &mut Point<R>,
    members: &[ConstraintId],
    tables: &Tables<'_>,
) -> Option<u64> {
    let zeros =
        set_of(&vertex.coordinates[..members.len() - 1], |coordinate| coordinate.certain_sign().is_none());
    (zeros == 0 || (!vertex.is_direction && are_zero(zeros, members, tables))).then_some(())?;
    set_bits(zeros).for_each(|column| vertex.coordinates[column] = R::ZERO);
    Some(zeros)
}

/// Whether these unknowns are known to be zero at the vertex of a regular basis, as symmetric data and bounds
/// make them.
///
/// Without their columns the members still have full rank. If no more distinct planes are left than columns,
/// apart from those that vanish, they are independent and meet in a point, which with the zeros is on every
/// member. The floor must not be a member.
fn are_zero(zeros: u64, members: &[ConstraintId], tables: &Tables<'_>) -> bool {
    // Axes hold some more unknowns at zero, and a row with its negative holds the height there.
    let zeros = members.iter().filter_map(|id| id.axis()).fold(zeros, |zeros, axis| zeros | 1 << axis);
    let has_zero_height = has_both_signs(members);
    let columns = members.len() - zeros.count_ones() as usize - usize::from(has_zero_height);
    // Rows that are alike have constants of one size, which is far cheaper to rule out than their powers are
    // to compute.
    let size =
        |id: &ConstraintId| id.location(tables).map(|(table, row)| tables[table].source.constant_size(row));
    let mut sizes: Vec<u64> =
        members.iter().filter_map(size).map(f64::to_bits).filter(|&bits| bits != 0).collect();
    sizes.sort_unstable();
    sizes.dedup();
    if sizes.len() > columns {
        return false;
    }
    let mut distinct: Vec<Row<Exact>> = Vec::new();
    let nothing: Row<Exact> = (0..=members.len()).map(|_| Exact::ZERO).collect();
    for &id in members {
        let Some(mut row) = row_of::<Exact>(id, tables) else { return false };
        if !id.is_row() || has_zero_height {
            row[members.len()] = Exact::ZERO;
        }
        let is_same_plane = |other: &Row<Exact>| match likeness(&row, other, zeros) {
            Likeness::Equal => true,
            Likeness::Opposite => row[members.len()].is_zero(),
            Likeness::Different => false,
        };
        if !distinct.iter().chain([&nothing]).any(is_same_plane) {
            distinct.push(row);
        }
    }
    distinct.len() <= columns
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rows::Role;
    use crate::solver::tests::with_tables;

    /// The vertex is on x + y = 1 and on x + 2y = c.
    #[test]
    fn a_height_of_zero_leaves_one_column_fewer() {
        for constant in [1.0, 1.5] {
            with_tables(&[vec![1.0, 1.0, -1.0], vec![1.0, 2.0, -constant]], Role::Absolute, &[], |tables| {
                let members = [(0, false), (0, true), (1, false)]
                    .map(|(row, is_negated)| ConstraintId::of(tables[0].source, row, is_negated));
                assert_eq!(are_zero(0b10, &members, tables), constant == 1.0);
            });
        }
    }
}
