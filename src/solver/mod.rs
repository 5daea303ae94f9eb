//! The solver: a guess in floats, its certification, the certified walk, and sampling.
//!
//! A problem is the linear program "minimise t" over points (x₁, x₂, …, t), where t is the *height*. The tie
//! rule makes the objective t + ε·|x₁| + ε²·|x₂| + … for an infinitely small ε, and a *floor* t ≥ −M for an
//! infinitely large M keeps it bounded. So every feasible set of constraints has exactly one optimum, a
//! vertex, fixed by a *basis* with one member for each coordinate. `docs/algorithm.md` has the argument.
//!
//! While the floor is a member, only the vertex's direction is tracked. Constants then count for nothing, so
//! such an optimum does not show that any point is feasible.
//!
//! *The paper* is Carmi Grushko's "A Hough Transform Approach to Solving Linear Min-Max Problems". A row's
//! *dual point* is the row with its constant negated.

mod basis;
mod constraint_id;
mod entry;
mod guess;
mod neighbourhood_scan;
mod path;
mod point;
mod probe;
mod questions;
mod repeats;
mod sample;
mod solution;
mod start;
mod statistics;
mod sweeps;
#[cfg(test)]
mod tests;
mod walk;
mod working_set;

pub(crate) use basis::SavedBasis;
pub(crate) use entry::{Answer, Found, Verdict, solve};
pub(crate) use point::Point;
pub(crate) use questions::{highest_at, tight_slopes};
pub(crate) use solution::Stop;
pub(crate) use start::equalities;
pub use statistics::Statistics;
pub(crate) use sweeps::Walker;
