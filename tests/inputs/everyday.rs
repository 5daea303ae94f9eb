//! Tied, rounded and gridded input: the data that people come to an exact solver with.

use std::array::from_fn;

use exact_minmax::{BigRational, Problem};
use fastrand::Rng;

use crate::families::{self as family, normal};

/// One problem in two unknowns.
pub enum Data {
    /// Rows, and half-planes.
    Rows(Vec<[f64; 3]>, Vec<[f64; 3]>),
    IntegerRows(Vec<[i64; 3]>),
    Fit(Vec<[f64; 2]>),
    IntegerFit(Vec<[i64; 2]>),
    RationalFit(Vec<[BigRational; 2]>),
}

impl Data {
    pub fn problem(&self) -> Problem<'_, 2> {
        match self {
            Self::Rows(rows, half_planes) if half_planes.is_empty() => Problem::planes(rows),
            Self::Rows(rows, half_planes) => Problem::planes(rows).subject_to(half_planes),
            Self::IntegerRows(rows) => Problem::planes(rows),
            Self::Fit(points) => Problem::line_fit(points),
            Self::IntegerFit(points) => Problem::line_fit(points),
            Self::RationalFit(points) => Problem::line_fit(points),
        }
    }
}

pub type Generator = fn(&mut Rng, usize) -> Data;

/// A name, a generator, and how many times the time of its baseline it should take at most.
pub const FAMILIES: &[(&str, Generator, f64)] = &[
    (
        "Integer coefficients from −5 to 5",
        |random, len| rows(len, |_| from_fn(|_| random.i32(-5..=5).into())),
        5.0,
    ),
    ("A column of zeros", |random, len| rows(len, |_| [normal(random), 0.0, normal(random)]), 5.0),
    (
        "Unbounded rows",
        |random, len| rows(len, |_| [normal(random).abs() + 0.1, normal(random), normal(random)]),
        5.0,
    ),
    ("One column twice another", |random, len| dependent(random, len, 2.0), 5.0),
    ("One column a tenth of another, rounded", |random, len| dependent(random, len, 0.1), 5.0),
    (
        "A flat optimum",
        |random, len| {
            rows(len, |index| if index == len / 2 { [0.0, 0.0, 20.0] } else { from_fn(|_| normal(random)) })
        },
        5.0,
    ),
    (
        "Eight rows, repeated",
        |random, len| {
            let few = family::gaussian(random, 8);
            rows(len, |_| few[random.usize(..8)])
        },
        5.0,
    ),
    ("Rows through one point", |random, len| Data::Rows(family::concurrent(random, len), vec![]), 5.0),
    (
        "Rows within an ulp of one point",
        |random, len| Data::Rows(family::nearly_concurrent(random, len), vec![]),
        5.0,
    ),
    ("Gaussian rows times 1e200", |random, len| rows(len, |_| from_fn(|_| normal(random) * 1e200)), 5.0),
    (
        "Small integers times 2⁻⁸⁰⁰",
        |random, len| rows(len, |_| from_fn(|_| f64::from(random.i32(-5..=5)) * 2.0_f64.powi(-800))),
        5.0,
    ),
    (
        "Slopes from 2⁻¹⁰⁰⁰ to 2⁹⁹⁹ among low rows, with a column of zeros",
        |random, len| {
            Data::Rows(
                family::staircase::<2>(random, len).into_iter().map(|[a, c]| [a, 0.0, c]).collect(),
                vec![],
            )
        },
        40.0,
    ),
    (
        "A program whose optimum lies along a bound",
        |random, len| program(random, len, [1.0, 0.0], &[[-1.0, 0.0, -0.5]]),
        5.0,
    ),
    (
        "A program with an equality",
        |random, len| {
            let line = [normal(random), normal(random), 0.1];
            let cost = [normal(random), normal(random)];
            program(random, len, cost, &[line, line.map(|number| -number)])
        },
        5.0,
    ),
    ("An infeasible program", |random, len| program(random, len, [0.3, 0.7], &[[0.6, 0.8, 30.0]]), 5.0),
    ("Fit of a constant", |_, len| Data::Fit(points(len, |index| [index as f64, 20.1])), 5.0),
    (
        "Fit of 19.9, 20.0 and 20.1 at random",
        |random, len| Data::Fit(points(len, |index| [index as f64, [19.9, 20.0, 20.1][random.usize(..3)]])),
        5.0,
    ),
    (
        "Fit of repeats at five values of x",
        |random, len| {
            Data::Fit(points(len, |index| {
                [(index % 5) as f64, ((index % 5) as f64 * 7.0 + normal(random)).round() / 10.0]
            }))
        },
        5.0,
    ),
    (
        "Fit of x = i·0.1, y = x·0.3 + 0.7",
        |random, len| {
            let first = random.usize(..100);
            Data::Fit(
                points(len, |index| (first + index) as f64 * 0.1)
                    .into_iter()
                    .map(|x| [x, x * 0.3 + 0.7])
                    .collect(),
            )
        },
        5.0,
    ),
    (
        "Fit of `i64` nanoseconds exactly on a line",
        |random, len| {
            let start = NANOSECONDS + random.i64(0..1 << 40);
            Data::IntegerFit(points(len, |index| {
                [start + 1_000_003 * index as i64, start + 77 + 1_000_010 * index as i64]
            }))
        },
        10.0,
    ),
    (
        "Fit of one jittery `i64` clock against another",
        |random, len| {
            Data::IntegerFit(points(len, |index| {
                [1_000_000_000, 1_000_000_020]
                    .map(|tick| NANOSECONDS + tick * index as i64 + random.i64(-500..500))
            }))
        },
        10.0,
    ),
    (
        "`i64` rows of the full 64 bits",
        |random, len| Data::IntegerRows(points(len, |_| from_fn(|_| random.i64(..)))),
        10.0,
    ),
    (
        "`i64` rows of 62 bits within 2 of one point",
        |random, len| {
            Data::IntegerRows(points(len, |_| {
                let [a, b] = from_fn(|_| random.i64(..) >> 2);
                [a, b, 12_345 - a / 3 + b / 7]
            }))
        },
        10.0,
    ),
    (
        "Fit of `BigRational` tenths on three levels",
        |random, len| {
            Data::RationalFit(points(len, |index| {
                [decimal(index as i64, 10), decimal(random.i64(199..=201), 10)]
            }))
        },
        5.0,
    ),
];

