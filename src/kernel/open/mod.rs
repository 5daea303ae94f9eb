//! The open kernel: the exact sign of any polynomial, be it a caller's or the crate's own.
//!
//! A closure cannot be generic, so the macro writes the formula out once for each tier.

mod argument;
mod conversions;
mod ladder;
mod real;

pub use argument::AsArgument;
pub(crate) use argument::{Argument, Conversion, Listed, RationalPoint};
pub use ladder::{Author, decide};
pub(crate) use ladder::{certain, found, residues};
pub use real::Real;

/// The exact sign of any polynomial, as a `Result<Sign, Error>`.
///
/// ```
/// use exact_minmax::{Sign, exact_sign};
///
/// // Does a·x² + b·x + c have two roots? In floats, b·b − 4·a·c is zero.
/// let (a, b, c) = (94_906_265.625, -189_812_534.0, 94_906_268.375);
/// assert_eq!(exact_sign!(a, b, c => b * b - a * c * 4)?, Sign::Positive);
///
/// // Is the angle at `p` acute?
/// let (a, b, p) = ([5, 0], [-5, 0], [3.0, 4.0]);
/// let sign = exact_sign!(a, b, p => (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]))?;
/// assert_eq!(sign, Sign::Zero);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// The names before `=>` are variables in scope, which are only borrowed. Each is a number of any
/// [`Scalar`](crate::Scalar) type, an [`ExactPoint`](crate::ExactPoint) or an
/// [`ExactPoint3`](crate::ExactPoint3), an array of those, which may be nested, or a reference to any of them. In
/// the formula they have the same shapes, an exact point is an array, and their numbers are [`Real`].
///
/// The formula may have blocks, loops and closures, and may call generic functions. It runs up to six times,
/// first in floats with an error bound, then in integers on the stack, and last in big numbers. It must do
/// the same operations each time. A near-tie takes several hundred bytes of stack for each number of the
/// arguments.
///
/// A float that is not in the list does not compile, so nothing is rounded by accident.
///
/// ```compile_fail,E0277
/// let (a, b, c) = (0.1, 0.2, 0.3);
/// let _ = exact_minmax::exact_sign!(a, b => a + b - c);
/// ```
///
/// ```compile_fail,E0277
/// let a = 0.1;
/// let _ = exact_minmax::exact_sign!(a => a * 0.5);
/// ```
///
/// ```compile_fail,E0308
/// let (a, b) = (0.1, 0.2);
/// let _ = exact_minmax::exact_sign!(a => b * b);
/// ```
///
/// # Errors
///
/// - [`Error::NonFiniteArgument`](crate::Error::NonFiniteArgument) if an argument holds NaN or an infinity,
///   whether or not the formula uses it.
/// - [`Error::FormulaTooLarge`](crate::Error::FormulaTooLarge) if the sign needs numbers of millions of
///   digits, or millions of operations on the heap.
#[macro_export]
macro_rules! exact_sign {
    ($($name:ident),+ $(,)? => $formula:expr $(,)?) => {
        $crate::exact_sign_with_tier!($($name),+ => $formula).map(|(sign, _)| sign)
    };
}

/// [`exact_sign!`], and the [`Tier`](crate::Tier) that decided.
///
/// ```
/// use exact_minmax::{Sign, Tier, exact_sign_with_tier};
///
/// let excess = |a: f64, b: f64| exact_sign_with_tier!(a, b => a * a - b);
/// assert_eq!(excess(0.1, 0.02)?, (Sign::Negative, Tier::Filter));
/// assert_eq!(excess(0.1, 0.01)?, (Sign::Positive, Tier::FixedWidth));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[macro_export]
macro_rules! exact_sign_with_tier {
    ($($name:ident),+ $(,)? => $formula:expr $(,)?) => {
        $crate::__climb!($crate::__private::Author::Caller(&[$(::core::stringify!($name)),+]), $($name)+ => $formula)
    };
}

/// [`exact_sign_with_tier!`] for a formula of the crate's own. It fails only on a number that is not finite.
macro_rules! own_sign {
    ($($name:ident),+ => $formula:expr) => {
        $crate::__climb!($crate::kernel::open::Author::Crate, $($name)+ => $formula)
    };
}
pub(crate) use own_sign;

/// Writes a formula out for each tier. Only those that suit its arguments are compiled to code.
#[doc(hidden)]
#[macro_export]
macro_rules! __climb {
    ($author:expr, $($name:ident)+ => $formula:expr) => {
        $crate::__private::decide(
            {
                use $crate::__private::AsArgument as _;
                $crate::__nested_pairs!($(($name.as_argument_of_exact_sign()))+)
            },
            $author,
            #[inline(always)]
            |$crate::__nested_pairs!($($name)+)| $formula,
            (
                |$crate::__nested_pairs!($($name)+)| $formula,
                |$crate::__nested_pairs!($($name)+)| $formula,
                |$crate::__nested_pairs!($($name)+)| $formula,
            ),
            |$crate::__nested_pairs!($($name)+)| $formula,
            (
                |$crate::__nested_pairs!($($name)+), _| $formula,
                |$crate::__nested_pairs!($($name)+), _| $formula,
                |$crate::__nested_pairs!($($name)+), _| $formula,
            ),
            |$crate::__nested_pairs!($($name)+), _| $formula,
        )
    };
}

/// `a b` as `(a, (b, ()))`, which is both an expression and a pattern.
#[doc(hidden)]
#[macro_export]
macro_rules! __nested_pairs {
    () => { () };
    ($first:tt $($rest:tt)*) => { ($first, $crate::__nested_pairs!($($rest)*)) };
}
