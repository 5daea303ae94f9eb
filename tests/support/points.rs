//! Cases for the predicates.

use std::cmp::Ordering;

use exact_minmax::{self as library, BigRational, Error, Sign, Tier};

use super::formulas::Formula;
use super::generate::{Bytes, checksum, finite, nudged, scaled, simpler_numbers};
use super::lift::{Lift, Lifted, with_scalar};
use super::signs::{Question, dyadic};
use super::{Case, Decisions, check_bytes};

/// Checks the case of any predicate or formula that these bytes encode.
///
/// A fuzzer keeps inputs for the new code that they reach, so left alone it would spend most of its time in
/// big numbers. A checksum, which it cannot steer, therefore chooses the predicate, the scalar type, and
/// whether the case may be costly. The bytes themselves choose the points.
pub fn check_predicate(bytes: &[u8]) -> Decisions {
    let [kind, size, costly, lift, ..] = checksum(bytes).to_le_bytes();
    let input = [&[size, u8::from(costly % 12 == 0), lift], bytes].concat();
    match kind % 8 {
        0 => check_bytes::<Distances>(&input),
        1 => check_bytes::<Weighted>(&input),
        2 | 3 => check_bytes::<Formula>(&input[1..]),
        _ => check_bytes::<Points>(&input),
    }
}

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
        with_scalar!(self.lift, T => self.decide_as::<T>(|index| index))
    }

    pub fn point<T: Lifted, const D: usize>(&self, index: usize) -> [T; D] {
        std::array::from_fn(|axis| T::lift(self.points[index][axis], self.lift))
    }

    pub fn lifted<T: Lifted, const D: usize>(&self) -> Vec<[T; D]> {
        super::lift::lifted(&self.points, self.lift)
    }

    /// Simpler cases, where the number of points is free.
    pub fn fewer_or_simpler(&self) -> Vec<Self> {
        let without = |index: usize| [&self.points[..index], &self.points[index + 1..]].concat();
        let fewer = (0..self.points.len()).map(|index| Self { points: without(index), lift: self.lift });
        fewer.chain(self.simpler()).collect()
    }

    /// Decides with the points in another order.
    fn decide_as<T: Lifted>(&self, order: impl Fn(usize) -> usize) -> Result<(Sign, Tier), Error> {
        let planar = |index| self.point::<T, 2>(order(index));
        let spatial = |index| self.point::<T, 3>(order(index));
        match (self.points[0].len(), self.points.len()) {
            (2, 3) => library::orient2d_with_tier(planar(0), planar(1), planar(2)),
            (2, _) => library::incircle_with_tier(planar(0), planar(1), planar(2), planar(3)),
            (_, 4) => library::orient3d_with_tier(spatial(0), spatial(1), spatial(2), spatial(3)),
            _ => library::insphere_with_tier(spatial(0), spatial(1), spatial(2), spatial(3), spatial(4)),
        }
    }

    pub fn expected(&self) -> Ordering {
        self.ask(Question::Determinant)
    }

    fn ask(&self, question: Question) -> Ordering {
        let points = &self.points;
        let lift = self.lift;
        match lift {
            Lift::F64 => question.of_dyadics(points, &dyadic),
            Lift::F32 => question.of_dyadics(points, &|value| dyadic(f32::lift(value, lift).into())),
            Lift::I32 => question.of_dyadics(points, &|value| (i32::lift(value, lift).into(), 0)),
            Lift::I64(_) => question.of_dyadics(points, &|value| (i64::lift(value, lift), 0)),
            _ => question.of_rationals(self.rationals(), points[0].len()),
        }
    }

    /// The exact value of every coordinate in turn.
    pub fn rationals(&self) -> impl Iterator<Item = BigRational> {
        self.points
            .iter()
            .flatten()
            .map(|&value| with_scalar!(self.lift, T => T::lift(value, self.lift).exact()))
    }

    /// The error that names the first number which is not finite.
    pub fn error(&self) -> Option<Error> {
        let index = self.points.iter().flatten().position(|value| !value.is_finite())?;
        let point = index / self.points[0].len();
        let coordinate = index % self.points[0].len();
        Some(Error::NonFinitePoint { point, coordinate })
    }

    /// Compares a verdict, and the one with two points swapped, with the oracle's.
    fn judge(
        &self,
        decide: impl Fn(bool) -> Result<(Sign, Tier), Error>,
        expected: impl Fn() -> Ordering,
    ) -> Decisions {
        let mut decisions = Decisions::default();
        if let Some(error) = self.error() {
            assert_eq!(decide(false), Err(error));
            return decisions;
        }
        let (sign, tier) = decide(false).unwrap();
        assert_eq!(sign, expected().into(), "decided by {tier}");
        assert_eq!(decide(true).unwrap().0, -sign, "swapping two points");
        decisions[tier as usize] = 1;
        decisions
    }

    /// Points that are often exactly or nearly on one sphere about the origin, or in one hyperplane.
    fn degenerate(bytes: &mut Bytes<'_>, dimension: usize, count: usize, on_sphere: bool) -> Self {
        let costly = bytes.one_in(2);
        let lift = Lift::decode(bytes);
        let shape = bytes.below(10);
        let style = bytes.pick(if costly { &[0, 1, 2, 4, 5, 6, 7, 8] } else { &[0, 1, 2, 3, 4, 8, 9, 9] });
        let lift = if costly || !matches!(lift, Lift::Rational(_)) { lift } else { Lift::F64 };
        if costly && shape == 0 {
            // Raw bit patterns, NaN and infinities among them.
            let points = (0..count).map(|_| (0..dimension).map(|_| f64::from_bits(bytes.bits(8))).collect());
            return Self { points: points.collect(), lift: Lift::F64 };
        }
        let mut points = spread(bytes, style, dimension, count);
        match shape {
            0 | 1 => {}
            2 => points[bytes.below(count)] = points[bytes.below(count)].clone(),
            3..=6 if on_sphere => {
                // Signed permutations of one point are exactly on a sphere.
                let first = points[0].clone();
                for point in &mut points {
                    point
                        .iter_mut()
                        .zip(&first)
                        .for_each(|(value, first)| *value = first * bytes.pick(&[1.0, -1.0]));
                    point.swap(0, bytes.below(dimension));
                }
            }
            _ if on_sphere => {
                for point in &mut points {
                    let length = point.iter().map(|value| value * value).sum::<f64>().sqrt();
                    point.iter_mut().for_each(|value| *value = finite(*value / length));
                }
            }
            3..=6 => {
                // One coordinate is a multiple of another, however many places they span.
                let slope = bytes.pick(&[1.0, -1.0, 3.0, 0.625]);
                points.iter_mut().for_each(|point| point[dimension - 1] = finite(slope * point[0]));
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
        if costly {
            bytes.rescale(&mut points);
            bytes.nudge(&mut points);
        } else {
            // One scale for all, and no subnormal beside a large number, keep the oracle's integers short.
            let exponent = if style < 9 && bytes.one_in(2) { bytes.exponent() } else { 0 };
            points.iter_mut().flatten().for_each(|value| *value = scaled(*value, exponent));
            let value = &mut points[bytes.below(count)][bytes.below(dimension)];
            *value = if *value == 0.0 { *value } else { nudged(*value, bytes.within(2)) };
        }
        Self { points, lift }
    }
}

/// Points in one of the styles of `Bytes::number`, or in one of two more. The bits of style 8 span about as
/// many places as a fixed width takes, and those of style 9 a few more than any takes.
pub fn spread(bytes: &mut Bytes<'_>, style: usize, dimension: usize, count: usize) -> Vec<Vec<f64>> {
    let places =
        if style < 9 { bytes.pick(&[61, 62, 63, 125, 126, 127]) } else { 127 + bytes.below(4) as i32 };
    let number = |bytes: &mut Bytes<'_>| {
        if style < 8 {
            return bytes.number(style);
        }
        let size = match bytes.below(4) {
            0 => 2.0_f64.next_down(),
            1 => 1.0 + f64::from(bytes.bits(1) as u8) / 256.0,
            2 => scaled(1.0, 1 - places),
            _ => scaled(f64::from(bytes.bits(2) as u16), 1 - places),
        };
        size * bytes.pick(&[1.0, -1.0])
    };
    (0..count).map(|_| (0..dimension).map(|_| number(bytes)).collect()).collect()
}

