//! Sets of points that are bounded by polygons, and the operations of sets on them.
//!
//! Each operation lays the boundaries over each other in one arrangement, and keeps the pieces that have the inside on
//! one side only.

mod area;
mod boundary;
mod boxes;
mod rings;
mod rounding;
mod snapping;

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;

use num_rational::BigRational;

use self::boundary::{Boundary, Edge, Outline, Rule};
use super::triangulation::enclosed;
use super::vertices::check_len;
use crate::arithmetic::{Certified, Exact};
use crate::error::Error;
use crate::geometry::exact::{AnyPoint, ExactPoint, lend};
use crate::geometry::location::Location;
use crate::kernel::PointKind;
use crate::number::{Scalar, Values};

/// Which points some rings enclose. The *winding number* of a point is how often they go round it counter-clockwise,
/// less how often clockwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Those with an odd winding number. A ring inside another is a hole, whichever way it runs.
    EvenOdd,
    /// Those whose winding number is not zero. Rings that run the same way are united.
    NonZero,
}

/// A bounded part of the plane with straight sides, held exactly.
///
/// It has area everywhere: where two regions only touch, their intersection is empty. Regions are equal if they have
/// the same points, however they were made. The default is the empty one.
///
/// ```
/// use exact_minmax::{FillRule, Region};
///
/// let a = Region::new(&[[[0, 0], [3, 0], [0, 3]]], FillRule::EvenOdd)?;
/// let b = Region::new(&[[[0, 0], [4, 1], [1, 4]]], FillRule::EvenOdd)?;
/// let both = a.intersection(&b)?;
/// assert_eq!(both.exact_area().to_string(), "27/10");
/// assert_eq!(both.rounded()?, [[[[0.0, 0.0], [2.4, 0.6], [0.6, 2.4]]]]);
/// assert_eq!(a.difference(&b)?.union(&both)?, a);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Default, PartialEq)]
pub struct Region(Boundary);

impl Eq for Region {}

impl Region {
    /// What some rings enclose. A ring is a list of corners, and may repeat its first at the end or not. Rings may run
    /// either way, cross or touch themselves and each other, and have no area.
    ///
    /// # Errors
    ///
    /// [`Error::NonFiniteCorner`], and those of [`union`](Self::union).
    pub fn new<K: PointKind, P: AnyPoint<K, 2> + Clone>(
        rings: &[impl AsRef<[P]>],
        rule: FillRule,
    ) -> Result<Self, Error> {
        let len = rings.iter().fold(0, |len: usize, ring| len.saturating_add(ring.as_ref().len()));
        check_len(len)?;
        let mut outline = Outline::with_capacity(len);
        for (ring, corners) in rings.iter().enumerate() {
            let first = outline.points.len();
            for (corner, point) in corners.as_ref().iter().enumerate() {
                let pushed = outline.points.push_checked(&lend(point));
                pushed.map_err(|coordinate| Error::NonFiniteCorner { ring, corner, coordinate })?;
            }
            outline.close_ring(first);
        }
        let rule: Rule = match rule {
            FillRule::EvenOdd => |winding| winding % 2 != 0,
            FillRule::NonZero => |winding| winding != 0,
        };
        outline.filled(rule).map(Self)
    }

