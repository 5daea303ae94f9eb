//! Exact points beside CGAL's lazy exact kernel, and input that is hard for the filters of the geometry.

use std::array::from_fn;

use exact_minmax::{
    AnyPoint, BigRational, Domain, ExactPoint, ExactPoint3, Intersection, Intersection3, PointKind,
    Rational64, convex_hull, convex_hull_3d, incircle, intersect_lines, intersect_segment_triangle,
    intersect_segments, orient2d, orient3d,
};
use fastrand::Rng;

use crate::clouds::uniform;
use crate::constructions::{
    clipped, nearly_parallel, on_two_lines, pappus, paraboloid, spiral, square_and_lines,
};
use crate::peers::cgal_task;
use crate::predicates::warm_pass;
use crate::report::{Report, Result, at_least, at_most, duration, pass, race};

#[inline(always)]
fn crossing(&[a, b, c, d]: &[[f64; 2]; 4]) -> Option<ExactPoint> {
    if let Ok(Intersection::Point(point)) = intersect_segments([a, b], [c, d]) { Some(point) } else { None }
}

#[inline(always)]
fn hit(segment: [[f64; 3]; 2], triangle: [[f64; 3]; 3]) -> Option<ExactPoint3> {
    if let Ok(Intersection3::Point(point)) = intersect_segment_triangle(segment, triangle) {
        Some(point)
    } else {
        None
    }
}

/// Random points that pass a test.
fn such<const D: usize, const C: usize>(
    random: &mut Rng,
    keep: impl Fn(&[[f64; D]; C]) -> bool,
) -> [[f64; D]; C] {
    loop {
        let points = from_fn(|_| uniform(random, 0, 0));
        if keep(&points) {
            return points;
        }
    }
}

/// A triangle, and four segments that meet it.
fn triangle_and_segments(random: &mut Rng) -> Vec<[f64; 3]> {
    let triangle = such(random, |_| true);
    let segments: [_; 4] = from_fn(|_| such(random, |&segment| hit(segment, triangle).is_some()));
    [&triangle[..], segments.as_flattened()].concat()
}

/// 200 segments from left to right, and 200 from bottom to top.
fn two_families(random: &mut Rng) -> Vec<[f64; 2]> {
    let end = |index: usize| {
        let side = (index % 2) as f64;
        if index < 400 { [side, random.f64()] } else { [random.f64(), side] }
    };
    (0..800).map(end).collect()
}

fn compare<const D: usize, I: AsRef<[[f64; D]]>>(
    report: &mut Report,
    (work, task, lead): (&str, &str, f64),
    cases: &[I],
    answer: impl Fn(&I) -> usize,
) -> Result<()> {
    let [ours] = race([&|| pass(cases, &answer)]);
    let (theirs, answers) = cgal_task("cgal_exact", task, cases)?;
    report.row(&format!("{work} | {} | {}", duration(ours), at_least(theirs / ours, lead)));
    if cases.iter().map(answer).eq(answers) {
        Ok(())
    } else {
        Err(format!("CGAL disagrees on: {work}").into())
    }
}

pub fn beside_cgal(report: &mut Report) -> Result<()> {
    report.row("Work | Time | CGAL ÷ ours");
    let random = &mut Rng::with_seed(1);

    let pairs: Vec<_> = (0..4000).map(|_| such(random, |ends| crossing(ends).is_some())).collect();
    compare(report, ("A crossing, tested against its own line", "own-line", 40.0), &pairs, |ends| {
        crossing(ends)
            .map_or(0, |point| orient2d(ends[0], ends[1], &point).is_ok_and(|turn| turn.is_zero()).into())
    })?;

    let cases: Vec<_> = (0..1000).map(|_| triangle_and_segments(random)).collect();
    compare(report, ("`orient3d` of four hits on one triangle", "four-hits", 40.0), &cases, |points| {
        let hit = |start: usize| hit([points[start], points[start + 1]], [points[0], points[1], points[2]]);
        let (Some(a), Some(b), Some(c), Some(d)) = (hit(3), hit(5), hit(7), hit(9)) else { return 0 };
        orient3d(&a, &b, &c, &d).is_ok_and(|side| side.is_zero()).into()
    })?;

    let cases: Vec<_> = (0..1000).map(|_| on_two_lines(random)).collect();
    compare(
        report,
        ("Three crossings that Pappus's theorem puts in line", "pappus", 0.0),
        &cases,
        |points| {
            let [p, q, r] = &pappus(points);
            orient2d(p, q, r).is_ok_and(|turn| turn.is_zero()).into()
        },
    )?;

    let cases: Vec<[_; 16]> = (0..300).map(|_| such(random, |_| true)).collect();
    compare(report, ("A crossing of four crossings, rounded", "nested", 0.0), &cases, |points| {
        let meet = |i: usize| intersect_lines([points[i], points[i + 1]], [points[i + 2], points[i + 3]]);
        let [Ok(Some(p)), Ok(Some(q)), Ok(Some(r)), Ok(Some(s))] = [0, 4, 8, 12].map(meet) else { return 0 };
        intersect_lines([p, q], [r, s]).is_ok_and(|point| point.is_some()).into()
    })?;

    compare(report, ("The hull of 40,000 crossings", "hull", 3.0), &[two_families(random)], |ends| {
        let (across, upright) = ends.as_chunks().0.split_at(200);
        let pairs = across.iter().flat_map(|&[a, b]| upright.iter().map(move |&[c, d]| [a, b, c, d]));
        let crossings: Vec<_> = pairs.filter_map(|ends| crossing(&ends)).collect();
        convex_hull(&crossings).map_or(0, |corners| corners.len())
    })?;

    let cases: Vec<_> = (0..4).map(|_| square_and_lines(300, random)).collect();
    let corners = |case: &Vec<_>| clipped(case).iter().map(ExactPoint::rounded).collect::<Vec<_>>().len();
    compare(report, ("A square clipped by 300 lines in turn, then rounded", "clip", 3.0), &cases, corners)?;
    compare(report, ("The same, where CGAL stops at intervals", "lazy-clip", 0.0), &cases, corners)
}

