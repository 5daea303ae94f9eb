//! New points from given ones: where segments or lines meet, and the centre of a circle.

use core::cmp::Ordering;

use crate::arithmetic::{minor, offset};
use crate::error::Error;
use crate::geometry::exact::{AnyPoint, Construction, ExactPoint, Formal, Position, check_all, on_points};
use crate::kernel::PointKind;
use crate::kernel::open::own_sign;

/// What two segments have in common: the result of [`intersect_segments`].
///
/// ```
/// use exact_minmax::{Intersection, intersect_segments};
///
/// let describe = |other| match intersect_segments([[0, 0], [4, 2]], other) {
///     Ok(Intersection::Disjoint) => "nothing".to_string(),
///     Ok(Intersection::Point(point)) => point.to_string(),
///     Ok(Intersection::Overlap(low, high)) => format!("{low} to {high}"),
///     Err(error) => error.to_string(),
/// };
/// assert_eq!(describe([[0, 1], [4, 3]]), "nothing");
/// assert_eq!(describe([[1, 0], [1, 1]]), "(1, 1/2)");
/// assert_eq!(describe([[6, 3], [2, 1]]), "(2, 1) to (4, 2)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Intersection {
    /// No point.
    Disjoint,
    /// One point, where they cross or touch.
    Point(ExactPoint),
    /// A segment of positive length, with its lesser end first.
    Overlap(ExactPoint, ExactPoint),
}

/// What two closed segments have in common. Each is given by its ends, which may be equal.
///
/// The answer does not depend on the order of the segments or of their ends.
///
/// ```
/// use exact_minmax::{Intersection, intersect_segments};
///
/// let found = intersect_segments([[0.0, 0.0], [3.0, 1.0]], [[1.0, -1.0], [1.0, 1.0]])?;
/// assert!(matches!(found, Intersection::Point(point) if point.rounded() == [1.0, 1.0 / 3.0]));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], in which the ends are numbered from 0 to 3, or [`Error::PointTooLarge`].
#[inline]
pub fn intersect_segments<K: PointKind>(
    first: [impl AnyPoint<K, 2>; 2],
    second: [impl AnyPoint<K, 2>; 2],
) -> Result<Intersection, Error> {
    let ([a, b], [c, d]) = (first, second);
    on_points!([a: A, b: B, c: C, d: E], intersect)
}

fn intersect<P: Position<2>>(ends: &[P; 4]) -> Result<Intersection, Error> {
    // On which side of the other segment's line each end is.
    let [Ok(a), Ok(b), Ok(c), Ok(d)] = [side(ends, 0), side(ends, 1), side(ends, 2), side(ends, 3)] else {
        return check_all(ends).map(|()| Intersection::Disjoint);
    };
    let (first, second) = (a as i8 * b as i8, c as i8 * d as i8);
    Ok(if first.max(second) > 0 {
        Intersection::Disjoint
    } else if first + second == -2 {
        Intersection::Point(ExactPoint(P::construct(Construction::Crossing, ends)?))
    } else {
        touching(ends, [a, b, c, d])
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn side<P: Position<2>>(ends: &[P; 4], end: usize) -> Result<Ordering, Error> {
    let other = if end < 2 { 2 } else { 0 };
    P::turn([&ends[end], &ends[other + 1], &ends[other]], [0, 1])
}

/// The intersection when each segment meets the other's line, and some end lies on that line.
#[inline(never)]
fn touching<P: Position<2>>(ends: &[P; 4], sides: [Ordering; 4]) -> Intersection {
    let given = |point: &P| ExactPoint(point.to_constructed());
    if sides != [Ordering::Equal; 4]
        && let Some(end) = sides.iter().position(|side| side.is_eq())
    {
        // The lines have one point in common, and both segments hold it.
        return Intersection::Point(given(&ends[end]));
    }
    // Along one line, the order by x and then y is the order of the places on it.
    let sorted = |left, right| if P::compare(left, right).is_le() { [left, right] } else { [right, left] };
    let (first, second) = (sorted(&ends[0], &ends[1]), sorted(&ends[2], &ends[3]));
    let [_, low] = sorted(first[0], second[0]);
    let [high, _] = sorted(first[1], second[1]);
    match low.compare(high) {
        Ordering::Less => Intersection::Overlap(given(low), given(high)),
        Ordering::Equal => Intersection::Point(given(low)),
        Ordering::Greater => Intersection::Disjoint,
    }
}

/// Where two lines cross. Each is given by two of its points. It is `None` if the lines are parallel or the same,
/// or if the two points of one are equal.
///
/// ```
/// use exact_minmax::intersect_lines;
///
/// let first = intersect_lines([[0, 0], [3, 1]], [[1, 5], [1, 6]])?.expect("they are not parallel");
/// let second = intersect_lines([[0, 1], [3, 2]], [[2, 5], [2, 6]])?.expect("nor are these");
/// let third = intersect_lines([&first, &second], [[0.0, 0.0], [1.0, 0.0]])?;
/// assert_eq!(third.map(|point| point.to_string()).as_deref(), Some("(3/4, 0)"));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], in which the points are numbered from 0 to 3, or [`Error::PointTooLarge`].
#[inline]
pub fn intersect_lines<K: PointKind>(
    first: [impl AnyPoint<K, 2>; 2],
    second: [impl AnyPoint<K, 2>; 2],
) -> Result<Option<ExactPoint>, Error> {
    let ([a, b], [c, d]) = (first, second);
    on_points!([a: A, b: B, c: C, d: E], crossing)
}

fn crossing<P: Position<2>>(points: &[P; 4]) -> Result<Option<ExactPoint>, Error> {
    let [a, b, c, d] = [Formal(&points[0]), Formal(&points[1]), Formal(&points[2]), Formal(&points[3])];
    match own_sign!(a, b, c, d => minor(&offset(&b, &a), &offset(&d, &c), 0, 1)) {
        Err(_) => check_all(points).map(|()| None),
        Ok((sine, _)) if sine.is_zero() => Ok(None),
        Ok(_) => Ok(Some(ExactPoint(P::construct(Construction::Crossing, points)?))),
    }
}

/// The centre of the circle through three points, or `None` if they are collinear or two are equal.
///
/// ```
/// use exact_minmax::circumcenter;
///
/// let center = circumcenter([0, 0], [2, 0], [1, 3])?.expect("the points are not collinear");
/// assert_eq!(center.to_string(), "(1, 4/3)");
/// assert_eq!(circumcenter([0, 0], [1, 1], [2, 2])?, None);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], or [`Error::PointTooLarge`].
pub fn circumcenter<K: PointKind>(
    a: impl AnyPoint<K, 2>,
    b: impl AnyPoint<K, 2>,
    c: impl AnyPoint<K, 2>,
) -> Result<Option<ExactPoint>, Error> {
    on_points!([a: A, b: B, c: C], center)
}

fn center<P: Position<2>>(points: &[P; 3]) -> Result<Option<ExactPoint>, Error> {
    if P::turn(points.each_ref(), [0, 1])?.is_eq() {
        return Ok(None);
    }
    Ok(Some(ExactPoint(P::construct(Construction::Circumcenter, points)?)))
}
