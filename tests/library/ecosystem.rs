//! Other crates' points, and the usual traits.

use exact_minmax::{self as library, Sign, incircle, insphere, orient2d, orient3d};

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
    let (x, y, z) = (Vector3::<f32>::x(), Vector3::<f32>::y(), Vector3::<f32>::z());
    assert_eq!(insphere(x, y, -x, -z, Point3::new(0.0, 0.0, 2.0)), Ok(Sign::Negative));
}

/// This one is checked by the compiler.
const _: () = {
    const fn usual<T: Clone + std::fmt::Debug + Send + Sync + Unpin>() {}
    const fn error<T: core::error::Error + Copy + Eq + std::hash::Hash + Send + Sync + 'static>() {}
    usual::<(library::Problem<'_, 2>, library::Domain<1>, library::Outcome<2>, library::Certificate<1>)>();
    usual::<(library::Pruning, library::Statistics, library::Envelope<'_>, library::Step)>();
    error::<library::Error>();
    error::<library::Refusal>();
};
