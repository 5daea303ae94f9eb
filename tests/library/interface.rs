//! Errors, domains, equality and the smaller functions.

use exact_minmax::{
    BigRational, Constraint, Domain, Error, Outcome, Problem, Sign, Tier, compare_fractions, dual_point,
    dual_row, lower_hull, orient2d, round_up, upper_envelope,
};

use crate::support::lift::Lifted;
use crate::support::oracle::whole;
use crate::{answer, on_threads, random_rows, solved};

const NAN: f64 = f64::NAN;
const INFINITY: f64 = f64::INFINITY;

fn over(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new_raw(numerator.into(), denominator.into())
}

#[test]
fn bad_input_is_named() {
    let bad_row = Problem::planes(&[[0.0; 3], [0.0, INFINITY, NAN]]);
    let bad_half_space = Problem::planes(&[[0.0; 3]]).over(Domain::rectangle([0.0, 1.0], [INFINITY, 1.0]));
    let best = Problem::planes(&[[0.0; 3]]).solve().unwrap().optimum().unwrap().clone();
    for (problem, error, message) in [
        (Problem::planes::<f64>(&[]), Error::NoRows, "no rows"),
        (bad_row.clone(), Error::NonFiniteRow { row: 1, column: 1 }, "row 1, column 1"),
        (bad_row.over(Domain::rectangle([1, 0], [0, 1])), Error::NonFiniteRow { row: 1, column: 1 }, "row 1"),
        (
            bad_half_space.clone(),
            Error::NonFiniteHalfPlane { half_plane: 2, column: 2 },
            "half-plane 2, column 2",
        ),
    ] {
        assert_eq!(
            [problem.solve().err(), problem.prune().err(), problem.is_unique(&best).err()],
            [Some(error); 3]
        );
        assert!(error.to_string().contains(message));
    }
    assert!(bad_half_space.least_loosening().is_err() && Domain::unit_square().loosened(NAN).is_err());
    assert_eq!(bad_half_space.maximum_at([0.0, NAN]), Err(Error::NonFinitePoint { point: 0, coordinate: 1 }));
    let rationals = [[over(1, 1), over(1, 3)], [over(1, 0), over(0, 1)]];
    assert_eq!(Problem::lines(&rationals).solve().err(), Some(Error::NonFiniteRow { row: 1, column: 0 }));
    assert_eq!(Problem::lines(&rationals).steps().err(), upper_envelope(&rationals).err());
    assert_eq!(lower_hull(&rationals), Err(Error::NonFinitePoint { point: 1, coordinate: 0 }));
    let open_end = Problem::lines(&[[-1, 0]]).over(Domain::interval(over(0, 1), over(1, 0)));
    assert_eq!(open_end.solve().err(), Some(Error::NonFiniteHalfPlane { half_plane: 1, column: 1 }));
    let [a, b] = rationals;
    assert_eq!(orient2d(a.clone(), a, b), Err(Error::NonFinitePoint { point: 2, coordinate: 0 }));
    assert_eq!(compare_fractions((1, 1), (1, 0)), Err(Error::ZeroDenominator { fraction: 1 }));
    assert_eq!(dual_point([1, i64::MIN]), Err(Error::NegationOverflow));
    assert!(
        dual_point([NAN, 0.0]).is_err() && dual_row([NAN, 0.0]).is_err() && round_up(&over(1, 0)).is_nan()
    );
}

#[test]
fn rationals_need_not_be_reduced_or_have_positive_denominators() {
    let rows = [[over(-2, -2), over(0, -5)], [over(4, -2), over(6, 6)], [over(0, 1), over(1, -3)]];
    assert_eq!(answer(&Problem::lines(&rows)), "1/3 at 1/3");
    assert_eq!(upper_envelope(&rows).unwrap().lines(), [1, 0]);
    assert_eq!(round_up(&over(1, -2)), -0.5);
}

