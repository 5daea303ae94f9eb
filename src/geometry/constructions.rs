//! New points from given ones: where segments meet, and the centre of a circle.

use core::cmp::Ordering;

use super::exact_point::ExactPoint;
use super::order::compare_points;
use super::recipe::Construction;
use crate::error::Error;
use crate::kernel::formula::Orient2d;
use crate::kernel::ladder::{check_points, decide};
use crate::kernel::{IntoPoint, PointKind};
use crate::number::Scalar;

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
/// [`Error::NonFinitePoint`], in which the ends are numbered from 0 to 3.
#[inline]
pub fn intersect_segments<K: PointKind>(
    first: [impl IntoPoint<K, 2>; 2],
    second: [impl IntoPoint<K, 2>; 2],
) -> Result<Intersection, Error> {
    let [a, b] = first.map(IntoPoint::into_coordinates);
    let [c, d] = second.map(IntoPoint::into_coordinates);
    intersect(&[a, b, c, d])
}

fn intersect<T: Scalar>(ends: &[[T; 2]; 4]) -> Result<Intersection, Error> {
    // On which side of the other segment's line each end is.
    let [Ok(a), Ok(b), Ok(c), Ok(d)] = [side(ends, 0), side(ends, 1), side(ends, 2), side(ends, 3)] else {
        return check_points(T::view(ends.as_flattened()), 2).map(|()| Intersection::Disjoint);
    };
    let (first, second) = (a as i8 * b as i8, c as i8 * d as i8);
    Ok(if first.max(second) > 0 {
        Intersection::Disjoint
    } else if first + second == -2 {
        Intersection::Point(ExactPoint::constructed(Construction::Crossing, ends))
    } else {
        touching(ends, [a, b, c, d])
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn side<T: Scalar>(ends: &[[T; 2]; 4], end: usize) -> Result<Ordering, Error> {
    let other = if end < 2 { 2 } else { 0 };
    let points = [ends[end].clone(), ends[other + 1].clone(), ends[other].clone()];
    decide::<Orient2d, T, 2, 3>(&points).map(|(sign, _)| sign)
}

/// The intersection when each segment meets the other's line, and some end lies on that line.
#[inline(never)]
fn touching<T: Scalar>(ends: &[[T; 2]; 4], sides: [Ordering; 4]) -> Intersection {
    let given = |point: &[T; 2]| ExactPoint::constructed(Construction::Given, core::array::from_ref(point));
    if sides != [Ordering::Equal; 4]
        && let Some(end) = sides.iter().position(|side| side.is_eq())
    {
        // The lines have one point in common, and both segments hold it.
        return Intersection::Point(given(&ends[end]));
    }
    // Along one line, the order by x and then y is the order of the places on it.
    let sorted =
        |left, right| if compare_points(left, right).is_le() { [left, right] } else { [right, left] };
    let (first, second) = (sorted(&ends[0], &ends[1]), sorted(&ends[2], &ends[3]));
    let [_, low] = sorted(first[0], second[0]);
    let [high, _] = sorted(first[1], second[1]);
    match compare_points(low, high) {
        Ordering::Less => Intersection::Overlap(given(low), given(high)),
        Ordering::Equal => Intersection::Point(given(low)),
        Ordering::Greater => Intersection::Disjoint,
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
/// [`Error::NonFinitePoint`].
pub fn circumcenter<K: PointKind>(
    a: impl IntoPoint<K, 2>,
    b: impl IntoPoint<K, 2>,
    c: impl IntoPoint<K, 2>,
) -> Result<Option<ExactPoint>, Error> {
    let points =
        [IntoPoint::into_coordinates(a), IntoPoint::into_coordinates(b), IntoPoint::into_coordinates(c)];
    let (turn, _) = decide::<Orient2d, K::Scalar, 2, 3>(&points)?;
    Ok(turn.is_ne().then(|| ExactPoint::constructed(Construction::Circumcenter, &points)))
}
