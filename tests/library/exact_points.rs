//! Exact points as the input of predicates and constructions.

use exact_minmax::{
    BigInt, BigRational, Domain, Error, ExactPoint, ExactPoint3, Intersection3, Location, Rational64, Sign,
    Tier, circumcenter, compare_distances, convex_hull, convex_hull_3d, exact_sign, exact_sign_with_tier,
    incircle, incircle_with_tier, intersect_lines, intersect_segment_plane, intersect_segment_triangle,
    intersect_segments, locate, narrowest_strip, orient2d, orient2d_with_tier, orient3d_with_tier,
    weighted_incircle,
};
use fastrand::Rng;

use crate::constructions::{
    clipped, nearly_parallel, on_two_lines, pappus, paraboloid, spiral, square_and_lines,
};
use crate::on_a_small_stack;
use crate::support::chains::Chain;
use crate::support::oracle::predicate;
use crate::support::property::{agrees, holds};

fn crossing(first: [[f64; 2]; 2], second: [[f64; 2]; 2]) -> ExactPoint {
    intersect_lines(first, second).unwrap().unwrap()
}

fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

fn random_crossing(random: &mut Rng, shift: f64) -> ExactPoint {
    let mut point = |x: f64, y: f64| [x + random.f64() + shift, y + random.f64() + shift];
    crossing([point(0.0, 0.0), point(3.0, 3.0)], [point(0.0, 3.0), point(3.0, 0.0)])
}

#[test]
fn chains_of_constructions_agree_with_the_oracle() {
    holds(400, agrees::<Chain> as fn(_));
}

#[test]
fn exact_points_go_by_value_by_reference_and_beside_floats() {
    let [a, b] = [[0.0, 0.0], [3.0, 1.0]];
    let p = crossing([a, b], [[1.0, 5.0], [1.0, 6.0]]);
    assert_eq!(orient2d(a, (3.0, 1.0), &p), Ok(Sign::Zero));
    assert_eq!(orient2d::<f64>(p.clone(), &p, b), Ok(Sign::Zero));
    assert_eq!(compare_distances(a, &p, b), Ok(std::cmp::Ordering::Less));
    assert_eq!(weighted_incircle(a, b, [0.0, 2.0], &p, [0.0, 0.0, 0.0, -9.0]), Ok(Sign::Negative));
    let (owned, both, third) = (p.clone(), [&p, &p], Rational64::new(1, 3));
    assert_eq!(exact_sign!(owned, b => owned[0] * b[1] - owned[1] * b[0]), Ok(Sign::Zero));
    assert_eq!(exact_sign!(both, third => both[0][1] * both[1][0] - third), Ok(Sign::Zero));
    assert_eq!(ExactPoint::new(&p).as_ref(), Ok(&p));
    let ring = [p, ExactPoint::new(a).unwrap(), ExactPoint::new([0, 1]).unwrap()];
    assert_eq!(locate([0.75, 0.25], &ring), Ok(Location::Boundary));
    assert_eq!(locate(&ring[0], &[[0, 0], [3, 1], [0, 1]]), Ok(Location::Boundary));
}

#[test]
fn a_float_that_is_not_finite_is_named_beside_exact_points() {
    let p = crossing([[0.0, 0.0], [3.0, 1.0]], [[1.0, 5.0], [1.0, 6.0]]);
    let bad = [1.0, f64::INFINITY];
    let at = |point| Error::NonFinitePoint { point, coordinate: 1 };
    assert_eq!(orient2d(&p, &p, bad), Err(at(2)));
    assert_eq!(incircle(bad, &p, &p, bad), Err(at(0)));
    assert_eq!(intersect_segments([&p, &p], [[0.0; 2], bad]), Err(at(3)));
    assert_eq!(intersect_lines([&p, &p], [bad, bad]), Err(at(2)));
    assert_eq!(circumcenter(&p, bad, &p), Err(at(1)));
    assert_eq!(locate(bad, &[&p]), Err(at(0)));
    assert_eq!(p.side_of([Rational64::new(1, 3); 2], [1.into(), Rational64::new_raw(1, 0)]), Err(at(1)));
    assert_eq!(
        weighted_incircle(&p, &p, &p, bad, [0.0, f64::NAN, 0.0, 0.0]),
        Err(Error::NonFinitePoint { point: 1, coordinate: 2 })
    );
    assert_eq!(
        exact_sign!(p, bad => p[0]),
        Err(Error::NonFiniteArgument { argument: 1, name: "bad", index: 1 })
    );
    assert_eq!(intersect_segment_plane([[0.0; 3], [0.0, f64::NAN, 0.0]], [0; 4]), Err(at(1)));
    assert_eq!(
        intersect_segment_plane([[0; 3]; 2], [0.0, 0.0, 0.0, f64::NAN]),
        Err(Error::NonFiniteRow { row: 0, column: 3 })
    );
    let level = [[0.0, 0.0, 1.0], [1.0, f64::NAN, 1.0], [0.0, 1.0, 1.0], [1.0, 1.0, 1.0]];
    assert_eq!(orient3d_with_tier(level[0], level[1], level[2], level[3]), Err(at(1)));
}

