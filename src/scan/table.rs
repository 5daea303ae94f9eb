//! Lists of constraints as the scans see them: borrowed, and read a block of floats at a time.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::{Level, dispatch};

use crate::arithmetic::array_of;
use crate::number::Values;

/// Rows in a block: few enough to stay in the first-level cache.
pub(crate) const BLOCK: usize = 1024;
/// Rows that one `u64` of marks stands for.
pub(crate) const WORD: usize = 64;

/// What a row's value r must satisfy at height t.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// r ≤ t
    Plain,
    /// |r| ≤ t
    Absolute,
    /// r ≤ 0: a half-plane of the domain.
    HalfSpace,
}

impl Role {
    /// For each constraint that a row stands for, whether the row is negated.
    pub(crate) fn negations(self) -> &'static [bool] {
        if self == Self::Absolute { &[false, true] } else { &[false] }
    }
}

/// Rows of `width` numbers. If that is less than `K`, they are points (x, y) that stand for the rows
/// (x, 1, −y) of a line fit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Table<'a> {
    pub(crate) values: Values<'a>,
    pub(crate) width: usize,
    pub(crate) len: usize,
    pub(crate) role: Role,
    /// For a copy, where each row is in the input.
    origins: Option<&'a [usize]>,
    /// False for a copy that holds approximations.
    faithful: bool,
}

/// Consecutive rows of a table, as floats.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub(crate) table: &'a Table<'a>,
    pub(crate) start: usize,
    pub(crate) len: usize,
    pub(crate) floats: &'a [f64],
    /// Whether the floats equal the input.
    pub(crate) exact: bool,
}

impl<'a> Table<'a> {
    #[inline(always)]
    pub(crate) fn new(values: Values<'a>, width: usize, role: Role) -> Self {
        Self { values, width, len: values.len() / width, role, origins: None, faithful: true }
    }

    /// The whole table as one block, if it needs no conversion.
    #[inline(always)]
    pub(crate) fn as_block(&self) -> Option<Block<'_>> {
        let Values::F64(floats) = self.values else { return None };
        Some(Block { table: self, start: 0, len: self.len, floats, exact: self.faithful })
    }

    /// Visits a range of rows, at most [`BLOCK`] at a time.
    #[inline]
    pub(crate) fn for_each_block<E>(
        &self,
        level: Level,
        rows: Range<usize>,
        mut visit: impl FnMut(Block<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut converted = Vec::new();
        for start in rows.clone().step_by(BLOCK) {
            let len = BLOCK.min(rows.end - start);
            let (first, count) = (start * self.width, len * self.width);
            let (floats, exact) = if let Values::F64(floats) = self.values {
                (&floats[first..first + count], self.faithful)
            } else {
                converted.resize(count, 0.0);
                let exact = dispatch!(level, _ => self.values.approximate_into(first, &mut converted));
                (&converted[..], exact)
            };
            visit(Block { table: self, start, len, floats, exact })?;
        }
        Ok(())
    }

    /// The index in the input of one of this table's rows.
    #[inline(always)]
    pub(crate) fn origin(&self, row: usize) -> usize {
        self.origins.map_or(row, |origins| origins[row])
    }
}

impl Block<'_> {
    #[inline(always)]
    pub(crate) fn leading(self, len: usize) -> Self {
        Self { len, floats: &self.floats[..len * self.table.width], ..self }
    }

    /// The coefficients of a row, counted from the start of the block.
    #[inline(always)]
    pub(crate) fn row<const K: usize>(&self, row: usize) -> [f64; K] {
        if self.table.width == K {
            self.floats.as_chunks().0[row]
        } else {
            array_of(|column| [self.floats[2 * row], 1.0, -self.floats[2 * row + 1]][column])
        }
    }

    #[inline(always)]
    pub(crate) fn origin(&self, row: usize) -> usize {
        self.table.origin(self.start + row)
    }
}

/// Some rows of a table, copied as floats.
#[derive(Clone, Debug, Default)]
pub(crate) struct TableCopy {
    floats: Vec<f64>,
    origins: Vec<usize>,
    approximate: bool,
}

impl TableCopy {
    pub(crate) fn len(&self) -> usize {
        self.origins.len()
    }

    /// These rows, to be read as those of `like` are.
    pub(crate) fn table(&self, like: &Table<'_>) -> Table<'_> {
        let table = Table::new(Values::F64(&self.floats), like.width, like.role);
        Table { origins: Some(&self.origins), faithful: !self.approximate, ..table }
    }

    /// Copies rows from anywhere in a table. The loop is tight, so that its cache misses overlap.
    pub(crate) fn gather(&mut self, table: &Table<'_>, rows: impl Iterator<Item = usize>) {
        let first = self.origins.len();
        self.origins.extend(rows);
        let (rows, floats) = (&mut self.origins[first..], &mut self.floats);
        match (table.values, table.width) {
            (Values::F64(all), 2) => floats.extend(rows.iter().flat_map(|&row| all.as_chunks::<2>().0[row])),
            (Values::F64(all), _) => floats.extend(rows.iter().flat_map(|&row| all.as_chunks::<3>().0[row])),
            (values, width) => {
                for index in rows.iter().flat_map(|row| row * width..(row + 1) * width) {
                    let (float, exact) = values.approximate(index);
                    floats.push(float);
                    self.approximate |= !exact;
                }
            }
        }
        self.approximate |= !table.faithful;
        rows.iter_mut().for_each(|row| *row = table.origin(*row));
    }

    #[inline]
    pub(crate) fn push(&mut self, block: &Block<'_>, row: usize) {
        let width = block.table.width;
        // One by one, since a call to copy two or three floats costs more than they do.
        block.floats[row * width..][..width].iter().for_each(|&float| self.floats.push(float));
        self.origins.push(block.origin(row));
        self.approximate |= !block.exact;
    }

    pub(crate) fn append(&mut self, parts: &[Self]) {
        // One exact allocation: fresh pages cost more than copying does.
        self.floats.reserve_exact(parts.iter().map(|part| part.floats.len()).sum());
        self.origins.reserve_exact(parts.iter().map(Self::len).sum());
        for part in parts {
            self.floats.extend_from_slice(&part.floats);
            self.origins.extend_from_slice(&part.origins);
            self.approximate |= part.approximate;
        }
    }
}

/// The positions of the set bits, lowest first.
#[inline]
pub(crate) fn set_bits(mut marks: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let position = (marks != 0).then(|| marks.trailing_zeros() as usize);
        marks &= marks.wrapping_sub(1);
        position
    })
}
