//! Keeping, in one scan, every row that could matter near an optimum.

use core::convert::Infallible;
use core::ops::Range;

use super::constraint_id::Tables;
use super::solution::Solution;
use crate::rows::{Block, Selection, Source, Table};
use crate::scan::{Neighbourhood, PreciseScreen, RoundedPoint, Screen};
use crate::vector::Marks;

/// A neighbourhood of a vertex that few rows reach.
pub(super) struct NeighbourhoodScan {
    neighbourhood: Neighbourhood,
    /// Fewer than one row in this many is expected to be kept.
    sparsity: usize,
    /// Whether the rows so nearly meet that the scan needs twice the precision.
    is_precise: bool,
}

/// The test of a scan, at either precision.
enum Test<'a> {
    Plain(Screen<'a>),
    Precise(PreciseScreen<'a>),
}

impl NeighbourhoodScan {
    /// One that only about `count` rows of the samples reach, if there is one. Each table has a sample,
    /// and the count is positive.
    pub(super) fn new(
        best: &Solution,
        tables: &Tables<'_>,
        samples: &[Block<'_>],
        count: usize,
    ) -> Option<Self> {
        let rows = tables[0].source;
        // The floats of half-spaces are in other unknowns than those of such a polynomial.
        if rows.scaled_powers().is_some() && samples[1..].iter().any(|sample| sample.len > 0) {
            return None;
        }
        let longest = samples.iter().map(|sample| sample.len).max()?;
        let around = |rounded: &RoundedPoint, is_precise| {
            let sparsity = (longest / (2 * count)).max(1);
            Self { neighbourhood: Neighbourhood::point(rounded), sparsity, is_precise }
                .widened(rounded, samples, count)
        };
        let rounded =
            RoundedPoint { nearest: best.rounded_for(rows).nearest.clone(), ..RoundedPoint::default() };
        around(&rounded, false).or_else(|| around(&best.with_remainders_for_rows(tables)?, true))
    }

    fn widened(mut self, rounded: &RoundedPoint, samples: &[Block<'_>], count: usize) -> Option<Self> {
        // Where many rows tie, no neighbourhood leaves them out.
        (self.count(samples) <= count).then_some(())?;
        self.neighbourhood = self.neighbourhood.widened(samples, count)?;
        (self.neighbourhood.contains(rounded) && self.count(samples) <= 2 * count).then_some(self)
    }

    fn test(&self, source: &Source<'_>) -> Test<'_> {
        match self.is_precise {
            true => Test::Precise(PreciseScreen::around(&self.neighbourhood)),
            false => Test::Plain(Screen::around(source, &self.neighbourhood)),
        }
    }

    /// Visits each block of some rows, with a mark for each row that is not below the vertex's height all
    /// over the neighbourhood.
    fn scan(&self, table: &Table<'_>, rows: Range<usize>, visit: &mut dyn FnMut(&Block<'_>, Marks)) {
        let test = self.test(table.source);
        let Ok(()) = table.for_each_block::<Infallible>(rows, 1, |block| {
            let marks = match &test {
                Test::Plain(screen) => screen.doubtful(block),
                Test::Precise(screen) => screen.doubtful(block),
            };
            visit(block, marks);
            Ok(())
        });
    }

    /// How many rows of the samples would be kept.
    fn count(&self, samples: &[Block<'_>]) -> usize {
        let mut count = 0;
        for sample in samples {
            self.scan(sample.table, 0..sample.len, &mut |_, marks| {
                count += marks.iter().map(|word| word.count_ones() as usize).sum::<usize>();
            });
        }
        count
    }

    pub(super) fn is_precise(&self) -> bool {
        self.is_precise
    }

    /// The rows that could matter. A row that is not finite is kept too, and met again when the working set
    /// is solved.
    pub(super) fn keep(&self, table: &Table<'_>, rows: Range<usize>) -> Selection {
        let mut kept = Selection::with_capacity(rows.len() / self.sparsity, table.source.width);
        self.scan(table, rows, &mut |block, marks| {
            for (word, marks) in marks.into_iter().enumerate().filter(|&(_, marks)| marks != 0) {
                kept.push(block, word, marks);
            }
        });
        kept
    }

    /// Whether another vertex is certainly inside.
    pub(super) fn contains(&self, best: &Solution, tables: &Tables<'_>) -> bool {
        match self.is_precise {
            true => best
                .with_remainders_for_rows(tables)
                .is_some_and(|rounded| self.neighbourhood.contains(&rounded)),
            false => self.neighbourhood.contains(best.rounded_for(tables[0].source)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Values;
    use crate::rows::{Model, Role};
    use crate::scan::Remainder;
    use crate::vector::best_level;

    #[test]
    fn a_neighbourhood_that_may_miss_its_own_vertex_is_dropped() {
        let numbers: Vec<f64> = (1..=40).flat_map(|depth| [1.0, -f64::from(depth)]).collect();
        let source = Source::new(Values::F64(&numbers), 1, Model::Rows, Role::Plain);
        let table = Table::new(&source, best_level());
        let is_kept = |error: f64| {
            let remainders = [Remainder { low: 0.0, error }, Remainder::default()][..].into();
            let rounded = RoundedPoint { nearest: [0.0; 2][..].into(), remainders, is_direction: false };
            let neighbourhood = Neighbourhood::point(&rounded);
            let scan = NeighbourhoodScan { neighbourhood, sparsity: 1, is_precise: false };
            scan.widened(&rounded, &[table.block(0..40).unwrap()], 5).is_some()
        };
        assert!(is_kept(1.0) && !is_kept(10.0));
    }
}
