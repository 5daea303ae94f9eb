//! The predicates beside `robust`, `arithmetica`, `apfp`, `geogram_predicates` and CGAL's filtered kernel.

use std::array::from_fn;

use fastrand::Rng;
use geogram_predicates as geogram;
use robust::{Coord, Coord3D};

use crate::families::normal;
use crate::peers::{CGAL_NEEDS, cgal_program, output};
use crate::report::{Report, Result, duration, figure, pass, race};

const CONTENDERS: [&str; 6] =
    ["exact-minmax", "`robust`", "`arithmetica`", "`apfp`", "`geogram_predicates`", "CGAL"];

/// Makes the case with this index.
pub type Family<const D: usize, const C: usize> = fn(&mut Rng, usize) -> [[f64; D]; C];

pub fn planar([x, y]: [f64; 2]) -> Coord<f64> {
    Coord { x, y }
}

pub fn spatial([x, y, z]: [f64; 3]) -> Coord3D<f64> {
    Coord3D { x, y, z }
}

/// CGAL's seconds a case, and its signs.
pub fn cgal<const D: usize, const C: usize>(name: &str, cases: &[[[f64; D]; C]]) -> Result<(f64, Vec<i8>)> {
    let bytes: Vec<u8> = cases.iter().flatten().flatten().flat_map(|value| value.to_ne_bytes()).collect();
    let text = output(cgal_program("cgal_predicates")?.arg(name), &bytes, CGAL_NEEDS)?;
    let (seconds, signs) = text.split_once('\n').ok_or("CGAL printed nothing")?;
    Ok((seconds.parse()?, signs.lines().map(str::parse).collect::<std::result::Result<_, _>>()?))
}

/// A pass after an untimed reading of the cases. Otherwise the contender that follows a slow one would pay
/// for bringing them back into the cache.
#[inline(always)]
pub fn warm_pass<I: Clone, R>(cases: &[I], work: impl Fn(&I) -> R) -> f64 {
    for _ in 0..3 {
        pass(cases, I::clone);
    }
    pass(cases, work)
}

/// Rows of the table for one predicate. The signs are −1, 0 or 1. Ours, `robust`'s, `arithmetica`'s and
/// CGAL's must agree, and the others are judged by them. Those of `geogram_predicates` follow other
/// conventions, and are first multiplied by `$turn`, which is `None` where that crate promises nothing.
macro_rules! contest {
    ($report:expr, $name:ident($($point:ident),+), $coord:expr, $apfp:expr, $geogram:expr, $turn:expr, $count:expr, $families:expr) => {
        let families: &[(&str, Family<_, _>)] = $families;
        for &(input, family) in families {
            let mut random = Rng::with_seed(1);
            let cases: Vec<_> = (0..$count).map(|index| family(&mut random, index)).collect();
            let ours = |&[$($point),+]: &[_; _]| exact_minmax::$name::<f64>($($point),+).map_or(2, |sign| sign as i8);
            let robust = |&[$($point),+]: &[_; _]| {
                let value = robust::$name($($coord($point)),+);
                i8::from(value > 0.0) - i8::from(value < 0.0)
            };
            let arithmetica = |&[$($point),+]: &[_; _]| match arithmetica::$name($($point),+) {
                Ok(arithmetica::Sign::Positive) => 1,
                Ok(arithmetica::Sign::Negative) => -1,
                Ok(arithmetica::Sign::Zero) => 0,
                Err(_) => 2,
            };
            let (cgal_time, cgal_signs) = cgal(stringify!($name), &cases)?;
            let apfp = $apfp;
            let geogram = $geogram;
            let agree = |(case, &sign)| [ours(case), robust(case), arithmetica(case)] == [sign; 3];
            if cgal_signs.len() != cases.len() || !cases.iter().zip(&cgal_signs).all(agree) {
                return Err(format!("the peers disagree on {} with input {input}", stringify!($name)).into());
            }
            let wrong = |sign_of: &dyn Fn(&[[f64; _]; _]) -> Option<i8>| {
                let is_wrong = |&(case, &sign): &(_, &i8)| sign_of(case).is_some_and(|found| found != sign);
                cases.iter().zip(&cgal_signs).filter(is_wrong).count() as f64 / cases.len() as f64
            };
            let shares = [0.0, 0.0, 0.0, wrong(&apfp), wrong(&|case| $turn(case).map(|turn: i8| turn * geogram(case))), 0.0];
            let mut times = Vec::from(race([
                &|| warm_pass(&cases, ours),
                &|| warm_pass(&cases, robust),
                &|| warm_pass(&cases, arithmetica),
                &|| apfp(&cases[0]).map_or(f64::INFINITY, |_| warm_pass(&cases, apfp)),
                &|| warm_pass(&cases, geogram),
            ]));
            times.push(cgal_time);
            row($report, &format!("`{}`, {input}", stringify!($name)), &times, &shares);
        }
    };
}

