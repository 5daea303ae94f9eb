//! Plain geometry in space, in big integers. Nothing here comes from the library.

use std::array::from_fn;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

pub type Vector = [BigInt; 3];

pub fn minus(left: &Vector, right: &Vector) -> Vector {
    from_fn(|axis| &left[axis] - &right[axis])
}

pub fn times(vector: &Vector, factor: &BigInt) -> Vector {
    from_fn(|axis| &vector[axis] * factor)
}

pub fn dot(left: &[BigInt], right: &[BigInt]) -> BigInt {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

pub fn cross([a, b, c]: &Vector, [x, y, z]: &Vector) -> Vector {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

pub fn normal(a: &Vector, b: &Vector, c: &Vector) -> Vector {
    cross(&minus(b, a), &minus(c, a))
}

pub fn is_zero(vector: &[BigInt]) -> bool {
    vector.iter().all(Zero::is_zero)
}

pub fn sign(value: &BigInt) -> Ordering {
    value.cmp(&BigInt::ZERO)
}

/// By Gaussian elimination without division.
pub fn rank(mut rows: Vec<Vec<BigInt>>) -> usize {
    let mut rank = 0;
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|entry| !entry.is_zero()) else { continue };
        rank += 1;
        for row in &mut rows {
            *row = row
                .iter()
                .zip(&pivot)
                .map(|(own, other)| own * &pivot[column] - other * &row[column])
                .collect();
        }
    }
    rank
}

/// A vector over a positive weight.
#[derive(Clone, Debug)]
pub struct Point(pub Vector, pub BigInt);

impl Point {
    pub fn whole(vector: &Vector) -> Self {
        Self(vector.clone(), 1.into())
    }

    pub fn from_rationals([x, y, z]: &[BigRational; 3]) -> Self {
        let weight = x.denom() * y.denom() * z.denom();
        Self([x, y, z].map(|value| value.numer() * (&weight / value.denom())), weight)
    }

    pub fn coordinate(&self, axis: usize) -> BigRational {
        BigRational::new_raw(self.0[axis].clone(), self.1.clone())
    }

    /// A positive multiple of the step from another point to this one.
    pub fn step_from(&self, other: &Self) -> Vector {
        minus(&times(&self.0, &other.1), &times(&other.0, &self.1))
    }

    /// By x, then by y, and then by z.
    pub fn order(&self, other: &Self) -> Ordering {
        self.step_from(other).iter().map(sign).fold(Ordering::Equal, Ordering::then)
    }

    pub fn is_in_triangle(&self, corners: [&Vector; 3]) -> bool {
        let [a, b, c] = corners.map(|corner| Self::whole(corner).step_from(self));
        let across = normal(&a, &b, &c);
        let mut edges = [(&a, &b), (&b, &c), (&c, &a)].into_iter();
        if is_zero(&across) {
            return edges.any(|(start, end)| is_zero(&cross(start, end)) && !dot(start, end).is_positive());
        }
        dot(&across, &a).is_zero()
            && edges.all(|(start, end)| !dot(&cross(start, end), &across).is_negative())
    }
}

/// The points in order, each once.
pub fn distinct(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut points = Vec::from_iter(points);
    points.sort_by(Point::order);
    points.dedup_by(|later, earlier| later.order(earlier).is_eq());
    points
}

/// The ends of what a triangle shares with origin + t·direction, for t from 0 to 1 or for all t ≥ 0.
///
/// It tries each t at which the line ends, meets the plane, or is nearest to a corner or to an edge's line.
pub fn shared(origin: &Vector, direction: &Vector, is_ray: bool, corners: [&Vector; 3]) -> Vec<Point> {
    let across = normal(corners[0], corners[1], corners[2]);
    let mut places = vec![(0.into(), 1.into()), (1.into(), 1.into())];
    places.push((dot(&across, &minus(corners[0], origin)), dot(&across, direction)));
    for corner in 0..3 {
        let start = minus(corners[corner], origin);
        let edge = minus(corners[(corner + 1) % 3], corners[corner]);
        let skew = cross(direction, &edge);
        places.push((dot(&start, direction), dot(direction, direction)));
        places.push((dot(&cross(&start, &edge), &skew), dot(&skew, &skew)));
    }
    let on_the_line =
        places.into_iter().filter(|(_, below)| !below.is_zero()).filter_map(|(above, below)| {
            let (above, below): (BigInt, BigInt) = (above * below.signum(), below.abs());
            let is_within = !above.is_negative() && (is_ray || above <= below);
            is_within.then(|| {
                Point(from_fn(|axis| &origin[axis] * &below + &direction[axis] * &above), below.clone())
            })
        });
    let mut points = distinct(on_the_line.filter(|point| point.is_in_triangle(corners)));
    if points.len() > 2 {
        points.drain(1..points.len() - 1);
    }
    points
}
