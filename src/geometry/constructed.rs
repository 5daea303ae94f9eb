//! A point that is held exactly, and the questions that can be asked of it without rounding.

use alloc::boxed::Box;
use core::array::from_fn;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use num_rational::BigRational;

use super::recipe::{Construction, INPUTS, Recipe};
use crate::arithmetic::{
    Exact, Filtered, Homogeneous, Ring, array_of, coordinates, cross, dot, minor, normal, offset,
    over_common_denominator,
};
use crate::error::Error;
use crate::kernel::filter::orient2d_of_rounded;
use crate::kernel::formula::{Orient2d, Orient3d};
use crate::kernel::ladder::{approximate, check_point, decide_finite};
use crate::kernel::open::{Long, residues};
use crate::number::{Scalar, Values};

/// A point in `D` dimensions, with its coordinates rounded to nearest.
#[derive(Clone, Debug)]
pub struct Constructed<const D: usize> {
    rounded: [f64; D],
    representation: Representation<D>,
}

#[derive(Clone, Debug)]
enum Representation<const D: usize> {
    Recipe(Recipe<D>),
    /// The weight is not zero and has either sign.
    Numbers(Box<Homogeneous<Exact, D>>),
}

impl<const D: usize> Constructed<D> {
    /// The points must be finite, and as the construction requires. `Construction::Corner` does not scale
    /// with its input, and so takes only floats.
    #[inline]
    pub(super) fn new<T: Scalar, const C: usize>(construction: Construction, points: &[[T; D]; C]) -> Self {
        let (floats, exact) = approximate(points);
        if !exact {
            return Self::from_fractions(construction, T::view(points.as_flattened()));
        }
        let recipe = Recipe {
            construction,
            points: array_of(|point| if point < C { floats[point] } else { [0.0; D] }),
        };
        Self { rounded: recipe.rounded(), representation: Representation::Recipe(recipe) }
    }

    /// The point must be finite.
    #[inline]
    pub(super) fn given<T: Scalar>(point: [T; D]) -> Self {
        Self::new(Construction::Given, &[point])
    }

    /// An error calls the point by this number.
    #[inline]
    pub(super) fn checked<T: Scalar>(point: [T; D], number: usize) -> Result<Self, Error> {
        check_point(&point, number).map(|()| Self::given(point))
    }

    /// The coordinates must be finite.
    pub(super) fn from_values(coordinates: Values<'_>) -> Self {
        let mut floats = [0.0; D];
        if coordinates.approximate_into(0, &mut floats) {
            return Self::given(floats);
        }
        Self::from_fractions(Construction::Given, coordinates)
    }

    /// Scaling the points scales what is constructed from them, so their denominator joins the weight.
    fn from_fractions(construction: Construction, coordinates: Values<'_>) -> Self {
        let (numerators, common) =
            over_common_denominator::<{ 3 * INPUTS }>(coordinates, 0..coordinates.len());
        let points = from_fn(|point| from_fn(|axis| numerators[D * point + axis].clone()));
        let mut point = construction.evaluate(&points, Exact::from_integer(1));
        if let Some(common) = common {
            point.weight = point.weight.times(&common);
        }
        Self::from_homogeneous(point)
    }

    /// The weight must not be zero.
    pub(super) fn from_homogeneous(point: Homogeneous<Exact, D>) -> Self {
        Self { rounded: point.rounded(), representation: Representation::Numbers(Box::new(point)) }
    }

    #[inline]
    pub(super) fn rounded(&self) -> [f64; D] {
        self.rounded
    }

    pub(super) fn exact(&self) -> [BigRational; D] {
        let point = self.homogeneous();
        from_fn(|axis| point.numerators[axis].over(&point.weight))
    }

    /// The coordinates for the float filter.
    #[inline]
    pub(super) fn filtered(&self) -> [Filtered; D] {
        let input = if self.is_given() { Filtered::exact } else { Filtered::rounded };
        array_of(|axis| input(self.rounded[axis]))
    }

    fn homogeneous(&self) -> Homogeneous<Exact, D> {
        match &self.representation {
            Representation::Recipe(recipe) => recipe.exact(),
            Representation::Numbers(point) => (**point).clone(),
        }
    }

    #[inline]
    fn recipe(&self) -> Option<&Recipe<D>> {
        if let Representation::Recipe(recipe) = &self.representation { Some(recipe) } else { None }
    }

    /// Whether the rounded coordinates are known to be exact.
    #[inline]
    fn is_given(&self) -> bool {
        self.recipe().is_some_and(|recipe| recipe.construction == Construction::Given)
    }

    /// Rounding never reverses an order, so coordinates that round differently are ordered as they round.
    #[inline]
    pub(super) fn compare_axis(&self, other: &Self, axis: usize) -> Ordering {
        let (left, right) = (self.rounded[axis], other.rounded[axis]);
        (left > right).cmp(&(left < right)).then_with(|| self.break_tie(other, axis))
    }

