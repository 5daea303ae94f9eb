//! Input that is hard on floats stays off big rationals and the certified walk. Counts stand in for a clock.

use exact_minmax::__private::{Counts, Work};
use exact_minmax::{BigInt, BigRational, DynProblem, Fit, Problem, Statistics, Tier};

use crate::hard_inputs::{POINT_FAMILIES, ROW_FAMILIES, WILD, gaussian};
use crate::support::check::assert_same;
use crate::support::lift::Lifted;
use crate::support::oracle::{self, Answer};

/// Exact answers are costly in a debug build, so only those of a small problem are verified.
fn solved(problem: &DynProblem<'_>, verifies: bool) -> (Statistics, Counts) {
    let (solved, counts) = Counts::of(|| problem.solve_with_statistics());
    let (outcome, statistics) = solved.unwrap();
    assert!(!verifies || problem.verify(&outcome).is_ok());
    (statistics, counts)
}

#[test]
fn polynomials_need_no_big_rationals_and_few_scans() {
    for (name, family) in POINT_FAMILIES {
        for (degree, len) in [(3, 100), (7, 101), (11, 100), (11, 1001), (20, 600), (4, 20_000)] {
            let points = family(len);
            let (statistics, counts) =
                solved(&points.fit(degree).problem().unwrap(), degree < 11 && len < 1000);
            let context = format!("{name}, degree {degree}, {len} points: {statistics:?}, {counts:?}");
            assert_eq!(statistics.decisions(Tier::BigRational), 0, "{context}");
            assert!(statistics.decisions(Tier::FixedWidth) <= 3 * degree as u64, "{context}");
            assert!(statistics.scans() <= 3, "{context}");
            assert_eq!(counts[Work::ExactPivot] + counts[Work::ExactElimination], 0, "{context}");
            assert!(counts[Work::BallPivot] <= degree as u64, "{context}");
            assert!(counts[Work::BallElimination] <= 4 && counts[Work::Refinement] <= 48, "{context}");
        }
    }
}

#[test]
fn rows_need_a_bounded_count_of_slow_decisions() {
    for (name, family) in ROW_FAMILIES {
        let mut random = fastrand::Rng::with_seed(1);
        for (unknowns, len, many) in
            [(3, 30, 10), (4, 1000, 4), (8, 30, 6), (12, 30, 3), (12, 600, 2), (4, 20_000, 1)]
        {
            for _ in 0..many {
                let (statistics, counts) = solved(&family(&mut random, unknowns, len).problem(), len < 1000);
                let context = format!("{name}, {unknowns} unknowns, {len} rows: {statistics:?}, {counts:?}");
                let members = unknowns as u64 + 1;
                // A true tie needs the exact basis, but no exact walk. Wild exponents may need a walk in
                // balls.
                assert!(statistics.decisions(Tier::BigRational) <= 4 * members, "{context}");
                let cap = if *name == WILD { 40 * members * members } else { 20 * members };
                assert!(statistics.decisions(Tier::FixedWidth) <= cap, "{context}");
                assert!(counts[Work::ExactPivot] <= members, "{context}");
                assert!(counts[Work::ExactElimination] <= 6, "{context}");
                assert!(counts[Work::BallPivot] <= cap / members, "{context}");
            }
        }
    }
}

#[test]
fn up_to_32_unknowns_are_certified_in_floats() {
    let mut random = fastrand::Rng::with_seed(2);
    for unknowns in [13, 15, 16, 17, 23, 24, 25, 31, 32] {
        let (statistics, _) =
            solved(&gaussian(&mut random, unknowns, 200).problem().absolute(), unknowns < 18);
        assert_eq!([Tier::FixedWidth, Tier::BigRational].map(|tier| statistics.decisions(tier)), [0; 2]);
    }
}

#[test]
fn small_integers_in_many_unknowns_agree_with_the_oracle() {
    let mut random = fastrand::Rng::with_seed(3);
    for (unknowns, len) in [(13, 40), (17, 20), (32, 6)] {
        let rows: Vec<Vec<i8>> =
            (0..len).map(|_| (0..=unknowns).map(|_| random.i8(-1..=1)).collect()).collect();
        let signed = |sign: i8| {
            rows.iter()
                .map(move |row| row.iter().map(|&entry| oracle::whole((sign * entry).into())).collect())
        };
        let Answer::Optimal(expected) = oracle::solve(&signed(1).chain(signed(-1)).collect::<Vec<_>>(), &[])
        else {
            panic!()
        };
        let best = Problem::row_list(&rows).unwrap().absolute().solve().unwrap().into_optimum().unwrap();
        assert_same(&[best.exact_point(), vec![best.exact_value()]].concat(), &expected);
    }
}

