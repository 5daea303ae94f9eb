//! The nearest floats to what a recipe makes, and what they lack. Here u = 2⁻⁵³.
//!
//! A coordinate is a quotient of two polynomials. They are taken in integers for a crossing, where nearly parallel
//! lines cancel many digits, and otherwise at twice the precision. Either way [`corrected_quotient`] rounds it.

use super::recipe::{Construction, INPUTS, Recipe, circumcenter, corner, crossing, cut, hit};
use crate::arithmetic::fixed::Fixed;
use crate::arithmetic::grid::{Scale, narrow_integers};
use crate::arithmetic::{
    Doubled, Graded, Homogeneous, Parts, Ring, UNIT_ROUNDOFF, array_of, corrected_quotient, offset,
};
use crate::number::power_of_two;

/// A coordinate that is a float. Adding zero turns −0 into 0.
#[inline(always)]
fn exactly(coordinate: f64) -> Parts {
    Parts::from_float(coordinate + 0.0)
}

impl<const D: usize> Recipe<D> {
    #[inline]
    pub(super) fn rounded(&self) -> [Parts; D] {
        match self.construction {
            Construction::Given => array_of(|axis| exactly(self.points[0][axis])),
            Construction::Crossing if D == 2 => self.of_crossing(),
            _ => self.of_any(),
        }
    }

    #[inline(never)]
    fn of_crossing(&self) -> [Parts; D] {
        let quotients = narrow_crossing(&array_of(|point| self.points[point]));
        self.completed(Construction::Crossing, quotients).unwrap_or_else(|| self.of_any())
    }

    #[inline(never)]
    fn of_any(&self) -> [Parts; D] {
        self.at_twice_the_precision().unwrap_or_else(|| self.exact().rounded())
    }

    #[inline(always)]
    fn at_twice_the_precision(&self) -> Option<[Parts; D]> {
        let points: [[Doubled; D]; INPUTS] =
            array_of(|point| array_of(|axis| Doubled::exact(self.points[point][axis])));
        let [first, second, triangle @ ..] = &points;
        // Each arm knows its construction, so that the counts of roundings are constants.
        let quotients = match self.construction {
            Construction::Crossing if D == 2 => quotients(crossing(&points)),
            Construction::Circumcenter if D == 2 => quotients(circumcenter(&points)),
            Construction::SegmentHit if D == 3 => quotients(hit(first, &offset(second, first), triangle)),
            Construction::RayHit if D == 3 => quotients(hit(first, second, triangle)),
            Construction::Cut if D == 3 => quotients(cut(&points)),
            Construction::Corner if D == 3 => quotients(corner(&points)),
            _ => return None,
        };
        self.completed(self.construction, quotients)
    }

    /// All the coordinates, if each is level or was rounded.
    #[inline(always)]
    fn completed(&self, construction: Construction, quotients: [Option<Parts>; D]) -> Option<[Parts; D]> {
        let mut coordinates = [exactly(0.0); D];
        for (axis, coordinate) in coordinates.iter_mut().enumerate() {
            *coordinate = self.level(construction, axis).map(exactly).or(quotients[axis])?;
        }
        Some(coordinates)
    }

