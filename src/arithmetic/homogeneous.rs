//! Homogeneous coordinates, which keep division out of exact geometry.

use core::array::from_fn;
use core::ops::Range;

use super::certified::Certified;
use super::exact::Exact;
use super::ring::{Ring, coordinates};
use crate::number::Values;

/// The point whose coordinates are `numerators` over `weight`.
#[derive(Clone, Debug)]
pub(crate) struct Homogeneous<R, const D: usize> {
    pub(crate) numerators: [R; D],
    pub(crate) weight: R,
}

impl<R: Ring, const D: usize> Homogeneous<R, D> {
    /// The point `start` + `step` / `weight`.
    #[inline(always)]
    pub(crate) fn moved(start: &[R; D], step: [R; D], weight: R) -> Self {
        let numerators = coordinates(
            #[inline(always)]
            |axis| start[axis].times(&weight).plus(&step[axis]),
        );
        Self { numerators, weight }
    }
}

impl<const D: usize> Homogeneous<Exact, D> {
    /// The direction of a vector that is not zero, scaled so that its longest coordinate is 1 or −1.
    pub(crate) fn direction(vector: [Exact; D]) -> Self {
        let weight = longest(&vector);
        Self { numerators: vector, weight }
    }

    /// Each coordinate to nearest-even. The weight must not be zero.
    pub(crate) fn rounded(&self) -> [f64; D] {
        from_fn(|axis| self.numerators[axis].rounded_over(&self.weight))
    }
}

/// The largest magnitude of some numbers.
pub(crate) fn longest(numbers: &[Exact]) -> Exact {
    let longer = |known: Exact, next: Exact| if next.minus(&known).sign().is_gt() { next } else { known };
    numbers.iter().map(Exact::abs).fold(Exact::ZERO, longer)
}

/// At most `K` finite entries as dyadic numerators, padded with zeros, and the positive integer that they
/// are over, unless that is 1.
#[inline]
pub(crate) fn over_common_denominator<const K: usize>(
    values: Values<'_>,
    entries: Range<usize>,
) -> ([Exact; K], Option<Exact>) {
    if let Values::F64(floats) = values {
        let floats = &floats[entries];
        return (
            from_fn(|index| floats.get(index).map_or(Exact::ZERO, |&float| Exact::from_float(float))),
            None,
        );
    }
    let mut numerators = [Exact::ZERO; K];
    let mut common = None;
    for (index, entry) in entries.enumerate() {
        numerators[index] = next_numerator(&mut numerators[..index], &mut common, values, entry);
    }
    (numerators, common)
}

/// The dyadic numerator of a finite entry over a `common` denominator, where none means 1. That denominator,
/// and the `earlier` numerators over it, first grow as much as the entry needs.
pub(crate) fn next_numerator(
    earlier: &mut [Exact],
    common: &mut Option<Exact>,
    values: Values<'_>,
    entry: usize,
) -> Exact {
    let (above, below) = Exact::fraction_of_entry(values, entry);
    let (factor, growth) = match (common.as_ref(), below) {
        (None, below) => (None, below),
        (Some(known), None) => (Some(known.clone()), None),
        (Some(known), Some(below)) if below.minus(known).is_zero() => (None, None),
        (Some(known), Some(below)) => {
            let shared = below.odd_gcd(known);
            (Some(known.divided_by(&shared)), Some(below.divided_by(&shared)))
        }
    };
    if let Some(growth) = growth {
        earlier.iter_mut().chain(common.as_mut()).for_each(|number| *number = number.times(&growth));
        common.get_or_insert(growth);
    }
    match factor {
        Some(factor) => above.times(&factor),
        None => above,
    }
}
