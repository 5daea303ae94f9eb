//! Settling which mark of a file is the decimal one, and which groups thousands.

use fixedbitset::FixedBitSet;

use super::cells::{Cell, Delimiter};
use super::jumps::suggests_thousands;
use super::numbers::Number;
use super::spelling::{Mark, Spelling, has_ambiguous_point};
use super::table::Table;

const FLAG: &str = "--decimal";

/// The numbers like 1,234 that have one of the marks. They are read as decimals until the end.
#[derive(Default)]
struct Ambiguous {
    indices: FixedBitSet,
    first: Option<String>,
}

pub struct Marks {
    /// The decimal mark, and the number or the flag that shows it.
    decimal: Option<(Mark, String)>,
    /// Whether 1.234 has decimals if nothing shows otherwise. Semicolons and euros go with decimal commas.
    trusts_points: bool,
    /// Those with a point, and those with a comma.
    ambiguous: [Ambiguous; 2],
    first_grouped: Option<String>,
}

impl Marks {
    pub fn new(delimiter: Delimiter, given: Option<Mark>) -> Self {
        Self {
            decimal: given.map(|mark| (mark, FLAG.into())),
            trusts_points: delimiter != Delimiter::Semicolon,
            ambiguous: Default::default(),
            first_grouped: None,
        }
    }

    /// Whether a cell, if it is a number with no mark but a point, need not be shown to `see`.
    #[inline]
    pub fn admits(&mut self, cell: &[u8], index: usize) -> bool {
        if matches!(self.decimal, Some((Mark::Point, _))) {
            return true;
        }
        let points = &mut self.ambiguous[Mark::Point as usize];
        if points.first.is_some() && has_ambiguous_point(cell) {
            points.indices.grow_and_insert(index);
            return true;
        }
        !cell.contains(&b'.')
    }

    pub fn see(&mut self, spelling: &Spelling<'_>, cell: &Cell<'_>) -> Result<(), String> {
        let &Cell { index, place, .. } = cell;
        if spelling.is_grouped {
            self.first_grouped.get_or_insert_with(place);
        }
        let Some(mark) = spelling.mark else { return Ok(()) };
        if spelling.is_ambiguous {
            self.trusts_points &= spelling.unit != "€";
            self.ambiguous[mark as usize].indices.grow_and_insert(index);
            self.ambiguous[mark as usize].first.get_or_insert_with(place);
            return Ok(());
        }
        match self.decimal.get_or_insert_with(|| (mark, place())) {
            (known, _) if *known == mark => Ok(()),
            (_, source) => {
                Err(format!("has another decimal mark than {source}; use one mark throughout the file"))
            }
        }
    }

    /// Forgets the numbers from this index on, whose row is dropped.
    pub fn truncate(&mut self, index: usize) {
        for Ambiguous { indices, .. } in &mut self.ambiguous {
            indices.remove_range(index.min(indices.len())..);
        }
    }

    /// Makes thousands of the numbers whose mark has turned out to group digits. `elsewhere` is the decimal
    /// mark of the columns that are not used.
    pub fn finish(
        self,
        table: &mut Table,
        exact: bool,
        elsewhere: Option<Mark>,
        notes: &mut Vec<String>,
    ) -> Result<(), String> {
        let first_with = |mark: Mark| {
            let Ambiguous { indices, first } = &self.ambiguous[mark as usize];
            indices.minimum().and(first.as_ref())
        };
        let doubt = |mark: Mark| {
            let name = mark.name();
            let other = mark.other().name();
            first_with(mark).map(|place| {
                format!(
                    "{place} could have thousands or decimals; \
                     give --decimal {other} if the {name} groups thousands, or --decimal {name} if decimals follow it"
                )
            })
        };
        let shown = self.decimal.as_ref().map(|(mark, _)| *mark);
        let decimal = match shown {
            Some(mark) => mark,
            None if self.trusts_points && first_with(Mark::Comma).is_none() => {
                let points = &self.ambiguous[Mark::Point as usize].indices;
                let jumps = || (0..table.width()).any(|column| suggests_thousands(table, column, points));
                let doubt =
                    doubt(Mark::Point).filter(|_| elsewhere.map_or_else(jumps, |mark| mark == Mark::Comma));
                notes.extend(
                    doubt.map(|doubt| format!("warning: points are read as decimal marks, but {doubt}")),
                );
                Mark::Point
            }
            None => match (elsewhere, doubt(Mark::Comma).or_else(|| doubt(Mark::Point))) {
                (None, Some(doubt)) => return Err(doubt),
                (mark, _) => mark.unwrap_or(Mark::Point),
            },
        };
        table.decimal = shown.or(elsewhere);
        let numbers = &mut table.numbers;
        for index in self.ambiguous[decimal.other() as usize].indices.ones() {
            // These have at most six digits, so rounding gives back the integer.
            let thousands = (1000.0 * numbers.get(index).approximate()).round();
            numbers.set(index, Number::from_integer(thousands as i128, exact).0);
        }
        if let Some(place) = first_with(decimal.other()) {
            let source = self.decimal.as_ref().map_or("another column", |(_, source)| source);
            let reading = format!(
                "{place} and its like are read as thousands, since {source} makes the {} the decimal mark",
                decimal.name()
            );
            // Columns from two sources may differ in their marks, and only a sure group rules that out.
            notes.push(match self.first_grouped.is_some() || source == FLAG {
                true => reading,
                false => {
                    format!("warning: {reading}; if they have decimals, use one mark throughout the file")
                }
            });
        } else if let Some(place) = &self.first_grouped {
            notes.push(format!("{place} and its like are read as one number, in groups of digits"));
        }
        Ok(())
    }
}
