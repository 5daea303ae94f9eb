//! Proving by an approximate inverse that a wide basis is optimal for its members, and rounding its vertex.

use core::cmp::Ordering;

use smallvec::SmallVec;

use super::float_tableau::Plane;
use super::inverse::{Inverse, are_moderate};
use super::members::float_plane;
use super::refine::refined_vertex;
use super::sparsity::{Sets, members_of_columns};
use crate::arithmetic::{Parts, array_of, is_moderate, round_within};
use crate::number::unit_for;
use crate::scan::RoundedPoint;
use crate::solver::constraint_id::{ConstraintId, Tables};
use crate::solver::solution::Solution;
use crate::vector::set_of;

/// Whether the basis of `best` is optimal for its members, if an inverse in floats shows it. If so, fills in
/// the rest.
pub(crate) fn wide_vertex<const K: usize>(best: &mut Solution, tables: &Tables<'_>) -> Option<bool> {
    if tables[0].source.scaled_powers().is_some() {
        return refined_vertex::<K>(best, tables);
    }
    let size = best.basis.members().len();
    let is_direction = best.basis.floor().is_some();
    let mut planes = SmallVec::<[Plane<f64, K>; 9]>::with_capacity(size);
    for &id in best.basis.members() {
        let Some(plane) = plane_of(id, is_direction, tables) else {
            return refined_vertex::<K>(best, tables);
        };
        planes.push(plane);
    }
    let Some(pattern) = pattern_of(&planes) else { return Some(false) };
    let inverse = Inverse::new(&planes)?;
    let Some(rounded) = one_step(&inverse, &planes, &pattern) else {
        return refined_vertex::<K>(best, tables);
    };
    let edge = |member: usize, column: usize| match pattern[column] >> member & 1 {
        0 => Some(Ordering::Equal),
        _ => inverse.sign(member, column),
    };
    let Some(is_optimal) = best.basis.is_optimal(|axis| rounded.nearest[axis].partial_cmp(&0.0), edge) else {
        return refined_vertex::<K>(best, tables);
    };
    best.rounded = RoundedPoint { is_direction, ..rounded };
    best.is_strict = pattern[size - 1].count_ones() as usize == size;
    Some(is_optimal)
}

/// See [`members_of_columns`].
fn pattern_of<const K: usize>(planes: &[Plane<f64, K>]) -> Option<Sets> {
    let columns = |plane: &Plane<f64, K>| set_of(&plane.normal[..planes.len()], |&entry| entry != 0.0);
    members_of_columns(&planes.iter().map(columns).collect::<Sets>())
}

/// Where some planes with moderate constants meet, rounded to nearest, if floats prove that.
pub(super) fn rounded_solution<const K: usize>(planes: &[Plane<f64, K>]) -> Option<RoundedPoint> {
    one_step(&Inverse::new(planes)?, planes, &pattern_of(planes)?)
}

/// A member in moderate floats, if they hold it. On the floor, only the floor's own constant counts. A
/// half-space is scaled to slopes near 1.
fn plane_of<const K: usize>(
    id: ConstraintId,
    is_direction: bool,
    tables: &Tables<'_>,
) -> Option<Plane<f64, K>> {
    let unknowns = tables[0].source.unknowns;
    if id == ConstraintId::FLOOR {
        return Some(Plane::new(array_of(|column| -f64::from(column == unknowns)), unknowns, 1.0));
    }
    if let Some(axis) = id.axis() {
        return Some(Plane::new(array_of(|column| f64::from(column == axis)), unknowns, 0.0));
    }
    let mut plane = float_plane::<K>(id, tables)?;
    if is_direction {
        plane.constant = 0.0;
    }
    if !id.is_row() {
        // Moderate numbers lose nothing to this.
        (are_moderate(&plane.normal[..unknowns]) && is_moderate(plane.constant)).then_some(())?;
        let unit = unit_for(plane.normal[..unknowns].iter().map(|slope| slope.abs()).sum());
        plane.normal[..unknowns].iter_mut().for_each(|slope| *slope *= unit);
        plane.constant *= unit;
    }
    is_moderate(plane.constant).then_some(plane)
}

/// The vertex rounded to nearest, if one step of refinement from a float point proves it.
///
/// The members' values at that point are summed at twice the precision. With moderate factors, those sums are
/// error-free multiples of 2⁻⁴⁸⁴. A coordinate is zero if the `pattern` shows that it depends only on members
/// whose constants are.
fn one_step<const K: usize>(
    inverse: &Inverse<K>,
    planes: &[Plane<f64, K>],
    pattern: &[u64],
) -> Option<RoundedPoint> {
    let size = planes.len();
    let mut values = [0.0; K];
    values.iter_mut().zip(planes).for_each(|(value, plane)| *value = plane.constant);
    let start = inverse.correction(&values, 0.0).0;
    are_moderate(&start[..size]).then_some(())?;
    let mut error = 0.0_f64;
    for (value, plane) in values.iter_mut().zip(planes) {
        let (total, lost) = plane.value_at(&start[..size]).total();
        *value = total;
        error = error.max(lost);
    }
    let (moves, radii) = inverse.correction(&values, error);
    let with_constants = set_of(planes, |plane| plane.constant != 0.0);
    let mut rounded = RoundedPoint::default();
    rounded.remainders.reserve_exact(size);
    for column in 0..size {
        let parts = match pattern[column] & with_constants {
            0 => Parts::default(),
            _ => round_within(start[column], moves[column], radii[column])?,
        };
        rounded.nearest.push(parts.high);
        rounded.remainders.push(parts.into());
    }
    Some(rounded)
}
