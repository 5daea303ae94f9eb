//! Questions around a problem: pruning, bounds at a point, near misses and uniqueness.

use alloc::vec::Vec;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Domain, Optimum, Outcome, Problem};
use crate::error::Error;
use crate::kernel::ladder::check_points;
use crate::number::{Scalar, Values, round_up};
use crate::prune::{Pruning, prune};
use crate::solver;

impl Problem<'_, 2> {
    /// Discards each row that is nowhere in the domain above the first row with the largest c (the
    /// largest |c|, in an absolute problem). The rows kept have the same outcome as all.
    ///
    /// [`solve`](Self::solve) does not need this first. It is sound on any domain, but on an unbounded
    /// one little can go. The time is that of a scan for each corner of the domain.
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
        self.check()?;
        prune(&self.input()).map_err(|_| self.fault())
    }
}

impl<const N: usize> Problem<'_, N> {
    /// The exact largest row (or magnitude) at any point, inside the domain or not.
    ///
    /// # Errors
    ///
    /// [`Error::NonFinitePoint`], [`Error::NoRows`] or [`Error::NonFiniteRow`].
    pub fn maximum_at<T: Scalar>(&self, point: [T; N]) -> Result<BigRational, Error> {
        check_points(T::view(&point), N)?;
        let pinned = (0..N)
            .fold(Domain::everywhere(), |domain, axis| domain.bounded(axis, &point[axis], &point[axis]));
        let outcome = Self { domain: pinned, ..*self }.solve()?;
        outcome.optimum().map(Optimum::exact_value).ok_or_else(|| self.fault())
    }

    /// [`maximum_at`](Self::maximum_at), rounded up: a bound that holds for a rounded answer.
    ///
    /// It bounds the rows' exact values. Evaluating them in floats adds errors of its own.
    ///
    /// ```
    /// let problem = exact_minmax::Problem::line_fit(&[[0.0, 0.0], [3.0, 1.0]]);
    /// let outcome = problem.solve()?;
    /// let best = outcome.optimum().unwrap();
    /// // The line through both points has slope 1/3, which no float is.
    /// assert_eq!(best.value(), 0.0);
    /// assert_eq!(problem.upper_bound_at(best.point())?, 2.0_f64.powi(-54));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`maximum_at`](Self::maximum_at).
    pub fn upper_bound_at<T: Scalar>(&self, point: [T; N]) -> Result<f64, Error> {
        Ok(round_up(&self.maximum_at(point)?))
    }

    /// The least s ≥ 0 for which some point has a·x + b·y + c ≤ s on every half-plane: zero exactly
    /// when the problem is feasible.
    ///
    /// The amount is in the half-planes' own units, so scale each by how firm it is. To go on, solve
    /// over the [loosened](Domain::loosened) domain.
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
        self.domain.check()?;
        // This is itself a min-max problem, with the half-planes as rows.
        let worst = Problem::<N>::new(self.domain.coefficients.view(), N + 1).solve().ok();
        let amount = worst.as_ref().and_then(Outcome::optimum).map(Optimum::exact_value);
        Ok(amount.filter(Signed::is_positive).unwrap_or_else(BigRational::zero))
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
    pub fn is_unique(&self, best: &Optimum<N>) -> Result<bool, Error> {
        self.check()?;
        if best.support().len() == N + 1 {
            return Ok(true);
        }
        // Another optimum lies along a direction that raises no tight constraint. Those directions form
        // a cone, and unless it is a single point, some coordinate is unbounded on it.
        let vertex: Vec<_> = (0..=N).map(|column| best.basis.coordinate(column)).collect();
        let tight_slopes = if N == 1 { solver::tight_slopes::<2> } else { solver::tight_slopes::<3> };
        // Where many are tight, the first few nearly always settle it, and spare a copy of all.
        for enough in [256, usize::MAX] {
            let coefficients = tight_slopes(&self.input(), &vertex, enough).map_err(|_| self.fault())?;
            if Self::is_one_point(&Domain { coefficients })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_one_point(cone: &Domain<N>) -> Result<bool, Error> {
        for (axis, sign) in (0..N).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
            let mut row = [0.0; 3];
            row[axis] = sign;
            if Problem::<N>::new(Values::F64(&row[..=N]), N + 1)
                .over(cone.clone())
                .solve()?
                .optimum()
                .is_none()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
