//! The arithmetics of the walk, and the ladder that tries one after another.

use smallvec::SmallVec;

use crate::arithmetic::{Ball, Certified, Exact, Parts, Signed, clear_denominators};
use crate::number::Values;
use crate::work::Work;

/// A vector. That of a small problem stays off the heap.
pub(super) type List<R> = SmallVec<[R; 16]>;

/// An arithmetic that can eliminate. Exact numbers do so without fractions, and so divide only where that is exact.
pub(super) trait Field: Signed {
    const IS_GUESS: bool = false;
    const IS_EXACT: bool = false;
    /// What a step counts as, if it is slow.
    const STEP: Option<Work> = None;

    /// The entry must be finite.
    fn entry(values: Values<'_>, index: usize) -> Self;

    fn accumulate(&mut self, left: &Self, right: &Self);

    /// What [`divided`](Self::divided) takes, unless the number may be zero.
    fn divisor(&self) -> Option<Self>;

    #[inline]
    fn divided(&self, divisor: &Self) -> Self {
        product(self, divisor)
    }

    /// Multiplies some numbers by a positive one that makes them fit to eliminate with, and returns that.
    #[inline]
    fn clear(_numbers: &mut [Self]) -> Self {
        Self::number(1.0)
    }
}

#[inline]
pub(super) fn product<R: Field>(left: &R, right: &R) -> R {
    let mut product = R::number(0.0);
    product.accumulate(left, right);
    product
}

/// The sum over the length of the shorter list.
#[inline]
pub(super) fn inner_product<R: Field>(left: &[R], right: &[R]) -> R {
    let mut sum = R::number(0.0);
    for (left, right) in left.iter().zip(right) {
        sum.accumulate(left, right);
    }
    sum
}

impl Field for f64 {
    const IS_GUESS: bool = true;

    #[inline]
    fn entry(values: Values<'_>, index: usize) -> Self {
        values.approximate(index).0
    }

    #[inline]
    fn accumulate(&mut self, left: &Self, right: &Self) {
        *self += left * right;
    }

    #[inline]
    fn divisor(&self) -> Option<Self> {
        Some(1.0 / self)
    }

    #[inline]
    fn divided(&self, divisor: &Self) -> Self {
        self * divisor
    }
}

/// The methods that every certified arithmetic has already.
macro_rules! as_certified {
    () => {
        #[inline]
        fn entry(values: Values<'_>, index: usize) -> Self {
            Self::from_entry(values, index)
        }

        #[inline]
        fn accumulate(&mut self, left: &Self, right: &Self) {
            Certified::add_product(self, left, right);
        }
    };
}

impl Field for Parts {
    as_certified!();

    fn divisor(&self) -> Option<Self> {
        self.reciprocal()
    }
}

impl Field for Ball<4> {
    const STEP: Option<Work> = Some(Work::BallPivot);

    as_certified!();

    fn divisor(&self) -> Option<Self> {
        self.reciprocal()
    }
}

impl Field for Exact {
    const IS_EXACT: bool = true;
    const STEP: Option<Work> = Some(Work::ExactPivot);

    as_certified!();

    fn divisor(&self) -> Option<Self> {
        Some(self.clone())
    }

    fn divided(&self, divisor: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { self.divided_by(divisor) }
    }

    fn clear(numbers: &mut [Self]) -> Self {
        clear_denominators(numbers)
    }
}

/// As `certify!`, but first at twice the precision.
macro_rules! climb {
    ($arithmetic:ident => $work:expr) => {{
        let quickly = {
            type $arithmetic = $crate::arithmetic::Parts;
            $work
        };
        quickly.unwrap_or_else(|| $crate::arithmetic::certify!($arithmetic => $work))
    }};
}
pub(super) use climb;
