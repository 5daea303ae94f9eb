//! Choosing the way to an optimum: a certified guess, the exact walk, or sampling.

use smallvec::SmallVec;

use super::basis::{Basis, Vertex, certified_vertex};
use super::guess::{Ending, GUESS_LIMIT, Guess};
use super::name::{Name, Tables};
use super::point::Point;
use super::probe::Probe;
use super::sample::by_sampling;
use super::statistics::Statistics;
use super::stop::{Solution, Stop};
use super::walk::{by_exact_steps, write_solution};
use crate::kernel::Tier;
use crate::scan::{Floats, Table, by_length};

/// How often a guess is made again on residuals before the exact walk takes over.
const SECOND_GUESSES: usize = 2;

pub(super) fn optimum(
    tables: &Tables<'_>,
    best: &mut Solution,
    statistics: &mut Statistics,
) -> Result<(), Stop> {
    if tables.iter().any(|table| table.len > GUESS_LIMIT) {
        by_sampling(tables, best, statistics, optimum)
    } else if tables.iter().any(|table| table.room_to_convert() > 0) {
        after_converting(tables, best, statistics)
    } else {
        by_length!(tables[0].source, K => by_guessing::<K>(tables, best, statistics))
    }
}

#[inline(never)]
fn after_converting(
    tables: &Tables<'_>,
    best: &mut Solution,
    statistics: &mut Statistics,
) -> Result<(), Stop> {
    let mut floats = Floats::new();
    floats.resize(tables.iter().map(Table::room_to_convert).sum(), 0.0);
    let (mut rest, mut converted) = (&mut floats[..], SmallVec::<[Table<'_>; 4]>::new());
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
    let mut guess = Guess::<K>::new(tables);
    for attempt in 0..=SECOND_GUESSES {
        statistics.second_guesses += u64::from(attempt > 0);
        match if attempt == 0 { guess.first() } else { guess.again(attempt == 1) } {
            Ending::Lost => {}
            // Exact ties stay noisy, so only the first guess is dropped for that.
            Ending::Noisy if attempt == 0 => {}
            Ending::Conflict(name) if is_conflict(guess.basis(), name, tables, statistics) => {
                best.basis = *guess.basis();
                return Err(Stop::Infeasible(name));
            }
            Ending::Conflict(_) => {}
            Ending::Settled | Ending::Noisy => {
                (best.basis, best.is_strict) = (*guess.basis(), guess.is_all_from_input());
                let mut point = None;
                if let Some(rounded) = certified_vertex::<K>(&best.basis, tables) {
                    statistics.count(Tier::Filter, best.basis.members().len() as u64 + 1);
                    best.rounded[..K].copy_from_slice(&rounded);
                    best.centre[..K].copy_from_slice(&rounded);
                } else if !confirm_exactly(best, tables, &mut point, statistics) {
                    continue;
                }
                if !is_violated(best, tables, &mut point, statistics)? {
                    return Ok(());
                }
            }
        }
    }
    by_exact_steps(tables, guess.basis().members(), best, statistics)
}

#[inline(never)]
fn is_conflict(basis: &Basis, name: Name, tables: &Tables<'_>, statistics: &mut Statistics) -> bool {
    let mut vertex = Vertex::new(basis);
    vertex.find(tables) && vertex.conflicts_with(name, tables, statistics)
}

/// Whether the basis of `best` is optimal for its members. If so, fills in the rest, and the exact `point`.
#[inline(never)]
fn confirm_exactly(
    best: &mut Solution,
    tables: &Tables<'_>,
    point: &mut Option<Point>,
    statistics: &mut Statistics,
) -> bool {
    let mut vertex = Vertex::new(&best.basis);
    let is_optimal = vertex.find(tables) && vertex.confirm(statistics);
    if is_optimal {
        write_solution(&vertex, tables, best);
        *point = Some(vertex.point);
    }
    is_optimal
}

#[inline(never)]
fn is_violated(
    best: &Solution,
    tables: &Tables<'_>,
    point: &mut Option<Point>,
    statistics: &mut Statistics,
) -> Result<bool, Stop> {
    let (mut probe, mut violated) = (Probe::at_vertex(tables, best, point), false);
    for table in tables {
        table.for_each_block(0..table.len, 1, |block| match violated {
            true => Ok(()),
            false => probe.compare(block, statistics, &mut |_, signs| violated |= signs.above != 0),
        })?;
    }
    statistics.scans += 1;
    Ok(violated)
}
