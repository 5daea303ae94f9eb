//! The last tier: a formula in exact arithmetic.

use core::cmp::Ordering;

use super::formula::Formula;
use crate::arithmetic::{Certified, Exact, Ring};
use crate::number::Values;

/// The sign of a formula on finite points, given coordinate by coordinate.
pub(crate) fn sign<F: Formula<D>, const D: usize>(coordinates: Values<'_>) -> Ordering {
    let entry = |index| Exact::from_entry(coordinates, index);
    let last: [Exact; D] = core::array::from_fn(|axis| entry(coordinates.len() - D + axis));
    F::evaluate(|point| core::array::from_fn(|axis| entry(point * D + axis).minus(&last[axis]))).sign()
}