    /// The points that are in either region. For n edges with k crossings, it takes O((n + k) log n).
    ///
    /// # Errors
    ///
    /// [`Error::TooManyPoints`], [`Error::TooManyCrossings`] or [`Error::PointTooLarge`].
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        Self::overlay(&[(self, 1), (other, 1)], |winding| winding > 0)
    }

    /// The points that are in any of some regions. This is far quicker than uniting them one by one.
    ///
    /// # Errors
    ///
    /// Those of [`union`](Self::union).
    pub fn union_all(regions: &[impl Borrow<Self>]) -> Result<Self, Error> {
        let layers: Vec<_> = regions.iter().map(|region| (region.borrow(), 1)).collect();
        Self::overlay(&layers, |winding| winding > 0)
    }

    /// The points that are in both regions.
    ///
    /// # Errors
    ///
    /// Those of [`union`](Self::union).
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        Self::overlay(&[(self, 1), (other, 1)], |winding| winding == 2)
    }

    /// The points that are in this region and not in the other.
    ///
    /// # Errors
    ///
    /// Those of [`union`](Self::union).
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        Self::overlay(&[(self, 1), (other, -1)], |winding| winding > 0)
    }

    /// The points that are in one of the regions and not in both.
    ///
    /// # Errors
    ///
    /// Those of [`union`](Self::union).
    pub fn symmetric_difference(&self, other: &Self) -> Result<Self, Error> {
        Self::overlay(&[(self, 1), (other, 1)], |winding| winding == 1)
    }

    /// Each region adds its weight to the winding number of its points.
    fn overlay(layers: &[(&Self, i32)], rule: Rule) -> Result<Self, Error> {
        let len = layers.iter().fold(0, |len: usize, (region, _)| len.saturating_add(region.0.edges.len()));
        check_len(len)?;
        let mut outline = Outline::with_capacity(len);
        layers.iter().for_each(|&(region, weight)| outline.add(&region.0, weight));
        outline.filled(rule).map(Self)
    }

    /// Whether it has no points.
    pub fn is_empty(&self) -> bool {
        self.0.edges.is_empty()
    }

    /// The float nearest to the area, which is infinite past the range of floats.
    pub fn area(&self) -> f64 {
        area::rounded(&self.0)
    }

    /// The area in lowest terms. Each crossing can add a hundred bits to the denominator, and the time grows with the
    /// square of its length.
    pub fn exact_area(&self) -> BigRational {
        area::exact(&self.0)
    }

    /// Whether a point is inside, on the boundary or outside, in one pass over the edges.
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`].
    pub fn locate<K: PointKind>(&self, point: impl AnyPoint<K, 2>) -> Result<Location, Error> {
        let point = AnyPoint::hold(point);
        point.operand().check(0)?;
        Ok(self.0.locate(point.operand()))
    }

    /// The polygons, each as its rings, and each ring as its corners.
    ///
    /// They are *valid*, as the OGC's Simple Features define it: each ring is simple, rings touch only at points, and
    /// each polygon's inside is in one piece. Its outer ring comes first and runs counter-clockwise, and its holes run
    /// clockwise. A ring has only true corners, starts at the least, and does not repeat it. Equal regions give equal
    /// lists.
    pub fn polygons(&self) -> Vec<Vec<Vec<ExactPoint>>> {
        polygons_of(&self.0, |vertex| self.0.vertices.point(vertex))
    }

    /// Valid [`polygons`](Self::polygons) in floats.
    ///
    /// Their corners are the nearest floats wherever that is valid, so a corner that is floats already stays where it
    /// is. Otherwise slivers vanish or merge, and edges bend to pass their neighbours. Along each axis, the boundary
    /// moves by at most one unit in the last place of the largest coordinate.
    ///
    /// # Errors
    ///
    /// [`Error::CornerOverflow`], or [`Error::TooManyCrossings`].
    pub fn rounded(&self) -> Result<Vec<Vec<Vec<[f64; 2]>>>, Error> {
        let boundary = rounding::rounded(&self.0)?;
        Ok(polygons_of(&boundary, |vertex| boundary.vertices.rounded(vertex)))
    }

    /// The region with its corners on the multiples of a step, such as 1 or `Rational64::new(1, 1000)`.
    ///
    /// Each corner goes to the nearest such point, and upwards or to the right from halfway. An edge that passes through
    /// the square around one of those is bent to meet it, so nothing comes to cross. Along each axis, the boundary moves
    /// by at most half a step. Parts that are thinner than a step may vanish or merge.
    ///
    /// # Errors
    ///
    /// [`Error::BadStep`].
    pub fn snapped<T: Scalar>(&self, step: T) -> Result<Self, Error> {
        self.snapped_to(T::view(&[step]))
    }

    fn snapped_to(&self, step: Values<'_>) -> Result<Self, Error> {
        let step = step.is_finite(0).then(|| Exact::from_entry(step, 0));
        let step = step.filter(|step| step.sign().is_gt()).ok_or(Error::BadStep)?;
        snapping::snapped(&self.0, &step).map(Self)
    }

    /// The corners of all rings, each once, by x and then by y.
    pub fn corners(&self) -> Vec<ExactPoint> {
        (0..self.0.vertices.len()).map(|vertex| self.0.vertices.point(vertex)).collect()
    }

    /// The constrained Delaunay triangles that cover the region, counter-clockwise, as indices into
    /// [`corners`](Self::corners).
    pub fn triangles(&self) -> Vec<[usize; 3]> {
        let edges: Vec<[u32; 2]> = self.0.edges.iter().map(Edge::directed).collect();
        enclosed(self.0.vertices.clone(), &edges)
    }
}

fn polygons_of<P>(boundary: &Boundary, point: impl Fn(u32) -> P) -> Vec<Vec<Vec<P>>> {
    let corners = |ring: &Vec<u32>| ring.iter().map(|&vertex| point(vertex)).collect();
    rings::polygons(boundary).iter().map(|polygon| polygon.iter().map(corners).collect()).collect()
}

impl fmt::Debug for Region {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Region").field(&self.polygons()).finish()
    }
}
