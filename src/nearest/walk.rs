//! Goldfarb and Idnani's dual method ("A numerically stable dual method for solving strictly convex quadratic
//! programs", 1983).
//!
//! A point is optimal if no multiplier of its active set is negative and no row is violated. Each step raises the
//! multiplier of a violated row from zero until that row holds, and drops the members whose multipliers reach zero on
//! the way. The cost rises with each step, so no set recurs.
//!
//! Only the ending rests on certain signs. Any list of rows will do as a start, and a doubt may steer a step either way.

use core::cmp::Ordering;

use smallvec::SmallVec;

use super::active_set::{ActiveSet, Metric, Rows, Solution};
use super::field::{Field, List, product};
use crate::number::power_of_two;
use crate::work::Work;

/// Arithmetics that can be misled stop after so many steps for each unknown. Ordinary walks take two or three.
const STEPS_PER_UNKNOWN: usize = 64;

/// A guess takes a row to hold if it is violated by no more than this share of its terms' sizes. More would leave
/// steps to the slower arithmetics, and less would let it circle among tied rows.
pub(super) const NOISE: f64 = power_of_two(-44);

pub(super) type Members<Id> = SmallVec<[Id; 9]>;

pub(super) trait Constraints {
    type Id: Copy;

    fn unknowns(&self) -> usize;

    /// It must be symmetric and positive definite.
    fn metric(&self) -> Metric<'_>;

    /// Appends the slopes and the constant of a row.
    fn read<R: Field>(&self, id: Self::Id, rows: &mut Rows<R>);
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Optimal,
    /// The members conflict. The last of them is entering, and the slopes of the others cancel its own.
    Infeasible,
}

pub(super) struct Walk<'a, C: Constraints, R> {
    constraints: &'a C,
    pub(super) members: &'a mut Members<C::Id>,
    pub(super) set: ActiveSet<R>,
    pub(super) solution: Solution<R>,
    /// See [`ActiveSet::write_rates`].
    pub(super) rates: List<R>,
}

impl<'a, C: Constraints, R: Field> Walk<'a, C, R> {
    #[inline(always)]
    pub(super) fn new(constraints: &'a C, members: &'a mut Members<C::Id>) -> Self {
        let set = ActiveSet::new(constraints.unknowns());
        Self { constraints, members, set, solution: Solution::new(), rates: List::new() }
    }

    /// Walks from the members that it was given. `violated` names a row that a solution violates, if there is one. After
    /// a doubt, the members are a start for another arithmetic.
    pub(super) fn run(
        &mut self,
        mut violated: impl FnMut(&mut Self) -> Option<Option<C::Id>>,
    ) -> Option<Ending> {
        if self.start()? == Ending::Infeasible {
            return Some(Ending::Infeasible);
        }
        let limit = if R::IS_EXACT { usize::MAX } else { STEPS_PER_UNKNOWN * (self.set.unknowns + 1) };
        for _ in 0..limit {
            self.set.solve(&mut self.solution);
            let signs = self.solution.multipliers.iter().map(R::signum);
            if let Some(member) = signs.clone().position(|sign| sign == Some(Ordering::Less)) {
                self.remove(member)?;
                continue;
            }
            let is_certain = signs.clone().all(|sign| sign.is_some());
            let Some(entering) = violated(self)? else { return is_certain.then_some(Ending::Optimal) };
            R::STEP.into_iter().for_each(Work::count);
            if !self.enter(entering)? {
                return Some(Ending::Infeasible);
            }
        }
        None
    }

    /// Makes the active set of the members, without those that depend on earlier ones, unless they conflict.
    pub(super) fn start(&mut self) -> Option<Ending> {
        self.set.set_metric(self.constraints.metric())?.then_some(())?;
        while let Some(&id) = self.members.get(self.set.len()) {
            self.set.offer(|rows| self.constraints.read(id, rows));
            if self.set.pivot().signum()?.is_gt() {
                self.set.accept()?;
                continue;
            }
            self.set.write_rates(&mut self.rates);
            if self.is_conflict() {
                self.members.truncate(self.set.len() + 1);
                return Some(Ending::Infeasible);
            }
            self.members.remove(self.set.len());
        }
        Some(Ending::Optimal)
    }

    /// Whether an entering row that depends on the members is certain to conflict with them: it is violated where they
    /// are zero, and can fall only if one of them rises.
    fn is_conflict(&self) -> bool {
        self.set.violation().signum() == Some(Ordering::Greater)
            && self.rates.iter().all(|rate| rate.signum().is_some_and(Ordering::is_le))
    }

    /// One step. It is false if the row conflicts with the members.
    fn enter(&mut self, id: C::Id) -> Option<bool> {
        self.set.offer(|rows| self.constraints.read(id, rows));
        self.members.push(id);
        loop {
            self.set.write_rates(&mut self.rates);
            let Some(member) = self.first_to_reach_zero() else { break };
            self.remove(member)?;
            self.set.write_multipliers(&mut self.solution.multipliers);
        }
        if self.set.pivot().signum()?.is_gt() {
            self.set.accept().map(|()| true)
        } else {
            self.is_conflict().then_some(false)
        }
    }

    /// With the entering row's multiplier at t, that of a member is its own less t times its rate. The row holds once t
    /// is its violation over its pivot.
    fn first_to_reach_zero(&self) -> Option<usize> {
        let mut first = None;
        let mut limit = (self.set.violation(), self.set.pivot());
        for (member, (multiplier, rate)) in self.solution.multipliers.iter().zip(&self.rates).enumerate() {
            if rate.signum() != Some(Ordering::Greater) {
                continue;
            }
            let mut lead = product(multiplier, limit.1);
            lead.accumulate(&limit.0.negated(), rate);
            if lead.signum() != Some(Ordering::Greater) {
                first = Some(member);
                limit = (multiplier, rate);
            }
        }
        first
    }

    fn remove(&mut self, member: usize) -> Option<()> {
        self.members.remove(member);
        self.set.remove(member)
    }

    /// Drops the members that an ending does not need. The active set is then out of date.
    pub(super) fn drop_idle(&mut self, ending: Ending) {
        let mut weights =
            if ending == Ending::Optimal { &self.solution.multipliers } else { &self.rates }.iter();
        self.members.retain(|_| weights.next().is_none_or(|weight| weight.signum() != Some(Ordering::Equal)));
    }
}
