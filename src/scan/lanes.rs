//! Loading eight rows as a vector per column.

use fearless_simd::{Simd, f64x8, mask64x8, prelude::*};

use crate::arithmetic::array_of;

pub(super) const LANES: usize = 8;

/// Calls `kernel::<_, K, WIDTH>` with the block's width as a constant.
macro_rules! by_width {
    ($block:expr, $kernel:ident::<$k:ident>($($argument:expr),*)) => {
        if $k == 2 || $block.table.width == $k {
            $kernel::<_, $k, $k>($($argument),*)
        } else {
            $kernel::<_, $k, 2>($($argument),*)
        }
    };
}
pub(super) use by_width;

/// The columns of eight rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn columns<S: Simd, const K: usize, const WIDTH: usize>(
    simd: S,
    rows: &[[f64; WIDTH]; LANES],
) -> [f64x8<S>; K] {
    let flat = rows.as_flattened();
    let first = f64x8::from_slice(simd, &flat[..LANES]);
    let second = f64x8::from_slice(simd, &flat[LANES..2 * LANES]);
    if WIDTH == 2 {
        let (left, right) = first.deinterleave(second);
        let all = if K == 2 { [left, right, right] } else { [left, f64x8::splat(simd, 1.0), -right] };
        return array_of(
            #[inline(always)]
            |column| all[column],
        );
    }
    // Three and eight share no factor, so a column takes each lane from just one of the three vectors.
    let third = f64x8::from_slice(simd, &flat[flat.len() - LANES..]);
    array_of(
        #[inline(always)]
        |column| {
            let lanes_of =
                |vector: usize| mask64x8::from_bitmask(simd, 0x24_9249 << column >> (vector * LANES));
            let mixed = lanes_of(0).select(first, lanes_of(1).select(second, third));
            f64x8::from_fn(
                simd,
                #[inline(always)]
                |row| mixed[(3 * row + column) % LANES],
            )
        },
    )
}

/// The columns of the last eight rows. If there are fewer, the first is repeated before them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn last_columns<S: Simd, const K: usize, const WIDTH: usize>(
    simd: S,
    rows: &[[f64; WIDTH]],
) -> [f64x8<S>; K] {
    match rows.last_chunk() {
        Some(last) => columns(simd, last),
        None => columns(
            simd,
            &array_of(
                #[inline(always)]
                |lane| rows[(rows.len() + lane).saturating_sub(LANES)],
            ),
        ),
    }
}

/// Calls `visit` with the columns of each eight rows, and how many leading lanes repeat earlier rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn for_each_vector<S: Simd, const K: usize, const WIDTH: usize>(
    simd: S,
    floats: &[f64],
    mut visit: impl FnMut(usize, [f64x8<S>; K], usize),
) {
    let rows = floats.as_chunks::<WIDTH>().0;
    let (vectors, tail) = rows.as_chunks::<LANES>();
    for (index, vector) in vectors.iter().enumerate() {
        visit(index, columns(simd, vector), 0);
    }
    if !tail.is_empty() {
        visit(vectors.len(), last_columns(simd, rows), LANES - tail.len());
    }
}

/// `value`, or its magnitude if `absolute`, without a branch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn fold_sign<S: Simd>(value: f64x8<S>, absolute: bool) -> f64x8<S> {
    f64x8::from_bits(value.to_bits() & (u64::MAX >> u32::from(absolute)))
}