    /// A coordinate that one of the lines or planes keeps constant. No error bound can show that a quotient is
    /// a float, and grids, floors and walls make many.
    #[inline(always)]
    fn level(&self, construction: Construction, axis: usize) -> Option<f64> {
        let [a, b, c, d, e] = array_of(|point| self.points[point][axis]);
        match construction {
            Construction::Crossing | Construction::SegmentHit | Construction::Cut if a == b => Some(a),
            Construction::RayHit if b == 0.0 => Some(a),
            Construction::Crossing if c == d => Some(c),
            Construction::SegmentHit | Construction::RayHit if c == d && c == e => Some(c),
            Construction::Cut => {
                let constant = self.points[3][0];
                let is_across = (0..D).all(|other| other == axis || self.points[2][other] == 0.0);
                (is_across && (c.abs() == 1.0 || constant == 0.0)).then_some(-constant * c)
            }
            _ => None,
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn quotients<const D: usize>(point: Homogeneous<Doubled, D>) -> [Option<Parts>; D] {
    array_of(
        #[inline(always)]
        |axis| point.numerators[axis].rounded_over(&point.weight),
    )
}

/// A crossing from integers. It gives up if the coordinates do not scale to narrow integers, if they are tiny, or
/// if the crossing is far away or too near halfway between two floats.
///
/// A rounded quotient is below 2⁶³, and above 2⁻¹²⁸ unless it is zero. A unit from 2⁻⁸⁹⁴ up therefore scales it
/// back exactly, to a normal float. Its remainder may underflow, which 2⁻¹⁰²² covers.
#[inline(always)]
fn narrow_crossing<const D: usize>(points: &[[f64; D]; 4]) -> [Option<Parts>; D] {
    let narrow = narrow_integers::<62, D, 4>(points, Scale::EachAxis);
    let Some(([a, b, c, d], units)) = narrow.filter(|(_, units)| units[0].min(units[1]) >= -894) else {
        return [None; D];
    };
    let sine = |from: [i64; D], to: [i64; D]| {
        i128::from(to[0] - from[0]) * i128::from(d[1] - c[1])
            - i128::from(to[1] - from[1]) * i128::from(d[0] - c[0])
    };
    let share = Share { above: sine(a, c), below: sine(a, b) };
    array_of(
        #[inline(always)]
        |axis| {
            let Parts { high, low, error } = share.of_the_way(a[axis], b[axis])?;
            let unit = power_of_two(units[axis]);
            // An error is zero, or at least 2⁻¹⁰²².
            let underflow = if error < f64::MIN_POSITIVE { error } else { f64::MIN_POSITIVE };
            Some(Parts { high: high * unit, low: low * unit, error: error * unit + underflow })
        },
    )
}

/// A quotient of integers below 2¹²⁷.
#[derive(Clone, Copy)]
struct Share {
    above: i128,
    below: i128,
}

impl Share {
    /// `start` + this·(`end` − `start`), for integers below 2⁶².
    #[inline(always)]
    fn of_the_way(self, start: i64, end: i64) -> Option<Parts> {
        let reciprocal = 1.0 / approximate(self.below);
        let guess = start as f64 + (end - start) as f64 * approximate(self.above) * reciprocal;
        let (guess, remainder) = self.remainder(start, end, guess);
        self.corrected(guess, remainder).or_else(|| self.again(start, end, guess + remainder * reciprocal))
    }

    /// The first guess errs in proportion to the ends, which is too much for a result near zero.
    #[cold]
    fn again(self, start: i64, end: i64, guess: f64) -> Option<Parts> {
        let (guess, remainder) = self.remainder(start, end, guess + 0.5_f64.copysign(guess));
        self.corrected(guess, remainder)
    }

    /// A guess that is cut to an integer of at most 2⁶², and the remainder of the quotient over that. Its two terms
    /// are each below 2¹⁹⁰, so it is exact until its three words become a float.
    #[inline(always)]
    fn remainder(self, start: i64, end: i64, guess: f64) -> (f64, f64) {
        let guess = (guess as i64).clamp(-1 << 62, 1 << 62);
        let term = |short: i64, long: i128| Graded::<3>::new(short.into(), 1).times(&Graded::new(long, 2));
        let remainder = term(end - start, self.above).plus(&term(start - guess, self.below));
        (guess as f64, remainder.approximate())
    }

    /// The remainder and the divisor are within three roundings of their floats.
    #[inline(always)]
    fn corrected(self, guess: f64, remainder: f64) -> Option<Parts> {
        let bounded = |float: f64| (float, 4.0 * UNIT_ROUNDOFF * float.abs());
        corrected_quotient(guess, bounded(remainder), bounded(approximate(self.below)))
    }
}

#[inline(always)]
fn approximate(integer: i128) -> f64 {
    Fixed::<2>::from_i128(integer).approximate()
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use num_traits::Signed;

    use super::{Share, narrow_crossing, power_of_two};
    use crate::tests::support::lift::Lifted;
    use crate::tests::support::oracle::nearest;

    #[test]
    fn a_quotient_at_or_beside_halfway_is_rounded_rightly_or_left_open() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            // An odd number of 54 bits is halfway between two floats.
            let halfway = random.i128(1 << 53..1 << 54) | 1;
            let factor = random.i128(1 << 59..1 << 60);
            let below = factor << random.u32(..60);
            for (hair, is_far) in [(-1, false), (0, false), (1, false), (factor / 2, true)] {
                let above = halfway * factor + hair;
                for end in [1, -1] {
                    let right = BigRational::new((above * i128::from(end)).into(), below.into());
                    let Some(found) = Share { above, below }.of_the_way(0, end) else {
                        assert!(!is_far || nearest(&right).abs() < 1e3, "{above} / {below} was left open");
                        continue;
                    };
                    assert_eq!(found.high, nearest(&right));
                    assert!((right - found.high.exact() - found.low.exact()).abs() <= found.error.exact());
                }
            }
        }
    }

    /// Its x is a hair below a float, and the error of that hair underflows.
    #[test]
    fn a_tiny_crossing_is_within_its_error() {
        let (long, unit) = (power_of_two(52), power_of_two(-884));
        let points = [[0.0, 0.0], [long, 1.0], [1.0, 0.0], [0.0, long]];
        let x = narrow_crossing(&points.map(|point| point.map(|number| number * unit)))[0].unwrap();
        let right = unit.exact() * long.exact().pow(2) / (long.exact().pow(2) + 1.0.exact());
        assert!((right - x.high.exact() - x.low.exact()).abs() <= x.error.exact());
    }

    #[test]
    fn a_zero_is_found_whatever_the_first_guess() {
        for third in (1..200).map(|step| (1 << 59) + 12_345_678_901 * step) {
            let found = Share { above: 7, below: 21 }.of_the_way(-third, 2 * third);
            assert_eq!(found, Some(Default::default()));
        }
    }
}
