//! Choosing the path, and Clarkson's sampling for inputs too large to walk.
//!
//! The optimum of m random rows out of n is violated by about K·n/m others, on average and whatever the
//! input. Those include a member of the true basis, so after at most K rounds of adding them the
//! working set has all of it. With m near √n the working set stays small, and the work linear.

use core::ops::Range;

use super::basis::{Basis, SavedBasis};
use super::guess::guess;
use super::input::{Input, Judge, Stop, Tables};
use super::statistics::Statistics;
use super::vertex::Vertex;
use super::violators::Violators;
use super::walk::Walk;
use crate::kernel::Tier;
use crate::scan::{
    BLOCK, Block, HIGHEST_LIMIT, Neighbourhood, Region, Table, TableCopy, WORD, map_ranges, set_bits,
};

/// The most constraints that are walked without sampling.
const WALK_LIMIT: usize = 64;
/// A neighbourhood is sized to keep this many rows of the sample, so about 8·√n of the input.
const NEAR_ROWS: usize = 16;
/// One block in this many is scanned before all are.
const REHEARSAL_STRIDE: usize = 16;

/// The optimal basis. Its vertex (or direction, if the floor is a member) goes to `rounded`.
pub(crate) fn solve<const K: usize>(
    input: &Input<'_>,
    rounded: &mut [f64],
    statistics: &mut Statistics,
) -> Result<SavedBasis, Stop> {
    let judge = Judge::new(input);
    let result = Solver { judge: &judge, random: 0 }.optimum::<K>(&input.tables, None, statistics);
    statistics.decisions = judge.decisions();
    let optimum = result?;
    rounded[..K].copy_from_slice(&optimum.rounded);
    Ok(optimum.basis.save(input))
}

#[derive(Clone, Copy)]
struct Optimum<const K: usize> {
    basis: Basis<K>,
    rounded: [f64; K],
    on_floor: bool,
}

impl<const K: usize> Optimum<K> {
    #[inline(always)]
    fn new(vertex: &Vertex<K>, judge: &Judge<'_>) -> Self {
        Self { basis: vertex.basis, rounded: vertex.rounded(judge), on_floor: vertex.floor.is_some() }
    }
}

type WorkingSet = [TableCopy; 2];

fn size(set: &WorkingSet) -> usize {
    set[0].len() + set[1].len()
}

struct Solver<'a> {
    judge: &'a Judge<'a>,
    random: u64,
}

