//! Clarkson's sampling, for inputs too large for one guess.
//!
//! With k members in a basis, the optimum of m random rows out of n is violated by about k·n/m others, on
//! average and whatever the input. Those include a member of the true basis, so after a few rounds of adding
//! them (k, or 2k with ties) the working set has all of it. With m near √n that set stays small, and the work
//! linear. The seed is fixed, so input built against it could force fresh samples: slower, but never wrong.

use alloc::vec::Vec;
use core::ops::Range;

use super::name::Tables;
use super::near::Near;
use super::probe::Probe;
use super::solution::{Solution, Stop};
use super::statistics::Statistics;
use super::working_set::{Kept, WorkingSet};
use crate::kernel::Tier;
use crate::scan::{BLOCK, Random, Selection, Table, map_ranges};

/// One block in this many is scanned before all are, or twice as many where rows are few for their unknowns.
const REHEARSAL_STRIDE: usize = 12;

/// How a working set is solved.
type Solver = fn(&Tables<'_>, &mut Solution, &mut Statistics) -> Result<(), Stop>;

/// What a scan keeps.
#[derive(Clone, Copy)]
enum Keep<'a> {
    /// The violators among one block in so many.
    Violators(usize),
    /// Whatever may matter anywhere in a neighbourhood.
    Near(&'a Near),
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
    let sample_size = (unknowns.max(4) * longest.isqrt() / 2).min(longest / 4);
    // A table no larger than a sample joins the working set whole, and needs no scan.
    let sampled = |table: &Table<'_>| table.len > sample_size;
    let len: usize = tables.iter().map(|table| table.len).sum();
    let mut random = Random::default();
    let mut working = WorkingSet::sample(tables, sample_size, &[], &mut random);
    let first_len = working.len();
    solve(&working, best, statistics)?;
    // Part of a scan lifts the optimum so far that one whole scan nearly always suffices.
    let stride = if unknowns > 3 && longest < 1 << 19 { REHEARSAL_STRIDE / 2 } else { REHEARSAL_STRIDE };
    if longest > 4 * BLOCK {
        let kept = scan(tables, sampled, best, Keep::Violators(stride), statistics)?;
        if (1..longest / 2).contains(&kept.len()) {
            working.append(kept);
            solve(&working, best, statistics)?;
        }
    }
    for round in 0_usize.. {
        // Later rounds keep violators only, which is what guarantees progress.
        let hopeful = round < 2 && best.basis.floor().is_none();
        let mut near =
            hopeful.then(|| neighbourhood(&working.tables(tables), tables, sample_size, best)).flatten();
        let mut kept =
            scan(tables, sampled, best, near.as_ref().map_or(Keep::Violators(1), Keep::Near), statistics)?;
        statistics.scans += 1;
        statistics.rows_pruned = len.saturating_sub(working.len() + kept.len()) as u64;
        if kept.len() == 0 {
            return Ok(());
        }
        if working.len() + kept.len() - first_len.min(working.len()) > longest / 2 {
            // An unlucky sample. Draw another, and keep just enough to get past this vertex.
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
        debug_assert!(hopeful || has_moved, "a round of sampling made no progress");
    }
    unreachable!("every round raises the objective, and there are finitely many bases")
}

/// A neighbourhood of the optimum that few rows reach, judged by the sample that the working set begins with.
fn neighbourhood(
    working: &Tables<'_>,
    tables: &Tables<'_>,
    sample_size: usize,
    best: &Solution,
) -> Option<Near> {
    let sampled = working.iter().zip(tables);
    let samples: Vec<_> = sampled
        .filter_map(|(table, whole)| table.block(0..if whole.len > sample_size { sample_size } else { 0 }))
        .collect();
    // The more unknowns, the larger a box must be to hold the next optimum in all of them.
    let members = (tables[0].source.unknowns + 1).max(3);
    Near::new(best, tables, &samples, (members * members * 3 / 2).min(sample_size / 3))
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