#[test]
fn a_segment_meets_a_plane_of_any_numbers() {
    let found = |plane: [Rational64; 4]| intersect_segment_plane([[2, 4, 6], [0, 0, 0]], plane).unwrap();
    let point = |text: &str, found| matches!(found, Intersection3::Point(point) if point.to_string() == text);
    assert!(point(
        "(1/7, 2/7, 3/7)",
        found([0.into(), 0.into(), Rational64::new(1, 3), Rational64::new(-1, 7)])
    ));
    assert!(point("(0, 0, 0)", found([1, 1, 1, 0].map(Rational64::from))));
    let whole =
        Intersection3::Overlap(ExactPoint3::new([0; 3]).unwrap(), ExactPoint3::new([2, 4, 6]).unwrap());
    assert_eq!(
        [[2, -1, 0, 0], [0; 4]].map(|plane| found(plane.map(Rational64::from))),
        [whole.clone(), whole]
    );
    assert_eq!(found([0, 0, 0, 1].map(Rational64::from)), Intersection3::Disjoint);
}

fn point_of(found: Result<Intersection3, Error>) -> ExactPoint3 {
    let Ok(Intersection3::Point(point)) = found else { panic!("{found:?} is no point") };
    point
}

/// Four segments that pass through the planes and the triangles of these tests.
const RODS: [[[f64; 3]; 2]; 4] = [
    [[10.1, 20.3, -900.0], [11.0, 23.0, 700.0]],
    [[300.7, 10.9, -800.0], [290.0, 7.0, 900.0]],
    [[30.3, 400.1, -700.0], [20.0, 410.0, 800.0]],
    [[200.9, 200.7, -900.0], [210.0, 190.0, 600.0]],
];

#[test]
fn a_plane_across_an_axis_gives_its_own_coordinate() {
    for [slope, constant] in [[1.0, -0.3], [-1.0, -0.3], [3.0, 0.0], [3.0, -0.3]] {
        let point = point_of(intersect_segment_plane(RODS[0], [0.0, 0.0, slope, constant]));
        assert_eq!(point.rounded()[2], -constant / slope);
    }
}

#[test]
fn points_of_one_plane_tie_at_once_and_those_of_the_next_plane_do_not() {
    let hair = 0.3_f64.next_up();
    let cut = |rod: usize, [slope, constant]: [f64; 2]| {
        point_of(intersect_segment_plane(RODS[rod], [slope, 0.1, 1.0, constant]))
    };
    let hit = |rod: usize, [first, second]: [f64; 2]| {
        let triangle = [[0.0, 0.0, first], [999.0, 0.0, second], [0.0, 999.0, 70.0]];
        point_of(intersect_segment_triangle(RODS[rod], triangle))
    };
    for meet in [&cut as &dyn Fn(_, _) -> _, &hit] {
        let [p, q, r, s] = [0, 1, 2, 3].map(|rod| meet(rod, [0.3; 2]));
        assert_eq!(orient3d_with_tier(&p, &q, &r, &s), Ok((Sign::Zero, Tier::Filter)));
        for other in [[hair, 0.3], [0.3, hair]].map(|plane| meet(3, plane)) {
            let expected = predicate(&[&p, &q, &r, &other].map(|point| point.exact().to_vec()));
            assert!(expected.is_ne());
            assert_eq!(orient3d_with_tier(&p, &q, &r, &other).unwrap().0, expected.into());
        }
    }
}

