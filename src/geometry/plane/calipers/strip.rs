//! The narrowest strip.

use core::fmt;

use num_rational::BigRational;

use super::frame::Measure;
use super::{Least, root};
use crate::arithmetic::{Exact, Root};
use crate::arithmetic::{Homogeneous, offset};
use crate::error::Error;
use crate::geometry::exact::{AnyPoint, ExactPoint};
use crate::kernel::PointKind;

/// The narrowest strip between two parallel lines that holds some points, or `None` if there are none. It
/// takes O(n log n).
///
/// One side of the strip runs along an edge of the [`convex_hull`](crate::convex_hull). Where several strips
/// are equally narrow, it is the first such edge in the hull's order, so the answer does not depend on the
/// order of the points. Collinear points have a strip of no width.
///
/// ```
/// let strip = exact_minmax::narrowest_strip(&[[0, 0], [4, 3], [0, 1], [2, 2]])?.expect("there are points");
/// assert_eq!(strip.exact_width_squared().to_string(), "16/25");
/// assert_eq!(strip.width(), 0.8);
/// assert_eq!(strip.support(), [0, 1, 2]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], or [`Error::PointTooLarge`].
pub fn narrowest_strip<K: PointKind>(points: &[impl AnyPoint<K, 2> + Clone]) -> Result<Option<Strip>, Error> {
    Ok(Least::of(points, Measure::Width)?.map(Strip))
}

/// The result of [`narrowest_strip`]. It does not borrow the points.
///
/// A width that is past the range of floats is rounded to infinity.
#[derive(Clone)]
pub struct Strip(Least);

impl Strip {
    /// The square of the distance between the sides, in lowest terms.
    pub fn exact_width_squared(&self) -> BigRational {
        let sizes = self.0.sizes(Measure::Width);
        sizes.product().over(&sizes.edge_squared)
    }

    /// The float nearest to the distance between the sides, ties to even.
    pub fn width(&self) -> f64 {
        self.root().nearest
    }

    /// The least float that is not below the width.
    pub fn width_bound(&self) -> f64 {
        self.root().upper
    }

    fn root(&self) -> Root {
        let sizes = self.0.sizes(Measure::Width);
        root(&sizes.product(), &sizes.edge_squared)
    }

    /// The indices of the points that fix the strip: the start and the end of the hull's edge on the first
    /// side, and then a corner on the second. Of two such corners it is the first counter-clockwise from the
    /// edge, and of equal points the first. Collinear points name their least again.
    pub fn support(&self) -> [usize; 3] {
        let [start, end, _, top, _] = self.0.indices;
        [start, end, top]
    }

    /// Two points on each side: the ends of the hull's edge, and the same edge moved to start at the corner
    /// on the second side. The strip is to the left of the first side and to the right of the second. If all
    /// points are equal, so are these.
    pub fn sides(&self) -> [[ExactPoint; 2]; 2] {
        let [start, end, _, top, _] = self.0.corners();
        let one = Exact::from_integer(1);
        let given = |point: &[Exact; 2]| {
            ExactPoint::from_homogeneous(Homogeneous { numerators: point.clone(), weight: one.clone() })
        };
        let far_end =
            ExactPoint::from_homogeneous(Homogeneous::moved(&top, offset(&end, &start), one.clone()));
        [[given(&start), given(&end)], [given(&top), far_end]]
    }
}

impl fmt::Debug for Strip {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Strip").field("width", &self.width()).field("support", &self.support()).finish()
    }
}
