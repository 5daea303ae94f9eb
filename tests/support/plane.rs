//! Plain geometry in big integers, to judge the constructions. Nothing here comes from the library.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// Rationals with positive denominators, as numerators over a common one.
pub fn from_rationals(rationals: impl Iterator<Item = BigRational>) -> (Vec<BigInt>, BigInt) {
    let parts: Vec<(BigInt, BigInt, u64)> = rationals
        .map(|value| {
            let (above, below) = value.into_raw();
            let zeros = below.trailing_zeros().unwrap();
            (above, below >> zeros, zeros)
        })
        .collect();
    let mut common = BigInt::one();
    let places = parts.iter().map(|part| part.2).max().unwrap_or(0);
    for (_, odd, _) in &parts {
        if *odd != common {
            common *= odd;
        }
    }
    let integer = |(above, odd, zeros): (BigInt, BigInt, u64)| {
        (if odd == common { above } else { above * (&common / odd) }) << (places - zeros)
    };
    (parts.into_iter().map(integer).collect(), common << places)
}

fn sign(value: &BigInt) -> Ordering {
    value.cmp(&BigInt::ZERO)
}

/// A point (x/w, y/w) with w > 0, a direction with w = 0, or the line a·x + b·y + c = 0.
#[derive(Clone, Debug)]
pub struct Triple(pub [BigInt; 3]);

impl Triple {
    pub fn from_point([x, y]: &[BigRational; 2]) -> Self {
        Self([x.numer() * y.denom(), y.numer() * x.denom(), x.denom() * y.denom()])
    }

    pub fn coordinate(&self, axis: usize) -> BigRational {
        BigRational::new_raw(self.0[axis].clone(), self.0[2].clone())
    }

    /// The line through two points, which is positive to their left.
    pub fn join(&self, other: &Self) -> Self {
        let [a, b, c] = &self.0;
        let [d, e, f] = &other.0;
        Self([b * f - c * e, c * d - a * f, a * e - b * d])
    }

    /// The point on two lines, unless they are parallel.
    pub fn meet(&self, other: &Self) -> Option<Self> {
        let point = self.join(other);
        let factor = point.0[2].signum();
        (!factor.is_zero()).then(|| Self(point.0.map(|value| value * &factor)))
    }

    /// The sign of a line at a point or along a direction.
    pub fn at(&self, point: &Self) -> Ordering {
        sign(&self.0.iter().zip(&point.0).map(|(left, right)| left * right).sum())
    }

    pub fn along(&self, other: &Self, axis: usize) -> Ordering {
        (&self.0[axis] * &other.0[2]).cmp(&(&other.0[axis] * &self.0[2]))
    }

    pub fn order(&self, other: &Self) -> Ordering {
        self.along(other, 0).then_with(|| self.along(other, 1))
    }

    pub fn is_on_segment(&self, a: &Self, b: &Self) -> bool {
        let is_between = |axis| self.along(a, axis) as i8 * self.along(b, axis) as i8 <= 0;
        is_between(0) && is_between(1) && a.join(b).at(self).is_eq()
    }
}

/// The different points among these, in order.
pub fn distinct(points: impl IntoIterator<Item = Triple>) -> Vec<Triple> {
    let mut points: Vec<Triple> = points.into_iter().collect();
    points.sort_by(Triple::order);
    points.dedup_by(|left, right| left.order(right).is_eq());
    points
}

/// The ends of what two segments share.
pub fn intersection([a, b, c, d]: &[Triple; 4]) -> Vec<Triple> {
    let candidates = [a, b, c, d].into_iter().cloned().chain(a.join(b).meet(&c.join(d)));
    distinct(candidates.filter(|point| point.is_on_segment(a, b) && point.is_on_segment(c, d)))
}

/// Where two perpendicular bisectors meet. The points must have one weight.
pub fn circumcenter(a: &Triple, b: &Triple, c: &Triple) -> Option<Triple> {
    let bisector = |Triple([x, y, w]): &Triple, Triple([u, v, _]): &Triple| {
        Triple([2 * w * (u - x), 2 * w * (v - y), x * x + y * y - u * u - v * v])
    };
    bisector(a, b).meet(&bisector(b, c))
}

/// Whether a ray upwards crosses the ring an odd number of times, or `None` on the ring.
pub fn is_inside(point: &Triple, ring: &[Triple]) -> Option<bool> {
    let mut inside = false;
    for (start, end) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        if point.is_on_segment(start, end) {
            return None;
        }
        let (left, right) = if start.along(end, 0).is_lt() { (start, end) } else { (end, start) };
        inside ^= left.along(point, 0).is_lt()
            && point.along(right, 0).is_le()
            && left.join(right).at(point).is_lt();
    }
    Some(inside)
}
