//! The paper's test in one or two unknowns: the turn of dual points.

use core::cmp::Ordering;

use super::members::{Basis, floats};
use crate::arithmetic::array_of;
use crate::kernel::Tier;
use crate::kernel::formula::{Orient2d, Orient3d};
use crate::kernel::ladder::decide;
use crate::solver::constraint_id::{ConstraintId, Tables};

impl Basis {
    /// How a row compares with the height at the vertex, if it and the members are rows that floats hold.
    ///
    /// The row is above when its dual point is below those of the members. The dual points are the rows with
    /// the last coordinate negated, so the rows' own turn is the same test. Its sense depends on the order of
    /// the members, which their slopes show.
    pub(crate) fn turn(&self, row: ConstraintId, tables: &Tables<'_>) -> Option<(Ordering, Tier)> {
        let ((turn, tier), order) = if tables[0].source.narrow_length()? == 2 {
            let rows = self.rows::<2, 3>(row, tables)?;
            (decide::<Orient2d, _, 2, 3>(&rows).ok()?, rows[1][0].partial_cmp(&rows[0][0])?)
        } else {
            let rows = self.rows::<3, 4>(row, tables)?;
            let slopes = array_of(|member| [rows[member][0], rows[member][1]]);
            (decide::<Orient3d, _, 3, 4>(&rows).ok()?, decide::<Orient2d, _, 2, 3>(&slopes).ok()?.0.reverse())
        };
        Some((if order.is_lt() { turn.reverse() } else { turn }, tier))
    }

    fn rows<const K: usize, const C: usize>(
        &self,
        last: ConstraintId,
        tables: &Tables<'_>,
    ) -> Option<[[f64; K]; C]> {
        let mut rows = [[0.0; K]; C];
        for (row, &id) in rows.iter_mut().zip(self.members().iter().chain([&last])) {
            *row = id.is_row().then(|| floats(id, tables))??;
        }
        Some(rows)
    }
}
