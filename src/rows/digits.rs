//! The stored numbers of rows that floats do not hold, each split into floats.

use core::ops::Range;

use smallvec::SmallVec;

use super::model::Model;
use super::source::{Source, WIDE};
use super::table::Block;
use crate::arithmetic::Parts;
use crate::number::{Part, split};
use crate::vector::{WORD, set_bits};

/// A row is multiplied by a power of its denominator so that a tie can be proven. That takes a power with
/// about as few digits as two floats hold.
const MOST_DIGITS: usize = 106;
/// The power must also be far from overflow.
const MOST_PLACES: usize = 600;

/// The high parts, the low parts and the errors of some rows, each row after row.
#[derive(Default)]
pub(super) struct Digits {
    floats: SmallVec<[f64; 9 * WORD]>,
    /// The floats in each of the three.
    size: usize,
    width: usize,
    /// Whether each row ends with a denominator, by which its numbers were multiplied. If not, a column
    /// that was kept for them means nothing.
    has_denominators: bool,
    has_errors: bool,
}

impl Digits {
    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn has_denominators(&self) -> bool {
        self.has_denominators
    }

    /// The errors are left out if all are zero.
    pub(super) fn parts(&self) -> impl Iterator<Item = &[f64]> {
        self.floats.chunks_exact(self.size).take(2 + usize::from(self.has_errors))
    }

    /// Reads some rows of a block. Only the marked ones need be right.
    pub(super) fn read(&mut self, block: &Block<'_>, rows: Range<usize>, marks: u64) {
        let source = block.table.source;
        self.has_denominators = false;
        self.has_errors = false;
        self.width = source.width + usize::from(source.has_rationals());
        self.size = rows.len() * self.width;
        self.floats.resize(2 * self.size, 0.0);
        let marked = set_bits(marks).map(|row| (row, block.source_row(rows.start + row)));
        if source.has_rationals() {
            let mut numerators = [0; WIDE + 1];
            for (row, source_row) in marked {
                self.read_rationals(source, source_row, row, &mut numerators);
            }
        } else if block.table.is_selection() {
            for (row, source_row) in marked {
                self.read_integers(block, source_row..source_row + 1, row);
            }
        } else {
            self.read_integers(block, block.start + rows.start..block.start + rows.end, 0);
        }
    }

    /// Two floats hold any float or integer.
    fn read_integers(&mut self, block: &Block<'_>, source_rows: Range<usize>, row: usize) {
        for (part, floats) in
            [Part::Nearest, Part::Remainder].into_iter().zip(self.floats.chunks_mut(self.size))
        {
            let floats = &mut floats[row * self.width..][..source_rows.len() * self.width];
            block.table.source.convert(block.table.level, part, source_rows.clone(), floats);
        }
    }

    /// Whole numbers over a denominator if two floats hold each, and otherwise approximations over 1.
    fn read_rationals(
        &mut self,
        source: &Source<'_>,
        source_row: usize,
        row: usize,
        numerators: &mut [i128],
    ) {
        let first = row * self.width;
        let degree = if let Model::Polynomial(powers) = source.model { powers.degree() } else { 1 };
        // The denominator of the first number alone may show that no common one will do.
        let may_be_short =
            source.entry(source_row, 0).fraction().is_some_and(|(_, below)| is_short(below, degree));
        if may_be_short
            && let Some(denominator) = source.integers(source_row, numerators)
            && is_short(denominator, degree)
        {
            numerators[source.width] = denominator.into();
            let mut is_whole = true;
            for (column, &numerator) in numerators[..self.width].iter().enumerate() {
                let [high, low] = split(numerator);
                is_whole &= !high.is_nan();
                self.write(first + column, Parts { high, low, error: 0.0 });
            }
            if is_whole {
                self.has_denominators = true;
                return;
            }
        }
        if !self.has_errors {
            self.has_errors = true;
            self.floats.resize(3 * self.size, 0.0);
        }
        for column in 0..source.width {
            self.write(first + column, source.entry(source_row, column).precise());
        }
        self.write(first + source.width, Parts::from_float(1.0));
    }

    #[inline]
    fn write(&mut self, place: usize, Parts { high, low, error }: Parts) {
        self.floats[place] = high;
        self.floats[self.size + place] = low;
        if self.has_errors {
            self.floats[2 * self.size + place] = error;
        }
    }
}

/// Whether this power of a denominator is worth multiplying a row by.
fn is_short(denominator: u64, degree: usize) -> bool {
    let places = denominator.ilog2() as usize;
    let digits = places - denominator.trailing_zeros() as usize;
    degree * digits <= MOST_DIGITS && degree * places <= MOST_PLACES
}
