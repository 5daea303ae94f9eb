//! Starts for the certified walk that the form of a fit gives, where floats cannot guess one.

use alloc::vec::Vec;

use num_traits::float::FloatCore;

use super::basis::{Basis, Likeness, Precision, Task, Vertex, climb_in_balls, likeness};
use super::constraint_id::{ConstraintId, Tables};
use super::solution::{Solution, Solver};
use super::statistics::Statistics;
use crate::arithmetic::{Certified, Exact};
use crate::number::Values;
use crate::rows::{Model, Powers, Role, Source, Table, Tolerance};
use crate::vector::set_of;

/// The optimal basis of absolute rows that are too few to err, under no limits but equalities, if balls prove
/// it.
///
/// Independent rows can all be zero, with as many of the first unknowns as are to spare. The walk would get
/// there through a tie at every step.
pub(super) fn interpolating(tables: &Tables<'_>) -> Option<Basis> {
    let table = &tables[0];
    let source = table.source;
    let half_spaces: usize = tables[1..].iter().map(|table| table.len).sum();
    let spare = source.unknowns.checked_sub(table.len + half_spaces / 2)?;
    (source.role == Role::Absolute && source.first_non_finite().is_none()).then_some(())?;
    let (equalities, mut fixed) = equalities(tables)?;
    let rows: Vec<usize> = (0..table.len).map(|row| table.source_row(row)).collect();
    let is_repeat =
        |index: usize| rows[..index].iter().any(|&row| source.have_equal_slopes(row, rows[index]));
    if (0..rows.len()).any(is_repeat) {
        return None;
    }
    // A point at x = 0 fixes the constant term, which then cannot be zero for the asking.
    if let Model::Polynomial(powers) = source.model
        && let Some(constant) = powers.column(0)
        && rows.iter().any(|&row| source.entry(row, 0).approximate() == 0.0)
    {
        fixed |= 1 << constant;
    }
    let axes = (0..source.unknowns).filter(|&axis| fixed >> axis & 1 == 0).take(spare);
    let twin = *rows.iter().find(|&&row| source.rough_weight(row) != 0.0)?;
    let mut members: Vec<ConstraintId> = axes.map(ConstraintId::of_axis).collect();
    members.extend(rows.iter().map(|&row| ConstraintId::of(source, row, false)));
    members.push(ConstraintId::of(source, twin, true));
    members.extend(equalities);
    (members.len() == source.unknowns + 1).then(|| proven(&members, tables))?
}

/// The first half of each equality, and a bit for each unknown that one fixes alone. None unless the
/// half-spaces come in pairs of opposites.
pub(crate) fn equalities(tables: &Tables<'_>) -> Option<(Vec<ConstraintId>, u64)> {
    let mut halves = Vec::new();
    let mut fixed = 0;
    for table in &tables[1..] {
        let source = table.source;
        for first in (0..table.len).step_by(2) {
            (first + 1 < table.len && table.source_row(first + 1) == table.source_row(first) + 1)
                .then_some(())?;
            let row = table.source_row(first);
            let half = source.row::<Exact>(row)?;
            (likeness(&half, &source.row(row + 1)?, 0) == Likeness::Opposite).then_some(())?;
            halves.push(ConstraintId::of(source, row, false));
            let slopes = set_of(&half[..source.unknowns], |slope| !slope.is_zero());
            fixed |= if slopes.is_power_of_two() { slopes } else { 0 };
        }
    }
    Some((halves, fixed))
}

