//! Climbing the tiers with a formula, which comes as one closure for each.

use core::cmp::Ordering;

use super::argument::Arguments;
use super::conversions::{Approximations, Doubles, Floats, Ratios, Residues, Search, Span};
use crate::arithmetic::{Arena, Doubled, Filtered, Handle, Ratio, Residue, Weights};
use crate::error::Error;
use crate::kernel::sign::{Sign, Tier};

/// Enough for a tie of degree two in floats of like size.
type Short = Residue<2>;

/// The same for degree four, or for a crossing against a line of floats.
type Medium = Residue<4>;

/// Enough for a turn of three crossings.
type Longer = Residue<10>;

/// Enough for degree eight, where the bits of the inputs span 150 places.
type Long = Residue<20>;

/// The count of a difference of squared distances in space. What counts more is seldom of degree two.
const SHORT_FORMULA: u32 = 6;

/// Who wrote a formula.
#[derive(Clone, Copy, Debug)]
pub enum Author {
    /// A caller, with these names for its arguments. It may be of any degree, so the last tier has limits.
    Caller(&'static [&'static str]),
    /// The crate. The last tier then never gives up.
    Crate,
}

/// The exact sign of a formula, and the tier that found it.
#[inline(always)]
pub fn decide<A: Arguments>(
    arguments: A,
    author: Author,
    filtered: impl Fn(A::Of<Filtered>) -> Filtered,
    (short, medium, long): (
        impl Fn(A::Of<Short>) -> Short,
        impl Fn(A::Of<Medium>) -> Medium,
        impl Fn(A::Of<Long>) -> Long,
    ),
    doubled: impl Fn(A::Of<Doubled>) -> Doubled,
    (medium_ratios, longer_ratios, long_ratios): (
        impl for<'a> Fn(A::Of<Ratio<'a, Medium>>, &'a Weights<Medium>) -> Ratio<'a, Medium>,
        impl for<'a> Fn(A::Of<Ratio<'a, Longer>>, &'a Weights<Longer>) -> Ratio<'a, Longer>,
        impl for<'a> Fn(A::Of<Ratio<'a, Long>>, &'a Weights<Long>) -> Ratio<'a, Long>,
    ),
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
        check(arguments, author)?;
    }
    if estimate.is_counted() {
        let sign = if A::HAS_POINTS {
            let sharper = at_twice_the_precision(arguments, doubled);
            if let Some(sign) = sharper.sign() {
                return Ok((sign.into(), Tier::Filter));
            }
            let ceiling = sharper.ceiling().or(estimate.ceiling());
            in_ratios(arguments, ceiling, medium_ratios)
                .or_else(|| in_ratios(arguments, ceiling, longer_ratios))
                .or_else(|| in_ratios(arguments, ceiling, long_ratios))
        } else {
            let ceiling = estimate.ceiling();
            let is_short = estimate.roundings() <= SHORT_FORMULA;
            let mut sign = if is_short { on_the_stack(arguments, ceiling, short) } else { None };
            if sign.is_none() {
                sign = on_the_stack(arguments, ceiling, medium);
            }
            if sign.is_none() { on_the_stack(arguments, ceiling, long) } else { sign }
        };
        if let Some(sign) = sign {
            return Ok((sign.into(), Tier::FixedWidth));
        }
    }
    let sign = on_the_heap(arguments, author, big).ok_or(Error::FormulaTooLarge)?;
    Ok((sign.into(), Tier::BigRational))
}

/// The verdict on a formula of the crate's own, whose arguments are finite.
#[inline(always)]
pub(crate) fn found<S: Into<Ordering>>(verdict: Result<(S, Tier), Error>) -> (Ordering, Tier) {
    match verdict {
        Ok((sign, tier)) => (sign.into(), tier),
        Err(_) => unreachable!("on finite numbers, the last tier of the crate's own formulas never gives up"),
    }
}

/// Its sign alone.
#[inline(always)]
pub(crate) fn certain<S: Into<Ordering>>(verdict: Result<(S, Tier), Error>) -> Ordering {
    found(verdict).0
}

/// For exact points only, whose ties are dear and whose low parts are at hand.
#[inline(never)]
fn at_twice_the_precision<A: Arguments>(
    arguments: A,
    formula: impl Fn(A::Of<Doubled>) -> Doubled,
) -> Filtered {
    formula(arguments.converted(&mut Doubles)).filtered()
}

/// As [`on_the_stack`], with exact points. It also gives up on more than eight that are not floats.
#[inline(never)]
fn in_ratios<A: Arguments, const WORDS: usize>(
    arguments: A,
    ceiling: Option<i64>,
    formula: impl for<'a> Fn(
        A::Of<Ratio<'a, Residue<WORDS>>>,
        &'a Weights<Residue<WORDS>>,
    ) -> Ratio<'a, Residue<WORDS>>,
) -> Option<Ordering> {
    let weights = Weights::new();
    let mut conversion = Ratios { numbers: over_span(arguments)?, weights: &weights, have_fitted: true };
    let inputs = arguments.converted(&mut conversion);
    conversion.have_fitted.then(|| formula(inputs, &weights))?.sign(ceiling)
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
    Some(arguments.converted(&mut over_span(arguments)?))
}

#[inline(always)]
fn over_span<const WORDS: usize>(arguments: impl Arguments) -> Option<Residues<WORDS>> {
    let mut span = Span::new();
    arguments.converted(&mut span);
    Residues::over(span)
}

/// Gives up only at the limits of the arena. The numbers must be finite.
#[cold]
#[inline(never)]
fn on_the_heap<A: Arguments>(
    arguments: A,
    author: Author,
    formula: impl for<'a> Fn(A::Of<Handle<'a>>, &'a Arena) -> Handle<'a>,
) -> Option<Ordering> {
    let arena = match author {
        Author::Caller(_) => Arena::default(),
        Author::Crate => Arena::unlimited(),
    };
    formula(arguments.converted(&mut &arena), &arena).sign()
}

/// Names the first number that is not finite.
#[cold]
#[inline(never)]
fn check(arguments: impl Arguments, author: Author) -> Result<(), Error> {
    let mut search = Search::default();
    arguments.converted_with(&mut search, Search::next_argument);
    let Some((argument, index)) = search.found else { return Ok(()) };
    let name = if let Author::Caller(names) = author { names[argument] } else { "" };
    Err(Error::NonFiniteArgument { argument, name, index })
}
