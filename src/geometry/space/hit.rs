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
use crate::geometry::exact::{AnyPoint, Construction, ExactPoint3, Formal, Position, check_all, on_points};
use crate::kernel::PointKind;
use crate::kernel::open::{certain, own_sign};
use crate::number::Numbers;

/// What a triangle or a plane has in common with a segment or a ray.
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

impl Intersection3 {
    /// The segment with these ends, which may be equal.
    pub(super) fn between(first: ExactPoint3, last: ExactPoint3) -> Self {
        match first.cmp(&last) {
            Ordering::Less => Self::Overlap(first, last),
            Ordering::Equal => Self::Point(first),
            Ordering::Greater => Self::Overlap(last, first),
        }
    }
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
/// [`Error::PointTooLarge`].
#[inline]
pub fn intersect_segment_triangle<K: PointKind>(
    segment: [impl AnyPoint<K, 3>; 2],
    triangle: [impl AnyPoint<K, 3>; 3],
) -> Result<Intersection3, Error> {
    let ([start, end], [a, b, c]) = (segment, triangle);
    on_points!([start: S, end: E, a: A, b: B, c: C], intersect::<_, false>)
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
/// [`Error::PointTooLarge`].
#[inline]
pub fn intersect_ray_triangle<K: PointKind>(
    origin: impl AnyPoint<K, 3>,
    direction: impl AnyPoint<K, 3>,
    triangle: [impl AnyPoint<K, 3>; 3],
) -> Result<Intersection3, Error> {
    let [a, b, c] = triangle;
    on_points!([origin: S, direction: E, a: A, b: B, c: C], intersect::<_, true>)
}

#[inline]
fn intersect<P: Position<3>, const IS_RAY: bool>(points: &[P; 5]) -> Result<Intersection3, Error> {
    let [origin, second, a, b, c] = points;
    let first = edge_sign::<P, IS_RAY>(origin, second, a, b);
    let middle = edge_sign::<P, IS_RAY>(origin, second, b, c);
    let last = edge_sign::<P, IS_RAY>(origin, second, c, a);
    let (Some(first), Some(middle), Some(last)) = (first, middle, last) else {
        return check_all(points).map(|()| Intersection3::Disjoint);
    };
    if are_mixed([first, middle, last]) {
        return Ok(Intersection3::Disjoint);
    }
    along_the_line::<P, IS_RAY>(points, first.then(middle).then(last))
}

/// The side on which the line passes an edge. None if a number is not finite.
#[cfg_attr(not(debug_assertions), inline(always))]
fn edge_sign<P: Position<3>, const IS_RAY: bool>(
    origin: &P,
    second: &P,
    start: &P,
    end: &P,
) -> Option<Ordering> {
    let [origin, second, start, end] = [Formal(origin), Formal(second), Formal(start), Formal(end)];
    let verdict = own_sign!(origin, second, start, end => {
        let direction = if IS_RAY { second } else { offset(&second, &origin) };
        dot(&direction, &cross(&offset(&start, &origin), &offset(&end, &origin)))
    });
    verdict.ok().map(|(sign, _)| sign.into())
}

/// The intersection, where the line does not pass the triangle by. `heading` is the sign of its direction
/// along the triangle's normal.
#[inline(never)]
fn along_the_line<P: Position<3>, const IS_RAY: bool>(
    points: &[P; 5],
    heading: Ordering,
) -> Result<Intersection3, Error> {
    if heading.is_eq() {
        let mut coordinates = Numbers::default();
        points.iter().try_for_each(|point| point.push_to(&mut coordinates))?;
        let Some([first, last]) = clip(coordinates.view(), IS_RAY) else {
            return Ok(Intersection3::Disjoint);
        };
        if P::IS_OPERAND {
            first.0.check_size().and(last.0.check_size())?;
        }
        return Ok(Intersection3::between(first, last));
    }
    let [origin, second, a, b, c] = points;
    let height = |point: &P| {
        let [point, a, b, c] = [Formal(point), Formal(a), Formal(b), Formal(c)];
        certain(own_sign!(point, a, b, c => dot(&normal(&a, &b, &c), &offset(&point, &a))))
    };
    let start = height(origin);
    let end = if IS_RAY { heading } else { height(second) };
    Ok(if start == end {
        Intersection3::Disjoint
    } else if start.is_eq() {
        Intersection3::Point(ExactPoint3(origin.to_constructed()))
    } else if end.is_eq() {
        Intersection3::Point(ExactPoint3(second.to_constructed()))
    } else {
        let construction = if IS_RAY { Construction::RayHit } else { Construction::SegmentHit };
        Intersection3::Point(ExactPoint3(P::construct(construction, points)?))
    })
}
