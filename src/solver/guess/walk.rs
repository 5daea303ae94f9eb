//! The dual simplex method in floats, with the floor and the tie rule of the certified walk.

use core::hint::select_unpredictable;

use crate::arithmetic::array_of;
use crate::number::power_of_two;
use crate::rows::{is_narrow, unknowns_of};
use crate::solver::basis::{Basis, FloatTableau, Plane, invert};
use crate::solver::constraint_id::ConstraintId;

/// A sum that keeps less than this of its terms may be all rounding error.
const NOISE: f64 = power_of_two(-48);
/// A violation of more than this share of the height and the constant is seldom noise.
const PLAIN: f64 = power_of_two(-20);
/// Costs that agree to this many places are taken to tie.
const TIE: f64 = power_of_two(-40);
/// Stands in for infinity. If the optimum is further out, the walk with the tie rule finds it.
const FAR: f64 = 1e30;
/// A float whose last so many bits are zero was likely computed without rounding.
const SPARE_BITS: u32 = 8;
/// Ordinary problems take a few pivots for each member. With more, rounding errors are going in circles.
const PIVOTS_PER_MEMBER: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::solver) enum Ending {
    /// Nothing seems violated.
    Settled,
    /// Some constraint is violated by no more than rounding errors could explain.
    Noisy,
    /// The vertex is only an origin for the next guess, and is not worth proving.
    Rough,
    /// This constraint seems to conflict with the basis.
    Conflict(ConstraintId),
    /// The walk went nowhere.
    Lost,
}

/// A constraint, and by how much a vertex violates it. The last bits of that amount hold a tag for the row,
/// so zero arrives as a subnormal.
#[derive(Clone, Copy)]
pub(super) struct Violation<const K: usize> {
    pub(super) id: ConstraintId,
    pub(super) plane: Plane<f64, K>,
    pub(super) amount: f64,
}

pub(super) struct FloatWalk<const K: usize> {
    members: [ConstraintId; K],
    /// As in a `Basis`.
    negative: u64,
    /// The constant of each axis, which is zero until the origin moves. The axes are those of the guess's own
    /// coordinates. The first unknown that a direction changes is the same in those, so they nearly always
    /// lead to the basis that the true axes would.
    pub(super) axis_constants: [f64; K],
    pub(super) pivots: usize,
    unknowns: usize,
    /// The floor is the last member, until it leaves for good.
    on_floor: bool,
    normals: [[f64; K]; K],
    constants: [f64; K],
    /// Its determinant is positive. On the floor, its point is the direction.
    tableau: FloatTableau<f64, K>,
}

impl<const K: usize> FloatWalk<K> {
    /// A walk that is yet to be [started](Self::restart).
    #[inline(always)]
    pub(super) fn new(unknowns: usize) -> Self {
        let tableau = FloatTableau { edges: [[0.0; K]; K], determinant: 0.0, point: [0.0; K] };
        Self {
            members: [ConstraintId::FLOOR; K],
            negative: 0,
            axis_constants: [0.0; K],
            pivots: 0,
            unknowns,
            on_floor: false,
            normals: [[0.0; K]; K],
            constants: [0.0; K],
            tableau,
        }
    }

    /// A walk with the tie rule starts at the origin, on the floor. One without starts on a `first` row, as
    /// low as that gets in a huge box, whose sides count as the axes.
    #[inline(always)]
    pub(super) fn restart(&mut self, first: Option<Violation<K>>) {
        let unknowns = self.unknowns();
        self.negative = 0;
        self.on_floor = true;
        for member in 0..unknowns + 1 {
            let (id, slope, constant) = match &first {
                _ if member == unknowns => (ConstraintId::FLOOR, -1.0, 0.0),
                Some(row) => {
                    (ConstraintId::of_axis(member), -1.0_f64.copysign(row.plane.normal[member]), -FAR)
                }
                None => (ConstraintId::of_axis(member), 1.0, self.axis_constants[member]),
            };
            self.members[member] = id;
            self.normals[member] = array_of(|column| if column == member { slope } else { 0.0 });
            self.constants[member] = constant;
            self.tableau.edges[member] = self.normals[member];
        }
        self.tableau.determinant = 1.0;
        self.tableau.point = self.tableau.edges[unknowns];
        if let Some(Violation { id, plane: row, .. }) = first {
            self.exchange::<false>(unknowns, id, &row, &self.tableau.rates(unknowns + 1, &row.normal).0);
        }
    }