#[test]
fn domains_have_infinite_ends_and_mix_scalar_types() {
    let falling = [[1.0, -1.0, 0.0]];
    assert_eq!(solved(&falling, Domain::rectangle([-2.0, INFINITY], [-INFINITY, 3.0])), "-5 at -2, 3");
    assert_eq!(solved(&falling, Domain::rectangle([-INFINITY, 0.0], [0.0, 3.0])), "unbounded");
    assert_eq!(
        answer(&Problem::lines(&[[1, 0]]).over(Domain::interval(i64::MIN, i64::MIN))),
        format!("{0} at {0}", i64::MIN)
    );
    let third = Domain::half_planes(&[[over(-1, 1), over(0, 1), over(1, 3)]]);
    assert_eq!(
        answer(&Problem::planes(&falling).over(Domain::unit_triangle()).over(third.clone())),
        "-1/3 at 1/3, 2/3"
    );
    assert_eq!(
        Domain::unit_triangle().intersect(&third).to_half_planes()[2..],
        [[1, 1, -1].map(whole), [whole(-1), whole(0), over(1, 3)]]
    );
    assert_eq!(Domain::rectangle([0, 1], [0, 1]), Domain::unit_square());
    for other in
        [Domain::rectangle([0, 1], [0, 2]), Domain::everywhere(), Domain::rectangle([0.0, NAN], [0.0, 1.0])]
    {
        assert!(other != Domain::unit_square() && Domain::unit_square() != other);
    }
}

#[test]
fn a_near_miss_names_its_half_planes_and_can_be_loosened() {
    let domain =
        Domain::half_planes(&[[0.0, 1.0, -9.0], [1.0, 0.0, 6e-14], [-1.0, 0.0, 0.0], [0.0, -1.0, 2.0]]);
    let problem = Problem::planes(&[[1, 1, 0]]).over(domain.clone());
    let Ok(Outcome::Infeasible(conflict)) = problem.solve() else { panic!("the domain is empty") };
    let named: Vec<_> = conflict.half_planes().iter().map(|term| term.constraint).collect();
    assert_eq!(named, [1, 2].map(Constraint::HalfPlane));
    let gap = problem.least_loosening().unwrap();
    assert_eq!(round_up(&gap), 3e-14);
    let loosened =
        |amount| Problem::planes(&[[1, 1, 0]]).over(domain.loosened(amount).unwrap()).solve().unwrap();
    assert_eq!(loosened(gap.clone()).optimum().unwrap().exact_point(), [-&gap, whole(2) - &gap]);
    assert!(loosened(gap * over(999, 1000)).optimum().is_none());
}

#[test]
fn an_exact_answer_can_be_fed_back() {
    let rows = random_rows::<3>(20, 1);
    let problem = Problem::planes(&rows);
    let best = problem.solve().unwrap().optimum().unwrap().clone();
    assert_eq!(problem.maximum_at(best.exact_point()), Ok(best.exact_value()));
    assert!(problem.maximum_at(best.point()).unwrap() > best.exact_value());
}

#[test]
fn outcomes_are_equal_when_their_exact_answers_are() {
    let solve = |rows: &[[i32; 2]], low: i32| {
        Problem::lines(rows).over(Domain::half_lines(&[[-1, low]])).solve().unwrap()
    };
    let all = [
        solve(&[[1, 0]], 1),
        solve(&[[1, -1]], 2),
        solve(&[[1, 1]], 1),
        solve(&[[-1, 0]], 1),
        solve(&[[-1, 0]], 2),
        solve(&[[-2, 0]], 1),
    ];
    for (left, right) in (0..all.len()).flat_map(|left| (0..all.len()).map(move |right| (left, right))) {
        assert_eq!(all[left] == all[right], left == right);
        assert_eq!(all[left].certificate() == all[right].certificate(), left == right);
    }
    assert_eq!(all[0], solve(&[[0, 0], [1, 0]], 1));
    assert_ne!(all[0].certificate(), solve(&[[0, 0], [1, 0]], 1).certificate());
    assert_eq!(format!("{:?}", all[0]), "Optimal(Optimum { point: [1.0], value: 1.0, .. })");
    assert_eq!(format!("{:?}", all[5]), "Unbounded(Ray { point: [1.0], direction: [0.5], .. })");
    let conflict =
        |half_lines: &[[i32; 2]]| Problem::lines(&[[1, 0]]).subject_to(half_lines).solve().unwrap();
    assert_eq!(conflict(&[[1, 1], [-1, 1]]), conflict(&[[1, 1], [-1, 1]]));
    assert_ne!(conflict(&[[1, 1], [-1, 1]]), conflict(&[[0, 1]]));
}

