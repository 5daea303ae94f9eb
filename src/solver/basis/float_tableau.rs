//! The edges and the vertex of a basis in floats: by Cramer's rule for two or three members, and else by
//! pivots.

use crate::arithmetic::{Parts, Ring, array_of, cofactor, dot};
use crate::number::power_of_two;

/// A difference that keeps less than this of its terms is taken for zero, as the tie rule needs to know.
const CANCELLED: f64 = power_of_two(-44);

/// The constraint normal·p + constant ≤ 0 on a point p that ends with its height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane<R, const K: usize> {
    pub(crate) normal: [R; K],
    pub(crate) constant: R,
}

impl<const K: usize> Plane<f64, K> {
    /// From a row's slopes and constant.
    #[inline(always)]
    pub(crate) fn new(mut row: [f64; K], unknowns: usize, weight: f64) -> Self {
        let constant = core::mem::replace(&mut row[unknowns], 0.0 - weight);
        Self { normal: row, constant }
    }

    /// The value at a point, summed at twice the precision.
    #[inline(always)]
    pub(super) fn value_at(&self, point: &[f64]) -> Parts<f64> {
        let mut sum = Parts::new(self.constant, 0.0);
        self.normal.iter().zip(point).for_each(|(&slope, &coordinate)| sum.add_product(slope, coordinate));
        sum
    }
}

/// Where the planes of a basis meet. Everything is to be divided by the determinant of their normals.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FloatTableau<R, const K: usize> {
    /// Edge i raises plane i by one and stays on the others. Its drop in t is plane i's multiplier.
    pub(crate) edges: [[R; K]; K],
    pub(crate) determinant: R,
    pub(crate) point: [R; K],
}

impl<R: Ring + Copy, const K: usize> FloatTableau<R, K> {
    /// For `K` of 2 or 3.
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

impl<const K: usize> FloatTableau<f64, K> {
    /// How fast a plane rises along each edge, and the size of the terms of each of those rates.
    #[inline(always)]
    pub(crate) fn rates(&self, size: usize, normal: &[f64; K]) -> ([f64; K], [f64; K]) {
        let mut rates = [0.0; K];
        let mut sizes = [0.0; K];
        for member in 0..size {
            let terms = (0..size).map(|column| normal[column] * self.edges[member][column]);
            (rates[member], sizes[member]) =
                terms.fold((-0.0, -0.0), |(sum, size), term| (sum + term, size + term.abs()));
        }
        (rates, sizes)
    }

    /// Updates the edges for a plane with these rates taking a member's place.
    pub(crate) fn exchange(&mut self, size: usize, leaving: usize, rates: &[f64; K]) {
        let inverse = 1.0 / rates[leaving];
        let pivot = self.edges[leaving].map(|entry| entry * inverse);
        for (edge, rate) in self.edges[..size].iter_mut().zip(rates) {
            for (entry, along) in edge[..size].iter_mut().zip(&pivot) {
                let changed = *entry - rate * along;
                *entry = if changed.abs() <= CANCELLED * entry.abs() { 0.0 } else { changed };
            }
        }
        self.edges[leaving] = pivot;
    }

    /// The move that takes the planes from these values to zero.
    pub(crate) fn step(&self, values: &[f64]) -> [f64; K] {
        let mut step = [0.0; K];
        for (edge, value) in self.edges.iter().zip(values) {
            step[..values.len()].iter_mut().zip(edge).for_each(|(sum, entry)| *sum -= value * entry);
        }
        step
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
