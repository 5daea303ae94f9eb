//! A basis that is optimal for its own members, and the exact steps from it to the next.

use core::cmp::Ordering;

use super::exact_frame::ExactFrame;
use super::members::{Basis, exact_row, symbolic_row};
use crate::arithmetic::{Exact, Ring};
use crate::kernel::Tier;
use crate::solver::name::{Name, Tables};
use crate::solver::point::{ExactVector, Point};
use crate::solver::statistics::Statistics;
use crate::solver::stop::Stop;

#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    pub(crate) basis: Basis,
    pub(crate) point: Point,
    frame: ExactFrame,
}

impl Vertex {
    /// A vertex that is yet to be [found](Self::find). It is large, so that is done in place.
    #[inline(always)]
    pub(crate) fn new(basis: &Basis) -> Self {
        Self { basis: *basis, point: Point::default(), frame: ExactFrame::empty(basis.members().len()) }
    }

    /// False if the members are not finite, or do not meet in one point.
    pub(crate) fn find(&mut self, tables: &Tables<'_>) -> bool {
        for &name in self.basis.members() {
            let Some(row) = &exact_row(name, tables) else { return false };
            self.frame.push(name, row);
        }
        let meet = self.frame.solve();
        if meet {
            self.frame.write_point(self.basis.floor(), &mut self.point);
        }
        meet
    }

    pub(crate) fn point_of(basis: &Basis, tables: &Tables<'_>) -> Option<Point> {
        let mut vertex = Self::new(basis);
        vertex.find(tables).then_some(vertex.point)
    }

    /// The optimum of no constraints.
    pub(crate) fn start(tables: &Tables<'_>) -> Self {
        let mut vertex = Self::new(&Basis::start(tables[0].source.unknowns));
        vertex.find(tables);
        vertex
    }

    fn unknowns(&self) -> usize {
        self.basis.members().len() - 1
    }

    fn count(&self, decisions: usize, statistics: &mut Statistics) {
        statistics.count(
            if self.frame.is_fixed() && self.point.coordinates.iter().all(Exact::is_fixed) {
                Tier::FixedWidth
            } else {
                Tier::BigRational
            },
            decisions as u64,
        );
    }

    /// The columns in the order in which they count in the objective t + ε·|x₁| + ε²·|x₂| + …, each with
    /// whether its sign there is negative.
    fn objective(&self) -> impl Iterator<Item = (usize, bool)> {
        let unknowns = self.unknowns();
        (0..unknowns + 1).map(move |rank| {
            if rank == 0 { (unknowns, false) } else { (rank - 1, self.basis.is_negative(rank - 1)) }
        })
    }

    /// Whether the vertex is the optimum of its members: for rows alone, whether the vertical axis passes
    /// through the simplex of their dual points. Each unknown is first put on its true side of zero.
    pub(crate) fn confirm(&mut self, statistics: &mut Statistics) -> bool {
        for axis in 0..self.unknowns() {
            if !self.point.coordinates[axis].is_zero() {
                self.basis.set_negative(axis, self.point.coordinates[axis].sign().is_lt());
            }
        }
        self.count(self.unknowns() + 1, statistics);
        self.basis.members().iter().enumerate().all(|(member, name)| {
            let edge = self.frame.edge(member);
            let first = self.objective().find(|&(column, _)| !edge[column].is_zero());
            match name.axis() {
                // An axis can be left to either side, so nothing that ranks before it may change.
                Some(axis) => first.is_some_and(|(column, _)| column == axis),
                // Any other member is left against its edge, and that must make the objective worse.
                None => first.is_some_and(|(column, negative)| edge[column].sign().is_lt() != negative),
            }
        })
    }

    /// Whether every member has a positive multiplier, so that no other point is as low.
    pub(crate) fn is_strict(&self) -> bool {
        (0..=self.unknowns()).all(|member| !self.frame.edge(member)[self.unknowns()].is_zero())
    }

    /// Whether the vertex breaks a constraint: for a row, whether its dual point is below the basis.
    pub(crate) fn violates(
        &self,
        name: Name,
        tables: &Tables<'_>,
        statistics: &mut Statistics,
    ) -> Result<bool, Stop> {
        if self.basis.members().contains(&name) {
            return Ok(false);
        }
        let (sign, tier) = match self.basis.turn(name, tables) {
            Some(decision) => decision,
            None => self.point.side(&exact_row(name, tables).ok_or(Stop::NonFinite)?, name.is_row(), false),
        };
        statistics.count(tier, 1);
        Ok(sign.is_gt())
    }

