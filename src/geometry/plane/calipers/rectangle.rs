//! The rectangle of least area.

use core::fmt;

use num_rational::BigRational;

use super::frame::Measure;
use super::{Least, root};
use crate::arithmetic::{Certified, Exact, Ring, dot};
use crate::arithmetic::{Homogeneous, offset};
use crate::error::Error;
use crate::geometry::exact::{AnyPoint, ExactPoint};
use crate::kernel::PointKind;

/// The rectangle of least area, at any angle, that holds some points, or `None` if there are none. It takes
/// O(n log n).
///
/// Its first side runs along an edge of the [`convex_hull`](crate::convex_hull). Where several rectangles are
/// equally small, it is the first such edge in the hull's order, so the answer does not depend on the order
/// of the points. The rectangle of collinear points is their segment.
///
/// ```
/// let points = [[0, 0], [4, 2], [3, 4], [0, 2], [1, 3]];
/// let rectangle = exact_minmax::smallest_rectangle(&points)?.expect("there are points");
/// assert_eq!(rectangle.exact_area().to_string(), "10");
/// assert_eq!(rectangle.corners(), [[0, 0], [4, 2], [3, 4], [-1, 2]]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], or [`Error::PointTooLarge`].
pub fn smallest_rectangle<K: PointKind>(
    points: &[impl AnyPoint<K, 2> + Clone],
) -> Result<Option<Rectangle>, Error> {
    Ok(Least::of(points, Measure::Area)?.map(Rectangle))
}

/// The result of [`smallest_rectangle`]. It does not borrow the points.
///
/// A size that is past the range of floats is rounded to infinity.
#[derive(Clone)]
pub struct Rectangle(Least);

impl Rectangle {
    /// The area in lowest terms.
    pub fn exact_area(&self) -> BigRational {
        let sizes = self.0.sizes(Measure::Area);
        sizes.product().over(&sizes.edge_squared)
    }

    /// The float nearest to the area, ties to even.
    pub fn area(&self) -> f64 {
        let sizes = self.0.sizes(Measure::Area);
        sizes.product().rounded_over(&sizes.edge_squared)
    }

    /// The squared lengths of the first side and of the second, in lowest terms.
    pub fn exact_lengths_squared(&self) -> [BigRational; 2] {
        self.lengths_by(Exact::over)
    }

    /// The floats nearest to the lengths of the first side and of the second.
    pub fn lengths(&self) -> [f64; 2] {
        self.lengths_by(|above, below| root(above, below).nearest)
    }

    /// Hands on each squared length as a numerator and a denominator.
    fn lengths_by<T>(&self, finish: fn(&Exact, &Exact) -> T) -> [T; 2] {
        let sizes = self.0.sizes(Measure::Area);
        [&sizes.along, &sizes.across].map(|length| finish(&length.times(length), &sizes.edge_squared))
    }

    /// The corners, counter-clockwise. The first side goes from the first to the second.
    pub fn corners(&self) -> [ExactPoint; 4] {
        let sizes = self.0.sizes(Measure::Area);
        let [start, end, right, _, left] = self.0.corners();
        let edge = offset(&end, &start);
        let [rightmost, leftmost] = [right, left].map(|corner| dot(&edge, &offset(&corner, &start)));
        let corner = |along: &Exact, across: &Exact| {
            let x = edge[0].times(along).minus(&edge[1].times(across));
            let y = edge[1].times(along).plus(&edge[0].times(across));
            ExactPoint::from_homogeneous(Homogeneous::moved(&start, [x, y], sizes.edge_squared.clone()))
        };
        [
            corner(&leftmost, &Exact::ZERO),
            corner(&rightmost, &Exact::ZERO),
            corner(&rightmost, &sizes.across),
            corner(&leftmost, &sizes.across),
        ]
    }

    /// The indices of the points that touch it: the start and the end of the hull's edge on the first side,
    /// and then a corner on each of the other three. Of two such corners it is the first counter-clockwise,
    /// and of equal points the first. One point may be named several times.
    pub fn support(&self) -> [usize; 5] {
        self.0.indices
    }
}

impl fmt::Debug for Rectangle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let corners = self.corners().map(|corner| corner.rounded());
        out.debug_struct("Rectangle").field("corners", &corners).field("support", &self.support()).finish()
    }
}
