//! Homogeneous coordinates, which keep division out of exact geometry.

use alloc::vec::Vec;
use core::array::from_fn;
use core::cmp::Ordering;
use core::ops::Range;

use super::certified::Certified;
use super::exact::Exact;
use super::parts::Parts;
use super::ring::{Ring, coordinates};
use crate::number::Values;

/// The point whose coordinates are `numerators` over `weight`.
#[derive(Clone, Debug)]
pub struct Homogeneous<R, const D: usize> {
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

    /// The same point with a positive weight, given the sign of this one's.
    pub(crate) fn with_positive_weight(self, sign: Ordering) -> Self {
        if sign.is_gt() {
            return self;
        }
        Self { numerators: self.numerators.each_ref().map(Ring::negated), weight: self.weight.negated() }
    }
}

impl<const D: usize> Homogeneous<Exact, D> {
    /// The direction of a vector that is not zero, scaled so that its longest coordinate is 1 or −1.
    pub(crate) fn direction(vector: [Exact; D]) -> Self {
        let weight = longest(&vector);
        Self { numerators: vector, weight }
    }

    /// The finite point that is the first `D` of these numbers.
    pub(crate) fn from_values(coordinates: Values<'_>) -> Self {
        let (numerators, common) = over_common_denominator(coordinates, 0..D);
        Self { numerators, weight: common.unwrap_or_else(|| Exact::from_integer(1)) }
    }

    /// Each coordinate to nearest-even, and what that lacks, which is NaN past the range of floats. The weight
    /// must not be zero.
    pub(crate) fn rounded(&self) -> [Parts; D] {
        self.numerators.each_ref().map(|numerator| {
            let nearest = numerator.rounded_over(&self.weight);
            let parts = nearest.is_finite().then(|| numerator.parts_over(&self.weight, nearest)).flatten();
            parts.unwrap_or(Parts { high: nearest, ..Parts::NAN })
        })
    }

    /// The same point in dyadic numbers, with a weight from 1 to below 2. Numbers that are on the heap have no
    /// odd factor in common. The weight must not be zero.
    pub(crate) fn normalised(mut self) -> Self {
        if !self.numbers().all(Exact::is_dyadic) {
            let mut numbers: Vec<Exact> = self.numbers().cloned().collect();
            clear_denominators(&mut numbers);
            self = Self { numerators: from_fn(|axis| numbers[axis].clone()), weight: numbers[D].clone() };
        }
        if !self.numbers().all(Exact::is_fixed) {
            let common =
                self.numerators.iter().fold(self.weight.clone(), |common, next| common.odd_gcd(next));
            self = self.map(|number| if number.is_zero() { Exact::ZERO } else { number.divided_by(&common) });
        }
        let exponent = 1 - self.weight.places().end;
        let sign = self.weight.sign();
        self.map(|number| if number.is_zero() { Exact::ZERO } else { number.scaled(exponent) })
            .with_positive_weight(sign)
    }

    /// The bits of the longest of the dyadic numbers, once all are scaled to integers.
    pub(crate) fn bits(&self) -> u64 {
        let places = self.numbers().filter(|number| !number.is_zero()).map(Exact::places);
        let all = places.reduce(|all, next| all.start.min(next.start)..all.end.max(next.end));
        all.map_or(0, |all| all.end.abs_diff(all.start))
    }

    fn numbers(&self) -> impl Iterator<Item = &Exact> {
        self.numerators.iter().chain([&self.weight])
    }

    fn map(&self, change: impl Fn(&Exact) -> Exact) -> Self {
        Self { numerators: self.numerators.each_ref().map(&change), weight: change(&self.weight) }
    }
}

/// Makes some numbers dyadic, and returns the positive integer that they were multiplied by.
pub(crate) fn clear_denominators(numbers: &mut [Exact]) -> Exact {
    let one = Exact::from_integer(1);
    if numbers.iter().all(Exact::is_dyadic) {
        return one;
    }
    let denominators = numbers.iter().filter_map(|number| number.clone().into_fraction().1);
    let common = denominators.fold(one, |common, next| common.common_multiple(&next));
    for number in numbers {
        *number = match number.clone().into_fraction() {
            (above, Some(below)) => above.times(&common.divided_by(&below)),
            (above, None) => above.times(&common),
        };
    }
    common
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
