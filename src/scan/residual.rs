//! Rows in other coordinates at twice the precision, and the certified scan on them. That scan is for rows
//! that nearly meet, where a neighbourhood is narrower than a float's rounding.
//!
//! Here u = 2⁻⁵³. Each sum below has error-free products of high parts, and at most 136 small terms, which
//! are added in plain floats. Together those are at most 40u·M, where M adds up the sizes of the sum's terms.
//! So the sum errs by less than 2⁻⁹³·M, with the products of two low parts, which are left out.

use fearless_simd::{Simd, f64x8, prelude::*};

use super::coordinates::Coordinates;
use super::neighbourhood::{LEAST_SQUARES, Neighbourhood};
use super::rounded_point::Floats;
use super::screen::{add_gain, passes};
use crate::arithmetic::Parts;
use crate::number::power_of_two;
use crate::rows::{Block, Columns, PreciseRows, Role, WIDE, unknowns_of};
use crate::vector::{BLOCK, LANES, Marks, VectorParts, WORD, dispatch, new_rows};
use smallvec::SmallVec;

/// What a sum at twice the precision is allowed to lose, as a shear of the sizes of its terms.
const SUM_ERROR: f64 = power_of_two(-90);

/// The high and the low part of each new slope of eight rows.
type Slopes<S> = SmallVec<[[f64x8<S>; 2]; 12]>;

/// Fills an empty list with room for the new slopes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn room_for_slopes<S: Simd>(
    simd: S,
    room: &mut Slopes<S>,
    unknowns: usize,
) -> &mut [[f64x8<S>; 2]] {
    room.reserve(unknowns);
    for _ in 0..unknowns {
        room.push([f64x8::splat(simd, 0.0); 2]);
    }
    room
}

/// Adds the product of two numbers that each have a high and a low part.
#[cfg_attr(not(debug_assertions), inline(always))]
fn add_multiple<S: Simd>(sum: &mut Parts<f64x8<S>>, [high, low]: [f64x8<S>; 2], factor: [f64; 2]) {
    sum.add_product(high, f64x8::splat(high.simd, factor[0]));
    sum.add_small(high.mul_add(factor[1], low * factor[0]));
}

impl Coordinates {
    /// The value of eight rows at the origin. On the way, `visit` gets each unknown with its column and its
    /// new slope, rounded. `slopes` is room for those.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn move_rows<S: Simd>(
        &self,
        simd: S,
        columns: &Columns<'_>,
        slopes: &mut [[f64x8<S>; 2]],
        mut visit: impl FnMut(usize, &VectorParts<S>, f64x8<S>),
    ) -> Parts<f64x8<S>> {
        let unknowns = slopes.len();
        let origin = &self.origin[..];
        let shears = &self.shears[..];
        let constant = columns.get(simd, unknowns);
        let mut value = Parts::new(constant.high, constant.low);
        for axis in (0..unknowns).rev() {
            let column = columns.get(simd, axis);
            let mut slope = [column.high, column.low];
            if let Some(&coordinate) = origin.get(axis) {
                add_multiple(&mut value, slope, coordinate);
            }
            if let Some(shears) = shears.get(axis * unknowns..(axis + 1) * unknowns) {
                let mut sum = Parts::new(column.high, column.low);
                for later in (axis + 1..unknowns).rev() {
                    add_multiple(&mut sum, slopes[later], [-shears[later], 0.0]);
                }
                let Parts { high, low, .. } = sum.normalised();
                slope = [high, low];
                slopes[axis] = slope;
            }
            visit(axis, &column, slope[0]);
        }
        value
    }

    /// The *residual*: how far a value is above the bound of its row at the origin, rounded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn less_height<S: Simd>(
        &self,
        mut value: Parts<f64x8<S>>,
        columns: &Columns<'_>,
        rows: &PreciseRows,
    ) -> f64x8<S> {
        let simd = value.total().0.simd;
        let [high, low] = self.origin(rows.unknowns);
        match columns.weight(simd) {
            _ if rows.role == Role::HalfSpace => {}
            Some(weight) => add_multiple(&mut value, [weight.high, weight.low], [-high, -low]),
            None => {
                value.add(f64x8::splat(simd, -high));
                value.add_small(f64x8::splat(simd, -low));
            }
        }
        value.total().0
    }
}

/// A test that passes a row only if it is finite and strictly inside its bound all over a neighbourhood.
pub(crate) struct PreciseScreen<'a> {
    coordinates: &'a Coordinates,
    /// Raised by the margin.
    radii: Floats,
    /// That of the neighbourhood.
    ellipsoid_unit: Option<f64>,
    /// The size of each coordinate of the origin.
    sizes: Floats,
    /// How far from zero each unknown can be, and then the height.
    furthest: Floats,
    /// How much lower than that of the origin the exact height may be.
    height_error: f64,
    /// What underflow can cost.
    underflow: f64,
}

