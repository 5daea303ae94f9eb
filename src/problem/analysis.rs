//! Questions around a problem: pruning, bounds at a point, near misses and uniqueness.

use alloc::vec::Vec;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::outcome::Optimum;
use super::size::Size;
use super::solve::Problem;
use super::statement::Statement;
use crate::arithmetic::{Certified, Exact};
use crate::certificate::Constraint;
use crate::error::Error;
use crate::kernel::ladder::check_points;
use crate::number::{Numbers, Scalar, Values};
use crate::prune::{Pruning, prune};
use crate::rows::{Model, Role, Source, Table, WIDE};
use crate::solver::{self, Answer, Found, Point, Statistics, Stop, Verdict};

impl Problem<'_, 2> {
    /// Discards each row that is nowhere in the domain above the first row with the largest c (the
    /// largest |c|, in an absolute problem). The rows kept have the same outcome as all.
    ///
    /// [`solve`](Self::solve) does not need this first. It is sound on any domain, but on an unbounded
    /// one little can go. For n rows and m half-planes it takes O((n + m) log m).
    ///
    /// ```
    /// use exact_minmax::{Domain, Problem};
    ///
    /// let rows = [[-4, -4, 0], [-1, -1, -4], [-5, -5, -1]];
    /// let pruning = Problem::planes(&rows).over(Domain::unit_square()).prune()?;
    /// assert_eq!((pruning.kept(), pruning.behind()), (&[0, 1][..], 1));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn prune(&self) -> Result<Pruning, Error> {
        self.statement.prune()
    }
}

impl<const N: usize, S: Size<N>> Problem<'_, N, S> {
    /// The exact largest row (or magnitude) at any point, inside the domain or not. For a [`Fit`](crate::Fit)
    /// with tolerances, each error counts in those.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`], [`Error::NonFinitePoint`], [`Error::NoRows`], [`Error::NonFiniteRow`] or
    /// [`Error::MissedPoint`].
    pub fn maximum_at<T: Scalar>(&self, point: S::Input<'_, T>) -> Result<BigRational, Error> {
        Ok(self.statement.highest_at(T::view(point.as_ref()))?.0.coordinate(self.statement.unknowns))
    }

    /// [`maximum_at`](Self::maximum_at), rounded up: a bound that holds for a rounded answer.
    ///
    /// It bounds the rows' exact values. Evaluating them in floats adds errors of its own.
    ///
    /// ```
    /// let problem = exact_minmax::Problem::lines(&[[3.0, -1.0]]).absolute();
    /// let outcome = problem.solve()?;
    /// let best = outcome.optimum().unwrap();
    /// // |3x − 1| is zero at 1/3, which no float is.
    /// assert_eq!(best.value(), 0.0);
    /// assert_eq!(problem.upper_bound_at(best.point())?, 2.0_f64.powi(-54));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`maximum_at`](Self::maximum_at), but that a missed point gives infinity.
    pub fn upper_bound_at<T: Scalar>(&self, point: S::Input<'_, T>) -> Result<f64, Error> {
        match self.statement.highest_at(T::view(point.as_ref())) {
            Err(Error::MissedPoint { .. }) => Ok(f64::INFINITY),
            top => top.map(|(top, _)| top.height().rounded_up_over(&top.denominator)),
        }
    }

    /// The least s ≥ 0 for which some point has a·x + b·y + c ≤ s on every half-plane: zero exactly
    /// when the problem is feasible. A fit's point of tolerance zero counts as two half-spaces.
    ///
    /// The amount is in the half-planes' own units, so one that is multiplied by a large factor moves little.
    /// To go on, solve over the [loosened](crate::Domain::loosened) domain.
    ///
    /// ```
    /// use exact_minmax::{Domain, Outcome, Problem};
    ///
    /// let (rows, domain) = ([[1.0, 0.0]], Domain::interval(1.0 + f64::EPSILON, 1.0));
    /// let problem = Problem::lines(&rows).over(domain.clone());
    /// assert!(matches!(problem.solve()?, Outcome::Infeasible(_)));
    /// let gap = problem.least_loosening()?;
    /// assert_eq!(exact_minmax::round_up(&gap), f64::EPSILON / 2.0);
    /// let outcome = Problem::lines(&rows).over(domain.loosened(gap)?).solve()?;
    /// assert_eq!(outcome.optimum().unwrap().point(), [1.0]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NonFiniteHalfPlane`].
    pub fn least_loosening(&self) -> Result<BigRational, Error> {
        self.statement.least_loosening()
    }

    /// Whether no other point is as good as this problem's optimum `best`.
    ///
    /// ```
    /// let flat = exact_minmax::Problem::lines(&[[-1, 0], [1, 0], [0, 2]]);
    /// assert!(!flat.is_unique(flat.solve()?.optimum().unwrap())?);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`solve`](Self::solve).
    pub fn is_unique(&self, best: &Optimum<N, S>) -> Result<bool, Error> {
        self.statement.is_unique(&best.found)
    }
}

