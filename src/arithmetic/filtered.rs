//! The float filter for any polynomial: a float that derives its own error bound. Throughout, u = 2⁻⁵³.

use core::cmp::Ordering;

use super::compensated::Lanes;
use super::ring::Ring;
use crate::number::{binade, power_of_two};

pub(crate) const UNIT_ROUNDOFF: f64 = power_of_two(-53);

/// What each product adds to its magnitude, for underflow. The proof needs only 2⁻¹⁰²². With more, a product
/// of zero does not lead on to subnormal magnitudes, which are slow on some CPUs.
const UNDERFLOW: f64 = power_of_two(-900);

/// The largest count that has a bound.
const MOST_ROUNDINGS: u32 = 1 << 26;

/// A float v for an exact V, with a magnitude m and a count of roundings k. If m is finite, then
///
/// |v| ≤ m and |v − V| ≤ e·m, where 1 + e = (1 + u)ᵏ.
///
/// The proof is by induction on the formula, and m is the magnitude as computed. It uses that rounding is
/// monotonic, which gives |v| ≤ m at each step, and that it moves a number by at most u times the larger of
/// the result and 2⁻¹⁰²². A sum below 2⁻¹⁰²² is exact, so a sum moves by at most u times the result.
///
/// - **A sum** has m = m₁ + m₂, rounded. Its own rounding is at most u·m. Its operands err by at most
///   max(e₁, e₂)·(m₁ + m₂), and m₁ + m₂ ≤ (1 + u)·m. Since u + e·(1 + u) = (1 + e)·(1 + u) − 1,
///   k = max(k₁, k₂) + 1.
/// - **A sum of exact operands** has only its own rounding, so m = |v| and k = 1. This keeps the bound tight
///   for points that are close together and far from the origin.
/// - **A product** has a magnitude that is at least the rounded m₁·m₂, and at least 2⁻¹⁰²². So its own
///   rounding is at most u·m, and m₁·m₂ ≤ (1 + u)·m, even after an underflow. Its operands' errors move it by
///   at most ((1 + e₁)·(1 + e₂) − 1)·m₁·m₂. In the same way k = k₁ + k₂ + 1.
///
/// If an operand is not finite, or an operation overflows, the magnitude is infinite or NaN, and so is every
/// magnitude that is computed from it. The count saturates, and never falls.
///
/// Once a formula is inlined its counts are constants, and cost nothing. `V` is one float or a vector of
/// them.
#[derive(Clone, Copy, Debug)]
pub struct Filtered<V = f64, const MAY_UNDERFLOW: bool = true> {
    value: V,
    magnitude: V,
    roundings: u32,
}

/// The filter for numbers whose magnitudes all stay zero or above 2⁻⁹⁷⁰, as those of a formula of degree five
/// in [moderate](is_moderate) inputs do. A product then needs no allowance for underflow, and so a magnitude of
/// zero shows that V is zero.
pub(crate) type Moderate = Filtered<f64, false>;

/// Five factors from this range, with their sums, stay within 2⁻⁹⁵⁰ to 2⁹⁶².
#[inline(always)]
pub(crate) fn is_moderate(value: f64) -> bool {
    (value == 0.0) | ((value.abs() >= power_of_two(-190)) & (value.abs() <= power_of_two(190)))
}

/// The strict comparison also turns away NaN and an infinite bound.
#[inline(always)]
pub(crate) fn sign_beyond(value: f64, bound: f64) -> Option<Ordering> {
    (value.abs() > bound).then_some(if value > 0.0 { Ordering::Greater } else { Ordering::Less })
}

impl<V: Lanes> Filtered<V> {
    #[inline(always)]
    pub(crate) fn exact(value: V) -> Self {
        Self { value, magnitude: value.magnitude(), roundings: 0 }
    }

    /// A `Scalar`'s approximation, which is NaN or within four roundings of it. That error e is relative to
    /// the number. Relative to the float it is at most e/(1 − e), which is less than five roundings.
    #[inline(always)]
    pub(crate) fn approximate(value: V) -> Self {
        Self { roundings: 5, ..Self::exact(value) }
    }
}

