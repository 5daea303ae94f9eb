//! The constraints that the search looks at, in long floats.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::{Ball, Certified, Ring, sum_of_products};
use crate::certificate::Constraint;
use crate::problem::statement::Statement;
use crate::rows::{Role, Row};
use crate::solver::Found;

/// Long enough for the terms of any fit whose rounded coefficients are of use.
pub(super) type Long = Ball<4>;

/// About so many rows are spread over the input, and as many half-spaces. Others join when a candidate fails
/// on them.
const SPREAD: usize = 384;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A row over its weight.
    Error,
    /// What must be zero: a row without tolerance, or a half-space that is followed by its opposite.
    Equality,
    /// What must not be positive.
    Limit,
}

pub(super) struct Sampled {
    constraint: Constraint,
    pub(super) kind: Kind,
    /// The slopes, and then the constant.
    numbers: Row<Long>,
}

impl Sampled {
    /// How much a step of the coefficients changes it.
    pub(super) fn change(&self, step: &[Long]) -> Long {
        sum_of_products(self.numbers.iter().zip(step))
    }

    pub(super) fn value(&self, coefficients: &[Long]) -> Long {
        self.change(coefficients).plus(&self.numbers[coefficients.len()])
    }

    pub(super) fn slope(&self, unknown: usize) -> f64 {
        float(&self.numbers[unknown])
    }
}

/// Roughly the number, or zero if it may be that.
pub(super) fn float(number: &Long) -> f64 {
    let rough = number.certain_sign().and_then(|_| number.approximate());
    rough.map_or(0.0, |rough| rough.0)
}

pub(super) struct Sample {
    /// Those of the optimum's basis come first.
    pub(super) constraints: Vec<Sampled>,
    pub(super) from_the_basis: usize,
    pub(super) is_absolute: bool,
    unknowns: usize,
}

impl Sample {
    pub(super) fn new(statement: &Statement<'_>, optimum: &Found) -> Self {
        let mut sample = Self {
            constraints: Vec::new(),
            from_the_basis: 0,
            is_absolute: statement.absolute,
            unknowns: statement.unknowns,
        };
        let mut members: Vec<Constraint> = optimum.basis.constraints().collect();
        members.sort_unstable();
        for member in members.into_iter().filter(|member| !matches!(member, Constraint::HalfPlane(_))) {
            sample.add(statement, member);
        }
        sample.from_the_basis = sample.constraints.len();
        let spread = |len: usize| (0..len).step_by(len.div_ceil(SPREAD).max(1)).chain(len.checked_sub(1));
        let half_spaces = statement.half_spaces().map(|source| source.len).sum();
        let rows = spread(statement.rows().len).map(Constraint::Row);
        for constraint in rows.chain(spread(half_spaces).map(Constraint::HalfPlane)) {
            sample.add(statement, constraint);
        }
        sample
    }

    /// False if it is there already.
    pub(super) fn add(&mut self, statement: &Statement<'_>, constraint: Constraint) -> bool {
        let constraint =
            if let Constraint::NegatedRow(row) = constraint { Constraint::Row(row) } else { constraint };
        let is_new = self.constraints.iter().all(|known| known.constraint != constraint);
        let sampled = is_new.then(|| read(statement, constraint)).flatten();
        sampled.map(|sampled| self.constraints.push(sampled)).is_some()
    }

    pub(super) fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Sampled> + Clone {
        self.constraints.iter().filter(move |sampled| sampled.kind == kind)
    }

    /// Roughly the most that a unit of each coefficient moves an error.
    pub(super) fn column_sizes(&self) -> Vec<f64> {
        let mut sizes = vec![0.0_f64; self.unknowns];
        for row in self.of_kind(Kind::Error) {
            for (unknown, size) in sizes.iter_mut().enumerate() {
                *size = size.max(row.slope(unknown).abs());
            }
        }
        sizes
    }
}

fn read(statement: &Statement<'_>, constraint: Constraint) -> Option<Sampled> {
    let half_space = |index: usize| {
        let (source, row) = statement.locate_half_space(index)?;
        debug_assert_eq!(source.role, Role::HalfSpace);
        let mut numbers = source.row::<Long>(row)?;
        numbers.pop();
        Some(numbers)
    };
    let (kind, numbers) = match constraint {
        Constraint::HalfPlane(index) => {
            let numbers = half_space(index)?;
            let is_opposite =
                |other: Row<Long>| numbers.iter().zip(&other).all(|(own, other)| own.plus(other).is_zero());
            (
                if half_space(index + 1).is_some_and(is_opposite) { Kind::Equality } else { Kind::Limit },
                numbers,
            )
        }
        Constraint::Row(row) | Constraint::NegatedRow(row) => {
            let mut numbers = statement.rows().row::<Long>(row)?;
            match numbers.pop()?.reciprocal() {
                Some(factor) => (Kind::Error, numbers.iter().map(|number| number.times(&factor)).collect()),
                None => (Kind::Equality, numbers),
            }
        }
    };
    Some(Sampled { constraint, kind, numbers })
}
