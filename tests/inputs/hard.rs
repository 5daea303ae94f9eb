//! Ordinary input in three unknowns and more that is hard on floats: polynomials, and sparse or nearly
//! dependent rows.

use exact_minmax::{DynProblem, Fit, Problem, Rational64};
use fastrand::Rng;

use crate::families::normal;

/// Row after row, and then half-space after half-space.
pub struct Rows {
    pub width: usize,
    pub rows: Vec<f64>,
    pub half_spaces: Vec<f64>,
}

impl Rows {
    pub fn problem(&self) -> DynProblem<'_> {
        let problem = Problem::flat_rows(&self.rows, self.width).expect("the rows are whole");
        if self.half_spaces.is_empty() {
            problem
        } else {
            problem.subject_to_flat(&self.half_spaces).expect("so are these")
        }
    }
}

/// From the number of unknowns and of rows.
pub type RowFamily = fn(&mut Rng, usize, usize) -> Rows;

fn entries(unknowns: usize, len: usize, mut entry: impl FnMut() -> f64) -> Rows {
    Rows {
        width: unknowns + 1,
        rows: (0..len * (unknowns + 1)).map(|_| entry()).collect(),
        half_spaces: vec![],
    }
}

pub fn gaussian(random: &mut Rng, unknowns: usize, len: usize) -> Rows {
    entries(unknowns, len, || normal(random))
}

fn changed(mut rows: Rows, change: impl FnMut(&mut [f64])) -> Rows {
    rows.rows.chunks_mut(rows.width).for_each(change);
    rows
}

fn unit_normals(random: &mut Rng, unknowns: usize, len: usize) -> Rows {
    changed(gaussian(random, unknowns, len), |row| {
        let norm = row[..unknowns].iter().map(|slope| slope * slope).sum::<f64>().sqrt();
        row.iter_mut().for_each(|slope| *slope /= norm);
    })
}

/// The constants that put each row at one height of about this size at one point, but for rounding.
fn through_a_point(random: &mut Rng, rows: Rows, size: f64) -> Rows {
    let point: Vec<f64> = (0..rows.width).map(|_| normal(random)).collect();
    changed(rows, |row| {
        let (constant, slopes) = row.split_last_mut().expect("a row has a constant");
        *constant =
            size * point[slopes.len()] - slopes.iter().zip(&point).map(|(slope, x)| slope * x).sum::<f64>();
    })
}

/// Each number has an exponent of its own.
pub const WILD: &str = "Exponents within ±100";

pub const ROW_FAMILIES: &[(&str, RowFamily)] = &[
    ("Two thirds zeros", |random, unknowns, len| {
        entries(unknowns, len, || if random.u8(..3) == 0 { normal(random) } else { 0.0 })
    }),
    ("Rows that meet but for rounding", |random, unknowns, len| {
        let rows = gaussian(random, unknowns, len);
        through_a_point(random, rows, 1.0)
    }),
    ("Tenths that nearly meet in one point", |random, unknowns, len| {
        let mut tenths = |count: usize| (0..count).map(|_| random.i32(-9..=9)).collect::<Vec<_>>();
        let point = tenths(unknowns);
        let row = |slopes: Vec<i32>| {
            let hundredths: i32 = slopes.iter().zip(&point).map(|(slope, x)| slope * x).sum();
            let constant = f64::from(30 - hundredths) / 100.0;
            slopes.into_iter().map(|slope| f64::from(slope) / 10.0).chain([constant])
        };
        Rows {
            width: unknowns + 1,
            rows: (0..len).flat_map(|_| row(tenths(unknowns))).collect(),
            half_spaces: vec![],
        }
    }),
    ("The largest ball among facets that all touch it", |random, unknowns, len| {
        let facets = unit_normals(random, unknowns, len);
        through_a_point(random, facets, 1.0)
    }),
    ("The same for a ball of radius about 1e-9", |random, unknowns, len| {
        let facets = unit_normals(random, unknowns, len);
        through_a_point(random, facets, 1e-9)
    }),
    ("One column the rounded sum of two", |random, unknowns, len| {
        changed(gaussian(random, unknowns, len), |row| row[2] = row[0] + row[1])
    }),
    ("Integers from −2 to 2", |random, unknowns, len| entries(unknowns, len, || random.i32(-2..=2).into())),
    ("Tenths from −0.9 to 0.9", |random, unknowns, len| {
        entries(unknowns, len, || f64::from(random.i32(-9..=9)) / 10.0)
    }),
    ("Half-spaces of scales from 1e-12 to 1e12", |random, unknowns, len| {
        let cost = gaussian(random, unknowns, 1);
        let around_zero =
            changed(gaussian(random, unknowns, len - 1), |row| row[unknowns] = -row[unknowns].abs());
        let scaled = changed(around_zero, |row| {
            let scale = 10.0_f64.powi(random.i32(-12..=12));
            row.iter_mut().for_each(|entry| *entry *= scale);
        });
        Rows { half_spaces: scaled.rows, ..cost }
    }),
    (WILD, |random, unknowns, len| {
        entries(unknowns, len, || normal(random) * 2.0_f64.powi(random.i32(-100..=100)))
    }),
];

