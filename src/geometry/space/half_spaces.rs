//! The intersection of half-spaces that has volume, as a hull.
//!
//! Write a half-space a·x + c ≤ 0 as the vector (a, c), a point as (x, 1) and a direction as (x, 0). The
//! half-space holds a point or a direction if their product is not positive. Add the *horizon* (0, −1), which
//! holds them all. If some point is strictly inside every half-space, these vectors span a pointed cone, and
//! a section of it is a polytope. Its vertices are the half-spaces that have faces. The normals of its faces
//! are the vertices of the intersection, and its directions where the horizon is on them. The hull needs only
//! signs of determinants, so the section and the inner point are never computed.
//!
//! If the normals do not span space, the intersection holds a line. A *cut* x ≥ 0, y ≥ 0 or z ≥ 0 then takes
//! away one direction of each such line, which is given back at the end.

use alloc::vec::Vec;
use core::array::from_fn;

use super::hull::{Faces, Plane, Simplex, Sites, check_len, hull};
use super::polyhedron::{Builder, Generator, Polyhedron};
use crate::arithmetic::{Certified, Exact, Homogeneous, Ring};
use crate::error::Error;
use crate::geometry::cloud::{Rows, certified_point};
use crate::geometry::exact::{Constructed, Construction, ExactPoint3};
use crate::number::{Numbers, Values};

/// The horizon, and the cuts.
const ADDED: [[i8; 4]; 4] = [[0, 0, 0, -1], [-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0]];

/// The half-spaces must be finite and have normals, and some point must be strictly inside them all.
/// `indices` has the caller's index for each, out of `count`.
pub(crate) fn solid(mut half_spaces: Numbers, indices: &[usize], count: usize) -> Result<Polyhedron, Error> {
    check_len(count)?;
    let horizon = indices.len();
    ADDED.as_flattened().iter().for_each(|number| half_spaces.push(number, false));
    let values = half_spaces.view();
    let are_exact = (0..values.len()).all(|index| values.approximate(index).1);

    // The horizon's normal is zero, so other normals are independent if they make a simplex with it.
    let normals = Rows { values, stride: 4, dimension: 3 };
    let normals = Sites::new(&normals, horizon + ADDED.len(), are_exact);
    let mut simplex = Simplex::new(&normals);
    simplex.extend([horizon].into_iter().chain(0..horizon + ADDED.len()));
    let simplex = simplex.indices();
    let cut_axes: Vec<usize> = simplex.iter().filter_map(|index| index.checked_sub(horizon + 1)).collect();

    let rows = Rows { values, stride: 4, dimension: 4 };
    let sites = Sites::<4>::new(&rows, horizon + ADDED.len(), are_exact);
    let dual = hull(&sites, from_fn(|corner| simplex[corner]), horizon);

    let mut points = Vec::with_capacity(dual.iter().len());
    let mut directions = Vec::new();
    let mut lines = Vec::new();
    let mut generators = Vec::with_capacity(dual.iter().len());
    for face in dual.iter() {
        let planes: [usize; 3] = from_fn(|corner| dual.vertices[face[corner] as usize]);
        if sites.side(planes.map(|index| sites.site(index)).each_ref(), &sites.site(horizon)).is_ne() {
            generators.push(Generator::Point(points.len()));
            points.push(corner(values, planes, are_exact));
            continue;
        }
        let direction = shared_by(values, planes).numerators;
        if cut_axes.iter().any(|&axis| !direction[axis].is_zero()) {
            lines.push(Generator::Direction(directions.len()));
            directions.push(ExactPoint3::from_homogeneous(Homogeneous::direction(
                direction.each_ref().map(Ring::negated),
            )));
        }
        generators.push(Generator::Direction(directions.len()));
        directions.push(ExactPoint3::from_homogeneous(Homogeneous::direction(direction)));
    }

    let mut builder = Builder::new(3, !cut_axes.is_empty(), [points, directions], count);
    let mut cycle = Vec::new();
    for_each_vertex(&dual, |site, faces| {
        if let Some(&half_space) = indices.get(site) {
            cycle.clear();
            cycle.extend(faces.map(|face| generators[face]));
            let rays =
                cycle.iter().position(|generator| matches!(generator, Generator::Direction(_))).unwrap_or(0);
            cycle.splice(rays..rays, lines.iter().copied());
            builder.add_face(half_space, &cycle);
        }
    });
    for &[corner, repeat] in &dual.repeats {
        builder.share_face(indices[repeat as usize], indices[dual.vertices[corner as usize]]);
    }
    Ok(builder.finish())
}

/// The point or the direction that three planes share, if they are in the order of a face of the hull.
fn shared_by(half_spaces: Values<'_>, planes: [usize; 3]) -> Homogeneous<Exact, 3> {
    let [x, y, z, weight] =
        Plane::through(&planes.map(|plane| certified_point(half_spaces, 4, plane))).normal;
    Homogeneous { numerators: [x, y, z], weight }
}

fn corner(half_spaces: Values<'_>, planes: [usize; 3], are_exact: bool) -> ExactPoint3 {
    if !are_exact {
        return ExactPoint3::from_homogeneous(shared_by(half_spaces, planes));
    }
    let number = |plane: usize, column: usize| half_spaces.approximate(4 * planes[plane] + column).0;
    let [a, b, c] = from_fn(|plane| from_fn(|axis| number(plane, axis)));
    ExactPoint3(Constructed::new(Construction::Corner, &[a, b, c, from_fn(|plane| number(plane, 3))]))
}

/// Calls `visit` with each vertex's site, and the faces that are round it in order.
fn for_each_vertex(hull: &Faces, mut visit: impl FnMut(usize, &mut dyn Iterator<Item = usize>)) {
    // For each corner of each face: that corner, the ones after and before it, and the face.
    let mut angles: Vec<[u32; 4]> = Vec::with_capacity(hull.corners.len());
    for (face, corners) in hull.iter().enumerate() {
        let corner = |place: usize| corners[place % corners.len()];
        angles.extend(
            (0..corners.len())
                .map(|place| [corner(place + 1), corner(place + 2), corner(place), face as u32]),
        );
    }
    angles.sort_unstable_by_key(|&[corner, after, ..]| u64::from(corner) << 32 | u64::from(after));
    for round in angles.chunk_by(|left, right| left[0] == right[0]) {
        let next = |angle: &&[u32; 4]| round.get(round.partition_point(|other| other[1] < angle[2]));
        let order = core::iter::successors(round.first(), next).take(round.len());
        visit(hull.vertices[round[0][0] as usize], &mut order.map(|angle| angle[3] as usize));
    }
}
