//! Three unknowns and more, fits, and the ways of building a problem.

use exact_minmax::{BigRational, Domain, Error, Outcome, Problem, Rational64, Refusal, Tier};

use crate::support::Case;
use crate::support::lift::exact_rows;
use crate::support::oracle::{self, Answer, simplex, whole};
use crate::support::problems::{Solve, Wide};
use crate::support::property::{Hard, holds};
use crate::{answer, on_threads, random_rows};

#[test]
fn every_size_agrees_with_the_oracle() {
    holds(260, (|Hard(case): Hard<Wide>| _ = case.check()) as fn(_));
}

#[test]
fn the_two_oracles_agree() {
    fn property(Hard(case): Hard<Solve<3>>) {
        let exact = |rows: &[Vec<f64>]| exact_rows::<f64>(&rows[..rows.len().min(8)], case.lift);
        let rows = exact(&case.rows);
        let half_spaces = exact(&case.half_spaces);
        match (oracle::by_every_vertex(&rows, &half_spaces), simplex::solve(&rows, &half_spaces)) {
            (Answer::Optimal(left), Answer::Optimal(right)) => {
                crate::support::check::assert_same(&left, &right)
            }
            (left, right) => assert_eq!(std::mem::discriminant(&left), std::mem::discriminant(&right)),
        }
    }
    holds(100, property as fn(_));
}

#[test]
fn reported_inputs() {
    let half_spaces =
        [[2, 1, 2, -4], [1, 2, 1, -7], [0, 0, 1, -5], [-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0]];
    assert_eq!(answer(&Problem::row([-2, -3, -2, 0]).subject_to(&half_spaces)), "-32/3 at 0, 10/3, 1/3");
    let brick = [[1, 0, 0, -4], [-1, 0, 0, 0], [0, 1, 0, -2], [0, -1, 0, 0], [0, 0, 1, -3], [0, 0, -1, 0]];
    assert_eq!(answer(&Problem::rows(&brick)), "-1 at 1, 1, 1");
    assert_eq!(answer(&Problem::linear_fit(&[[0, 0, 5], [1, 0, 6], [0, 1, 7], [1, 1, 8]])), "0 at 1, 2, 5");
    let (x, y): (Vec<i64>, _) =
        ((0..7).map(|minute| 1_700_000_000 + 60 * minute).collect(), [1.0, 2.0, 5.0, 10.0, 17.0, 26.5, 37.0]);
    assert_eq!(
        answer(&Problem::<3>::polynomial_fit_xy(&x, &y)),
        "6/25 at 49/180000, -832999997/900, 177012498725000171/225"
    );
}

/// Beale's and Kuhn's programs, on which the textbook's rule cycles, and the cube of Klee and Minty.
#[test]
fn cycling_examples_end() {
    let positive = || Domain::bounds([[0.0, f64::INFINITY]; 4]);
    let beale = [[0.25, -8.0, -1.0, 9.0, 0.0], [0.5, -12.0, -0.5, 3.0, 0.0], [0.0, 0.0, 1.0, 0.0, -1.0]];
    assert_eq!(
        answer(&Problem::row([-0.75, 20.0, -0.5, 6.0, 0.0]).over(positive()).subject_to(&beale)),
        "-5/4 at 1, 0, 1, 0"
    );
    let kuhn = [[-2, -9, 1, 9, 0], [1, 3, -1, -6, 0], [2, 3, -1, -12, -2]];
    assert!(
        answer(&Problem::row([-2, -3, 1, 12, 0]).over(positive()).subject_to(&kuhn)).starts_with("-2 at")
    );
    let side = |row: usize| {
        std::array::from_fn(|column| match column {
            12 => -5_i64.pow(row as u32 + 1),
            _ if column < row => 2 << (row - column),
            _ => (column == row).into(),
        })
    };
    let cube: Vec<[i64; 13]> = (0..12).map(side).collect();
    let gain: [i64; 13] = std::array::from_fn(|column| -(2048 >> column));
    let problem = Problem::row(gain).over(Domain::bounds([[0.0, f64::INFINITY]; 12])).subject_to(&cube);
    assert_eq!(answer(&problem), "-244140625 at 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 244140625");
}

