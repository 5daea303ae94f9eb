//! The public points that are held exactly, in the plane and in space.

use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::fmt;

use num_rational::BigRational;

use super::any_point::AnyPoint;
use super::constructed::Constructed;
use super::operand::{Held, Operand};
use super::signs;
use crate::arithmetic::{Exact, Homogeneous};
use crate::error::Error;
use crate::kernel::open::{Argument, Conversion, certain};
use crate::kernel::{PointKind, Sign};
use crate::number::Scalar;

/// A point in the plane with exact rational coordinates, such as a crossing or a circumcentre.
///
/// It goes wherever a point does, by reference or in a slice, and what is built on it is exact again. Points are
/// ordered by x and then by y, among themselves and against arrays. The rounded coordinates settle most
/// questions. A point that was made from floats takes no heap unless their bits span very many places. Any other
/// shares its numbers with its clones.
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
pub struct ExactPoint(pub(crate) Constructed<2>);

/// A point in space with exact rational coordinates, such as a ray's hit or a polyhedron's vertex.
///
/// It is the [`ExactPoint`] of space. Points are ordered by x, then by y and then by z.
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
pub struct ExactPoint3(pub(crate) Constructed<3>);

impl ExactPoint {
    /// Positive if this point is to the left of the line from `a` to `b`, negative if to the right, and zero
    /// if on it: [`orient2d`](crate::orient2d) of `a`, `b` and this point.
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`], in which `a` is number 0 and `b` number 1.
    pub fn side_of<K: PointKind>(
        &self,
        a: impl AnyPoint<K, 2>,
        b: impl AnyPoint<K, 2>,
    ) -> Result<Sign, Error> {
        let [a, b] = [AnyPoint::hold(a), AnyPoint::hold(b)];
        signs::orient2d(&[a.operand(), b.operand(), self.operand()]).map(|(sign, _)| sign.into())
    }

    /// [`orient2d`](crate::orient2d) of three exact points.
    pub fn orient2d(a: &Self, b: &Self, c: &Self) -> Sign {
        certain(signs::orient2d(&[a, b, c].map(Self::operand))).into()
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
        a: impl AnyPoint<K, 3>,
        b: impl AnyPoint<K, 3>,
        c: impl AnyPoint<K, 3>,
    ) -> Result<Sign, Error> {
        let [a, b, c] = [AnyPoint::hold(a), AnyPoint::hold(b), AnyPoint::hold(c)];
        signs::orient3d(&[a.operand(), b.operand(), c.operand(), self.operand()]).map(|(sign, _)| sign.into())
    }

    /// [`orient3d`](crate::orient3d) of four exact points.
    pub fn orient3d(a: &Self, b: &Self, c: &Self, d: &Self) -> Sign {
        certain(signs::orient3d(&[a, b, c, d].map(Self::operand))).into()
    }
}

/// Makes an exact point, or a reference to one, an argument of the functions and of `exact_sign!`.
macro_rules! as_point {
    ($dimension:literal, $type:ty, |$point:ident| $held:expr) => {
        impl AnyPoint<f64, $dimension> for $type {
            const IS_EXACT: bool = true;

            #[inline]
            fn into_scalars(point: Self) -> [f64; $dimension] {
                point.rounded()
            }

            #[inline]
            fn as_exact(point: &Self) -> Option<&Constructed<$dimension>> {
                Some(&point.0)
            }

            #[inline]
            fn hold<'a>($point: Self) -> Held<'a, $dimension>
            where
                Self: 'a,
            {
                Held::Exact($held)
            }
        }

        impl Argument for $type {
            type Of<R: Copy> = [R; $dimension];

            const HAS_POINTS: bool = true;

            #[inline]
            fn converted<C: Conversion>(&self, conversion: &mut C) -> [C::Output; $dimension] {
                self.0.converted(conversion)
            }
        }
    };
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
            pub fn new<K: PointKind>(point: impl AnyPoint<K, $dimension>) -> Result<Self, Error> {
                match AnyPoint::hold(point) {
                    Held::Floats(floats) => Constructed::checked(floats, 0).map(Self),
                    Held::Exact(point) => Ok(Self(point.into_owned())),
                }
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
                direction: impl AnyPoint<K, $dimension>,
            ) -> Result<Ordering, Error> {
                let direction = AnyPoint::hold(direction);
                direction.operand().check(0)?;
                Ok(signs::along([self.operand(), other.operand(), direction.operand()]))
            }

            #[inline]
            pub(crate) fn operand(&self) -> Operand<'_, $dimension> {
                Operand::Exact(&self.0)
            }

            /// The weight must not be zero.
            pub(crate) fn from_homogeneous(point: Homogeneous<Exact, $dimension>) -> Self {
                Self(Constructed::from_homogeneous(point))
            }
        }

        as_point!($dimension, $name, |point| Cow::Owned(point.0));
        as_point!($dimension, &$name, |point| Cow::Borrowed(&point.0));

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
