//! The solver's entry point, and what it leaves to the caller.

use super::basis::SavedBasis;
use super::constraint_id::Tables;
use super::path::optimum;
use super::solution::{Solution, Stop};
use super::statistics::Statistics;
use crate::scan::Floats;
use crate::work::Work;

/// The basis that a solve ended on.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) basis: SavedBasis,
    /// Whether every member has a positive multiplier, so that no other point is as good.
    pub(crate) is_strict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Optimal,
    /// The floor is a member, so the problem is unbounded unless its domain is empty.
    Falling,
    /// The basis comes with a constraint that conflicts with it. Rows may be left unread.
    Infeasible,
}

/// Room for what a solve finds. It is large, so the solver writes it in place.
pub(crate) struct Answer {
    pub(crate) found: Found,
    /// The vertex, or its direction if the floor is a member, rounded to nearest.
    pub(crate) rounded: Floats,
}

impl Answer {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { found: Found { basis: SavedBasis::new(), is_strict: false }, rounded: Floats::new() }
    }
}

/// Fills a new answer. There must be a row. None if some number is not finite.
pub(crate) fn solve(
    tables: &Tables<'_>,
    answer: &mut Answer,
    statistics: &mut Statistics,
) -> Option<Verdict> {
    Work::Solve.count();
    let mut best = Solution::default();
    let (verdict, entering) = match optimum(tables, &mut best, statistics) {
        Ok(()) => (if best.basis.floor().is_some() { Verdict::Falling } else { Verdict::Optimal }, None),
        Err(Stop::Infeasible(id)) => (Verdict::Infeasible, Some(id)),
        Err(Stop::NonFinite) => return None,
    };
    answer.rounded = best.rounded.nearest;
    answer.found.is_strict = best.is_strict;
    answer.found.basis.save(best.basis.members(), entering, tables);
    Some(verdict)
}
