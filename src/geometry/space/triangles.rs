//! Whether two triangles meet.

use core::cmp::Ordering;

use super::{across, are_mixed};
use crate::error::Error;
use crate::geometry::exact::{AnyPoint, Spatial, check_all, on_points};
use crate::kernel::PointKind;

type Triangle<'a, P> = [&'a P; 3];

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
    first: [impl AnyPoint<K, 3>; 3],
    second: [impl AnyPoint<K, 3>; 3],
) -> Result<bool, Error> {
    let ([a, b, c], [d, e, f]) = (first, second);
    on_points!([a: A, b: B, c: C, d: E, e: F, f: G], intersect)
}

fn intersect<P: Spatial>(corners: &[P; 6]) -> Result<bool, Error> {
    let [a, b, c, d, e, f] = corners;
    // The first three signs read every corner, so one that is not finite is always noticed.
    meet([a, b, c], [d, e, f]).or_else(|_| check_all(corners).map(|()| false))
}

/// Positive if the point is on the side from which the others turn counter-clockwise.
#[cfg_attr(not(debug_assertions), inline(always))]
fn side<P: Spatial>([a, b, c]: Triangle<'_, P>, point: &P) -> Result<Ordering, Error> {
    // Offsets are from the last point, so the signs against one triangle share its normal.
    P::orient3d([point, b, c, a])
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sides<P: Spatial>(plane: Triangle<'_, P>, [a, b, c]: Triangle<'_, P>) -> Result<[Ordering; 3], Error> {
    Ok([side(plane, a)?, side(plane, b)?, side(plane, c)?])
}

#[inline]
fn are_one_side([a, b, c]: [Ordering; 3]) -> bool {
    (a as i8 + b as i8 + c as i8).abs() == 3
}

#[inline]
fn meet<P: Spatial>(first: Triangle<'_, P>, second: Triangle<'_, P>) -> Result<bool, Error> {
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
fn lone_corner_first<'a, P>(
    triangle: Triangle<'a, P>,
    [a, b, c]: [Ordering; 3],
    other_sides: [Ordering; 3],
) -> (&'a P, [&'a P; 2]) {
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
fn touch<P: Spatial>(triangles: [(Triangle<'_, P>, [Ordering; 3]); 2]) -> Result<bool, Error> {
    let [(first, first_sides), (second, second_sides)] = triangles;
    if first.iter().any(|left| second.iter().any(|right| left.compare(right).is_eq())) {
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
fn edge_meets<P: Spatial>(start: &P, end: &P, triangle: Triangle<'_, P>) -> Result<bool, Error> {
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
fn turn<P: Spatial>(points: Triangle<'_, P>, axis: usize) -> Result<Ordering, Error> {
    P::turn(points, across(axis))
}

fn has_area<P: Spatial>(triangle: Triangle<'_, P>) -> Result<bool, Error> {
    Ok(turn(triangle, 0)?.is_ne() || turn(triangle, 1)?.is_ne() || turn(triangle, 2)?.is_ne())
}

/// Whether two triangles in one plane meet. Either may have no area.
///
/// They do unless they are apart as seen along some axis, since one of those views keeps the plane's points
/// distinct. Convex figures that are apart are parted by the line of an edge, or else lie along one line, and
/// then their boxes are apart.
fn meet_in_their_plane<P: Spatial>(first: Triangle<'_, P>, second: Triangle<'_, P>) -> Result<bool, Error> {
    let pairs = [(first, second), (second, first)];
    let is_before = |(low, high): (Triangle<'_, P>, Triangle<'_, P>), axis: usize| {
        low.iter().all(|low| high.iter().all(|high| low.compare_axis(high, axis).is_lt()))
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
