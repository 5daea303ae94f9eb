//! Exact arithmetic against plain rationals, on both sides of the fixed width.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::fixed::Fixed;
use super::{Ball, Certified, Exact, Parts, Ring};
use crate::number::{Values, power_of_two};
use crate::tests::support::lift::Lifted;
use crate::tests::support::oracle::{nearest, order, whole};

/// A number of about this many bits, as both kinds. Its digits are random, or all ones.
fn number(random: &mut fastrand::Rng, bits: u32) -> (Exact, BigRational) {
    let mut exact = Exact::ZERO;
    let mut plain = BigInt::ZERO;
    let ones = random.u8(..4) == 0;
    for place in (0..bits).step_by(60) {
        let digit = if ones { u64::MAX } else { random.u64(..) } >> (64 - (bits - place).min(60));
        exact = exact.plus(&Exact::from_integer(digit.into()).scaled(place.into()));
        plain += BigInt::from(digit) << place;
    }
    let factor = power_of_two([0, random.i32(-70..70), random.i32(-1000..1000)][random.usize(..3)]);
    let factor = if random.bool() { factor } else { -factor };
    (exact.times(&Exact::from_float(factor)), factor.exact() * plain)
}

#[test]
fn every_operation_agrees_with_rationals_at_every_length() {
    let mut random = fastrand::Rng::with_seed(1);
    let one = Exact::from_integer(1);
    for _ in 0..1500 {
        let mut next = || {
            let bits = [random.u32(..70), random.u32(120..135), random.u32(245..260), random.u32(..300)];
            let bits = bits[random.usize(..4)];
            number(&mut random, bits)
        };
        let (a, x) = next();
        let (b, y) = next();
        for (got, want) in [(a.plus(&b), &x + &y), (a.minus(&b), &x - &y), (a.times(&b), &x * &y)] {
            assert_eq!((got.sign(), got.over(&one).into_raw()), (order(&want, &whole(0)), want.into_raw()));
        }
        if !y.is_zero() {
            let quotient = &x / &y;
            assert_eq!(a.times(&b).divided_by(&b).over(&one).into_raw(), x.clone().into_raw());
            assert_eq!(a.rounded_over(&b).to_bits(), nearest(&quotient).to_bits());
            assert_eq!(a.times(&b).over(&b.times(&b)).into_raw(), quotient.into_raw());
        }
    }
}

#[test]
fn fixed_width_ends_at_255_bits() {
    let ones = |bits: u32| Exact::from_integer((1 << bits) - 1);
    let product = |last: u32| ones(126).times(&ones(100)).times(&ones(last).negated());
    assert_eq!([29, 30].map(|last| product(last).is_fixed()), [true, false]);
    let sum = |places: i64| ones(1).scaled(places).plus(&ones(1));
    assert_eq!([253, 254].map(|places| sum(places).is_fixed()), [true, false]);
    assert!(product(29).sign().is_lt() && product(29).plus(&product(29)).sign().is_lt());
}

#[test]
fn quotients_at_and_beside_halfway_points_round_correctly() {
    let lows = [0.0, 5e-324, f64::MIN_POSITIVE.next_down(), 1.0, 1.0_f64.next_down(), 0.1, f64::MAX];
    for (low, divisor) in lows.into_iter().flat_map(|low| [1, 3, i128::MAX].map(|divisor| (low, divisor))) {
        let gap = if low == f64::MAX { low - low.next_down() } else { low.next_up() - low };
        let gap = Exact::from_float(gap);
        let divisor = Exact::from_integer(divisor);
        for (hair, sign) in [0, 1, -1].into_iter().flat_map(|hair| [(hair, 1), (hair, -1)]) {
            for place in [-9, -12, -60, -300] {
                let hair = gap.scaled(place).times(&Exact::from_integer(hair));
                let value = Exact::from_float(low).plus(&gap.scaled(-1)).plus(&hair);
                let above = value.times(&divisor).times(&Exact::from_integer(sign));
                let quotient = above.over(&divisor);
                assert_eq!(above.rounded_over(&divisor).to_bits(), nearest(&quotient).to_bits());
                assert_eq!(above.rounded_up_over(&divisor), crate::round_up(&quotient));
            }
        }
    }
    let one = Exact::from_integer(1);
    let far = Exact::from_integer(-1).scaled(5000);
    assert_eq!(
        [far.rounded_over(&one), one.rounded_over(&far)].map(f64::to_bits),
        [f64::NEG_INFINITY, -0.0].map(f64::to_bits)
    );
}

