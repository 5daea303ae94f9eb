//! The constraints that a guess walks, in groups of eight with a vector for each column.

use fearless_simd::{Level, Simd, f64x8, prelude::*, u64x8};
use smallvec::SmallVec;

use super::chart::Chart;
use super::walk::Violation;
use crate::arithmetic::{Sum, array_of};
use crate::scan::{
    Block, LANES, PreciseRows, Role, Vector, WORD, dispatch, load_rows, row_in_lane, tagged, unknowns_of,
};
use crate::solver::basis::Plane;
use crate::solver::name::{Name, Tables};

/// How many constraints a tag can tell apart, counting both signs of each row.
const TAGS: usize = 1 << 20;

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
    /// Only one group in this many is searched.
    pub(super) stride: usize,
}

impl<const K: usize> List<K> {
    pub(super) fn new() -> Self {
        Self { vectors: SmallVec::new(), groups: SmallVec::new(), stride: 1 }
    }

    /// A stride for warming up: a walk on that sample leaves few pivots for the whole of a long list.
    pub(super) fn warm_up_stride(&self) -> usize {
        if self.groups.len() > 32 { self.groups.len().isqrt() } else { 1 }
    }

    #[inline(always)]
    fn push_group(&mut self, table: usize, block: &Block<'_>, row: impl Fn(usize) -> usize) {
        let rows = array_of(|lane| (block.start + row(lane)) as u16);
        self.groups.push(Group { rows, table: table as u32, role: block.table.source.role });
    }

    /// Makes room for the vectors of more groups.
    #[inline(always)]
    fn grow(&mut self, groups: usize, unknowns: usize) -> &mut [Vector] {
        let first = self.vectors.len();
        self.vectors.resize(first + groups * (unknowns + 2), Vector([0.0; LANES]));
        &mut self.vectors[first..]
    }

    /// Adds all the rows of a block.
    #[inline(never)]
    pub(super) fn load(&mut self, table: usize, block: &Block<'_>, chart: &Chart<K>) {
        let (unknowns, units, groups) =
            (chart.unknowns(), chart.multipliers(block.table), block.len.div_ceil(LANES));
        (0..groups)
            .for_each(|vector| self.push_group(table, block, |lane| row_in_lane(block.len, vector, lane)));
        let room = self.grow(groups, unknowns);
        dispatch!(block.table.level, simd => {
            let mut columns = [f64x8::splat(simd, 0.0); K];
            for (vector, places) in room.chunks_exact_mut(unknowns + 2).enumerate() {
                load_rows(simd, block, vector, &mut columns);
                for column in 0..unknowns + 1 {
                    places[column] = Vector((columns[column] * units[column]).to_array());
                }
                places[unknowns + 1] = Vector((columns[unknowns] * -units[unknowns]).to_array());
            }
        });
    }

    /// Adds eight rows of a block.
    pub(super) fn gather(&mut self, table: usize, block: &Block<'_>, rows: [usize; LANES], chart: &Chart<K>) {
        let (unknowns, units) = (chart.unknowns(), chart.multipliers(block.table));
        self.push_group(table, block, |lane| rows[lane]);
        let rows: [[f64; K]; LANES] = array_of(|lane| block.row(rows[lane]));
        (0..unknowns + 1).for_each(|column| {
            self.vectors.push(Vector(array_of(|lane| rows[lane][column] * units[column])))
        });
        self.vectors.push(Vector(array_of(|lane| rows[lane][unknowns] * -units[unknowns])));
    }

    /// Adds all the rows of a block, with the chart's origin and shear applied at twice the precision.
    pub(super) fn load_residuals(&mut self, table: usize, block: &Block<'_>, chart: &Chart<K>) {
        let (units, mut rows) = (chart.multipliers(block.table), PreciseRows::default());
        self.vectors.reserve(block.len.div_ceil(LANES) * (chart.unknowns() + 2));
        self.groups.reserve(block.len.div_ceil(LANES));
        for (word, first) in (0..block.len).step_by(WORD).enumerate() {
            rows.load(block, word, u64::MAX);
            let groups = rows.len.div_ceil(LANES);
            (0..groups).for_each(|vector| {
                self.push_group(table, block, |lane| first + row_in_lane(rows.len, vector, lane))
            });
            write_residuals(
                block.table.level,
                &rows,
                [&units, &chart.origin, &chart.shear],
                self.grow(groups, chart.unknowns()),
            );
        }
    }

