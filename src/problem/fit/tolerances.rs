//! Checking a fit's tolerances, which the scans take on trust.

use crate::error::Error;
use crate::number::{Values, compare, power_of_two};
use crate::rows::{Source, Tolerance};

/// Names the first point whose tolerance is not finite or is negative, or whose interval is reversed.
pub(super) fn check(source: &Source<'_>) -> Result<(), Error> {
    let (Tolerance::Given(values) | Tolerance::UpTo(values)) = source.tolerance else { return Ok(()) };
    if values.len() != source.len {
        return Err(Error::LengthMismatch { left: source.len, right: values.len() });
    }
    let has_intervals = matches!(source.tolerance, Tolerance::UpTo(_));
    let is_plainly_right = match (values, source.last) {
        (Values::F64(tolerances), _) if !has_intervals => {
            are_in_order(tolerances.iter().map(|&high| [0.0, high]))
        }
        (Values::F64(highs), Some(Values::F64(lows))) => {
            are_in_order(lows.iter().zip(highs).map(|(&low, &high)| [low, high]))
        }
        _ => false,
    };
    if is_plainly_right {
        return Ok(());
    }
    for point in 0..source.len {
        let y = source.entry(point, source.width - 2);
        let (lows, low) = if has_intervals { (y.values, y.index) } else { (Values::F64(&[0.0]), 0) };
        if !lows.is_finite(low) || !values.is_finite(point) {
            return Err(Error::NonFiniteRow {
                row: point,
                column: source.width - 1 - usize::from(!lows.is_finite(low)),
            });
        }
        if is_below(values, point, lows, low) {
            return Err(if has_intervals {
                Error::ReversedInterval { point }
            } else {
                Error::NegativeTolerance { point }
            });
        }
    }
    Ok(())
}

/// Whether each pair is finite and rising or level. It has no branch, so that it can use vector instructions.
fn are_in_order(pairs: impl Iterator<Item = [f64; 2]>) -> bool {
    pairs.fold(true, |all, [low, high]| all & (f64::MIN <= low) & (low <= high) & (high <= f64::MAX))
}

/// Whether one finite entry is below another. Approximations are within 4·2⁻⁵³ of their numbers, or NaN.
fn is_below(left: Values<'_>, left_index: usize, right: Values<'_>, right_index: usize) -> bool {
    let (first, is_first_exact) = left.approximate(left_index);
    let (second, is_second_exact) = right.approximate(right_index);
    let are_apart = (first - second).abs() > power_of_two(-49) * (first.abs() + second.abs());
    if (is_first_exact && is_second_exact) || are_apart {
        return first < second;
    }
    compare(&left.rational(left_index), &right.rational(right_index)).is_lt()
}
