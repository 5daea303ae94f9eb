//! Cases for the hulls, the triangles and the meshes of space.

use std::array::from_fn;
use std::collections::BTreeMap;

use exact_minmax::{
    self as library, BigInt, BigRational, Error, ExactPoint3, Intersection3, Location, Polytope,
};
use num_traits::{Signed, Zero};

use super::figures::{case, entangled};
use super::generate::{Bytes, finite};
use super::lift::{Lift, Lifted, with_scalar};
use super::oracle::{nearest, order};
use super::plane::from_rationals;
use super::points::Points;
use super::polyhedra::HalfSpaces;
use super::space::{Point, Vector, cross, distinct, dot, is_zero, minus, normal, rank, shared, sign, times};
use super::{Case, Decisions, check_bytes};

/// Checks the case in space that these bytes encode.
pub fn check_space(bytes: &[u8]) {
    let (kind, rest) = bytes.split_first().unwrap_or((&0, &[]));
    let checks =
        [check_bytes::<Hull>, check_bytes::<Triangles>, check_bytes::<Mesh>, check_bytes::<HalfSpaces>];
    checks[usize::from(*kind) % checks.len()](rest);
}

/// Points of a small grid, of a plane or of a line, whose ties a step of a tenth or a shift may spoil. Or
/// else entangled ones.
pub fn gridded(bytes: &mut Bytes<'_>, width: usize, count: usize) -> Points {
    if count == 0 || bytes.one_in(3) {
        return entangled(bytes, width, count);
    }
    let lift = Lift::decode(bytes);
    let side = bytes.pick(&[1, 1, 2, 3, 8]);
    let axes = bytes.pick(&[0, 0, 0, width, 2, 2, 1]);
    let steps: Vec<Vec<i32>> = (0..axes).map(|_| (0..width).map(|_| bytes.within(2)).collect()).collect();
    let (scale, shift) = bytes.pick(&[(1.0, 0.0), (1.0, 0.0), (0.1, 0.0), (0.25, 1e6), (0.3, 451_000.25)]);
    let mut point = |_| {
        let mut places: Vec<i32> = (0..width).map(|_| bytes.within(side)).collect();
        if axes > 0 && !bytes.one_in(4 * count) {
            let along = |axis: usize| steps.iter().zip(&places).map(|(step, place)| step[axis] * place).sum();
            places = (0..width).map(along).collect();
        }
        places.into_iter().map(|place| finite(f64::from(place) * scale + shift)).collect()
    };
    let mut points: Vec<Vec<f64>> = (0..count).map(&mut point).collect();
    if bytes.one_in(4) {
        bytes.rescale(&mut points);
    }
    if bytes.one_in(6) {
        bytes.nudge(&mut points);
    }
    Points { points, lift }
}

/// The oracle's points, and the denominator that they are over.
fn vectors(case: &Points) -> (Vec<Vector>, BigInt) {
    let (integers, common) = from_rationals(case.rationals());
    (integers.as_chunks().0.to_vec(), common)
}

fn unscaled(points: Vec<Point>, common: &BigInt) -> Vec<Point> {
    points.into_iter().map(|Point(vector, weight)| Point(vector, weight * common)).collect()
}

/// Both the exact and the rounded coordinates must be the oracle's.
pub fn assert_same(found: &[ExactPoint3], expected: &[Point]) {
    assert_eq!(found.len(), expected.len(), "{found:?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!(Point::from_rationals(&found.exact()).order(expected).is_eq(), "{found} is not {expected:?}");
        assert_eq!(
            found.rounded().map(f64::to_bits),
            from_fn(|axis| nearest(&expected.coordinate(axis)).to_bits())
        );
    }
}

pub fn ends(found: Intersection3) -> Vec<ExactPoint3> {
    match found {
        Intersection3::Disjoint => vec![],
        Intersection3::Point(point) => vec![point],
        Intersection3::Overlap(first, last) => vec![first, last],
    }
}

/// Points of which all but the first have their hull taken. The first is located in it.
#[derive(Clone, Debug)]
pub struct Hull(pub Points);

case!(Hull, gridded, |bytes| 3, 2 + if bytes.one_in(4) { bytes.below(80) } else { bytes.below(14) });