#[test]
fn too_few_or_repeated_points_go_to_the_tie_rule() {
    assert_eq!(answer(&Problem::<4>::polynomial_fit(&[[2, 7]])), "0 at 0, 0, 0, 7");
    assert_eq!(answer(&Problem::<4>::polynomial_fit(&[[1, 1], [3, 5], [3, 5]])), "0 at 0, 0, 2, -1");
    assert_eq!(answer(&Problem::<1>::polynomial_fit(&[[9, 1], [9, 4]])), "3/2 at 5/2");
    assert_eq!(answer(&Problem::linear_fit(&[[1], [4]])), "3/2 at 5/2");
    assert_eq!(answer(&Problem::linear_fit_xy(&[[1, 2], [2, 4]], &[1.0, 2.0])), "0 at 0, 1/2, 0");
}

#[test]
fn powers_are_exact() {
    // The square of 2²⁷ + 1 has 55 bits, and floats would drop the last.
    let far = (1_i64 << 27) + 1;
    let points: Vec<[i64; 2]> = (0..40).map(|step| far + 2 * step).map(|x| [x, x * x]).collect();
    assert_eq!(answer(&Problem::<3>::polynomial_fit(&points)), "0 at 1, 0, 0");
    let tenths: Vec<[Rational64; 2]> =
        (30..70).map(|x| [Rational64::new(x, 10), Rational64::new(x * x * x, 1000)]).collect();
    assert_eq!(answer(&Problem::<6>::polynomial_fit(&tenths)), "0 at 0, 0, 1, 0, 0, 0");
}

/// Unless elimination takes the factors of two out of its quotients, these numbers grow without end.
#[test]
fn an_exact_fit_of_degree_eleven_is_unique() {
    let points: Vec<[i64; 2]> = (-6..=6_i64).map(|x| [x, 3 * x.pow(11)]).collect();
    let problem = Problem::<12>::polynomial_fit(&points);
    let best = problem.solve().unwrap().into_optimum().unwrap();
    assert_eq!((best.point()[0], best.value(), problem.is_unique(&best)), (3.0, 0.0, Ok(true)));
}

#[test]
fn faults_are_named_in_every_way_of_building() {
    let (x, y) = ([0.0, f64::NAN, 2.0], [f64::INFINITY, 1.0, 2.0]);
    assert_eq!(
        Problem::<1>::polynomial_fit_xy(&x, &[1, 2, 3]).solve(),
        Err(Error::NonFiniteRow { row: 1, column: 0 })
    );
    assert_eq!(
        Problem::<5>::polynomial_fit_xy(&x, &y).solve(),
        Err(Error::NonFiniteRow { row: 0, column: 1 })
    );
    assert_eq!(Problem::line_fit_xy(&x, &y[1..]).solve(), Err(Error::LengthMismatch { left: 3, right: 2 }));
    assert_eq!(
        Problem::line_fit_xy(&x[..1], &y).maximum_at([0, 0]),
        Err(Error::LengthMismatch { left: 1, right: 3 })
    );
    assert_eq!(Problem::<3>::polynomial_fit::<f64>(&[]).solve(), Err(Error::NoRows));
    let half_spaces = [[0.0, 1.0, 0.0], [1.0, 0.0, f64::NAN]];
    let problem = Problem::row([1, 1, 0]).subject_to(&half_spaces).over(Domain::unit_square());
    assert_eq!(problem.solve(), Err(Error::NonFiniteHalfPlane { half_plane: 5, column: 2 }));
    let mut rows = random_rows::<6>(20_001, 1);
    for place in [0, 7, 9000, 20_000] {
        let good = std::mem::replace(&mut rows[place][place % 6], f64::NAN);
        assert_eq!(Problem::rows(&rows).solve(), Err(Error::NonFiniteRow { row: place, column: place % 6 }));
        rows[place][place % 6] = good;
    }
}

