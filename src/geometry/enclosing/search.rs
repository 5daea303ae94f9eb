//! The search for the support: a certified walk on few points, and Clarkson's sampling on many.
//!
//! The ball of m random points out of n leaves at most 4n/m others outside, on average and whatever the
//! input. Those include a member of the true support, so after four rounds of adding them the working set has
//! all of it. With m near √n that set stays small, and the work linear. The seed is fixed, so input built
//! against it could force fresh samples: slower, but never wrong.
//!
//! The first rounds also keep the points that are just inside. If what they leave out turns out to be inside
//! the next ball too, one pass over the input is enough.

use alloc::vec::Vec;

use num_rational::BigRational;

use super::filter::{Filter, Word};
use super::guess::guess;
use super::scan::Scan;
use super::support::Support;
use super::ties::{Ties, hash};
use crate::arithmetic::{Certified, Exact};
use crate::geometry::cloud::{Cloud, Indices, Points, certified_point};
use crate::scan::{Random, SHRUNK};
use crate::vector::WORD;

/// The most points that are walked without sampling.
const WALK_LIMIT: usize = if SHRUNK { 15 } else { 4096 };
/// A sample has this many times the square root of the number of points.
const SAMPLE_FACTOR: usize = 6;
/// The points of the sample that a margin leaves outside.
const NEAR_POINTS: usize = 64;
const ROUNDS_WITH_A_MARGIN: usize = 2;

/// A part of the boundary is tried if it has this many distinct points, which nearly always surround the
/// centre.
const FEW_TIES: usize = if SHRUNK { 4 } else { 24 };
/// The parts are the points whose hashes start with so many zeros: one in 4,096, and then one in 64.
const HASH_ZEROS: [u32; 2] = if SHRUNK { [2, 1] } else { [12, 6] };

/// The smallest ball of some points.
pub(super) struct Found {
    pub(super) support: Support,
    pub(super) filter: Filter,
    ties: Ties,
}

/// The ball of a cloud of `len` points, which must have one. None if one is not finite.
///
/// Where more points lie on the sphere than it needs, the support is chosen by a second search, on all of
/// those in the order of their coordinates. So it does not depend on the order of the input.
pub(super) fn smallest(cloud: &dyn Cloud, len: usize) -> Option<Found> {
    let found = search(cloud, Indices::Run { start: 0, len })?;
    if found.ties.is_empty() {
        return Some(found);
    }
    let mut boundary = found.ties;
    boundary.extend_from_slice(&found.support.members);
    let mut is_rational = false;
    cloud.visit(boundary[0], &mut |point| is_rational = point.is_rational());
    if !is_rational {
        return from_a_few(cloud, &boundary, &found.support)
            .or_else(|| search(cloud, Indices::List(&in_order(cloud, boundary.into_vec()))));
    }
    let boundary = in_order(cloud, boundary.into_vec());
    // A fraction that is not in lowest terms may have other floats, and those steer the search.
    let reduced: Vec<_> = boundary.iter().map(|&index| in_lowest_terms(cloud, index)).collect();
    let places =
        search(&Points::<_, BigRational, 3>::new(&reduced), Indices::Run { start: 0, len: reduced.len() })?
            .support
            .members;
    let support = Support::new(cloud, places.iter().map(|&place| boundary[place]).collect())?;
    Some(Found { support, filter: found.filter, ties: Ties::new() })
}

/// The distinct points in order. Of equal points the first stays.
fn in_order(cloud: &dyn Cloud, mut points: Vec<usize>) -> Vec<usize> {
    points.sort_unstable_by(|&left, &right| cloud.compare(left, right).then(left.cmp(&right)));
    points.dedup_by(|later, earlier| cloud.compare(*later, *earlier).is_eq());
    points
}