impl<'a> PreciseScreen<'a> {
    /// Over the neighbourhood, a row is within S = Σ |āₖ|·radiusₖ of its residual r at the origin. The test
    /// computes both, adds a slack, and passes the row if the sum is below zero by what underflow can cost.
    ///
    /// - r errs by less than 2⁻⁹³ of the sizes of its terms, and by u·|r|. The slack has 2⁻⁹⁰ of those sizes,
    ///   and 2⁻⁴⁶·|r|, which also covers the fewer than 64 roundings of the test's own sum.
    /// - The new slopes are exact for slopes aⱼ that were changed by 2⁻⁹²·Bⱼ, where Bⱼ = |āⱼ| + Σ |sⱼₖ|·|āₖ|.
    ///   With Dⱼ the furthest offset of unknown j, that costs 2⁻⁹² times Σ Bⱼ·Dⱼ = Σ |āₖ|·(|L|·D)ₖ. So each
    ///   radius is raised by 2⁻⁹⁰·(|L|·D)ₖ, and by 2⁻⁴⁶ of itself for the rounding of the slope and of the
    ///   sum.
    /// - The error of each column counts twice over, times the furthest that its unknown can be from zero. So
    ///   does the error of the height, times the weight.
    ///
    /// Underflow: each product may be 2⁻¹⁰⁷² off, and there are fewer than 2¹² of them. One in a new slope is
    /// then multiplied by Dⱼ. The test allows 2⁻¹⁰²²·(1 + Σ Dⱼ). Overflow and NaN leave a sum that never
    /// passes.
    pub(crate) fn around(near: &'a Neighbourhood) -> Self {
        let coordinates = &near.coordinates;
        let offsets = coordinates.furthest_offsets(&near.radii);
        let extents = coordinates.through_shares(&offsets, f64::abs);
        let margins = extents.iter().map(|extent| SUM_ERROR * extent + f64::MIN_POSITIVE);
        let sizes: Floats = coordinates.origin.iter().map(|[high, _]| high.abs()).collect();
        let room = offsets.iter().chain([&near.height_error]);
        Self {
            coordinates,
            radii: near.raised_radii(margins).collect(),
            ellipsoid_unit: near.ellipsoid_unit,
            furthest: sizes.iter().zip(room).map(|(size, room)| size + room).collect(),
            sizes,
            height_error: near.height_error,
            underflow: f64::MIN_POSITIVE * (1.0 + offsets.iter().sum::<f64>()),
        }
    }

    /// A bit for each row of a block, set unless the row passes.
    pub(crate) fn doubtful(&self, block: &Block<'_>) -> Marks {
        let mut marks = [0; BLOCK / WORD];
        let mut rows = PreciseRows::new();
        for (word, marks) in marks[..block.len.div_ceil(WORD)].iter_mut().enumerate() {
            rows.load(block, word, u64::MAX);
            *marks = dispatch!(block.table.level, simd => self.mark(simd, &rows));
        }
        marks
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd>(&self, simd: S, rows: &PreciseRows) -> u64 {
        let unknowns = unknowns_of::<WIDE>(rows.unknowns);
        let [radii, sizes, furthest] =
            [&self.radii[..unknowns], &self.sizes[..=unknowns], &self.furthest[..=unknowns]];
        let mut room = SmallVec::new();
        let slopes = room_for_slopes(simd, &mut room, unknowns);
        let mut marks = 0;
        for (vector, columns) in rows.vectors() {
            let constant = columns.get(simd, unknowns);
            let mut size = constant.high.abs();
            let mut error = constant.error;
            // Starting above zero avoids slow subnormals.
            let mut spread =
                f64x8::splat(simd, self.ellipsoid_unit.map_or(f64::MIN_POSITIVE, |_| LEAST_SQUARES));
            let mut value = self.coordinates.move_rows(
                simd,
                &columns,
                slopes,
                #[inline(always)]
                |axis, column, slope| {
                    size = column.high.abs().mul_add(sizes[axis], size);
                    error = column.error.mul_add(furthest[axis], error);
                    spread = add_gain(spread, slope, radii[axis], self.ellipsoid_unit.is_some());
                },
            );
            if let Some(unit) = self.ellipsoid_unit {
                spread = spread.sqrt() * unit;
            }
            if rows.role == Role::Absolute {
                value.make_positive();
            }
            let residual = self.coordinates.less_height(value, &columns, rows);
            if rows.role != Role::HalfSpace {
                let weight = columns.weight(simd).unwrap_or(VectorParts::splat(simd, 1.0));
                size = weight.high.mul_add(sizes[unknowns], size);
                error =
                    weight.error.mul_add(furthest[unknowns], weight.high.mul_add(self.height_error, error));
            }
            let slack = residual.abs().mul_add(power_of_two(-46), size.mul_add(SUM_ERROR, error * 2.0));
            let passed = passes(residual + slack + spread, -self.underflow);
            marks |= u64::from(new_rows(rows.len, vector, !passed)) << (vector * LANES);
        }
        marks
    }
}