#[test]
fn the_largest_constant_size_takes_rows_and_powers() {
    let rows: Vec<[i32; 33]> = (0..32)
        .map(|row| {
            std::array::from_fn(|column| if column == 32 { -row } else { (column as i32 == row).into() })
        })
        .collect();
    assert_eq!(Problem::rows(&rows).absolute().solve().unwrap().optimum().unwrap().point()[31], 31.0);
    let points: Vec<[f64; 2]> = (-20..=20).map(|step| f64::from(step) / 16.0).map(|x| [x, x.abs()]).collect();
    let problem = Problem::<32>::polynomial_fit(&points);
    let outcome = problem.solve().unwrap();
    problem.verify(&outcome).unwrap();
    assert!(outcome.optimum().unwrap().point().iter().step_by(2).all(|&odd| odd == 0.0));
}

/// Clearing their denominators row by row would make the exact numbers several times as long as those of the
/// integers.
#[test]
fn long_decimals_take_about_the_memory_of_their_numerators() {
    let mut random = fastrand::Rng::with_seed(4);
    let ten = BigInt::from(10).pow(30);
    let numerators: Vec<BigInt> = (0..40).map(|_| BigInt::from(random.u128(..)) % &ten).collect();
    let [integers, decimals] = [BigInt::from(1), ten.clone()].map(|denominator| {
        let points: Vec<_> =
            numerators.iter().map(|above| BigRational::new(above.clone(), denominator.clone())).collect();
        let fit = Fit::flat_points(&points, 1).degree(7);
        let outcome = fit.solve().unwrap();
        let mut value = None;
        let heap = allocation_counter::measure(|| value = outcome.optimum().map(|best| best.exact_value()));
        fit.verify(&outcome).unwrap();
        (value.unwrap() * denominator, heap.bytes_total)
    });
    assert_same(&[integers.0], &[decimals.0]);
    assert!(decimals.1 < 2 * integers.1, "{} against {}", decimals.1, integers.1);
}

#[test]
fn verifying_a_fan_of_half_planes_takes_linear_work_in_order_or_reversed() {
    let allocations = |len: i64, is_reversed: bool| {
        let mut half_planes: Vec<[i64; 3]> = (1..=len).map(|k| [-k, 1, k]).chain([[0, -1, 0]]).collect();
        if is_reversed {
            half_planes.reverse();
        }
        let problem = Problem::row([0, 0, 0]).subject_to(&half_planes);
        let outcome = problem.solve().unwrap();
        allocation_counter::measure(|| problem.verify(&outcome).unwrap()).count_total
    };
    assert!([false, true].into_iter().all(|is_reversed| allocations(3000, is_reversed) < 100 * 3000));
}

#[test]
fn verifying_errors_of_an_ulp_takes_no_big_numbers_for_each_point() {
    let x: Vec<f64> = (0..20_000).map(|index| 1e9 + f64::from(index) / 7.0).collect();
    let y: Vec<f64> = x.iter().map(|x| ((x - 1e9) / 1e7).exp()).collect();
    let fit = Fit::new(&x, &y).degree(4);
    let outcome = fit.solve().unwrap();
    assert!(outcome.optimum().unwrap().value() < 2.0 * f64::EPSILON);
    assert!(allocation_counter::measure(|| fit.verify(&outcome).unwrap()).count_total < x.len() as u64);
}

#[test]
fn uniqueness_among_repeats_copies_few_of_them() {
    let x: Vec<f64> = (0..20_000).map(|index| f64::from(index % 5) * 0.37 + 0.1).collect();
    let y: Vec<f64> = x.iter().map(|x| x.exp()).collect();
    for (degree, is_unique) in [(4, true), (7, false)] {
        let fit = Fit::new(&x, &y).degree(degree);
        let problem = fit.problem().unwrap();
        let best = problem.solve().unwrap().into_optimum().unwrap();
        assert_same(&[best.exact_value()], &[0.0.exact()]);
        let heap = crate::on_threads(1, || {
            allocation_counter::measure(|| assert_eq!(problem.is_unique(&best), Ok(is_unique)))
        });
        assert!(heap.count_total < 5 * x.len() as u64, "{heap:?}");
    }
}
