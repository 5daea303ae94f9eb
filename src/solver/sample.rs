//! Clarkson's sampling, for inputs too large to walk.
//!
//! The optimum of m random rows out of n is violated by about K·n/m others, on average and whatever the
//! input. Those include a member of the true basis, so after a few rounds of adding them (K, or 2K with
//! ties) the working set has all of it. With m near √n that set stays small, and the work linear.
//! The seed is fixed, so input built against it could force fresh samples: slower, but never wrong.

use core::convert::Infallible;
use core::ops::Range;

use fearless_simd::Level;

use super::basis::vertex::{Solution, Vertex};
use super::basis::{Basis, Name};
use super::input::{Judge, Stop, Tables};
use super::statistics::Statistics;
use super::violators::Violators;
use super::working_set::{Found, WorkingSet};
use crate::kernel::Tier;
use crate::scan::{
    BLOCK, Block, HIGHEST_LIMIT, Neighbourhood, Region, Table, TableCopy, WORD, map_ranges, set_bits,
};

/// A neighbourhood is sized to keep this many rows of the sample, so about 6·√n of the input.
const NEAR_ROWS: usize = 12;
/// One block in this many is scanned before all are.
const REHEARSAL_STRIDE: usize = 12;

/// How a working set is solved.
type Solver<const K: usize> =
    fn(&Tables<'_>, Option<&Basis<K>>, &Judge<'_>, &mut Statistics) -> Result<Solution<K>, Stop>;

/// What a scan keeps.
#[derive(Clone, Copy)]
enum Keep<const K: usize> {
    /// The violators among one block in so many.
    Violators(usize),
    /// Whatever may matter anywhere in a neighbourhood.
    Near(Neighbourhood<K>),
}

pub(super) fn by_sampling<const K: usize>(
    tables: &Tables<'_>,
    start: Option<&Basis<K>>,
    judge: &Judge<'_>,
    statistics: &mut Statistics,
    solver: Solver<K>,
) -> Result<Solution<K>, Stop> {
    let solve = |set: &WorkingSet, start: Option<&Basis<K>>| {
        solver(&set.tables(judge.input), start, judge, &mut Statistics::default())
    };
    let len = tables[0].len + tables[1].len;
    let sample_size = 2 * len.isqrt();
    // A table no larger than a sample joins the working set whole, and needs no scan.
    let scanned = tables.each_ref().map(|table| if table.len > sample_size { table.len } else { 0 });
    let mut working = WorkingSet::sample(tables, sample_size, start, judge);
    let mut best = solve(&working, start)?;
    let mut neighbourhoods_left = 0;
    if len > HIGHEST_LIMIT {
        // Part of a scan lifts the optimum so far that one whole scan nearly always suffices.
        let found = scan(tables, scanned, &best, Keep::Violators(REHEARSAL_STRIDE), judge)?;
        working.append(&found);
        best = solve(&working, Some(&best.basis))?;
        // Later rounds keep violators only, which is what guarantees progress.
        neighbourhoods_left = 2;
    }
    loop {
        let mut near = None;
        if neighbourhoods_left > 0 && best.basis.position(Name::Floor).is_none() {
            neighbourhoods_left -= 1;
            near = neighbourhood(&working, scanned.map(|len| len.min(sample_size)), &best, judge);
        }
        let mut found = scan(tables, scanned, &best, near.map_or(Keep::Violators(1), Keep::Near), judge)?;
        statistics.scans += 1;
        statistics.rows_pruned = len.saturating_sub(working.len() + found.len()) as u64;
        if found.len() == 0 {
            return Ok(best);
        }
        if working.len() + found.len() > len / 4 * 3 {
            // An unlucky sample. Draw another, and keep just enough to get past this vertex.
            (working, near) = (WorkingSet::sample(tables, sample_size, Some(&best.basis), judge), None);
            found.keep_first(judge.input);
        }
        working.append(&found);
        drop(found);
        best = solve(&working, Some(&best.basis))?;
        // Rows left out are below the old height all over the neighbourhood, and the new is no lower.
        if near.is_some_and(|near| near.contains(&best.rounded)) {
            return Ok(best);
        }
    }
}

/// A neighbourhood of the optimum that few rows reach, judged by the sample that the set begins with.
fn neighbourhood<const K: usize>(
    set: &WorkingSet,
    sampled: [usize; 2],
    best: &Solution<K>,
    judge: &Judge<'_>,
) -> Option<Neighbourhood<K>> {
    let (tables, level) = (set.tables(judge.input), judge.input.level);
    let sample = |table: usize| Some(tables[table].as_block()?.leading(sampled[table]));
    let near = Neighbourhood::sized_by(best.rounded, &[sample(0)?, sample(1)?], NEAR_ROWS)?;
    // Where many rows tie, the rounding margin alone would keep them all.
    let mut kept = TableCopy::default();
    for (table, len) in tables.iter().zip(sampled) {
        keep_near(table, 0..len, &Region::new(near, false), level, &mut kept);
    }
    (kept.len() <= 2 * NEAR_ROWS).then_some(near)
}