impl Hull {
    fn check_as<T: Lifted>(&self) {
        let lifted = self.0.lifted::<T, 3>();
        let (query, points) = lifted.split_first().unwrap();
        let hull = library::convex_hull_3d(points);
        match self.0.error() {
            Some(error @ Error::NonFinitePoint { point: 0, .. }) => {
                return assert_eq!(hull.unwrap().unwrap().locate(query), Err(error));
            }
            Some(Error::NonFinitePoint { point, coordinate }) => {
                return assert_eq!(hull.err(), Some(Error::NonFinitePoint { point: point - 1, coordinate }));
            }
            _ => {}
        }
        let hull = hull.unwrap().unwrap();
        let (all, common) = vectors(&self.0);
        assert_is_hull(&hull, &all[1..], &common);
        assert_eq!(hull.locate(query), Ok(location(&hull, &all[1..], &Point::whole(&all[0]))));

        // The middle of the first and the last point is no number of the input's type.
        let middle = Point(from_fn(|axis| &all[1][axis] + &all[all.len() - 1][axis]), 2.into());
        let exact =
            ExactPoint3::new([0, 1, 2].map(|axis| BigRational::new_raw(middle.0[axis].clone(), &common * 2)));
        assert_eq!(hull.locate(exact.unwrap()), Ok(location(&hull, &all[1..], &middle)));

        let backwards: Vec<_> = points.iter().rev().collect();
        let shape = |hull: &Polytope, points: &[&Vector]| {
            let mut triangles: Vec<_> =
                hull.triangles().map(|corners| corners.map(|at| points[at].clone())).collect();
            triangles.sort();
            triangles
        };
        let other = library::convex_hull_3d(&backwards).unwrap().unwrap();
        assert_eq!(
            shape(&hull, &Vec::from_iter(&all[1..])),
            shape(&other, &Vec::from_iter(all[1..].iter().rev()))
        );
    }
}

fn location(hull: &Polytope, points: &[Vector], query: &Point) -> Location {
    let [first, last] = [0, hull.vertices().len() - 1].map(|end| hull.vertices()[end]);
    let triangles = || hull.triangles().map(|corners| corners.map(|corner| &points[corner]));
    if triangles()
        .chain((hull.dimension() < 2).then(|| [first, first, last].map(|end| &points[end])))
        .any(|corners| query.is_in_triangle(corners))
    {
        return Location::Boundary;
    }
    let is_below =
        |[a, b, c]: [&Vector; 3]| dot(&normal(a, b, c), &query.step_from(&Point::whole(a))).is_negative();
    if hull.dimension() == 3 && triangles().all(is_below) { Location::Inside } else { Location::Outside }
}