    /// Swaps in a constraint that the vertex violates. The objective rises strictly, so no basis recurs.
    pub(crate) fn pivot(
        &mut self,
        name: Name,
        tables: &Tables<'_>,
        statistics: &mut Statistics,
    ) -> Result<(), Stop> {
        let row = exact_row(name, tables).ok_or(Stop::NonFinite)?;
        let rates = self.frame.rates(name, &row);
        self.count(rates.len(), statistics);
        let leaving = self.leaving(&rates).ok_or(Stop::Infeasible(name))?;
        self.exchange(leaving, name, &row, &rates);
        Ok(())
    }

    /// Whether the vertex proves that a half-space conflicts with its members: it is violated, and no member
    /// can make way for it.
    pub(crate) fn conflicts_with(
        &self,
        name: Name,
        tables: &Tables<'_>,
        statistics: &mut Statistics,
    ) -> bool {
        let Some(row) = exact_row(name, tables) else { return false };
        let rates = self.frame.rates(name, &row);
        self.count(rates.len() + 1, statistics);
        let is_harmless = |(member, rate): (&Name, &Exact)| {
            rate.is_zero() || (rate.sign().is_lt() && !member.bounds_height() && member.axis().is_none())
        };
        let is_violated =
            !name.is_row() && !self.point.is_direction && self.point.side(&row, false, false).0.is_gt();
        is_violated && self.basis.members().iter().zip(&rates).all(is_harmless)
    }

    /// The ratio test. Letting go of a member lowers a constraint with these rates by one along −edge/rate.
    /// Of the members that allow such a move, this is the one for which it raises the objective least.
    fn leaving(&self, rates: &[Exact]) -> Option<usize> {
        let is_axis = |member: usize| self.basis.member(member).axis();
        let cost = |member: usize, column: usize, negative: bool| {
            let entry = &self.frame.edge(member)[column];
            match is_axis(member) {
                Some(axis) if axis == column => entry.abs(),
                _ if rates[member].sign().is_lt() == negative => entry.negated(),
                _ => entry.clone(),
            }
        };
        let allowed = |&member: &usize| {
            rates[member].sign().is_gt() || (is_axis(member).is_some() && !rates[member].is_zero())
        };
        (0..rates.len()).filter(allowed).min_by(|&left, &right| {
            let order = |(column, negative)| {
                let scaled =
                    |member: usize, other: usize| cost(member, column, negative).times(&rates[other].abs());
                scaled(left, right).minus(&scaled(right, left)).sign()
            };
            self.objective().map(order).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        })
    }

    fn exchange(&mut self, leaving: usize, name: Name, row: &[Exact], rates: &[Exact]) {
        if let Some(axis) = self.basis.member(leaving).axis() {
            self.basis.set_negative(axis, rates[leaving].sign().is_gt());
        }
        self.basis.replace(leaving, name);
        self.frame.exchange(leaving, name, row, rates);
        self.frame.write_point(self.basis.floor(), &mut self.point);
    }

    /// Mends one unknown that is not on the side of zero that the basis takes it to be on, and tells whether
    /// there was one. Its axis enters if that costs nothing that ranks before it; otherwise the side changes.
    pub(crate) fn pivot_on_axis(&mut self) -> bool {
        let wrong =
            |axis: usize| if self.basis.is_negative(axis) { Ordering::Greater } else { Ordering::Less };
        let Some(axis) =
            (0..self.unknowns()).find(|&axis| self.point.coordinates[axis].sign() == wrong(axis))
        else {
            return false;
        };
        let (name, negative) = (Name::of_axis(axis), self.basis.is_negative(axis));
        let row = symbolic_row(name, self.unknowns());
        let rates = self.frame.rates(name, &row);
        let toward_zero: ExactVector =
            rates.iter().map(|rate| if negative { rate.clone() } else { rate.negated() }).collect();
        let is_free = |&member: &usize| {
            self.objective().take(axis + 1).all(|(column, _)| self.frame.edge(member)[column].is_zero())
        };
        match self.leaving(&toward_zero).filter(is_free) {
            Some(leaving) => {
                self.exchange(leaving, name, &row, &rates);
            }
            None => self.basis.set_negative(axis, !negative),
        }
        true
    }
}
