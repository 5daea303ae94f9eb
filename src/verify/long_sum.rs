//! The sign of a sum of products by long multiplication, which spares the many rows of tied input the heap.

use alloc::vec::Vec;
use core::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;
use num_traits::float::FloatCore;

use super::number::Number;
use crate::number::Values;

/// An integer below 2⁶⁴ in size, times 2 to a power; none for any other number.
#[derive(Clone, Copy)]
pub(super) struct Short(Option<(i128, i32)>);

impl Number for Short {
    fn read(values: Values<'_>, index: usize) -> Self {
        Self(match values.approximate(index) {
            (float, true) => {
                let (mantissa, exponent, sign) = float.integer_decode();
                // Without its trailing zeros, a small integer or a round float has short powers too.
                let zeros = mantissa.trailing_zeros() % u64::BITS;
                Some((i128::from(mantissa >> zeros) * i128::from(sign), i32::from(exponent) + zeros as i32))
            }
            _ => values.fraction(index).filter(|fraction| fraction.1 == 1).map(|(integer, _)| (integer, 0)),
        })
    }

    /// Only intervals need sums, and those are left to fractions.
    fn plus(&self, _: &Self) -> Self {
        Self(None)
    }

    fn negated(&self) -> Self {
        Self(self.0.map(|(integer, exponent)| (-integer, exponent)))
    }

    fn magnitude(&self) -> Self {
        Self(self.0.map(|(integer, exponent)| (integer.abs(), exponent)))
    }

    fn times(&self, other: &Self) -> Self {
        let product = |((left, first), (right, second)): ((i128, i32), (i128, i32))| {
            Some((
                left.checked_mul(right).filter(|product| product.unsigned_abs() >> 64 == 0)?,
                first + second,
            ))
        };
        Self(self.0.zip(other.0).and_then(product))
    }
}

/// Compares rows with one bound, at one point whose coordinates are integers.
pub(super) struct LongSum {
    /// The digits of each factor and then of the bound, in base 2³², each with the sign of its number.
    digits: Vec<Vec<i64>>,
    /// A sum in base 2¹⁶, before any carry.
    columns: Vec<i128>,
}

impl LongSum {
    pub(super) fn new<'a>(factors: impl Iterator<Item = &'a BigInt>, bound: &'a BigInt) -> Self {
        let digits = |number: &BigInt| {
            let sign = if number.is_negative() { -1 } else { 1 };
            number.iter_u32_digits().map(|digit| sign * i64::from(digit)).collect()
        };
        Self { digits: factors.chain([bound]).map(digits).collect(), columns: Vec::new() }
    }

    /// How a row times the factors, and times a sign, compares with its weight times the bound. None unless
    /// each entry that counts is short.
    ///
    /// A column gets at most 34 products of 79 bits by 32, so neither it nor a carry reaches 2¹¹⁸.
    pub(super) fn compare(&mut self, row: &[Short], sign: i32) -> Option<Ordering> {
        let (weight, entries) = row.split_last()?;
        // The bound is taken away from the signed row, and the sign is put on the whole afterwards.
        let weight = if sign < 0 { *weight } else { weight.negated() };
        let counted =
            entries.iter().chain([&weight]).zip(&self.digits).filter(|(_, digits)| !digits.is_empty());
        counted.clone().all(|(entry, _)| entry.0.is_some()).then_some(())?;
        let terms =
            counted.filter_map(|(entry, digits)| Some((entry.0.filter(|short| short.0 != 0)?, digits)));
        let lowest = terms.clone().map(|((_, exponent), _)| exponent).min().unwrap_or(0);
        self.columns.clear();
        for ((integer, exponent), digits) in terms {
            let shift = exponent.abs_diff(lowest) as usize;
            self.columns.resize(self.columns.len().max(shift / 16 + 2 * digits.len()), 0);
            for (column, &digit) in self.columns[shift / 16..].iter_mut().step_by(2).zip(digits) {
                *column += (integer << (shift % 16)) * i128::from(digit);
            }
        }
        let mut carry = 0;
        let mut has_digits = false;
        for column in &self.columns {
            has_digits |= (carry + column) as u16 != 0;
            carry = (carry + column) >> 16;
        }
        // The digits left behind are not negative, and are together less than one unit of the last carry.
        let order = carry.cmp(&0).then(has_digits.cmp(&false));
        Some(if sign < 0 { order.reverse() } else { order })
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::{LongSum, Number, Short};
    use crate::number::Values;
    use crate::tests::support::generate::scaled;
    use crate::tests::support::lift::Lifted;
    use crate::tests::support::oracle::{order, whole};

    #[test]
    fn sums_at_and_beside_the_bound_compare_as_rationals_do() {
        let mut random = fastrand::Rng::with_seed(1);
        for turn in 0..400 {
            let len = random.usize(1..=33);
            let floats: Vec<f64> = (0..len)
                .map(|_| scaled(random.f64() - 0.5, random.i32(-70..70) * [1, 15][turn % 2]))
                .collect();
            let integers: Vec<u64> = (0..len).map(|_| u64::MAX - random.u64(..2)).collect();
            let values = if turn % 5 == 0 { Values::U64(&integers) } else { Values::F64(&floats) };
            let mut factor = || (BigInt::from(random.i8(-2..=2)) << random.usize(..200)) - random.u8(..2);
            let factors: Vec<BigInt> = (0..len).map(|_| factor()).collect();
            let exact = |at: usize| {
                if turn % 5 == 0 { whole(1) * BigInt::from(integers[at]) } else { floats[at].exact() }
            };
            let sum = (0..len).fold(whole(0), |sum, at| sum + exact(at) * &factors[at]);
            let row: Vec<Short> =
                (0..len).map(|at| Short::read(values, at)).chain([Short::from_float(1.0)]).collect();
            for (sign, hair) in [1, -1].into_iter().flat_map(|sign| [(sign, -1), (sign, 0), (sign, 1)]) {
                let value = &sum * whole(sign.into());
                let bound = value.to_integer() + hair;
                let found = LongSum::new(factors.iter(), &bound).compare(&row, sign);
                assert_eq!(found, Some(order(&value, &bound.into())));
            }
        }
    }

    #[test]
    fn a_number_is_short_only_below_64_bits_and_with_no_odd_denominator() {
        let short = |index| Short::read(Values::U64(&[u64::MAX, 1 << 63]), index);
        assert_eq!(
            [-1.0, 3.0].map(|factor| short(0).times(&Short::from_float(factor)).0.is_some()),
            [true, false]
        );
        assert!(short(1).times(&Short::from_float(3.0)).0.is_none() && short(0).times(&short(0)).0.is_none());
        assert!(Short::read(Values::Rational(&[whole(1) / whole(3)]), 0).0.is_none());
    }

    #[test]
    fn the_powers_of_a_round_float_are_short() {
        let x = Short::read(Values::F64(&[-1.5]), 0);
        assert_eq!((1..11).fold(x, |power, _| power.times(&x)).0, Some((-177_147, -11)));
    }
}
