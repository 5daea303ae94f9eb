//! `Fit` with its options, and sizes that are chosen at run time.

use exact_minmax::Relation::{AtLeast, AtMost};
use exact_minmax::{
    BigRational, Constraint, DynCertificate, Error, Fit, Format, LinearProgram, Outcome, Problem, Rational64,
    Refusal, Scalar,
};

use crate::support::Case;
use crate::support::fits::Fitting;
use crate::support::generate::scaled;
use crate::support::property::{Hard, holds};
use crate::{on_threads, random_rows};

fn grid(len: u32, end: f64) -> Vec<f64> {
    (0..len).map(|step| end * f64::from(step) / f64::from(len - 1)).collect()
}

#[test]
fn every_combination_of_options_agrees_with_the_oracle() {
    holds(300, (|Hard(case): Hard<Fitting>| _ = case.check()) as fn(_));
}

#[test]
fn a_relative_fit_of_sin_starts_at_zero() {
    let x = grid(200, 0.75);
    let y: Vec<f64> = x.iter().map(|x| x.sin()).collect();
    for fit in [Fit::new(&x, &y).powers(&[1, 3, 5]), Fit::new(&x, &y).degree(5)].map(Fit::relative) {
        fit.verify(&fit.solve().unwrap()).unwrap();
        let curve = fit.best().unwrap().unwrap();
        assert!((1e-8..2e-6).contains(&curve.error_bound()) && curve.evaluate(0).unwrap() == 0.0);
    }
}

#[test]
fn points_of_tolerance_zero_are_met_or_named() {
    let (x, y) = ([0, 1, 2, 3], [0, 1, 0, 9]);
    let named = |tolerances: &[u8]| {
        let fit = Fit::new(&x, &y).tolerances(tolerances);
        let outcome = fit.solve().unwrap();
        fit.verify(&outcome).unwrap();
        let Outcome::Infeasible(conflict) = outcome else { return None };
        Some(conflict.half_planes().iter().map(|term| term.constraint).collect::<Vec<_>>())
    };
    assert_eq!(
        named(&[0, 0, 0, 1]),
        Some(vec![Constraint::Row(0), Constraint::Row(2), Constraint::NegatedRow(1)])
    );
    assert!(named(&[0; 4]).is_some() && named(&[0, 1, 1, 0]).is_none());
    let exact = Fit::new(&x, &y).degree(3).tolerances(&[0; 4]);
    let outcome = exact.solve().unwrap();
    exact.verify(&outcome).unwrap();
    assert_eq!((outcome.optimum().unwrap().value(), outcome.optimum().unwrap().support()), (0.0, vec![]));
    assert_eq!(
        exact
            .problem()
            .unwrap()
            .maximum_at(&[0, 0, 0, 0])
            .err()
            .map(|error| matches!(error, Error::MissedPoint { .. })),
        Some(true)
    );
}

#[test]
fn a_certificate_holds_only_for_its_own_tolerances() {
    let (x, y) = ([0, 1, 2], [0, 2, 1]);
    let fit = Fit::new(&x, &y).tolerances(&[1, 2, 1]);
    let certificate = fit.solve().unwrap().certificate();
    let check =
        |fit: Fit<'_>, certificate: &DynCertificate| fit.problem().unwrap().verify_certificate(certificate);
    assert_eq!(check(fit.clone(), &certificate), Ok(()));
    assert_eq!(check(Fit::new(&x, &y), &certificate), Err(Refusal::WeightsNotNormalised.into()));
    let DynCertificate::Optimal { point, value, support } = certificate else { panic!() };
    let as_conflict = DynCertificate::Infeasible { conflict: support.clone() };
    assert!(matches!(check(fit.clone(), &as_conflict), Err(Error::Refused(Refusal::UnknownConstraint(_)))));
    let unsupported = DynCertificate::Optimal { point: point.clone(), value: value.clone(), support: vec![] };
    assert!(check(fit.clone(), &unsupported).is_err());
    let short = DynCertificate::Optimal { point: point[..1].to_vec(), value, support };
    assert_eq!(check(fit, &short), Err(Refusal::Malformed.into()));
}

