//! Callers' own formulas: their shapes, their tiers, their errors and their limits.
#![allow(clippy::erasing_op, reason = "a product with zero must hide nothing")]

use exact_minmax::Sign::{Negative, Positive, Zero};
use exact_minmax::Tier::{Filter, FixedWidth};
use exact_minmax::{BigRational, Error, Rational64, Real, Tier, exact_sign, exact_sign_with_tier};

use crate::formula_inputs;
use crate::support::formulas::Formula;
use crate::support::generate::{Bytes, nudged, scaled};
use crate::support::lift::{Lift, Lifted, with_scalar};
use crate::support::points::Points;
use crate::support::property::{Hard, agrees, holds};
use crate::support::{Case, Decisions};

fn power<R: Real>(base: R, exponent: u32) -> R {
    (1..exponent).fold(base, |product, _| product * base)
}

fn squared_often<R: Real>(base: R, times: u32) -> R {
    (0..times).fold(base, |value, _| value * value)
}

#[test]
fn random_formulas_agree_with_the_oracle() {
    holds(6000, agrees::<Formula> as fn(_));
}

#[test]
fn random_formulas_reach_every_tier_often() {
    let mut total = Decisions::default();
    for seed in 0..1000_u32 {
        let decisions =
            Formula::decode(&mut Bytes::new(&seed.to_le_bytes()[..1 + seed as usize / 256])).check();
        total = std::array::from_fn(|tier| total[tier] + decisions[tier]);
    }
    assert!(
        [Filter, FixedWidth, Tier::BigRational].iter().all(|&tier| total[tier as usize] > 50),
        "{total:?}"
    );
}

#[test]
fn predicates_that_are_written_as_formulas_agree_with_the_oracle() {
    fn sign<T: Lifted>(case: &Points) -> Option<exact_minmax::Sign> {
        match (case.points[0].len(), case.points.len()) {
            (2, 3) => formula_inputs::orient2d(&case.lifted::<T, 2>().try_into().unwrap()).ok(),
            (2, 4) => formula_inputs::incircle(&case.lifted::<T, 2>().try_into().unwrap()).ok(),
            _ => formula_inputs::orient3d(&case.lifted::<T, 3>().try_into().unwrap()).ok(),
        }
    }
    fn property(Hard(case): Hard<Points>) {
        if case.points.len() < 5 {
            let expected = case.error().is_none().then(|| case.expected().into());
            assert_eq!(with_scalar!(case.lift, T => sign::<T>(&case)), expected);
        }
    }
    holds(3000, property as fn(_));
    let hits = |x| formula_inputs::nearer_hit(&[[0, 0], [1, 1], [3, 0], [3, 9], [x, 1], [x, 7]]).unwrap();
    assert_eq!([2, 3, 4].map(hits), [Positive, Zero, Negative]);
}

#[test]
fn each_tier_decides() {
    let excess = |a: f64, b: f64, c: f64| exact_sign_with_tier!(a, b, c => a * a - b + c).unwrap();
    assert_eq!(excess(3.0, 8.0, 0.0), (Positive, Filter));
    assert_eq!(excess(3.0, 9.0, 0.0), (Zero, FixedWidth));
    assert_eq!(excess(3.0, 9.0, -1e-30), (Negative, FixedWidth));
    assert_eq!(excess(3.0, 9.0, -1e-150), (Negative, FixedWidth));
    assert_eq!(excess(3.0, 9.0, -5e-324), (Negative, Tier::BigRational));
    let third = Rational64::new(1, 3);
    assert_eq!(exact_sign_with_tier!(third => third * 3), Ok((Positive, Filter)));
    assert_eq!(exact_sign_with_tier!(third => third * 3 - 1), Ok((Zero, Tier::BigRational)));
}

#[test]
fn offsets_far_from_the_origin_keep_the_filter_tight() {
    let [a, b, c] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|point| point.map(|value| value + 4e15));
    let turn =
        exact_sign_with_tier!(a, b, c => (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0]));
    assert_eq!(turn, Ok((Positive, Filter)));
}

