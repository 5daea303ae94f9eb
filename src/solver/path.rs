//! Choosing the way to an optimum: a certified guess, the walk, or sampling.

use super::basis::vertex::{Solution, Vertex};
use super::basis::{Basis, SavedBasis};
use super::guess::guess;
use super::input::{Input, Judge, Stop, Tables};
use super::sample::by_sampling;
use super::statistics::Statistics;
use super::violators::Violators;
use super::walk::Walk;
use super::working_set::WorkingSet;
use crate::scan::{Block, HIGHEST_LIMIT};

/// The most constraints that are walked without sampling.
const WALK_LIMIT: usize = 64;

/// The optimal basis. Its vertex (or direction, if the floor is a member) goes to `rounded`.
pub(crate) fn solve<const K: usize>(
    input: &Input<'_>,
    rounded: &mut [f64],
    statistics: &mut Statistics,
) -> Result<SavedBasis, Stop> {
    let judge = Judge::new(input);
    let result = optimum::<K>(&input.tables, None, &judge, statistics);
    statistics.decisions = judge.decisions();
    result.map(|solution| {
        rounded[..K].copy_from_slice(&solution.rounded);
        solution.basis.save(input)
    })
}

/// The optimum of the tables. A basis to start from must be made of their rows.
fn optimum<const K: usize>(
    tables: &Tables<'_>,
    start: Option<&Basis<K>>,
    judge: &Judge<'_>,
    statistics: &mut Statistics,
) -> Result<Solution<K>, Stop> {
    if tables[0].len + tables[1].len > HIGHEST_LIMIT {
        return without_guess(tables, start, judge, statistics);
    }
    let (Some(rows), Some(half_spaces)) = (tables[0].as_block(), tables[1].as_block()) else {
        return optimum(&WorkingSet::whole(tables).tables(judge.input), start, judge, statistics);
    };
    let Some(basis) = guess(judge.input, &[rows, half_spaces]) else {
        return without_guess(tables, start, judge, statistics);
    };
    let vertex = Vertex::new(basis, judge);
    if !vertex.is_strict(judge) {
        return without_guess(tables, start, judge, statistics);
    }
    let rounded = vertex.rounded(judge);
    let (violators, mut violated) = (Violators::new(&vertex, rounded, judge), false);
    for table in tables {
        let find = |block: Block<'_>| violators.find(&block, |_| violated = true);
        table.for_each_block(judge.input.level, 0..table.len, find)?;
    }
    statistics.scans += 1;
    if violated {
        return without_guess(tables, start.or(Some(&basis)), judge, statistics);
    }
    Ok(Solution { basis, rounded })
}

#[inline(never)]
fn without_guess<const K: usize>(
    tables: &Tables<'_>,
    start: Option<&Basis<K>>,
    judge: &Judge<'_>,
    statistics: &mut Statistics,
) -> Result<Solution<K>, Stop> {
    if tables[0].len + tables[1].len > WALK_LIMIT {
        return by_sampling(tables, start, judge, statistics, optimum);
    }
    Walk::new(Vertex::new(start.copied().unwrap_or_else(Basis::start), judge))
        .finish(tables, judge, statistics)
}
