//! What an algorithm asks of its points, so that it is written once for arrays of scalars and for operands.

use core::cmp::Ordering;

use super::constructed::Constructed;
use super::incidence::common_line;
use super::operand::Operand;
use super::recipe::Construction;
use super::{order, signs};
use crate::error::Error;
use crate::kernel::formula::{Orient2d, Orient3d};
use crate::kernel::ladder::{check_point, decide};
use crate::kernel::open::{Argument, Conversion, RationalPoint};
use crate::number::{Numbers, Scalar};

/// A point in `D` dimensions. Only what returns a `Result` takes one that is not finite.
pub(crate) trait Position<const D: usize>: Clone {
    const IS_OPERAND: bool;

    /// An error calls the point by this number.
    fn check(&self, number: usize) -> Result<(), Error>;

    fn compare_axis(&self, other: &Self, axis: usize) -> Ordering;

    /// `orient2d` in the plane of two axes, which in the plane must be 0 and 1.
    fn turn(points: [&Self; 3], axes: [usize; 2]) -> Result<Ordering, Error>;

    fn to_constructed(&self) -> Constructed<D>;

    /// The points must be finite, and as the construction requires.
    fn construct<const C: usize>(
        construction: Construction,
        points: &[Self; C],
    ) -> Result<Constructed<D>, Error>;

    /// Appends the coordinates, as input for a construction.
    fn push_to(&self, numbers: &mut Numbers) -> Result<(), Error>;

    fn coordinates<C: Conversion>(&self, conversion: &mut C) -> [C::Output; D];

    /// By x, then by y, and so on.
    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        let mut orders = (0..D).map(|axis| self.compare_axis(other, axis));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

pub(crate) trait Spatial: Position<3> {
    fn orient3d(points: [&Self; 4]) -> Result<Ordering, Error>;
}

/// Names the first coordinate that is not finite.
#[cold]
pub(crate) fn check_all<const D: usize>(points: &[impl Position<D>]) -> Result<(), Error> {
    points.iter().enumerate().try_for_each(|(number, point)| point.check(number))
}

/// A position as an argument of a formula, in which it is an array.
pub(crate) struct Formal<'a, P, const D: usize>(pub(crate) &'a P);

impl<P: Position<D>, const D: usize> Argument for Formal<'_, P, D> {
    type Of<R: Copy> = [R; D];

    const HAS_POINTS: bool = P::IS_OPERAND;

    #[inline(always)]
    fn converted<C: Conversion>(&self, conversion: &mut C) -> [C::Output; D] {
        self.0.coordinates(conversion)
    }
}

impl<T: Scalar, const D: usize> Position<D> for [T; D] {
    const IS_OPERAND: bool = false;

    #[inline]
    fn check(&self, number: usize) -> Result<(), Error> {
        check_point(self, number)
    }

    #[inline]
    fn compare_axis(&self, other: &Self, axis: usize) -> Ordering {
        order::compare(&self[axis], &other[axis])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn turn([a, b, c]: [&Self; 3], [x, y]: [usize; 2]) -> Result<Ordering, Error> {
        let seen = |point: &Self| [point[x].clone(), point[y].clone()];
        decide::<Orient2d, T, 2, 3>(&[seen(a), seen(b), seen(c)]).map(|(sign, _)| sign)
    }

    #[inline]
    fn to_constructed(&self) -> Constructed<D> {
        Constructed::given(self.clone())
    }

    /// What is made from scalars is no longer than they are, times a constant, and so has no limit.
    #[inline]
    fn construct<const C: usize>(
        construction: Construction,
        points: &[Self; C],
    ) -> Result<Constructed<D>, Error> {
        Ok(Constructed::new(construction, points))
    }

    fn push_to(&self, numbers: &mut Numbers) -> Result<(), Error> {
        numbers.extend(T::view(self));
        Ok(())
    }

    #[inline(always)]
    fn coordinates<C: Conversion>(&self, conversion: &mut C) -> [C::Output; D] {
        self.converted(conversion)
    }
}

impl<T: Scalar> Spatial for [T; 3] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn orient3d([a, b, c, d]: [&Self; 4]) -> Result<Ordering, Error> {
        decide::<Orient3d, T, 3, 4>(&[a.clone(), b.clone(), c.clone(), d.clone()]).map(|(sign, _)| sign)
    }
}

macro_rules! operand_position {
    ($dimension:literal, |$points:ident, $axes:pat_param| $turn:expr) => {
        impl Position<$dimension> for Operand<'_, $dimension> {
            const IS_OPERAND: bool = true;

            #[inline]
            fn check(&self, number: usize) -> Result<(), Error> {
                Operand::check(self, number)
            }

            #[inline]
            fn compare_axis(&self, other: &Self, axis: usize) -> Ordering {
                Operand::compare_axis(self, other, axis)
            }

            #[inline]
            fn turn([a, b, c]: [&Self; 3], $axes: [usize; 2]) -> Result<Ordering, Error> {
                let $points = &[*a, *b, *c];
                $turn
            }

            #[inline]
            fn to_constructed(&self) -> Constructed<$dimension> {
                self.to_exact().into_owned()
            }

            fn construct<const C: usize>(
                construction: Construction,
                points: &[Self; C],
            ) -> Result<Constructed<$dimension>, Error> {
                construct(construction, *points)
            }

            fn push_to(&self, numbers: &mut Numbers) -> Result<(), Error> {
                match self {
                    Self::Exact(point) if point.floats().is_none() => {
                        point.check_size()?;
                        point.unreduced().push_to(numbers)
                    }
                    _ => self.rounded().push_to(numbers),
                }
            }

            #[inline(always)]
            fn coordinates<C: Conversion>(&self, conversion: &mut C) -> [C::Output; $dimension] {
                self.converted(conversion)
            }
        }
    };
}

operand_position!(2, |points, _| signs::orient2d(points).map(|(sign, _)| sign));
operand_position!(3, |points, axes| {
    points.iter().enumerate().try_for_each(|(number, point)| point.check(number))?;
    Ok(signs::turn(points, axes))
});

impl Spatial for Operand<'_, 3> {
    #[inline]
    fn orient3d([a, b, c, d]: [&Self; 4]) -> Result<Ordering, Error> {
        signs::orient3d(&[*a, *b, *c, *d]).map(|(sign, _)| sign)
    }
}

fn construct<const D: usize, const C: usize>(
    construction: Construction,
    mut points: [Operand<'_, D>; C],
) -> Result<Constructed<D>, Error> {
    for &start in construction.lines() {
        let ends = &mut points[start..start + 2];
        if let Some(line) = common_line(ends) {
            ends.copy_from_slice(&line.map(Operand::Floats));
        }
    }
    if let Some(floats) = signs::floats(&points) {
        return Ok(Constructed::new(construction, &floats));
    }
    for point in &points {
        point.to_exact().check_size()?;
    }
    let made = Constructed::from_points(construction, &mut points.iter().map(RationalPoint::homogeneous));
    made.check_size()?;
    Ok(made)
}