    /// The largest violation at a point, with a tag that tells whose it is. `factors` multiply the slopes and
    /// the constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn largest_violation<S: Simd>(
        &self,
        simd: S,
        unknowns: usize,
        factors: &[f64; K],
        height: f64,
    ) -> f64 {
        let (unknowns, factors) = (unknowns_of::<K>(unknowns), *factors);
        let mut tags = u64x8::from_fn(simd, |lane| 2 * lane as u64);
        let (mut maxima, mut index) = (f64x8::splat(simd, f64::MIN), 0);
        let (all, groups, stride) = (&self.vectors[..], &self.groups[..], self.stride);
        while let Some(group) = groups.get(index) {
            let vectors = &all[index * (unknowns + 2)..][..unknowns + 2];
            let mut rise = vectors[0].load(simd) * factors[0];
            for axis in 1..unknowns {
                rise = vectors[axis].load(simd).mul_add(factors[axis], rise);
            }
            let bound = if group.role == Role::HalfSpace { 0.0 } else { height };
            let upper = vectors[unknowns].load(simd).mul_add(factors[unknowns], rise);
            maxima = maxima.max(tagged::<_, TAGS>(upper - bound, tags));
            if group.role == Role::Absolute {
                let lower = vectors[unknowns + 1].load(simd).mul_sub(factors[unknowns], rise);
                maxima = maxima.max(tagged::<_, TAGS>(lower - bound, tags + 1));
            }
            (tags, index) = (tags + (2 * LANES * stride) as u64, index + stride);
        }
        maxima.reduce_max()
    }

    /// The same from outside `dispatch!`.
    #[inline(never)]
    pub(super) fn largest_violation_at(
        &self,
        level: Level,
        unknowns: usize,
        factors: &[f64; K],
        height: f64,
    ) -> f64 {
        dispatch!(level, simd => self.largest_violation(simd, unknowns, factors, height))
    }

    /// The constraint that a violation's tag names. After a NaN the tag may name any, or none.
    #[inline(always)]
    pub(super) fn constraint(&self, amount: f64, tables: &Tables<'_>) -> Option<Violation<K>> {
        let (tag, unknowns) = (amount.to_bits() as usize % TAGS, tables[0].source.unknowns::<K>());
        let (index, lane) = (tag / (2 * LANES), tag / 2 % LANES);
        let (group, vectors) =
            (self.groups.get(index)?, &self.vectors[index * (unknowns + 2)..][..unknowns + 2]);
        let negated = (tag % 2 == 1) & (group.role == Role::Absolute);
        let (sign, mut row) = (1.0 - 2.0 * f64::from(negated), [0.0; K]);
        (0..unknowns).for_each(|axis| row[axis] = sign * vectors[axis].0[lane]);
        row[unknowns] = vectors[unknowns + usize::from(negated)].0[lane];
        let table = &tables[group.table as usize];
        let name = Name::of(table.source, table.source_row(group.rows[lane].into()), negated);
        Some(Violation { name, plane: Plane::new(row, unknowns, group.role != Role::HalfSpace), amount })
    }
}

/// Writes a group for each vector of the rows, once they are scaled by `units`, moved and sheared.
#[inline(never)]
fn write_residuals(
    level: Level,
    rows: &PreciseRows,
    [units, origin, shear]: [&[f64]; 3],
    room: &mut [Vector],
) {
    let (unknowns, last) = (rows.unknowns, rows.unknowns - 1);
    let height = if rows.role == Role::HalfSpace { 0.0 } else { origin[unknowns] };
    dispatch!(level, simd => for (vector, columns) in rows.vectors() {
        let places = &mut room[vector * (unknowns + 2)..][..unknowns + 2];
        let (one, zero) = (f64x8::splat(simd, 1.0), f64x8::splat(simd, 0.0));
        let (weight, inverse) = match columns.weight(simd) {
            Some(weight) => ([weight.high, weight.low], one / weight.high),
            None => ([one, zero], one),
        };
        let [high, low] = columns.get(simd, unknowns).scaled(units[unknowns]);
        let mut value = Sum::new(high, low);
        for axis in 0..unknowns {
            let column @ [mut slope, low] = columns.get(simd, axis).scaled(units[axis]);
            value = plus_multiple(value, column, origin[axis]);
            if shear[axis] != 0.0 {
                slope = plus_multiple(Sum::new(slope, low), columns.get(simd, last).scaled(units[last]), -shear[axis]).total().0;
            }
            places[axis] = Vector((slope * inverse).to_array());
        }
        places[unknowns] = Vector((plus_multiple(value, weight, -height).total().0 * inverse).to_array());
        if rows.role == Role::Absolute {
            places[unknowns + 1] = Vector((plus_multiple(value, weight, height).total().0 * -inverse).to_array());
        }
    });
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn plus_multiple<S: Simd>(mut sum: Sum<f64x8<S>>, [high, low]: [f64x8<S>; 2], factor: f64) -> Sum<f64x8<S>> {
    sum.add_product(high, f64x8::splat(high.simd, factor));
    sum.add_small(low * factor);
    sum
}
