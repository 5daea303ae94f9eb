//! Linear programs in the caller's own signs and numbering.

use exact_minmax::Relation::{AtLeast, AtMost, Equal};
use exact_minmax::{BigRational, Error, Limit, LinearProgram, ProgramOutcome, Refusal};
use num_traits::{Signed, Zero};

use crate::support::oracle::{Answer, Row, simplex, whole};

/// Strong duality, and the oracle's optimum, on small programs that are rich in zeros and ties.
#[test]
fn values_and_prices_have_the_callers_signs() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut counts = [0; 3];
    for _ in 0..300 {
        let maximizes = random.bool();
        let objective = [(); 3].map(|()| random.i64(-3..=3));
        let left: Vec<[i64; 3]> = (0..6).map(|_| [(); 3].map(|()| random.i64(-2..=2))).collect();
        let right: Vec<i64> = (0..6).map(|_| random.i64(-3..=3)).collect();
        let kinds = [(); 4].map(|()| [AtMost, AtLeast, AtMost, AtLeast, Equal][random.usize(..5)]);
        let relations = [0, 1, 1, 2, 3, 3].map(|group| kinds[group]);
        let bounds = [[-4.0, f64::INFINITY], [f64::NEG_INFINITY, 5.0], [0.0, 6.0]];
        let start =
            if maximizes { LinearProgram::maximize(objective) } else { LinearProgram::minimize(objective) };
        let program = start
            .constraint(left[0], kinds[0], right[0])
            .constraints(&left[1..3], kinds[1], &right[1..3])
            .bounds(bounds)
            .constraint(left[3], kinds[2], right[3] as f64)
            .constraints(&left[4..], kinds[3], &right[4..]);
        let unit = |axis: usize| [0, 1, 2].map(|column| i64::from(column == axis));
        let sides = |limit| match limit {
            Limit::Constraint(index) => (left[index], relations[index], right[index]),
            Limit::LowerBound(axis) => (unit(axis), AtLeast, bounds[axis][0] as i64),
            Limit::UpperBound(axis) => (unit(axis), AtMost, bounds[axis][1] as i64),
        };
        let row = |[a, b, c]: [i64; 3], constant: i64, sign: i64| {
            [a, b, c, -constant].map(|value| whole(sign * value)).to_vec()
        };
        let half_spaces = |limits: &[Limit]| -> Vec<Row> {
            let both = |&limit| {
                let (left, relation, right) = sides(limit);
                [(AtLeast, 1), (AtMost, -1)]
                    .into_iter()
                    .filter(move |(other, _)| *other != relation)
                    .map(move |(_, sign)| row(left, right, sign))
            };
            limits.iter().flat_map(both).collect()
        };
        let all: Vec<Limit> = (0..6)
            .map(Limit::Constraint)
            .chain([0, 2].map(Limit::LowerBound))
            .chain([1, 2].map(Limit::UpperBound))
            .collect();
        let sign = if maximizes { -1 } else { 1 };
        let outcome = program.solve().unwrap();
        let cost = [row(objective, 0, sign)];
        program.verify(&outcome).unwrap();
        match (outcome, simplex::solve(&cost, &half_spaces(&all))) {
            (ProgramOutcome::Optimal(best), Answer::Optimal(expected)) => {
                assert_eq!(
                    (&best.exact_point()[..], best.exact_value()),
                    (&expected[..3], &expected[3] * whole(sign))
                );
                let mut sums = vec![BigRational::zero(); 4];
                for (limit, price) in best.exact_prices() {
                    let (left, relation, right) = sides(limit);
                    // More room can only help.
                    assert!(relation == Equal || price.is_positive() == ((relation == AtMost) == maximizes));
                    sums.iter_mut()
                        .zip(left.into_iter().chain([right]))
                        .for_each(|(sum, entry)| *sum += &price * whole(entry));
                    if let Limit::Constraint(index) = limit {
                        assert_eq!(best.price(index), crate::support::oracle::nearest(&price));
                    }
                }
                let support = program.problem().unwrap().solve().unwrap().optimum().unwrap().support();
                assert_eq!(program.prices_in(&support), best.exact_prices());
                let moved = program.clone().with_constant(9).with_constant(-2.5);
                let outcome = moved.solve().unwrap();
                moved.verify(&outcome).unwrap();
                assert_eq!(
                    outcome.optimum().unwrap().exact_value(),
                    best.exact_value() - whole(5) / whole(2)
                );
                assert_eq!(sums, [&objective.map(whole)[..], &[best.exact_value()]].concat());
                assert_eq!(
                    best.value().to_bits(),
                    crate::support::oracle::nearest(&best.exact_value()).to_bits()
                );
                counts[0] += 1;
            }
            (ProgramOutcome::Unbounded(_), Answer::Unbounded) => counts[1] += 1,
            (ProgramOutcome::Infeasible(conflict), Answer::Infeasible) => {
                assert!(matches!(
                    simplex::solve(&cost, &half_spaces(&conflict.limits())),
                    Answer::Infeasible
                ));
                counts[2] += 1;
            }
            (got, expected) => panic!("got {got:?}, expected {expected:?}"),
        }
    }
    assert!(!counts.contains(&0), "{counts:?}");
}

