//! Questions about the rows at one exact point.

use alloc::vec::Vec;

use super::constraint_id::{ConstraintId, Tables};
use super::point::Point;
use super::probe::Probe;
use super::repeats::Repeats;
use super::solution::Stop;
use super::statistics::Statistics;
use crate::arithmetic::{Certified, Exact, Ring};
use crate::number::Numbers;
use crate::rows::{Role, Table};
use crate::scan::{Signs, highest_by_lane};
use crate::vector::{BLOCK, WORD, set_bits};

/// Each round of the search for the highest row tries this many violators.
const TRIED_AT_ONCE: u32 = 24;

/// A point on a row, and that row.
type OnRow = (Point, usize);

fn higher(left: OnRow, right: OnRow) -> OnRow {
    let gap = left.0.height().times(&right.0.denominator).minus(&right.0.height().times(&left.0.denominator));
    if gap.sign().is_lt() { right } else { left }
}

/// The point on the largest row, or magnitude, over its weight, that has the unknowns of `point`. There must
/// be a row.
pub(crate) fn highest_at(rows: &Table<'_>, point: &Point) -> Result<OnRow, Stop> {
    let source = rows.source;
    let on_row = |index| {
        let mut row = source.exact_row(index).ok_or(Stop::NonFinite)?;
        if row[source.unknowns + 1].is_zero() {
            // Such a row is met at every height or at none.
            point
                .value(&row)
                .is_zero()
                .then_some(())
                .ok_or(Stop::Infeasible(ConstraintId::of(source, index, false)))?;
            row[source.unknowns + 1] = Exact::from_integer(1);
        }
        Ok((point.on(&row, source.role == Role::Absolute), index))
    };
    // Only the height of this point changes.
    let mut rounded = point.rounded_for(source);
    let mut factors = rounded.nearest.clone();
    factors[source.unknowns] = 1.0;
    let mut best = None;
    let mut best_guess = f64::NEG_INFINITY;
    rows.for_each_block(0..rows.len, 1, |block| {
        // Floats nearly always find the row, and one scan then proves it.
        let (_, (row, top)) = highest_by_lane(block, &factors);
        if best.is_none() || top > best_guess {
            best = Some(best.take().into_iter().fold(on_row(block.source_row(row))?, higher));
            best_guess = top;
        }
        // Each round takes the highest of a few violators, spread over all, and so leaves few of them.
        while let Some((point, _)) = &best {
            let mut above = [0; BLOCK / WORD];
            rounded.nearest[source.unknowns] = point.height().rounded_over(&point.denominator);
            let note = &mut |word, signs: Signs| above[word] = signs.above;
            Probe::at_point(source, &rounded, point).compare(block, &mut Statistics::default(), note)?;
            let count: u32 = above.iter().map(|marks| marks.count_ones()).sum();
            if count == 0 {
                break;
            }
            let rows_of = |(word, &marks): (usize, &u64)| set_bits(marks).map(move |bit| word * WORD + bit);
            for row in
                above.iter().enumerate().flat_map(rows_of).step_by(count.div_ceil(TRIED_AT_ONCE) as usize)
            {
                best = Some(best.take().into_iter().fold(on_row(block.source_row(row))?, higher));
            }
        }
        Ok(())
    })?;
    best.ok_or(Stop::NonFinite)
}

/// For each constraint that is tight at the point, the half-space of the directions that keep to it; and
/// whether those are all. Each table is read only until it has given `enough` of them.
pub(crate) fn tight_slopes(
    tables: &Tables<'_>,
    point: &Point,
    enough: usize,
) -> Result<(Numbers, bool), Stop> {
    let mut half_spaces = Numbers::default();
    let mut is_complete = true;
    for table in tables {
        let source = table.source;
        let rounded = point.rounded_for(source);
        let mut probe = Probe::at_point(source, &rounded, point);
        let mut tight = Vec::new();
        let mut seen = Repeats::default();
        for start in (0..table.len).step_by(BLOCK) {
            if tight.len() > enough {
                break;
            }
            table.for_each_block(start..table.len.min(start + BLOCK), 1, |block| {
                probe.compare(block, &mut Statistics::default(), &mut |word, signs| {
                    let rows = set_bits(signs.tied).map(|bit| word * WORD + bit);
                    tight.extend(rows.filter(|&row| seen.is_new(block, row)).map(|row| start + row));
                })
            })?;
        }
        is_complete &= tight.len() <= enough;
        for &row in tight.iter().step_by(tight.len().div_ceil(enough).max(1)) {
            let row = source.exact_row(row).ok_or(Stop::NonFinite)?;
            let value = point.value(&row).sign();
            // Of an absolute row, the sign that is not negative here is tight, or both are.
            for &negated in source.role.negations() {
                if source.role != Role::Absolute || value.is_eq() || value.is_lt() == negated {
                    row[..source.unknowns].iter().for_each(|slope| push(&mut half_spaces, slope, negated));
                    half_spaces.push(&0.0, false);
                }
            }
        }
    }
    Ok((half_spaces, is_complete))
}

fn push(numbers: &mut Numbers, number: &Exact, negated: bool) {
    let one = Exact::from_integer(1);
    let float = number.rounded_over(&one);
    if float.is_finite() && Exact::from_float(float).minus(number).is_zero() {
        numbers.push(&float, negated);
    } else {
        numbers.push(&number.over(&one), negated);
    }
}