#[test]
fn the_verifier_checks_the_tie_rule_in_later_unknowns() {
    // Any point with x₁ + x₂ + x₃ ≥ 3, x₂ ≤ 1 and x₃ ≤ 1 is optimal.
    let problem = Problem::row([0, 0, 0, 0]).subject_to(&[[-1, -1, -1, 3], [0, 1, 0, -1], [0, 0, 1, -1]]);
    let exact_minmax::Certificate::Optimal { value, support, .. } = problem.solve().unwrap().certificate()
    else {
        panic!()
    };
    let check = |point: [i64; 3]| {
        let point: [BigRational; 3] = point.map(whole);
        problem.verify_certificate(&exact_minmax::Certificate::Optimal {
            point,
            value: value.clone(),
            support: support.clone(),
        })
    };
    let broken = Err(Refusal::TieRuleBroken.into());
    assert_eq!([[1, 1, 1], [2, 0, 1], [2, 1, 0], [3, 0, 0]].map(check), [Ok(()), broken, broken, broken]);
}

#[test]
fn ordinary_wide_rows_are_certified_in_floats_and_alike_on_any_number_of_threads() {
    for (seed, len) in (0..12).zip([60, 1000].into_iter().cycle()) {
        let rows = random_rows::<7>(len, seed);
        let bounded = Problem::rows(&rows).over(Domain::bounds([[0.0, 0.125]; 6]));
        let changed = |change: fn(f64) -> f64| {
            rows.iter().map(|&[a, b, c, d, e, f, g]| [change(a), b, c, d, e, f, g]).collect::<Vec<_>>()
        };
        let falling = changed(f64::abs);
        let ignoring = changed(|_| 0.0);
        for problem in [Problem::rows(&rows), bounded, Problem::rows(&falling), Problem::rows(&ignoring)] {
            let (outcome, statistics) = problem.solve_with_statistics().unwrap();
            problem.verify(&outcome).unwrap();
            assert_eq!([Tier::FixedWidth, Tier::BigRational].map(|tier| statistics.decisions(tier)), [0; 2]);
        }
    }
    let rows = random_rows::<5>(140_003, 1);
    let [one, two] = [1, 2].map(|threads| {
        on_threads(threads, || Problem::solve_batch(&[Problem::rows(&rows)]).remove(0).unwrap())
    });
    Problem::rows(&rows).verify(&one).unwrap();
    assert_eq!(one, two);
}

#[test]
fn a_cubic_on_unix_seconds_and_a_gridded_plate_need_few_exact_decisions() {
    let noise = random_rows::<1>(20_000, 2);
    let cubic = |(index, [noise]): (usize, &[f64; 1])| {
        [1.7e9 + index as f64, (index as f64 / 2e4).powi(3) + noise / 100.0]
    };
    let points: Vec<[f64; 2]> = noise.iter().enumerate().map(cubic).collect();
    let height = |(index, [noise]): (usize, &[f64; 1])| {
        [(index % 141) as f64, (index / 141) as f64, (index as f64 * 0.01 + noise * 3.0).round() / 1e3]
    };
    let plate: Vec<[f64; 3]> = noise.iter().enumerate().map(height).collect();
    fn check<const N: usize>(problem: &Problem<'_, N>) {
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        assert!(
            matches!(outcome, Outcome::Optimal(_)) && statistics.decisions(Tier::BigRational) < 100,
            "{statistics:?}"
        );
        assert!(statistics.decisions(Tier::Filter) >= 20_000 && statistics.scans() <= 4, "{statistics:?}");
    }
    check(&Problem::<4>::polynomial_fit(&points));
    check(&Problem::linear_fit(&plate));
    // The bound holds the leading coefficient to half of what it would be.
    let free = [f64::NEG_INFINITY, f64::INFINITY];
    let bounded =
        Problem::<4>::polynomial_fit(&points).over(Domain::bounds([[0.0, 6e-14], free, free, free]));
    check(&bounded);
    let outcome = bounded.solve().unwrap();
    bounded.verify(&outcome).unwrap();
    assert_eq!(outcome.optimum().unwrap().point()[0], 6e-14);
}

#[test]
fn temporaries_can_be_built_on_and_kept() {
    let cost = |angle: f64| Problem::row([angle.cos(), angle.sin(), 0.0]).over(Domain::unit_square());
    let problem = cost(3.0);
    let best = problem.solve().unwrap().into_optimum().unwrap();
    assert_eq!((best.point(), problem.is_unique(&best)), ([1.0, 0.0], Ok(true)));
}