#[test]
fn plain_ties_of_exact_points_need_no_arithmetic() {
    let at_once = Ok((Sign::Zero, Tier::Filter));
    let line @ [a, _] = [[0.0, 0.0], [3.0, 1.0]];
    let p = crossing(line, [[1.0, 5.0], [1.0, 6.0]]);
    assert_eq!(orient2d_with_tier(a, [6.0, 2.0], &p), at_once);
    assert_eq!(orient2d_with_tier([1.0, 0.1], &p, [1.0, 0.7]), at_once);
    let deep = circumcenter(&p, [0.1, 0.7], [0.9, 0.8]).unwrap().unwrap();
    assert_eq!(orient2d_with_tier(&deep, &deep, &p), at_once);
    let [q, r] = [3, 7].map(|below| ExactPoint::new([fraction(1, below), fraction(1, 2)]).unwrap());
    assert_eq!(orient2d_with_tier(&q, &r, [5.0, 0.5]), at_once);

    let triangle = [[0.0, 0.0, 0.0], [999.0, 0.0, 3.0], [0.0, 999.0, 70.0]];
    let hit = point_of(intersect_segment_triangle(RODS[0], triangle));
    assert_eq!(orient3d_with_tier(triangle[0], triangle[1], [999.0, 999.0, 73.0], &hit), at_once);
}

#[test]
fn hulls_tell_apart_points_that_round_alike() {
    let near_a_third = |hairs: i64| fraction(1, 3) + fraction(hairs, 1) / (BigInt::from(1) << 120);
    let bowl: Vec<ExactPoint> = (0..300)
        .map(|x| ExactPoint::new([fraction(x, 1), near_a_third((x - 99) * (x - 99))]).unwrap())
        .collect();
    assert_eq!(convex_hull(&bowl).unwrap().len(), 300);
    let line = [1, 0, 3, 2].map(|hairs| ExactPoint3::new([(); 3].map(|()| near_a_third(hairs))).unwrap());
    assert_eq!(convex_hull_3d(&line).unwrap().unwrap().vertices(), [1, 2]);
}

/// The coordinate is 1.4 times the least float and rounds to that float, which is far more than one rounding of itself.
#[test]
fn a_subnormal_coordinate_is_not_taken_for_its_float() {
    let tiny = fraction(7, 5) / (BigInt::from(1) << 1074);
    let p = ExactPoint::new([tiny, fraction(0, 1)]).unwrap();
    let (huge, limit) = (2.0_f64.powi(1000), 1.2 * 2.0_f64.powi(-74));
    assert_eq!(exact_sign!(p, huge, limit => p[0] * huge - limit), Ok(Sign::Positive));
    assert_eq!(convex_hull(&[ExactPoint::new([5e-324, 0.0]).unwrap(), p]), Ok(vec![0, 1]));
}

#[test]
fn the_filter_decides_far_from_the_origin_and_ties_stay_off_the_heap() {
    let random = &mut Rng::with_seed(1);
    for _ in 0..200 {
        let [p, q, r, s] = [(); 4].map(|()| random_crossing(random, 1e9));
        assert_eq!(incircle_with_tier(&p, &q, &r, &s).unwrap().1, Tier::Filter);
        let turn =
            exact_sign_with_tier!(p, q, r => (p[0] - r[0]) * (q[1] - r[1]) - (p[1] - r[1]) * (q[0] - r[0]));
        assert_eq!(turn, Ok((ExactPoint::orient2d(&p, &q, &r), Tier::Filter)));

        let [p, q, r] = pappus(&on_two_lines(random));
        assert_eq!(orient2d_with_tier(&p, &q, &r), Ok((Sign::Zero, Tier::FixedWidth)));
    }
    let level = orient3d_with_tier([0.1, 0.7, 0.3], [0.2, 0.7, 0.9], [0.4, 0.7, 0.1], [0.8, 0.7, 0.5]);
    assert_eq!(level, Ok((Sign::Zero, Tier::Filter)));
}

#[test]
fn a_formula_takes_more_points_and_higher_powers_than_the_stack_has_room_for() {
    let points: [ExactPoint; 12] = std::array::from_fn(|index| {
        ExactPoint::new([fraction(1, 3 + 2 * index as i64), fraction(-1, 3 + 2 * index as i64)]).unwrap()
    });
    let sum = exact_sign_with_tier!(points => points[1..].iter().fold(points[0][0] + points[0][1], |sum, p| sum + p[0] + p[1]));
    assert_eq!(sum, Ok((Sign::Zero, Tier::BigRational)));
    let p = &points[0];
    assert_eq!(exact_sign!(p => (0..300).fold(p[0], |power, _| power * p[0] * 3) - p[0]), Ok(Sign::Zero));
}

