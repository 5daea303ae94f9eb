//! Whether a point is in a mesh of triangles.

use alloc::vec;
use core::cmp::Ordering;

use super::{across, are_mixed};
use crate::error::Error;
use crate::geometry::exact::{AnyPoint, Locatable, Operand, lend, signs};
use crate::geometry::location::Location;
use crate::kernel::PointKind;
use crate::kernel::ladder::approximate;
use crate::kernel::open::certain;
use crate::number::Scalar;
use crate::vector::{best_level, dispatch};

/// Where a point is relative to a mesh of triangles, by the even-odd rule, in one pass over the triangles.
///
/// A point on any triangle is on the boundary. Another is inside if its *ray*, which runs from it towards
/// greater x, crosses an odd number of triangles. Where the ray meets an edge or a corner, it counts as moved
/// by a hair towards greater y, and by far less towards greater z. The triangles may face either way, and may
/// have no area. The point and the vertices may be [exact points](crate::ExactPoint3).
///
/// For a closed mesh, in which an even number of triangles meet at each edge, any ray would give the same
/// answer. For another mesh, `Inside` says only that this ray crosses it an odd number of times.
///
/// Each triangle is judged alone. So you may pass only those whose closed bounding boxes meet the ray, as a
/// spatial index finds them, and get the same answer. The work grows with the triangles alone, and a vertex
/// that none of them names may hold anything.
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
/// [`Error::NoSuchVertex`], or [`Error::NonFinitePoint`], in which `point` is number 0 and the vertices count
/// from 1. Either is about the first triangle that has such a fault.
pub fn locate_in_mesh<K: PointKind, R: PointKind<Scalar = K::Scalar>>(
    point: impl Locatable<K, 3, R::Scalar>,
    vertices: &[impl AnyPoint<R, 3> + Clone],
    triangles: &[[usize; 3]],
) -> Result<Location, Error> {
    let point = Locatable::into_query(point).checked()?;
    let rounded = point.rounded();
    let mut is_inside = false;
    let mut is_on_boundary = false;
    let mut judge = |triangle: usize| {
        let [a, b, c] = triangles[triangle];
        let corner = |vertex: usize| {
            let corner = lend(vertices.get(vertex).ok_or(Error::NoSuchVertex { triangle, vertex })?);
            corner.operand().check(vertex + 1).map(|()| corner)
        };
        let [a, b, c] = [corner(a)?, corner(b)?, corner(c)?];
        let location =
            locate_by_one_triangle(Operand::Exact(&point), [a.operand(), b.operand(), c.operand()]);
        is_inside ^= location == Location::Inside;
        is_on_boundary |= location == Location::Boundary;
        Ok(())
    };
    let outcode = |vertex: &_, point: &_| match AnyPoint::<R, 3>::as_exact(vertex) {
        Some(exact) => outcode(exact.rounded(), point),
        None => outcode::<K::Scalar>(AnyPoint::<R, 3>::into_scalars(Clone::clone(vertex)), point),
    };
    // A whole mesh names each vertex about six times, and a part of one names few.
    if vertices.len() <= triangles.len() {
        let mut outcodes = vec![0; vertices.len()];
        dispatch!(best_level(), _ => {
            // The stores cannot alias a local copy, so the loop can run on vectors.
            let point = rounded;
            for (code, vertex) in outcodes.iter_mut().zip(vertices) {
                *code = outcode(vertex, &point);
            }
        });
        near_the_ray(triangles, |vertex| outcodes.get(vertex).copied(), &mut judge)?;
    } else {
        near_the_ray(triangles, |vertex| Some(outcode(vertices.get(vertex)?, &rounded)), &mut judge)?;
    }
    Ok(Location::of(is_on_boundary, is_inside))
}

/// Visits each triangle unless its corners are all there, and share a bit of their outcodes.
#[inline]
fn near_the_ray(
    triangles: &[[usize; 3]],
    outcode: impl Fn(usize) -> Option<u8>,
    visit: &mut dyn FnMut(usize) -> Result<(), Error>,
) -> Result<(), Error> {
    let is_near = |&[a, b, c]: &[usize; 3]| match (outcode(a), outcode(b), outcode(c)) {
        (Some(a), Some(b), Some(c)) => a & b & c == 0,
        _ => true,
    };
    let mut next = 0;
    while let Some(skipped) = triangles[next..].iter().position(is_near) {
        visit(next + skipped)?;
        next += skipped + 1;
    }
    Ok(())
}

/// A bit for each way in which a vertex is certainly beyond the point in y or in z. It is zero unless the
/// vertex is finite.
///
/// Rounding keeps order, so a float that is beyond the rounded point is beyond the point, as is all that rounds
/// to it. An approximation errs by less than 8u of itself, where u = 2⁻⁵³, and so is first moved by 16u of itself towards the point.
#[inline]
fn outcode<T: Scalar>(vertex: [T; 3], point: &[f64; 3]) -> u8 {
    let ([floats], is_exact) = approximate(&[vertex]);
    // This is zero, or else NaN, which is beyond nothing.
    let poison = (floats[0] + floats[1] + floats[2]) * 0.0;
    let sides = |axis: usize| {
        let value = floats[axis] + poison;
        let margin = 8.0 * f64::EPSILON * value.abs();
        let [low, high] = if is_exact { [value; 2] } else { [value - margin, value + margin] };
        u8::from(low > point[axis]) | u8::from(high < point[axis]) << 1
    };
    sides(1) | sides(2) << 2
}

/// Where the point would be if the mesh had only this triangle.
#[inline(never)]
fn locate_by_one_triangle(point: Operand<'_, 3>, [a, b, c]: [Operand<'_, 3>; 3]) -> Location {
    let edges = [[a, b], [b, c], [c, a]];
    let turns = |axis| edges.map(|[start, end]| signs::turn(&[start, end, point], across(axis)));
    let along_the_ray = turns(0);
    if are_mixed(along_the_ray) {
        return Location::Outside;
    }
    let side = certain(signs::orient3d(&[a, b, c, point]));
    if side.is_eq() {
        // One of the three views keeps the plane's points distinct. Without area, the box marks the ends.
        let is_in_the_box = (0..3).all(|axis| {
            let orders = [a, b, c].map(|corner| corner.compare_axis(&point, axis));
            orders != [Ordering::Less; 3] && orders != [Ordering::Greater; 3]
        });
        let is_on = is_in_the_box && !are_mixed(turns(1)) && !are_mixed(turns(2));
        return Location::of(is_on, false);
    }
    // A turn changes by (start − end) in z for a step in y, and by (end − start) in y for a step in z. The
    // ray crosses if the point is within all three edges, and behind the plane.
    let crosses = edges.iter().zip(along_the_ray).all(|([start, end], turn)| {
        turn.then_with(|| start.compare_axis(end, 2)).then_with(|| end.compare_axis(start, 1)) == side
    });
    Location::of(false, crosses)
}
