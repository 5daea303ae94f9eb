//! Cases for the predicates and for the fraction comparator.

use std::cmp::Ordering;

use exact_minmax::{self as library, BigInt, Error, Sign, Tier};

use super::generate::{Bytes, finite, simpler_numbers};
use super::lift::{Lift, Lifted, exact_rows, lifted, with_scalar};
use super::{Case, Decisions, oracle};

/// The points of a predicate; their number and dimension tell which.
#[derive(Clone, Debug)]
pub struct Points {
    pub points: Vec<Vec<f64>>,
    pub lift: Lift,
}

impl Points {
    pub fn floats<const D: usize>(points: &[[f64; D]]) -> Self {
        Self { points: points.iter().map(|point| point.to_vec()).collect(), lift: Lift::F64 }
    }

    pub fn decide(&self) -> Result<(Sign, Tier), Error> {
        with_scalar!(self.lift, T => self.decide_as::<T>())
    }

    fn decide_as<T: Lifted>(&self) -> Result<(Sign, Tier), Error> {
        let planar = |index: usize| lifted::<T, 2>(&self.points[index..=index], self.lift).remove(0);
        let spatial = |index: usize| lifted::<T, 3>(&self.points[index..=index], self.lift).remove(0);
        match (self.points[0].len(), self.points.len()) {
            (2, 3) => library::orient2d_with_tier(planar(0), planar(1), planar(2)),
            (2, _) => library::incircle_with_tier(planar(0), planar(1), planar(2), planar(3)),
            (_, 4) => library::orient3d_with_tier(spatial(0), spatial(1), spatial(2), spatial(3)),
            _ => library::insphere_with_tier(spatial(0), spatial(1), spatial(2), spatial(3), spatial(4)),
        }
    }

    pub fn expected(&self) -> Ordering {
        oracle::predicate(&with_scalar!(self.lift, T => exact_rows::<T>(&self.points, self.lift)))
    }
}

impl Case for Points {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let (dimension, count) = bytes.pick(&[(2, 3), (3, 4), (2, 3), (3, 4), (2, 4), (3, 5)]);
        let (lift, shape, style) = (Lift::decode(bytes), bytes.below(8), bytes.below(8));
        if shape == 0 {
            // Raw bit patterns, NaN and infinities among them.
            let points = (0..count).map(|_| (0..dimension).map(|_| f64::from_bits(bytes.bits(8))).collect());
            return Self { points: points.collect(), lift: Lift::F64 };
        }
        let mut points: Vec<Vec<f64>> = (0..count).map(|_| bytes.numbers(style, dimension)).collect();
        let on_sphere = count > dimension + 1;
        match shape {
            1 => {}
            2 => points[bytes.below(count)] = points[bytes.below(count)].clone(),
            3 | 4 if on_sphere => {
                // Signed permutations of one point are exactly on a sphere.
                let first = points[0].clone();
                for point in &mut points {
                    *point = first.iter().map(|value| value * bytes.pick(&[1.0, -1.0])).collect();
                    point.swap(0, bytes.below(dimension));
                }
            }
            _ if on_sphere => {
                for point in &mut points {
                    let length = point.iter().map(|value| value * value).sum::<f64>().sqrt();
                    point.iter_mut().for_each(|value| *value = finite(*value / length));
                }
            }
            _ => {
                // The last point is an affine mix of the others, exactly if the numbers are short.
                let weights = bytes.numbers(style % 5, dimension);
                let mix = |axis: usize| {
                    let offsets =
                        (1..dimension).map(|other| weights[other] * (points[other][axis] - points[0][axis]));
                    finite(points[0][axis] + offsets.sum::<f64>())
                };
                points[count - 1] = (0..dimension).map(mix).collect();
                points.swap(count - 1, bytes.below(count));
            }
        }
        bytes.rescale(&mut points);
        bytes.nudge(&mut points);
        Self { points, lift }
    }

    fn check(&self) -> Decisions {
        let mut decisions = Decisions::default();
        if let Some(index) = self.points.concat().iter().position(|value| !value.is_finite()) {
            let (point, coordinate) = (index / self.points[0].len(), index % self.points[0].len());
            assert_eq!(self.decide(), Err(Error::NonFinitePoint { point, coordinate }));
            return decisions;
        }
        let (sign, tier) = self.decide().unwrap();
        assert_eq!(sign, self.expected().into(), "decided by {tier}");
        let mut swapped = self.clone();
        swapped.points.swap(0, self.points.len() - 1);
        assert_eq!(swapped.decide().unwrap().0, -sign, "swapping two points");
        decisions[tier as usize] = 1;
        decisions
    }

    fn simpler(&self) -> Vec<Self> {
        simpler_numbers(&self.points).into_iter().map(|points| Self { points, ..*self }).collect()
    }
}

/// Two fractions, as (numerator, denominator).
#[derive(Clone, Debug)]
pub struct Fractions(pub (i128, i128), pub (i128, i128));

impl Case for Fractions {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let integer = |bytes: &mut Bytes<'_>| match bytes.below(8) {
            0 => bytes.pick(&[0, 1, -1, i128::MAX, i128::MIN, 1 << 64, (1 << 64) - 1, 1 << 62]),
            _ => (i128::from(bytes.bits(8)) << 64 | i128::from(bytes.bits(8))) >> bytes.below(128),
        };
        let (mut left, mut right) = ((integer(bytes), integer(bytes)), (integer(bytes), integer(bytes)));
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
