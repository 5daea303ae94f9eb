//! Proving in floats that a basis of two or three members is optimal for them, and rounding its vertex.

use super::float_tableau::{FloatTableau, Plane, matrix_of};
use super::members::float_plane;
use crate::arithmetic::{Moderate, Parts, array_of, corrected_quotient, dot, is_moderate};
use crate::scan::Remainder;
use crate::solver::constraint_id::{ConstraintId, Tables};

/// Sharper cofactors help only where the terms of the determinant are this many times as large as it is.
const CANCELLATION: f64 = 1024.0;

/// Each coordinate rounded to nearest, and what that lacks.
type Rounded<const K: usize> = ([f64; K], [Remainder; K]);

/// The vertex rounded to nearest, if floats prove that, and that every member has a positive multiplier.
#[inline(always)]
pub(crate) fn narrow_vertex<const K: usize>(
    members: &[ConstraintId; K],
    tables: &Tables<'_>,
) -> Option<Rounded<K>> {
    let mut planes = [Plane { normal: [0.0; K], constant: 0.0 }; K];
    for (plane, &member) in planes.iter_mut().zip(members) {
        *plane = float_plane(member, tables)?;
    }
    let normals = matrix_of(|member, column| Moderate::moderate(planes[member].normal[column]));
    let tableau =
        FloatTableau::by_cofactors(&normals, &array_of(|member| Moderate::moderate(planes[member].constant)));
    let orientation = 1.0_f64.copysign(tableau.determinant.value());
    let holds =
        |all: bool, edge: &[Moderate; K]| all & (-edge[K - 1].value() * orientation > edge[K - 1].bound());
    if !tableau.edges.iter().fold(true, holds) {
        return None;
    }
    by_refinement(&planes, &tableau).or_else(|| by_sharper_cofactors(&planes, tableau.determinant))
}

/// The same as [`by_refinement`] with edges whose errors are relative to their values, and not to their
/// terms.
///
/// A fit far from the origin needs this: its cofactors are small differences of large numbers. Each is summed
/// at twice the precision, and then counts as one rounding. Those of two lines are single coefficients.
///
/// The caller has proven that the multipliers share a sign. The determinant is minus the sum of those of the
/// rows, so once it is proven not to be zero, it has the sign that the caller supposed.
#[cold]
fn by_sharper_cofactors<const K: usize>(
    planes: &[Plane<f64, K>; K],
    determinant: Moderate,
) -> Option<Rounded<K>> {
    // The plain determinant has met every slope, so its magnitude is NaN unless all are moderate.
    (K == 3 && determinant.magnitude() > CANCELLATION * determinant.value().abs()).then_some(())?;
    let edges: [[Moderate; K]; K] = matrix_of(|row, column| {
        let entry = |down: usize, across: usize| planes[(row + down) % K].normal[(column + across) % K];
        let mut minor = Parts::new(0.0, 0.0);
        minor.add_product(entry(1, 1), entry(2, 2));
        minor.add_product(-entry(1, 2), entry(2, 1));
        minor.estimate()
    });
    // Along the column of t, whose entries are −1 or 0, the terms are the multipliers and do not cancel.
    let determinant =
        dot(&planes.map(|plane| Moderate::moderate(plane.normal[K - 1])), &edges.map(|edge| edge[K - 1]));
    let point = FloatTableau::solve(&edges, &planes.map(|plane| Moderate::moderate(plane.constant)));
    by_refinement(planes, &FloatTableau { edges, determinant, point })
}

/// The vertex rounded to nearest, if one step of refinement proves it. That proves the determinant's sign
/// too.
///
/// Take the float solution p. The members' values at p, summed at twice the precision, give the exact
/// vertex as p + N/D by Cramer's rule, which is what [`corrected_quotient`] rounds.
///
/// Range: p and the coefficients are moderate, so the sums are error-free multiples of 2⁻⁴⁸⁴, and N has
/// a magnitude of zero or above 2⁻⁹⁶⁹.
#[inline(always)]
fn by_refinement<const K: usize>(
    planes: &[Plane<f64, K>; K],
    tableau: &FloatTableau<Moderate, K>,
) -> Option<Rounded<K>> {
    let determinant = tableau.determinant;
    let inverse = 1.0 / determinant.value();
    let start: [f64; K] = array_of(|column| tableau.point[column].value() * inverse);
    // A slope that is not moderate makes a magnitude NaN, and with it a radius.
    let mut proven = true;
    let mut values = [determinant; K];
    for (member, plane) in planes.iter().enumerate() {
        proven &= is_moderate(start[member]) & is_moderate(plane.constant);
        values[member] = plane.value_at(&start).estimate();
    }
    let mut rounded = start;
    let mut remainders = [Remainder::default(); K];
    for (column, numerator) in FloatTableau::solve(&tableau.edges, &values).into_iter().enumerate() {
        let parts = corrected_quotient(start[column], numerator.bounded(), determinant.bounded())?;
        rounded[column] = parts.high;
        remainders[column] = parts.into();
    }
    proven.then_some((rounded, remainders))
}
