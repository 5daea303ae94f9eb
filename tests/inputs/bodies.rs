//! Bodies to measure the distance of, limits to find the nearest point under, and plates to find the flatness of.

use std::array::from_fn;

use fastrand::Rng;

use crate::clouds::{on_sphere, uniform};

fn direction<const N: usize>(random: &mut Rng) -> [f64; N] {
    let vector: [f64; N] = uniform(random, 0, 0);
    let length = vector.iter().map(|coordinate| coordinate * coordinate).sum::<f64>().sqrt();
    vector.map(|coordinate| coordinate / length)
}

/// A turn whose angles are no simple shares of a circle.
fn turned([x, y, z]: [f64; 3]) -> [f64; 3] {
    let (x, y) = (0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y);
    [x, 0.28 * y - 0.96 * z, 0.96 * y + 0.28 * z]
}

/// Two sets of points on spheres of radius 1, whose centres are twice `half_distance` apart.
pub fn two_clouds(len: usize, half_distance: f64, seed: u64) -> [Vec<[f64; 3]>; 2] {
    let random = &mut Rng::with_seed(seed);
    let line: [f64; 3] = direction(random);
    [half_distance, -half_distance].map(|shift| {
        let moved = |point: [f64; 3]| from_fn(|axis| point[axis] + shift * line[axis]);
        (0..len).map(|_| moved(on_sphere(random, 0, 0))).collect()
    })
}

/// A box above another. Turning them in floats leaves their faces a hair from parallel.
pub fn two_boxes(are_turned: bool, seed: u64) -> [Vec<[f64; 3]>; 2] {
    let mut random = Rng::with_seed(seed);
    [0.0, 3.0].map(|height| {
        let ends =
            [0.0, 0.0, height].map(|middle| [middle - 0.2 - random.f64(), middle + 0.2 + random.f64()]);
        let corners = (0..8).map(|corner: usize| from_fn(|axis| ends[axis][corner >> axis & 1]));
        corners.map(|corner| if are_turned { turned(corner) } else { corner }).collect()
    })
}

/// Half-spaces that all hold the unit ball, and a target that is 3 from its centre.
pub fn limits<const N: usize, const W: usize>(len: usize, seed: u64) -> (Vec<[f64; W]>, [f64; N]) {
    let random = &mut Rng::with_seed(seed);
    let row = |_| {
        let normal: [f64; N] = direction(random);
        from_fn(|column| normal.get(column).copied().unwrap_or_else(|| -1.0 - random.f64()))
    };
    let rows = (0..len).map(row).collect();
    (rows, direction(random).map(|coordinate| 3.0 * coordinate))
}

/// A tilted plate of 400 by 300 that is rough by a hundredth.
pub fn plate(random: &mut Rng, _: usize, _: usize) -> [f64; 3] {
    turned([400.0, 300.0, 0.01].map(|size| size * random.f64()))
}
