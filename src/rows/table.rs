//! Lists of constraints as the scans see them: a block of floats at a time.

use alloc::vec::Vec;
use core::convert::identity;
use core::ops::Range;

use fearless_simd::Level;
use smallvec::SmallVec;

use super::model::Model;
use super::source::{Source, is_narrow};
use crate::arithmetic::array_of;
use crate::vector::{BLOCK, WORD, set_bits};

/// Converted numbers. A hundred rows and a hundred half-planes stay on the stack.
pub(crate) type Converted = SmallVec<[f64; 640]>;

/// All the rows of a source, or some of them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Table<'a> {
    pub(crate) source: &'a Source<'a>,
    pub(crate) len: usize,
    /// The vector instructions to scan with.
    pub(crate) level: Level,
    /// The stored numbers as floats, unless they are still to be converted.
    floats: Option<&'a [f64]>,
    /// Whether the rows made of `floats` equal the input.
    exact: bool,
    /// For a selection, where each row is in the source.
    source_rows: Option<&'a [usize]>,
}

/// Consecutive rows of a table, as floats.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub(crate) table: &'a Table<'a>,
    pub(crate) start: usize,
    pub(crate) len: usize,
    pub(crate) floats: &'a [f64],
    /// Whether the rows made of the floats equal the input.
    pub(crate) exact: bool,
    /// Whether the floats, and those after them, are likely still in memory and not in a cache.
    pub(crate) is_cold: bool,
}

impl<'a> Table<'a> {
    pub(crate) fn new(source: &'a Source<'a>, level: Level) -> Self {
        let exact = source.is_as_stored();
        Self { source, len: source.len, level, floats: source.as_floats(), exact, source_rows: None }
    }

    /// How many floats [`converted`](Self::converted) needs.
    pub(crate) fn room_to_convert(&self) -> usize {
        if self.floats.is_some() { 0 } else { self.len * self.source.width }
    }

    /// The same table, with its numbers converted once and for all.
    pub(crate) fn converted(self, room: &'a mut [f64]) -> Self {
        if self.floats.is_some() {
            return self;
        }
        let exact = self.source.approximate(self.level, 0..self.len, room);
        Self { floats: Some(room), exact, ..self }
    }

    /// Some rows as one block, if they need no conversion.
    #[inline]
    pub(crate) fn block(&self, rows: Range<usize>) -> Option<Block<'_>> {
        let floats = &self.floats?[rows.start * self.source.width..rows.end * self.source.width];
        Some(Block {
            table: self,
            start: rows.start,
            len: rows.len(),
            floats,
            exact: self.exact,
            is_cold: false,
        })
    }

    /// Visits a range of rows, at most [`BLOCK`] at a time. Only one block in `stride` is visited.
    #[inline]
    pub(crate) fn for_each_block<E>(
        &self,
        rows: Range<usize>,
        stride: usize,
        mut visit: impl FnMut(&Block<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut converted = Converted::new();
        let mut start = rows.start;
        while start < rows.end {
            let part = start..rows.end.min(start + BLOCK);
            let in_place =
                self.block(part.clone()).map(|block| Block { is_cold: self.len > 16 * BLOCK, ..block });
            visit(&in_place.unwrap_or_else(|| self.convert(part, &mut converted)))?;
            start += stride * BLOCK;
        }
        Ok(())
    }

    fn convert<'b>(&'b self, rows: Range<usize>, floats: &'b mut Converted) -> Block<'b> {
        floats.resize(rows.len() * self.source.width, 0.0);
        let exact = self.source.approximate(self.level, rows.clone(), floats);
        Block { table: self, start: rows.start, len: rows.len(), floats, exact, is_cold: false }
    }

    /// The index in the source of one of this table's rows.
    #[inline]
    pub(crate) fn source_row(&self, row: usize) -> usize {
        self.source_rows.map_or(row, |source_rows| source_rows[row])
    }

    pub(super) fn is_selection(&self) -> bool {
        self.source_rows.is_some()
    }
}

impl Block<'_> {
    /// The slopes and the constant of a row, counted from the start of the block; and unless `K` is narrow,
    /// its weight.
    #[inline]
    pub(crate) fn row<const K: usize>(&self, row: usize) -> [f64; K] {
        expanded(self.table.source, self.floats, row)
    }

    /// Writes the slopes, the constant and the weight of a row.
    #[inline]
    pub(crate) fn write_row(&self, row: usize, place: &mut [f64]) {
        write_expanded(self.table.source, self.stored(row), place);
    }

    /// The numbers that are stored for a row.
    #[inline]
    pub(crate) fn stored(&self, row: usize) -> &[f64] {
        &self.floats[row * self.table.source.width..][..self.table.source.width]
    }

    #[inline]
    pub(crate) fn source_row(&self, row: usize) -> usize {
        self.table.source_row(self.start + row)
    }
}

