//! The change of coordinates x = x₀ + E·z, which lets plain floats tell apart what they could not.
//!
//! Moving the origin to x₀ turns constants that nearly agree into small residuals that differ. The matrix E
//! is a *preconditioner*: it turns nearly dependent columns into independent ones. Neither changes which
//! basis is optimal.
//!
//! What is stored is L = E⁻¹, which has ones on its diagonal and *shears* below it: zₖ = dₖ + Σ sⱼₖ·dⱼ over j
//! < k, where d = x − x₀. A row's slopes a become ā, with āⱼ = aⱼ − Σ sⱼₖ·āₖ over k > j, so that a·d = ā·z.
//! As L is triangular, the first unknown that a direction changes stays the same, which is what the tie rule
//! asks.

use smallvec::{SmallVec, smallvec};

use super::rounded_point::{Floats, RoundedPoint, copy_of};
use crate::arithmetic::{Certified, Exact, Parts, Ring};
use crate::error::MOST_UNKNOWNS;
use crate::number::unit_for;
use crate::rows::{Block, WIDE};

/// A list that is empty stands for no change.
#[derive(Clone, Debug, Default)]
pub(crate) struct Coordinates {
    /// x₀ and then the origin of the height, each the exact sum of two floats.
    pub(super) origin: SmallVec<[[f64; 2]; 3]>,
    /// For n unknowns, sⱼₖ is at j·n + k.
    pub(super) shears: SmallVec<[f64; 4]>,
}

/// The slopes of a few rows, column after column, and scaled so that their squares are in range.
struct Sample {
    columns: SmallVec<[f64; 64]>,
    len: usize,
    /// What each column was multiplied by.
    units: Floats,
}

impl Sample {
    /// About `count` rows from all over each block.
    #[inline(always)]
    fn new(blocks: &[Block<'_>], unknowns: usize, count: usize) -> Self {
        let len: usize = blocks.iter().map(|block| block.len.min(count)).sum();
        let mut columns: SmallVec<[f64; 64]> = smallvec![0.0; len * unknowns];
        let places = &mut columns[..];
        let mut place = 0;
        let mut row = [0.0; WIDE];
        for block in blocks {
            let picks = block.len.min(count);
            let step = block.len.saturating_sub(1) as f64 / picks.saturating_sub(1).max(1) as f64;
            for pick in 0..picks {
                // The product exceeds the last row by a few roundings at most, far less than a half.
                block.write_row((pick as f64 * step + 0.5) as usize, &mut row);
                // A row with a tolerance counts as it does in a guess, and all others alike.
                let tolerance = if block.table.source.has_tolerance() { row[unknowns + 1] } else { 0.0 };
                let unit = unit_for(if tolerance > 0.0 { tolerance } else { largest(&row[..unknowns]) });
                for (column, slope) in row[..unknowns].iter().enumerate() {
                    places[column * len + place] = if slope.is_finite() { slope * unit } else { 0.0 };
                }
                place += 1;
            }
        }
        let mut units = Floats::new();
        for column in columns.chunks_exact_mut(len.max(1)) {
            let unit = unit_for(largest(column));
            column.iter_mut().for_each(|slope| *slope *= unit);
            units.push(unit);
        }
        Self { columns, len, units }
    }
}

fn largest(numbers: &[f64]) -> f64 {
    numbers.iter().fold(0.0, |top, number| if number.abs() > top { number.abs() } else { top })
}

fn product(left: &[f64], right: &[f64]) -> f64 {
    // Sums of their own let the products overlap.
    let mut sums = [0.0; 4];
    let whole = left.len() / 4 * 4;
    for (left, right) in left.chunks_exact(4).zip(right.chunks_exact(4)) {
        (0..4).for_each(|lane| sums[lane] += left[lane] * right[lane]);
    }
    sums.iter().sum::<f64>()
        + left[whole..].iter().zip(&right[whole..]).map(|(left, right)| left * right).sum::<f64>()
}

impl Coordinates {
    /// Sets the origin to a rounded point, with its remainders if it has them.
    pub(crate) fn set_origin(&mut self, place: &RoundedPoint) {
        let coordinate = |(column, &high): (usize, &f64)| [high, place.remainder(column).low];
        self.origin = place.nearest.iter().enumerate().map(coordinate).collect();
    }

    /// Moves the origin to the point with these coordinates z, and this height above the present origin.
    pub(crate) fn move_origin(&mut self, point: &[f64]) {
        let unknowns = point.len() - 1;
        let mut offsets = copy_of(point);
        for axis in 0..unknowns {
            for (later, shear) in self.shears_of(axis, unknowns) {
                offsets[later] -= shear * offsets[axis];
            }
        }
        self.origin.resize(point.len(), [0.0; 2]);
        for (coordinate, offset) in self.origin.iter_mut().zip(offsets) {
            let mut sum = Parts::new(coordinate[0], coordinate[1]);
            sum.add(offset);
            let Parts { high, low, .. } = sum.normalised();
            *coordinate = [high, low];
        }
    }

