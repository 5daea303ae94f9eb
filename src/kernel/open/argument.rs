//! The arguments of a caller's formula: numbers of any scalar types, in arrays of any shapes.

use crate::arithmetic::array_of;
use crate::number::Scalar;

/// A function of a number of any scalar type.
pub trait Conversion {
    type Output: Copy;

    fn convert<T: Scalar>(&mut self, number: &T) -> Self::Output;
}

/// A number, or an array of arguments.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an argument of `exact_sign!`",
    note = "an argument is a number or an array, which may be nested: convert a point or a slice to an array"
)]
pub trait Argument {
    /// The same shape, with numbers of another type.
    type Of<R: Copy>: Copy;

    /// Converts the numbers in turn.
    fn converted<C: Conversion>(&self, conversion: &mut C) -> Self::Of<C::Output>;
}

impl<T: Scalar> Argument for T {
    type Of<R: Copy> = R;

    #[inline(always)]
    fn converted<C: Conversion>(&self, conversion: &mut C) -> C::Output {
        conversion.convert(self)
    }
}

impl<A: Argument, const N: usize> Argument for [A; N] {
    type Of<R: Copy> = [A::Of<R>; N];

    #[inline(always)]
    fn converted<C: Conversion>(&self, conversion: &mut C) -> Self::Of<C::Output> {
        array_of(
            #[inline(always)]
            |index| self[index].converted(conversion),
        )
    }
}

/// As a method, this looks through references, which no implementation of `Argument` can do: Rust would
/// take it to overlap with the one for every scalar.
pub trait AsArgument: Argument {
    /// The name is long, so that it hides no method of the caller's.
    #[inline(always)]
    fn as_argument_of_exact_sign(&self) -> &Self {
        self
    }
}

impl<A: Argument> AsArgument for A {}

/// A list of arguments, as in `(&a, (&b, ()))`.
pub trait Arguments: Copy {
    type Of<R: Copy>: Copy;

    /// Converts the numbers in turn, and calls `after` at the end of each argument.
    fn converted_with<C: Conversion>(self, conversion: &mut C, after: impl Fn(&mut C))
    -> Self::Of<C::Output>;

    #[inline(always)]
    fn converted<C: Conversion>(self, conversion: &mut C) -> Self::Of<C::Output> {
        self.converted_with(conversion, |_| {})
    }
}

impl Arguments for () {
    type Of<R: Copy> = ();

    #[inline(always)]
    fn converted_with<C: Conversion>(self, _: &mut C, _: impl Fn(&mut C)) {}
}

impl<A: Argument, Rest: Arguments> Arguments for (&A, Rest) {
    type Of<R: Copy> = (A::Of<R>, Rest::Of<R>);

    #[inline(always)]
    fn converted_with<C: Conversion>(
        self,
        conversion: &mut C,
        after: impl Fn(&mut C),
    ) -> Self::Of<C::Output> {
        let first = self.0.converted(conversion);
        after(conversion);
        (first, self.1.converted_with(conversion, after))
    }
}
