//! The link between the length of a row and the number of unknowns.

/// An array that is a row in `N` unknowns: `N` slopes and then a constant, for `N` from 1 to 12.
///
/// It lets the compiler infer `N` from the rows. Only code that is generic over their length needs to name it.
///
/// ```compile_fail,E0277
/// let too_long = exact_minmax::Problem::rows(&[[0.0; 14]]);
/// ```
#[diagnostic::on_unimplemented(
    message = "a problem has from one to twelve unknowns, and `{Self}` is not one of its rows",
    label = "a row has 2 to 13 numbers: one for each unknown, and then a constant"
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

rows_of!(1 2 3 4 5 6 7 8 9 10 11 12);

/// `N`, where the compiler refuses any number of unknowns that the solver cannot take.
pub(super) const fn unknowns<const N: usize>() -> usize {
    const { assert!(N >= 1 && N < crate::scan::WIDE, "a problem has from one to twelve unknowns") };
    N
}
