//! Settling ties and near-ties in bulk, with vectors of compensated sums.

use fearless_simd::{Level, Simd, dispatch, f64x8, prelude::*};

use super::lanes::{LANES, new_rows};
use super::parts::Parts;
use super::precise::PreciseRows;
use super::source::Role;
use crate::arithmetic::{Exact, Sum, array_of};
use crate::number::{binade, power_of_two};

/// A scaled coefficient of at least this size is a multiple of 2⁻⁹⁵², and a factor is a multiple of 2⁻¹⁰⁵.
/// So their product, and every piece of it, is a multiple of 2⁻¹⁰⁵⁷, and underflow loses nothing.
const SMALLEST_COEFFICIENT: f64 = power_of_two(-900);
/// With smaller coefficients, each of the fewer than 2¹⁰ products may be off by 2⁻¹⁰⁷³. This is far more.
const UNDERFLOW: f64 = power_of_two(-1000);

/// How rows compare with their bound, a bit each. A row in none of the three is undecided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Signs {
    pub(crate) above: u64,
    pub(crate) tied: u64,
    pub(crate) below: u64,
}

/// A number within `error` of `high + low`, times 2^`exponent`. The first two are its leading 106 bits,
/// from 1 to below 2 in size.
#[derive(Clone, Copy, Debug)]
struct Factor {
    high: f64,
    low: f64,
    error: f64,
    exponent: i64,
}

impl Factor {
    /// None for zero.
    fn new(number: &Exact) -> Option<Self> {
        let sign = f64::from(number.sign() as i8);
        let (bits, exponent, is_whole) = (sign != 0.0).then(|| number.leading())?;
        let high = sign * (bits >> 75) as i64 as f64 * power_of_two(-52);
        let low = sign * (bits << 53 >> 75) as i64 as f64 * power_of_two(-105);
        let error = if is_whole && bits << 106 == 0 { 0.0 } else { power_of_two(-105) };
        Some(Self { high, low, error, exponent })
    }

    /// The factor, and what to multiply a coefficient by so that its term comes out times 2^`shift`.
    fn shifted(self, shift: i64) -> (Self, f64) {
        match self.exponent + shift {
            1024.. => (self, f64::NAN),
            exponent @ -1022.. => (self, power_of_two(exponent as i32)),
            _ => (Self { high: 0.0, low: 0.0, error: 2.0, ..self }, f64::MIN_POSITIVE),
        }
    }
}

/// A point or direction in homogeneous coordinates, each to twice the precision of a float.
///
/// A point that many different rows pass through exactly has short coordinates, once they are in lowest
/// terms. Those are held without error, and so a tie is proven.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PrecisePoint<const K: usize> {
    /// What multiplies each coefficient of a row.
    factors: [Option<Factor>; K],
    height: Option<Factor>,
}

impl<const K: usize> PrecisePoint<K> {
    /// The numbers must be dyadic. `scale` multiplies the constants.
    pub(crate) fn new(unknowns: &[Exact], scale: &Exact, height: &Exact) -> Self {
        let mut factors = [None; K];
        factors
            .iter_mut()
            .zip(unknowns.iter().chain([scale]))
            .for_each(|(factor, number)| *factor = Factor::new(number));
        Self { factors, height: Factor::new(height) }
    }

    /// Compares the marked rows with their bound, as far as twice the precision can. For absolute rows it is
    /// the magnitude that is compared. The terms are scaled to suit a `typical` row.
    pub(crate) fn compare(
        &self,
        level: Level,
        rows: &PreciseRows<'_>,
        marks: u64,
        typical: &[f64; K],
    ) -> Signs {
        let height = self.height.filter(|_| rows.source.role != Role::HalfSpace);
        let terms = self.factors.iter().zip(typical).filter(|(_, coefficient)| **coefficient != 0.0);
        let terms = terms.filter_map(|(factor, &coefficient)| {
            Some(factor.as_ref()?.exponent + binade(coefficient).clamp(-1000, 1000))
        });
        let shift = -terms.chain(height.map(|height| height.exponent)).max().unwrap_or(0);
        let factors: [_; K] = array_of(|column| self.factors[column].map(|factor| factor.shifted(shift)));
        let height = height.map(|height| height.shifted(shift));
        let signs = dispatch!(level, simd => compare(simd, rows, marks, &factors, height));
        Signs { above: signs.above & marks, tied: signs.tied & marks, below: signs.below & marks }
    }
}

/// A sum over eight rows, with a bit for each in which nothing has underflowed.
struct Terms<S: Simd> {
    sum: Sum<f64x8<S>>,
    normal: u64,
}

impl<S: Simd> Terms<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scaled(&mut self, coefficient: f64x8<S>, multiplier: f64) -> f64x8<S> {
        let scaled = coefficient * multiplier;
        self.normal &= (scaled.abs().simd_ge(SMALLEST_COEFFICIENT) | coefficient.simd_eq(0.0)).to_bitmask();
        scaled
    }

    /// Adds a column times a factor. Whatever is not added exactly is counted as lost.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, column: Parts<S>, is_float: bool, (factor, multiplier): (Factor, f64)) {
        let high = self.scaled(column.high, multiplier);
        self.sum.add_product(high, f64x8::splat(high.simd, factor.high));
        if factor.low != 0.0 {
            self.sum.add_small_product(high, f64x8::splat(high.simd, factor.low));
        }
        self.sum.lose(high * factor.error);
        if !is_float {
            let (low, error) = (self.scaled(column.low, multiplier), self.scaled(column.error, multiplier));
            self.sum.add_small_product(low, f64x8::splat(high.simd, factor.high));
            self.sum.lose(low.abs().mul_add(factor.low.abs() + factor.error, error * 2.0));
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn compare<S: Simd, const K: usize>(
    simd: S,
    rows: &PreciseRows<'_>,
    marks: u64,
    factors: &[Option<(Factor, f64)>; K],
    height: Option<(Factor, f64)>,
) -> Signs {
    let (mut signs, zero) = (Signs::default(), f64x8::splat(simd, 0.0));
    rows.for_each_vector::<S, K>(
        simd,
        marks,
        #[inline(always)]
        |vector, columns, weight| {
            let mut terms = Terms { sum: Sum::new(zero, zero), normal: u64::MAX };
            for column in 0..=rows.source.unknowns::<K>() {
                match factors[column] {
                    Some(factor) => terms.add(columns[column], rows.are_floats(), factor),
                    // A coefficient that is not finite must not go unnoticed.
                    None => terms.sum.lose(columns[column].high * 0.0),
                }
            }
            if rows.source.role == Role::Absolute {
                terms.sum.make_positive();
            }
            let unit = weight.unwrap_or(Parts::new(f64x8::splat(simd, 1.0), zero));
            match height {
                Some((factor, multiplier)) => terms.add(unit, weight.is_none(), (factor, -multiplier)),
                None => terms.sum.lose(unit.high * 0.0),
            }
            let (total, bound) = terms.sum.total();
            let place = |lanes: u64| u64::from(new_rows(rows.len, vector, lanes)) << (vector * LANES);
            signs.above |= place(total.simd_gt(bound + UNDERFLOW).to_bitmask());
            signs.below |= place(total.simd_lt(-(bound + UNDERFLOW)).to_bitmask());
            signs.tied |= place((total.simd_eq(0.0) & bound.simd_eq(0.0)).to_bitmask() & terms.normal);
        },
    );
    signs
}
