//! Eight constraints as plain floats in the coordinates of a guess, with a vector for each column.

use fearless_simd::{Level, Simd, f64x8, prelude::*};

use super::coordinates::Coordinates;
use super::moving::room_for_slopes;
use crate::number::power_of_two;
use crate::rows::{Block, PreciseRows, Role, is_narrow, load_rows};
use crate::vector::{Vector, dispatch};
use smallvec::SmallVec;

/// A *group* has a vector for each slope, and then these. The constants of a row and of its negative differ
/// by more than their sign once the height has an origin.
pub(crate) const CONSTANT: usize = 0;
pub(crate) const NEGATED_CONSTANT: usize = 1;
/// Each is 1 or 0, since a row is divided by its weight.
pub(crate) const WEIGHT: usize = 2;

/// The vectors of a group.
#[inline(always)]
pub(crate) const fn group_len(unknowns: usize) -> usize {
    unknowns + 3
}

/// Divides each constraint of a group by its weight. One that has none is scaled to slopes near 1 instead, so
/// that violations can be compared.
#[cfg_attr(not(debug_assertions), inline(always))]
fn normalise<S: Simd>(simd: S, group: &mut [Vector], weight: f64x8<S>) {
    let (terms, weights) = group.split_at_mut(group.len() - 1);
    let unknowns = terms.len() - 2;
    // A constant is left at no more than 2²⁰⁰, which is as good as infinite and does not overflow.
    let mut size = terms[unknowns].load(simd).abs().mul_add(power_of_two(-200), f64::MIN_POSITIVE);
    for slopes in &terms[..unknowns] {
        size += slopes.load(simd).abs();
    }
    // A power of two spoils no tie.
    let size = f64x8::from_bits(size.to_bits() & f64::INFINITY.to_bits());
    let has_weight = weight.simd_gt(0.0);
    let one = f64x8::splat(simd, 1.0);
    let factor = one / has_weight.select(weight, size);
    for vector in terms {
        *vector = Vector((vector.load(simd) * factor).to_array());
    }
    weights[0] = Vector(has_weight.select(one, one * 0.0).to_array());
}

/// Writes a group for each vector that covers a block, with each column multiplied by its unit.
#[inline(never)]
pub(crate) fn write_groups<const K: usize>(block: &Block<'_>, units: &[f64], groups: &mut [Vector]) {
    let source = block.table.source;
    let unknowns = source.unknowns::<K>();
    let units = &units[..=unknowns];
    dispatch!(block.table.level, simd => {
        let mut columns = [f64x8::splat(simd, 0.0); K];
        for (vector, group) in groups.chunks_exact_mut(group_len(unknowns)).enumerate() {
            load_rows(simd, block, vector, &mut columns);
            for column in 0..unknowns + 1 {
                group[column] = Vector((columns[column] * units[column]).to_array());
            }
            group[unknowns + NEGATED_CONSTANT] = Vector((columns[unknowns] * -units[unknowns]).to_array());
            group[unknowns + WEIGHT] = Vector([1.0; _]);
            let has_tolerance = !is_narrow::<K>() && source.has_tolerance();
            if has_tolerance || source.role == Role::HalfSpace {
                normalise(simd, group, if has_tolerance { columns[unknowns + 1] } else { f64x8::splat(simd, 0.0) });
            }
        }
    });
}

impl Coordinates {
    /// Writes a group for each vector of the rows, which are moved at twice the precision and then rounded.
    /// Each column is multiplied by its unit.
    #[inline(never)]
    pub(crate) fn write_groups(
        &self,
        level: Level,
        rows: &PreciseRows,
        units: &[f64],
        groups: &mut [Vector],
    ) {
        let unknowns = rows.unknowns;
        let units = &units[..=unknowns];
        dispatch!(level, simd => {
            let zero = f64x8::splat(simd, 0.0);
            let mut room = SmallVec::new();
            let slopes = room_for_slopes(simd, &mut room, unknowns);
            for (vector, columns) in rows.vectors() {
                let group = &mut groups[vector * group_len(unknowns)..][..group_len(unknowns)];
                let value = self.move_rows(simd, &columns, slopes, #[inline(always)] |axis, _, slope| {
                    group[axis] = Vector((slope * units[axis]).to_array());
                });
                let weight = columns.weight(simd);
                let upper = self.less_height(value, weight, rows.role);
                let lower = if rows.role == Role::Absolute { self.less_height(value.negated(), weight, rows.role) } else { zero };
                group[unknowns + CONSTANT] = Vector((upper * units[unknowns]).to_array());
                group[unknowns + NEGATED_CONSTANT] = Vector((lower * units[unknowns]).to_array());
                group[unknowns + WEIGHT] = Vector([1.0; _]);
                if weight.is_some() || rows.role == Role::HalfSpace {
                    normalise(simd, group, weight.map_or(zero, |weight| weight.high) * rows.role.weight());
                }
            }
        });
    }
}
