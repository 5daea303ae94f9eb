//! Min-max problems whose rows have a length that is known only at run time.

use super::outcome::{Optimum, Outcome};
use super::size::Dynamic;
use super::solve::Problem;
use super::statement::{Rows, Statement};
use crate::error::{Error, MOST_UNKNOWNS};
use crate::number::{Numbers, Scalar};
use crate::rows::{Model, Role, Source};

/// A [`Problem`] whose number of unknowns is chosen at run time. See [`Problem::flat_rows`].
pub type DynProblem<'a> = Problem<'a, 0, Dynamic>;

/// The [`Outcome`] of a [`DynProblem`] or a [`Fit`](crate::Fit). Its points are vectors.
pub type DynOutcome = Outcome<0, Dynamic>;

/// The [`Optimum`] in a [`DynOutcome`].
pub type DynOptimum = Optimum<0, Dynamic>;

impl<'a> DynProblem<'a> {
    /// As [`rows`](Self::rows), where `numbers` holds row after row, each of `width` numbers. It copies
    /// nothing.
    ///
    /// The outcome has the usual types and methods, and its points are vectors.
    ///
    /// ```
    /// use exact_minmax::Problem;
    ///
    /// let numbers = vec![1.0, 0.0, -2.0, 1.0];
    /// let best = Problem::flat_rows(&numbers, 2)?.solve()?.into_optimum().unwrap();
    /// assert_eq!(best.point(), vec![1.0 / 3.0]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::UnknownsOutOfRange`], or [`Error::RaggedRow`] if the last row is short.
    pub fn flat_rows<T: Scalar>(numbers: &'a [T], width: usize) -> Result<Self, Error> {
        let unknowns = checked_unknowns(width.saturating_sub(1))?;
        check_flat(numbers.len(), width, 0)?;
        Ok(Self::new(Source::new(T::view(numbers), unknowns, Model::Rows, Role::Plain)))
    }

    /// As [`rows`](Self::rows), from a list of rows such as a `Vec<Vec<f64>>`, which it copies.
    ///
    /// ```
    /// use exact_minmax::{Error, Problem};
    ///
    /// let mut rows = vec![vec![1, 0], vec![-1, 4]];
    /// assert_eq!(Problem::row_list(&rows)?.solve()?.optimum().unwrap().value(), 2.0);
    /// rows[1].push(7);
    /// assert_eq!(Problem::row_list(&rows).err(), Some(Error::RaggedRow { row: 1, len: 3, expected: 2 }));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NoRows`], [`Error::UnknownsOutOfRange`], or [`Error::RaggedRow`] for the first row that is
    /// not as long as the first of all.
    pub fn row_list<T: Scalar>(rows: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        let width = rows.first().ok_or(Error::NoRows)?.as_ref().len();
        let unknowns = checked_unknowns(width.saturating_sub(1))?;
        let mut numbers = Numbers::default();
        append(&mut numbers, rows, width)?;
        Ok(Self::stated(Statement::with_rows(unknowns, Rows::Owned(numbers), false)))
    }

    /// As [`subject_to`](Self::subject_to), where `numbers` holds half-space after half-space, each as long
    /// as a row. It copies nothing.
    ///
    /// # Errors
    ///
    /// [`Error::RaggedRow`] if the last is short.
    pub fn subject_to_flat<T: Scalar>(mut self, numbers: &'a [T]) -> Result<Self, Error> {
        let unknowns = self.statement.unknowns;
        check_flat(numbers.len(), unknowns + 1, 0)?;
        self.statement.borrowed.push(Source::new(T::view(numbers), unknowns, Model::Rows, Role::HalfSpace));
        Ok(self)
    }

    /// As [`over`](Self::over), from a list of half-spaces that are each as long as a row, which it copies.
    ///
    /// # Errors
    ///
    /// [`Error::RaggedRow`], which counts within this list.
    pub fn over_list<T: Scalar>(mut self, half_spaces: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        append(&mut self.statement.owned, half_spaces, self.statement.unknowns + 1)?;
        Ok(self)
    }
}

pub(super) fn checked_unknowns(unknowns: usize) -> Result<usize, Error> {
    if (1..=MOST_UNKNOWNS).contains(&unknowns) {
        Ok(unknowns)
    } else {
        Err(Error::UnknownsOutOfRange { unknowns })
    }
}

/// Checks that so many numbers make whole rows, of which the first has the number `first`.
pub(super) fn check_flat(len: usize, width: usize, first: usize) -> Result<(), Error> {
    match len % width {
        0 => Ok(()),
        rest => Err(Error::RaggedRow { row: first + len / width, len: rest, expected: width }),
    }
}

pub(super) fn check_length(row: usize, len: usize, expected: usize) -> Result<(), Error> {
    if len == expected { Ok(()) } else { Err(Error::RaggedRow { row, len, expected }) }
}

fn append<T: Scalar>(numbers: &mut Numbers, rows: &[impl AsRef<[T]>], width: usize) -> Result<(), Error> {
    for (index, row) in rows.iter().enumerate() {
        check_length(index, row.as_ref().len(), width)?;
        numbers.extend(T::view(row.as_ref()));
    }
    Ok(())
}
