//! The caller's points behind one view, so that the work on them is compiled once, for every type of point.

use core::array::from_fn;
use core::cmp::Ordering;
use core::marker::PhantomData;

use super::order::compare_points;
use crate::arithmetic::{Certified, Parts};
use crate::error::Error;
use crate::kernel::ladder::{approximate, check_point};
use crate::kernel::{IntoPoint, PointKind};
use crate::number::{Numbers, Scalar, Values};
use crate::rows::precise_value;

/// Some of the points of a cloud.
#[derive(Clone, Copy)]
pub(crate) enum Indices<'a> {
    Run { start: usize, len: usize },
    List(&'a [usize]),
}

impl Indices<'_> {
    #[inline]
    pub(super) fn len(self) -> usize {
        match self {
            Self::Run { len, .. } => len,
            Self::List(list) => list.len(),
        }
    }

    #[inline]
    pub(super) fn get(self, place: usize) -> usize {
        match self {
            Self::Run { start, .. } => start + place,
            Self::List(list) => list[place],
        }
    }

    /// Consecutive parts of at most `size` points.
    pub(super) fn chunks(self, size: usize) -> impl Iterator<Item = Self> {
        (0..self.len()).step_by(size).map(move |first| {
            let len = size.min(self.len() - first);
            match self {
                Self::Run { start, .. } => Self::Run { start: start + first, len },
                Self::List(list) => Self::List(&list[first..][..len]),
            }
        })
    }
}

/// Points in the plane or in space.
pub(crate) trait Cloud {
    fn dimension(&self) -> usize;

    /// Writes the points as floats, one after another, and tells whether those are exact. Each is within four
    /// roundings of its number, or is NaN.
    fn approximate(&self, indices: Indices<'_>, floats: &mut [f64]) -> bool;

    /// Lends the coordinates of a point.
    fn visit(&self, index: usize, visit: &mut dyn FnMut(Values<'_>));

    /// The order of two finite points by x, then by y, and so on.
    fn compare(&self, left: usize, right: usize) -> Ordering;
}

impl dyn Cloud + '_ {
    /// The exact coordinates of some points, one after another. None if one is not finite.
    pub(super) fn numbers(&self, indices: &[usize]) -> Option<Numbers> {
        let mut numbers = Numbers::default();
        let mut is_finite = true;
        for &index in indices {
            self.visit(index, &mut |point| {
                is_finite &= (0..point.len()).all(|axis| point.is_finite(axis));
                if is_finite {
                    numbers.extend(point);
                }
            });
        }
        is_finite.then_some(numbers)
    }

    /// Each coordinate of a point at twice the precision: a high part, a low part and an error.
    pub(super) fn precise(&self, index: usize) -> [Parts; 3] {
        let mut coordinates = [Parts::default(); 3];
        self.visit(index, &mut |point| {
            for (axis, parts) in coordinates.iter_mut().enumerate().take(point.len()) {
                *parts = precise_value(point, axis);
            }
        });
        coordinates
    }
}

/// One of some finite points with `dimension` coordinates each, padded with zeros.
pub(super) fn certified_point<R: Certified, const D: usize>(
    coordinates: Values<'_>,
    dimension: usize,
    point: usize,
) -> [R; D] {
    from_fn(
        |axis| if axis < dimension { R::from_entry(coordinates, point * dimension + axis) } else { R::ZERO },
    )
}

/// A slice of any type of point, as a cloud.
pub(super) struct Points<'a, P, K, const D: usize> {
    points: &'a [P],
    kind: PhantomData<K>,
}

impl<'a, P: IntoPoint<K, D> + Clone, K: PointKind, const D: usize> Points<'a, P, K, D> {
    pub(super) fn new(points: &'a [P]) -> Self {
        Self { points, kind: PhantomData }
    }

    pub(super) fn point(&self, index: usize) -> [K::Scalar; D] {
        IntoPoint::into_coordinates(self.points[index].clone())
    }

    /// Names the first coordinate that is not finite, or else tells whether all equal their floats.
    pub(super) fn check(&self) -> Result<bool, Error> {
        // A sum needs no branches, and is finite only if all its terms are.
        let mut sums = [0.0; D];
        let mut are_exact = true;
        for index in 0..self.points.len() {
            let ([floats], is_exact) = approximate(&[self.point(index)]);
            sums = from_fn(|axis| sums[axis] + floats[axis]);
            are_exact &= is_exact;
        }
        if !sums.iter().all(|sum| sum.is_finite()) {
            (0..self.points.len()).try_for_each(|index| check_point(&self.point(index), index))?;
        }
        Ok(are_exact)
    }
}

impl<P: IntoPoint<K, D> + Clone, K: PointKind, const D: usize> Cloud for Points<'_, P, K, D> {
    fn dimension(&self) -> usize {
        D
    }

    fn approximate(&self, indices: Indices<'_>, floats: &mut [f64]) -> bool {
        let places = floats.as_chunks_mut().0;
        let coordinates = |point: &P| IntoPoint::into_coordinates(point.clone());
        match indices {
            Indices::Run { start, len } => {
                write_floats(self.points[start..][..len].iter().map(coordinates), places)
            }
            Indices::List(list) => write_floats(list.iter().map(|&index| self.point(index)), places),
        }
    }

    fn visit(&self, index: usize, visit: &mut dyn FnMut(Values<'_>)) {
        visit(view(&self.point(index)));
    }

    fn compare(&self, left: usize, right: usize) -> Ordering {
        compare_points(&self.point(left), &self.point(right))
    }
}

/// Points whose coordinates are the first `dimension` of every `stride` numbers.
pub(super) struct Rows<'a> {
    pub(super) values: Values<'a>,
    pub(super) stride: usize,
    pub(super) dimension: usize,
}

impl Cloud for Rows<'_> {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn approximate(&self, indices: Indices<'_>, floats: &mut [f64]) -> bool {
        let mut are_exact = true;
        for (place, point) in floats.chunks_exact_mut(self.dimension).take(indices.len()).enumerate() {
            are_exact &= self.values.approximate_into(indices.get(place) * self.stride, point);
        }
        are_exact
    }

    fn visit(&self, index: usize, visit: &mut dyn FnMut(Values<'_>)) {
        visit(self.values.part(index * self.stride, self.dimension));
    }

    fn compare(&self, left: usize, right: usize) -> Ordering {
        let order = |axis| self.values.compare(left * self.stride + axis, right * self.stride + axis);
        (0..self.dimension).map(order).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

pub(super) fn view<T: Scalar>(coordinates: &[T]) -> Values<'_> {
    T::view(coordinates)
}

#[inline]
fn write_floats<T: Scalar, const D: usize>(
    points: impl Iterator<Item = [T; D]>,
    places: &mut [[f64; D]],
) -> bool {
    let mut are_exact = true;
    for (place, point) in places.iter_mut().zip(points) {
        let ([floats], is_exact) = approximate(&[point]);
        *place = floats;
        are_exact &= is_exact;
    }
    are_exact
}
