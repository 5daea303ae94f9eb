//! The greatest common divisor of long integers, by Lehmer's method (Knuth, "Seminumerical Algorithms", 4.5.2).
//!
//! That of `num-bigint` removes a bit or two in each pass over the digits, and this one about thirty.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// The leading bits on which Euclid's steps are tried. With their cofactors they stay below 2⁶³.
const LEADING_BITS: u64 = 62;

/// It is not negative.
pub(super) fn gcd(left: &BigInt, right: &BigInt) -> BigInt {
    let (mut large, mut small) = (left.abs(), right.abs());
    if large < small {
        (large, small) = (small, large);
    }
    while small.bits() > 64 {
        let dropped = large.bits() - LEADING_BITS;
        let [[a, b], [c, d]] = shared_steps(leading(&large, dropped), leading(&small, dropped));
        (large, small) = if b == 0 {
            let remainder = &large % &small;
            (small, remainder)
        } else {
            (&large * a + &small * b, large * c + small * d)
        };
    }
    if small.is_zero() {
        return large;
    }
    let word = |number: BigInt| number.to_u64().unwrap_or_else(|| unreachable!("it has 64 bits at most"));
    let remainder = word(large % &small);
    remainder.gcd(&word(small)).into()
}

/// What is left of a number without its lowest bits, where that is at most [`LEADING_BITS`] long.
fn leading(number: &BigInt, dropped: u64) -> i64 {
    let mut words = number.iter_u64_digits().skip((dropped / 64) as usize).map(u128::from);
    let low = words.next().unwrap_or(0);
    let high = words.next().unwrap_or(0);
    ((high << 64 | low) >> (dropped % 64)) as i64
}

/// The matrix of those steps of Euclid that are the same for all numbers with these leading bits.
fn shared_steps(mut large: i64, mut small: i64) -> [[i64; 2]; 2] {
    let [mut upper, mut lower] = [[1, 0], [0, 1]];
    while small + lower[0] > 0 && small + lower[1] > 0 {
        let quotient = (large + upper[0]) / (small + lower[0]);
        // A product costs less than the second quotient would.
        let divisor = i128::from(small + lower[1]);
        if !(0..divisor).contains(&(i128::from(large + upper[1]) - i128::from(quotient) * divisor)) {
            break;
        }
        (upper, lower) = (lower, [upper[0] - quotient * lower[0], upper[1] - quotient * lower[1]]);
        (large, small) = (small, large - quotient * small);
    }
    [upper, lower]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_binary_method() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut number = || {
            let mut word = |_| [0, u32::MAX, 1, random.u32(..), random.u32(..)][random.usize(..5)];
            let words: Vec<u32> = (0..12).map(&mut word).collect();
            let sign = if random.bool() { num_bigint::Sign::Plus } else { num_bigint::Sign::Minus };
            BigInt::from_slice(sign, &words[..random.usize(..12)])
        };
        for _ in 0..3000 {
            let common = number();
            let [left, right] = [number() * &common, number() * &common];
            assert_eq!(gcd(&left, &right), left.gcd(&right));
        }
    }
}
