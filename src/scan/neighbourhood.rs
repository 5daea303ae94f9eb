//! A box or an ellipsoid around an optimum, in which the next optimum is expected. Here u = 2⁻⁵³.
//!
//! In many unknowns a box keeps far more rows, since its corners are far from its centre.

use alloc::vec::Vec;

use num_traits::Float;
use smallvec::smallvec;

use super::coordinates::Coordinates;
use super::group::{CONSTANT, NEGATED_CONSTANT, group_len};
use super::rounded_point::{Floats, RoundedPoint};
use crate::number::{power_of_two, unit_for};
use crate::rows::{Block, PreciseRows, Role, WIDE};
use crate::vector::{LANES, Vector, WORD};

/// The box follows the columns if one keeps less than this of its square beside the later ones.
const DEPENDENCE: f64 = 0.5;
/// Enough rows for each unknown that independent columns seldom seem so dependent.
const ROWS_PER_UNKNOWN: usize = 16;

/// From this many unknowns on, most of a box is in its corners, which many rows reach and few optima do.
pub(super) const ELLIPSOID_FROM: usize = 5;

/// Where a scan of an ellipsoid starts its sum of squares.
pub(super) const LEAST_SQUARES: f64 = power_of_two(-1000);

/// The points whose coordinates z are each within a radius of zero. For an ellipsoid, only those of the
/// ellipsoid in that box.
///
/// The coordinates follow correlated columns, such as powers or those of a fit far from the origin, where an
/// upright box would be useless.
#[derive(Clone, Debug)]
pub(crate) struct Neighbourhood {
    pub(super) coordinates: Coordinates,
    /// The high parts of their origin.
    pub(super) nearest: Floats,
    pub(super) radii: Floats,
    /// For an ellipsoid, a power of two near what a typical row can gain in it.
    pub(super) ellipsoid_unit: Option<f64>,
    /// How far the height of the origin may be from the exact one.
    pub(super) height_error: f64,
}

impl Neighbourhood {
    /// The point alone, as far as the rounded point knows it.
    pub(crate) fn point(place: &RoundedPoint) -> Self {
        let unknowns = place.nearest.len() - 1;
        let mut coordinates = Coordinates::default();
        coordinates.set_origin(place);
        Self {
            coordinates,
            nearest: place.nearest.clone(),
            ellipsoid_unit: None,
            radii: smallvec![0.0; unknowns],
            height_error: place.remainder(unknowns).error,
        }
    }

