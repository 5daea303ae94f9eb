//! A basis that is optimal for its own members, and the certified signs that the walk asks of it.

use alloc::boxed::Box;
use core::cell::OnceCell;
use core::cmp::Ordering;

use super::frame::Frame;
use super::rounding;
use super::{Basis, Member, Name, terms};
use crate::arithmetic::{Estimate, Exact, Ring, array_of, dot};
use crate::kernel::Tier;
use crate::kernel::formula::{Orient2d, Orient3d};
use crate::kernel::ladder::decide;
use crate::solver::input::{Judge, Stop};

/// An optimal basis, and its vertex (its direction, if the floor is a member) rounded to nearest.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Solution<const K: usize> {
    pub(in crate::solver) basis: Basis<K>,
    pub(in crate::solver) rounded: [f64; K],
}

#[derive(Clone, Debug)]
pub(in crate::solver) struct Vertex<const K: usize> {
    pub(in crate::solver) basis: Basis<K>,
    /// The position of the floor, if it is a member.
    pub(in crate::solver) floor: Option<usize>,
    estimate: Frame<Estimate, K>,
    exact: OnceCell<Box<Frame<Exact, K>>>,
    /// The sign of the determinant.
    orientation: Ordering,
}

impl<const K: usize> Vertex<K> {
    /// The vertex of a basis that is known to be optimal for its members.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::solver) fn new(basis: Basis<K>, judge: &Judge<'_>) -> Self {
        let estimate = Frame::new(array_of(
            #[inline(always)]
            |member| basis.members[member].plane(Estimate::new),
        ));
        let floor = basis.position(Name::Floor);
        let exact = OnceCell::new();
        let orientation =
            certified(judge, estimate.determinant, || exact_frame(&exact, &basis, judge).determinant.sign());
        Self { basis, floor, estimate, exact, orientation }
    }

    /// The vertex of any basis, if it is optimal for its members: for rows alone, if the axis passes
    /// through the segment or triangle of their dual points.
    fn if_optimal(basis: Basis<K>, judge: &Judge<'_>) -> Option<Self> {
        let vertex = Self::new(basis, judge);
        (vertex.orientation.is_ne() && (0..K).all(|member| vertex.holds_on(member, judge))).then_some(vertex)
    }

    /// Whether letting go of a member would make the objective t + ε·|x| + ε²·|y| worse.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn holds_on(&self, member: usize, judge: &Judge<'_>) -> bool {
        let edge = |column: usize| {
            self.sign(judge, self.estimate.edges[member][column], |frame| frame.edges[member][column].sign())
        };
        let height = edge(K - 1);
        if let Name::Axis(axis) = self.basis.members[member].name {
            // An axis can be left to either side, so nothing that ranks before it may change.
            return height.is_eq() && (0..axis).all(|earlier| edge(earlier).is_eq());
        }
        // Any other member is left against its edge.
        let distance =
            |axis: usize| if self.basis.negative[axis] { edge(axis).reverse() } else { edge(axis) };
        (0..K - 1).fold(height, |change, axis| change.then_with(|| distance(axis))).is_lt()
    }

    /// The sign of something in the frame, divided by the determinant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sign(
        &self,
        judge: &Judge<'_>,
        estimate: Estimate,
        exactly: impl FnOnce(&Frame<Exact, K>) -> Ordering,
    ) -> Ordering {
        self.oriented(certified(judge, estimate, || exactly(self.exact(judge))))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn oriented(&self, sign: Ordering) -> Ordering {
        if self.orientation.is_lt() { sign.reverse() } else { sign }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::solver) fn exact(&self, judge: &Judge<'_>) -> &Frame<Exact, K> {
        exact_frame(&self.exact, &self.basis, judge)
    }

    /// Whether the vertex breaks a constraint: for a row, whether its dual point is below the basis.
    pub(in crate::solver) fn violates(&self, member: &Member<K>, judge: &Judge<'_>) -> bool {
        let same = |other: &Member<K>| {
            let alike = other.exact && member.exact && other.name.is_row() == member.name.is_row();
            other.name == member.name
                || (alike && other.name.place().is_some() && other.floats == member.floats)
        };
        if self.basis.members.iter().any(same) {
            return false;
        }
        if let Some((turn, tier)) = self.turn(member) {
            judge.count(tier, 1);
            return self.oriented(turn).is_gt();
        }
        let (plane, exact_plane) = (member.plane(Estimate::new), || member.exact_plane(judge.input));
        let far = self.floor.map_or(Ordering::Equal, |floor| {
            let estimate = dot(&plane.normal, &self.estimate.edges[floor]);
            self.sign(judge, estimate, |frame| dot(&exact_plane().normal, &frame.edges[floor]).sign())
        });
        let near = || {
            let estimate = plane.at(&self.estimate.point, &self.estimate.determinant);
            self.sign(judge, estimate, |frame| exact_plane().at(&frame.point, &frame.determinant).sign())
        };
        far.then_with(near).is_gt()
    }

    /// Among rows that floats hold, the test is the turn of their dual points. Those are the rows with
    /// the last coordinate negated, so the rows' own turn is the same test with the sign reversed.
    fn turn(&self, member: &Member<K>) -> Option<(Ordering, Tier)> {
        let point = |index: usize| self.basis.members.get(index).unwrap_or(member);
        if !(0..=K).all(|index| point(index).exact && point(index).name.is_row()) {
            return None;
        }
        let decision = match K {
            2 => decide::<Orient2d, _, 2, 3>(&array_of(|index| array_of(|axis| point(index).floats[axis]))),
            _ => decide::<Orient3d, _, 3, 4>(&array_of(|index| array_of(|axis| point(index).floats[axis]))),
        };
        decision.ok()
    }

    /// Swaps in a constraint that the vertex violates. The objective rises strictly, so no basis recurs.
    pub(in crate::solver) fn pivot(&self, entering: Member<K>, judge: &Judge<'_>) -> Result<Self, Stop> {
        self.exchange(entering, judge).ok_or_else(|| self.conflict(&entering, judge))
    }

    /// The one exchange that leaves an optimal basis, if there is one.
    fn exchange(&self, entering: Member<K>, judge: &Judge<'_>) -> Option<Self> {
        (0..K).find_map(|leaving| {
            let mut basis = self.basis;
            basis.members[leaving] = entering;
            Self::if_optimal(basis, judge).or_else(|| {
                let Name::Axis(axis) = self.basis.members[leaving].name else { return None };
                basis.negative[axis] ^= true;
                Self::if_optimal(basis, judge)
            })
        })
    }

    /// The next vertex, if a coordinate is not on the side of zero that the basis takes it to be on:
    /// either its axis enters, or the side changes.
    pub(in crate::solver) fn pivot_on_axis(&self, judge: &Judge<'_>) -> Option<Self> {
        let axis = (0..K - 1).find(|&axis| {
            let sign = |floor| {
                self.sign(judge, self.estimate.leading(floor)[axis], |frame| {
                    frame.leading(floor)[axis].sign()
                })
            };
            let wrong = if self.basis.negative[axis] { Ordering::Greater } else { Ordering::Less };
            sign(self.floor).then_with(|| sign(None)) == wrong
        })?;
        self.exchange(Member::axis(axis), judge).or_else(|| {
            let mut turned = self.clone();
            turned.basis.negative[axis] ^= true;
            Some(turned)
        })
    }

    /// When nothing can leave, the entering half-space and some members add up to 0 < constant ≤ 0.
    #[cold]
    fn conflict(&self, entering: &Member<K>, judge: &Judge<'_>) -> Stop {
        let (frame, normal) = (self.exact(judge), entering.exact_plane(judge.input).normal);
        let members = self.basis.members.iter().zip(&frame.edges);
        let weights = members.map(|(member, edge)| (member.name, dot(&normal, edge).negated()));
        let total = weights.clone().fold(frame.determinant.clone(), |total, (_, weight)| total.plus(&weight));
        Stop::Infeasible(terms(weights.chain([(entering.name, frame.determinant.clone())]), &total))
    }

    /// Whether every member has a positive multiplier, which leaves the tie rule nothing to decide.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::solver) fn is_strict(&self, judge: &Judge<'_>) -> bool {
        let height = |member: usize| {
            self.sign(judge, self.estimate.edges[member][K - 1], |frame| frame.edges[member][K - 1].sign())
        };
        self.orientation.is_ne() && (0..K).all(|member| height(member).is_lt())
    }

    /// The vertex rounded to nearest, or its direction if it is on the floor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::solver) fn rounded(&self, judge: &Judge<'_>) -> [f64; K] {
        rounding::by_refinement(&self.basis, &self.estimate, self.floor)
            .unwrap_or_else(|| self.rounded_slowly(judge))
    }

    #[cold]
    fn rounded_slowly(&self, judge: &Judge<'_>) -> [f64; K] {
        let sharp = rounding::sharpened(&self.basis, &self.estimate);
        sharp.and_then(|frame| rounding::by_refinement(&self.basis, &frame, self.floor)).unwrap_or_else(
            || {
                let frame = self.exact(judge);
                array_of(|column| frame.leading(self.floor)[column].rounded_over(&frame.determinant))
            },
        )
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn certified(judge: &Judge<'_>, estimate: Estimate, exactly: impl FnOnce() -> Ordering) -> Ordering {
    let sign = estimate.sign();
    judge.count(if sign.is_some() { Tier::Filter } else { Tier::BigRational }, 1);
    sign.unwrap_or_else(exactly)
}

#[cold]
fn exact_frame<'a, const K: usize>(
    cell: &'a OnceCell<Box<Frame<Exact, K>>>,
    basis: &Basis<K>,
    judge: &Judge<'_>,
) -> &'a Frame<Exact, K> {
    cell.get_or_init(|| Box::new(basis.save(judge.input).frame()))
}
