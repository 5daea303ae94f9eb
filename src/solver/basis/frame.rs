//! Cramer's rule for a basis of two or three members, in any arithmetic and without division.

use crate::arithmetic::{Ring, array_of, cofactor, dot};

/// The constraint normal·p + constant ≤ 0 on a point p that ends with its height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane<R, const K: usize> {
    pub(crate) normal: [R; K],
    pub(crate) constant: R,
}

impl<const K: usize> Plane<f64, K> {
    /// From a row's slopes and constant.
    #[inline(always)]
    pub(crate) fn new(mut row: [f64; K], unknowns: usize, bounds_height: bool) -> Self {
        let constant = core::mem::replace(&mut row[unknowns], if bounds_height { -1.0 } else { 0.0 });
        Self { normal: row, constant }
    }
}

/// Where the planes of a basis meet. Everything is to be divided by the determinant of their normals.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame<R, const K: usize> {
    /// Edge i raises plane i by one and stays on the others. Its drop in t is plane i's multiplier.
    pub(crate) edges: [[R; K]; K],
    pub(crate) determinant: R,
    pub(crate) point: [R; K],
}

impl<R: Ring + Copy, const K: usize> Frame<R, K> {
    /// For `K` of 2 or 3. As estimates of inputs, the edges count 10 roundings, and the others 17.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn by_cofactors(normals: &[[R; K]; K], constants: &[R; K]) -> Self {
        let edges = matrix_of(|row, column| cofactor(normals, row, column));
        Self { determinant: dot(&normals[0], &edges[0]), point: Self::solve(&edges, constants), edges }
    }

    /// The move that takes the planes from these values to zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn solve(edges: &[[R; K]; K], values: &[R; K]) -> [R; K] {
        let columns: [[R; K]; K] = matrix_of(|column, row| edges[row][column]);
        array_of(
            #[inline(always)]
            |column| dot(values, &columns[column]).negated(),
        )
    }
}

#[inline(always)]
pub(super) fn matrix_of<R: Copy, const K: usize>(entry: impl Fn(usize, usize) -> R) -> [[R; K]; K] {
    array_of(
        #[inline(always)]
        |row| {
            array_of(
                #[inline(always)]
                |column| entry(row, column),
            )
        },
    )
}
