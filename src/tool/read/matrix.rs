//! Making a table of numbers that a library has read.

use fixedbitset::FixedBitSet;

use super::Options;
use super::columns::Columns;
use super::kind::{INFINITE, MISSING};
use super::numbers::Number;
use super::table::Table;
use crate::with_list;

/// A number and whether it was rounded, or a float that is not finite.
pub type Entry = Result<(Number, bool), f64>;

pub fn float(value: f64) -> Entry {
    value.is_finite().then_some((Number::Float(value), false)).ok_or(value)
}

pub struct Matrix {
    pub columns: Columns,
    pub rows: u64,
    pub by_column: bool,
    pub unit: &'static str,
    pub as_fractions: bool,
}

impl Matrix {
    pub fn table(
        self,
        mut entries: impl Iterator<Item = Entry>,
        options: &Options<'_>,
    ) -> Result<Table, String> {
        let Self { columns, rows, by_column, unit, as_fractions } = self;
        let width = columns.filled.len() as u64;
        let choices = columns.choose(options, &mut Vec::new())?;
        if choices.iter().any(|choice| choice.cells.len() > 1) {
            return Err("only the columns of a text file can be joined with +".into());
        }
        let chosen: Vec<usize> = choices.iter().map(|choice| choice.cells[0]).collect();
        let mut table = Table::new(&choices, unit, as_fractions);
        // Memory grows with what has been read, never with what the header claims.
        let mut missing = FixedBitSet::new();
        for index in 0..rows * width {
            let (row, column) =
                if by_column { (index % rows, index / rows) } else { (index / width, index % width) };
            let place = || format!("{unit} {}, column {}", row + 1, column + 1);
            let value =
                entries.next().ok_or_else(|| format!("{}: the file ends early; save it again", place()))?;
            for slot in (0..chosen.len()).filter(|&slot| chosen[slot] as u64 == column) {
                let (number, lost) = match value.clone() {
                    Ok(read) => read,
                    Err(float) if float.is_nan() && options.skip_missing => {
                        missing.grow_and_insert(row as usize);
                        Number::from_integer(0, as_fractions)
                    }
                    Err(float) if float.is_nan() => return Err(format!("{}: NaN {MISSING}", place())),
                    Err(float) => return Err(format!("{}: {float} {INFINITE}", place())),
                };
                table.numbers.set(row as usize * chosen.len() + slot, number);
                table.note_rounding(lost, place);
            }
        }
        let mut places = (0..).map(|entry| entry / chosen.len());
        with_list!(&mut table.numbers, list => list.retain(|_| places.next().is_some_and(|row| !missing.contains(row))));
        for row in 0..rows {
            if missing.contains(row as usize) { table.drop_row(row + 1) } else { table.keep_row(row + 1) }
        }
        Ok(table)
    }
}
