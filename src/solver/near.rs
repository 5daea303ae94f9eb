//! Keeping, in one scan, every row that could matter near an optimum.

use core::convert::Infallible;
use core::ops::Range;

use super::basis::Vertex;
use super::name::Tables;
use super::point::Point;
use super::stop::Solution;
use crate::scan::{Block, Centre, Marks, Neighbourhood, Region, Selection, Source, Table, WIDE};

/// A neighbourhood of a vertex that few rows reach.
pub(super) struct Near<'a> {
    neighbourhood: Neighbourhood,
    rows: &'a Source<'a>,
    /// Fewer than one row in this many is expected to be kept.
    sparsity: usize,
    /// Where the rows nearly meet, the neighbourhood is one of offsets from this exact point.
    origin: Option<(Point, Centre)>,
}

/// The exact point of a solution, in the unknowns of the rows' floats.
fn exact_centre(best: &Solution, tables: &Tables<'_>) -> Option<Point> {
    Some(Vertex::point_of(&best.basis, tables)?.about(tables[0].source.origin))
}

impl<'a> Near<'a> {
    /// One that only about `count` rows of the samples reach, if there is one. Each table has a sample.
    pub(super) fn new(
        best: &Solution,
        tables: &Tables<'a>,
        samples: &[Block<'_>],
        count: usize,
    ) -> Option<Self> {
        let (rows, sparsity) =
            (tables[0].source, (samples.iter().map(|sample| sample.len).max()? / (2 * count)).max(1));
        let near = |centre, origin| Self {
            neighbourhood: Neighbourhood::point(rows, centre),
            rows,
            sparsity,
            origin,
        };
        near(&best.centre, None).widened(samples, count).or_else(|| {
            let point = exact_centre(best, tables)?;
            let centre = point.to_centre();
            near(&[0.0; WIDE], Some((point, centre))).widened(samples, count)
        })
    }

    fn widened(mut self, samples: &[Block<'_>], count: usize) -> Option<Self> {
        let len = samples.iter().map(|sample| sample.len).sum();
        let mut excesses = alloc::vec![0.0; if self.is_precise() { len } else { 0 }];
        // Where many rows tie, no neighbourhood leaves them out.
        (self.count(samples, &mut excesses) <= count).then_some(())?;
        self.neighbourhood = self.neighbourhood.widened(samples, &excesses, count)?;
        (self.count(samples, &mut []) <= 2 * count).then_some(self)
    }

    fn region(&self) -> Region<'_> {
        Region::around(self.rows, &self.neighbourhood)
    }

    fn doubtful(&self, region: &Region<'_>, block: &Block<'_>, excesses: &mut [f64]) -> Marks {
        match &self.origin {
            None => region.doubtful(block),
            Some((_, centre)) => centre.doubtful(region, block, excesses),
        }
    }

    /// How many rows of the samples would be kept.
    fn count(&self, samples: &[Block<'_>], excesses: &mut [f64]) -> usize {
        let (region, mut count, mut first) = (self.region(), 0, 0);
        for sample in samples {
            for_each_block(sample.table, 0..sample.len, &mut |block| {
                let marks = self.doubtful(&region, block, excesses.get_mut(first..).unwrap_or_default());
                (count, first) = (
                    marks.iter().fold(count, |count, word| count + word.count_ones() as usize),
                    first + block.len,
                );
            });
        }
        count
    }

    pub(super) fn is_precise(&self) -> bool {
        self.origin.is_some()
    }

    /// The rows that are not below the vertex's height all over the neighbourhood. A row that is not finite is
    /// kept too, and met again when the working set is solved.
    pub(super) fn keep(&self, table: &Table<'_>, rows: Range<usize>) -> Selection {
        let (region, mut kept) =
            (self.region(), Selection::with_capacity(rows.len() / self.sparsity, table.source.width));
        for_each_block(table, rows, &mut |block| {
            let marks = self.doubtful(&region, block, &mut []).into_iter().enumerate();
            marks.filter(|&(_, marks)| marks != 0).for_each(|(word, marks)| kept.push(block, word, marks));
        });
        kept
    }

    /// Whether another vertex is certainly inside.
    pub(super) fn contains(&self, best: &Solution, tables: &Tables<'_>) -> bool {
        match &self.origin {
            None => self.neighbourhood.contains(&best.centre),
            Some((origin, _)) => exact_centre(best, tables)
                .is_some_and(|point| self.neighbourhood.contains(&point.offset_from(origin).rounded())),
        }
    }
}

fn for_each_block(table: &Table<'_>, rows: Range<usize>, visit: &mut dyn FnMut(&Block<'_>)) {
    let Ok(()) = table.for_each_block::<Infallible>(rows, 1, |block| {
        visit(block);
        Ok(())
    });
}
