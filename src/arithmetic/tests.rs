//! Exact arithmetic against plain rationals, on both sides of the fixed width.

use core::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::fixed::Fixed;
use super::{
    Ball, Certified, Exact, Filtered, Homogeneous, Parts, Residue, Ring, Weights, corrected_quotient,
};
use crate::number::{Values, power_of_two};
use crate::tests::ends;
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

fn assert_within(parts: Parts, exact: &BigRational) {
    let [least, greatest] = ends(parts.to_array());
    assert!(order(&least, exact).is_le() && order(exact, &greatest).is_le(), "{parts:?}");
}

#[test]
fn a_corrected_quotient_holds_for_all_numbers_within_their_bounds() {
    let shares = [0.0, power_of_two(-40), 0.25, 0.4999, 0.999];
    let mut found = 0;
    for (guess, remainder, divisor) in [(1e20, 1.0, 3.0), (1.0, 1e-300, 1e100), (1e20, -7.0, -0.1)] {
        for (first, second) in shares.into_iter().flat_map(|first| shares.map(|second| (first, second))) {
            let above = (remainder, f64::max(first * f64::abs(remainder), f64::MIN_POSITIVE));
            let below = (divisor, second * f64::abs(divisor));
            let Some(parts) = corrected_quotient(guess, above, below) else { continue };
            found += 1;
            for divisor in ends([below.0, 0.0, below.1]) {
                for remainder in ends([above.0, 0.0, above.1]) {
                    assert_within(parts, &(guess.exact() + remainder / &divisor));
                }
            }
        }
    }
    assert_eq!(found, 60);
}

#[test]
fn a_product_of_parts_allows_for_each_part_that_underflows() {
    let [safe, tiny] = [-440, -700].map(power_of_two);
    for parts in [[tiny, 0.0, 0.0], [tiny, power_of_two(-800), 0.0], [safe, tiny, tiny]] {
        let product = Parts::from_array(parts).times(&Parts::from_float(safe));
        ends(parts).iter().for_each(|end| assert_within(product, &(end * safe.exact())));
    }
    assert_eq!(Parts::from_float(3.0).times(&Parts::from_float(5.0)), Parts::from_float(15.0));
}

#[test]
fn a_filter_knows_the_limits_of_its_bound() {
    let squared_often = |times| (0..times).fold(Filtered::approximate(1.0), |power, _| power.times(&power));
    assert_eq!([20, 40].map(|times| squared_often(times).sign()), [Some(Ordering::Greater), None]);
    assert!(Filtered::<f64>::within(1.0, 0.5).ceiling() >= Some(1));
}

#[test]
fn a_residue_keeps_a_bit_for_its_sign() {
    let ones = |bits: i64| Exact::from_integer(1).scaled(bits).minus(&Exact::from_integer(1));
    for exponent in [-200, 0, 200] {
        let fitting = ones(127).scaled(exponent).residue::<2>().unwrap();
        assert_eq!((fitting.ceiling(), fitting.sign(None)), (127 + exponent, Some(Ordering::Greater)));
        assert_eq!(fitting.plus(&fitting).sign(None), None);
        assert!(ones(128).scaled(exponent).residue::<2>().is_none());
    }
}

/// The square is short, but its numerator needs all 128 bits.
#[test]
fn a_ratio_has_no_sign_if_its_numerator_may_have_wrapped() {
    let whole = |integer: u64| Residue::<2>::new(integer.into(), 0, 0, (integer.ilog2() + 1).into());
    let weights = Weights::new();
    let [x, _] = weights
        .point(&Homogeneous { numerators: [whole(u64::MAX); 2], weight: whole((1 << 40) + 1) })
        .unwrap();
    assert_eq!(x.sign(Some(24)), Some(Ordering::Greater));
    assert_eq!(x.times(&x).sign(Some(48)), None);
}

#[test]
fn the_places_of_an_even_sum_start_at_its_lowest_bit() {
    for bits in [10, 300] {
        let odd = |low| Exact::from_integer(1).scaled(bits).plus(&Exact::from_integer(low));
        assert_eq!(odd(1).plus(&odd(3)).places(), 2..bits + 2);
    }
}

#[test]
fn a_number_of_128_bits_is_not_taken_for_a_negative_one() {
    let [long, one] = [u64::MAX.into(), 1].map(Exact::from_integer);
    assert_eq!(long.times(&long).rounded_over(&one), power_of_two(128));
    assert_eq!(Residue::<4>::new(u64::MAX.into(), 64, 0, 128).sign(None), Some(Ordering::Greater));
}
