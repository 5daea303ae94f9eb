//! The floats that stand for stored numbers are as near to them as the scans suppose.

use num_traits::Signed;

use super::entry::{Entry, Sign};
use super::*;
use crate::BigRational;
use crate::Rational64;
use crate::arithmetic::Parts;
use crate::number::Values;
use crate::tests::ends;
use crate::tests::support::generate::scaled;
use crate::tests::support::lift::Lifted;
use crate::tests::support::oracle::whole;
use crate::vector::{Gathered, VectorParts, best_level, dispatch};

fn entry(values: Values<'_>, index: usize) -> Entry<'_> {
    Entry { values, index, sign: Sign::Kept }
}

/// Within so many roundings, and one underflow.
fn is_near(float: f64, exact: &BigRational, roundings: i64) -> bool {
    let allowed = exact.abs() * scaled(1.0, -53).exact() * whole(roundings) + 5e-324.exact() / whole(2);
    float.is_finite() && (float.exact() - exact).abs() <= allowed
}

/// The float has about as many digits as the denominator leaves room for, and cancels all of them.
#[test]
fn a_short_difference_loses_nothing_to_cancellation() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut given = 0;
    for _ in 0..3000 {
        let below = random.i64(1..) >> random.u32(8..63) | 1;
        let above = random.i64(..) >> random.u32(6..20);
        let dropped = (below.ilog2() + random.u32(..4)).saturating_sub(1).min(52);
        let near = f64::from_bits((above as f64 / below as f64).to_bits() >> dropped << dropped);
        let float = [near, near, near, scaled(1.0, 1023), 5e-324][random.usize(..5)];
        let fraction = [Rational64::new_raw(above, below)];
        if let Some(difference) = entry(Values::Rational64(&fraction), 0).short_difference(float) {
            assert!(is_near(difference, &(whole(above) / whole(below) - float.exact()), 3), "{fraction:?}");
            given += 1;
        }
    }
    assert!(given > 300, "{given}");
}

#[test]
fn a_sum_of_two_entries_loses_nothing_to_cancellation() {
    let mut random = fastrand::Rng::with_seed(2);
    for turn in 0..600 {
        let size = scaled(1.0, [0, 0, 0, 1023, -1000][turn % 5]).exact();
        let first = whole(random.i64(1 << 61..1 << 62)) / whole(random.i64(1 << 60..1 << 61)) * size;
        let share = scaled(random.f64(), -random.i32(0..130)).exact();
        let pair = [first.clone(), first * (share * whole(2) - whole(1))];
        let unit = scaled(1.0, [0, -40, 40, -40, 500][turn % 5]);
        let sum = entry(Values::Rational(&pair), 0).scaled_sum(entry(Values::Rational(&pair), 1), unit);
        assert!(is_near(sum, &((&pair[0] + &pair[1]) * unit.exact()), 4), "{turn}");
    }
    let floats = Values::F64(&[1.0, f64::INFINITY, f64::MAX]);
    let sum = |left, right| entry(floats, left).scaled_sum(entry(floats, right), 0.25);
    assert!(sum(0, 1).is_nan() && sum(1, 0).is_nan());
    assert_eq!(sum(2, 2), f64::MAX / 2.0);
}

#[test]
fn the_middle_and_the_half_width_of_an_interval_are_near_or_unknown() {
    let centred = |points: Values<'_>, highs: Values<'_>| {
        let source = Source::new(points, 2, Model::Linear, Role::Absolute);
        let mut floats = [0.0; 3];
        source.with_tolerance(Tolerance::UpTo(highs)).approximate(best_level(), 0..1, &mut floats);
        [floats[1], floats[2]].map(|float| (!float.is_nan()).then_some(float))
    };
    let of_floats = |low: f64, high: f64| centred(Values::F64(&[0.0, low]), Values::F64(&[high]));
    assert_eq!(of_floats(-3.0, 3.0), [Some(0.0), Some(3.0)]);
    assert_eq!(of_floats(0.0, 5e-324), [None; 2]);
    assert_eq!(of_floats(0.0, f64::MIN_POSITIVE.next_up()), [None; 2]);
    let third = whole(1) / whole(3);
    let hair = 5e-324.exact() / whole(9);
    let [middle, half_width] =
        centred(Values::Rational(&[whole(0), third.clone()]), Values::Rational(&[third + hair]));
    assert_eq!((middle, half_width), (Some(1.0 / 3.0), None));
}

#[test]
fn gathered_parts_still_enclose_their_number_once_they_are_scaled() {
    for unit in [4.0, 0.25, scaled(1.0, -1000)] {
        let parts = [1e-10, 1e-27, 1e-30];
        let mut gathered = Gathered::<1>::new();
        gathered.set(0, 0, Parts::from_array(parts));
        let [high, low, error] = dispatch!(best_level(), simd => {
            let VectorParts { high, low, error } = gathered.scaled(simd, 0, unit);
            [high[0], low[0], error[0]]
        });
        for end in ends(parts) {
            let exact = end * unit.exact();
            assert!((exact - high.exact() - low.exact()).abs() <= error.exact(), "{unit}");
        }
    }
}

#[test]
fn the_remainder_of_a_magnitude_has_the_sign_that_makes_it_whole() {
    let long = (1 << 60) + 3;
    let points = [0, long, 0, -long];
    let source = Source::new(Values::I64(&points), 2, Model::Linear, Role::Absolute);
    let mut floats = [0.0; 6];
    let relative = source.with_tolerance(Tolerance::Relative);
    relative.convert(best_level(), crate::number::Part::Remainder, 0..2, &mut floats);
    assert_eq!(floats, [0.0, 3.0, 3.0, 0.0, -3.0, 3.0]);
}
