//! The smallest ball beside CGAL, and the calipers beside the hull that they start from.

use exact_minmax::{BigRational, convex_hull, narrowest_strip, smallest_ball, smallest_rectangle};

use crate::clouds::{Cloud, corners, on_sphere, points, regular, uniform};
use crate::peers::cgal_balls;
use crate::report::{Report, Result, at_least, at_most, count, duration, figure, pass, race};
use crate::solvers::read;

const LARGE: usize = 4_000_000;

fn sets<const D: usize>(cloud: Cloud<D>, len: usize, count: u64) -> Vec<Vec<[f64; D]>> {
    (0..count).map(|seed| points(cloud, len, seed)).collect()
}

fn rounded_ball<const D: usize>(points: &[[f64; D]]) -> Option<([f64; D], f64)> {
    smallest_ball(points).ok()?.map(|ball| (ball.center(), ball.radius_bound()))
}

/// The time of CGAL's exact circle, whose radii must be ours.
fn exact_circles<const D: usize>(sets: &[Vec<[f64; D]>]) -> Result<f64> {
    let (seconds, squares) = cgal_balls(sets, true)?;
    for (points, square) in sets.iter().zip(squares) {
        let ours = smallest_ball(points)?.map(|ball| ball.exact_radius_squared());
        if ours != Some(square.parse::<BigRational>()?) {
            return Err("CGAL's exact circle has another radius".into());
        }
    }
    Ok(seconds)
}

fn large<const D: usize>(report: &mut Report, input: &str, cloud: Cloud<D>, target: f64) -> Result<()> {
    let sets = sets(cloud, LARGE, 4);
    let [ours, read] = race([&|| pass(&sets, |points| rounded_ball(points)), &|| {
        pass(&sets, |points| read(points.as_flattened()))
    }]);
    let (inexact, _) = cgal_balls(&sets[..1], false)?;
    let exact = if D == 2 { figure(exact_circles(&sets[..1])? / ours) } else { "none".into() };
    let reads = at_most(ours / read, target);
    report.row(&format!("{input} | {} | {reads} | {} | {exact}", duration(ours), figure(inexact / ours)));
    Ok(())
}

pub fn balls(report: &mut Report) -> Result<()> {
    report.row("Points | Time | ÷ one read | CGAL in floats ÷ ours | CGAL's exact circle ÷ ours");
    large(report, "Four million in a square", uniform::<2>, 4.0)?;
    large(report, "Four million in a cube", uniform::<3>, 4.0)?;
    large(report, "Four million on a circle", on_sphere::<2>, 30.0)?;
    large(report, "Four million on a sphere", on_sphere::<3>, 30.0)?;
    large(report, "Four million repeats of a square's corners", corners::<2>, f64::INFINITY)?;
    let small = sets(uniform::<2>, 100, 1000);
    let [ours] = race([&|| pass(&small, |points| rounded_ball(points))]);
    let inexact = figure(cgal_balls(&small, false)?.0 / ours);
    let exact = at_least(exact_circles(&small)? / ours, 5.0);
    report.row(&format!("100 in a square | {} |  | {inexact} | {exact}", duration(ours)));
    Ok(())
}

/// Points that floats cannot tell from the sphere, beside uniform ones.
pub fn tied_balls(report: &mut Report) -> Result<()> {
    fn compare<const D: usize>(report: &mut Report, input: &str, hard: Vec<[f64; D]>) {
        let sets = [hard, points(uniform, LEN, 0)].map(|set| [set]);
        let time = |set: usize| pass(&sets[set], |points| rounded_ball(points));
        let [ours, base] = race([&|| time(0), &|| time(1)]);
        report.row(&format!("{input} | {} | {}", duration(ours), at_most(ours / base, 20.0)));
    }
    fn with_gaps<const D: usize>() -> Vec<[f64; D]> {
        let mut cloud = points(uniform, LEN, 1);
        cloud.iter_mut().step_by(100).for_each(|point| *point = [f32::MIN.into(); D]);
        cloud
    }
    fn drawn_from<const D: usize>(lattice: impl Iterator<Item = [i64; D]>) -> Vec<[f64; D]> {
        let lattice: Vec<[f64; D]> = lattice.map(|point| point.map(|integer| integer as f64)).collect();
        let mut random = fastrand::Rng::with_seed(1);
        (0..LEN).map(|_| lattice[random.usize(..lattice.len())]).collect()
    }
    fn circle(square: i64) -> impl Iterator<Item = [i64; 2]> {
        let above = (-square.isqrt()..=square.isqrt()).map(move |x| [x, (square - x * x).isqrt()]);
        above.filter(move |[x, y]| x * x + y * y == square).flat_map(|[x, y]| [[x, y], [x, -y]])
    }
    const LEN: usize = 1_000_000;
    report.row("A million points | Time | ÷ uniform points");
    compare(report, "In a square, 1% at the least `f32`", with_gaps::<2>());
    compare(report, "In a cube, 1% at the least `f32`", with_gaps::<3>());
    compare(report, "From the lattice points of a circle", drawn_from(circle(1_185_665_i64.pow(2))));
    let sphere = (-2001..=2001).flat_map(|z| circle(2001 * 2001 - z * z).map(move |[x, y]| [x, y, z]));
    compare(report, "From the lattice points of a sphere", drawn_from(sphere));
    Ok(())
}

pub fn calipers(report: &mut Report) -> Result<()> {
    report.row("Input | Points | Strip ÷ hull | Rectangle ÷ hull");
    let inputs: [(&str, Cloud<2>, f64); 3] = [
        ("In a square", uniform, 1.5),
        ("On a circle", on_sphere, 4.0),
        ("A regular polygon, in order", regular, 4.0),
    ];
    for (input, cloud, target) in inputs {
        for (len, sets_count) in [(100, 1000), (1_000_000, 1)] {
            let sets = sets(cloud, len, sets_count);
            let [hull, strip, rectangle] = race([
                &|| pass(&sets, |points| convex_hull(points)),
                &|| {
                    pass(&sets, |points| {
                        narrowest_strip(points).map(|found| found.map(|strip| strip.width()))
                    })
                },
                &|| {
                    pass(&sets, |points| {
                        smallest_rectangle(points).map(|found| found.map(|shape| shape.area()))
                    })
                },
            ]);
            let [strip, rectangle] = [strip, rectangle].map(|time| at_most(time / hull, target));
            report.row(&format!("{input} | {} | {strip} | {rectangle}", count(len)));
        }
    }
    Ok(())
}