#[test]
fn faults_are_named_in_the_callers_numbering() {
    let program = || LinearProgram::maximize([1_u8, 1]).nonnegative().constraint([1, 1], Equal, 2);
    let left = [[1.0, 0.0], [0.0, 1.0]];
    let error = |program: LinearProgram<'_, 2>| program.solve().err();
    assert_eq!(
        error(program().constraints(&left, AtLeast, &[0.0, f64::NAN])),
        Some(Error::NonFiniteConstraint { constraint: 2, column: 2 })
    );
    assert_eq!(
        error(program().constraints(&left, AtMost, &[1])),
        Some(Error::LengthMismatch { left: 2, right: 1 })
    );
    assert_eq!(
        error(program().bounds([[0.0, 1.0], [f64::INFINITY, 1.0]])),
        Some(Error::NonFiniteBound { unknown: 1 })
    );
    assert_eq!(
        error(LinearProgram::minimize([0.0, f64::NAN])),
        Some(Error::NonFiniteRow { row: 0, column: 1 })
    );
    let best = program().constraints::<f64, f64>(&[], AtMost, &[]).solve().unwrap().into_optimum().unwrap();
    assert_eq!((best.point(), best.value(), program().is_unique(&best)), ([0.0, 2.0], 2.0, Ok(false)));
}

/// Each side may have its own type, and a row's common denominator then multiplies the other's numbers.
#[test]
fn the_extremes_of_two_types_in_one_row() {
    use exact_minmax::{Problem, Rational64};
    let short = [[Rational64::new(1, 4_294_967_291), Rational64::new(1, 4_294_967_279)]; 4];
    let program = LinearProgram::maximize([1, 1]).constraints(&short, AtMost, &[u64::MAX; 4]).nonnegative();
    let outcome = program.solve().unwrap();
    program.verify(&outcome).unwrap();
    assert_eq!(
        outcome.optimum().unwrap().exact_value(),
        BigRational::from_integer(u64::MAX.into()) * whole(4_294_967_291)
    );
    assert_eq!(Problem::linear_fit_xy(&short, &[u64::MAX; 4]).upper_bound_at([0; 3]), Ok(2.0_f64.powi(64)));

    // Points that tie on a line, in every mix of an integer, a float and a rational.
    let steps = || 0..70_u64;
    let (integers, floats): (Vec<u64>, Vec<f64>) =
        steps().map(|step| (u64::MAX - 3 * step, step as f64 / 8.0)).unzip();
    let thirds: Vec<Rational64> =
        steps().map(|step| Rational64::new_raw(step as i64, i64::MIN + 5)).collect();
    for problem in [
        Problem::line_fit_xy(&integers, &thirds),
        Problem::line_fit_xy(&thirds, &integers),
        Problem::line_fit_xy(&floats, &integers),
        Problem::line_fit_xy(&integers, &floats),
        Problem::line_fit_xy(&floats, &thirds),
        Problem::line_fit_xy(&thirds, &floats),
    ] {
        assert!(crate::answer(&problem).starts_with("0 at"));
    }
}

#[test]
fn many_constraints_are_borrowed() {
    let left = crate::random_rows::<3>(60_000, 1);
    let right: Vec<i64> = (0..60_000).map(|index| -(1 << 60) - index).collect();
    let program = LinearProgram::maximize([1, 2, 3]).constraints(&left, AtLeast, &right);
    let mut outcome = None;
    let heap = crate::on_threads(1, || allocation_counter::measure(|| outcome = program.solve().ok()));
    assert!(heap.bytes_max < size_of_val(&left[..]) as u64 / 2, "{heap:?}");
    program.verify(&outcome.unwrap()).unwrap();
}

#[test]
fn an_empty_batch_of_constraints_changes_nothing() {
    let none: [[f64; 2]; 0] = [];
    let program = LinearProgram::maximize([1, 1]).constraints(&none, AtMost, &[0.0; 0]).constraints(
        &[[1.0, 0.0], [0.0, 1.0]],
        AtMost,
        &[2.0, 3.0],
    );
    assert_eq!(program.solve().unwrap().into_optimum().unwrap().point(), [2.0, 3.0]);
}