/// The x of a polynomial fit.
pub enum Abscissas {
    Floats(Vec<f64>),
    Integers(Vec<i64>),
    Decimals(Vec<Rational64>),
}

pub struct Points {
    pub x: Abscissas,
    pub y: Vec<f64>,
    /// The size that no coefficient may exceed.
    pub bound: Option<f64>,
    /// What the constant is fixed at.
    pub constant: Option<f64>,
}

impl Points {
    pub fn fit(&self, degree: usize) -> Fit<'_> {
        let mut fit = match &self.x {
            Abscissas::Floats(x) => Fit::new(x, &self.y),
            Abscissas::Integers(x) => Fit::new(x, &self.y),
            Abscissas::Decimals(x) => Fit::new(x, &self.y),
        };
        if let Some(bound) = self.bound {
            fit = (0..=degree).fold(fit, |fit, coefficient| fit.bound(coefficient, -bound, bound));
        }
        self.constant.into_iter().fold(fit, |fit, constant| fit.fix(degree, constant)).degree(degree)
    }
}

/// From the number of points.
pub type PointFamily = fn(usize) -> Points;

fn values(function: fn(f64) -> f64, [low, high]: [f64; 2], len: usize) -> Points {
    let last = (len - 1) as f64;
    let x: Vec<f64> =
        (0..len).map(|index| (low * (last - index as f64) + high * index as f64) / last).collect();
    Points {
        y: x.iter().copied().map(function).collect(),
        x: Abscissas::Floats(x),
        bound: None,
        constant: None,
    }
}

fn exp(len: usize) -> Points {
    values(f64::exp, [0.0, 1.0], len)
}

fn exp_on(scale: f64, len: usize) -> Points {
    Points { x: values(f64::abs, [0.0, scale], len).x, ..exp(len) }
}

pub const POINT_FAMILIES: &[(&str, PointFamily)] = &[
    ("exp on [0, 1]", exp),
    ("exp on [0, 0.001], with errors of an ulp", |len| values(f64::exp, [0.0, 1e-3], len)),
    ("sin on [0, 1.5]", |len| values(f64::sin, [0.0, 1.5], len)),
    ("sin on a symmetric grid in [−1, 1]", |len| values(f64::sin, [-1.0, 1.0], len)),
    ("ln on [1, 2]", |len| values(f64::ln, [1.0, 2.0], len)),
    ("sqrt on [0, 1]", |len| values(f64::sqrt, [0.0, 1.0], len)),
    ("exp, with coefficients within ±1e9", |len| Points { bound: Some(1e9), ..exp(len) }),
    ("exp, with the constant fixed at 1", |len| Points { constant: Some(1.0), ..exp(len) }),
    ("exp, with x up to 1e-14", |len| exp_on(1e-14, len)),
    ("exp, with x up to 1e14", |len| exp_on(1e14, len)),
    ("exp, with x up to 1e30", |len| exp_on(1e30, len)),
    ("exp, with `i64` x from 1e14 on", |len| Points {
        x: Abscissas::Integers((0..len as i64).map(|index| 100_000_000_000_000 + index).collect()),
        ..exp(len)
    }),
    ("exp, with `Rational64` x of six places", |len| {
        let millionths = (0..len as i64).map(|index| index * 1_000_000 / (len as i64 - 1));
        Points {
            x: Abscissas::Decimals(millionths.clone().map(|x| Rational64::new(x, 1_000_000)).collect()),
            y: millionths.map(|x| (x as f64 / 1e6).exp()).collect(),
            ..exp(len)
        }
    }),
];
