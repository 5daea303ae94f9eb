//! Signs and comparisons, certified by a ladder of tiers.
//!
//! `formula` writes each polynomial once. `filter`, `fraction`, `fixed_width`, `expansion` and `exact` are
//! the tiers: all but the last may give up. `ladder` climbs them.
//! `open` has the ladder for any other formula, and for exact points.

mod exact;
mod expansion;
pub(crate) mod filter;
mod fixed_width;
pub(crate) mod formula;
mod fraction;
pub(crate) mod ladder;
pub(crate) mod open;
mod point;
mod sign;
#[cfg(test)]
mod tests;

pub use fraction::compare_fractions;
pub use open::Real;
pub(crate) use point::Sealed as SealedKind;
pub use point::{IntoPoint, PointKind};
pub use sign::{Sign, Tier};
