//! The lines and planes that recipes show points to be on.
//!
//! A crossing is on its two lines, and a hit is in its triangle's plane. Those are the commonest ties of exact
//! points, and need no arithmetic. They also keep constructions shallow: the line through two points of a line of
//! floats is that line, so a polygon that is clipped again and again has only crossings of floats as its corners.

use super::operand::Operand;
use super::recipe::{Construction, Recipe};
use crate::arithmetic::dot;
use crate::kernel::formula::{Orient2d, Orient3d};
use crate::kernel::ladder::decide_finite;
use crate::kernel::open::{RationalPoint, certain, own_sign};
use crate::number::Values;

/// Two distinct points.
type Line<const D: usize> = [[f64; D]; 2];

/// A line of floats that some finite points are all on, if their recipes show one.
pub(crate) fn common_line<const D: usize>(points: &[Operand<'_, D>]) -> Option<Line<D>> {
    let mut candidates = lines(witness(points)?);
    candidates.find(|line| points.iter().all(|point| is_on_line(point, line)))
}

/// Whether their recipes show some finite points to be in one plane.
pub(super) fn have_common_plane(points: &[Operand<'_, 3>]) -> bool {
    let is_common = |plane: Plane| points.iter().all(|point| plane.holds(point));
    witness(points).is_some_and(|recipe| planes(recipe).any(is_common))
}

/// The recipe of the first point that is not floats, since that can only be found on its own lines and planes.
fn witness<'a, const D: usize>(points: &[Operand<'a, D>]) -> Option<&'a Recipe<D>> {
    points.iter().find(|point| point.floats().is_none())?.recipe()
}

fn lines<const D: usize>(recipe: &Recipe<D>) -> impl Iterator<Item = Line<D>> {
    recipe.construction.lines().iter().map(|&start| [recipe.points[start], recipe.points[start + 1]])
}

fn is_on_line<const D: usize>(point: &Operand<'_, D>, &[start, end]: &Line<D>) -> bool {
    let Some(floats) = point.floats() else {
        let is_this = |line: Line<D>| line == [start, end] || line == [end, start];
        return point.recipe().is_some_and(|recipe| lines(recipe).any(is_this));
    };
    let is_straight = |(first, second): (usize, usize)| {
        let seen = [start, end, floats].map(|point| [point[first], point[second]]);
        decide_finite::<Orient2d, 2, 3>(Values::F64(seen.as_flattened())).is_eq()
    };
    let mut views = (1..D).flat_map(|second| (0..second).map(move |first| (first, second)));
    floats == start || floats == end || views.all(is_straight)
}

#[derive(Clone, Copy)]
enum Plane {
    /// Three points that are not collinear.
    Through([[f64; 3]; 3]),
    /// A normal that is not zero, and a constant.
    Row([f64; 3], f64),
}

fn planes(recipe: &Recipe<3>) -> impl Iterator<Item = Plane> {
    let [_, _, a, b, c] = recipe.points;
    let count = match recipe.construction {
        Construction::SegmentHit | Construction::RayHit | Construction::Cut => 1,
        Construction::Corner => 3,
        Construction::Given | Construction::Crossing | Construction::Circumcenter => 0,
    };
    (0..count).map(move |number| match recipe.construction {
        Construction::Corner => Plane::Row(recipe.points[number], b[number]),
        Construction::Cut => Plane::Row(a, b[0]),
        _ => Plane::Through([a, b, c]),
    })
}

impl Plane {
    fn holds(&self, point: &Operand<'_, 3>) -> bool {
        let Some(floats) = point.floats() else {
            return point.recipe().is_some_and(|recipe| planes(recipe).any(|plane| self.is_copy_of(&plane)));
        };
        match *self {
            Self::Through(corners @ [a, b, c]) => {
                corners.contains(&floats)
                    || decide_finite::<Orient3d, 3, 4>(Values::F64([a, b, c, floats].as_flattened())).is_eq()
            }
            Self::Row(normal, constant) => {
                certain(own_sign!(normal, constant, floats => dot(&normal, &floats) + constant)).is_eq()
            }
        }
    }

    fn is_copy_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Through(left), Self::Through(right)) => left.iter().all(|corner| right.contains(corner)),
            (Self::Row(left, first), Self::Row(right, second)) => left == right && first == second,
            _ => false,
        }
    }
}
