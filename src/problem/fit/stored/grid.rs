//! The numbers of a format near the optimum, as multiples of one spacing for each coefficient.

use alloc::vec::Vec;

use num_traits::float::FloatCore;

use crate::problem::fit::Format;
use crate::vector::set_bits;

/// One coefficient that the search may move.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Axis {
    pub(super) unknown: usize,
    pub(super) spacing: f64,
    /// Every multiple of the spacing up to this size is in the format.
    pub(super) reach: f64,
}

#[derive(PartialEq)]
pub(super) struct Grid {
    pub(super) axes: Vec<Axis>,
    /// Its point nearest the optimum, with every coefficient.
    pub(super) start: Vec<f64>,
    /// The most that one spacing moves an error.
    pub(super) coarseness: f64,
}

impl Grid {
    /// One or two grids for these terms. A unit of each moves an error by at most its size.
    ///
    /// In the first, a coefficient that is small or zero reaches far enough to make up for the rounding of
    /// the others. In the second each keeps its own last place, and a power of two has that of the numbers
    /// below it.
    pub(super) fn around(optimum: &[f64], terms: u64, format: Format, sizes: &[f64]) -> Vec<Self> {
        let magnitude = |unknown: usize| optimum[unknown].abs().min(format.largest());
        let effect = |unknown: usize| format.spacing(magnitude(unknown)) * sizes[unknown];
        let coarseness = set_bits(terms).map(effect).fold(f64::MIN_POSITIVE, f64::max);
        let grid = |magnitude: &dyn Fn(usize) -> f64| {
            let mut start = alloc::vec![0.0; optimum.len()];
            let mut axes = Vec::new();
            for unknown in set_bits(terms).filter(|&unknown| magnitude(unknown) > 0.0) {
                let spacing = format.spacing(magnitude(unknown).min(format.largest()));
                let reach = format.reach(spacing);
                start[unknown] = FloatCore::round(optimum[unknown].clamp(-reach, reach) / spacing) * spacing;
                axes.push(Axis { unknown, spacing, reach });
            }
            Self { axes, start, coarseness }
        };
        let needed = |unknown: usize| if sizes[unknown] > 0.0 { coarseness / sizes[unknown] } else { 0.0 };
        let mut grids = alloc::vec![
            grid(&|unknown| magnitude(unknown).max(needed(unknown))),
            grid(&|unknown| magnitude(unknown).next_down()),
        ];
        grids.dedup();
        grids
    }
}