#[test]
fn a_polygon_that_is_clipped_again_and_again_takes_no_heap_for_its_corners() {
    let input = square_and_lines(300, &mut Rng::with_seed(1));
    let mut ring = Vec::new();
    let allocations = allocation_counter::measure(|| ring = clipped(&input)).count_total;
    assert!(ring.len() == 300 && allocations < 40, "{} corners, {allocations} allocations", ring.len());
    assert_eq!(convex_hull(&ring).unwrap().len(), 300);
    assert!(
        input[4..].as_chunks().0.iter().all(|&[a, b]| ring
            .iter()
            .filter(|corner| orient2d(a, b, *corner) == Ok(Sign::Zero))
            .count()
            == 2)
    );
}

/// Each step projects the point from one line to another and back, through centres that undo each other.
#[test]
fn a_long_chain_needs_no_stack_and_its_numbers_are_reduced() {
    on_a_small_stack(|| {
        let [lower, upper] = [[[0.0, 0.1], [1.0, 0.3]], [[0.0, 1.7], [1.0, 1.1]]];
        let start = crossing(lower, [[0.3, 5.0], [0.4, -1.0]]);
        let center = circumcenter([0.1, 3.0], [0.7, 3.3], [0.3, 4.1]).unwrap().unwrap();
        let mut point = start.clone();
        for line in [upper, lower].into_iter().cycle().take(4000) {
            point = intersect_lines([&point, &center], line).unwrap().unwrap();
        }
        assert_eq!(point, start);
    });
}

#[test]
fn numbers_past_the_limit_get_an_error_that_says_to_round() {
    let random = &mut Rng::with_seed(1);
    let mut points: Vec<ExactPoint> = (0..3).map(|_| random_crossing(random, 0.0)).collect();
    let error = loop {
        let [.., a, b, c] = &points[..] else { unreachable!() };
        match circumcenter(a, b, c) {
            Ok(center) => points.push(center.unwrap()),
            Err(error) => break error,
        }
        points.push(random_crossing(random, 0.0));
    };
    assert!(error == Error::PointTooLarge && error.to_string().contains("round") && points.len() > 8);

    // A point that was given may be of any size, and can be asked about.
    let of_bits = |bits: usize| {
        let third = BigRational::new_raw(1.into(), (BigInt::from(1) << (bits - 1)) + 1);
        ExactPoint::new([third.clone(), third]).unwrap()
    };
    let [largest, too_large] = [65_536, 65_537].map(of_bits);
    let meet = |point: &ExactPoint| intersect_lines([point, &points[0]], [[0.0, 0.0], [1.0, 1.0]]);
    assert_eq!(meet(&largest), Ok(Some(largest.clone())));
    assert_eq!(meet(&too_large), Err(Error::PointTooLarge));
    assert_eq!(narrowest_strip(&[&too_large]).err(), Some(Error::PointTooLarge));
    assert_eq!(orient2d([0.0, 0.0], &largest, &too_large), Ok(Sign::Zero));
}

#[test]
fn a_formula_on_rationals_reduces_its_fractions() {
    let (a, b, growth) = (fraction(1, 3), fraction(1, 7), fraction(58, 441));
    let sign = exact_sign!(a, b, growth => {
        let (mut x, mut y, mut square) = (a, b, growth);
        for _ in 0..500 {
            (x, y, square) = (x * a - y * b, x * b + y * a, square * growth);
        }
        x * x + y * y - square
    });
    assert_eq!(sign, Ok(Sign::Zero));
    assert_eq!(exact_sign!(a => (0..200).fold(a * 3, |one, _| one * one) - 1), Ok(Sign::Zero));
}

#[test]
fn hulls_that_are_hard_for_floats_have_their_corners() {
    let [far, near] = [[500_000_000, 2_000_000_000], [0, 0]]
        .map(|corner| convex_hull_3d(&paraboloid(500, corner)).unwrap().unwrap());
    assert!(far.vertices().len() == 500 && far.faces().eq(near.faces()));
    assert_eq!(convex_hull_3d(&spiral(300)).unwrap().unwrap().vertices().len(), 300);
    let rows = nearly_parallel(300);
    let region = Domain::<3>::half_spaces(&rows).polyhedron().unwrap();
    let height = |p: &ExactPoint3, row: &[f64; 4]| {
        exact_sign!(p, row => p[0] * row[0] + p[1] * row[1] + p[2] * row[2] + row[3]).unwrap()
    };
    assert!(!region.vertices().is_empty());
    for vertex in region.vertices() {
        assert!(rows.iter().all(|row| !height(vertex, row).is_positive()));
        assert!(rows.iter().filter(|row| height(vertex, row).is_zero()).count() >= 3);
    }
}
