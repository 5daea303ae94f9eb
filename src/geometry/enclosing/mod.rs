//! The smallest ball that encloses some points, in the plane or in space.
//!
//! Its *support* is a set of points that has the same ball, and of which none can be spared. `guess` finds
//! one in floats, `scan` looks for points outside its ball, and `search` repeats that until there are none.

mod anchors;
mod filter;
mod guess;
mod precise;
mod scan;
mod search;
mod sphere;
mod support;
#[cfg(test)]
mod tests;
mod ties;

use core::array::from_fn;
use core::cmp::Ordering;
use core::fmt;

use num_rational::BigRational;

use self::filter::Filter;
use self::search::{Found, smallest};
use self::sphere::difference;
use self::support::{Members, Support};
use super::cloud::{Points, certified_point, view};
use super::exact::AnyPoint;
use super::location::Location;
use crate::arithmetic::{Certified, Exact, Parts, Root, certify, dot};
use crate::error::Error;
use crate::kernel::PointKind;
use crate::kernel::ladder::{approximate, check_point};
use crate::number::Values;

/// The smallest ball that holds some points of the plane or of space, or `None` if there are no points.
///
/// Points may be repeated, collinear or coplanar. The answer does not depend on their order. The expected
/// work is linear, apart from sorting the points that lie exactly on the boundary.
///
/// ```
/// use exact_minmax::{Location, smallest_ball};
///
/// let ball = smallest_ball(&[[0, 0], [1, 1], [2, 0], [1, 3]])?.expect("there are points");
/// assert_eq!(ball.center(), [1.0, 4.0 / 3.0]);
/// assert_eq!(ball.exact_radius_squared().to_string(), "25/9");
/// assert_eq!(ball.support(), [0, 2, 3]);
/// assert_eq!(ball.locate([1, 3])?, Location::Boundary);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`].
pub fn smallest_ball<K: PointKind, const D: usize>(
    points: &[impl AnyPoint<K, D> + Clone],
) -> Result<Option<EnclosingBall<D>>, Error> {
    const { assert!(D == 2 || D == 3, "a ball is found in two or three dimensions") };
    if points.is_empty() {
        return Ok(None);
    }
    let cloud = Points::new(points);
    match smallest(&cloud, points.len()) {
        Some(found) => Ok(Some(EnclosingBall(Answer::new(found)))),
        None => cloud.check().map(|_| None),
    }
}

/// The result of [`smallest_ball`] in `D` dimensions. It does not borrow the points.
///
/// A number that is past the range of floats is rounded to infinity.
#[derive(Clone)]
pub struct EnclosingBall<const D: usize>(Answer);

impl<const D: usize> EnclosingBall<D> {
    /// The centre, with each coordinate rounded to the nearest float, ties to even.
    pub fn center(&self) -> [f64; D] {
        from_fn(|axis| self.0.filter.center[axis])
    }

    /// The centre in lowest terms.
    pub fn exact_center(&self) -> [BigRational; D] {
        let mut center = self.0.exact_center();
        from_fn(|axis| core::mem::take(&mut center[axis]))
    }

    /// The float nearest to the radius. For one that is sure to be large enough, see
    /// [`radius_bound`](Self::radius_bound).
    pub fn radius(&self) -> f64 {
        self.0.radius()
    }

    /// The float nearest to the squared radius.
    pub fn radius_squared(&self) -> f64 {
        self.0.radius_squared()
    }

    /// The squared radius in lowest terms.
    pub fn exact_radius_squared(&self) -> BigRational {
        self.0.exact_radius_squared()
    }

    /// A ball of this radius about [`center`](Self::center) holds every point. It is the radius plus the
    /// distance by which rounding moved the centre, each rounded up.
    pub fn radius_bound(&self) -> f64 {
        self.0.radius_bound()
    }

    /// The indices, in rising order, of at most `D` + 1 points on the boundary that fix the ball: they have
    /// the same smallest ball, and none of them can be spared.
    ///
    /// Where there is a choice, it depends on the points' coordinates alone. Of equal points, the first is
    /// named.
    pub fn support(&self) -> &[usize] {
        &self.0.indices
    }

    /// Whether a point is inside the exact ball, on its boundary or outside.
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`].
    pub fn locate<K: PointKind>(&self, point: impl AnyPoint<K, D>) -> Result<Location, Error> {
        let side = if let Some(point) = AnyPoint::as_exact(&point) {
            let (floats, _) = point.approximate();
            self.0.filter.side(&floats).unwrap_or_else(|| self.0.side(view(&point.unreduced())))
        } else {
            let point = [AnyPoint::into_scalars(point)];
            check_point(&point[0], 0)?;
            let ([floats], _) = approximate(&point);
            self.0.filter.side(&floats).unwrap_or_else(|| self.0.side(view(&point[0])))
        };
        Ok(match side {
            Ordering::Less => Location::Inside,
            Ordering::Equal => Location::Boundary,
            Ordering::Greater => Location::Outside,
        })
    }
}

impl<const D: usize> fmt::Debug for EnclosingBall<D> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("EnclosingBall");
        fields.field("center", &self.center()).field("radius", &self.radius());
        fields.field("support", &self.support()).finish()
    }
}

/// The part that is the same in both dimensions, and so is compiled once.
#[derive(Clone)]
struct Answer {
    support: Support,
    /// Its members, in rising order.
    indices: Members,
    filter: Filter,
}

impl Answer {
    fn new(Found { support, filter, .. }: Found) -> Self {
        let mut indices = support.members.clone();
        indices.sort_unstable();
        Self { support, indices, filter }
    }

    fn exact_center(&self) -> [BigRational; 3] {
        let sphere = self.support.sphere::<Exact>();
        sphere.center().map(|numerator| numerator.over(&sphere.denominator))
    }

    fn radius(&self) -> f64 {
        certify!(R => {
            let (above, below) = self.support.sphere::<R>().radius_squared();
            Root::of(&above, &below).map(|root| root.nearest)
        })
    }

    fn radius_squared(&self) -> f64 {
        certify!(R => {
            let (above, below) = self.support.sphere::<R>().radius_squared();
            above.certain_rounding(&below)
        })
    }

    fn exact_radius_squared(&self) -> BigRational {
        let (above, below) = self.support.sphere::<Exact>().radius_squared();
        above.over(&below)
    }

    fn radius_bound(&self) -> f64 {
        if !self.filter.center.iter().all(|coordinate| coordinate.is_finite()) {
            return f64::INFINITY;
        }
        let (radius, shift) = certify!(R => self.radius_and_shift::<R>());
        let Parts { high: sum, low: lack, .. } = Parts::new(radius, shift).normalised();
        // An infinite sum lacks NaN.
        if lack > 0.0 { sum.next_up() } else { sum }
    }

    /// The radius, and the distance between the exact centre and the rounded one, both rounded up.
    fn radius_and_shift<R: Certified>(&self) -> Option<(f64, f64)> {
        let sphere = self.support.sphere::<R>();
        let (above, below) = sphere.radius_squared();
        let rounded =
            self.filter.center.map(|coordinate| R::from_float(coordinate).times(&sphere.denominator));
        let shift = difference(&sphere.center(), &rounded);
        Some((Root::of(&above, &below)?.upper, Root::of(&dot(&shift, &shift), &below)?.upper))
    }

    /// How the distance of a finite point compares with the radius.
    fn side(&self, point: Values<'_>) -> Ordering {
        certify!(R => self.support.sphere::<R>().power(&certified_point(point, point.len(), 0)).certain_sign())
    }
}
