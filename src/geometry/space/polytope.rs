//! The convex hull of points in space, and the questions that can be asked of it.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::cmp::Ordering;
use core::fmt;

use num_rational::BigRational;

use super::hull::{Faces, Plane, Simplex, Sites, check_len, hull};
use super::{across, are_mixed};
use crate::arithmetic::{Exact, Filtered, Ring, array_of, dot, longest, sum_in_pairs};
use crate::error::Error;
use crate::geometry::cloud::{Cloud, Points, Rows, certified_point};
use crate::geometry::exact::{AnyPoint, Constructed, Locatable, Operand, signs};
use crate::geometry::location::Location;
use crate::geometry::plane::{corners, exact_corners};
use crate::kernel::PointKind;
use crate::kernel::open::certain;
use crate::number::Numbers;

/// The convex hull of points in space, or `None` if there are no points.
///
/// Points may be repeated, collinear or coplanar. Their order changes only the indices, and what is sorted by
/// those. The expected work is O(n log n), unless the input was built against the fixed seed of its random
/// choices.
///
/// ```
/// use exact_minmax::{Location, convex_hull_3d};
///
/// // A square pyramid, with a point in its base and one inside.
/// let points = [[0, 0, 0], [4, 0, 0], [4, 4, 0], [0, 4, 0], [2, 2, 0], [2, 2, 4], [2, 2, 1]];
/// let hull = convex_hull_3d(&points)?.expect("there are points");
/// assert_eq!(hull.vertices(), [0, 1, 2, 3, 5]);
/// assert_eq!(hull.faces().collect::<Vec<_>>(), [&[0, 1, 5][..], &[0, 3, 2, 1], &[0, 5, 3], &[1, 2, 5], &[2, 3, 5]]);
/// assert_eq!(hull.exact_volume().to_string(), "64/3");
/// assert_eq!(hull.locate([1, 1, 2])?, Location::Boundary);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`], or [`Error::TooManyPoints`] past 2³⁰.
pub fn convex_hull_3d<K: PointKind>(
    points: &[impl AnyPoint<K, 3> + Clone],
) -> Result<Option<Polytope>, Error> {
    of_points(points)
}

fn of_points<P: AnyPoint<K, 3> + Clone, K: PointKind>(points: &[P]) -> Result<Option<Polytope>, Error> {
    if points.is_empty() {
        return Ok(None);
    }
    check_len(points.len())?;
    let cloud = Points::new(points);
    let sites = Sites::new(&cloud, points.len(), cloud.check()?);
    let ring = |axis| {
        if P::IS_EXACT {
            return exact_corners(points.len(), &|index| cloud.operand(index), across(axis));
        }
        corners(points.len(), |index| {
            let point = cloud.point(index);
            across(axis).map(|other| point[other].clone())
        })
    };
    Polytope::new(&sites, points.len(), &ring).map(Some)
}

/// The result of [`convex_hull_3d`]. It does not borrow the points, and names them by their indices.
///
/// A *face* is all that the hull has in one of the planes that bound it, so a cube has six. A flat hull has
/// its polygon twice, once facing each way. A point or a segment has no faces.
#[derive(Clone)]
pub struct Polytope {
    dimension: usize,
    pub(super) faces: Faces,
    /// The index of each corner of `faces`.
    indices: Vec<usize>,
    /// Those of each vertex in turn.
    pub(super) coordinates: Numbers,
}

