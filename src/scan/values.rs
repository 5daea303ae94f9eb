//! The loop that the passes in floats share: the values of eight rows at a point, and a sum over their slopes.

use fearless_simd::{Simd, f64x8, prelude::*};

use crate::rows::{Block, Layout, by_width, for_each_column, for_each_eight, for_each_vector, is_narrow};

/// What a pass learns of eight rows.
pub(super) struct Eight<S: Simd> {
    pub(super) vector: usize,
    /// How many leading lanes repeat earlier rows.
    pub(super) repeated: usize,
    pub(super) value: f64x8<S>,
    /// The sum over the new slopes.
    pub(super) spread: f64x8<S>,
    /// None unless the rows have tolerances.
    pub(super) weight: Option<f64x8<S>>,
}

/// `factors` multiply the slopes and then the constant, and each term of a value is rounded at most n + 1 times. The
/// spread starts at `least`, and `add` adds the new slopes of a column to it. It may be given the constant's column too,
/// and must then add nothing if that is finite.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn for_each_value<S: Simd, const K: usize>(
    simd: S,
    (block, layout): (&Block<'_>, Layout<'_>),
    (factors, shears): (&[f64; K], &[f64]),
    (least, add): (f64, impl Fn(f64x8<S>, usize, f64x8<S>) -> f64x8<S>),
    mut visit: impl FnMut(Eight<S>),
) {
    let unknowns = layout.unknowns;
    let least = f64x8::splat(simd, least);
    // Columns that need no change are used as they are loaded, and never stored.
    if !is_narrow::<K>() && layout.is_plain() && shears.is_empty() {
        return by_width!(unknowns + 1, [4 5 6 7], width => for_each_eight(block, width, #[inline(always)] |vector, floats, repeated| {
            let (mut value, mut spread) = (f64x8::splat(simd, 0.0), least);
            for_each_column(simd, floats, width, #[inline(always)] |column, entries| {
                value = entries.mul_add(factors[column], value);
                spread = add(spread, column, entries);
            });
            visit(Eight { vector, repeated, value, spread, weight: None });
        }));
    }
    let narrow_shear = shears.get(1).copied().unwrap_or(0.0);
    for_each_vector::<S, K>(
        simd,
        block,
        layout,
        #[inline(always)]
        |vector, columns, repeated| {
            let mut value = columns[unknowns] * factors[unknowns];
            for axis in 0..unknowns {
                value = columns[axis].mul_add(factors[axis], value);
            }
            if K == 3 && !shears.is_empty() {
                columns[0] = columns[1].mul_add(-narrow_shear, columns[0]);
            } else if !is_narrow::<K>() && !shears.is_empty() {
                move_slopes(&mut columns[..unknowns], shears);
            }
            let mut spread = least;
            for (axis, &slopes) in columns[..unknowns].iter().enumerate() {
                spread = add(spread, axis, slopes);
            }
            let weight = if layout.has_tolerance { Some(columns[unknowns + 1]) } else { None };
            visit(Eight { vector, repeated, value, spread, weight });
        },
    );
}

/// Turns the slopes of eight rows into their new slopes, in plain floats.
#[cfg_attr(not(debug_assertions), inline(always))]
fn move_slopes<S: Simd>(slopes: &mut [f64x8<S>], shears: &[f64]) {
    let unknowns = slopes.len();
    for axis in (0..unknowns - 1).rev() {
        let shears = &shears[axis * unknowns..][..unknowns];
        let mut slope = slopes[axis];
        for later in (axis + 1..unknowns).rev() {
            slope = slopes[later].mul_add(-shears[later], slope);
        }
        slopes[axis] = slope;
    }
}
