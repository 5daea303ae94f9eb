//! Signs and comparisons, certified by a ladder of tiers.
//!
//! `formula` writes each determinant once. `filter`, `fraction`, `expansion` and `exact` are the tiers:
//! all but the last may give up. `ladder` climbs them, and `predicates` is their public face.

mod exact;
mod expansion;
mod filter;
pub(crate) mod formula;
mod fraction;
pub(crate) mod ladder;
mod predicates;
mod sign;
#[cfg(test)]
mod tests;

pub use fraction::compare_fractions;
pub use predicates::{
    incircle, incircle_with_tier, insphere, insphere_with_tier, orient2d, orient2d_with_tier, orient3d,
    orient3d_with_tier,
};
pub use sign::{Sign, Tier};
