//! The arguments of a formula: numbers of any scalar types and exact points, in arrays of any shapes.

use alloc::borrow::Cow;

use crate::arithmetic::{Exact, Homogeneous, Parts, Residue, array_of};
use crate::number::{Numbers, Scalar};

/// What the tiers read of an exact point.
pub trait RationalPoint<const D: usize> {
    /// The coordinates, if they are known to be floats.
    fn floats(&self) -> Option<[f64; D]>;

    /// The coordinates, with their nearest floats as the high parts.
    fn parts(&self) -> [Parts; D];

    /// With a positive weight, and exponents below 2²¹ in size. None if they do not suit the width.
    fn residues<const WORDS: usize>(&self) -> Option<Homogeneous<Residue<WORDS>, D>>;

    /// In dyadic numbers, with a positive weight.
    fn homogeneous(&self) -> Cow<'_, Homogeneous<Exact, D>>;
}

/// A function of a number of any scalar type.
pub trait Conversion {
    type Output: Copy;

    fn convert<T: Scalar>(&mut self, number: &T) -> Self::Output;

    fn convert_point<const D: usize>(&mut self, point: &impl RationalPoint<D>) -> [Self::Output; D];
}

/// A number, an exact point, or an array of arguments.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an argument of `exact_sign!`",
    note = "an argument is a number, an exact point or an array, which may be nested: convert another point or a slice to an array"
)]
pub trait Argument {
    /// The same shape, with numbers of another type.
    type Of<R: Copy>: Copy;

    /// Whether it holds an exact point.
    const HAS_POINTS: bool = false;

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

    const HAS_POINTS: bool = A::HAS_POINTS;

    #[inline(always)]
    fn converted<C: Conversion>(&self, conversion: &mut C) -> Self::Of<C::Output> {
        array_of(
            #[inline(always)]
            |index| self[index].converted(conversion),
        )
    }
}

/// `C` points of `D` coordinates, one after another in a list.
pub(crate) struct Listed<const D: usize, const C: usize>(pub(crate) Numbers);

impl<const D: usize, const C: usize> Argument for Listed<D, C> {
    type Of<R: Copy> = [[R; D]; C];

    fn converted<V: Conversion>(&self, conversion: &mut V) -> Self::Of<V::Output> {
        let mut number = |index: usize| match &self.0 {
            Numbers::Floats(list) => conversion.convert(&list[index]),
            Numbers::Integers(list) => conversion.convert(&list[index]),
            Numbers::Fractions(list) => conversion.convert(&list[index]),
            Numbers::Rationals(list) => conversion.convert(&list[index]),
        };
        array_of(|point| array_of(|axis| number(point * D + axis)))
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

    const HAS_POINTS: bool;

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

    const HAS_POINTS: bool = false;

    #[inline(always)]
    fn converted_with<C: Conversion>(self, _: &mut C, _: impl Fn(&mut C)) {}
}

impl<A: Argument, Rest: Arguments> Arguments for (&A, Rest) {
    type Of<R: Copy> = (A::Of<R>, Rest::Of<R>);

    const HAS_POINTS: bool = A::HAS_POINTS || Rest::HAS_POINTS;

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
