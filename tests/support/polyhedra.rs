//! Cases for the intersection of half-spaces.

use std::array::from_fn;

use exact_minmax::{BigInt, BigRational, Domain, Error, Polyhedron};
use num_traits::{Signed, Zero};

use super::figures::case;
use super::generate::Bytes;
use super::lift::{Lift, Lifted, with_scalar};
use super::oracle::{self, Answer};
use super::plane::from_rationals;
use super::points::Points;
use super::solids::{assert_same, gridded};
use super::space::{Point, Vector, cross, distinct, dot, is_zero, minus, rank, times};
use super::{Case, Decisions};

/// The rows (a, b, c, d) of a domain.
#[derive(Clone, Debug)]
pub struct HalfSpaces(pub Points);

case!(HalfSpaces, half_spaces, |bytes| 4, bytes.below(13));

/// Most hold the origin, so that few domains are empty. Some come with their opposites, and some have no z.
fn half_spaces(bytes: &mut Bytes<'_>, width: usize, count: usize) -> Points {
    let mut case = gridded(bytes, width, count);
    let holds_the_origin = !bytes.one_in(4);
    let is_a_prism = bytes.one_in(8);
    for row in &mut case.points {
        row[3] = if holds_the_origin { -row[3].abs() } else { row[3] };
        row[2] = if is_a_prism { 0.0 } else { row[2] };
    }
    for pair in 0..bytes.pick(&[0, 0, 0, 0, 1, 1, 2]).min(count / 2) {
        case.points[2 * pair][3] = if holds_the_origin { 0.0 } else { case.points[2 * pair][3] };
        case.points[2 * pair + 1] = case.points[2 * pair].iter().map(|number| -number).collect();
    }
    case
}

/// A half-space, a point or a direction in homogeneous coordinates.
type Quadruple = Vec<BigInt>;

fn head(quadruple: &[BigInt]) -> Vector {
    from_fn(|axis| quadruple[axis].clone())
}

impl HalfSpaces {
    pub fn polyhedron(&self) -> Result<Polyhedron, Error> {
        with_scalar!(self.0.lift, T => Domain::<3>::half_spaces(&self.0.lifted::<T, 4>())).polyhedron()
    }

    fn check_as<T: Lifted>(&self) {
        let found = Domain::<3>::half_spaces(&self.0.lifted::<T, 4>()).polyhedron();
        if let Some(Error::NonFinitePoint { point, coordinate }) = self.0.error() {
            return assert_eq!(
                found,
                Err(Error::NonFiniteHalfPlane { half_plane: point, column: coordinate })
            );
        }
        let found = found.unwrap();
        let rows: Vec<Quadruple> =
            from_rationals(self.0.rationals()).0.chunks(4).map(<[_]>::to_vec).collect();
        let homogeneous = |point: &exact_minmax::ExactPoint3, weight: i32| {
            let Point(vector, below) = Point::from_rationals(&point.exact());
            vector.into_iter().chain([below * weight]).collect::<Quadruple>()
        };
        let points: Vec<_> = found.points().iter().map(|point| homogeneous(point, 1)).collect();
        let directions: Vec<_> =
            found.directions().iter().map(|direction| homogeneous(direction, 0)).collect();
        assert_eq!(found.dimension(), rank([&points[..], &directions].concat()).checked_sub(1));
        if rank(rows.iter().map(|row| row[..3].to_vec()).collect()) == 3 {
            assert_has_every_corner_and_ray(&found, &rows);
        } else {
            assert!(found.vertices().is_empty());
            assert_reaches_as_far(&rows, &points, &directions);
        }
        for (index, row) in rows.iter().enumerate() {
            let on_its_plane = |all: &[Quadruple]| {
                assert!(
                    all.iter().all(|generator| !dot(row, generator).is_positive()),
                    "something is outside"
                );
                Vec::from_iter((0..all.len()).filter(|&place| dot(row, &all[place]).is_zero()))
            };
            let (corners, rays) = (on_its_plane(&points), on_its_plane(&directions));
            let spanning =
                corners.iter().map(|&corner| &points[corner]).chain(rays.iter().map(|&ray| &directions[ray]));
            let has_area =
                !is_zero(&row[..3]) && !corners.is_empty() && rank(spanning.cloned().collect()) == 3;
            assert_eq!(found.face(index).is_some(), has_area, "half-space {index}");
            let Some(face) = found.face(index) else { continue };
            for (listed, expected) in [(face.points(), corners), (face.directions(), rays)] {
                let mut listed = listed.to_vec();
                listed.sort_unstable();
                assert_eq!(listed, expected);
            }
            if !found.vertices().is_empty() {
                assert!(!face.directions().is_empty() || face.points().iter().min() == face.points().first());
                let corners = face.points().iter().map(|&corner| &points[corner]);
                let cycle = corners.chain(face.directions().iter().rev().map(|&ray| &directions[ray]));
                assert_turns_left(&cycle.collect::<Vec<_>>(), &head(row));
            }
        }
        assert_eq!(found.face(rows.len()), None);
    }
}

