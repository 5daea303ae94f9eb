//! Telling the rows of a table, faulty ones included, from the title and header above them.

use super::number::{is_infinity, is_missing, is_number, looks_numeric};
use super::vote::most_common;

/// For each column of the usual row, whether it is numeric.
pub struct Pattern(Vec<bool>);

impl Pattern {
    pub fn of(mut rows: Vec<&[String]>) -> Self {
        let width = most_common(rows.iter().map(|row| row.len()), true).unwrap_or(0);
        rows.retain(|row| row.len() == width);
        let is_numeric =
            |column: usize| 2 * rows.iter().filter(|row| is_number(&row[column])).count() >= rows.len();
        Self((0..width).map(is_numeric).collect())
    }

    /// None if no line looked like a row.
    pub fn width(&self) -> Option<usize> {
        Some(self.0.len()).filter(|&width| width > 0)
    }

    /// The cells in the numeric columns, if the line has the usual length.
    fn numeric_cells<'a>(&self, row: &'a [String]) -> Option<Vec<&'a str>> {
        let cells = row.iter().zip(&self.0).filter(|(_, numeric)| **numeric).map(|(cell, _)| cell.as_str());
        (row.len() == self.0.len()).then(|| cells.collect())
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
        self.numeric_cells(line).is_some_and(|cells| {
            let numbers = cells.iter().filter(|cell| is_number(cell)).count();
            numbers >= cells.len().min(2) && cells.iter().all(|cell| is_number(cell) || is_missing(cell))
        })
    }

    /// A header may have a name like "450nm", but no plain number where the data are numeric.
    fn is_faulty(&self, line: &[String], above: Option<&[String]>) -> bool {
        let Some(cells) = self.numeric_cells(line) else {
            let filled = line.iter().filter(|cell| !cell.is_empty());
            let enough = self.0.iter().filter(|&&numeric| numeric).count().max(2);
            return filled.clone().filter(|cell| is_number(cell)).count() >= enough
                || 2 * filled.clone().filter(|cell| looks_numeric(cell)).count() >= filled.count();
        };
        let under_names =
            above.and_then(|above| self.numeric_cells(above)).is_some_and(|names| !names.contains(&""));
        cells.iter().any(|cell| is_number(cell) || is_infinity(cell))
            || cells.iter().all(|cell| looks_numeric(cell) || (under_names && is_missing(cell)))
    }
}