/// A closed surface of strictly convex polygons, each in a plane of its own that has no point beyond it, is
/// the hull. The points are over the `common` denominator.
pub fn assert_is_hull(hull: &Polytope, points: &[Vector], common: &BigInt) {
    assert_eq!(
        hull.dimension(),
        rank(points.iter().map(|point| minus(point, &points[0]).to_vec()).collect())
    );
    assert!(hull.vertices().is_sorted_by(|left, right| left < right));
    assert!(
        hull.vertices().iter().all(|&vertex| !points[..vertex].contains(&points[vertex])),
        "not the first"
    );
    let faces: Vec<&[usize]> = hull.faces().collect();
    assert!(faces.is_sorted() && faces.iter().all(|face| face.iter().min() == face.first()));
    if hull.dimension() < 2 {
        let mut corners: Vec<_> = hull.vertices().iter().map(|&vertex| &points[vertex]).collect();
        corners.sort();
        assert_eq!(
            corners,
            [points.iter().min().unwrap(), points.iter().max().unwrap()][..=hull.dimension()]
        );
        return assert!(faces.is_empty() && hull.exact_volume().is_zero());
    }
    let mut edges = BTreeMap::new();
    let mut normals = Vec::new();
    for ((face, exact), rounded) in faces.iter().zip(hull.exact_planes()).zip(hull.planes()) {
        let corner = |place: usize| &points[face[place % face.len()]];
        let across = normal(corner(0), corner(1), corner(2));
        let level = dot(&across, corner(0));
        assert!(points.iter().all(|point| dot(&across, point) <= level), "a point is outside");
        let in_the_plane: Vec<_> = points.iter().filter(|&point| dot(&across, point) == level).collect();
        for place in 0..face.len() {
            assert_eq!(dot(&across, corner(place)), level, "a face is not flat");
            let inwards = cross(&across, &minus(corner(place + 1), corner(place)));
            let depth = |point: &Vector| dot(&inwards, &minus(point, corner(place)));
            assert!(depth(corner(place + 2)).is_positive(), "a corner does not turn left");
            assert!(in_the_plane.iter().all(|point| !depth(point).is_negative()), "a face is not whole");
            assert!(edges.insert((face[place], face[(place + 1) % face.len()]), ()).is_none());
        }
        let longest = across.iter().map(Signed::abs).max().unwrap();
        let [a, b, c] = across.clone().map(|part| BigRational::new_raw(part, longest.clone()));
        let expected = [a, b, c, BigRational::new_raw(-level, &longest * common)];
        assert!(exact.iter().zip(&expected).all(|(found, expected)| order(found, expected).is_eq()));
        assert_eq!(rounded, expected.each_ref().map(nearest));
        normals.push(Point(across, longest));
    }
    assert_eq!(distinct(normals).len(), faces.len(), "two faces are in one plane");
    assert!(edges.keys().all(|&(start, end)| edges.contains_key(&(end, start))), "the surface is open");
    let mut corners: Vec<usize> = edges.keys().map(|&(start, _)| start).collect();
    corners.dedup();
    assert_eq!(corners, hull.vertices());

    assert_eq!(hull.triangles().count(), faces.iter().map(|face| face.len() - 2).sum::<usize>());
    let cone = |[a, b, c]: [usize; 3]| dot(&points[a], &cross(&points[b], &points[c]));
    let fans = faces.iter().flat_map(|face| face[1..].windows(2).map(|pair| [face[0], pair[0], pair[1]]));
    let six_volumes: BigInt = fans.map(cone).sum();
    assert_eq!(hull.triangles().map(cone).sum::<BigInt>(), six_volumes);
    let volume = BigRational::new_raw(six_volumes, common.pow(3) * 6);
    assert!(order(&hull.exact_volume(), &volume).is_eq());
    assert_eq!(hull.volume(), nearest(&volume));
}

/// Six points: two triangles. The edges of each are segments against the other, and its corners make rays.
#[derive(Clone, Debug)]
pub struct Triangles(pub Points);

case!(Triangles, gridded, |bytes| 3, 6);

