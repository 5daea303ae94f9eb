//! Triangulations and regions.

use std::collections::BTreeSet;

use exact_minmax::{
    BigRational, Error, ExactPoint, FillRule, Location, Rational64, Region, intersect_lines, triangulate,
};

use crate::clouds::{points, regular, uniform};
use crate::maps::{HARD_FOR_A_SWEEP, as_edges, coastline, survey, tenths, tiles};
use crate::on_a_small_stack;
use crate::support::lift::Lifted;
use crate::support::oracle::whole;
use crate::support::plane::Triple;
use crate::support::polygons::{area, from_floats};
use crate::support::property::{agrees, holds};
use crate::support::regions::{Overlay, check_rounded, valid_polygons};
use crate::support::triangulations::{Edges, judge};

fn region<const C: usize>(rings: &[[[i32; 2]; C]]) -> Region {
    Region::new(rings, FillRule::EvenOdd).unwrap()
}

fn square(low: i32, high: i32) -> [[i32; 2]; 4] {
    [[low, low], [high, low], [high, high], [low, high]]
}

fn judge_floats(points: &[[f64; 2]], edges: &[[usize; 2]]) {
    judge(&triangulate(points, edges).unwrap(), points.iter().map(from_floats).collect(), edges);
}

#[test]
fn triangulations_agree_with_the_oracle() {
    holds(1200, agrees::<Edges> as fn(_));
}

#[test]
fn regions_agree_with_the_oracle() {
    holds(400, agrees::<Overlay> as fn(_));
}

#[test]
fn many_points_are_triangulated_rightly() {
    for cloud in [uniform, survey, tenths, regular] {
        judge_floats(&points(cloud, 400, 1), &[[0, 399], [7, 250], [100, 300]]);
    }
    let (corners, edges) = as_edges(&[coastline(200, 1)]);
    judge_floats(&corners, &edges);
}

/// Thin triangles round a few points make cavities that have edges sticking into them.
#[test]
fn long_edges_pass_between_clusters() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let mut cloud = vec![[-1.0, 0.0], [2.0, 0.0]];
        cloud.extend((0..40).map(|_| [random.f64(), (random.f64() - 0.5).powi(5) * 30.0]));
        judge_floats(&cloud, &[[0, 1], [random.usize(2..42), random.usize(2..42)]]);
    }
}

/// These were found by search. A cavity overlaps itself as it is filled, and then needs flips.
#[test]
fn a_cavity_that_overlaps_itself_ends_delaunay() {
    let x = [-10, 1010, 897, -23, 434, 266, 299, 340, 1028, 492, 72, 207, 1182, 597, 433, 662, 1062, 934];
    let y = [0, 0, 8, -74, -142, 196, 86, 62, 73, 62, 111, 10, -61, 72, -156, 80, -13, 2];
    let cloud =
        |x: &[i32], y: &[i32]| x.iter().zip(y).map(|(&x, &y)| [x.into(), y.into()]).collect::<Vec<_>>();
    judge_floats(&cloud(&x, &y), &[[0, 1], [6, 2], [2, 10]]);
    let x = [-10, 1010, 870, 1131, 553, 368, 1573, 4, 1070, 886, 575, 291, 155, 734, 256];
    let y = [0, 0, -28, 111, -115, 75, 60, 37, -169, 187, 77, 33, 27, 71, 10];
    judge_floats(&cloud(&x, &y), &[[0, 1], [7, 8], [9, 12], [6, 5]]);
}

/// So many points are inserted in random rounds, which depend on their order.
#[test]
fn a_shuffled_grid_has_the_same_triangles() {
    let triangles = |cloud: &[[i32; 2]]| {
        let mesh = triangulate(cloud, &[]).unwrap();
        mesh.triangles()
            .map(|corners| corners.map(|corner| cloud[corner]).into())
            .collect::<BTreeSet<BTreeSet<_>>>()
    };
    let mut grid: Vec<[i32; 2]> = (0..900).map(|index| [index / 30, index % 30]).collect();
    let in_order = triangles(&grid);
    fastrand::Rng::with_seed(1).shuffle(&mut grid);
    assert_eq!(triangles(&grid), in_order);
}

#[test]
fn rings_that_are_hard_for_a_sweep_are_right() {
    for (name, family) in HARD_FOR_A_SWEEP {
        let rings = family(7);
        let (corners, edges) = as_edges(&rings);
        judge_floats(&corners, &edges);
        let region = Region::new(&rings, FillRule::EvenOdd).unwrap();
        assert_eq!(area(&valid_polygons(&region).concat()), region.exact_area(), "{name}");
    }
}

#[test]
fn nothing_recurses_with_the_input() {
    on_a_small_stack(|| {
        for (name, family) in HARD_FOR_A_SWEEP {
            let region = Region::new(&family(2000), FillRule::EvenOdd).unwrap();
            assert!(region.triangles().len() >= 2000 && !region.rounded().unwrap().is_empty(), "{name}");
        }
    });
}

#[test]
fn exact_points_are_corners_and_vertices() {
    let third = |x: i32| intersect_lines([[0, 0], [3, 1]], [[x, 0], [x, 1]]).unwrap().unwrap();
    let corners =
        [third(1), third(2), third(4), ExactPoint::new([0, 2]).unwrap(), ExactPoint::new([3, 0]).unwrap()];
    let edges = [[0, 2], [3, 4]];
    let exact = corners.iter().map(|corner| Triple::from_point(&corner.exact())).collect();
    assert_eq!(judge(&triangulate(&corners, &edges).unwrap(), exact, &edges).len(), 5);
    let region = Region::new(&[&corners[..4]], FillRule::NonZero).unwrap();
    assert_eq!(region.polygons(), [[[3, 0, 2].map(|corner| corners[corner].clone())]]);
    assert_eq!(region.locate(&corners[1]), Ok(Location::Boundary));
}

