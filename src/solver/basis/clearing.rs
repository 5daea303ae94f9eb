//! Clearing the denominators of a basis, so that exact elimination works on integers that are as short as can
//! be.
//!
//! Decimals share their denominators down a column, and clearing those row by row would multiply every entry
//! of a polynomial's row by the denominator of its highest power. Unrelated denominators are better cleared
//! by rows.

use alloc::vec::Vec;

use crate::arithmetic::{Certified, Exact, Ring};
use crate::rows::Row;

/// For each column its common denominator, or 1 if that is more than twice as long as the longest of them.
/// The last column holds constants, which are no part of any determinant, and always gets it. Empty if all
/// are dyadic.
pub(super) fn clear_columns(planes: &[Exact], width: usize) -> Vec<Exact> {
    if planes.iter().all(Exact::is_dyadic) {
        return Vec::new();
    }
    let unit = |column: usize| {
        let entries = planes[column..].iter().step_by(width);
        let denominators: Row<Exact> = entries.filter_map(|entry| entry.clone().into_fraction().1).collect();
        let longest = denominators.iter().map(Exact::log_size).fold(0.0, f64::max);
        let mut common = Exact::from_integer(1);
        for denominator in &denominators {
            common = common.common_multiple(denominator);
            if common.log_size() > 2.0 * longest && column + 1 < width {
                return Exact::from_integer(1);
            }
        }
        common
    };
    (0..width).map(unit).collect()
}

/// Multiplies each entry by its column's unit, if there are any, and all by their common denominator, which
/// it returns unless that is 1.
pub(super) fn clear_row(plane: &mut [Exact], units: &[Exact]) -> Option<Exact> {
    if units.is_empty() && plane.iter().all(Exact::is_dyadic) {
        return None;
    }
    let one = Exact::from_integer(1);
    let mut denominators = Row::new();
    for (column, entry) in plane.iter_mut().enumerate() {
        let (above, below) = entry.clone().into_fraction();
        let below = below.unwrap_or_else(|| one.clone());
        let unit = units.get(column).unwrap_or(&one);
        let shared = below.odd_gcd(unit);
        *entry = above.times(&unit.divided_by(&shared));
        denominators.push(below.divided_by(&shared));
    }
    let common = denominators.iter().fold(one, |common, denominator| common.common_multiple(denominator));
    for (entry, denominator) in plane.iter_mut().zip(&denominators) {
        *entry = entry.times(&common.divided_by(denominator));
    }
    Some(common)
}

#[cfg(test)]
mod tests {
    use num_rational::Rational64;

    use super::*;
    use crate::number::Values;
    use crate::tests::support::oracle::whole;

    #[test]
    fn unrelated_denominators_are_cleared_down_only_the_column_of_constants() {
        let entries = [[101, 15, 101], [103, 5, 103], [107, 3, 107]];
        let entries = entries.map(|row| row.map(|below| Rational64::new(1, below)));
        let values = Values::Rational64(entries.as_flattened());
        let planes: Vec<Exact> = (0..9).map(|index| Exact::from_entry(values, index)).collect();
        let one = Exact::from_integer(1);
        let units: Vec<_> = clear_columns(&planes, 3).iter().map(|unit| unit.over(&one)).collect();
        assert_eq!(units, [1, 15, 101 * 103 * 107].map(whole));
    }
}
