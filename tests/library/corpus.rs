//! Replays the fuzzers' seeds.

use crate::support::points::{Fractions, Points};
use crate::support::problems::{Prune, Solve};
use crate::support::{Case, Decisions, check_bytes};

fn replay<C: Case>(target: &str) -> Decisions {
    let seeds = std::fs::read_dir(format!("{}/tests/seeds/{target}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    seeds.fold(Decisions::default(), |total, seed| {
        let decisions = check_bytes::<C>(&std::fs::read(seed.unwrap().path()).unwrap());
        std::array::from_fn(|tier| total[tier] + decisions[tier])
    })
}

#[test]
fn the_seeds_pass_and_reach_every_tier() {
    assert!(!replay::<Points>("orient")[..4].contains(&0));
    assert!(!replay::<Solve<2>>("solve2d")[..4].contains(&0));
    assert_ne!(replay::<Solve<3>>("solve3d")[2], 0);
    assert_ne!(replay::<Prune>("prune")[0], 0);
    assert_ne!(replay::<Fractions>("fraction")[1], 0);
}
