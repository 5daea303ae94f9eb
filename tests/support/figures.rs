//! Cases for the constructions, the hulls and the corners of a domain.

use std::cmp::Ordering;

use exact_minmax::{self as library, BigInt, Domain, Error, ExactPoint, Intersection, Location, Shape};
use num_traits::{Signed, Zero};

use super::enclosing::{Calipers, Enclosed};
use super::generate::{Bytes, finite, nudged};
use super::lift::{Lift, Lifted, with_scalar};
use super::oracle::nearest;
use super::plane::{self, Triple, distinct};
use super::points::{Points, spread};
use super::{Case, Decisions, check_bytes};

/// Checks the case of any construction that these bytes encode.
pub fn check_construction(bytes: &[u8]) {
    let (kind, rest) = bytes.split_first().unwrap_or((&0, &[]));
    let checks = [
        check_bytes::<Segments>,
        check_bytes::<Ring>,
        check_bytes::<HalfPlanes>,
        check_bytes::<Enclosed>,
        check_bytes::<Calipers>,
    ];
    checks[usize::from(*kind) % checks.len()](rest);
}

/// Rows of which many repeat an earlier one, share a number with it, or lie on a line through two.
pub fn entangled(bytes: &mut Bytes<'_>, width: usize, count: usize) -> Points {
    let lift = Lift::decode(bytes);
    let style = bytes.pick(&[0, 0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
    let mut points = spread(bytes, style, width, count);
    for next in 1..count {
        let first = points[bytes.below(next)].clone();
        let second = points[bytes.below(next)].clone();
        let share = bytes.pick(&[0.5, -1.0, 2.0, 0.25, 0.3]);
        match bytes.below(10) {
            0 => points[next] = first,
            1 => points[next] = first.iter().map(|value| -value).collect(),
            2 => points[next][next % width] = first[next % width],
            3 => points[next][..2].copy_from_slice(&[-first[0], -first[1]]),
            4 | 5 => {
                points[next] = first.iter().zip(second).map(|(a, b)| finite(a + share * (b - a))).collect()
            }
            _ => {}
        }
    }
    if count > 0 && bytes.one_in(2) {
        bytes.rescale(&mut points);
        bytes.nudge(&mut points);
    }
    if count > 0 && lift == Lift::F64 && bytes.one_in(32) {
        points[bytes.below(count)][bytes.below(width)] =
            bytes.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]);
    }
    Points { points, lift }
}

/// Points in the plane among which ties and near-ties are the rule: on a tiny grid, a few ulps apart, nearly on one
/// line or on one circle, or entangled.
pub fn crowded(bytes: &mut Bytes<'_>, count: usize) -> Points {
    let style = bytes.below(12);
    if style == 11 {
        return entangled(bytes, 2, count);
    }
    let size = bytes.pick(&[1, 2, 2, 3, 5, 12]);
    let anchor = [bytes.unit(), bytes.pick(&[1.0, 0.7, -3.0, 0.001])];
    let point = |_| {
        let [column, row] = [bytes.within(size), bytes.within(size)];
        let [x, y] = [column, row].map(f64::from);
        let share = bytes.unit();
        match style {
            0..=2 => vec![x, y],
            3 => vec![x / 10.0, y / 10.0],
            4 | 5 => vec![nudged(anchor[0], column), nudged(anchor[1], row)],
            6 => vec![share, nudged(anchor[0] * share + anchor[1], row)],
            7 if share > 0.0 => vec![nudged(anchor[0], column), nudged(anchor[1], row)],
            8 => vec![(1.0 - x * x) / (1.0 + x * x), 2.0 * x / (1.0 + x * x)],
            9 => vec![share, share * share * share * share * y],
            _ => vec![share, bytes.unit()],
        }
    };
    let mut points: Vec<Vec<f64>> = (0..count).map(point).collect();
    if count > 0 && bytes.one_in(12) {
        bytes.rescale(&mut points);
    }
    Points { points, lift: if style < 3 { Lift::decode(bytes) } else { Lift::F64 } }
}

/// The oracle's points, all with one weight.
pub fn triples(case: &Points) -> Vec<Triple> {
    let (integers, common) = plane::from_rationals(case.rationals());
    integers.chunks(2).map(|point| Triple([point[0].clone(), point[1].clone(), common.clone()])).collect()
}

/// Both the exact and the rounded coordinates must be the oracle's.
pub fn assert_same(found: &[ExactPoint], expected: &[Triple]) {
    assert_eq!(found.len(), expected.len(), "{found:?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!(Triple::from_point(&found.exact()).order(expected).is_eq(), "{found} is not {expected:?}");
        assert_eq!(
            found.rounded().map(f64::to_bits),
            [0, 1].map(|axis| nearest(&expected.coordinate(axis)).to_bits())
        );
    }
}

macro_rules! case {
    ($name:ident, $generator:ident, |$bytes:ident| $width:literal, $count:expr) => {
        impl Case for $name {
            fn decode($bytes: &mut Bytes<'_>) -> Self {
                let count = $count;
                Self($generator($bytes, $width, count))
            }

            fn check(&self) -> Decisions {
                with_scalar!(self.0.lift, T => self.check_as::<T>());
                Decisions::default()
            }

            fn simpler(&self) -> Vec<Self> {
                self.0.simpler().into_iter().map(Self).collect()
            }
        }
    };
}