    #[inline(always)]
    pub(super) fn write_basis(&self, basis: &mut Basis) {
        basis.assign(&self.members[..=self.unknowns()], self.negative);
    }

    fn is_negative(&self, axis: usize) -> bool {
        self.negative >> axis & 1 == 1
    }

    fn set_negative(&mut self, axis: usize, negative: bool) {
        self.negative = self.negative & !(1 << axis) | u64::from(negative) << axis;
    }

    #[inline(always)]
    fn unknowns(&self) -> usize {
        unknowns_of::<K>(self.unknowns)
    }

    /// What multiplies a row's slopes and constant at the vertex, and the height at that scale. Leaving out
    /// the division keeps small integers exact.
    #[inline(always)]
    pub(super) fn factors(&self) -> ([f64; K], f64) {
        let mut factors = self.tableau.point;
        let scale = if self.on_floor { 0.0 } else { self.tableau.determinant };
        let height = core::mem::replace(&mut factors[self.unknowns()], scale);
        (factors, height)
    }

    /// The vertex, if it is a finite point.
    pub(super) fn point(&self) -> Option<[f64; K]> {
        let point = self.tableau.point.map(|coordinate| coordinate / self.tableau.determinant);
        (self.constants.iter().all(|&constant| constant != -FAR)
            && !self.on_floor
            && point.iter().all(|coordinate| coordinate.is_finite()))
        .then_some(point)
    }

