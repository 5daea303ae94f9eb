//! Searching for coefficients that fit a number format.
//!
//! Rounding them all at once can be hundreds of times worse than the optimum, since their errors would have cancelled. So the
//! coefficient whose last place moves the fit most is rounded and fixed, and the others are solved for again, which lets them
//! make up for it. Both ways of rounding are tried, and the best few partial choices are kept: a beam search.

use alloc::vec::Vec;

use super::{Curve, Fit, Format};
use crate::error::Error;
use crate::problem::domain::push_bound;
use crate::problem::size::DynProblem;
use crate::scan::{Source, WIDE, float_row};

/// How many partial choices are kept. Each costs two or three solves for each coefficient.
const BEAM_WIDTH: usize = 4;
/// About this many points tell how far a coefficient moves the fit.
const SAMPLE: usize = 256;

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

impl Fit<'_> {
    /// Coefficients that fit a number format, keep to the limits, and have a small error.
    ///
    /// They are good, and usually far better than the optimum's rounded, but they are not proven to be the best that fit the
    /// format. Their [`error_bound`](Curve::error_bound) is proven, for the given points. It takes up to twelve solves for
    /// each coefficient.
    ///
    /// None if the fit is infeasible, or if the search finds no such coefficients that meet the limits and the points of
    /// tolerance zero.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn stored(&self, format: Format) -> Result<Option<Curve<'_>>, Error> {
        self.problem()?.stored(format)
    }
}

impl<'a> DynProblem<'a> {
    /// As [`Fit::stored`], for a fit's [`problem`](Fit::problem) that has been given more half-spaces, or for any other. It
    /// is None for an unbounded one.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn stored(&self, format: Format) -> Result<Option<Curve<'a>>, Error> {
        let mut beam: Vec<Choice<'_>> = Choice::new(self.clone(), 0)?.into_iter().collect();
        let sizes = self.column_sizes(&self.statement.rows());
        for _ in 0..self.statement.unknowns {
            let mut next = Vec::new();
            for choice in &beam {
                let Some(unknown) = choice.coarsest(format, &sizes) else { continue };
                for value in format.neighbours(choice.coefficients[unknown]) {
                    next.extend(choice.fixing(unknown, value)?);
                }
            }
            next.sort_by(|left, right| left.error.total_cmp(&right.error));
            next.truncate(BEAM_WIDTH);
            beam = next;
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
