//! The certified scan: which rows are not certainly below a height, everywhere near a point.
//!
//! Throughout, u = 2⁻⁵³. A row in n unknowns is Σ aⱼ·xⱼ + b·y + c, where y is the last unknown.

use fearless_simd::{Simd, dispatch, prelude::*};

use super::lanes::{LANES, fold_sign, for_each_vector, new_rows};
use super::neighbourhood::{Neighbourhood, margin};
use super::source::{Role, WIDE};
use super::table::{BLOCK, Block, Marks, WORD};

/// A test that passes a row only if it is finite and strictly inside its bound all over a neighbourhood.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Region<const K: usize> {
    near: Neighbourhood<K>,
    /// Multiplies c: 1 for a point, 0 for a direction.
    scale: f64,
    /// What underflow can cost.
    underflow: f64,
}

impl<const K: usize> Region<K> {
    /// The centre, height t included, is an exact point rounded to nearest. The test covers that exact
    /// point, and the whole neighbourhood at the exact height.
    ///
    /// Over the neighbourhood, a row is within S = Σ |aⱼ − shearⱼ·b|·reachⱼ + |b|·reach of its value V at the
    /// centre. The scan computes V, then V + S (|V| + S for absolute rows), and passes the row if that is
    /// below the limit. Let P = Σ |aⱼ·xⱼ| + |b·y|, and let the coefficients be within κ·u of the input: κ is 4,
    /// or 54 for a power up to the eleventh. To first order, this is what can go wrong:
    ///
    /// - The centre is within u, and each term of V is rounded at most n + 1 times, fused or not. As
    ///   |c| ≤ |V| + P, V errs by at most (κ + n + 1)·u·|V| + (2κ + 2n + 3)·u·P.
    /// - Each aⱼ − shearⱼ·b errs by (κ + 2)·u·(|aⱼ| + |shearⱼ·b|), and V + S by (n + 1)·u·(|V| + S).
    /// - The height is within u. The limit and each reach are rounded at most n + 2 times, and b's own error
    ///   adds κ·u·|b|·reach.
    /// - Where the verdict could be wrong, |V| is at most about |t| + S, since V + 2⁻⁴⁰·|V| rises with V.
    ///
    /// With |aⱼ| ≤ |aⱼ − shearⱼ·b| + |shearⱼ|·|b|, all this is under 32u for n ≤ 2 and κ = 4, and under 256u
    /// otherwise, times the sum of |t|, each |aⱼ − shearⱼ·b|·(|xⱼ| + reachⱼ), and
    /// |b|·(|y| + reach + Σ |shearⱼ|·(|xⱼ| + reachⱼ)). So the limit is lowered, and each reach raised, by
    /// [`margin`] times its share.
    ///
    /// Underflow: the centre may be 2⁻¹⁰⁷⁵ off, which 2⁻¹⁰²² more on each reach covers. Each product may be
    /// that far off too. That of a shear is then multiplied by reachⱼ, and the up to 22 in a power by
    /// |xⱼ| + reachⱼ, so the limit is lowered by 2⁻¹⁰²² times those, and once more.
    /// Overflow, NaN and infinities leave a sum that is not finite, and such a row never passes.
    #[inline(always)]
    pub(crate) fn new(mut near: Neighbourhood<K>, is_direction: bool) -> Self {
        let last = near.unknowns() - 1;
        let mut amplified = 1.0;
        for axis in 0..=last {
            let widening = margin::<K>() * (near.centre[axis].abs() + near.reach[axis]) + f64::MIN_POSITIVE;
            near.reach[axis] += widening;
            if axis < last {
                near.reach[last] += near.shear[axis].abs() * widening;
                amplified += near.reach[axis] + if K == WIDE { near.centre[axis].abs() } else { 0.0 };
            }
        }
        Self { near, scale: if is_direction { 0.0 } else { 1.0 }, underflow: f64::MIN_POSITIVE * amplified }
    }

    /// The bound for rows of this role, and what must separate a row from it.
    #[inline(always)]
    fn bound(&self, role: Role) -> (f64, f64) {
        let height = if role == Role::HalfSpace { 0.0 } else { self.near.centre[self.near.unknowns()] };
        (height, margin::<K>() * height.abs() + self.underflow)
    }

    /// A bit for each row of a block, set unless the row passes.
    #[inline]
    pub(crate) fn doubtful(&self, block: &Block<'_>) -> Marks {
        let mut marks = [[0; WORD / LANES]; BLOCK / WORD];
        dispatch!(block.table.level, simd => self.mark(simd, block, marks.as_flattened_mut()));
        marks.map(u64::from_le_bytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd>(self, simd: S, block: &Block<'_>, marks: &mut [u8]) {
        let Neighbourhood { centre, reach, shear, .. } = self.near;
        let (role, last) = (block.table.source.role, self.near.unknowns() - 1);
        let (bound, gap) = self.bound(role);
        for_each_vector::<S, K>(
            simd,
            block,
            #[inline(always)]
            |vector, columns| {
                let mut value = columns[last + 1] * self.scale;
                for axis in 0..=last {
                    value = columns[axis].mul_add(centre[axis], value);
                }
                value = columns[last].abs().mul_add(reach[last], fold_sign(value, role == Role::Absolute));
                for axis in 0..last {
                    value =
                        columns[last].mul_add(-shear[axis], columns[axis]).abs().mul_add(reach[axis], value);
                }
                let passed = value.simd_lt(bound - gap) & value.simd_gt(f64::NEG_INFINITY);
                marks[vector % (BLOCK / LANES)] = !passed.to_bitmask() as u8;
            },
        );
        if let Some(vector) = block.len.div_ceil(LANES).checked_sub(1) {
            marks[vector] = new_rows(block.len, vector, marks[vector].into());
        }
    }

    /// Whether a row is certainly finite and beyond its bound, in a region without a shear. This is the
    /// mirror image of the scan's test, and the same derivation holds.
    #[inline]
    pub(crate) fn is_above(&self, row: &[f64; K], role: Role) -> bool {
        let (unknowns, (bound, gap)) = (self.near.unknowns(), self.bound(role));
        let value = (0..unknowns)
            .fold(row[unknowns] * self.scale, |sum, axis| sum + row[axis] * self.near.centre[axis]);
        let value = if role == Role::Absolute { value.abs() } else { value };
        let least = (0..unknowns).fold(value, |sum, axis| sum - row[axis].abs() * self.near.reach[axis]);
        least > bound + gap && least < f64::INFINITY
    }
}