impl<V: Lanes, const MAY_UNDERFLOW: bool> Filtered<V, MAY_UNDERFLOW> {
    /// A number that is within `error` of `value`, apart from one rounding of each.
    ///
    /// So it errs by at most u·|v| + (1 + u)·`error`. With the one rounding of m, that is below 2u·m.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn within(value: V, error: V) -> Self {
        Self { value, magnitude: value.magnitude() + error * error.filled(power_of_two(53)), roundings: 2 }
    }

    #[inline(always)]
    pub(crate) fn magnitude(self) -> V {
        self.magnitude
    }

    #[inline(always)]
    pub(crate) fn value(self) -> V {
        self.value
    }

    #[inline(always)]
    pub(crate) fn roundings(self) -> u32 {
        self.roundings
    }

    /// Whether the count has a bound.
    #[inline(always)]
    pub(crate) fn is_counted(self) -> bool {
        self.roundings <= MOST_ROUNDINGS
    }

    /// A value that is larger in size than this has a certain sign. It is not finite if there is no bound.
    ///
    /// For k ≤ 2²⁶, e ≤ k·u·(1 + k·u) ≤ k·u·(1 + 2⁻²⁶), and a float holds that exactly. Its product with m is
    /// rounded and may underflow, but a float that exceeds a rounded number also exceeds that number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn bound(self) -> V {
        const PER_ROUNDING: f64 = UNIT_ROUNDOFF * (1.0 + power_of_two(-26));
        let factor = if self.is_counted() { f64::from(self.roundings) * PER_ROUNDING } else { f64::NAN };
        self.magnitude.filled(factor) * self.magnitude
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sum(&self, other: &Self, value: V) -> Self {
        let roundings = self.roundings.max(other.roundings);
        let magnitude = if roundings == 0 { value.magnitude() } else { self.magnitude + other.magnitude };
        Self { value, magnitude, roundings: roundings.saturating_add(1) }
    }
}

impl Filtered {
    /// A number rounded to nearest, which may have underflowed.
    #[inline(always)]
    pub(crate) fn rounded(value: f64) -> Self {
        Self { value, magnitude: value.abs() + UNDERFLOW, roundings: 1 }
    }

    /// The number in as many lanes as `like` has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn splat<V: Lanes>(self, like: V) -> Filtered<V> {
        Filtered {
            value: like.filled(self.value),
            magnitude: like.filled(self.magnitude),
            roundings: self.roundings,
        }
    }

    /// The same, for a number that was made as `like` was. It takes the count of `like`, which can be a
    /// constant where its own was read from memory. A larger count only widens the bound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn splat_counted<V: Lanes>(self, like: Filtered<V>) -> Filtered<V> {
        assert!(self.roundings <= like.roundings);
        Filtered { roundings: like.roundings, ..self.splat(like.value) }
    }

    /// The same number with a larger magnitude and count, which only widen the bound.
    #[inline(always)]
    pub(super) fn widened(self, magnitude: f64, roundings: u32) -> Self {
        Self { magnitude: self.magnitude + magnitude, roundings: self.roundings + roundings, ..self }
    }

    /// An exponent such that |V| is below 2 to that power, if there is a bound.
    ///
    /// The rounded sum of |v| and the bound is below p = 2^(`binade` + 1), even if it is subnormal. Rounding
    /// is monotonic, so |v| < p and e·m < p, and |V| < 2p.
    #[inline(always)]
    pub(crate) fn ceiling(self) -> Option<i64> {
        let size = self.value.abs() + self.bound();
        size.is_finite().then(|| binade(size) + 2)
    }
}

impl Moderate {
    /// As [`Filtered::approximate`]. It has no bound unless it is moderate.
    #[inline(always)]
    pub(crate) fn moderate(value: f64) -> Self {
        Self { value, magnitude: if is_moderate(value) { value.abs() } else { f64::NAN }, roundings: 5 }
    }
}

impl<const MAY_UNDERFLOW: bool> Filtered<f64, MAY_UNDERFLOW> {
    /// The sign, if it is certain. Only that of a [`Moderate`] number can be zero.
    #[inline(always)]
    pub(crate) fn sign(self) -> Option<Ordering> {
        if !MAY_UNDERFLOW && self.magnitude == 0.0 {
            return Some(Ordering::Equal);
        }
        sign_beyond(self.value, self.bound())
    }

    /// The value, and the bound on its error.
    #[inline(always)]
    pub(crate) fn bounded(self) -> (f64, f64) {
        (self.value, self.bound())
    }
}

impl<V: Lanes, const MAY_UNDERFLOW: bool> Ring for Filtered<V, MAY_UNDERFLOW> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(&self, other: &Self) -> Self {
        self.sum(other, self.value + other.value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn minus(&self, other: &Self) -> Self {
        self.sum(other, self.value - other.value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times(&self, other: &Self) -> Self {
        let magnitude = self.magnitude * other.magnitude;
        Self {
            value: self.value * other.value,
            magnitude: if MAY_UNDERFLOW { magnitude + magnitude.filled(UNDERFLOW) } else { magnitude },
            roundings: self.roundings.saturating_add(other.roundings).saturating_add(1),
        }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { value: -self.value, ..*self }
    }
}
