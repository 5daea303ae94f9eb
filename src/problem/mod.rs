//! Stating a problem, solving it, and checking the answer.
//!
//! The public types take the number of unknowns as a constant. They are thin shells around a `Statement`,
//! which takes it at run time, so that the work is compiled once.

mod analysis;
mod check;
mod corners;
mod domain;
mod fit;
mod outcome;
mod program;
mod program_outcome;
mod row;
mod solve;
mod statement;
mod steps;

pub use corners::Corners;
pub use domain::Domain;
pub use outcome::{Conflict, Optimum, Outcome, Ray};
pub use program::{LinearProgram, Relation};
pub use program_outcome::{Limit, ProgramConflict, ProgramOptimum, ProgramOutcome};
pub use row::RowOf;
pub use solve::Problem;
pub use steps::{Step, Steps};
