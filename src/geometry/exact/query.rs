//! The points that can be located: those that are given, and those that were constructed.

use core::marker::PhantomData;

use super::constructed::Constructed;
use super::point::{ExactPoint, ExactPoint3};
use crate::error::Error;
use crate::kernel::{IntoPoint, PointKind, SealedKind};
use crate::number::Scalar;

/// A point whose [`Location`](crate::Location) can be asked for: any that [`IntoPoint`] takes, an
/// [`ExactPoint`] or an [`ExactPoint3`], or a reference to one of those two. `S` is the type of the shape's
/// numbers.
///
/// ```
/// use exact_minmax::{Location, circumcenter, locate};
///
/// let triangle = [[0.1, 0.1], [0.7, 0.1], [0.1, 0.3]];
/// let center = circumcenter(triangle[0], triangle[1], triangle[2])?.expect("they are not collinear");
/// assert_eq!(locate(&center, &triangle)?, Location::Boundary);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be located here",
    note = "pass an exact point, or a point that converts into an array of {D} numbers"
)]
pub trait Locatable<K: PointKind, const D: usize, S = f64> {
    #[doc(hidden)]
    fn into_query(point: Self) -> Query<K::Scalar, D>;
}

#[derive(Debug)]
pub enum Query<T, const D: usize> {
    Given([T; D]),
    Exact(Constructed<D>),
}

impl<T: Scalar, const D: usize> Query<T, D> {
    /// An error calls the point number 0.
    #[inline]
    pub(crate) fn checked(self) -> Result<Constructed<D>, Error> {
        match self {
            Self::Given(point) => Constructed::checked(point, 0),
            Self::Exact(point) => Ok(point),
        }
    }
}

impl<K: PointKind, P: IntoPoint<K, D>, const D: usize, S> Locatable<K, D, S> for P {
    #[inline]
    fn into_query(point: Self) -> Query<K::Scalar, D> {
        Query::Given(IntoPoint::into_coordinates(point))
    }
}

/// The kind of an exact point. It has no type of number, and so takes that of the shape that it is located
/// in.
#[derive(Debug)]
pub struct Exactly<T>(PhantomData<T>);

impl<T: Scalar> SealedKind for Exactly<T> {}

impl<T: Scalar> PointKind for Exactly<T> {
    type Scalar = T;
}

macro_rules! locatable {
    ($dimension:literal, $($type:ty),+) => {
        $(impl<T: Scalar> Locatable<Exactly<T>, $dimension, T> for $type {
            fn into_query(point: Self) -> Query<T, $dimension> {
                Query::Exact(point.0.clone())
            }
        })+
    };
}

locatable!(2, ExactPoint, &ExactPoint);
locatable!(3, ExactPoint3, &ExactPoint3);
