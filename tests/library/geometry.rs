//! Constructions, hulls, locations and the corners of a domain.

use std::collections::{BTreeSet, HashSet};
use std::f64::consts::TAU;

use exact_minmax::{
    BigRational, Domain, Error, ExactPoint, Intersection, Location, Rational64, Shape, Sign, circumcenter,
    convex_hull, intersect_segments, locate,
};

use crate::support::Case;
use crate::support::figures::{HalfPlanes, Ring, Segments};
use crate::support::generate::{nudged, scaled};
use crate::support::points::Points;
use crate::support::property::{agrees, holds};

fn crossing(first: [[f64; 2]; 2], second: [[f64; 2]; 2]) -> ExactPoint {
    match intersect_segments(first, second) {
        Ok(Intersection::Point(point)) => point,
        other => panic!("{other:?} is not one point"),
    }
}

/// Checks the pairs of segments among the first four points against the oracle.
fn check_segments([a, b, c, d]: [[f64; 2]; 4]) {
    Segments(Points::floats(&[a, b, c, d, b, a])).check();
}

#[test]
fn constructions_agree_with_the_oracle() {
    holds(600, agrees::<Segments> as fn(_));
}

#[test]
fn hulls_and_locations_agree_with_the_oracle() {
    holds(800, agrees::<Ring> as fn(_));
}

#[test]
fn corners_agree_with_the_oracle() {
    holds(800, agrees::<HalfPlanes> as fn(_));
}

#[test]
fn small_domains_of_every_shape_agree_with_the_oracle() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut shapes = HashSet::new();
    for _ in 0..2500 {
        let count = random.usize(..7);
        let size = random.i32(1..3);
        let rows: Vec<_> =
            (0..count).map(|_| [(); 3].map(|()| f64::from(random.i32(-size..=size)))).collect();
        let case = HalfPlanes(Points::floats(&rows));
        case.check();
        shapes.insert(case.shape());
    }
    assert_eq!(shapes.len(), 10);
}

/// Minors of integers above 26 bits are not exact in floats.
#[test]
fn corners_of_integers_at_the_edge_of_the_short_path() {
    for size in [1 << 26, (1 << 26) + 2, 1 << 27].map(f64::from) {
        HalfPlanes(Points::floats(&[[size - 1.0, size, size - 3.0], [-size, size - 1.0, size - 5.0]]))
            .check();
    }
}

#[test]
fn a_polygon_of_ten_thousand_sides_keeps_them_all() {
    let side = |index: u32| (TAU * f64::from(index * 7919 % 10_000) / 1e4).sin_cos();
    let sides: Vec<[f64; 3]> = (0..10_000).map(side).map(|(sine, cosine)| [cosine, sine, -1.0]).collect();
    let corners = Domain::half_planes(&sides).corners().unwrap();
    assert_eq!((corners.shape(), corners.points().len()), (Shape::Polygon, 10_000));
    assert!(corners.points().windows(3).all(|at| ExactPoint::orient2d(&at[0], &at[1], &at[2]).is_positive()));
}

#[test]
fn an_end_on_the_other_segment() {
    assert_eq!(
        crossing([[585.0, 95.0], [581.0, 98.0]], [[585.0, 105.0], [585.0, 45.0]]).to_string(),
        "(585, 95)"
    );
}

#[test]
fn a_shared_end() {
    assert_eq!(crossing([[325.0, 421.0], [0.0, 0.0]], [[0.0, 1023.0], [0.0, 0.0]]).to_string(), "(0, 0)");
}

#[test]
fn a_hull_with_close_pairs_on_its_sides() {
    let row = |y: f64| [-0.2, 1.38777878e-17, 0.2, -1.38777878e-17].map(|x| [x, y]);
    assert_eq!(convex_hull([row(-0.1), row(0.1)].as_flattened()), Ok(vec![0, 2, 6, 4]));
}

#[test]
fn a_tall_hull() {
    let points = [[0.0, 1.0], [1.0, 10_001.0], [2.0, 100_000_001.0], [2.0, -1.0], [0.0, -1.0]];
    assert_eq!(convex_hull(&points), Ok(vec![4, 3, 2, 0]));
}

#[test]
fn every_pair_of_segments_on_a_small_grid() {
    let point = |index: i32| [index % 3, index / 3].map(f64::from);
    let mut kinds = [0; 3];
    for code in 0..6_i32.pow(4) {
        let [a, b, c, d] = [1, 6, 36, 216].map(|place| point(code / place % 6));
        if a <= b && c <= d {
            check_segments([a, b, c, d]);
            kinds[match intersect_segments([a, b], [c, d]).unwrap() {
                Intersection::Disjoint => 0,
                Intersection::Point(_) => 1,
                Intersection::Overlap(..) => 2,
            }] += 1;
        }
    }
    assert!(!kinds.contains(&0));
}

