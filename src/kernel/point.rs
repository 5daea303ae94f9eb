//! The types that callers may pass as points.

use core::marker::PhantomData;

use robust::{Coord, Coord3D};

use crate::number::Scalar;

/// A point with `D` coordinates.
///
/// | Kind | Types |
/// |---|---|
/// | `T`, a [`Scalar`] | Whatever converts into `[T; D]`: arrays, tuples, and the points of `geo-types`, `glam` and `nalgebra` |
/// | adapted | References to arrays and to tuples; `robust`'s `Coord` and `Coord3D`, and references to them |
///
/// The points of one call must be of one kind, which the compiler infers. For a type of your own, implement
/// `From`, on the type or on a reference to it.
///
/// ```
/// use exact_minmax::{Sign, orient2d};
///
/// struct Town {
///     name: &'static str,
///     east: u32,
///     north: u32,
/// }
///
/// impl From<&Town> for [u32; 2] {
///     fn from(town: &Town) -> Self {
///         [town.east, town.north]
///     }
/// }
///
/// let town = Town { name: "Ayr", east: 2, north: 6 };
/// assert_eq!(orient2d([0, 0], (9, 9), &town)?, Sign::Positive, "{} is on the left", town.name);
///
/// let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
/// assert_eq!(orient2d(&corners[0], &corners[1], &corners[2])?, Sign::Positive);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as a point here",
    note = "a point converts into an array of {D} numbers: pass `*point`, or implement `From` for that array",
    note = "pass the points of one call all by value or all by reference, with one type of number"
)]
pub trait IntoPoint<K: PointKind, const D: usize> {
    /// The coordinates of a point.
    fn into_coordinates(point: Self) -> [K::Scalar; D];
}

/// How the points of a call give their coordinates; see [`IntoPoint`]. Every [`Scalar`] is a kind.
///
/// Rust would take an implementation for `&[T; D]` to overlap with the one for all that converts into
/// `[T; D]`. Giving the two different kinds keeps them apart. The trait is sealed.
pub trait PointKind: Sealed {
    /// The type of the coordinates.
    type Scalar: Scalar;
}

pub trait Sealed {}

/// The kind of the points that cannot be given a conversion into `[T; D]`.
#[derive(Debug)]
pub struct Adapted<T>(PhantomData<T>);

impl<T: Scalar> Sealed for T {}

impl<T: Scalar> Sealed for Adapted<T> {}

impl<T: Scalar> PointKind for T {
    type Scalar = T;
}

impl<T: Scalar> PointKind for Adapted<T> {
    type Scalar = T;
}

impl<T: Scalar, P: Into<[T; D]>, const D: usize> IntoPoint<T, D> for P {
    #[inline]
    fn into_coordinates(point: Self) -> [T; D] {
        point.into()
    }
}

impl<T: Scalar, const D: usize> IntoPoint<Adapted<T>, D> for &[T; D] {
    #[inline]
    fn into_coordinates(point: Self) -> [T; D] {
        point.clone()
    }
}

macro_rules! adapted {
    ($dimension:literal, [$($field:tt),+], $point:ty $(, $bound:path)?) => {
        impl<T: Scalar $(+ $bound)?> IntoPoint<Adapted<T>, $dimension> for $point {
            #[inline]
            fn into_coordinates(point: Self) -> [T; $dimension] {
                [$(point.$field.clone()),+]
            }
        }
    };
}

adapted!(2, [0, 1], &(T, T));
adapted!(3, [0, 1, 2], &(T, T, T));
adapted!(2, [x, y], Coord<T>, Into<f64>);
adapted!(2, [x, y], &Coord<T>, Into<f64>);
adapted!(3, [x, y, z], Coord3D<T>, Into<f64>);
adapted!(3, [x, y, z], &Coord3D<T>, Into<f64>);
