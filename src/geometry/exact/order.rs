//! Ordering finite coordinates and points of any scalar type.

use core::cmp::Ordering;

use crate::arithmetic::{Filtered, Ring};
use crate::number::Scalar;

#[inline]
pub(super) fn compare<T: Scalar>(left: &T, right: &T) -> Ordering {
    match (left.approximate(), right.approximate()) {
        ((left, true), (right, true)) => (left > right).cmp(&(left < right)),
        ((first, _), (second, _)) => Filtered::approximate(first)
            .minus(&Filtered::approximate(second))
            .sign()
            .unwrap_or_else(|| T::view(&[left.clone(), right.clone()]).compare(0, 1)),
    }
}

/// By x, then by y, and so on.
pub(crate) fn compare_points<T: Scalar, const D: usize>(left: &[T; D], right: &[T; D]) -> Ordering {
    let mut orders = left.iter().zip(right).map(|(left, right)| compare(left, right));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}
