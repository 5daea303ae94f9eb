//! The solvers: duality, the walk, sampling and pruning.
//!
//! A problem is the linear program "minimise t" over points (x, t) or (x, y, t); `K` is their length.
//! The tie rule makes the objective t + ε·|x| + ε²·|y| for an infinitely small ε, and a floor t ≥ −M
//! for an infinitely large M keeps it bounded. So every feasible set of constraints has exactly one
//! optimum, a `Vertex`, fixed by a `Basis` of `K` members. `docs/algorithm.md` has the argument.

mod basis;
mod guess;
mod input;
mod path;
mod probe;
mod sample;
mod statistics;
mod violators;
mod walk;
mod working_set;

pub(crate) use basis::{Name, SavedBasis};
pub(crate) use input::{Input, Stop};
pub(crate) use path::solve;
pub(crate) use probe::{Probe, all_rows, tight_slopes};
pub use statistics::Statistics;
pub(crate) use walk::Walker;
