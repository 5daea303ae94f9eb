//! The built-in predicates on operands.
//!
//! Their formulas take offsets, which the low parts of exact points give almost to the last bit. So the filter is
//! as tight as it is on floats, however far the points are from the origin. What it leaves open goes up the ladder
//! of `exact_sign!`, unless it is plainly zero.

use core::cmp::Ordering;

use super::incidence::{common_line, have_common_plane};
use super::operand::Operand;
use crate::arithmetic::{Filtered, Lanes, Parts, array_of, dot, minor, offset};
use crate::error::Error;
use crate::kernel::Tier;
use crate::kernel::formula::{Distances, Formula, Incircle, Insphere, Orient2d, Orient3d, Weighted};
use crate::kernel::ladder::{Ladder, check_point, decide};
use crate::kernel::open::{RationalPoint, certain, own_sign};

/// It fails only on a point that is not finite.
pub(crate) type Verdict = Result<(Ordering, Tier), Error>;

const PLAINLY_ZERO: Verdict = Ok((Ordering::Equal, Tier::Filter));

pub(crate) fn orient2d(points: &[Operand<'_, 2>; 3]) -> Verdict {
    filter::<Orient2d, 2, 3>(points).unwrap_or_else(|| climb::<Orient2d, 2, 3>(points, are_collinear))
}

pub(crate) fn orient3d(points: &[Operand<'_, 3>; 4]) -> Verdict {
    filter::<Orient3d, 3, 4>(points).unwrap_or_else(|| climb::<Orient3d, 3, 4>(points, have_common_plane))
}

pub(crate) fn incircle(points: &[Operand<'_, 2>; 4]) -> Verdict {
    filter::<Incircle, 2, 4>(points).unwrap_or_else(|| climb::<Incircle, 2, 4>(points, are_collinear))
}

pub(crate) fn insphere(points: &[Operand<'_, 3>; 5]) -> Verdict {
    filter::<Insphere, 3, 5>(points).unwrap_or_else(|| climb::<Insphere, 3, 5>(points, have_common_plane))
}

pub(crate) fn compare_distances<const D: usize>(points: &[Operand<'_, D>; 3]) -> Verdict {
    let is_tied = |points: &[Operand<'_, D>]| points[1].is_copy_of(&points[2]);
    filter::<Distances, D, 3>(points).unwrap_or_else(|| climb::<Distances, D, 3>(points, is_tied))
}

pub(crate) fn weighted_incircle(points: &[Operand<'_, 2>; 4], weights: [f64; 4]) -> Verdict {
    for (number, (point, weight)) in points.iter().zip(weights).enumerate() {
        point.check(number)?;
        check_point(&[0.0, 0.0, weight], number)?;
    }
    let verdict = own_sign!(points, weights => Weighted::evaluate(|point| {
        let [x, y] = offset(&points[point], &points[3]);
        [x, y, weights[point] - weights[3]]
    }));
    verdict.map(|(sign, tier)| (sign.into(), tier))
}

/// `orient2d` of three finite points in space, in the plane of two axes.
pub(crate) fn turn(points: &[Operand<'_, 3>; 3], [x, y]: [usize; 2]) -> Ordering {
    if let Some(floats) = floats(points) {
        return certain(decide::<Orient2d, f64, 2, 3>(&floats.map(|point| [point[x], point[y]])));
    }
    if let Some(sign) = minor(&step(&points[2], &points[0]), &step(&points[2], &points[1]), x, y).sign() {
        return sign;
    }
    if has_repeats(points) || share_a_coordinate(points, [x, y]) || are_collinear(points) {
        return Ordering::Equal;
    }
    let [a, b, c] = points;
    certain(own_sign!(a, b, c => minor(&offset(&b, &a), &offset(&c, &a), x, y)))
}

/// The sign of (`point` − `other`)·`direction`, which must all be finite.
pub(super) fn along<const D: usize>([point, other, direction]: [Operand<'_, D>; 3]) -> Ordering {
    if point.is_copy_of(&other) {
        return Ordering::Equal;
    }
    certain(own_sign!(point, other, direction => dot(&offset(&point, &other), &direction)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn step<const D: usize>(start: &Operand<'_, D>, end: &Operand<'_, D>) -> [Filtered; D] {
    between(&start.parts(), &end.parts())
}

/// The offset from one point to another, for the filter.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn between<V: Lanes, const D: usize>(
    start: &[Parts<V>; D],
    end: &[Parts<V>; D],
) -> [Filtered<V>; D] {
    array_of(
        #[inline(always)]
        |axis| end[axis].offset_from(start[axis]),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn filter<F: Formula<D>, const D: usize, const C: usize>(points: &[Operand<'_, D>; C]) -> Option<Verdict> {
    let last = points[C - 1].parts();
    let estimate = F::evaluate(
        #[inline(always)]
        |point| between(&last, &points[point].parts()),
    );
    estimate.sign().map(|sign| Ok((sign, Tier::Filter)))
}

/// `is_zero` knows some ties of finite points.
#[inline(never)]
fn climb<L: Ladder<D, C>, const D: usize, const C: usize>(
    points: &[Operand<'_, D>; C],
    is_zero: impl Fn(&[Operand<'_, D>]) -> bool,
) -> Verdict {
    if let Some(floats) = floats(points) {
        return decide::<L, f64, D, C>(&floats);
    }
    points.iter().enumerate().try_for_each(|(number, point)| point.check(number))?;
    if is_zero(points) || (L::IS_DETERMINANT && (has_repeats(points) || share_a_coordinate(points, 0..D))) {
        return PLAINLY_ZERO;
    }
    // The weight of the last point is in every offset, so one without a weight keeps the degree low.
    let plain = points.iter().rposition(|point| L::IS_DETERMINANT && point.floats().is_some());
    let origin = plain.unwrap_or(C - 1);
    let mut points = *points;
    points.swap(origin, C - 1);
    let (sign, tier) = own_sign!(points => L::evaluate(|point| offset(&points[point], &points[C - 1])))?;
    Ok((if origin == C - 1 { sign } else { -sign }.into(), tier))
}

pub(super) fn floats<const D: usize, const C: usize>(points: &[Operand<'_, D>; C]) -> Option<[[f64; D]; C]> {
    points.iter().all(|point| point.floats().is_some()).then(|| array_of(|point| points[point].rounded()))
}

fn are_collinear<const D: usize>(points: &[Operand<'_, D>]) -> bool {
    common_line(points).is_some()
}

fn has_repeats<const D: usize>(points: &[Operand<'_, D>]) -> bool {
    (1..points.len()).any(|later| points[..later].iter().any(|earlier| earlier.is_copy_of(&points[later])))
}

/// Whether all points are known to have the same float on one of these axes.
fn share_a_coordinate<const D: usize>(
    points: &[Operand<'_, D>],
    axes: impl IntoIterator<Item = usize>,
) -> bool {
    axes.into_iter().any(|axis| {
        let shared = Parts::from_float(points[0].rounded()[axis]);
        points.iter().all(|point| point.parts()[axis] == shared)
    })
}
