//! Hulls, triangles, meshes and half-spaces beside CGAL, and hulls beside `parry3d-f64` too.

use std::array::from_fn;

use exact_minmax::{
    Domain, Intersection3, convex_hull_3d, intersect_ray_triangle, locate_in_mesh, triangles_intersect,
};
use fastrand::Rng;

use crate::clouds::{Cloud, on_sphere, points, uniform};
use crate::families::normal;
use crate::peers::cgal_task;
use crate::predicates::warm_pass;
use crate::report::{Report, Result, at_least, at_most, count, duration, figure, pass, race};
use crate::solid_inputs::{cylinder, globe, grid, in_ball, tangent, turned_grid};
use crate::solvers::read;

fn cgal<const D: usize>(task: &str, cases: &[impl AsRef<[[f64; D]]>]) -> Result<(f64, Vec<usize>)> {
    cgal_task("cgal_space", task, cases)
}

fn count_corners(points: &[[f64; 3]]) -> usize {
    convex_hull_3d(points).ok().flatten().map_or(0, |hull| hull.vertices().len())
}

/// Our time, parry's, and the corners that parry finds in the first set.
#[cfg(feature = "peers")]
fn beside_parry(sets: &[Vec<[f64; 3]>]) -> Result<([f64; 2], usize)> {
    use parry3d_f64::math::Vector;
    use parry3d_f64::transformation::try_convex_hull;

    let theirs: Vec<Vec<Vector>> =
        sets.iter().map(|set| set.iter().map(|&point| point.into()).collect()).collect();
    let corners = |points: &Vec<Vector>| try_convex_hull(points).map_or(0, |(corners, _)| corners.len());
    let times = race([&|| pass(sets, |points| count_corners(points)), &|| pass(&theirs, corners)]);
    Ok((times, corners(&theirs[0])))
}

#[cfg(not(feature = "peers"))]
fn beside_parry(_: &[Vec<[f64; 3]>]) -> Result<([f64; 2], usize)> {
    Err("this needs `parry3d-f64`: run the benchmark with --features peers".into())
}

pub fn hulls(report: &mut Report) -> Result<()> {
    report.row("Points | Time | parry ÷ ours | CGAL ÷ ours | Corners | parry's corners | Heap bytes a point");
    let gaussian: Cloud<3> = |random, _, _| from_fn(|_| normal(random));
    let inputs: [(&str, Cloud<3>, usize, f64); 7] = [
        ("A million in a cube", uniform, 1_000_000, 4.0),
        ("A million in a ball", in_ball, 1_000_000, 2.0),
        ("100,000 on a sphere", on_sphere, 100_000, 2.0),
        ("A cylinder of 2,000 sides", cylinder, 4000, 2.0),
        ("100 Gaussian", gaussian, 100, 1.0),
        ("A grid of 50³ tenths", grid, 125_000, 1.0),
        ("That grid, turned in floats", turned_grid, 125_000, 0.0),
    ];
    for (input, cloud, len, lead) in inputs {
        let sets: Vec<_> =
            (0..if len > 100 { 1 } else { 1000 }).map(|seed| points(cloud, len, seed)).collect();
        let ([ours, parry], parry_corners) = beside_parry(&sets)?;
        let (cgal_time, cgal_corners) = cgal("hull", &sets)?;
        // CGAL may keep points that are inside a face or an edge.
        if sets.iter().zip(cgal_corners).any(|(set, theirs)| count_corners(set) > theirs) {
            return Err(format!("CGAL finds fewer corners in {input}").into());
        }
        let mut corners = 0;
        let bytes =
            allocation_counter::measure(|| corners = count_corners(&sets[0])).bytes_max as f64 / len as f64;
        report.row(&format!(
            "{input} | {} | {} | {} | {} | {} | {}",
            duration(ours),
            at_least(parry / ours, lead),
            at_least(cgal_time / ours, 3.0),
            count(corners),
            count(parry_corners),
            // Where most points are corners, the faces take most of the memory.
            if 100 * corners < len { at_most(bytes, 16.0) } else { figure(bytes) }
        ));
    }
    Ok(())
}

