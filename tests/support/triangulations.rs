//! Cases for `triangulate`.

use std::collections::{BTreeMap, BTreeSet};

use exact_minmax::{Triangulation, triangulate};

use super::figures::{assert_same, crowded, triples};
use super::generate::Bytes;
use super::lift::{Lift, Lifted, with_scalar};
use super::oracle::predicate;
use super::plane::{Triple, distinct};
use super::points::Points;
use super::polygons::{Edge, crossings};
use super::{Case, Decisions};

#[derive(Clone, Debug)]
pub struct Edges {
    pub points: Points,
    pub edges: Vec<(usize, usize)>,
}

/// For each directed side, its triangle and the third corner.
type Sides = BTreeMap<[usize; 2], (usize, usize)>;

impl Case for Edges {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let most = bytes.pick(&[6, 12, 12, 40]);
        let count = bytes.below(most);
        let points = crowded(bytes, count);
        let edges =
            (0..bytes.below(9).min(2 * count)).map(|_| (bytes.below(count), bytes.below(count))).collect();
        Self { points, edges }
    }

    fn check(&self) -> Decisions {
        with_scalar!(self.points.lift, T => self.check_as::<T>());
        Decisions::default()
    }

    fn simpler(&self) -> Vec<Self> {
        let without = |edge: usize| [&self.edges[..edge], &self.edges[edge + 1..]].concat();
        let fewer = (0..self.edges.len()).map(|edge| Self { edges: without(edge), ..self.clone() });
        let others = self.points.fewer_or_simpler().into_iter().map(|points| {
            let edges =
                self.edges.iter().copied().filter(|&(from, to)| from.max(to) < points.points.len()).collect();
            Self { points, edges }
        });
        fewer.chain(others).collect()
    }
}

impl Edges {
    fn check_as<T: Lifted>(&self) {
        let points = self.points.lifted::<T, 2>();
        let edges: Vec<[usize; 2]> = self.edges.iter().map(|&ends| ends.into()).collect();
        let found = triangulate(&points, &edges);
        if let Some(error) = self.points.error() {
            return assert_eq!(found.err(), Some(error));
        }
        let mesh = found.unwrap();
        let vertices = judge(&mesh, triples(&self.points), &edges);

        let backwards: Vec<_> = points.iter().rev().cloned().collect();
        let last = points.len().wrapping_sub(1);
        let turned: Vec<_> = edges.iter().rev().map(|&[from, to]| [last - to, last - from]).collect();
        let original = |vertex: usize| {
            let point = &vertices[if vertex < points.len() { last - vertex } else { vertex }];
            vertices.iter().position(|other| other.order(point).is_eq()).unwrap()
        };
        let again = triangulate(&backwards, &turned).unwrap();
        assert_eq!(as_set(again.triangles().map(|corners| corners.map(original))), as_set(mesh.triangles()));

        let spots =
            points.iter().zip(&points[1.min(points.len())..]).map(|([x, _], [_, y])| [x.clone(), y.clone()]);
        for spot in spots.take(6) {
            let point = Triple::from_point(&spot.each_ref().map(T::exact));
            let holds = |corners: [usize; 3]| {
                (0..3).all(|side| {
                    vertices[corners[side]].join(&vertices[corners[(side + 1) % 3]]).at(&point).is_ge()
                })
            };
            match mesh.locate(spot).unwrap() {
                Some(triangle) => assert!(holds(mesh.triangle(triangle).unwrap())),
                None => assert!(!mesh.triangles().any(holds)),
            }
        }
    }
}

fn as_set(triangles: impl Iterator<Item = [usize; 3]>) -> BTreeSet<[usize; 3]> {
    triangles.map(|[a, b, c]| [a, b, c].min([b, c, a]).min([c, a, b])).collect()
}

