//! Telling the rows of a table, faulty ones included, from the title and header above them.

use super::kind::{Kind, is_infinity, is_missing, is_value, looks_numeric};
use super::mostly;
use super::vote::most_common;

/// What the usual row holds.
pub struct Pattern {
    /// For each column, the kind of its values, unless it holds text.
    kinds: Vec<Option<Kind>>,
    /// The number of cells before the delimiters that only end each row.
    filled: usize,
}

impl Pattern {
    pub fn of(mut rows: Vec<&[String]>) -> Self {
        let width = most_common(rows.iter().map(|row| row.len()), true).unwrap_or(0);
        rows.retain(|row| row.len() == width);
        let kind = |column: usize| {
            let kinds: Vec<_> = rows.iter().map(|row| Kind::of(&row[column])).collect();
            Kind::ALL.into_iter().find(|&kind| mostly(&kinds, |&other| other == Some(kind)))
        };
        let last = (0..width).rfind(|&column| rows.iter().any(|row| !row[column].is_empty()));
        Self { kinds: (0..width).map(kind).collect(), filled: last.map_or(0, |last| last + 1) }
    }

    /// None if no line looked like a row.
    pub fn width(&self) -> Option<usize> {
        Some(self.kinds.len()).filter(|&width| width > 0)
    }

    /// The cells in the columns of values, each with whether it is one, if the line has the usual length.
    fn value_cells<'a>(&self, row: &'a [String]) -> Option<Vec<(&'a str, bool)>> {
        let is_usual = row.len() == self.kinds.len() || row.get(self.filled..)?.iter().all(String::is_empty);
        let cells = row.iter().zip(&self.kinds).filter(|(_, kind)| kind.is_some());
        is_usual.then(|| cells.map(|(cell, kind)| (cell.as_str(), Kind::of(cell) == *kind)).collect())
    }

    /// The first clean row or, if the lines right above it look like faulty rows, the first of those.
    pub fn first_row(&self, lines: &[&[String]]) -> Option<usize> {
        let is_faulty =
            |&index: &usize| self.is_faulty(lines[index], index.checked_sub(1).map(|above| lines[above]));
        let clean = lines.iter().position(|line| self.is_clean(line));
        let clean = clean.or_else(|| (0..lines.len()).find(is_faulty))?;
        Some((0..clean).rev().take_while(is_faulty).last().unwrap_or(clean))
    }

    fn is_clean(&self, line: &[String]) -> bool {
        self.width().and(self.value_cells(line)).is_some_and(|cells| {
            let values = cells.iter().filter(|(_, is_value)| *is_value).count();
            values >= cells.len().min(2) && cells.iter().all(|&(cell, is_value)| is_value || is_missing(cell))
        })
    }

    /// A header may have a name like "450nm", but no value of the kind that its column holds.
    fn is_faulty(&self, line: &[String], above: Option<&[String]>) -> bool {
        let Some(cells) = self.value_cells(line) else {
            // An instrument may put its settings after the names.
            let is_name = |cell: &String| {
                cell.starts_with(char::is_alphabetic) && !is_value(cell) && !looks_numeric(cell)
            };
            if self.filled > 1 && line.get(..self.filled).is_some_and(|cells| cells.iter().all(is_name)) {
                return false;
            }
            let filled = line.iter().filter(|cell| !cell.is_empty());
            let enough = self.kinds.iter().flatten().count().max(2);
            return filled.clone().filter(|cell| is_value(cell)).count() >= enough
                || mostly(filled, |cell| looks_numeric(cell));
        };
        let names = above.and_then(|above| self.value_cells(above));
        let under_names = names.is_some_and(|names| names.iter().all(|(name, _)| !name.is_empty()));
        cells.iter().any(|&(cell, is_value)| is_value || is_infinity(cell))
            || cells
                .iter()
                .all(|(cell, _)| is_value(cell) || looks_numeric(cell) || (under_names && is_missing(cell)))
    }
}
