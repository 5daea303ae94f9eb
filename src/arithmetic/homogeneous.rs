//! Homogeneous coordinates, which keep division out of exact geometry.

use core::array::from_fn;
use core::ops::Range;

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
    let (mut numerators, mut common) = ([Exact::ZERO; K], None::<Exact>);
    for (index, entry) in entries.enumerate() {
        let (above, below) = Exact::fraction_of_entry(values, entry);
        let known = common.as_ref();
        if below.as_ref().zip(known).is_some_and(|(below, known)| below.minus(known).is_zero()) {
            numerators[index] = above;
            continue;
        }
        numerators[index] = known.map_or_else(|| above.clone(), |known| above.times(known));
        if let Some(below) = below {
            numerators[..index].iter_mut().for_each(|numerator| *numerator = numerator.times(&below));
            common = Some(known.map_or_else(|| below.clone(), |known| known.times(&below)));
        }
    }
    (numerators, common)
}
