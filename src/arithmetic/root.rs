//! Rounding the square root of a quotient to a float.

use core::cmp::Ordering;

use num_traits::Float;

use super::certified::Certified;

/// A square root, rounded. Past the range of floats it is infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Root {
    /// To nearest, with ties to even.
    pub(crate) nearest: f64,
    /// The least float that is not below it.
    pub(crate) upper: f64,
    /// The greatest that is not above it.
    pub(crate) lower: f64,
}

impl Root {
    pub(crate) const ZERO: Self = Self::exactly(0.0);

    const fn exactly(root: f64) -> Self {
        Self { nearest: root, upper: root, lower: root }
    }

    /// The root of a number that is not negative over a positive one. None if balls leave a doubt.
    pub(crate) fn of<R: Certified>(above: &R, below: &R) -> Option<Self> {
        if above.certain_sign()?.is_eq() {
            return Some(Self::ZERO);
        }
        Self::searched_from(estimate(above, below)?, above, below)
    }

    /// The same for a positive quotient. Any start will do, since each verdict compares a square with it.
    fn searched_from<R: Certified>(start: f64, above: &R, below: &R) -> Option<Self> {
        let compare = |root: &R| {
            let mut excess = above.negated();
            excess.add_product(&root.times(root), below);
            excess.certain_sign()
        };
        let side = |float: f64| {
            if float.is_finite() { compare(&R::from_float(float)) } else { Some(Ordering::Greater) }
        };
        let first_side = side(start)?;
        if first_side.is_eq() {
            return Some(Self::exactly(start));
        }
        // The start is nearly always the nearest float, which the point halfway to the next one shows.
        let mut passed = start;
        loop {
            let next = if first_side.is_lt() { passed.next_up() } else { passed.next_down() };
            let (lower, upper) = (passed.min(next), passed.max(next));
            let step = if upper.is_finite() { upper - lower } else { lower - lower.next_down() };
            let halfway = R::from_float(lower).plus(&R::from_float(step).scaled(-1));
            let halfway_side = compare(&halfway)?;
            if halfway_side != first_side {
                let is_next = halfway_side.is_eq() && next.to_bits().is_multiple_of(2);
                return Some(Self { nearest: if is_next { next } else { passed }, upper, lower });
            }
            match side(next)? {
                Ordering::Equal => return Some(Self::exactly(next)),
                next_side if next_side == first_side => passed = next,
                _ => return Some(Self { nearest: next, upper, lower }),
            }
        }
    }
}

/// A float within a few units in the last place of the root, or else infinity.
fn estimate<R: Certified>(above: &R, below: &R) -> Option<f64> {
    let exponent = ((above.log_size() - below.log_size()) / 2.0) as i64;
    // Only a quotient near the ends of the range of floats is worth scaling.
    if exponent.abs() < 400 {
        return above.certain_rounding(below).map(Float::sqrt);
    }
    let root = Float::sqrt(above.scaled(-2 * exponent).certain_rounding(below)?);
    R::from_float(root).scaled(exponent).certain_rounding(&R::from_float(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Exact, Ring};

    /// Each root is a whole number of quarter steps above a float.
    #[test]
    fn a_root_is_rounded_alike_from_every_start_near_it() {
        for low in [0.0, 5e-324, 1.0, 1.0_f64.next_down(), 0.1, f64::MAX.next_down(), f64::MAX] {
            let high = low.next_up();
            let step = if high.is_finite() { high - low } else { low - low.next_down() };
            let even = if low.to_bits().is_multiple_of(2) { low } else { high };
            for (quarters, nearest) in [(1, low), (2, even), (3, high), (4, high)] {
                let offset = Exact::from_float(step).times(&Exact::from_integer(quarters)).scaled(-2);
                let root = Exact::from_float(low).plus(&offset);
                let below = Exact::from_integer(3);
                let above = root.times(&root).times(&below);
                let expected = Some(Root {
                    nearest,
                    upper: high,
                    lower: if quarters == 4 && high.is_finite() { high } else { low },
                });
                assert_eq!(Root::of(&above, &below), expected);
                for ulps in -3..=3 {
                    let bits = low.to_bits().saturating_add_signed(ulps).min(f64::INFINITY.to_bits());
                    assert_eq!(Root::searched_from(f64::from_bits(bits), &above, &below), expected);
                }
            }
        }
    }
}
