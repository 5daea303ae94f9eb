//! The certified scan: which rows are not certainly below a height, everywhere near a point.
//!
//! Throughout, u = 2⁻⁵³. A row in n unknowns is Σ aⱼ·xⱼ + c. Once sheared, its slopes are
//! āⱼ = aⱼ − sⱼ·bⱼ, where bⱼ is the slope of the partner and sⱼ the share.

use fearless_simd::{Simd, f64x8, prelude::*};

use super::lanes::{LANES, fold_sign, for_each_vector, product};
use super::level::{by_length, dispatch};
use super::model::{Model, Role};
use super::neighbourhood::{Neighbourhood, Shear, margin};
use super::source::{Source, WIDE};
use super::table::{BLOCK, Block, Marks, WORD};
use crate::arithmetic::array_of;
use crate::number::power_of_two;

/// A test that passes a row only if it is finite and strictly inside its bound all over a neighbourhood.
///
/// The fit of a constant has no x in its rows, so whoever scans one must check those first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Region<'a> {
    unknowns: usize,
    margin: f64,
    centre: &'a [f64; WIDE],
    pub(super) shear: &'a Shear,
    /// Raised by the margin.
    pub(super) reach: [f64; WIDE],
    /// Multiplies c: 1 for a point, 0 for a direction.
    scale: f64,
    /// What underflow can cost.
    underflow: f64,
}

impl<'a> Region<'a> {
    /// The centre, height t included, is an exact point rounded to nearest. The test covers that exact
    /// point, and the whole neighbourhood at the exact height.
    ///
    /// Over the neighbourhood, a row is within S = Σ |āⱼ|·reachⱼ of its value V at the centre. The scan computes
    /// V, then V + S (|V| + S for absolute rows), and passes the row if that is below the limit. Let
    /// P = Σ |aⱼ·xⱼ|, and let the coefficients be within κ·u of the input: κ is 4, or 54 for a power up to the
    /// eleventh. To first order, this is what can go wrong:
    ///
    /// - The centre is within u, and each term of V is rounded at most n + 1 times, fused or not. As
    ///   |c| ≤ |V| + P, V errs by at most (κ + n + 1)·u·|V| + (2κ + 2n + 3)·u·P.
    /// - Each āⱼ errs by (κ + 2)·u·(|aⱼ| + |sⱼ·bⱼ|), and V + S by (n + 1)·u·(|V| + S).
    /// - The height is within u. The limit and each reach are rounded at most three times.
    /// - Where the verdict could be wrong, |V| is at most about |t| + S, since V + 2⁻⁴⁰·|V| rises with V.
    ///
    /// Let the *extent* of an unknown be |xⱼ| + reachⱼ, plus |sᵢ| times the extent of each i whose partner it is.
    /// As |aⱼ| ≤ |āⱼ| + |sⱼ|·|bⱼ|, all the errors come to less than 32u for n ≤ 2 and κ = 4, and 256u otherwise,
    /// times |t| + Σ |āⱼ|·extentⱼ. So the limit is lowered by the margin times |t|, and each reach is raised by
    /// the margin times its extent.
    ///
    /// Underflow: the centre may be 2⁻¹⁰⁷⁵ off, which 2⁻¹⁰²² more on each reach covers. Each product may be
    /// that far off too, and the limit is lowered by 2⁻¹⁰²² for that. Two such errors are multiplied afterwards,
    /// and lower it by as many times more. That in āⱼ is multiplied by reachⱼ. A power has up to 11 from its
    /// products and 11 from x − origin, and they are multiplied by the extent of its unknown.
    /// Overflow, NaN and infinities leave a sum that is not finite, and such a row never passes.
    #[inline(always)]
    fn new(
        rows: &Source<'_>,
        centre: &'a [f64; WIDE],
        reach: &[f64; WIDE],
        shear: &'a Shear,
        scale: f64,
    ) -> Self {
        let (unknowns, margin, mut amplified) = (rows.unknowns::<WIDE>(), margin(rows), 1.0);
        let (mut reach, mut widenings) = (*reach, [0.0; WIDE]);
        for axis in 0..unknowns {
            widenings[axis] += margin * (centre[axis].abs() + reach[axis]) + f64::MIN_POSITIVE;
            reach[axis] += widenings[axis];
            if shear.shares[axis] != 0.0 {
                widenings[shear.partner::<WIDE>(axis)] += shear.shares[axis].abs() * widenings[axis];
                amplified += reach[axis];
            }
            if rows.model == Model::Polynomial {
                amplified += widenings[axis] / margin;
            }
        }
        Self { unknowns, margin, centre, shear, reach, scale, underflow: f64::MIN_POSITIVE * amplified }
    }

