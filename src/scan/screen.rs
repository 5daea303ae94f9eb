//! The certified scan: which rows are not certainly below a height, everywhere near a point.
//!
//! Throughout, u = 2⁻⁵³. A row in n unknowns is Σ aⱼ·xⱼ + c, with the weight w. The file `coordinates.rs`
//! defines its new slopes ā, the shears s and the matrix L.

use alloc::vec::Vec;

use fearless_simd::{Simd, f64x8, prelude::*};

use super::neighbourhood::{ELLIPSOID_FROM, LEAST_SQUARES, Neighbourhood};
use super::rounded_point::{Floats, RoundedPoint};
use super::values::{Eight, for_each_value};
use crate::arithmetic::UNIT_ROUNDOFF;
use crate::number::power_of_two;
use crate::rows::{Block, Layout, Model, Role, Source, by_layout, by_length, fold_sign, padded_copy};
use crate::vector::{BLOCK, LANES, Marks, WORD, dispatch};

/// Twice what the derivation at [`Screen::new`] needs.
#[inline(always)]
fn margin(source: &Source<'_>) -> f64 {
    let roundings = match source.model {
        Model::Polynomial(powers) => 5 * powers.degree().max(1),
        _ => 4,
    };
    (4 * roundings + 8 * source.unknowns + 32) as f64 * UNIT_ROUNDOFF
}

/// A test that passes a row only if it is finite and strictly inside its bound all over a neighbourhood.
///
/// The fit of a constant has no x in its rows, so whoever scans one must check those first.
#[derive(Clone, Debug)]
pub(crate) struct Screen<'a> {
    /// The unknowns, and then the height.
    origin: &'a [f64],
    /// What multiplies c: 1 for a point, 0 for a direction.
    scale: f64,
    margin: f64,
    /// Empty for none.
    shears: &'a [f64],
    /// Raised by the margin. It is empty at one point, where the margin is all of it.
    radii: Vec<f64>,
    /// For an ellipsoid, the power of two by which the radius was divided to keep squares in range.
    ellipsoid_unit: Option<f64>,
    /// The height, or zero for half-spaces.
    bound: f64,
    /// What must separate a row of weight 1 from the bound.
    gap: f64,
    /// What underflow can cost.
    underflow: f64,
}

impl<'a> Screen<'a> {
    /// The test at one point or direction, for the rows of this source.
    #[inline(always)]
    pub(crate) fn at(source: &Source<'_>, place: &'a RoundedPoint) -> Self {
        Self::new(source, &place.nearest, f64::from(!place.is_direction), 0.0)
    }

    /// The test all over a neighbourhood whose origin is a rounded point without remainders.
    pub(crate) fn around(source: &Source<'_>, near: &'a Neighbourhood) -> Self {
        debug_assert!(
            near.ellipsoid_unit.is_none() || source.unknowns >= ELLIPSOID_FROM,
            "`mark` would take a box"
        );
        let coordinates = &near.coordinates;
        let offsets = coordinates.furthest_offsets(&near.radii);
        let furthest: Floats =
            offsets.iter().zip(&near.nearest).map(|(offset, start)| offset + start.abs()).collect();
        let extents = coordinates.through_shears(&furthest, f64::abs);
        let mut screen = Self::new(source, &near.nearest, 1.0, offsets.iter().sum());
        let margins = extents.iter().map(|extent| screen.margin * extent + f64::MIN_POSITIVE);
        screen.radii = near.raised_radii(margins).collect();
        screen.shears = &coordinates.shears;
        screen.ellipsoid_unit = near.ellipsoid_unit;
        screen
    }

    /// The radius of an unknown.
    #[inline(always)]
    fn radius(&self, axis: usize) -> f64 {
        let at_one_point = || self.margin * self.origin[axis].abs() + f64::MIN_POSITIVE;
        self.radii.get(axis).copied().unwrap_or_else(at_one_point)
    }

    /// A screen without radii, which is that at one point. The origin, height t included, is an exact point rounded to
    /// nearest. The test covers that exact point, and the whole neighbourhood at the exact height.
    ///
    /// Over the neighbourhood, a row is within S = Σ |āₖ|·radiusₖ of its value V at the origin. The scan
    /// computes V, then V + S (|V| + S for absolute rows), and passes the row if that is below the limit
    /// times w. Let P = Σ |aⱼ·xⱼ|, and let the floats be within κ·u of the input: κ is 4, or 5p for powers up
    /// to the p-th. To first order, this is what can go wrong:
    ///
    /// - The origin is within u, and each term of V is rounded at most n + 1 times, fused or not. As
    ///   |c| ≤ |V| + P, V errs by at most (κ + n + 1)·u·|V| + (2κ + 2n + 3)·u·P.
    /// - The new slopes are exact for slopes aⱼ that were changed by (κ + n + 1)·u·Bⱼ, where
    ///   Bⱼ = |āⱼ| + Σ |sⱼₖ|·|āₖ| ≥ |aⱼ|. That is multiplied by the offset of unknown j, which is at most Dⱼ.
    /// - V + S errs by (n + 1)·u·(|V| + S).
    /// - The height is within u and the weight within 4u. The limit and each radius are rounded at most four
    ///   times.
    /// - Where the verdict could be wrong, |V| is at most about w·|t| + S, since V + 2⁻³⁰·|V| rises with V.
    ///
    /// Let the *extents* be |L|·(|x| + D), so that Σ Bⱼ·(|xⱼ| + Dⱼ) = Σ |āₖ|·extentₖ, which is also at least
    /// S. All the errors come to less than (2κ + 4n + 16)·u times w·|t| + Σ |āₖ|·extentₖ. So the limit is
    /// lowered by the margin times |t|, and each radius is raised by the margin times its extent.
    ///
    /// Underflow: the origin may be 2⁻¹⁰⁷⁵ off, which 2⁻¹⁰²² more on each radius and on the gap covers. Each
    /// product may be that far off too, and the limit is lowered by 2⁻¹⁰²² for that. Two such errors are
    /// multiplied afterwards, and lower it by as many times more. Those in āⱼ are multiplied by Dⱼ. A power
    /// has up to 126 of them, from its products and its variable, and they are multiplied by |xⱼ| + Dⱼ. The
    /// Dⱼ add up to `offsets`. Overflow, NaN and infinities leave a sum that is not finite, and such a row
    /// never passes.
    #[inline(always)]
    fn new(source: &Source<'_>, origin: &'a [f64], scale: f64, offsets: f64) -> Self {
        let margin = margin(source);
        let bound = source.role.limit(origin[source.unknowns], 0.0);
        let mut amplification = 1.0 + offsets;
        if matches!(source.model, Model::Polynomial(_)) {
            amplification += origin[..source.unknowns].iter().map(|coordinate| coordinate.abs()).sum::<f64>();
        }
        let underflow = f64::MIN_POSITIVE * amplification;
        let gap = margin * bound.abs() + underflow;
        Self {
            origin,
            scale,
            margin,
            shears: &[],
            radii: Vec::new(),
            ellipsoid_unit: None,
            bound,
            gap,
            underflow,
        }
    }

