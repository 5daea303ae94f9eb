//! The intersection of half-spaces that lies in the plane of one of them, as half-planes.

use alloc::vec::Vec;
use core::array::from_fn;

use super::across;
use super::polyhedron::{Builder, Generator, Polyhedron};
use crate::arithmetic::{Certified, Exact, Homogeneous, Ring, dot, minor, over_common_denominator};
use crate::geometry::exact::ExactPoint3;
use crate::geometry::plane::{Shape, outline};
use crate::number::{Numbers, Values};

/// The half-spaces must be finite and have normals, and their intersection must be in the plane of the one
/// numbered `flat`. `indices` has the caller's index for each, out of `count`.
pub(crate) fn section(half_spaces: Values<'_>, flat: usize, indices: &[usize], count: usize) -> Polyhedron {
    let row = |index: usize| over_common_denominator::<4>(half_spaces, 4 * index..4 * index + 4).0;
    // The plane's equation is signed so that it rises along the axis that it eliminates.
    let plane = row(flat);
    let axis = (0..3).find(|&axis| !plane[axis].is_zero()).unwrap_or(0);
    let plane = if plane[axis].sign().is_gt() { plane } else { plane.each_ref().map(Ring::negated) };
    let [first, second] = across(axis);
    let columns = [first, second, 3];

    let mut half_planes = Numbers::default();
    // The half-spaces whose plane this is, and whether each faces along the axis.
    let mut sides = Vec::new();
    for (index, &half_space) in indices.iter().enumerate() {
        let row = row(index);
        let half_plane = columns.map(|column| minor(&plane, &row, axis, column));
        if half_plane.iter().all(Exact::is_zero) {
            sides.push((half_space, row[axis].sign().is_gt()));
        }
        half_plane.iter().for_each(|number| half_planes.push(&number.over(&Exact::from_integer(1)), false));
    }
    let (shape, generators) = outline(half_planes.view());

    let mut points = Vec::new();
    let mut directions = Vec::new();
    for seen in generators {
        let height = dot(&columns.map(|column| plane[column].clone()), &seen).negated();
        let [x, y, weight] = seen.map(|number| number.times(&plane[axis]));
        let lifted = [height, x, y];
        let numerators = from_fn(|other| lifted[(other + 3 - axis) % 3].clone());
        if weight.is_zero() {
            directions.push(ExactPoint3::from_homogeneous(Homogeneous::direction(numerators)));
        } else {
            points.push(ExactPoint3::from_homogeneous(Homogeneous { numerators, weight }));
        }
    }
    // The ray from the last corner comes first on the way round.
    let mut cycle: Vec<Generator> = (0..points.len()).map(Generator::Point).collect();
    cycle.extend((0..directions.len()).rev().map(Generator::Direction));

    let dimension = match shape {
        Shape::Empty | Shape::Point => 0,
        Shape::Segment | Shape::Ray | Shape::Line => 1,
        _ => 2,
    };
    let holds_a_line = matches!(shape, Shape::Line | Shape::Strip | Shape::HalfPlane | Shape::Plane);
    let mut builder = Builder::new(dimension, holds_a_line, [points, directions], count);
    for faces_along in [true, false].into_iter().filter(|_| dimension == 2) {
        let mut same = sides.iter().filter(|side| side.1 == faces_along).map(|side| side.0);
        if let Some(first) = same.next() {
            builder.add_face(first, &cycle);
            same.for_each(|other| builder.share_face(other, first));
        }
        cycle.reverse();
    }
    builder.finish()
}