impl Statement<'_> {
    fn prune(&self) -> Result<Pruning, Error> {
        self.check()?;
        prune(&Table::new(&self.rows(), self.level), self.all_half_spaces().view())
            .ok_or_else(|| self.fault())
    }

    /// The point on the largest row that has these unknowns, and that row.
    fn highest_at(&self, unknowns: Values<'_>) -> Result<(Point, usize), Error> {
        self.check_length(unknowns.len())?;
        check_points(unknowns, self.unknowns)?;
        let rows = self.rows_to_scan()?;
        solver::highest_at(&Table::new(&rows, self.level), &Point::at(unknowns)).map_err(|stop| {
            let missed = if let Stop::Infeasible(id) = stop { id.constraint() } else { None };
            match (missed, self.check()) {
                (Some(Constraint::Row(point)), Ok(())) => Error::MissedPoint { point },
                _ => self.fault(),
            }
        })
    }

    /// The largest row at a finite point, rounded up, and which that is. If the point breaks a half-space or
    /// misses a row of tolerance zero, it is none, with such a constraint.
    pub(super) fn error_at(&self, point: &[f64]) -> Result<(Option<f64>, Constraint), Error> {
        for source in self.half_spaces().filter(|source| source.len > 0) {
            let (top, row) = Statement::new(Source { role: Role::Plain, first: 0, ..source })
                .highest_at(Values::F64(point))?;
            if top.height().sign().is_gt() {
                return Ok((None, Constraint::HalfPlane(source.first + row)));
            }
        }
        match self.highest_at(Values::F64(point)) {
            Err(Error::MissedPoint { point }) => Ok((None, Constraint::Row(point))),
            top => top.map(|(top, row)| {
                (Some(top.height().rounded_up_over(&top.denominator)), Constraint::Row(row))
            }),
        }
    }

    fn least_loosening(&self) -> Result<BigRational, Error> {
        self.check_half_spaces()?;
        let mut half_spaces = self.all_half_spaces();
        let rows = self.rows();
        if rows.has_tolerance() {
            self.check()?;
            let one = Exact::from_integer(1);
            let has_no_tolerance = |&row: &usize| {
                rows.stored::<Exact>(row).is_some_and(|stored| stored[rows.width - 1].is_zero())
            };
            for row in (0..rows.len).filter(has_no_tolerance).filter_map(|row| rows.exact_row(row)) {
                for negated in [false, true] {
                    row[..=self.unknowns]
                        .iter()
                        .for_each(|entry| half_spaces.to_mut().push(&entry.over(&one), negated));
                }
            }
        }
        if half_spaces.view().len() == 0 {
            return Ok(BigRational::zero());
        }
        // This is itself a min-max problem, with the half-spaces as rows. If it is unbounded, they all hold.
        let worst = Statement::new(Source::new(half_spaces.view(), self.unknowns, Model::Rows, Role::Plain));
        let mut answer = Answer::new();
        let amount = (worst.find(&mut answer, &mut Statistics::default())? == Verdict::Optimal)
            .then(|| answer.found.basis.height());
        Ok(amount.filter(Signed::is_positive).unwrap_or_else(BigRational::zero))
    }

    fn is_unique(&self, best: &Found) -> Result<bool, Error> {
        self.check()?;
        self.check_length(best.basis.unknowns())?;
        if best.is_strict {
            return Ok(true);
        }
        if let Some(is_unique) =
            self.is_unique_by_counting(best).or_else(|| self.is_unique_by_its_points(best))
        {
            return Ok(is_unique);
        }
        // Where many constraints are tight, a few nearly always settle it, and spare a copy of all.
        let point = best.basis.point();
        let rows = self.rows_to_scan()?;
        for enough in [8 * self.unknowns, usize::MAX] {
            let tight = self.with_tables(&rows, |tables| solver::tight_slopes(tables, &point, enough));
            let (cone, is_complete) = tight.map_err(|_| self.fault())?;
            // It takes a positive multiplier on each of n + 1 half-spaces for those alone to leave one point.
            if is_complete && cone.view().len() <= (self.unknowns + 1).pow(2) {
                return Ok(best.basis.support().len() > self.unknowns);
            }
            let is_unique = self.is_one_point(cone)?;
            if is_unique || is_complete {
                return Ok(is_unique);
            }
        }
        Ok(false)
    }

    /// Counting equations settles a fit whose only limits are equalities, if they and the rows are fewer than
    /// the unknowns, or if it does not err and its basis needs no axis.
    fn is_unique_by_counting(&self, best: &Found) -> Option<bool> {
        let rows = self.rows();
        let half_spaces: usize = self.half_spaces().map(|source| source.len).sum();
        let is_loose = rows.len + half_spaces / 2 < self.unknowns;
        let is_fixed = best.basis.has_zero_height() && best.basis.constraints().count() > self.unknowns;
        (is_loose || is_fixed).then_some(())?;
        self.with_tables(&rows, solver::equalities).map(|_| is_fixed)
    }

    /// Haar's condition, which settles most fits of a polynomial with no arithmetic.
    ///
    /// With n terms, some polynomial vanishes at any fewer than n places, and adding it changes no error.
    /// None but zero vanishes at n places, if no power is left out, or by Descartes' rule if the places have
    /// one sign. So two polynomials cannot both pass through that many points.
    fn is_unique_by_its_points(&self, best: &Found) -> Option<bool> {
        let rows = self.rows();
        let Model::Polynomial(powers) = rows.model else { return None };
        // A point for each distinct x that is negative, zero and positive, up to n of each.
        let mut places: [Vec<usize>; 3] = Default::default();
        let count = |places: &[Vec<usize>; 3]| places.iter().map(Vec::len).sum::<usize>();
        for row in 0..rows.len {
            let x = rows.entry(row, 0);
            let sign = x.approximate().partial_cmp(&0.0).unwrap_or_else(|| x.certified::<Exact>().sign());
            let alike = &mut places[(sign as i8 + 1) as usize];
            if !alike.iter().any(|&known| rows.have_equal_slopes(known, row)) {
                alike.push(row);
            }
            if alike.len() >= self.unknowns && sign.is_ne()
                || !powers.has_gaps() && count(&places) >= self.unknowns
            {
                return best.basis.height().is_zero().then_some(true);
            }
        }
        (count(&places) < self.unknowns && !self.has_half_spaces()).then_some(false)
    }

    /// Another optimum lies along a direction that raises no tight constraint, and those form a cone. Unless
    /// that is a single point, some unknown falls without end on it, or else their sum rises without end.
    fn is_one_point(&self, cone: Numbers) -> Result<bool, Error> {
        for axis in 0..=self.unknowns {
            let slope = |column: usize| {
                if axis == self.unknowns { -f64::from(column < axis) } else { f64::from(column == axis) }
            };
            let cost: [f64; WIDE] = core::array::from_fn(slope);
            let cost =
                Source::new(Values::F64(&cost[..=self.unknowns]), self.unknowns, Model::Rows, Role::Plain);
            let mut falling = Statement::new(cost);
            falling.borrowed.push(Source::new(cone.view(), self.unknowns, Model::Rows, Role::HalfSpace));
            if falling.find(&mut Answer::new(), &mut Statistics::default())? == Verdict::Falling {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