/// Random points in a cube, in those groups that pass a test.
fn cases<const C: usize>(keep: impl Fn(&[[f64; 3]; C]) -> bool) -> Vec<[[f64; 3]; C]> {
    let mut random = Rng::with_seed(1);
    std::iter::repeat_with(|| from_fn(|_| uniform(&mut random, 0, 0))).filter(keep).take(1 << 13).collect()
}

#[inline(always)]
fn rounded_hit(&[origin, direction, a, b, c]: &[[f64; 3]; 5]) -> Option<[f64; 3]> {
    match intersect_ray_triangle(origin, direction, [a, b, c]) {
        Ok(Intersection3::Point(point)) => Some(point.rounded()),
        _ => None,
    }
}

pub fn questions(report: &mut Report) -> Result<()> {
    report.row("Question | Time | CGAL's way | CGAL ÷ ours");
    let mut row = |question: &str,
                   ours: f64,
                   way: &str,
                   theirs: (f64, Vec<usize>),
                   answers: Vec<usize>,
                   lead| {
        report.row(&format!("{question} | {} | {way} | {}", duration(ours), at_least(theirs.0 / ours, lead)));
        if theirs.1 == answers { Ok(()) } else { Err(format!("CGAL disagrees on: {question}")) }
    };
    let misses = cases(|case| rounded_hit(case).is_none());
    let [time] = race([&|| warm_pass(&misses, rounded_hit)]);
    row("A ray that misses", time, "`do_intersect`", cgal("ray", &misses)?, vec![0; misses.len()], 1.0)?;

    let hits = cases(|case| rounded_hit(case).is_some());
    let [time] = race([&|| warm_pass(&hits, rounded_hit)]);
    for (task, way) in
        [("hit", "`intersection`, made exact"), ("lazy-hit", "`intersection`, left as intervals")]
    {
        row("A ray that hits, rounded", time, way, cgal(task, &hits)?, vec![1; hits.len()], 3.0)?;
    }

    let pairs = cases(|_| true);
    let meet = |&[a, b, c, d, e, f]: &[[f64; 3]; 6]| {
        usize::from(triangles_intersect([a, b, c], [d, e, f]) == Ok(true))
    };
    let [time] = race([&|| warm_pass(&pairs, meet)]);
    row(
        "Two triangles",
        time,
        "`do_intersect`",
        cgal("triangles", &pairs)?,
        pairs.iter().map(meet).collect(),
        1.0,
    )?;

    let vertices = |rows: &Vec<[f64; 4]>| {
        Domain::<3>::half_spaces(rows).polyhedron().map_or(0, |region| region.vertices().len())
    };
    for (len, sets) in [(30, 100), (10_000, 1)] {
        let sets: Vec<_> = (0..sets).map(|seed| points(tangent, len, seed)).collect();
        let [time] = race([&|| pass(&sets, vertices)]);
        let question = format!("A polyhedron of {} faces", count(len));
        for (task, way) in [
            ("polyhedron", "`halfspace_intersection_3`"),
            ("polyhedron-about", "the same, given an inner point"),
        ] {
            row(&question, time, way, cgal(task, &sets)?, sets.iter().map(vertices).collect(), 2.0)?;
        }
    }
    Ok(())
}

pub fn meshes(report: &mut Report) -> Result<()> {
    report.row("Triangles | `locate_in_mesh` | ÷ one read");
    for (rings, queries) in [(50, 100), (160, 20), (500, 4)] {
        let (vertices, triangles) = globe(rings);
        // The sum reads floats, so it gets as many as there are indices.
        let indices: Vec<f64> = triangles.as_flattened().iter().map(|&index| index as f64).collect();
        let queries = points(uniform::<3>, queries, 1);
        let [ours, read] =
            race([&|| pass(&queries, |point| locate_in_mesh(point, &vertices, &triangles)), &|| {
                pass(&queries, |_| read(vertices.as_flattened()) + read(&indices))
            }]);
        report.row(&format!(
            "{} | {} | {}",
            count(triangles.len()),
            duration(ours),
            at_most(ours / read, 5.0)
        ));
    }
    Ok(())
}