pub(crate) use case;

/// Six points: the ends of three segments, which are intersected in pairs, and the corners of a triangle.
#[derive(Clone, Debug)]
pub struct Segments(pub Points);

case!(Segments, entangled, |bytes| 2, 6);

impl Segments {
    fn check_as<T: Lifted>(&self) {
        let points = self.0.lifted::<T, 2>();
        let intersect = |[a, b, c, d]: [usize; 4]| {
            library::intersect_segments([&points[a], &points[b]], [&points[c], &points[d]])
        };
        let center = library::circumcenter(&points[0], &points[1], &points[2]);
        if let Some(error @ Error::NonFinitePoint { point, .. }) = self.0.error() {
            assert_eq!(intersect([0, 1, 2, 3]).err(), (point < 4).then_some(error));
            return assert_eq!(center.err(), (point < 3).then_some(error));
        }
        let exact = triples(&self.0);
        let mut found = Vec::from_iter(center.unwrap());
        let mut expected = Vec::from_iter(plane::circumcenter(&exact[0], &exact[1], &exact[2]));
        for ends @ [a, b, c, d] in [[0, 1, 2, 3], [2, 3, 4, 5], [0, 1, 4, 5], [0, 2, 1, 3]] {
            assert_eq!(intersect(ends), intersect([d, c, a, b]), "in another order");
            match intersect(ends).unwrap() {
                Intersection::Disjoint => {}
                Intersection::Point(point) => found.push(point),
                Intersection::Overlap(low, high) => found.extend([low, high]),
            }
            expected.extend(plane::intersection(&ends.map(|end| exact[end].clone())));
            assert_eq!(found.len(), expected.len(), "{found:?}");
        }
        found.push(ExactPoint::new(&points[0]).unwrap());
        expected.push(exact[0].clone());
        assert_same(&found, &expected);
        for (index, (point, triple)) in found.iter().zip(&expected).enumerate() {
            let [next, third] = [1, 2].map(|step| (index + step) % found.len());
            let order = triple.order(&expected[next]);
            assert_eq!((point.cmp(&found[next]), *point == found[next]), (order, order.is_eq()));
            assert_eq!(point.partial_cmp(&points[1]), Some(triple.order(&exact[1])));
            let turn = ExactPoint::orient2d(point, &found[next], &found[third]);
            assert_eq!(turn, triple.join(&expected[next]).at(&expected[third]).into());
            let step = [0, 1]
                .map(|axis| &triple.0[axis] * &expected[next].0[2] - &expected[next].0[axis] * &triple.0[2]);
            let along = (&step[0] * &exact[1].0[0] + &step[1] * &exact[1].0[1]).cmp(&BigInt::ZERO);
            assert_eq!(point.compare_along(&found[next], &points[1]), Ok(along));
            assert_eq!(library::locate(point, &points[1..]), Ok(location(triple, &exact[1..])));
            assert_eq!(point.side_of(&points[0], &points[1]), Ok(exact[0].join(&exact[1]).at(triple).into()));
        }
    }
}

/// Points whose hulls are taken. The first is also located in the ring of the others.
#[derive(Clone, Debug)]
pub struct Ring(pub Points);

case!(Ring, entangled, |bytes| 2, if bytes.one_in(4) { bytes.below(60) } else { bytes.below(10) });

impl Ring {
    fn check_as<T: Lifted>(&self) {
        let points = self.0.lifted::<T, 2>();
        let hull = library::convex_hull(&points);
        let lower = library::lower_hull(&points);
        let Some((first, ring)) = points.split_first() else {
            return assert_eq!((hull, lower), (Ok(vec![]), Ok(vec![])));
        };
        let location = library::locate(first, ring);
        if let Some(error) = self.0.error() {
            return assert_eq!([hull.err(), lower.err(), location.err()], [Some(error); 3]);
        }
        let exact = triples(&self.0);
        let hull = hull.unwrap();
        assert_eq!(location, Ok(self::location(&exact[0], &exact[1..])));

        let corners: Vec<Triple> = hull.iter().map(|&corner| exact[corner].clone()).collect();
        assert_bounds(&corners, &exact);
        for &corner in &hull {
            assert!(
                exact[..corner].iter().all(|earlier| earlier.order(&exact[corner]).is_ne()),
                "not the first"
            );
        }
        let rightwards = corners.windows(2).take_while(|pair| pair[0].along(&pair[1], 0).is_lt()).count();
        assert_eq!(lower.unwrap(), hull[..=rightwards]);
    }
}

fn location(point: &Triple, ring: &[Triple]) -> Location {
    let inside = |inside| if inside { Location::Inside } else { Location::Outside };
    plane::is_inside(point, ring).map_or(Location::Boundary, inside)
}