    fn break_tie(&self, other: &Self, axis: usize) -> Ordering {
        if (self.is_given() && other.is_given())
            || (self.recipe().is_some() && self.recipe() == other.recipe())
        {
            return Ordering::Equal;
        }
        Question::Order { axis }.answer(&[self, other])
    }

    /// The sign of (this − other)·direction.
    pub(super) fn compare_along(&self, other: &Self, direction: &Self) -> Ordering {
        let estimate = dot(&offset(&self.filtered(), &other.filtered()), &direction.filtered());
        estimate.sign().unwrap_or_else(|| Question::Along.answer(&[self, other, direction]))
    }

    /// `orient2d` in the plane of two axes.
    pub(super) fn turn(points: [&Self; 3], axes: [usize; 2]) -> Ordering {
        let floats = points.map(|point| axes.map(|axis| point.rounded[axis]));
        if points.iter().all(|point| point.is_given()) {
            return decide_finite::<Orient2d, 2, 3>(Values::F64(floats.as_flattened()));
        }
        orient2d_of_rounded(&floats).unwrap_or_else(|| Question::Turn { axes }.answer(&points))
    }
}

impl Constructed<3> {
    /// The filter is tightest if only the last point is constructed.
    pub(super) fn orient3d(points: [&Self; 4]) -> Ordering {
        if points.iter().all(|point| point.is_given()) {
            let floats = points.map(Self::rounded);
            return decide_finite::<Orient3d, 3, 4>(Values::F64(floats.as_flattened()));
        }
        let [a, b, c, d] = points.map(Self::filtered);
        dot(&normal(&a, &b, &c), &offset(&a, &d))
            .sign()
            .unwrap_or_else(|| Question::Orientation.answer(&points))
    }
}

/// A sign that depends on two to four exact points.
#[derive(Clone, Copy)]
enum Question {
    Order { axis: usize },
    Along,
    Turn { axes: [usize; 2] },
    Orientation,
}

impl Question {
    fn answer<const D: usize>(self, points: &[&Constructed<D>]) -> Ordering {
        self.on_the_stack(points).unwrap_or_else(|| {
            let exact = self.sign(|point| Some(points[point].homogeneous()), |number| Some(number.sign()));
            exact.unwrap_or(Ordering::Equal)
        })
    }

    /// Gives up unless all points were made from floats, and the result fits a residue. The formulas are far
    /// too short for its exponents to wrap.
    fn on_the_stack<const D: usize>(self, points: &[&Constructed<D>]) -> Option<Ordering> {
        let homogeneous = |point: usize| {
            let recipe = points[point].recipe()?;
            let (inputs, ()) = residues((&recipe.points, ()))?;
            Some(recipe.construction.evaluate(&inputs, Long::from_i32(1)))
        };
        self.sign(homogeneous, |number| number.sign(None))
    }

    /// Each formula is on the steps from the first point to the others, which are multiplied by the weights
    /// of their ends. So the sign is corrected by the signs of those weights.
    fn sign<R: Ring, const D: usize>(
        self,
        point: impl Fn(usize) -> Option<Homogeneous<R, D>>,
        sign: fn(&R) -> Option<Ordering>,
    ) -> Option<Ordering> {
        let first = point(0)?;
        let is_first_negative = sign(&first.weight)?.is_lt();
        let mut is_reversed = false;
        let mut step_to = |index: usize| -> Option<[R; D]> {
            let end = point(index)?;
            is_reversed ^= sign(&end.weight)?.is_lt() != is_first_negative;
            Some(coordinates(|axis| {
                end.numerators[axis].times(&first.weight).minus(&first.numerators[axis].times(&end.weight))
            }))
        };
        let value = match self {
            Self::Order { axis } => step_to(1)?[axis].negated(),
            Self::Along => {
                let step = step_to(1)?;
                let direction = point(2)?;
                is_reversed ^= sign(&direction.weight)?.is_lt();
                dot(&step, &direction.numerators).negated()
            }
            Self::Turn { axes: [x, y] } => minor(&step_to(1)?, &step_to(2)?, x, y),
            Self::Orientation => dot(&cross(&step_to(2)?, &step_to(1)?), &step_to(3)?),
        };
        sign(&value).map(|sign| if is_reversed { sign.reverse() } else { sign })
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
        self.rounded == other.rounded && self.cmp(other).is_eq()
    }
}

impl<const D: usize> Eq for Constructed<D> {}

/// Equal points round alike, so the rounded coordinates are what is hashed.
impl<const D: usize> Hash for Constructed<D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rounded.map(f64::to_bits).hash(state);
    }
}