/// A constraint is kept as floats, as integers or as rationals, whichever holds all of its numbers.
#[test]
fn a_sign_survives_every_way_of_keeping_a_number() {
    fn floor_of<T: exact_minmax::Scalar>(slope: f64, right: T) -> BigRational {
        let program = LinearProgram::minimize([1]).constraint([slope], AtLeast, right.clone());
        let ceiling = LinearProgram::maximize([1]).constraint([slope], AtMost, right);
        let [low, high] = [program, ceiling].map(|program| program.solve().unwrap().into_optimum().unwrap());
        assert_eq!(low.exact_value(), high.exact_value());
        low.exact_value()
    }
    let long = (1 << 60) + 1;
    let third = whole(1) / whole(3);
    assert_eq!([floor_of(1.0, long), floor_of(1.5, long)], [whole(long), whole(2 * long) / whole(3)]);
    assert_eq!(floor_of(1.0, third.clone()), third);
}

/// Each new kind of number makes the program keep all the earlier ones in another way.
#[test]
fn the_half_spaces_of_a_program_are_its_constraints_in_order() {
    let tiny = whole(1) / whole(1 << 62) / whole(8);
    let slopes = [[3]];
    let ends = [f64::NAN];
    let program = LinearProgram::minimize([1])
        .constraints(&slopes, AtLeast, &[4])
        .constraint([0.5], Equal, 2)
        .constraint([i64::MAX], AtLeast, exact_minmax::Rational64::new_raw(1, -3))
        .lower_bound(0, f64::NEG_INFINITY)
        .upper_bound(0, 0.25);
    let half = whole(1) / whole(2);
    let mut expected = vec![
        vec![half.clone(), whole(-2)],
        vec![-&half, whole(2)],
        vec![whole(-i64::MAX), whole(-1) / whole(3)],
        vec![whole(1), -&half * &half],
        vec![whole(-3), whole(4)],
    ];
    let half_spaces = |program: &LinearProgram<'_, 1>| -> Vec<_> {
        (0..).map_while(|index| program.problem().unwrap().half_space(index)).collect()
    };
    assert_eq!(half_spaces(&program), expected);
    let program = program.constraint([i64::MIN], AtLeast, tiny.clone()).constraints(&slopes, AtMost, &ends);
    expected.insert(4, vec![-whole(i64::MIN), tiny]);
    assert_eq!(half_spaces(&program), expected);
}

#[test]
fn a_program_knows_its_own_answer() {
    let program =
        |limit: i32| LinearProgram::maximize([2, 1]).nonnegative().constraint([1, 1], AtMost, limit);
    let outcome = program(2).solve().unwrap();
    assert_eq!(format!("{outcome:?}"), "Optimal(ProgramOptimum { point: [2.0, 0.0], value: 4.0, .. })");
    assert_eq!(program(2).is_unique(outcome.optimum().unwrap()), Ok(true));
    assert!(matches!(program(3).verify(&outcome), Err(Error::Refused(_))));
}

/// Each pair of programs is the same min-max problem, so only what the caller sees tells their outcomes
/// apart.
#[test]
fn verify_refuses_a_value_a_price_or_a_limit_of_another_program() {
    let least = || LinearProgram::minimize([2]);
    let program = least().constraint([3], AtLeast, 1);
    let never = program.clone().constraint([1], AtMost, 0);
    for (program, other) in [
        (&program, LinearProgram::maximize([-2]).constraint([3], AtLeast, 1)),
        (&program, least().constraint([-3], AtMost, -1)),
        (&least().constraint([1], AtLeast, 1), least().lower_bound(0, 1)),
        (&never, program.clone().upper_bound(0, 0)),
    ] {
        let outcome = other.solve().unwrap();
        assert_eq!(other.verify(&outcome), Ok(()));
        assert_eq!(program.verify(&outcome), Err(Error::Refused(Refusal::WronglyReported)));
    }
}

#[test]
fn a_value_that_rounds_to_zero_has_the_sign_of_the_exact_one() {
    for (gain, zero) in [(1e-200, 0.0), (-1e-200, -0.0), (0.0, 0.0_f64)] {
        for program in [LinearProgram::maximize([gain]), LinearProgram::minimize([gain])] {
            let program = program.constraint([1.0], Equal, 1e-200);
            let outcome = program.solve().unwrap();
            assert_eq!(outcome.optimum().unwrap().value().to_bits(), zero.to_bits());
            assert_eq!(program.verify(&outcome), Ok(()));
        }
    }
}
