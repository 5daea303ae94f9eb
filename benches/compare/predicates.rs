//! The predicates beside `robust` and `arithmetica`.

use std::array::from_fn;

use fastrand::Rng;
use robust::{Coord, Coord3D};

use crate::families::normal;
use crate::report::{Report, Result, at_most, duration, figure, pass, race};

const CASES: usize = 1 << 16;

fn planar([x, y]: [f64; 2]) -> Coord<f64> {
    Coord { x, y }
}

fn spatial([x, y, z]: [f64; 3]) -> Coord3D<f64> {
    Coord3D { x, y, z }
}

/// One row of the table: checks that all three agree, then times them, each giving −1, 0 or 1.
macro_rules! contest {
    ($report:expr, $name:ident($($point:ident),+), $coord:expr, $input:expr, $target:expr, $case:expr) => {{
        let mut random = Rng::with_seed(1);
        let cases: Vec<_> = (0..CASES).map(|index| $case(&mut random, index)).collect();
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
        if cases.iter().any(|case| ours(case) != robust(case) || ours(case) != arithmetica(case)) {
            return Err(format!("the peers disagree on {} input", $input).into());
        }
        let times = race([&|| pass(&cases, ours), &|| pass(&cases, robust), &|| pass(&cases, arithmetica)]);
        let (ratio, other) = (at_most(times[0] / times[1], $target), figure(times[0] / times[2]));
        let (name, times) = (stringify!($name), times.map(duration).join(" | "));
        $report.row(&format!("`{name}`, {} | {times} | {ratio} | {} | {other}", $input, $target));
    }};
}

fn uniform<const D: usize, const C: usize>(random: &mut Rng, _: usize) -> [[f64; D]; C] {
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

pub fn run(report: &mut Report) -> Result<()> {
    report.row("Input | exact-minmax | `robust` | `arithmetica` | ÷ `robust` | Target | ÷ `arithmetica`");
    contest!(report, orient2d(a, b, c), planar, "uniform", 1.0, uniform::<2, 3>);
    contest!(report, orient2d(a, b, c), planar, "near-collinear", 1.0, nearly_flat::<2, 3>);
    contest!(report, orient2d(a, b, c), planar, "Kettner's grid", 1.0, kettner);
    contest!(report, orient2d(a, b, c), planar, "exactly collinear", 1.0, collinear);
    contest!(report, orient2d(a, b, c), planar, "near-collinear, 40 binades apart", 3.0, far_apart);
    contest!(report, orient3d(a, b, c, d), spatial, "uniform", 1.2, uniform::<3, 4>);
    contest!(report, orient3d(a, b, c, d), spatial, "near-coplanar", 1.2, nearly_flat::<3, 4>);
    contest!(report, incircle(a, b, c, d), planar, "uniform", 1.2, uniform::<2, 4>);
    contest!(report, incircle(a, b, c, d), planar, "near-cocircular", 1.5, nearly_round::<2, 4>);
    contest!(report, insphere(a, b, c, d, e), spatial, "uniform", 1.2, uniform::<3, 5>);
    contest!(report, insphere(a, b, c, d, e), spatial, "near-cospherical", 1.5, nearly_round::<3, 5>);
    Ok(())
}
