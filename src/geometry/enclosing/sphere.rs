//! The smallest sphere through up to four points, and the pivot from one to the next, in any arithmetic.
//!
//! Points of the plane are taken as points of space, with a third coordinate of zero.

use core::array::from_fn;

use smallvec::SmallVec;

use crate::arithmetic::{Certified, Exact, Ring, Signed, cofactor, dot};

pub(super) fn difference<R: Ring>(left: &[R; 3], right: &[R; 3]) -> [R; 3] {
    from_fn(|axis| left[axis].minus(&right[axis]))
}

/// The sphere through `origin` whose centre is `origin` + `offset` / `denominator`.
pub(super) struct Sphere<R> {
    origin: [R; 3],
    offset: [R; 3],
    /// Positive, unless the points that it was made from are affinely dependent.
    pub(super) denominator: R,
    /// The centre's barycentric coordinates, times the denominator, for the points after the origin.
    weights: SmallVec<[R; 3]>,
}

impl<R: Signed> Sphere<R> {
    /// The sphere through one to four points whose centre is in their affine hull.
    ///
    /// With the edges uᵢ from the first point, the centre's offset is Σ λⱼ·uⱼ, and it is as far from point i
    /// as from the first if 2·Σ λⱼ·(uᵢ·uⱼ) = uᵢ·uᵢ. Cramer's rule solves that.
    pub(super) fn through(points: &[&[R; 3]]) -> Self {
        let origin = points[0].clone();
        let edges: SmallVec<[[R; 3]; 3]> =
            points[1..].iter().map(|point| difference(point, &origin)).collect();
        let (weights, determinant) = match edges.len() {
            2 => by_cramer::<R, 2>(&edges),
            3 => by_cramer::<R, 3>(&edges),
            // A midpoint needs no division, and so stays exact.
            len => (core::iter::repeat_n(R::number(1.0), len).collect(), R::number(1.0)),
        };
        let mut offset: [R; 3] = from_fn(|_| R::number(0.0));
        for (edge, weight) in edges.iter().zip(&weights) {
            offset = from_fn(|axis| offset[axis].plus(&edge[axis].times(weight)));
        }
        Self { origin, offset, denominator: determinant.plus(&determinant), weights }
    }

    /// Whether the centre is strictly inside the points' convex hull, which makes this their smallest ball
    /// and each of them necessary. Three or four dependent points fail, as their weights and the origin's add
    /// up to zero. Two must differ, as they do if one entered from outside the other.
    pub(super) fn is_smallest(&self) -> Option<bool> {
        let mut origin_weight = self.denominator.clone();
        for weight in &self.weights {
            if weight.signum()?.is_le() {
                return Some(false);
            }
            origin_weight = origin_weight.minus(weight);
        }
        Some(origin_weight.signum()?.is_gt())
    }

    /// The *power* of a point, times the denominator: its squared distance from the centre, less the squared
    /// radius.
    pub(super) fn power(&self, point: &[R; 3]) -> R {
        let edge = difference(point, &self.origin);
        let along = dot(&edge, &self.offset);
        dot(&edge, &edge).times(&self.denominator).minus(&along.plus(&along))
    }

    /// The centre, times the denominator.
    pub(super) fn center(&self) -> [R; 3] {
        from_fn(|axis| self.origin[axis].times(&self.denominator).plus(&self.offset[axis]))
    }

    /// The squared radius, as a numerator and a denominator.
    pub(super) fn radius_squared(&self) -> (R, R) {
        (dot(&self.offset, &self.offset), self.denominator.times(&self.denominator))
    }
}

/// The numerators of 2·λ, and their denominator.
fn by_cramer<R: Ring, const K: usize>(edges: &[[R; 3]]) -> (SmallVec<[R; 3]>, R) {
    let gram: [[R; K]; K] = from_fn(|row| from_fn(|column| dot(&edges[row], &edges[column])));
    let cofactors: [[R; K]; K] = from_fn(|row| from_fn(|column| cofactor(&gram, row, column)));
    let squares = from_fn(|row| gram[row][row].clone());
    (cofactors.iter().map(|row| dot(row, &squares)).collect(), dot(&gram[0], &cofactors[0]))
}

/// The smallest ball of some points, of which the first is outside that of the others and so lies on it. It
/// comes with a bit for each point that fixes it. None if a sign is in doubt, or if floats find no such ball.
pub(super) fn pivot<R: Signed>(points: &[[R; 3]], dimension: usize) -> Option<(u64, Sphere<R>)> {
    'subsets: for subset in (1..1_u64 << points.len()).step_by(2).skip(1) {
        if subset.count_ones() as usize > dimension + 1 {
            continue;
        }
        let is_member = |place: &usize| subset >> place & 1 == 1;
        let members: SmallVec<[_; 4]> =
            (0..points.len()).filter(is_member).map(|place| &points[place]).collect();
        let sphere = Sphere::through(&members);
        if !sphere.is_smallest()? {
            continue;
        }
        for other in (0..points.len()).filter(|place| !is_member(place)) {
            if sphere.power(&points[other]).signum()?.is_gt() {
                continue 'subsets;
            }
        }
        return Some((subset, sphere));
    }
    None
}

impl Sphere<Exact> {
    /// Whether this ball, with its squared radius less by a margin, is strictly inside another.
    ///
    /// With the radii ρ and r, and the centres δ apart, that is ρ + δ < r. Squared, it says that
    /// r² − ρ² − δ² is positive, and that its square exceeds 4ρ²δ². All are over one denominator here. If the
    /// margin has made ρ² negative, no point is inside this ball, and either verdict is safe.
    pub(super) fn is_inside(&self, margin: &Exact, outer: &Self) -> bool {
        let step = difference(
            &self.center().map(|coordinate| coordinate.times(&outer.denominator)),
            &outer.center().map(|coordinate| coordinate.times(&self.denominator)),
        );
        let distance_squared = dot(&step, &step);
        let (inner_above, inner_below) = self.radius_squared();
        let (outer_above, outer_below) = outer.radius_squared();
        let inner_squared = inner_above.minus(&margin.times(&inner_below)).times(&outer_below);
        let room = outer_above.times(&inner_below).minus(&inner_squared).minus(&distance_squared);
        room.sign().is_gt()
            && room.times(&room).minus(&inner_squared.times(&distance_squared).scaled(2)).sign().is_gt()
    }
}