const NANOSECONDS: i64 = 1_700_000_000_000_000_000;

/// What a problem's time is set against: the same scalar type in general position for rationals, and
/// Gaussian floats for the others.
pub fn baseline(like: &Data) -> Generator {
    match like {
        Data::RationalFit(_) => |random, len| {
            Data::RationalFit(points(len, |_| from_fn(|_| decimal((normal(random) * 1e6) as i64, 1_000_000))))
        },
        _ => |random, len| Data::Rows(family::gaussian(random, len), vec![]),
    }
}

fn decimal(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn points<T>(len: usize, point: impl FnMut(usize) -> T) -> Vec<T> {
    (0..len).map(point).collect()
}

fn rows(len: usize, row: impl FnMut(usize) -> [f64; 3]) -> Data {
    Data::Rows(points(len, row), vec![])
}

fn dependent(random: &mut Rng, len: usize, factor: f64) -> Data {
    Data::Rows(
        family::gaussian::<2>(random, len).into_iter().map(|[a, c]| [a, a * factor, c]).collect(),
        vec![],
    )
}

/// One cost row over tangents of circles around the origin, and some more half-planes among them.
fn program(random: &mut Rng, len: usize, [a, b]: [f64; 2], more: &[[f64; 3]]) -> Data {
    let mut half_planes = points(len - more.len(), |_| {
        let (sin, cos) = (std::f64::consts::TAU * random.f64()).sin_cos();
        [cos, sin, -1.0 - random.f64()]
    });
    more.iter().for_each(|&half_plane| half_planes.insert(random.usize(..=half_planes.len()), half_plane));
    Data::Rows(vec![[a, b, 0.0]], half_planes)
}
