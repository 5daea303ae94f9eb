//! The certified scan for rows that nearly meet, where a neighbourhood is narrower than a float's rounding.
//!
//! Here u = 2⁻⁵³. Each row's *excess* over its bound at the centre is computed at twice the precision. What
//! it can gain over the neighbourhood is small too, so plain floats suffice for that.

use fearless_simd::{Simd, f64x8, prelude::*};

use super::lanes::{LANES, new_rows, row_in_lane};
use super::level::dispatch;
use super::model::Role;
use super::precise::PreciseRows;
use super::region::{Region, passes, plus_spread};
use super::source::{WIDE, unknowns_of};
use super::table::{BLOCK, Block, Marks, WORD};
use crate::arithmetic::{Sum, array_of};
use crate::number::power_of_two;

/// A point, with its height, as the nearest floats and the nearest floats to what those lack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Centre {
    pub(crate) high: [f64; WIDE],
    pub(crate) low: [f64; WIDE],
}

impl Centre {
    /// A bit for each row of a block, set unless the row is finite and strictly inside its bound at every
    /// offset from the exact point that the region covers. The region's own centre must be zero.
    ///
    /// If there is room, each row's excess goes to `excesses`.
    pub(crate) fn doubtful(&self, region: &Region<'_>, block: &Block<'_>, excesses: &mut [f64]) -> Marks {
        let (mut marks, mut rows) = ([0; BLOCK / WORD], PreciseRows::default());
        let sizes = self.high.map(|high| high.abs() + power_of_two(-900));
        let mut furthest: [f64; WIDE] = array_of(|axis| sizes[axis] + region.reach[axis]);
        for (axis, share) in region.shear.shares.iter().enumerate() {
            furthest[region.shear.partner::<WIDE>(axis)] += share.abs() * region.reach[axis];
        }
        for (word, first) in (0..block.len).step_by(WORD).enumerate() {
            rows.load(block, word, u64::MAX);
            let excesses = excesses.get_mut(first..).unwrap_or_default();
            marks[word] = dispatch!(block.table.level, simd => self.mark(simd, region, [&sizes, &furthest], &rows, excesses));
        }
        marks
    }

    /// The excess is raised to a bound, and then takes the place of the value in the test of [`Region`].
    ///
    /// Let M be the sum of the sizes of the terms, the constant and the height. The products of high parts and
    /// their sum are error-free, apart from fewer than 64 small terms of at most u·M each, which are added in
    /// plain floats. That, the products of two low parts, and the centre's own error come to under 2⁻⁹³·M, and
    /// the bound allows 2⁻⁹⁰·M. It also allows 8u of the excess, for the last two sums and the test's. A power's
    /// error counts twice over, times the furthest that its unknown can be from zero.
    ///
    /// Underflow: a coordinate of the centre may be 2⁻¹⁰⁷⁴ off, which 2⁻⁹⁰⁰ more on its size covers, and each
    /// product by 2⁻¹⁰⁷³, which the region's limit covers. Overflow and NaN leave a sum that never passes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd>(
        &self,
        simd: S,
        region: &Region<'_>,
        [sizes, furthest]: [&[f64; WIDE]; 2],
        rows: &PreciseRows,
        excesses: &mut [f64],
    ) -> u64 {
        let (unknowns, Region { reach, shear, .. }, mut marks) =
            (unknowns_of::<WIDE>(rows.unknowns), region, 0);
        let (height, rest) =
            if rows.role == Role::HalfSpace { (0.0, 0.0) } else { (self.high[unknowns], self.low[unknowns]) };
        for (vector, columns) in rows.vectors() {
            let constant = columns.get(simd, unknowns);
            let (mut sum, mut size, mut error) =
                (Sum::new(constant.high, constant.low), constant.high.abs(), constant.error);
            // Starting above zero avoids slow subnormals.
            let mut spread = f64x8::splat(simd, f64::MIN_POSITIVE);
            for axis in 0..unknowns {
                let column = columns.get(simd, axis);
                sum.add_product(column.high, f64x8::splat(simd, self.high[axis]));
                sum.add_small(column.high.mul_add(self.low[axis], column.low * self.high[axis]));
                size = column.high.abs().mul_add(sizes[axis], size);
                error = column.error.mul_add(furthest[axis], error);
                let partner = columns.get(simd, shear.partner::<WIDE>(axis)).high;
                spread = plus_spread(spread, column.high, partner, shear.shares[axis], reach[axis]);
            }
            if rows.role == Role::Absolute {
                sum.make_positive();
            }
            let weight = columns.weight(simd);
            if let Some(weight) = weight {
                sum.add_product(weight.high, f64x8::splat(simd, -height));
                sum.add_small(-weight.high.mul_add(rest, weight.low * height));
                (size, error) = (
                    weight.high.mul_add(sizes[unknowns], size),
                    weight.error.mul_add(sizes[unknowns], error),
                );
            } else {
                sum.add(f64x8::splat(simd, -height));
                sum.add_small(f64x8::splat(simd, -rest));
                size += sizes[unknowns];
            }
            let excess = sum.total().0;
            let slack = excess.abs().mul_add(power_of_two(-50), size.mul_add(power_of_two(-90), error * 2.0));
            let passed = passes(excess + slack + spread, region.limit(Role::HalfSpace));
            marks |= u64::from(new_rows(rows.len, vector, !passed)) << (vector * LANES);
            if !excesses.is_empty() {
                let excess = if let Some(weight) = weight { excess / weight.high } else { excess }.to_array();
                (0..LANES).for_each(|lane| excesses[row_in_lane(rows.len, vector, lane)] = excess[lane]);
            }
        }
        marks
    }
}
