//! The dual simplex method in floats, with the floor and the tie rule of the exact walk.

use fearless_simd::Simd;

use super::chart::Chart;
use super::list::List;
use crate::arithmetic::array_of;
use crate::number::power_of_two;
use crate::scan::WIDE;
use crate::solver::basis::{Basis, Frame, Plane};
use crate::solver::name::{Name, Tables};

/// A sum that keeps less than this of its terms may be all rounding error.
const NOISE: f64 = power_of_two(-48);
/// Costs that agree to this many places are taken to tie.
const TIE: f64 = power_of_two(-40);
/// Ordinary problems take a few pivots for each member. With more, rounding errors are going in circles.
const PIVOTS_PER_MEMBER: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::solver) enum Ending {
    /// Nothing seems violated.
    Settled,
    /// Some constraint is violated by no more than rounding errors could explain.
    Noisy,
    /// This half-space seems to conflict with the basis.
    Conflict(Name),
    /// The walk went nowhere.
    Lost,
}

pub(super) struct FloatWalk<const K: usize> {
    pub(super) basis: Basis,
    pub(super) pivots: usize,
    unknowns: usize,
    /// The floor is the last member, until it leaves for good.
    on_floor: bool,
    normals: [[f64; K]; K],
    constants: [f64; K],
    /// Its determinant is positive. On the floor, its point is the direction.
    frame: Frame<f64, K>,
}

impl<const K: usize> FloatWalk<K> {
    #[inline]
    pub(super) fn start(chart: &Chart<K>) -> Self {
        let (unknowns, mut frame) = (chart.unknowns(), Frame::identity());
        let (mut normals, mut constants) = (frame.edges, [0.0; K]);
        for axis in 0..unknowns {
            Plane { normal: normals[axis], constant: constants[axis] } = chart.axis(axis);
            frame.edges[axis][unknowns - 1] += chart.shear[axis];
        }
        (normals[unknowns][unknowns], frame.edges[unknowns][unknowns], frame.point[unknowns]) =
            (-1.0, -1.0, -1.0);
        Self { basis: Basis::start(unknowns), pivots: 0, unknowns, on_floor: true, normals, constants, frame }
    }

    #[inline(always)]
    fn unknowns(&self) -> usize {
        if K == WIDE { self.unknowns.clamp(1, K - 1) } else { K - 1 }
    }

    /// What multiplies a row's slopes and constant at the vertex, and the height at that scale. Leaving out
    /// the division keeps small integers exact.
    #[inline(always)]
    pub(super) fn factors(&self) -> ([f64; K], f64) {
        let mut factors = self.frame.point;
        let scale = if self.on_floor { 0.0 } else { self.frame.determinant };
        let height = core::mem::replace(&mut factors[self.unknowns()], scale);
        (factors, height)
    }

    /// The vertex, if it is a finite point.
    pub(super) fn point(&self) -> Option<[f64; K]> {
        let point = self.frame.point.map(|coordinate| coordinate / self.frame.determinant);
        (!self.on_floor && point.iter().all(|coordinate| coordinate.is_finite())).then_some(point)
    }

