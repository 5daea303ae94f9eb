//! The solver's entry points, which pick the code for the length of the rows.

use super::basis::SavedBasis;
use super::name::Tables;
use super::point::Point;
use super::statistics::Statistics;
use super::stop::Stop;
use super::{path, questions};
use crate::number::Numbers;
use crate::scan::{Model, Table, WIDE};

/// Calls `function::<K>` with the `K` for these rows.
macro_rules! by_length {
    ($rows:expr, $($function:ident)::+($($argument:expr),*)) => {
        match ($rows.source.unknowns, $rows.source.model) {
            (1, Model::Rows) => $($function)::+::<2>($($argument),*),
            (2, Model::Rows | Model::Linear) => $($function)::+::<3>($($argument),*),
            _ => $($function)::+::<WIDE>($($argument),*),
        }
    };
}

/// An optimal basis. If the floor is a member, the problem is unbounded unless its domain is empty.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) basis: SavedBasis,
    /// Whether every member has a positive multiplier, so that no other point is as good.
    pub(crate) is_strict: bool,
}

#[derive(Debug)]
pub(crate) enum Failure {
    /// Some number is not finite; not necessarily the first.
    NonFinite,
    /// These half-spaces conflict. Rows may be left unread.
    Infeasible(SavedBasis),
}

/// There must be a row. The vertex, or its direction if the floor is a member, goes to `rounded`.
#[inline]
pub(crate) fn solve(
    tables: &Tables<'_>,
    rounded: &mut [f64; WIDE],
    statistics: &mut Statistics,
) -> Result<Found, Failure> {
    #[inline(never)]
    fn solve<const K: usize>(
        tables: &Tables<'_>,
        rounded: &mut [f64; WIDE],
        statistics: &mut Statistics,
    ) -> Result<Found, Failure> {
        match &path::optimum::<K>(tables, statistics) {
            Ok(best) => {
                rounded[..K].copy_from_slice(&best.rounded);
                Ok(Found {
                    basis: SavedBasis::new::<K>(best.basis.members(), None, tables),
                    is_strict: best.is_strict,
                })
            }
            Err(Stop::NonFinite) => Err(Failure::NonFinite),
            Err(Stop::Infeasible(basis, name)) => {
                Err(Failure::Infeasible(SavedBasis::new::<K>(basis.members(), Some(*name), tables)))
            }
        }
    }
    by_length!(tables[0], solve(tables, rounded, statistics))
}

/// See [`questions::highest_at`]. None if a row is not finite.
pub(crate) fn highest_at(rows: &Table<'_>, place: &Point) -> Option<Point> {
    by_length!(rows, questions::highest_at(rows, place)).ok()
}

/// See [`questions::tight_slopes`]. None if a constraint is not finite.
pub(crate) fn tight_slopes(tables: &Tables<'_>, point: &Point, enough: usize) -> Option<(Numbers, bool)> {
    by_length!(tables[0], questions::tight_slopes(tables, point, enough)).ok()
}
