//! A problem whose number of unknowns is known at run time.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use fearless_simd::Level;
use smallvec::SmallVec;

use crate::error::Error;
use crate::number::{Numbers, Values};
use crate::rows::{Model, Role, Source, Table, Tolerance, WIDE};
use crate::solver::{self, Answer, Statistics, Verdict};
use crate::vector::best_level;

#[derive(Clone, Debug)]
pub(super) enum Rows<'a> {
    Borrowed(Source<'a>),
    Owned(Numbers),
}

#[derive(Clone, Debug)]
pub(super) struct Statement<'a> {
    pub(super) unknowns: usize,
    pub(super) rows: Rows<'a>,
    pub(super) absolute: bool,
    /// The half-spaces of the domain.
    pub(super) owned: Numbers,
    /// More half-spaces, which are numbered after those.
    pub(super) borrowed: Vec<Source<'a>>,
    pub(super) level: Level,
}

impl<'a> Statement<'a> {
    #[inline]
    pub(super) fn new(rows: Source<'a>) -> Self {
        Self::with_rows(rows.unknowns, Rows::Borrowed(rows), rows.role == Role::Absolute)
    }

    #[inline]
    pub(super) fn with_rows(unknowns: usize, rows: Rows<'a>, absolute: bool) -> Self {
        Self {
            unknowns,
            rows,
            absolute,
            owned: Numbers::default(),
            borrowed: Vec::new(),
            level: best_level(),
        }
    }

