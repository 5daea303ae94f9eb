//! Clarkson's sampling, for inputs too large for one guess.
//!
//! With k members in a basis, the optimum of m random rows out of n is violated by about k·n/m others, on
//! average and whatever the input. Those include a member of the true basis, so after a few rounds of adding
//! them (k, or 2k with ties) the working set has all of it. With m near √n that set stays small, and the work
//! linear. The seed is fixed, so input built against it could force fresh samples: slower, but never wrong.

use alloc::vec::Vec;
use core::ops::Range;

use super::constraint_id::Tables;
use super::neighbourhood_scan::NeighbourhoodScan;
use super::probe::Probe;
use super::solution::{Solution, Solver, Stop};
use super::statistics::Statistics;
use super::working_set::{Kept, WorkingSet};
use crate::kernel::Tier;
use crate::rows::{Selection, Table};
use crate::scan::{Random, map_ranges};
use crate::vector::BLOCK;

/// One block in this many is scanned before all are.
const PARTIAL_SCAN_STRIDE: usize = 12;
/// That partial scan is twice as dense where there are more unknowns than this, and fewer rows than the next.
/// Solving the working set once more then costs more than the rows that it reads.
const FEW_UNKNOWNS: usize = 3;
const MANY_ROWS: usize = 1 << 19;
/// Fewer rows than this are not worth a partial scan. Only tests and fuzzers sample so few.
const PARTIAL_SCAN_FROM: usize = 4 * BLOCK;

/// Whether a sample of a table is so small beside it that the working set is too. With k members, a sample of
/// k² rows out of 4k² leaves about 4k violators. With fewer rows nearly every round would start again.
pub(super) fn is_worth_sampling(table: &Table<'_>) -> bool {
    table.len > 4 * (table.source.unknowns + 1).pow(2)
}

/// A multiple of the square root of the rows, which balances the sample against the violators that it leaves.
fn sample_size(unknowns: usize, rows: usize) -> usize {
    let factor = unknowns.max(4);
    (factor * rows.isqrt() / 2).min(rows / 4)
}

/// How many rows of a sample may reach its neighbourhood. The more unknowns, the larger a box must be to hold
/// the next optimum in all of them.
fn rows_in_reach(unknowns: usize, sample_size: usize) -> usize {
    /// For each pair of members. Like the share below, it affects only speed.
    const ROWS_PER_PAIR: usize = 3;
    /// At most one row of the sample in this many.
    const LEAST_SPARSITY: usize = 3;
    let members = (unknowns + 1).max(3);
    (ROWS_PER_PAIR * members * members / 2).min(sample_size / LEAST_SPARSITY)
}

/// What a scan keeps.
#[derive(Clone, Copy)]
enum Keep<'a> {
    /// The violators among one block in so many.
    Violators(usize),
    /// Whatever may matter anywhere in a neighbourhood.
    Near(&'a NeighbourhoodScan),
}

#[inline(never)]
pub(super) fn by_sampling(
    tables: &Tables<'_>,
    best: &mut Solution,
    statistics: &mut Statistics,
    solver: Solver,
) -> Result<(), Stop> {
    let solve = |set: &WorkingSet, best: &mut Solution, statistics: &mut Statistics| {
        statistics.of_part(|part| solver(&set.tables(tables), best, part))
    };
    let unknowns = tables[0].source.unknowns;
    let longest = tables.iter().map(|table| table.len).max().unwrap_or(0);
    let sample_size = sample_size(unknowns, longest);
    // A table no larger than a sample joins the working set whole, and needs no scan.
    let sampled = |table: &Table<'_>| table.len > sample_size;
    let len: usize = tables.iter().map(|table| table.len).sum();
    let mut random = Random::default();
    let mut working = WorkingSet::sample(tables, sample_size, &[], &mut random);
    let first_len = working.len();
    solve(&working, best, statistics)?;
    // Part of a scan lifts the optimum so far that one whole scan nearly always suffices.
    let scans_twice_as_much = unknowns > FEW_UNKNOWNS && longest < MANY_ROWS;
    let stride = if scans_twice_as_much { PARTIAL_SCAN_STRIDE / 2 } else { PARTIAL_SCAN_STRIDE };
    if longest > PARTIAL_SCAN_FROM {
        let kept = scan(tables, sampled, best, Keep::Violators(stride), statistics)?;
        if (1..longest / 2).contains(&kept.len()) {
            working.append(kept);
            solve(&working, best, statistics)?;
        }
    }
    // The rows of one neighbourhood leave few violators if any, even where the optimum has left it. So later
    // rounds keep only those, which also guarantees progress.
    let mut has_tried_one = false;
    loop {
        let uses_neighbourhood = !has_tried_one && best.basis.floor().is_none();
        has_tried_one |= uses_neighbourhood;
        let mut near = uses_neighbourhood
            .then(|| neighbourhood(&working.tables(tables), tables, sample_size, best))
            .flatten();
        let mut kept =
            scan(tables, sampled, best, near.as_ref().map_or(Keep::Violators(1), Keep::Near), statistics)?;
        statistics.scans += 1;
        statistics.rows_pruned = len.saturating_sub(working.len() + kept.len()) as u64;
        if kept.len() == 0 {
            return Ok(());
        }
        let growth = working.len().saturating_sub(first_len) + kept.len();
        let is_unlucky = growth > longest / 2;
        if is_unlucky {
            // Draw another, and keep just enough to get past this vertex.
            working = WorkingSet::sample(tables, sample_size, best.basis.members(), &mut random);
            near = None;
            kept.keep_first(tables);
        }
        working.append(kept);
        let before = best.basis.clone();
        solve(&working, best, statistics)?;
        // Rows left out are below the old height all over the neighbourhood, and the new is no lower.
        if near.is_some_and(|near| near.contains(best, tables)) {
            return Ok(());
        }
        let has_moved = before.members().iter().any(|member| !best.basis.members().contains(member));
        debug_assert!(uses_neighbourhood || has_moved, "a round of sampling made no progress");
    }
}

/// A neighbourhood of the optimum that few rows reach, judged by the sample that the working set begins with.
fn neighbourhood(
    working: &Tables<'_>,
    tables: &Tables<'_>,
    sample_size: usize,
    best: &Solution,
) -> Option<NeighbourhoodScan> {
    let sampled = working.iter().zip(tables);
    let samples: Vec<_> = sampled
        .filter_map(|(table, whole)| table.block(0..if whole.len > sample_size { sample_size } else { 0 }))
        .collect();
    NeighbourhoodScan::new(best, tables, &samples, rows_in_reach(tables[0].source.unknowns, sample_size))
}

fn scan(
    tables: &Tables<'_>,
    sampled: impl Fn(&Table<'_>) -> bool,
    best: &Solution,
    keep: Keep<'_>,
    statistics: &mut Statistics,
) -> Result<Kept, Stop> {
    let mut all = Kept(Vec::new());
    for table in tables {
        let task = |rows: Range<usize>| {
            let mut counts = Statistics::default();
            let kept = match keep {
                Keep::Near(near) => {
                    let kept = near.keep(table, rows.clone());
                    counts.count(
                        if near.is_precise() { Tier::Expansion } else { Tier::Filter },
                        (rows.len() - kept.len()) as u64,
                    );
                    kept
                }
                Keep::Violators(stride) => {
                    let mut kept = Selection::default();
                    let mut probe = Probe::at_vertex(tables, table.source, best);
                    table.for_each_block(rows, stride, |block| {
                        probe.compare(block, &mut counts, &mut |word, signs| {
                            kept.push(block, word, signs.above)
                        })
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
        all.0.push(parts);
    }
    Ok(all)
}
