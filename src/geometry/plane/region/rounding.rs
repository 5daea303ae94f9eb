//! Moving a region's corners to floats, so that it stays valid.
//!
//! Rounded rings may cross, or turn a sliver inside out. What they wind round counter-clockwise is a region again, and
//! if all its corners are floats, that is the answer. Rounding its new crossings nearly always ends the matter, but
//! need not, so after that the region is snapped to a grid of floats.

use alloc::borrow::Cow;

use super::boundary::{Boundary, Outline};
use super::rings::polygons;
use super::snapping::snapped;
use crate::arithmetic::{Certified, Exact};
use crate::error::Error;
use crate::geometry::exact::Operand;
use crate::geometry::plane::vertices::Vertices;

/// Each moves the boundary by up to half a unit in the last place along each axis.
const ROUNDS: usize = 2;

pub(super) fn rounded(boundary: &Boundary) -> Result<Cow<'_, Boundary>, Error> {
    let mut current = Cow::Borrowed(boundary);
    for _ in 0..ROUNDS {
        if !current.vertices.are_floats() {
            current = Cow::Owned(to_nearest(&current)?);
        }
    }
    if current.vertices.are_floats() {
        return Ok(current);
    }
    snapped(boundary, &Exact::from_float(last_place(&boundary.vertices))).map(Cow::Owned)
}

fn to_nearest(boundary: &Boundary) -> Result<Boundary, Error> {
    let mut outline = Outline::with_capacity(boundary.edges.len());
    for &floats in boundary.vertices.all_rounded() {
        if !floats.iter().all(|coordinate| coordinate.is_finite()) {
            return Err(Error::CornerOverflow);
        }
        outline.points.push(Operand::Floats(floats));
    }
    // An edge may be cut where another ring touches it. The rings are not, and so gain no corner there.
    for ring in polygons(boundary).iter().flatten() {
        let ends = ring[1..].iter().chain(&ring[..1]);
        outline.edges.extend(ring.iter().zip(ends).map(|(&from, &to)| ([from, to], 1)));
    }
    outline.filled(|winding| winding > 0)
}

/// A unit in the last place of the largest coordinate. Every multiple of it that a corner can be snapped to is a float.
fn last_place(vertices: &Vertices) -> f64 {
    let largest = vertices
        .all_rounded()
        .as_flattened()
        .iter()
        .fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let power = f64::from_bits(largest.to_bits() & f64::INFINITY.to_bits());
    power.next_up() - power
}
