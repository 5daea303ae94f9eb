//! The part of a segment or a ray that is in a triangle, where both are in one plane.
//!
//! The points of the line are origin + t·direction. The triangle is cut out by linear conditions, each of
//! which limits t on one side.

use core::array::from_fn;
use core::cmp::Ordering;

use crate::arithmetic::{
    Certified, Exact, Homogeneous, Ring, cross, dot, normal, offset, over_common_denominator,
};
use crate::geometry::exact::ExactPoint3;
use crate::number::Values;

/// A value of t, over a positive denominator. One over zero is infinity.
struct Parameter {
    above: Exact,
    below: Exact,
}

impl Parameter {
    fn compare(&self, other: &Self) -> Ordering {
        self.above.times(&other.below).minus(&other.above.times(&self.below)).sign()
    }
}

struct Interval {
    low: Parameter,
    high: Parameter,
}

impl Interval {
    /// Keeps the t with constant + slope·t ≥ 0. None if there are none.
    fn require(&mut self, constant: Exact, slope: Exact) -> Option<()> {
        match slope.sign() {
            Ordering::Equal => return constant.sign().is_ge().then_some(()),
            Ordering::Greater => {
                let limit = Parameter { above: constant.negated(), below: slope };
                if limit.compare(&self.low).is_gt() {
                    self.low = limit;
                }
            }
            Ordering::Less => {
                let limit = Parameter { above: constant, below: slope.negated() };
                if limit.compare(&self.high).is_lt() {
                    self.high = limit;
                }
            }
        }
        self.low.compare(&self.high).is_le().then_some(())
    }
}

/// The ends of that part, which may be equal. The coordinates are finite, and are those of the origin, of the
/// segment's end or the ray's direction, and of the corners.
///
/// If there is no direction, the origin need not be in the triangle's plane.
pub(super) fn clip(coordinates: Values<'_>, is_ray: bool) -> Option<[ExactPoint3; 2]> {
    let (numerators, common) = over_common_denominator::<15>(coordinates, 0..15);
    let [origin, second, corners @ ..]: [[Exact; 3]; 5] =
        from_fn(|point| from_fn(|axis| numerators[3 * point + axis].clone()));
    let direction = if is_ray { second } else { offset(&second, &origin) };
    let is_endless = is_ray && !direction.iter().all(Exact::is_zero);
    let parameter =
        |above, below| Parameter { above: Exact::from_integer(above), below: Exact::from_integer(below) };
    let mut interval = Interval { low: parameter(0, 1), high: parameter(1, (!is_endless).into()) };

    // With the origin at zero, each edge has the vector (start − p) × (end − p), which is linear in t.
    let corners = corners.map(|corner| offset(&corner, &origin));
    let across = normal(&corners[0], &corners[1], &corners[2]);
    let edges = [0, 1, 2].map(|edge| {
        let [start, end] = [&corners[edge], &corners[(edge + 1) % 3]];
        (cross(start, end), cross(&offset(end, start), &direction))
    });
    if let Some(axis) = across.iter().position(|part| !part.is_zero()) {
        dot(&across, &corners[0]).is_zero().then_some(())?;
        // Inside, each of those points the way of the normal.
        let signed = |part: &Exact| if across[axis].sign().is_gt() { part.clone() } else { part.negated() };
        for (constant, slope) in &edges {
            interval.require(signed(&constant[axis]), signed(&slope[axis]))?;
        }
    } else {
        // Collinear corners span the points of their box at which all those vanish. The three add up to zero,
        // so it is enough that none is negative.
        for axis in 0..3 {
            for (constant, slope) in &edges {
                interval.require(constant[axis].clone(), slope[axis].clone())?;
            }
            let mut ends = corners.each_ref().map(|corner| &corner[axis]);
            ends.sort_by(|left, right| left.minus(right).sign());
            interval.require(ends[0].negated(), direction[axis].clone())?;
            interval.require(ends[2].clone(), direction[axis].negated())?;
        }
    }
    Some([interval.low, interval.high].map(|Parameter { above, below }| {
        let mut point =
            Homogeneous::moved(&origin, direction.each_ref().map(|part| part.times(&above)), below);
        if let Some(common) = &common {
            point.weight = point.weight.times(common);
        }
        ExactPoint3::from_homogeneous(point)
    }))
}
