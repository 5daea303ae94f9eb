//! Stating a problem, solving it, and checking the answer.
//!
//! The public types have the number of unknowns as a constant, or a `Size` that says that they do not. They
//! are thin shells around a `Statement`, which takes it at run time, so that the work is compiled once.

mod analysis;
mod check;
mod corners;
mod domain;
mod dynamic;
mod fit;
mod outcome;
mod polyhedron;
mod program;
mod program_outcome;
mod quadratic;
mod row;
mod size;
mod sized_fits;
mod solve;
mod statement;
mod steps;

pub use corners::Corners;
pub use domain::Domain;
pub use dynamic::{DynOptimum, DynOutcome, DynProblem};
pub use fit::{Curve, Fit, Format, NoCoefficients};
pub use outcome::{Conflict, Optimum, Outcome, Ray};
pub use program::{DynProgram, LinearProgram, Relation};
pub use program_outcome::{Limit, ProgramConflict, ProgramOptimum, ProgramOutcome};
pub use quadratic::QuadraticOptimum;
pub use row::RowOf;
pub use size::{Dynamic, Size, Static};
pub use solve::Problem;
pub use steps::{Step, Steps};
