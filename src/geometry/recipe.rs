//! A constructed point, held as the floats that it was made from.

use core::array::from_fn;

use crate::arithmetic::fixed::Fixed;
use crate::arithmetic::grid::{Scale, narrow_integers};
use crate::arithmetic::{
    Certified, Doubled, Exact, Homogeneous, Ring, UNIT_ROUNDOFF, array_of, coordinates, cross, dot, minor,
    normal, offset,
};
use crate::number::power_of_two;

/// The most points that a construction takes.
pub(super) const INPUTS: usize = 5;

/// How a point is made from others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Construction {
    /// It is the first.
    Given,
    /// In the plane, the segment of the first two crosses that of the next two there, and is not parallel to
    /// it.
    Crossing,
    /// In the plane, it is equally far from the first three, which are not collinear.
    Circumcenter,
    /// In space, the line through the first two crosses the plane of the last three there.
    SegmentHit,
    /// The same for the line through the first, whose direction is the second.
    RayHit,
    /// In space, three planes meet there alone. The first three are their normals, and the fourth has their
    /// constants.
    Corner,
}

impl Construction {
    /// The weight is not zero and has either sign.
    pub(super) fn evaluate<R: Ring, const D: usize>(
        self,
        points: &[[R; D]; INPUTS],
        one: R,
    ) -> Homogeneous<R, D> {
        let [first, second, triangle @ ..] = points;
        match self {
            Self::Crossing if D == 2 => crossing(points),
            Self::Circumcenter if D == 2 => circumcenter(points),
            Self::SegmentHit | Self::RayHit if D == 3 => {
                let direction = if self == Self::RayHit { second.clone() } else { offset(second, first) };
                hit(first, &direction, triangle)
            }
            Self::Corner if D == 3 => corner(points),
            _ => Homogeneous { numerators: first.clone(), weight: one },
        }
    }
}

