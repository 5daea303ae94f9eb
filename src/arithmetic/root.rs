//! Rounding the square root of a quotient to a float.

use core::cmp::Ordering;

use super::certified::Certified;
use crate::number::power_of_two;

/// A square root, rounded. Past the range of floats it is infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Root {
    /// To nearest, with ties to even.
    pub(crate) nearest: f64,
    /// The least float that is not below it.
    pub(crate) upper: f64,
}

impl Root {
    /// The root of a number that is not negative over a positive one. None if balls leave a doubt.
    ///
    /// The estimate only tells where to start. Each verdict compares a square with the quotient.
    pub(crate) fn of<R: Certified>(above: &R, below: &R) -> Option<Self> {
        if above.certain_sign()?.is_eq() {
            return Some(Self { nearest: 0.0, upper: 0.0 });
        }
        let compare = |root: &R| root.times(root).times(below).minus(above).certain_sign();
        let mut upper = estimate(above, below)?;
        while upper > 0.0 && compare(&R::from_float(upper.next_down()))?.is_ge() {
            upper = upper.next_down();
        }
        while upper.is_finite() && compare(&R::from_float(upper))?.is_lt() {
            upper = upper.next_up();
        }
        // The root is above this float, and at most the next.
        let lower = upper.next_down();
        let step = if upper.is_finite() { upper - lower } else { lower - lower.next_down() };
        let halfway = R::from_float(lower).plus(&R::from_float(step).scaled(-1));
        let nearest = match compare(&halfway)? {
            Ordering::Greater => lower,
            Ordering::Equal if lower.to_bits().is_multiple_of(2) => lower,
            _ => upper,
        };
        Some(Self { nearest, upper })
    }
}

/// A float within a few units in the last place of the root, or else infinity.
fn estimate<R: Certified>(above: &R, below: &R) -> Option<f64> {
    let exponent = ((above.log_size() - below.log_size()) / 2.0) as i64;
    // It is within a factor of 16 of 1, so an integer holds it with 120 binary places.
    let quotient = above.scaled(-2 * exponent).certain_rounding(below)?;
    let root = ((quotient * power_of_two(120)) as u128).isqrt() as u64 as f64;
    R::from_float(root).scaled(exponent - 60).certain_rounding(&R::from_float(1.0))
}
