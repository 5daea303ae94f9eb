//! The constraints that a guess walks, in groups of eight with a vector for each column.

use fearless_simd::{Level, Simd, f64x8, prelude::*, u64x8};
use smallvec::SmallVec;

use super::walk::Violation;
use crate::arithmetic::array_of;
use crate::rows::{Block, PreciseRows, Role, Source, by_length, copy_row, is_narrow, unknowns_of};
use crate::scan::{CONSTANT, Coordinates, NEGATED_CONSTANT, WEIGHT, group_len, tagged, write_groups};
use crate::solver::basis::Plane;
use crate::solver::constraint_id::{ConstraintId, Tables};
use crate::vector::{LANES, Vector, WORD, dispatch, row_in_lane};

/// How many constraints a tag can tell apart, counting both signs of each row. Dozens of long tables
/// can outgrow that. Pricing then names other constraints, which costs only a guess.
const TAGS: usize = 1 << 20;
/// A list of more groups than this is walked on a sample first.
const WARM_UP_FROM: usize = 32;
const GROUPS_PER_MEMBER: usize = 3;

/// Where the constraints of a group are from.
#[derive(Clone, Copy)]
struct Origin {
    /// Where each is in its table.
    rows: [u16; LANES],
    table: u32,
    is_absolute: bool,
}

pub(super) struct List {
    /// Group after group. A hundred rows and a hundred half-planes stay on the stack.
    vectors: SmallVec<[Vector; 160]>,
    origins: SmallVec<[Origin; 32]>,
    /// Only one group in this many is searched.
    pub(super) stride: usize,
    /// Whether the search ends where the first half-spaces start.
    pub(super) skips_half_spaces: bool,
}

