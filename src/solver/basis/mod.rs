//! A basis, which is the constraints that fix a vertex, and its linear algebra.
//!
//! Floats prove an ordinary basis optimal: by Cramer's rule in one or two unknowns (`cramer`), and by an
//! approximate inverse and iterative refinement in more (`wide`, `refine`). Any other basis goes to a
//! `Vertex`, in balls of rising precision and at last exactly.

mod clearing;
mod cramer;
mod float_tableau;
mod inverse;
mod members;
mod precision;
mod refine;
mod saved;
mod sparsity;
mod symmetry;
mod tableau;
#[cfg(test)]
mod tests;
mod turn;
mod vertex;
mod wide;

pub(super) use cramer::narrow_vertex;
pub(super) use float_tableau::{FloatTableau, Plane};
pub(super) use inverse::invert;
pub(super) use members::Basis;
pub(super) use precision::{Precision, Task, climb, climb_in_balls, is_short};
pub(crate) use saved::SavedBasis;
pub(super) use symmetry::{Likeness, likeness};
pub(super) use vertex::{Vertex, Violation};
pub(super) use wide::wide_vertex;
