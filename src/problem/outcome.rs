//! The three ways in which a problem can end.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use num_rational::BigRational;
use num_traits::Zero;
use once_cell::race::OnceBox;

use super::size::{Size, Static};
use crate::certificate::{Constraint, DynCertificate, Term, same};
use crate::scan::Floats;
use crate::solver::{Answer, Found, SavedBasis};

/// The answer to a problem in `N` unknowns.
///
/// Outcomes are equal if their exact answers are; optima and rays may rest on different rows.
///
/// ```
/// use exact_minmax::{Outcome, Problem};
///
/// let report = match Problem::lines(&[[1, 0], [-1, 4]]).solve()? {
///     Outcome::Optimal(best) => format!("the least value is {}", best.value()),
///     Outcome::Unbounded(ray) => format!("the value falls towards {:?}", ray.direction()),
///     Outcome::Infeasible(conflict) => format!("{} half-spaces conflict", conflict.half_planes().len()),
/// };
/// assert_eq!(report, "the least value is 2");
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "a box would put every small solve on the heap")]
pub enum Outcome<const N: usize, S: Size<N> = Static> {
    /// There is a least value.
    Optimal(Optimum<N, S>),
    /// The value falls without end.
    Unbounded(Ray<N, S>),
    /// The domain is empty.
    Infeasible(Conflict),
}

impl<const N: usize, S: Size<N>> Outcome<N, S> {
    /// The optimum, if there is one.
    pub fn optimum(&self) -> Option<&Optimum<N, S>> {
        if let Self::Optimal(best) = self { Some(best) } else { None }
    }

    /// The optimum, if there is one, to keep after the outcome is gone.
    ///
    /// ```
    /// let best = exact_minmax::Problem::lines(&[[1, 0], [-1, 4]]).solve()?.into_optimum().unwrap();
    /// assert_eq!((best.point(), best.value()), ([2.0], 2.0));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn into_optimum(self) -> Option<Optimum<N, S>> {
        if let Self::Optimal(best) = self { Some(best) } else { None }
    }

    /// The exact answer and its proof, as plain data.
    pub fn certificate(&self) -> S::Certificate {
        S::certificate(self.any_certificate())
    }

    /// From the outcome of a plain fit, that of the same one where every point must be met exactly. It is
    /// feasible if the plain error is zero, and otherwise the proof of that error is a conflict.
    pub(super) fn for_tolerances_of_zero(self) -> Self {
        let Self::Optimal(best) = self else { return self };
        if best.value() == 0.0 && best.exact_value().is_zero() {
            return Self::Optimal(Optimum { needs_support: false, ..best });
        }
        let mut terms = best.support();
        let total: BigRational = terms.iter().map(|term| &term.weight).sum();
        terms.iter_mut().for_each(|term| term.weight /= &total);
        let conflict = Conflict::new(best.found.basis);
        conflict.terms.get_or_init(|| Box::new(terms));
        Self::Infeasible(conflict)
    }

    pub(super) fn any_certificate(&self) -> DynCertificate {
        match self {
            Self::Optimal(best) => DynCertificate::Optimal {
                point: best.coordinates(),
                value: best.exact_value(),
                support: best.support(),
            },
            Self::Unbounded(ray) => DynCertificate::Unbounded {
                point: ray.start_coordinates(),
                direction: ray.heading.coordinates(),
            },
            Self::Infeasible(conflict) => {
                DynCertificate::Infeasible { conflict: conflict.half_planes().to_vec() }
            }
        }
    }
}

/// The least value and its point. Of all optimal points it has the smallest |x₁|, then the smallest |x₂|,
/// and so on.
///
/// The floats are ready. The exact numbers are computed each time they are asked for.
///
/// ```
/// // The lowest point of max(x, 1 − 2x).
/// let best = exact_minmax::Problem::lines(&[[1, 0], [-2, 1]]).solve()?.into_optimum().unwrap();
/// assert_eq!(best.point(), [1.0 / 3.0]);
/// assert_eq!(best.exact_value().to_string(), "1/3");
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone)]
pub struct Optimum<const N: usize, S = Static> {
    /// The point, and then the value.
    rounded: Floats,
    pub(super) found: Found,
    /// False where the value is the least that a fit with tolerances allows, and no row says so.
    needs_support: bool,
    size: PhantomData<S>,
}

impl<const N: usize, S: Size<N>> Optimum<N, S> {
    #[inline]
    pub(super) fn new(Answer { found, rounded }: Answer) -> Self {
        Self { rounded, found, needs_support: true, size: PhantomData }
    }

    fn unknowns(&self) -> usize {
        self.rounded.len() - 1
    }

    fn coordinates(&self) -> Vec<BigRational> {
        let point = self.found.basis.point();
        (0..self.unknowns()).map(|axis| point.coordinate(axis)).collect()
    }

    /// The point, rounded to nearest-even; infinite past the range of `f64`.
    ///
    /// Once rounded it often lies a hair outside the domain. Use [`exact_point`](Self::exact_point) to go on
    /// exactly, or [`stored`](crate::DynProblem::stored) for floats that are checked to be inside.
    pub fn point(&self) -> S::List<f64> {
        S::list(self.unknowns(), |axis| self.rounded[axis])
    }

    /// The value, rounded to nearest-even; infinite past the range of `f64`.
    ///
    /// The rows may be higher than this at the rounded point: see
    /// [`Problem::maximum_at`](crate::Problem::maximum_at).
    pub fn value(&self) -> f64 {
        self.rounded[self.unknowns()]
    }

