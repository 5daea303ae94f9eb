//! Families of points for the enclosing shapes, shared by the tests and the benchmark.

use std::array::from_fn;
use std::f64::consts::TAU;

use fastrand::Rng;

/// Makes the point with an index, out of so many.
pub type Cloud<const D: usize> = fn(&mut Rng, usize, usize) -> [f64; D];

pub fn points<const D: usize>(cloud: Cloud<D>, len: usize, seed: u64) -> Vec<[f64; D]> {
    let mut random = Rng::with_seed(seed);
    (0..len).map(|index| cloud(&mut random, index, len)).collect()
}

/// In a square or a cube, with every bit of the floats in use.
pub fn uniform<const D: usize>(random: &mut Rng, _: usize, _: usize) -> [f64; D] {
    from_fn(|_| 2.0 * random.f64() - 1.0 + random.f64() * f64::EPSILON)
}

/// On the unit circle or sphere, computed in floats.
pub fn on_sphere<const D: usize>(random: &mut Rng, _: usize, _: usize) -> [f64; D] {
    let height: f64 = if D == 2 { 0.0 } else { 2.0 * random.f64() - 1.0 };
    let radius = (1.0 - height * height).sqrt();
    let (y, x) = (TAU * random.f64()).sin_cos();
    from_fn(|axis| [radius * x, radius * y, height][axis])
}

/// The corners of a regular polygon, in order and computed in floats.
pub fn regular(_: &mut Rng, index: usize, len: usize) -> [f64; 2] {
    (TAU * (index as f64 / len as f64)).sin_cos().into()
}

/// The corners of a square or a cube, again and again. All are exactly on one sphere.
pub fn corners<const D: usize>(random: &mut Rng, _: usize, _: usize) -> [f64; D] {
    from_fn(|_| if random.bool() { 0.1 } else { 0.7 })
}
