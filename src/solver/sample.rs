//! Clarkson's sampling, for inputs too large for one guess.
//!
//! With k members in a basis, the optimum of m random rows out of n is violated by about k·n/m others, on
//! average and whatever the input. Those include a member of the true basis, so after a few rounds of adding
//! them (k, or 2k with ties) the working set has all of it. With m near √n that set stays small, and the work
//! linear. The seed is fixed, so input built against it could force fresh samples: slower, but never wrong.

use alloc::vec::Vec;
use core::ops::Range;

use super::name::Tables;
use super::probe::Probe;
use super::random::Random;
use super::statistics::Statistics;
use super::stop::{Solution, Stop};
use super::working_set::{Found, WorkingSet};
use crate::kernel::Tier;
use crate::scan::{Block, Neighbourhood, Region, Selection, Table, map_ranges};

/// For each member of a basis, a neighbourhood is sized to keep this many rows of the sample.
const NEAR_ROWS_PER_MEMBER: usize = 4;
/// One block in this many is scanned before all are.
const REHEARSAL_STRIDE: usize = 12;

/// How a working set is solved.
type Solver<const K: usize> = fn(&Tables<'_>, &mut Statistics) -> Result<Solution<K>, Stop>;

/// What a scan keeps.
#[derive(Clone, Copy)]
enum Keep<'a, const K: usize> {
    /// The violators among one block in so many.
    Violators(usize),
    /// Whatever may matter anywhere in a neighbourhood.
    Near(&'a Neighbourhood<K>),
}

#[inline(never)]
pub(super) fn by_sampling<const K: usize>(
    tables: &Tables<'_>,
    statistics: &mut Statistics,
    solver: Solver<K>,
) -> Result<Solution<K>, Stop> {
    let solve = |set: &WorkingSet, statistics: &mut Statistics| {
        statistics.of_part(|part| solver(&set.tables(tables), part))
    };
    let unknowns = tables[0].source.unknowns;
    let longest = tables.iter().map(|table| table.len).max().unwrap_or(0);
    let sample_size = (unknowns.max(2) * longest.isqrt()).min(longest / 4);
    // A table no larger than a sample joins the working set whole, and needs no scan.
    let sampled = |table: &Table<'_>| table.len > sample_size;
    let len: usize = tables.iter().map(|table| table.len).sum();
    let mut random = Random::default();
    let mut working = WorkingSet::sample(tables, sample_size, &[], &mut random);
    let (first_len, mut best) = (working.len(), solve(&working, statistics)?);
    // Part of a scan lifts the optimum so far that one whole scan nearly always suffices.
    let found = scan(tables, sampled, &best, Keep::Violators(REHEARSAL_STRIDE), statistics)?;
    if found.len() > 0 {
        working.append(found);
        best = solve(&working, statistics)?;
    }
    for round in 0_usize.. {
        // Later rounds keep violators only, which is what guarantees progress.
        let hopeful = round < 2 && best.basis.floor().is_none();
        let mut near =
            hopeful.then(|| neighbourhood(&working.tables(tables), tables, sample_size, &best)).flatten();
        let mut found =
            scan(tables, sampled, &best, near.as_ref().map_or(Keep::Violators(1), Keep::Near), statistics)?;
        statistics.scans += 1;
        statistics.rows_pruned = len.saturating_sub(working.len() + found.len()) as u64;
        if found.len() == 0 {
            return Ok(best);
        }
        if working.len() + found.len() - first_len.min(working.len()) > longest / 2 {
            // An unlucky sample. Draw another, and keep just enough to get past this vertex.
            (working, near) =
                (WorkingSet::sample(tables, sample_size, best.basis.members(), &mut random), None);
            found.keep_first(tables);
        }
        working.append(found);
        let before = core::mem::replace(&mut best, solve(&working, statistics)?);
        // Rows left out are below the old height all over the neighbourhood, and the new is no lower.
        if near.is_some_and(|near| near.contains(&best.centre)) {
            return Ok(best);
        }
        let has_moved = before.basis.members().iter().any(|member| !best.basis.members().contains(member));
        debug_assert!(hopeful || has_moved, "a round of sampling made no progress");
    }
    unreachable!("every round raises the objective, and there are finitely many bases")
}

/// A neighbourhood of the optimum that few rows reach, judged by the sample that the working set begins with.
fn neighbourhood<const K: usize>(
    working: &Tables<'_>,
    tables: &Tables<'_>,
    sample_size: usize,
    best: &Solution<K>,
) -> Option<Neighbourhood<K>> {
    let sampled = working.iter().zip(tables).filter(|(_, whole)| whole.len > sample_size);
    let samples: Vec<Block<'_>> = sampled.filter_map(|(table, _)| table.block(0..sample_size)).collect();
    let unknowns = tables[0].source.unknowns;
    let count = NEAR_ROWS_PER_MEMBER * (unknowns + 1).max(3);
    let near = Neighbourhood::point(unknowns, best.centre).widened(&samples, count)?;
    // Where many rows tie, the rounding margin alone would keep them all.
    let kept = samples.iter().map(|block| keep_near(block.table, 0..block.len, &near).len());
    (kept.sum::<usize>() <= 2 * count).then_some(near)
}

fn scan<const K: usize>(
    tables: &Tables<'_>,
    sampled: impl Fn(&Table<'_>) -> bool,
    best: &Solution<K>,
    keep: Keep<'_, K>,
    statistics: &mut Statistics,
) -> Result<Found, Stop> {
    let mut found = Found(Vec::new());
    for table in tables {
        let task = |rows: Range<usize>| {
            let mut counts = Statistics::default();
            let kept = match keep {
                Keep::Near(near) => {
                    let kept = keep_near(table, rows.clone(), near);
                    counts.count(Tier::Filter, (rows.len() - kept.len()) as u64);
                    kept
                }
                Keep::Violators(stride) => {
                    let (mut kept, mut point) = (Selection::default(), None);
                    let mut probe = Probe::at_vertex(tables, best, &mut point);
                    table.for_each_block(rows, stride, |block| {
                        probe.compare(block, &mut counts, |word, signs| kept.push(block, word, signs.above))
                    })?;
                    kept
                }
            };
            Ok((kept, counts))
        };
        let mut parts = Vec::new();
        for result in map_ranges(if sampled(table) { table.len } else { 0 }, &task) {
            let (kept, counts) = result?;
            statistics.add(&counts);
            parts.push(kept);
        }
        found.0.push(parts);
    }
    Ok(found)
}

/// A row that is not finite is kept too, and met again when the working set is solved.
fn keep_near<const K: usize>(table: &Table<'_>, rows: Range<usize>, near: &Neighbourhood<K>) -> Selection {
    let (region, mut kept) = (Region::new(*near, false), Selection::default());
    let Ok(()) = table.for_each_block::<core::convert::Infallible>(rows, 1, |block| {
        let marks = region.doubtful(block).into_iter().enumerate();
        marks.filter(|&(_, marks)| marks != 0).for_each(|(word, marks)| kept.push(block, word, marks));
        Ok(())
    });
    kept
}
