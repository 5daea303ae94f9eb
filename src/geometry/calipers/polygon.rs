//! The corners of a convex hull, and exact comparisons of the directions of its edges.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::arithmetic::{Certified, Estimate, Exact, Ring, array_of, dot, minor};
use crate::geometry::cloud::{Cloud, Indices, certified_point};
use crate::geometry::recipe::offset;
use crate::number::unit_for;

/// A function of the angle from one edge to another.
#[derive(Clone, Copy)]
pub(super) enum Angle {
    Sine,
    Cosine,
}

impl Angle {
    /// Its value, times the lengths of both edges.
    #[inline(always)]
    fn between<R: Ring>(self, from: &[R; 2], to: &[R; 2]) -> R {
        match self {
            Self::Sine => minor(from, to, 0, 1),
            Self::Cosine => dot(from, to),
        }
    }
}

/// Finite corners, counter-clockwise. They are numbered on, twice around, and edge i starts at corner i.
pub(super) struct Polygon<'a> {
    cloud: &'a dyn Cloud,
    /// The index of each corner in the cloud.
    indices: &'a [usize],
    floats: Vec<[f64; 2]>,
    are_floats: bool,
}

impl<'a> Polygon<'a> {
    pub(super) fn new(cloud: &'a dyn Cloud, indices: &'a [usize]) -> Self {
        let mut floats = vec![[0.0; 2]; indices.len()];
        let are_floats = cloud.approximate(Indices::List(indices), floats.as_flattened_mut());
        Self { cloud, indices, floats, are_floats }
    }

    pub(super) fn len(&self) -> usize {
        self.indices.len()
    }

    #[inline(always)]
    fn wrapped(&self, corner: usize) -> usize {
        if corner < self.len() { corner } else { corner - self.len() }
    }

    #[inline(always)]
    fn ends(&self, edge: usize) -> [usize; 2] {
        let start = self.wrapped(edge);
        [start, self.wrapped(start + 1)]
    }

    /// A corner's index in the cloud.
    pub(super) fn index(&self, corner: usize) -> usize {
        self.indices[self.wrapped(corner)]
    }

    /// The power of two that brings the largest coordinate near 1.
    pub(super) fn unit(&self) -> f64 {
        unit_for(self.floats.as_flattened().iter().map(|float| float.abs()).fold(0.0, f64::max))
    }

    /// Each coordinate of a corner as a high part, a low part and an error.
    #[inline(always)]
    pub(super) fn precise(&self, corner: usize) -> [[f64; 3]; 2] {
        if self.are_floats {
            return self.floats[self.wrapped(corner)].map(|float| [float, 0.0, 0.0]);
        }
        let [x, y, _] = self.cloud.precise(self.index(corner));
        [x, y]
    }

    pub(super) fn exact(&self, corner: usize) -> [Exact; 2] {
        let mut point = [Exact::ZERO; 2];
        self.cloud.visit(self.index(corner), &mut |values| point = certified_point(values, 2, 0));
        point
    }

    /// A difference of exact floats is one rounding from the truth, and is zero only if that is.
    #[inline(always)]
    fn estimated_edge(&self, edge: usize) -> [Estimate; 2] {
        let [start, end] = self.ends(edge).map(|corner| self.floats[corner]);
        array_of(|axis| match self.are_floats {
            true => Estimate::new(end[axis] - start[axis]),
            false => Estimate::new(end[axis]).minus(&Estimate::new(start[axis])),
        })
    }

    /// The sign of a function of the angle between two edges.
    #[inline(always)]
    pub(super) fn sign(&self, angle: Angle, from: usize, to: usize) -> Ordering {
        let estimate = angle.between(&self.estimated_edge(from), &self.estimated_edge(to));
        estimate.sign().unwrap_or_else(|| self.exact_sign(angle, from, to))
    }

    #[inline(never)]
    fn exact_sign(&self, angle: Angle, from: usize, to: usize) -> Ordering {
        let edge = |edge: usize| {
            let [start, end] = self.ends(edge).map(|corner| self.exact(corner));
            offset(&end, &start)
        };
        angle.between(&edge(from), &edge(to)).sign()
    }
}