fn hull_time<K: PointKind>(points: &[impl AnyPoint<K, 3> + Clone]) -> f64 {
    pass(&[points], |points| convex_hull_3d(points))
}

pub fn cliffs(report: &mut Report) -> Result<()> {
    report.row("Work | Time | Compared with | Times as long");
    let mut row = |work: &str, other: &str, most: f64, contenders: [&dyn Fn() -> f64; 2]| {
        let [hard, easy] = race(contenders);
        report.row(&format!("{work} | {} | {other} | {}", duration(hard), at_most(hard / easy, most)));
    };
    let random = &mut Rng::with_seed(1);

    for (work, shift) in
        [("`incircle` on random crossings", 0.0), ("The same, a million from the origin", 1e6)]
    {
        let mut next = || {
            let ends = such(random, |ends| crossing(ends).is_some());
            crossing(&ends.map(|end| end.map(|coordinate| coordinate + shift)))
        };
        let crossings: Vec<ExactPoint> = std::iter::repeat_with(&mut next).flatten().take(4000).collect();
        let floats: Vec<_> = crossings.iter().map(ExactPoint::rounded).collect();
        row(
            work,
            "their floats",
            3.0,
            [&|| warm_pass(crossings.as_chunks().0, |[a, b, c, d]| incircle(a, b, c, d)), &|| {
                warm_pass(floats.as_chunks().0, |&[a, b, c, d]| incircle(a, b, c, d))
            }],
        );
    }

    let scattered: Vec<[[f64; 3]; 4]> = (0..4000).map(|_| such(random, |_| true)).collect();
    let level: Vec<_> = scattered.iter().map(|points| points.map(|[x, y, _]| [x, y, points[0][2]])).collect();
    let time = |cases: &[[[f64; 3]; 4]]| warm_pass(cases, |&[a, b, c, d]| orient3d(a, b, c, d));
    row("`orient3d` on a level plane", "random points", 2.0, [&|| time(&level), &|| time(&scattered)]);

    let [moved, near] = [[500_000_000, 2_000_000_000], [0, 0]].map(|corner| paraboloid(50_000, corner));
    let other = "the same at the origin";
    row(
        "The hull of `i64` on a paraboloid, far away",
        other,
        4.0,
        [&|| hull_time(&moved), &|| hull_time(&near)],
    );
    let thirds =
        |points: &[[i64; 3]]| points.iter().map(|point| point.map(|n| Rational64::new(n, 3))).collect();
    let [moved, near]: [Vec<[Rational64; 3]>; 2] = [thirds(&moved), thirds(&near)];
    row("Those in thirds, as `Rational64`", other, 4.0, [&|| hull_time(&moved), &|| hull_time(&near)]);
    let big = |third: Rational64| BigRational::new((*third.numer()).into(), (*third.denom()).into());
    let [moved, near] =
        [moved, near].map(|points| points.iter().map(|point| point.map(big)).collect::<Vec<_>>());
    row("As `BigRational`", other, 4.0, [&|| hull_time(&moved), &|| hull_time(&near)]);

    let [many, few] = [100_000, 10_000].map(spiral);
    let work = "The hull of 100,000 points on a spiral from e⁻³⁰⁰ to e³⁰⁰";
    row(work, "10,000", 20.0, [&|| hull_time(&many), &|| hull_time(&few)]);
    let [many, few] = [20_000, 2000].map(nearly_parallel);
    let time = |rows: &[[f64; 4]]| pass(&[rows], |rows| Domain::<3>::half_spaces(rows).polyhedron());
    row("20,000 nearly parallel half-spaces", "2,000", 20.0, [&|| time(&many), &|| time(&few)]);
    Ok(())
}
