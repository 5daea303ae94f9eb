//! The few rows and half-spaces of a large input that are copied and solved.

use alloc::vec::Vec;

use super::constraint_id::{ConstraintId, Tables};
use crate::rows::{Selection, Table};
use crate::scan::Random;

/// A selection from each table.
pub(super) struct WorkingSet(Vec<Selection>);

impl WorkingSet {
    /// Random rows of each table, or all if it has no more than `count`; then the `members`.
    pub(super) fn sample(
        tables: &Tables<'_>,
        count: usize,
        members: &[ConstraintId],
        random: &mut Random,
    ) -> Self {
        let mut selections = alloc::vec![Selection::default(); tables.len()];
        for (selection, table) in selections.iter_mut().zip(tables) {
            if table.len > count {
                selection.gather(table, (0..count).map(|_| random.below(table.len)));
            } else {
                selection.gather(table, 0..table.len);
            }
        }
        for (table, row) in members.iter().filter_map(|member| member.location(tables)) {
            selections[table].gather(&Table::new(tables[table].source, tables[table].level), row..row + 1);
        }
        Self(selections)
    }

    pub(super) fn len(&self) -> usize {
        self.0.iter().map(Selection::len).sum()
    }

    pub(super) fn tables<'a>(&'a self, like: &Tables<'a>) -> Vec<Table<'a>> {
        self.0.iter().zip(like).map(|(selection, table)| selection.table(table)).collect()
    }

    pub(super) fn append(&mut self, kept: Kept) {
        self.0.iter_mut().zip(kept.0).for_each(|(selection, parts)| selection.append(&parts));
    }
}

/// For each table, what each task of one scan kept.
pub(super) struct Kept(pub(super) Vec<Vec<Selection>>);

impl Kept {
    pub(super) fn len(&self) -> usize {
        self.0.iter().flatten().map(Selection::len).sum()
    }

    /// Drops all but the first row of each table.
    pub(super) fn keep_first(&mut self, tables: &Tables<'_>) {
        for (parts, like) in self.0.iter_mut().zip(tables) {
            let mut first = Selection::default();
            if let Some(part) = parts.iter().find(|part| part.len() > 0) {
                first.gather(&part.table(like), 0..1);
            }
            *parts = Vec::from([first]);
        }
    }
}
