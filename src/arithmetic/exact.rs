//! Exact numbers: in fixed width while their digits fit, and on the heap after that.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::cmp::Ordering;
use core::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::big::Big;
use super::certified::Certified;
use super::dyadic::{Dyadic, EXPONENT_LIMIT};
use super::fixed::Fixed;
use super::gcd::gcd;
use super::parts::Parts;
use super::residue::Residue;
use super::ring::Ring;
use crate::number::{Values, rough_log};

/// A rational number. It is *dyadic* if its denominator is a power of two, as floats and integers are.
#[derive(Clone, Debug)]
pub struct Exact(Digits);

#[derive(Clone, Debug)]
enum Digits {
    Fixed(Dyadic),
    Big(Box<Big>),
}

impl From<Dyadic> for Exact {
    #[inline]
    fn from(number: Dyadic) -> Self {
        Self(Digits::Fixed(number))
    }
}

impl From<Big> for Exact {
    fn from(number: Big) -> Self {
        Self(Digits::Big(Box::new(number)))
    }
}

impl Exact {
    pub(crate) fn from_integer(value: i128) -> Self {
        Dyadic::from_integer(value).into()
    }

    /// In fixed width if it fits.
    fn from_big(integer: BigInt, exponent: i64) -> Self {
        Dyadic::from_big(&integer, exponent).map_or_else(|| Big::dyadic(integer, exponent).into(), Self::from)
    }

    /// A finite entry as a dyadic numerator, over a positive integer unless that is 1.
    pub(crate) fn fraction_of_entry(values: Values<'_>, index: usize) -> (Self, Option<Self>) {
        match (values, values.fraction(index)) {
            (_, Some((above, below))) => {
                (Self::from_integer(above), (below != 1).then(|| Self::from_integer(below.into())))
            }
            (Values::Rational(_), None) => {
                Self::from(Big::from_rational(values.rational(index))).into_fraction()
            }
            _ => (Self::from_float(values.approximate(index).0), None),
        }
    }

    /// A dyadic numerator, over an odd integer unless that is 1.
    pub(crate) fn into_fraction(self) -> (Self, Option<Self>) {
        let Digits::Big(big) = self.0 else { return (self, None) };
        (Self::from_big(big.numerator, big.exponent), big.denominator.map(|below| Self::from_big(below, 0)))
    }

    pub(crate) fn is_dyadic(&self) -> bool {
        !matches!(&self.0, Digits::Big(big) if big.denominator.is_some())
    }

