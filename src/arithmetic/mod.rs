//! The kinds of arithmetic, a file each. A formula is written once, on [`Ring`], and runs on any of them.

mod arena;
mod ball;
mod big;
mod certified;
mod compensated;
mod doubled;
mod dyadic;
mod exact;
mod filtered;
pub(crate) mod fixed;
mod gcd;
mod graded;
pub(crate) mod grid;
mod homogeneous;
mod parts;
mod quotient;
mod ratio;
mod residue;
mod ring;
mod root;
mod short_ball;
#[cfg(test)]
mod tests;

pub(crate) use arena::{Arena, Handle};
pub(crate) use ball::Ball;
pub(crate) use certified::{Certified, Signed, certify, sum_in_pairs, sum_of_products};
pub(crate) use compensated::{Lanes, SMALLEST_FACTOR};
pub(crate) use doubled::Doubled;
pub(crate) use exact::Exact;
pub(crate) use filtered::{Filtered, Moderate, UNIT_ROUNDOFF, is_moderate, sign_beyond};
pub(crate) use graded::Graded;
pub(crate) use homogeneous::{
    Homogeneous, clear_denominators, longest, next_numerator, over_common_denominator,
};
pub(crate) use parts::Parts;
pub(crate) use quotient::{corrected_quotient, round_within};
pub(crate) use ratio::{Ratio, Weights};
pub(crate) use residue::Residue;
pub(crate) use ring::{Ring, array_of, cofactor, coordinates, cross, dot, minor, normal, offset};
pub(crate) use root::Root;
