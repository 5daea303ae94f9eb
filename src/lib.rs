//! An exact, fast geometry kernel: predicates and constructions in the plane and in space, with linear
//! programs, minimax fits and min-max problems in up to 32 unknowns.
//!
//! For every finite input the answer is the one that exact arithmetic gives. There is no tolerance
//! anywhere, NaN and infinities are errors, and nothing panics.
//!
//! # Solving
//!
//! Start from [`Fit`] for the model with the least largest error, from [`LinearProgram`] for a cost and
//! constraints, and from [`Problem`] for the lowest point of the largest of some linear functions.
//!
//! ```
//! use exact_minmax::{Fit, LinearProgram, Problem, Relation::AtMost};
//!
//! // The line that comes nearest to three points.
//! let fit = Fit::new(&[0, 1, 2], &[0, 2, 2]);
//! assert_eq!(fit.best()?.unwrap().coefficients(), [1.0, 0.5]);
//!
//! // Maximise x + 2y, where x + y ≤ 4 and x, y ≥ 0.
//! let program = LinearProgram::maximize([1, 2]).constraint([1, 1], AtMost, 4).nonnegative();
//! assert_eq!(program.solve()?.optimum().unwrap().point(), [0.0, 4.0]);
//!
//! // The lowest point of max(x, 1 − 2x).
//! let outcome = Problem::lines(&[[1.0, 0.0], [-2.0, 1.0]]).solve()?;
//! assert_eq!(outcome.optimum().unwrap().exact_value().to_string(), "1/3");
//! # Ok::<(), exact_minmax::Error>(())
//! ```
//!
//! Where several points are optimal, the *tie rule* picks the one with the smallest |x₁|, then the smallest
//! |x₂|, and so on.
//!
//! | To | Use |
//! |---|---|
//! | evaluate a fit, and bound its error | [`Curve`] |
//! | find coefficients in `f32` or fixed point | [`Fit::stored`], [`Format`] |
//! | restrict the unknowns of a [`Problem`] | [`Domain`] |
//! | choose the number of unknowns at run time | [`Problem::flat_rows`], [`LinearProgram::minimize_slice`] |
//! | check or store an answer | [`Problem::verify`], [`Certificate`] |
//!
//! # Geometry
//!
//! | To | Use |
//! |---|---|
//! | find the sign of a turn | [`orient2d`], [`orient3d`], [`incircle`], [`insphere`] |
//! | compare distances or powers | [`compare_distances`], [`weighted_incircle`] |
//! | find the sign of a formula of your own | [`exact_sign!`], [`Real`] |
//! | construct a point | [`intersect_segments`], [`intersect_lines`], [`circumcenter`], [`ExactPoint`] |
//! | build a hull or an envelope | [`convex_hull`], [`lower_convex_hull`], [`upper_envelope`] |
//! | enclose points in a ball, a strip or a rectangle | [`smallest_ball`], [`narrowest_strip`], [`smallest_rectangle`] |
//! | triangulate points and edges | [`triangulate`], [`Triangulation`] |
//! | unite, intersect or subtract polygons | [`Region`] |
//! | test a point against a polygon | [`locate`] |
//! | intersect half-planes | [`Domain::corners`] |
//! | build a hull in space | [`convex_hull_3d`], [`Polytope`] |
//! | intersect triangles, segments and rays | [`intersect_ray_triangle`], [`triangles_intersect`], [`ExactPoint3`] |
//! | cut a segment by a plane | [`intersect_segment_plane`] |
//! | test a point against a mesh | [`locate_in_mesh`] |
//! | intersect half-spaces | [`Domain::polyhedron`] |
//! | find the distance of two hulls | [`closest_points`] |
//! | find the nearest point of a domain | [`Domain::nearest_to`], [`Domain::minimize_quadratic`] |
//! | measure flatness | [`narrowest_slab`] |
//! | pass points of your own types | [`IntoPoint`], [`AnyPoint`] |
//!
//! # Features
//!
//! - `std` (default): picks vector instructions at run time. Without it the crate is `no_std` with
//!   `alloc`, and uses the instructions that it was compiled for.
//! - `parallel` (default): large inputs and batches use rayon's current pool.
//! - `cli`: the command-line tool.

#![cfg_attr(not(test), no_std)]
#![deny(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

extern crate alloc;
#[cfg(test)]
extern crate self as exact_minmax;
#[cfg(feature = "std")]
extern crate std;

mod arithmetic;
mod certificate;
mod error;
mod geometry;
mod kernel;
mod nearest;
mod number;
mod problem;
mod prune;
mod rows;
mod scan;
mod solver;
#[cfg(test)]
mod tests;
mod vector;
mod verify;
mod work;

pub use certificate::{Certificate, Constraint, DynCertificate, Refusal, Term};
pub use error::{Error, HIGHEST_POWER, MOST_UNKNOWNS};
pub use geometry::{
    AnyPoint, EnclosingBall, Envelope, ExactPoint, ExactPoint3, Face, FillRule, Intersection, Intersection3,
    Locatable, Location, Polyhedron, Polytope, Rectangle, Region, Shape, Slab, Strip, Triangulation,
    circumcenter, compare_distances, compare_distances_with_tier, convex_hull, convex_hull_3d, dual_point,
    dual_row, incircle, incircle_with_tier, insphere, insphere_with_tier, intersect_lines,
    intersect_ray_triangle, intersect_segment_plane, intersect_segment_triangle, intersect_segments, locate,
    locate_in_mesh, lower_convex_hull, lower_hull, narrowest_slab, narrowest_strip, orient2d,
    orient2d_with_tier, orient3d, orient3d_with_tier, smallest_ball, smallest_rectangle, triangles_intersect,
    triangulate, upper_envelope, weighted_incircle, weighted_incircle_with_tier,
};
pub use kernel::{IntoPoint, PointKind, Real, Sign, Tier, compare_fractions};
pub use nearest::{Gap, closest_points};
#[doc(no_inline)]
pub use num_bigint::BigInt;
#[doc(no_inline)]
pub use num_rational::{BigRational, Rational64};
pub use number::{Scalar, round_up};
pub use problem::{
    Conflict, Corners, Curve, Domain, DynOptimum, DynOutcome, DynProblem, DynProgram, Dynamic, Fit, Format,
    Limit, LinearProgram, NoCoefficients, Optimum, Outcome, Problem, ProgramConflict, ProgramOptimum,
    ProgramOutcome, QuadraticOptimum, Ray, Relation, RowOf, Size, Static, Step, Steps,
};
pub use prune::Pruning;
pub use solver::Statistics;

/// What the macros expand to, and what the tests count. It is not part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::kernel::open::{AsArgument, Author, decide};
    pub use crate::work::{Counts, Work};
}

/// Runs the README's examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Runs the examples of the page on geometry as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/geometry.md")]
struct GeometryPage;

/// Runs the examples of the page on triangulations and regions as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/polygons.md")]
struct PolygonsPage;

/// Runs the examples of the page on nearest points as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/nearest.md")]
struct NearestPage;

/// Runs the examples of the page on space as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/space.md")]
struct SpacePage;

/// Runs the examples of the page on the solver as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;

/// Runs the examples of the page on fits as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/fits.md")]
struct FitsPage;