    fn big(&self) -> Cow<'_, Big> {
        match &self.0 {
            Digits::Fixed(number) => {
                let (numerator, exponent) = number.to_big();
                Cow::Owned(Big::dyadic(numerator, exponent))
            }
            Digits::Big(number) => Cow::Borrowed(number),
        }
    }

    pub(crate) fn sign(&self) -> Ordering {
        match &self.0 {
            Digits::Fixed(number) => number.sign(),
            Digits::Big(number) => number.numerator.cmp(&BigInt::ZERO),
        }
    }

    /// For a dyadic number that is not zero: the powers of two of its lowest bit, and of the one above its
    /// highest.
    pub(crate) fn places(&self) -> Range<i64> {
        let lowest = match &self.0 {
            Digits::Fixed(number) => number.lowest_place(),
            Digits::Big(number) => number.exponent + number.numerator.trailing_zeros().unwrap_or(0) as i64,
        };
        lowest..self.leading().1 + 1
    }

    /// A dyadic number as a residue, unless it is too long for one, or its exponent past [`EXPONENT_LIMIT`].
    pub(crate) fn residue<const WORDS: usize>(&self) -> Option<Residue<WORDS>> {
        if self.is_zero() {
            return Some(Residue::from_i32(0));
        }
        let (magnitude, exponent) = match &self.0 {
            Digits::Fixed(number) => number.magnitude(),
            Digits::Big(number) => (Fixed::from_words(number.numerator.iter_u64_digits()), number.exponent),
        };
        let ceiling = self.leading().1 + 1;
        let fits = ceiling - exponent < 64 * WORDS as i64 && exponent.unsigned_abs() < EXPONENT_LIMIT.into();
        fits.then(|| Residue::from_digits(magnitude.negated_if(self.sign().is_lt()), exponent, ceiling))
    }

    pub(crate) fn abs(&self) -> Self {
        if self.sign().is_lt() { self.negated() } else { self.clone() }
    }

    /// For a dyadic number that is not zero: the 128 leading bits of its magnitude, the power of two of
    /// the first, and whether they are all that it has.
    pub(crate) fn leading(&self) -> (u128, i64, bool) {
        match &self.0 {
            Digits::Fixed(number) => number.leading(),
            Digits::Big(number) => {
                let magnitude = number.numerator.magnitude();
                let bits = number.numerator.bits();
                let dropped = bits.saturating_sub(128);
                let top = (magnitude >> dropped).to_u128().unwrap_or(0) << (128 + dropped - bits);
                (top, number.exponent + bits as i64 - 1, magnitude.trailing_zeros() >= Some(dropped))
            }
        }
    }

    /// The quotient of two dyadic numbers, where it is known to be dyadic too.
    pub(crate) fn divided_by(&self, divisor: &Self) -> Self {
        if let (Digits::Fixed(above), Digits::Fixed(below)) = (&self.0, &divisor.0) {
            return above.divided_by(below).into();
        }
        let above = Big::odd(self.big());
        let below = Big::odd(divisor.big());
        Self::from_big(&above.numerator / &below.numerator, above.exponent - below.exponent)
    }

    /// The greatest odd integer by which two dyadic numbers can be divided. This one must not be zero.
    pub(crate) fn odd_gcd(&self, other: &Self) -> Self {
        let other = if other.is_zero() { self } else { other };
        if let (Digits::Fixed(left), Digits::Fixed(right)) = (&self.0, &other.0) {
            return left.odd_gcd(right).into();
        }
        let [left, right] = [self, other].map(|number| Big::odd(number.big()).into_owned().numerator);
        Self::from_big(gcd(&left, &right), 0)
    }

    /// The least common multiple of two odd positive integers.
    pub(crate) fn common_multiple(&self, other: &Self) -> Self {
        self.times(&other.divided_by(&self.odd_gcd(other)))
    }

    /// Two dyadic numbers with the same quotient as these.
    pub(crate) fn cleared<'a>(&'a self, divisor: &'a Self) -> [Cow<'a, Self>; 2] {
        if self.is_dyadic() && divisor.is_dyadic() {
            return [Cow::Borrowed(self), Cow::Borrowed(divisor)];
        }
        let (a, b) = self.clone().into_fraction();
        let (c, d) = divisor.clone().into_fraction();
        [(a, d), (c, b)]
            .map(|(number, factor)| Cow::Owned(factor.map_or(number.clone(), |factor| number.times(&factor))))
    }

    /// The quotient in lowest terms. The divisor must not be zero.
    pub(crate) fn over(&self, divisor: &Self) -> BigRational {
        if self.is_zero() {
            return BigRational::zero();
        }
        let [above, below] = self.cleared(divisor);
        let common = below.odd_gcd(&above);
        let common = if below.sign().is_lt() { common.negated() } else { common };
        above.divided_by(&common).unreduced_over(&below.divided_by(&common))
    }

    /// The greatest integer that is not above the quotient. The divisor must be positive.
    pub(crate) fn floor_over(&self, divisor: &Self) -> Self {
        let [above, below] = self.cleared(divisor);
        let (above, below) = above.unreduced_over(&below).into_raw();
        Self::from_big(above.div_floor(&below), 0)
    }

    /// The quotient of a dyadic number and a positive one, which keep any odd factor that they share.
    pub(crate) fn unreduced_over(&self, divisor: &Self) -> BigRational {
        if self.is_zero() {
            return BigRational::zero();
        }
        let [above, below] = [self, divisor].map(|term| Big::odd(term.big()).into_owned());
        let exponent = above.exponent - below.exponent;
        BigRational::new_raw(above.numerator << exponent.max(0), below.numerator << (-exponent).max(0))
    }

    #[cold]
    #[inline(never)]
    fn on_the_heap(&self, other: &Self, operation: fn(&Big, &Big) -> Big) -> Self {
        operation(&self.big(), &other.big()).into()
    }
}

