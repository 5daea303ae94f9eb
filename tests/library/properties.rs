//! Seeded properties of the predicates, the solvers and the pruning.

use exact_minmax::{BigInt, BigRational, Problem, Sign, dual_point, dual_row, orient2d, round_up};
use num_traits::Signed;

use crate::support::Case;
use crate::support::check::{assert_same, bits};
use crate::support::fractions::Fractions;
use crate::support::generate::{nudged, scaled};
use crate::support::lift::{Lift, Lifted};
use crate::support::oracle::{self, order, value_at, whole};
use crate::support::points::Points;
use crate::support::problems::{Form, Prune, SQUARE, Solve};
use crate::support::property::{Hard, agrees, holds};

#[test]
fn predicates_agree_with_the_oracle_and_are_antisymmetric() {
    holds(4000, agrees::<Points> as fn(_));
}

#[test]
fn fractions_agree_with_the_oracle() {
    holds(10_000, agrees::<Fractions> as fn(_));
}

#[test]
fn the_2d_solver_agrees_with_the_oracle() {
    holds(500, agrees::<Solve<2>> as fn(_));
}

#[test]
fn the_3d_solver_agrees_with_the_oracle() {
    holds(300, agrees::<Solve<3>> as fn(_));
}

#[test]
fn pruning_agrees_with_the_oracle_and_never_changes_an_outcome() {
    holds(200, agrees::<Prune> as fn(_));
}

#[test]
fn scaling_by_a_power_of_two_keeps_every_sign() {
    fn property(Hard(case): Hard<Points>, exponent: i16) {
        let case = Points { lift: Lift::F64, ..case };
        // Halve the exponent until the scaling is exact. Zero always is.
        let mut exponent = i32::from(exponent) % 1000;
        let values = case.points.concat();
        if values.iter().any(|value| !value.is_finite()) {
            return assert!(case.decide().is_err());
        }
        while values.iter().any(|&value| {
            scaled(scaled(value, exponent), -exponent) != value || value.abs() == f64::MAX && exponent != 0
        }) {
            exponent /= 2;
        }
        let points =
            case.points.iter().map(|point| point.iter().map(|&value| scaled(value, exponent)).collect());
        assert_eq!(Points { points: points.collect(), ..case }.decide().unwrap().0, case.decide().unwrap().0);
    }
    holds(2000, property as fn(_, _));
}

#[test]
fn a_point_is_above_a_plane_exactly_when_its_dual_is_below_the_planes() {
    fn lemma<const K: usize>(Hard(case): Hard<Solve<K>>) {
        let [plane, point]: [[f64; K]; 2] =
            [0, case.rows.len() - 1].map(|row| case.rows[row][..].try_into().unwrap());
        let height = |point: [f64; K], plane: [f64; K]| {
            let point = point.map(|value| value.exact());
            order(&point[K - 1], &value_at(&plane.map(|value| value.exact()), &point[..K - 1]))
        };
        assert_eq!(height(point, plane), height(dual_point(plane).unwrap(), dual_row(point).unwrap()));
        assert_eq!(dual_row(dual_point(plane).unwrap()).unwrap(), plane);
    }
    holds(500, lemma::<2> as fn(_));
    holds(500, lemma::<3> as fn(_));
}

#[test]
fn the_upper_envelope_is_the_lower_hull_of_the_dual_points() {
    fn lemma(Hard(case): Hard<Solve<2>>) {
        let lines: Vec<[f64; 2]> = case.rows.iter().map(|row| [row[0], row[1]]).collect();
        let duals: Vec<[f64; 2]> = lines.iter().map(|&line| dual_point(line).unwrap()).collect();
        let hull = exact_minmax::lower_hull(&duals).unwrap();
        assert_eq!(exact_minmax::upper_envelope(&lines).unwrap().lines(), hull);
        for edge in hull.windows(2) {
            assert!(
                duals
                    .iter()
                    .all(|&dual| orient2d(duals[edge[0]], duals[edge[1]], dual) != Ok(Sign::Negative))
            );
        }
    }
    holds(200, lemma as fn(_));
}

#[test]
fn each_step_of_the_walk_lowers_the_crossing_until_it_is_the_optimum() {
    fn property(Hard(case): Hard<Solve<2>>) {
        Solve { padding: 0, ..case }.with(|built| {
            let steps: Vec<_> = built.problem.steps().unwrap().collect();
            assert!(steps.windows(2).all(|pair| order(&pair[1].crossing, &pair[0].crossing).is_lt()));
            match oracle::solve(&built.rows, &built.half_spaces) {
                oracle::Answer::Optimal(best) => assert_same(&[-&steps.last().unwrap().crossing], &best[1..]),
                oracle::Answer::Unbounded => assert!(steps.is_empty()),
                oracle::Answer::Infeasible => {}
            }
        });
    }
    holds(200, property as fn(_));
}

