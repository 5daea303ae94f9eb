//! A basis, which is the constraints that fix a vertex, and its linear algebra.
//!
//! `frame` is Cramer's rule for one or two unknowns, and `inverse` its counterpart for more. `certify`
//! proves an ordinary basis optimal in floats, and `vertex` does everything exactly.

mod certify;
mod exact_frame;
mod frame;
mod inverse;
mod members;
mod saved;
#[cfg(test)]
mod tests;
mod turn;
mod vertex;

pub(super) use certify::certified_vertex;
pub(super) use frame::{Frame, Plane};
pub(super) use members::Basis;
pub(crate) use saved::SavedBasis;
pub(super) use vertex::Vertex;