    /// Swaps in the most violated constraint until there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn finish<S: Simd>(
        &mut self,
        simd: S,
        list: &List<K>,
        tables: &Tables<'_>,
        chart: &Chart<K>,
    ) -> Ending {
        let (unknowns, size) = (self.unknowns(), self.unknowns() + 1);
        for _ in 0..PIVOTS_PER_MEMBER * size {
            let (factors, height) = self.factors();
            let violation = list.most_violated(simd, unknowns, &factors, height);
            let Some((name, plane)) = list.constraint(violation, unknowns, tables) else { break };
            let (rates, sizes) = self.frame.rates(size, &plane.normal);
            let terms = (0..size).fold(plane.constant.abs() * factors[unknowns], |sum, member| {
                sum + self.constants[member].abs() * sizes[member]
            });
            let noise = NOISE * if self.on_floor { sizes[unknowns] } else { terms };
            let is_member =
                (0..size).fold(false, |found, member| found | (self.basis.member(member) == name));
            // An exact zero is left below the normal range by its tag.
            if is_member || violation <= noise.max(f64::MIN_POSITIVE) {
                if !self.is_strict() && self.pivot_on_axis(chart) {
                    continue;
                }
                let is_noisy = violation > f64::MIN_POSITIVE
                    && (!is_member || violation > power_of_two(-20) * height.abs());
                return if is_noisy { Ending::Noisy } else { Ending::Settled };
            }
            let rates = without_noise(&rates, &sizes);
            match self.leaving(&rates) {
                Some(leaving) => self.exchange(leaving, name, &plane, &rates),
                None if violation.is_finite() && !name.is_row() => return Ending::Conflict(name),
                None => break,
            }
        }
        Ending::Lost
    }

    /// Whether no multiplier is zero, so that it does not matter on which side of zero an unknown is.
    #[inline(always)]
    fn is_strict(&self) -> bool {
        let unknowns = self.unknowns();
        (0..=unknowns).fold(true, |all, member| all & (self.frame.edges[member][unknowns] != 0.0))
    }

    /// The ratio test of `Vertex::leaving`: one column of the objective after another, until no two tie.
    #[inline(always)]
    fn leaving(&self, rates: &[f64; K]) -> Option<usize> {
        let (unknowns, mut tied, mut inverses) = (self.unknowns(), 0_u32, [0.0; K]);
        for member in 0..=unknowns {
            let is_axis = self.basis.member(member).axis().is_some();
            tied |= u32::from((rates[member] > 0.0) | (is_axis & (rates[member] < 0.0))) << member;
            inverses[member] = -1.0 / rates[member];
        }
        for rank in 0..=unknowns {
            let (column, axis) =
                if rank == 0 { (unknowns, Name::FLOOR) } else { (rank - 1, Name::of_axis(rank - 1)) };
            let sign = if rank > 0 && self.basis.is_negative(column) { -1.0 } else { 1.0 };
            let (mut costs, mut least) = ([0.0; K], f64::INFINITY);
            for member in 0..=unknowns {
                let cost = sign * self.frame.edges[member][column] * inverses[member];
                let cost = if rank > 0 && self.basis.member(member) == axis { cost.abs() } else { cost };
                costs[member] =
                    core::hint::select_unpredictable(tied >> member & 1 == 1, cost, f64::INFINITY);
                least = if costs[member] < least { costs[member] } else { least };
            }
            let limit = least + TIE * least.abs();
            tied &= (0..=unknowns).fold(0, |near, member| near | u32::from(costs[member] <= limit) << member);
            if tied & tied.wrapping_sub(1) == 0 {
                break;
            }
        }
        (tied != 0).then(|| tied.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn exchange(&mut self, leaving: usize, name: Name, plane: &Plane<f64, K>, rates: &[f64; K]) {
        let unknowns = self.unknowns();
        // Where no axis leaves, a spare bit takes the side, which spares a branch.
        self.basis.set_negative(self.basis.member(leaving).axis().unwrap_or(WIDE), rates[leaving] > 0.0);
        self.basis.replace(leaving, name);
        (self.normals[leaving], self.constants[leaving]) = (plane.normal, plane.constant);
        (self.on_floor, self.pivots) = (self.on_floor & (leaving != unknowns), self.pivots + 1);
        // On the floor, only its own infinite constant counts.
        let constants: [f64; K] =
            array_of(
                |member| if self.on_floor { -f64::from(member == unknowns) } else { self.constants[member] },
            );
        if K == WIDE {
            self.frame.exchange(unknowns + 1, leaving, rates);
            self.frame.point = self.frame.step(&constants[..=unknowns]);
        } else {
            let Frame { edges, determinant, point } = Frame::by_cofactors(&self.normals, &constants);
            let sign = 1.0_f64.copysign(determinant);
            let signed = |numbers: [f64; K]| array_of(|column| sign * numbers[column]);
            self.frame = Frame {
                edges: array_of(|member| signed(edges[member])),
                determinant: determinant.abs(),
                point: signed(point),
            };
        }
    }

    /// As `Vertex::pivot_on_axis`.
    #[inline(never)]
    fn pivot_on_axis(&mut self, chart: &Chart<K>) -> bool {
        let (unknowns, (factors, _)) = (self.unknowns(), self.factors());
        for axis in (0..unknowns).filter(|&axis| !self.basis.members().contains(&Name::of_axis(axis))) {
            let (plane, negative) = (chart.axis(axis), self.basis.is_negative(axis));
            let value = (0..unknowns).fold(plane.constant * factors[unknowns], |sum, column| {
                sum + plane.normal[column] * factors[column]
            });
            if value == 0.0 || (value < 0.0) == negative {
                continue;
            }
            let (rates, sizes) = self.frame.rates(unknowns + 1, &plane.normal);
            let rates = without_noise(&rates, &sizes);
            let is_free = |&member: &usize| {
                (0..axis).chain([unknowns]).all(|column| self.frame.edges[member][column] == 0.0)
            };
            match self.leaving(&rates.map(|rate| if negative { rate } else { -rate })).filter(is_free) {
                Some(leaving) => self.exchange(leaving, Name::of_axis(axis), &plane, &rates),
                None => self.basis.set_negative(axis, !negative),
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
