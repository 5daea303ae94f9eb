//! Whether a point is in a mesh of triangles.

use core::cmp::Ordering;

use super::{across, are_mixed};
use crate::error::Error;
use crate::geometry::constructed::Constructed;
use crate::geometry::locate::Location;
use crate::geometry::query::Locatable;
use crate::kernel::ladder::approximate;
use crate::kernel::{IntoPoint, PointKind};

/// Where a point is relative to a mesh of triangles, by the even-odd rule, in one pass over the triangles.
///
/// A point on any triangle is on the boundary. Another is inside if its *ray*, which runs from it towards greater x,
/// crosses an odd number of triangles. Where the ray meets an edge or a corner, it counts as moved by a hair towards
/// greater y, and by far less towards greater z. The triangles may face either way, and may have no area. The point
/// may be an [`ExactPoint3`](crate::ExactPoint3).
///
/// For a closed mesh, in which an even number of triangles meet at each edge, any ray would give the same answer.
/// For another mesh, `Inside` says only that this ray crosses it an odd number of times.
///
/// Each triangle is judged alone. So you may pass only those whose closed bounding boxes meet the ray, as a spatial
/// index finds them, and get the same answer. Vertices that those do not name are not read.
///
/// ```
/// use exact_minmax::{Location, locate_in_mesh};
///
/// let vertices = [[0, 0, 0], [4, 0, 0], [0, 4, 0], [0, 0, 4]];
/// let triangles = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
/// assert_eq!(locate_in_mesh([1, 1, 1], &vertices, &triangles)?, Location::Inside);
/// assert_eq!(locate_in_mesh([2, 1, 1], &vertices, &triangles)?, Location::Boundary);
/// // This ray runs along an edge.
/// assert_eq!(locate_in_mesh([-1, 0, 0], &vertices, &triangles)?, Location::Outside);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NoSuchVertex`], or [`Error::NonFinitePoint`], in which `point` is number 0 and the vertices count from 1.
/// Either is about the first triangle that has such a fault.
pub fn locate_in_mesh<K: PointKind, R: PointKind<Scalar = K::Scalar>>(
    point: impl Locatable<K, 3, R::Scalar>,
    vertices: &[impl IntoPoint<R, 3> + Clone],
    triangles: &[[usize; 3]],
) -> Result<Location, Error> {
    let point = Locatable::into_query(point).checked()?;
    let rounded = point.rounded();
    let coordinates =
        |vertex: usize| vertices.get(vertex).map(|vertex| IntoPoint::into_coordinates(vertex.clone()));
    let mut is_inside = false;
    let mut is_on_boundary = false;
    for (triangle, &[a, b, c]) in triangles.iter().enumerate() {
        if let (Some(a), Some(b), Some(c)) = (coordinates(a), coordinates(b), coordinates(c)) {
            let (corners, are_exact) = approximate(&[a, b, c]);
            if is_off_the_ray(&corners, are_exact, &rounded) {
                continue;
            }
        }
        let corner = |vertex: usize| {
            let corner = coordinates(vertex).ok_or(Error::NoSuchVertex { triangle, vertex })?;
            Constructed::checked(corner, vertex + 1)
        };
        let location = locate_by_one_triangle(&point, &[corner(a)?, corner(b)?, corner(c)?]);
        is_inside ^= location == Location::Inside;
        is_on_boundary |= location == Location::Boundary;
    }
    Ok(Location::of(is_on_boundary, is_inside))
}

/// Whether the corners are finite, and all on one side of the point in y or in z.
///
/// Rounding keeps order, so a float that is beyond the rounded point is beyond the point. An approximation errs
/// by less than 8u of itself, where u = 2⁻⁵³, and so is first moved 16u of itself outwards.
#[inline(always)]
fn is_off_the_ray([a, b, c]: &[[f64; 3]; 3], are_exact: bool, point: &[f64; 3]) -> bool {
    let margin = |end: f64| if are_exact { 0.0 } else { 8.0 * f64::EPSILON * end.abs() };
    let least = |left: f64, right: f64| if left < right { left } else { right };
    let greatest = |left: f64, right: f64| if left > right { left } else { right };
    let is_apart = |axis: usize| {
        let low = least(least(a[axis], b[axis]), c[axis]);
        let high = greatest(greatest(a[axis], b[axis]), c[axis]);
        (low - margin(low) > point[axis]) | (high + margin(high) < point[axis])
    };
    let sum = |axis: usize| a[axis] + b[axis] + c[axis];
    (is_apart(1) | is_apart(2)) & (sum(1) + sum(2) + sum(0)).is_finite()
}

/// Where the point would be if the mesh had only this triangle.
#[inline(never)]
fn locate_by_one_triangle(point: &Constructed<3>, [a, b, c]: &[Constructed<3>; 3]) -> Location {
    let edges = [[a, b], [b, c], [c, a]];
    let turns = |axis| edges.map(|[start, end]| Constructed::turn([start, end, point], across(axis)));
    let along_the_ray = turns(0);
    if are_mixed(along_the_ray) {
        return Location::Outside;
    }
    let side = Constructed::orient3d([a, b, c, point]);
    if side.is_eq() {
        // One of the three views keeps the plane's points distinct. Without area, the box marks the ends.
        let is_in_the_box = (0..3).all(|axis| {
            let orders = [a, b, c].map(|corner| corner.compare_axis(point, axis));
            orders != [Ordering::Less; 3] && orders != [Ordering::Greater; 3]
        });
        let is_on = is_in_the_box && !are_mixed(turns(1)) && !are_mixed(turns(2));
        return Location::of(is_on, false);
    }
    // A turn changes by (start − end) in z for a step in y, and by (end − start) in y for a step in z. The ray
    // crosses if the point is within all three edges, and behind the plane.
    let crosses = edges.iter().zip(along_the_ray).all(|([start, end], turn)| {
        turn.then_with(|| start.compare_axis(end, 2)).then_with(|| end.compare_axis(start, 1)) == side
    });
    Location::of(false, crosses)
}