#[inline]
fn expanded<const K: usize>(source: &Source<'_>, floats: &[f64], row: usize) -> [f64; K] {
    if !is_narrow::<K>() {
        let mut place = [0.0; K];
        write_expanded(source, &floats[row * source.width..][..source.width], &mut place);
        return place;
    }
    if matches!(source.model, Model::Rows) {
        return floats.as_chunks().0[row];
    }
    // Narrow points are pairs.
    let point = floats.as_chunks::<2>().0[row];
    let mut place = array_of(|column| point[column.min(1)]);
    Model::Linear.expand(K - 1, false, &mut place, 1.0);
    place
}

#[inline]
fn write_expanded(source: &Source<'_>, stored: &[f64], place: &mut [f64]) {
    place[source.unknowns + 1] = source.role.weight();
    copy_row(&mut place[..stored.len()], stored);
    place[0] = source.pending_variable().at(&place[0], identity);
    source.model.expand(source.unknowns, source.has_tolerance(), place, 1.0);
}

/// One row of a source as floats, and whether they equal it.
#[inline]
pub(crate) fn float_row<const K: usize>(source: &Source<'_>, level: Level, row: usize) -> ([f64; K], bool) {
    if let Some(floats) = source.as_floats() {
        return (expanded(source, floats, row), source.is_as_stored());
    }
    let mut stored = [0.0; K];
    let exact = source.approximate(level, row..row + 1, &mut stored[..source.width]);
    (expanded(source, &stored, 0), exact)
}

/// Some rows of a table, copied as floats.
#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    floats: Vec<f64>,
    source_rows: Vec<usize>,
    approximate: bool,
}

impl Selection {
    pub(crate) fn len(&self) -> usize {
        self.source_rows.len()
    }

    /// These rows, which were taken from a table like this one.
    pub(crate) fn table<'a>(&'a self, like: &Table<'a>) -> Table<'a> {
        let floats = Some(&self.floats[..]);
        let source_rows = Some(&self.source_rows[..]);
        Table { len: self.len(), floats, exact: !self.approximate, source_rows, ..*like }
    }

    /// Copies rows from anywhere in a table. The loop is tight, so that its cache misses overlap.
    pub(crate) fn gather(&mut self, table: &Table<'_>, rows: impl Iterator<Item = usize>) {
        let first = self.len();
        let width = table.source.width;
        self.source_rows.extend(rows);
        self.floats.resize(self.source_rows.len() * width, 0.0);
        let rows = &mut self.source_rows[first..];
        let places = self.floats[first * width..].chunks_exact_mut(width).zip(&*rows);
        match table.floats {
            Some(all) => places.for_each(|(place, row)| copy_row(place, &all[row * width..])),
            None => places.for_each(|(place, &row)| {
                self.approximate |= !table.source.approximate(table.level, row..row + 1, place);
            }),
        }
        self.approximate |= !table.exact;
        rows.iter_mut().for_each(|row| *row = table.source_row(*row));
    }

    /// Copies the marked rows of one word of a block.
    pub(crate) fn push(&mut self, block: &Block<'_>, word: usize, marks: u64) {
        let width = block.table.source.width;
        for row in set_bits(marks).map(|bit| word * WORD + bit) {
            append_row(&mut self.floats, &block.floats[row * width..][..width]);
            self.source_rows.push(block.source_row(row));
        }
        self.approximate |= !block.exact && marks != 0;
    }

    /// Room for about this many rows, which spares the copies of growing.
    pub(crate) fn with_capacity(rows: usize, width: usize) -> Self {
        Self {
            floats: Vec::with_capacity(rows * width),
            source_rows: Vec::with_capacity(rows),
            approximate: false,
        }
    }

    pub(crate) fn append(&mut self, parts: &[Self]) {
        // One exact allocation: fresh pages cost more than copying does.
        self.floats.reserve_exact(parts.iter().map(|part| part.floats.len()).sum());
        self.source_rows.reserve_exact(parts.iter().map(Self::len).sum());
        for part in parts {
            self.floats.extend_from_slice(&part.floats);
            self.source_rows.extend_from_slice(&part.source_rows);
            self.approximate |= part.approximate;
        }
    }
}

/// A call to copy two or three floats costs more than they do.
#[inline]
pub(crate) fn copy_row(place: &mut [f64], from: &[f64]) {
    match place.len() {
        2 => place.copy_from_slice(&from[..2]),
        3 => place.copy_from_slice(&from[..3]),
        len => place.copy_from_slice(&from[..len]),
    }
}

/// As [`copy_row`].
#[inline]
fn append_row(floats: &mut Vec<f64>, row: &[f64]) {
    match row.len() {
        2 => floats.extend_from_slice(&row[..2]),
        3 => floats.extend_from_slice(&row[..3]),
        _ => floats.extend_from_slice(row),
    }
}
