//! The link between the length of a row and the number of unknowns.

/// An array that is a row in `N` unknowns: `N` slopes and then a constant, for `N` from 1 to 32.
///
/// It lets the compiler infer `N` from the rows. Only code that is generic over their length needs to name
/// it.
///
/// ```compile_fail,E0277
/// let too_long = exact_minmax::Problem::rows(&[[0.0; 34]]);
/// ```
#[diagnostic::on_unimplemented(
    message = "a problem has from 1 to 32 unknowns, and `{Self}` is not one of its rows",
    label = "a row has 2 to 33 numbers: one for each unknown, and then a constant"
)]
pub trait RowOf<const N: usize>: Sealed {}

#[doc(hidden)]
pub trait Sealed {}

impl<T, const W: usize> Sealed for [T; W] {}

macro_rules! rows_of {
    ($($unknowns:literal)*) => {
        $(#[diagnostic::do_not_recommend]
        impl<T> RowOf<$unknowns> for [T; $unknowns + 1] {})*
    };
}

rows_of!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

/// `N`, where the compiler refuses any number of unknowns that the solver cannot take.
pub(super) const fn unknowns<const N: usize>() -> usize {
    const { assert!(N >= 1 && N <= crate::error::MOST_UNKNOWNS, "a problem has from 1 to 32 unknowns") };
    N
}
