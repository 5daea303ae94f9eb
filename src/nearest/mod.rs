//! Nearest points: the least of a round cost over some half-spaces, and the distance of two hulls.
//!
//! Both are solved by the one `walk`, which is written for any `field`. It first guesses in floats. Then it starts
//! again from that guess in ever longer numbers, until it has proven its answer and rounded it. An ordinary guess is
//! proven at twice the precision, with no step taken. `program` and `hulls` say what the rows are, and scan them.

mod active_set;
mod factors;
mod field;
mod gap;
mod hulls;
mod program;
mod side;
mod walk;

pub use gap::{Gap, closest_points};
pub(crate) use program::{Cost, Least, Program};
