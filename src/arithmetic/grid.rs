//! Scaling points to integers without losing a digit.
//!
//! Each function multiplies the coordinates by a positive factor, and gives up unless all become integers
//! within its range.

use num_integer::Integer;
use num_traits::float::FloatCore;

use super::ring::array_of;
use crate::number::power_of_two;

/// Which coordinates share a factor.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scale {
    /// Those of one axis. This keeps orientations, but not circles.
    EachAxis,
    /// All of them.
    Shared,
}

/// Folds the coordinates that share a factor, for each axis.
#[inline(always)]
fn folded<T: Copy, A: Copy, const D: usize, const C: usize>(
    points: &[[T; D]; C],
    scale: Scale,
    start: A,
    step: impl Fn(A, T) -> A,
) -> [A; D] {
    let mut folds = [start; D];
    for point in points {
        for (axis, &value) in point.iter().enumerate() {
            let group = if scale == Scale::Shared { 0 } else { axis };
            folds[group] = step(folds[group], value);
        }
    }
    if scale == Scale::Shared { [folds[0]; D] } else { folds }
}

/// Floats as integers below 2 to the power `PLACES`, which is 61 or 62, and for each axis the power of two
/// that 1 stands for.
///
/// It succeeds if the set bits that share a factor span at most that many places, and the largest such
/// coordinate is from 2⁻¹⁰⁰⁰ to below 2¹⁰⁰². Let that coordinate be in [p, 2p), for a power of two p. Adding
/// 1.5·2²²·p rounds a coordinate to a multiple of 2⁻³⁰·p and leaves that multiple, plus a constant, in the
/// sum's bits. The remainder is exact, and 1.5·2^(53 − `PLACES`)·p does the same to it in units of
/// 2^(1 − `PLACES`)·p. What then remains must be zero. The lower limit on p keeps both sums normal. NaN, an
/// infinity or an overflow leaves NaN. All axes go through the same operations, so they can share a vector.
#[inline(always)]
pub(crate) fn narrow_integers<const PLACES: i32, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
    scale: Scale,
) -> Option<([[i64; D]; C], [i32; D])> {
    // Both give the same p. Floats are faster for pairs, which fill a vector, and their bits for the rest.
    let least = power_of_two(-1000);
    let power = |value: f64| value.to_bits() & f64::INFINITY.to_bits();
    let powers = if D == 2 {
        folded(points, scale, least, |top, value| if top > value.abs() { top } else { value.abs() })
            .map(power)
    } else {
        folded(points, scale, least.to_bits(), |top, value| top.max(power(value)))
    }
    .map(f64::from_bits);
    let joined = |high: f64, low: f64| (high.to_bits() << (PLACES - 31)).wrapping_add(low.to_bits()) as i64;
    let mut integers = [[0; D]; C];
    let mut lost = 0;
    for (point, integer) in points.iter().zip(&mut integers) {
        for axis in 0..D {
            let coarse = powers[axis] * (1.5 * power_of_two(22));
            let fine = powers[axis] * (1.5 * power_of_two(53 - PLACES));
            let high = point[axis] + coarse;
            let remainder = point[axis] - (high - coarse);
            let low = remainder + fine;
            lost |= (low - fine - remainder).to_bits();
            integer[axis] = joined(high, low).wrapping_sub(joined(coarse, fine));
        }
    }
    (lost == 0).then_some((integers, array_of(|axis| (powers[axis].to_bits() >> 52) as i32 - 1022 - PLACES)))
}

/// Floats as integers below 2 to the power `PLACES` in magnitude.
///
/// It succeeds if they are finite and the set bits that share a factor span at most that many places, where
/// a subnormal number counts as starting at 2⁻¹⁰²³.
#[inline(always)]
pub(crate) fn wide_integers<const PLACES: u32, const D: usize, const C: usize>(
    points: &[[f64; D]; C],
    scale: Scale,
) -> Option<[[i128; D]; C]> {
    let top = folded(points, scale, i16::MIN, |top, value| top.max(value.integer_decode().1));
    let mut integers = [[0; D]; C];
    let mut exact = true;
    for (point, integer) in points.iter().zip(&mut integers) {
        for axis in 0..D {
            let (mantissa, exponent, sign) = point[axis].integer_decode();
            let raised = i128::from(mantissa as i64 * i64::from(sign)) << (PLACES - 53);
            let shift = (top[axis] - exponent).min(127);
            integer[axis] = raised >> shift;
            exact &= (mantissa == 0) | (shift as u32 <= PLACES - 53 + mantissa.trailing_zeros());
        }
    }
    // NaN and the infinities decode to an exponent above that of any finite float.
    (exact && top.iter().all(|&top| top <= f64::MAX.integer_decode().1)).then_some(integers)
}

/// The wide integers of [`cleared_fractions`], and of the tiers that take them, are below 2 to this power.
pub(crate) const WIDE_PLACES: u32 = 125;

/// A numerator over a positive denominator.
pub(crate) type Fraction = (i128, u64);

/// Fractions times their least common denominator, as integers below 2 to the power [`WIDE_PLACES`].
pub(crate) fn cleared_fractions<const D: usize, const C: usize>(
    points: &[[Fraction; D]; C],
    scale: Scale,
) -> Option<[[i128; D]; C]> {
    let common = folded(points, scale, Some(1_i128), |common, (_, below)| {
        let common = common?;
        if below == 1 || common == below.into() {
            return Some(common);
        }
        common.checked_mul((below / below.gcd(&((common % i128::from(below)) as u64))).into())
    });
    let mut integers = [[0; D]; C];
    for (point, integer) in points.iter().zip(&mut integers) {
        for axis in 0..D {
            let (above, below) = point[axis];
            let common = common[axis]?;
            let cleared =
                if common == below.into() { above } else { above.checked_mul(common / i128::from(below))? };
            integer[axis] = (cleared.unsigned_abs() >> WIDE_PLACES == 0).then_some(cleared)?;
        }
    }
    Some(integers)
}
