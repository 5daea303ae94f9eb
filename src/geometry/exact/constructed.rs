//! A point that is held exactly, and how one is made.

use alloc::borrow::Cow;
use alloc::sync::Arc;
use core::array::from_fn;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use num_rational::BigRational;

use super::recipe::{Construction, INPUTS, Recipe};
use crate::arithmetic::{Certified, Exact, Homogeneous, Parts, Residue, Ring, Weights, array_of};
use crate::error::{Error, MOST_POINT_BITS};
use crate::kernel::ladder::{approximate, check_point};
use crate::kernel::open::{Argument, Conversion, RationalPoint, certain, own_sign};
use crate::number::{Scalar, Values};

/// A point in `D` dimensions.
#[derive(Clone, Debug)]
pub struct Constructed<const D: usize> {
    /// Each high part is rounded to nearest.
    parts: [Parts; D],
    representation: Representation<D>,
}

#[derive(Clone, Debug)]
enum Representation<const D: usize> {
    Recipe(Recipe<D>),
    /// See [`Homogeneous::normalised`].
    Numbers(Arc<Homogeneous<Exact, D>>),
}

impl<const D: usize> Constructed<D> {
    /// The points must be finite, and as the construction requires.
    #[inline]
    pub(crate) fn new<T: Scalar, const C: usize>(construction: Construction, points: &[[T; D]; C]) -> Self {
        let (floats, exact) = approximate(points);
        if !exact {
            return Self::from_fractions(construction, T::view(points.as_flattened()));
        }
        let recipe = Recipe {
            construction,
            points: array_of(|point| if point < C { floats[point] } else { [0.0; D] }),
        };
        Self { parts: recipe.rounded(), representation: Representation::Recipe(recipe) }
    }

    /// The point must be finite.
    #[inline]
    pub(crate) fn given<T: Scalar>(point: [T; D]) -> Self {
        Self::new(Construction::Given, &[point])
    }

    /// An error calls the point by this number.
    #[inline]
    pub(crate) fn checked<T: Scalar>(point: [T; D], number: usize) -> Result<Self, Error> {
        check_point(&point, number).map(|()| Self::given(point))
    }

    /// The coordinates must be finite.
    pub(crate) fn from_values(coordinates: Values<'_>) -> Self {
        let mut floats = [0.0; D];
        if coordinates.approximate_into(0, &mut floats) {
            return Self::given(floats);
        }
        Self::from_fractions(Construction::Given, coordinates)
    }

    fn from_fractions(construction: Construction, coordinates: Values<'_>) -> Self {
        let point = |point: usize| Homogeneous::from_values(coordinates.part(point * D, D));
        if construction == Construction::Given {
            return Self::from_homogeneous(point(0));
        }
        Self::from_points(construction, &mut (0..coordinates.len() / D).map(point).map(Cow::Owned))
    }

    /// The construction on points with dyadic coordinates and positive weights.
    pub(super) fn from_points(
        construction: Construction,
        points: &mut dyn Iterator<Item = Cow<'_, Homogeneous<Exact, D>>>,
    ) -> Self {
        let weights = Weights::new();
        let one = Exact::from_integer(1);
        let inputs: [_; INPUTS] = from_fn(|_| match points.next() {
            None => from_fn(|_| weights.whole(Exact::ZERO)),
            Some(point) if point.weight.minus(&one).is_zero() => {
                point.numerators.clone().map(|numerator| weights.whole(numerator))
            }
            Some(point) => {
                weights.point(&point).unwrap_or_else(|| unreachable!("there is room for five weights"))
            }
        });
        Self::from_homogeneous(construction.evaluate(&inputs, weights.whole(one)).without_denominators())
    }

    /// The weight must not be zero.
    pub(crate) fn from_homogeneous(point: Homogeneous<Exact, D>) -> Self {
        let parts = point.rounded();
        // What is built on a point of floats needs no heap.
        if parts.iter().all(|parts| parts.is_float()) {
            return Self::given(array_of(|axis| parts[axis].high));
        }
        Self { parts, representation: Representation::Numbers(Arc::new(point.normalised())) }
    }

    /// Whether more may be built on it. A recipe's numbers are far below the limit.
    pub(crate) fn check_size(&self) -> Result<(), Error> {
        match &self.representation {
            Representation::Numbers(point) if point.bits() > MOST_POINT_BITS => Err(Error::PointTooLarge),
            _ => Ok(()),
        }
    }

    #[inline]
    pub(crate) fn rounded(&self) -> [f64; D] {
        array_of(|axis| self.parts[axis].high)
    }

