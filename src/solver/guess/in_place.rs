//! The quickest guess, for short tables in one or two unknowns. It reads the caller's rows without copying
//! them into a list, and leaves out the tie rule. On a hundred rows, the list would be much of the solve.

use fearless_simd::Simd;

use super::walk::{Ending, FloatWalk, Violation};
use crate::arithmetic::{array_of, dot};
use crate::rows::{Block, Role};
use crate::scan::highest;
use crate::solver::basis::Plane;
use crate::solver::constraint_id::{ConstraintId, Tables};

/// Swaps in the most violated half-space of a table, or else row, until there is none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn walk<S: Simd, const K: usize>(simd: S, walk: &mut FloatWalk<K>, tables: &Tables<'_>) -> Ending {
    let Some(rows) = tables[0].block(0..tables[0].len) else { return Ending::Lost };
    // Among rows that tie, the first or the last seems highest, and shows the tie only if it is no member.
    walk.restart(constraint(&rows, rows.len / 2, &[0.0; K], 0.0));
    walk.pivot_until_feasible::<false>(
        #[inline(always)]
        |walk, factors, height| {
            for (index, table) in tables.iter().enumerate().rev() {
                let block = table.block(0..table.len)?;
                let (row, top) = highest(simd, &block, factors);
                if index == 0 || top > f64::MIN_POSITIVE {
                    let violation = constraint(&block, row, factors, if index == 0 { height } else { 0.0 })?;
                    if index == 0 || !walk.has_member(violation.id) {
                        return Some(violation);
                    }
                }
            }
            None
        },
    )
}

/// A row, with the sign that is higher at a point if it has two. After a NaN there may be no such row.
#[inline(always)]
fn constraint<const K: usize>(
    block: &Block<'_>,
    row: usize,
    factors: &[f64; K],
    height: f64,
) -> Option<Violation<K>> {
    let source = block.table.source;
    let mut floats = (row < block.len).then(|| block.row::<K>(row))?;
    let mut negated = false;
    let mut value = dot(&floats, factors);
    if source.role == Role::Absolute {
        floats = array_of(|column| floats[column] * 1.0_f64.copysign(value));
        negated = value.is_sign_negative();
        value = value.abs();
    }
    let id = ConstraintId::of(source, block.source_row(row), negated);
    Some(Violation { id, plane: Plane::new(floats, K - 1, source.role.weight()), amount: value - height })
}