/// Spares the sorting of a long boundary, by trying first the points whose hashes are least. Which those are
/// depends on their coordinates alone. Their ball is the right one if it holds the right one's support.
fn from_a_few(cloud: &dyn Cloud, boundary: &[usize], right: &Support) -> Option<Found> {
    if boundary.len() < FEW_TIES {
        return None;
    }
    let mut word = Word::new();
    let mut least = Vec::new();
    for chunk in Indices::List(boundary).chunks(WORD) {
        cloud.approximate(chunk, &mut word.floats);
        let hashes = word.floats.chunks(cloud.dimension()).take(chunk.len()).map(hash);
        let zeros = hashes.enumerate().map(|(place, hash)| (hash.leading_zeros(), chunk.get(place)));
        least.extend(zeros.filter(|&(zeros, _)| zeros >= HASH_ZEROS[1]));
    }
    HASH_ZEROS.iter().find_map(|&enough| {
        let few = in_order(
            cloud,
            least.iter().filter(|&&(zeros, _)| zeros >= enough).map(|&(_, index)| index).collect(),
        );
        let found = (few.len() >= FEW_TIES).then(|| search(cloud, Indices::List(&few)))??;
        let mut holds = true;
        Scan::new(cloud, &found.support)
            .visit_outside(Indices::List(&right.members), &mut |_, _| holds = false)?;
        holds.then_some(found)
    })
}

fn in_lowest_terms(cloud: &dyn Cloud, index: usize) -> [BigRational; 3] {
    let one = Exact::from_integer(1);
    let mut point = [Exact::ZERO; 3];
    cloud.visit(index, &mut |values| point = certified_point(values, values.len(), 0));
    point.map(|coordinate| coordinate.over(&one))
}

fn search(cloud: &dyn Cloud, indices: Indices<'_>) -> Option<Found> {
    if indices.len() <= WALK_LIMIT { walk(cloud, indices) } else { by_sampling(cloud, indices) }
}

/// Swaps in the farthest point until none is outside. The radius grows each time, so no support recurs.
fn walk(cloud: &dyn Cloud, indices: Indices<'_>) -> Option<Found> {
    let mut support = Support::from_guess(cloud, guess(cloud, indices))?;
    let mut random = Random::default();
    loop {
        let mut scan = Scan::new(cloud, &support);
        let mut farthest = None;
        let mut most = f64::NEG_INFINITY;
        let mut equals = 0;
        scan.visit_outside(indices, &mut |index, power| {
            if power > most {
                most = power;
                equals = 0;
            }
            // Powers past the range of floats all seem equal. Taking the first would make sorted input slow.
            if power.total_cmp(&most).is_eq() {
                equals += 1;
                if random.below(equals) == 0 {
                    farthest = Some(index);
                }
            }
        })?;
        let Some(entering) = farthest else {
            return Some(Found { filter: scan.filter, ties: scan.ties.all, support });
        };
        support = support.with(cloud, entering)?;
    }
}

#[inline(never)]
fn by_sampling(cloud: &dyn Cloud, indices: Indices<'_>) -> Option<Found> {
    let len = indices.len();
    let sample_size = (SAMPLE_FACTOR * len.isqrt()).min(len / 4);
    let mut random = Random::default();
    let mut sample = || -> Vec<usize> { (0..sample_size).map(|_| indices.get(random.below(len))).collect() };
    let mut working = sample();
    let mut best = search(cloud, Indices::List(&working))?;
    for round in 0_usize.. {
        let mut scan = Scan::new(cloud, &best.support);
        if round < ROUNDS_WITH_A_MARGIN {
            scan.margin = scan.margin_for(&working[..sample_size], NEAR_POINTS.min(sample_size / 3));
        }
        let mut kept = Vec::new();
        scan.visit_outside(indices, &mut |index, _| kept.push(index))?;
        if kept.is_empty() && scan.margin == 0.0 {
            return Some(Found { filter: scan.filter, ties: scan.ties.all, support: best.support });
        }
        let is_unlucky = working.len() + kept.len() > sample_size + len / 2;
        if is_unlucky {
            // Draw another sample, and keep just enough to get past this ball.
            working = sample();
            working.extend_from_slice(&best.support.members);
            kept.truncate(1);
        }
        working.append(&mut kept);
        let next = search(cloud, Indices::List(&working))?;
        if !is_unlucky && scan.is_inside(&next.support) {
            return Some(next);
        }
        best = next;
    }
    unreachable!("every round without a margin enlarges the ball, and there are finitely many supports")
}