impl Polytope {
    /// `ring` gives the hull in the plane, as the points are seen along an axis.
    fn new(
        sites: &Sites<'_, 3>,
        len: usize,
        ring: &dyn Fn(usize) -> Result<Vec<usize>, Error>,
    ) -> Result<Self, Error> {
        let mut simplex = Simplex::new(sites);
        simplex.span(len);
        let simplex = simplex.indices();
        let faces = match simplex[..] {
            [a, b, c, d] => hull(sites, [a, b, c, d], len),
            [a, b, c] => {
                let axis = sites.view_of([a, b, c].map(|index| sites.site(index)).each_ref());
                Faces::flat(&ring(axis.unwrap_or(0))?)
            }
            _ => {
                // Of equal points, each of these names the first.
                let least = (0..len).min_by(|&left, &right| sites.cloud.compare(left, right));
                let greatest = (0..len).min_by(|&left, &right| sites.cloud.compare(right, left));
                Faces::of_ends(least.into_iter().chain(greatest).collect())
            }
        };
        Ok(Self {
            dimension: simplex.len() - 1,
            indices: faces.corners.iter().map(|&corner| faces.vertices[corner as usize]).collect(),
            coordinates: sites.cloud.finite_numbers(&faces.vertices),
            faces,
        })
    }

    /// 0 for a point, 1 for a segment, 2 for a polygon and 3 for a solid.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The indices of the corners, rising. Points inside a face or an edge are left out, and of equal points
    /// the first is named.
    pub fn vertices(&self) -> &[usize] {
        &self.faces.vertices
    }

