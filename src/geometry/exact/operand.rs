//! What a sign or a construction takes where some of its points are exact ones.

use alloc::borrow::Cow;
use core::cmp::Ordering;

use super::constructed::Constructed;
use super::recipe::Recipe;
use crate::arithmetic::{Exact, Homogeneous, Parts, Residue, array_of};
use crate::error::Error;
use crate::kernel::ladder::{approximate, check_point};
use crate::kernel::open::{Argument, Conversion, RationalPoint};
use crate::number::{Scalar, Values};

/// Floats, which may not be finite, or an exact point.
#[derive(Clone, Copy, Debug)]
pub enum Operand<'a, const D: usize> {
    Floats([f64; D]),
    Exact(&'a Constructed<D>),
}

/// What an [`Operand`] borrows from.
#[derive(Clone, Debug)]
pub enum Held<'a, const D: usize> {
    Floats([f64; D]),
    Exact(Cow<'a, Constructed<D>>),
}

impl<const D: usize> Held<'_, D> {
    /// A coordinate that is not finite stays so, for a later check to name.
    #[inline(always)]
    pub(crate) fn of<T: Scalar>(point: [T; D]) -> Self {
        let point = [point];
        let ([floats], is_exact) = approximate(&point);
        let [point] = point;
        if is_exact {
            Self::Floats(floats)
        } else if check_point(&point, 0).is_ok() {
            Self::Exact(Cow::Owned(Constructed::given(point)))
        } else {
            Self::Floats(array_of(|axis| if point[axis].has_value() { 0.0 } else { f64::NAN }))
        }
    }

    #[inline(always)]
    pub(crate) fn operand(&self) -> Operand<'_, D> {
        match self {
            Self::Floats(floats) => Operand::Floats(*floats),
            Self::Exact(point) => Operand::Exact(point),
        }
    }
}

impl<'a, const D: usize> Operand<'a, D> {
    #[inline(always)]
    pub(crate) fn rounded(&self) -> [f64; D] {
        match self {
            Self::Floats(floats) => *floats,
            Self::Exact(point) => point.rounded(),
        }
    }

    #[inline]
    pub(super) fn recipe(&self) -> Option<&'a Recipe<D>> {
        if let Self::Exact(point) = self { point.recipe() } else { None }
    }

    /// An error calls the point by this number.
    #[inline]
    pub(crate) fn check(&self, number: usize) -> Result<(), Error> {
        if let Self::Floats(floats) = self { check_point(floats, number) } else { Ok(()) }
    }

    /// It must be finite.
    #[inline]
    pub(crate) fn to_exact(self) -> Cow<'a, Constructed<D>> {
        match self {
            Self::Floats(floats) => Cow::Owned(Constructed::given(floats)),
            Self::Exact(point) => Cow::Borrowed(point),
        }
    }

    /// Whether two points are plainly the same. They may be equal without that.
    #[inline]
    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        self.rounded() == other.rounded()
            && match (self, other) {
                (Self::Exact(left), Self::Exact(right)) if left.is_copy_of(right) => true,
                _ => self.floats().is_some() && other.floats().is_some(),
            }
    }

    /// Both must be finite.
    #[inline]
    pub(crate) fn compare_axis(&self, other: &Self, axis: usize) -> Ordering {
        let (left, right) = (self.rounded()[axis], other.rounded()[axis]);
        (left > right).cmp(&(left < right)).then_with(|| match (self, other) {
            (Self::Floats(_), Self::Floats(_)) => Ordering::Equal,
            _ => self.to_exact().compare_axis(&other.to_exact(), axis),
        })
    }
}

impl<const D: usize> RationalPoint<D> for Operand<'_, D> {
    #[inline(always)]
    fn floats(&self) -> Option<[f64; D]> {
        match self {
            Self::Floats(floats) => Some(*floats),
            Self::Exact(point) => point.floats(),
        }
    }

    #[inline(always)]
    fn parts(&self) -> [Parts; D] {
        match self {
            Self::Floats(floats) => array_of(|axis| Parts::from_float(floats[axis])),
            Self::Exact(point) => point.parts(),
        }
    }

    fn residues<const WORDS: usize>(&self) -> Option<Homogeneous<Residue<WORDS>, D>> {
        self.to_exact().residues()
    }

    fn homogeneous(&self) -> Cow<'_, Homogeneous<Exact, D>> {
        match self {
            Self::Exact(point) if point.floats().is_none() => point.homogeneous(),
            _ => Cow::Owned(Homogeneous::from_values(Values::F64(&self.rounded()))),
        }
    }
}

impl<const D: usize> Argument for Operand<'_, D> {
    type Of<R: Copy> = [R; D];

    const HAS_POINTS: bool = true;

    #[inline(always)]
    fn converted<C: Conversion>(&self, conversion: &mut C) -> [C::Output; D] {
        conversion.convert_point(self)
    }
}