#[test]
fn a_batch_gives_each_problem_its_own_result() {
    let mut rows = random_rows::<3>(600, 2);
    rows[20][1] = NAN;
    let problems: Vec<_> = rows.chunks(6).map(Problem::planes).collect();
    let expected: Vec<_> = problems.iter().map(Problem::solve).collect();
    assert_eq!(expected[3], Err(Error::NonFiniteRow { row: 2, column: 1 }));
    for threads in [1, 7] {
        assert_eq!(on_threads(threads, || Problem::solve_batch(&problems)), expected);
    }
}

#[test]
fn signs_and_tiers_print_and_convert() {
    assert_eq!(format!("{} {}", -Sign::Positive, Tier::Filter), "-1 float filter");
    assert_eq!(std::cmp::Ordering::from(Sign::Negative), std::cmp::Ordering::Less);
    assert_eq!(lower_hull::<f64>(&[]), Ok(vec![]));
}

#[test]
fn pruning_sees_the_corners_in_every_quadrant_and_at_infinity() {
    let kept = |rows: &[[f64; 3]], domain| Problem::planes(rows).over(domain).prune().unwrap().kept().len();
    for [x, y] in [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]] {
        let around = || Domain::rectangle([2.0 * x - 1.0, 2.0 * x + 1.0], [2.0 * y - 1.0, 2.0 * y + 1.0]);
        assert_eq!([-6.0, -5.5].map(|c| kept(&[[0.0; 3], [x, y, c]], around())), [1, 2]);
    }
    // The corner (1, 0) and the direction (1, 0) have the same coordinates.
    let ray = || Domain::rectangle([1.0, INFINITY], [0.0, 0.0]);
    assert_eq!([[1.0, 0.0, -9.0], [-1.0, 9.0, -1.0]].map(|row| kept(&[[0.0; 3], row], ray())), [2, 1]);
    assert_eq!(
        kept(&[[-9.0, 0.0, 0.0], [-2.0, 0.0, -1.0]], Domain::rectangle([-INFINITY, 1.0], [0.0, 0.0])),
        2
    );
}

#[test]
fn uniqueness_is_judged_on_exact_ties_between_rationals() {
    let rows = [[0, 1], [1, 0], [-1, 2]].map(|row| row.map(|value| over(value, 3)));
    for (len, unique) in [(2, false), (3, true)] {
        let rows = [&vec![[whole(0), whole(-1)]; 1100][..], &rows[..1], &rows[..len], &rows[..1]].concat();
        let problem = Problem::lines(&rows).over(Domain::half_lines(&[[-1, 0]]));
        let mut best = problem.solve().unwrap().optimum().unwrap().clone();
        assert_eq!(problem.is_unique(&best), Ok(unique));
        // The same optimum, resting on the flat row alone.
        best = Problem::lines(&rows[1100..1101])
            .over(Domain::interval(1, 1))
            .solve()
            .unwrap()
            .optimum()
            .unwrap()
            .clone();
        assert_eq!(problem.is_unique(&best), Ok(unique));
    }
}

#[test]
fn a_guess_can_end_in_any_outcome() {
    let scans = |problem: Problem<'_, 2>| problem.solve_with_statistics().unwrap().1.scans();
    let falling = Problem::planes(&[[1, 0, 0]]);
    let flat = Problem::planes(&[[1, 0, 0], [-1, 0, 0]]);
    // A conflict needs no scan.
    assert_eq!(
        [scans(falling.clone()), scans(flat), scans(falling.over(Domain::rectangle([1, 0], [0, 1])))],
        [1, 1, 0]
    );
}

#[test]
fn a_row_is_not_mistaken_for_a_half_plane_with_its_coefficients() {
    let problem = Problem::lines(&[[-1, -5], [1, 1]]).over(Domain::half_lines(&[[1, 1]]));
    assert_eq!(problem.steps().unwrap().last().unwrap().crossing, whole(2));
}

