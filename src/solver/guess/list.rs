//! The constraints that a guess walks, in groups of eight with a vector for each column.

use fearless_simd::{Simd, dispatch, f64x8, prelude::*, u64x8};
use smallvec::SmallVec;

use super::chart::Chart;
use crate::arithmetic::{Sum, array_of};
use crate::scan::{Block, LANES, PreciseRows, Role, WORD, for_each_vector, row_in_lane, tag_of, tagged};
use crate::solver::basis::Plane;
use crate::solver::name::{Name, Tables};

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Vector([f64; LANES]);

#[derive(Clone, Copy)]
struct Group {
    /// Where each constraint is in its table.
    rows: [u16; LANES],
    table: u32,
    role: Role,
}

/// Each group has a vector for each slope, one of constants, and one of constants for the negated rows.
/// Those differ by more than their sign once the height has an origin.
pub(super) struct List<const K: usize> {
    /// A hundred rows and a hundred half-planes stay on the stack.
    vectors: SmallVec<[Vector; 128]>,
    groups: SmallVec<[Group; 32]>,
}

impl<const K: usize> List<K> {
    #[inline]
    pub(super) fn new() -> Self {
        Self { vectors: SmallVec::new(), groups: SmallVec::new() }
    }

    #[inline(always)]
    fn push_group(&mut self, table: usize, block: &Block<'_>, row: impl Fn(usize) -> usize) {
        let rows = array_of(|lane| (block.start + row(lane)) as u16);
        self.groups.push(Group { rows, table: table as u32, role: block.table.source.role });
    }

    #[inline(always)]
    fn push<S: Simd>(&mut self, vector: f64x8<S>) {
        self.vectors.push(Vector(vector.to_array()));
    }

