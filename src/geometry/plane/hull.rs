//! Convex hulls of points and, by duality, the upper envelope of lines.

use alloc::vec::Vec;

use num_rational::BigRational;

use super::chain::{Half, chains, exact_chains};
use crate::arithmetic::{Certified, Exact, Ring};
use crate::error::Error;
use crate::geometry::cloud::Points;
use crate::geometry::exact::{AnyPoint, Operand};
use crate::kernel::PointKind;
use crate::number::{Scalar, Values};

/// The indices of the corners of the convex hull, counter-clockwise from the least (x, y), in O(n log n).
///
/// Points inside an edge are left out, and the first corner is not repeated at the end. Of equal points,
/// the first is named. So collinear points give two corners, equal points one, and no points none.
///
/// ```
/// let points = [[2, 2], [0, 2], [1, 1], [2, 0], [0, 0], [2, 1]];
/// assert_eq!(exact_minmax::convex_hull(&points)?, [4, 3, 0, 1]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`].
pub fn convex_hull<K: PointKind>(points: &[impl AnyPoint<K, 2> + Clone]) -> Result<Vec<usize>, Error> {
    halves(points, [Half::Lower, Half::Upper]).map(joined)
}

#[inline]
fn halves<P: AnyPoint<K, 2> + Clone, K: PointKind, const N: usize>(
    points: &[P],
    halves: [Half; N],
) -> Result<[Vec<usize>; N], Error> {
    if P::IS_EXACT {
        exact_chains(points.len(), &|index| Points::new(points).operand(index), [0, 1], halves)
    } else {
        chains(points.len(), |index| P::into_scalars(points[index].clone()), halves)
    }
}

/// [`convex_hull`] of so many points.
#[inline]
pub(crate) fn corners<T: Scalar>(len: usize, point: impl Fn(usize) -> [T; 2]) -> Result<Vec<usize>, Error> {
    chains(len, point, [Half::Lower, Half::Upper]).map(joined)
}

/// The same for exact points in space, in the plane of two axes.
pub(crate) fn exact_corners<'a>(
    len: usize,
    point: &dyn Fn(usize) -> Operand<'a, 3>,
    axes: [usize; 2],
) -> Result<Vec<usize>, Error> {
    exact_chains(len, point, axes, [Half::Lower, Half::Upper]).map(joined)
}

fn joined([mut hull, upper]: [Vec<usize>; 2]) -> Vec<usize> {
    // The halves share an end unless the hull has a vertical side there.
    let ends = [hull.first().copied(), hull.last().copied()];
    hull.extend(upper.into_iter().rev().filter(|&corner| !ends.contains(&Some(corner))));
    hull
}

/// The indices of the corners of the lower convex hull, from left to right, in O(n log n).
///
/// Points inside an edge are left out. Of equal points, the first is named.
///
/// ```
/// let points = [[0, 0], [2, 2], [1, -1], [4, 2], [2, 0]];
/// assert_eq!(exact_minmax::lower_convex_hull(&points)?, [0, 2, 3]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`].
pub fn lower_convex_hull<K: PointKind>(points: &[impl AnyPoint<K, 2> + Clone]) -> Result<Vec<usize>, Error> {
    halves(points, [Half::Lower]).map(|[hull]| hull)
}

/// [`lower_convex_hull`] of arrays, whose type follows from that of their numbers.
///
/// # Errors
///
/// [`Error::NonFinitePoint`].
pub fn lower_hull<T: Scalar>(points: &[[T; 2]]) -> Result<Vec<usize>, Error> {
    lower_convex_hull::<T>(points)
}

/// The upper envelope of the lines a·x + b, in O(n log n).
///
/// ```
/// let lines = [[1, 0], [0, -5], [-2, 1]];
/// let envelope = exact_minmax::upper_envelope(&lines)?;
/// assert_eq!(envelope.lines(), [2, 0]);
/// let [x, y] = envelope.breakpoints().next().unwrap();
/// assert_eq!(format!("{x} {y}"), "1/3 1/3");
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFiniteRow`].
pub fn upper_envelope<T: Scalar>(lines: &[[T; 2]]) -> Result<Envelope<'_>, Error> {
    let values = T::view(lines.as_flattened());
    if let Some((row, column)) = values.first_non_finite(2) {
        return Err(Error::NonFiniteRow { row, column });
    }
    // The lower hull of the dual points (a, −b) is the upper hull of (a, b), which negates nothing.
    chains(lines.len(), |index| lines[index].clone(), [Half::Upper]).map(|[lines]| Envelope { values, lines })
}

/// The lines that are on top somewhere, and the points between them: the result of [`upper_envelope`].
///
/// ```
/// let envelope = exact_minmax::upper_envelope(&[[-1, 0], [0, 1], [1, 0]])?;
/// let places: Vec<String> = envelope.breakpoints().map(|[x, _]| x.to_string()).collect();
/// assert_eq!(places, ["-1", "1"]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Envelope<'a> {
    values: Values<'a>,
    lines: Vec<usize>,
}

impl Envelope<'_> {
    /// The indices of the lines that are on top along some interval, from left to right. Of equal lines,
    /// the first is named.
    pub fn lines(&self) -> &[usize] {
        &self.lines
    }

    /// The exact point (x, y) where each of [`lines`](Self::lines) gives way to the next.
    pub fn breakpoints(&self) -> impl ExactSizeIterator<Item = [BigRational; 2]> + DoubleEndedIterator {
        self.lines.windows(2).map(|pair| {
            let line = |index: usize| [0, 1].map(|column| Exact::from_entry(self.values, 2 * index + column));
            let [a, b] = line(pair[0]);
            let [next_a, next_b] = line(pair[1]);
            let run = next_a.minus(&a);
            [b.minus(&next_b).over(&run), next_a.times(&b).minus(&a.times(&next_b)).over(&run)]
        })
    }
}