    /// The indices of each face's corners, counter-clockwise from outside and starting from the least. The
    /// faces are in lexicographic order.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[usize]> + DoubleEndedIterator + Clone {
        self.faces.starts.windows(2).map(|ends| &self.indices[ends[0]..ends[1]])
    }

    /// The faces in turn, cut into triangles that are counter-clockwise from outside. None lacks area.
    ///
    /// Each face is a fan from its corner of least (x, y, z), so the order of the points does not change the
    /// cuts.
    pub fn triangles(&self) -> impl Iterator<Item = [usize; 3]> + Clone {
        self.fans().map(|triangle| triangle.map(|corner| self.faces.vertices[corner as usize]))
    }

    /// The float nearest to the volume, which is infinite past the range of floats.
    pub fn volume(&self) -> f64 {
        self.six_volumes().rounded_over(&Exact::from_integer(6))
    }

    /// The volume in lowest terms.
    pub fn exact_volume(&self) -> BigRational {
        self.six_volumes().over(&Exact::from_integer(6))
    }

    /// For each face in turn, the `[a, b, c, d]` with a·x + b·y + c·z + d = 0 on it and below zero inside.
    /// The largest of |a|, |b| and |c| is 1.
    ///
    /// [`Domain::half_spaces`](crate::Domain::half_spaces) takes such rows, and gives back a hull that has
    /// volume.
    pub fn exact_planes(&self) -> impl ExactSizeIterator<Item = [BigRational; 4]> + Clone {
        self.planes_by(Exact::over)
    }

    /// The nearest floats to [`exact_planes`](Self::exact_planes). The last may be infinite. A corner may be
    /// a hair outside a rounded plane, so use [`locate`](Self::locate) to decide.
    pub fn planes(&self) -> impl ExactSizeIterator<Item = [f64; 4]> + Clone {
        self.planes_by(Exact::rounded_over)
    }

    /// Whether a point is inside the hull, on it or outside, in one pass over the faces. Nothing is inside a
    /// hull that has no volume. The point's type need not be that of the hull's, and may be
    /// [`ExactPoint3`](crate::ExactPoint3).
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`].
    pub fn locate<K: PointKind>(&self, point: impl Locatable<K, 3>) -> Result<Location, Error> {
        Ok(self.locate_exactly(&Locatable::into_query(point).checked()?))
    }

    fn locate_exactly(&self, point: &Constructed<3>) -> Location {
        let filtered = point.rounded().map(Filtered::rounded);
        let mut is_on_a_plane = false;
        for face in self.faces.iter() {
            let estimate = Plane::through(&array_of(|corner| self.filtered(face[corner]))).height(&filtered);
            let side = estimate.sign().unwrap_or_else(|| {
                let [a, b, c] = from_fn(|corner| self.constructed(face[corner]));
                certain(signs::orient3d(&[&b, &a, &c, point].map(Operand::Exact)))
            });
            if side.is_gt() {
                return Location::Outside;
            }
            is_on_a_plane |= side.is_eq();
        }
        if self.dimension == 3 {
            Location::of(is_on_a_plane, true)
        } else {
            Location::of(self.covers(point), false)
        }
    }

    /// Whether a hull without volume holds a point, which is in its plane if it has one. It does if it seems
    /// to along every axis, since one of those views keeps the plane's points distinct.
    fn covers(&self, point: &Constructed<3>) -> bool {
        let ends = vec![0, self.vertices().len() as u32 - 1];
        let ring = self.faces.iter().next().unwrap_or(&ends);
        let ring: Vec<_> = ring.iter().map(|&corner| self.constructed(corner)).collect();
        let extremes = |signs: &mut dyn Iterator<Item = Ordering>| {
            signs.fold([Ordering::Greater, Ordering::Less], |[low, high], sign| {
                [low.min(sign), high.max(sign)]
            })
        };
        (0..3).all(|axis| {
            let edges = ring.iter().zip(ring.iter().cycle().skip(1));
            let mut turns =
                edges.map(|(start, end)| signs::turn(&[start, end, point].map(Operand::Exact), across(axis)));
            let [least_turn, greatest_turn] = extremes(&mut turns);
            let [low, high] = extremes(&mut ring.iter().map(|corner| corner.compare_axis(point, axis)));
            !are_mixed([least_turn, greatest_turn, Ordering::Equal]) && low.is_le() && high.is_ge()
        })
    }

    fn fans(&self) -> impl Iterator<Item = [u32; 3]> + Clone {
        self.faces.iter().flat_map(|face| {
            let points = Rows { values: self.coordinates.view(), stride: 3, dimension: 3 };
            let order =
                |left: &usize, right: &usize| points.compare(face[*left] as usize, face[*right] as usize);
            let first = (0..face.len()).min_by(order).unwrap_or(0);
            (2..face.len()).map(move |step| [0, step - 1, step].map(|step| face[(first + step) % face.len()]))
        })
    }

    /// Each triangle makes a tetrahedron with one corner of the hull.
    fn six_volumes(&self) -> Exact {
        let apex = self.exact(0);
        let depth =
            |triangle: [u32; 3]| Plane::through(&triangle.map(|corner| self.exact(corner))).height(&apex);
        sum_in_pairs(self.fans().map(depth)).negated()
    }

    fn planes_by<T>(&self, divide: fn(&Exact, &Exact) -> T) -> impl ExactSizeIterator<Item = [T; 4]> + Clone {
        self.faces.iter().map(move |face| {
            let corners = from_fn(|corner| self.exact(face[corner]));
            let normal = Plane::through(&corners).normal;
            let constant = dot(&normal, &corners[0]).negated();
            let scale = longest(&normal);
            [&normal[0], &normal[1], &normal[2], &constant].map(|coefficient| divide(coefficient, &scale))
        })
    }

    #[inline]
    fn filtered(&self, corner: u32) -> [Filtered; 3] {
        let mut floats = [0.0; 3];
        let is_exact = self.coordinates.view().approximate_into(3 * corner as usize, &mut floats);
        array_of(
            |axis| if is_exact { Filtered::exact(floats[axis]) } else { Filtered::approximate(floats[axis]) },
        )
    }

    fn exact(&self, corner: u32) -> [Exact; 3] {
        certified_point(self.coordinates.view(), 3, corner as usize)
    }

    fn constructed(&self, corner: u32) -> Constructed<3> {
        Constructed::from_values(self.coordinates.view().part(3 * corner as usize, 3))
    }
}

impl fmt::Debug for Polytope {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Polytope")
            .field("dimension", &self.dimension)
            .field("vertices", &self.vertices())
            .field("faces", &self.faces().collect::<Vec<_>>())
            .finish_non_exhaustive()
    }
}
