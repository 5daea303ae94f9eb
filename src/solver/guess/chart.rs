//! The coordinates in which a guess is made: scaled, moved and sheared to suit the rows.
//!
//! None of that changes which basis is optimal. The shear adds to the last unknown only, so a direction's
//! first unknown that changes, which is what the tie rule asks, stays the same too.

use crate::arithmetic::array_of;
use crate::number::{binade, power_of_two};
use crate::scan::{LANES, Role, Table, unknowns_of};
use crate::solver::basis::Plane;
use crate::solver::name::Tables;

/// Products of four coefficients within 2 to the plus or minus this are far from overflow and underflow.
const MODERATE: i64 = 120;

pub(super) struct Chart<const K: usize> {
    unknowns: usize,
    /// What each column of the rows is multiplied by, if any needs it.
    units: Option<[f64; K]>,
    /// In the scaled unknowns, and then the height.
    pub(super) origin: [f64; K],
    /// How much of the last unknown's column is taken from each column before it.
    pub(super) shear: [f64; K],
}

/// A few rows from the start of a table. The last may repeat.
fn leading_rows<const K: usize>(table: &Table<'_>) -> [[f64; K]; LANES] {
    let block = table.block(0..table.len.min(LANES)).filter(|block| block.len > 0);
    block.map_or([[0.0; K]; LANES], |block| array_of(|row| block.row(row.min(block.len - 1))))
}

/// The power of two that brings a size near 1.
fn unit_for(size: f64) -> f64 {
    power_of_two(-binade(size).clamp(-1022, 1022) as i32)
}

impl<const K: usize> Chart<K> {
    #[inline]
    pub(super) fn new(tables: &Tables<'_>) -> Self {
        let is_moderate =
            |all: bool, &float: &f64| all & ((binade(float).abs() <= MODERATE) | (float == 0.0));
        let looks_moderate = |table: &Table<'_>| {
            table
                .block(0..table.len.min(1))
                .is_none_or(|block| block.len == 0 || block.row::<K>(0).iter().fold(true, is_moderate))
        };
        let units = (!tables.iter().all(looks_moderate)).then(|| Self::units(&tables[0]));
        Self { unknowns: tables[0].source.unknowns, units, origin: [0.0; K], shear: [0.0; K] }
    }

    #[cold]
    fn units(rows: &Table<'_>) -> [f64; K] {
        let sizes = leading_rows::<K>(rows)
            .into_iter()
            .fold([0.0; K], |sizes, row| array_of(|column| row[column].abs().max(sizes[column])));
        let largest = sizes.into_iter().fold(0.0, f64::max);
        sizes.map(|size| if largest == 0.0 { 1.0 } else { unit_for(if size > 0.0 { size } else { largest }) })
    }

    #[inline(always)]
    pub(super) fn unknowns(&self) -> usize {
        unknowns_of::<K>(self.unknowns)
    }

    pub(super) fn is_scaled(&self) -> bool {
        self.units.is_some()
    }

    /// What each column of a table is multiplied by.
    pub(super) fn multipliers(&self, table: &Table<'_>) -> [f64; K] {
        match self.units {
            None => [1.0; K],
            Some(units) if table.source.role == Role::HalfSpace => self.for_half_spaces(units, table),
            Some(units) => units,
        }
    }

    /// The unknowns have the units that the rows give them, but a half-space can have any scale of its own.
    #[cold]
    fn for_half_spaces(&self, units: [f64; K], table: &Table<'_>) -> [f64; K] {
        let ratios = units.map(|unit| unit / units[self.unknowns()]);
        let slopes = leading_rows::<K>(table)
            .into_iter()
            .flat_map(|row| (0..self.unknowns()).map(move |axis| (row[axis] * ratios[axis]).abs()));
        let unit = unit_for(slopes.fold(0.0, f64::max));
        ratios.map(|ratio| ratio * unit)
    }

    /// Moves the origin to a point of this chart, if there is one, and makes nearly dependent columns
    /// independent.
    pub(super) fn recentre(&mut self, point: Option<[f64; K]>, tables: &Tables<'_>) {
        let last = self.unknowns() - 1;
        if let Some(mut offset) = point {
            offset[last] -= (0..last).map(|axis| self.shear[axis] * offset[axis]).sum::<f64>();
            self.origin = array_of(|column| self.origin[column] + offset[column]);
        }
        let (units, rows) = (self.multipliers(&tables[0]), leading_rows::<K>(&tables[0]));
        let reference = rows
            .iter()
            .fold(&rows[0], |best, row| if row[last].abs() > best[last].abs() { row } else { best });
        for axis in 0..last {
            let shear = (reference[axis] * units[axis]) / (reference[last] * units[last]);
            let sizes = |[before, after]: [f64; 2], row: &[f64; K]| {
                let slope = row[axis] * units[axis];
                [before + slope.abs(), after + (slope - shear * (row[last] * units[last])).abs()]
            };
            let [before, after] = rows.iter().fold([0.0; 2], sizes);
            // A shear that gains little would only spoil the exact zeros that the tie rule looks for.
            self.shear[axis] = if after * 1024.0 < before { shear } else { 0.0 };
        }
    }

    /// The plane on which an unknown of the input is zero.
    pub(super) fn axis(&self, axis: usize) -> Plane<f64, K> {
        let is_sheared = axis + 1 == self.unknowns();
        let normal =
            array_of(|column| f64::from(column == axis) - if is_sheared { self.shear[column] } else { 0.0 });
        Plane { normal, constant: self.origin[axis] }
    }
}
