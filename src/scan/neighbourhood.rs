//! A sheared box around an optimum, in which the next optimum is expected. Here u = 2⁻⁵³.

use alloc::vec::Vec;

use super::level::by_length;
use super::model::Role;
use super::source::{Source, WIDE};
use super::table::Block;
use crate::number::power_of_two;

/// 64u for narrow rows and 1024u for wide ones. The derivation at `Region::new` needs 32u and 256u.
pub(super) fn margin(rows: &Source<'_>) -> f64 {
    if rows.narrow_length().is_some() { power_of_two(-47) } else { power_of_two(-43) }
}

/// Each column but the last may have a later one as its *partner*, and a share of that is taken from it.
///
/// A row's value stays the same if the offsets d from a centre change to match: going through the unknowns in
/// order, the share of each offset is added to its partner's.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shear {
    pub(super) shares: [f64; WIDE],
    pub(super) partners: [u8; WIDE],
}

impl Shear {
    pub(super) const NONE: Self = Self { shares: [0.0; WIDE], partners: [0; WIDE] };

    /// Any column, if the share is zero. In two unknowns the first can only have the second.
    #[inline(always)]
    pub(super) fn partner<const K: usize>(&self, axis: usize) -> usize {
        if K == WIDE { usize::from(self.partners[axis]).min(WIDE - 1) } else { K - 2 }
    }

    /// For each column, the later one that it follows most closely, and by how much.
    fn fitted<const K: usize>(rows: &[f64], unknowns: usize) -> Self {
        // The sign stands in for the partner itself, whose squares could overflow.
        let product = |axis: usize, partner: usize, step: usize| -> f64 {
            rows.chunks_exact(unknowns + 1)
                .step_by(step)
                .map(|row| row[axis] * 1.0_f64.copysign(row[partner]))
                .sum()
        };
        let (mut shear, glance) = (Self::NONE, rows.len() / (unknowns + 1) / 128 + 1);
        for axis in 0..unknowns - 1 {
            let closeness = |&partner: &usize| product(axis, partner, glance).abs().to_bits();
            let partner = if K == WIDE {
                (axis + 1..unknowns).max_by_key(closeness).unwrap_or(axis + 1)
            } else {
                K - 2
            };
            let share = product(axis, partner, 1) / product(partner, partner, 1);
            (shear.partners[axis], shear.shares[axis]) =
                (partner as u8, if share.is_finite() { share } else { 0.0 });
        }
        shear
    }
}

/// The points whose sheared offset from a centre is within a reach in each unknown.
///
/// The shear follows correlated columns, such as powers or those of a fit far from the origin, where an upright
/// box would be useless.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbourhood {
    pub(super) unknowns: usize,
    pub(super) margin: f64,
    /// The unknowns, and then the height.
    pub(super) centre: [f64; WIDE],
    pub(super) reach: [f64; WIDE],
    pub(super) shear: Shear,
}

impl Neighbourhood {
    /// The centre alone, for a problem with these rows.
    pub(crate) fn point(rows: &Source<'_>, centre: &[f64; WIDE]) -> Self {
        Self {
            unknowns: rows.unknowns,
            margin: margin(rows),
            centre: *centre,
            reach: [0.0; WIDE],
            shear: Shear::NONE,
        }
    }

    /// Guesses the largest neighbourhood of this centre in which only `count` rows of the samples could matter.
    /// The first sample is of the rows, and may be empty. If there are `excesses`, they tell how far each row
    /// is above its bound at the centre.
    pub(crate) fn widened(mut self, samples: &[Block<'_>], excesses: &[f64], count: usize) -> Option<Self> {
        by_length!(samples.first()?.table.source, K => self.widen::<K>(samples, excesses, count))?;
        self.contains(&self.centre).then_some(self)
    }

    fn widen<const K: usize>(&mut self, samples: &[Block<'_>], excesses: &[f64], count: usize) -> Option<()> {
        let (unknowns, centre) = (samples[0].table.source.unknowns::<K>(), self.centre);
        // Row after row, each with its slack at the centre in place of its constant.
        let mut rows =
            Vec::with_capacity(samples.iter().map(|block| block.len).sum::<usize>() * (unknowns + 1));
        for (block, row) in samples.iter().flat_map(|block| (0..block.len).map(move |row| (block, row))) {
            let mut row = block.row::<K>(row);
            let value = (0..unknowns).fold(row[unknowns], |sum, axis| sum + row[axis] * centre[axis]);
            row[unknowns] = match block.table.source.role {
                Role::Plain => centre[unknowns] - value,
                Role::Absolute => centre[unknowns] - value.abs(),
                Role::HalfSpace => -value,
            };
            rows.extend(row[..=unknowns].iter().copied());
        }
        rows.chunks_exact_mut(unknowns + 1).zip(excesses).for_each(|(row, excess)| row[unknowns] = -excess);
        let shear = Shear::fitted::<K>(&rows, unknowns);
        let mut totals = [0.0; K];
        for row in rows.chunks_exact_mut(unknowns + 1) {
            (0..unknowns - 1)
                .for_each(|axis| row[axis] -= shear.shares[axis] * row[shear.partner::<K>(axis)]);
            (0..unknowns).for_each(|axis| totals[axis] += row[axis].abs());
        }
        // A column of zeros allows any reach, and gets that of the widest other.
        let least =
            totals.iter().fold(f64::MAX, |least, &total| if total > 0.0 { least.min(total) } else { least });
        let units = totals.map(|total| least / total.max(least));
        let spread = |row: &[f64]| (0..unknowns).map(|axis| row[axis].abs() * units[axis]).sum::<f64>();
        let mut distances: Vec<f64> =
            rows.chunks_exact(unknowns + 1).map(|row| row[unknowns] / spread(row)).collect();
        let size = (count < distances.len()).then(|| smallest(&mut distances, count))?;
        (0..unknowns).for_each(|axis| self.reach[axis] = units[axis] * size);
        self.shear = shear;
        Some(())
    }

    /// Whether every point that rounds to `rounded` is certainly inside.
    ///
    /// Such a point is within u·|p| + 2⁻¹⁰⁷⁵ of `rounded` in each coordinate p. With n unknowns, the offsets,
    /// the shear and the sums make that (2n + 3)u of the sizes below, and n underflows. NaN and overflow make
    /// a comparison false.
    pub(crate) fn contains(&self, rounded: &[f64; WIDE]) -> bool {
        let (mut offsets, mut errors) = ([0.0; WIDE], [0.0; WIDE]);
        (0..self.unknowns).all(|axis| {
            offsets[axis] += rounded[axis] - self.centre[axis];
            errors[axis] += self.margin * (rounded[axis].abs() + self.centre[axis].abs()) + f64::MIN_POSITIVE;
            let (share, partner) = (self.shear.shares[axis], self.shear.partner::<WIDE>(axis));
            offsets[partner] += share * offsets[axis];
            errors[partner] += share.abs() * errors[axis];
            offsets[axis].abs() + errors[axis] < self.reach[axis]
        })
    }
}

/// The value that has `count` before it in order.
#[inline(never)]
fn smallest(values: &mut [f64], count: usize) -> f64 {
    *values.select_nth_unstable_by(count, f64::total_cmp).1
}
