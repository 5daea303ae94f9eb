//! Tests of the public interface, in one binary so that they build quickly.

#[path = "../support/mod.rs"]
mod support;

#[path = "../inputs/everyday.rs"]
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod everyday_inputs;
#[path = "../inputs/families.rs"]
#[allow(dead_code, reason = "the benchmarks use the rest")]
mod families;

#[path = "../inputs/bodies.rs"]
mod bodies;
#[path = "../inputs/clouds.rs"]
mod clouds;
#[path = "../inputs/constructions.rs"]
mod constructions;
#[path = "../inputs/formulas.rs"]
mod formula_inputs;
#[cfg(feature = "std")]
#[path = "../inputs/hard.rs"]
mod hard_inputs;
#[path = "../inputs/maps.rs"]
mod maps;
#[path = "../inputs/solids.rs"]
mod solid_inputs;

#[cfg(feature = "std")]
mod afterwards;
mod certificates;
#[cfg(feature = "std")]
mod cliffs;
mod corpus;
mod ecosystem;
mod enclosing;
mod everyday;
mod exact_points;
mod exhaustive;
mod fits;
mod formulas;
mod geometry;
mod interface;
mod large;
mod limits;
mod nearest;
mod nearest_reported;
mod paper;
mod planar;
mod planar_reported;
mod predicates;
mod programs;
mod properties;
mod reported;
mod space;
mod space_reported;
mod stored;
mod unknowns;

use exact_minmax::{Domain, Outcome, Problem};

/// Runs on a pool of its own.
fn on_threads<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(256 << 10).build().unwrap();
    pool.install(work);
}

/// The verified outcome, as "VALUE at POINT", "unbounded" or "infeasible".
fn answer<const N: usize>(problem: &Problem<'_, N>) -> String {
    let outcome = problem.solve().unwrap();
    problem.verify(&outcome).unwrap();
    match outcome {
        Outcome::Optimal(best) => {
            format!(
                "{} at {}",
                best.exact_value(),
                best.exact_point().map(|value| value.to_string()).join(", ")
            )
        }
        Outcome::Unbounded(_) => "unbounded".into(),
        Outcome::Infeasible(_) => "infeasible".into(),
    }
}

fn solved(rows: &[[f64; 3]], domain: Domain<2>) -> String {
    answer(&Problem::planes(rows).over(domain))
}

/// Rows with a bell-shaped distribution.
fn random_rows<const K: usize>(len: usize, seed: u64) -> Vec<[f64; K]> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..len).map(|_| [(); K].map(|()| random.f64() + random.f64() - random.f64() - random.f64())).collect()
}

/// The rows ((−2)ᵏ, −2⁻ᵏ), on which the plain walk takes a scan each.
fn staircase(len: i32) -> Vec<[f64; 2]> {
    (-len / 2..len / 2).map(|k| [(-2.0_f64).powi(k), -2.0_f64.powi(-k)]).collect()
}
