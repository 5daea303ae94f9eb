//! The narrowest slab around points in space.

mod contact;
mod search;

use core::array::from_fn;
use core::fmt;

use num_rational::BigRational;

use self::contact::{Contact, Corners, normal_and_gap, upwards, width_squared};
use super::polytope::{Polytope, convex_hull_3d};
use crate::arithmetic::{Certified, Exact, Homogeneous, Ring, Root, certify, cross, dot, offset};
use crate::error::Error;
use crate::geometry::cloud::{Points, certified_point};
use crate::geometry::exact::{AnyPoint, ExactPoint3};
use crate::kernel::PointKind;
use crate::number::Numbers;

/// The narrowest slab between two parallel planes that holds some points, or `None` if there are none. Its width is
/// their *flatness*, as ISO 1101 defines it.
///
/// Of equally narrow slabs it is the one whose normal, as [`planes`](Slab::planes) has it, is greatest in z, then in y
/// and then in x. So the slab does not depend on the order of the points. Coplanar points have a slab of no width.
///
/// It mostly takes little longer than [`convex_hull_3d`]. The worst case is O(h²) more, for h corners of the hull.
///
/// ```
/// // A wall that is upright, and bulges by 2.
/// let points = [[0, 0, 0], [0, 900, 0], [0, 0, 700], [0, 900, 700], [2, 400, 300]];
/// let slab = exact_minmax::narrowest_slab(&points)?.expect("there are points");
/// assert_eq!(slab.width(), 2.0);
/// assert_eq!(slab.planes(), [[-1.0, 0.0, 0.0, 0.0], [1.0, 0.0, 0.0, -2.0]]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], [`Error::TooManyPoints`] past 2³⁰, or [`Error::PointTooLarge`].
pub fn narrowest_slab<K: PointKind>(points: &[impl AnyPoint<K, 3> + Clone]) -> Result<Option<Slab>, Error> {
    Points::new(points).check_sizes()?;
    Ok(convex_hull_3d(points)?.as_ref().map(Slab::around))
}

/// The result of [`narrowest_slab`]. It does not borrow the points.
///
/// A number that is past the range of floats is rounded to infinity.
#[derive(Clone)]
pub struct Slab {
    /// Those of the contact, among the caller's points.
    indices: Contact<usize>,
    coordinates: Numbers,
}

impl Slab {
    fn around(hull: &Polytope) -> Self {
        let corners = Corners::new(hull.coordinates.view());
        let contact = match hull.faces.iter().next() {
            _ if hull.dimension() == 3 => search::narrowest(&hull.faces, &corners),
            Some(face) => [face[0], face[1], face[0], face[2], face[0]],
            None => [0, hull.vertices().len() as u32 - 1, 0, 0, 0],
        };
        Self {
            indices: contact.map(|corner| hull.vertices()[corner as usize]),
            coordinates: corners.numbers(&contact),
        }
    }

    fn corners<R: Certified>(&self) -> Contact<[R; 3]> {
        from_fn(|corner| certified_point(self.coordinates.view(), 3, corner))
    }

    fn is_flat(&self) -> bool {
        self.indices[0] == self.indices[4]
    }

    /// The square of the distance between the planes, in lowest terms.
    pub fn exact_width_squared(&self) -> BigRational {
        let [above, below] = width_squared(&self.corners::<Exact>());
        above.over(&below)
    }

    /// The float nearest to the distance between the planes, ties to even.
    pub fn width(&self) -> f64 {
        self.root().nearest
    }

    /// The least float that is not below the width.
    pub fn width_bound(&self) -> f64 {
        self.root().upper
    }

    fn root(&self) -> Root {
        if self.is_flat() {
            return Root::ZERO;
        }
        certify!(R => {
            let [above, below] = width_squared(&self.corners::<R>());
            Root::of(&above, &below)
        })
    }

    /// The indices of four points that fix the slab. The first two are on one plane and the last on the other, and the
    /// third is on either. Coplanar points name some again.
    pub fn support(&self) -> [usize; 4] {
        let [a, b, c, d, e] = self.indices;
        if a == c { [a, b, d, e] } else { [a, b, d, c] }
    }

    /// Three points on each plane: first on that of the first point of the [`support`](Self::support), and then the same
    /// three, moved to start at the last. They are collinear only if all the points are.
    pub fn sides(&self) -> [[ExactPoint3; 3]; 2] {
        let [a, b, c, d, e] = self.corners::<Exact>();
        let steps = [offset(&a, &a), offset(&b, &a), offset(&d, &c)];
        let moved = |start, step| {
            ExactPoint3::from_homogeneous(Homogeneous::moved(start, step, Exact::from_integer(1)))
        };
        [&a, &e].map(|start| steps.clone().map(|step| moved(start, step)))
    }

    /// The lower plane and the upper, each as the `[a, b, c, d]` with a·x + b·y + c·z + d = 0 on it and below zero on the
    /// side of the other. The largest of |a|, |b| and |c| is 1. The upper one has the slab's *normal*, whose last
    /// coordinate that is not zero is positive.
    pub fn exact_planes(&self) -> [[BigRational; 4]; 2] {
        self.planes_by(Exact::over)
    }

    /// The nearest floats to [`exact_planes`](Self::exact_planes). A point may be a hair outside a rounded plane.
    pub fn planes(&self) -> [[f64; 4]; 2] {
        self.planes_by(Exact::rounded_over)
    }

    fn planes_by<T>(&self, divide: fn(&Exact, &Exact) -> T) -> [[T; 4]; 2] {
        let corners = self.corners::<Exact>();
        let [a, b, .., e] = &corners;
        // Collinear points lie in many planes.
        let axis = |axis: usize| from_fn(|other| Exact::from_integer((axis == other).into()));
        let line = offset(b, a);
        let normals = [normal_and_gap(&corners).0, cross(&line, &axis(1)), cross(&line, &axis(0))];
        let normal = normals.into_iter().find(|normal| !normal.iter().all(Exact::is_zero));
        let (normal, size) = upwards(normal.unwrap_or_else(|| axis(2)));
        let [first, second] = [a, e].map(|corner| dot(&normal, corner));
        let (low, high) = if first.minus(&second).sign().is_le() { (first, second) } else { (second, first) };
        let [x, y, z] = normal;
        [[x.negated(), y.negated(), z.negated(), low], [x, y, z, high.negated()]]
            .map(|row| row.map(|number| divide(&number, &size)))
    }
}

impl fmt::Debug for Slab {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Slab").field("width", &self.width()).field("support", &self.support()).finish()
    }
}
