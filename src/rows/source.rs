//! A list of constraints as the caller stores it, and where each of its numbers is.

use core::ops::Range;

use super::entry::{Entry, Sign};
use super::model::{Model, Role};
use super::powers::{Powers, Variable};
use crate::error::MOST_UNKNOWNS;
use crate::number::Values;

/// Room for the longest row: its slopes, its constant and its weight.
pub(crate) const WIDE: usize = MOST_UNKNOWNS + 2;

/// Whether `K` is the exact length of a row without a weight. A larger `K` is only room for a row, whose
/// length is chosen at run time.
pub(crate) const fn is_narrow<const K: usize>() -> bool {
    K <= 3
}

/// The number of unknowns, as a constant if `K` is narrow. Stating its range spares checks of indices.
#[inline]
pub(crate) fn unknowns_of<const K: usize>(unknowns: usize) -> usize {
    if is_narrow::<K>() { K - 1 } else { unknowns.clamp(1, K - 2) }
}

/// Where the weight of each point of a fit comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Tolerance<'a> {
    /// Each is 1, and none is stored.
    Uniform,
    Given(Values<'a>),
    /// The magnitude of y.
    Relative,
    /// y is the low end of an interval, and these are the high ends. The target is the middle, and the weight
    /// is half the width.
    UpTo(Values<'a>),
}

/// Borrowed rows or half-spaces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source<'a> {
    /// Row after row; without the last column, if that is apart.
    pub(crate) values: Values<'a>,
    /// The last column before a tolerance, if it has a slice of its own.
    pub(crate) last: Option<Values<'a>>,
    /// Whether to negate the columns before a last one that is apart, and that one.
    pub(crate) negated: [bool; 2],
    /// None may be negative, and all must be finite.
    pub(crate) tolerance: Tolerance<'a>,
    /// The numbers stored for each row, a tolerance included.
    pub(crate) width: usize,
    pub(crate) len: usize,
    pub(crate) unknowns: usize,
    pub(crate) model: Model<'a>,
    pub(crate) role: Role,
    /// The number that a certificate gives the first row.
    pub(crate) first: usize,
    /// For a polynomial, the variable whose powers its floats hold.
    pub(crate) variable: Variable,
}

impl<'a> Source<'a> {
    #[inline]
    pub(crate) fn new(values: Values<'a>, unknowns: usize, model: Model<'a>, role: Role) -> Self {
        let width = model.width(unknowns);
        Self {
            values,
            last: None,
            negated: [false; 2],
            tolerance: Tolerance::Uniform,
            width,
            len: values.len() / width,
            unknowns,
            model,
            role,
            first: 0,
            variable: Variable::X,
        }
    }

    /// The same, where `values` lacks the last column and this is it.
    pub(crate) fn with_last(self, last: Values<'a>) -> Self {
        let len = self.values.len().checked_div(self.last_column()).unwrap_or(last.len());
        Self { last: Some(last), len, ..self }
    }

    pub(crate) fn with_tolerance(self, tolerance: Tolerance<'a>) -> Self {
        let is_stored = !matches!(tolerance, Tolerance::Uniform);
        Self { tolerance, width: self.last_column() + 1 + usize::from(is_stored), ..self }
    }

    /// The same, in the variable that suits its points if it is a polynomial. There must be a point.
    pub(crate) fn with_own_variable(self) -> Self {
        let Model::Polynomial(powers) = self.model else { return self };
        Self {
            variable: Variable::for_points(powers, self.len, |row| self.entry(row, 0).approximate()),
            ..self
        }
    }

    #[inline]
    pub(crate) fn unknowns<const K: usize>(&self) -> usize {
        unknowns_of::<K>(self.unknowns)
    }

    /// The stored column of the constant, or of y.
    #[inline]
    pub(super) fn last_column(&self) -> usize {
        self.model.width(self.unknowns) - 1
    }

    #[inline]
    pub(crate) fn has_tolerance(&self) -> bool {
        !matches!(self.tolerance, Tolerance::Uniform)
    }

    pub(super) fn has_intervals(&self) -> bool {
        matches!(self.tolerance, Tolerance::UpTo(_))
    }

    /// The length of the rows, if there is code for just that length.
    #[inline]
    pub(crate) fn narrow_length(&self) -> Option<usize> {
        let is_narrow =
            matches!((self.unknowns, self.model), (1, Model::Rows) | (2, Model::Rows | Model::Linear));
        (is_narrow && !self.has_tolerance()).then_some(self.unknowns + 1)
    }

