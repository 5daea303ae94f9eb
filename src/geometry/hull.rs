//! The lower hull of points and, by duality, the upper envelope of lines.

use alloc::vec::Vec;
use core::cmp::Ordering;

use num_rational::BigRational;

use crate::arithmetic::{Exact, Ring};
use crate::error::Error;
use crate::kernel::formula::Orient2d;
use crate::kernel::ladder::{check_points, decide};
use crate::number::{Scalar, Values};

/// The indices of the corners of the lower convex hull, from left to right, in O(n log n).
///
/// Points inside an edge are left out. Of equal points, the first is named.
///
/// ```
/// let points = [[0, 0], [2, 2], [1, -1], [4, 2], [2, 0]];
/// assert_eq!(exact_minmax::lower_hull(&points)?, [0, 2, 3]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NonFinitePoint`].
pub fn lower_hull<T: Scalar>(points: &[[T; 2]]) -> Result<Vec<usize>, Error> {
    check_points(T::view(points.as_flattened()), 2)?;
    chain(points, Ordering::Greater)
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
    Ok(Envelope { values, lines: chain(lines, Ordering::Less)? })
}

/// The result of [`upper_envelope`].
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
            let ([a, b], [next_a, next_b]) = (line(pair[0]), line(pair[1]));
            let run = next_a.minus(&a);
            [b.minus(&next_b).over(&run), next_a.times(&b).minus(&a.times(&next_b)).over(&run)]
        })
    }
}

/// Andrew's monotone chain: the half of the hull whose every turn has this sign.
fn chain<T: Scalar>(points: &[[T; 2]], turn: Ordering) -> Result<Vec<usize>, Error> {
    let values = T::view(points.as_flattened());
    let along = |axis: usize, left: usize, right: usize| values.compare(2 * left + axis, 2 * right + axis);
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&left, &right| {
        along(0, left, right)
            .then_with(|| if turn.is_gt() { along(1, left, right) } else { along(1, right, left) })
    });
    order.dedup_by(|later, earlier| along(0, *later, *earlier).is_eq());
    let mut hull: Vec<usize> = Vec::new();
    for next in order {
        while let [.., before, last] = hull[..]
            && decide::<Orient2d, T, 2, 3>(&[before, last, next].map(|index| points[index].clone()))?.0
                != turn
        {
            hull.pop();
        }
        hull.push(next);
    }
    Ok(hull)
}