/// The first guess cannot see so small a violation.
#[test]
fn a_row_that_is_an_ulp_too_high_is_found_at_any_distance_from_the_basis() {
    for place in 2..200 {
        let mut rows = vec![[0.0, -99.0]; 200];
        let level = -9.0 - 2.0_f64.powi(-40);
        rows[0] = [1.0, level - 1.0];
        rows[1] = [-1.0, level + 1.0];
        rows[place] = [0.5, (level - 0.5).next_up()];
        let (outcome, statistics) = Problem::lines(&rows).solve_with_statistics().unwrap();
        assert!(outcome.optimum().unwrap().exact_value() > level.exact() && statistics.second_guesses() > 0);
    }
}

#[test]
fn each_row_of_an_easy_problem_is_one_decision() {
    let statistics = Problem::lines(&random_rows::<2>(100, 3)).solve_with_statistics().unwrap().1;
    // The determinant and the multipliers of the basis take three.
    assert_eq!(
        Tier::ALL.iter().map(|&tier| statistics.decisions(tier)).collect::<Vec<_>>(),
        [103, 0, 0, 0, 0]
    );
}

#[test]
fn each_tie_settled_in_bulk_is_one_decision() {
    let rows: Vec<[i32; 2]> = (-10..10).map(|slope| [2 * slope + 1, -2 * slope]).collect();
    let in_bulk = Problem::lines(&rows).solve_with_statistics().unwrap().1.decisions(Tier::Expansion);
    // The two members need none.
    assert!((18..=20).contains(&in_bulk));
}

#[test]
fn pruning_keeps_its_reference_row_at_either_end_of_a_block() {
    for top in [1023, 1024] {
        let mut rows = vec![[0, 0, 0]; 1100];
        rows[top] = [0, 0, 1];
        assert_eq!(Problem::planes(&rows).over(Domain::unit_square()).prune().unwrap().kept(), [top]);
    }
}

#[test]
fn numbers_that_round_to_one_float_are_still_told_apart() {
    fn check<T: exact_minmax::Scalar>(number: impl Fn(u64) -> T) {
        let points = [[2, 0], [0, 0], [1, 9], [3, 1]].map(|point| point.map(&number));
        assert_eq!(lower_hull(&points).unwrap(), [1, 0, 3]);
        // The pruning compares with the largest constant, wherever that stands.
        let rows = [1, 0, 3, 2].map(|constant| [0, 0, constant].map(&number));
        assert_eq!(Problem::planes(&rows).prune().unwrap().kept(), [2]);
    }
    check(|step| (1 << 63) + step);
    check(|step| exact_minmax::Rational64::new((1 << 60) + step as i64, 7));
}

/// The bounds on y have no price, so the basis alone does not show that the optimum is unique.
#[test]
fn uniqueness_goes_by_the_tight_sign_of_an_absolute_row() {
    let problem = Problem::planes(&[[1, 0, 0]]).absolute().subject_to(&[[-1, 0, 1], [0, 1, 0], [0, -1, 0]]);
    assert_eq!(problem.is_unique(problem.solve().unwrap().optimum().unwrap()), Ok(true));
}

#[test]
fn uniqueness_and_pruning_see_the_last_digit_of_a_slope() {
    const LONG: i64 = 1 << 60;
    // With rounded slopes, the first two would leave the whole diagonal.
    let half_planes = [[LONG + 1, -LONG, 0], [-1, 1, 0], [-1, 0, 0]];
    let problem = Problem::planes(&[[0, 0, 0]]).subject_to(&half_planes);
    assert_eq!(problem.is_unique(problem.solve().unwrap().optimum().unwrap()), Ok(true));

    let rows = [[0, 0, 0], [LONG + 2, -LONG, -1], [LONG + 1, -LONG, -1]];
    let at_one_one = Problem::planes(&rows).subject_to(&[[1, 0, -1], [-1, 0, 1], [0, 1, -1], [0, -1, 1]]);
    assert_eq!(at_one_one.prune().unwrap().kept(), [0, 1]);
}
