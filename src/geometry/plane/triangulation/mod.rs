//! The constrained Delaunay triangulation of any points and edges.
//!
//! The arrangement cuts the edges where they meet. All vertices are then inserted in a good `order`, and last the
//! pieces that are not yet edges.

mod cavity;
mod constraints;
mod delaunay;
mod mesh;
mod order;
mod paths;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use self::constraints::Constrained;
use self::delaunay::delaunay;
use self::mesh::{Mesh, Side};
use self::order::insertion_order;
use self::paths::Paths;
use super::arrangement::{Arrangement, Segment};
use super::vertices::{Sorted, Vertices, check_len};
use crate::error::Error;
use crate::geometry::exact::{AnyPoint, ExactPoint, Operand, lend};
use crate::kernel::PointKind;
use crate::scan::Random;

/// The Delaunay triangulation of some points, constrained by edges that are pairs of their indices.
///
/// The points may be repeated, collinear or cocircular. The edges may cross, overlap, repeat, pass through points or
/// have no length, and there may be none. Where they cross, the exact crossing becomes a vertex. The triangles do not
/// depend on the order of the points or of the edges.
///
/// ```
/// let points = [[0, 0], [3, 0], [3, 1], [0, 2]];
/// let mesh = exact_minmax::triangulate(&points, &[[0, 2], [1, 3]])?;
/// assert_eq!(mesh.triangles().len(), 4);
/// assert_eq!(mesh.crossings()[0].to_string(), "(2, 2/3)");
/// assert!(mesh.path(1).expect("there is such an edge").eq([1, 4, 3]));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], [`Error::NoSuchPoint`], [`Error::TooManyPoints`], [`Error::TooManyCrossings`] or
/// [`Error::PointTooLarge`].
pub fn triangulate<K: PointKind>(
    points: &[impl AnyPoint<K, 2> + Clone],
    edges: &[[usize; 2]],
) -> Result<Triangulation, Error> {
    check_len(points.len().max(edges.len()))?;
    let mut vertices = Vertices::with_capacity(points.len());
    for (point, given) in points.iter().enumerate() {
        vertices
            .push_checked(&lend(given))
            .map_err(|coordinate| Error::NonFinitePoint { point, coordinate })?;
    }
    if edges.is_empty() {
        Ok(Triangulation::unconstrained(vertices))
    } else {
        Triangulation::constrained(vertices, edges)
    }
}

/// The result of [`triangulate`]. It does not borrow the points.
///
/// A *vertex* is named by a number. Below the count of the points, that is the index of a point, and of equal points
/// the first. The [`crossings`](Self::crossings) are numbered on from there.
#[derive(Clone)]
pub struct Triangulation {
    /// In the order of their insertion.
    vertices: Vertices,
    /// The caller's number for each of those.
    labels: Vec<u32>,
    mesh: Mesh,
    crossings: Vec<ExactPoint>,
    paths: Paths,
}

impl Triangulation {
    fn unconstrained(points: Vertices) -> Self {
        let mut labels = insertion_order(points.all_rounded());
        let vertices = points.select(&labels);
        let mut mesh = delaunay(&vertices, &mut |kept, repeat| {
            labels[kept as usize] = labels[kept as usize].min(labels[repeat as usize]);
        });
        mesh.drop_ghosts();
        Self { vertices, labels, mesh, crossings: Vec::new(), paths: Paths::default() }
    }

    fn constrained(points: Vertices, edges: &[[usize; 2]]) -> Result<Self, Error> {
        let count = points.len();
        for (edge, ends) in edges.iter().enumerate() {
            if let Some(&point) = ends.iter().find(|&&point| point >= count as usize) {
                return Err(Error::NoSuchPoint { edge, point });
            }
        }
        let Sorted { vertices, firsts: mut labels, ranks } = points.sorted();
        let edges: Vec<[u32; 2]> = edges.iter().map(|ends| ends.map(|point| ranks[point])).collect();
        let segments: Vec<Segment> =
            edges.iter().filter_map(|&[from, to]| Segment::directed(from, to, 0)).collect();
        let arrangement = Arrangement::new(vertices, &segments)?;
        let crossings = arrangement.given..arrangement.vertices.len();
        labels.extend(count..count + crossings.len() as u32);
        let paths = Paths::new(&arrangement, &edges, &labels);
        let crossings = crossings.map(|vertex| arrangement.vertices.point(vertex)).collect();

        let (vertices, order, ranks) = in_insertion_order(arrangement.vertices);
        let mut mesh = delaunay(&vertices, &mut |_, _| unreachable!("the vertices are distinct"));
        if !mesh.triangles.is_empty() {
            let mut pieces = arrangement
                .pieces
                .iter()
                .map(|piece| [ranks[piece.start as usize], ranks[piece.end as usize]]);
            mesh = Constrained::new(&vertices, mesh, &mut pieces).mesh;
            mesh.drop_ghosts();
        }
        let labels = order.iter().map(|&vertex| labels[vertex as usize]).collect();
        Ok(Self { vertices, labels, mesh, crossings, paths })
    }

