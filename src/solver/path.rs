//! Choosing the way to an optimum: a certified guess, the exact walk, or sampling.

use smallvec::SmallVec;

use super::basis::{Basis, Vertex, strict_vertex};
use super::guess::{Ending, GUESS_LIMIT, Guess};
use super::name::Tables;
use super::point::Point;
use super::probe::Probe;
use super::sample::by_sampling;
use super::statistics::Statistics;
use super::stop::{Solution, Stop};
use super::walk::{by_exact_steps, solution};
use crate::kernel::Tier;
use crate::scan::{Floats, Table};

/// How often a guess is made again on residuals before the exact walk takes over.
const SECOND_GUESSES: usize = 2;

pub(super) fn optimum<const K: usize>(
    tables: &Tables<'_>,
    statistics: &mut Statistics,
) -> Result<Solution<K>, Stop> {
    if tables.iter().any(|table| table.len > GUESS_LIMIT) {
        by_sampling(tables, statistics, optimum)
    } else if tables.iter().any(|table| table.room_to_convert() > 0) {
        after_converting(tables, statistics)
    } else {
        by_guessing(tables, statistics)
    }
}

#[inline(never)]
fn after_converting<const K: usize>(
    tables: &Tables<'_>,
    statistics: &mut Statistics,
) -> Result<Solution<K>, Stop> {
    let mut floats = Floats::new();
    floats.resize(tables.iter().map(Table::room_to_convert).sum(), 0.0);
    let (mut rest, mut converted) = (&mut floats[..], SmallVec::<[Table<'_>; 4]>::new());
    for table in tables {
        let room;
        (room, rest) = rest.split_at_mut(table.room_to_convert());
        converted.push(table.converted(room));
    }
    by_guessing(&converted, statistics)
}

#[inline(never)]
fn by_guessing<const K: usize>(
    tables: &Tables<'_>,
    statistics: &mut Statistics,
) -> Result<Solution<K>, Stop> {
    let mut guess = Guess::<K>::new(tables);
    for attempt in 0..=SECOND_GUESSES {
        statistics.second_guesses += u64::from(attempt > 0);
        match if attempt == 0 { guess.first() } else { guess.again() } {
            Ending::Lost => {}
            // Exact ties stay noisy, so only the first guess is dropped for that.
            Ending::Noisy if attempt == 0 => {}
            Ending::Conflict(name) => {
                if Vertex::new(guess.basis(), tables)
                    .is_some_and(|vertex| vertex.conflicts_with(name, tables, statistics))
                {
                    return Err(Stop::Infeasible(*guess.basis(), name));
                }
            }
            Ending::Settled | Ending::Noisy => {
                let mut point = None;
                if let Some(best) = certified(guess.basis(), tables, &mut point, statistics)
                    && !is_violated(&best, tables, &mut point, statistics)?
                {
                    return Ok(best);
                }
            }
        }
    }
    by_exact_steps(tables, guess.basis().members(), statistics)
}

/// The solution of a basis, if it is optimal for its members. Its exact `point` is kept if it was needed.
#[inline]
fn certified<const K: usize>(
    basis: &Basis,
    tables: &Tables<'_>,
    point: &mut Option<Point>,
    statistics: &mut Statistics,
) -> Option<Solution<K>> {
    if let Some(rounded) = strict_vertex(basis, tables) {
        statistics.count(Tier::Filter, basis.members().len() as u64 + 1);
        return Some(Solution { basis: *basis, rounded, centre: rounded, is_strict: true });
    }
    certified_exactly(basis, tables, point, statistics)
}

#[inline(never)]
fn certified_exactly<const K: usize>(
    basis: &Basis,
    tables: &Tables<'_>,
    point: &mut Option<Point>,
    statistics: &mut Statistics,
) -> Option<Solution<K>> {
    let mut vertex = Vertex::new(basis, tables)?;
    let best = vertex.confirm(statistics).then(|| solution(&vertex, tables));
    *point = Some(vertex.point);
    best
}

#[inline]
fn is_violated<const K: usize>(
    best: &Solution<K>,
    tables: &Tables<'_>,
    point: &mut Option<Point>,
    statistics: &mut Statistics,
) -> Result<bool, Stop> {
    let (mut probe, mut violated) = (Probe::at_vertex(tables, best, point), false);
    for table in tables {
        table.for_each_block(0..table.len, 1, |block| match violated {
            true => Ok(()),
            false => probe.compare(block, statistics, |_, signs| violated |= signs.above != 0),
        })?;
    }
    statistics.scans += 1;
    Ok(violated)
}
