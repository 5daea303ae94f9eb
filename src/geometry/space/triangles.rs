//! Whether two triangles meet.

use core::cmp::Ordering;

use super::{across, are_mixed};
use crate::error::Error;
use crate::geometry::order::compare;
use crate::kernel::formula::{Orient2d, Orient3d};
use crate::kernel::ladder::{check_points, decide};
use crate::kernel::{IntoPoint, PointKind};
use crate::number::Scalar;

type Triangle<'a, T> = [&'a [T; 3]; 3];

/// Whether two closed triangles have a point in common. Either may be a segment or a point.
///
/// Touching counts, so neighbours in a mesh always intersect.
///
/// ```
/// use exact_minmax::triangles_intersect;
///
/// let floor = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
/// let standing_on = |x, y| [[x, y, 0.0], [0.0, 0.0, 1.0], [1.0, 1.0, 1.0]];
/// assert!(triangles_intersect(floor, standing_on(0.25, 0.75))?);
/// // The floats nearest 0.2 and 0.8 add up to a little more than 1.
/// assert!(!triangles_intersect(floor, standing_on(0.2, 0.8))?);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], in which the corners are numbered from 0 to 5.
#[inline]
pub fn triangles_intersect<K: PointKind>(
    first: [impl IntoPoint<K, 3>; 3],
    second: [impl IntoPoint<K, 3>; 3],
) -> Result<bool, Error> {
    let [a, b, c] = first.map(IntoPoint::into_coordinates);
    let [d, e, f] = second.map(IntoPoint::into_coordinates);
    intersect(&[a, b, c, d, e, f])
}

fn intersect<T: Scalar>(corners: &[[T; 3]; 6]) -> Result<bool, Error> {
    let [a, b, c, d, e, f] = corners;
    // The first three signs read every corner, so one that is not finite is always noticed.
    meet([a, b, c], [d, e, f]).or_else(|_| check_points(T::view(corners.as_flattened()), 3).map(|()| false))
}

/// Positive if the point is on the side from which the others turn counter-clockwise.
#[cfg_attr(not(debug_assertions), inline(always))]
fn side<T: Scalar>([a, b, c]: Triangle<'_, T>, point: &[T; 3]) -> Result<Ordering, Error> {
    // Offsets are from the last point, so the signs against one triangle share its normal.
    decide::<Orient3d, T, 3, 4>(&[point.clone(), b.clone(), c.clone(), a.clone()]).map(|(sign, _)| sign)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sides<T: Scalar>(plane: Triangle<'_, T>, [a, b, c]: Triangle<'_, T>) -> Result<[Ordering; 3], Error> {
    Ok([side(plane, a)?, side(plane, b)?, side(plane, c)?])
}

#[inline]
fn are_one_side([a, b, c]: [Ordering; 3]) -> bool {
    (a as i8 + b as i8 + c as i8).abs() == 3
}

#[inline]
fn meet<T: Scalar>(first: Triangle<'_, T>, second: Triangle<'_, T>) -> Result<bool, Error> {
    let first_sides = sides(second, first)?;
    if are_one_side(first_sides) {
        return Ok(false);
    }
    let second_sides = sides(first, second)?;
    if are_one_side(second_sides) {
        return Ok(false);
    }
    if first_sides.contains(&Ordering::Equal) | second_sides.contains(&Ordering::Equal) {
        return touch([(first, first_sides), (second, second_sides)]);
    }
    // Each triangle cuts an interval out of the line that the planes share, and two signs compare their ends
    // (Guigue and Devillers, "Fast and robust triangle-triangle overlap test", 2003).
    let (p, [q, r]) = lone_corner_first(first, first_sides, second_sides);
    let (s, [t, u]) = lone_corner_first(second, second_sides, first_sides);
    Ok(side([p, q, s], t)?.is_le() & side([p, r, u], s)?.is_le())
}

/// The corner that is alone on its side of the other plane, and the other two. They are in the order that
/// puts the other triangle's lone corner on the positive side of this one.
#[inline]
fn lone_corner_first<'a, T>(
    triangle: Triangle<'a, T>,
    [a, b, c]: [Ordering; 3],
    other_sides: [Ordering; 3],
) -> (&'a [T; 3], [&'a [T; 3]; 2]) {
    let lone = usize::from(a == c) + 2 * usize::from(a == b);
    // The other two signs cancel in the product.
    let is_reversed = other_sides.iter().map(|&side| side as i8).product::<i8>() < 0;
    let next = lone + 1 + usize::from(is_reversed);
    let last = lone + 2 - usize::from(is_reversed);
    (triangle[lone], [triangle[next % 3], triangle[last % 3]])
}

