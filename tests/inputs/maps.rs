//! Points, edges and rings in the plane, as maps have them and as they are hard for a sweep.

use std::f64::consts::TAU;

use fastrand::Rng;

pub type Ring = Vec<[f64; 2]>;

/// Soundings along 100 wavering lines, in centimetres, as far from the origin as a map's coordinates are.
pub fn survey(random: &mut Rng, index: usize, len: usize) -> [f64; 2] {
    let per_line = len.div_ceil(100);
    let (line, along) = ((index / per_line) as f64, (index % per_line) as f64);
    let across = 25.0 * line + 2.0 * (along / 90.0 + line).sin() + 0.1 * random.f64();
    let point = [431_000.0 + 0.8 * along + 0.6 * across, 5_412_000.0 - 0.6 * along + 0.8 * across];
    point.map(|metres| (100.0 * metres).round() / 100.0)
}

pub fn tenths(_: &mut Rng, index: usize, len: usize) -> [f64; 2] {
    [index % len.isqrt(), index / len.isqrt()].map(|place| place as f64 / 10.0)
}

/// A simple ring whose radius wanders at every scale.
pub fn coastline(len: usize, seed: u64) -> Ring {
    let mut random = Rng::with_seed(seed);
    let mut heights = vec![0.0; 4];
    let mut size = 0.3;
    while heights.len() < len {
        let after = heights.iter().cycle().skip(1);
        let halved =
            |(&left, &right): (&f64, &f64)| [left, left.midpoint(right) + size * (random.f64() - 0.5)];
        heights = heights.iter().zip(after).flat_map(halved).collect();
        size *= 0.6;
    }
    let phase = random.f64();
    let corner = |index: usize| {
        let radius = 1.0 + heights[index * heights.len() / len];
        let angle = TAU * (index as f64 + phase) / len as f64;
        [radius * angle.cos(), radius * angle.sin()]
    };
    (0..len).map(corner).collect()
}

/// Rectangles in rows, with gaps between them, all turned by an angle.
pub fn tiles(count: usize, angle: f64) -> Vec<Ring> {
    let (sine, cosine) = angle.sin_cos();
    let tile = |index: usize| {
        let [column, row] = [index % count.isqrt(), index / count.isqrt()].map(|place| place as f64);
        let corners = [[0.0, 0.0], [0.8, 0.0], [0.8, 0.7], [0.0, 0.7]].map(|[x, y]| [column + x, row + y]);
        corners.map(|[x, y]| [cosine * x - sine * y, sine * x + cosine * y]).to_vec()
    };
    (0..count).map(tile).collect()
}

/// Thin strips, each as long as the whole.
pub fn diagonals(count: usize) -> Vec<Ring> {
    let length = count as f64;
    let strip = |x: f64| vec![[x, 0.0], [x + 0.3, 0.0], [x + 0.3 + length, length], [x + length, length]];
    (0..count).map(|index| strip(index as f64)).collect()
}

/// Bow ties, whose long edges all pass through one point that is no float.
pub fn through_one_point(count: usize) -> Vec<Ring> {
    let ends = |slope: f64| [[-1.0, -4.0 * slope], [2.0, 5.0 * slope + 1.0]];
    let tie = |index: usize| {
        let [[a, b], [c, d]] = [ends(2.0 * index as f64), ends(2.0 * index as f64 + 1.0)];
        vec![a, b, d, c]
    };
    (0..count).map(tie).collect()
}

/// One triangle again and again, and as many small ones across one of its edges.
pub fn repeated(count: usize) -> Vec<Ring> {
    let length = count as f64;
    let across = |x: f64| vec![[x, 0.3 * x - 0.3], [x + 0.6, 0.3 * x - 0.1], [x + 0.3, 0.3 * x + 0.4]];
    let large = vec![[-1.0, -0.3], [length, 0.3 * length], [0.0, length]];
    (0..count).flat_map(|index| [large.clone(), across(index as f64)]).collect()
}

pub fn nested(count: usize) -> Vec<Ring> {
    let diamond = |size: f64| vec![[size, 0.0], [0.0, 0.7 * size], [-size, 0.0], [0.0, -0.7 * size]];
    (1..=count).map(|size| diamond(size as f64)).collect()
}

/// One band that winds outwards, with ten corners to a turn on each side.
pub fn spiral(count: usize) -> Vec<Ring> {
    let corner = |step: usize, width: f64| {
        let (radius, angle) = (1.0 + step as f64 / 10.0 + width, TAU * step as f64 / 10.0);
        [radius * angle.cos(), radius * angle.sin()]
    };
    let (outer, inner) =
        ((0..2 * count).map(|step| corner(step, 0.5)), (0..2 * count).map(|step| corner(step, 0.0)));
    vec![outer.chain(inner.rev()).collect()]
}

pub type Family = fn(usize) -> Vec<Ring>;

pub const HARD_FOR_A_SWEEP: [(&str, Family); 5] = [
    ("Long parallel diagonals", diagonals),
    ("Many edges through one point", through_one_point),
    ("One edge repeated", repeated),
    ("Nested rings", nested),
    ("A spiral", spiral),
];

/// The corners of some rings, and their edges.
pub fn as_edges(rings: &[Ring]) -> (Vec<[f64; 2]>, Vec<[usize; 2]>) {
    let mut edges = Vec::new();
    for ring in rings {
        let first = edges.len();
        edges.extend((0..ring.len()).map(|corner| [first + corner, first + (corner + 1) % ring.len()]));
    }
    (rings.concat(), edges)
}
