//! `verify` refuses whatever has been changed, names the condition, and never panics.

use exact_minmax::{
    BigRational, Certificate, Constraint, Domain, DynCertificate, Error, Fit, Problem, Refusal, Term,
};
use num_traits::Zero;

use crate::support::generate::scaled;
use crate::support::lift::Lifted;
use crate::support::oracle::{order, whole};
use crate::support::problems::{Built, Solve};
use crate::support::property::{Hard, holds};

fn numbers<const N: usize>(certificate: &mut Certificate<N>) -> Vec<&mut BigRational> {
    match certificate {
        Certificate::Optimal { point, value, support } => {
            point.iter_mut().chain([value]).chain(support.iter_mut().map(|term| &mut term.weight)).collect()
        }
        Certificate::Unbounded { point, direction } => point.iter_mut().chain(direction).collect(),
        Certificate::Infeasible { conflict } => conflict.iter_mut().map(|term| &mut term.weight).collect(),
    }
}

fn terms<const N: usize>(certificate: &mut Certificate<N>) -> Option<&mut Vec<Term>> {
    match certificate {
        Certificate::Optimal { support: terms, .. } | Certificate::Infeasible { conflict: terms } => {
            Some(terms)
        }
        Certificate::Unbounded { .. } => None,
    }
}

fn refuses_changes<const N: usize>(built: &Built<'_, N>, absolute: bool) {
    let mut good = built.problem.solve().unwrap().certificate();
    let refused = |changed: &Certificate<N>| {
        matches!(built.problem.verify_certificate(changed), Err(Error::Refused(_)))
    };
    let rows = built.rows.len() >> usize::from(absolute);
    let coefficients = |constraint: Constraint| match constraint {
        Constraint::Row(index) => built.rows[..rows].get(index),
        Constraint::NegatedRow(index) => built.rows[rows..].get(index),
        Constraint::HalfPlane(index) => built.half_spaces.get(index),
    };
    let is_half_space = |constraint| matches!(constraint, Constraint::HalfPlane(_));
    for index in 0..numbers(&mut good).len() {
        let (above, below) = numbers(&mut good)[index].clone().into_raw();
        let changes = [
            (&above * 1024 + 1, &below * 1024),
            (&above * 1024 - 1, &below * 1024),
            (-&above, below.clone()),
            (0.into(), below),
            (above.clone(), 0.into()),
        ];
        for (numerator, denominator) in changes
            .into_iter()
            .filter(|change| !(above.is_zero() && change.0.is_zero() && !change.1.is_zero()))
        {
            let mut changed = good.clone();
            *numbers(&mut changed)[index] = BigRational::new_raw(numerator, denominator);
            assert!(refused(&changed), "{changed:?}");
        }
    }
    for (place, term) in terms(&mut good).cloned().into_iter().flatten().enumerate() {
        let kinds = [Constraint::Row, Constraint::NegatedRow, Constraint::HalfPlane];
        for other in [0, 1, 2, rows, usize::MAX].into_iter().flat_map(|index| kinds.map(|kind| kind(index))) {
            // Naming an equal constraint is no change. In a conflict, neither is naming a parallel one
            // that conflicts as well.
            let compared = if matches!(good, Certificate::Infeasible { .. }) { N } else { N + 1 };
            let same = coefficients(other).zip(coefficients(term.constraint)).is_some_and(|(left, right)| {
                is_half_space(other) == is_half_space(term.constraint)
                    && (0..compared).all(|column| order(&left[column], &right[column]).is_eq())
            });
            let mut changed = good.clone();
            terms(&mut changed).unwrap()[place].constraint = other;
            assert!(same || refused(&changed), "{changed:?}");
        }
        let mut fewer = good.clone();
        let mut more = good.clone();
        terms(&mut fewer).unwrap().remove(place);
        terms(&mut more).unwrap().push(term);
        assert!(refused(&fewer) && refused(&more) && fewer != good);
    }
}

#[test]
fn every_changed_weight_index_sign_point_or_value_is_refused() {
    macro_rules! property {
        ($width:literal) => {
            (|Hard(mut case): Hard<Solve<$width>>| {
                case.rows.truncate(6);
                case.half_spaces.truncate(4);
                case.padding = 0;
                case.with(|built| refuses_changes(built, built.rows.len() > case.rows.len()));
            }) as fn(_)
        };
    }
    holds(150, property!(2));
    holds(100, property!(3));
}

fn term(constraint: Constraint, numerator: i32, denominator: i32) -> Term {
    Term { constraint, weight: BigRational::new_raw(numerator.into(), denominator.into()) }
}

