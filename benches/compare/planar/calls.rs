//! The same work, as each library asks for it.

use exact_minmax::{Error, FillRule, Region};
use geo::{BooleanOps, MultiPolygon, Polygon};
use spade::{ConstrainedDelaunayTriangulation, DelaunayTriangulation, Point2, Triangulation};

use crate::maps::Ring;
use crate::peers::cgal_task;
use crate::report::Result;

/// Two regions, each of equally many rings that are equally long, simple and apart.
pub type Pair = [Vec<Ring>; 2];

pub fn cgal(task: &str, cases: &[impl AsRef<[[f64; 2]]>]) -> Result<(f64, Vec<usize>)> {
    cgal_task("cgal_plane", task, cases)
}

pub fn cgal_intersection(task: &str, pairs: &[Pair]) -> Result<(f64, Vec<usize>)> {
    let case = |[a, b]: &Pair| [vec![[a.len() as f64, a[0].len() as f64]], a.concat(), b.concat()].concat();
    cgal(task, &pairs.iter().map(case).collect::<Vec<_>>())
}

pub fn intersection([a, b]: &Pair) -> std::result::Result<Vec<Vec<Ring>>, Error> {
    Region::new(a, FillRule::EvenOdd)?.intersection(&Region::new(b, FillRule::EvenOdd)?)?.rounded()
}

pub fn for_geo(pair: &Pair) -> [MultiPolygon; 2] {
    pair.each_ref()
        .map(|rings| rings.iter().map(|ring| Polygon::new(ring.clone().into(), Vec::new())).collect())
}

pub fn geo_intersection([a, b]: &[MultiPolygon; 2]) -> MultiPolygon {
    a.intersection(b)
}

pub fn delaunator(points: &[[f64; 2]]) -> delaunator::Triangulation {
    delaunator::triangulate(&points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect::<Vec<_>>())
}

fn for_spade(points: &[[f64; 2]]) -> Vec<Point2<f64>> {
    points.iter().map(|&point| point.into()).collect()
}

/// The triangles are made only if they are asked for.
pub fn spade_delaunay(points: &[[f64; 2]]) -> impl ExactSizeIterator<Item = [[f64; 2]; 3]> + use<> {
    let mesh = DelaunayTriangulation::<Point2<f64>>::bulk_load(for_spade(points)).unwrap_or_default();
    let faces = mesh.fixed_inner_faces();
    (0..mesh.num_inner_faces()).zip(faces).map(move |(_, face)| mesh.face(face).positions().map(Into::into))
}

/// The count of triangles. Edges that cross an earlier one are added afterwards, at rounded crossings.
pub fn spade_constrained(points: &[[f64; 2]], edges: &[[usize; 2]]) -> Option<usize> {
    let mut crossing = Vec::new();
    let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(
        for_spade(points),
        edges.to_vec(),
        |edge| crossing.push(edge),
    )
    .ok()?;
    for [from, to] in crossing.into_iter().map(|edge| edge.map(spade::handles::FixedVertexHandle::from_index))
    {
        mesh.add_constraint_and_split(from, to, |point| point);
    }
    Some(mesh.num_inner_faces())
}