/// The time of a peer that lacks the predicate is infinite. One that gave wrong signs cannot be the fastest.
fn row(report: &mut Report, input: &str, times: &[f64], wrong_shares: &[f64]) {
    let cell = |(&time, &share): (&f64, &f64)| match (time.is_finite(), share > 0.0) {
        (false, _) => "none".into(),
        (true, false) => duration(time),
        (true, true) => format!("{}, {}% wrong", duration(time), figure(100.0 * share)),
    };
    let cells: Vec<String> = times.iter().zip(wrong_shares).map(cell).collect();
    let right = (0..times.len()).filter(|&contender| wrong_shares[contender] == 0.0);
    let fastest = right.min_by(|&left, &right| times[left].total_cmp(&times[right])).unwrap_or(0);
    report.row(&format!(
        "{input} | {} | {} | {}",
        cells.join(" | "),
        figure(times[1] / times[0]),
        CONTENDERS[fastest]
    ));
}

fn apfp_point([x, y]: &[f64; 2]) -> apfp::Coord {
    apfp::Coord::new(*x, *y)
}

fn apfp_sign(orientation: apfp::Orientation) -> i8 {
    match orientation {
        apfp::Orientation::CounterClockwise => 1,
        apfp::Orientation::Clockwise => -1,
        apfp::Orientation::CoLinear => 0,
    }
}

pub fn uniform<const D: usize, const C: usize>(random: &mut Rng, _: usize) -> [[f64; D]; C] {
    from_fn(|_| from_fn(|_| 2.0 * random.f64() - 1.0 + random.f64() * f64::EPSILON))
}

/// Makes the last point a rounded affine mix of the others.
fn flattened<const D: usize, const C: usize>(random: &mut Rng, mut points: [[f64; D]; C]) -> [[f64; D]; C] {
    let weights: [f64; D] = from_fn(|_| random.f64());
    points[C - 1] = from_fn(|axis| {
        (1..D).fold(points[0][axis], |sum, other| {
            sum + weights[other] * (points[other][axis] - points[0][axis])
        })
    });
    points
}

fn nearly_flat<const D: usize, const C: usize>(random: &mut Rng, index: usize) -> [[f64; D]; C] {
    let points = uniform(random, index);
    flattened(random, points)
}

/// One point is 2⁴⁰ times smaller than the others.
fn far_apart(random: &mut Rng, index: usize) -> [[f64; 2]; 3] {
    let mut points = uniform(random, index);
    points[0] = points[0].map(|value| value * 2.0_f64.powi(-40));
    flattened(random, points)
}

/// From Kettner, Mehlhorn, Pion, Schirra and Yap, "Classroom Examples of Robustness Problems".
fn kettner(_: &mut Rng, index: usize) -> [[f64; 2]; 3] {
    [[index % 256, index / 256].map(|step| 0.5 + step as f64 * f64::EPSILON / 2.0), [12.0; 2], [24.0; 2]]
}

fn collinear(random: &mut Rng, _: usize) -> [[f64; 2]; 3] {
    let [start, step]: [[f64; 2]; 2] = from_fn(|_| from_fn(|_| f64::from(random.i32(-1_000_000..1_000_000))));
    from_fn(|_| f64::from(random.i32(-1000..1000)))
        .map(|times| from_fn(|axis| start[axis] + times * step[axis]))
}

fn nearly_round<const D: usize, const C: usize>(random: &mut Rng, _: usize) -> [[f64; D]; C] {
    from_fn(|_| {
        let point: [f64; D] = from_fn(|_| normal(random));
        point.map(|value| value / point.iter().map(|value| value * value).sum::<f64>().sqrt())
    })
}

fn level(random: &mut Rng, index: usize) -> [[f64; 3]; 4] {
    let points: [[f64; 3]; 4] = uniform(random, index);
    points.map(|[x, y, _]| [x, y, points[0][2]])
}

