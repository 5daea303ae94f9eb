//! The smallest ball, the narrowest strip and the smallest rectangle.

use std::cell::Cell;

use exact_minmax::{
    BigRational, Error, Location, Rational64, narrowest_strip, smallest_ball, smallest_rectangle,
};

use crate::clouds::{self, Cloud, corners, on_sphere, regular, uniform};
use crate::support::Case;
use crate::support::enclosing::{Calipers, Enclosed, assert_smallest};
use crate::support::lift::Lift;
use crate::support::oracle::whole;
use crate::support::points::Points;
use crate::support::property::{agrees, holds};

#[test]
fn balls_agree_with_the_oracle() {
    holds(500, agrees::<Enclosed> as fn(_));
}

#[test]
fn strips_and_rectangles_agree_with_the_oracle() {
    holds(500, agrees::<Calipers> as fn(_));
}

#[test]
fn reported_points_that_other_libraries_get_wrong() {
    let repeated = [[2085, 1415], [2087, 1415], [2089, 1414], [2089, 1414], [2087, 1412]];
    let ball = smallest_ball(&repeated).unwrap().unwrap();
    assert_eq!(ball.exact_center().map(|value| value.to_string()), ["20869/10", "14141/10"]);
    assert_eq!(ball.exact_radius_squared().to_string(), "221/50");

    let nearly_cocircular = [
        [0.9999999731, 0.000200015, 0.0001174338],
        [0.9987716667, 0.0350821284, 0.0349914572],
        [0.9987856181, -0.0346743952, 0.0349996489],
        [0.9987938115, -0.0346825853, -0.0347568755],
        [0.9987798601, 0.0350739383, -0.0347650673],
    ];
    Enclosed(Points::floats(&nearly_cocircular)).check();

    let five = [[1, 1], [1, 5], [3, 6], [4, 2], [5, 5]];
    assert_eq!(smallest_rectangle(&five).unwrap().unwrap().exact_area().to_string(), "20");
    assert_eq!(narrowest_strip(&five).unwrap().unwrap().exact_width_squared().to_string(), "72/5");
}

#[test]
fn no_points_one_point_and_collinear_points() {
    let none: [[f64; 2]; 0] = [];
    assert!(smallest_ball(&none).unwrap().is_none());
    assert!(narrowest_strip(&none).unwrap().is_none() && smallest_rectangle(&none).unwrap().is_none());

    let ball = smallest_ball(&[[0.1, -0.0, 3.0]; 5]).unwrap().unwrap();
    assert_eq!((ball.center(), ball.radius_bound(), ball.support()), ([0.1, 0.0, 3.0], 0.0, &[0][..]));
    assert_eq!(smallest_rectangle(&[[1, 2]; 3]).unwrap().unwrap().corners(), [[1, 2]; 4]);

    let line = [[3, 4], [6, 8], [0, 0], [6, 8]];
    let ball = smallest_ball(&line).unwrap().unwrap();
    assert_eq!((ball.center(), ball.radius_bound(), ball.support()), ([3.0, 4.0], 5.0, &[1, 2][..]));
    let strip = narrowest_strip(&line).unwrap().unwrap();
    assert_eq!((strip.width_bound(), strip.support()), (0.0, [2, 1, 2]));
    assert_eq!(smallest_rectangle(&line).unwrap().unwrap().lengths(), [10.0, 0.0]);
}

#[test]
fn of_equal_strips_and_rectangles_the_first_edge_is_taken() {
    let square = [[1, 1], [0, 1], [1, 0], [0, 0]];
    assert_eq!(narrowest_strip(&square).unwrap().unwrap().support(), [3, 2, 0]);
    // Every side of an acute triangle gives twice its area.
    let rectangle = smallest_rectangle(&[[1, 3], [3, 0], [0, 0]]).unwrap().unwrap();
    assert_eq!(rectangle.corners(), [[0, 0], [3, 0], [3, 3], [0, 3]]);
}

#[test]
fn a_radius_halfway_between_floats_or_past_them_is_rounded_rightly() {
    for (diameter, radius) in [((1 << 54) + 2, 1_i64 << 53), ((1 << 54) + 6, (1 << 53) + 4)] {
        assert_eq!(smallest_ball(&[[0_i64, 0], [diameter, 0]]).unwrap().unwrap().radius(), radius as f64);
    }
    for size in [f64::MAX, f64::MIN_POSITIVE, 5e-324] {
        for points in [
            [[-size, 0.0], [size, 0.0], [0.0, 0.0]],
            [[-size, -size], [size, size], [0.0, size]],
            [[0.0, 0.0], [size, 0.0], [0.0, size]],
        ] {
            Enclosed(Points::floats(&points)).check();
            Calipers(Points::floats(&points)).check();
        }
    }
}