    /// Adds all the rows of a block.
    pub(super) fn load(&mut self, table: usize, block: &Block<'_>, chart: &Chart<K>) {
        let (unknowns, units) = (chart.unknowns(), chart.multipliers(block.table));
        self.vectors.reserve(block.len.div_ceil(LANES) * (unknowns + 2));
        dispatch!(block.table.level, simd => for_each_vector::<_, K>(simd, block, #[inline(always)] |vector, columns| {
            self.push_group(table, block, |lane| row_in_lane(block.len, vector, lane));
            for column in 0..=unknowns {
                self.push(columns[column] * units[column]);
            }
            self.push(columns[unknowns] * -units[unknowns]);
        }));
    }

    /// Adds eight rows of a block.
    pub(super) fn gather(&mut self, table: usize, block: &Block<'_>, rows: [usize; LANES], chart: &Chart<K>) {
        let (unknowns, units) = (chart.unknowns(), chart.multipliers(block.table));
        self.push_group(table, block, |lane| rows[lane]);
        let rows: [[f64; K]; LANES] = array_of(|lane| block.row(rows[lane]));
        (0..=unknowns).for_each(|column| {
            self.vectors.push(Vector(array_of(|lane| rows[lane][column] * units[column])))
        });
        self.vectors.push(Vector(array_of(|lane| rows[lane][unknowns] * -units[unknowns])));
    }

    /// Adds all the rows of a block, with the chart's origin and shear applied at twice the precision.
    pub(super) fn load_residuals(&mut self, table: usize, block: &Block<'_>, chart: &Chart<K>) {
        let (units, mut digits) = (chart.multipliers(block.table), None);
        self.vectors.reserve(block.len.div_ceil(LANES) * (chart.unknowns() + 2));
        for (word, first) in (0..block.len).step_by(WORD).enumerate() {
            let marks = u64::MAX >> (first + WORD).saturating_sub(block.len);
            let rows = PreciseRows::new::<K>(block, word, marks, &mut digits);
            for vector in 0..rows.len.div_ceil(LANES) {
                self.push_group(table, block, |lane| first + row_in_lane(rows.len, vector, lane));
            }
            dispatch!(block.table.level, simd => self.push_residuals(simd, &rows, chart, &units));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push_residuals<S: Simd>(
        &mut self,
        simd: S,
        rows: &PreciseRows<'_>,
        chart: &Chart<K>,
        units: &[f64; K],
    ) {
        let (unknowns, last) = (chart.unknowns(), chart.unknowns() - 1);
        let height = if rows.source.role == Role::HalfSpace { 0.0 } else { chart.origin[unknowns] };
        rows.for_each_vector::<S, K>(
            simd,
            u64::MAX,
            #[inline(always)]
            |_, columns, weight| {
                let (one, zero) = (f64x8::splat(simd, 1.0), f64x8::splat(simd, 0.0));
                let (weight, inverse) = match weight {
                    Some(weight) => ([weight.high, weight.low], one / weight.high),
                    None => ([one, zero], one),
                };
                let mut scaled = [[zero; 2]; K];
                for column in 0..=unknowns {
                    scaled[column] =
                        [columns[column].high * units[column], columns[column].low * units[column]];
                }
                let mut value = Sum::new(scaled[unknowns][0], scaled[unknowns][1]);
                for axis in 0..unknowns {
                    value = plus_multiple(value, scaled[axis], chart.origin[axis]);
                    let mut slope = Sum::new(scaled[axis][0], scaled[axis][1]);
                    if chart.shear[axis] != 0.0 {
                        slope = plus_multiple(slope, scaled[last], -chart.shear[axis]);
                    }
                    self.push(slope.total().0 * inverse);
                }
                self.push(plus_multiple(value, weight, -height).total().0 * inverse);
                self.push(plus_multiple(value, weight, height).total().0 * -inverse);
            },
        );
    }

    /// The largest violation at a point, with a tag that tells whose it is. `factors` multiply the slopes
    /// and the constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn most_violated<S: Simd>(
        &self,
        simd: S,
        unknowns: usize,
        factors: &[f64; K],
        height: f64,
    ) -> f64 {
        let mut tags = u64x8::from_fn(simd, |lane| 2 * lane as u64);
        let mut maxima = f64x8::splat(simd, f64::MIN);
        for (group, vectors) in self.groups.iter().zip(self.vectors.chunks_exact(unknowns + 2)) {
            let mut rise = f64x8::load_array(simd, vectors[0].0) * factors[0];
            for axis in 1..unknowns {
                rise = f64x8::load_array(simd, vectors[axis].0).mul_add(factors[axis], rise);
            }
            let bound = if group.role == Role::HalfSpace { 0.0 } else { height };
            let upper = f64x8::load_array(simd, vectors[unknowns].0).mul_add(factors[unknowns], rise);
            maxima = maxima.max(tagged(upper - bound, tags));
            if group.role == Role::Absolute {
                let lower = f64x8::load_array(simd, vectors[unknowns + 1].0).mul_sub(factors[unknowns], rise);
                maxima = maxima.max(tagged(lower - bound, tags + 1));
            }
            tags += 2 * LANES as u64;
        }
        maxima.reduce_max()
    }

    /// The constraint that a violation's tag names. After a NaN the tag may name any, or none.
    #[inline(always)]
    pub(super) fn constraint(
        &self,
        violation: f64,
        unknowns: usize,
        tables: &Tables<'_>,
    ) -> Option<(Name, Plane<f64, K>)> {
        let tag = tag_of(violation);
        let (index, lane) = (tag / (2 * LANES), tag / 2 % LANES);
        let (group, vectors) =
            (self.groups.get(index)?, &self.vectors[index * (unknowns + 2)..][..unknowns + 2]);
        let negated = (tag % 2 == 1) & (group.role == Role::Absolute);
        let (sign, mut row) = (1.0 - 2.0 * f64::from(negated), [0.0; K]);
        (0..unknowns).for_each(|axis| row[axis] = sign * vectors[axis].0[lane]);
        row[unknowns] = vectors[unknowns + usize::from(negated)].0[lane];
        let table = &tables[group.table as usize];
        let name = Name::of(table.source, table.origin(group.rows[lane].into()), negated);
        Some((name, Plane::new(row, unknowns, group.role != Role::HalfSpace)))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn plus_multiple<S: Simd>(mut sum: Sum<f64x8<S>>, [high, low]: [f64x8<S>; 2], factor: f64) -> Sum<f64x8<S>> {
    sum.add_product(high, f64x8::splat(high.simd, factor));
    sum.add_small(low * factor);
    sum
}