/// Checks the crossings, the paths and the triangles, and returns all the vertices.
pub fn judge(mesh: &Triangulation, mut vertices: Vec<Triple>, edges: &[[usize; 2]]) -> Vec<Triple> {
    let segments: Vec<_> =
        edges.iter().map(|&[from, to]| Edge::new(&vertices[from], &vertices[to])).collect();
    let is_new = |point: &Triple| vertices.iter().all(|given| given.order(point).is_ne());
    let expected = distinct(crossings(&segments).filter(is_new));
    assert_same(mesh.crossings(), &expected);
    vertices.extend(expected);

    let mut firsts: Vec<usize> = (0..vertices.len()).collect();
    firsts.sort_by(|&left, &right| vertices[left].order(&vertices[right]));
    firsts.dedup_by(|later, earlier| vertices[*later].order(&vertices[*earlier]).is_eq());
    let on_segment = |from: usize, to: usize| {
        let segment = Edge::new(&vertices[from], &vertices[to]);
        let mut path: Vec<usize> =
            firsts.iter().copied().filter(|&vertex| segment.holds(&vertices[vertex])).collect();
        if vertices[from].order(&vertices[to]).is_gt() {
            path.reverse();
        }
        path
    };
    let mut fixed = BTreeSet::new();
    for (edge, &[from, to]) in edges.iter().enumerate() {
        let path = on_segment(from, to);
        assert_eq!(mesh.path(edge).unwrap().collect::<Vec<_>>(), path);
        fixed.extend(path.windows(2).flat_map(|pair| [[pair[0], pair[1]], [pair[1], pair[0]]]));
    }
    assert!(mesh.path(edges.len()).is_none());
    if firsts.len() < 3 || on_segment(firsts[0], firsts[firsts.len() - 1]).len() == firsts.len() {
        assert_eq!(mesh.triangles().len(), 0);
        return vertices;
    }

    // Triangles that all turn left, and whose unpaired sides go once round the hull, cover it once.
    let sides = sides_of(mesh.triangles(), &vertices);
    assert_eq!(sides.keys().map(|side| side[0]).collect::<BTreeSet<_>>(), firsts.iter().copied().collect());
    assert!(
        fixed.iter().all(|&[from, to]| sides.contains_key(&[from, to]) || sides.contains_key(&[to, from]))
    );
    for (&[from, to], &(triangle, _)) in &sides {
        let twin = sides.get(&[to, from]).map(|twin| twin.0);
        let place = mesh.triangle(triangle).unwrap().iter().position(|&corner| corner == from).unwrap();
        assert_eq!(mesh.neighbours(triangle).unwrap()[place], twin);
        if twin.is_none() {
            let line = vertices[from].join(&vertices[to]);
            assert!(
                vertices.iter().all(|vertex| line.at(vertex).is_ge()),
                "a side without a twin is inside the hull"
            );
            assert_eq!(on_segment(from, to), [from, to]);
        }
    }
    for (&[from, to], &(_, near)) in
        sides.iter().filter(|(side, _)| side[0] < side[1] && !fixed.contains(*side))
    {
        let Some(&(_, far)) = sides.get(&[to, from]) else { continue };
        let rows = [from, to, near, far]
            .map(|vertex| vec![vertices[vertex].coordinate(0), vertices[vertex].coordinate(1)]);
        assert!(predicate(&rows).is_le(), "the edge from {from} to {to} is not Delaunay");
    }
    vertices
}

/// Also checks that each triangle turns left, and that no two have the same side.
pub fn sides_of(triangles: impl Iterator<Item = [usize; 3]>, vertices: &[Triple]) -> Sides {
    let mut sides = Sides::new();
    for (triangle, [a, b, c]) in triangles.enumerate() {
        assert!(
            vertices[a].join(&vertices[b]).at(&vertices[c]).is_gt(),
            "triangle {triangle} does not turn left"
        );
        for [from, to, third] in [[a, b, c], [b, c, a], [c, a, b]] {
            assert_eq!(sides.insert([from, to], (triangle, third)), None);
        }
    }
    sides
}