impl Triangles {
    fn check_as<T: Lifted>(&self) {
        let points = self.0.lifted::<T, 3>();
        let at = |corners: [usize; 3]| corners.map(|corner| &points[corner]);
        let segment = |[p, q]: [usize; 2], corners| {
            library::intersect_segment_triangle([&points[p], &points[q]], at(corners))
        };
        let ray = |[p, q]: [usize; 2], corners| {
            library::intersect_ray_triangle(&points[p], &points[q], at(corners))
        };
        let meets = library::triangles_intersect(at([0, 1, 2]), at([3, 4, 5]));
        if let Some(error @ Error::NonFinitePoint { point, .. }) = self.0.error() {
            let errors = [segment([0, 1], [2, 3, 4]).err(), ray([0, 1], [2, 3, 4]).err()];
            return assert_eq!((meets, errors), (Err(error), [(point < 5).then_some(error); 2]));
        }
        let (exact, common) = vectors(&self.0);
        let mut found = Vec::new();
        let mut expected = Vec::new();
        let mut any_edge_meets = false;
        for (edges, [a, b, c]) in [([0, 1, 2], [3, 4, 5]), ([3, 4, 5], [0, 1, 2])] {
            let corners = [a, b, c].map(|corner| &exact[corner]);
            for [p, q] in [0, 1, 2].map(|edge| [edges[edge], edges[(edge + 1) % 3]]) {
                assert_eq!(segment([p, q], [a, b, c]), segment([q, p], [c, b, a]), "in another order");
                let on_the_edge = shared(&exact[p], &minus(&exact[q], &exact[p]), false, corners);
                any_edge_meets |= !on_the_edge.is_empty();
                let on_the_ray = shared(&exact[p], &exact[q], true, corners);
                for (answer, right) in
                    [(segment([p, q], [a, b, c]), on_the_edge), (ray([p, q], [a, b, c]), on_the_ray)]
                {
                    let (answer, right) = (ends(answer.unwrap()), unscaled(right, &common));
                    assert_same(&answer, &right);
                    found.extend(answer);
                    expected.extend(right);
                }
            }
        }
        assert_eq!(meets, Ok(any_edge_meets));
        assert_eq!(library::triangles_intersect(at([5, 4, 3]), at([1, 2, 0])), meets, "in another order");

        let given = unscaled(exact.iter().map(Point::whole).collect(), &common);
        let orientation = |[a, b, c, d]: [&Point; 4]| {
            sign(&dot(&a.step_from(d), &cross(&b.step_from(d), &c.step_from(d)))).into()
        };
        for index in 0..found.len().min(4) {
            let [a, b, c, d] = [0, 1, 2, 3].map(|step| (index + step) % found.len());
            let order = expected[a].order(&expected[b]);
            assert_eq!((found[a].cmp(&found[b]), found[a] == found[b]), (order, order.is_eq()));
            assert_eq!(found[a].partial_cmp(&points[0]), Some(expected[a].order(&given[0])));
            let along = sign(&dot(&expected[a].step_from(&expected[b]), &exact[1]));
            assert_eq!(found[a].compare_along(&found[b], &points[1]), Ok(along));
            let side = orientation([&given[3], &given[4], &given[5], &expected[a]]);
            assert_eq!(found[a].side_of(&points[3], &points[4], &points[5]), Ok(side));
            let turn = ExactPoint3::orient3d(&found[a], &found[b], &found[c], &found[d]);
            assert_eq!(turn, orientation([a, b, c, d].map(|point| &expected[point])));
            let is_on = [[0, 1, 2], [3, 4, 5]].map(|corners| {
                let scaled = Point(times(&expected[a].0, &common), expected[a].1.clone());
                let location = library::locate_in_mesh(&found[a], &points, &[corners]).unwrap();
                assert_eq!(location, parity(&scaled, &exact, &[corners]));
                location == Location::Boundary
            });
            assert!(is_on.contains(&true));
        }
    }
}

/// A point and some vertices. The triangles are every three vertices in a row, which make no closed surface,
/// and then the faces of the first four.
#[derive(Clone, Debug)]
pub struct Mesh(pub Points);

case!(Mesh, gridded, |bytes| 3, 5 + bytes.below(6));

impl Mesh {
    fn check_as<T: Lifted>(&self) {
        let points = self.0.lifted::<T, 3>();
        let strip: Vec<[usize; 3]> =
            (0..points.len() - 3).map(|first| [first, first + 1, first + 2]).collect();
        let locate = |triangles: &[[usize; 3]]| library::locate_in_mesh(&points[0], &points[1..], triangles);
        if let Some(error) = self.0.error() {
            return assert_eq!(locate(&strip), Err(error));
        }
        let (exact, _) = vectors(&self.0);
        for triangles in [&strip[..], &[[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]]] {
            assert_eq!(locate(triangles), Ok(parity(&Point::whole(&exact[0]), &exact[1..], triangles)));
        }
    }
}

/// Counts the hits of a ray that really is moved, by steps too small to pass any edge.
fn parity(point: &Point, vertices: &[Vector], triangles: &[[usize; 3]]) -> Location {
    if triangles.iter().any(|corners| point.is_in_triangle(corners.map(|corner| &vertices[corner]))) {
        return Location::Boundary;
    }
    let vertices: Vec<Vector> = vertices.iter().map(|vertex| times(vertex, &point.1)).collect();
    let bits = vertices.iter().chain([&point.0]).flatten().map(BigInt::bits).max().unwrap();
    let step = BigInt::from(1) << (2 * bits + 8);
    let scale = &step * &step;
    let [x, y, z] = times(&point.0, &scale);
    let origin = [x, y + step, z + 1];
    let crosses = |corners: &&[usize; 3]| {
        let [a, b, c] = corners.map(|corner| minus(&times(&vertices[corner], &scale), &origin));
        let turns = [cross(&a, &b), cross(&b, &c), cross(&c, &a)].map(|across| sign(&across[0]));
        !is_zero(&normal(&a, &b, &c)) && turns == [sign(&dot(&a, &cross(&b, &c))); 3]
    };
    if triangles.iter().filter(crosses).count() % 2 == 1 { Location::Inside } else { Location::Outside }
}
