//! A basis that is optimal for its own members, and the certified steps from it to the next.
//!
//! A method gives `None` where balls leave a doubt. The basis is then still optimal for its members if it was
//! before, and the rest must be found again.

use core::cmp::Ordering;

use super::members::{Basis, has_both_signs, row_of, symbolic_row};
use super::precision::Precision;
use super::symmetry::prove_zeros;
use super::tableau::{Entering, Tableau};
use crate::arithmetic::Exact;
use crate::kernel::Tier;
use crate::rows::Row;
use crate::solver::constraint_id::{ConstraintId, Tables};
use crate::solver::point::Point;
use crate::solver::solution::Stop;
use crate::solver::statistics::Statistics;

pub(crate) enum Violation {
    None,
    /// Balls cannot tell.
    InDoubt,
    /// The logarithm of how much. A half-space counts by its largest slope, and a row by its weight.
    By(f64),
}

#[derive(Clone, Debug)]
pub(crate) struct Vertex<R = Exact> {
    pub(crate) basis: Basis,
    pub(crate) point: Point<R>,
    tableau: Tableau<R>,
}

impl<R: Precision> Vertex<R> {
    /// A vertex that is yet to be [found](Self::find). It is large, so that is done in place.
    #[inline]
    pub(crate) fn new(basis: &Basis) -> Self {
        Self { basis: basis.clone(), point: Point::default(), tableau: Tableau::empty(basis.members().len()) }
    }

    /// None if the members are not finite, or do not meet in one point, or if balls leave that in doubt.
    pub(crate) fn point_of(basis: &Basis, tables: &Tables<'_>) -> Option<Point<R>> {
        let mut vertex = Self::new(basis);
        vertex.find(tables)?.then_some(vertex.point)
    }

    /// False if the members are not finite, or do not meet in one point.
    pub(crate) fn find(&mut self, tables: &Tables<'_>) -> Option<bool> {
        for &id in self.basis.members() {
            let Some(row) = &row_of::<R>(id, tables) else { return Some(false) };
            self.tableau.push(id, row);
        }
        if !R::IS_EXACT {
            let mut twins = self.basis.twins(tables[0].source);
            self.tableau.twins = twins.next();
            if twins.next().is_some() {
                return Some(false);
            }
        }
        let meet = self.tableau.solve()?;
        if meet {
            self.write_point(true);
        }
        Some(meet)
    }

    /// Refining costs as much as a pivot, so it is done only after an elimination.
    fn write_point(&mut self, refines: bool) {
        self.tableau.write_point(self.basis.floor(), &mut self.point);
        if refines && !R::IS_EXACT && !self.point.is_direction {
            self.tableau.refine(&mut self.point.coordinates);
        }
        if !R::IS_EXACT && has_both_signs(self.basis.members()) {
            self.point.coordinates[self.basis.unknowns()] = R::ZERO;
        }
    }

    /// Settles the sign of each unknown, where a ball around zero is the only doubt.
    pub(crate) fn prove_zeros(&mut self, tables: &Tables<'_>) -> Option<()> {
        if R::IS_EXACT {
            Some(())
        } else {
            prove_zeros(&mut self.point, self.basis.members(), tables).map(drop)
        }
    }

    /// Whether the exact numbers are long, and balls would likely take the next steps in a fraction of the
    /// time.
    pub(crate) fn is_cheaper_in_balls(&self) -> bool {
        R::IS_EXACT && self.basis.unknowns() > 2 && !self.tableau.is_fixed() && self.is_strict()
    }

    fn count(&self, decisions: usize, statistics: &mut Statistics) {
        let is_fixed = self.tableau.is_fixed() && self.point.coordinates.iter().all(R::is_fixed);
        statistics.count(if is_fixed { Tier::FixedWidth } else { Tier::BigRational }, decisions as u64);
    }

    /// See [`Basis::is_optimal`].
    pub(crate) fn is_optimal(&mut self, statistics: &mut Statistics) -> Option<bool> {
        self.count(self.basis.members().len(), statistics);
        self.basis.is_optimal(
            |axis| self.point.coordinates[axis].certain_sign(),
            |member, column| self.tableau.edge(member)[column].certain_sign(),
        )
    }

