//! Comparing the library's answers with the oracle's.

use exact_minmax::{BigRational, Outcome, lower_hull, upper_envelope};
use num_traits::Signed;

use super::Decisions;
use super::lift::{Lift, Lifted, with_scalar};
use super::oracle::{self, Answer, Row, order, value_at, whole};
use super::problems::{Built, Form, SQUARE, Solve, TRIANGLE};

pub fn assert_same(left: &[BigRational], right: &[BigRational]) {
    let same =
        left.len() == right.len() && left.iter().zip(right).all(|(left, right)| order(left, right).is_eq());
    assert!(same, "{left:?} differs from {right:?}");
}

/// The outcome is the oracle's, to the bit, and its certificate holds.
pub fn outcome<const N: usize>(built: &Built<'_, N>) -> (Outcome<N>, Decisions) {
    let (outcome, statistics) = built.problem.solve_with_statistics().unwrap();
    match (&outcome, oracle::solve(&built.rows, &built.half_spaces)) {
        (Outcome::Optimal(best), Answer::Optimal(expected)) => {
            assert_same(&[&best.exact_point()[..], &[best.exact_value()]].concat(), &expected);
            let bits = best.point().into_iter().chain([best.value()]).map(f64::to_bits);
            assert!(
                bits.eq(expected.iter().map(|value| oracle::nearest(value).to_bits())),
                "{best:?} is misrounded"
            );
        }
        (Outcome::Unbounded(_), Answer::Unbounded) | (Outcome::Infeasible(_), Answer::Infeasible) => {}
        (_, expected) => panic!("got {outcome:?}, expected {expected:?}"),
    }
    built.problem.verify(&outcome).unwrap();
    (outcome, super::decisions(&statistics))
}

/// Checks the outcome and, for a small problem, the questions around it.
pub fn solve<const N: usize>(built: &Built<'_, N>) -> Decisions {
    let (outcome, decisions) = outcome(built);
    if built.rows.len() + built.half_spaces.len() < 10 && N < 6 {
        analysis(built, &outcome);
    }
    decisions
}

/// The bits of an outcome's floats. Their number tells its kind.
pub fn bits<const N: usize>(outcome: &Outcome<N>) -> Vec<u64> {
    let floats = match outcome {
        Outcome::Optimal(best) => [&best.point()[..], &[best.value()]].concat(),
        Outcome::Unbounded(ray) => [ray.point(), ray.direction(), [0.0; N]].concat(),
        Outcome::Infeasible(_) => vec![],
    };
    floats.into_iter().map(f64::to_bits).collect()
}

/// The loosening, the maximum at the rounded point and uniqueness are the oracle's.
fn analysis<const N: usize>(Built { problem, rows, half_spaces }: &Built<'_, N>, outcome: &Outcome<N>) {
    let with_zero = [&half_spaces[..], &[vec![whole(0); N + 1]]].concat();
    let Answer::Optimal(loosest) = oracle::solve(&with_zero, &[]) else { unreachable!() };
    assert_same(&[problem.least_loosening().unwrap()], &loosest[N..]);
    assert_eq!(loosest[N].is_positive(), matches!(outcome, Outcome::Infeasible(_)));
    let Outcome::Optimal(best) = outcome else { return };
    let point = best.point().map(|value| value.clamp(f64::MIN, f64::MAX));
    let highest =
        rows.iter().map(|row| value_at(row, &point.map(|value| value.exact()))).max_by(order).unwrap();
    let bound = problem.upper_bound_at(point).unwrap();
    let covers =
        |float: f64| if float.is_finite() { order(&float.exact(), &highest).is_ge() } else { float > 0.0 };
    assert!(covers(bound) && !covers(bound.next_down()), "{bound} is not {highest} rounded up");
    assert_same(&[problem.maximum_at(point).unwrap()], &[highest]);
    // The optimum is unique if no coordinate can move either way while the value stays.
    let value = best.exact_value();
    let point = best.exact_point();
    let level = rows.iter().map(|row| [&row[..N], &[&row[N] - &value]].concat());
    let face: Vec<Row> = level.chain(half_spaces.iter().cloned()).collect();
    let pinned = |(axis, sign): (usize, i64)| {
        let row = (0..=N).map(|column| whole(if column == axis { sign } else { 0 })).collect();
        matches!(oracle::solve(&[row], &face), Answer::Optimal(end) if order(&end[axis], &point[axis]).is_eq())
    };
    assert_eq!(problem.is_unique(best).unwrap(), (0..N).flat_map(|axis| [(axis, 1), (axis, -1)]).all(pinned));
}

