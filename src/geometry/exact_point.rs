//! Points that are held exactly, and the questions that can be asked of them without rounding.

use alloc::boxed::Box;
use core::array::from_fn;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use num_rational::BigRational;

use super::recipe::{Construction, Recipe, rounded};
use crate::arithmetic::fixed::Fixed;
use crate::arithmetic::grid::{Scale, WIDE_PLACES, wide_integers};
use crate::arithmetic::{Exact, Ring, cross, dot, minor, over_common_denominator};
use crate::error::Error;
use crate::kernel::filter::orient2d_of_rounded;
use crate::kernel::formula::Orient2d;
use crate::kernel::ladder::{approximate, check_point, decide};
use crate::kernel::{IntoPoint, PointKind, Sign};
use crate::number::{Scalar, Values};

/// A point in the plane with exact rational coordinates, such as a crossing or a circumcentre.
///
/// Points are ordered by x and then by y, among themselves and against arrays, and can be tested against a
/// line. All of this is exact. The rounded coordinates settle most questions. A point that was made from
/// floats, or from integers that floats can hold, takes no heap for the others either, unless the bits of the
/// numbers involved span very many places: more than 125 for a question, and about 80 for a construction.
///
/// ```
/// use exact_minmax::{ExactPoint, Intersection, Sign, intersect_segments, orient2d};
///
/// let [a, b] = [[0.0, 1.0], [1.0, -1.0]];
/// let Intersection::Point(point) = intersect_segments([a, b], [[0.0, 0.0], [1.0, 1.0]])? else {
///     unreachable!("the segments cross");
/// };
/// assert_eq!(point.to_string(), "(1/3, 1/3)");
/// assert_eq!(point.rounded(), [1.0 / 3.0; 2]);
///
/// // The point is on the segment. Its rounded coordinates are not.
/// assert_eq!(point.side_of(a, b)?, Sign::Zero);
/// assert_eq!(orient2d(a, b, point.rounded())?, Sign::Negative);
/// assert!(point > point.rounded() && point < ExactPoint::new(b)?);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone)]
pub struct ExactPoint {
    rounded: [f64; 2],
    representation: Representation,
}

#[derive(Clone)]
enum Representation {
    Recipe(Recipe),
    /// Homogeneous coordinates, whose weight is not zero and has either sign.
    Numbers(Box<[Exact; 3]>),
}

impl ExactPoint {
    /// The point with exactly these coordinates.
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`].
    pub fn new<K: PointKind>(point: impl IntoPoint<K, 2>) -> Result<Self, Error> {
        Self::checked(IntoPoint::into_coordinates(point), 0)
    }

    /// Each coordinate rounded to the nearest float, ties to even. Past the range of floats it is infinite.
    #[inline]
    pub fn rounded(&self) -> [f64; 2] {
        self.rounded
    }

    /// The coordinates in lowest terms.
    pub fn exact(&self) -> [BigRational; 2] {
        let [x, y, weight] = self.homogeneous();
        [x.over(&weight), y.over(&weight)]
    }

    /// Positive if this point is to the left of the line from `a` to `b`, negative if to the right, and zero
    /// if on it: [`orient2d`](crate::orient2d) of `a`, `b` and this point.
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`], in which `a` is number 0 and `b` number 1.
    pub fn side_of<K: PointKind>(
        &self,
        a: impl IntoPoint<K, 2>,
        b: impl IntoPoint<K, 2>,
    ) -> Result<Sign, Error> {
        let a = Self::checked(IntoPoint::into_coordinates(a), 0)?;
        Ok(Self::orient2d(&a, &Self::checked(IntoPoint::into_coordinates(b), 1)?, self))
    }

    /// [`orient2d`](crate::orient2d) of three exact points.
    pub fn orient2d(a: &Self, b: &Self, c: &Self) -> Sign {
        let floats = [a.rounded, b.rounded, c.rounded];
        let known = if a.is_given() && b.is_given() && c.is_given() {
            decide::<Orient2d, f64, 2, 3>(&floats).ok().map(|(sign, _)| sign)
        } else {
            orient2d_of_rounded(&floats)
        };
        known.map_or_else(|| Question::Turn.answer([a, b, c]), Sign::from)
    }

    fn checked<T: Scalar>(point: [T; 2], index: usize) -> Result<Self, Error> {
        check_point(&point, index).map(|()| Self::constructed(Construction::Given, &[point]))
    }

    /// The points must be finite, and as the construction requires.
    #[inline]
    pub(super) fn constructed<T: Scalar, const C: usize>(
        construction: Construction,
        points: &[[T; 2]; C],
    ) -> Self {
        let (floats, exact) = approximate(points);
        if !exact {
            return Self::from_fractions::<C>(construction, T::view(points.as_flattened()));
        }
        let recipe = Recipe {
            construction,
            points: from_fn(|point| if point < C { floats[point] } else { [0.0; 2] }),
        };
        Self { rounded: recipe.rounded(), representation: Representation::Recipe(recipe) }
    }

    fn from_fractions<const C: usize>(construction: Construction, coordinates: Values<'_>) -> Self {
        let (numerators, common) = over_common_denominator::<8>(coordinates, 0..2 * C);
        let points = from_fn(|point| from_fn(|axis| numerators[2 * point + axis].clone()));
        let [x, y, weight] = construction.evaluate(&points, Exact::from_integer(1));
        Self::from_homogeneous([x, y, common.map_or_else(|| weight.clone(), |common| weight.times(&common))])
    }

    /// The weight must not be zero.
    pub(crate) fn from_homogeneous(coordinates: [Exact; 3]) -> Self {
        Self {
            rounded: rounded(&coordinates),
            representation: Representation::Numbers(Box::new(coordinates)),
        }
    }

    fn homogeneous(&self) -> [Exact; 3] {
        match &self.representation {
            Representation::Recipe(recipe) => recipe.exact(),
            Representation::Numbers(coordinates) => (**coordinates).clone(),
        }
    }

    fn recipe(&self) -> Option<&Recipe> {
        if let Representation::Recipe(recipe) = &self.representation { Some(recipe) } else { None }
    }

    /// Whether the rounded coordinates are known to be exact.
    fn is_given(&self) -> bool {
        self.recipe().is_some_and(|recipe| recipe.construction == Construction::Given)
    }

    /// Rounding never reverses an order, so coordinates that round differently are ordered as they round.
    #[inline]
    fn compare_along(&self, other: &Self, axis: usize) -> Ordering {
        let (left, right) = (self.rounded[axis], other.rounded[axis]);
        (left > right).cmp(&(left < right)).then_with(|| self.break_tie(other, axis))
    }

    fn break_tie(&self, other: &Self, axis: usize) -> Ordering {
        if (self.is_given() && other.is_given())
            || (self.recipe().is_some() && self.recipe() == other.recipe())
        {
            return Ordering::Equal;
        }
        Question::Order { axis }.answer([self, other]).into()
    }
}