/// The floats nearest to these points are hundreds of radii away.
#[test]
fn a_small_ball_far_from_the_origin_locates_long_integers() {
    for far in [(1_i64 << 62) + 511, (1 << 62) + 513, -(1 << 62) - 512] {
        let ball = smallest_ball(&[[far - 2, far], [far + 2, far]]).unwrap().unwrap();
        let located = [-3, -2, -1, 0, 1, 2, 3].map(|step| ball.locate([far, far + step]).unwrap());
        let (inside, on, outside) = (Location::Inside, Location::Boundary, Location::Outside);
        assert_eq!(located, [outside, on, inside, inside, inside, on, outside]);
    }
}

#[test]
fn no_finite_radius_holds_about_a_centre_past_the_range_of_floats() {
    let far = BigRational::from_integer(2.into()).pow(1024);
    let ball = smallest_ball(&[[far, BigRational::default()]]).unwrap().unwrap();
    assert_eq!(
        (ball.center(), ball.radius(), ball.radius_bound()),
        ([f64::INFINITY, 0.0], 0.0, f64::INFINITY)
    );
}

#[test]
fn the_first_point_that_is_not_finite_is_named_among_many() {
    for bad in [f64::NAN, f64::INFINITY] {
        let mut points = clouds::points(uniform::<3>, 9000, 1);
        points[7001][2] = bad;
        points[8000][0] = bad;
        assert_eq!(smallest_ball(&points).err(), Some(Error::NonFinitePoint { point: 7001, coordinate: 2 }));
    }
    let broken = [[Rational64::from(1); 2], [Rational64::from(0), Rational64::new_raw(1, 0)]];
    assert_eq!(smallest_ball(&broken).err(), Some(Error::NonFinitePoint { point: 1, coordinate: 1 }));
    let ball = smallest_ball(&[[0, 0]]).unwrap().unwrap();
    assert_eq!(ball.locate([0.0, f64::NAN]), Err(Error::NonFinitePoint { point: 0, coordinate: 1 }));
}

/// The 36 points with whole coordinates on a circle of radius 65.
fn lattice_circle() -> Vec<[f64; 2]> {
    let lattice = (-65..=65).flat_map(|x| (-65..=65).map(move |y| [f64::from(x), f64::from(y)]));
    lattice.filter(|[x, y]| x * x + y * y == 4225.0).collect()
}

#[test]
fn a_point_just_outside_is_not_taken_for_a_repeat_of_one_on_the_circle() {
    let ties = lattice_circle().repeat(2);
    for step in 1..100 {
        let outer = [65.0, f64::from(step) * 1e-30];
        let points = [&ties[..], &[outer]].concat();
        let ball = smallest_ball(&points).unwrap().unwrap();
        assert!(ball.support().contains(&(points.len() - 1)), "{step}");
    }
}

#[test]
fn nan_is_not_taken_for_a_repeat_of_a_point_on_the_circle() {
    let circle = lattice_circle();
    for point in 2 * circle.len()..4 * circle.len() {
        let mut points = circle.repeat(4);
        points[point] = [f64::from_bits(f64::NAN.to_bits() + point as u64); 2];
        assert_eq!(smallest_ball(&points).err(), Some(Error::NonFinitePoint { point, coordinate: 0 }));
    }
}

/// A point that counts how often it is read.
#[derive(Clone)]
struct Counted<'a, const D: usize>([f64; D], &'a Cell<usize>);

impl<const D: usize> From<Counted<'_, D>> for [f64; D] {
    fn from(Counted(point, reads): Counted<'_, D>) -> Self {
        reads.set(reads.get() + 1);
        point
    }
}

fn check_large<const D: usize>(cloud: Cloud<D>, most_reads: usize) {
    let mut points = clouds::points(cloud, 12_000, 1);
    let first = smallest_ball(&points).unwrap().unwrap();
    assert_smallest(&first, &points);
    // Rising distances are the worst order for an incremental method.
    points.sort_by(|left, right| left[0].abs().total_cmp(&right[0].abs()));
    let reads = Cell::new(0);
    let counted: Vec<_> = points.iter().map(|&point| Counted(point, &reads)).collect();
    let second = smallest_ball(&counted).unwrap().unwrap();
    assert_eq!(second.exact_center(), first.exact_center());
    assert!(reads.get() <= most_reads * points.len(), "{} reads", reads.get());
}

#[test]
fn large_clouds_are_right_and_are_read_only_a_few_times() {
    check_large(uniform::<2>, 5);
    check_large(uniform::<3>, 5);
    check_large(on_sphere::<2>, 8);
    check_large(on_sphere::<3>, 8);
    check_large(regular, 8);
    check_large(corners::<3>, 8);
    check_large::<2>(|_, index, _| [1.1_f64.powi(index as i32 % 3000 - 1500), 0.0], 8);
    check_large::<2>(|_, index, _| if index == 5000 { [1e9, 1.0] } else { [1.0, 2.0] }, 12);
}

#[test]
fn a_large_cloud_of_fractions_has_the_ball_of_its_numerators() {
    let mut random = fastrand::Rng::with_seed(1);
    let numerators: Vec<[i64; 2]> = (0..5000).map(|_| [(); 2].map(|()| random.i64(-9999..9999))).collect();
    let thirds: Vec<_> =
        numerators.iter().map(|point| point.map(|above| Rational64::new(above, 3))).collect();
    let center = smallest_ball(&thirds).unwrap().unwrap().exact_center();
    let tripled = center.map(|coordinate| coordinate * whole(3));
    assert_eq!(tripled, smallest_ball(&numerators).unwrap().unwrap().exact_center());
}