#[test]
fn order_duplicates_and_dominated_rows_leave_the_same_bits() {
    fn rearranged<const K: usize>(case: &Solve<K>, seed: u64) -> Solve<K> {
        let mut other = case.clone();
        let mut random = fastrand::Rng::with_seed(seed);
        random.shuffle(&mut other.rows);
        random.shuffle(&mut other.half_spaces);
        Solve { padding: random.usize(..300), ..other }
    }
    fn lines(Hard(case): Hard<Solve<2>>, seed: u64) {
        let solve = |case: &Solve<2>| case.with(|built| bits(&built.problem.solve().unwrap()));
        assert_eq!(solve(&case), solve(&rearranged(&case, seed)));
    }
    fn planes(Hard(case): Hard<Solve<3>>, seed: u64) {
        let solve = |case: &Solve<3>| case.with(|built| bits(&built.problem.solve().unwrap()));
        assert_eq!(solve(&case), solve(&rearranged(&case, seed)));
    }
    holds(200, lines as fn(_, _));
    holds(200, planes as fn(_, _));
}

#[test]
fn the_thread_count_leaves_the_same_bits() {
    fn property(Hard(case): Hard<Solve<3>>) {
        // Moderate floats keep this quick; more than one task's worth of rows is what matters.
        let rows = case
            .rows
            .iter()
            .map(|row| row.iter().map(|&value| f64::from(f32::lift(value, Lift::F32))).collect());
        Solve { rows: rows.collect(), lift: Lift::F64, form: Form::Plain, padding: 140_000, ..case }.with(
            |built| {
                let [one, two, seven] =
                    [1, 2, 7].map(|threads| crate::on_threads(threads, || built.problem.solve().unwrap()));
                assert_eq!([bits(&one), bits(&one)], [bits(&two), bits(&seven)]);
                assert_eq!(one.certificate(), seven.certificate());
            },
        );
    }
    holds(3, property as fn(_));
}

#[test]
fn the_absolute_form_equals_the_doubled_rows() {
    fn property(Hard(case): Hard<Solve<3>>) {
        let absolute = Solve { form: Form::Absolute, lift: Lift::F64, padding: 0, ..case };
        let negated = absolute.rows.iter().map(|row| row.iter().map(|value| -value).collect());
        let rows = negated.chain(absolute.rows.clone()).collect();
        let solve = |case: &Solve<3>| case.with(|built| bits(&built.problem.solve().unwrap()));
        assert_eq!(solve(&absolute), solve(&Solve { rows, form: Form::Plain, ..absolute.clone() }));
    }
    holds(200, property as fn(_));
}

/// The optimum of the lines −x + low and x + high has the value (low + high) / 2.
#[test]
fn rounding_is_to_nearest_even_at_halfway_cases_subnormals_and_overflow() {
    fn property(Hard(case): Hard<Solve<2>>) {
        let low = case.rows[0][0].min(f64::MAX.next_down());
        let even = if low.to_bits() % 2 == 0 { low } else { low.next_up() };
        let value =
            Problem::lines(&[[-1.0, low], [1.0, low.next_up()]]).solve().unwrap().optimum().unwrap().value();
        assert_eq!(value, even);
        // Just off halfway, by far less than any float can tell.
        let halfway = (low.exact() + low.next_up().exact()) / whole(2);
        let hair = BigRational::new(1.into(), BigInt::from(3) << 1200);
        for (exact, expected) in [(&halfway - &hair, low), (&halfway + &hair, low.next_up())] {
            assert_eq!(round_up(&exact), low.next_up());
            assert_eq!(constant(exact), expected);
        }
        assert_eq!(round_up(&low.exact()), low);
    }
    fn constant(value: BigRational) -> f64 {
        let rows = [[whole(0), value]];
        let problem = Problem::lines(&rows);
        let outcome = Problem::lines(&rows).solve().unwrap();
        problem.verify(&outcome).unwrap();
        outcome.optimum().unwrap().value()
    }
    holds(200, property as fn(_));
    let edge = f64::MAX.exact() + 2.0_f64.powi(970).exact();
    let tiny = 5e-324.exact() / whole(2);
    for (exact, expected) in
        [(edge.clone(), f64::INFINITY), (edge - whole(1), f64::MAX), (&tiny * whole(3), 1e-323), (tiny, 0.0)]
    {
        assert_eq!(constant(exact.clone()).to_bits(), expected.to_bits());
        assert_eq!(constant(-&exact).to_bits(), (-expected).to_bits());
        assert!(exact.is_positive() && round_up(&-exact).is_finite());
    }
}