#[test]
fn every_rounding_of_a_long_formula_is_counted() {
    // Each addition loses a whole half unit in the last place, and each product nearly that.
    let (one, half_ulp) = (1.0, f64::EPSILON / 2.0);
    for count in [2, 3, 10, 1000] {
        let lost = half_ulp * (f64::from(count) - 0.5);
        let sign =
            exact_sign!(one, half_ulp, lost => (0..count).fold(one, |sum, _| sum + half_ulp) - one - lost);
        assert_eq!(sign, Ok(Positive));
    }
    let base = 1.0 + 94_906_265.0 * f64::EPSILON / 2.0 - f64::EPSILON / 2.0;
    for times in 1..12 {
        let rounded = (0..times).fold(base, |value: f64, _| value * value);
        for ulps in [1, 1 << (times - 1), -(1 << (times - 1))] {
            let near = nudged(rounded, ulps / 4);
            let exact = base.exact().pow(1 << times);
            let expected = crate::support::oracle::order(&exact, &near.exact()).into();
            assert_eq!(exact_sign!(base, near => squared_often(base, times) - near), Ok(expected));
        }
    }
}

#[test]
fn underflow_and_overflow_change_no_sign() {
    // The first product vanishes in floats, and the large factor would have brought it back.
    let (tiny, large, small) = (1e-200, 1e300, 1e-110);
    assert_eq!(exact_sign!(tiny, large, small => tiny * tiny * large - small), Ok(Positive));
    let [most, least] = [f64::MAX, 5e-324];
    assert_eq!(exact_sign!(most, least => most + most - most * 2 + least), Ok(Positive));
    assert_eq!(exact_sign!(most, least => most * most * 0 - least * least), Ok(Negative));
    // Only the sum of the arguments overflows.
    let both = [most, most];
    assert_eq!(exact_sign!(both => -both[0]), Ok(Negative));
}

#[test]
fn results_at_the_edge_of_each_width_are_right() {
    // The filter gives up, since the large terms overflow, and so cannot say that the result is short.
    for places in 0..700 {
        for top in [1.0, 2.0_f64.next_down()] {
            let [a, b] = [scaled(top, 800), scaled(1.0_f64.next_up(), 800 - places)];
            assert_eq!(exact_sign!(a, b => a * a + b * b), Ok(Positive), "{places}");
            let (a, b) = (scaled(a, -800), scaled(b, -800));
            let rounded = a * a;
            let expected = (a.exact() * a.exact() - rounded.exact() + b.exact() * b.exact()).numer().sign();
            assert_eq!(expected, num_bigint::Sign::Plus);
            assert_eq!(exact_sign!(a, b, rounded => rounded - a * a - b * b), Ok(Negative), "{places}");
        }
    }
}

/// The difference is too small for the filter, and too long for the narrowest integers.
#[test]
fn powers_of_long_integers_are_told_from_their_neighbours() {
    let mut random = fastrand::Rng::with_seed(1);
    for exponent in (2..9).cycle().take(70) {
        let a = random.i64(1 << 61..);
        let b = a - 1;
        assert_eq!(exact_sign!(a, b => power(a, exponent) - power(b, exponent)), Ok(Positive));
    }
}

#[test]
fn arguments_have_any_scalar_types_and_shapes() {
    let (float, single, byte, long) = (0.5, 0.25_f32, -3_i8, u64::MAX);
    let (short, big) = (Rational64::new(2, 3), BigRational::new(1.into(), 6.into()));
    assert_eq!(
        exact_sign!(float, single, byte, short, big => byte * (short - big - float) + single * 0),
        Ok(Zero)
    );
    let rounded = u64::MAX as f64;
    assert_eq!(exact_sign!(long, rounded => long - rounded + 1), Ok(Zero));
    // The arguments were only borrowed.
    assert!(*big.numer() == 1.into());

    let matrix = [[[1, 2], [3, 4]], [[5, 6], [7, 8]]];
    let none: [f64; 0] = [];
    let (row, number) = (&matrix[1], &&2.0);
    let sign = exact_sign!(matrix, none, row, number, => {
        let mut total = none.into_iter().fold(number, |sum, term| sum + term);
        for entry in matrix.as_flattened().as_flattened() {
            total += *entry;
        }
        let determinant = |[[a, b], [c, d]]: [[_; 2]; 2]| a * d - b * c;
        total + determinant(row) * 19
    });
    assert_eq!(sign, Ok(Zero));
}

