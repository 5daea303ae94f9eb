//! How a solve can end.

use super::basis::Basis;
use super::name::Name;
use crate::scan::WIDE;

/// An optimal basis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Solution {
    pub(super) basis: Basis,
    /// Its vertex, or its direction if the floor is a member, rounded to nearest.
    pub(super) rounded: [f64; WIDE],
    /// The same in the unknowns of the rows' floats, which differ if those have an origin of their own.
    pub(super) centre: [f64; WIDE],
    /// Whether every member is known to have a positive multiplier.
    pub(super) is_strict: bool,
}

impl Solution {
    /// Room for a solution. It is large, so the solver writes it in place.
    #[inline(always)]
    pub(super) fn new(unknowns: usize) -> Self {
        Self { basis: Basis::start(unknowns), rounded: [0.0; WIDE], centre: [0.0; WIDE], is_strict: false }
    }
}

/// Why a solve ended without a vertex.
#[derive(Debug)]
pub(crate) enum Stop {
    /// Some number is not finite; not necessarily the first.
    NonFinite,
    /// This half-space conflicts with members of the solution's basis. Rows may be left unread.
    Infeasible(Name),
}