    /// The model, for code that knows the rows to be [as stored](Self::is_as_stored), and so needs no other
    /// compiled.
    #[inline]
    pub(super) fn linear_model(&self) -> Model<'static> {
        if matches!(self.model, Model::Rows) { Model::Rows } else { Model::Linear }
    }

    /// The powers, if the floats of the rows are in another variable than x.
    pub(crate) fn scaled_powers(&self) -> Option<Powers<'a>> {
        match self.model {
            Model::Polynomial(powers) if self.variable != Variable::X => Some(powers),
            _ => None,
        }
    }

    /// Whether the rows take no arithmetic to make, so that floats hold them if they hold the stored numbers.
    #[inline]
    pub(crate) fn is_as_stored(&self) -> bool {
        matches!(self.model, Model::Rows | Model::Linear) && !self.has_intervals()
    }

    /// A stored number.
    #[inline]
    pub(crate) fn entry(&self, row: usize, column: usize) -> Entry<'a> {
        let last_column = self.last_column();
        let entry = |values, index, negated| Entry { values, index, sign: Sign::negated_if(negated) };
        let term = |column: usize| match self.last {
            None => entry(self.values, row * (last_column + 1) + column, false),
            Some(last) if column == last_column => entry(last, row, self.negated[1]),
            Some(_) => entry(self.values, row * last_column + column, self.negated[0]),
        };
        match self.tolerance {
            _ if column <= last_column => term(column),
            Tolerance::Given(values) | Tolerance::UpTo(values) => entry(values, row, false),
            _ => Entry { sign: Sign::Dropped, ..term(last_column) },
        }
    }

    /// The stored numbers, if they need no conversion.
    #[inline]
    pub(super) fn as_floats(&self) -> Option<&'a [f64]> {
        match self.values {
            Values::F64(floats) if self.last.is_none() && !self.has_tolerance() => Some(floats),
            _ => None,
        }
    }

    /// Whether the floats of a table are just the stored numbers, though they may have been gathered from
    /// columns.
    #[inline]
    pub(super) fn keeps_stored_floats(&self) -> bool {
        let has_float_tolerance = matches!(
            self.tolerance,
            Tolerance::Uniform | Tolerance::Relative | Tolerance::Given(Values::F64(_))
        );
        matches!((self.values, self.last), (Values::F64(_), None | Some(Values::F64(_))))
            && has_float_tolerance
    }

    /// What is still to be done to x in the floats of a table. Any other conversion changes the variable
    /// itself.
    #[inline]
    pub(super) fn pending_variable(&self) -> Variable {
        if self.keeps_stored_floats() { self.variable } else { Variable::X }
    }

    pub(crate) fn has_rationals(&self) -> bool {
        let in_tolerance = matches!(self.tolerance, Tolerance::Given(values) | Tolerance::UpTo(values) if values.is_rational());
        self.values.is_rational() || self.last.is_some_and(Values::is_rational) || in_tolerance
    }

    /// Roughly a row's stored constant, which for a fit is y.
    pub(crate) fn rough_target(&self, row: usize) -> f64 {
        let stored = |column| self.entry(row, column).approximate();
        let low_end = stored(self.last_column());
        if self.has_intervals() { (low_end + stored(self.width - 1)) / 2.0 } else { low_end }
    }

    /// Roughly a row's weight.
    pub(crate) fn rough_weight(&self, row: usize) -> f64 {
        let last = self.entry(row, self.width - 1).approximate();
        match self.tolerance {
            Tolerance::Uniform => 1.0,
            Tolerance::UpTo(_) => last - self.rough_target(row),
            _ => last,
        }
    }

    /// Roughly the size of a row's constant. Rows of one source whose constants are equal or opposite seldom
    /// differ in it.
    pub(crate) fn constant_size(&self, row: usize) -> f64 {
        self.rough_target(row).abs()
    }

    /// Whether a row and one of another source seem equal or opposite, apart from the unknowns in the set
    /// `zeros`.
    pub(crate) fn may_be_image(&self, row: usize, other: &Self, other_row: usize, zeros: u64) -> bool {
        let size = |source: &Self, row, column| source.entry(row, column).approximate().abs();
        let slopes = if matches!(self.model, Model::Rows) { 0..self.unknowns } else { 0..0 };
        self.constant_size(row) == other.constant_size(other_row)
            && slopes
                .into_iter()
                .all(|axis| zeros >> axis & 1 == 1 || size(self, row, axis) == size(other, other_row, axis))
    }

    /// Whether a row holds the same numbers as a finite one.
    pub(crate) fn are_equal(&self, finite: usize, other: usize) -> bool {
        if let Some(floats) = self.as_floats() {
            return floats[finite * self.width..][..self.width] == floats[other * self.width..][..self.width];
        }
        self.agree_in(0..self.width, finite, other)
    }

    /// Whether a row has the same slopes as a finite one. For a fit, that is the same x.
    pub(crate) fn have_equal_slopes(&self, finite: usize, other: usize) -> bool {
        self.agree_in(0..self.last_column(), finite, other)
    }

    fn agree_in(&self, mut columns: Range<usize>, finite: usize, other: usize) -> bool {
        columns.all(|column| {
            let left = self.entry(finite, column);
            let right = self.entry(other, column);
            right.is_finite() && left.values.compare(left.index, right.index).is_eq()
        })
    }

    /// The row and column of the first stored number that is not finite, apart from the tolerances.
    pub(crate) fn first_non_finite(&self) -> Option<(usize, usize)> {
        let last_column = self.last_column();
        let Some(last) = self.last else { return self.values.first_non_finite(last_column + 1) };
        let in_last = last.first_non_finite(1).map(|(row, _)| (row, last_column));
        self.values.first_non_finite(last_column).into_iter().chain(in_last).min()
    }
}

/// Evaluates an expression with the constant `K` that suits the rows of a source: narrow, or else
/// [`WIDE`].
macro_rules! by_length {
    ($source:expr, $k:ident => $body:expr) => {
        match $source.narrow_length() {
            Some(2) => {
                const $k: usize = 2;
                $body
            }
            Some(_) => {
                const $k: usize = 3;
                $body
            }
            None => {
                const $k: usize = $crate::rows::WIDE;
                $body
            }
        }
    };
}
pub(crate) use by_length;