fn scan<const K: usize>(
    tables: &Tables<'_>,
    lengths: [usize; 2],
    best: &Solution<K>,
    keep: Keep<K>,
    judge: &Judge<'_>,
) -> Result<Found, Stop> {
    let (input, mut found) = (judge.input, Found::default());
    for (index, table) in tables.iter().enumerate() {
        for result in map_ranges(lengths[index], |rows| {
            let judge = Judge::new(input);
            scan_range(table, rows, best, keep, &judge).map(|copy| (copy, judge.decisions()))
        }) {
            let (copy, decisions) = result?;
            found.parts[index].push(copy);
            Tier::ALL.iter().for_each(|&tier| judge.count(tier, decisions[tier as usize]));
        }
    }
    Ok(found)
}

fn scan_range<const K: usize>(
    table: &Table<'_>,
    rows: Range<usize>,
    best: &Solution<K>,
    keep: Keep<K>,
    judge: &Judge<'_>,
) -> Result<TableCopy, Stop> {
    let (level, mut copy) = (judge.input.level, TableCopy::default());
    match keep {
        Keep::Near(near) => {
            keep_near(table, rows.clone(), &Region::new(near, false), level, &mut copy);
            judge.count(Tier::Filter, (rows.len() - copy.len()) as u64);
        }
        Keep::Violators(stride) => {
            let vertex = Vertex::new(best.basis, judge);
            let violators = Violators::new(&vertex, best.rounded, judge);
            for start in rows.clone().step_by(BLOCK * stride) {
                let find = |block: Block<'_>| violators.find(&block, |row| copy.push(&block, row));
                table.for_each_block(level, start..rows.end.min(start + BLOCK), find)?;
            }
        }
    }
    Ok(copy)
}

/// A row that is not finite is kept too, and met again when the working set is solved.
fn keep_near<const K: usize>(
    table: &Table<'_>,
    rows: Range<usize>,
    region: &Region<K>,
    level: Level,
    kept: &mut TableCopy,
) {
    let Ok(()) = table.for_each_block::<Infallible>(level, rows, |block| {
        for (word, marks) in region.doubtful(level, &block).into_iter().enumerate() {
            set_bits(marks).for_each(|bit| kept.push(&block, word * WORD + bit));
        }
        Ok(())
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Values;
    use crate::scan::{Role, best_level};
    use crate::solver::input::Input;
    use crate::solver::walk::Walk;

    const LEN: usize = 1000;

    /// Walks a working set, which must be small and hold the basis that it starts from.
    fn walk(
        tables: &Tables<'_>,
        start: Option<&Basis<2>>,
        judge: &Judge<'_>,
        _: &mut Statistics,
    ) -> Result<Solution<2>, Stop> {
        let rows: Vec<Name> = (0..tables[0].len).map(|row| Name::Row(tables[0].origin(row))).collect();
        assert!(rows.len() < LEN / 4);
        assert!(start.iter().flat_map(|basis| basis.members).all(|member| rows.contains(&member.name)));
        Walk::new(Vertex::new(start.copied().unwrap_or_else(Basis::start), judge)).finish(
            tables,
            judge,
            &mut Statistics::default(),
        )
    }

    #[test]
    fn input_built_against_the_seed_gets_a_fresh_sample_and_the_right_answer() {
        fn input(rows: &[[f64; 2]]) -> Input<'_> {
            let table = |values, role| Table::new(Values::F64(values), 2, role);
            Input {
                tables: [table(rows.as_flattened(), Role::Plain), table(&[], Role::HalfSpace)],
                level: best_level(),
            }
        }
        let mut rows: Vec<[f64; 2]> = (0..LEN).map(|row| [[1.0, -1.0][row % 2], row as f64]).collect();
        let empty = input(&[]);
        let preview = Judge::new(&empty);
        (0..2 * LEN.isqrt()).for_each(|_| rows[preview.random_below(LEN)][1] = -1.0);
        let top = |parity: usize| rows.iter().skip(parity).step_by(2).map(|row| row[1]).fold(0.0, f64::max);
        let (input, mut statistics) = (input(&rows), Statistics::default());
        let best = by_sampling(&input.tables, None, &Judge::new(&input), &mut statistics, walk).unwrap();
        assert_eq!(best.rounded, [(top(1) - top(0)) / 2.0, (top(0) + top(1)) / 2.0]);
        // Each row that a scan does not keep was decided by the filter.
        let (keep, judge) = (Keep::Near(Neighbourhood::point(best.rounded)), Judge::new(&input));
        let kept = scan_range(&input.tables[0], 0..LEN, &best, keep, &judge).unwrap();
        assert_eq!((kept.len(), judge.decisions()), (2, [LEN as u64 - 2, 0, 0, 0, 0]));
        assert!(
            statistics.scans() >= 3 && (LEN * 3 / 4..LEN - 62).contains(&(statistics.rows_pruned() as usize))
        );
    }
}