/// The corners must be those of the hull of the points, counter-clockwise from the least.
fn assert_bounds(corners: &[Triple], points: &[Triple]) {
    assert!(points.iter().all(|point| corners[0].order(point).is_le()), "the least is not first");
    assert_eq!(distinct(corners.to_vec()).len(), corners.len(), "a corner is repeated");
    if corners.len() < 3 {
        return assert!(
            points.iter().all(|point| point.is_on_segment(&corners[0], &corners[corners.len() - 1]))
        );
    }
    for index in 0..corners.len() {
        let side = corners[index].join(&corners[(index + 1) % corners.len()]);
        assert!(side.at(&corners[(index + 2) % corners.len()]).is_gt(), "a corner does not turn left");
        assert!(points.iter().all(|point| side.at(point).is_ge()), "a point is outside");
    }
}

/// The rows (a, b, c) of a domain.
#[derive(Clone, Debug)]
pub struct HalfPlanes(pub Points);

case!(HalfPlanes, entangled, |bytes| 3, bytes.below(8));

impl HalfPlanes {
    pub fn shape(&self) -> Option<Shape> {
        with_scalar!(self.0.lift, T => Domain::half_planes(&self.0.lifted::<T, 3>()))
            .corners()
            .ok()
            .map(|found| found.shape())
    }

    /// The oracle tries every crossing of two lines, and every direction along or across one.
    fn check_as<T: Lifted>(&self) {
        let found = Domain::half_planes(&self.0.lifted::<T, 3>()).corners();
        if let Some(Error::NonFinitePoint { point, coordinate }) = self.0.error() {
            return assert_eq!(
                found,
                Err(Error::NonFiniteHalfPlane { half_plane: point, column: coordinate })
            );
        }
        let all: Vec<Triple> =
            plane::from_rationals(self.0.rationals()).0.as_chunks().0.iter().cloned().map(Triple).collect();
        let lines = || all.iter().map(|line| &line.0).filter(|[a, b, _]| !(a.is_zero() && b.is_zero()));
        let holds = |point: &Triple| all.iter().all(|line| line.at(point).is_le());
        let direction = |x: BigInt, y: BigInt| {
            let longer = x.abs().max(y.abs());
            holds(&Triple([x.clone(), y.clone(), BigInt::ZERO])).then_some(Triple([x, y, longer]))
        };
        let pairs = (0..all.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let corners =
            distinct(pairs.filter_map(|(first, second)| all[first].meet(&all[second])).filter(holds));
        let feet = distinct(lines().map(|[a, b, c]| Triple([-a * c, -b * c, a * a + b * b])).filter(holds));
        let rays =
            lines().flat_map(|[a, b, _]| [direction(-b, a.clone()), direction(b.clone(), -a)]).flatten();
        let rays = distinct(rays);
        let inwards = distinct(lines().filter_map(|[a, b, _]| direction(-a, -b)));
        let whole = |triple: [i32; 3]| Triple(triple.map(BigInt::from));

        let (shape, points, directions) = match (corners.len(), rays.len(), feet.len()) {
            (0, _, 0) if lines().count() == 0 && holds(&whole([0, 0, 1])) => (
                Shape::Plane,
                vec![whole([0, 0, 1])],
                [[1, 0, 1], [0, 1, 1], [-1, 0, 1], [0, -1, 1]].map(whole).into(),
            ),
            (0, _, 0) => (Shape::Empty, vec![], vec![]),
            (0, _, 1) if inwards.is_empty() => (Shape::Line, feet, rays),
            (0, _, 1) => (Shape::HalfPlane, feet, [rays, inwards].concat()),
            (0, _, _) => (Shape::Strip, feet, rays),
            (1, 0, _) => (Shape::Point, corners, rays),
            (2, 0, _) => (Shape::Segment, corners, rays),
            (_, 0, _) => (Shape::Polygon, corners, rays),
            (1, 1, _) => (Shape::Ray, corners, rays),
            (_, 1, _) => (Shape::OpenPolygon, corners, [rays.clone(), rays].concat()),
            _ => (Shape::OpenPolygon, corners, rays),
        };
        let found = found.unwrap();
        assert_eq!(found.shape(), shape);
        for (found, mut expected) in [(found.points(), points), (found.directions(), directions)] {
            let mut found = found.to_vec();
            found.sort();
            expected.sort_by(Triple::order);
            assert_same(&found, &expected);
        }
        let mut path: Vec<Triple> =
            found.points().iter().map(|point| Triple::from_point(&point.exact())).collect();
        if let (Shape::OpenPolygon, [first, last]) = (shape, found.directions()) {
            let [first, last] = [first, last].map(|direction| {
                let Triple([x, y, _]) = Triple::from_point(&direction.exact());
                vec![Triple([x, y, BigInt::ZERO])]
            });
            path = [first, path, last].concat();
            for side in path.windows(2).map(|ends| ends[0].join(&ends[1])) {
                assert!(path.iter().all(|point| side.at(point) != Ordering::Less), "not counter-clockwise");
            }
        } else if matches!(shape, Shape::Segment | Shape::Polygon) {
            assert_bounds(&path, &path);
        }
    }
}