/// A basis near the optimal one of a polynomial that lacks some powers, if its x all have one sign.
///
/// Far from zero such powers differ by less than floats hold, and no shift of x keeps them. But they span
/// nearly what as many consecutive powers do, times the mean power of x, and those can be shifted. Any points
/// whose signs alternate are optimal for their members in both fits (Haar's condition), so the optimum of one
/// can start the other.
pub(super) fn without_gaps(
    tables: &Tables<'_>,
    statistics: &mut Statistics,
    solver: Solver,
) -> Option<Basis> {
    let table = &tables[0];
    let source = table.source;
    let Model::Polynomial(powers) = source.model else { return None };
    (powers.has_gaps() && source.role == Role::Absolute && table.len > source.unknowns).then_some(())?;
    let rows = || (0..table.len).map(|row| table.source_row(row));
    let x = |row: usize| source.entry(row, 0).approximate();
    let reference = x(table.source_row(0));
    rows().all(|row| x(row) / reference > 0.0).then_some(())?;
    let present = (0..=powers.degree()).filter(|&power| powers.column(power).is_some());
    let shift = (present.sum::<usize>() - (0..source.unknowns).sum::<usize>()) / source.unknowns;
    let factor = |row: usize| FloatCore::powi(reference / x(row), shift as i32);
    let weights: Vec<f64> = rows().map(|row| source.rough_weight(row) * factor(row)).collect();
    // The rough ends of a narrow interval may be in the wrong order.
    weights.iter().all(|weight| (0.0..f64::INFINITY).contains(weight)).then_some(())?;

    let low = rows().map(x).fold(f64::MAX, f64::min);
    let high = rows().map(x).fold(f64::MIN, f64::max);
    let target = |row: usize| source.rough_target(row) * factor(row);
    // Targets that are smooth to beyond floats err as the next power does.
    let next_power = |row: usize| {
        let offset = 2.0 * (x(row) - low) / (high - low) - 1.0;
        FloatCore::powi(offset, source.unknowns as i32)
    };
    let members = [&target as &dyn Fn(usize) -> f64, &next_power].into_iter().find_map(|target| {
        let points: Vec<f64> = rows().flat_map(|row| [x(row), target(row)]).collect();
        alternation(table, &points, &weights, statistics, solver)
    })?;
    proven(&members, tables)
}

/// The rows of a table at which a fit of consecutive powers to these points alternates, if its error is more
/// than the rounding of the targets.
fn alternation(
    table: &Table<'_>,
    points: &[f64],
    weights: &[f64],
    statistics: &mut Statistics,
    solver: Solver,
) -> Option<Vec<ConstraintId>> {
    let unknowns = table.source.unknowns;
    let model = Model::of_powers(Powers::descending(unknowns));
    let source = Source::new(Values::F64(points), unknowns, model, Role::Absolute)
        .with_tolerance(Tolerance::Given(Values::F64(weights)))
        .with_own_variable();
    let tables = [Table::new(&source, table.level)];
    let mut best = Solution::default();
    statistics.of_part(|part| solver(&tables, &mut best, part)).ok()?;
    let in_the_table = |id: &ConstraintId| {
        let (_, row) = id.location(&tables)?;
        Some(ConstraintId::of(table.source, table.source_row(row), id.is_negated()))
    };
    let rounding = |(point, weight): (&[f64], &f64)| f64::EPSILON * point[1].abs() / weight;
    let noise =
        points.chunks(2).zip(weights).map(rounding).filter(|size| size.is_finite()).fold(0.0, f64::max);
    let is_telling = best.is_strict && best.rounded.height() > unknowns as f64 * noise;
    is_telling.then(|| best.basis.members().iter().map(in_the_table).collect())?
}

/// A basis of these members, or of their negatives, that is optimal for them.
fn proven(members: &[ConstraintId], tables: &Tables<'_>) -> Option<Basis> {
    let mut basis = Basis::default();
    basis.assign(members, 0);
    climb_in_balls(&mut SignChoice { basis, tables }, tables).flatten()
}

/// Chooses the signs of a basis's rows and equalities.
struct SignChoice<'a, 'b> {
    basis: Basis,
    tables: &'a Tables<'b>,
}

impl Task for SignChoice<'_, '_> {
    type Output = Option<Basis>;

    fn members(&self) -> &[ConstraintId] {
        self.basis.members()
    }

    fn run<R: Precision>(&mut self) -> Option<Self::Output> {
        let mut vertex = Vertex::<R>::new(&self.basis);
        if !vertex.find(self.tables)? {
            return Some(None);
        }
        vertex.prove_zeros(self.tables)?;
        vertex.into_optimal_signs()
    }
}
