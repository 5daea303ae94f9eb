//! The certified scan at twice the precision. It is for rows that nearly meet, where a neighbourhood is narrower than a
//! float's rounding. `moving` bounds its sums. Here u = 2⁻⁵³.

use fearless_simd::{Simd, f64x8, prelude::*};
use smallvec::SmallVec;

use super::coordinates::Coordinates;
use super::moving::room_for_slopes;
use super::neighbourhood::{LEAST_SQUARES, Neighbourhood};
use super::rounded_point::Floats;
use super::screen::{add_gain, passes};
use crate::number::power_of_two;
use crate::rows::{Block, Layout, PreciseRows, Role, WIDE, for_each_column, for_each_eight, unknowns_of};
use crate::vector::{BLOCK, LANES, Marks, VectorParts, WORD, dispatch, new_rows};

/// What a sum at twice the precision is allowed to lose, as a share of the sizes of its terms.
const SUM_ERROR: f64 = power_of_two(-90);

/// What the test adds up over the columns of eight rows.
struct Sums<S: Simd> {
    value: VectorParts<S>,
    /// The sizes of its terms, and what the errors of the columns can cost.
    size: f64x8<S>,
    error: f64x8<S>,
    spread: f64x8<S>,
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
        let extents = coordinates.through_shears(&offsets, f64::abs);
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
        let level = block.table.level;
        if block.exact
            && Layout::of::<WIDE>(block.table.source).is_plain()
            && self.coordinates.shears.is_empty()
        {
            let mut marks = [[0; WORD / LANES]; BLOCK / WORD];
            dispatch!(level, simd => self.mark_stored(simd, block, marks.as_flattened_mut()));
            return marks.map(u64::from_le_bytes);
        }
        let mut marks = [0; BLOCK / WORD];
        let mut rows = PreciseRows::new();
        for (word, marks) in marks[..block.len.div_ceil(WORD)].iter_mut().enumerate() {
            rows.load(block, word, u64::MAX);
            *marks = dispatch!(level, simd => self.mark_moved(simd, &rows));
        }
        marks
    }

    /// For rows that are their stored floats, and need no shears. Each is read once, where it lies. The constant is a
    /// term like the others, whose factor is 1 and whose radius is zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark_stored<S: Simd>(&self, simd: S, block: &Block<'_>, marks: &mut [u8]) {
        let unknowns = unknowns_of::<WIDE>(self.radii.len());
        let mut terms = [([1.0, 0.0], 1.0, 0.0); WIDE];
        (0..unknowns).for_each(|axis| {
            terms[axis] = (self.coordinates.origin(axis), self.sizes[axis], self.radii[axis])
        });
        let is_ellipsoid = self.ellipsoid_unit.is_some();
        for_each_eight(
            block,
            unknowns + 1,
            #[inline(always)]
            |vector, floats, repeated| {
                let mut sums = self.start(VectorParts::splat(simd, 0.0));
                for_each_column(
                    simd,
                    floats,
                    unknowns + 1,
                    #[inline(always)]
                    |column, entries| {
                        let ([high, low], size, radius) = terms[column];
                        sums.value.add_product(entries, f64x8::splat(simd, high));
                        sums.value.add_small(entries * low);
                        sums.size = entries.abs().mul_add(size, sums.size);
                        sums.spread = add_gain(sums.spread, entries, radius, is_ellipsoid);
                    },
                );
                marks[vector] = !self.passing(sums, None, block.table.source.role) as u8 >> repeated;
            },
        );
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark_moved<S: Simd>(&self, simd: S, rows: &PreciseRows) -> u64 {
        let unknowns = unknowns_of::<WIDE>(rows.unknowns);
        let [radii, sizes, furthest] =
            [&self.radii[..unknowns], &self.sizes[..unknowns], &self.furthest[..unknowns]];
        let mut room = SmallVec::new();
        let slopes = room_for_slopes(simd, &mut room, unknowns);
        let mut marks = 0;
        for (vector, columns) in rows.vectors() {
            let mut sums = self.start(columns.get(simd, unknowns));
            sums.value = self.coordinates.move_rows(
                simd,
                &columns,
                slopes,
                #[inline(always)]
                |axis, column, slope| {
                    sums.size = column.high.abs().mul_add(sizes[axis], sums.size);
                    sums.error = column.error.mul_add(furthest[axis], sums.error);
                    sums.spread = add_gain(sums.spread, slope, radii[axis], self.ellipsoid_unit.is_some());
                },
            );
            let passed = self.passing(sums, columns.weight(simd), rows.role);
            marks |= u64::from(new_rows(rows.len, vector, !passed)) << (vector * LANES);
        }
        marks
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start<S: Simd>(&self, constant: VectorParts<S>) -> Sums<S> {
        // Starting above zero avoids slow subnormals.
        let least = self.ellipsoid_unit.map_or(f64::MIN_POSITIVE, |_| LEAST_SQUARES);
        let spread = f64x8::splat(constant.high.simd, least);
        Sums { value: constant, size: constant.high.abs(), error: constant.error, spread }
    }

    /// A bit for each of eight rows that passes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passing<S: Simd>(&self, sums: Sums<S>, weight: Option<VectorParts<S>>, role: Role) -> u64 {
        let Sums { mut value, mut size, mut error, mut spread } = sums;
        if let Some(unit) = self.ellipsoid_unit {
            spread = spread.sqrt() * unit;
        }
        if role == Role::Absolute {
            value.make_positive();
        }
        let residual = self.coordinates.less_height(value, weight, role);
        if role != Role::HalfSpace {
            let height = self.radii.len();
            let weight = weight.unwrap_or(VectorParts::splat(size.simd, 1.0));
            size = weight.high.mul_add(self.sizes[height], size);
            error =
                weight.error.mul_add(self.furthest[height], weight.high.mul_add(self.height_error, error));
        }
        let slack = residual.abs().mul_add(power_of_two(-46), size.mul_add(SUM_ERROR, error * 2.0));
        passes(residual + slack + spread, -self.underflow)
    }
}
