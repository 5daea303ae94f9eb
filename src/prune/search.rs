//! Finding by bisection where a row gains most on the reference, for a domain of many corners.
//!
//! Along a *chain* of sides that turns by less than half a circle, a linear function changes from rising to
//! falling at most once. So it is highest at an end of the chain, or at the start of the first side on which
//! it does not rise.

use alloc::vec::Vec;
use core::cell::LazyCell;
use core::cmp::Ordering;
use core::ops::Range;

use super::gap::FloatPoint;
use super::reference::Reference;
use crate::arithmetic::{Exact, Filtered, Ring, array_of, dot, minor};
use crate::rows::Block;

pub(super) struct Chains<'a> {
    corners: &'a [[Exact; 3]],
    /// Those, and the step from each to the next, in floats.
    float_corners: Vec<[f64; 3]>,
    sides: Vec<[f64; 3]>,
    /// The sides of each chain.
    chains: Vec<Range<usize>>,
}

/// A positive multiple of the step from a corner to the next, as a direction.
fn side(corners: &[[Exact; 3]], start: usize) -> [Exact; 3] {
    let [from, to] = [&corners[start], &corners[(start + 1) % corners.len()]];
    [minor(to, from, 0, 2), minor(to, from, 1, 2), Exact::from_integer(0)]
}

impl<'a> Chains<'a> {
    /// The corners are in order round a convex domain.
    pub(super) fn new(corners: &'a [[Exact; 3]]) -> Self {
        let mut sides = Vec::with_capacity(corners.len());
        let mut chains: Vec<Range<usize>> = Vec::new();
        let mut heading = Ordering::Equal;
        for start in 0..corners.len() {
            let step = side(corners, start);
            // The sides that go right or straight up turn by less than half a circle, and so do the others.
            let next = step[0].sign().then(step[1].sign());
            match chains.last_mut() {
                Some(chain) if next == heading => chain.end += 1,
                _ => chains.push(start..start + 1),
            }
            heading = next;
            sides.push(FloatPoint::new(&step).floats);
        }
        let float_corners = corners.iter().map(|corner| FloatPoint::new(corner).floats).collect();
        Self { corners, float_corners, sides, chains }
    }

    /// Whether a row of the block is above the reference at some corner.
    pub(super) fn reaches_above(&self, block: &Block<'_>, row: usize, reference: &Reference) -> bool {
        let source = block.table.source;
        let floats = block.row::<3>(row);
        let exact = LazyCell::new(|| source.exact_row(block.source_row(row)));
        source.role.negations().iter().any(|&is_negated| {
            let sign = if is_negated { -1.0 } else { 1.0 };
            let input =
                if block.exact && reference.is_exact { Filtered::exact } else { Filtered::approximate };
            let gap: [Filtered; 3] =
                array_of(|column| input(sign * floats[column]).minus(&input(reference.floats[column])));
            let exact_gap = LazyCell::new(|| exact.as_ref().map(|row| reference.gap_of(row, is_negated)));
            let is_positive = |floats: &[f64; 3], exact: &dyn Fn() -> [Exact; 3]| {
                let sign = dot(&gap, &floats.map(Filtered::rounded)).sign();
                sign.or_else(|| Some(dot(exact_gap.as_ref()?, &exact()).sign())) == Some(Ordering::Greater)
            };
            let is_above = |corner: usize| {
                let corner = corner % self.corners.len();
                is_positive(&self.float_corners[corner], &|| self.corners[corner].clone())
            };
            self.chains.iter().any(|chain| {
                let mut rising = chain.clone();
                while !rising.is_empty() {
                    let middle = rising.start.midpoint(rising.end);
                    if is_positive(&self.sides[middle], &|| side(self.corners, middle)) {
                        rising.start = middle + 1;
                    } else {
                        rising.end = middle;
                    }
                }
                is_above(chain.start) || is_above(rising.start)
            })
        })
    }
}
