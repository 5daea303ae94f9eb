//! The Hough duality between lines or planes and points.

use crate::error::Error;
use crate::kernel::ladder::check_points;
use crate::number::Scalar;

/// The dual point of a line or plane: (a, −b) for a·x + b, and (a, b, −c) for a·x + b·y + c.
///
/// A point is above a plane exactly when the point's dual plane is below the plane's dual point.
///
/// ```
/// use exact_minmax::{dual_point, dual_row};
///
/// assert_eq!(dual_point([2, 3, 5])?, [2, 3, -5]);
/// assert_eq!(dual_row(dual_point([0.5, 4.0])?)?, [0.5, 4.0]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFiniteRow`], or [`Error::NegationOverflow`] if the last number is the least integer.
pub fn dual_point<T: Scalar, const D: usize>(row: [T; D]) -> Result<[T; D], Error> {
    match T::view(&row).first_non_finite(D) {
        Some((row, column)) => Err(Error::NonFiniteRow { row, column }),
        None => negate_last(row),
    }
}

/// The dual line or plane of a point: a·x − b for (a, b), and a·x + b·y − c for (a, b, c).
///
/// # Errors
///
/// [`Error::NonFinitePoint`], or [`Error::NegationOverflow`] if the last number is the least integer.
pub fn dual_row<T: Scalar, const D: usize>(point: [T; D]) -> Result<[T; D], Error> {
    check_points(T::view(&point), D)?;
    negate_last(point)
}

fn negate_last<T: Scalar, const D: usize>(mut numbers: [T; D]) -> Result<[T; D], Error> {
    if let Some(last) = numbers.last_mut() {
        *last = last.checked_negate().ok_or(Error::NegationOverflow)?;
    }
    Ok(numbers)
}
