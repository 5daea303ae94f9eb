//! Whether a point is in a polygon.

use core::cmp::Ordering;

use crate::error::Error;
use crate::geometry::exact::{AnyPoint, Held, Locatable, Operand, Position, Query, lend};
use crate::geometry::location::Location;
use crate::kernel::PointKind;

/// Where a point is relative to the polygon with these corners, by the even-odd rule, in O(n).
///
/// The ring may run in either direction, may repeat its first corner at the end or not, and may cross or
/// touch itself. Every point is outside an empty ring. The point and the corners may be
/// [exact points](crate::ExactPoint).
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
    ring: &[impl AnyPoint<R, 2> + Clone],
) -> Result<Location, Error> {
    let point = match Locatable::into_query(point) {
        Query::Given(point) if ring.first().and_then(AnyPoint::as_exact).is_none() => {
            point.check(0)?;
            let corner = |index: usize| {
                let corner = AnyPoint::into_scalars(ring[index].clone());
                corner.check(index + 1).map(|()| corner)
            };
            let turn = |start: &[_; 2], end: &[_; 2]| Position::turn([start, end, &point], [0, 1]);
            return even_odd(ring.len(), corner, |corner, axis| corner.compare_axis(&point, axis), turn);
        }
        query => query.checked()?,
    };
    let point = Operand::Exact(&point);
    let corner = |index: usize| {
        let corner = lend(&ring[index]);
        corner.operand().check(index + 1).map(|()| corner)
    };
    let turn = |start: &Held<'_, 2>, end: &Held<'_, 2>| {
        Position::turn([&start.operand(), &end.operand(), &point], [0, 1])
    };
    even_odd(ring.len(), corner, |corner, axis| corner.operand().compare_axis(&point, axis), turn)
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