#[test]
fn mistakes_in_a_fit_are_named() {
    let (x, y) = ([0.0, 1.0, 2.0], [1.0, 2.0, 4.0]);
    let fit = || Fit::new(&x, &y);
    let thirds = [3, 6, 11].map(|above| Rational64::new(above, 3));
    for (fit, error) in [
        (fit().tolerances(&[1.0, -0.5, 1.0]), Error::NegativeTolerance { point: 1 }),
        (fit().tolerances(&[1, 1, -1]), Error::NegativeTolerance { point: 2 }),
        (fit().tolerances(&[1.0, f64::INFINITY, 1.0]), Error::NonFiniteRow { row: 1, column: 2 }),
        (fit().tolerances(&[1, 1]), Error::LengthMismatch { left: 3, right: 2 }),
        (fit().up_to(&[1.0, 1.5, 9.0]), Error::ReversedInterval { point: 1 }),
        (fit().up_to(&thirds), Error::ReversedInterval { point: 2 }),
        (Fit::new(&x, &[1.0, f64::NAN, 0.0]).up_to(&y), Error::NonFiniteRow { row: 1, column: 1 }),
        (Fit::new(&x, &[1.0, f64::NAN, 0.0]).relative(), Error::NonFiniteRow { row: 1, column: 1 }),
        (Fit::new(&[0.0, 1.0, f64::NAN], &y).powers(&[0]), Error::NonFiniteRow { row: 2, column: 0 }),
        (fit().powers(&[1, 3, 1]), Error::BadPower { power: 1 }),
        (fit().powers(&[64]), Error::BadPower { power: 64 }),
        (fit().powers(&[]), Error::UnknownsOutOfRange { unknowns: 0 }),
        (fit().degree(0).without_constant(), Error::UnknownsOutOfRange { unknowns: 0 }),
        (fit().degree(32), Error::UnknownsOutOfRange { unknowns: 33 }),
        (fit().degree(usize::MAX), Error::UnknownsOutOfRange { unknowns: usize::MAX }),
        (Fit::flat_points(&x, usize::MAX), Error::UnknownsOutOfRange { unknowns: usize::MAX }),
        (Fit::flat_points(&x, 2).degree(2), Error::PowersOfColumns { columns: 2 }),
        (Fit::columns(&x, 2, &y), Error::RaggedRow { row: 1, len: 1, expected: 2 }),
        (Fit::new(&x, &y[..2]), Error::LengthMismatch { left: 3, right: 2 }),
        (Fit::new(&x[..0], &y[..0]).degree(2).relative(), Error::NoRows),
        (fit().fix(2, 1), Error::NoSuchUnknown { unknown: 2 }),
        (fit().fix(1, f64::INFINITY), Error::NonFiniteBound { unknown: 1 }),
    ] {
        assert_eq!((fit.solve().err(), fit.stored(Format::F32).err()), (Some(error), Some(error)));
    }
}

#[test]
fn one_bad_interval_is_named_however_nearly_it_is_right() {
    fn error<L: Scalar, H: Scalar>(low: L, high: H) -> Option<Error> {
        Fit::new(&[0], &[low]).degree(0).up_to(&[high]).solve().err()
    }
    let reversed = Some(Error::ReversedInterval { point: 0 });
    let not_finite = |column| Some(Error::NonFiniteRow { row: 0, column });
    assert_eq!(error(f64::NEG_INFINITY, 1.0), not_finite(1));
    assert_eq!(error(1.0, f64::INFINITY), not_finite(2));
    assert_eq!(error(1.0, 1.0_f64.next_down()), reversed);
    let long = 1_i64 << 60;
    assert_eq!(
        [error(long + 1, long), error(long + 1, long as f64), error(long as f64, long - 1)],
        [reversed; 3]
    );
    assert_eq!(error(2, 2), error(2.0, 2.0));
    // The first is the smaller, but its terms round to the larger quotient.
    let smaller = Rational64::new_raw(long + 129, long + 127);
    let larger = Rational64::new_raw(long + 100, long + 1);
    assert_eq!([error(smaller, larger), error(-larger, -smaller)], [None; 2]);
    assert_eq!([error(larger, smaller), error(-smaller, -larger)], [reversed; 2]);
    // The same, far from 1.
    let smaller = Rational64::new_raw(long + 129, (1 << 54) + 1);
    let larger = Rational64::new_raw(long + 100, 1 << 54);
    assert_eq!([error(smaller, larger), error(larger, smaller)], [None, reversed]);
}

#[test]
fn stored_coefficients_do_far_better_than_rounded_ones() {
    let x = grid(100, 0.785);
    let y: Vec<f64> = x.iter().map(|x| x.sin()).collect();
    let fit = Fit::new(&x, &y).powers(&[1, 3, 5, 7, 9]).relative();
    let rounded: Vec<f64> =
        fit.best().unwrap().unwrap().coefficients().iter().map(|&value| (value as f32).into()).collect();
    let stored = fit.stored(Format::F32).unwrap().unwrap();
    assert!(10.0 * stored.error_bound() < fit.curve(&rounded).unwrap().error_bound());
    // No float is a third, and the largest `f16` is the nearest to a million.
    assert!(fit.fix(0, Rational64::new(1, 3)).stored(Format::F64).unwrap().is_none());
    assert_eq!(
        Fit::new(&[0], &[1e6]).degree(0).stored(Format::F16).unwrap().unwrap().coefficients(),
        [65_504.0]
    );
}

#[test]
fn many_intervals_are_scanned_where_they_are() {
    let x = grid(150_000, 1.0);
    let [low, high]: [Vec<f64>; 2] =
        [-1e-3, 2e-3].map(|width| x.iter().map(|x| x.exp() + width * (1.0 + x)).collect());
    let fit = Fit::new(&x, &low).up_to(&high).degree(3);
    let mut outcome = None;
    let heap = on_threads(1, || allocation_counter::measure(|| outcome = fit.solve().ok()));
    assert!(heap.bytes_max < size_of_val(&x[..]) as u64, "{heap:?}");
    fit.verify(&outcome.unwrap()).unwrap();
}

