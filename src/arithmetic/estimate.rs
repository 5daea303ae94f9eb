//! Floats that carry a proven bound on their error. Throughout, u = 2⁻⁵³.

use core::cmp::Ordering;

use super::ring::Ring;
use crate::number::power_of_two;

pub(crate) const UNIT_ROUNDOFF: f64 = power_of_two(-53);

/// A float `value` for an exact V, with a `magnitude` that bounds its error.
///
/// Give each estimate a count k: a sum counts one more than the larger of its operands, a product
/// one more than both together. Let M be the magnitude as exact arithmetic would compute it. By
/// induction |V| ≤ (1 + u)ᵏ·M and |value − V| ≤ ((1 + u)ᵏ − 1)·M, and the computed magnitude is
/// at least (1 − u)ᵏ·M. So the error is at most k·u·magnitude·(1 + 2⁻⁴⁰) for k < 64.
///
/// Underflow: sums are exact there. A product errs by at most 2⁻¹⁰⁷⁵, and the constructors keep
/// every magnitude zero or above 2⁻⁹⁷⁰, so this is below u·magnitude, as if it were a rounding.
/// A magnitude of zero means that V is zero.
///
/// Overflow: rounding is monotonic, so |value| ≤ magnitude at every step. If a value overflows, the
/// final magnitude is infinite or NaN, and every test below is false.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    pub(crate) magnitude: f64,
}

/// Five factors from this range, with their sums, stay within 2⁻⁹⁵⁰ to 2⁹⁶².
#[inline(always)]
pub(crate) fn is_moderate(value: f64) -> bool {
    (value == 0.0) | ((value.abs() >= power_of_two(-190)) & (value.abs() <= power_of_two(190)))
}

impl Estimate {
    /// An input, for formulas of degree five at most. It counts 4 (see `Scalar`'s approximation).
    #[inline(always)]
    pub(crate) fn new(value: f64) -> Self {
        Self { value, magnitude: if is_moderate(value) { value.abs() } else { f64::NAN } }
    }

    /// Bounds the error of any estimate that counts less than 64. Each caller shows that its own does.
    #[inline(always)]
    pub(crate) fn error(self) -> f64 {
        64.0 * UNIT_ROUNDOFF * self.magnitude
    }

    #[inline(always)]
    pub(crate) fn sign(self) -> Option<Ordering> {
        if self.magnitude == 0.0 { Some(Ordering::Equal) } else { sign_beyond(self.value, self.error()) }
    }
}

impl Ring for Estimate {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self { value: self.value + other.value, magnitude: self.magnitude + other.magnitude }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self { value: self.value - other.value, magnitude: self.magnitude + other.magnitude }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self { value: self.value * other.value, magnitude: self.magnitude * other.magnitude }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { value: -self.value, magnitude: self.magnitude }
    }
}

/// The strict comparison also turns away NaN and an infinite bound.
#[inline(always)]
pub(crate) fn sign_beyond(value: f64, bound: f64) -> Option<Ordering> {
    (value.abs() > bound).then_some(if value > 0.0 { Ordering::Greater } else { Ordering::Less })
}
