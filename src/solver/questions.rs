//! Questions about the rows at one exact point.

use super::name::Tables;
use super::point::Point;
use super::probe::Probe;
use super::statistics::Statistics;
use super::stop::Stop;
use crate::arithmetic::{Exact, Ring, array_of};
use crate::number::Numbers;
use crate::scan::{BLOCK, Role, Table, WIDE, WORD, by_length, highest_by_lane, set_bits};

/// The point on the largest row, or magnitude, that has the unknowns of `place`. There must be a row.
pub(crate) fn highest_at(rows: &Table<'_>, place: &Point) -> Result<Point, Stop> {
    let (source, tables) = (rows.source, core::slice::from_ref(rows));
    let on_row = |row| {
        source.exact_row(row).map(|row| place.on(&row, source.role == Role::Absolute)).ok_or(Stop::NonFinite)
    };
    let higher = |left: Point, right: Point| {
        let is_lower = left
            .height()
            .times(&right.denominator)
            .minus(&right.height().times(&left.denominator))
            .sign()
            .is_lt();
        if is_lower { right } else { left }
    };
    let mut factors: [f64; WIDE] = place.centre(source.origin);
    factors[source.unknowns] = 1.0;
    let (mut best, mut best_guess) = (None, f64::NEG_INFINITY);
    rows.for_each_block(0..rows.len, 1, |block| {
        // Floats nearly always find the row, and one scan then proves it.
        let (_, (row, top)) =
            by_length!(source, K => highest_by_lane::<K>(block, &array_of(|column| factors[column])));
        if best.is_none() || top > best_guess {
            let guess = on_row(block.source_row(row))?;
            (best, best_guess) = (Some(best.take().into_iter().fold(guess, higher)), top);
        }
        // Each round takes the highest of a few violators, spread over all, and so leaves few of them.
        while let Some(point) = &best {
            let mut above = [0; BLOCK / WORD];
            // The unknowns are those of the place, and are rounded already.
            let mut centre = factors;
            centre[source.unknowns] = point.height().rounded_over(&point.denominator);
            let mut probe = Probe::at_point(tables, &centre, &mut best);
            probe.compare(block, &mut Statistics::default(), &mut |word, signs| above[word] = signs.above)?;
            let count: u32 = above.iter().map(|marks| marks.count_ones()).sum();
            if count == 0 {
                break;
            }
            let violators = above
                .iter()
                .enumerate()
                .flat_map(|(word, &marks)| set_bits(marks).map(move |bit| word * WORD + bit));
            for row in violators.step_by(count.div_ceil(24) as usize) {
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
    let (mut exact, mut half_spaces, mut is_complete) = (Some(point.clone()), Numbers::default(), true);
    let centre = point.centre(tables[0].source.origin);
    let mut probe = Probe::at_point(tables, &centre, &mut exact);
    for table in tables {
        let (source, mut tight) = (table.source, alloc::vec::Vec::new());
        for start in (0..table.len).step_by(BLOCK) {
            if tight.len() > enough {
                break;
            }
            table.for_each_block(start..table.len.min(start + BLOCK), 1, |block| {
                probe.compare(block, &mut Statistics::default(), &mut |word, signs| {
                    tight.extend(set_bits(signs.tied).map(|bit| start + word * WORD + bit))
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
