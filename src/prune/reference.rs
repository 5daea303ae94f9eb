//! The row q that pruning compares all others with.

use core::array::from_fn;

use crate::arithmetic::{Exact, Ring};
use crate::number::power_of_two;
use crate::rows::{Role, Row, Source, Table, float_row};

/// The first row with the largest c. In an absolute problem each row is first made *upright*: given the
/// sign that makes c ≥ 0.
pub(super) struct Reference {
    pub(super) index: usize,
    pub(super) floats: [f64; 3],
    /// Whether the floats equal the row.
    pub(super) is_exact: bool,
    row: Row<Exact>,
}

fn upright(source: &Source<'_>, index: usize) -> Option<Row<Exact>> {
    let mut row = source.exact_row(index)?;
    if source.role == Role::Absolute && row[2].sign().is_lt() {
        row[..3].iter_mut().for_each(|number| *number = number.negated());
    }
    Some(row)
}

/// One entry of the first row less that of the second, times the factors of both.
fn gap(left: &[Exact], right: &[Exact], column: usize) -> Exact {
    left[column].times(&right[3]).minus(&right[column].times(&left[3]))
}

impl Reference {
    pub(super) fn find(rows: &Table<'_>) -> Option<Self> {
        let source = rows.source;
        let absolute = rows.source.role == Role::Absolute;
        let mut index = 0;
        let mut largest = f64::NEG_INFINITY;
        let mut all_exact = true;
        let search = rows.for_each_block(0..rows.len, 1, |block| {
            all_exact &= block.exact;
            for (row, stored) in block.floats.chunks_exact(source.width).enumerate() {
                let stored = stored[source.width - 1];
                // A fit stores −c, but is absolute.
                let constant = if absolute { stored.abs() } else { stored };
                // Two approximations are each within 4u of their numbers, so a gap of 32u shows their order.
                let gap_shown = power_of_two(-48) * largest.abs();
                if (all_exact && constant <= largest) || constant < largest - gap_shown {
                    continue;
                }
                let is_larger =
                    |row| Some(gap(&upright(source, row)?, &upright(source, index)?, 2).sign().is_gt());
                if all_exact
                    || block.start + row == 0
                    || constant > largest + gap_shown
                    || is_larger(block.start + row).ok_or(())?
                {
                    index = block.start + row;
                    largest = constant;
                }
            }
            Ok::<(), ()>(())
        });
        search.ok()?;
        let (floats, is_exact) = float_row::<3>(source, rows.level, index);
        let flip = if absolute && source.exact_row(index)?[2].sign().is_lt() { -1.0 } else { 1.0 };
        Some(Self { index, floats: floats.map(|float| flip * float), is_exact, row: upright(source, index)? })
    }

    /// Positive multiples of p − q and, in an absolute problem, of −p − q, for an upright row p.
    pub(super) fn exact_gaps(&self, source: &Source<'_>, index: usize) -> Option<[Option<[Exact; 3]>; 2]> {
        let row = upright(source, index)?;
        Some([
            Some(self.gap_of(&row, false)),
            (source.role == Role::Absolute).then(|| self.gap_of(&row, true)),
        ])
    }

    /// A positive multiple of p − q, or of −p − q.
    pub(super) fn gap_of(&self, row: &[Exact], is_negated: bool) -> [Exact; 3] {
        let signed: [Exact; 4] =
            from_fn(
                |column| if is_negated && column < 3 { row[column].negated() } else { row[column].clone() },
            );
        from_fn(|column| gap(&signed, &self.row, column))
    }
}
