//! A hull in space, in Wavefront's OBJ format.

use exact_minmax::Polytope;

use crate::read::Table;
use crate::saved::Exact;

/// The corners as their nearest floats, and triangles that turn counter-clockwise from outside.
pub fn obj(hull: &Polytope, points: &Table) -> String {
    let corners = hull.vertices();
    let mut text = String::new();
    for corner in corners {
        let nearest = |axis: usize| Exact(points.numbers.get(3 * corner + axis).rational()).rounded();
        let [x, y, z] = [0, 1, 2].map(|axis| nearest(axis).unwrap_or(points.approximate(*corner, axis)));
        text += &format!("v {x:?} {y:?} {z:?}\n");
    }
    for triangle in hull.triangles() {
        // The format counts from 1.
        let [first, second, third] = triangle.map(|row| corners.partition_point(|&corner| corner <= row));
        text += &format!("f {first} {second} {third}\n");
    }
    if hull.dimension() == 1 {
        text += "l 1 2\n";
    }
    text
}