    /// Swaps in the most violated constraint until there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pivot_until_feasible<const TIES: bool>(
        &mut self,
        most_violated: impl Fn(&Self, &[f64; K], f64) -> Option<Violation<K>>,
    ) -> Ending {
        let unknowns = self.unknowns();
        let size = self.unknowns() + 1;
        for _ in 0..PIVOTS_PER_MEMBER * size {
            let (factors, height) = self.factors();
            let Some(Violation { id, plane, amount: violation }) = most_violated(self, &factors, height)
            else {
                break;
            };
            let (rates, sizes) = self.tableau.rates(size, &plane.normal);
            let is_member = self.has_member(id);
            // Without the tie rule, a violation that is plainly large is spared the full estimate.
            let is_plain = !TIES
                && violation
                    > PLAIN * (height.abs() + plane.constant.abs() * factors[unknowns]) + f64::MIN_POSITIVE;
            if is_member || !is_plain && violation <= self.noise::<TIES>(&plane, &sizes) {
                if TIES && !self.is_strict() && self.pivot_on_axis() {
                    continue;
                }
                let is_noisy = if is_member {
                    violation > (PLAIN * height.abs()).max(f64::MIN_POSITIVE)
                } else {
                    !self.seems_tied(&plane, violation)
                };
                return if is_noisy { Ending::Noisy } else { Ending::Settled };
            }
            let rates = if TIES || !is_narrow::<K>() { without_noise(&rates, &sizes) } else { rates };
            match if TIES { self.leaving(&rates) } else { self.leaving_by_height(&rates) } {
                Some(leaving) => self.exchange::<TIES>(leaving, id, &plane, &rates),
                None if violation.is_finite() && plane.normal[unknowns] == 0.0 => {
                    return Ending::Conflict(id);
                }
                None => break,
            }
        }
        Ending::Lost
    }

    /// How large a violation of a plane could be all rounding error, given the sizes of its rates.
    #[inline(always)]
    fn noise<const TIES: bool>(&self, plane: &Plane<f64, K>, sizes: &[f64; K]) -> f64 {
        let own = plane.constant.abs() * self.tableau.determinant;
        let terms = (0..self.unknowns() + 1)
            .fold(own, |sum, member| sum + self.constants[member].abs() * sizes[member]);
        (NOISE * if TIES && self.on_floor { sizes[self.unknowns()] } else { terms }).max(f64::MIN_POSITIVE)
    }

    /// Whether a constraint that is as high as the members seems to be so exactly, and not by rounding: it
    /// repeats one, or the numbers are short enough for floats to be exact.
    #[inline(never)]
    fn seems_tied(&self, plane: &Plane<f64, K>, violation: f64) -> bool {
        let is_short = |number: &f64| number.to_bits().trailing_zeros() >= SPARE_BITS;
        let is_repeat = (0..self.unknowns() + 1)
            .any(|member| self.normals[member] == plane.normal && self.constants[member] == plane.constant);
        is_repeat || (violation < f64::MIN_POSITIVE && self.tableau.point.iter().all(is_short))
    }

    #[inline(always)]
    pub(super) fn has_member(&self, id: ConstraintId) -> bool {
        (0..self.unknowns() + 1).fold(false, |found, member| found | (self.members[member] == id))
    }

    /// Whether every member is from the input.
    #[inline]
    pub(super) fn is_all_from_input(&self) -> bool {
        (0..self.unknowns() + 1).fold(true, |all, member| all & self.members[member].constraint().is_some())
    }

    /// Whether every member is from the input and has a positive multiplier, so that ties do not matter.
    #[inline]
    pub(super) fn is_strict(&self) -> bool {
        let unknowns = self.unknowns();
        (0..unknowns + 1)
            .fold(self.is_all_from_input(), |all, member| all & (self.tableau.edges[member][unknowns] < 0.0))
    }

    /// The member whose multiplier runs out first.
    #[inline(always)]
    fn leaving_by_height(&self, rates: &[f64; K]) -> Option<usize> {
        let mut leaving = K;
        let mut fastest = 0.0;
        for (member, rate) in rates[..=self.unknowns()].iter().enumerate() {
            let speed = rate * (1.0 / self.tableau.edges[member][self.unknowns()].abs());
            (leaving, fastest) = select_unpredictable(speed > fastest, (member, speed), (leaving, fastest));
        }
        (leaving < K).then_some(leaving)
    }

    /// The ratio test of `Vertex::leaving`: one column of the objective after another, until no two tie.
    #[inline(always)]
    fn leaving(&self, rates: &[f64; K]) -> Option<usize> {
        let unknowns = self.unknowns();
        let mut tied = 0_u64;
        let mut inverses = [0.0; K];
        for member in 0..unknowns + 1 {
            let is_axis = self.members[member].axis().is_some();
            tied |= u64::from((rates[member] > 0.0) | (is_axis & (rates[member] < 0.0))) << member;
            inverses[member] = -1.0 / rates[member];
        }
        for rank in 0..unknowns + 1 {
            let (column, axis) = if rank == 0 {
                (unknowns, ConstraintId::FLOOR)
            } else {
                (rank - 1, ConstraintId::of_axis(rank - 1))
            };
            let sign = if rank > 0 && self.is_negative(column) { -1.0 } else { 1.0 };
            let mut costs = [0.0; K];
            let mut least = f64::INFINITY;
            for member in 0..unknowns + 1 {
                let cost = sign * self.tableau.edges[member][column] * inverses[member];
                let cost = if rank > 0 && self.members[member] == axis { cost.abs() } else { cost };
                costs[member] = select_unpredictable(tied >> member & 1 == 1, cost, f64::INFINITY);
                least = if costs[member] < least { costs[member] } else { least };
            }
            let limit = least + TIE * least.abs();
            tied &=
                (0..unknowns + 1).fold(0, |near, member| near | u64::from(costs[member] <= limit) << member);
            if tied & tied.wrapping_sub(1) == 0 {
                break;
            }
        }
        (tied != 0).then(|| tied.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn exchange<const TIES: bool>(
        &mut self,
        leaving: usize,
        id: ConstraintId,
        plane: &Plane<f64, K>,
        rates: &[f64; K],
    ) {
        let unknowns = self.unknowns();
        if TIES {
            // Where no axis leaves, a spare bit takes the side, which spares a branch.
            self.set_negative(self.members[leaving].axis().unwrap_or(K), rates[leaving] > 0.0);
        }
        self.members[leaving] = id;
        self.normals[leaving] = plane.normal;
        self.constants[leaving] = plane.constant;
        let floor_leaves = leaving == unknowns;
        self.on_floor &= TIES && !floor_leaves;
        self.pivots += 1;
        let constants = self.constants_that_count();
        if !is_narrow::<K>() {
            self.tableau.exchange(unknowns + 1, leaving, rates);
            self.tableau.point = self.tableau.step(&constants[..=unknowns]);
        } else {
            let FloatTableau { edges, determinant, point } =
                FloatTableau::by_cofactors(&self.normals, &constants);
            let sign = 1.0_f64.copysign(determinant);
            let signed = |numbers: [f64; K]| array_of(|column| sign * numbers[column]);
            self.tableau = FloatTableau {
                edges: array_of(|member| signed(edges[member])),
                determinant: determinant.abs(),
                point: signed(point),
            };
        }
    }

    /// On the floor, only its own infinite constant counts.
    #[inline(always)]
    fn constants_that_count(&self) -> [f64; K] {
        let on_floor = |member| -f64::from(member == self.unknowns());
        array_of(|member| if self.on_floor { on_floor(member) } else { self.constants[member] })
    }

    /// Computes the edges of a wide basis afresh, without the errors of every basis that came before it.
    #[inline(never)]
    pub(super) fn refactorise(&mut self) {
        let size = self.unknowns() + 1;
        let inverse = invert(self.normals[..size].iter());
        for (member, edge) in self.tableau.edges[..size].iter_mut().enumerate() {
            edge[..size].iter_mut().zip(&inverse).for_each(|(entry, row)| *entry = row[member]);
        }
        self.tableau.point = self.tableau.step(&self.constants_that_count()[..size]);
    }

    /// As `Vertex::pivot_on_axis`.
    #[inline(never)]
    fn pivot_on_axis(&mut self) -> bool {
        let unknowns = self.unknowns();
        let (factors, _) = self.factors();
        for axis in 0..unknowns {
            let plane = Plane {
                normal: array_of(|column| f64::from(column == axis)),
                constant: self.axis_constants[axis],
            };
            let negative = self.is_negative(axis);
            let value = factors[axis] + plane.constant * factors[unknowns];
            if value == 0.0 || (value < 0.0) == negative || self.has_member(ConstraintId::of_axis(axis)) {
                continue;
            }
            let (rates, sizes) = self.tableau.rates(unknowns + 1, &plane.normal);
            let rates = without_noise(&rates, &sizes);
            let is_free = |&member: &usize| {
                (0..axis).chain([unknowns]).all(|column| self.tableau.edges[member][column] == 0.0)
            };
            match self.leaving(&rates.map(|rate| if negative { rate } else { -rate })).filter(is_free) {
                Some(leaving) => self.exchange::<true>(leaving, ConstraintId::of_axis(axis), &plane, &rates),
                None => self.set_negative(axis, !negative),
            }
            return true;
        }
        false
    }
}

#[inline(always)]
fn without_noise<const K: usize>(rates: &[f64; K], sizes: &[f64; K]) -> [f64; K] {
    array_of(|member| if rates[member].abs() <= NOISE * sizes[member] { 0.0 } else { rates[member] })
}
