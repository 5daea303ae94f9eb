//! Replays the fuzzers' seeds.

use crate::support::chains::Chain;
use crate::support::figures::check_construction;
use crate::support::fits::Fitting;
use crate::support::fractions::Fractions;
use crate::support::generate::Bytes;
use crate::support::nearest::check_nearest;
use crate::support::points::check_predicate;
use crate::support::problems::rationed::Rationed;
use crate::support::problems::{Prune, Solve};
use crate::support::regions::Overlay;
use crate::support::solids::check_space;
use crate::support::triangulations::Edges;
use crate::support::{Case, Decisions, check_bytes};

fn seeds(target: &str) -> impl Iterator<Item = Vec<u8>> {
    let seeds = std::fs::read_dir(format!("{}/tests/seeds/{target}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    seeds.map(|seed| std::fs::read(seed.unwrap().path()).unwrap())
}

fn total(target: &str, check: fn(&[u8]) -> Decisions) -> Decisions {
    seeds(target).map(|seed| check(&seed)).fold(Decisions::default(), |total, decisions| {
        std::array::from_fn(|tier| total[tier] + decisions[tier])
    })
}

fn replay<C: Case>(target: &str) -> Decisions {
    total(target, check_bytes::<C>)
}

#[test]
fn the_seeds_of_the_predicates_and_constructions_pass() {
    assert!(!total("orient", check_predicate).contains(&0), "a tier is not reached");
    assert_ne!(seeds("construct").map(|seed| check_construction(&seed)).count(), 0);
    assert_ne!(seeds("space").map(|seed| check_space(&seed)).count(), 0);
    assert_ne!(replay::<Chain>("chain")[0], 0);
    assert_ne!(seeds("triangulate").map(|seed| _ = check_bytes::<Edges>(&seed)).count(), 0);
    assert_ne!(seeds("nearest").map(|seed| check_nearest(&seed)).count(), 0);
    assert_ne!(seeds("overlay").map(|seed| _ = check_bytes::<Overlay>(&seed)).count(), 0);
}

#[test]
fn the_seeds_pass_and_reach_every_tier() {
    assert!(!replay::<Solve<2>>("solve2d")[..4].contains(&0));
    assert_ne!(replay::<Solve<3>>("solve3d")[2], 0);
    assert_ne!(replay::<Solve<0>>("solve")[2], 0);
    assert_ne!(replay::<Fitting>("fit").iter().sum::<u64>(), 0);
    assert_ne!(replay::<Prune>("prune")[0], 0);
    assert_ne!(replay::<Fractions>("fraction")[1], 0);
}

#[test]
fn an_input_stands_for_one_case_whatever_ran_before() {
    fn check<C: Case>(target: &str) {
        let cases = || {
            seeds(target).map(|seed| format!("{:?}", C::decode(&mut Bytes::new(&seed)))).collect::<Vec<_>>()
        };
        let before = cases();
        assert_eq!(replay::<C>(target), replay::<C>(target));
        assert_eq!(cases(), before);
    }
    check::<Rationed<2>>("solve2d");
    check::<Rationed<3>>("solve3d");
    check::<Rationed<0>>("solve");
}
