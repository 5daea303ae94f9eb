//! Turning the numbers of a formula's arguments into those of each tier.

use super::argument::{Argument, Conversion, RationalPoint};
use crate::arithmetic::{Arena, Doubled, Filtered, Handle, Ratio, Residue, Weights, array_of};
use crate::number::{Scalar, power_of_two};

/// Takes each number for an exact float, and notes whether it is.
pub(super) struct Floats {
    pub(super) are_exact: bool,
    /// If this is finite, so are all the numbers.
    pub(super) sum: f64,
}

impl Floats {
    #[inline(always)]
    pub(super) fn new() -> Self {
        // Adding −0 changes no float, so it costs nothing.
        Self { are_exact: true, sum: -0.0 }
    }
}

impl Conversion for Floats {
    type Output = Filtered;

    #[inline(always)]
    fn convert<T: Scalar>(&mut self, number: &T) -> Filtered {
        let (float, is_exact) = number.approximate();
        self.are_exact &= is_exact;
        self.sum += float;
        Filtered::exact(float)
    }

    #[inline(always)]
    fn convert_point<const D: usize>(&mut self, point: &impl RationalPoint<D>) -> [Filtered; D] {
        self.sum += point.floats().map_or(-0.0, |floats| floats.iter().sum());
        Approximations.convert_point(point)
    }
}

/// Allows for an error in every number.
pub(super) struct Approximations;

impl Conversion for Approximations {
    type Output = Filtered;

    #[inline(always)]
    fn convert<T: Scalar>(&mut self, number: &T) -> Filtered {
        Filtered::approximate(number.approximate().0)
    }

    #[inline(always)]
    fn convert_point<const D: usize>(&mut self, point: &impl RationalPoint<D>) -> [Filtered; D] {
        let parts = point.parts();
        array_of(|axis| Filtered::rounded(parts[axis].high))
    }
}

/// Takes exact points at twice the precision. A number that no float equals becomes NaN.
pub(super) struct Doubles;

impl Conversion for Doubles {
    type Output = Doubled;

    #[inline(always)]
    fn convert<T: Scalar>(&mut self, number: &T) -> Doubled {
        let (float, is_exact) = number.approximate();
        Doubled::exact(if is_exact { float } else { f64::NAN })
    }

    #[inline(always)]
    fn convert_point<const D: usize>(&mut self, point: &impl RationalPoint<D>) -> [Doubled; D] {
        let parts = point.parts();
        array_of(|axis| Doubled::from_parts(parts[axis]))
    }
}

/// A finite number that is held without a denominator.
enum Binary {
    /// Below 2⁶⁴ in size.
    Integer(i128),
    Float(f64),
}

impl Binary {
    #[inline(always)]
    fn of<T: Scalar>(number: &T) -> Option<Self> {
        if let Some((integer, 1)) = number.to_fraction() {
            return Some(Self::Integer(integer));
        }
        let (float, is_exact) = number.approximate();
        is_exact.then_some(Self::Float(float))
    }
}

/// The value of the last place of a float with this exponent field, as a power of two.
#[inline(always)]
fn last_place(field: u64) -> i64 {
    field.max(1) as i64 - 1075
}

/// The sizes of some finite numbers.
pub(super) struct Span {
    are_binary: bool,
    /// Of the floats' bits, with the sign shifted out: the greatest, and the least after subtracting 1, which
    /// makes a zero the greatest of all.
    greatest: u64,
    least: u64,
    /// The union of the bits of the integers' magnitudes, if there are any integers.
    integers: Option<u64>,
}

impl Span {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { are_binary: true, greatest: 0, least: u64::MAX, integers: None }
    }
}

impl Conversion for Span {
    type Output = ();

    #[inline(always)]
    fn convert<T: Scalar>(&mut self, number: &T) {
        match Binary::of(number) {
            Some(Binary::Integer(integer)) => {
                self.integers = Some(self.integers.unwrap_or(0) | integer.unsigned_abs() as u64);
            }
            Some(Binary::Float(float)) => {
                let bits = float.to_bits() << 1;
                self.greatest = self.greatest.max(bits);
                self.least = self.least.min(bits.wrapping_sub(1));
            }
            None => self.are_binary = false,
        }
    }

    /// Only a point of floats has a part in the span. Another has residues of its own.
    fn convert_point<const D: usize>(&mut self, point: &impl RationalPoint<D>) -> [(); D] {
        point.floats().map_or([(); D], |floats| floats.converted(self))
    }
}

/// Converts numbers that are multiples of 2^`exponent`, and below 2^`ceiling` in size.
pub(super) struct Residues<const WORDS: usize> {
    exponent: i64,
    ceiling: i64,
}