#[inline(always)]
fn scaled<R: Ring, const D: usize>(vector: &[R; D], factor: &R) -> [R; D] {
    coordinates(
        #[inline(always)]
        |axis| factor.times(&vector[axis]),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn crossing<R: Ring, const D: usize>(points: &[[R; D]]) -> Homogeneous<R, D> {
    let first = offset(&points[1], &points[0]);
    let second = offset(&points[3], &points[2]);
    let share = minor(&offset(&points[2], &points[0]), &second, 0, 1);
    Homogeneous::moved(&points[0], scaled(&first, &share), minor(&first, &second, 0, 1))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn circumcenter<R: Ring, const D: usize>([a, b, c, ..]: &[[R; D]; INPUTS]) -> Homogeneous<R, D> {
    let b = offset(b, a);
    let c = offset(c, a);
    let area = minor(&b, &c, 0, 1);
    let across = offset(&scaled(&c, &dot(&b, &b)), &scaled(&b, &dot(&c, &c)));
    let step = coordinates(|axis| if axis == 0 { across[1].clone() } else { across[0].negated() });
    Homogeneous::moved(a, step, area.plus(&area))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn hit<R: Ring, const D: usize>(
    origin: &[R; D],
    direction: &[R; D],
    [a, b, c]: &[[R; D]; 3],
) -> Homogeneous<R, D> {
    let normal = normal(a, b, c);
    let share = dot(&normal, &offset(a, origin));
    Homogeneous::moved(origin, scaled(direction, &share), dot(&normal, direction))
}

/// Cramer's rule.
#[cfg_attr(not(debug_assertions), inline(always))]
fn corner<R: Ring, const D: usize>([a, b, c, constants, _]: &[[R; D]; INPUTS]) -> Homogeneous<R, D> {
    let edges = [cross(b, c), cross(c, a), cross(a, b)];
    let numerators = coordinates(
        #[inline(always)]
        |axis| dot(constants, &coordinates(|plane| edges[plane][axis].clone())),
    );
    Homogeneous { numerators, weight: dot(a, &edges[0]).negated() }
}

/// A construction and its finite points. Those that it does not use are zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Recipe<const D: usize> {
    pub(super) construction: Construction,
    pub(super) points: [[f64; D]; INPUTS],
}

impl<const D: usize> Recipe<D> {
    #[inline(never)]
    pub(super) fn exact(&self) -> Homogeneous<Exact, D> {
        let points = from_fn(|point| self.points[point].map(Exact::from_float));
        self.construction.evaluate(&points, Exact::from_integer(1))
    }

    /// Each coordinate to nearest-even.
    #[inline]
    pub(super) fn rounded(&self) -> [f64; D] {
        // Adding zero turns −0 into 0.
        if self.construction == Construction::Given {
            return self.points[0].map(|coordinate| coordinate + 0.0);
        }
        let quick = if self.construction == Construction::Crossing {
            narrow_crossing(&array_of(|point| self.points[point]))
        } else {
            self.at_twice_the_precision()
        };
        quick.unwrap_or_else(|| self.exact().rounded())
    }

    fn at_twice_the_precision(&self) -> Option<[f64; D]> {
        let points: [[Doubled; D]; INPUTS] =
            array_of(|point| array_of(|axis| Doubled::exact(self.points[point][axis])));
        let [first, second, triangle @ ..] = &points;
        // Each arm knows its construction, so that the counts of roundings are constants.
        match self.construction {
            Construction::Circumcenter if D == 2 => self.quotients(circumcenter(&points)),
            Construction::SegmentHit if D == 3 => {
                self.quotients(hit(first, &offset(second, first), triangle))
            }
            Construction::RayHit if D == 3 => self.quotients(hit(first, second, triangle)),
            Construction::Corner if D == 3 => self.quotients(corner(&points)),
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quotients(&self, point: Homogeneous<Doubled, D>) -> Option<[f64; D]> {
        let certain: [_; D] = array_of(
            #[inline(always)]
            |axis| point.numerators[axis].rounded_over(&point.weight),
        );
        let mut floats = [0.0; D];
        for (axis, float) in floats.iter_mut().enumerate() {
            *float = certain[axis].or_else(|| self.level(axis))?;
        }
        Some(floats)
    }

    /// The coordinate of a hit, if the triangle or the line keeps it constant. No error bound can show a
    /// zero, and floors and walls make many.
    #[cold]
    fn level(&self, axis: usize) -> Option<f64> {
        let [origin, second, a, b, c] = self.points.map(|point| point[axis] + 0.0);
        let is_line_level = match self.construction {
            Construction::SegmentHit => second == origin,
            Construction::RayHit => second == 0.0,
            _ => return None,
        };
        if is_line_level { Some(origin) } else { (a == b && a == c).then_some(a) }
    }
}

/// The rounded crossing, from integers of three words. It gives up if the coordinates do not scale to narrow
/// integers, if they are tiny, or if the crossing is too near halfway between two floats.
///
/// The integers are below 2⁶² and their offsets below 2⁶³, so the weight is below 2¹²⁷. The crossing lies on
/// the segments, so it is below 2⁶² too, and its homogeneous coordinates are below 2¹⁸⁹. A coordinate that is
/// not zero is above 2⁻¹²⁷. A unit from 2⁻⁸⁹⁵ up therefore scales it back exactly, to a normal float.
fn narrow_crossing<const D: usize>(points: &[[f64; D]; 4]) -> Option<[f64; D]> {
    let (integers, units) = narrow_integers::<62, D, 4>(points, Scale::EachAxis)?;
    let integers: [[Fixed<3>; D]; 4] =
        array_of(|point| array_of(|axis| Fixed::from_i128(integers[point][axis].into())));
    let Homogeneous { numerators, weight } = crossing(&integers);
    let quotients = rounded_quotients(numerators, weight)?;
    (units[0].min(units[1]) >= -895).then(|| array_of(|axis| quotients[axis] * power_of_two(units[axis])))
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
fn rounded_quotients<const D: usize>(dividends: [Fixed<3>; D], divisor: Fixed<3>) -> Option<[f64; D]> {
    const MARGIN: f64 = 32.0 * UNIT_ROUNDOFF;
    let reciprocal = 1.0 / divisor.approximate();
    let mut quotients = [0.0; D];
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
