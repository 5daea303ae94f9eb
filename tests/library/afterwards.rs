//! The questions after a solve stay off slow work. Counts stand in for a clock.

use exact_minmax::__private::{Counts, Work};
use exact_minmax::{BigInt, BigRational, Fit, Format, LinearProgram, Problem, Relation, smallest_ball};

fn counted<R: Send>(task: impl FnOnce() -> R + Send) -> (R, Counts) {
    crate::on_threads(1, || Counts::of(task))
}

/// The counts of a solve, of `is_unique` and of `deciding`.
fn counts_of(fit: &Fit<'_>, is_unique: bool) -> Counts {
    let problem = fit.problem().unwrap();
    let (answer, counts) = counted(|| {
        let best = problem.solve().unwrap().into_optimum().unwrap();
        best.deciding();
        problem.is_unique(&best)
    });
    assert_eq!(answer, Ok(is_unique));
    counts
}

#[test]
fn polynomials_that_fit_exactly_or_to_an_ulp_take_one_solve_and_no_exact_walk() {
    let steps = |len: u32| (0..len).map(f64::from);
    let seconds: Vec<f64> = steps(100).map(|step| 1.7e9 + 60.0 * step).collect();
    let years: Vec<f64> = steps(100).map(|step| 1920.0 + step).collect();
    let thousandths: Vec<f64> = steps(1000).map(|step| step / 1000.0).collect();
    let rising: Vec<f64> = steps(100).collect();
    let exp: Vec<f64> = thousandths.iter().map(|x| x.exp()).collect();
    for (name, fit, is_unique) in [
        ("a line on seconds", Fit::new(&seconds, &rising).degree(16), true),
        ("a constant on seconds", Fit::new(&seconds, &[7.0; 100]).degree(16), true),
        ("a line on years", Fit::new(&years, &rising).degree(16), true),
        ("exp", Fit::new(&thousandths, &exp).degree(31), true),
        ("too few points", Fit::new(&rising[..29], &exp[..29]).degree(29), false),
        ("too few with one fixed", Fit::new(&rising[..28], &exp[..28]).degree(29).fix(3, 1), false),
        ("just enough with one fixed", Fit::new(&rising[..29], &exp[..29]).degree(29).fix(3, 1), true),
    ] {
        let counts = counts_of(&fit, is_unique);
        assert_eq!((counts[Work::Solve], counts[Work::ExactPivot]), (1, 0), "{name}: {counts:?}");
        assert!(counts[Work::ExactElimination] <= 2, "{name}: {counts:?}");
        assert!(counts[Work::BallElimination] <= 8, "{name}: {counts:?}");
        assert!(counts[Work::BallPivot] <= 32, "{name}: {counts:?}");
        assert!(counts[Work::Refinement] <= 32, "{name}: {counts:?}");
        assert!(counts[Work::ExactRow] <= 32, "{name}: {counts:?}");
    }
}

/// The coefficients of a verified optimum, and the counts of its solve.
fn verified(fit: &Fit<'_>) -> (Vec<f64>, Counts) {
    let problem = fit.problem().unwrap();
    let (outcome, counts) = counted(|| problem.solve().unwrap());
    assert_eq!(problem.verify(&outcome), Ok(()));
    (outcome.optimum().unwrap().point(), counts)
}

#[test]
fn a_polynomial_through_all_its_points_takes_no_pivot_and_no_exact_number() {
    let mut random = fastrand::Rng::with_seed(8);
    let scattered: Vec<f64> = (0..18).map(|_| random.f64()).collect();
    let from_zero: Vec<f64> = (0..17).map(|step| f64::from(step) / 17.0).collect();
    let symmetric: Vec<f64> = (-8..=8).map(|step| f64::from(step) / 9.0).collect();
    let even: Vec<f64> = symmetric.iter().map(|x| 1.0 / (1.0 + x * x)).collect();
    let odd: Vec<f64> = symmetric.iter().zip(&even).map(|(x, y)| x * y).collect();
    let noise: Vec<f64> = (0..18).map(|_| random.f64()).collect();
    let rising: Vec<usize> = (0..=17).collect();
    // The tie rule makes the first coefficients zero, as far as the points leave them free.
    for (name, fit, zeros) in [
        ("none to spare", Fit::new(&scattered, &noise).degree(17), vec![]),
        ("one to spare", Fit::new(&scattered[..17], &noise[..17]).degree(17), vec![0]),
        ("relative", Fit::new(&scattered[..15], &noise[..15]).degree(17).relative(), vec![0, 1, 2]),
        ("fixed", Fit::new(&scattered[..17], &noise[..17]).degree(17).fix(17, 1), vec![]),
        ("fixed first", Fit::new(&scattered[..15], &noise[..15]).degree(17).fix(0, -2).fix(5, 3), vec![1]),
        ("rising", Fit::new(&scattered[..17], &noise[..17]).powers(&rising), vec![0]),
        ("rising from zero", Fit::new(&from_zero, &noise[..17]).powers(&rising), vec![1]),
        ("even", Fit::new(&symmetric, &even).degree(17), (0..18).step_by(2).collect()),
        ("odd", Fit::new(&symmetric, &odd).degree(17), [0].into_iter().chain((1..18).step_by(2)).collect()),
    ] {
        let (point, counts) = verified(&fit);
        assert_eq!((0..18).filter(|&term| point[term] == 0.0).collect::<Vec<_>>(), zeros, "{name}");
        let slow = [Work::BallPivot, Work::ExactPivot, Work::ExactElimination].map(|work| counts[work]);
        assert_eq!(slow, [0; 3], "{name}: {counts:?}");
    }
}