#[test]
fn a_helper_needs_only_the_operators() {
    fn twice<R: Copy + std::ops::Add<Output = R>>(value: R) -> R {
        value + value
    }
    let (a, b) = (0.1, 0.2);
    assert_eq!(exact_sign!(a, b => twice(a) - b), Ok(Zero));
}

#[test]
fn a_number_that_is_not_finite_is_named_even_if_it_does_not_count() {
    let error = |argument, name, index| Err(Error::NonFiniteArgument { argument, name, index });
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let (a, zero, grid) = (1.0, 0, [[1.0, 2.0], [bad, bad]]);
        assert_eq!(exact_sign!(a, zero, bad => a + zero * bad), error(2, "bad", 0));
        assert_eq!(exact_sign!(a, grid => a + grid[0][0]), error(1, "grid", 2));
        assert_eq!(exact_sign!(bad => bad), error(0, "bad", 0));
    }
    let (a, fraction) = (1.0, Rational64::new_raw(1, 0));
    let refusal = exact_sign!(a, fraction => a + fraction * 0).unwrap_err();
    assert_eq!(refusal.to_string(), "argument 1 (`fraction`), number 0 (counting from 0) is not finite");
}

#[test]
fn a_huge_formula_gets_the_right_sign_or_an_error() {
    let excess = |base: f64, times| exact_sign!(base => squared_often(base, times) - 1);
    // The count of roundings doubles each time, and so passes 2²⁶ and 2³².
    for times in [20, 25, 26, 27, 31, 32, 33, 64, 65, 200] {
        assert_eq!([0.0, 1.0, -1.0].map(|base| excess(base, times)), [Ok(Negative), Ok(Zero), Ok(Zero)]);
        let half = -0.5;
        let sign = exact_sign!(half => squared_often(half, times) * half);
        assert_eq!(sign, if times <= 61 { Ok(Negative) } else { Err(Error::FormulaTooLarge) });
    }
    assert_eq!(excess(2.0, 20), Ok(Positive));
    let (half, zero) = (0.5, 0.0);
    assert_eq!(exact_sign!(half, zero => squared_often(half, 40) + zero), Ok(Positive));
    assert_eq!([excess(2.0, 40), excess(0.5, 70)], [Err(Error::FormulaTooLarge); 2]);
    // Each of these numbers takes a megabyte.
    let two = 2.0;
    let sum = |count| exact_sign!(two => (0..count).fold(squared_often(two, 23), |sum, _| sum + two));
    assert_eq!([sum(10), sum(300)], [Ok(Positive), Err(Error::FormulaTooLarge)]);
}

#[test]
fn floats_of_like_size_take_no_heap_up_to_degree_eight() {
    for exponent in [-1000, -300, -20, 0, 20, 300, 1000] {
        let [a, b] = [0.1, 700.3].map(|value| scaled(value, exponent));
        let used = allocation_counter::measure(|| {
            let tie = exact_sign!(a, b => power(a + b, 8) - power(a * a + a * b * 2 + b * b, 4));
            assert_eq!(tie, Ok(Zero));
            if exponent.abs() <= 20 {
                assert_eq!(exact_sign!(a, b => power(a, 8) + b - power(a * a, 4) - b), Ok(Zero));
            }
        });
        assert_eq!(used.count_total, 0, "at 2^{exponent}");
    }
}
