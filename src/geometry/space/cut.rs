//! Where a segment meets a plane.

use core::cmp::Ordering;

use super::hit::Intersection3;
use crate::arithmetic::dot;
use crate::error::Error;
use crate::geometry::exact::{AnyPoint, Construction, ExactPoint3, Held, Operand, Position};
use crate::kernel::PointKind;
use crate::kernel::open::{certain, own_sign};
use crate::number::Scalar;

/// What a closed segment has in common with the plane a·x + b·y + c·z + d = 0, which is given as `[a, b, c, d]`.
///
/// The segment may be a point. The plane's numbers need not be of the segment's type. If a, b and c are all zero,
/// the plane is all of space or nothing.
///
/// ```
/// use exact_minmax::{Intersection3, intersect_segment_plane};
///
/// let Intersection3::Point(cut) = intersect_segment_plane([[0, 0, 0], [1, 2, 3]], [0, 0, 1, -1])? else {
///     unreachable!("the segment crosses z = 1");
/// };
/// assert_eq!(cut.to_string(), "(1/3, 2/3, 1)");
/// assert_eq!(intersect_segment_plane([&cut, &cut], [1, 1, 0, -1])?, Intersection3::Point(cut));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`] for an end, [`Error::NonFiniteRow`] for the plane, or [`Error::PointTooLarge`].
#[inline]
pub fn intersect_segment_plane<K: PointKind, T: Scalar>(
    segment: [impl AnyPoint<K, 3>; 2],
    plane: [T; 4],
) -> Result<Intersection3, Error> {
    let [start, end] = segment.map(AnyPoint::hold);
    start.operand().check(0)?;
    end.operand().check(1)?;
    if let Some(column) = plane.iter().position(|number| !number.has_value()) {
        return Err(Error::NonFiniteRow { row: 0, column });
    }
    let [a, b, c, d] = plane;
    let [normal, constant] = [[a, b, c], [d.clone(), d.clone(), d]].map(Held::of);
    cut(&[start.operand(), end.operand(), normal.operand(), constant.operand()])
}

/// The operands are finite, and as [`Construction::Cut`] takes them.
fn cut(operands: &[Operand<'_, 3>; 4]) -> Result<Intersection3, Error> {
    let [start, end, normal, constant] = operands;
    let height = |point: &Operand<'_, 3>| {
        certain(own_sign!(point, normal, constant => dot(&normal, &point) + constant[0]))
    };
    let kept = |point: &Operand<'_, 3>| ExactPoint3(point.to_constructed());
    Ok(match (height(start), height(end)) {
        (Ordering::Equal, Ordering::Equal) => Intersection3::between(kept(start), kept(end)),
        (Ordering::Equal, _) => Intersection3::Point(kept(start)),
        (_, Ordering::Equal) => Intersection3::Point(kept(end)),
        (first, second) if first == second => Intersection3::Disjoint,
        _ => Intersection3::Point(ExactPoint3(Position::construct(Construction::Cut, operands)?)),
    })
}