/// An order of points in which these two change places, if `swapped`.
fn swapping(first: usize, second: usize, swapped: bool) -> impl Fn(usize) -> usize {
    move |index| if swapped && (index == first || index == second) { first + second - index } else { index }
}

impl Case for Points {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let (dimension, count) = bytes.pick(&[(2, 3), (3, 4), (2, 3), (3, 4), (2, 4), (3, 5)]);
        Self::degenerate(bytes, dimension, count, count > dimension + 1)
    }

    fn check(&self) -> Decisions {
        let order = |swapped| swapping(0, self.points.len() - 1, swapped);
        self.judge(
            |swapped| with_scalar!(self.lift, T => self.decide_as::<T>(order(swapped))),
            || self.expected(),
        )
    }

    fn simpler(&self) -> Vec<Self> {
        simpler_numbers(&self.points).into_iter().map(|points| Self { points, ..*self }).collect()
    }
}

/// An origin and two points whose distances from it are compared.
#[derive(Clone, Debug)]
pub struct Distances(pub Points);

impl Distances {
    fn decide_as<T: Lifted, const D: usize>(&self, swapped: bool) -> Result<(Sign, Tier), Error> {
        let [origin, p, q] = [0, 1, 2].map(swapping(1, 2, swapped)).map(|index| self.0.point::<T, D>(index));
        library::compare_distances_with_tier(origin, p, q).map(|(order, tier)| (order.into(), tier))
    }
}

