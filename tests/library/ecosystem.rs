//! Other crates' points, and the usual traits.

use exact_minmax::{
    self as library, Intersection, IntoPoint, Location, Scalar, Sign, compare_distances, convex_hull,
    incircle, insphere, intersect_segments, locate, orient2d, orient3d,
};

#[test]
fn points_of_geo_types_go_in_as_they_are() {
    use geo_types::{Coord, Point};
    assert_eq!(orient2d(Coord { x: 0.0, y: 0.0 }, Point::new(1.0, 0.0), (0.0, 1.0)), Ok(Sign::Positive));
    assert_eq!(
        incircle(Point::new(5, 0), Point::new(0, 5), Point::new(-5, 0), Point::new(3, 4)),
        Ok(Sign::Zero)
    );
}

#[test]
fn points_of_glam_go_in_as_they_are() {
    use glam::{DVec3, I64Vec2, Vec2};
    assert_eq!(orient2d(Vec2::ZERO, Vec2::Y, Vec2::X), Ok(Sign::Negative));
    assert_eq!(orient2d(I64Vec2::MIN, I64Vec2::MAX, I64Vec2::ZERO), Ok(Sign::Zero));
    assert_eq!(orient3d(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::NEG_Z), Ok(Sign::Positive));
}

#[test]
fn points_of_nalgebra_go_in_as_they_are() {
    use nalgebra::{Point2, Point3, Vector2, Vector3};
    assert_eq!(
        orient2d(Point2::new(0.0, 0.0), Vector2::new(1.0, 0.0), Point2::new(0.0, 1.0)),
        Ok(Sign::Positive)
    );
    let x = Vector3::<f32>::x();
    let y = Vector3::<f32>::y();
    let z = Vector3::<f32>::z();
    assert_eq!(insphere(x, y, -x, -z, Point3::new(0.0, 0.0, 2.0)), Ok(Sign::Negative));
}

#[test]
#[expect(clippy::needless_borrows_for_generic_args, reason = "references are what is tested")]
fn points_of_robust_and_references_go_in_as_they_are() {
    use robust::{Coord, Coord3D};
    let [a, b, c] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|[x, y]| Coord { x, y });
    assert_eq!(
        [orient2d(a, b, c), orient2d(&a, b, &c), orient2d(&[0.0, 0.0], &(1.0, 0.0), c)],
        [Ok(Sign::Positive); 3]
    );
    assert_eq!(convex_hull(&[c, b, a]), Ok(vec![2, 1, 0]));
    let [a, b, c, d] = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|[x, y, z]| Coord3D { x, y, z });
    assert_eq!([orient3d(a, b, c, d), orient3d(&a, &b, &(0, 1, 0), &[0, 0, 1])], [Ok(Sign::Negative); 2]);
}

#[test]
fn slices_and_segments_of_other_points_go_in_as_they_are() {
    fn check<T: Scalar + From<u8>, P: IntoPoint<T, 2> + Copy>(point: impl Fn(T, T) -> P) {
        let points = [[2, 2], [0, 2], [1, 1], [2, 0], [0, 0]].map(|[x, y]| point(x.into(), y.into()));
        let [a, b, middle, c, d] = points;
        assert_eq!(convex_hull(&points), Ok(vec![4, 3, 0, 1]));
        assert_eq!(locate(middle, &[a, b, d, c]), Ok(Location::Inside));
        assert_eq!(compare_distances(middle, a, b), Ok(std::cmp::Ordering::Equal));
        assert_eq!(
            intersect_segments([a, d], [b, c]),
            library::ExactPoint::new(middle).map(Intersection::Point)
        );
    }
    check(glam::Vec2::new);
    check(glam::DVec2::new);
    check(glam::UVec2::new);
    check(geo_types::Point::<f64>::new);
    check(|x: i16, y| geo_types::Coord { x, y });
    check(nalgebra::Point2::<f64>::new);
    check(|x: u8, y| (x, y));
    assert_eq!(
        compare_distances(glam::DVec3::ZERO, glam::DVec3::X, glam::DVec3::ONE),
        Ok(std::cmp::Ordering::Less)
    );
}

/// A type may convert both by value and by reference, and generic callers may name only `Into`.
#[test]
fn a_callers_own_struct_and_generic_callers() {
    #[derive(Clone, Copy)]
    struct Place(f32, f32);
    impl From<Place> for [f32; 2] {
        fn from(place: Place) -> Self {
            [place.0, place.1]
        }
    }
    impl From<&Place> for [f32; 2] {
        fn from(place: &Place) -> Self {
            (*place).into()
        }
    }
    fn generic<T: Scalar>(a: impl Into<[T; 2]>, b: impl Into<[T; 2]>, c: [T; 2]) -> Sign {
        orient2d(a, b, c).unwrap()
    }
    let places = [Place(0.0, 0.0), Place(1.0, 0.0), Place(0.0, 1.0)];
    let [a, b, c] = places.each_ref();
    let pointer: fn([f32; 2], Place, (f32, f32)) -> _ = orient2d;
    assert_eq!(
        [orient2d(a, b, c), orient2d::<f32>(a, *b, c), pointer([0.0; 2], *b, (0.0, 1.0))],
        [Ok(Sign::Positive); 3]
    );
    assert_eq!(generic(a, *b, [0.0, 1.0]), Sign::Positive);
    assert_eq!([convex_hull(&places), convex_hull(&[a, b, c])], [Ok(vec![0, 1, 2]), Ok(vec![0, 1, 2])]);
}

#[test]
fn signs_multiply_as_numbers_do() {
    let signs = [Sign::Negative, Sign::Zero, Sign::Positive];
    for (left, right) in signs.into_iter().flat_map(|left| signs.map(|right| (left, right))) {
        let mut product = left;
        let number = left as i8 * right as i8;
        product *= right;
        assert_eq!([product as i8, (left * right) as i8], [number; 2]);
        assert_eq!(
            [product.is_negative(), product.is_zero(), product.is_positive()],
            [number < 0, number == 0, number > 0]
        );
    }
}

/// This one is checked by the compiler.
const _: () = {
    const fn usual<T: Clone + std::fmt::Debug + Send + Sync + Unpin>() {}
    const fn error<T: core::error::Error + Copy + Eq + std::hash::Hash + Send + Sync + 'static>() {}
    usual::<(library::Problem<'_, 2>, library::Domain<1>, library::Outcome<2>, library::Certificate<1>)>();
    usual::<(library::Pruning, library::Statistics, library::Envelope<'_>, library::Step)>();
    usual::<(library::ExactPoint, Intersection, Location, library::Corners, library::Shape)>();
    error::<library::Error>();
    error::<library::Refusal>();
};