    /// A basis that is optimal for its members, if negating some of these makes one. They must be axes, absolute
    /// rows, and first halves of equalities, which count as rows of weight zero.
    ///
    /// At the height zero a row's negative passes through the vertex too. If its multiplier is zero, the others
    /// alone span the axis of the height, so the basis stays regular, with the same multipliers. Its edge is
    /// negated, and the other edges that keep the height do not change. Negating all the rows negates the
    /// height, and keeps the multipliers.
    pub(crate) fn into_optimal_signs(mut self) -> Option<Option<Basis>> {
        self.basis.take_sides(|axis| self.point.coordinates[axis].certain_sign())?;
        let height = self.point.height().certain_sign()?;
        let edge = |member: usize, column: usize| self.tableau.edge(member)[column].certain_sign();
        let mut basis = self.basis.clone();
        for (member, id) in self.basis.members().iter().enumerate() {
            let belongs = self.basis.belongs(member, edge)?;
            let keeps_height = edge(member, self.basis.unknowns())?.is_eq();
            match (belongs, height) {
                (true, Ordering::Less) if !keeps_height => basis.replace(member, id.opposite()),
                (true, Ordering::Equal | Ordering::Greater) => {}
                (false, Ordering::Equal) if keeps_height && id.constraint().is_some() => {
                    basis.replace(member, id.opposite())
                }
                _ => return Some(None),
            }
        }
        Some(Some(basis))
    }

    /// Whether every member is known to have a positive multiplier, so that no other point is as low.
    pub(crate) fn is_strict(&self) -> bool {
        let height = self.basis.unknowns();
        (0..=height)
            .all(|member| self.tableau.edge(member)[height].certain_sign().is_some_and(Ordering::is_ne))
    }

    /// Whether the vertex breaks a constraint. For a row, that means that its dual point is below the basis.
    pub(crate) fn violation(
        &self,
        id: ConstraintId,
        tables: &Tables<'_>,
        statistics: &mut Statistics,
    ) -> Result<Violation, Stop> {
        if self.basis.members().contains(&id) {
            return Ok(Violation::None);
        }
        let row = row_of::<R>(id, tables).ok_or(Stop::NonFinite)?;
        let excess = self.point.excess(&row, id.is_row(), false);
        statistics.count(if excess.is_fixed() { Tier::FixedWidth } else { Tier::BigRational }, 1);
        match excess.certain_sign() {
            Some(Ordering::Greater) => {}
            Some(_) => return Ok(Violation::None),
            None => return Ok(Violation::InDoubt),
        }
        let slopes = &row[..self.basis.unknowns()];
        let weight = &row[self.basis.unknowns() + 1];
        let scale = match id.is_row() && !weight.is_zero() {
            true => weight.log_size(),
            false => slopes.iter().map(R::log_size).fold(f64::MIN, f64::max),
        };
        Ok(Violation::By(excess.log_size() - scale))
    }

    /// Swaps in a constraint that the vertex violates. The objective rises strictly, so no basis recurs.
    pub(crate) fn pivot(
        &mut self,
        id: ConstraintId,
        tables: &Tables<'_>,
        statistics: &mut Statistics,
    ) -> Option<Result<(), Stop>> {
        let Some(row) = &row_of::<R>(id, tables) else { return Some(Err(Stop::NonFinite)) };
        let entering = self.tableau.entering(id, row);
        self.count(entering.rates.len(), statistics);
        match self.leaving(&entering.rates)? {
            Some(leaving) => self.exchange(leaving, id, entering).map(Ok),
            None => Some(Err(Stop::Infeasible(id))),
        }
    }

    /// Whether the vertex proves that a constraint of weight zero conflicts with its members: it is violated,
    /// and no member can make way for it.
    pub(crate) fn conflicts_with(
        &self,
        id: ConstraintId,
        tables: &Tables<'_>,
        statistics: &mut Statistics,
    ) -> Option<bool> {
        let is_weightless = |row: &Row<R>| !id.bounds_height() || row[row.len() - 1].is_zero();
        let Some(row) = row_of::<R>(id, tables).filter(is_weightless) else { return Some(false) };
        if self.point.is_direction {
            return Some(false);
        }
        let mut is_conflict = self.point.excess(&row, false, false).certain_sign()?.is_gt();
        let rates = self.tableau.entering(id, &row).rates;
        self.count(rates.len() + 1, statistics);
        for (&member, rate) in self.basis.members().iter().zip(&rates) {
            is_conflict &= match rate.certain_sign()? {
                // The rates times the weights add up to zero, so unless one is positive this has no weight.
                Ordering::Less => member.axis().is_none(),
                sign => sign.is_eq(),
            };
        }
        Some(is_conflict)
    }

