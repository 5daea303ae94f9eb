//! Iterative refinement: the vertex of rows that floats do not hold, or that one step cannot round.
//!
//! The approximate inverse stays in floats, and only the residuals are computed in balls. Each step costs n²
//! and gains as many digits as the inverse has, until every rounding is certain. A polynomial is refined in
//! the variable of its floats, in which its columns are far enough apart for that.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::float_tableau::Plane;
use super::inverse::{Inverse, LEAST_ENTRY};
use super::members::{signed, symbolic_row};
use super::symmetry::prove_zeros;
use super::tableau::push_plane;
use crate::arithmetic::{Ball, Certified, Ring, sum_of_products};
use crate::number::power_of_two;
use crate::rows::Row;
use crate::solver::constraint_id::{ConstraintId, Tables};
use crate::solver::point::Point;
use crate::solver::solution::Solution;
use crate::vector::set_bits;
use crate::work::Work;

type Number = Ball<4>;

/// The vertex is wanted to this many binary places at least, so that it can tell apart rows that nearly tie.
const PLACES: f64 = 104.0;
/// Each step gains a place at least, and nearly always far more. An inverse that needs more steps is too poor
/// to pay.
const STEP_LIMIT: usize = 32;
/// A multiplier that is still in doubt after this many steps is likely zero.
const MULTIPLIER_STEP_LIMIT: usize = 4;

/// Whether the basis of `best` is optimal for its members. If so, fills in the rest. Only the multipliers are
/// looked at, so it is in doubt if one is zero.
pub(super) fn refined_vertex<const K: usize>(best: &mut Solution, tables: &Tables<'_>) -> Option<bool> {
    let members = best.basis.members();
    let planes = members.iter().map(|&id| plane_of(id, tables)).collect::<Option<Vec<_>>>()?;
    let floats = planes.iter().map(|plane| in_floats::<K>(plane)).collect::<Option<Vec<_>>>()?;
    let inverse = Inverse::new(&floats)?;
    if !has_positive_multipliers(&inverse, members, &planes)? {
        return Some(false);
    }
    let size = planes.len();
    let mut middles = alloc::vec![Number::ZERO; size];
    for _ in 0..STEP_LIMIT {
        let residual = |plane: &Row<Number>| sum_of_products(plane.iter().zip(&middles)).plus(&plane[size]);
        let residuals: Vec<Number> = planes.iter().map(residual).collect();
        let step = step::<K>(&residuals, &mut middles, |values, error| inverse.correction(values, error))?;
        if step.places >= PLACES && round(step.enclosures, best, tables).is_some() {
            best.is_strict = true;
            return Some(true);
        }
        if step.is_last {
            break;
        }
    }
    None
}

/// True if every multiplier is positive, and false if one is negative or that of an axis is not zero. Their
/// negatives are the last row of the inverse.
fn has_positive_multipliers<const K: usize>(
    inverse: &Inverse<K>,
    members: &[ConstraintId],
    planes: &[Row<Number>],
) -> Option<bool> {
    let size = planes.len();
    let verdict = |rise: &dyn Fn(usize) -> Option<Ordering>| {
        let is_wrong = |member: usize| {
            rise(member)
                .is_some_and(|sign| sign.is_gt() || (sign.is_lt() && members[member].axis().is_some()))
        };
        if (0..size).any(is_wrong) {
            Some(false)
        } else {
            (0..size).all(|member| rise(member) == Some(Ordering::Less)).then_some(true)
        }
    };
    if let Some(verdict) = verdict(&|member| inverse.sign(member, size - 1)) {
        return Some(verdict);
    }
    let mut middles = alloc::vec![Number::ZERO; size];
    for _ in 0..MULTIPLIER_STEP_LIMIT {
        let residual =
            |column: usize| sum_of_products(planes.iter().map(|plane| &plane[column]).zip(&middles));
        let mut residuals: Vec<Number> = (0..size).map(residual).collect();
        residuals[size - 1] = residuals[size - 1].minus(&Number::from_float(1.0));
        let step = step::<K>(&residuals, &mut middles, |values, error| {
            inverse.transposed_correction(values, error)
        })?;
        if let Some(verdict) = verdict(&|member| step.enclosures[member].certain_sign()) {
            return Some(verdict);
        }
    }
    None
}

/// The normal and then the constant, in the unknowns of the rows' floats. It is scaled to a weight near 1, or
/// if it has none, to slopes near 1.
fn plane_of(id: ConstraintId, tables: &Tables<'_>) -> Option<Row<Number>> {
    let rows = tables[0].source;
    let mut row = match id.location(tables) {
        Some((table, row)) => tables[table].source.row_as::<Number>(row, rows)?,
        None => (id.axis().is_some() && rows.scaled_powers().is_none())
            .then(|| symbolic_row(id, rows.unknowns))?,
    };
    signed(id, &mut row);
    let mut plane = Row::with_capacity(row.len());
    push_plane(id, &row, |entry| plane.push(entry));
    let [slopes @ .., lift, _] = &plane[..] else { return None };
    let size = if lift.is_zero() {
        slopes.iter().map(Number::log_size).fold(f64::MIN, f64::max)
    } else {
        lift.log_size()
    };
    let exponent = -(size as i32 as i64);
    plane.iter_mut().for_each(|entry| *entry = entry.scaled(exponent));
    Some(plane)
}

