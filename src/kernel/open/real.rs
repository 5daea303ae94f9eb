//! The numbers that a caller's formula sees.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::arithmetic::{Doubled, Filtered, Handle, Ratio, Residue, Ring};

/// A number inside [`exact_sign!`](crate::exact_sign). Use it as a bound, to write a helper once for many
/// formulas.
///
/// Such numbers can be added, subtracted, multiplied and negated, and the right operand may also be an `i32`.
/// They cannot be divided, compared or mixed with floats. The trait is sealed.
///
/// ```
/// use exact_minmax::{Real, Sign, exact_sign};
///
/// fn dot<R: Real>(a: [R; 3], b: [R; 3]) -> R {
///     a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
/// }
///
/// let [u, v] = [[1e20, 1.0, -1e20], [1.0, 1.0, 1.0]];
/// assert_eq!(exact_sign!(u, v => dot(u, v))?, Sign::Positive);
/// assert_eq!(exact_sign!(v => dot(v, v) - 3)?, Sign::Zero);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number of `exact_sign!`",
    note = "list every variable that the formula uses before the `=>`"
)]
pub trait Real:
    Sealed
    + Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
    + Add<i32, Output = Self>
    + Sub<i32, Output = Self>
    + Mul<i32, Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
{
}

pub trait Sealed {}

/// Gives an arithmetic its operators. `$constant` makes the `i32` named `$integer` a number like `$like`.
macro_rules! real {
    ([$($generics:tt)*] $type:ty, |$like:pat_param, $integer:ident| $constant:expr) => {
        impl<$($generics)*> Sealed for $type {}

        impl<$($generics)*> Real for $type {}

        impl<$($generics)*> Neg for $type {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                self.negated()
            }
        }

        real!([$($generics)*] $type, |$like, $integer| $constant, Add add AddAssign add_assign plus);
        real!([$($generics)*] $type, |$like, $integer| $constant, Sub sub SubAssign sub_assign minus);
        real!([$($generics)*] $type, |$like, $integer| $constant, Mul mul MulAssign mul_assign times);
    };
    (
        [$($generics:tt)*] $type:ty, |$like:pat_param, $integer:ident| $constant:expr,
        $operator:ident $method:ident $assigning:ident $assign:ident $ring:ident
    ) => {
        impl<$($generics)*> $operator for $type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.$ring(&other)
            }
        }

        impl<$($generics)*> $operator<i32> for $type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $integer: i32) -> Self {
                let $like = self;
                self.$ring(&$constant)
            }
        }

        impl<$($generics)*> $assigning for $type {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = self.$ring(&other);
            }
        }
    };
}

real!([] Filtered, |_, integer| Filtered::exact(f64::from(integer)));
real!([const WORDS: usize] Residue<WORDS>, |_, integer| Residue::from_i32(integer));
real!([] Doubled, |_, integer| Doubled::exact(f64::from(integer)));
real!(['a, const WORDS: usize] Ratio<'a, Residue<WORDS>>, |like, integer| like.beside(Residue::from_i32(integer)));
real!(['a] Handle<'a>, |like, integer| like.beside(integer));
