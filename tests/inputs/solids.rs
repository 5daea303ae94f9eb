//! Families of input in space, shared by the tests and the benchmark.

use std::array::from_fn;
use std::f64::consts::{PI, TAU};

use fastrand::Rng;

use crate::clouds::{on_sphere, uniform};

pub fn in_ball(random: &mut Rng, index: usize, len: usize) -> [f64; 3] {
    let is_inside = |point: &[f64; 3]| point.iter().map(|value| value * value).sum::<f64>() <= 1.0;
    std::iter::repeat_with(|| uniform(random, index, len)).find(is_inside).unwrap()
}

/// The corners of both ends of a cylinder, in order.
pub fn cylinder(_: &mut Rng, index: usize, len: usize) -> [f64; 3] {
    let (y, x) = (TAU * (index / 2) as f64 / (len / 2) as f64).sin_cos();
    [x, y, (index % 2) as f64]
}

/// A cubic grid of tenths, in order.
pub fn grid(_: &mut Rng, index: usize, len: usize) -> [f64; 3] {
    let side = (len as f64).cbrt().round() as usize;
    [index % side, index / side % side, index / side / side].map(|step| step as f64 * 0.1)
}

/// That grid, turned about two axes in floats.
pub fn turned_grid(random: &mut Rng, index: usize, len: usize) -> [f64; 3] {
    let turn =
        |x: f64, y: f64, angle: f64| (x * angle.cos() - y * angle.sin(), x * angle.sin() + y * angle.cos());
    let [x, y, z] = grid(random, index, len);
    let (x, y) = turn(x, y, 0.5);
    let (y, z) = turn(y, z, 0.3);
    [x, y, z]
}

/// Half-spaces that touch the unit sphere about (1, 2, 3), so that each has a face.
pub fn tangent(random: &mut Rng, index: usize, len: usize) -> [f64; 4] {
    let [a, b, c] = on_sphere(random, index, len);
    [a, b, c, -1.0 - a - 2.0 * b - 3.0 * c]
}

/// A closed mesh of the unit sphere, with so many rings between its poles and twice as many points on each.
pub fn globe(rings: usize) -> (Vec<[f64; 3]>, Vec<[usize; 3]>) {
    let around = 2 * rings;
    let vertex = |index: usize| {
        let (radius, z) = (PI * (index / around + 1) as f64 / (rings + 1) as f64).sin_cos();
        let (y, x) = (TAU * (index % around) as f64 / around as f64).sin_cos();
        [radius * x, radius * y, z]
    };
    let mut vertices: Vec<_> = (0..rings * around).map(vertex).collect();
    let [north, south] = from_fn(|pole| vertices.len() + pole);
    vertices.extend([[0.0, 0.0, 1.0], [0.0, 0.0, -1.0]]);
    let at = |ring: usize, step: usize| ring * around + step % around;
    let mut triangles: Vec<_> = (0..around).map(|step| [north, at(0, step), at(0, step + 1)]).collect();
    for (ring, step) in (1..rings).flat_map(|ring| (0..around).map(move |step| (ring, step))) {
        triangles.push([at(ring - 1, step), at(ring, step), at(ring, step + 1)]);
        triangles.push([at(ring - 1, step), at(ring, step + 1), at(ring - 1, step + 1)]);
    }
    triangles.extend((0..around).map(|step| [south, at(rings - 1, step + 1), at(rings - 1, step)]));
    (vertices, triangles)
}