#[test]
fn holes_belong_to_the_polygon_round_them() {
    let rings = region(&[square(0, 9), square(1, 8), square(2, 7), square(3, 4), square(5, 6)]);
    let firsts = |polygon: &Vec<Vec<[f64; 2]>>| polygon.iter().map(|ring| ring[0][0]).collect::<Vec<_>>();
    assert_eq!(
        rings.rounded().unwrap().iter().map(firsts).collect::<Vec<_>>(),
        [vec![0.0, 1.0], vec![2.0, 3.0, 5.0]]
    );
    let diamond = region(&[square(0, 4), [[2, 0], [4, 2], [2, 4], [0, 2]]]);
    assert_eq!(valid_polygons(&diamond).len(), 4);
}

#[test]
fn regions_that_only_touch_share_nothing() {
    let (left, right) = (region(&[square(0, 1)]), region(&[[[1, 0], [2, 0], [2, 1], [1, 1]]]));
    assert_eq!(left.intersection(&right), Ok(Region::default()));
    assert_eq!(left.union(&right), Ok(region(&[[[0, 0], [2, 0], [2, 1], [0, 1]]])));
    assert_eq!(
        Region::union_all(&[] as &[Region]).map(|none| (none.area(), none.triangles())),
        Ok((0.0, vec![]))
    );
}

#[test]
fn regions_with_the_same_corners_can_differ() {
    let [a, b, c, inner] = [[0, 0], [9, 0], [0, 9], [2, 2]];
    assert_ne!(region(&[[a, inner, b, c]]), region(&[[a, b, inner, c]]));
}

#[test]
fn a_rounded_corner_is_finite_and_never_a_negative_zero() {
    let ring = [[-0.0, -0.0], [1.0, 0.0], [0.0, 1.0]];
    let rounded = Region::new(&[ring], FillRule::EvenOdd).unwrap().rounded().unwrap();
    assert_eq!(rounded[0][0][0].map(f64::to_bits), [0; 2]);
    let huge = ring.map(|corner| corner.map(|coordinate| coordinate.exact() * whole(10).pow(400)));
    assert_eq!(Region::new(&[huge], FillRule::EvenOdd).unwrap().rounded(), Err(Error::CornerOverflow));
}

#[test]
fn one_call_unites_many_regions() {
    let rings = [tiles(9, 0.0), tiles(9, 0.1), tiles(9, 0.3)].concat();
    let regions: Vec<Region> =
        rings.iter().map(|ring| Region::new(&[ring], FillRule::EvenOdd).unwrap()).collect();
    let in_turn = regions.iter().fold(Region::default(), |all, next| all.union(next).unwrap());
    assert_eq!(Region::union_all(&regions).as_ref(), Ok(&in_turn));
    assert_eq!(Region::new(&rings, FillRule::NonZero), Ok(in_turn));
}

#[test]
fn a_knot_of_crossings_a_few_ulps_wide_rounds_validly() {
    let mut random = fastrand::Rng::with_seed(1);
    let knots =
        [3, 9, 30].map(|width| (0..16).map(|_| [random.i32(0..width), random.i32(0..width)]).collect());
    // This one was found by search. Rounding twice leaves crossings in it, so it is snapped.
    let stubborn = vec![[0, 4], [3, 4], [5, 7], [3, 1], [4, 6], [7, 8]];
    for knot in knots.into_iter().chain([stubborn]) {
        let ring = knot.iter().map(|ulps| ulps.map(|count| 1.0 + f64::from(count) * f64::EPSILON)).collect();
        // A knot may vanish, but this must stay where it is.
        let large = vec![[1.3, 1.1], [1.9, 1.3], [1.1, 1.7]];
        let region = Region::new(&[ring, large], FillRule::EvenOdd).unwrap();
        check_rounded(&region, &valid_polygons(&region));
    }
}

#[test]
fn snapping_goes_up_and_right_from_halfway() {
    let snapped = region(&[square(-1, 3)]).snapped(2).unwrap();
    assert_eq!(snapped, region(&[square(0, 4)]));
    let tenth = Region::new(&[[[0.0, 0.0], [0.1, 0.0], [0.0, 0.1]]], FillRule::EvenOdd).unwrap();
    let area = tenth.snapped(Rational64::new(1, 1000)).unwrap().exact_area();
    assert_eq!(area, BigRational::new(1.into(), 200.into()));
}

#[test]
fn bad_input_is_named() {
    let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, f64::NAN]];
    assert_eq!(triangulate(&corners, &[]).err(), Some(Error::NonFinitePoint { point: 2, coordinate: 1 }));
    assert_eq!(
        triangulate(&corners[..2], &[[0, 1], [1, 2]]).err(),
        Some(Error::NoSuchPoint { edge: 1, point: 2 })
    );
    let rings = [&corners[..2], &corners[..]];
    let error = Error::NonFiniteCorner { ring: 1, corner: 2, coordinate: 1 };
    assert_eq!(Region::new(&rings, FillRule::NonZero), Err(error));
    let unit = region(&[square(0, 1)]);
    for step in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(unit.snapped(step), Err(Error::BadStep));
    }
    assert_eq!(unit.locate(corners[2]), Err(Error::NonFinitePoint { point: 0, coordinate: 1 }));
    let mesh = triangulate(&square(0, 1), &[]).unwrap();
    assert_eq!(mesh.locate(corners[2]), Err(Error::NonFinitePoint { point: 0, coordinate: 1 }));
    assert_eq!((mesh.triangle(2), mesh.neighbours(2)), (None, None));
}
