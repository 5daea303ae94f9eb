//! The order in which points are inserted: in random rounds of growing size, and within each along Hilbert's curve.
//!
//! The rounds keep each insertion small on average, whatever the points, and the curve keeps the walk to the next
//! one short (Amenta, Choi and Rote, "Incremental constructions con BRIO", 2003). Only the time depends on it.

use alloc::vec::Vec;

use crate::scan::Random;

/// Each round has 2 to this power times the points of the one before.
const GROWTH_BITS: u32 = 3;

/// The first round has at least about so many points. Smaller ones would only lengthen the walks.
const FIRST_ROUND: usize = 16;

/// So many points may share a cell of the grid. More get a grid of their own, as a cluster needs.
const CROWD: usize = 12;

/// For each of the curve's four ways to lie in a square, and for four bits each of x and of y: eight bits of the
/// place along the curve, and above them the way in which it lies in that cell.
const CURVE: [u16; 1024] = {
    let mut table = [0; 1024];
    let mut entry = 0;
    while entry < 1024 {
        // The bits of a way tell whether the axes are swapped, and whether both are reversed.
        let (mut way, mut place, mut level) = (entry >> 8, 0, 4);
        while level > 0 {
            level -= 1;
            let (x, y) = ((entry >> (4 + level) ^ way >> 1) & 1, (entry >> level ^ way >> 1) & 1);
            let (x, y) = if way & 1 == 1 { (y, x) } else { (x, y) };
            place = place << 2 | (3 * x) ^ y;
            if y == 0 {
                way ^= 1 | x << 1;
            }
        }
        table[entry] = (way << 8 | place) as u16;
        entry += 1;
    }
    table
};

/// The place along the curve of a cell of a grid with 2¹⁶ on each side.
#[inline]
fn place_on_curve([x, y]: [u16; 2]) -> u32 {
    let mut way = 0;
    let mut place = 0;
    for shift in [12, 8, 4, 0] {
        let entry = CURVE[usize::from(way & 0x300 | (x >> shift & 15) << 4 | y >> shift & 15)];
        way = entry;
        place = place << 8 | u32::from(entry & 0xff);
    }
    place
}

pub(super) fn insertion_order(points: &[[f64; 2]]) -> Vec<u32> {
    let last_round = (points.len() / FIRST_ROUND).max(1).ilog2() / GROWTH_BITS;
    let mut random = Random::default();
    let round = |_| last_round.saturating_sub((random.below(1 << 30) as u32).trailing_zeros() / GROWTH_BITS);
    // A key has the round in its top four bits, and the point's number in its lower half.
    let mut keys: Vec<u64> =
        (0..points.len()).map(round).zip(0..).map(|(round, point)| u64::from(round) << 60 | point).collect();
    let mut crowds = Vec::new();
    let mut range = 0..keys.len();
    loop {
        if sort_on_curve(&mut keys[range.clone()], points) {
            let mut start = range.start;
            for cell in keys[range].chunk_by(|left, right| left >> 32 == right >> 32) {
                if cell.len() > CROWD {
                    crowds.push(start..start + cell.len());
                }
                start += cell.len();
            }
        }
        let Some(crowd) = crowds.pop() else { break };
        range = crowd;
    }
    keys.iter().map(|&key| key as u32).collect()
}

/// Sorts keys on a grid over the square around their points, and tells whether that parts any.
fn sort_on_curve(keys: &mut [u64], points: &[[f64; 2]]) -> bool {
    // Halves have a difference that does not overflow.
    let half =
        |key: u64| points[key as u32 as usize].map(|coordinate| 0.5 * coordinate.clamp(f64::MIN, f64::MAX));
    let mut low = [f64::MAX; 2];
    let mut high = [f64::MIN; 2];
    for point in keys.iter().map(|&key| half(key)) {
        low = [0, 1].map(|axis| if point[axis] < low[axis] { point[axis] } else { low[axis] });
        high = [0, 1].map(|axis| if point[axis] > high[axis] { point[axis] } else { high[axis] });
    }
    let extent = (high[0] - low[0]).max(high[1] - low[1]);
    for key in keys.iter_mut() {
        let point = half(*key);
        let place = place_on_curve([0, 1].map(|axis| ((point[axis] - low[axis]) / extent * 65536.0) as u16));
        // Every other round runs backwards, so that it starts where the last one ended.
        let place = if *key >> 60 & 1 == 1 { !place } else { place };
        *key = *key & 0xf000_0000_ffff_ffff | u64::from(place >> 4) << 32;
    }
    keys.sort_unstable();
    extent > 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_curve_goes_from_each_cell_to_a_neighbour() {
        let mut cells: Vec<[u16; 2]> = (0..64 * 64).map(|cell| [cell / 64, cell % 64]).collect();
        cells.sort_by_key(|&cell| place_on_curve(cell));
        assert!(
            cells
                .windows(2)
                .all(|pair| pair[0][0].abs_diff(pair[1][0]) + pair[0][1].abs_diff(pair[1][1]) == 1)
        );
    }

    #[test]
    fn a_far_point_does_not_lengthen_the_way_through_the_others() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut points: Vec<[f64; 2]> = (0..10_000).map(|_| [random.f64(), random.f64()]).collect();
        points.push([1e300, -1e300]);
        let order: Vec<u32> = insertion_order(&points).into_iter().filter(|&point| point < 10_000).collect();
        let step = |pair: &[u32]| (points[pair[0] as usize][0] - points[pair[1] as usize][0]).abs();
        assert!(order.len() == 10_000 && order.windows(2).map(step).sum::<f64>() < 200.0);
    }
}