    /// Chooses L by Gram and Schmidt's method on `count` rows of each block, whose floats must be in the same
    /// unknowns. It is the identity unless the square of some column keeps less than `dependence` of its
    /// size.
    ///
    /// Returns the power of two by which each column has shrunk.
    pub(crate) fn precondition(
        &mut self,
        blocks: &[Block<'_>],
        unknowns: usize,
        count: usize,
        dependence: f64,
    ) -> Floats {
        let Sample { mut columns, len, units } = Sample::new(blocks, unknowns, count);
        let mut squares = [0.0; MOST_UNKNOWNS];
        let mut shrinkage: Floats = smallvec![1.0; unknowns];
        let mut is_dependent = false;
        self.shears = smallvec![0.0; unknowns * unknowns];
        for axis in (0..units.len()).rev() {
            let (column, done) = columns[axis * len..].split_at_mut(len);
            let before = product(column, column);
            for (later, other) in (axis + 1..unknowns).zip(done.chunks_exact(len)).rev() {
                let shear = product(column, other) / squares[later];
                let unscaled = shear * (units[later] / units[axis]);
                if unscaled.is_finite() {
                    column.iter_mut().zip(other).for_each(|(slope, along)| *slope -= shear * along);
                    self.shears[axis * unknowns + later] = unscaled;
                }
            }
            squares[axis] = product(column, column);
            is_dependent |= squares[axis] < dependence * before;
            if before > 0.0 {
                // What is truly left of a column is at least the rounding of its shears.
                shrinkage[axis] = unit_for(largest(column).max(f64::EPSILON));
            }
        }
        if !is_dependent {
            self.shears.clear();
            shrinkage.fill(1.0);
        }
        shrinkage
    }

    /// Each later unknown k, with sⱼₖ for this unknown j.
    #[inline(always)]
    pub(super) fn shears_of(&self, axis: usize, unknowns: usize) -> impl Iterator<Item = (usize, f64)> {
        let shears = self.shears.get(axis * unknowns + axis + 1..(axis + 1) * unknowns).unwrap_or_default();
        (axis + 1..unknowns).zip(shears.iter().copied())
    }

    /// The two floats of one coordinate of the origin.
    #[inline(always)]
    pub(super) fn origin(&self, column: usize) -> [f64; 2] {
        self.origin.get(column).copied().unwrap_or_default()
    }

    /// L·x₀, roughly: how far the origin is from x = 0, in the coordinates z.
    pub(crate) fn origin_in_new_coordinates(&self, unknowns: usize) -> Floats {
        let origin: Floats = (0..unknowns).map(|axis| self.origin(axis)[0]).collect();
        self.through_shears(&origin, |shear| shear)
    }

    /// The coordinates z of a rounded point with its remainders, each rounded once. None unless all the
    /// floats are finite.
    pub(super) fn of_place(&self, place: &RoundedPoint) -> Option<Floats> {
        let exact = |float: f64| float.is_finite().then(|| Exact::from_float(float));
        let unknowns = place.nearest.len() - 1;
        let mut sums: SmallVec<[Exact; 2]> = smallvec![Exact::ZERO; unknowns];
        for axis in 0..unknowns {
            let [high, low] = self.origin(axis);
            let mut offset = Exact::ZERO;
            for part in [place.nearest[axis], -high, place.remainder(axis).low, -low] {
                offset = offset.plus(&exact(part)?);
            }
            for (later, shear) in self.shears_of(axis, unknowns).chain([(axis, 1.0)]) {
                sums[later] = sums[later].plus(&offset.times(&exact(shear)?));
            }
        }
        let one = Exact::from_float(1.0);
        Some(sums.iter().map(|sum| sum.rounded_over(&one)).collect())
    }

    /// L times a vector, with each shear changed first.
    pub(super) fn through_shears(&self, vector: &[f64], changed: impl Fn(f64) -> f64) -> Floats {
        let mut product = copy_of(vector);
        for (axis, entry) in vector.iter().enumerate() {
            for (later, shear) in self.shears_of(axis, vector.len()) {
                product[later] += changed(shear) * entry;
            }
        }
        product
    }

    /// A bound on each |dₖ| where each |zₖ| is within its radius, but for fewer than n² roundings.
    pub(super) fn furthest_offsets(&self, radii: &[f64]) -> Floats {
        let mut offsets = copy_of(radii);
        for axis in 0..radii.len() {
            // This makes up for products that underflowed.
            offsets[axis] += f64::MIN_POSITIVE;
            for (later, shear) in self.shears_of(axis, radii.len()) {
                offsets[later] += shear.abs() * offsets[axis];
            }
        }
        offsets
    }
}