/// The hull and the envelope have exactly the corners and the lines that their definitions ask for.
pub fn envelope<T: Lifted>(lines: &[[T; 2]]) {
    let rows: Vec<Row> = lines.iter().map(|line| line.iter().map(T::exact).collect()).collect();
    let corners = |points: &[Row]| {
        let along = |axis: usize, left: usize, right: usize| order(&points[left][axis], &points[right][axis]);
        let hidden = |middle: usize, left: usize, right: usize| {
            let shadowed =
                along(0, left, middle).is_eq() && along(1, left, middle).then(left.cmp(&middle)).is_lt();
            let between = along(0, left, middle).is_lt() && along(0, middle, right).is_lt();
            shadowed
                || between
                    && oracle::predicate(&[left, middle, right].map(|index| points[index].clone())).is_le()
        };
        let all = 0..points.len();
        let shows =
            |&middle: &usize| !all.clone().any(|left| all.clone().any(|right| hidden(middle, left, right)));
        let mut corners: Vec<usize> = all.clone().filter(shows).collect();
        corners.sort_by(|&left, &right| along(0, left, right));
        corners
    };
    assert_eq!(lower_hull(lines).unwrap(), corners(&rows));
    let envelope = upper_envelope(lines).unwrap();
    assert_eq!(
        envelope.lines(),
        corners(&rows.iter().map(|row| vec![row[0].clone(), -&row[1]]).collect::<Vec<_>>())
    );
    assert_eq!(envelope.breakpoints().len(), envelope.lines().len() - 1);
    for (pair, [x, y]) in envelope.lines().windows(2).zip(envelope.breakpoints()) {
        let heights = [pair[0], pair[1]].map(|line| value_at(&rows[line], std::slice::from_ref(&x)));
        assert_same(&heights, &[y.clone(), y]);
    }
}

/// Exactly the rows that are somewhere above the reference are kept, and the outcome stays.
pub fn prune(case: &Solve<3>) -> Decisions {
    let (pruning, outcome, half_spaces) = case.with(|built| {
        (built.problem.prune().unwrap(), built.problem.solve().unwrap(), built.half_spaces.clone())
    });
    let padded = case.padded_rows();
    let kept = Solve {
        rows: pruning.kept().iter().map(|&row| padded[row].clone()).collect(),
        padding: 0,
        ..case.clone()
    };
    let (after, statistics) = kept.with(|built| built.problem.solve_with_statistics().unwrap());
    let decisions = super::decisions(&statistics);
    case.with(|built| built.problem.verify_certificate(&outcome.certificate()).unwrap());
    if matches!(outcome, Outcome::Infeasible(_)) {
        assert!(matches!(after, Outcome::Infeasible(_)));
        return decisions;
    }
    assert_eq!(after, outcome);

    let mut rows = with_scalar!(case.lift, T => case.exact::<T>(&padded));
    let negated = |row: &Row| row.iter().map(|value| -value).collect::<Row>();
    if case.form != Form::Plain {
        rows.iter_mut().filter(|row| row[2].is_negative()).for_each(|row| *row = negated(row));
    }
    let reference =
        (0..rows.len()).rev().max_by(|&left, &right| order(&rows[left][2], &rows[right][2])).unwrap();
    let gap = |row: &Row| -> Row {
        let minus = |(left, right): (&BigRational, &BigRational)| {
            let numerator = left.numer() * right.denom() - right.numer() * left.denom();
            BigRational::new_raw(numerator, left.denom() * right.denom())
        };
        rows[reference].iter().zip(row).map(minus).collect()
    };
    let named = [&SQUARE[..], &TRIANGLE]
        .iter()
        .position(|half_spaces| case.half_spaces == *half_spaces && case.lift == Lift::F64);
    let rises = |row: &Row| match named {
        Some(domain) => {
            let corners = &[[0, 0], [1, 0], [0, 1], [1, 1]][..4 - domain];
            corners.iter().any(|corner| value_at(&gap(row), &corner.map(whole)).is_negative())
        }
        None => {
            !matches!(oracle::solve(&[gap(row)], &half_spaces), Answer::Optimal(low) if !low[2].is_negative())
        }
    };
    let mut counts = [0; 3];
    for (index, row) in rows.iter().enumerate() {
        let is_kept = pruning.kept().binary_search(&index).is_ok();
        if named.is_some() || index < 12 {
            let expected =
                index == reference || rises(row) || (case.form != Form::Plain && rises(&negated(row)));
            assert_eq!(is_kept, expected, "whether row {index} is kept");
        }
        if !is_kept {
            let gap = gap(row);
            let behind = gap.iter().all(Signed::is_positive);
            let steep = gap[..2].iter().all(|slope| slope.is_negative() && order(&-slope, &gap[2]).is_lt());
            counts[if behind { 0 } else { 2 - usize::from(steep) }] += 1;
        }
    }
    assert_eq!([pruning.behind(), pruning.too_steep(), pruning.dominated()], counts);
    decisions
}