/// A slope over its tolerance can overflow or underflow, in any size of neighbourhood.
#[test]
fn many_points_with_tolerances_at_either_end_of_the_range() {
    let rows = random_rows::<6>(17_000, 1);
    for (columns, size, tolerance) in [(1, 1e10, 1e-301), (4, 1e10, 1e-301), (5, 1e-30, 1e300)] {
        let x: Vec<f64> = rows.iter().flat_map(|row| &row[..columns]).map(|x| x * size).collect();
        let y: Vec<f64> = rows.iter().map(|row| row[5]).collect();
        let tolerances = vec![tolerance; rows.len()];
        let plain = Fit::columns(&x, columns, &y);
        let [expected, found] = [plain.clone(), plain.tolerances(&tolerances)].map(|fit| {
            let outcome = fit.solve().unwrap();
            fit.verify(&outcome).unwrap();
            outcome.optimum().unwrap().exact_point()
        });
        assert_eq!(found, expected);
    }
}

#[test]
fn a_polynomial_takes_x_at_either_end_of_the_range() {
    for sign in [1.0, -1.0] {
        for unit in [scaled(1.0, 1020), 5e-324] {
            let x = [12.0, 13.0, 14.0, 15.0].map(|step| sign * step * unit);
            let fit = Fit::new(&x, &[1, 0, 2, 1]).degree(2);
            let outcome = fit.solve().unwrap();
            fit.verify(&outcome).unwrap();
            // An eighth of the third difference of y.
            assert_eq!(outcome.optimum().unwrap().value(), 0.75);
        }
    }
}

#[test]
fn sizes_at_run_time_give_the_answers_of_constant_ones() {
    let rows = random_rows::<5>(40, 1);
    let half_spaces = random_rows::<5>(3, 2);
    let expected: DynCertificate =
        Problem::rows(&rows).subject_to(&half_spaces).solve().unwrap().certificate().into();
    let flat = Problem::flat_rows(rows.as_flattened(), 5)
        .and_then(|problem| problem.subject_to_flat(half_spaces.as_flattened()));
    let lists: Vec<Vec<f64>> = rows.iter().map(|row| row.to_vec()).collect();
    for problem in [flat, Problem::row_list(&lists).and_then(|problem| problem.over_list(&half_spaces))] {
        assert_eq!(problem.unwrap().solve().unwrap().certificate(), expected);
    }
    let left = vec![1, 3, 3, 2];
    let program =
        LinearProgram::maximize_slice(&[3, 5]).flat_constraints(&left, AtMost, &[10, 12]).nonnegative();
    let outcome = program.solve().unwrap();
    program.verify(&outcome).unwrap();
    assert_eq!(
        outcome.optimum().unwrap().exact_point(),
        [16, 18].map(|above| BigRational::new(above.into(), 7.into()))
    );
    assert_eq!(program.upper_bound(1, 1).solve().unwrap().optimum().unwrap().point(), [10.0 / 3.0, 1.0]);
}

#[test]
fn wrong_sizes_at_run_time_are_named() {
    let numbers = [1; 68];
    let range = |unknowns| Some(Error::UnknownsOutOfRange { unknowns });
    assert_eq!(
        [0, 1, 34].map(|width| Problem::flat_rows(&numbers, width).err()),
        [range(0), range(0), range(33)]
    );
    assert_eq!(
        Problem::flat_rows(&numbers, 3).err(),
        Some(Error::RaggedRow { row: 22, len: 2, expected: 3 })
    );
    let problem = Problem::flat_rows(&numbers, 4).unwrap().absolute();
    assert_eq!(problem.maximum_at(&[1, 2]), Err(Error::WrongLength { len: 2, unknowns: 3 }));
    let other = Problem::flat_rows(&numbers, 2).unwrap().absolute().solve().unwrap();
    assert!(problem.verify(&other).is_err() && problem.is_unique(other.optimum().unwrap()).is_err());
    let program = || LinearProgram::minimize_slice(&[1, 1]).constraint(&[1, 0], AtLeast, 0);
    for (program, error) in [
        (LinearProgram::minimize_slice(&numbers).nonnegative(), range(68)),
        (LinearProgram::minimize_slice(&numbers[..0]).flat_constraints(&numbers, AtMost, &[1]), range(0)),
        (program().constraint(&[1], AtMost, 1), Some(Error::RaggedRow { row: 1, len: 1, expected: 2 })),
        (
            program().flat_constraints(&[1, 2, 3], AtMost, &[1]),
            Some(Error::RaggedRow { row: 2, len: 1, expected: 2 }),
        ),
        (program().bounds(&[[0, 1]; 3]), Some(Error::WrongLength { len: 3, unknowns: 2 })),
        (program().lower_bound(2, 0), Some(Error::NoSuchUnknown { unknown: 2 })),
    ] {
        assert_eq!(program.solve().err(), error);
    }
}
