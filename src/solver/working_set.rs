//! The few rows and half-spaces of a large input that are copied and solved.

use alloc::vec::Vec;

use super::basis::Basis;
use super::input::{Input, Judge, Tables};
use crate::scan::TableCopy;

#[derive(Default)]
pub(super) struct WorkingSet([TableCopy; 2]);

impl WorkingSet {
    pub(super) fn whole(tables: &Tables<'_>) -> Self {
        let mut set = Self::default();
        set.0.iter_mut().zip(tables).for_each(|(copy, table)| copy.gather(table, 0..table.len));
        set
    }

    /// Random rows of each table, or all if it has no more than `count`; then the members of `start`.
    pub(super) fn sample<const K: usize>(
        tables: &Tables<'_>,
        count: usize,
        start: Option<&Basis<K>>,
        judge: &Judge<'_>,
    ) -> Self {
        let mut set = Self::default();
        for (copy, table) in set.0.iter_mut().zip(tables) {
            if table.len > count {
                copy.gather(table, (0..count).map(|_| judge.random_below(table.len)));
            } else {
                copy.gather(table, 0..table.len);
            }
        }
        for (table, row) in
            start.iter().flat_map(|basis| basis.members).filter_map(|member| member.name.place())
        {
            set.0[table].gather(&judge.input.tables[table], row..row + 1);
        }
        set
    }

    pub(super) fn len(&self) -> usize {
        self.0[0].len() + self.0[1].len()
    }

    pub(super) fn tables(&self, input: &Input<'_>) -> Tables<'_> {
        [0, 1].map(|table| self.0[table].table(&input.tables[table]))
    }

    pub(super) fn append(&mut self, found: &Found) {
        self.0.iter_mut().zip(&found.parts).for_each(|(copy, parts)| copy.append(parts));
    }
}

/// What the tasks of one scan kept, of the rows and of the half-spaces.
#[derive(Default)]
pub(super) struct Found {
    pub(super) parts: [Vec<TableCopy>; 2],
}

impl Found {
    pub(super) fn len(&self) -> usize {
        self.parts.iter().flatten().map(TableCopy::len).sum()
    }

    /// Drops all but the first row and the first half-space.
    pub(super) fn keep_first(&mut self, input: &Input<'_>) {
        for (parts, like) in self.parts.iter_mut().zip(&input.tables) {
            let mut first = TableCopy::default();
            if let Some(part) = parts.iter().find(|part| part.len() > 0) {
                first.gather(&part.table(like), 0..1);
            }
            *parts = Vec::from([first]);
        }
    }
}
