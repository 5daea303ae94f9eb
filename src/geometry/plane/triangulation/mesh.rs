//! Triangles that know their neighbours.

use alloc::vec::Vec;

use crate::geometry::plane::vertices::NONE;

/// The vertex at infinity. A *ghost* joins it to an edge of the hull, so that every side has a twin.
pub(super) const GHOST: u32 = NONE;

/// A side of a triangle, directed counter-clockwise: the triangle's number times four, plus the corner that it starts
/// at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Side(u32);

impl Side {
    pub(super) const NONE: Self = Self(NONE);

    #[inline]
    pub(super) fn new(triangle: u32, corner: u32) -> Self {
        Self(triangle << 2 | corner)
    }

    #[inline]
    pub(super) fn triangle(self) -> u32 {
        self.0 >> 2
    }

    #[inline]
    pub(super) fn corner(self) -> usize {
        (self.0 & 3) as usize
    }

    /// The corners after 0, 1 and 2 are read from a constant, two bits each.
    #[inline]
    pub(super) fn next(self) -> Self {
        Self::new(self.triangle(), 0b00_10_01 >> (2 * self.corner()) & 3)
    }

    #[inline]
    pub(super) fn previous(self) -> Self {
        Self::new(self.triangle(), 0b01_00_10 >> (2 * self.corner()) & 3)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Triangle {
    /// Vertices, counter-clockwise.
    pub(super) corners: [u32; 3],
    /// For the side that starts at each corner, the same edge in the neighbour.
    pub(super) twins: [Side; 3],
}

impl Triangle {
    pub(super) const UNUSED: Self = Self { corners: [GHOST; 3], twins: [Side::NONE; 3] };

    #[inline]
    pub(super) fn is_ghost(&self) -> bool {
        self.corners.contains(&GHOST)
    }
}

#[derive(Clone, Default)]
pub(super) struct Mesh {
    pub(super) triangles: Vec<Triangle>,
}

impl Mesh {
    #[inline]
    pub(super) fn triangle(&self, number: u32) -> &Triangle {
        &self.triangles[number as usize]
    }

    /// Adds a triangle without twins, and returns its first side.
    #[inline]
    pub(super) fn push(&mut self, corners: [u32; 3]) -> Side {
        self.triangles.push(Triangle { corners, ..Triangle::UNUSED });
        Side::new(self.triangles.len() as u32 - 1, 0)
    }

    #[inline]
    pub(super) fn start(&self, side: Side) -> u32 {
        self.triangle(side.triangle()).corners[side.corner()]
    }

    #[inline]
    pub(super) fn end(&self, side: Side) -> u32 {
        self.start(side.next())
    }

    /// The start and the end of a side, and the third corner.
    #[inline]
    pub(super) fn corners(&self, side: Side) -> [u32; 3] {
        let corners = &self.triangle(side.triangle()).corners;
        [corners[side.corner()], corners[side.next().corner()], corners[side.previous().corner()]]
    }

    #[inline]
    pub(super) fn twin(&self, side: Side) -> Side {
        self.triangle(side.triangle()).twins[side.corner()]
    }

    /// The next side from the same vertex, counter-clockwise.
    #[inline]
    pub(super) fn turned(&self, side: Side) -> Side {
        self.twin(side.previous())
    }

    #[inline]
    pub(super) fn set_twin(&mut self, side: Side, twin: Side) {
        self.triangles[side.triangle() as usize].twins[side.corner()] = twin;
    }

    #[inline]
    pub(super) fn join(&mut self, side: Side, twin: Side) {
        self.set_twin(side, twin);
        self.set_twin(twin, side);
    }

    /// Swaps an edge for the other diagonal of its two triangles. Returns their sides that face the third corner of
    /// the given side.
    pub(super) fn flip(&mut self, side: Side) -> [Side; 2] {
        let twin = self.twin(side);
        let ([a, b, near], [_, _, far]) = (self.corners(side), self.corners(twin));
        let outer = [twin.next(), side.previous(), twin.previous(), side.next()].map(|side| self.twin(side));
        let [first, second] = [side, twin].map(|side| Side::new(side.triangle(), 0));
        self.triangles[first.triangle() as usize].corners = [a, far, near];
        self.triangles[second.triangle() as usize].corners = [far, b, near];
        for (inner, outer) in [first, first.previous(), second, second.next()].into_iter().zip(outer) {
            self.join(inner, outer);
        }
        self.join(first.next(), second.previous());
        [first, second]
    }

    /// Drops the ghosts, which leaves the sides on the hull without twins.
    pub(super) fn drop_ghosts(&mut self) {
        let mut number = 0;
        while let Some(&triangle) = self.triangles.get(number as usize) {
            if !triangle.is_ghost() {
                number += 1;
                continue;
            }
            for twin in triangle.twins.into_iter().filter(|&twin| twin != Side::NONE) {
                self.set_twin(twin, Side::NONE);
            }
            self.triangles.swap_remove(number as usize);
            let Some(&moved) = self.triangles.get(number as usize) else { break };
            for (corner, twin) in (0..).zip(moved.twins).filter(|&(_, twin)| twin != Side::NONE) {
                self.set_twin(twin, Side::new(number, corner));
            }
        }
    }
}
