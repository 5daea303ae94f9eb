//! The narrowest strip and the smallest rectangle around some points of the plane.

mod frame;
mod measured;
mod polygon;
mod rectangle;
mod rotate;
mod strip;

use core::array::from_fn;

use self::frame::{Frame, Measure, Sizes};
use self::polygon::Polygon;
pub use self::rectangle::{Rectangle, smallest_rectangle};
use self::rotate::least_frame;
pub use self::strip::{Strip, narrowest_strip};
use super::hull::convex_hull;
use crate::arithmetic::{Certified, Exact, Root};
use crate::error::Error;
use crate::geometry::cloud::{Cloud, Points, certified_point};
use crate::geometry::exact::AnyPoint;
use crate::kernel::PointKind;
use crate::number::Numbers;

/// The frame of least measure, with its corners' indices among the caller's points and their coordinates.
#[derive(Clone)]
struct Least {
    indices: Frame<usize>,
    coordinates: Numbers,
}

impl Least {
    fn of<K: PointKind>(
        points: &[impl AnyPoint<K, 2> + Clone],
        measure: Measure,
    ) -> Result<Option<Self>, Error> {
        let cloud = Points::new(points);
        cloud.check_sizes()?;
        Ok(Self::on_hull(&cloud, &convex_hull(points)?, measure))
    }

    fn on_hull(cloud: &dyn Cloud, hull: &[usize], measure: Measure) -> Option<Self> {
        if hull.is_empty() {
            return None;
        }
        let polygon = Polygon::new(cloud, hull);
        let indices = least_frame(&polygon, measure).map(|corner| polygon.index(corner));
        Some(Self { coordinates: cloud.numbers(&indices)?, indices })
    }

    fn corners(&self) -> Frame<[Exact; 2]> {
        from_fn(|corner| certified_point(self.coordinates.view(), 2, corner))
    }

    /// A single point has no edge to divide by, and its sizes are zero.
    fn sizes(&self, measure: Measure) -> Sizes<Exact> {
        let mut sizes = Sizes::of(&self.corners(), measure);
        if sizes.edge_squared.is_zero() {
            sizes.edge_squared = Exact::from_integer(1);
        }
        sizes
    }
}

fn root(above: &Exact, below: &Exact) -> Root {
    Root::of(above, below).unwrap_or_else(|| unreachable!("exact numbers leave no doubt"))
}
