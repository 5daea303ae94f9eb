//! Every ball encloses the rational that plain arithmetic gives, and is not much wider than it must be.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::*;
use crate::tests::support::generate::scaled;
use crate::tests::support::lift::Lifted;
use crate::tests::support::oracle::{nearest, order, whole};

/// The middle and the radius.
fn exactly<const WORDS: usize>(ball: &Ball<WORDS>) -> [BigRational; 2] {
    let bytes: Vec<u8> = ball.mantissa.0.iter().flat_map(|word| word.to_le_bytes()).collect();
    let unit = BigRational::new_raw(
        BigInt::from(1) << ball.exponent.max(0),
        BigInt::from(1) << (-ball.exponent).max(0),
    );
    [BigRational::from(BigInt::from_signed_bytes_le(&bytes)) * &unit, ball.radius.exact() * unit]
}

fn assert_encloses<const WORDS: usize>(ball: &Ball<WORDS>, exact: &BigRational) {
    let [middle, radius] = exactly(ball);
    assert!(order(&(middle - exact).abs(), &radius).is_le(), "{ball:?} misses {exact}");
    assert!(ball.certain_sign().is_none_or(|sign| sign == order(exact, &whole(0))));
    let one = Ball::from_float(1.0);
    if let Some(rounded) = ball.certain_rounding(&one) {
        assert_eq!(rounded.to_bits(), nearest(exact).to_bits());
        if let Some(Parts { low, error, .. }) =
            rounded.is_finite().then(|| ball.parts_over(&one, rounded)).flatten()
        {
            assert!(order(&(exact - rounded.exact() - low.exact()).abs(), &error.exact()).is_le());
        }
    }
}

/// A float, or a fraction of short or long terms.
fn number(random: &mut fastrand::Rng) -> BigRational {
    let long = |random: &mut fastrand::Rng| BigInt::from(random.u64(1..)).pow(random.u32(1..8));
    match random.u8(..5) {
        0 => whole(random.i64(-2..=2)),
        1 => whole(random.i64(..)) / whole(random.i64(1..)),
        2 => BigRational::new(long(random) * random.i8(-1..=1), long(random)),
        3 => scaled(random.f64() - 0.5, random.i32(-1074..1020)).exact(),
        _ => scaled(random.f64() - 0.5, random.i32(-70..70)).exact(),
    }
}

fn operations_enclose<const WORDS: usize>(turns: usize) {
    let mut random = fastrand::Rng::with_seed(WORDS as u64);
    for _ in 0..turns {
        let exact = [(); 3].map(|()| number(&mut random));
        let balls = [0, 1, 2].map(|index| Ball::<WORDS>::from_entry(Values::Rational(&exact), index));
        let [a, b, c] = balls;
        let [x, y, z] = &exact;
        let mut fused = a;
        fused.add_product(&b, &c);
        // These cancel, in part or in full.
        let noise = a.times(&b).minus(&b.times(&a));
        let rest = a.plus(&b).minus(&a);
        assert_encloses(&a, x);
        assert_encloses(&fused, &(x + y * z));
        assert_encloses(&rest.times(&c), &(y * z));
        assert_encloses(&noise.times(&noise).plus(&c), z);
        assert_encloses(&c.times(&noise), &whole(0));
        for divisor in [b, rest] {
            divisor.reciprocal().inspect(|inverse| assert_encloses(inverse, &y.recip()));
        }
        assert_eq!(b.reciprocal().is_none(), y.is_zero());
        if let Some(quotient) = a.times(&c).over(&b) {
            let [middle, radius] = exactly(&quotient);
            let sharpness = BigRational::from(BigInt::from(1) << (64 * WORDS - 20));
            assert!(order(&(radius * sharpness), &middle.abs()).is_le(), "{quotient:?}");
        }
    }
}

#[test]
fn every_operation_encloses_its_exact_result() {
    operations_enclose::<4>(400);
    operations_enclose::<12>(100);
}

/// The ends of wide balls are the worst cases of each bound.
#[test]
fn wide_balls_enclose_the_results_at_their_ends() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let [left, right] = [(); 2].map(|()| {
            let ball = Ball::<4>::from_float(scaled(random.f64() - 0.5, random.i32(-9..9)));
            Ball { radius: scaled(1.0 + random.f64(), [100, 200, 248, 251, 253][random.usize(..5)]), ..ball }
        });
        let ends = |ball: &Ball<4>| {
            let [middle, radius] = exactly(ball);
            [&middle - &radius, middle + radius]
        };
        for (x, y) in ends(&left).iter().flat_map(|x| ends(&right).map(|y| (x, y))) {
            assert_encloses(&left.minus(&right), &(x - &y));
            assert_encloses(&left.times(&right), &(x * &y));
            right.reciprocal().inspect(|inverse| assert_encloses(inverse, &y.recip()));
        }
    }
}

#[test]
fn short_results_stay_exact_and_a_halfway_point_is_rounded_only_then() {
    let [one, three, tiny] = [1.0, 3.0, scaled(1.0, -53)].map(Ball::<4>::from_float);
    assert!(three.times(&three).minus(&Ball::from_float(9.0)).is_zero());
    let halfway = one.plus(&tiny);
    assert_eq!(halfway.certain_rounding(&one), Some(1.0));
    assert_eq!(halfway.times(&three).certain_rounding(&three), None);
}

/// From a hair's width to far wider than their middles, and past both ends of the range of floats.
#[test]
fn a_wide_ball_answers_only_what_holds_at_both_ends() {
    let mut random = fastrand::Rng::with_seed(2);
    let three = Ball::<4>::from_float(3.0);
    for turn in 0..600 {
        let middle = Ball::<4>::from_float([1.0, -1.0, 0.0, random.f64(), -random.f64()][turn % 5]);
        let places = [0, 120, 130, 195, 200, 245, 248, 250, 252, 253][random.usize(..10)];
        let radius = scaled([1.0, 1.0 + random.f64()][random.usize(..2)], places);
        let exponent = [0, 0, 0, -1100, -1060, -970, 1023, 1090][random.usize(..8)];
        let ball = Ball { radius, ..middle }.normalised().scaled(exponent);
        let [middle, radius] = exactly(&ball);
        for end in [&middle - &radius, &middle + &radius] {
            assert_encloses(&ball, &end);
            if let Some((low, error)) = ball.approximate()
                && (low + error).is_finite()
            {
                assert!(order(&(&end - low.exact()).abs(), &error.exact()).is_le(), "{ball:?}");
            }
            if let Some(quotient) = three.over(&ball) {
                assert_encloses(&quotient, &(whole(3) / end));
            }
        }
    }
    let past_the_range = Ball::<4>::around_zero(1e300).scaled(1000);
    assert_eq!(past_the_range.certain_rounding(&Ball::from_float(1.0)), None);
}

#[test]
fn an_integer_of_any_length_is_enclosed() {
    for bits in [1, 64, 253, 254, 255, 256, 300] {
        let ones = (BigInt::from(1) << bits) - 1;
        for integer in [-&ones, ones] {
            assert_encloses(&Ball::<4>::from_big(&integer), &BigRational::from(integer));
        }
    }
}

#[test]
fn only_one_itself_divides_without_a_reciprocal() {
    let quotient = Ball::<4>::from_float(3.0).over(&Ball::from_float(1.5)).unwrap();
    assert_encloses(&quotient, &whole(2));
}

#[test]
fn the_widest_ball_has_no_rounding() {
    let one = Ball::<4>::from_float(1.0);
    assert_eq!(Ball { radius: scaled(1.0, 255), ..one }.certain_rounding(&one), None);
}