    /// Guesses the largest neighbourhood of this origin in which only `count` rows of the samples could
    /// matter.
    pub(crate) fn widened(mut self, samples: &[Block<'_>], count: usize) -> Option<Self> {
        let unknowns = self.radii.len();
        let is_ellipsoid = unknowns >= ELLIPSOID_FROM;
        self.coordinates.precondition(samples, unknowns, ROWS_PER_UNKNOWN * unknowns, DEPENDENCE);
        // The first rows of each sample give the box its shape, and all of them its size.
        let mut totals: Floats = smallvec![0.0; unknowns];
        self.for_each_group(samples, 2 * WORD, &mut |group, _| {
            for (total, slopes) in totals.iter_mut().zip(group) {
                *total += slopes.0.iter().map(|slope| slope.abs()).sum::<f64>();
            }
        });
        // A column of zeros allows any radius, and gets that of the widest other.
        let least = totals.iter().copied().filter(|&total| total > 0.0).fold(f64::MAX, f64::min);
        let shape: Floats = totals.iter().map(|total| least / total.max(least)).collect();

        // The squares of slopes that are scaled by this are in range.
        let unit = unit_for(least);
        let mut distances = Vec::with_capacity(samples.iter().map(|sample| sample.len + LANES).sum());
        self.for_each_group(samples, usize::MAX, &mut |group, role| {
            distances.extend(distances_to(group, role, &shape, is_ellipsoid.then_some(unit)));
        });
        let size = (count < distances.len()).then(|| smallest(&mut distances, count))?;
        self.radii = shape.iter().map(|side| side * size).collect();
        self.ellipsoid_unit = is_ellipsoid.then(|| 1.0 / unit_for(least * size));
        Some(self)
    }

    /// The radius of each unknown, raised by its margin. For an ellipsoid it is also divided by
    /// the unit.
    ///
    /// By Cauchy's inequality a row then gains at most S = ‖(āₖ·radiusₖ)‖₂. If each margin is at most θ of
    /// its radius, all cost at most θ·√n·S, and √n < 6. A test takes fewer than 64 roundings on S, of either
    /// shape, which 2⁻⁴⁶ covers. It starts the sum of squares at [`LEAST_SQUARES`], which covers any that
    /// underflow, and the least float covers an underflow here.
    pub(super) fn raised_radii(&self, margins: impl Iterator<Item = f64>) -> impl Iterator<Item = f64> {
        let margins: Floats = margins.collect();
        // A sum keeps a NaN, which a maximum would drop.
        let theta: f64 = margins.iter().zip(&self.radii).map(|(margin, radius)| margin / radius).sum();
        self.radii.iter().zip(margins).map(move |(radius, margin)| match self.ellipsoid_unit {
            None => radius + power_of_two(-46) * radius + margin,
            Some(unit) => (radius / unit + f64::MIN_POSITIVE) * (1.0 + power_of_two(-46) + 6.0 * theta),
        })
    }

    /// Visits up to `limit` leading rows of each sample, in the coordinates of the box.
    fn for_each_group(&self, samples: &[Block<'_>], limit: usize, visit: &mut dyn FnMut(&[Vector], Role)) {
        let len = group_len(self.radii.len());
        let mut groups = alloc::vec![Vector([0.0; LANES]); WORD / LANES * len];
        let mut rows = PreciseRows::new();
        for sample in samples {
            for word in 0..sample.len.min(limit).div_ceil(WORD) {
                rows.load(sample, word, u64::MAX);
                self.coordinates.write_groups(sample.table.level, &rows, &[1.0; WIDE], &mut groups);
                groups
                    .chunks_exact(len)
                    .take(rows.len.div_ceil(LANES))
                    .for_each(|group| visit(group, rows.role));
            }
        }
    }

    /// Whether the exact point that a rounded point stands for is certainly inside.
    ///
    /// The coordinates z of the rounded point are exact until they are rounded once, since they can be far
    /// smaller than its offsets. The roundings of its errors are covered by doubling them, and the others by
    /// a margin on the radius. The least error has room for every underflow. NaN and overflow make a
    /// comparison false.
    pub(crate) fn contains(&self, place: &RoundedPoint) -> bool {
        const MARGIN: f64 = power_of_two(-46);
        let Some(moved) = self.coordinates.of_place(place) else { return false };
        let error = |axis: usize| 2.0 * place.remainder(axis).error + f64::MIN_POSITIVE;
        let errors: Floats = (0..self.radii.len()).map(error).collect();
        let errors = self.coordinates.through_shears(&errors, f64::abs);
        let ratios = (0..self.radii.len()).map(|axis| (moved[axis].abs() + errors[axis]) / self.radii[axis]);
        let is_in_box =
            self.radii.iter().all(|&radius| radius > 0.0) && ratios.clone().all(|ratio| ratio < 1.0 - MARGIN);
        is_in_box
            && (self.ellipsoid_unit.is_none()
                || ratios.map(|ratio| ratio * ratio).sum::<f64>() < 1.0 - MARGIN)
    }
}

/// How large a neighbourhood of this shape must be for each row of a group to matter in it. An ellipsoid has
/// a unit for the slopes.
fn distances_to(group: &[Vector], role: Role, shape: &[f64], ellipsoid_unit: Option<f64>) -> [f64; LANES] {
    let mut spreads = [0.0; LANES];
    for (slopes, side) in group.iter().zip(shape) {
        let gains = slopes.0.map(|slope| slope.abs() * side);
        let terms = ellipsoid_unit.map_or(gains, |unit| gains.map(|gain| (gain * unit) * (gain * unit)));
        (0..LANES).for_each(|lane| spreads[lane] += terms[lane]);
    }
    if let Some(unit) = ellipsoid_unit {
        spreads = spreads.map(|squares| Float::sqrt(squares) / unit);
    }
    let upper = group[shape.len() + CONSTANT].0;
    let lower = if role == Role::Absolute { group[shape.len() + NEGATED_CONSTANT].0 } else { upper };
    core::array::from_fn(|lane| -upper[lane].max(lower[lane]) / spreads[lane])
}

/// The value that has `count` before it in order.
#[inline(never)]
fn smallest(values: &mut [f64], count: usize) -> f64 {
    *values.select_nth_unstable_by(count, f64::total_cmp).1
}
