//! The paper's walk, in one unknown.
//!
//! The sweeps take the dual points left and right of the axis in turn. Swapping in every right point below
//! the current segment ends at the most clockwise one.

use alloc::vec::Vec;

use fearless_simd::Level;

use super::basis::{Basis, SavedBasis, Vertex, Violation};
use super::constraint_id::{ConstraintId, Tables};
use super::statistics::Statistics;
use crate::rows::{Source, Table, WIDE, float_row};

/// Swaps in each of the constraints that the vertex violates, and tells whether it moved. None after a
/// conflict.
fn sweep(vertex: &mut Vertex, ids: impl Iterator<Item = ConstraintId>, tables: &Tables<'_>) -> Option<bool> {
    let statistics = &mut Statistics::default();
    let mut moved = false;
    for id in ids {
        let is_violated = match vertex.basis.turn(id, tables) {
            Some((side, _)) => side.is_gt(),
            None => matches!(vertex.violation(id, tables, statistics).ok()?, Violation::By(_)),
        };
        if is_violated {
            vertex.pivot(id, tables, statistics)?.ok()?;
            moved = true;
        }
    }
    while vertex.pivot_on_axis()? {
        moved = true;
    }
    Some(moved)
}

/// The plain walk in one unknown over a whole input, a sweep at a time.
#[derive(Clone, Debug)]
pub(crate) struct Walker<'a> {
    sources: Vec<Source<'a>>,
    level: Level,
    vertex: Vertex,
    goes_left: bool,
    /// Sweeps in a row that changed nothing.
    quiet: usize,
}

impl<'a> Walker<'a> {
    /// The sources must be finite, and in the variable x.
    pub(crate) fn new(sources: Vec<Source<'a>>, level: Level) -> Self {
        let mut vertex = Vertex::new(&Basis::start(1));
        vertex.find(&[Table::new(&sources[0], level)]);
        Self { sources, level, vertex, goes_left: true, quiet: 0 }
    }
}

/// The basis after each sweep that ends off the floor.
impl Iterator for Walker<'_> {
    type Item = SavedBasis;

    fn next(&mut self) -> Option<SavedBasis> {
        let tables: Vec<Table<'_>> =
            self.sources.iter().map(|source| Table::new(source, self.level)).collect();
        while self.quiet < 2 {
            let level = self.level;
            let goes_left = self.goes_left;
            // Half-spaces first: they are the cheaper way off the floor.
            let side = self.sources.iter().rev().flat_map(|source| {
                let all = (0..source.len)
                    .flat_map(|row| source.role.negations().iter().map(move |&negated| (row, negated)));
                // A zero slope counts as right of the axis. Any side would do.
                let is_left = |row, negated: bool| {
                    float_row::<WIDE>(source, level, row).0[0] * (0.5 - f64::from(negated)) < 0.0
                };
                all.filter(move |&(row, negated)| is_left(row, negated) == goes_left)
                    .map(|(row, negated)| ConstraintId::of(source, row, negated))
                    .collect::<Vec<_>>()
            });
            let moved = sweep(&mut self.vertex, side, &tables)?;
            self.goes_left = !goes_left;
            self.quiet = if moved { 0 } else { self.quiet + 1 };
            if self.vertex.basis.floor().is_none() {
                return Some(SavedBasis::general(self.vertex.basis.members(), None, &tables));
            }
        }
        None
    }
}
