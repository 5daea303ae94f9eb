//! The area of a region, by the shoelace formula.

use num_rational::BigRational;

use super::boundary::Boundary;
use crate::arithmetic::{Certified, Exact, certify, minor, sum_in_pairs};
use crate::geometry::cloud::certified_point;
use crate::geometry::exact::Operand;
use crate::number::Values;

/// Each crossing brings a denominator of its own, so balls are far quicker than the exact sum.
pub(super) fn rounded(boundary: &Boundary) -> f64 {
    certify!(R => doubled::<R>(boundary).certain_rounding(&R::from_float(2.0)))
}

pub(super) fn exact(boundary: &Boundary) -> BigRational {
    doubled::<Exact>(boundary).over(&Exact::from_integer(2))
}

fn doubled<R: Certified>(Boundary { vertices, edges }: &Boundary) -> R {
    let point = |vertex: u32| -> [R; 2] {
        match vertices.operand(vertex) {
            Operand::Floats(floats) => floats.map(R::from_float),
            Operand::Exact(point) => certified_point(Values::Rational(&point.unreduced()), 2, 0),
        }
    };
    // Edges that follow each other share a denominator, so they are summed in that order.
    let mut is_summed = alloc::vec![false; edges.len()];
    let mut unsummed = 0..edges.len();
    let mut number = 0;
    let terms = core::iter::from_fn(|| {
        if *is_summed.get(number)? {
            number = unsummed.find(|&edge| !is_summed[edge])?;
        }
        is_summed[number] = true;
        let [from, to] = edges[number].directed();
        number = edges[number].next as usize;
        Some(minor(&point(from), &point(to), 0, 1))
    });
    sum_in_pairs(terms)
}