/// The normal, as near as [`Inverse`] asks.
fn in_floats<const K: usize>(plane: &[Number]) -> Option<Plane<f64, K>> {
    let mut normal = [0.0; K];
    for (float, entry) in normal.iter_mut().zip(&plane[..plane.len() - 1]) {
        let (value, error) = flushed(entry)?;
        (error <= power_of_two(-51) * value.abs() + 2.0 * LEAST_ENTRY).then_some(())?;
        *float = value;
    }
    Some(Plane { normal, constant: 0.0 })
}

/// A float that is zero or at least [`LEAST_ENTRY`] in size, and a bound on its error.
fn flushed(number: &Number) -> Option<(f64, f64)> {
    let (value, error) = number.approximate()?;
    let is_tiny = value.abs() < LEAST_ENTRY && !number.is_zero();
    Some(if is_tiny { (0.0, 2.0 * error.max(LEAST_ENTRY)) } else { (value, error) })
}

struct Step {
    /// A ball around each number that is sought.
    enclosures: Vec<Number>,
    /// How many binary places of the largest are known.
    places: f64,
    /// Whether the residuals are as small as balls can show.
    is_last: bool,
}

/// Moves some exact numbers by the `correction` for their residuals, which are scaled to a size near 1 for
/// it.
fn step<const K: usize>(
    residuals: &[Number],
    middles: &mut [Number],
    correction: impl Fn(&[f64; K], f64) -> ([f64; K], [f64; K]),
) -> Option<Step> {
    Work::Refinement.count();
    let exponent = residuals.iter().map(Number::log_size).fold(f64::MIN, f64::max) as i32 as i64;
    let mut values = [0.0; K];
    let mut error = 0.0_f64;
    for (value, residual) in values.iter_mut().zip(residuals) {
        let (scaled, its_error) = flushed(&residual.scaled(-exponent))?;
        *value = scaled;
        error = error.max(its_error);
    }
    let (moves, radii) = correction(&values, error);
    let mut enclosures = Vec::with_capacity(middles.len());
    let mut largest = f64::MIN;
    let mut widest = f64::MIN;
    for (column, middle) in middles.iter_mut().enumerate() {
        let moved = middle.plus(&Number::from_float(moves[column]).scaled(exponent));
        let doubt = Number::around_zero(radii[column]).scaled(exponent);
        *middle = moved.middle();
        largest = largest.max(moved.log_size());
        widest = widest.max(doubt.log_size());
        enclosures.push(moved.plus(&doubt));
    }
    let is_last = values.iter().all(|value| value.abs() <= 4.0 * error);
    Some(Step { enclosures, places: largest - widest, is_last })
}

/// Fills in a solution from its vertex in the unknowns of the rows' floats, unless a rounding is in doubt.
fn round(coordinates: Vec<Number>, best: &mut Solution, tables: &Tables<'_>) -> Option<()> {
    let mut scaled =
        Point { coordinates: coordinates.into(), denominator: Number::from_float(1.0), is_direction: false };
    let rows = tables[0].source;
    let mut vertex = scaled.clone();
    if let Some(powers) = rows.scaled_powers() {
        rows.variable.restore_point(powers, &mut vertex.coordinates, Number::from_float);
    }
    let zeros = prove_zeros(&mut vertex, best.basis.members(), tables)?;
    if rows.variable.origin == 0.0 {
        set_bits(zeros).for_each(|column| scaled.coordinates[column] = Number::ZERO);
    }
    best.rounded = vertex.rounded(true)?;
    best.scaled = if rows.scaled_powers().is_some() { Some(scaled.rounded(true)?) } else { None };
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tiny_entry_becomes_an_error_and_any_other_is_kept() {
        let flushed = |float: f64| flushed(&Number::from_float(float)).unwrap();
        let tiny = flushed(0.75 * LEAST_ENTRY);
        assert!(tiny.0 == 0.0 && tiny.1 >= LEAST_ENTRY && tiny.1 <= 2.0 * LEAST_ENTRY);
        assert_eq!([flushed(LEAST_ENTRY).0, flushed(3.0).0, flushed(0.0).1], [LEAST_ENTRY, 3.0, 0.0]);
    }

    #[test]
    fn only_a_narrow_ball_gives_a_float() {
        for size in [1.0, 1e-9] {
            let float = |share: f64| {
                let ball = Number::from_float(size).plus(&Number::around_zero(share * size));
                in_floats::<1>(&[ball, Number::ZERO]).map(|plane| plane.normal[0])
            };
            assert_eq!([float(1e-20), float(1e-14)], [Some(size), None]);
        }
    }
}
