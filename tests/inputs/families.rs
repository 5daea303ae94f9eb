//! The inputs. Rows have `K` numbers, of which the last is the constant.

use std::array::from_fn;

use fastrand::Rng;

pub type Family<const K: usize> = fn(&mut Rng, usize) -> Vec<[f64; K]>;

/// Distinct problems of one size, the same in every run.
pub fn problems<const K: usize>(family: Family<K>, count: usize, len: usize) -> Vec<Vec<[f64; K]>> {
    let mut random = Rng::with_seed(len as u64);
    (0..count).map(|_| family(&mut random, len)).collect()
}

/// Variance 10, as in the paper, by Box and Muller's method.
pub fn normal(random: &mut Rng) -> f64 {
    (-20.0 * (1.0 - random.f64()).ln()).sqrt() * (std::f64::consts::TAU * random.f64()).cos()
}

pub fn gaussian<const K: usize>(random: &mut Rng, len: usize) -> Vec<[f64; K]> {
    (0..len).map(|_| from_fn(|_| normal(random))).collect()
}

fn sorted_by<const K: usize>(mut rows: Vec<[f64; K]>, column: usize) -> Vec<[f64; K]> {
    rows.sort_unstable_by(|left, right| left[column].total_cmp(&right[column]));
    rows
}

pub fn sorted<const K: usize>(random: &mut Rng, len: usize) -> Vec<[f64; K]> {
    sorted_by(gaussian(random, len), 0)
}

pub fn rising<const K: usize>(random: &mut Rng, len: usize) -> Vec<[f64; K]> {
    sorted_by(gaussian(random, len), K - 1)
}

fn with_constants<const K: usize>(
    mut rows: Vec<[f64; K]>,
    constant: impl Fn(&[f64]) -> f64,
) -> Vec<[f64; K]> {
    rows.iter_mut().for_each(|row| row[K - 1] = constant(&row[..K - 1]));
    rows
}

/// Tangents of a paraboloid.
pub fn on_envelope<const K: usize>(random: &mut Rng, len: usize) -> Vec<[f64; K]> {
    with_constants(gaussian(random, len), |slopes| {
        -slopes.iter().map(|slope| (slope - 0.3).powi(2)).sum::<f64>()
    })
}

/// Exactly through a point with thirds for coordinates.
pub fn concurrent<const K: usize>(random: &mut Rng, len: usize) -> Vec<[f64; K]> {
    let rows = (0..len).map(|_| from_fn(|_| 3.0 * (normal(random) * 1e9).round())).collect();
    with_constants(rows, |slopes| {
        7.0 - slopes.iter().zip([1.0, -5.0]).map(|(slope, x)| slope / 3.0 * x).sum::<f64>()
    })
}

/// Through one point but for the rounding of the constant.
pub fn nearly_concurrent<const K: usize>(random: &mut Rng, len: usize) -> Vec<[f64; K]> {
    let point: [f64; K] = from_fn(|_| normal(random));
    let constant =
        |slopes: &[f64]| point[K - 1] - slopes.iter().zip(point).map(|(slope, x)| slope * x).sum::<f64>();
    with_constants(gaussian(random, len), constant)
}

/// Up to 2,000 rows ((−2)ᵏ, −2⁻ᵏ), on which the plain walk takes a scan each, spread among low rows.
pub fn staircase<const K: usize>(random: &mut Rng, len: usize) -> Vec<[f64; K]> {
    let mut rows = with_constants(gaussian(random, len), |slopes| -100.0 - slopes[0].abs());
    let steps = len.min(2000);
    for step in 0..steps {
        let k = step as i32 - steps as i32 / 2;
        let row = &mut rows[step * (len / steps)];
        *row = [0.0; K];
        row[0] = (-2.0_f64).powi(k);
        row[K - 1] = -2.0_f64.powi(-k);
    }
    rows
}

/// Each number has its own exponent, within ±100.
pub fn wide<const K: usize>(random: &mut Rng, len: usize) -> Vec<[f64; K]> {
    (0..len).map(|_| from_fn(|_| normal(random) * 2.0_f64.powi(random.i32(-100..=100)))).collect()
}

/// Slopes along one line but for an ulp or so, as a fit far from the origin has.
pub fn nearly_parallel(random: &mut Rng, len: usize) -> Vec<[f64; 3]> {
    let row = |index: usize| {
        let time = 1.7e9 + random.f64();
        let sign = if index.is_multiple_of(2) { 1.0 } else { -1.0 };
        [sign * time, sign, -sign * (50.0 * (time - 1.7e9) + normal(random))]
    };
    (0..len).map(row).collect()
}

/// Points (x, y) of a noisy trend, against Unix seconds.
pub fn time_series(random: &mut Rng, len: usize) -> Vec<[f64; 2]> {
    (0..len).map(|index| [1.7e9 + index as f64, 0.001 * index as f64 + normal(random)]).collect()
}
