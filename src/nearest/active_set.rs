//! Some rows a·x + b ≤ 0 that are taken as equalities, and the least of the cost on them.
//!
//! The cost is ½·xᵀHx + cᵀx, or without a *metric* just ½·|x|². Let the independent slopes of the *members* be the rows
//! of A. The least point and its *multipliers* λ solve Hx + Aᵀλ = −c and Ax = −b. Taking x out of the second leaves
//! AH⁻¹Aᵀ·λ = b − AH⁻¹c, whose matrix is positive definite. Without a metric that is AAᵀ·λ = b, and x = −Aᵀλ.

use smallvec::SmallVec;

use super::factors::Factors;
use super::field::{Field, List, inner_product};
use crate::number::Values;

/// H, row after row, and c.
pub(super) type Metric<'a> = Option<[Values<'a>; 2]>;

/// Rows of slopes and a constant, one after another.
pub(super) type Rows<R> = SmallVec<[R; 81]>;

pub(super) struct ActiveSet<R> {
    pub(super) unknowns: usize,
    /// Those of the members, and then perhaps one that is *entering*. Each may have been multiplied by a positive
    /// number.
    pub(super) rows: Rows<R>,
    /// The equations of x, if there is a metric, and then those of the members.
    factors: Factors<R>,
    first_member: usize,
    /// The last equation that was made.
    next: List<R>,
    /// What the metric was multiplied by.
    pub(super) metric_factor: R,
}

/// The point and the multipliers are both times the scale, which is positive.
pub(super) struct Solution<R> {
    pub(super) point: List<R>,
    pub(super) multipliers: List<R>,
    pub(super) scale: R,
}

impl<R: Field> Solution<R> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { point: List::new(), multipliers: List::new(), scale: R::number(1.0) }
    }
}

impl<R: Field> ActiveSet<R> {
    #[inline(always)]
    pub(super) fn new(unknowns: usize) -> Self {
        Self {
            unknowns,
            rows: Rows::new(),
            factors: Factors::new(),
            first_member: 0,
            next: List::new(),
            metric_factor: R::number(1.0),
        }
    }

    /// Gives a new set its metric, which must be symmetric. Tells whether that is positive definite, as it is if every
    /// pivot is positive.
    pub(super) fn set_metric(&mut self, metric: Metric<'_>) -> Option<bool> {
        let Some([hessian, linear]) = metric else { return Some(true) };
        let mut equations = Rows::new();
        for row in 0..self.unknowns {
            equations.extend((0..=row).map(|column| R::entry(hessian, row * self.unknowns + column)));
            equations.push(R::entry(linear, row).negated());
        }
        self.metric_factor = R::clear(&mut equations);
        let mut rest = &mut equations[..];
        for row in 0..self.unknowns {
            let equation = rest.split_off_mut(..row + 2)?;
            self.factors.eliminate(equation, 0..row);
            if equation[row].signum()?.is_le() {
                return Some(false);
            }
            self.factors.push(equation)?;
        }
        self.first_member = self.unknowns;
        Some(true)
    }

    /// How many members there are.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.factors.len() - self.first_member
    }

    #[inline]
    pub(super) fn row(&self, member: usize) -> &[R] {
        &self.rows[member * (self.unknowns + 1)..][..=self.unknowns]
    }

    /// Takes the row that `read` appends as the entering one, and returns what that was multiplied by.
    #[inline]
    pub(super) fn offer(&mut self, read: impl FnOnce(&mut Rows<R>)) -> R {
        let start = self.len() * (self.unknowns + 1);
        self.rows.truncate(start);
        read(&mut self.rows);
        let factor = R::clear(&mut self.rows[start..]);
        self.make_equation();
        factor
    }

    /// Makes the equation of the row after the members.
    fn make_equation(&mut self) {
        let (len, width) = (self.len(), self.unknowns + 1);
        let (slopes, constant) = self.rows[len * width..][..width].split_at(self.unknowns);
        self.next.clear();
        if self.first_member == 0 {
            for other in self.rows.chunks(width).take(len + 1) {
                self.next.push(inner_product(slopes, other));
            }
            self.next.push(constant[0].clone());
        } else {
            self.next.extend(slopes.iter().cloned());
            self.next.extend((0..=len).map(|_| R::number(0.0)));
            self.next.push(constant[0].negated());
            self.factors.eliminate(&mut self.next, 0..self.first_member);
            self.next[self.first_member..].iter_mut().for_each(|number| *number = number.negated());
        }
        self.factors.eliminate(&mut self.next, self.first_member..self.factors.len());
        if len == self.unknowns {
            self.next[self.factors.len()] = R::number(0.0);
        }
    }

    /// How far the entering row is above zero at the members' point, times the scale.
    #[inline]
    pub(super) fn violation(&self) -> &R {
        &self.next[self.factors.len() + 1]
    }

    /// How quickly that falls as the row's multiplier rises. It is zero if its slopes depend on those of the members,
    /// and otherwise positive.
    #[inline]
    pub(super) fn pivot(&self) -> &R {
        &self.next[self.factors.len()]
    }

    /// How quickly the members' multipliers then fall. With a pivot of zero, these are the factors by which their
    /// slopes add up to those of the entering row.
    #[inline]
    pub(super) fn write_rates(&self, rates: &mut List<R>) {
        self.factors.solve(self.first_member, Some(&self.next), rates);
    }

    #[inline]
    pub(super) fn write_multipliers(&self, multipliers: &mut List<R>) {
        self.factors.solve(self.first_member, None, multipliers);
    }

    #[inline]
    pub(super) fn scale(&self) -> R {
        self.factors.scale()
    }

    /// Makes the entering row a member. None if its pivot may be zero.
    #[inline]
    pub(super) fn accept(&mut self) -> Option<()> {
        self.factors.push(&self.next)
    }

    /// Drops a member. A row that is entering stays so.
    pub(super) fn remove(&mut self, member: usize) -> Option<()> {
        let (len, width) = (self.len() - 1, self.unknowns + 1);
        self.rows.drain(member * width..(member + 1) * width);
        self.factors.truncate(self.first_member + member);
        while self.len() < len {
            self.make_equation();
            self.accept()?;
        }
        if self.rows.len() > len * width {
            self.make_equation();
        }
        Some(())
    }

    pub(super) fn solve(&self, Solution { point, multipliers, scale }: &mut Solution<R>) {
        *scale = self.scale();
        if self.first_member > 0 {
            self.factors.solve(0, None, point);
            multipliers.clear();
            multipliers.extend(point.drain(self.unknowns..));
            return;
        }
        self.write_multipliers(multipliers);
        let rows = &self.rows[..];
        point.clear();
        for axis in 0..self.unknowns {
            let mut sum = R::number(0.0);
            for (member, multiplier) in multipliers.iter().enumerate() {
                sum.accumulate(multiplier, &rows[member * (self.unknowns + 1) + axis]);
            }
            point.push(sum.negated());
        }
    }
}
