//! The optimum of a problem with only some of its terms.

use alloc::vec::Vec;

use crate::error::Error;
use crate::number::Numbers;
use crate::problem::domain::push_bound;
use crate::problem::dynamic::{DynOptimum, DynProblem};
use crate::problem::statement::{Rows, Statement};
use crate::rows::{Model, Powers, Source};
use crate::solver::Found;
use crate::vector::set_bits;

pub(super) struct Subset {
    /// A bit for each.
    pub(super) terms: u64,
    /// The optimum, with a zero for each term that is left out.
    pub(super) point: Vec<f64>,
    /// No coefficients of these terms err by less.
    pub(super) least_error: f64,
    pub(super) found: Found,
}

impl Subset {
    pub(super) fn new(terms: u64, optimum: DynOptimum) -> Self {
        Self { terms, point: optimum.point(), least_error: optimum.value(), found: optimum.found }
    }

    /// None if the problem has no optimum with these terms.
    pub(super) fn solve(problem: &DynProblem<'_>, terms: u64) -> Result<Option<Self>, Error> {
        match problem.statement.rows().model {
            Model::Polynomial(powers) if terms != 0 => {
                Self::with_fewer_powers(&problem.statement, powers, terms)
            }
            _ => Self::with_bounds(problem.clone(), terms),
        }
    }

    fn with_bounds(mut problem: DynProblem<'_>, terms: u64) -> Result<Option<Self>, Error> {
        let unknowns = problem.statement.unknowns;
        for unknown in (0..unknowns).filter(|unknown| terms >> unknown & 1 == 0) {
            for is_upper in [false, true] {
                push_bound(&mut problem.statement.owned, unknowns, unknown, &0.0, is_upper);
            }
        }
        Ok(problem.solve()?.into_optimum().map(|optimum| Self::new(terms, optimum)))
    }

    /// Bounds on the coefficients of a polynomial would be nearly dependent in the variable of its floats.
    fn with_fewer_powers(
        whole: &Statement<'_>,
        powers: Powers<'_>,
        terms: u64,
    ) -> Result<Option<Self>, Error> {
        let new_column = |power: usize| match powers.column(power) {
            Some(column) if terms >> column & 1 == 1 => (terms & ((1 << column) - 1)).count_ones() as u8,
            _ => Powers::ABSENT,
        };
        let mut columns: Vec<u8> = (0..=powers.degree()).map(new_column).collect();
        while columns.last() == Some(&Powers::ABSENT) {
            columns.pop();
        }
        let unknowns = terms.count_ones() as usize;
        let rows = Source { unknowns, model: Model::of_powers(Powers(&columns)), ..whole.rows() };
        let half_spaces = whole.all_half_spaces();
        let mut owned = Numbers::default();
        for first in (0..half_spaces.view().len()).step_by(whole.unknowns + 1) {
            for column in set_bits(terms).chain([whole.unknowns]) {
                owned.push_from(half_spaces.view(), first + column, false);
            }
        }
        let statement = Statement::with_rows(unknowns, Rows::Borrowed(rows), whole.absolute);
        let problem = DynProblem::stated(Statement { owned, level: whole.level, ..statement });
        let Some(optimum) = problem.solve()?.into_optimum() else { return Ok(None) };
        let fewer = Self::new(terms, optimum);
        let mut point = alloc::vec![0.0; whole.unknowns];
        for (unknown, &coefficient) in set_bits(terms).zip(&fewer.point) {
            point[unknown] = coefficient;
        }
        Ok(Some(Self { point, ..fewer }))
    }
}
