//! Rounding a vertex correctly without big numbers.

use super::Basis;
use super::frame::Frame;
use crate::arithmetic::{Estimate, Sum, array_of, dot, is_moderate};

/// The vertex (its direction, with a floor) rounded to nearest, if one step of refinement proves it.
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
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::solver) fn by_refinement<const K: usize>(
    basis: &Basis<K>,
    frame: &Frame<Estimate, K>,
    floor: Option<usize>,
) -> Option<[f64; K]> {
    let determinant = frame.determinant;
    let inverse = 1.0 / determinant.value;
    let start: [f64; K] = array_of(|column| frame.leading(floor)[column].value * inverse);
    // A coefficient that is not moderate makes a magnitude NaN, and with it a radius.
    let mut proven = 2.0 * determinant.error() < determinant.value.abs();
    let values = array_of(
        #[inline(always)]
        |index| {
            let plane = basis.members[index].plane(|float| float);
            proven &= basis.members[index].exact & is_moderate(start[index]) & is_moderate(plane.constant);
            let mut sum = Sum::new(floor.map_or(plane.constant, |floor| -f64::from(floor == index)), 0.0);
            for (&coefficient, &coordinate) in plane.normal.iter().zip(&start) {
                sum.add_product(coefficient, coordinate);
            }
            sum.estimate()
        },
    );
    let numerators = Frame::solve(&frame.edges, &values);
    let rounded = array_of(
        #[inline(always)]
        |column| {
            let numerator = numerators[column];
            let step = numerator.value * inverse;
            let radius = 4.0 * (numerator.error() + step.abs() * determinant.error()) * inverse.abs();
            proven &= (radius >= f64::MIN_POSITIVE) | (numerator.magnitude == 0.0);
            let low = start[column] + (step - radius);
            proven &= low == start[column] + (step + radius);
            // Adding zero turns −0.0 into 0.0.
            low + 0.0
        },
    );
    proven.then_some(rounded)
}

/// The frame again, with edges whose errors are relative to their values and not to their terms.
///
/// A fit far from the origin needs this: its cofactors are small differences of large numbers. Those of
/// two lines are single coefficients, with nothing to gain.
#[inline(never)]
pub(in crate::solver) fn sharpened<const K: usize>(
    basis: &Basis<K>,
    frame: &Frame<Estimate, K>,
) -> Option<Frame<Estimate, K>> {
    // The plain determinant has met every coefficient, so its magnitude tells whether all are moderate.
    if K != 3 || frame.determinant.magnitude.is_nan() {
        return None;
    }
    let planes = basis.members.each_ref().map(|member| member.plane(Estimate::new));
    let edges: [[Estimate; K]; K] = array_of(|row| {
        array_of(|column| {
            let entry =
                |down: usize, across: usize| planes[(row + down) % K].normal[(column + across) % K].value;
            let mut minor = Sum::new(0.0, 0.0);
            minor.add_product(entry(1, 1), entry(2, 2));
            minor.add_product(-entry(1, 2), entry(2, 1));
            minor.estimate()
        })
    });
    // Along the column of t, whose entries are −1 or 0, the terms are the multipliers and do not cancel.
    let determinant = dot(&planes.map(|plane| plane.normal[K - 1]), &edges.map(|edge| edge[K - 1]));
    Some(Frame { determinant, point: Frame::solve(&edges, &planes.map(|plane| plane.constant)), edges })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::basis::{Member, Name};

    #[test]
    fn only_moderate_coefficients_are_sharpened() {
        for (slope, moderate) in [(1e-50, true), (1e-160, false)] {
            let rows = [[slope, 0.0, 1.0], [-slope, slope, 2.0], [-slope, -slope, 3.0]];
            let members = array_of(|row| Member { name: Name::Row(row), floats: rows[row], exact: true });
            let frame = Frame::new(members.map(|member: Member<3>| member.plane(Estimate::new)));
            assert_eq!(sharpened(&Basis { members, negative: [false; 3] }, &frame).is_some(), moderate);
        }
    }
}