    /// The vertices of each triangle, counter-clockwise. The triangles cover the convex hull, and there are none if
    /// all points are collinear. A triangle's *number* is its place in this list.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + DoubleEndedIterator + Clone {
        self.mesh.triangles.iter().map(|triangle| self.labelled(triangle.corners))
    }

    /// The vertices of the triangle with this number, if there is one.
    pub fn triangle(&self, triangle: usize) -> Option<[usize; 3]> {
        self.mesh.triangles.get(triangle).map(|triangle| self.labelled(triangle.corners))
    }

    #[inline]
    fn labelled(&self, corners: [u32; 3]) -> [usize; 3] {
        corners.map(|corner| self.labels[corner as usize] as usize)
    }

    /// The numbers of the triangles beyond the sides that start at a triangle's first, second and third vertex. A side
    /// on the hull has none. The whole is `None` if there is no such triangle.
    pub fn neighbours(&self, triangle: usize) -> Option<[Option<usize>; 3]> {
        let twins = self.mesh.triangles.get(triangle)?.twins;
        Some(twins.map(|twin| (twin != Side::NONE).then_some(twin.triangle() as usize)))
    }

    /// The places where edges cross and no point was given, by x and then by y. The first is the vertex whose number is
    /// the count of the points.
    pub fn crossings(&self) -> &[ExactPoint] {
        &self.crossings
    }

    /// The vertices on the edge with this index, from its first end to its second, or `None` if there is no such edge.
    /// An edge without length has one.
    pub fn path(
        &self,
        edge: usize,
    ) -> Option<impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone> {
        self.paths.get(edge)
    }

    /// The number of a triangle that holds a point, inside or on its boundary, or `None` if none does. Among n evenly
    /// spread vertices it takes about ∛n steps.
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`].
    pub fn locate<K: PointKind>(&self, point: impl AnyPoint<K, 2>) -> Result<Option<usize>, Error> {
        let point = AnyPoint::hold(point);
        point.operand().check(0)?;
        Ok(self.walk_to(point.operand()).map(|triangle| triangle as usize))
    }

    /// Starts from the nearest of a few triangles. Trying the sides in random order keeps the walk from circling, as
    /// it otherwise could among constrained edges.
    fn walk_to(&self, point: Operand<'_, 2>) -> Option<u32> {
        let count = self.mesh.triangles.len() as u32;
        let [x, y] = point.rounded();
        let distance = |triangle: &u32| {
            let [corner_x, corner_y] = self.vertices.rounded(self.mesh.triangle(*triangle).corners[0]);
            ((corner_x - x).abs() + (corner_y - y).abs()).to_bits()
        };
        let stride = 1 << (2 * count.checked_ilog2()? / 3);
        let mut triangle = (0..count).step_by(stride).min_by_key(distance)?;
        let mut random = Random::default();
        let is_beyond =
            |side: &Side| self.vertices.turn_to(self.mesh.start(*side), self.mesh.end(*side), point).is_lt();
        loop {
            let first = Side::new(triangle, random.below(3) as u32);
            let Some(exit) = [first, first.next(), first.previous()].into_iter().find(is_beyond) else {
                return Some(triangle);
            };
            triangle = Some(self.mesh.twin(exit)).filter(|&twin| twin != Side::NONE)?.triangle();
        }
    }
}

impl fmt::Debug for Triangulation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Triangulation")
            .field("triangles", &self.triangles().collect::<Vec<_>>())
            .field("crossings", &self.crossings)
            .finish_non_exhaustive()
    }
}

/// The vertices, the number that each had before, and the number that each of those has now.
fn in_insertion_order(vertices: Vertices) -> (Vertices, Vec<u32>, Vec<u32>) {
    let order = insertion_order(vertices.all_rounded());
    let mut ranks = vec![0; order.len()];
    (0..).zip(&order).for_each(|(rank, &vertex)| ranks[vertex as usize] = rank);
    (vertices.select(&order), order, ranks)
}

/// The triangles that are to the left of some closed paths, whose edges meet only at their ends. The vertices are
/// distinct.
pub(super) fn enclosed(vertices: Vertices, edges: &[[u32; 2]]) -> Vec<[usize; 3]> {
    let (vertices, order, ranks) = in_insertion_order(vertices);
    let edges = edges.iter().map(|ends| ends.map(|vertex| ranks[vertex as usize]));
    let mesh = delaunay(&vertices, &mut |_, _| unreachable!("the vertices are distinct"));
    let constrained = Constrained::new(&vertices, mesh, &mut edges.clone());

    // For each triangle that is inside, a bit that says so, and one for each side on the boundary.
    const INSIDE: u8 = 1 << 3;
    let mut marks = vec![0_u8; constrained.mesh.triangles.len()];
    let mut inside = Vec::new();
    let mark = |marks: &mut [u8], triangle: u32, inside: &mut Vec<u32>| {
        if marks[triangle as usize] & INSIDE == 0 {
            marks[triangle as usize] |= INSIDE;
            inside.push(triangle);
        }
    };
    for edge in edges {
        let side = constrained.find(edge).unwrap_or_else(|_| unreachable!("the edge has been inserted"));
        marks[side.triangle() as usize] |= 1 << side.corner();
        mark(&mut marks, side.triangle(), &mut inside);
    }
    let mut triangles = Vec::new();
    while let Some(number) = inside.pop() {
        let triangle = constrained.mesh.triangle(number);
        triangles.push(triangle.corners.map(|corner| order[corner as usize] as usize));
        for (corner, twin) in triangle.twins.into_iter().enumerate() {
            if marks[number as usize] >> corner & 1 == 0 {
                mark(&mut marks, twin.triangle(), &mut inside);
            }
        }
    }
    triangles
}
