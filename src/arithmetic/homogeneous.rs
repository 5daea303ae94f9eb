//! Homogeneous coordinates, which keep division out of exact geometry.

use core::array::from_fn;
use core::ops::Range;

use super::certified::Certified;
use super::exact::Exact;
use super::ring::{Ring, minor};
use crate::number::Values;

/// The line through two points, or the point on two lines.
#[inline(always)]
pub(crate) fn cross<R: Ring>(left: &[R; 3], right: &[R; 3]) -> [R; 3] {
    [minor(left, right, 1, 2), minor(left, right, 2, 0), minor(left, right, 0, 1)]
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