/// Each three in a row must be counter-clockwise about the normal.
fn assert_turns_left(cycle: &[&Quadruple], normal: &Vector) {
    for first in 0..cycle.len() {
        let [a, b, c] = [0, 1, 2].map(|step| cycle[(first + step) % cycle.len()]);
        let term = |[a, b, c]: [&Quadruple; 3]| &a[3] * dot(&cross(&head(b), &head(c)), normal);
        assert!(
            (term([a, b, c]) + term([b, c, a]) + term([c, a, b])).is_positive(),
            "a face does not turn left"
        );
    }
}

/// Tries every three planes, and every line of two.
fn assert_has_every_corner_and_ray(found: &Polyhedron, rows: &[Quadruple]) {
    let holds = |vector: &Vector, weight: &BigInt| {
        rows.iter().all(|row| !(dot(row, vector) + &row[3] * weight).is_positive())
    };
    let mut corners = Vec::new();
    let mut rays = Vec::new();
    for (first, a) in rows.iter().enumerate() {
        for (second, b) in rows[..first].iter().enumerate() {
            let line = cross(&head(a), &head(b));
            let longest = line.iter().map(Signed::abs).max().unwrap();
            for ray in [times(&line, &(-1).into()), line.clone()] {
                if !is_zero(&ray) && holds(&ray, &BigInt::ZERO) {
                    rays.push(Point(ray, longest.clone()));
                }
            }
            for c in &rows[..second] {
                let weight = dot(&line, c);
                let others = minus(
                    &times(&cross(&head(c), &head(b)), &a[3]),
                    &times(&cross(&head(c), &head(a)), &b[3]),
                );
                let corner =
                    Point(times(&minus(&others, &times(&line, &c[3])), &weight.signum()), weight.abs());
                if !weight.is_zero() && holds(&corner.0, &corner.1) {
                    corners.push(corner);
                }
            }
        }
    }
    assert_same(found.directions(), &if corners.is_empty() { vec![] } else { distinct(rays) });
    assert_same(found.vertices(), &distinct(corners));
    assert_eq!(found.points(), found.vertices());
}

/// Compares the generators with linear programs, both ways along each axis and each normal.
fn assert_reaches_as_far(rows: &[Quadruple], points: &[Quadruple], directions: &[Quadruple]) {
    let rational = |row: &[BigInt]| row.iter().cloned().map(BigRational::from_integer).collect::<Vec<_>>();
    let half_spaces: Vec<_> = rows.iter().map(|row| rational(row)).collect();
    let axes = (0..3).map(|axis| from_fn(|other| BigInt::from(u8::from(axis == other))));
    for slope in axes
        .chain(rows.iter().take(3).map(|row| head(row)))
        .flat_map(|slope| [times(&slope, &(-1).into()), slope])
    {
        let lowest = points
            .iter()
            .map(|point| BigRational::new_raw(dot(&slope, point), point[3].clone()))
            .min_by(oracle::order);
        let falls = directions.iter().any(|direction| dot(&slope, direction).is_negative());
        match oracle::solve(&[rational(&[&slope[..], &[BigInt::ZERO]].concat())], &half_spaces) {
            Answer::Infeasible => assert!(points.is_empty() && directions.is_empty()),
            Answer::Unbounded => assert!(falls && lowest.is_some()),
            Answer::Optimal(best) => {
                assert!(!falls && oracle::order(&lowest.unwrap(), &best[3]).is_eq())
            }
        }
    }
}
