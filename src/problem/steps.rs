//! Watching the walk in one unknown.

use alloc::vec::Vec;

use num_rational::BigRational;

use super::solve::Problem;
use crate::certificate::Term;
use crate::error::Error;
use crate::number::compare;
use crate::solver::Walker;

impl Problem<'_, 1> {
    /// The steps of the paper's walk over all the rows, each computed when it is asked for.
    ///
    /// The last step's crossing is minus the least value. An unbounded problem has no steps, and an
    /// infeasible one stops at its conflict. This plain walk can take a scan for every row, which is why
    /// [`solve`](Self::solve) walks only a sample of a large input.
    ///
    /// ```
    /// let rows = [[-1, 0], [1, 0], [-3, 6], [2, 1]];
    /// let problem = exact_minmax::Problem::lines(&rows);
    /// let last = problem.steps()?.last().unwrap();
    /// assert_eq!(format!("{} {}", last.slope, last.crossing), "1 -3");
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn steps(&self) -> Result<Steps<'_>, Error> {
        self.statement.check()?;
        Ok(Steps {
            walker: Some(Walker::new(self.statement.sources(), self.statement.level)),
            crossing: None,
        })
    }
}

/// A line through dual points, as the walk holds it after one turn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What the line rests on: usually one row on each side of the axis.
    pub support: Vec<Term>,
    /// The line's slope, which is the walk's current x.
    pub slope: BigRational,
    /// Where it crosses the vertical axis: lower at every step.
    pub crossing: BigRational,
}

/// The iterator of [`Problem::steps`].
#[derive(Clone, Debug)]
pub struct Steps<'a> {
    walker: Option<Walker<'a>>,
    crossing: Option<BigRational>,
}

impl Iterator for Steps<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        // A sweep that only serves the tie rule leaves the crossing where it was, and is no step.
        for basis in self.walker.as_mut()? {
            let point = basis.point();
            let crossing = -point.coordinate(1);
            if self.crossing.as_ref().is_none_or(|last| compare(&crossing, last).is_lt()) {
                self.crossing = Some(crossing.clone());
                return Some(Step { support: basis.support(), slope: point.coordinate(0), crossing });
            }
        }
        self.walker = None;
        None
    }
}

impl core::iter::FusedIterator for Steps<'_> {}
