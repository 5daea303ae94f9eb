//! Work on exact points, and input on which hulls in space have been slow.

use std::array::from_fn;
use std::f64::consts::TAU;

use exact_minmax::{ExactPoint, Sign, intersect_lines, orient2d};
use fastrand::Rng;

/// A square, and then two points of each of so many lines that touch a circle in it, and have it on their left.
pub fn square_and_lines(count: usize, random: &mut Rng) -> Vec<[f64; 2]> {
    let lines = (0..count).flat_map(|_| {
        let (y, x) = (TAU * random.f64()).sin_cos();
        [[x, y], [x - y, y + x]]
    });
    [[-2.0, -2.0], [2.0, -2.0], [2.0, 2.0], [-2.0, 2.0]].into_iter().chain(lines).collect()
}

/// That square, clipped by each line in turn.
pub fn clipped(square_and_lines: &[[f64; 2]]) -> Vec<ExactPoint> {
    let (square, lines) = square_and_lines.split_at(4);
    let mut ring: Vec<ExactPoint> = square.iter().map(|&corner| ExactPoint::new(corner).unwrap()).collect();
    let mut kept = Vec::new();
    let mut sides: Vec<Sign> = Vec::new();
    for &[a, b] in lines.as_chunks().0 {
        sides.clear();
        sides.extend(ring.iter().map(|corner| orient2d(a, b, corner).unwrap()));
        kept.clear();
        for (place, corner) in ring.iter().enumerate() {
            let next = if place + 1 == ring.len() { 0 } else { place + 1 };
            if !sides[place].is_negative() {
                kept.push(corner.clone());
            }
            if (sides[place] * sides[next]).is_negative() {
                kept.extend(intersect_lines([corner, &ring[next]], [a, b]).unwrap());
            }
        }
        std::mem::swap(&mut ring, &mut kept);
    }
    ring
}

/// Three points on one line, and three on another. Their coordinates have 52 bits.
pub fn on_two_lines(random: &mut Rng) -> [[f64; 2]; 6] {
    let mut fraction = || f64::from(random.u32(1..1 << 26)) / f64::from(1 << 26);
    let lines: [[f64; 2]; 2] = from_fn(|_| [fraction(), fraction()]);
    from_fn(|point| {
        let [slope, height] = lines[point / 3];
        let x = fraction();
        [x, slope * x + height]
    })
}

/// Three crossings of lines between those, which Pappus's theorem puts on one line.
pub fn pappus(points: &[[f64; 2]; 6]) -> [ExactPoint; 3] {
    let crossing =
        |(i, j): (usize, usize)| intersect_lines([points[i], points[3 + j]], [points[j], points[3 + i]]);
    [(0, 1), (0, 2), (1, 2)].map(|pair| crossing(pair).unwrap().unwrap())
}

/// Points (x, y, x² + y²), where x and y are in a square of 100,000 that has this corner.
pub fn paraboloid(len: usize, corner: [i64; 2]) -> Vec<[i64; 3]> {
    let mut random = Rng::with_seed(1);
    let point = |_| {
        let [x, y] = corner.map(|start| start + random.i64(0..100_000));
        [x, y, x * x + y * y]
    };
    (0..len).map(point).collect()
}

/// A spiral on a paraboloid, whose radius runs from e⁻³⁰⁰ to e³⁰⁰.
pub fn spiral(len: usize) -> Vec<[f64; 3]> {
    let point = |index: usize| {
        let radius = (600.0 * index as f64 / len as f64 - 300.0).exp();
        let (y, x) = (index as f64).sin_cos();
        [radius * x, radius * y, radius * radius]
    };
    (0..len).map(point).collect()
}

/// Half-spaces that only rounding keeps from being parallel.
pub fn nearly_parallel(len: usize) -> Vec<[f64; 4]> {
    (1..=len).map(|index| index as f64).map(|i| [0.1 * i, 0.3 * i, 0.7 * i, -1.0]).collect()
}
