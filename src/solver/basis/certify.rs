//! Proving in floats that a basis is optimal for its members, and rounding its vertex.

use super::frame::{Frame, Plane, matrix_of};
use super::inverse;
use super::members::{Basis, float_plane};
use crate::arithmetic::{Estimate, Sum, array_of, dot, is_moderate};
use crate::scan::WIDE;
use crate::solver::name::{Name, Tables};

/// The vertex, or its direction, rounded to nearest, if floats prove that, and that the basis is optimal for its
/// members. That takes a basis in which the tie rule has little or nothing to decide.
#[inline(always)]
pub(crate) fn certified_vertex<const K: usize>(basis: &Basis, tables: &Tables<'_>) -> Option<[f64; K]> {
    let mut planes = [Plane { normal: [0.0; K], constant: 0.0 }; K];
    if K == WIDE {
        return wide_vertex(basis, tables, &mut planes[..basis.members().len()]);
    }
    for (position, plane) in planes.iter_mut().enumerate() {
        *plane = float_plane(basis.member(position), tables)?;
    }
    let normals = matrix_of(|member, column| Estimate::new(planes[member].normal[column]));
    let frame = Frame::by_cofactors(&normals, &array_of(|member| Estimate::new(planes[member].constant)));
    let orientation = 1.0_f64.copysign(frame.determinant.value);
    let holds =
        |all: bool, edge: &[Estimate; K]| all & (-edge[K - 1].value * orientation > edge[K - 1].error());
    if !frame.edges.iter().fold(true, holds) {
        return None;
    }
    by_refinement(&planes, &frame).or_else(|| by_sharper_cofactors(&planes, frame.determinant))
}

/// Exact arithmetic is dear for a wide basis, so the two usual ways to have zero multipliers are certified too.
///
/// With the floor as a member, no other edge changes the height. Nor does it change the leading unknowns that
/// axes hold, so the first that is free decides. And the edge of an axis changes nothing else if every other
/// member ignores its unknown.
fn wide_vertex<const K: usize>(
    basis: &Basis,
    tables: &Tables<'_>,
    planes: &mut [Plane<f64, K>],
) -> Option<[f64; K]> {
    let (unknowns, floor, mut from_input) = (planes.len() - 1, basis.floor(), 0);
    for (position, (plane, &name)) in planes.iter_mut().zip(basis.members()).enumerate() {
        match name.axis() {
            Some(axis) => plane.normal[axis] = 1.0,
            None if floor == Some(position) => (plane.normal[unknowns], plane.constant) = (-1.0, -1.0),
            None => {
                (*plane, from_input) = (float_plane(name, tables)?, from_input | 1 << position);
                plane.constant *= f64::from(floor.is_none());
            }
        }
    }
    let is_held = |axis: &usize| basis.members().contains(&Name::of_axis(*axis));
    let first_free = floor.map_or(Some(0), |_| (0..unknowns).find(|axis| !is_held(axis)))?;
    let is_ignored = |axis: usize| planes.iter().filter(|plane| plane.normal[axis] != 0.0).count() == 1;
    (first_free..unknowns).filter(is_held).all(is_ignored).then_some(())?;
    inverse::vertex(planes, from_input, if floor.is_some() { first_free } else { unknowns })
}

/// The same as [`by_refinement`] with edges whose errors are relative to their values, and not to their terms.
///
/// A fit far from the origin needs this: its cofactors are small differences of large numbers. Each is summed
/// at twice the precision, and then counts as one rounding. Those of two lines are single coefficients.
///
/// The caller has proven that the multipliers share a sign. The determinant is minus the sum of those of the
/// rows, so once it is proven not to be zero, it has the sign that the caller supposed.
#[cold]
fn by_sharper_cofactors<const K: usize>(
    planes: &[Plane<f64, K>; K],
    determinant: Estimate,
) -> Option<[f64; K]> {
    // The plain determinant has met every slope, so its magnitude is NaN unless all are moderate.
    (K == 3 && determinant.magnitude > 1024.0 * determinant.value.abs()).then_some(())?;
    let edges: [[Estimate; K]; K] = matrix_of(|row, column| {
        let entry = |down: usize, across: usize| planes[(row + down) % K].normal[(column + across) % K];
        let mut minor = Sum::new(0.0, 0.0);
        minor.add_product(entry(1, 1), entry(2, 2));
        minor.add_product(-entry(1, 2), entry(2, 1));
        minor.estimate()
    });
    // Along the column of t, whose entries are −1 or 0, the terms are the multipliers and do not cancel.
    let determinant =
        dot(&planes.map(|plane| Estimate::new(plane.normal[K - 1])), &edges.map(|edge| edge[K - 1]));
    let point = Frame::solve(&edges, &planes.map(|plane| Estimate::new(plane.constant)));
    by_refinement(planes, &Frame { edges, determinant, point })
}

/// The vertex rounded to nearest, if one step of refinement proves it. That proves the determinant's sign too.
///
/// Take the float solution p. The members' values at p, summed at twice the precision, give the exact
/// vertex as p + N/D by Cramer's rule. With estimates n and d that err by at most eₙ and e_d ≤ |d|/2,
/// the step s = n/d errs by at most 2·(eₙ + |s|·e_d)/|d|. The radius is twice that, which covers the few
/// roundings in s, the radius and s ± radius, as e_d ≥ 2⁻⁴⁷·|d|. Rounding is monotonic, so if both ends
/// of the interval round to one float, the vertex does too.
///
/// Range: p and the coefficients are moderate, so the sums are error-free multiples of 2⁻⁴⁸⁴, and n has
/// a magnitude of zero or above 2⁻⁹⁶⁹. Only the divisions and |s|·e_d can underflow. The last is then far
/// below eₙ, and a radius of 2⁻¹⁰²² or more has room for the others. An overflow makes the ends differ.
#[inline(always)]
fn by_refinement<const K: usize>(
    planes: &[Plane<f64, K>; K],
    frame: &Frame<Estimate, K>,
) -> Option<[f64; K]> {
    let determinant = frame.determinant;
    let inverse = 1.0 / determinant.value;
    let start: [f64; K] = array_of(|column| frame.point[column].value * inverse);
    // A slope that is not moderate makes a magnitude NaN, and with it a radius.
    let mut proven = 2.0 * determinant.error() < determinant.value.abs();
    let mut values = [determinant; K];
    for (member, plane) in planes.iter().enumerate() {
        proven &= is_moderate(start[member]) & is_moderate(plane.constant);
        let mut sum = Sum::new(plane.constant, 0.0);
        (0..K).for_each(|column| sum.add_product(plane.normal[column], start[column]));
        values[member] = sum.estimate();
    }
    let mut rounded = start;
    for (column, numerator) in Frame::solve(&frame.edges, &values).into_iter().enumerate() {
        let step = numerator.value * inverse;
        let radius = 4.0 * (numerator.error() + step.abs() * determinant.error()) * inverse.abs();
        proven &= (radius >= f64::MIN_POSITIVE) | (numerator.magnitude == 0.0);
        let low = start[column] + (step - radius);
        proven &= low == start[column] + (step + radius);
        // Adding zero turns −0.0 into 0.0.
        rounded[column] = low + 0.0;
    }
    proven.then_some(rounded)
}