#[test]
fn a_refusal_names_the_condition() {
    use Constraint::{HalfPlane, NegatedRow, Row};
    let problem = Problem::lines(&[[1, 0], [-1, 4], [0, 3]]).over(Domain::interval(0, 9));
    let check = |point: i64, value: i64, support: &[Term]| {
        let claim =
            Certificate::Optimal { point: [whole(point)], value: whole(value), support: support.to_vec() };
        problem.verify_certificate(&claim).err().map(|error| error.to_string())
    };
    let flat = [term(Row(2), -2, -2)];
    assert_eq!(check(1, 3, &flat), None);
    assert_eq!(check(1, 3, &[term(Row(2), 1, 2), term(Row(2), 1, 2)]), None);
    for (refusal, words, got) in [
        (Refusal::TieRuleBroken, "nearer zero", check(2, 3, &flat)),
        (Refusal::PointViolates(Row(1)), "violate row 1", check(0, 3, &flat)),
        (Refusal::PointViolates(HalfPlane(0)), "violate half-plane 0", check(-1, 3, &flat)),
        (Refusal::BoundNotProven, "do not prove", check(0, 4, &flat)),
        (Refusal::SlopesDoNotCancel, "do not cancel", check(1, 3, &[term(Row(0), 1, 1)])),
        (Refusal::WeightsNotNormalised, "add up to 1", check(1, 3, &[])),
        (Refusal::WeightNotPositive(Row(2)), "no positive weight", check(1, 3, &[term(Row(2), 1, -1)])),
        (
            Refusal::UnknownConstraint(NegatedRow(2)),
            "use negated row 2",
            check(1, 3, &[term(NegatedRow(2), 1, 1)]),
        ),
        (Refusal::Malformed, "too many terms", check(1, 3, &[(); 3].map(|()| term(Row(2), 1, 3)))),
    ] {
        assert_eq!(got, Some(Error::Refused(refusal).to_string()));
        assert!(got.unwrap().contains(words));
    }
    let rows_conflict = Certificate::Infeasible { conflict: vec![term(Row(2), 1, 1)] };
    assert_eq!(problem.verify_certificate(&rows_conflict), Err(Refusal::UnknownConstraint(Row(2)).into()));
    let no_conflict =
        Certificate::Infeasible { conflict: vec![term(HalfPlane(0), 1, 2), term(HalfPlane(1), 1, 2)] };
    assert_eq!(problem.verify_certificate(&no_conflict), Err(Refusal::BoundNotProven.into()));
    let ray = Certificate::Unbounded { point: [whole(0)], direction: [whole(1)] };
    assert_eq!(problem.verify_certificate(&ray), Err(Refusal::DirectionViolates(HalfPlane(1)).into()));
}

/// Over a flat row every point of a polygon is optimal, and only the tie rule tells them apart.
#[test]
fn of_all_optimal_points_only_the_tie_rules_is_accepted() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..150 {
        let corner = [random.i64(-2..=2), random.i64(-2..=2)];
        let half_space = |_| {
            let [a, b] = [random.i64(-3..=3), random.i64(-3..=3)];
            [a, b, -a * corner[0] - b * corner[1]]
        };
        let half_spaces: Vec<[i64; 3]> = (0..4).map(half_space).collect();
        let problem = Problem::planes(&[[0, 0, 0]]).over(Domain::half_planes(&half_spaces));
        let best = problem.solve().unwrap().optimum().unwrap().exact_point();
        let claim = Certificate::Optimal {
            point: corner.map(whole),
            value: whole(0),
            support: vec![term(Constraint::Row(0), 1, 1)],
        };
        let expected = if best == corner.map(whole) { Ok(()) } else { Err(Refusal::TieRuleBroken.into()) };
        assert_eq!(problem.verify_certificate(&claim), expected, "{half_spaces:?}");
    }
}

#[test]
fn an_outcome_of_another_problem_is_refused() {
    let outcome = Problem::lines(&[[1, 0], [-1, 2]]).solve().unwrap();
    assert!(matches!(Problem::lines(&[[1, 0], [-1, 3]]).verify(&outcome), Err(Error::Refused(_))));
    let error = Problem::lines(&[[1.0, 0.0], [-1.0, f64::NAN]]).verify(&outcome);
    assert_eq!(error, Err(Error::NonFiniteRow { row: 1, column: 1 }));
}

/// The last point's error and its limit both overflow in floats.
#[test]
fn a_violated_point_is_not_hidden_by_an_infinite_limit() {
    let [error, slope, far] = [40, 80, 1000].map(|exponent| scaled(1.0, exponent));
    let x = [0.0, 0.0, 1.0, 1.0, far];
    let y = [-error, error, slope - error, slope + error, 0.0];
    let tolerances = [1.0, 1.0, 1.0, 1.0, far];
    let first = |len: usize| Fit::new(&x[..len], &y[..len]).tolerances(&tolerances[..len]);
    let certificate = first(4).solve().unwrap().certificate();
    let verdict = first(5).problem().unwrap().verify_certificate(&certificate);
    assert_eq!(verdict, Err(Refusal::PointViolates(Constraint::Row(4)).into()));
}

/// At the third point, a product is finite but the product of its leading halves is not.
#[test]
fn a_violated_point_is_not_hidden_by_an_infinite_tail() {
    let slope = scaled(1.0, 994);
    let root = scaled(1.0, 30) - 2.0;
    let x = [-1.0, 0.0, root, 1.0];
    let mut y = x.map(|x| slope * (x - root));
    let fit = Fit::new(&x, &y).degree(2);
    let point = fit.solve().unwrap().optimum().unwrap().exact_point();
    assert!(point.contains(&slope.exact()));
    let support = vec![term(Constraint::Row(0), 1, 2), term(Constraint::NegatedRow(0), 1, 2)];
    let claim = DynCertificate::Optimal { point, value: whole(0), support };
    y[2] = 1.0;
    let verdict = Fit::new(&x, &y).degree(2).problem().unwrap().verify_certificate(&claim);
    assert_eq!(verdict, Err(Refusal::PointViolates(Constraint::NegatedRow(2)).into()));
}
