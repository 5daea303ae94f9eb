//! Climbing the tiers with a caller's formula, which comes as one closure for each.

use core::cmp::Ordering;

use super::argument::Arguments;
use super::conversions::{Approximations, Floats, Residues, Search, Span};
use crate::arithmetic::{Arena, Filtered, Handle, Residue};
use crate::error::Error;
use crate::kernel::sign::{Sign, Tier};

/// Enough for a tie of degree two in floats of like size.
type Short = Residue<2>;

/// The same for degree four.
type Medium = Residue<4>;

/// Enough for degree eight, where the bits of the inputs span 150 places.
pub(crate) type Long = Residue<20>;

/// The count of a difference of squared distances in space. What counts more is seldom of degree two.
const SHORT_FORMULA: u32 = 6;

/// The exact sign of a formula, and the tier that found it.
#[inline(always)]
pub fn decide<A: Arguments>(
    arguments: A,
    names: &'static [&'static str],
    filtered: impl Fn(A::Of<Filtered>) -> Filtered,
    short: impl Fn(A::Of<Short>) -> Short,
    medium: impl Fn(A::Of<Medium>) -> Medium,
    long: impl Fn(A::Of<Long>) -> Long,
    big: impl for<'a> Fn(A::Of<Handle<'a>>, &'a Arena) -> Handle<'a>,
) -> Result<(Sign, Tier), Error> {
    let mut floats = Floats::new();
    let inputs = arguments.converted(&mut floats);
    let estimate =
        if floats.are_exact { filtered(inputs) } else { filtered(arguments.converted(&mut Approximations)) };
    // The filter misses a number that is not finite if the formula leaves it out. The sum does not.
    if floats.sum.is_finite() {
        if let Some(sign) = estimate.sign() {
            return Ok((sign.into(), Tier::Filter));
        }
    } else {
        // If the sum has only overflowed, or a rational is out of range, the estimate's ceiling still holds.
        check(arguments, names)?;
    }
    if estimate.is_counted() {
        let ceiling = estimate.ceiling();
        if estimate.roundings() <= SHORT_FORMULA
            && let Some(sign) = on_the_stack(arguments, ceiling, short)
        {
            return Ok((sign.into(), Tier::FixedWidth));
        }
        if let Some(sign) = on_the_stack(arguments, ceiling, medium) {
            return Ok((sign.into(), Tier::FixedWidth));
        }
        if let Some(sign) = on_the_stack(arguments, ceiling, long) {
            return Ok((sign.into(), Tier::FixedWidth));
        }
    }
    let sign = on_the_heap(arguments, big).ok_or(Error::FormulaTooLarge)?;
    Ok((sign.into(), Tier::BigRational))
}

/// Gives up on a rational that no float or integer equals, and where the result may not fit the words. The
/// numbers must be finite, and the formula counted, which keeps its exponents from wrapping.
#[inline(never)]
fn on_the_stack<A: Arguments, const WORDS: usize>(
    arguments: A,
    ceiling: Option<i64>,
    formula: impl Fn(A::Of<Residue<WORDS>>) -> Residue<WORDS>,
) -> Option<Ordering> {
    formula(residues(arguments)?).sign(ceiling)
}

/// Finite numbers as residues with one exponent, unless one needs a denominator.
#[inline(always)]
pub(crate) fn residues<A: Arguments, const WORDS: usize>(arguments: A) -> Option<A::Of<Residue<WORDS>>> {
    let mut span = Span::new();
    arguments.converted(&mut span);
    Some(arguments.converted(&mut Residues::over(span)?))
}

/// Gives up only at the limits of the arena. The numbers must be finite.
#[cold]
#[inline(never)]
fn on_the_heap<A: Arguments>(
    arguments: A,
    formula: impl for<'a> Fn(A::Of<Handle<'a>>, &'a Arena) -> Handle<'a>,
) -> Option<Ordering> {
    let arena = Arena::default();
    formula(arguments.converted(&mut &arena), &arena).sign()
}

/// Names the first number that is not finite.
#[cold]
#[inline(never)]
fn check(arguments: impl Arguments, names: &'static [&'static str]) -> Result<(), Error> {
    let mut search = Search::default();
    arguments.converted_with(&mut search, Search::next_argument);
    match search.found {
        Some((argument, index)) => Err(Error::NonFiniteArgument { argument, name: names[argument], index }),
        None => Ok(()),
    }
}
