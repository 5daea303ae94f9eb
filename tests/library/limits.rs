//! The worst operands, on a small stack; and the heap that a solve takes.

use exact_minmax::{BigInt, BigRational, Domain, Problem, Tier, compare_fractions, upper_envelope};

use crate::support::Case;
use crate::support::generate::scaled;
use crate::support::points::Points;
use crate::{on_a_small_stack, random_rows};

fn every_exponent<const K: usize>(len: usize) -> Vec<[f64; K]> {
    let mut random = fastrand::Rng::with_seed(len as u64);
    let mut rows: Vec<_> = random_rows::<K>(len, 4)
        .iter()
        .map(|row| row.map(|value| scaled(value, random.i32(-1074..=1023))))
        .collect();
    rows[0][0] = 5e-324;
    rows[1][0] = f64::MIN;
    rows
}

#[test]
fn every_exponent_in_one_problem() {
    on_a_small_stack(|| {
        for len in [10, 9000] {
            let rows = every_exponent::<3>(len);
            let problem = Problem::planes(&rows).absolute().over(Domain::unit_square());
            let outcome = problem.solve().unwrap();
            problem.verify(&outcome).unwrap();
            assert_eq!(outcome.certificate(), problem.solve().unwrap().certificate());
            assert!(!problem.prune().unwrap().kept().is_empty());
        }
        assert!(upper_envelope(&every_exponent(100)).unwrap().breakpoints().count() > 0);
        assert_eq!(Points::floats(&every_exponent::<3>(5)).check().iter().sum::<u64>(), 1);
    });
}

/// Counts stand in for time here, since a test must not depend on the clock.
#[test]
fn the_work_on_every_exponent_grows_linearly() {
    let decisions = |len: usize| {
        let statistics = Problem::planes(&every_exponent(len)).solve_with_statistics().unwrap().1;
        Tier::ALL.iter().map(|&tier| statistics.decisions(tier)).sum::<u64>()
    };
    for len in [10_000, 100_000] {
        assert!((len as u64..8 * len as u64).contains(&decisions(len)));
    }
}

#[test]
fn consecutive_fibonacci_numbers() {
    on_a_small_stack(|| {
        // By Cassini's identity the order of neighbouring ratios alternates.
        let mut before = 1_i128;
        let mut last = 1_i128;
        let mut expected = std::cmp::Ordering::Less;
        while let Some(next) = before.checked_add(last) {
            assert_eq!(compare_fractions((last, before), (next, last)), Ok(expected));
            before = last;
            last = next;
            expected = expected.reverse();
        }
        let mut before = BigInt::from(1);
        let mut last = BigInt::from(1);
        (0..5000).for_each(|_| (before, last) = (last.clone(), &before + &last));
        let ratios =
            [BigRational::new_raw(last.clone(), before.clone()), BigRational::new_raw(before + &last, last)];
        let rows = ratios.map(|ratio| [BigRational::from_integer(0.into()), ratio]);
        let outcome = Problem::lines(&rows).solve().unwrap();
        assert_eq!(outcome, Problem::lines(&rows[1..]).solve().unwrap());
        assert_ne!(outcome, Problem::lines(&rows[..1]).solve().unwrap());
        assert_eq!(upper_envelope(&rows).unwrap().lines(), [1]);
    });
}

#[test]
fn ordinary_small_problems_take_no_heap_and_one_scan() {
    for (seed, len) in (0..60).zip([10, 100, 1000].into_iter().cycle()) {
        let lines = random_rows::<2>(len, seed);
        let planes = random_rows::<3>(len, seed);
        let heap = allocation_counter::measure(|| {
            let planes = Problem::planes(&planes);
            assert!(Problem::lines(&lines).solve().is_ok() && planes.solve().is_ok());
            let others =
                [planes.clone().absolute(), planes.over(Domain::unit_square()), Problem::line_fit(&lines)];
            assert!(others.iter().all(|problem| problem.solve_with_statistics().unwrap().1.scans() == 1));
        });
        assert_eq!(heap.count_total, 0, "seed {seed}");
    }
}

#[test]
fn small_fits_far_from_the_origin_take_no_heap() {
    for seed in 0..50 {
        let point = |[x, y]: [f64; 2]| [1.7e9 + (x * 1e3).round(), x + y];
        let points: Vec<[f64; 2]> = random_rows(10, seed).into_iter().map(point).collect();
        let problem = Problem::line_fit(&points);
        problem.verify(&problem.solve().unwrap()).unwrap();
        assert_eq!(
            allocation_counter::measure(|| assert!(problem.solve().is_ok())).count_total,
            0,
            "seed {seed}"
        );
    }
}
