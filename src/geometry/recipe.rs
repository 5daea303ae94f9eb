//! A constructed point, held as the floats that it was made from.

use core::array::from_fn;

use crate::arithmetic::fixed::Fixed;
use crate::arithmetic::grid::{Scale, narrow_integers};
use crate::arithmetic::{Certified, Exact, Ring, UNIT_ROUNDOFF, array_of, minor};
use crate::kernel::formula::square;
use crate::number::power_of_two;

/// How a point is made from up to four others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Construction {
    /// It is the first.
    Given,
    /// The segment of the first two crosses that of the last two there, and is not parallel to it.
    Crossing,
    /// It is equally far from the first three, which are not collinear.
    Circumcenter,
}

impl Construction {
    /// The homogeneous coordinates (x·w, y·w, w), where w is not zero and has either sign.
    ///
    /// If the coordinates are below m ≥ 1 in magnitude, an offset is below 2m, w is below 16m², and the other
    /// two are below 48m³.
    #[inline]
    pub(super) fn evaluate<R: Ring>(self, points: &[[R; 2]; 4], one: R) -> [R; 3] {
        match self {
            Self::Given => [points[0][0].clone(), points[0][1].clone(), one],
            Self::Crossing => crossing(points),
            Self::Circumcenter => {
                let [a, b, c, _] = points;
                let (b, c) = (offset(b, a), offset(c, a));
                let area = minor(&b, &c, 0, 1);
                let [b_square, c_square] = [square(&b), square(&c)];
                let x = b_square.times(&c[1]).minus(&c_square.times(&b[1]));
                let y = c_square.times(&b[0]).minus(&b_square.times(&c[0]));
                moved(a, [x, y], area.plus(&area))
            }
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn crossing<R: Ring>([a, b, c, d]: &[[R; 2]; 4]) -> [R; 3] {
    let (first, second) = (offset(b, a), offset(d, c));
    let share = minor(&offset(c, a), &second, 0, 1);
    moved(a, [share.times(&first[0]), share.times(&first[1])], minor(&first, &second, 0, 1))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn offset<R: Ring>(point: &[R; 2], origin: &[R; 2]) -> [R; 2] {
    [point[0].minus(&origin[0]), point[1].minus(&origin[1])]
}

/// The point `start` + `step` / `weight`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn moved<R: Ring>(start: &[R; 2], step: [R; 2], weight: R) -> [R; 3] {
    [start[0].times(&weight).plus(&step[0]), start[1].times(&weight).plus(&step[1]), weight]
}

/// A construction and its finite points. Those that it does not use are zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Recipe {
    pub(super) construction: Construction,
    pub(super) points: [[f64; 2]; 4],
}

impl Recipe {
    pub(super) fn exact(&self) -> [Exact; 3] {
        let points = from_fn(|point| self.points[point].map(Exact::from_float));
        self.construction.evaluate(&points, Exact::from_integer(1))
    }

    /// Each coordinate to nearest-even.
    #[inline]
    pub(super) fn rounded(&self) -> [f64; 2] {
        match self.construction {
            // Adding zero turns −0 into 0.
            Construction::Given => self.points[0].map(|coordinate| coordinate + 0.0),
            Construction::Crossing => narrow_crossing(&self.points).unwrap_or_else(|| rounded(&self.exact())),
            Construction::Circumcenter => rounded(&self.exact()),
        }
    }
}

/// A point in homogeneous coordinates, with each coordinate to nearest-even.
pub(super) fn rounded([x, y, weight]: &[Exact; 3]) -> [f64; 2] {
    [x.rounded_over(weight), y.rounded_over(weight)]
}

/// The rounded crossing, from integers of three words. It gives up if the coordinates do not scale to narrow
/// integers, if they are tiny, or if the crossing is too near halfway between two floats.
///
/// The integers are below 2⁶² and their offsets below 2⁶³, so the weight is below 2¹²⁷. The crossing lies on
/// the segments, so it is below 2⁶² too, and its homogeneous coordinates are below 2¹⁸⁹. A coordinate that is
/// not zero is above 2⁻¹²⁷. A unit from 2⁻⁸⁹⁵ up therefore scales it back exactly, to a normal float.
fn narrow_crossing(points: &[[f64; 2]; 4]) -> Option<[f64; 2]> {
    let (integers, units) = narrow_integers::<62, 2, 4>(points, Scale::EachAxis)?;
    let integers = array_of(|point| array_of(|axis| Fixed::from_i128(integers[point][axis].into())));
    let [x, y, weight] = crossing(&integers);
    let [x, y] = rounded_quotients([x, y], weight)?;
    (units[0].min(units[1]) >= -895).then(|| [x * power_of_two(units[0]), y * power_of_two(units[1])])
}

/// Quotients below 2⁶², of dividends below 2¹⁸⁹, each to nearest-even unless it is very near halfway.
///
/// With u = 2⁻⁵³, a quotient in floats errs by eight roundings: three for each term, and two for the
/// reciprocal and the product. Cut to a whole number it is a first guess, which is both a float and an
/// integer. The remainder is exact, and at most about the dividend, so it fits. Dividing it in the same way
/// gives a correction that errs by less than 9u of itself. So the true quotient is between the guess plus
/// the correction shrunk by 32u and the guess plus the correction stretched by 32u. Rounding is monotonic,
/// so if those round alike, the quotient does too. All floats here are zero or from 2⁻¹⁹² to 2¹⁹².
#[inline]
fn rounded_quotients(dividends: [Fixed<3>; 2], divisor: Fixed<3>) -> Option<[f64; 2]> {
    const MARGIN: f64 = 32.0 * UNIT_ROUNDOFF;
    let reciprocal = 1.0 / divisor.approximate();
    let mut quotients = [0.0; 2];
    let mut certain = true;
    for (quotient, dividend) in quotients.iter_mut().zip(dividends) {
        let guess = (dividend.approximate() * reciprocal) as i64;
        let remainder = dividend.minus(&divisor.times(&Fixed::from_i128(guess.into())));
        let correction = remainder.approximate() * reciprocal;
        *quotient = guess as f64 + correction * (1.0 - MARGIN);
        certain &= *quotient == guess as f64 + correction * (1.0 + MARGIN);
    }
    certain.then_some(quotients)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_rational::BigRational;

    use super::rounded_quotients;
    use crate::arithmetic::fixed::Fixed;
    use crate::tests::support::oracle::nearest;

    #[test]
    fn a_quotient_at_or_beside_halfway_is_rounded_rightly_or_left_open() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            // An odd number of 54 bits is halfway between two floats.
            let halfway = random.i128(1 << 53..1 << 54) | 1;
            let factor = random.i128(1 << 59..1 << 60);
            let divisor = factor << random.u32(..60);
            for (hair, is_far) in [(-1, false), (0, false), (1, false), (factor / 2, true)] {
                let dividend = halfway * factor + hair;
                let right = nearest(&BigRational::new(BigInt::from(dividend), divisor.into()));
                match rounded_quotients(
                    [dividend, -dividend].map(Fixed::from_i128),
                    Fixed::from_i128(divisor),
                ) {
                    Some(found) => assert_eq!(found, [right, -right]),
                    None => assert!(!is_far || right < 1e3, "{dividend} / {divisor} was left open"),
                }
            }
        }
    }
}