/// A nearly upright segment, from one float to the next, is cut at or beside its middle.
#[test]
fn crossings_at_and_beside_halfway_between_floats() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let x = 1.0 + random.f64();
        let height = 1.0 + random.f64();
        let level = scaled(f64::from(random.i32(-2..=2)), -random.i32(50..62));
        check_segments([
            [x, -height],
            [nudged(x, 2 * random.i32(0..9) + 1), height],
            [-random.f64() - 0.5, level],
            [3.0, level],
        ]);
    }
}

/// The longest integers of each width, and crossings far smaller than the ends, down to subnormal ones.
#[test]
fn crossings_at_the_edges_of_the_fixed_widths() {
    let top = 2.0_f64.next_down();
    for places in [62, 63, 125, 126] {
        let least = scaled(1.0, 1 - places);
        for exponent in [0, -833, -834, -835, -900, -970, -1000, 1001, 1002, 1023] {
            for ends in [
                [[-top, -top], [top, top], [-top, top], [top, -nudged(top, -1)]],
                [[-top, least], [top, top], [least, -top], [nudged(top, -1), top]],
                [[-least, -least], [top, 1.0], [least, -least], [-1.0, top]],
                [[0.0, -least], [least, top], [-top, -least], [1.0, least]],
            ] {
                check_segments(ends.map(|end| end.map(|value| scaled(value, exponent))));
            }
        }
    }
}

/// Nearly flat triangles have the longest homogeneous coordinates that are still far from their corners.
#[test]
fn turns_of_three_circumcenters_at_the_edge_of_the_fixed_width() {
    let top = 2.0_f64.next_down();
    let least = scaled(1.0, -124);
    let center = |a: [f64; 2], b, c| circumcenter(a, b, c).unwrap().unwrap();
    // The centres of circles through two fixed points are collinear.
    let [a, b] = [[-top, -top], [top, 1.7]];
    let [first, second, third] = [[-top, top], [top, -top], [least, top]].map(|c| center(a, b, c));
    assert_eq!(ExactPoint::orient2d(&first, &second, &third), Sign::Zero);
    // Scaled up, the rounded points overflow the filter, and the whole of a large determinant is needed.
    let far = |points: [[f64; 2]; 3]| {
        let [a, b, c] = points.map(|point| point.map(|value| scaled(value, 900)));
        center(a, b, c)
    };
    let left = far([[-top, -top], [-top, top], [least, 0.1]]);
    let below = far([[-top, -top], [top, -top], [least, -1.0]]);
    let above = far([[-top, top], [top, top], [least, 1.0]]);
    assert_eq!(ExactPoint::orient2d(&left, &below, &above), Sign::Positive);
    assert_eq!(ExactPoint::orient2d(&below, &left, &above), Sign::Negative);
}

/// Rounding moves these crossings off their segments, far from the origin or among the subnormals.
#[test]
fn rounded_coordinates_do_not_fool_a_turn() {
    let mut random = fastrand::Rng::with_seed(1);
    for (shift, exponent) in [(0.0, 0), (4.2e6, 0), (0.0, -537), (0.0, -1066), (0.0, 511)] {
        for _ in 0..400 {
            let mut near = |at: [f64; 2]| at.map(|value| scaled(value + random.f64() + shift, exponent));
            let line = [near([-9.0, -9.0]), near([9.0, 9.0])];
            let [a, b, c] = [-4.0, 0.0, 4.0]
                .map(|x| crossing(line, [near([x - 3.0, x + 3.0]), near([x + 3.0, x - 3.0])]));
            assert_eq!(
                (ExactPoint::orient2d(&a, &c, &b), a.side_of(line[0], line[1])),
                (Sign::Zero, Ok(Sign::Zero))
            );
        }
    }
    // One axis is huge, and all of the other underflows when it is rounded.
    let upright = |x: f64| crossing([[0.0, 0.0], [3e300, 5e-324]], [[x, -1.0], [x, 1.0]]);
    assert_eq!(ExactPoint::orient2d(&upright(1e300), &upright(1.1e300), &upright(2e300)), Sign::Zero);
}

#[test]
fn a_sweep_takes_no_heap_even_at_ties() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let mut near = |at: [f64; 2]| [450_000.0 + at[0] + random.f64(), 5_400_000.0 + at[1] + random.f64()];
        let [a, b, c, d] = [[-2.0, -2.0], [2.0, 2.0], [-2.0, 2.0], [2.0, -2.0]].map(&mut near);
        let heap = allocation_counter::measure(|| {
            let point = crossing([a, b], [c, d]);
            let again = crossing([d, c], [b, a]);
            assert!(point == again && point > a && point < b && point.clone().cmp(&again).is_eq());
            assert_eq!([point.side_of(a, b), point.side_of(c, d)], [Ok(Sign::Zero); 2]);
            let center = circumcenter(a, b, c).unwrap().unwrap();
            assert_eq!(Some(&center), circumcenter(c, b, a).unwrap().as_ref());
            assert_eq!(ExactPoint::orient2d(&point, &center, &again), Sign::Zero);
        });
        assert_eq!(heap.count_total, 0);
    }
}

