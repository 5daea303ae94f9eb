//! A point as the scans know it: in floats, with bounds on what they lack.

use smallvec::SmallVec;

use crate::arithmetic::{Parts, array_of};

/// A float for each unknown, and one for the height. Up to eight unknowns stay off the heap.
pub(crate) type Floats = SmallVec<[f64; 9]>;

/// A copy of a short list. A call to copy a few numbers costs more than they do.
#[inline]
pub(crate) fn copy_of<T: Copy>(items: &[T]) -> SmallVec<[T; 9]> {
    match items.len() {
        len @ 1..=3 => SmallVec::from_buf_and_len(array_of(|index| items[index.min(2).min(len - 1)]), len),
        _ => SmallVec::from_slice(items),
    }
}

/// The low part and the error of a coordinate's [`Parts`]. The scans want the high parts side by side.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Remainder {
    pub(crate) low: f64,
    pub(crate) error: f64,
}

impl From<Parts> for Remainder {
    #[inline]
    fn from(Parts { low, error, .. }: Parts) -> Self {
        Self { low, error }
    }
}

/// A point that ends with its height, or a direction that ends with its rise.
#[derive(Clone, Debug, Default)]
pub(crate) struct RoundedPoint {
    /// Each coordinate rounded to nearest.
    pub(crate) nearest: Floats,
    /// What each of those lacks. It is empty if that is not known.
    pub(crate) remainders: SmallVec<[Remainder; 9]>,
    /// Along a direction, the constant of a row counts for nothing.
    pub(crate) is_direction: bool,
}

impl RoundedPoint {
    #[inline]
    pub(crate) fn height(&self) -> f64 {
        self.nearest[self.nearest.len() - 1]
    }

    /// A bit for each unknown that is known to be exactly zero.
    pub(crate) fn zeros(&self) -> u64 {
        let is_zero =
            |&axis: &usize| self.nearest[axis] == 0.0 && self.remainder(axis) == Remainder::default();
        (0..self.nearest.len() - 1).filter(is_zero).fold(0, |zeros, axis| zeros | 1 << axis)
    }

    /// What a coordinate lacks, as far as that is known. Rounding to nearest errs by at most 2⁻⁵³ of the
    /// result, or by half the least float.
    pub(super) fn remainder(&self, column: usize) -> Remainder {
        let error = f64::EPSILON * self.nearest[column].abs() + f64::MIN_POSITIVE;
        self.remainders.get(column).copied().unwrap_or(Remainder { low: 0.0, error })
    }
}
