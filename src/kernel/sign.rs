//! What a predicate answers, and which tier said so.

use core::cmp::Ordering;
use core::fmt;
use core::ops::{Mul, MulAssign, Neg};

/// The exact sign of a determinant. `sign as i8` is −1, 0 or 1.
///
/// ```
/// use exact_minmax::{incircle, orient2d};
///
/// // Multiplying by the turn makes the test for a circle independent of the order of its points.
/// let [a, b, c] = [[0, 5], [5, 0], [-5, 0]];
/// assert!((incircle(a, b, c, [1, 1])? * orient2d(a, b, c)?).is_positive());
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
pub enum Sign {
    /// Below zero.
    Negative = -1,
    /// Exactly zero. It never means "unsure".
    Zero = 0,
    /// Above zero.
    Positive = 1,
}

impl Sign {
    /// Whether it is [`Negative`](Self::Negative).
    #[inline]
    pub const fn is_negative(self) -> bool {
        matches!(self, Self::Negative)
    }

    /// Whether it is [`Zero`](Self::Zero).
    #[inline]
    pub const fn is_zero(self) -> bool {
        matches!(self, Self::Zero)
    }

    /// Whether it is [`Positive`](Self::Positive).
    #[inline]
    pub const fn is_positive(self) -> bool {
        matches!(self, Self::Positive)
    }
}

impl From<Ordering> for Sign {
    #[inline]
    fn from(order: Ordering) -> Self {
        match order {
            Ordering::Less => Self::Negative,
            Ordering::Equal => Self::Zero,
            Ordering::Greater => Self::Positive,
        }
    }
}

impl From<Sign> for Ordering {
    #[inline]
    fn from(sign: Sign) -> Self {
        (sign as i8).cmp(&0)
    }
}

impl Neg for Sign {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Ordering::from(self).reverse().into()
    }
}

impl Mul for Sign {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        (self as i8 * other as i8).cmp(&0).into()
    }
}

impl MulAssign for Sign {
    #[inline]
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (*self as i8).fmt(out)
    }
}

/// The rung of the ladder that decided a sign. All are exact; they differ in cost.
///
/// ```
/// use exact_minmax::{Sign, Tier, incircle_with_tier};
///
/// let side = |point| incircle_with_tier([0.1, 0.1], [0.3, 0.1], [0.3, 0.7], point);
/// assert_eq!(side([0.2, 0.2])?, (Sign::Positive, Tier::Filter));
/// assert_eq!(side([0.1, 0.7])?, (Sign::Zero, Tier::FixedWidth));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tier {
    /// Floating point with a proven error bound.
    Filter,
    /// The continued-fraction comparator, on exact integer differences.
    ContinuedFraction,
    /// Sums of floats that lose nothing: `robust` inside its proven range, or the scan's own.
    Expansion,
    /// Big rationals.
    BigRational,
    /// Integers of a few machine words, on the stack; in a solve, also such numbers with a bound on their
    /// error.
    FixedWidth,
}

impl Tier {
    /// Every tier, cheapest first.
    pub const ALL: &'static [Self] =
        &[Self::Filter, Self::ContinuedFraction, Self::FixedWidth, Self::Expansion, Self::BigRational];
}

impl fmt::Display for Tier {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Filter => "float filter",
            Self::ContinuedFraction => "continued fractions",
            Self::FixedWidth => "fixed-width integers",
            Self::Expansion => "float expansions",
            Self::BigRational => "big rationals",
        })
    }
}
