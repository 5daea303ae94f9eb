//! Measuring eight frames at once, at twice the precision. The frames of a circle differ only past that of a
//! float. Here u = 2⁻⁵³.

use core::cmp::Ordering;

use fearless_simd::{Level, Simd, f64x8, prelude::*};

use super::frame::{Frame, Measure, Sizes};
use super::polygon::Polygon;
use crate::arithmetic::{Parts, Ring, SMALLEST_FACTOR, UNIT_ROUNDOFF, array_of, sign_beyond};
use crate::vector::{Gathered, LANES, VectorParts, best_level, dispatch, outlined};

/// A measure that is within two thirds of `error` of `high + low`, with 4u·|`low`| to spare.
#[derive(Clone, Copy)]
pub(super) struct Measured(Parts);

impl Measured {
    pub(super) fn is_known(&self) -> bool {
        (self.0.high + self.0.low + self.0.error).is_finite()
    }

    /// The gap's roundings cost at most 2u of it and of each `low`, which is spare in the errors.
    /// NaN or an infinite error gives None.
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        sign_beyond((self.0.high - other.0.high) + (self.0.low - other.0.low), self.0.error + other.0.error)
    }
}

pub(super) struct Batch<'a> {
    polygon: &'a Polygon<'a>,
    measure: Measure,
    level: Level,
    unit: f64,
    /// The x and the y of each corner of a frame.
    corners: Gathered<10>,
}

impl<'a> Batch<'a> {
    pub(super) fn new(polygon: &'a Polygon<'a>, measure: Measure) -> Self {
        Self { polygon, measure, level: best_level(), unit: polygon.unit(), corners: Gathered::new() }
    }

    /// The measures of up to eight frames, in units that all frames of the polygon share.
    #[inline(never)]
    pub(super) fn measure(&mut self, frames: &[Frame<usize>]) -> [Measured; LANES] {
        for (lane, frame) in frames.iter().enumerate() {
            for (place, &corner) in frame.iter().enumerate() {
                let [x, y] = self.polygon.precise(corner);
                self.corners.set(2 * place, lane, x);
                self.corners.set(2 * place + 1, lane, y);
            }
        }
        let [high, low, error] = dispatch!(self.level, simd => {
            let corners = array_of(#[inline(always)] |place| {
                array_of(#[inline(always)] |axis| Outlined(self.corners.scaled(simd, 2 * place + axis, self.unit)))
            });
            let sizes = Sizes::of(&corners, self.measure);
            quotient(sizes.product(), sizes.edge_squared)
        });
        array_of(|lane| Measured(Parts { high: high[lane], low: low[lane], error: error[lane] }))
    }
}

/// The fields of [`Measured`] for a quotient N/D.
///
/// Take any float q, and let R = N − q·D, so that N/D = q + R/D. Let r and d be the high parts of R and D,
/// with
/// |R − r| ≤ a and |D − d| ≤ b ≤ d/4. Then R/D is within (4/3)·(a + b·|r/d|)/d of r/d. Dividing costs u of that
/// quotient more. The error is 2.5 times (a + b·|r/d|)/d + 4u·|r/d|, and a last term covers any underflow.
#[cfg_attr(not(debug_assertions), inline(always))]
fn quotient<S: Simd>(above: Outlined<S>, below: Outlined<S>) -> [[f64; LANES]; 3] {
    let divisor = below.0.high;
    let zero = f64x8::splat(divisor.simd, 0.0);
    let high = above.0.high / divisor;
    let rest = above.minus(&below.times(&Outlined(VectorParts::new(high, zero)))).0;
    let low = rest.high / divisor;
    let rest_error = (rest.low.abs() + rest.error * 2.0) / divisor;
    let divisor_error = (below.0.low.abs() + below.0.error * 2.0) / divisor;
    let error = (rest_error + low.abs() * (divisor_error + 4.0 * UNIT_ROUNDOFF)) * 2.5 + SMALLEST_FACTOR;
    let is_sound = divisor_error.simd_le(0.25) & divisor.simd_gt(0.0);
    [high.to_array(), low.to_array(), is_sound.select(error, zero + f64::INFINITY).to_array()]
}

/// Parts whose operations are calls, since a formula of twenty would otherwise take long to compile.
#[derive(Clone, Copy)]
struct Outlined<S: Simd>(VectorParts<S>);

impl<S: Simd> Ring for Outlined<S> {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self(outlined(
            self.0.high.simd,
            #[inline(always)]
            || self.0.plus(&other.0),
        ))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self(outlined(
            self.0.high.simd,
            #[inline(always)]
            || self.0.times(&other.0),
        ))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn negated(&self) -> Self {
        Self(self.0.negated())
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;
    use crate::tests::ends;
    use crate::tests::support::generate::scaled;
    use crate::tests::support::lift::Lifted;

    fn measured_quotient(above: [f64; 3], below: [f64; 3]) -> Measured {
        let [high, low, error] = dispatch!(best_level(), simd => {
            let [above, below] = [above, below].map(|parts| Outlined(VectorParts::splat_parts(simd, Parts::from_array(parts))));
            quotient(above, below).map(|lanes| lanes[0])
        });
        Measured(Parts { high, low, error })
    }

    /// The errors of the operands are from none to far larger than in any frame, so that each term matters.
    #[test]
    fn a_quotient_is_within_its_error_which_is_small_if_those_of_its_terms_are() {
        let mut random = fastrand::Rng::with_seed(1);
        for turn in 0..800 {
            let is_sharp = turn % 4 == 0;
            let [above, below] = [random.i32(-9..9), random.i32(-9..9)].map(|size| {
                let mut part =
                    |places: &[i32]| scaled(random.f64(), size - places[random.usize(..places.len())]);
                let low_sign = [1.0, -1.0][turn % 3 / 2];
                if is_sharp {
                    [scaled(1.0, size) + part(&[0]), low_sign * part(&[53]), 0.0]
                } else {
                    [part(&[0]), low_sign * part(&[4, 53, 2000]), part(&[0, 4, 60, 2000])]
                }
            });
            let measured = measured_quotient(above, below);
            let Measured(Parts { high, low, error }) = measured;
            assert!(!is_sharp || error < scaled(high, -98), "{above:?} {below:?}");
            if !measured.is_known() {
                continue;
            }
            let allowed = (error.exact() * 2.0.exact() / 3.0.exact()) - scaled(low.abs(), -51).exact();
            for (above, below) in ends(above).iter().flat_map(|above| ends(below).map(|below| (above, below)))
            {
                assert!((above / below - high.exact() - low.exact()).abs() <= allowed, "{turn}");
            }
        }
    }

    #[test]
    fn a_quotient_that_underflows_or_whose_divisor_may_be_zero_is_in_no_order() {
        let tiny = measured_quotient([1e-200, 0.0, 0.0], [1e200, 0.0, 0.0]);
        let unknown = measured_quotient([1.0, 0.0, 0.0], [1.0, 0.0, 1.0]);
        assert_eq!([tiny.compare(&tiny), unknown.compare(&tiny)], [None; 2]);
    }

    #[test]
    fn measures_are_ordered_only_if_they_are_further_apart_than_both_errors() {
        let measured = |high, low, error| Measured(Parts { high, low, error });
        let one = measured(1.0, 0.25, 0.125);
        assert_eq!(one.compare(&measured(2.0, -0.5, 0.125)), None);
        assert_eq!(one.compare(&measured(2.0, -0.5, 0.0625)), Some(Ordering::Less));
        assert_eq!(one.compare(&measured(1.5, -0.5, 0.0625)), Some(Ordering::Greater));
    }
}
