//! Big rationals that are `Copy`, since each is a handle into a list that outlives it.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::cmp::Ordering;
use core::ops::RangeInclusive;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::big::Big;
use super::exact::Exact;
use super::ring::Ring;

/// The most bits of one computed number. A product of that length takes about a second.
const MOST_BITS: u64 = 1 << 24;

/// The most bits that all numbers may take together: 256 MiB.
const MOST_BITS_IN_ALL: u64 = 1 << 31;

/// The largest exponent of an operand. The sum or difference of two then fits an `i64`.
const LARGEST_EXPONENT: u64 = 1 << 61;

/// A fraction is reduced when its denominator has grown to twice the length of the last reduced ones that led to
/// it. So it stays within a few times its true length, and a formula that cannot be reduced wastes few tries. The
/// first length spares short formulas any gcd. At the second a gcd, which is quadratic, takes about a second.
const REDUCED_BITS: RangeInclusive<u64> = 1 << 11..=1 << 19;

/// The numbers of one calculation. None is freed before the end, so there are limits, past which the arena is
/// *full* and computes nothing more.
#[derive(Debug, Default)]
pub struct Arena {
    /// Each with the longest denominator, in bits, of the reduced numbers or inputs that last led to it.
    numbers: RefCell<Vec<(Big, u64)>>,
    is_unlimited: bool,
    bits: Cell<u64>,
    is_full: Cell<bool>,
}

/// A number in an [`Arena`].
#[derive(Clone, Copy, Debug)]
pub struct Handle<'a> {
    arena: &'a Arena,
    index: usize,
}

impl Arena {
    /// One that is never full, for a formula of the crate's own, whose degree is low.
    pub(crate) fn unlimited() -> Self {
        Self { is_unlimited: true, ..Self::default() }
    }

    /// The quotient of a dyadic number and a positive one.
    pub(crate) fn quotient(&self, above: &Exact, below: &Exact) -> Handle<'_> {
        self.rational(above.unreduced_over(below))
    }

    /// The denominator must be positive.
    pub(crate) fn rational(&self, value: BigRational) -> Handle<'_> {
        // An odd numerator keeps the powers of a large float short.
        let number = Big::odd(Cow::Owned(Big::from_rational(value))).into_owned();
        let reduced_bits = denominator_bits(&number);
        self.keep(number, reduced_bits)
    }

    fn keep(&self, number: Big, reduced_bits: u64) -> Handle<'_> {
        self.bits.set(self.bits.get() + length(&number) + 8 * size_of::<Big>() as u64);
        let mut numbers = self.numbers.borrow_mut();
        // The exponent of a zero means nothing, and must not grow towards the limit.
        numbers.push(if number.numerator.is_zero() {
            (Big::dyadic(BigInt::ZERO, 0), 0)
        } else {
            (number, reduced_bits)
        });
        Handle { arena: self, index: numbers.len() - 1 }
    }
}

/// The bits of a number's terms.
fn length(number: &Big) -> u64 {
    number.numerator.bits() + denominator_bits(number)
}

fn denominator_bits(number: &Big) -> u64 {
    number.denominator.as_ref().map_or(0, BigInt::bits)
}

/// About the most bits that a product can have.
fn product_length(left: &Big, right: &Big) -> u64 {
    length(left) + length(right)
}

/// The same for a sum, whose terms are first brought to one denominator and one exponent.
fn sum_length(left: &Big, right: &Big) -> u64 {
    if left.numerator.is_zero() || right.numerator.is_zero() {
        return length(left) + length(right);
    }
    let has_denominator = left.denominator.is_some() || right.denominator.is_some();
    let terms =
        if has_denominator { 2 * product_length(left, right) } else { length(left).max(length(right)) };
    terms.saturating_add(left.exponent.abs_diff(right.exponent))
}

impl Handle<'_> {
    /// None if the arena is full.
    pub(crate) fn sign(self) -> Option<Ordering> {
        (!self.arena.is_full.get())
            .then(|| self.arena.numbers.borrow()[self.index].0.numerator.cmp(&BigInt::ZERO))
    }

    /// An integer in the same arena.
    pub(crate) fn beside(self, integer: i32) -> Self {
        if self.arena.is_full.get() { self } else { self.arena.keep(Big::dyadic(integer.into(), 0), 0) }
    }

    fn combined(self, other: Self, operation: fn(&Big, &Big) -> Big, bits: fn(&Big, &Big) -> u64) -> Self {
        let arena = self.arena;
        let numbers = arena.numbers.borrow();
        let (left, left_bits) = &numbers[self.index];
        let (right, right_bits) = &numbers[other.index];
        let has_room = arena.bits.get() <= MOST_BITS_IN_ALL
            && left.exponent.unsigned_abs().max(right.exponent.unsigned_abs()) <= LARGEST_EXPONENT
            && bits(left, right) <= MOST_BITS;
        if arena.is_full.get() || !(has_room || arena.is_unlimited) {
            arena.is_full.set(true);
            return self;
        }
        let result = operation(left, right);
        let reduced_bits = *left_bits.max(right_bits);
        drop(numbers);
        let grown_bits = denominator_bits(&result);
        // Reducing would cost a formula of low degree more than it saves.
        if arena.is_unlimited || grown_bits <= 2 * reduced_bits || !REDUCED_BITS.contains(&grown_bits) {
            return arena.keep(result, reduced_bits);
        }
        let result = result.reduced();
        let reduced_bits = denominator_bits(&result);
        arena.keep(result, reduced_bits)
    }
}

impl Ring for Handle<'_> {
    fn plus(&self, other: &Self) -> Self {
        self.combined(*other, Big::plus, sum_length)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(*other, Big::minus, sum_length)
    }

    fn times(&self, other: &Self) -> Self {
        self.combined(*other, Big::times, product_length)
    }

    fn negated(&self) -> Self {
        self.combined(*self, |number, _| number.negated(), |number, _| length(number))
    }
}