/// A sign that depends on two or three exact points.
#[derive(Clone, Copy)]
enum Question {
    Order { axis: usize },
    Turn,
}

impl Question {
    /// The sign, in fixed width if the floats behind all the points scale to integers below m = 2¹²⁵.
    ///
    /// Scaling all points alike keeps either sign. By [`Construction::evaluate`] a weight is then below 2²⁵⁴
    /// and another homogeneous coordinate below 2³⁸¹. The turn is the larger formula. Its six terms each
    /// have a weight and two coordinates, so it is below 2¹⁰¹⁹, and 16 words hold it.
    fn answer<const N: usize>(self, points: [&ExactPoint; N]) -> Sign {
        let mut floats = [[0.0; 2]; 12];
        let recipes = points.map(ExactPoint::recipe);
        for (place, recipe) in floats.as_chunks_mut().0.iter_mut().zip(recipes.iter().flatten()) {
            *place = recipe.points;
        }
        if recipes.iter().all(Option::is_some)
            && let Some(integers) = wide_integers::<WIDE_PLACES, 2, 12>(&floats, Scale::Shared)
        {
            let triples: [[Fixed<16>; 3]; N] = from_fn(|which| {
                let scaled = from_fn(|point| integers[4 * which + point].map(Fixed::from_i128));
                recipes[which]
                    .map_or(Construction::Given, |recipe| recipe.construction)
                    .evaluate(&scaled, Fixed::from_i128(1))
            });
            return self.sign(&triples, Fixed::sign);
        }
        self.sign(&points.map(ExactPoint::homogeneous), Exact::sign)
    }

    /// The formulas on homogeneous coordinates are those on ordinary ones, times every weight.
    fn sign<R: Ring>(self, points: &[[R; 3]], sign: fn(&R) -> Ordering) -> Sign {
        let value = match self {
            Self::Order { axis } => minor(&points[0], &points[1], axis, 2),
            Self::Turn => dot(&cross(&points[0], &points[1]), &points[2]),
        };
        points.iter().fold(sign(&value).into(), |product: Sign, point| product * sign(&point[2]).into())
    }
}

impl Ord for ExactPoint {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare_along(other, 0).then_with(|| self.compare_along(other, 1))
    }
}

impl PartialOrd for ExactPoint {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for ExactPoint {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.rounded == other.rounded && self.cmp(other).is_eq()
    }
}

impl Eq for ExactPoint {}

/// An array that is not finite is neither less, equal nor greater.
impl<T: Scalar> PartialOrd<[T; 2]> for ExactPoint {
    fn partial_cmp(&self, other: &[T; 2]) -> Option<Ordering> {
        Self::checked(other.clone(), 0).ok().map(|other| self.cmp(&other))
    }
}

impl<T: Scalar> PartialEq<[T; 2]> for ExactPoint {
    fn eq(&self, other: &[T; 2]) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// Equal points round alike, so the rounded coordinates are what is hashed.
impl Hash for ExactPoint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rounded.map(f64::to_bits).hash(state);
    }
}

/// The exact coordinates, as in `(1/3, -2)`.
impl fmt::Display for ExactPoint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.exact();
        write!(out, "({x}, {y})")
    }
}

impl fmt::Debug for ExactPoint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "ExactPoint{self}")
    }
}
