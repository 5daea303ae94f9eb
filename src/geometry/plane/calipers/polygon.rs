//! The corners of a convex hull, and exact comparisons of the directions of its edges.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::arithmetic::{Certified, Exact, Parts, Ring, array_of, dot, minor, offset};
use crate::geometry::cloud::{Cloud, Indices, certified_point};
use crate::geometry::exact::signs::between;
use crate::kernel::open::{Listed, certain, own_sign};
use crate::number::unit_for;

/// A function of the angle from one edge to another.
#[derive(Clone, Copy)]
pub(super) enum Angle {
    Sine,
    Cosine,
}

impl Angle {
    /// Its value for two edges, times their lengths.
    #[inline]
    fn between<R: Ring>(self, from: &[R; 2], to: &[R; 2]) -> R {
        match self {
            Self::Sine => minor(from, to, 0, 1),
            Self::Cosine => dot(from, to),
        }
    }

    /// The same, given the start and the end of each.
    #[inline]
    fn between_ends<R: Ring>(self, [a, b, c, d]: &[[R; 2]; 4]) -> R {
        self.between(&offset(b, a), &offset(d, c))
    }
}

/// Finite corners, counter-clockwise. They are numbered on, twice around, and edge i starts at corner i.
pub(super) struct Polygon<'a> {
    cloud: &'a dyn Cloud,
    /// The index of each corner in the cloud.
    indices: &'a [usize],
    floats: Vec<[f64; 2]>,
    /// The corners at twice the precision. It is empty if the floats are exact.
    parts: Vec<[Parts; 2]>,
}

impl<'a> Polygon<'a> {
    pub(super) fn new(cloud: &'a dyn Cloud, indices: &'a [usize]) -> Self {
        let mut floats = vec![[0.0; 2]; indices.len()];
        let are_floats = cloud.approximate(Indices::List(indices), floats.as_flattened_mut());
        let inexact = indices.iter().filter(|_| !are_floats);
        let parts = inexact.map(|&index| cloud.precise(index)).map(|[x, y, _]| [x, y]).collect();
        Self { cloud, indices, floats, parts }
    }

    pub(super) fn len(&self) -> usize {
        self.indices.len()
    }

    #[inline]
    fn wrapped(&self, corner: usize) -> usize {
        if corner < self.len() { corner } else { corner - self.len() }
    }

    #[inline]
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
    #[inline]
    pub(super) fn precise(&self, corner: usize) -> [Parts; 2] {
        let corner = self.wrapped(corner);
        self.parts.get(corner).copied().unwrap_or_else(|| self.floats[corner].map(Parts::from_float))
    }

    pub(super) fn exact(&self, corner: usize) -> [Exact; 2] {
        let mut point = [Exact::ZERO; 2];
        self.cloud.visit(self.index(corner), &mut |values| point = certified_point(values, 2, 0));
        point
    }

    /// The sign of a function of the angle between two edges.
    #[inline]
    pub(super) fn sign(&self, angle: Angle, from: usize, to: usize) -> Ordering {
        let ([a, b], [c, d]) = (self.ends(from), self.ends(to));
        if !self.parts.is_empty() {
            return self.sign_of_inexact(angle, [a, b, c, d]);
        }
        let corners = [self.floats[a], self.floats[b], self.floats[c], self.floats[d]];
        certain(own_sign!(corners => angle.between_ends(&corners)))
    }

    #[inline(never)]
    fn sign_of_inexact(&self, angle: Angle, ends @ [a, b, c, d]: [usize; 4]) -> Ordering {
        let edge = |start: usize, end: usize| between(&self.parts[start], &self.parts[end]);
        if let Some(sign) = angle.between(&edge(a, b), &edge(c, d)).sign() {
            return sign;
        }
        let indices = array_of(|place| self.indices[ends[place]]);
        if let Some(corners) = self.cloud.operands::<2, 4>(indices) {
            return certain(own_sign!(corners => angle.between_ends(&corners)));
        }
        let corners = Listed::<2, 4>(self.cloud.finite_numbers(&indices));
        certain(own_sign!(corners => angle.between_ends(&corners)))
    }
}