impl Case for Distances {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let dimension = 2 + bytes.below(2);
        let mut case = Points::degenerate(bytes, dimension, 3, true);
        if !bytes.one_in(3) {
            case.points[0].fill(0.0);
        }
        Self(case)
    }

    fn check(&self) -> Decisions {
        let decide = |swapped| {
            with_scalar!(self.0.lift, T => match self.0.points[0].len() {
                2 => self.decide_as::<T, 2>(swapped),
                _ => self.decide_as::<T, 3>(swapped),
            })
        };
        self.0.judge(decide, || self.0.ask(Question::Distances))
    }

    fn simpler(&self) -> Vec<Self> {
        self.0.simpler().into_iter().map(Self).collect()
    }
}

/// Four points (x, y, weight).
#[derive(Clone, Debug)]
pub struct Weighted(pub Points);

impl Weighted {
    fn decide_as<T: Lifted>(&self, swapped: bool) -> Result<(Sign, Tier), Error> {
        let order = [0, 1, 2, 3].map(swapping(0, 3, swapped));
        let [a, b, c, d] = order.map(|index| self.0.point::<T, 2>(index));
        library::weighted_incircle_with_tier(
            a,
            b,
            c,
            d,
            order.map(|index| T::lift(self.0.points[index][2], self.0.lift)),
        )
    }
}

impl Case for Weighted {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let weights = bytes.below(4);
        let mut case = Points::degenerate(bytes, 2, 4, true);
        let style = bytes.below(5);
        let common = bytes.number(4);
        for point in &mut case.points {
            // Equal weights keep a tie on a circle, and squared lengths make one of any points.
            point.push(match weights {
                0 => bytes.number(style),
                1 => common,
                2 => point[0],
                _ => finite(point[0] * point[0] + point[1] * point[1]),
            });
        }
        Self(case)
    }

    fn check(&self) -> Decisions {
        self.0.judge(
            |swapped| with_scalar!(self.0.lift, T => self.decide_as::<T>(swapped)),
            || self.0.ask(Question::Weighted),
        )
    }

    fn simpler(&self) -> Vec<Self> {
        self.0.simpler().into_iter().map(Self).collect()
    }
}
