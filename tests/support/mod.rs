//! Generators, shrinkers, oracles and checks, shared by the property tests and the fuzz targets.
#![allow(dead_code, reason = "each user takes a part")]

pub mod chains;
pub mod check;
pub mod enclosing;
pub mod figures;
pub mod fits;
pub mod formulas;
pub mod fractions;
pub mod generate;
pub mod lift;
pub mod nearest;
pub mod oracle;
pub mod plane;
pub mod points;
pub mod polygons;
pub mod polyhedra;
pub mod problems;
#[cfg(test)]
pub mod property;
pub mod regions;
pub mod signs;
pub mod solids;
pub mod space;
pub mod triangulations;

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use exact_minmax::{Statistics, Tier};
use generate::Bytes;

/// How many decisions each tier made, at the index `tier as usize`.
pub type Decisions = [u64; Tier::ALL.len()];

pub fn decisions(statistics: &Statistics) -> Decisions {
    let mut counts = Decisions::default();
    Tier::ALL.iter().for_each(|&tier| counts[tier as usize] = statistics.decisions(tier));
    counts
}

/// An input that is decoded from bytes, checks itself against an oracle, and prints as Rust.
pub trait Case: Clone + Debug + Send + 'static {
    fn decode(bytes: &mut Bytes<'_>) -> Self;

    /// Panics if the library is wrong. Returns the decisions of each tier.
    fn check(&self) -> Decisions;

    /// Simpler cases, to try in place of a failing one.
    fn simpler(&self) -> Vec<Self>;

    fn to_rust(&self) -> String {
        as_rust(self)
    }
}

fn as_rust<C: Debug>(case: &C) -> String {
    let paths = [
        ("[", "vec!["),
        ("form: ", "form: Form::"),
        ("errors: ", "errors: Errors::"),
        ("lift: ", "lift: Lift::"),
        ("NaN", "f64::NAN"),
        ("inf", "f64::INFINITY"),
    ];
    let name = std::any::type_name::<C>();
    let solve = format!("Solve::{}", &name[name.find('<').unwrap_or(0)..]);
    let text = paths.iter().fold(format!("{case:?}.check();"), |text, (from, to)| text.replace(from, to));
    if name.contains('<') { text.replace("Solve", &solve) } else { text }
}

/// Checks the case that these bytes encode. A failure is shrunk, and printed for pasting into a test.
pub fn check_bytes<C: Case>(bytes: &[u8]) -> Decisions {
    let mut case = C::decode(&mut Bytes::new(bytes));
    let run = |case: &C| catch_unwind(AssertUnwindSafe(|| case.check()));
    run(&case).unwrap_or_else(|_| {
        while let Some(simpler) = case.simpler().into_iter().find(|simpler| run(simpler).is_err()) {
            case = simpler;
        }
        panic!("the library is wrong on this case:\n\n{}\n", case.to_rust())
    })
}
