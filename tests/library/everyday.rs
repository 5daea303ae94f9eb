//! Tied, rounded and gridded input stays on the fast path. Counts stand in for a clock.

use exact_minmax::{Problem, Tier};

use crate::everyday_inputs::{Data, FAMILIES};

#[test]
fn no_family_needs_big_rationals_for_its_rows_or_the_heap_while_it_is_small() {
    for (name, family, _) in FAMILIES {
        let mut random = fastrand::Rng::with_seed(1);
        for (len, many) in [(10, 30), (100, 10), (1000, 2), (20_000, 1)] {
            for _ in 0..many {
                let data = family(&mut random, len);
                let problem = data.problem();
                let mut solved = None;
                let heap = allocation_counter::measure(|| solved = problem.solve_with_statistics().ok());
                let (outcome, statistics) = solved.unwrap();
                let context = format!("{name}, {len} rows: {statistics:?}");
                // Only a basis among a thousand powers of two can outgrow the fixed width.
                let cap = if name.contains("2⁻¹⁰⁰⁰") && len > 100 { 100 } else { 0 };
                assert!(statistics.decisions(Tier::BigRational) <= cap, "{context}");
                assert!(statistics.decisions(Tier::FixedWidth) <= 60 + len as u64 / 50, "{context}");
                assert!(statistics.scans() <= 4, "{context}");
                assert!(
                    len > 100 || matches!(data, Data::RationalFit(_)) || heap.count_total == 0,
                    "{context}"
                );
                if len <= 1000 {
                    problem.verify(&outcome).unwrap();
                }
            }
        }
    }
}

#[test]
fn a_line_computed_in_floats_takes_a_second_guess_and_mostly_one_scan() {
    for len in [50, 30_000] {
        let points: Vec<[f64; 2]> =
            (0..len).map(|index| f64::from(index) * 0.1).map(|x| [x, x * 0.3 + 0.7]).collect();
        let problem = Problem::line_fit(&points);
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        problem.verify(&outcome).unwrap();
        assert!(statistics.second_guesses() >= 1 && statistics.scans() <= 2, "{statistics:?}");
        assert!(statistics.decisions(Tier::Expansion) >= len as u64 / 2, "{statistics:?}");
    }
}

/// The vertex of these rows has a height of 2 to the `places` plus 1, halved. The column of zeros makes it
/// need exact arithmetic.
#[test]
fn a_basis_leaves_the_fixed_width_where_its_digits_do() {
    let tiers = |places: i32| {
        let rows = [[1.0, 0.0, 2.0_f64.powi(places)], [-1.0, 0.0, 1.0]];
        let problem = Problem::planes(&rows);
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        problem.verify(&outcome).unwrap();
        [Tier::FixedWidth, Tier::BigRational].map(|tier| statistics.decisions(tier) > 0)
    };
    assert_eq!([tiers(250), tiers(255)], [[true, false], [false, true]]);
}

#[test]
fn integers_keep_their_last_bits_at_both_ends_of_their_range() {
    let top = u64::MAX;
    let points: Vec<[u64; 2]> =
        (0..70).map(|step| [top - 3 * step, top - step - u64::from(step == 40)]).collect();
    assert_eq!(
        Problem::line_fit(&points).solve().unwrap().optimum().unwrap().exact_value().to_string(),
        "1/2"
    );
    let rows: Vec<[i64; 2]> =
        (0..70).map(|step| [i64::MIN + step, i64::MAX - step]).chain([[i64::MAX, i64::MIN]]).collect();
    assert_eq!(crate::answer(&Problem::lines(&rows)), "-1 at 1");
}