impl Solver<'_> {
    /// The optimum of the tables. A basis to start from must be made of their rows.
    fn optimum<const K: usize>(
        &mut self,
        tables: &Tables<'_>,
        mut start: Option<Basis<K>>,
        statistics: &mut Statistics,
    ) -> Result<Optimum<K>, Stop> {
        let (judge, len) = (self.judge, tables[0].len + tables[1].len);
        if len <= HIGHEST_LIMIT {
            let (Some(rows), Some(walls)) = (tables[0].as_block(), tables[1].as_block()) else {
                let mut copy = WorkingSet::default();
                copy.iter_mut().zip(tables).for_each(|(copy, table)| copy.gather(table, 0..table.len));
                return self.optimum(&self.tables(&copy), start, statistics);
            };
            if let Some(basis) = guess(judge.input, &[rows, walls]) {
                let vertex = Vertex::new(basis, judge);
                if vertex.is_strict(judge) {
                    let optimum = Optimum::new(&vertex, judge);
                    let (violators, mut violated) = (Violators::new(&vertex, optimum.rounded, judge), false);
                    for table in tables {
                        let find = |block: Block<'_>| violators.find(&block, |_| violated = true);
                        table.for_each_block(judge.input.level, 0..table.len, find)?;
                    }
                    statistics.scans += 1;
                    if !violated {
                        return Ok(optimum);
                    }
                    start = start.or(Some(basis));
                }
            }
        }
        if len <= WALK_LIMIT {
            self.by_walking(tables, start, statistics)
        } else {
            self.by_sampling(tables, start, statistics)
        }
    }

    #[inline(never)]
    fn by_walking<const K: usize>(
        &self,
        tables: &Tables<'_>,
        start: Option<Basis<K>>,
        statistics: &mut Statistics,
    ) -> Result<Optimum<K>, Stop> {
        let mut walk = Walk::new(Vertex::new(start.unwrap_or_else(Basis::start), self.judge));
        while !walk.is_done() {
            walk.sweep(tables, self.judge)?;
        }
        statistics.scans += walk.sweeps.div_ceil(Walk::<K>::SIDES) as u64;
        Ok(Optimum::new(&walk.vertex, self.judge))
    }

    #[inline(never)]
    fn by_sampling<const K: usize>(
        &mut self,
        tables: &Tables<'_>,
        start: Option<Basis<K>>,
        statistics: &mut Statistics,
    ) -> Result<Optimum<K>, Stop> {
        let len = tables[0].len + tables[1].len;
        let sample_size = 2 * len.isqrt();
        // A table no larger than a sample joins the working set whole, and needs no scan.
        let scanned = tables.each_ref().map(|table| if table.len > sample_size { table.len } else { 0 });
        let mut working = self.sample(tables, sample_size, start);
        let mut best = self.optimum_of(&working, start)?;
        if len > HIGHEST_LIMIT {
            // A sixteenth of a scan lifts the optimum so far that one whole scan nearly always suffices.
            let found = self.scan(tables, scanned, &best, None, REHEARSAL_STRIDE)?;
            working.iter_mut().zip(&found).for_each(|(working, found)| working.append(found));
            best = self.optimum_of(&working, Some(best.basis))?;
        }
        // Later rounds keep violators only, which is what guarantees progress.
        let mut neighbourhoods_left = if len > HIGHEST_LIMIT { 2 } else { 0 };
        loop {
            let mut near = None;
            if neighbourhoods_left > 0 && !best.on_floor {
                neighbourhoods_left -= 1;
                near = self.neighbourhood(&working, scanned.map(|len| len.min(sample_size)), &best);
            }
            let mut found = self.scan(tables, scanned, &best, near, 1)?;
            statistics.scans += 1;
            statistics.rows_pruned = len.saturating_sub(size(&working) + size(&found)) as u64;
            if size(&found) == 0 {
                return Ok(best);
            }
            if size(&working) + size(&found) > len / 4 * 3 {
                // An unlucky sample. Draw another, and keep just enough to get past this vertex.
                (working, near) = (self.sample(tables, sample_size, Some(best.basis)), None);
                found = [0, 1].map(|table| {
                    let mut first = TableCopy::default();
                    first.gather(&self.tables(&found)[table], 0..found[table].len().min(1));
                    first
                });
            }
            working.iter_mut().zip(&found).for_each(|(working, found)| working.append(found));
            best = self.optimum_of(&working, Some(best.basis))?;
            // Rows left out are below the old height all over the neighbourhood, and the new is no lower.
            if near.is_some_and(|near| near.contains(&best.rounded)) {
                return Ok(best);
            }
        }
    }

    fn tables<'s>(&self, set: &'s WorkingSet) -> Tables<'s> {
        [0, 1].map(|table| set[table].table(&self.judge.input.tables[table]))
    }

    fn optimum_of<const K: usize>(
        &mut self,
        set: &WorkingSet,
        start: Option<Basis<K>>,
    ) -> Result<Optimum<K>, Stop> {
        self.optimum(&self.tables(set), start, &mut Statistics::default())
    }

    /// Random rows of each table, followed by the members of `start`.
    fn sample<const K: usize>(
        &mut self,
        tables: &Tables<'_>,
        count: usize,
        start: Option<Basis<K>>,
    ) -> WorkingSet {
        let mut set = WorkingSet::default();
        for (copy, table) in set.iter_mut().zip(tables) {
            if table.len > count {
                copy.gather(table, (0..count).map(|_| self.random_below(table.len)));
            } else {
                copy.gather(table, 0..table.len);
            }
        }
        for (table, row) in
            start.iter().flat_map(|basis| basis.members).filter_map(|member| member.name.place())
        {
            set[table].gather(&self.judge.input.tables[table], row..row + 1);
        }
        set
    }

    /// Vigna's SplitMix64 from a fixed seed, so that a solve is repeatable.
    fn random_below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.random ^ (self.random >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((u128::from(mixed) * bound as u128) >> 64) as usize
    }

    /// A neighbourhood of the optimum that few rows reach, judged by the leading rows of the set.
    fn neighbourhood<const K: usize>(
        &self,
        set: &WorkingSet,
        sampled: [usize; 2],
        best: &Optimum<K>,
    ) -> Option<Neighbourhood<K>> {
        let tables = self.tables(set);
        let sample = |table: usize| Some(tables[table].as_block()?.leading(sampled[table]));
        let near = Neighbourhood::sized_by(best.rounded, &[sample(0)?, sample(1)?], NEAR_ROWS)?;
        // Where many rows tie, the rounding margin alone would keep them all.
        let (region, mut kept) = (Region::new(near, false), 0);
        for (table, len) in tables.iter().zip(sampled) {
            let Ok(()) =
                table.for_each_block::<core::convert::Infallible>(self.judge.input.level, 0..len, |block| {
                    kept += region
                        .doubtful(self.judge.input.level, &block)
                        .map(u64::count_ones)
                        .iter()
                        .sum::<u32>();
                    Ok(())
                });
        }
        (kept as usize <= 2 * NEAR_ROWS).then_some(near)
    }

    /// Copies what may matter in the neighbourhood or, without one, exactly what the optimum violates.
    fn scan<const K: usize>(
        &self,
        tables: &Tables<'_>,
        lengths: [usize; 2],
        best: &Optimum<K>,
        near: Option<Neighbourhood<K>>,
        stride: usize,
    ) -> Result<WorkingSet, Stop> {
        let (input, mut found) = (self.judge.input, WorkingSet::default());
        for ((table, len), found) in tables.iter().zip(lengths).zip(&mut found) {
            for result in map_ranges(len, |rows| {
                let judge = Judge::new(input);
                scan_range(table, rows, stride, best, near, &judge).map(|copy| (copy, judge.decisions()))
            }) {
                let (copy, decisions) = result?;
                found.append(&copy);
                Tier::ALL.iter().zip(decisions).for_each(|(&tier, count)| self.judge.count(tier, count));
            }
        }
        Ok(found)
    }
}

