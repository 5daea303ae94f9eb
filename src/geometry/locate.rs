//! Whether a point is in a polygon.

use core::cmp::Ordering;

use super::order::compare;
use crate::error::Error;
use crate::kernel::formula::Orient2d;
use crate::kernel::ladder::{check_point, decide};
use crate::kernel::{IntoPoint, PointKind};

/// Where a point is, relative to a ring: the result of [`locate`].
///
/// ```
/// use exact_minmax::{Location, locate};
///
/// let square = [[0, 0], [2, 0], [2, 2], [0, 2]];
/// let is_covered = |point| locate(point, &square).map(|place| place != Location::Outside);
/// assert_eq!([[1, 1], [2, 1], [3, 1]].map(is_covered), [Ok(true), Ok(true), Ok(false)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// A ray from the point crosses the ring an odd number of times.
    Inside,
    /// The point is on a side or at a corner.
    Boundary,
    /// A ray from the point crosses the ring an even number of times.
    Outside,
}

/// Where a point is relative to the polygon with these corners, by the even-odd rule, in O(n).
///
/// The ring may run in either direction, may repeat its first corner at the end or not, and may cross or
/// touch itself. Every point is outside an empty ring.
///
/// ```
/// use exact_minmax::{Location, locate};
///
/// let ring = [[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]];
/// assert_eq!(locate([0.5, 1.5], &ring)?, Location::Boundary);
/// // The floats nearest 0.4 and 1.6 add up to a little more than 2.
/// assert_eq!(locate([0.4, 1.6], &ring)?, Location::Outside);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], in which `point` is number 0 and the ring's corners count from 1.
pub fn locate<K: PointKind, R: PointKind<Scalar = K::Scalar>>(
    point: impl IntoPoint<K, 2>,
    ring: &[impl IntoPoint<R, 2> + Clone],
) -> Result<Location, Error> {
    let point = IntoPoint::into_coordinates(point);
    check_point(&point, 0)?;
    // Each corner, and whether it is above the point.
    let corner = |index: usize| {
        let corner = IntoPoint::into_coordinates(ring[index].clone());
        check_point(&corner, index + 1).map(|()| (compare(&corner[1], &point[1]), corner))
    };
    if ring.is_empty() {
        return Ok(Location::Outside);
    }
    let mut inside = false;
    let mut on_boundary = false;
    let (mut start_height, mut start) = corner(0)?;
    for index in (1..ring.len()).chain([0]) {
        let (end_height, end) = corner(index)?;
        if spans(start_height, end_height) {
            let within = spans(compare(&start[0], &point[0]), compare(&end[0], &point[0]));
            let (turn, _) = decide::<Orient2d, K::Scalar, 2, 3>(&[start, end.clone(), point.clone()])?;
            on_boundary |= turn.is_eq() && within;
            // The ray goes to the right, and a corner at its height counts as below it.
            inside ^= start_height.is_gt() != end_height.is_gt() && turn.is_gt() == end_height.is_gt();
        }
        start_height = end_height;
        start = end;
    }
    Ok(match (on_boundary, inside) {
        (true, _) => Location::Boundary,
        (false, true) => Location::Inside,
        (false, false) => Location::Outside,
    })
}

/// Whether a closed interval holds a value, given how its ends compare with the value.
#[inline]
fn spans(start: Ordering, end: Ordering) -> bool {
    start != end || start.is_eq()
}