    /// Floats as a `Scalar` gives them: each is within a rounding of its coordinate, or else NaN. Then whether
    /// they are known to be exact.
    #[inline]
    pub(crate) fn approximate(&self) -> ([f64; D], bool) {
        let is_near = |axis: usize| self.parts[axis].high.is_normal() || self.is_float(axis);
        let floats = array_of(|axis| if is_near(axis) { self.parts[axis].high } else { f64::NAN });
        (floats, (0..D).all(|axis| self.is_float(axis)))
    }

    pub(crate) fn exact(&self) -> [BigRational; D] {
        let point = self.homogeneous();
        from_fn(|axis| point.numerators[axis].over(&point.weight))
    }

    /// The coordinates, which may not be in lowest terms.
    pub(crate) fn unreduced(&self) -> [BigRational; D] {
        let point = self.homogeneous();
        from_fn(|axis| point.numerators[axis].unreduced_over(&point.weight))
    }

    #[inline]
    pub(super) fn recipe(&self) -> Option<&Recipe<D>> {
        if let Representation::Recipe(recipe) = &self.representation { Some(recipe) } else { None }
    }

    /// Whether a rounded coordinate is known to be exact.
    #[inline]
    fn is_float(&self, axis: usize) -> bool {
        self.parts[axis].is_float()
    }

    /// Whether two points were made in the same way. They may be equal without that.
    #[inline]
    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        match (&self.representation, &other.representation) {
            (Representation::Recipe(left), Representation::Recipe(right)) => left == right,
            (Representation::Numbers(left), Representation::Numbers(right)) => Arc::ptr_eq(left, right),
            _ => false,
        }
    }

    /// Rounding never reverses an order, so coordinates that round differently are ordered as they round.
    #[inline]
    pub(crate) fn compare_axis(&self, other: &Self, axis: usize) -> Ordering {
        let (left, right) = (self.parts[axis].high, other.parts[axis].high);
        (left > right).cmp(&(left < right)).then_with(|| self.break_tie(other, axis))
    }

    #[inline(never)]
    fn break_tie(&self, other: &Self, axis: usize) -> Ordering {
        if (self.is_float(axis) && other.is_float(axis)) || self.is_copy_of(other) {
            return Ordering::Equal;
        }
        let left = self;
        certain(own_sign!(left, other => left[axis] - other[axis]))
    }
}

impl<const D: usize> RationalPoint<D> for Constructed<D> {
    #[inline]
    fn floats(&self) -> Option<[f64; D]> {
        (0..D).all(|axis| self.is_float(axis)).then_some(self.rounded())
    }

    #[inline]
    fn parts(&self) -> [Parts; D] {
        self.parts
    }

    fn residues<const WORDS: usize>(&self) -> Option<Homogeneous<Residue<WORDS>, D>> {
        match &self.representation {
            Representation::Recipe(recipe) => recipe.residues(),
            Representation::Numbers(point) => {
                let mut numerators = [point.weight.residue()?; D];
                let weight = numerators[0];
                for (residue, numerator) in numerators.iter_mut().zip(&point.numerators) {
                    *residue = numerator.residue()?;
                }
                Some(Homogeneous { numerators, weight })
            }
        }
    }

    fn homogeneous(&self) -> Cow<'_, Homogeneous<Exact, D>> {
        match &self.representation {
            Representation::Recipe(recipe) => {
                let point = recipe.exact();
                let sign = point.weight.sign();
                Cow::Owned(point.with_positive_weight(sign))
            }
            Representation::Numbers(point) => Cow::Borrowed(point),
        }
    }
}

impl<const D: usize> Argument for Constructed<D> {
    type Of<R: Copy> = [R; D];

    const HAS_POINTS: bool = true;

    #[inline]
    fn converted<C: Conversion>(&self, conversion: &mut C) -> [C::Output; D] {
        conversion.convert_point(self)
    }
}

impl<const D: usize> Ord for Constructed<D> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let mut orders = (0..D).map(|axis| self.compare_axis(other, axis));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl<const D: usize> PartialOrd for Constructed<D> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const D: usize> PartialEq for Constructed<D> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.rounded() == other.rounded() && self.cmp(other).is_eq()
    }
}

impl<const D: usize> Eq for Constructed<D> {}

/// Equal points round alike, so the rounded coordinates are what is hashed.
impl<const D: usize> Hash for Constructed<D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rounded().map(f64::to_bits).hash(state);
    }
}