fn scan_range<const K: usize>(
    table: &Table<'_>,
    rows: Range<usize>,
    stride: usize,
    best: &Optimum<K>,
    near: Option<Neighbourhood<K>>,
    judge: &Judge<'_>,
) -> Result<TableCopy, Stop> {
    let (level, mut copy) = (judge.input.level, TableCopy::default());
    if let Some(near) = near {
        // A row that is not finite is kept, and met again when the working set is solved.
        let (region, len) = (Region::new(near, false), rows.len());
        table.for_each_block(level, rows, |block| {
            for (word, marks) in region.doubtful(level, &block).into_iter().enumerate() {
                set_bits(marks).for_each(|bit| copy.push(&block, word * WORD + bit));
            }
            Ok(())
        })?;
        judge.count(Tier::Filter, (len - copy.len()) as u64);
        return Ok(copy);
    }
    let vertex = Vertex::new(best.basis, judge);
    let violators = Violators::new(&vertex, best.rounded, judge);
    let run = if stride == 1 { rows.len() } else { BLOCK };
    for start in rows.clone().step_by(run * stride) {
        let find = |block: Block<'_>| violators.find(&block, |row| copy.push(&block, row));
        table.for_each_block(level, start..rows.end.min(start + run), find)?;
    }
    Ok(copy)
}
