//! Many points against one mesh, with an R-tree that chooses the few triangles near each point's ray.

use std::f64::consts::TAU;

use exact_minmax::{Error, Location, locate_in_mesh};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// A ring about the z axis, with so many vertices each way round.
fn torus(steps: usize) -> (Vec<[f64; 3]>, Vec<[usize; 3]>) {
    let vertex = |index: usize| {
        let [(y, x), (z, outwards)] =
            [index / steps, index % steps].map(|step| (TAU * step as f64 / steps as f64).sin_cos());
        [x * (2.0 + outwards), y * (2.0 + outwards), z]
    };
    let at = |ring: usize, step: usize| ring % steps * steps + step % steps;
    let cell = |index: usize| {
        let [a, b, c, d] =
            [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(ring, step)| at(index / steps + ring, index + step));
        [[a, b, c], [a, c, d]]
    };
    ((0..steps * steps).map(vertex).collect(), (0..steps * steps).flat_map(cell).collect())
}

fn main() -> Result<(), Error> {
    let (vertices, triangles) = torus(24);

    // The ray runs along x, so a tree of the triangles' boxes in y and z finds all that it can meet. Making a
    // box only compares coordinates, and so loses nothing.
    let entry = |triangle: &[usize; 3]| {
        let seen = triangle.map(|corner| [vertices[corner][1], vertices[corner][2]]);
        GeomWithData::new(Rectangle::from_aabb(AABB::from_points(&seen)), *triangle)
    };
    let tree = RTree::bulk_load(triangles.iter().map(entry).collect());

    // Many rays of this grid pass exactly through edges and vertices.
    let grid = (0..13 * 13 * 5).map(|index| [index % 13 - 6, index / 13 % 13 - 6, index / 169 - 2]);
    let mut counts = [0; 3];
    let mut near = Vec::new();
    for point in grid.map(|steps| steps.map(|step| f64::from(step) / 2.0)) {
        near.clear();
        near.extend(
            tree.locate_in_envelope_intersecting(AABB::from_point([point[1], point[2]]))
                .map(|entry| entry.data),
        );
        let location = locate_in_mesh(point, &vertices, &near)?;
        assert_eq!(location, locate_in_mesh(point, &vertices, &triangles)?);
        counts[location as usize] += 1;
    }
    for location in [Location::Inside, Location::Boundary, Location::Outside] {
        println!("{location:?}: {} points", counts[location as usize]);
    }
    Ok(())
}