#[test]
fn a_point_an_ulp_outside_moves_the_ball() {
    let points = [[-1.0, 0.0], [1.0, 0.0], [0.0, 1.0_f64.next_up()]];
    assert_eq!(smallest_ball(&points).unwrap().unwrap().support(), [0, 1, 2]);
}

#[test]
fn sorted_points_whose_powers_underflow_are_read_only_a_few_times() {
    let reads = Cell::new(0);
    let points = [[-1.0, 0.0]].into_iter().chain((0..400).map(|step| [1.0, f64::from(step) * 1e-200]));
    let counted: Vec<_> = points.map(|point| Counted(point, &reads)).collect();
    assert_eq!(smallest_ball(&counted).unwrap().unwrap().support(), [0, 400]);
    assert!(reads.get() < 60 * counted.len(), "{} reads", reads.get());
}

#[test]
fn the_support_does_not_depend_on_how_a_fraction_is_written() {
    let circle = [[3, 4], [4, 3], [0, 5], [-4, 3], [-5, 0], [0, -5], [3, -4], [4, -3], [-3, -4]];
    let supports = [1, 355_682_662_494_296_104].map(|factor: i64| {
        let points = circle.map(|point| point.map(|value| Rational64::new_raw(value * factor, 7 * factor)));
        smallest_ball(&points).unwrap().unwrap().support().to_vec()
    });
    assert_eq!(supports[0], supports[1]);
}

#[test]
fn frames_too_fine_for_twice_the_precision_are_compared_exactly() {
    let parabola = |unit: f64| (1..12).map(move |step| f64::from(step) * unit).map(|x| [x, x * x]);
    let points: Vec<_> = parabola(2.0_f64.powi(-500)).chain(parabola(1.0 / 16.0)).collect();
    Calipers(Points::floats(&points)).check();
    Calipers(Points::floats(&[&points[..], &[[-8.0, 1e-9], [1.0, 1000.0]]].concat())).check();
}

#[test]
fn a_regular_polygon_has_frames_that_differ_only_past_the_precision_of_floats() {
    for len in [96, 97] {
        let points = Points::floats(&clouds::points(regular, len, 0));
        Calipers(points.clone()).check();
        Calipers(Points { lift: Lift::Rational(-3), ..points }).check();
    }
}

#[test]
fn the_ball_of_a_hundred_points_takes_no_heap() {
    for seed in 0..50 {
        let plane = clouds::points(uniform::<2>, 100, seed);
        let space = clouds::points(uniform::<3>, 100, seed);
        let count = allocation_counter::measure(|| {
            let circle = smallest_ball(&plane).unwrap().unwrap();
            let sphere = smallest_ball(&space).unwrap().unwrap();
            assert!(circle.radius() <= circle.radius_bound() && sphere.radius() <= sphere.radius_bound());
            assert_eq!(circle.locate(circle.center()), Ok(Location::Inside));
        });
        assert_eq!(count.count_total, 0, "seed {seed}");
    }
}

#[test]
fn points_of_other_types_are_taken_as_they_are() {
    let coords = [(0.0, 0.0), (2.0, 0.0), (1.0, 3.0)].map(|(x, y)| geo_types::Coord { x, y });
    assert_eq!(smallest_ball(&coords).unwrap().unwrap().center(), [1.0, 4.0 / 3.0]);
    assert_eq!(smallest_rectangle(&coords).unwrap().unwrap().area(), 6.0);
    let vectors = [glam::DVec3::X, glam::DVec3::Y, glam::DVec3::Z];
    assert_eq!(smallest_ball(&vectors).unwrap().unwrap().center(), [1.0 / 3.0; 3]);
    let tuples = [(0_u8, 0_u8), (255, 0)];
    assert_eq!(smallest_ball(&tuples).unwrap().unwrap().radius(), 127.5);
    let references: Vec<_> = tuples.iter().collect();
    assert_eq!(narrowest_strip(&references).unwrap().unwrap().exact_width_squared(), BigRational::default());
}

#[test]
fn a_point_that_rounds_to_a_tie_is_not_taken_for_it() {
    let grid = (0..121).map(|index| [index / 11 - 5, index % 11 - 5]);
    let (circle, inside): (Vec<_>, Vec<_>) =
        grid.filter(|[x, y]| x * x + y * y <= 25).partition(|[x, y]| x * x + y * y == 25);
    let disc: Vec<_> = circle.iter().chain(&inside).map(|point| point.map(whole)).collect();
    let stretch = whole(1) + whole(2).pow(-200);
    for tie in &disc[..circle.len()] {
        let outside = tie.each_ref().map(|coordinate| coordinate * &stretch);
        let ball = smallest_ball(&[&disc[..], &[outside]].concat()).unwrap().unwrap();
        assert!(ball.exact_radius_squared() > whole(25));
    }
}