#[test]
fn powers_with_gaps_far_from_zero_start_near_their_optimum() {
    let mut random = fastrand::Rng::with_seed(9);
    let noise: Vec<f64> = (0..300).map(|_| random.f64()).collect();
    let line: Vec<f64> = (0..300).map(f64::from).collect();
    let falling: Vec<f64> = line.iter().map(|y| -y).collect();
    let odd: Vec<usize> = (1..20).step_by(2).collect();
    for sign in [1.0, -1.0] {
        let seconds: Vec<f64> = line.iter().map(|step| sign * (1.7e9 + 60.0 * step)).collect();
        for (powers, y) in
            [(&odd[..], &noise), (&odd, &line), (&odd, &falling), (&[0, 1, 2, 4, 5, 6, 7, 9, 12], &noise)]
        {
            let (_, counts) = verified(&Fit::new(&seconds, y).powers(powers));
            assert!(counts[Work::BallPivot] <= 4 && counts[Work::ExactPivot] == 0, "{powers:?}: {counts:?}");
        }
    }
}

#[test]
fn stored_coefficients_take_few_solves_in_either_order_of_the_powers() {
    let x: Vec<f64> = (0..200).map(|step| 1.00001 + f64::from(step) / 200.0).collect();
    let y: Vec<f64> = x.iter().map(|x| x.ln()).collect();
    let rising: Vec<usize> = (0..=16).collect();
    for powers in [rising.clone(), rising.into_iter().rev().collect()] {
        let fit = Fit::new(&x, &y).powers(&powers).relative();
        let (error, counts) = counted(|| fit.stored(Format::F64).unwrap().unwrap().error_bound());
        assert!(error < 1e-12 && counts[Work::Solve] <= 100, "{error}: {counts:?}");
        assert_eq!(counts[Work::ExactPivot], 0);
    }
}

#[test]
fn a_small_program_and_its_prices_take_no_heap() {
    let mut random = fastrand::Rng::with_seed(5);
    let left: Vec<[f64; 4]> = (0..30).map(|_| [(); 4].map(|()| random.f64() - 0.5)).collect();
    let right: Vec<f64> = (0..30).map(|_| random.f64() + 1.0).collect();
    let program = LinearProgram::maximize([1.0, 0.3, -0.2, 0.7]).constraints(&left, Relation::AtMost, &right);
    let best = program.solve().unwrap().into_optimum().unwrap();
    let mut prices = [0.0; 31];
    let heap = allocation_counter::measure(|| {
        let best = program.solve().unwrap().into_optimum().unwrap();
        prices = std::array::from_fn(|constraint| best.price(constraint));
    });
    assert_eq!(heap.count_total, 0);
    let mut expected = [0.0; 31];
    for (limit, price) in best.exact_prices() {
        let exact_minmax::Limit::Constraint(index) = limit else { panic!("there are no bounds") };
        expected[index] = num_traits::ToPrimitive::to_f64(&price).unwrap();
    }
    assert_eq!(prices, expected);
}

/// The corners are (k, k²), so the plain test of every corner is in integers.
#[test]
fn pruning_over_many_corners_keeps_just_the_rows_that_rise_above_at_one() {
    let sides = (-200..200).map(|k: i64| [2 * k + 1, -1, -k * (k + 1)]);
    let half_planes: Vec<[i64; 3]> = sides.chain([[0, 1, -40_000]]).collect();
    let mut random = fastrand::Rng::with_seed(6);
    // Each peaks near the corner k, within one of the reference row 0.
    let mut near_a_corner = |k: i64| [2 * k + random.i64(-1..=1), -1, -k * k + random.i64(-1..=1)];
    let rows: Vec<[i64; 3]> = [[0; 3]].into_iter().chain((2..300).map(&mut near_a_corner)).collect();
    let rises = |[a, b, c]: [i64; 3]| (-200..=200).any(|k| a * k + b * k * k + c > 0);
    let expected: Vec<usize> = (0..rows.len()).filter(|&row| row == 0 || rises(rows[row])).collect();
    assert_eq!(Problem::planes(&rows).subject_to(&half_planes).prune().unwrap().kept(), expected);
}

#[test]
fn a_ball_around_no_data_values_reads_few_points_exactly() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut point = |index: usize| {
        if index % 100 == 7 { [f64::from(f32::MIN); 2] } else { [(); 2].map(|()| random.f64()) }
    };
    let points: Vec<[f64; 2]> = (0..50_000).map(&mut point).chain([[1.0; 2]]).collect();
    let (ball, counts) = counted(|| smallest_ball(&points).unwrap().unwrap());
    let middle = (BigRational::from_float(f32::MIN).unwrap() + BigInt::from(1)) / BigInt::from(2);
    assert_eq!(ball.exact_center(), [middle.clone(), middle]);
    assert!(counts[Work::ExactRow] < 1000, "{counts:?}");
}
