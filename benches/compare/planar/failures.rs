//! How often each library fails on points that nearly tie. The tests' oracle judges.

#[path = "../../../tests/support/plane.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod plane;
#[path = "../../../tests/support/polygons.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod polygons;

use std::panic::{AssertUnwindSafe, catch_unwind};

use exact_minmax::{FillRule, Region, incircle, orient2d, triangulate};
use fastrand::Rng;
use geo::{LineString, Orient, orient::Direction};

use self::polygons::{converted, fault, from_floats};
use super::calls::{self, Pair, cgal, cgal_intersection};
use super::triangles;
use crate::clouds::{Cloud, points};
use crate::maps::Ring;
use crate::report::{Report, Result};

const CASES: u64 = 500;

const CLOUDS: [Cloud<2>; 3] = [small_grid, ulps_apart, nearly_in_line];

fn small_grid(random: &mut Rng, _: usize, _: usize) -> [f64; 2] {
    [(); 2].map(|()| f64::from(random.u32(..6)) / 10.0)
}

fn ulps_apart(random: &mut Rng, _: usize, _: usize) -> [f64; 2] {
    [(); 2].map(|()| 1.0 + f64::from(random.u32(..12)) * f64::EPSILON)
}

fn nearly_in_line(random: &mut Rng, _: usize, _: usize) -> [f64; 2] {
    let x = random.f64();
    [x, 0.3 * x + 0.7]
}

/// Whether some triangles are as many as they should be, and each has area and an empty circle.
fn is_delaunay(points: &[[f64; 2]], found: &[[[f64; 2]; 3]], count: usize) -> bool {
    let is_empty = |&[a, b, c]: &[[f64; 2]; 3]| {
        let turn = orient2d(a, b, c);
        turn.as_ref().is_ok_and(|turn| !turn.is_zero())
            && points.iter().all(|&point| incircle(a, b, c, point) != turn)
    };
    found.len() == count && found.iter().all(is_empty)
}

/// For each cloud, the cases on which a library panics or is not right.
fn row<I>(report: &mut Report, name: &str, cases: &[Vec<(I, usize)>], is_right: impl Fn(&I, usize) -> bool) {
    let fails = |(case, answer): &&(I, usize)| {
        !catch_unwind(AssertUnwindSafe(|| is_right(case, *answer))).unwrap_or(false)
    };
    let counts: Vec<String> =
        cases.iter().map(|cases| cases.iter().filter(fails).count().to_string()).collect();
    report.row(&format!("{name} | {}", counts.join(" | ")));
}

/// For each cloud, the first cases that `make` accepts, each with CGAL's answer.
fn answered<I>(
    len: usize,
    make: impl Fn(Ring) -> Option<I>,
    answers: impl Fn(&[I]) -> Result<(f64, Vec<usize>)>,
) -> Result<Vec<Vec<(I, usize)>>> {
    let of_cloud = |cloud| {
        let cases: Vec<I> =
            (0..).filter_map(|seed| make(points(cloud, len, seed))).take(CASES as usize).collect();
        let (_, answers) = answers(&cases)?;
        Ok(cases.into_iter().zip(answers).collect())
    };
    CLOUDS.into_iter().map(of_cloud).collect()
}

pub fn run(report: &mut Report) -> Result<()> {
    report.row(&format!("Failures in {CASES} cases | A grid of tenths | A few ulps apart | Nearly in line"));
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let outcome = delaunay(report).and_then(|()| segments(report)).and_then(|()| overlay(report));
    std::panic::set_hook(hook);
    outcome
}

fn delaunay(report: &mut Report) -> Result<()> {
    let cases = answered(20, Some, |sets| cgal("delaunay", sets))?;
    row(report, "Delaunay of 20 points: ours", &cases, |set, count| {
        let corners = |corners: [usize; 3]| corners.map(|corner| set[corner]);
        triangulate(set, &[])
            .is_ok_and(|mesh| is_delaunay(set, &mesh.triangles().map(corners).collect::<Vec<_>>(), count))
    });
    row(report, "spade", &cases, |set, count| {
        is_delaunay(set, &calls::spade_delaunay(set).collect::<Vec<_>>(), count)
    });
    row(report, "delaunator", &cases, |set, count| {
        let corners: Vec<_> = calls::delaunator(set).triangles.iter().map(|&corner| set[corner]).collect();
        is_delaunay(set, corners.as_chunks().0, count)
    });
    Ok(())
}

fn segments(report: &mut Report) -> Result<()> {
    let edges: Vec<_> = (0..5).map(|segment| [2 * segment, 2 * segment + 1]).collect();
    let are_distinct = |set: &Ring| (1..set.len()).all(|later| !set[..later].contains(&set[later]));
    let cases = answered(10, |set| Some(set).filter(are_distinct), |sets| cgal("segments", sets))?;
    row(report, "The count of triangles round 5 segments: ours", &cases, |set, count| {
        triangles(set, &edges) == count
    });
    row(report, "spade", &cases, |set, count| calls::spade_constrained(set, &edges) == Some(count));
    Ok(())
}

fn overlay(report: &mut Report) -> Result<()> {
    let exact = |pair: &Pair| {
        let [a, b] = pair.each_ref().map(|rings| Region::new(rings, FillRule::EvenOdd));
        a.and_then(|a| a.intersection(&b?)).unwrap_or_default()
    };
    let overlapping = |set: Ring| {
        Some([vec![set[..3].to_vec()], vec![set[3..].to_vec()]]).filter(|pair| !exact(pair).is_empty())
    };
    let cases = answered(6, overlapping, |pairs| cgal_intersection("judged-intersection", pairs))?;
    let is_valid = |polygons: &[Vec<Ring>]| fault(&converted(polygons, from_floats)).is_none();
    let ours = |pair: &Pair| calls::intersection(pair).unwrap_or_default();
    row(report, "Two triangles that overlap, invalid floats: ours", &cases, |pair, _| is_valid(&ours(pair)));
    row(report, "CGAL, rounded", &cases, |_, count| count == 1);
    row(report, "geo", &cases, |pair, _| is_valid(&by_geo(pair)));
    let is_near = |polygons: &[Vec<Ring>], pair: &Pair| {
        let area =
            Region::new(&polygons.concat(), FillRule::EvenOdd).map_or(f64::NAN, |region| region.area());
        (area / exact(pair).area() - 1.0).abs() < 0.5
    };
    row(report, "The area of those floats is off by half: ours", &cases, |pair, _| {
        is_near(&ours(pair), pair)
    });
    row(report, "geo", &cases, |pair, _| is_near(&by_geo(pair), pair));
    Ok(())
}

fn by_geo(pair: &Pair) -> Vec<Vec<Ring>> {
    let corners = |ring: &LineString| ring.0[1..].iter().map(|&corner| corner.into()).collect();
    let polygons = calls::geo_intersection(&calls::for_geo(pair)).orient(Direction::Default);
    polygons
        .iter()
        .map(|polygon| [polygon.exterior()].into_iter().chain(polygon.interiors()).map(corners).collect())
        .collect()
}
