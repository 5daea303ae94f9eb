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

use super::filter::Filter;
use super::guess::guess;
use super::scan::{Scan, Ties};
use super::support::Support;
use crate::arithmetic::{Certified, Exact};
use crate::geometry::cloud::{Cloud, Indices, Points, certified_point};
use crate::scan::{Random, SHRUNK};

/// The most points that are walked without sampling.
const WALK_LIMIT: usize = if SHRUNK { 15 } else { 4096 };
/// A sample has this many times the square root of the number of points.
const SAMPLE_FACTOR: usize = 6;
/// The points of the sample that a margin leaves outside.
const NEAR_POINTS: usize = 64;
const ROUNDS_WITH_A_MARGIN: usize = 2;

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
    boundary.sort_unstable_by(|&left, &right| cloud.compare(left, right).then(left.cmp(&right)));
    boundary.dedup_by(|later, earlier| cloud.compare(*later, *earlier).is_eq());
    let mut is_rational = false;
    cloud.visit(boundary[0], &mut |point| is_rational = point.is_rational());
    if !is_rational {
        return search(cloud, Indices::List(&boundary));
    }
    // A fraction that is not in lowest terms may have other floats, and those steer the search.
    let reduced: Vec<_> = boundary.iter().map(|&index| in_lowest_terms(cloud, index)).collect();
    let places =
        search(&Points::<_, BigRational, 3>::new(&reduced), Indices::Run { start: 0, len: reduced.len() })?
            .support
            .members;
    let support = Support::new(cloud, places.iter().map(|&place| boundary[place]).collect())?;
    Some(Found { support, filter: found.filter, ties: Ties::new() })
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
            return Some(Found { filter: scan.filter, ties: scan.ties, support });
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
            return Some(Found { filter: scan.filter, ties: scan.ties, support: best.support });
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
