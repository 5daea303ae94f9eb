//! The verifier's filters set aside no row that reaches its bound, and every row that is well below it.

use num_rational::{BigRational, Rational64};
use num_traits::Signed;

use super::cone::surely_span;
use super::fraction::Fraction;
use super::horner::Horner;
use super::list::{Form, List, Tolerance};
use crate::number::Values;
use crate::tests::support::generate::scaled;
use crate::tests::support::lift::Lifted;
use crate::tests::support::oracle::{nearest, whole};

const POINTS: usize = 6;

/// A fit of a polynomial, or else of a line.
fn list<'a>(x: Values<'a>, y: Values<'a>, tolerance: Tolerance<'a>, unknowns: usize) -> List<'a> {
    let form = if unknowns == 2 { Form::Linear } else { Form::Polynomial(&[0, 1, 2, 3][..unknowns]) };
    List { values: x, last: Some(y), negated: [false; 2], tolerance, width: 2, len: x.len(), unknowns, form }
}

/// Whether the error at a point, and its negative, are set aside. The coefficients start with the constant.
fn are_far_below(
    list: &List<'_>,
    coefficients: &[BigRational],
    bound: &BigRational,
    row: usize,
) -> [bool; 2] {
    if list.unknowns == 2 {
        let float = |value: &BigRational| Values::Rational(core::slice::from_ref(value)).approximate(0).0;
        return list.float_test(&[float(&coefficients[1]), float(&coefficients[0]), 1.0], float(bound))(row);
    }
    let coefficients = coefficients.iter().cloned().map(Fraction::from).collect();
    Horner::new(list, coefficients, 1.0, &bound.clone().into()).are_far_below(list, row)
}

/// Each bound is chosen from the error at one point: just what it reaches, or more by a small share.
#[test]
fn a_point_is_set_aside_only_below_its_bound() {
    let mut random = fastrand::Rng::with_seed(1);
    for turn in 0..480 {
        let unknowns = [2, 4][turn % 2];
        let origin = [0, 1 << 40, 1 << 60][turn / 2 % 3];
        let integers: Vec<i64> = (0..POINTS).map(|_| origin + random.i64(-999..999)).collect();
        let short: Vec<_> = integers.iter().map(|&above| Rational64::new_raw(above, 3)).collect();
        let long: Vec<_> = integers.iter().map(|&above| whole(above) + whole(1) / whole(3).pow(50)).collect();
        let floats: Vec<_> = integers.iter().map(|&above| above as f64 / 7.0).collect();
        let kinds = [
            Values::I64(&integers),
            Values::Rational64(&short),
            Values::Rational(&long),
            Values::F64(&floats),
        ];
        let x = kinds[turn / 6 % 4];

        // The curve is (x − x₀)ⁿ/7 + 1/3, times a size that may be near underflow.
        let size = scaled(1.0, [0, 0, 0, -1040, 300][turn / 96]).exact();
        let root = x.rational(0);
        let binomials: &[i64] = if unknowns == 2 { &[-1, 1] } else { &[-1, 3, -3, 1] };
        let term =
            |power: usize| root.pow((unknowns - 1 - power) as i32) * whole(binomials[power]) / whole(7);
        let mut coefficients: Vec<_> = (0..unknowns).map(|power| term(power) * &size).collect();
        coefficients[0] += &size / whole(3);
        let curve = |row| {
            ((x.rational(row) - &root).pow(unknowns as i32 - 1) / whole(7) + whole(1) / whole(3)) * &size
        };

        let mut noise = || scaled(random.f64() - 0.5, -[0, 30, 50][random.usize(..3)]).exact() + whole(1);
        let y: Vec<f64> = (0..POINTS).map(|row| nearest(&(curve(row) * noise()))).collect();
        let others: Vec<_> =
            y.iter().map(|y| y.exact() + (noise() - whole(1)).abs() * y.abs().exact()).collect();
        let given = [0.3; POINTS];
        let tolerances = [
            Tolerance::Uniform,
            Tolerance::Given(Values::F64(&given)),
            Tolerance::Relative,
            Tolerance::UpTo(Values::Rational(&others)),
        ];
        let tolerance = tolerances[turn / 24 % 4];
        let list = list(x, Values::F64(&y), tolerance, unknowns);
        for row in 0..POINTS {
            let low = y[row].exact();
            let (target, weight) = match tolerance {
                Tolerance::Uniform => (low, whole(1)),
                Tolerance::Given(_) => (low, given[row].exact()),
                Tolerance::Relative => (low.clone(), low.abs()),
                Tolerance::UpTo(_) => ((&others[row] + &low) / whole(2), (&others[row] - low) / whole(2)),
            };
            let error = curve(row) - &target;
            let side = usize::from(error.is_negative());
            let reached = error.abs() / &weight;
            assert!(!are_far_below(&list, &coefficients, &reached, row)[side], "{turn}, {row}");
            if turn < 288 && origin == 0 && !matches!(tolerance, Tolerance::UpTo(_)) {
                let resolution = scaled(1.0, if unknowns == 2 { -25 } else { -60 }).exact();
                let clear = (error.abs()
                    + resolution * (target.abs() + whole(1000).pow(unknowns as i32 - 2)))
                    / weight;
                assert_eq!(are_far_below(&list, &coefficients, &clear, row), [true; 2], "{turn}, {row}");
            }
        }
    }
}

