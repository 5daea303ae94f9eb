//! Cases for the fraction comparator.

use std::cmp::Ordering;

use exact_minmax::{self as library, BigInt, Error};

use super::generate::Bytes;
use super::{Case, Decisions};

/// Two fractions, as (numerator, denominator).
#[derive(Clone, Debug)]
pub struct Fractions(pub (i128, i128), pub (i128, i128));

impl Case for Fractions {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let integer = |bytes: &mut Bytes<'_>| match bytes.below(8) {
            0 => bytes.pick(&[0, 1, -1, i128::MAX, i128::MIN, 1 << 64, (1 << 64) - 1, 1 << 62]),
            _ => (i128::from(bytes.bits(8)) << 64 | i128::from(bytes.bits(8))) >> bytes.below(128),
        };
        let mut left = (integer(bytes), integer(bytes));
        let mut right = (integer(bytes), integer(bytes));
        match bytes.below(4) {
            0 => {}
            1 => {
                // One value, in different terms.
                let times = |factor: i128| ((left.0 >> 64) * (factor >> 65), (left.1 >> 64) * (factor >> 65));
                (left, right) = (times(right.0), times(right.1));
            }
            2 => {
                // Neighbouring convergents share all their partial quotients but the last.
                (left, right) = ((1, 0), (0, 1));
                for _ in 0..bytes.below(200) {
                    let quotient = if bytes.one_in(16) {
                        1 + (1 << bytes.below(70))
                    } else {
                        1 + bytes.below(3) as i128 / 2
                    };
                    let next = |last: i128, before: i128| last.checked_mul(quotient)?.checked_add(before);
                    let Some(next) = next(left.0, right.0).zip(next(left.1, right.1)) else { break };
                    (left, right) = (next, left);
                }
            }
            _ => right = (left.0.wrapping_add(right.0 >> 64), left.1.wrapping_add(right.1 >> 64)),
        }
        left.0 = left.0.wrapping_add(bytes.pick(&[0, 0, 1, -1]));
        Self(left, right)
    }

    fn check(&self) -> Decisions {
        let &Self((a, b), (c, d)) = self;
        let expected = match (b, d) {
            (0, _) => Err(Error::ZeroDenominator { fraction: 0 }),
            (_, 0) => Err(Error::ZeroDenominator { fraction: 1 }),
            _ => Ok(((BigInt::from(a) * d - BigInt::from(c) * b) * b * d).cmp(&BigInt::ZERO)),
        };
        assert_eq!(library::compare_fractions(self.0, self.1), expected);
        assert_eq!(library::compare_fractions(self.1, self.0).ok(), expected.ok().map(Ordering::reverse));
        [0, u64::from(expected.is_ok()), 0, 0, 0]
    }

    fn simpler(&self) -> Vec<Self> {
        let halved = |(numerator, denominator)| (numerator / 2, denominator / 2);
        let both = [Self(halved(self.0), self.1), Self(self.0, halved(self.1))];
        both.into_iter().filter(|simpler| (simpler.0, simpler.1) != (self.0, self.1)).collect()
    }
}
