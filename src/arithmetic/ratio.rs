//! Quotients whose denominators are products of a few known weights.
//!
//! A formula on exact points runs on these as it is written, and comes out in homogeneous coordinates. Since
//! each denominator is known by its factors, a sum finds the least common one without a gcd.

use core::cell::OnceCell;
use core::cmp::Ordering;

use super::homogeneous::Homogeneous;
use super::residue::Residue;
use super::ring::{Ring, array_of, coordinates};

const MOST_WEIGHTS: usize = 8;

/// A power that has reached this stays there, and means nothing.
const OVERFLOWN: u8 = u8::MAX;

type Powers = [u8; MOST_WEIGHTS];

/// The positive weights of the points of one formula.
#[derive(Debug)]
pub struct Weights<R>([OnceCell<R>; MOST_WEIGHTS]);

/// A numerator over the product of each weight to its power.
#[derive(Debug)]
pub struct Ratio<'a, R> {
    numerator: R,
    powers: Powers,
    weights: &'a Weights<R>,
}

impl<R: Clone> Clone for Ratio<'_, R> {
    fn clone(&self) -> Self {
        Self { numerator: self.numerator.clone(), ..*self }
    }
}

impl<R: Copy> Copy for Ratio<'_, R> {}

impl<R: Ring> Weights<R> {
    pub(crate) fn new() -> Self {
        Self([const { OnceCell::new() }; MOST_WEIGHTS])
    }

    pub(crate) fn whole(&self, numerator: R) -> Ratio<'_, R> {
        Ratio { numerator, powers: [0; MOST_WEIGHTS], weights: self }
    }

    /// The coordinates of a point whose weight is positive. None if there is no room for another weight.
    pub(crate) fn point<const D: usize>(&self, point: &Homogeneous<R, D>) -> Option<[Ratio<'_, R>; D]> {
        let slot = self.0.iter().position(|weight| weight.get().is_none())?;
        self.0[slot].get_or_init(|| point.weight.clone());
        let powers = array_of(|other| u8::from(other == slot));
        Some(coordinates(|axis| Ratio { numerator: point.numerators[axis].clone(), powers, weights: self }))
    }

    fn iter(&self) -> impl Iterator<Item = &R> {
        self.0.iter().map_while(OnceCell::get)
    }
}

impl<R: Ring> Ratio<'_, R> {
    /// A number without a denominator, for the same formula.
    pub(crate) fn beside(&self, numerator: R) -> Self {
        self.weights.whole(numerator)
    }

    /// The numerator over a multiple of the denominator.
    fn numerator_over(&self, powers: Powers) -> R {
        let mut numerator = self.numerator.clone();
        for (slot, weight) in self.weights.iter().enumerate() {
            for _ in self.powers[slot]..powers[slot] {
                numerator = numerator.times(weight);
            }
        }
        numerator
    }

    #[inline]
    fn sum(&self, other: &Self, add: impl Fn(&R, &R) -> R) -> Self {
        if self.powers == other.powers {
            return Self { numerator: add(&self.numerator, &other.numerator), ..*self };
        }
        let powers = common(self.powers, other.powers);
        let numerator = add(&self.numerator_over(powers), &other.numerator_over(powers));
        Self { numerator, powers, weights: self.weights }
    }
}

fn common(left: Powers, right: Powers) -> Powers {
    array_of(|slot| left[slot].max(right[slot]))
}

impl<R: Ring, const D: usize> Homogeneous<Ratio<'_, R>, D> {
    /// The same point without denominators. It must come from a formula of low degree.
    pub(crate) fn without_denominators(&self) -> Homogeneous<R, D> {
        let powers = self.numerators.iter().map(|ratio| ratio.powers).fold(self.weight.powers, common);
        let numerators = coordinates(|axis| self.numerators[axis].numerator_over(powers));
        Homogeneous { numerators, weight: self.weight.numerator_over(powers) }
    }
}

impl<const WORDS: usize> Ratio<'_, Residue<WORDS>> {
    /// As [`Residue::sign`], where `ceiling` is that of the quotient.
    ///
    /// While no power has overflown, the weights have moved the numerator's exponent and ceiling from those of
    /// the quotient by less than 2³², which is far from wrapping.
    pub(crate) fn sign(&self, ceiling: Option<i64>) -> Option<Ordering> {
        if self.powers.contains(&OVERFLOWN) {
            return None;
        }
        let factors = self.weights.iter().zip(self.powers);
        let denominator: i64 = factors.map(|(weight, power)| weight.ceiling() * i64::from(power)).sum();
        self.numerator.sign(ceiling.map(|ceiling| ceiling + denominator))
    }
}

impl<R: Ring> Ring for Ratio<'_, R> {
    #[inline(never)]
    fn plus(&self, other: &Self) -> Self {
        self.sum(other, R::plus)
    }

    #[inline(never)]
    fn minus(&self, other: &Self) -> Self {
        self.sum(other, R::minus)
    }

    #[inline(never)]
    fn times(&self, other: &Self) -> Self {
        let powers = array_of(|slot| self.powers[slot].saturating_add(other.powers[slot]));
        Self { numerator: self.numerator.times(&other.numerator), powers, weights: self.weights }
    }

    fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), ..*self }
    }
}
