//! Where a segment or a ray meets a triangle.
//!
//! A line passes each edge of a triangle on one side or the other. If it meets the triangle's plane in one
//! point, the three signs are those of that point's barycentric coordinates, times a common sign. So mixed
//! signs are a miss. An edge's sign depends on the edge alone, and is opposite for the triangle on its other
//! side, which is why no ray slips between the two. If all three are zero, the line and the triangle are in
//! one plane.

use core::cmp::Ordering;

use super::are_mixed;
use super::clip::clip;
use crate::arithmetic::{cross, dot, normal, offset};
use crate::error::Error;
use crate::exact_sign;
use crate::geometry::exact_point::ExactPoint3;
use crate::geometry::recipe::Construction;
use crate::kernel::ladder::check_points;
use crate::kernel::{IntoPoint, PointKind};
use crate::number::Scalar;

/// What a triangle has in common with a segment or a ray.
///
/// ```
/// use exact_minmax::{Intersection3, intersect_segment_triangle};
///
/// let describe = |segment| match intersect_segment_triangle(segment, [[0, 0, 0], [4, 0, 0], [0, 4, 0]]) {
///     Ok(Intersection3::Disjoint) => "nothing".to_string(),
///     Ok(Intersection3::Point(point)) => point.to_string(),
///     Ok(Intersection3::Overlap(first, last)) => format!("{first} to {last}"),
///     Err(error) => error.to_string(),
/// };
/// assert_eq!(describe([[1, 1, 1], [1, 1, 2]]), "nothing");
/// assert_eq!(describe([[0, 1, -1], [1, 1, 2]]), "(1/3, 1, 0)");
/// assert_eq!(describe([[9, 1, 0], [1, 1, 0]]), "(1, 1, 0) to (3, 1, 0)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Intersection3 {
    /// No point.
    Disjoint,
    /// One point, where they cross or touch.
    Point(ExactPoint3),
    /// A segment of positive length, with its lesser end first: by x, then by y, and then by z.
    /// [`ExactPoint3::compare_along`] tells which end a ray reaches first.
    Overlap(ExactPoint3, ExactPoint3),
}

/// What a closed segment and a closed triangle have in common. The segment may be a point, and the triangle a
/// segment or a point.
///
/// The answer does not depend on the order of the ends or of the corners.
///
/// ```
/// use exact_minmax::{Intersection3, intersect_segment_triangle};
///
/// let triangle = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// let found = intersect_segment_triangle([[0.5, 0.5, 0.0], [0.5, 0.5, 2.0]], triangle)?;
/// assert!(matches!(found, Intersection3::Point(point) if point == [0.5, 0.5, 0.0]));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], in which the ends are numbers 0 and 1, and the corners 2 to 4.
#[inline]
pub fn intersect_segment_triangle<K: PointKind>(
    segment: [impl IntoPoint<K, 3>; 2],
    triangle: [impl IntoPoint<K, 3>; 3],
) -> Result<Intersection3, Error> {
    let [start, end] = segment.map(IntoPoint::into_coordinates);
    let [a, b, c] = triangle.map(IntoPoint::into_coordinates);
    intersect::<_, false>(&[start, end, a, b, c])
}

/// What a ray and a closed triangle have in common. The ray is the points `origin` + t·`direction` with t ≥
/// 0, so with no direction it is its origin. The triangle may be a segment or a point.
///
/// A ray through an edge or a corner hits every triangle that has it, at equal points.
///
/// ```
/// use exact_minmax::{Intersection3, intersect_ray_triangle};
///
/// let triangle = [[-5.0, -5.0, 0.0], [5.0, -5.0, 0.0], [5.0, 5.0, 0.0]];
/// let found = intersect_ray_triangle([0.0, 0.0, 10.0], [0.25, 0.25, -0.75], triangle)?;
/// assert!(matches!(found, Intersection3::Point(point) if point.to_string() == "(10/3, 10/3, 0)"));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], in which the origin is number 0, the direction 1, and the corners 2 to 4.
#[inline]
pub fn intersect_ray_triangle<K: PointKind>(
    origin: impl IntoPoint<K, 3>,
    direction: impl IntoPoint<K, 3>,
    triangle: [impl IntoPoint<K, 3>; 3],
) -> Result<Intersection3, Error> {
    let [a, b, c] = triangle.map(IntoPoint::into_coordinates);
    intersect::<_, true>(&[
        IntoPoint::into_coordinates(origin),
        IntoPoint::into_coordinates(direction),
        a,
        b,
        c,
    ])
}

#[inline]
fn intersect<T: Scalar, const IS_RAY: bool>(points: &[[T; 3]; 5]) -> Result<Intersection3, Error> {
    let [origin, second, a, b, c] = points;
    let first = edge_sign::<T, IS_RAY>(origin, second, a, b);
    let middle = edge_sign::<T, IS_RAY>(origin, second, b, c);
    let last = edge_sign::<T, IS_RAY>(origin, second, c, a);
    let (Some(first), Some(middle), Some(last)) = (first, middle, last) else {
        return check_points(T::view(points.as_flattened()), 3).map(|()| Intersection3::Disjoint);
    };
    if are_mixed([first, middle, last]) {
        return Ok(Intersection3::Disjoint);
    }
    along_the_line::<T, IS_RAY>(points, first.then(middle).then(last))
}

/// The side on which the line passes an edge. None if a number is not finite.
#[cfg_attr(not(debug_assertions), inline(always))]
fn edge_sign<T: Scalar, const IS_RAY: bool>(
    origin: &[T; 3],
    second: &[T; 3],
    start: &[T; 3],
    end: &[T; 3],
) -> Option<Ordering> {
    let sign = exact_sign!(origin, second, start, end => {
        let direction = if IS_RAY { second } else { offset(&second, &origin) };
        dot(&direction, &cross(&offset(&start, &origin), &offset(&end, &origin)))
    });
    sign.ok().map(Ordering::from)
}

/// The intersection, where the line does not pass the triangle by. `heading` is the sign of its direction
/// along the triangle's normal.
#[inline(never)]
fn along_the_line<T: Scalar, const IS_RAY: bool>(
    points: &[[T; 3]; 5],
    heading: Ordering,
) -> Result<Intersection3, Error> {
    if heading.is_eq() {
        return Ok(match clip(T::view(points.as_flattened()), IS_RAY) {
            None => Intersection3::Disjoint,
            Some([first, last]) if first == last => Intersection3::Point(first),
            Some([first, last]) if first < last => Intersection3::Overlap(first, last),
            Some([first, last]) => Intersection3::Overlap(last, first),
        });
    }
    let [origin, second, a, b, c] = points;
    let height = |point: &[T; 3]| {
        exact_sign!(point, a, b, c => dot(&normal(&a, &b, &c), &offset(&point, &a))).map(Ordering::from)
    };
    let start = height(origin)?;
    let end = if IS_RAY { heading } else { height(second)? };
    let given = |point| ExactPoint3::constructed(Construction::Given, core::array::from_ref(point));
    Ok(if start == end {
        Intersection3::Disjoint
    } else if start.is_eq() {
        Intersection3::Point(given(origin))
    } else if end.is_eq() {
        Intersection3::Point(given(second))
    } else {
        let construction = if IS_RAY { Construction::RayHit } else { Construction::SegmentHit };
        Intersection3::Point(ExactPoint3::constructed(construction, points))
    })
}
