//! How a solve can end.

use super::basis::Basis;
use super::name::Name;

/// An optimal basis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Solution<const K: usize> {
    pub(super) basis: Basis,
    /// Its vertex, or its direction if the floor is a member, rounded to nearest.
    pub(super) rounded: [f64; K],
    /// The same in the unknowns of the rows' floats, which differ if those have an origin of their own.
    pub(super) centre: [f64; K],
    /// Whether every member is known to have a positive multiplier.
    pub(super) is_strict: bool,
}

/// Why a solve ended without a vertex.
#[derive(Debug)]
pub(crate) enum Stop {
    /// Some number is not finite; not necessarily the first.
    NonFinite,
    /// This half-space conflicts with members of this basis. Rows may be left unread.
    Infeasible(Basis, Name),
}
