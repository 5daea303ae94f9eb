//! Turning the stored numbers of a source into the floats that the scans read.

use core::convert::identity;
use core::ops::Range;

use fearless_simd::Level;

use super::entry::{Entry, Sign};
use super::powers::Variable;
use super::source::Source;
use crate::number::{Part, Values};
use crate::vector::{BLOCK, LANES, dispatch, prefetch};

impl Source<'_> {
    /// Writes one part of each stored number of some rows, and tells whether floats hold them exactly.
    pub(crate) fn convert(&self, level: Level, part: Part, rows: Range<usize>, floats: &mut [f64]) -> bool {
        if self.last.is_none() && !self.has_tolerance() {
            return convert_in_order(level, self.values, part, rows.start * self.width, floats);
        }
        let mut is_exact = true;
        for column in 0..self.width {
            let first = self.entry(rows.start, column);
            let stride = self.entry(rows.start + 1, column).index - first.index;
            if let Values::F64(stored) = first.values
                && rows.len() == BLOCK
            {
                prefetch::ahead_of(&stored[first.index..], BLOCK * stride / LANES);
            }
            let places = floats.get_mut(column..).unwrap_or_default();
            is_exact &= first.values.convert_column(part, first.index, stride, places, self.width);
            if first.sign == Sign::Kept {
                continue;
            }
            for (place, row) in places.chunks_mut(self.width).zip(rows.clone()) {
                // A remainder goes with the sign of its whole number.
                let is_negative = match part {
                    Part::Nearest => place[0] < 0.0,
                    Part::Remainder => {
                        Entry { sign: Sign::Kept, ..self.entry(row, column) }.approximate() < 0.0
                    }
                };
                place[0] = if first.sign.flips(is_negative) { -place[0] } else { place[0] };
            }
        }
        is_exact
    }

    /// Writes the floats that the scans read for some rows, and tells whether the rows made of them are
    /// exact. Each float is within four roundings of its number. The variable of a polynomial may also
    /// underflow once.
    pub(super) fn approximate(&self, level: Level, rows: Range<usize>, floats: &mut [f64]) -> bool {
        let is_exact = self.convert(level, Part::Nearest, rows.clone(), floats);
        if self.variable != Variable::X && !self.keeps_stored_floats() {
            self.change_variable(rows.clone(), floats, is_exact);
        }
        if self.has_intervals() {
            self.centre_intervals(rows, floats, is_exact);
        }
        is_exact && self.is_as_stored()
    }

    /// The rounding of an x must not spoil its offset from the origin.
    fn change_variable(&self, rows: Range<usize>, floats: &mut [f64], is_exact: bool) {
        let Variable { origin, unit } = self.variable;
        let offset = Entry { values: Values::F64(&[origin]), index: 0, sign: Sign::Negated };
        for (point, row) in floats.chunks_exact_mut(self.width).zip(rows) {
            let is_harmless = is_exact || (origin == 0.0 && !point[0].is_nan());
            point[0] = if is_harmless {
                self.variable.at(&point[0], identity)
            } else {
                let x = self.entry(row, 0);
                x.short_difference(origin).map_or_else(|| x.scaled_sum(offset, unit), |offset| offset * unit)
            };
        }
    }

    /// Replaces the ends of each interval by its middle and half its width. What may have underflowed becomes
    /// NaN.
    fn centre_intervals(&self, rows: Range<usize>, floats: &mut [f64], is_exact: bool) {
        let low_column = self.last_column();
        for (point, row) in floats.chunks_exact_mut(self.width).zip(rows) {
            let [low, high] = [point[low_column], point[low_column + 1]];
            let doubled = if is_exact {
                [high + low, high - low]
            } else {
                let [low, high] = [low_column, low_column + 1].map(|column| self.entry(row, column));
                [low, Entry { sign: Sign::Negated, ..low }].map(|other| high.scaled_sum(other, 1.0))
            };
            for (place, value) in point[low_column..].iter_mut().zip(doubled) {
                let is_safe = (value / 2.0).is_normal() || (value == 0.0 && is_exact);
                *place = if is_safe { value / 2.0 } else { f64::NAN };
            }
        }
    }
}

#[inline(never)]
fn convert_in_order(level: Level, values: Values<'_>, part: Part, start: usize, floats: &mut [f64]) -> bool {
    dispatch!(level, _ => values.convert(part, start, floats))
}