impl List {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { vectors: SmallVec::new(), origins: SmallVec::new(), stride: 1, skips_half_spaces: false }
    }

    /// A stride for warming up: a walk on that sample leaves few pivots for the whole of a long list. The
    /// rows of a group may be neighbours that are nearly the same, so the sample has a few groups for each
    /// member.
    pub(super) fn warm_up_stride(&self, members: usize) -> usize {
        let groups = self.origins.len();
        if groups > WARM_UP_FROM {
            groups.isqrt().min(groups / (GROUPS_PER_MEMBER * members)).max(1)
        } else {
            1
        }
    }

    /// Adds so many groups from a block, in which `row` finds the row for a group and a lane. Returns their
    /// vectors.
    #[inline(always)]
    fn grow(
        &mut self,
        table: usize,
        block: &Block<'_>,
        groups: usize,
        row: impl Fn(usize, usize) -> usize,
    ) -> &mut [Vector] {
        let source = block.table.source;
        for group in 0..groups {
            let rows = array_of(|lane| (block.start + row(group, lane)) as u16);
            self.origins.push(Origin {
                rows,
                table: table as u32,
                is_absolute: source.role == Role::Absolute,
            });
        }
        let first = self.vectors.len();
        self.vectors.resize(first + groups * group_len(source.unknowns), Vector([0.0; LANES]));
        &mut self.vectors[first..]
    }

    /// Adds all the rows of a block, with each column multiplied by its unit.
    #[inline(never)]
    pub(super) fn load(&mut self, table: usize, block: &Block<'_>, units: &[f64]) {
        let groups = self
            .grow(table, block, block.len.div_ceil(LANES), |group, lane| row_in_lane(block.len, group, lane));
        by_length!(block.table.source, K => write_groups::<K>(block, units, groups));
    }

    /// The same for eight rows of a block.
    pub(super) fn gather<const K: usize>(
        &mut self,
        table: usize,
        block: &Block<'_>,
        rows: [usize; LANES],
        units: &[f64],
    ) {
        let width = block.table.source.width;
        let mut floats = [[0.0; K]; LANES];
        let floats = floats.as_flattened_mut();
        for (place, row) in floats.chunks_exact_mut(width).zip(rows) {
            copy_row(place, block.stored(row));
        }
        let group = self.grow(table, block, 1, |_, lane| rows[lane]);
        let gathered = Block { len: LANES, floats, ..*block };
        by_length!(block.table.source, K => write_groups::<K>(&gathered, units, group));
    }

    /// Adds all the rows of a block in other coordinates, which start from the unknowns of the floats of
    /// `rows`.
    #[inline(never)]
    pub(super) fn load_in_coordinates(
        &mut self,
        table: usize,
        block: &Block<'_>,
        rows: &Source<'_>,
        coordinates: &Coordinates,
        units: &[f64],
    ) {
        let mut precise = PreciseRows::new();
        self.vectors.reserve(block.len.div_ceil(LANES) * group_len(rows.unknowns));
        self.origins.reserve(block.len.div_ceil(LANES));
        for (word, first) in (0..block.len).step_by(WORD).enumerate() {
            precise.load_as(block, word, u64::MAX, rows);
            let len = precise.len;
            let groups = self
                .grow(table, block, len.div_ceil(LANES), |group, lane| first + row_in_lane(len, group, lane));
            coordinates.write_groups(block.table.level, &precise, units, groups);
        }
    }

    /// Pricing: the largest violation at a point, with a tag that tells whose it is. `factors` multiply the
    /// slopes and the constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn largest_violation<S: Simd, const K: usize>(
        &self,
        simd: S,
        unknowns: usize,
        factors: &[f64],
        height: f64,
    ) -> f64 {
        let unknowns = unknowns_of::<K>(unknowns);
        let factors = &factors[..=unknowns];
        let all = &self.vectors[..];
        let mut origins = &self.origins[..];
        let stride = self.stride;
        if !is_narrow::<K>() && self.skips_half_spaces {
            origins = &origins[..origins.partition_point(|origin| origin.table == 0)];
        }
        let mut tags = u64x8::from_fn(simd, |lane| 2 * lane as u64);
        let mut maxima = f64x8::splat(simd, f64::MIN);
        let mut index = 0;
        while let Some(origin) = origins.get(index) {
            let group = &all[index * group_len(unknowns)..][..group_len(unknowns)];
            let mut rise = group[0].load(simd) * factors[0];
            for axis in 1..unknowns {
                rise = group[axis].load(simd).mul_add(factors[axis], rise);
            }
            let weight = group[unknowns + WEIGHT].load(simd);
            let upper = group[unknowns + CONSTANT].load(simd).mul_add(factors[unknowns], rise);
            maxima = maxima.max(tagged::<_, TAGS>(weight.mul_add(-height, upper), tags));
            if origin.is_absolute {
                let lower = group[unknowns + NEGATED_CONSTANT].load(simd).mul_sub(factors[unknowns], rise);
                maxima = maxima.max(tagged::<_, TAGS>(weight.mul_add(-height, lower), tags + 1));
            }
            tags += (2 * LANES * stride) as u64;
            index += stride;
        }
        maxima.reduce_max()
    }

    /// The same from outside `dispatch!`.
    #[inline(never)]
    pub(super) fn largest_violation_at<const K: usize>(
        &self,
        level: Level,
        unknowns: usize,
        factors: &[f64],
        height: f64,
    ) -> f64 {
        dispatch!(level, simd => self.largest_violation::<_, K>(simd, unknowns, factors, height))
    }

    /// The constraint that a violation's tag names. After a NaN the tag may name any, or none.
    #[inline(always)]
    pub(super) fn constraint<const K: usize>(
        &self,
        amount: f64,
        tables: &Tables<'_>,
    ) -> Option<Violation<K>> {
        let unknowns = tables[0].source.unknowns::<K>();
        let tag = amount.to_bits() as usize % TAGS;
        let index = tag / (2 * LANES);
        let lane = tag / 2 % LANES;
        let origin = self.origins.get(index)?;
        let group = &self.vectors[index * group_len(unknowns)..][..group_len(unknowns)];
        let negated = (tag % 2 == 1) & origin.is_absolute;
        let sign = 1.0 - 2.0 * f64::from(negated);
        let mut row = [0.0; K];
        (0..unknowns).for_each(|axis| row[axis] = sign * group[axis].0[lane]);
        row[unknowns] = group[unknowns + if negated { NEGATED_CONSTANT } else { CONSTANT }].0[lane];
        let table = &tables[origin.table as usize];
        let id = ConstraintId::of(table.source, table.source_row(origin.rows[lane].into()), negated);
        Some(Violation { id, plane: Plane::new(row, unknowns, group[unknowns + WEIGHT].0[lane]), amount })
    }

    /// An early row that bounds the height.
    #[inline(always)]
    pub(super) fn first_row<const K: usize>(&self, tables: &Tables<'_>) -> Option<Violation<K>> {
        let weights = self.vectors.get(tables[0].source.unknowns + WEIGHT)?;
        let lane = weights.0.iter().position(|&weight| weight > 0.0)?;
        self.constraint(f64::from_bits(2 * lane as u64), tables)
    }
}