/// The crossing x = m ± 1/d, for an odd m of 54 bits, is as near halfway as two lines can bring it.
#[test]
fn rounding_is_right_a_hair_from_halfway() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        let odd = random.i128(1 << 53..1 << 54) | 1;
        let run = random.i128(1 << 50..1 << 52);
        let hair = random.i128(-1..=1);
        let rise = odd * run + hair;
        let unit = scaled(1.0, random.i32(-150..50));
        let slope = random.i128(1..run);
        let high = rise as f64;
        let rows = [[slope as f64, (high as i128 - rise) as f64], [(slope - run) as f64, high]];
        let rows = rows.map(|row| row.map(|value| value * unit));
        let expected = if hair == 0 { odd } else { odd + hair } as f64;
        assert_eq!(Problem::lines(&rows).solve().unwrap().optimum().unwrap().point(), [expected], "{rows:?}");
    }
}

/// Few bits at far-apart scales make terms cancel exactly, and leave the answer to the smallest.
#[test]
fn rounding_is_right_when_large_terms_cancel() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..3000 {
        let mut number =
            || scaled([1.0, -1.0, 0.0, 1.0_f64.next_up()][random.usize(..4)], -60 * random.i32(0..3));
        let rows = [(); 3].map(|()| [number(), number(), number()]);
        let problem = Problem::planes(&rows);
        assert_eq!(problem.verify(&problem.solve().unwrap()), Ok(()), "{rows:?}");
    }
}

/// The domain's corners are on a parabola, and each row is within a hair of the highest at one of them.
#[test]
fn pruning_is_right_among_many_corners() {
    const CORNERS: i64 = 140;
    let sides = (0..CORNERS).map(|x| [2 * x + 1, -1, -x * (x + 1)]);
    let half_planes: Vec<[i64; 3]> = sides.chain([[-CORNERS, 1, 0]]).collect();
    let (steepness, hair) = (whole(3).pow(-20), whole(2).pow(-80));
    let row = |x: i64| {
        let [a, b, c] = [2 * x, -1, -x * x].map(|factor| whole(factor) * &steepness);
        [a, b, c + whole(1) + whole(x % 3 - 1) * &hair]
    };
    let expected: Vec<usize> = (0..=CORNERS as usize).filter(|&x| x == 0 || x % 3 == 2).collect();
    for sign in [1, -1] {
        let others = (1..=CORNERS).map(|x| row(x).map(|number| whole(sign) * number));
        let rows: Vec<[BigRational; 3]> = [[0, 0, 1].map(whole)].into_iter().chain(others).collect();
        let problem = Problem::planes(&rows).over(exact_minmax::Domain::half_planes(&half_planes));
        let problem = if sign < 0 { problem.absolute() } else { problem };
        assert_eq!(problem.prune().unwrap().kept(), expected);
    }
}

/// Each row is level with the highest at one corner, but for the rounding of its constant.
#[test]
fn pruning_is_right_a_hair_from_a_corner() {
    let mut random = fastrand::Rng::with_seed(3);
    let oblong = [[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [3.0, 0.0, -1.0], [0.0, 7.0, -5.0]];
    for (half_spaces, [x, y]) in [(SQUARE, [1.0, 1.0]), (oblong, [1.0 / 3.0, 5.0 / 7.0])].repeat(20) {
        let top = [0.1, 0.3, 0.7];
        let row = |_| {
            let [a, b] = [top[0] + random.f64(), top[1] + random.f64()];
            [a, b, top[2] - (a - top[0]) * x - (b - top[1]) * y]
        };
        let rows: Vec<[f64; 3]> = [top].into_iter().chain((0..11).map(row)).collect();
        Prune(Solve::new(&rows, &half_spaces)).check();
    }
}

/// Few values, some an ulp apart, so that rows tie with the highest or nearly do in every test of the
/// pruning.
#[test]
fn pruning_is_right_on_a_coarse_grid_of_floats_integers_and_rationals() {
    let mut random = fastrand::Rng::with_seed(4);
    let lifts = [Lift::F64, Lift::F64, Lift::I64((1 << 56) - 1), Lift::Rational(-1), Lift::F64];
    for turn in 0..150 {
        let lift = lifts[turn % 5];
        let step = if lift == Lift::F64 { [0.1, 0.1, 1.0, 1e-310][random.usize(..4)] } else { 1.0 };
        let mut number = || nudged(step * f64::from(random.i32(-3..=3)), random.i32(-3..=3) / 2);
        let rows: Vec<[f64; 3]> = (0..12).map(|_| [(); 3].map(|()| number())).collect();
        let form = [Form::Plain, Form::Plain, Form::Absolute, Form::Fit][turn % 4];
        Prune(Solve { form, lift, ..Solve::new(&rows, &SQUARE) }).check();
    }
}