/// Points of the plane z = x + y, on a grid of tenths.
fn slanted_tenths(random: &mut Rng, _: usize) -> [[f64; 3]; 4] {
    from_fn(|_| [random.i32(0..100), random.i32(0..100)])
        .map(|[x, y]| [x, y, x + y].map(|step| f64::from(step) * 0.1))
}

/// Different corners of one cell in a grid of tenths. The first four are not in one face or diagonal plane
/// of a cube, which `geogram_predicates` refuses.
fn cell_of_tenths<const D: usize, const C: usize>(random: &mut Rng, _: usize) -> [[f64; D]; C] {
    let (cell, mut corners): ([i32; D], Vec<i32>) = (from_fn(|_| random.i32(0..100)), (0..1 << D).collect());
    let is_flat = |corners: &[i32]| {
        let [a, b, c, d]: [[i32; 3]; 4] = from_fn(|point| from_fn(|axis| corners[point] >> axis & 1));
        D == 3 && exact_minmax::orient3d::<i32>(a, b, c, d).is_ok_and(|sign| sign.is_zero())
    };
    random.shuffle(&mut corners);
    while is_flat(&corners) {
        random.shuffle(&mut corners);
    }
    from_fn(|point| from_fn(|axis| f64::from(cell[axis] + (corners[point] >> axis & 1)) * 0.1))
}

pub const TURNS: &[(&str, Family<2, 3>)] = &[
    ("uniform", uniform),
    ("near-collinear", nearly_flat),
    ("Kettner's grid", kettner),
    ("exactly collinear", collinear),
    ("near-collinear, 40 binades apart", far_apart),
];

pub const PLANES: &[(&str, Family<3, 4>)] = &[
    ("uniform", uniform),
    ("near-coplanar", nearly_flat),
    ("on a level plane", level),
    ("on a slanted grid of tenths", slanted_tenths),
];

pub const CIRCLES: &[(&str, Family<2, 4>)] =
    &[("uniform", uniform), ("on a circle", nearly_round), ("on a grid of tenths", cell_of_tenths)];

pub fn run(report: &mut Report) -> Result<()> {
    report.row(&format!("Input | {} | `robust` ÷ exact-minmax | Fastest", CONTENDERS.join(" | ")));
    contest!(
        report,
        orient2d(a, b, c),
        planar,
        |[a, b, c]: &[_; 3]| Some(apfp_sign(apfp::geometry::f64::orient2d(
            &apfp_point(a),
            &apfp_point(b),
            &apfp_point(c)
        ))),
        |[a, b, c]: &[_; 3]| geogram::orient_2d(a, b, c) as i8,
        |_| Some(1),
        1 << 16,
        TURNS
    );
    contest!(
        report,
        orient3d(a, b, c, d),
        spatial,
        |_: &[_; 4]| None::<i8>,
        |[a, b, c, d]: &[_; 4]| geogram::orient_3d(a, b, c, d) as i8,
        |_| Some(-1),
        1 << 14,
        PLANES
    );
    contest!(
        report,
        incircle(a, b, c, d),
        planar,
        |case: &[_; 4]| {
            let [a, b, c, d] = &case.each_ref().map(apfp_point);
            Some(apfp_sign(apfp::geometry::f64::incircle(a, b, c, d)))
        },
        |[a, b, c, d]: &[_; 4]| geogram::in_circle_2d(a, b, c, d) as i8,
        |&[a, b, c, _]: &[[f64; 2]; 4]| (geogram::orient_2d(&a, &b, &c) as i8 > 0).then_some(1),
        1 << 14,
        CIRCLES
    );
    contest!(
        report,
        insphere(a, b, c, d, e),
        spatial,
        |_: &[_; 5]| None::<i8>,
        |[a, b, c, d, e]: &[_; 5]| geogram::in_sphere_3d(a, b, c, d, e) as i8,
        |&[a, b, c, d, _]: &[[f64; 3]; 5]| (geogram::orient_3d(&a, &b, &c, &d) as i8 > 0).then_some(-1),
        1 << 13,
        &[
            ("uniform", uniform::<3, 5>),
            ("on a sphere", nearly_round::<3, 5>),
            ("on a grid of tenths", cell_of_tenths::<3, 5>),
        ]
    );
    Ok(())
}
