//! The public points that are held exactly, in the plane and in space.

use core::cmp::Ordering;
use core::fmt;

use num_rational::BigRational;

use super::constructed::Constructed;
use super::recipe::Construction;
use crate::arithmetic::{Exact, Homogeneous};
use crate::error::Error;
use crate::kernel::{IntoPoint, PointKind, Sign};
use crate::number::Scalar;

/// A point in the plane with exact rational coordinates, such as a crossing or a circumcentre.
///
/// Points are ordered by x and then by y, among themselves and against arrays, and can be tested against a
/// line. All of this is exact. The rounded coordinates settle most questions. A point that was made from
/// floats, or from integers that floats can hold, takes no heap for the others either, unless the bits of the
/// numbers involved span very many places: more than about 120 for a question, and about 80 for a
/// construction.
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
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExactPoint(pub(super) Constructed<2>);

/// A point in space with exact rational coordinates, such as a ray's hit or a polyhedron's vertex.
///
/// It is the [`ExactPoint`] of space. Points are ordered by x, then by y and then by z, and can be tested
/// against a plane. The rounded coordinates settle most questions.
///
/// ```
/// use exact_minmax::{Intersection3, Sign, intersect_ray_triangle, orient3d};
///
/// let [a, b, c] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// let Intersection3::Point(hit) = intersect_ray_triangle([0.0; 3], [1.0; 3], [a, b, c])? else {
///     unreachable!("the ray hits");
/// };
/// assert_eq!(hit.to_string(), "(1/3, 1/3, 1/3)");
///
/// // The point is in the triangle's plane. Its rounded coordinates are not.
/// assert_eq!(hit.side_of(a, b, c)?, Sign::Zero);
/// assert_eq!(orient3d(a, b, c, hit.rounded())?, Sign::Positive);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExactPoint3(pub(super) Constructed<3>);

impl ExactPoint {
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
        Ok(Constructed::turn([&given(a, 0)?, &given(b, 1)?, &self.0], [0, 1]).into())
    }

    /// [`orient2d`](crate::orient2d) of three exact points.
    pub fn orient2d(a: &Self, b: &Self, c: &Self) -> Sign {
        Constructed::turn([&a.0, &b.0, &c.0], [0, 1]).into()
    }
}

impl ExactPoint3 {
    /// Positive if `a`, `b`, `c` appear clockwise from this point, negative if counter-clockwise, and zero if
    /// it is in their plane: [`orient3d`](crate::orient3d) of `a`, `b`, `c` and this point.
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`], in which `a`, `b` and `c` are numbered from 0.
    pub fn side_of<K: PointKind>(
        &self,
        a: impl IntoPoint<K, 3>,
        b: impl IntoPoint<K, 3>,
        c: impl IntoPoint<K, 3>,
    ) -> Result<Sign, Error> {
        Ok(Constructed::orient3d([&given(a, 0)?, &given(b, 1)?, &given(c, 2)?, &self.0]).into())
    }

    /// [`orient3d`](crate::orient3d) of four exact points.
    pub fn orient3d(a: &Self, b: &Self, c: &Self, d: &Self) -> Sign {
        Constructed::orient3d([&a.0, &b.0, &c.0, &d.0]).into()
    }
}

/// A caller's point, which an error calls by this number.
fn given<K: PointKind, const D: usize>(
    point: impl IntoPoint<K, D>,
    number: usize,
) -> Result<Constructed<D>, Error> {
    Constructed::checked(IntoPoint::into_coordinates(point), number)
}

/// What the points of the plane and of space have in common.
macro_rules! exact_point {
    ($name:ident, $dimension:literal) => {
        impl $name {
            /// The point with exactly these coordinates.
            ///
            /// # Errors
            ///
            /// [`Error::NonFinitePoint`].
            pub fn new<K: PointKind>(point: impl IntoPoint<K, $dimension>) -> Result<Self, Error> {
                given(point, 0).map(Self)
            }

            /// Each coordinate rounded to the nearest float, ties to even. Past the range of floats it is
            /// infinite.
            #[inline]
            pub fn rounded(&self) -> [f64; $dimension] {
                self.0.rounded()
            }

            /// The coordinates in lowest terms.
            pub fn exact(&self) -> [BigRational; $dimension] {
                self.0.exact()
            }

            /// `Less` if this point comes before the other in a direction: the sign of their difference's dot
            /// product with it. So it puts the hits on one ray in order.
            ///
            /// # Errors
            ///
            /// [`Error::NonFinitePoint`].
            pub fn compare_along<K: PointKind>(
                &self,
                other: &Self,
                direction: impl IntoPoint<K, $dimension>,
            ) -> Result<Ordering, Error> {
                Ok(self.0.compare_along(&other.0, &given(direction, 0)?))
            }

            /// The points must be finite, and as the construction requires.
            #[inline]
            pub(super) fn constructed<T: Scalar, const C: usize>(
                construction: Construction,
                points: &[[T; $dimension]; C],
            ) -> Self {
                Self(Constructed::new(construction, points))
            }

            /// The weight must not be zero.
            pub(crate) fn from_homogeneous(point: Homogeneous<Exact, $dimension>) -> Self {
                Self(Constructed::from_homogeneous(point))
            }
        }

        /// An array that is not finite is neither less, equal nor greater.
        impl<T: Scalar> PartialOrd<[T; $dimension]> for $name {
            fn partial_cmp(&self, other: &[T; $dimension]) -> Option<Ordering> {
                Constructed::checked(other.clone(), 0).ok().map(|other| self.0.cmp(&other))
            }
        }

        impl<T: Scalar> PartialEq<[T; $dimension]> for $name {
            fn eq(&self, other: &[T; $dimension]) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        /// The exact coordinates, in brackets and with commas between them.
        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                let [first, rest @ ..] = self.exact();
                write!(out, "({first}")?;
                rest.iter().try_for_each(|coordinate| write!(out, ", {coordinate}"))?;
                write!(out, ")")
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(out, "{}{self}", stringify!($name))
            }
        }
    };
}

exact_point!(ExactPoint, 2);
exact_point!(ExactPoint3, 3);
