//! Noticing a column that jumps as it was read, and would run steadily if it were read in another way.

use fixedbitset::FixedBitSet;
use jiff::civil::Time;

use super::calendar::civil_time;
use super::date::USUAL_YEARS;
use super::table::{Quantity, Table};

const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;

fn steps<T: Copy>(values: impl Iterator<Item = T> + Clone) -> impl Iterator<Item = (T, T)> + Clone {
    values.clone().zip(values.skip(1))
}

/// The ratio of the largest size to the least that is not zero.
fn spread(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let sizes = values.map(f64::abs).filter(|&size| size > 0.0);
    sizes.clone().fold(0.0, f64::max) / sizes.fold(f64::INFINITY, f64::min)
}

fn is_in_order(values: impl Iterator<Item = f64> + Clone) -> bool {
    let mut steps = steps(values);
    steps.clone().all(|(from, to)| from <= to) || steps.all(|(from, to)| from >= to)
}

/// Whether a column like 500, 1.000, 2.000 is steadier with thousands. `ambiguous` has the indices of the
/// numbers that could be read so.
pub fn suggests_thousands(table: &Table, column: usize, ambiguous: &FixedBitSet) -> bool {
    let is_ambiguous = |row: usize| ambiguous.contains(row * table.width() + column);
    let written = table.column(column);
    let mut plain = written.clone().enumerate().filter(|&(row, _)| !is_ambiguous(row)).peekable();
    // A number like 1500 would have been grouped too.
    if plain.peek().is_none()
        || plain.any(|(_, value)| value.abs() >= 1000.0)
        || !(0..table.len()).any(is_ambiguous)
    {
        return false;
    }
    let grouped = written
        .clone()
        .enumerate()
        .map(|(row, value)| if is_ambiguous(row) { 1000.0 * value } else { value });
    let becomes_ordered = table.len() > 3 && is_in_order(grouped.clone()) && !is_in_order(written.clone());
    // With no number but zero beside the ambiguous ones, both spreads are equal but for rounding.
    becomes_ordered || 1.001 * spread(grouped) < spread(written)
}

/// A warning if a column looks like quarters, or like a twelve-hour clock. A *bare* clock has neither
/// AM or PM nor an offset.
pub fn in_dates(table: &Table, column: usize, title: &str, has_bare_clock: bool) -> Option<String> {
    let line = |row: usize| table.place(row + 1);
    if table.quantities[column] == Quantity::Number {
        let row = leap_after_fourth(table, column, tenth)?;
        Some(format!(
            "warning: {title} is read as decimals, and leaps from .4 to .1 at line {}; \
             if these are quarters, write the first month of each, like 2024-10",
            line(row)
        ))
    } else if let Some(row) = fall_after_noon(table.column(column)).filter(|_| has_bare_clock) {
        Some(format!(
            "warning: {title} runs backward by hours at line {}, as a twelve-hour clock does; \
             if it is one, write AM or PM after each time",
            line(row)
        ))
    } else {
        let row = leap_after_fourth(table, column, month)?;
        Some(format!(
            "warning: {title} is read as months, and leaps from April to January at line {}; \
             if these are quarters, write the first month of each",
            line(row)
        ))
    }
}

/// The row before the first fall of over six hours within a day, if the times mostly rise and all hours are
/// from 1 to 12.
fn fall_after_noon(seconds: impl Iterator<Item = f64> + Clone) -> Option<usize> {
    seconds.clone().all(|time| (HOUR..13.0 * HOUR).contains(&time.rem_euclid(DAY))).then_some(())?;
    let mut steps = steps(seconds);
    let rises = steps.clone().filter(|(from, to)| from < to).count();
    (steps.clone().filter(|(from, to)| from > to).count() <= rises).then_some(())?;
    steps.position(|(from, to)| from - to > 6.0 * HOUR && from.div_euclid(DAY) == to.div_euclid(DAY))
}

/// The row before the first step from the fourth part of a year to the next year's first, if every value is one
/// of the first four. `part` gives a value's year and part.
fn leap_after_fourth(table: &Table, column: usize, part: fn(f64) -> Option<(i16, i8)>) -> Option<usize> {
    let parts = table.column(column).map(part);
    parts.clone().all(|part| matches!(part, Some((_, 1..=4)))).then_some(())?;
    steps(parts.flatten()).position(|(from, to)| (from.1, to) == (4, (from.0 + 1, 1)))
}

/// The year and the month that start at this time.
fn month(seconds: f64) -> Option<(i16, i8)> {
    let time = civil_time(seconds).filter(|time| time.day() == 1 && time.time() == Time::midnight())?;
    Some((time.year(), time.month()))
}

/// The year and the tenth of a number like 2023.4.
fn tenth(value: f64) -> Option<(i16, i8)> {
    let tenths = (10.0 * value).round() as i16;
    let is_exact = f64::from(tenths) / 10.0 == value;
    (is_exact && USUAL_YEARS.contains(&(tenths / 10))).then_some((tenths / 10, (tenths % 10) as i8))
}