#[test]
fn entries_of_every_kind_keep_their_value() {
    let thirds =
        [whole(-7) / whole(12), whole(5), BigRational::new_raw(BigInt::from(3).pow(200), BigInt::from(-10))];
    let short = [crate::Rational64::new_raw(i64::MIN, -3), crate::Rational64::new_raw(6, 4)];
    for values in
        [Values::Rational(&thirds), Values::Rational64(&short), Values::U64(&[u64::MAX]), Values::F32(&[0.1])]
    {
        for index in 0..values.len() {
            let expected = values.rational(index);
            let one = Exact::from_integer(1);
            let (above, below) = Exact::fraction_of_entry(values, index);
            assert!(expected.denom().is_positive());
            assert!(order(&above.over(&below.unwrap_or(one.clone())), &expected).is_eq());
            assert_eq!(Exact::from_entry(values, index).rounded_over(&one), nearest(&expected));
        }
    }
}

/// A short and a long number of each kind: dyadic, and not.
fn mixed_numbers() -> [BigRational; 5] {
    let long = whole(3).pow(200);
    [whole(0), whole(-5) / whole(4), whole(7) / whole(3), -&long / whole(7), long]
}

#[test]
fn a_product_is_added_whichever_numbers_are_dyadic() {
    let numbers = mixed_numbers();
    let entry = |index: usize| Exact::from_entry(Values::Rational(&numbers), index);
    for choice in 0..125 {
        let [start, left, right] = [choice / 25, choice / 5 % 5, choice % 5];
        let mut sum = entry(start);
        sum.add_product(&entry(left), &entry(right));
        assert_eq!(sum.over(&Exact::from_integer(1)), &numbers[start] + &numbers[left] * &numbers[right]);
    }
}

#[test]
fn the_size_of_a_number_is_known_to_a_fraction_of_a_place() {
    let numbers = mixed_numbers();
    for (index, number) in numbers.iter().enumerate().skip(1) {
        let exact = Exact::from_entry(Values::Rational(&numbers), index).scaled(-5000);
        let ball = Ball::<4>::from_entry(Values::Rational(&numbers), index).scaled(-5000);
        let expected = nearest(number).abs().log2() - 5000.0;
        assert!((exact.log_size() - expected).abs() < 0.2 && (ball.log_size() - expected).abs() < 0.2);
    }
    assert_eq!([Exact::ZERO.log_size(), Ball::<4>::ZERO.log_size()], [f64::NEG_INFINITY; 2]);
}

#[test]
fn a_remainder_is_within_its_error_even_if_it_underflows() {
    let three = Exact::from_integer(3);
    for above in [1.0, -1e-290, 1e-305, 5e-324] {
        let exact = above.exact() / whole(3);
        let Parts { low, error, .. } = Exact::from_float(above).parts_over(&three, nearest(&exact)).unwrap();
        assert!((&exact - nearest(&exact).exact() - low.exact()).abs() <= error.exact());
    }
}

#[test]
fn long_fixed_products_are_exact_up_to_the_last_word() {
    let mut random = fastrand::Rng::with_seed(2);
    let plain =
        |number: &Fixed<9>| BigInt::from_signed_bytes_le(number.0.map(u64::to_le_bytes).as_flattened());
    for left_bits in (0..=574).step_by(7) {
        let [left, right] = [left_bits, 574 - left_bits].map(|bits| {
            let longest = Fixed::<9>([(); 9].map(|()| random.u64(..)));
            longest.shifted_right(575 - bits)
        });
        assert_eq!(plain(&left.times(&right)), plain(&left) * plain(&right));
    }
}
