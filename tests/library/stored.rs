//! Coefficients in a number format: how good they are, and why there may be none.

use exact_minmax::{BigRational, Constraint, Error, Fit, Format, NoCoefficients, Rational64};

fn error_of(fit: &Fit<'_>, format: Format) -> f64 {
    fit.stored(format).unwrap().unwrap().error_bound()
}

fn years() -> (Vec<f64>, Vec<f64>) {
    let x: Vec<f64> = (1960..2020).map(f64::from).collect();
    let y = x.iter().map(|x| (x / 7.0).sin()).collect();
    (x, y)
}

#[test]
fn no_subset_of_the_terms_does_better() {
    let (x, y) = years();
    let all = error_of(&Fit::new(&x, &y).degree(4), Format::F32);
    assert!(all <= 1.0);
    for subset in 1..32 {
        let powers: Vec<usize> = (0..5).rev().filter(|power| subset >> power & 1 == 1).collect();
        assert!(all <= error_of(&Fit::new(&x, &y).powers(&powers), Format::F32), "{powers:?}");
    }
}

#[test]
fn a_higher_degree_never_does_worse() {
    let (x, y) = years();
    let errors: Vec<f64> =
        (0..10).map(|degree| error_of(&Fit::new(&x, &y).degree(degree), Format::F32)).collect();
    assert!(errors.is_sorted_by(|lower, higher| higher <= lower), "{errors:?}");
}

#[test]
fn an_optimum_a_hair_from_a_bound_has_the_float_inside_it() {
    let one = BigRational::from_integer(1.into());
    let below_one = &one - BigRational::new(1.into(), (1_u128 << 80).into());
    for (format, expected) in [(Format::F64, 1.0_f64.next_down()), (Format::F32, 1.0_f32.next_down().into())]
    {
        let fit = Fit::new(&[0], &[1]).degree(0).bound(0, -&one, below_one.clone());
        assert_eq!(fit.stored(format).unwrap().unwrap().coefficients(), [expected]);
    }
}

#[test]
fn the_reason_for_having_none_is_given() {
    let line = || Fit::new(&[0, 1, 2], &[0, 2, 2]);
    let conflict = line().fix(0, 1).fix(0, 2);
    assert!(matches!(conflict.stored_or_reason(Format::F64), Ok(Err(NoCoefficients::Infeasible(_)))));
    let third = line().fix(0, Rational64::new(1, 3));
    let reason = third.stored_or_reason(Format::F64).unwrap().err();
    assert!(matches!(reason, Some(NoCoefficients::Broken(Constraint::HalfPlane(_)))));
}

#[test]
fn a_coefficient_that_overflows_is_named_as_such() {
    let fit = Fit::new(&[0.0, 1e-300], &[0.0, 1e9]);
    assert!(matches!(fit.best(), Err(Error::CoefficientOverflow { .. })));
    assert!(error_of(&fit, Format::F64) <= 5e8);
}

#[test]
fn a_coefficient_can_be_limited_by_its_power() {
    let fit = || Fit::new(&[1, 2, 3], &[2, 5, 10]);
    assert_eq!(fit().fix_power(0, 1).degree(2).best().unwrap().unwrap().coefficients(), [1.0, 0.0, 1.0]);
    let capped = fit().powers(&[0, 2]).bound_power(2, 0, 0);
    assert_eq!(capped.best().unwrap().unwrap().coefficients(), [6.0, 0.0]);
    assert!(matches!(fit().powers(&[0, 2]).fix_power(1, 0).solve(), Err(Error::NoSuchPower { .. })));
}
