//! The certified scan: which rows are not certainly below a height, everywhere near a point.
//!
//! Throughout, u = 2⁻⁵³, and a row is a·x + b·y + c; for lines, drop b and y.

use fearless_simd::{Level, Simd, dispatch, f64x8, prelude::*};

use super::lanes::{LANES, by_width, fold_sign, for_each_vector};
use super::neighbourhood::{MARGIN, Neighbourhood};
use super::table::{BLOCK, Block, Role, WORD};

/// A test that passes a row only if it is finite and strictly inside its bound all over a neighbourhood.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Region<const K: usize> {
    near: Neighbourhood<K>,
    /// Multiplies c: 1 for a point, 0 for a direction.
    scale: f64,
    row_limit: f64,
    half_space_limit: f64,
}

impl<const K: usize> Region<K> {
    /// The centre, height t included, is an exact point rounded to nearest. The test covers that exact
    /// point, and the whole neighbourhood at the exact height.
    ///
    /// Over the neighbourhood, a row is within S = |a − shear·b|·reach₀ + |b|·reach₁ of its value V at
    /// the centre (x, y). The scan computes V, then V + S (|V| + S for absolute rows), and passes the row
    /// if that is below the limit. Let P = |a·x| + |b·y|. What can go wrong, to first order:
    ///
    /// - Coefficients are within 4u, the centre within u, and V takes at most three roundings a term,
    ///   fused or not. As |c| ≤ |V| + P, V errs by at most 7u·|V| + 15u·P.
    /// - a − shear·b errs by 6u·(|a| + |shear·b|), and V + S by 3u·(|V| + S).
    /// - The height is within u, and the limit and each reach take up to three roundings; b's own error
    ///   adds 4u·|b|·reach₁.
    /// - Where the verdict could be wrong, |V| is at most about |t| + S, since V + 10u·|V| rises with V.
    ///
    /// With |a| ≤ |a − shear·b| + |shear|·|b|, all this is under 32u times |t|, |a − shear·b|·(|x| + reach₀)
    /// and |b|·(|y| + reach₁ + |shear|·(|x| + reach₀)). So the limit is lowered, and each reach raised,
    /// by `MARGIN` times its share.
    ///
    /// Underflow: the centre may be 2⁻¹⁰⁷⁵ off, which 2⁻¹⁰²² more on each reach covers. Each product may
    /// be too, and that of the shear is then multiplied by reach₀: the limit is lowered to match.
    /// Overflow, NaN and infinities leave a sum that is not finite, and such a row never passes.
    #[inline(always)]
    pub(crate) fn new(mut near: Neighbourhood<K>, is_direction: bool) -> Self {
        let mut carried = 0.0;
        for axis in 0..K - 1 {
            let widening = MARGIN * (near.centre[axis].abs() + near.reach[axis]) + f64::MIN_POSITIVE;
            near.reach[axis] += widening + carried;
            carried = near.shear.abs() * widening;
        }
        let height = near.centre[K - 1];
        let half_space_limit = -f64::MIN_POSITIVE * (1.0 + near.reach[0]);
        let row_limit = height - MARGIN * height.abs() + half_space_limit;
        Self { near, scale: if is_direction { 0.0 } else { 1.0 }, row_limit, half_space_limit }
    }

    /// A bit for each row of a block, set unless the row passes.
    #[inline]
    pub(crate) fn doubtful(&self, level: Level, block: &Block<'_>) -> [u64; BLOCK / WORD] {
        let mut marks = [[0; WORD / LANES]; BLOCK / WORD];
        dispatch!(level, simd => by_width!(block, mark::<K>(simd, self, block, marks.as_flattened_mut())));
        marks.map(u64::from_le_bytes)
    }
}

#[inline(always)]
fn mark<S: Simd, const K: usize, const WIDTH: usize>(
    simd: S,
    region: &Region<K>,
    block: &Block<'_>,
    marks: &mut [u8],
) {
    let Neighbourhood { centre, reach, shear } = region.near;
    let (role, scale) = (block.table.role, region.scale);
    let limit = if role == Role::HalfSpace { region.half_space_limit } else { region.row_limit };
    for_each_vector::<S, K, WIDTH>(
        simd,
        block.floats,
        #[inline(always)]
        |vector, mut columns: [f64x8<S>; K], repeated| {
            let mut value = columns[K - 1] * scale;
            for axis in 0..K - 1 {
                value = columns[axis].mul_add(centre[axis], value);
            }
            value = fold_sign(value, role == Role::Absolute);
            if K > 2 {
                columns[0] = columns[1].mul_add(-shear, columns[0]);
            }
            for axis in 0..K - 1 {
                value = columns[axis].abs().mul_add(reach[axis], value);
            }
            let passed = value.simd_lt(limit) & value.simd_gt(f64::NEG_INFINITY);
            marks[vector] = !(passed.to_bitmask() as u8) >> repeated;
        },
    );
}
