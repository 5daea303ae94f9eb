//! The float filter of the pruning: the sign of p − q at a point, for eight rows p. Here u = 2⁻⁵³.

use fearless_simd::{Simd, f64x8, prelude::*};

use super::reference::Reference;
use crate::arithmetic::{Certified, Exact, Parts, SMALLEST_FACTOR};
use crate::number::power_of_two;
use crate::rows::{Block, Role};

/// A point or direction (x, y, w) in homogeneous coordinates.
#[derive(Clone, Copy)]
pub(super) struct FloatPoint {
    pub(super) floats: [f64; 3],
    /// Zero for an exact zero. Otherwise the float is within u times this of its coordinate.
    sizes: [f64; 3],
    /// Whether the floats equal the coordinates, and are safe factors for an error-free product.
    is_exact: bool,
}

impl FloatPoint {
    #[inline(always)]
    pub(super) fn exactly(floats: [f64; 3]) -> Self {
        Self { floats, sizes: floats, is_exact: true }
    }

    /// Dyadic coordinates, scaled so that the largest is near 1.
    pub(super) fn new(point: &[Exact; 3]) -> Self {
        let top = point.iter().filter(|number| !number.is_zero()).map(|number| number.leading().1).max();
        let unit = Exact::from_integer(1).scaled(top.unwrap_or(0));
        let floats = point.each_ref().map(|number| number.rounded_over(&unit));
        let size =
            |axis: usize| if point[axis].is_zero() { 0.0 } else { floats[axis].abs().max(f64::MIN_POSITIVE) };
        let is_exact = |axis: usize| {
            point[axis].is_zero()
                || (floats[axis].abs() >= SMALLEST_FACTOR
                    && matches!(point[axis].leading(), (bits, _, true) if bits << 53 == 0))
        };
        Self { floats, sizes: [0, 1, 2].map(size), is_exact: (0..3).all(is_exact) }
    }
}

/// The differences of the coefficients of eight rows from the reference's.
#[derive(Clone, Copy)]
pub(super) struct Gaps<S: Simd> {
    /// The rows, and the reference.
    rows: ([f64x8<S>; 3], [f64; 3]),
    values: [f64x8<S>; 3],
    /// Each value is within 6u times this of the true difference.
    sizes: [f64x8<S>; 3],
}

impl<S: Simd> Gaps<S> {
    /// Those of the upright rows, and of their negatives.
    ///
    /// The difference of two exact floats is rounded once. Approximations are within 4u each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(columns: &[f64x8<S>; 3], block: &Block<'_>, reference: &Reference) -> [Self; 2] {
        let one = f64x8::splat(columns[0].simd, 1.0);
        // Adding the product with zero carries a NaN over from a constant whose sign is unknown.
        let upright = match block.table.source.role {
            Role::Absolute => columns[2].simd_lt(0.0).select(-one, one) + columns[2] * 0.0,
            _ => one,
        };
        let mut both = [Self { rows: (*columns, reference.floats), values: *columns, sizes: *columns }; 2];
        for (gaps, sign) in both.iter_mut().zip([upright, -upright]) {
            for (column, (&entry, float)) in columns.iter().zip(reference.floats).enumerate() {
                gaps.rows.0[column] = entry * sign;
                gaps.values[column] = entry * sign - float;
                gaps.sizes[column] = if block.exact && reference.is_exact {
                    gaps.values[column].abs()
                } else {
                    entry.abs() + float.abs()
                };
            }
        }
        both
    }

    /// A bit for each row that is certainly above the reference at a point, certainly below, or in doubt.
    /// The others are tied, since each of their terms has an exact zero in it.
    ///
    /// With the point's own error and three roundings, each term is within 10u of the product of its sizes,
    /// and the bound allows 32u. The six products can underflow by 2⁻¹⁰⁷⁵ each, for which it allows 2⁻¹⁰²². A
    /// value that overflows has an infinite bound, and NaN passes no comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn signs(&self, float_point: &FloatPoint) -> [u8; 3] {
        let zero = f64x8::splat(self.values[0].simd, 0.0);
        let mut value = zero;
        let mut size = zero;
        let mut any = zero;
        for column in 0..3 {
            if float_point.sizes[column] != 0.0 {
                value = self.values[column].mul_add(float_point.floats[column], value);
                size = self.sizes[column].mul_add(float_point.sizes[column], size);
                any += self.sizes[column];
            }
        }
        let bound = size.mul_add(power_of_two(-48), f64::MIN_POSITIVE);
        let above = value.simd_gt(bound).to_bitmask() as u8;
        let below = value.simd_lt(-bound).to_bitmask() as u8;
        [above, below, !(above | below | any.simd_eq(0.0).to_bitmask() as u8)]
    }

    /// As [`signs`](Self::signs), with error-free sums and products for what that leaves in doubt. The rows
    /// and the reference must be exact.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn precise_signs(&self, float_point: &FloatPoint) -> [u8; 3] {
        let rough @ [above, below, in_doubt] = self.signs(float_point);
        if in_doubt == 0 || !float_point.is_exact {
            return rough;
        }
        let zero = f64x8::splat(self.values[0].simd, 0.0);
        let mut sum = Parts::new(zero, zero);
        let mut usable = in_doubt;
        for index in 0..6 {
            let entry = if index < 3 { self.rows.0[index] } else { zero - self.rows.1[index - 3] };
            usable &= (entry.abs().simd_ge(SMALLEST_FACTOR) | entry.simd_eq(0.0)).to_bitmask() as u8;
            sum.add_product(entry, zero + float_point.floats[index % 3]);
        }
        let (total, bound) = sum.total();
        let higher = total.simd_gt(bound).to_bitmask() as u8 & usable;
        let lower = total.simd_lt(-bound).to_bitmask() as u8 & usable;
        let tied = (total.simd_eq(0.0) & bound.simd_eq(0.0)).to_bitmask() as u8 & usable;
        [above | higher, below | lower, in_doubt & !(higher | lower | tied)]
    }
}

#[cfg(test)]
mod tests;