    /// The point, in lowest terms.
    pub fn exact_point(&self) -> S::List<BigRational> {
        let point = self.found.basis.point();
        S::list(self.unknowns(), |axis| point.coordinate(axis))
    }

    /// The value, in lowest terms.
    pub fn exact_value(&self) -> BigRational {
        self.found.basis.height()
    }

    /// The rows and half-planes that decide the value, with the weights that prove it. There are none if
    /// every tolerance of a fit is zero.
    pub fn support(&self) -> Vec<Term> {
        if self.needs_support { self.found.basis.support() } else { Vec::new() }
    }

    /// The constraints of the [`support`](Self::support), without their weights. This seldom needs exact
    /// numbers, which take seconds for a polynomial of high degree.
    pub fn deciding(&self) -> Vec<Constraint> {
        if !(self.found.is_strict && self.needs_support) {
            return self.support().into_iter().map(|term| term.constraint).collect();
        }
        let mut members: Vec<Constraint> = self.found.basis.constraints().collect();
        members.sort_unstable();
        members
    }
}

/// A point of the domain, and a direction that stays in it and lowers every row at a rate of 1 or more.
/// Of all such points and directions, each has the smallest |x₁|, then the smallest |x₂|, and so on.
///
/// ```
/// use exact_minmax::{Domain, Outcome, Problem};
///
/// // Minimise −2x where x ≥ 3.
/// let problem = Problem::row([-2.0, 0.0]).over(Domain::interval(3.0, f64::INFINITY));
/// let Outcome::Unbounded(ray) = problem.solve()? else { unreachable!() };
/// assert_eq!((ray.point(), ray.direction()), ([3.0], [0.5]));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone)]
pub struct Ray<const N: usize, S = Static> {
    /// The optimum of the zero row over the domain; none for the origin of a domain with no half-planes.
    pub(super) start: Option<Optimum<N, S>>,
    /// The vertex on the floor, whose coordinates are the direction.
    pub(super) heading: Optimum<N, S>,
}

impl<const N: usize, S: Size<N>> Ray<N, S> {
    /// The point, rounded to nearest-even.
    pub fn point(&self) -> S::List<f64> {
        S::list(self.heading.unknowns(), |axis| self.start.as_ref().map_or(0.0, |start| start.rounded[axis]))
    }

    /// The direction, rounded to nearest-even.
    pub fn direction(&self) -> S::List<f64> {
        self.heading.point()
    }

    /// The point, in lowest terms.
    pub fn exact_point(&self) -> S::List<BigRational> {
        let mut coordinates = self.start_coordinates();
        S::list(coordinates.len(), |axis| core::mem::take(&mut coordinates[axis]))
    }

    fn start_coordinates(&self) -> Vec<BigRational> {
        let origin = || alloc::vec![BigRational::zero(); self.heading.unknowns()];
        self.start.as_ref().map_or_else(origin, Optimum::coordinates)
    }

    /// The direction, in lowest terms.
    pub fn exact_direction(&self) -> S::List<BigRational> {
        self.heading.exact_point()
    }
}

/// Half-planes that no point satisfies together.
///
/// [`Problem::least_loosening`](crate::Problem::least_loosening) tells by how much the domain misses.
///
/// ```
/// use exact_minmax::{Constraint, Domain, Outcome, Problem};
///
/// // x ≤ 1, x ≤ 5 and x ≥ 2.
/// let domain = Domain::half_lines(&[[1, -1], [1, -5], [-1, 2]]);
/// let Outcome::Infeasible(conflict) = Problem::row([1, 0]).over(domain).solve()? else { unreachable!() };
/// let named: Vec<_> = conflict.half_planes().iter().map(|term| term.constraint).collect();
/// assert_eq!(named, [Constraint::HalfPlane(0), Constraint::HalfPlane(2)]);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone)]
pub struct Conflict {
    pub(super) basis: SavedBasis,
    /// The weights are big numbers, so they wait until they are asked for.
    terms: OnceBox<Vec<Term>>,
}

impl Conflict {
    pub(super) fn new(basis: SavedBasis) -> Self {
        Self { basis, terms: OnceBox::new() }
    }

    /// At most one more half-plane than there are unknowns, with the weights that prove the conflict.
    pub fn half_planes(&self) -> &[Term] {
        self.terms.get_or_init(|| Box::new(self.basis.conflict()))
    }
}

impl PartialEq for Conflict {
    fn eq(&self, other: &Self) -> bool {
        self.half_planes() == other.half_planes()
    }
}

impl fmt::Debug for Conflict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Conflict").field("terms", &self.half_planes()).finish()
    }
}

impl<const N: usize, S: Size<N>> PartialEq for Optimum<N, S> {
    fn eq(&self, other: &Self) -> bool {
        same(&self.coordinates(), &other.coordinates()) && same(&[self.exact_value()], &[other.exact_value()])
    }
}

impl<const N: usize, S: Size<N>> PartialEq for Ray<N, S> {
    fn eq(&self, other: &Self) -> bool {
        same(&self.start_coordinates(), &other.start_coordinates()) && self.heading == other.heading
    }
}

impl<const N: usize, S: Size<N>> fmt::Debug for Optimum<N, S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Optimum")
            .field("point", &self.point().as_ref())
            .field("value", &self.value())
            .finish_non_exhaustive()
    }
}

impl<const N: usize, S: Size<N>> fmt::Debug for Ray<N, S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Ray")
            .field("point", &self.point().as_ref())
            .field("direction", &self.direction().as_ref())
            .finish_non_exhaustive()
    }
}
