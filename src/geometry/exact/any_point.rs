//! The types that callers may pass wherever a point is taken.

use alloc::borrow::Cow;

use super::constructed::Constructed;
use super::operand::Held;
use crate::kernel::{IntoPoint, PointKind};

/// Any point that [`IntoPoint`] takes, an [`ExactPoint`](crate::ExactPoint) or an
/// [`ExactPoint3`](crate::ExactPoint3), or a reference to one of those two.
///
/// An exact point is of the kind `f64`, so it can share a call with points such as `[f64; 2]`. To mix it with
/// other numbers, make exact points of those too. Use the trait as a bound; only this crate implements it.
///
/// ```
/// use exact_minmax::{AnyPoint, Error, PointKind, circumcenter, orient2d};
///
/// fn turns_left<K: PointKind>([a, b, c]: [impl AnyPoint<K, 2>; 3]) -> Result<bool, Error> {
///     Ok(orient2d(a, b, c)?.is_positive())
/// }
///
/// let center = circumcenter([0, 0], [2, 0], [1, 3])?.expect("the points are not collinear");
/// assert!(orient2d([0.0, 0.0], [3.0, 4.0], &center)?.is_zero());
/// assert!(turns_left([[0, 0], [1, 0], [0, 1]])? && !turns_left([&center; 3])?);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as a point here",
    note = "a point is exact, or converts into an array of {D} numbers: pass `*point`, or implement `From` for that array",
    note = "pass the points of one call all by value or all by reference, with one type of number",
    note = "exact points go with points of `f64` that are passed by value"
)]
pub trait AnyPoint<K: PointKind, const D: usize>: Sized {
    #[doc(hidden)]
    const IS_EXACT: bool;

    /// Those of an exact point are rounded.
    #[doc(hidden)]
    fn into_scalars(point: Self) -> [K::Scalar; D];

    #[doc(hidden)]
    fn as_exact(point: &Self) -> Option<&Constructed<D>>;

    #[doc(hidden)]
    fn hold<'a>(point: Self) -> Held<'a, D>
    where
        Self: 'a;
}

impl<K: PointKind, P: IntoPoint<K, D>, const D: usize> AnyPoint<K, D> for P {
    const IS_EXACT: bool = false;

    #[inline(always)]
    fn into_scalars(point: Self) -> [K::Scalar; D] {
        IntoPoint::into_coordinates(point)
    }

    #[inline(always)]
    fn as_exact(_: &Self) -> Option<&Constructed<D>> {
        None
    }

    #[inline(always)]
    fn hold<'a>(point: Self) -> Held<'a, D>
    where
        Self: 'a,
    {
        Held::of(IntoPoint::into_coordinates(point))
    }
}

/// A point of a slice.
#[inline(always)]
pub(crate) fn lend<K: PointKind, const D: usize>(point: &(impl AnyPoint<K, D> + Clone)) -> Held<'_, D> {
    match AnyPoint::as_exact(point) {
        Some(exact) => Held::Exact(Cow::Borrowed(exact)),
        None => AnyPoint::hold(point.clone()),
    }
}

/// Calls one function with an array of the points' scalars, or if any point is exact, another with an array of
/// operands. Each point comes with a name for its type, so that only the call that is made gets compiled.
macro_rules! on_points {
    ([$($point:ident: $type:ident),+], $function:expr) => {
        $crate::geometry::exact::on_points!([$($point: $type),+], $function, $function)
    };
    ([$($point:ident: $type:ident),+], $on_scalars:expr, $on_operands:expr) => {{
        #[cfg_attr(not(debug_assertions), inline(always))]
        #[allow(clippy::too_many_arguments, reason = "two triangles have six corners")]
        fn call<K: PointKind, const D: usize, R, $($type: AnyPoint<K, D>),+>(
            $($point: $type,)+
            on_scalars: impl FnOnce(&[[K::Scalar; D]; [$(stringify!($point)),+].len()]) -> R,
            on_operands: impl FnOnce(&[$crate::geometry::exact::Operand<'_, D>; [$(stringify!($point)),+].len()]) -> R,
        ) -> R {
            if const { false $(|| $type::IS_EXACT)+ } {
                $(let $point = $type::hold($point);)+
                on_operands(&[$($point.operand()),+])
            } else {
                on_scalars(&[$($type::into_scalars($point)),+])
            }
        }
        call::<K, _, _, $($crate::geometry::exact::on_points!(@inferred $type)),+>(
            $($point,)+
            #[inline(always)]
            |points| $on_scalars(points),
            #[inline(always)]
            |points| $on_operands(points),
        )
    }};
    (@inferred $type:ident) => { _ };
}
pub(crate) use on_points;
