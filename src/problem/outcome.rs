//! The three ways in which a problem can end.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::array::from_fn;
use core::fmt;

use num_rational::BigRational;
use num_traits::Zero;
use once_cell::race::OnceBox;

use crate::certificate::{Certificate, Term, same};
use crate::solver::{Found, SavedBasis};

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
pub enum Outcome<const N: usize> {
    /// There is a least value.
    Optimal(Optimum<N>),
    /// The value falls without end.
    Unbounded(Ray<N>),
    /// The domain is empty.
    Infeasible(Conflict),
}

impl<const N: usize> Outcome<N> {
    /// The optimum, if there is one.
    pub fn optimum(&self) -> Option<&Optimum<N>> {
        if let Self::Optimal(best) = self { Some(best) } else { None }
    }

    /// The optimum, if there is one, to keep after the outcome is gone.
    ///
    /// ```
    /// let best = exact_minmax::Problem::lines(&[[1, 0], [-1, 4]]).solve()?.into_optimum().unwrap();
    /// assert_eq!((best.point(), best.value()), ([2.0], 2.0));
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    pub fn into_optimum(self) -> Option<Optimum<N>> {
        if let Self::Optimal(best) = self { Some(best) } else { None }
    }

    /// The exact answer and its proof, as plain data.
    pub fn certificate(&self) -> Certificate<N> {
        match self {
            Self::Optimal(best) => Certificate::Optimal {
                point: best.exact_point(),
                value: best.exact_value(),
                support: best.support(),
            },
            Self::Unbounded(ray) => {
                Certificate::Unbounded { point: ray.exact_point(), direction: ray.exact_direction() }
            }
            Self::Infeasible(conflict) => {
                Certificate::Infeasible { conflict: conflict.half_planes().to_vec() }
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
pub struct Optimum<const N: usize> {
    pub(super) point: [f64; N],
    pub(super) value: f64,
    pub(super) found: Found,
}

impl<const N: usize> Optimum<N> {
    /// The point, rounded to nearest-even; infinite past the range of `f64`.
    pub fn point(&self) -> [f64; N] {
        self.point
    }

    /// The value, rounded to nearest-even; infinite past the range of `f64`.
    ///
    /// The rows may be higher than this at the rounded point: see
    /// [`Problem::maximum_at`](crate::Problem::maximum_at).
    pub fn value(&self) -> f64 {
        self.value
    }

    /// The point, in lowest terms.
    pub fn exact_point(&self) -> [BigRational; N] {
        let point = self.found.basis.point();
        from_fn(|axis| point.coordinate(axis))
    }

    /// The value, in lowest terms.
    pub fn exact_value(&self) -> BigRational {
        self.found.basis.height()
    }

    /// The rows and half-planes that decide the value, with the weights that prove it.
    pub fn support(&self) -> Vec<Term> {
        self.found.basis.support()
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
pub struct Ray<const N: usize> {
    /// The optimum of the zero row over the domain; none for the origin of a domain with no half-planes.
    pub(super) start: Option<Optimum<N>>,
    /// The vertex on the floor, whose coordinates are the direction.
    pub(super) heading: Optimum<N>,
}

impl<const N: usize> Ray<N> {
    /// The point, rounded to nearest-even.
    pub fn point(&self) -> [f64; N] {
        self.start.as_ref().map_or([0.0; N], |start| start.point)
    }

    /// The direction, rounded to nearest-even.
    pub fn direction(&self) -> [f64; N] {
        self.heading.point
    }

    /// The point, in lowest terms.
    pub fn exact_point(&self) -> [BigRational; N] {
        self.start.as_ref().map_or_else(|| from_fn(|_| BigRational::zero()), |start| start.exact_point())
    }

    /// The direction, in lowest terms.
    pub fn exact_direction(&self) -> [BigRational; N] {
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

impl<const N: usize> PartialEq for Optimum<N> {
    fn eq(&self, other: &Self) -> bool {
        same(&self.exact_point(), &other.exact_point()) && same(&[self.exact_value()], &[other.exact_value()])
    }
}

impl<const N: usize> PartialEq for Ray<N> {
    fn eq(&self, other: &Self) -> bool {
        same(&self.exact_point(), &other.exact_point()) && self.heading == other.heading
    }
}

impl<const N: usize> fmt::Debug for Optimum<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Optimum")
            .field("point", &self.point)
            .field("value", &self.value)
            .finish_non_exhaustive()
    }
}

impl<const N: usize> fmt::Debug for Ray<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Ray")
            .field("point", &self.point())
            .field("direction", &self.direction())
            .finish_non_exhaustive()
    }
}