impl<const WORDS: usize> Residues<WORDS> {
    /// Subtracting 1 lowered the field of a least float that is a power of two, which is safe. If all floats
    /// are zero, the exponent starts from its greatest value, 972, and any exponent and ceiling are right for
    /// them.
    #[inline(always)]
    pub(super) fn over(span: Span) -> Option<Self> {
        let mut exponent = last_place(span.least >> 53);
        let mut ceiling = last_place(span.greatest >> 53) + 53;
        if let Some(bits) = span.integers {
            exponent = exponent.min(0);
            ceiling = ceiling.max((64 - bits.leading_zeros()).into());
        }
        span.are_binary.then_some(Self { exponent, ceiling })
    }
}

impl<const WORDS: usize> Conversion for Residues<WORDS> {
    type Output = Residue<WORDS>;

    #[inline(always)]
    fn convert<T: Scalar>(&mut self, number: &T) -> Residue<WORDS> {
        let (integer, exponent) = match Binary::of(number) {
            Some(Binary::Integer(integer)) => (integer, 0),
            // The product is an integer with the digits of the float, and below 2⁶³, so nothing rounds.
            Some(Binary::Float(float)) if self.ceiling - self.exponent <= 63 && self.exponent >= -1023 => {
                let integer = (float * power_of_two(-self.exponent as i32)) as i64;
                return Residue::new(integer.into(), 0, self.exponent, self.ceiling);
            }
            Some(Binary::Float(float)) => {
                let bits = float.abs().to_bits();
                let field = (bits >> 52).max(1);
                let magnitude = (bits - ((field - 1) << 52)) as i64;
                let integer = if float.is_sign_negative() { -magnitude } else { magnitude };
                (integer.into(), last_place(field))
            }
            None => unreachable!("the span has only binary numbers"),
        };
        // Only a zero can have the lower exponent.
        let places = (exponent - self.exponent).max(0) as u64;
        Residue::new(integer, places, self.exponent, self.ceiling)
    }

    fn convert_point<const D: usize>(&mut self, _: &impl RationalPoint<D>) -> [Residue<WORDS>; D] {
        unreachable!("arguments with exact points become ratios")
    }
}

/// Converts exact points, and the numbers of a span beside them.
pub(super) struct Ratios<'a, const WORDS: usize> {
    pub(super) numbers: Residues<WORDS>,
    pub(super) weights: &'a Weights<Residue<WORDS>>,
    /// Whether every point so far has suited the width, and found room for its weight.
    pub(super) have_fitted: bool,
}

impl<'a, const WORDS: usize> Conversion for Ratios<'a, WORDS> {
    type Output = Ratio<'a, Residue<WORDS>>;

    #[inline]
    fn convert<T: Scalar>(&mut self, number: &T) -> Self::Output {
        self.weights.whole(self.numbers.convert(number))
    }

    #[inline(never)]
    fn convert_point<const D: usize>(&mut self, point: &impl RationalPoint<D>) -> [Self::Output; D] {
        if let Some(floats) = point.floats() {
            return floats.converted(self);
        }
        let ratios = self.have_fitted.then(|| self.weights.point(&point.residues()?)).flatten();
        self.have_fitted = ratios.is_some();
        ratios.unwrap_or([self.weights.whole(Residue::from_i32(0)); D])
    }
}

impl<'a> Conversion for &'a Arena {
    type Output = Handle<'a>;

    fn convert<T: Scalar>(&mut self, number: &T) -> Handle<'a> {
        self.rational(number.to_rational())
    }

    fn convert_point<const D: usize>(&mut self, point: &impl RationalPoint<D>) -> [Handle<'a>; D] {
        let point = point.homogeneous();
        array_of(|axis| self.quotient(&point.numerators[axis], &point.weight))
    }
}

/// Finds the first number that is not finite.
#[derive(Default)]
pub(super) struct Search {
    argument: usize,
    index: usize,
    /// Its argument, and its index in that.
    pub(super) found: Option<(usize, usize)>,
}

impl Search {
    pub(super) fn next_argument(&mut self) {
        self.argument += 1;
        self.index = 0;
    }
}

impl Conversion for Search {
    type Output = ();

    fn convert<T: Scalar>(&mut self, number: &T) {
        if !number.has_value() {
            self.found.get_or_insert((self.argument, self.index));
        }
        self.index += 1;
    }

    fn convert_point<const D: usize>(&mut self, point: &impl RationalPoint<D>) -> [(); D] {
        point.floats().unwrap_or([0.0; D]).converted(self)
    }
}
