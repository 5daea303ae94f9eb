//! The vertices, rays and faces of a domain in three unknowns.

use alloc::vec::Vec;

use num_traits::Signed;

use super::domain::Domain;
use super::solve::Problem;
use crate::arithmetic::{Certified, Exact};
use crate::certificate::Constraint;
use crate::error::Error;
use crate::geometry::{Polyhedron, section, solid};
use crate::number::Numbers;
use crate::rows::{Model, Role, Source};

impl Domain<3> {
    /// The exact vertices, the face of each half-space, and the directions in which the domain is unbounded.
    /// It needs no inner point, and the domain may be empty, flat or unbounded. The expected work is O(m log
    /// m) for m half-spaces.
    ///
    /// ```
    /// use exact_minmax::Domain;
    ///
    /// // A unit cube, less the corner beyond 2x + 2y + 2z = 5.
    /// let cube = Domain::bounds([[0, 1]; 3]);
    /// let region = cube.intersect(&Domain::half_spaces(&[[2, 2, 2, -5]])).polyhedron()?;
    /// assert_eq!(region.vertices().len(), 10);
    /// let cut = region.face(6).expect("the plane cuts the cube");
    /// assert_eq!(region.vertices()[cut.points()[0]], [0.5, 1.0, 1.0]);
    /// # Ok::<(), exact_minmax::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NonFiniteHalfPlane`], or [`Error::TooManyPoints`] past 2³⁰ half-spaces.
    pub fn polyhedron(&self) -> Result<Polyhedron, Error> {
        self.check()?;
        let all = self.coefficients.view();
        let count = all.len() / 4;
        let sign = |index: usize| {
            all.approximate(index).0.partial_cmp(&0.0).unwrap_or_else(|| Exact::from_entry(all, index).sign())
        };
        // A half-space without a normal holds everywhere or nowhere.
        let mut half_spaces = Numbers::default();
        let mut indices = Vec::with_capacity(count);
        for index in 0..count {
            if (0..3).any(|axis| sign(4 * index + axis).is_ne()) {
                half_spaces.extend(all.part(4 * index, 4));
                indices.push(index);
            } else if sign(4 * index + 3).is_gt() {
                return Ok(Polyhedron::default());
            }
        }
        if indices.is_empty() {
            return solid(half_spaces, &indices, count);
        }
        // The largest of the left sides is below zero at the inner points.
        let outcome =
            Problem::<3>::new(Source::new(half_spaces.view(), 3, Model::Rows, Role::Plain)).solve()?;
        let Some(deepest) =
            outcome.optimum().filter(|best| best.value() >= 0.0 && !best.exact_value().is_negative())
        else {
            return solid(half_spaces, &indices, count);
        };
        // At a depth of zero, the support's weighted left sides cancel, so each is zero throughout the
        // region.
        Ok(match deepest.support().first().map(|term| term.constraint) {
            Some(Constraint::Row(flat)) if !deepest.exact_value().is_positive() => {
                section(half_spaces.view(), flat, &indices, count)
            }
            _ => Polyhedron::default(),
        })
    }
}
