//! Moving rows to other coordinates at twice the precision.
//!
//! Here u = 2⁻⁵³. Each sum below has error-free products of high parts, and at most 136 small terms, which
//! are added in plain floats. Together those are at most 40u·M, where M adds up the sizes of the sum's terms.
//! So the sum errs by less than 2⁻⁹³·M, with the products of two low parts, which are left out.

use fearless_simd::{Simd, f64x8, prelude::*};
use smallvec::SmallVec;

use super::coordinates::Coordinates;
use crate::arithmetic::Parts;
use crate::rows::{Columns, Role};
use crate::vector::VectorParts;

/// The high and the low part of each new slope of eight rows.
type Slopes<S> = SmallVec<[[f64x8<S>; 2]; 12]>;

/// Fills an empty list with room for the new slopes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn room_for_slopes<S: Simd>(
    simd: S,
    room: &mut Slopes<S>,
    unknowns: usize,
) -> &mut [[f64x8<S>; 2]] {
    room.reserve(unknowns);
    for _ in 0..unknowns {
        room.push([f64x8::splat(simd, 0.0); 2]);
    }
    room
}

/// Adds the product of two numbers that each have a high and a low part.
#[cfg_attr(not(debug_assertions), inline(always))]
fn add_multiple<S: Simd>(sum: &mut Parts<f64x8<S>>, [high, low]: [f64x8<S>; 2], factor: [f64; 2]) {
    sum.add_product(high, f64x8::splat(high.simd, factor[0]));
    sum.add_small(high.mul_add(factor[1], low * factor[0]));
}

impl Coordinates {
    /// The value of eight rows at the origin. On the way, `visit` gets each unknown with its column and its
    /// new slope, rounded. `slopes` is room for those.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn move_rows<S: Simd>(
        &self,
        simd: S,
        columns: &Columns<'_>,
        slopes: &mut [[f64x8<S>; 2]],
        mut visit: impl FnMut(usize, &VectorParts<S>, f64x8<S>),
    ) -> Parts<f64x8<S>> {
        let unknowns = slopes.len();
        let origin = &self.origin[..];
        let shears = &self.shears[..];
        let constant = columns.get(simd, unknowns);
        let mut value = Parts::new(constant.high, constant.low);
        for axis in (0..unknowns).rev() {
            let column = columns.get(simd, axis);
            let mut slope = [column.high, column.low];
            if let Some(&coordinate) = origin.get(axis) {
                add_multiple(&mut value, slope, coordinate);
            }
            if let Some(shears) = shears.get(axis * unknowns..(axis + 1) * unknowns) {
                let mut sum = Parts::new(column.high, column.low);
                for later in (axis + 1..unknowns).rev() {
                    add_multiple(&mut sum, slopes[later], [-shears[later], 0.0]);
                }
                let Parts { high, low, .. } = sum.normalised();
                slope = [high, low];
                slopes[axis] = slope;
            }
            visit(axis, &column, slope[0]);
        }
        value
    }

    /// The *residual*: how far a value is above the bound of its row at the origin, rounded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn less_height<S: Simd>(
        &self,
        mut value: VectorParts<S>,
        weight: Option<VectorParts<S>>,
        role: Role,
    ) -> f64x8<S> {
        let simd = value.high.simd;
        let [high, low] = self.origin.last().copied().unwrap_or_default();
        match weight {
            _ if role == Role::HalfSpace => {}
            Some(weight) => add_multiple(&mut value, [weight.high, weight.low], [-high, -low]),
            None => {
                value.add(f64x8::splat(simd, -high));
                value.add_small(f64x8::splat(simd, -low));
            }
        }
        value.total().0
    }
}
