//! Inside, outside, or between.

/// Where a point is, relative to a ring or a solid: the result of [`locate`](crate::locate) and its like.
///
/// ```
/// use exact_minmax::{Location, locate};
///
/// let square = [[0, 0], [2, 0], [2, 2], [0, 2]];
/// let is_covered = |point| locate(point, &square).map(|place| place != Location::Outside);
/// assert_eq!([[1, 1], [2, 1], [3, 1]].map(is_covered), [Ok(true), Ok(true), Ok(false)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// It is strictly inside. A ray from it crosses the boundary an odd number of times.
    Inside,
    /// It is on a face or a side, or at a corner.
    Boundary,
    /// It is strictly outside. A ray from it crosses the boundary an even number of times.
    Outside,
}

impl Location {
    pub(super) fn of(is_on_boundary: bool, is_inside: bool) -> Self {
        match (is_on_boundary, is_inside) {
            (true, _) => Self::Boundary,
            (false, true) => Self::Inside,
            (false, false) => Self::Outside,
        }
    }
}
