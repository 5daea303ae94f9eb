//! The walk in plain floats. It only suggests a support, which is then certified or dropped.

use core::array::from_fn;

use smallvec::{SmallVec, smallvec};

use super::filter::{Filter, Word};
use super::sphere::{difference, pivot};
use super::support::Members;
use crate::geometry::cloud::{Cloud, Indices};
use crate::number::unit_for;
use crate::vector::{WORD, best_level, set_bits};

/// Ordinary points take under ten pivots. Rounding could make the walk circle.
const PIVOT_LIMIT: usize = 24;

/// Swaps in the farthest point until none seems outside. There must be a point.
pub(super) fn guess(cloud: &dyn Cloud, indices: Indices<'_>) -> Members {
    let mut members: Members = smallvec![indices.get(0)];
    let first = float_point(cloud, members[0]);
    let mut filter = Filter::new(first, unit_for(largest(&first)), 0.0);
    let mut word = Word::new();
    for _ in 0..PIVOT_LIMIT {
        let Some(entering) = farthest_outside(cloud, indices, filter, &mut word) else { break };
        let mut all = members.clone();
        all.insert(0, entering);
        let Some((subset, next)) = pivot_in_floats(cloud, &all) else { break };
        members = set_bits(subset).map(|place| all[place]).collect();
        filter = next;
    }
    members
}

fn float_point(cloud: &dyn Cloud, index: usize) -> [f64; 3] {
    let mut point = [0.0; 3];
    cloud.approximate(Indices::List(&[index]), &mut point);
    point
}

fn largest(numbers: &[f64]) -> f64 {
    numbers.iter().map(|number| number.abs()).fold(0.0, f64::max)
}

fn farthest_outside(
    cloud: &dyn Cloud,
    indices: Indices<'_>,
    mut filter: Filter,
    word: &mut Word,
) -> Option<usize> {
    let level = best_level();
    let mut farthest = None;
    for chunk in indices.chunks(WORD) {
        cloud.approximate(chunk, &mut word.floats);
        let (outside, _) = filter.classify(level, cloud.dimension(), chunk.len(), word);
        for place in set_bits(outside) {
            if word.squares[place] > filter.radius_squared {
                filter.radius_squared = word.squares[place];
                farthest = Some(chunk.get(place));
            }
        }
    }
    farthest
}

/// The pivot on offsets from the entering point, which are scaled so that no product of them overflows.
fn pivot_in_floats(cloud: &dyn Cloud, all: &[usize]) -> Option<(u64, Filter)> {
    let origin = float_point(cloud, all[0]);
    let mut points: SmallVec<[[f64; 3]; 5]> =
        all.iter().map(|&index| difference(&float_point(cloud, index), &origin)).collect();
    let unit = unit_for(largest(points.as_flattened()));
    points.as_flattened_mut().iter_mut().for_each(|coordinate| *coordinate *= unit);
    let (subset, sphere) = pivot(&points, cloud.dimension())?;
    let offset = sphere.center();
    let center = from_fn(|axis| origin[axis] + offset[axis] / sphere.denominator / unit);
    let (above, below) = sphere.radius_squared();
    Some((subset, Filter::new(center, unit, above / below)))
}
