//! Powers of two that keep the floats of a guess far from overflow and underflow. Without them the guess
//! fails on rows such as those near 1e200, and leaves all to the far slower certified walk.

use crate::arithmetic::array_of;
use crate::number::{binade, unit_for};
use crate::rows::{Role, Table, is_narrow};
use crate::solver::constraint_id::Tables;
use crate::vector::LANES;

/// Products of four coefficients within 2 to the plus or minus this are far from overflow and underflow.
const MODERATE: i64 = 120;

/// What each column of the rows is multiplied by, if any needs it. The last is that of the constants and the
/// height.
#[derive(Clone, Copy)]
pub(super) struct Units<const K: usize>(Option<[f64; K]>);

impl<const K: usize> Units<K> {
    #[inline]
    pub(super) fn new(tables: &Tables<'_>) -> Self {
        let is_moderate =
            |all: bool, &float: &f64| all & ((binade(float).abs() <= MODERATE) | (float == 0.0));
        let looks_moderate = |table: &Table<'_>| {
            let first = table.block(0..table.len.min(1)).filter(|block| block.len > 0);
            first.is_none_or(|block| match is_narrow::<K>() {
                true => block.row::<K>(0).iter().fold(true, is_moderate),
                false => block.stored(0).iter().fold(true, is_moderate),
            })
        };
        Self((!tables.iter().all(looks_moderate)).then(|| Self::of_leading_rows(&tables[0])))
    }

    #[cold]
    fn of_leading_rows(rows: &Table<'_>) -> [f64; K] {
        let mut sizes = [0.0_f64; K];
        for block in rows.block(0..rows.len.min(LANES)).iter() {
            for row in (0..block.len).map(|row| block.row::<K>(row)) {
                let weight =
                    row.get(rows.source.unknowns + 1).copied().filter(|&weight| weight > 0.0).unwrap_or(1.0);
                for (size, entry) in sizes.iter_mut().zip(&row[..=rows.source.unknowns]) {
                    *size = size.max(entry.abs() / weight);
                }
            }
        }
        let largest = sizes.into_iter().fold(0.0, f64::max);
        sizes.map(|size| if largest == 0.0 { 1.0 } else { unit_for(if size > 0.0 { size } else { largest }) })
    }

    pub(super) fn are_ones(&self) -> bool {
        self.0.is_none()
    }

    /// Makes up for columns that have shrunk by these factors.
    pub(super) fn grow(&mut self, factors: &[f64]) {
        let units = self.0.get_or_insert([1.0; K]);
        units.iter_mut().zip(factors).for_each(|(unit, factor)| *unit *= factor);
    }

    /// The unit of each column of the rows.
    pub(super) fn of_rows(&self) -> [f64; K] {
        self.0.unwrap_or([1.0; K])
    }

    /// The unknowns have the units that the rows give them, but a half-space has a scale of its own.
    pub(super) fn of(&self, table: &Table<'_>) -> [f64; K] {
        match self.0 {
            Some(units) if table.source.role == Role::HalfSpace => {
                array_of(|column| units[column] / units[table.source.unknowns::<K>()])
            }
            _ => self.of_rows(),
        }
    }
}
