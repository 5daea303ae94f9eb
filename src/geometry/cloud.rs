//! The caller's points behind one view, so that the work on them is compiled once, for every type of point.

use core::any::Any;
use core::array::from_fn;
use core::cmp::Ordering;
use core::marker::PhantomData;

use super::exact::{AnyPoint, Constructed, Operand, compare_points};
use crate::arithmetic::{Certified, Parts};
use crate::error::Error;
use crate::kernel::PointKind;
use crate::kernel::ladder::{approximate, check_point};
use crate::kernel::open::RationalPoint;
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
    pub(crate) fn len(self) -> usize {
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
    pub(crate) fn chunks(self, size: usize) -> impl Iterator<Item = Self> {
        (0..self.len()).step_by(size).map(move |first| {
            let len = size.min(self.len() - first);
            match self {
                Self::Run { start, .. } => Self::Run { start: start + first, len },
                Self::List(list) => Self::List(&list[first..][..len]),
            }
        })
    }
}

/// Points of one dimension.
pub(crate) trait Cloud {
    fn dimension(&self) -> usize;

    /// Writes the points as floats, one after another, and tells whether those are exact. Each is within four
    /// roundings of its number, or is NaN.
    fn approximate(&self, indices: Indices<'_>, floats: &mut [f64]) -> bool;

    /// Lends the coordinates of a point.
    fn visit(&self, index: usize, visit: &mut dyn FnMut(Values<'_>));

    /// The order of two finite points by x, then by y, and so on.
    fn compare(&self, left: usize, right: usize) -> Ordering;

    /// A point as a [`Constructed`], if the cloud is of exact points.
    fn exact(&self, _index: usize) -> Option<&dyn Any> {
        None
    }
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

    /// The same for points that are known to be finite.
    pub(super) fn finite_numbers(&self, indices: &[usize]) -> Numbers {
        self.numbers(indices).unwrap_or_else(|| unreachable!("the points have been checked"))
    }

    /// Some points, if the cloud is of exact points in `D` dimensions.
    pub(super) fn operands<const D: usize, const C: usize>(
        &self,
        indices: [usize; C],
    ) -> Option<[Operand<'_, D>; C]> {
        let mut operands = [Operand::Floats([0.0; D]); C];
        for (operand, index) in operands.iter_mut().zip(indices) {
            *operand = Operand::Exact(self.exact(index)?.downcast_ref::<Constructed<D>>()?);
        }
        Some(operands)
    }

    /// Each coordinate of a point at twice the precision: a high part, a low part and an error.
    pub(super) fn precise(&self, index: usize) -> [Parts; 3] {
        if let Some([point]) = self.operands::<3, 1>([index]) {
            return point.parts();
        }
        if let Some([point]) = self.operands::<2, 1>([index]) {
            let [x, y] = point.parts();
            return [x, y, Parts::default()];
        }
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
pub(crate) struct Points<'a, P, K, const D: usize> {
    points: &'a [P],
    kind: PhantomData<K>,
}

impl<'a, P: AnyPoint<K, D> + Clone, K: PointKind, const D: usize> Points<'a, P, K, D> {
    pub(crate) fn new(points: &'a [P]) -> Self {
        Self { points, kind: PhantomData }
    }

    /// For a cloud of scalars.
    pub(super) fn point(&self, index: usize) -> [K::Scalar; D] {
        P::into_scalars(self.points[index].clone())
    }

    /// For a cloud of exact points.
    fn constructed(&self, index: usize) -> &'a Constructed<D> {
        P::as_exact(&self.points[index]).unwrap_or_else(|| unreachable!("the points are exact"))
    }

    /// For a cloud of exact points.
    pub(super) fn operand(&self, index: usize) -> Operand<'a, D> {
        Operand::Exact(self.constructed(index))
    }

    /// Whether more may be built on the points.
    pub(crate) fn check_sizes(&self) -> Result<(), Error> {
        self.points.iter().filter_map(P::as_exact).try_for_each(Constructed::check_size)
    }

    /// Names the first coordinate that is not finite, or else tells whether all equal their floats.
    pub(crate) fn check(&self) -> Result<bool, Error> {
        if const { P::IS_EXACT } {
            return Ok((0..self.points.len()).all(|index| self.constructed(index).floats().is_some()));
        }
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

impl<P: AnyPoint<K, D> + Clone, K: PointKind, const D: usize> Cloud for Points<'_, P, K, D> {
    fn dimension(&self) -> usize {
        D
    }

    fn approximate(&self, indices: Indices<'_>, floats: &mut [f64]) -> bool {
        let places = floats.as_chunks_mut().0;
        if const { P::IS_EXACT } {
            let mut are_exact = true;
            for (place, floats) in places.iter_mut().enumerate().take(indices.len()) {
                let (approximations, is_exact) = self.constructed(indices.get(place)).approximate();
                *floats = approximations;
                are_exact &= is_exact;
            }
            return are_exact;
        }
        let coordinates = |point: &P| P::into_scalars(point.clone());
        match indices {
            Indices::Run { start, len } => {
                write_floats(self.points[start..][..len].iter().map(coordinates), places)
            }
            Indices::List(list) => write_floats(list.iter().map(|&index| self.point(index)), places),
        }
    }

    fn visit(&self, index: usize, visit: &mut dyn FnMut(Values<'_>)) {
        if const { P::IS_EXACT } {
            visit(view(&self.constructed(index).unreduced()))
        } else {
            visit(view(&self.point(index)))
        }
    }

    fn compare(&self, left: usize, right: usize) -> Ordering {
        if const { P::IS_EXACT } {
            return self.constructed(left).cmp(self.constructed(right));
        }
        compare_points(&self.point(left), &self.point(right))
    }

    fn exact(&self, index: usize) -> Option<&dyn Any> {
        P::as_exact(&self.points[index]).map(|point| point as &dyn Any)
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
