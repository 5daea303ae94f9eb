//! Searching for coefficients that fit a number format.
//!
//! Rounding the optimum can be thousands of times worse than need be, since the errors of its coefficients
//! could have cancelled. The numbers of the format near the optimum form a `grid`, and the errors of the
//! grid's points form a `lattice`. Reducing that gives steps on the grid that change the fit little and are
//! nearly independent (Brisebarre and Chevillard, "Efficient polynomial L∞-approximations", 2007). How many
//! of each to take is then a well-conditioned problem, which a `beam` search rounds to whole numbers. All
//! that is guessing, on a `sample`. The error and the limits of each candidate are checked exactly, on all
//! the input.
//!
//! Where the terms are nearly dependent, the optimum's coefficients are huge and their grid is coarse. Fewer
//! terms may then do better, so subsets of them are searched too.

mod beam;
mod grid;
mod lattice;
mod sample;
mod subset;

use alloc::vec::Vec;
use core::fmt;

use self::grid::Grid;
use self::lattice::Lattice;
use self::sample::Sample;
use self::subset::Subset;
use super::{Curve, Fit, Format};
use crate::certificate::Constraint;
use crate::error::Error;
use crate::problem::dynamic::DynProblem;
use crate::problem::outcome::{Conflict, Outcome};
use crate::rows::Model;
use crate::vector::set_bits;

/// Up to this many terms, every subset that could do better is searched.
const FEW_TERMS: u32 = 7;

/// An error within this factor of the least possible is not worth more work.
const NEAR_ENOUGH: f64 = 1.001;

/// How often the sample takes in the constraint that a candidate does worst on. Each time costs a beam
/// search.
const MOST_ROUNDS: usize = 8;

/// Why [`Fit::stored_or_reason`] has no coefficients to give.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "it is made once, after a search")]
pub enum NoCoefficients {
    /// No real numbers meet the limits and the points of tolerance zero, as this proves.
    Infeasible(Conflict),
    /// The problem is not a fit, and its value falls without end.
    Unbounded,
    /// Real numbers do, but all that were tried in the format broke some limit or missed such a point. This
    /// is the one that the rounded optimum breaks. It does not prove that there are none.
    Broken(Constraint),
}

impl fmt::Display for NoCoefficients {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infeasible(_) => write!(out, "no coefficients meet the limits"),
            Self::Unbounded => write!(out, "the problem is unbounded"),
            Self::Broken(constraint) => write!(out, "none were found in the format that meet {constraint}"),
        }
    }
}

impl core::error::Error for NoCoefficients {}

impl Fit<'_> {
    /// Coefficients that fit a number format, keep to the limits, and have a small error.
    ///
    /// They are usually far better than the optimum's rounded, but are not proven to be the best that fit the
    /// format. Their [`error_bound`](Curve::error_bound) is proven, for the given points. Subsets of the
    /// terms are tried too, since a high power can cost more in rounding than it gains: every subset of up to
    /// seven terms, and of more terms, every lower degree.
    ///
    /// None if the fit is infeasible, or if the search finds no such coefficients that meet the limits and
    /// the points of tolerance zero. [`stored_or_reason`](Self::stored_or_reason) tells which.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn stored(&self, format: Format) -> Result<Option<Curve<'_>>, Error> {
        self.problem()?.stored(format)
    }

    /// As [`stored`](Self::stored), with the reason if there are none.
    ///
    /// ```
    /// use exact_minmax::{Fit, Format, NoCoefficients};
    ///
    /// let fit = Fit::new(&[0, 1, 2], &[0, 2, 2]).fix(0, 0.1);
    /// assert!(fit.stored_or_reason(Format::F64)?.is_ok());
    /// assert!(matches!(fit.stored_or_reason(Format::F32)?, Err(NoCoefficients::Broken(_))));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn stored_or_reason(&self, format: Format) -> Result<Result<Curve<'_>, NoCoefficients>, Error> {
        self.problem()?.stored_or_reason(format)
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
        self.stored_or_reason(format).map(Result::ok)
    }

    /// As [`stored`](Self::stored), with the reason if there are none.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn stored_or_reason(&self, format: Format) -> Result<Result<Curve<'a>, NoCoefficients>, Error> {
        let optimum = match self.solve()? {
            Outcome::Optimal(optimum) => optimum,
            Outcome::Infeasible(conflict) => return Ok(Err(NoCoefficients::Infeasible(conflict))),
            Outcome::Unbounded(_) => return Ok(Err(NoCoefficients::Unbounded)),
        };
        let mut search = Search { problem: self, format, best: None, broken: None, visited: Vec::new() };
        // No terms at all cost nothing to try, and cut short the searches that are hopeless.
        search.judge(alloc::vec![0.0; self.statement.unknowns])?;
        search.broken = None;
        search.descend(&Subset::new(u64::MAX >> (64 - self.statement.unknowns), optimum))?;
        Ok(match (search.best, search.broken) {
            (Some((coefficients, _)), _) => Ok(Curve::new(self.clone(), coefficients)?),
            (None, Some(constraint)) => Err(NoCoefficients::Broken(constraint)),
            (None, None) => unreachable!("the rounded optimum is a candidate"),
        })
    }
}

