//! Searching for coefficients that fit a number format.
//!
//! Rounding them all at once can be hundreds of times worse than the optimum, since their errors would have
//! cancelled. So the coefficient whose last place moves the fit most is rounded and fixed, and the others are
//! solved for again, which lets them make up for it. The values on both sides are tried, and the best few
//! partial choices are kept: a beam search.

use alloc::vec::Vec;

use super::format::Direction;
use super::{Curve, Fit, Format};
use crate::error::Error;
use crate::problem::domain::push_bound;
use crate::problem::size::DynProblem;
use crate::scan::{Source, WIDE, float_row};

/// About this many points tell how far a coefficient moves the fit.
const SAMPLE: usize = 256;

/// The width of the beam times the square of the unknowns, within the limits below.
const BEAM_WORK: usize = 500;
const NARROWEST_BEAM: usize = 3;
const WIDEST_BEAM: usize = 20;

/// How many partial choices are kept. Each costs up to four solves for each coefficient, and a solve takes
/// about the square of the unknowns, so a small fit can afford more.
fn beam_width(unknowns: usize) -> usize {
    (BEAM_WORK / unknowns.pow(2)).clamp(NARROWEST_BEAM, WIDEST_BEAM)
}

/// An optimum with some coefficients fixed.
struct Choice<'a> {
    problem: DynProblem<'a>,
    /// A bit for each.
    fixed: u64,
    coefficients: Vec<f64>,
    error: f64,
}

impl<'a> Choice<'a> {
    /// None if the problem is infeasible.
    fn new(problem: DynProblem<'a>, fixed: u64) -> Result<Option<Self>, Error> {
        let best = problem.solve()?.into_optimum();
        Ok(best.map(|best| Self { problem, fixed, coefficients: best.point(), error: best.value() }))
    }

    fn fixing(&self, unknown: usize, value: f64) -> Result<Option<Self>, Error> {
        let mut problem = self.problem.clone();
        for is_upper in [false, true] {
            push_bound(&mut problem.statement.owned, self.coefficients.len(), unknown, &value, is_upper);
        }
        Self::new(problem, self.fixed | 1 << unknown)
    }

    /// The coefficient that is not yet fixed, and whose last place moves the fit most.
    fn coarsest(&self, format: Format, sizes: &[f64]) -> Option<usize> {
        let effect = |unknown: usize| {
            format.spacing(self.coefficients[unknown].clamp(f64::MIN, f64::MAX)) * sizes[unknown]
        };
        let free = (0..self.coefficients.len()).filter(|unknown| self.fixed >> unknown & 1 == 0);
        free.max_by(|&left, &right| effect(left).total_cmp(&effect(right)))
    }
}

/// A choice that has one more coefficient fixed than its parent.
struct Child<'a> {
    choice: Choice<'a>,
    parent: usize,
    unknown: usize,
    /// The next value on the far side from the parent's, and the way to it.
    further: Option<(f64, Direction)>,
}

/// The direction that leads from one of some values away from all the others, if just one does.
fn outward(value: f64, values: &[f64]) -> Option<Direction> {
    let is_highest = values.iter().all(|&other| other <= value);
    let is_lowest = values.iter().all(|&other| other >= value);
    match (is_lowest, is_highest) {
        (true, false) => Some(Direction::Down),
        (false, true) => Some(Direction::Up),
        _ => None,
    }
}

/// The best choices that fix one more coefficient, in order.
///
/// A child's error is at least its parent's, and is convex in the value fixed. So a parent or a further value
/// is tried only once it could be the best that is left.
fn next_beam<'a>(beam: &[Choice<'a>], format: Format, sizes: &[f64]) -> Result<Vec<Choice<'a>>, Error> {
    let child = |parent: usize, unknown: usize, value: f64, outward: Option<Direction>| {
        let further = outward.and_then(|direction| Some((format.next(value, direction)?, direction)));
        Ok::<_, Error>(beam[parent].fixing(unknown, value)?.map(|choice| Child {
            choice,
            parent,
            unknown,
            further,
        }))
    };
    let mut best = Vec::new();
    let mut waiting = Vec::<Child<'a>>::new();
    let mut parents = beam.iter().enumerate().peekable();
    while best.len() < beam_width(sizes.len()) {
        waiting.sort_by(|left, right| right.choice.error.total_cmp(&left.choice.error));
        let may_lead = |(_, choice): &(_, &Choice<'a>)| {
            waiting.last().is_none_or(|lead| choice.error < lead.choice.error)
        };
        if let Some((parent, choice)) = parents.next_if(may_lead) {
            let Some(unknown) = choice.coarsest(format, sizes) else { continue };
            let values: Vec<f64> = format.neighbours(choice.coefficients[unknown]).collect();
            for &value in &values {
                let outward = outward(value, &values);
                waiting.extend(child(parent, unknown, value, outward)?);
            }
            continue;
        }
        let Some(Child { choice, parent, unknown, further }) = waiting.pop() else { break };
        best.push(choice);
        if let Some((value, direction)) = further {
            waiting.extend(child(parent, unknown, value, Some(direction))?);
        }
    }
    Ok(best)
}

impl Fit<'_> {
    /// Coefficients that fit a number format, keep to the limits, and have a small error.
    ///
    /// They are good, and usually far better than the optimum's rounded, but they are not proven to be the
    /// best that fit the format. Their [`error_bound`](Curve::error_bound) is proven, for the given points.
    /// It takes up to a few hundred solves.
    ///
    /// None if the fit is infeasible, or if the search finds no such coefficients that meet the limits and
    /// the points of tolerance zero.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn stored(&self, format: Format) -> Result<Option<Curve<'_>>, Error> {
        self.problem()?.stored(format)
    }
}

impl<'a> DynProblem<'a> {
    /// As [`Fit::stored`], for a fit's [`problem`](Fit::problem) that has been given more half-spaces, or for
    /// any other. It is None for an unbounded one.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn stored(&self, format: Format) -> Result<Option<Curve<'a>>, Error> {
        let mut beam: Vec<Choice<'_>> = Choice::new(self.clone(), 0)?.into_iter().collect();
        let sizes = self.column_sizes(&self.statement.rows());
        for _ in 0..self.statement.unknowns {
            beam = next_beam(&beam, format, &sizes)?;
        }
        beam.into_iter().next().map(|best| Curve::new(self.clone(), best.coefficients)).transpose()
    }

    /// Roughly the most that a unit of each coefficient moves an error, in tolerances.
    fn column_sizes(&self, source: &Source<'_>) -> Vec<f64> {
        let mut sizes = alloc::vec![0.0_f64; source.unknowns];
        for row in (0..source.len).step_by(source.len.div_ceil(SAMPLE)).chain([source.len - 1]) {
            let floats = float_row::<WIDE>(source, self.statement.level, row).0;
            let weight = floats[source.unknowns + 1];
            for (size, slope) in sizes.iter_mut().zip(floats).filter(|_| weight > 0.0) {
                *size = size.max(slope.abs() / weight);
            }
        }
        sizes
    }
}