    /// The ratio test. Letting go of a member lowers a constraint with these rates by one along −edge/rate.
    /// Of the members that allow such a move, this is the one for which it raises the objective least.
    fn leaving(&self, rates: &[R]) -> Option<Option<usize>> {
        let mut best = None;
        for (member, rate) in rates.iter().enumerate() {
            let sign = rate.certain_sign()?;
            let can_leave = sign.is_gt() || (sign.is_lt() && self.basis.members()[member].axis().is_some());
            if can_leave
                && best.map_or(Some(Ordering::Less), |best| self.compare_costs(member, best, rates))?.is_lt()
            {
                best = Some(member);
            }
        }
        Some(best)
    }

    /// The order of what it costs to let go of two members whose rates are known not to be zero.
    fn compare_costs(&self, left: usize, right: usize, rates: &[R]) -> Option<Ordering> {
        for (column, negative) in self.basis.objective() {
            // The cost of one member, times the sizes of both rates.
            let cost = |member: usize, other: usize| {
                let entry = &self.tableau.edge(member)[column];
                let is_own_axis = self.basis.members()[member].axis() == Some(column);
                let is_opposite = match is_own_axis {
                    true => entry.certain_sign()?.is_lt(),
                    false => rates[member].certain_sign()?.is_lt() == negative,
                };
                let product = entry.times(&rates[other]);
                Some(if is_opposite == rates[other].certain_sign()?.is_lt() {
                    product
                } else {
                    product.negated()
                })
            };
            let order = cost(left, right)?.minus(&cost(right, left)?).certain_sign()?;
            if order.is_ne() {
                return Some(order);
            }
        }
        Some(Ordering::Equal)
    }

    fn exchange(&mut self, leaving: usize, id: ConstraintId, entering: Entering<R>) -> Option<()> {
        let rises = entering.rates[leaving].certain_sign()?.is_gt();
        self.tableau.exchange(leaving, entering)?;
        if let Some(axis) = self.basis.members()[leaving].axis() {
            self.basis.set_negative(axis, rises);
        }
        self.basis.replace(leaving, id);
        self.write_point(false);
        Some(())
    }

    /// Mends one unknown that is not on the side of zero that the basis takes it to be on, and tells whether
    /// there was one. Its axis enters if that costs nothing that ranks before it; otherwise the side changes.
    pub(crate) fn pivot_on_axis(&mut self) -> Option<bool> {
        for axis in 0..self.basis.unknowns() {
            let sign = self.point.coordinates[axis].certain_sign()?;
            if sign.is_ne() && sign.is_lt() != self.basis.is_negative(axis) {
                return self.mend_side(axis).map(|()| true);
            }
        }
        Some(false)
    }

    fn mend_side(&mut self, axis: usize) -> Option<()> {
        let id = ConstraintId::of_axis(axis);
        let negative = self.basis.is_negative(axis);
        let entering = self.tableau.entering(id, &symbolic_row::<R>(id, self.basis.unknowns()));
        // Only a member whose edge changes nothing that ranks before this unknown lets the axis in for free.
        let mut toward_zero = entering.rates.clone();
        for (member, rate) in toward_zero.iter_mut().enumerate() {
            let mut earlier =
                self.basis.objective().take(axis + 1).map(|(column, _)| &self.tableau.edge(member)[column]);
            let first = earlier.find(|entry| !entry.is_zero());
            *rate = match first.map(R::certain_sign) {
                Some(sign) => sign.map(|_| R::ZERO)?,
                None if negative => rate.clone(),
                None => rate.negated(),
            };
        }
        match self.leaving(&toward_zero)? {
            Some(leaving) => self.exchange(leaving, id, entering),
            None => {
                self.basis.set_negative(axis, !negative);
                Some(())
            }
        }
    }
}
