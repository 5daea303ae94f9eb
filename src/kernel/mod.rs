//! Signs and comparisons, certified by a ladder of tiers.
//!
//! `formula` writes each polynomial once. `filter`, `fraction`, `fixed_width`, `expansion` and `exact` are
//! the tiers: all but the last may give up. `ladder` climbs them, and `predicates` is their public face.
//! `open` has the ladder for a caller's own formula.

mod exact;
mod expansion;
pub(crate) mod filter;
mod fixed_width;
pub(crate) mod formula;
mod fraction;
pub(crate) mod ladder;
pub(crate) mod open;
mod point;
mod predicates;
mod sign;
#[cfg(test)]
mod tests;

pub use fraction::compare_fractions;
pub use open::Real;
pub(crate) use point::Sealed as SealedKind;
pub use point::{IntoPoint, PointKind};
pub use predicates::{
    compare_distances, compare_distances_with_tier, incircle, incircle_with_tier, insphere,
    insphere_with_tier, orient2d, orient2d_with_tier, orient3d, orient3d_with_tier, weighted_incircle,
    weighted_incircle_with_tier,
};
pub use sign::{Sign, Tier};
