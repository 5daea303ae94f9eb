//! Choosing the way to an optimum: a certified guess, the certified walk, or sampling.

use smallvec::SmallVec;

use super::basis::{Precision, Task, Vertex, climb, narrow_vertex, wide_vertex};
use super::constraint_id::{ConstraintId, Tables};
use super::guess::{Ending, GUESS_LIMIT, Guess};
use super::probe::Probe;
use super::sample::{by_sampling, is_worth_sampling};
use super::solution::{Solution, Stop};
use super::start::{interpolating, without_gaps};
use super::statistics::Statistics;
use super::walk::by_certified_steps;
use crate::kernel::Tier;
use crate::rows::{Converted, Table, WIDE, is_narrow};
use crate::scan::copy_of;

/// How often a guess is made again in other coordinates before the certified walk takes over.
const SECOND_GUESSES: usize = 2;

/// Room for the rows of up to eight unknowns, whose guess would spend much of its time zeroing wide arrays.
const MEDIUM: usize = 10;

pub(super) fn optimum(
    tables: &Tables<'_>,
    best: &mut Solution,
    statistics: &mut Statistics,
) -> Result<(), Stop> {
    if tables.iter().any(|table| table.len > GUESS_LIMIT && is_worth_sampling(table)) {
        return by_sampling(tables, best, statistics, optimum);
    }
    if tables.iter().any(|table| table.room_to_convert() > 0) {
        return after_converting(tables, best, statistics);
    }
    match tables[0].source.narrow_length() {
        Some(2) => by_guessing::<2>(tables, best, statistics),
        Some(_) => by_guessing::<3>(tables, best, statistics),
        None if tables[0].source.unknowns + 2 <= MEDIUM => by_guessing::<MEDIUM>(tables, best, statistics),
        None => by_guessing::<WIDE>(tables, best, statistics),
    }
}

#[inline(never)]
fn after_converting(
    tables: &Tables<'_>,
    best: &mut Solution,
    statistics: &mut Statistics,
) -> Result<(), Stop> {
    let mut floats = Converted::new();
    floats.resize(tables.iter().map(Table::room_to_convert).sum(), 0.0);
    let mut rest = &mut floats[..];
    let mut converted = SmallVec::<[Table<'_>; 4]>::new();
    for table in tables {
        let room;
        (room, rest) = rest.split_at_mut(table.room_to_convert());
        converted.push(table.converted(room));
    }
    optimum(&converted, best, statistics)
}

#[inline(never)]
fn by_guessing<const K: usize>(
    tables: &Tables<'_>,
    best: &mut Solution,
    statistics: &mut Statistics,
) -> Result<(), Stop> {
    if !is_narrow::<K>()
        && let Some(start) = interpolating(tables)
    {
        return by_certified_steps(tables, Some(start), best, statistics);
    }
    let mut guess = Guess::<K>::new(tables);
    // The last basis that was proven optimal for its members, from which the certified walk can go on.
    let mut proven = None;
    for attempt in 0..=SECOND_GUESSES {
        statistics.second_guesses += u64::from(attempt > 0);
        let ending = if attempt == 0 { guess.first() } else { guess.again(attempt > 1) };
        guess.write_basis(&mut best.basis);
        match ending {
            Ending::Lost | Ending::Rough => {}
            // Exact ties stay noisy, so only the first guess is dropped for that.
            Ending::Noisy if attempt == 0 => {}
            Ending::Conflict(id) => {
                if is_conflict(best, id, tables, statistics) {
                    return Err(Stop::Infeasible(id));
                }
            }
            Ending::Settled | Ending::Noisy => {
                let in_floats = prove_in_floats::<K>(best, tables, statistics);
                if !in_floats.unwrap_or_else(|| prove_precisely(best, tables, statistics)) {
                    continue;
                }
                if !is_violated(best, tables, statistics)? {
                    return Ok(());
                }
                proven = Some(best.basis.clone());
            }
        }
    }
    // The rows alone have been tried already, unless there are half-spaces.
    let of_rows_alone = || (tables.len() > 1).then(|| interpolating(&tables[..1]))?;
    let start = without_gaps(tables, statistics, optimum).or_else(of_rows_alone).or(proven);
    by_certified_steps(tables, start, best, statistics)
}

/// Whether the basis of `best` is optimal for its members, if floats show it. If so, fills in the rest.
#[inline]
fn prove_in_floats<const K: usize>(
    best: &mut Solution,
    tables: &Tables<'_>,
    statistics: &mut Statistics,
) -> Option<bool> {
    best.exact = None;
    let is_optimal = if is_narrow::<K>() {
        let (nearest, remainders) = narrow_vertex::<K>(best.basis.members().first_chunk()?, tables)?;
        best.rounded.nearest = copy_of(&nearest);
        best.rounded.remainders = copy_of(&remainders);
        best.rounded.is_direction = false;
        best.is_strict = true;
        true
    } else {
        wide_vertex::<K>(best, tables)?
    };
    statistics.count(Tier::Filter, best.basis.members().len() as u64 + 1);
    Some(is_optimal)
}

/// What is asked of the basis of a solution.
struct Question<'a, 'b> {
    best: &'a mut Solution,
    /// Whether this constraint conflicts with it; or else whether it is optimal for its members.
    entering: Option<ConstraintId>,
    tables: &'a Tables<'b>,
    statistics: &'a mut Statistics,
}

impl Task for Question<'_, '_> {
    type Output = bool;

    fn members(&self) -> &[ConstraintId] {
        self.best.basis.members()
    }

    fn run<R: Precision>(&mut self) -> Option<bool> {
        let mut vertex = Vertex::<R>::new(&self.best.basis);
        if !vertex.find(self.tables)? {
            return Some(false);
        }
        if let Some(id) = self.entering {
            return vertex.conflicts_with(id, self.tables, self.statistics);
        }
        vertex.prove_zeros(self.tables)?;
        let is_optimal = vertex.is_optimal(self.statistics)?;
        if is_optimal {
            self.best.set_vertex(&vertex, self.tables)?;
            self.best.exact = R::take_exact(&mut vertex.point);
        }
        Some(is_optimal)
    }
}

#[inline(never)]
fn is_conflict(
    best: &mut Solution,
    id: ConstraintId,
    tables: &Tables<'_>,
    statistics: &mut Statistics,
) -> bool {
    climb(&mut Question { best, entering: Some(id), tables, statistics }, tables)
}

/// As [`prove_in_floats`], with as much precision as it takes.
#[inline(never)]
fn prove_precisely(best: &mut Solution, tables: &Tables<'_>, statistics: &mut Statistics) -> bool {
    climb(&mut Question { best, entering: None, tables, statistics }, tables)
}

#[inline(never)]
fn is_violated(best: &Solution, tables: &Tables<'_>, statistics: &mut Statistics) -> Result<bool, Stop> {
    let mut violated = false;
    for table in tables {
        let mut probe = Probe::at_vertex(tables, table.source, best);
        table.for_each_block(0..table.len, 1, |block| match violated {
            true => Ok(()),
            false => probe.compare(block, statistics, &mut |_, signs| violated |= signs.above != 0),
        })?;
    }
    statistics.scans += 1;
    Ok(violated)
}
