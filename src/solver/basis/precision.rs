//! The arithmetics of a vertex, and the ladder that tries one after another.

use alloc::vec::Vec;

use super::clearing::{clear_columns, clear_row};
use crate::arithmetic::{Ball, Certified, Exact, Ring};
use crate::number::binade;
use crate::rows::{Row, Source, WIDE, float_row};
use crate::solver::constraint_id::{ConstraintId, Tables};
use crate::solver::point::Point;

/// What differs between balls and exact numbers in a `Tableau`.
pub(crate) trait Precision: Certified {
    const IS_EXACT: bool;

    /// None if the row is not finite.
    fn read(source: &Source<'_>, row: usize) -> Option<Row<Self>>;

    /// Takes the point if it is exact.
    fn take_exact(_point: &mut Point<Self>) -> Option<Point> {
        None
    }

    /// An exact number near this one.
    fn nearby(&self) -> Self {
        self.clone()
    }

    /// Updates edges, which are over a determinant, for a plane with these rates taking a member's place.
    fn pivot(edges: &mut [Self], determinant: &mut Self, leaving: usize, rates: &[Self]) -> Option<()>;

    /// Positive numbers by which to multiply the columns of these planes, to clear denominators. It is empty
    /// if there are none.
    fn column_units(_planes: &[Self], _width: usize) -> Vec<Self> {
        Vec::new()
    }

    /// Multiplies a plane's columns by their units, and then all of it by what clears its denominators, which
    /// it returns unless that is 1.
    fn clear(_plane: &mut [Self], _units: &[Self]) -> Option<Self> {
        None
    }
}

impl Precision for Exact {
    const IS_EXACT: bool = true;

    fn read(source: &Source<'_>, row: usize) -> Option<Row<Self>> {
        source.exact_row(row)
    }

    fn take_exact(point: &mut Point) -> Option<Point> {
        Some(core::mem::take(point))
    }

    /// Edmonds's fraction-free pivot. The edges are cofactors before and after, so the division is exact.
    fn pivot(edges: &mut [Self], determinant: &mut Self, leaving: usize, rates: &[Self]) -> Option<()> {
        let size = rates.len();
        let pivot: Row<Self> = edges[leaving * size..][..size].iter().cloned().collect();
        for (member, edge) in edges.chunks_mut(size).enumerate().filter(|&(member, _)| member != leaving) {
            let rate = rates[member].negated();
            for (entry, along) in edge.iter_mut().zip(&pivot) {
                let mut product = entry.times(&rates[leaving]);
                product.add_product(along, &rate);
                *entry = if product.is_zero() { Self::ZERO } else { product.divided_by(determinant) };
            }
        }
        *determinant = rates[leaving].clone();
        Some(())
    }

    fn column_units(planes: &[Self], width: usize) -> Vec<Self> {
        clear_columns(planes, width)
    }

    fn clear(plane: &mut [Self], units: &[Self]) -> Option<Self> {
        clear_row(plane, units)
    }
}

impl<const WORDS: usize> Precision for Ball<WORDS> {
    const IS_EXACT: bool = false;

    fn read(source: &Source<'_>, row: usize) -> Option<Row<Self>> {
        source.row(row)
    }

    fn nearby(&self) -> Self {
        self.middle()
    }

    /// Gauss and Jordan's pivot, which leaves the determinant at 1.
    fn pivot(edges: &mut [Self], _: &mut Self, leaving: usize, rates: &[Self]) -> Option<()> {
        let size = rates.len();
        let inverse = rates[leaving].reciprocal()?;
        let (before, rest) = edges.split_at_mut(leaving * size);
        let (pivot, after) = rest.split_at_mut(size);
        pivot.iter_mut().for_each(|entry| *entry = entry.times(&inverse));
        let other_rates = rates[..leaving].iter().chain(&rates[leaving + 1..]);
        for (edge, rate) in before.chunks_mut(size).chain(after.chunks_mut(size)).zip(other_rates) {
            let rate = rate.negated();
            for (entry, along) in edge.iter_mut().zip(&*pivot).filter(|(_, along)| !along.is_zero()) {
                entry.add_product(along, &rate);
            }
        }
        Some(())
    }
}

/// Work that can be done in any arithmetic. It gives `None` if balls leave it in doubt, and is then tried
/// again.
pub(crate) trait Task {
    type Output;

    /// Constraints like those that it works on.
    fn members(&self) -> &[ConstraintId];

    fn run<R: Precision>(&mut self) -> Option<Self::Output>;
}

/// Exact numbers of up to this many bits cost about as much as the longer balls.
const SHORT_BITS: i64 = 1024;

/// Runs a task at rising precision until it is done.
///
/// Balls decide all but true ties, in a time that does not depend on how long the exact numbers would be. In
/// one or two unknowns those are short anyway.
pub(crate) fn climb<T: Task>(task: &mut T, tables: &Tables<'_>) -> T::Output {
    let output = climb_in_balls(task, tables).or_else(|| task.run::<Exact>());
    output.unwrap_or_else(|| unreachable!("exact numbers leave no doubt"))
}

/// The same without exact numbers, for a task that can be done without.
pub(crate) fn climb_in_balls<T: Task>(task: &mut T, tables: &Tables<'_>) -> Option<T::Output> {
    if tables[0].source.narrow_length().is_some() {
        return None;
    }
    let output = task.run::<Ball<4>>();
    // A fit of a high degree needs the longer balls, and its exact numbers take hundreds of times as long.
    if output.is_none() && !is_short(task.members(), tables) { task.run::<Ball<12>>() } else { output }
}

/// Whether the members are floats whose determinant is short.
pub(crate) fn is_short(members: &[ConstraintId], tables: &Tables<'_>) -> bool {
    let mut bits = 0;
    for (table, row) in members.iter().filter_map(|member| member.location(tables)) {
        let (floats, is_exact) = float_row::<WIDE>(tables[table].source, tables[table].level, row);
        let numbers = floats.iter().filter(|&&float| float != 0.0);
        let last_place =
            |float: &f64| binade(*float) - 52 + i64::from(float.to_bits().trailing_zeros().min(52));
        let highest = numbers.clone().map(|&float| binade(float)).max().unwrap_or(0);
        bits +=
            if is_exact { highest + 1 - numbers.map(last_place).min().unwrap_or(0) } else { SHORT_BITS + 1 };
    }
    bits <= SHORT_BITS
}
