//! Settling many ties and near-ties at once, with vectors of compensated sums.

use core::cmp::Ordering;

use fearless_simd::{Level, Simd, f64x8, prelude::*};
use smallvec::SmallVec;

use super::rounded_point::{Remainder, RoundedPoint};
use crate::arithmetic::{Certified, Exact, Parts};
use crate::number::{binade, power_of_two};
use crate::rows::{PreciseRows, Role};
use crate::vector::{LANES, VectorParts, dispatch, new_rows};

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

impl Signs {
    /// Notes that a row is above or tied. Nobody asks which are below.
    pub(crate) fn record(&mut self, bit: usize, side: Ordering) {
        self.above |= u64::from(side.is_gt()) << bit;
        self.tied |= u64::from(side.is_eq()) << bit;
    }
}

/// Zero, or a number within `error` of `high + low`, times 2^`exponent`. The high part is from 1 to below 2
/// in size, and the others are below 2⁻⁵¹. Either the error is at least 2⁻¹⁰⁵, or it is zero and the parts
/// are multiples of that.
#[derive(Clone, Copy, Debug, Default)]
struct Factor {
    parts: Parts,
    exponent: i64,
    /// What to multiply a coefficient by, so that all terms come out at one scale. It is NaN, which decides
    /// nothing, if that is past the range of floats.
    multiplier: f64,
}

impl Factor {
    fn new(number: &Exact) -> Self {
        if number.is_zero() {
            return Self::default();
        }
        let sign = f64::from(number.sign() as i8);
        let (bits, exponent, is_whole) = number.leading();
        let high = sign * (bits >> 75) as i64 as f64 * power_of_two(-52);
        let low = sign * (bits << 53 >> 75) as i64 as f64 * power_of_two(-105);
        let error = if is_whole && bits << 106 == 0 { 0.0 } else { power_of_two(-105) };
        Self { parts: Parts { high, low, error }, exponent, multiplier: f64::NAN }
    }

    /// None if the remainder is not small beside the float, or that is too near either end of the range to
    /// scale.
    fn from_floats(nearest: f64, Remainder { low, error }: Remainder) -> Option<Self> {
        let is_exact = low == 0.0 && error == 0.0;
        if nearest == 0.0 {
            return is_exact.then(Self::default);
        }
        let exponent = Some(binade(nearest)).filter(|exponent| exponent.abs() <= 1022)?;
        let unit = power_of_two(-exponent as i32);
        // The least error covers an underflow of either part, and doubling covers the rounding of the sum.
        let error = if is_exact { 0.0 } else { 2.0 * error * unit + power_of_two(-105) };
        let factor = Self {
            parts: Parts { high: nearest * unit, low: low * unit, error },
            exponent,
            multiplier: f64::NAN,
        };
        (factor.parts.low.abs() + error < power_of_two(-51)).then_some(factor)
    }
}

/// A point or direction in homogeneous coordinates, each to twice the precision of a float.
///
/// A point that many different rows pass through exactly has short coordinates, once they are in lowest
/// terms. Those are held without error, and so a tie is proven.
#[derive(Clone, Debug)]
pub(crate) struct PrecisePoint {
    /// What multiplies each coefficient of a row, and then the height.
    factors: SmallVec<[Factor; 4]>,
}

impl PrecisePoint {
    /// The numbers must be dyadic. `scale` multiplies the constants.
    pub(crate) fn new(unknowns: &[Exact], scale: &Exact, height: &Exact) -> Self {
        let mut factors = SmallVec::with_capacity(unknowns.len() + 2);
        unknowns.iter().chain([scale, height]).for_each(|number| factors.push(Factor::new(number)));
        Self { factors }
    }

    /// None unless the rounded point knows its remainders, and they are of use.
    pub(crate) fn from_rounded(place: &RoundedPoint) -> Option<Self> {
        let mut factors = SmallVec::with_capacity(place.remainders.len() + 1);
        for (&nearest, &remainder) in place.nearest.iter().zip(&place.remainders) {
            factors.push(Factor::from_floats(nearest, remainder)?);
        }
        let height = factors.pop()?;
        factors.push(Factor::from_floats(f64::from(!place.is_direction), Remainder::default())?);
        factors.push(height);
        Some(Self { factors })
    }

    /// Scales the terms so that the largest of a typical row is near 1, far from both ends of the range of
    /// floats, or higher if the smallest factor needs that.
    pub(crate) fn scale_for(&mut self, typical: &[f64]) {
        /// As a power of two. It leaves room for rows 2²⁰⁰ times the typical one, and affects only speed.
        const LARGEST_TERM: i64 = 800;
        let terms = self.factors.iter().zip(typical);
        let terms = terms.filter(|&(factor, &coefficient)| factor.parts.high != 0.0 && coefficient != 0.0);
        let top = terms
            .map(|(factor, &coefficient)| factor.exponent + binade(coefficient).clamp(-1000, 1000))
            .max();
        let least =
            self.factors.iter().filter(|factor| factor.parts.high != 0.0).map(|factor| factor.exponent).min();
        let shift = (-1022 - least.unwrap_or(0)).clamp(-top.unwrap_or(0), LARGEST_TERM - top.unwrap_or(0));
        for factor in &mut self.factors {
            let exponent = factor.exponent + shift;
            factor.multiplier =
                if (-1022..1024).contains(&exponent) { power_of_two(exponent as i32) } else { f64::NAN };
        }
    }