/// The points are a few ulps apart, so the unit magnifies what two floats lack of each.
#[test]
fn a_point_that_is_not_read_exactly_is_not_set_aside_at_its_bound() {
    let size = scaled(1.0, 50).exact();
    let offsets: Vec<_> = (0..20).map(|step| whole(5 * step + 1) / whole(7)).collect();
    let x: Vec<_> = offsets.iter().map(|offset| offset / &size + whole(1)).collect();
    let list = list(Values::Rational(&x), Values::F64(&[0.0; 20]), Tolerance::Uniform, 3);
    for (row, offset) in offsets.iter().enumerate() {
        assert!(!are_far_below(&list, &[-&size, size.clone(), whole(0)], offset, row)[0], "{row}");
    }
}

/// Something underflows in each case, and is then multiplied by something huge.
#[test]
fn a_point_is_not_set_aside_at_its_bound_by_an_underflow() {
    let power = |exponent: i32| scaled(1.0, exponent);
    let zeros = Values::F64(&[0.0; 3]);
    let x = [-power(100), power(-1000), power(100)];
    let steep = [whole(0), power(850).exact(), whole(0)];
    let plain = list(Values::F64(&x), zeros, Tolerance::Uniform, 3);
    assert!(!are_far_below(&plain, &steep, &power(-150).exact(), 1)[0]);

    // This rounds up by a third.
    let tiny = 5e-324.exact() * whole(3) / whole(2);
    let huge = [power(900); 3];
    let reached = &tiny * huge[0].exact();
    let weighted = list(zeros, zeros, Tolerance::Given(Values::F64(&huge)), 3);
    assert!(!are_far_below(&weighted, &[reached.clone(), whole(0), whole(0)], &tiny, 1)[0]);
    for unknowns in [2, 3] {
        let intervals = list(zeros, zeros, Tolerance::UpTo(Values::F64(&[1.5e-323; 3])), unknowns);
        let constant = [&reached + &tiny, whole(0), whole(0)];
        assert!(!are_far_below(&intervals, &constant[..unknowns], &huge[0].exact(), 1)[0], "{unknowns}");
    }
}

#[test]
fn points_that_differ_only_in_y_or_in_their_tolerance_have_different_fingerprints() {
    let tolerance = Tolerance::Given(Values::F64(&[1.0, 1.0, 2.0]));
    let list = list(Values::F64(&[0.0; 3]), Values::F64(&[1.0, 2.0, 1.0]), tolerance, 3);
    assert!(list.fingerprint(0) != list.fingerprint(1) && list.fingerprint(0) != list.fingerprint(2));
}

/// Each term is a few of the least floats, so that rounding moves it by a large part of itself.
#[test]
fn a_row_of_subnormals_is_set_aside_only_below_its_bound() {
    let rows = [5e-324, 5e-324, 5e-324, 0.0];
    let list = List {
        last: None,
        width: 4,
        len: 1,
        form: Form::Rows,
        ..list(Values::F64(&rows), Values::F64(&[]), Tolerance::Uniform, 3)
    };
    assert!(!list.float_test(&[0.4, 0.4, 0.4, 1.0], 5e-324)(0)[0]);
}

#[test]
fn vectors_span_only_if_none_is_a_sum_of_the_others() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| [(); 3].map(|()| random.i64(-1 << 40..1 << 40)));
        let spans = |hair: i64| {
            let sum = [0, 1, 2].map(|axis| 3 * a[axis] - 5 * b[axis] + hair);
            surely_span(3, [a, b, sum].into_iter().map(|vector| vector.map(Into::into).to_vec()))
        };
        assert!(!spans(0) && spans(1));
    }
}
