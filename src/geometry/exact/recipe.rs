//! A constructed point, held as the floats that it was made from.

use core::array::from_fn;

use crate::arithmetic::{
    Certified, Exact, Homogeneous, Residue, Ring, coordinates, cross, dot, minor, normal, offset,
};
use crate::kernel::open::residues;

/// The most points that a construction takes.
pub(super) const INPUTS: usize = 5;

/// How a point is made from others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Construction {
    /// It is the first.
    Given,
    /// In the plane, the line through the first two crosses that through the next two there alone.
    Crossing,
    /// In the plane, it is equally far from the first three, which are not collinear.
    Circumcenter,
    /// In space, the line through the first two crosses the plane of the last three there.
    SegmentHit,
    /// The same for the line through the first, whose direction is the second.
    RayHit,
    /// In space, the line through the first two crosses a plane there alone. The third is its normal, and the
    /// fourth starts with its constant.
    Cut,
    /// In space, three planes meet there alone. The first three are their normals, and the fourth has their
    /// constants.
    Corner,
}

impl Construction {
    /// Where each pair of points starts that stands only for its line, which the result is on.
    pub(super) fn lines(self) -> &'static [usize] {
        match self {
            Self::Crossing => &[0, 2],
            Self::SegmentHit | Self::Cut => &[0],
            Self::Given | Self::Circumcenter | Self::RayHit | Self::Corner => &[],
        }
    }

    /// The weight is not zero and has either sign.
    pub(super) fn evaluate<R: Ring, const D: usize>(
        self,
        points: &[[R; D]; INPUTS],
        one: R,
    ) -> Homogeneous<R, D> {
        let [first, second, triangle @ ..] = points;
        match self {
            Self::Crossing if D == 2 => crossing(points),
            Self::Circumcenter if D == 2 => circumcenter(points),
            Self::SegmentHit | Self::RayHit if D == 3 => {
                let direction = if self == Self::RayHit { second.clone() } else { offset(second, first) };
                hit(first, &direction, triangle)
            }
            Self::Cut if D == 3 => cut(points),
            Self::Corner if D == 3 => corner(points),
            _ => Homogeneous { numerators: first.clone(), weight: one },
        }
    }
}

#[inline(always)]
fn scaled<R: Ring, const D: usize>(vector: &[R; D], factor: &R) -> [R; D] {
    coordinates(
        #[inline(always)]
        |axis| factor.times(&vector[axis]),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn crossing<R: Ring, const D: usize>(points: &[[R; D]]) -> Homogeneous<R, D> {
    let first = offset(&points[1], &points[0]);
    let second = offset(&points[3], &points[2]);
    let share = minor(&offset(&points[2], &points[0]), &second, 0, 1);
    Homogeneous::moved(&points[0], scaled(&first, &share), minor(&first, &second, 0, 1))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn circumcenter<R: Ring, const D: usize>([a, b, c, ..]: &[[R; D]; INPUTS]) -> Homogeneous<R, D> {
    let b = offset(b, a);
    let c = offset(c, a);
    let area = minor(&b, &c, 0, 1);
    let across = offset(&scaled(&c, &dot(&b, &b)), &scaled(&b, &dot(&c, &c)));
    let step = coordinates(|axis| if axis == 0 { across[1].clone() } else { across[0].negated() });
    Homogeneous::moved(a, step, area.plus(&area))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn hit<R: Ring, const D: usize>(
    origin: &[R; D],
    direction: &[R; D],
    [a, b, c]: &[[R; D]; 3],
) -> Homogeneous<R, D> {
    let normal = normal(a, b, c);
    let share = dot(&normal, &offset(a, origin));
    Homogeneous::moved(origin, scaled(direction, &share), dot(&normal, direction))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn cut<R: Ring, const D: usize>(
    [start, end, normal, constant, _]: &[[R; D]; INPUTS],
) -> Homogeneous<R, D> {
    let direction = offset(end, start);
    let share = dot(normal, start).plus(&constant[0]).negated();
    Homogeneous::moved(start, scaled(&direction, &share), dot(normal, &direction))
}

/// Cramer's rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn corner<R: Ring, const D: usize>(
    [a, b, c, constants, _]: &[[R; D]; INPUTS],
) -> Homogeneous<R, D> {
    let edges = [cross(b, c), cross(c, a), cross(a, b)];
    let numerators = coordinates(
        #[inline(always)]
        |axis| dot(constants, &coordinates(|plane| edges[plane][axis].clone())),
    );
    Homogeneous { numerators, weight: dot(a, &edges[0]).negated() }
}

/// A construction and its finite points. Those that it does not use are zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Recipe<const D: usize> {
    pub(super) construction: Construction,
    pub(super) points: [[f64; D]; INPUTS],
}

impl<const D: usize> Recipe<D> {
    /// The weight is not zero and has either sign.
    #[inline(never)]
    pub(super) fn exact(&self) -> Homogeneous<Exact, D> {
        let points = from_fn(|point| self.points[point].map(Exact::from_float));
        self.construction.evaluate(&points, Exact::from_integer(1))
    }

    /// As [`RationalPoint::residues`](crate::kernel::open::RationalPoint::residues).
    #[inline(never)]
    pub(super) fn residues<const WORDS: usize>(&self) -> Option<Homogeneous<Residue<WORDS>, D>> {
        let (inputs, ()) = residues((&self.points, ()))?;
        let Homogeneous { numerators, weight } = self.construction.evaluate(&inputs, Residue::from_i32(1));
        let (weight, sign) = weight.measured()?;
        Some(Homogeneous { numerators, weight }.with_positive_weight(sign))
    }
}