struct Search<'s, 'a> {
    problem: &'s DynProblem<'a>,
    format: Format,
    /// Coefficients that keep to the limits, and their error.
    best: Option<(Vec<f64>, f64)>,
    /// The first constraint that a candidate broke.
    broken: Option<Constraint>,
    /// Sets of terms, with a bit for each.
    visited: Vec<u64>,
}

impl Search<'_, '_> {
    fn can_improve(&self, least_error: f64) -> bool {
        self.best.as_ref().is_none_or(|(_, error)| least_error < *error)
    }

    /// Searches with these terms, and then with fewer.
    fn descend(&mut self, subset: &Subset) -> Result<(), Error> {
        self.search(subset)?;
        for terms in self.subsets(subset.terms, &subset.point) {
            if !self.can_improve(subset.least_error) || self.visited.contains(&terms) {
                continue;
            }
            self.visited.push(terms);
            let next = Subset::solve(self.problem, terms)?;
            if let Some(next) = next.filter(|next| self.can_improve(next.least_error)) {
                self.descend(&next)?;
            }
        }
        Ok(())
    }

    /// Leaves out the highest term, or those that the optimum does not use, or if there are few, any one.
    fn subsets(&self, terms: u64, optimum: &[f64]) -> Vec<u64> {
        let mut order: Vec<usize> = set_bits(terms).collect();
        if let Model::Polynomial(powers) = self.problem.statement.rows().model {
            order = (0..=powers.degree()).rev().filter_map(|power| powers.column(power)).collect();
            order.retain(|term| terms >> term & 1 == 1);
        }
        let used = order.iter().filter(|&&term| optimum[term] != 0.0).fold(0, |used, term| used | 1 << term);
        let tried = if terms.count_ones() <= FEW_TERMS { order.len() } else { 1 };
        let without_one = order[..tried].iter().map(|term| terms ^ 1 << term);
        without_one.chain((used != terms).then_some(used)).collect()
    }

    fn search(&mut self, subset: &Subset) -> Result<(), Error> {
        let &Subset { terms, ref point, least_error: least, ref found } = subset;
        let is_near = |error: f64| error - least <= (NEAR_ENOUGH - 1.0) * least.abs();
        let rounded = point.iter().map(|&coefficient| self.format.nearest(coefficient)).collect();
        if self.judge(rounded)?.0 <= least || terms == 0 {
            return Ok(());
        }
        let mut sample = Sample::new(&self.problem.statement, found);
        for grid in Grid::around(point, terms, self.format, &sample.column_sizes()) {
            let lattice = Lattice::reduced(&grid, &sample, least);
            let mut error = f64::INFINITY;
            for _ in 0..MOST_ROUNDS {
                // A candidate that is a little worse than the best may still lead to a better one.
                let ceiling = self.best.as_ref().map_or(f64::INFINITY, |(_, best)| best + best.abs());
                let Some((coefficients, hope)) = beam::search(&lattice, &grid, &sample, self.format, ceiling)
                else {
                    break;
                };
                let worst;
                (error, worst) = self.judge(coefficients)?;
                if error - hope <= (NEAR_ENOUGH - 1.0) * hope.abs()
                    || !sample.add(&self.problem.statement, worst)
                {
                    break;
                }
            }
            if is_near(error) {
                break;
            }
        }
        Ok(())
    }

    /// Keeps a candidate if it is the best so far. Gives its error, which is infinite if it breaks a
    /// constraint, and that constraint or else its highest row.
    fn judge(&mut self, coefficients: Vec<f64>) -> Result<(f64, Constraint), Error> {
        match self.problem.statement.error_at(&coefficients)? {
            (Some(error), row) => {
                if self.can_improve(error) {
                    self.best = Some((coefficients, error));
                }
                Ok((error, row))
            }
            (None, constraint) => {
                self.broken.get_or_insert(constraint);
                Ok((f64::INFINITY, constraint))
            }
        }
    }
}
