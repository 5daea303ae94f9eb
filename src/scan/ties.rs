//! Settling ties and near-ties in bulk, with vectors of compensated sums.

use fearless_simd::{Level, Simd, dispatch, f64x8, prelude::*};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::lanes::{LANES, by_width, for_each_vector};
use super::table::{Block, Role, WORD};
use crate::arithmetic::{SMALLEST_FACTOR, Sum};
use crate::number::power_of_two;

/// How rows compare with their bound, a bit each. A row in none of the three is undecided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Signs {
    pub(crate) above: u64,
    pub(crate) tied: u64,
    pub(crate) below: u64,
}

impl Signs {
    pub(crate) fn decided(self) -> u64 {
        self.above | self.tied | self.below
    }
}

/// A number within `error` of `high + low`. Each is zero or at least [`SMALLEST_FACTOR`] in size.
#[derive(Clone, Copy, Debug, Default)]
struct Parts {
    high: f64,
    low: f64,
    error: f64,
}

impl Parts {
    /// The leading 106 bits of `integer · 2^exponent`, which must be below 2¹⁰²³.
    fn new(integer: &BigInt, exponent: i64) -> Self {
        let mut rest = integer.abs();
        let sign = if integer.is_negative() { -1.0 } else { 1.0 };
        let mut take = || {
            let dropped = (rest.bits() as i64 - 53).max(-450 - exponent).max(0);
            let leading = &rest >> dropped;
            rest -= &leading << dropped;
            let unit = power_of_two((dropped + exponent) as i32);
            (sign * leading.to_f64().unwrap_or(f64::NAN) * unit, unit)
        };
        let ((high, _), (low, unit)) = (take(), take());
        Self { high, low, error: if rest.is_zero() { 0.0 } else { unit } }
    }
}

/// A point or direction in homogeneous coordinates, each to twice the precision of a float.
///
/// The coordinates are integers in lowest terms, up to a power of two. A point that many different
/// rows pass through exactly has short ones, which are then held without error, and so a tie is proven.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PrecisePoint<const K: usize> {
    /// What multiplies each coefficient of a row.
    factors: [Parts; K],
    height: Parts,
}

impl<const K: usize> PrecisePoint<K> {
    /// The coordinates must be in lowest terms.
    pub(crate) fn new(point: &[BigRational; K], is_direction: bool) -> Self {
        let common = point.iter().fold(BigInt::from(1), |common, coordinate| {
            BigRational::new(coordinate.denom().clone(), common.clone()).numer() * common
        });
        let mut integers = point.each_ref().map(|value| value.numer() * (&common / value.denom()));
        let scale = if is_direction { BigInt::ZERO } else { common };
        let height = core::mem::replace(&mut integers[K - 1], scale);
        // Putting the largest near 2²⁰⁰ leaves room below it for the others, and above it for the rows.
        let exponent = 200 - integers.iter().fold(height.bits(), |bits, next| bits.max(next.bits())) as i64;
        let factors = integers.each_ref().map(|integer| Parts::new(integer, exponent));
        Self { factors, height: Parts::new(&height, exponent) }
    }

    /// Compares the rows of one word of a block with their bound, as far as twice the precision can.
    /// The block must be exact.
    pub(crate) fn compare(&self, level: Level, block: &Block<'_>, word: usize, negated: bool) -> Signs {
        let width = block.table.width;
        let floats = &block.floats[word * WORD * width..block.len.min((word + 1) * WORD) * width];
        // −r − t has the opposite sign of r + t.
        let side = match block.table.role {
            Role::HalfSpace => 0.0,
            _ if negated => 1.0,
            _ => -1.0,
        };
        let signs = dispatch!(level, simd => by_width!(block, compare::<K>(simd, self, floats, side)));
        if negated { Signs { above: signs.below, below: signs.above, ..signs } } else { signs }
    }
}

/// The signs of each row's value plus `side` times the height.
#[cfg_attr(not(debug_assertions), inline(always))]
fn compare<S: Simd, const K: usize, const WIDTH: usize>(
    simd: S,
    point: &PrecisePoint<K>,
    floats: &[f64],
    side: f64,
) -> Signs {
    let mut signs = Signs::default();
    for_each_vector::<S, K, WIDTH>(
        simd,
        floats,
        #[inline(always)]
        |vector, columns, repeated| {
            let Parts { high, low, error } = point.height;
            let mut sum = Sum::new(f64x8::splat(simd, side * high), f64x8::splat(simd, side * low));
            sum.lose(f64x8::splat(simd, side * error));
            let mut usable = u64::MAX;
            for (column, factor) in columns.into_iter().zip(&point.factors) {
                usable &= (column.abs().simd_ge(SMALLEST_FACTOR) | column.simd_eq(0.0)).to_bitmask();
                sum.add_product(column, f64x8::splat(simd, factor.high));
                if factor.low != 0.0 {
                    sum.add_small_product(column, f64x8::splat(simd, factor.low));
                }
                sum.lose(column * factor.error);
            }
            let (total, bound) = sum.total();
            let place = |lanes: u64| (lanes & usable) >> repeated << (vector * LANES);
            signs.above |= place(total.simd_gt(bound).to_bitmask());
            signs.below |= place(total.simd_lt(-bound).to_bitmask());
            signs.tied |= place((total.simd_eq(0.0) & bound.simd_eq(0.0)).to_bitmask());
        },
    );
    signs
}
