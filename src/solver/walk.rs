//! The certified walk: sweep the constraints, and swap in each one that the vertex violates.
//!
//! In 2D the sweeps take the dual points right and left of the axis in turn. Swapping in every right
//! point below the current segment ends at the most clockwise one, so this is the paper's walk. In 3D
//! there are no sides, and the segment is a triangle.

use super::basis::vertex::{Solution, Vertex};
use super::basis::{Basis, SavedBasis};
use super::input::{Input, Judge, Stop, Tables};
use super::statistics::Statistics;

#[derive(Clone, Debug)]
pub(super) struct Walk<const K: usize> {
    vertex: Vertex<K>,
    sweeps: usize,
    /// Sweeps in a row that changed nothing.
    quiet: usize,
}

impl<const K: usize> Walk<K> {
    const SIDES: usize = if K == 2 { 2 } else { 1 };

    pub(super) fn new(vertex: Vertex<K>) -> Self {
        Self { vertex, sweeps: 0, quiet: 0 }
    }

    pub(super) fn finish(
        mut self,
        tables: &Tables<'_>,
        judge: &Judge<'_>,
        statistics: &mut Statistics,
    ) -> Result<Solution<K>, Stop> {
        while !self.is_done() {
            self.sweep(tables, judge)?;
        }
        statistics.scans += self.sweeps.div_ceil(Self::SIDES) as u64;
        Ok(Solution { basis: self.vertex.basis, rounded: self.vertex.rounded(judge) })
    }

    fn is_done(&self) -> bool {
        self.quiet >= Self::SIDES
    }

    fn sweep(&mut self, tables: &Tables<'_>, judge: &Judge<'_>) -> Result<(), Stop> {
        let left = self.sweeps.is_multiple_of(2);
        self.sweeps += 1;
        self.quiet += 1;
        // Half-spaces first: they are the cheaper way off the floor.
        for table in tables.iter().rev() {
            table.for_each_block(judge.input.level, 0..table.len, |block| {
                for row in 0..block.len {
                    for &negated in table.role.negations() {
                        let member = judge.input.member::<K>(&block, row, negated)?;
                        // A zero slope counts as right of the axis. Any side would do.
                        let on_side = Self::SIDES == 1 || (member.floats[0] < 0.0) == left;
                        if on_side && self.vertex.violates(&member, judge) {
                            self.vertex = self.vertex.pivot(member, judge)?;
                            self.quiet = 0;
                        }
                    }
                }
                Ok(())
            })?;
        }
        while let Some(next) = self.vertex.pivot_on_axis(judge) {
            self.vertex = next;
            self.quiet = 0;
        }
        Ok(())
    }
}

/// The plain 2D walk over a whole input, a sweep at a time.
#[derive(Clone, Debug)]
pub(crate) struct Walker<'a> {
    input: Input<'a>,
    walk: Walk<2>,
}

impl<'a> Walker<'a> {
    pub(crate) fn new(input: Input<'a>) -> Self {
        Self { walk: Walk::new(Vertex::new(Basis::start(), &Judge::new(&input))), input }
    }
}

/// The basis after each sweep that ends off the floor.
impl Iterator for Walker<'_> {
    type Item = SavedBasis;

    fn next(&mut self) -> Option<SavedBasis> {
        while !self.walk.is_done() {
            self.walk.sweep(&self.input.tables, &Judge::new(&self.input)).ok()?;
            if self.walk.vertex.floor.is_none() {
                return Some(self.walk.vertex.basis.save(&self.input));
            }
        }
        None
    }
}
