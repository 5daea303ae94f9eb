//! Ordering finite coordinates and points of any scalar type.

use core::cmp::Ordering;

use crate::arithmetic::{Estimate, Ring};
use crate::number::Scalar;

#[inline]
pub(super) fn compare<T: Scalar>(left: &T, right: &T) -> Ordering {
    match (left.approximate(), right.approximate()) {
        ((left, true), (right, true)) => (left > right).cmp(&(left < right)),
        ((first, _), (second, _)) => Estimate::new(first)
            .minus(&Estimate::new(second))
            .sign()
            .unwrap_or_else(|| T::view(&[left.clone(), right.clone()]).compare(0, 1)),
    }
}

/// By x, and then by y.
pub(super) fn compare_points<T: Scalar>(left: &[T; 2], right: &[T; 2]) -> Ordering {
    compare(&left[0], &right[0]).then_with(|| compare(&left[1], &right[1]))
}
