//! A sheared box around an optimum, in which the next optimum is expected. Here u = 2⁻⁵³.

use alloc::vec::Vec;

use super::source::{Role, WIDE};
use super::table::Block;
use crate::arithmetic::array_of;
use crate::number::power_of_two;

/// At least twice what the derivation at `Region::new` needs: 64u, or 1024u for wide rows.
pub(super) const fn margin<const K: usize>() -> f64 {
    if K == WIDE { power_of_two(-43) } else { power_of_two(-47) }
}

/// The points whose offset d from a centre has |dⱼ| ≤ reachⱼ in each unknown but the last, and
/// |d + Σ shearⱼ·dⱼ| ≤ reach in the last.
///
/// The shear follows columns that are correlated with the last, such as those of a fit far from the
/// origin, where an upright box would be useless.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbourhood<const K: usize> {
    pub(super) unknowns: usize,
    /// The unknowns, and then the height.
    pub(super) centre: [f64; K],
    pub(super) reach: [f64; K],
    pub(super) shear: [f64; K],
}

impl<const K: usize> Neighbourhood<K> {
    /// The centre alone.
    #[inline(always)]
    pub(crate) fn point(unknowns: usize, centre: [f64; K]) -> Self {
        Self { unknowns, centre, reach: [0.0; K], shear: [0.0; K] }
    }

    #[inline(always)]
    pub(super) fn unknowns(&self) -> usize {
        if K == WIDE { self.unknowns.clamp(1, WIDE - 1) } else { K - 1 }
    }

    /// Guesses the largest neighbourhood of this centre in which only `count` rows of the samples could
    /// matter.
    pub(crate) fn widened(mut self, samples: &[Block<'_>], count: usize) -> Option<Self> {
        let (unknowns, centre) = (self.unknowns(), self.centre);
        let last = unknowns - 1;
        let mut rows: Vec<[f64; K]> = Vec::with_capacity(samples.iter().map(|block| block.len).sum());
        let mut products = [0.0; K];
        for block in samples {
            // Each row's constant gives way to its slack at the centre.
            rows.extend((0..block.len).map(|row| {
                let mut row = block.row::<K>(row);
                let value = (0..unknowns).fold(row[unknowns], |sum, axis| sum + row[axis] * centre[axis]);
                row[unknowns] = match block.table.source.role {
                    Role::Plain => centre[unknowns] - value,
                    Role::Absolute => centre[unknowns] - value.abs(),
                    Role::HalfSpace => -value,
                };
                // The sign stands in for the column itself, whose squares could overflow.
                (0..unknowns).for_each(|axis| products[axis] += row[axis] * 1.0_f64.copysign(row[last]));
                row
            }));
        }
        self.shear =
            array_of(
                |axis| {
                    if axis < last && products[last] > 0.0 { products[axis] / products[last] } else { 0.0 }
                },
            );
        let mut totals = [0.0; K];
        for row in &mut rows {
            (0..last).for_each(|axis| row[axis] -= self.shear[axis] * row[last]);
            (0..unknowns).for_each(|axis| totals[axis] += row[axis].abs());
        }
        // A column of zeros allows any reach, and gets that of the widest other.
        let least =
            totals.iter().fold(f64::MAX, |least, &total| if total > 0.0 { least.min(total) } else { least });
        let units = totals.map(|total| least / total.max(least));
        let spread = |row: &[f64; K]| (0..unknowns).map(|axis| row[axis].abs() * units[axis]).sum::<f64>();
        let mut distances: Vec<f64> = rows.iter().map(|row| row[unknowns] / spread(row)).collect();
        let size =
            (count < distances.len()).then(|| *distances.select_nth_unstable_by(count, f64::total_cmp).1)?;
        self.reach = units.map(|unit| unit * size);
        self.contains(&centre).then_some(self)
    }

    /// Whether every point that rounds to `rounded` is certainly inside.
    ///
    /// Such a point is within u·|p| + 2⁻¹⁰⁷⁵ of `rounded` in each coordinate p. With n unknowns, the offsets,
    /// the shear and the sums make that (2n + 3)u of the sizes below, and n underflows. NaN and overflow make
    /// a comparison false.
    pub(crate) fn contains(&self, rounded: &[f64; K]) -> bool {
        let last = self.unknowns() - 1;
        let offset = |axis: usize| rounded[axis] - self.centre[axis];
        let error =
            |axis: usize| margin::<K>() * (rounded[axis].abs() + self.centre[axis].abs()) + f64::MIN_POSITIVE;
        let sheared = (0..last).fold(offset(last), |sum, axis| sum + self.shear[axis] * offset(axis));
        let slack = (0..last).fold(error(last), |sum, axis| sum + self.shear[axis].abs() * error(axis));
        (0..last).all(|axis| offset(axis).abs() + error(axis) < self.reach[axis])
            && sheared.abs() + slack < self.reach[last]
    }
}