#[test]
fn equal_points_are_one_key_however_they_were_made() {
    let third = Rational64::new(1, 3);
    let points = [
        crossing([[0.0, 1.0], [1.0, -1.0]], [[0.0, 0.0], [1.0, 1.0]]),
        ExactPoint::new([third, third]).unwrap(),
        ExactPoint::new([1.0 / 3.0; 2]).unwrap(),
        ExactPoint::new([-0.0, 0.0]).unwrap(),
        circumcenter([1, 0], [0, 1], [-1, 0]).unwrap().unwrap(),
        crossing([[-1.0, -1.0], [1.0, 1.0]], [[1.0, -1.0], [-1.0, 1.0]]),
    ];
    assert_eq!((HashSet::from(points.clone()).len(), BTreeSet::from(points.clone()).len()), (3, 3));
    assert!(points[0] == [third; 2] && points[0] != [1.0 / 3.0; 2]);
    assert_eq!(format!("{:?}", points[0]), "ExactPoint(1/3, 1/3)");
    assert_eq!(points[0].partial_cmp(&[0.0, f64::NAN]), None);
    assert_eq!(
        points[0].side_of([0.0; 2], [f64::NAN, 0.0]),
        Err(Error::NonFinitePoint { point: 1, coordinate: 0 })
    );
    let undefined = BigRational::new_raw(1.into(), 0.into());
    assert_eq!(
        ExactPoint::new([&undefined, &undefined].map(Clone::clone)),
        Err(Error::NonFinitePoint { point: 0, coordinate: 0 })
    );
}

#[test]
fn a_circumcenter_beyond_the_floats_is_still_exact() {
    let center = circumcenter([-1e300, 0.0], [0.0, 1e-300], [1e300, 0.0]).unwrap().unwrap();
    assert_eq!(center.rounded(), [0.0, f64::NEG_INFINITY]);
    assert!(center < [0.0, f64::MIN] && center.side_of([0.0, 0.0], [0.0, 1.0]) == Ok(Sign::Zero));
}

/// Enough points for the sieve to have many columns.
#[test]
fn large_hulls_agree_with_the_oracle() {
    let mut random = fastrand::Rng::with_seed(1);
    let families: [fn(f64, f64) -> [f64; 2]; 6] = [
        |s, t| [s, t],
        |s, t| [(s * 9.0).floor(), (t * 9.0).floor()],
        |s, _| [s, 0.3 * s + 0.7],
        |s, t| [1.0, s * t],
        |s, t| [(2.0 * s - 1.0) * f64::MAX, t * f64::MAX],
        |s, t| [scaled(s, -1068), if t < 0.01 { -0.0 } else { t }],
    ];
    for family in families {
        let points: Vec<[f64; 2]> = (0..1100).map(|_| family(random.f64(), random.f64())).collect();
        Ring(Points::floats(&points)).check();
    }
    let parabola: Vec<[i32; 2]> = (-2000..2000).map(|x| [x, x * x]).collect();
    assert_eq!(convex_hull(&parabola), Ok((0..4000).collect()));
}

#[test]
fn a_ring_may_be_closed_reversed_or_crossed() {
    let bow = [[0, 0], [4, 4], [4, 0], [0, 4]];
    let reversed: Vec<_> = bow.into_iter().rev().chain([bow[3]]).collect();
    for ring in [&bow[..], &reversed] {
        let places =
            [[1, 2], [2, 2], [2, 1], [-1, 0], [4, 1], [5, 5]].map(|point| locate(point, ring).unwrap());
        use Location::{Boundary, Inside, Outside};
        assert_eq!(places, [Inside, Boundary, Outside, Outside, Boundary, Outside]);
    }
}

/// The crossing is just below the least normal float, where scaling a rounded quotient back would round it
/// again.
#[test]
fn a_crossing_just_below_the_normal_range_is_rounded_once() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let far = f64::MIN_POSITIVE * 2.0_f64.powi(61) * (1.0 + random.f64());
        let depth = 2.0_f64.powi(55) * (1.0 + random.f64());
        let height = f64::from(random.u8(3..16));
        check_segments([[0.0, -depth], [f64::MIN_POSITIVE, height], [-far, 0.0], [far / 2.0, 0.0]]);
    }
}