    /// Compares the marked rows with their bound, as far as twice the precision can. For absolute rows it is
    /// the magnitude that is compared.
    pub(crate) fn compare(&self, level: Level, rows: &PreciseRows, marks: u64) -> Signs {
        let signs = dispatch!(level, simd => compare(simd, rows, &self.factors));
        Signs { above: signs.above & marks, tied: signs.tied & marks, below: signs.below & marks }
    }
}

/// A sum over eight rows, with a bit for each in which nothing has underflowed.
struct Terms<S: Simd> {
    sum: Parts<f64x8<S>>,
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
    fn add(&mut self, column: VectorParts<S>, is_float: bool, factor: &Factor) {
        if factor.parts.high == 0.0 {
            // NaN must not go unnoticed: in a coefficient, or in a weight, where it marks an unusable row.
            return self.sum.lose(column.high * 0.0);
        }
        let high = self.scaled(column.high, factor.multiplier);
        self.sum.add_product(high, f64x8::splat(high.simd, factor.parts.high));
        if factor.parts.low != 0.0 || factor.parts.error != 0.0 {
            self.sum.add_small_product(high, f64x8::splat(high.simd, factor.parts.low));
            self.sum.lose(high * factor.parts.error);
        }
        if !is_float {
            let low = self.scaled(column.low, factor.multiplier);
            let error = self.scaled(column.error, factor.multiplier);
            self.sum.add_small_product(low, f64x8::splat(high.simd, factor.parts.high));
            // The factor is below 2, but for a hair that the doubling of what was lost covers.
            self.sum.lose(low.abs().mul_add(factor.parts.low.abs() + factor.parts.error, error * 2.0));
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn compare<S: Simd>(simd: S, rows: &PreciseRows, factors: &[Factor]) -> Signs {
    let mut signs = Signs::default();
    let zero = f64x8::splat(simd, 0.0);
    let height = &rows.role.limit(factors[rows.unknowns + 1], Factor::default());
    for (vector, columns) in rows.vectors() {
        let mut terms = Terms { sum: Parts::new(zero, zero), normal: u64::MAX };
        for (column, factor) in factors[..=rows.unknowns].iter().enumerate() {
            terms.add(columns.get(simd, column), rows.are_floats(), factor);
        }
        if rows.role == Role::Absolute {
            terms.sum.make_positive();
        }
        let weight = columns.weight(simd);
        terms.add(weight.unwrap_or(VectorParts::new(zero + 1.0, zero)).negated(), weight.is_none(), height);
        let (total, bound) = terms.sum.total();
        let place = |lanes: u64| u64::from(new_rows(rows.len, vector, lanes)) << (vector * LANES);
        signs.above |= place(total.simd_gt(bound + UNDERFLOW).to_bitmask());
        signs.below |= place(total.simd_lt(-(bound + UNDERFLOW)).to_bitmask());
        signs.tied |= place((total.simd_eq(0.0) & bound.simd_eq(0.0)).to_bitmask() & terms.normal);
    }
    signs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Values;
    use crate::rows::{Model, Source, Table};
    use crate::tests::levels;
    use crate::vector::best_level;

    #[test]
    fn a_factor_has_small_parts_and_an_error_that_is_not_tiny() {
        let factor = |low, error| Factor::from_floats(1.0, Remainder { low, error });
        assert!(factor(1e-10, 0.0).is_none() && factor(0.0, 1e-10).is_none());
        assert!(factor(0.0, 5e-324).unwrap().parts.error >= power_of_two(-105));
    }

    /// Only the last addition overflows, so the total is infinite and not NaN.
    #[test]
    fn an_infinite_bound_decides_nothing() {
        let one = Factor { parts: Parts::from_float(1.0), multiplier: 1.0, ..Factor::default() };
        let factors = [
            Factor { parts: Parts { error: f64::INFINITY, ..one.parts }, ..one },
            one,
            one,
            Factor::default(),
        ];
        let part = 1.5 * power_of_two(969);
        let numbers = [f64::MAX, part, part, -f64::MAX, -part, -part];
        let source = Source::new(Values::F64(&numbers), 2, Model::Rows, Role::Plain);
        for level in levels() {
            let mut rows = PreciseRows::new();
            rows.load(&Table::new(&source, level).block(0..2).unwrap(), 0, u64::MAX);
            assert_eq!(dispatch!(level, simd => compare(simd, &rows, &factors)), Signs::default());
        }
    }

    /// The small parts are far larger than in any row, so that their products matter.
    #[test]
    fn a_term_counts_all_that_it_leaves_out() {
        let factor =
            Factor { parts: Parts { high: 1.5, low: 0.25, error: 0.25 }, exponent: 0, multiplier: 1.0 };
        // Each column may be as much as 1, and the factor as much as 2.
        for column in [[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]] {
            let reached = dispatch!(best_level(), simd => {
                let zero = f64x8::splat(simd, 0.0);
                let mut terms = Terms { sum: Parts::new(zero, zero), normal: u64::MAX };
                terms.add(VectorParts::splat_parts(simd, Parts::from_array(column)), false, &factor);
                let (total, bound) = terms.sum.total();
                total[0] + bound[0]
            });
            assert!(reached >= 2.0, "{column:?}");
        }
    }
}
