//! The lower and upper halves of a convex hull: a sieve that only compares, then Andrew's monotone chain.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::cmp::Ordering;

use crate::error::Error;
use crate::geometry::exact::{Operand, Position};
use crate::kernel::ladder::{approximate, check_point};
use crate::number::Scalar;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Half {
    Lower,
    Upper,
}

impl Half {
    /// How far out a point at this y is, on this side.
    #[inline]
    fn reach(self, y: f64) -> f64 {
        if self == Self::Lower { -y } else { y }
    }
}

/// A point that may be a corner, with its index.
type Candidate<P> = (P, usize);

/// The corners of each of these halves, from left to right. Of equal points, the first is named.
#[inline]
pub(super) fn chains<T: Scalar, const N: usize>(
    len: usize,
    coordinates: impl Fn(usize) -> [T; 2],
    halves: [Half; N],
) -> Result<[Vec<usize>; N], Error> {
    let floats = |index: usize| {
        let ([point], exact) = approximate(&[coordinates(index)]);
        (point, exact)
    };
    let mut chains = [const { Vec::new() }; N];
    if let Some(candidates) = sieve::<N, false>(len, floats, halves) {
        for ((corners, candidates), half) in chains.iter_mut().zip(candidates).zip(halves) {
            *corners = chain(candidates, half, || [0, 1])?;
        }
    } else {
        let all: Vec<_> = (0..len).map(|index| (coordinates(index), index)).collect();
        all.iter().try_for_each(|(point, index)| check_point(point, *index))?;
        for (corners, half) in chains.iter_mut().zip(halves) {
            *corners = chain(all.clone(), half, || [0, 1])?;
        }
    }
    Ok(chains)
}

/// The same for exact points, in the plane of two axes.
pub(super) fn exact_chains<'a, const D: usize, const N: usize>(
    len: usize,
    point: &dyn Fn(usize) -> Operand<'a, D>,
    axes: [usize; 2],
    halves: [Half; N],
) -> Result<[Vec<usize>; N], Error>
where
    Operand<'a, D>: Position<D>,
{
    let rounded = |index: usize| {
        let floats = point(index).rounded();
        (axes.map(|axis| floats[axis]), true)
    };
    let sieved = sieve::<N, true>(len, rounded, halves);
    let mut chains = [const { Vec::new() }; N];
    for (place, half) in halves.into_iter().enumerate() {
        let candidates = match &sieved {
            Some(sieved) => sieved[place].iter().map(|&(_, index)| (point(index), index)).collect(),
            None => (0..len).map(|index| (point(index), index)).collect(),
        };
        chains[place] = chain(candidates, half, || axes)?;
    }
    Ok(chains)
}

/// For each half, some points among which are all its corners. `None` unless all are exact, finite floats.
///
/// The points are dealt into columns. If a column to the left and a column to the right each hold a point
/// that reaches at least as far out as a given one, then so does the segment between them, and the given
/// point is not a corner. That needs only that the column never decreases as x grows, so how the columns
/// are rounded does not matter.
///
/// The floats may also be the nearest to the points. That never reverses an order, so only a tie says nothing.
#[inline]
fn sieve<const N: usize, const ARE_ROUNDED: bool>(
    len: usize,
    point: impl Fn(usize) -> ([f64; 2], bool),
    halves: [Half; N],
) -> Option<[Vec<Candidate<[f64; 2]>>; N]> {
    let count = (len / 8).clamp(1, 1024);
    let sample = (0..len).step_by(1 + len / 512).map(|index| point(index).0[0]);
    let (left, right) = sample.fold((f64::MAX, f64::MIN), |(left, right), x| (left.min(x), right.max(x)));
    // If there is a finite point, the density is not negative, or is −∞ from zeros of both signs, which uses
    // only the two end columns. A product of zero and infinity goes to column 0, as do the points to its
    // left.
    let density = count as f64 / (right - left);
    let column = |x: f64| (((x - left) * density) as i32).clamp(0, count as i32 - 1) as usize;

    let mut limits = vec![[f64::NEG_INFINITY; N]; count];
    for index in 0..len {
        let ([x, y], exact) = point(index);
        if !(exact & x.is_finite() & y.is_finite()) {
            return None;
        }
        for (limit, half) in limits[column(x)].iter_mut().zip(halves) {
            *limit = if half.reach(y) > *limit { half.reach(y) } else { *limit };
        }
    }
    to_limits(&mut limits);

    let mut candidates = [const { Vec::new() }; N];
    for index in 0..len {
        let [x, y] = point(index).0;
        for ((kept, limit), half) in candidates.iter_mut().zip(limits[column(x)]).zip(halves) {
            if half.reach(y) > limit || (ARE_ROUNDED && half.reach(y) == limit) {
                kept.push(([x, y], index));
            }
        }
    }
    Some(candidates)
}

/// Replaces each column's farthest reach by the lesser of the farthest to its left and to its right.
fn to_limits<const N: usize>(columns: &mut [[f64; N]]) {
    let farthest_before = |farthest: &mut [f64; N], column: &[f64; N]| {
        Some(core::mem::replace(farthest, from_fn(|half| farthest[half].max(column[half]))))
    };
    let from_right: Vec<_> = columns.iter().rev().scan([f64::NEG_INFINITY; N], farthest_before).collect();
    let mut from_left = [f64::NEG_INFINITY; N];
    for (column, right) in columns.iter_mut().zip(from_right.into_iter().rev()) {
        let limit = from_fn(|half| from_left[half].min(right[half]));
        farthest_before(&mut from_left, column);
        *column = limit;
    }
}

/// The corners of one half, from finite candidates in the order of their indices. The axes come from a
/// function, so that they can be constants.
fn chain<P: Position<D>, const D: usize>(
    mut candidates: Vec<Candidate<P>>,
    half: Half,
    axes: impl Fn() -> [usize; 2],
) -> Result<Vec<usize>, Error> {
    // The lower half keeps the lesser y and turns left.
    let inwards = if half == Half::Lower { Ordering::Greater } else { Ordering::Less };
    candidates.sort_by(|(left, _), (right, _)| left.compare_axis(right, axes()[0]));
    candidates.dedup_by(|later, earlier| {
        let is_level = later.0.compare_axis(&earlier.0, axes()[0]).is_eq();
        if is_level && earlier.0.compare_axis(&later.0, axes()[1]) == inwards {
            core::mem::swap(later, earlier);
        }
        is_level
    });
    // The corners so far are the first `len` candidates.
    let mut len = 0;
    for next in 0..candidates.len() {
        let point = |place: usize| &candidates[place].0;
        while len >= 2 && P::turn([point(len - 2), point(len - 1), point(next)], axes())? != inwards {
            len -= 1;
        }
        candidates.swap(len, next);
        len += 1;
    }
    Ok(candidates[..len].iter().map(|&(_, index)| index).collect())
}