    /// The test all over a neighbourhood, for a problem with these rows.
    pub(crate) fn around(rows: &Source<'_>, near: &'a Neighbourhood) -> Self {
        Self::new(rows, &near.centre, &near.reach, &near.shear, 1.0)
    }

    /// The test at one point or direction, for a problem with these rows.
    #[inline(always)]
    pub(crate) fn at(rows: &Source<'_>, centre: &'a [f64; WIDE], is_direction: bool) -> Self {
        Self::new(rows, centre, &[0.0; WIDE], &Shear::NONE, f64::from(!is_direction))
    }

    /// The bound for rows of this role, and what must separate a row from it.
    #[inline(always)]
    fn bound(&self, role: Role) -> (f64, f64) {
        let height = if role == Role::HalfSpace { 0.0 } else { self.centre[self.unknowns] };
        (height, self.margin * height.abs() + self.underflow)
    }

    /// A bit for each row of a block, set unless the row passes.
    #[inline(never)]
    pub(crate) fn doubtful(&self, block: &Block<'_>) -> Marks {
        let mut marks = [[0; WORD / LANES]; BLOCK / WORD];
        let bytes = marks.as_flattened_mut();
        by_length!(block.table.source, K => dispatch!(block.table.level, simd => {
            // A constant count unrolls the loops, whose overhead is most of the time for short rows.
            match block.table.source.unknowns::<K>() {
                3 if K == WIDE => self.mark::<_, K>(simd, block, 3, bytes),
                4 if K == WIDE => self.mark::<_, K>(simd, block, 4, bytes),
                unknowns => self.mark::<_, K>(simd, block, unknowns, bytes),
            }
        }));
        marks.map(u64::from_le_bytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd, const K: usize>(&self, simd: S, block: &Block<'_>, unknowns: usize, marks: &mut [u8]) {
        let (role, marks) = (block.table.source.role, &mut marks[..BLOCK / LANES]);
        // Copies stay in registers.
        let leading = |numbers: &[f64; WIDE]| -> [f64; K] { array_of(|axis| numbers[axis]) };
        let (centre, reach, shear) =
            (leading(self.centre), leading(&self.reach), leading(&self.shear.shares));
        let (limit, scale, last) = (self.limit(role), self.scale, unknowns - 1);
        for_each_vector::<S, K>(
            simd,
            block,
            unknowns,
            #[inline(always)]
            |vector, columns, repeated| {
                let value = fold_sign(product(columns, &centre, scale, unknowns), role == Role::Absolute);
                // A product with the least reach is subnormal, and slow unless it is fused with a sum.
                let mut highest = columns[last].abs().mul_add(reach[last], value);
                for axis in 0..last {
                    highest = plus_spread(
                        highest,
                        columns[axis],
                        columns[self.shear.partner::<K>(axis)],
                        shear[axis],
                        reach[axis],
                    );
                }
                marks[vector % (BLOCK / LANES)] = !passes(highest, limit) as u8 >> repeated;
            },
        );
    }

    #[inline(always)]
    pub(super) fn limit(&self, role: Role) -> f64 {
        let (bound, gap) = self.bound(role);
        bound - gap
    }

    /// Whether a row is certainly finite and beyond its bound, in a region without a shear. This is the
    /// mirror image of the scan's test, and the same derivation holds. A larger reach avoids slow subnormals.
    #[inline(never)]
    pub(crate) fn is_above(&self, block: &Block<'_>, row: usize) -> bool {
        let source = block.table.source;
        let least = by_length!(source, K => {
            let (row, unknowns) = (block.row::<K>(row), source.unknowns::<K>());
            let value = (0..unknowns).fold(row[unknowns] * self.scale, |sum, axis| sum + row[axis] * self.centre[axis]);
            let value = if source.role == Role::Absolute { value.abs() } else { value };
            (0..unknowns).fold(value, |sum, axis| sum - row[axis].abs() * self.reach[axis].max(power_of_two(-900)))
        });
        let (bound, gap) = self.bound(source.role);
        least > bound + gap && least < f64::INFINITY
    }
}

/// Adds what eight rows can gain along one unknown before the last.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn plus_spread<S: Simd>(
    spread: f64x8<S>,
    column: f64x8<S>,
    partner: f64x8<S>,
    shear: f64,
    reach: f64,
) -> f64x8<S> {
    partner.mul_add(-shear, column).abs().mul_add(reach, spread)
}

/// A bit for each row whose highest value is finite and below the limit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn passes<S: Simd>(highest: f64x8<S>, limit: f64) -> u64 {
    (highest.simd_lt(limit) & highest.simd_gt(f64::NEG_INFINITY)).to_bitmask()
}
