//! Cramer's rule for a basis, in any arithmetic and without division.

use crate::arithmetic::{Ring, array_of, cofactor, dot};

/// The constraint normal·p + constant ≤ 0 on a point p that ends with its height.
#[derive(Clone, Copy, Debug)]
pub(in crate::solver) struct Plane<R, const K: usize> {
    pub(in crate::solver) normal: [R; K],
    pub(in crate::solver) constant: R,
}

impl<R: Ring, const K: usize> Plane<R, K> {
    /// The left side at `point / scale`, times `scale`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::solver) fn at(&self, point: &[R; K], scale: &R) -> R {
        dot(&self.normal, point).plus(&self.constant.times(scale))
    }
}

/// Where `K` planes meet. Everything is to be divided by the determinant of their normals.
///
/// As estimates of inputs, edges count 10, the determinant and the point 17, and a plane at the
/// point 25.
#[derive(Clone, Copy, Debug)]
pub(in crate::solver) struct Frame<R, const K: usize> {
    /// Edge i raises plane i by one and stays on the others. Its drop in t is plane i's multiplier.
    pub(in crate::solver) edges: [[R; K]; K],
    pub(in crate::solver) determinant: R,
    pub(in crate::solver) point: [R; K],
}

impl<R: Ring, const K: usize> Frame<R, K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::solver) fn new(planes: [Plane<R, K>; K]) -> Self {
        let normals: [[R; K]; K] = array_of(
            #[inline(always)]
            |row| planes[row].normal.clone(),
        );
        let edges: [[R; K]; K] = array_of(
            #[inline(always)]
            |row| {
                array_of(
                    #[inline(always)]
                    |column| cofactor(&normals, row, column),
                )
            },
        );
        let constants = array_of(
            #[inline(always)]
            |row| planes[row].constant.clone(),
        );
        Self { determinant: dot(&normals[0], &edges[0]), point: Self::solve(&edges, &constants), edges }
    }

    /// The move that takes the planes from these values to zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::solver) fn solve(edges: &[[R; K]; K], values: &[R; K]) -> [R; K] {
        array_of(
            #[inline(always)]
            |column| {
                dot(
                    values,
                    &array_of(
                        #[inline(always)]
                        |row| edges[row][column].clone(),
                    ),
                )
                .negated()
            },
        )
    }

    /// With the floor at this position the vertex is point + M·edge, and the edge is what counts first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::solver) fn leading(&self, floor: Option<usize>) -> &[R; K] {
        floor.map_or(&self.point, |floor| &self.edges[floor])
    }
}