    #[inline]
    pub(super) fn rows(&self) -> Source<'_> {
        let role = if self.absolute { Role::Absolute } else { Role::Plain };
        match &self.rows {
            Rows::Borrowed(rows) => Source { role, ..*rows },
            Rows::Owned(numbers) => Source::new(numbers.view(), self.unknowns, Model::Rows, role),
        }
    }

    /// The rows, checked for the faults that a scan would not notice.
    #[inline]
    pub(super) fn rows_to_scan(&self) -> Result<Source<'_>, Error> {
        let rows = self.rows();
        check_lengths(&rows)?;
        if rows.len == 0 {
            return Err(Error::NoRows);
        }
        let Model::Polynomial(powers) = rows.model else { return Ok(rows) };
        if powers.degree() == 0 {
            self.check_rows()?;
        }
        Ok(rows.with_own_variable())
    }

    #[inline]
    pub(super) fn has_half_spaces(&self) -> bool {
        self.owned.view().len() > 0 || !self.borrowed.is_empty()
    }

    #[inline]
    fn domain(&self) -> Source<'_> {
        Source::new(self.owned.view(), self.unknowns, Model::Rows, Role::HalfSpace)
    }

    /// Each list of half-spaces, numbered.
    pub(super) fn half_spaces(&self) -> impl Iterator<Item = Source<'_>> {
        [self.domain()].into_iter().chain(self.borrowed.iter().copied()).scan(0, |next, source| {
            Some(Source { first: core::mem::replace(next, *next + source.len), ..source })
        })
    }

    /// The list that has the half-space of this number, and its row there.
    pub(super) fn locate_half_space(&self, index: usize) -> Option<(Source<'_>, usize)> {
        let source = self.half_spaces().find(|source| index < source.first + source.len)?;
        Some((source, index - source.first))
    }

    /// The rows, and then the half-spaces.
    pub(super) fn sources(&self) -> Vec<Source<'_>> {
        [self.rows()].into_iter().chain(self.half_spaces()).collect()
    }

    /// The half-spaces as one list.
    pub(super) fn all_half_spaces(&self) -> Cow<'_, Numbers> {
        let mut all = Cow::Borrowed(&self.owned);
        for source in &self.borrowed {
            for (row, column) in
                (0..source.len).flat_map(|row| (0..source.width).map(move |column| (row, column)))
            {
                let entry = source.entry(row, column);
                all.to_mut().push_from(entry.values, entry.index, entry.sign.flips(false));
            }
        }
        all
    }

    /// Runs a pass over these rows and the problem's half-spaces.
    #[inline]
    pub(super) fn with_tables<R>(&self, rows: &Source<'_>, pass: impl FnOnce(&[Table<'_>]) -> R) -> R {
        let table = |source| Table::new(source, self.level);
        let (one, many, tables): (Source<'_>, SmallVec<[Source<'_>; 4]>, SmallVec<[Table<'_>; 5]>);
        let tables = match self.borrowed[..] {
            [] if !self.has_half_spaces() => &[table(rows)][..],
            [] => {
                one = self.domain();
                &[table(rows), table(&one)]
            }
            [ref only] if self.owned.view().len() == 0 => &[table(rows), table(only)],
            _ => {
                many = self.half_spaces().collect();
                tables = [rows].into_iter().chain(&many).map(table).collect();
                &tables
            }
        };
        pass(tables)
    }

    /// Solves, and fills a new answer.
    #[inline]
    pub(super) fn find(&self, answer: &mut Answer, statistics: &mut Statistics) -> Result<Verdict, Error> {
        self.find_for(&self.rows_to_scan()?, answer, statistics)
    }

    /// The point of the domain that the tie rule picks: the optimum of a row of zeros.
    pub(super) fn find_point(
        &self,
        answer: &mut Answer,
        statistics: &mut Statistics,
    ) -> Result<Verdict, Error> {
        statistics.of_part(|part| self.find_for(&zero_row(self.unknowns), answer, part))
    }

    /// The same fit where every point has the tolerance 1, or None if it has no tolerances.
    pub(super) fn without_tolerances(&self) -> Option<Self> {
        let Rows::Borrowed(rows) = &self.rows else { return None };
        let rows = rows.has_tolerance().then(|| rows.with_tolerance(Tolerance::Uniform))?;
        Some(Self { rows: Rows::Borrowed(rows), ..self.clone() })
    }

    fn find_for(
        &self,
        rows: &Source<'_>,
        answer: &mut Answer,
        statistics: &mut Statistics,
    ) -> Result<Verdict, Error> {
        self.borrowed.iter().try_for_each(check_lengths)?;
        match self.with_tables(rows, |tables| solver::solve(tables, answer, statistics)) {
            Some(Verdict::Infeasible) => self.check().map(|()| Verdict::Infeasible),
            Some(verdict) => Ok(verdict),
            None => Err(self.fault()),
        }
    }

    /// Names the first fault of the input. Solving notices faults in passing, and calls this only then.
    pub(super) fn check(&self) -> Result<(), Error> {
        self.check_rows()?;
        self.check_half_spaces()
    }

    /// Checks that a point has an entry for each unknown.
    pub(super) fn check_length(&self, len: usize) -> Result<(), Error> {
        if len == self.unknowns { Ok(()) } else { Err(Error::WrongLength { len, unknowns: self.unknowns }) }
    }

    fn check_rows(&self) -> Result<(), Error> {
        let rows = self.rows();
        check_lengths(&rows)?;
        match rows.first_non_finite() {
            Some((row, column)) => Err(Error::NonFiniteRow { row, column }),
            None if rows.len == 0 => Err(Error::NoRows),
            None => Ok(()),
        }
    }

    pub(super) fn check_half_spaces(&self) -> Result<(), Error> {
        self.borrowed.iter().try_for_each(check_lengths)?;
        self.half_spaces().try_for_each(|source| match source.first_non_finite() {
            Some((row, column)) => Err(Error::NonFiniteHalfPlane { half_plane: source.first + row, column }),
            None => Ok(()),
        })
    }

    /// The error for a pass that stopped on a number that is not finite.
    #[cold]
    pub(super) fn fault(&self) -> Error {
        self.check().err().unwrap_or(Error::NoRows)
    }
}

pub(super) fn zero_row(unknowns: usize) -> Source<'static> {
    Source::new(Values::F64(&[0.0; WIDE][..=unknowns]), unknowns, Model::Rows, Role::Plain)
}

#[inline]
pub(super) fn check_lengths(source: &Source<'_>) -> Result<(), Error> {
    match source.last {
        Some(last) if last.len() != source.len => {
            Err(Error::LengthMismatch { left: source.len, right: last.len() })
        }
        _ => Ok(()),
    }
}