impl Certified for Exact {
    const ZERO: Self = Self(Digits::Fixed(Dyadic::ZERO));

    fn from_float(value: f64) -> Self {
        Dyadic::from_float(value).into()
    }

    fn from_entry(values: Values<'_>, index: usize) -> Self {
        match values.approximate(index) {
            (float, true) => Self::from_float(float),
            _ => match values.fraction(index) {
                Some((integer, 1)) => Self::from_integer(integer),
                _ => Big::from_rational(values.rational(index)).into(),
            },
        }
    }

    fn certain_sign(&self) -> Option<Ordering> {
        Some(self.sign())
    }

    #[inline]
    fn is_zero(&self) -> bool {
        match &self.0 {
            Digits::Fixed(number) => number.is_zero(),
            Digits::Big(number) => number.numerator.is_zero(),
        }
    }

    fn is_fixed(&self) -> bool {
        matches!(self.0, Digits::Fixed(_))
    }

    fn log_size(&self) -> f64 {
        if self.is_zero() {
            return f64::NEG_INFINITY;
        }
        let log = |number: &Self| {
            let (bits, exponent, _) = number.leading();
            rough_log((bits >> 96) as u32 as f64) - 31.0 + exponent as f64
        };
        if self.is_dyadic() {
            return log(self);
        }
        let (above, below) = self.clone().into_fraction();
        log(&above) - below.map_or(0.0, |below| log(&below))
    }

    fn scaled(&self, exponent: i64) -> Self {
        match &self.0 {
            Digits::Fixed(number) if exponent.unsigned_abs() < EXPONENT_LIMIT.into() => {
                number.scaled(exponent as i32).into()
            }
            _ => {
                let big = self.big().into_owned();
                Big { exponent: big.exponent + exponent, ..big }.into()
            }
        }
    }

    #[inline(never)]
    fn add_product(&mut self, left: &Self, right: &Self) {
        if left.is_zero() || right.is_zero() {
            return;
        }
        if let (Digits::Fixed(sum), Digits::Fixed(left), Digits::Fixed(right)) =
            (&mut self.0, &left.0, &right.0)
            && let Some(total) = left.checked_times(right).and_then(|product| sum.checked_plus(&product))
        {
            *sum = total;
        } else if left.is_dyadic()
            && right.is_dyadic()
            && let Digits::Big(sum) = &mut self.0
            && sum.denominator.is_none()
        {
            sum.add_dyadic(left.big().times(&right.big()));
        } else {
            *self = self.plus(&left.times(right));
        }
    }

    fn certain_rounding(&self, divisor: &Self) -> Option<f64> {
        Some(self.rounded_over(divisor))
    }

    fn parts_over(&self, divisor: &Self, high: f64) -> Option<Parts> {
        let rest = self.minus(&Self::from_float(high).times(divisor));
        if rest.is_zero() {
            return Some(Parts::from_float(high));
        }
        let low = rest.rounded_over(divisor);
        Some(Parts { high, low, error: f64::EPSILON * low.abs() + f64::MIN_POSITIVE })
    }
}

impl Ring for Exact {
    #[inline(never)]
    fn plus(&self, other: &Self) -> Self {
        if let (Digits::Fixed(left), Digits::Fixed(right)) = (&self.0, &other.0)
            && let Some(sum) = left.checked_plus(right)
        {
            return sum.into();
        }
        self.on_the_heap(other, Big::plus)
    }

    #[inline(never)]
    fn minus(&self, other: &Self) -> Self {
        if let (Digits::Fixed(left), Digits::Fixed(right)) = (&self.0, &other.0)
            && let Some(difference) = left.checked_plus(&right.negated())
        {
            return difference.into();
        }
        self.on_the_heap(other, Big::minus)
    }

    #[inline(never)]
    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        if let (Digits::Fixed(left), Digits::Fixed(right)) = (&self.0, &other.0)
            && let Some(product) = left.checked_times(right)
        {
            return product.into();
        }
        self.on_the_heap(other, Big::times)
    }

    fn negated(&self) -> Self {
        match &self.0 {
            Digits::Fixed(number) => number.negated().into(),
            Digits::Big(number) => number.negated().into(),
        }
    }
}
