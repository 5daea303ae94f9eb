//! The corners of a domain in two unknowns.

use alloc::vec::Vec;

use super::domain::Domain;
use crate::arithmetic::{Certified, Homogeneous};
use crate::error::Error;
use crate::geometry::{ExactPoint, Shape, outline};

/// The corners and rays of a [`Domain`] in two unknowns: the result of [`Domain::corners`].
///
/// The domain is the set of all weighted averages of the [`points`](Self::points), each moved by any
/// multiples of the [`directions`](Self::directions) that are not negative. The [`Shape`] tells how many of
/// each there are, and in which order.
///
/// ```
/// use exact_minmax::{Domain, Shape};
///
/// // x ≥ 0, y ≥ 0 and 2x + 3y ≥ 1.
/// let corners = Domain::half_planes(&[[-1, 0, 0], [0, -1, 0], [-2, -3, 1]]).corners()?;
/// assert_eq!(corners.shape(), Shape::OpenPolygon);
/// assert_eq!(corners.points()[0].to_string(), "(0, 1/3)");
/// assert_eq!(corners.points()[1].rounded(), [0.5, 0.0]);
/// assert_eq!(corners.directions(), [[0, 1], [1, 0]]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Corners {
    shape: Shape,
    points: Vec<ExactPoint>,
    directions: Vec<ExactPoint>,
}

impl Corners {
    /// What kind of set the domain is.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The corners, each once. A domain that holds a whole line has no corners, and gives other points.
    pub fn points(&self) -> &[ExactPoint] {
        &self.points
    }

    /// The directions in which the domain is unbounded, scaled so that the longer coordinate is 1 or −1.
    pub fn directions(&self) -> &[ExactPoint] {
        &self.directions
    }
}

impl Domain<2> {
    /// The exact corners in order, with the rays where the domain is unbounded. It takes O(m log m) for m
    /// half-planes.
    ///
    /// ```
    /// use exact_minmax::Domain;
    ///
    /// assert_eq!(Domain::unit_square().corners()?.points(), [[0, 0], [1, 0], [1, 1], [0, 1]]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NonFiniteHalfPlane`].
    pub fn corners(&self) -> Result<Corners, Error> {
        self.check()?;
        let (shape, generators) = outline(self.coefficients.view());
        let mut corners = Corners { shape, points: Vec::new(), directions: Vec::new() };
        for [x, y, weight] in generators {
            if weight.is_zero() {
                corners.directions.push(ExactPoint::from_homogeneous(Homogeneous::direction([x, y])));
            } else {
                corners.points.push(ExactPoint::from_homogeneous(Homogeneous { numerators: [x, y], weight }));
            }
        }
        Ok(corners)
    }
}