/// The case of a corner in the other triangle's plane. Each triangle comes with its corners' sides of that
/// plane.
///
/// If two triangles meet at all, an edge of one meets the other.
#[inline(never)]
fn touch<T: Scalar>(triangles: [(Triangle<'_, T>, [Ordering; 3]); 2]) -> Result<bool, Error> {
    let [(first, first_sides), (second, second_sides)] = triangles;
    let are_equal =
        |left: &[T; 3], right: &[T; 3]| (0..3).all(|axis| compare(&left[axis], &right[axis]).is_eq());
    if first.iter().any(|left| second.iter().any(|right| are_equal(left, right))) {
        return Ok(true);
    }
    // Two triangles without area have no planes, and so need not share one.
    if [first_sides, second_sides] == [[Ordering::Equal; 3]; 2] && (has_area(first)? || has_area(second)?) {
        return meet_in_their_plane(first, second);
    }
    for ((edges, sides), other) in triangles.into_iter().zip([second, first]) {
        for (start, end) in [(0, 1), (1, 2), (2, 0)] {
            let reaches_the_plane = sides[start] != sides[end] || sides[start].is_eq();
            if reaches_the_plane && edge_meets(edges[start], edges[end], other)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Whether an edge that reaches a triangle's plane meets the triangle. See [`hit`](super::hit) for the signs.
fn edge_meets<T: Scalar>(start: &[T; 3], end: &[T; 3], triangle: Triangle<'_, T>) -> Result<bool, Error> {
    let mut signs = [Ordering::Equal; 3];
    for (corner, sign) in signs.iter_mut().enumerate() {
        *sign = side([start, end, triangle[corner]], triangle[(corner + 1) % 3])?;
    }
    if signs == [Ordering::Equal; 3] {
        meet_in_their_plane([start, end, end], triangle)
    } else {
        Ok(!are_mixed(signs))
    }
}

/// The turn of three points, seen along an axis.
#[inline(never)]
fn turn<T: Scalar>(points: Triangle<'_, T>, axis: usize) -> Result<Ordering, Error> {
    let seen = points.map(|point| across(axis).map(|other| point[other].clone()));
    decide::<Orient2d, T, 2, 3>(&seen).map(|(sign, _)| sign)
}

fn has_area<T: Scalar>(triangle: Triangle<'_, T>) -> Result<bool, Error> {
    Ok(turn(triangle, 0)?.is_ne() || turn(triangle, 1)?.is_ne() || turn(triangle, 2)?.is_ne())
}

/// Whether two triangles in one plane meet. Either may have no area.
///
/// They do unless they are apart as seen along some axis, since one of those views keeps the plane's points
/// distinct. Convex figures that are apart are parted by the line of an edge, or else lie along one line, and
/// then their boxes are apart.
fn meet_in_their_plane<T: Scalar>(first: Triangle<'_, T>, second: Triangle<'_, T>) -> Result<bool, Error> {
    let pairs = [(first, second), (second, first)];
    let is_before = |(low, high): (Triangle<'_, T>, Triangle<'_, T>), axis: usize| {
        low.iter().all(|low| high.iter().all(|high| compare(&low[axis], &high[axis]).is_lt()))
    };
    if (0..3).any(|axis| pairs.iter().any(|&pair| is_before(pair, axis))) {
        return Ok(false);
    }
    for axis in 0..3 {
        let turns = [turn(first, axis)?, turn(second, axis)?];
        for ((edges, points), inwards) in pairs.into_iter().zip(turns) {
            for (start, end) in [(0, 1), (1, 2), (2, 0)] {
                let side = |point| turn([edges[start], edges[end], points[point]], axis);
                let outer = side(0)?;
                if outer.is_ne() && outer != inwards && side(1)? == outer && side(2)? == outer {
                    return Ok(false);
                }
            }
        }
        if turns != [Ordering::Equal; 2] {
            break;
        }
    }
    Ok(true)
}
