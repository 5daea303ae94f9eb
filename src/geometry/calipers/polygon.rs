//! The corners of a convex hull, and exact comparisons of the directions of its edges.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::cmp::Ordering;

use crate::arithmetic::fixed::Fixed;
use crate::arithmetic::grid::{Scale, narrow_integers};
use crate::arithmetic::offset;
use crate::arithmetic::{Certified, Estimate, Exact, Parts, Ring, array_of, dot, minor};
use crate::geometry::cloud::{Cloud, Indices, certified_point};
use crate::kernel::filter::minor_of_offsets;
use crate::number::unit_for;

/// A function of the angle from one edge to another.
#[derive(Clone, Copy)]
pub(super) enum Angle {
    Sine,
    Cosine,
}

impl Angle {
    /// Its value, times the lengths of both edges, given the start and the end of each.
    #[inline(always)]
    fn between<R: Ring>(self, [a, b, c, d]: &[[R; 2]; 4]) -> R {
        let from = offset(b, a);
        let to = offset(d, c);
        match self {
            Self::Sine => minor(&from, &to, 0, 1),
            Self::Cosine => dot(&from, &to),
        }
    }

    /// A cosine is the sine to the second edge turned left.
    #[inline(always)]
    fn of_floats(self, corners @ [a, b, c, d]: &[[f64; 2]; 4]) -> Option<Ordering> {
        let [x, y] = offset(d, c);
        let to = match self {
            Self::Sine => [x, y],
            Self::Cosine => [-y, x],
        };
        minor_of_offsets(offset(b, a), to).or_else(|| self.of_narrow_floats(corners))
    }

    /// For floats that scale to integers below 2⁶². Their differences are below 2⁶³, and a sum of two
    /// products of those below 2¹²⁷.
    #[inline(never)]
    fn of_narrow_floats(self, corners: &[[f64; 2]; 4]) -> Option<Ordering> {
        let (integers, _) = narrow_integers::<62, 2, 4>(corners, Scale::Shared)?;
        let integers =
            array_of(|corner| array_of(|axis| Fixed::<2>::from_i128(integers[corner][axis].into())));
        Some(self.between(&integers).sign())
    }

    #[inline(never)]
    fn of_approximations(self, corners: &[[f64; 2]; 4]) -> Option<Ordering> {
        self.between(&corners.map(|corner| corner.map(Estimate::new))).sign()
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
    pub(super) fn precise(&self, corner: usize) -> [Parts; 2] {
        if self.are_floats {
            return self.floats[self.wrapped(corner)].map(Parts::from_float);
        }
        let [x, y, _] = self.cloud.precise(self.index(corner));
        [x, y]
    }

    pub(super) fn exact(&self, corner: usize) -> [Exact; 2] {
        let mut point = [Exact::ZERO; 2];
        self.cloud.visit(self.index(corner), &mut |values| point = certified_point(values, 2, 0));
        point
    }

    /// The sign of a function of the angle between two edges.
    #[inline(always)]
    pub(super) fn sign(&self, angle: Angle, from: usize, to: usize) -> Ordering {
        let ends = [self.ends(from), self.ends(to)];
        let corners = array_of(|place| self.floats[ends.as_flattened()[place]]);
        let known =
            if self.are_floats { angle.of_floats(&corners) } else { angle.of_approximations(&corners) };
        known.unwrap_or_else(|| self.exact_sign(angle, ends))
    }

    #[inline(never)]
    fn exact_sign(&self, angle: Angle, ends: [[usize; 2]; 2]) -> Ordering {
        angle.between(&from_fn(|place| self.exact(ends.as_flattened()[place]))).sign()
    }
}
