//! The convex hull of *sites*: points in space, or half-spaces, which are points by duality.
//!
//! It is Quickhull on exact signs. The hull so far is a closed `surface` of triangles, and each site that is
//! outside waits in the list of one triangle that it is above. A triangle's farthest site becomes a vertex:
//! the triangles that it is above give way to a cone from it, and their sites are dealt out to the cone by a
//! vector `scan`, or dropped. A site in a triangle's plane is not above it, so no step needs a tolerance. At
//! the end, `faces` joins the triangles of each plane.
//!
//! Taking the farthest site is quick on nearly all input, but can be quadratic. So it has a budget, past
//! which the hull starts again with the sites in random order. That takes n log n steps on average (Clarkson
//! and Shor, "Applications of random sampling in computational geometry, II", 1989). Their count is for sites
//! in general position, and the tests cap it for tied ones too. The seed is fixed, so input built against it
//! could be slower, but never wrong.

mod faces;
mod growth;
mod lists;
mod plane;
mod scan;
mod simplex;
mod sites;
mod surface;
#[cfg(test)]
mod tests;

pub(super) use faces::Faces;
pub(super) use plane::Plane;
pub(super) use simplex::Simplex;
pub(super) use sites::Sites;

use self::growth::{Growth, Order};
use crate::error::Error;
use crate::vector::best_level;

/// Triangles are numbered in 32 bits. There are two for each vertex, and half as many again while a cone is
/// built.
const MOST_SITES: usize = 1 << 30;

/// The steps that the farthest sites may take, for each n log₂ n. Points on a sphere take fewer than two.
const BUDGET: usize = 8;

pub(super) fn check_len(len: usize) -> Result<(), Error> {
    if len <= MOST_SITES { Ok(()) } else { Err(Error::TooManyPoints { len }) }
}

/// The hull of the four sites of a simplex and of the first `len` sites.
pub(super) fn hull<const D: usize>(sites: &Sites<'_, D>, simplex: [usize; 4], len: usize) -> Faces {
    let budget = (BUDGET * (len.max(16).ilog2() as usize)).saturating_mul(len);
    let grow = |order| Growth::run(sites, simplex, len, order, best_level());
    let grown = grow(Order::Farthest { budget }).or_else(|| grow(Order::Random));
    let (surface, _) = grown.unwrap_or_else(|| unreachable!("the random order has no budget"));
    Faces::of(sites, surface)
}