    /// A bit for each row of a block, set unless the row passes.
    #[inline(never)]
    pub(crate) fn doubtful(&self, block: &Block<'_>) -> Marks {
        let source = block.table.source;
        let mut marks = [[0; WORD / LANES]; BLOCK / WORD];
        let bytes = marks.as_flattened_mut();
        by_length!(source, K => dispatch!(block.table.level, simd => {
            by_layout!(source, K, layout => self.mark::<_, K>(simd, block, layout, bytes))
        }));
        marks.map(u64::from_le_bytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd, const K: usize>(
        &self,
        simd: S,
        block: &Block<'_>,
        layout: Layout<'_>,
        marks: &mut [u8],
    ) {
        let unknowns = layout.unknowns;
        let is_absolute = block.table.source.role == Role::Absolute;
        let marks = &mut marks[..BLOCK / LANES];
        // Copies stay in registers.
        let mut factors: [f64; K] = padded_copy(self.origin);
        factors[unknowns] = self.scale;
        let mut radii = [0.0; K];
        (0..unknowns).for_each(|axis| radii[axis] = self.radius(axis));
        let ellipsoid_unit = self.ellipsoid_unit.filter(|_| unknowns >= ELLIPSOID_FROM);
        let limit = self.bound - self.gap;
        let underflow = self.underflow;
        // A product with the least radius is subnormal, and slow unless it is fused with a normal sum.
        let least = if ellipsoid_unit.is_some() { LEAST_SQUARES } else { f64::MIN_POSITIVE };
        for_each_value(
            simd,
            (block, layout),
            (&factors, self.shears),
            (
                least,
                #[inline(always)]
                |spread, axis, slopes| add_gain(spread, slopes, radii[axis], ellipsoid_unit.is_some()),
            ),
            #[inline(always)]
            |Eight { vector, repeated, value, spread, weight }| {
                let value = fold_sign(value, is_absolute);
                let highest = match ellipsoid_unit {
                    Some(unit) => spread.sqrt().mul_add(unit, value),
                    None => value + spread,
                };
                let passed = match weight {
                    Some(weight) => passes(weight.mul_add(-limit, highest), -underflow),
                    None => passes(highest, limit),
                };
                marks[vector % (BLOCK / LANES)] = !passed as u8 >> repeated;
            },
        );
    }

    /// Whether a row is certainly finite and beyond its bound, in a screen at one point. This is the mirror
    /// image of the scan's test, and the same derivation holds. A larger radius avoids slow subnormals.
    #[inline(never)]
    pub(crate) fn is_above(&self, block: &Block<'_>, row: usize) -> bool {
        let source = block.table.source;
        by_length!(source, K => {
            let row = block.row::<K>(row);
            let unknowns = source.unknowns::<K>();
            let value = (0..unknowns).fold(row[unknowns] * self.scale, |sum, axis| sum + row[axis] * self.origin[axis]);
            let mut least = if source.role == Role::Absolute { value.abs() } else { value };
            for (axis, slope) in row[..unknowns].iter().enumerate() {
                least -= slope.abs() * self.radius(axis).max(power_of_two(-900));
            }
            let mut limit = self.bound + self.gap;
            if let Some(weight) = row.get(unknowns + 1).filter(|_| source.has_tolerance()) {
                limit = weight * limit + self.underflow;
            }
            least > limit && least < f64::INFINITY
        })
    }
}

/// Adds what some slopes can gain within a radius, or for an ellipsoid the square of that.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn add_gain<S: Simd>(
    spread: f64x8<S>,
    slopes: f64x8<S>,
    radius: f64,
    is_ellipsoid: bool,
) -> f64x8<S> {
    if is_ellipsoid {
        let gain = slopes * radius;
        gain.mul_add(gain, spread)
    } else {
        slopes.abs().mul_add(radius, spread)
    }
}

/// A bit for each row whose highest value is finite and below the limit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn passes<S: Simd>(highest: f64x8<S>, limit: f64) -> u64 {
    (highest.simd_lt(limit) & highest.simd_gt(f64::NEG_INFINITY)).to_bitmask()
}
