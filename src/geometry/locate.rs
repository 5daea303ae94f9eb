//! Whether a point is in a polygon.

use core::cmp::Ordering;

use super::constructed::Constructed;
use super::order::compare;
use super::query::{Locatable, Query};
use crate::error::Error;
use crate::kernel::formula::Orient2d;
use crate::kernel::ladder::{check_point, decide};
use crate::kernel::{IntoPoint, PointKind};

/// Where a point is, relative to a ring or a solid: the result of [`locate`] and its like.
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
    /// It is strictly inside. A ray from it crosses the boundary an odd number of times.
    Inside,
    /// It is on a face or a side, or at a corner.
    Boundary,
    /// It is strictly outside. A ray from it crosses the boundary an even number of times.
    Outside,
}

impl Location {
    pub(super) fn of(is_on_boundary: bool, is_inside: bool) -> Self {
        match (is_on_boundary, is_inside) {
            (true, _) => Self::Boundary,
            (false, true) => Self::Inside,
            (false, false) => Self::Outside,
        }
    }
}

/// Where a point is relative to the polygon with these corners, by the even-odd rule, in O(n).
///
/// The ring may run in either direction, may repeat its first corner at the end or not, and may cross or
/// touch itself. Every point is outside an empty ring. The point may be an [`ExactPoint`](crate::ExactPoint).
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
    point: impl Locatable<K, 2, R::Scalar>,
    ring: &[impl IntoPoint<R, 2> + Clone],
) -> Result<Location, Error> {
    let corner = |index: usize| {
        let corner = IntoPoint::into_coordinates(ring[index].clone());
        check_point(&corner, index + 1).map(|()| corner)
    };
    match Locatable::into_query(point) {
        Query::Given(point) => {
            check_point(&point, 0)?;
            let turn = |start: &[_; 2], end: &[_; 2]| {
                decide::<Orient2d, K::Scalar, 2, 3>(&[start.clone(), end.clone(), point.clone()])
                    .map(|(sign, _)| sign)
            };
            even_odd(ring.len(), corner, |corner, axis| compare(&corner[axis], &point[axis]), turn)
        }
        Query::Exact(point) => even_odd(
            ring.len(),
            |index| corner(index).map(Constructed::given),
            |corner, axis| corner.compare_axis(&point, axis),
            |start, end| Ok(Constructed::turn([start, end, &point], [0, 1])),
        ),
    }
}

/// `order` compares a corner with the point along an axis, and `turn` is the turn from a side to the point.
#[inline]
fn even_odd<P>(
    len: usize,
    corner: impl Fn(usize) -> Result<P, Error>,
    order: impl Fn(&P, usize) -> Ordering,
    turn: impl Fn(&P, &P) -> Result<Ordering, Error>,
) -> Result<Location, Error> {
    if len == 0 {
        return Ok(Location::Outside);
    }
    let mut inside = false;
    let mut on_boundary = false;
    let mut start = corner(0)?;
    let mut start_height = order(&start, 1);
    for index in (1..len).chain([0]) {
        let end = corner(index)?;
        let end_height = order(&end, 1);
        if spans(start_height, end_height) {
            let within = spans(order(&start, 0), order(&end, 0));
            let turn = turn(&start, &end)?;
            on_boundary |= turn.is_eq() && within;
            // The ray goes to the right, and a corner at its height counts as below it.
            inside ^= start_height.is_gt() != end_height.is_gt() && turn.is_gt() == end_height.is_gt();
        }
        start_height = end_height;
        start = end;
    }
    Ok(Location::of(on_boundary, inside))
}

/// Whether a closed interval holds a value, given how its ends compare with the value.
#[inline]
fn spans(start: Ordering, end: Ordering) -> bool {
    start != end || start.is_eq()
}
