//! A sheared box around an optimum, in which the next optimum is expected. Here u = 2⁻⁵³.

use alloc::vec::Vec;

use super::table::{Block, Role};
use crate::arithmetic::array_of;
use crate::number::power_of_two;

/// 64u: twice what the derivation at `Region::new` needs.
pub(super) const MARGIN: f64 = power_of_two(-47);

/// The points whose offset (dx, dy) from a centre has |dx| ≤ reach₀ and |dy + shear·dx| ≤ reach₁.
///
/// The shear follows correlated columns, such as those of a line fit far from the origin, where an
/// upright box would be useless.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbourhood<const K: usize> {
    pub(super) centre: [f64; K],
    pub(super) reach: [f64; K],
    pub(super) shear: f64,
}

impl<const K: usize> Neighbourhood<K> {
    /// The centre alone.
    #[inline(always)]
    pub(crate) fn point(centre: [f64; K]) -> Self {
        Self { centre, reach: [0.0; K], shear: 0.0 }
    }

    /// Guesses the largest neighbourhood in which only `count` rows of the samples could matter.
    pub(crate) fn sized_by(centre: [f64; K], samples: &[Block<'_>], count: usize) -> Option<Self> {
        let mut rows: Vec<[f64; K]> = Vec::with_capacity(samples.iter().map(|block| block.len).sum());
        let (mut products, mut squares) = (0.0, f64::MIN_POSITIVE);
        for block in samples {
            // Each row's constant gives way to its slack at the centre.
            rows.extend((0..block.len).map(|row| {
                let mut row = block.row::<K>(row);
                let value = (0..K - 1).fold(row[K - 1], |sum, axis| sum + row[axis] * centre[axis]);
                row[K - 1] = match block.table.role {
                    Role::Plain => centre[K - 1] - value,
                    Role::Absolute => centre[K - 1] - value.abs(),
                    Role::HalfSpace => -value,
                };
                (products, squares) = (products + row[0] * row[1], squares + row[1] * row[1]);
                row
            }));
        }
        let (shear, mut totals) = (if K > 2 { products / squares } else { 0.0 }, [0.0; K]);
        for row in &mut rows {
            row[0] -= shear * row[1];
            totals = array_of(|axis| totals[axis] + row[axis].abs());
        }
        let units = totals.map(|total| if total > 0.0 { 1.0 / total } else { 0.0 });
        let spread = |row: &[f64; K]| (0..K - 1).map(|axis| row[axis].abs() * units[axis]).sum::<f64>();
        let mut distances: Vec<f64> = rows.iter().map(|row| row[K - 1] / spread(row)).collect();
        let size =
            (count < distances.len()).then(|| *distances.select_nth_unstable_by(count, f64::total_cmp).1)?;
        let near = Self { centre, reach: units.map(|unit| unit * size), shear };
        near.contains(&centre).then_some(near)
    }

    /// Whether every point that rounds to `rounded` is certainly inside.
    ///
    /// Such a point is within u·|p| + 2⁻¹⁰⁷⁵ of `rounded` in each coordinate p. With the offsets, the shear
    /// and the sums that makes 5u of the sizes below, and one underflow. NaN and overflow make a comparison false.
    pub(crate) fn contains(&self, rounded: &[f64; K]) -> bool {
        let offset = |axis: usize| rounded[axis] - self.centre[axis];
        let error =
            |axis: usize| MARGIN * (rounded[axis].abs() + self.centre[axis].abs()) + f64::MIN_POSITIVE;
        let first = offset(0).abs() + error(0) < self.reach[0];
        let sheared = (offset(1) + self.shear * offset(0)).abs() + error(1) + self.shear.abs() * error(0);
        first && (K == 2 || sheared < self.reach[1])
    }
}
