//! Finding exactly which points are outside a ball, tier by tier.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use fearless_simd::Level;
use smallvec::SmallVec;

use super::anchors::Anchors;
use super::filter::{Filter, Word};
use super::precise::PreciseBall;
use super::sphere::{Sphere, difference};
use super::support::Support;
use crate::arithmetic::{Certified, Exact, Ring, certify, dot};
use crate::geometry::cloud::{Cloud, Indices, certified_point};
use crate::number::binade;
use crate::vector::{WORD, best_level, set_bits, set_of};
use crate::work::Work;

/// The points that lie exactly on a sphere, apart from its support. Some repeats of them are left out, but
/// never the first of equal points.
pub(super) type Ties = SmallVec<[usize; 8]>;

/// The slots of the table of recent ties, at first and once there are more ties than that.
const SLOTS: [usize; 2] = [1 << 8, 1 << 14];

/// A hash of a point's floats, whose leading bits are the best mixed. Both zeros count as one.
#[inline]
pub(super) fn hash(point: &[f64]) -> u64 {
    /// 2⁶⁴ over the golden ratio, which is Knuth's multiplier for hashing.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, float: &f64| {
        (hash.rotate_left(26) ^ (float + 0.0).to_bits().swap_bytes()).wrapping_mul(MULTIPLIER)
    };
    point.iter().fold(0, mix)
}

/// Visits the marked points whose powers, which have replaced their squares, are positive.
fn visit_positive(chunk: Indices<'_>, word: &Word, marks: u64, visit: &mut dyn FnMut(usize, f64)) {
    let positive = set_of(&word.squares, |&power| power > 0.0);
    for place in set_bits(marks & positive) {
        visit(chunk.get(place), word.squares[place]);
    }
}

/// One pass over points. Its ball is that of a support, with the squared radius less by a *margin*.
pub(super) struct Scan<'a> {
    cloud: &'a dyn Cloud,
    level: Level,
    support: &'a Support,
    /// That of the whole ball.
    pub(super) filter: Filter,
    /// Finite, not negative, and in the squared units of the filter.
    pub(super) margin: f64,
    /// The later tiers, once they have been needed.
    anchors: Option<Anchors>,
    precise: Option<PreciseBall>,
    exact: Option<Sphere<Exact>>,
    /// Anchors help only near a member, so they go before twice the precision only while they settle most
    /// points.
    anchors_pay: bool,
    pub(super) ties: Ties,
    /// For each slot, the place in `ties` of the last one that had it, and its hash. Empty until there is a
    /// tie.
    recent: Vec<(usize, u64)>,
}

impl<'a> Scan<'a> {
    pub(super) fn new(cloud: &'a dyn Cloud, support: &'a Support) -> Self {
        Self {
            cloud,
            level: best_level(),
            support,
            filter: certify!(R => Filter::of(&support.sphere::<R>())),
            margin: 0.0,
            anchors: None,
            precise: None,
            exact: None,
            anchors_pay: true,
            ties: Ties::new(),
            recent: Vec::new(),
        }
    }

    /// Calls `visit` with each point that is outside, and roughly how far, and notes the ties. Members of the
    /// support may be left out. None if a point is not finite, though an infinite one may just be visited.
    pub(super) fn visit_outside(
        &mut self,
        indices: Indices<'_>,
        visit: &mut dyn FnMut(usize, f64),
    ) -> Option<()> {
        let filter = self.filter.shrunk(self.margin);
        let mut word = Word::new();
        for chunk in indices.chunks(WORD) {
            let are_floats = self.cloud.approximate(chunk, &mut word.floats);
            let (outside, doubtful) =
                filter.classify(self.level, self.support.dimension, chunk.len(), &mut word);
            for place in set_bits(outside) {
                visit(chunk.get(place), word.squares[place] - filter.radius_squared);
            }
            if doubtful != 0 {
                self.settle(chunk, &mut word, are_floats, doubtful, visit)?;
            }
        }
        Some(())
    }

    #[inline(never)]
    fn settle(
        &mut self,
        chunk: Indices<'_>,
        word: &mut Word,
        are_floats: bool,
        doubtful: u64,
        visit: &mut dyn FnMut(usize, f64),
    ) -> Option<()> {
        let dimension = self.support.dimension;
        let mut open = doubtful;
        // The members are always in doubt, and ordinary input has nothing else that is.
        let starts_with_anchors = self.anchors_pay && open.count_ones() as usize > self.support.members.len();
        if starts_with_anchors {
            open = self.settle_by_anchors(chunk, word, are_floats, open, visit);
        }
        for place in set_bits(open) {
            let index = chunk.get(place);
            if self.support.members.contains(&index)
                || self.repeats_a_tie(index, &word.floats[place * dimension..][..dimension])
            {
                open ^= 1 << place;
            }
        }
        if open == 0 {
            return Some(());
        }
        let (certain, tied) = self.precise_powers(chunk, word, are_floats, open);
        visit_positive(chunk, word, certain, visit);
        open &= !certain;
        if !starts_with_anchors && open & !tied != 0 {
            open = tied | self.settle_by_anchors(chunk, word, are_floats, open & !tied, visit);
        }
        for place in set_bits(open) {
            let index = chunk.get(place);
            let (side, power) =
                if tied >> place & 1 == 1 { (Ordering::Equal, 0.0) } else { self.exact_power(index)? };
            match side {
                Ordering::Less => {}
                Ordering::Equal => self.note_tie(index, &word.floats[place * dimension..][..dimension]),
                Ordering::Greater => visit(index, power),
            }
        }
        Some(())
    }

    /// Returns the points that stay open.
    fn settle_by_anchors(
        &mut self,
        chunk: Indices<'_>,
        word: &mut Word,
        are_floats: bool,
        open: u64,
        visit: &mut dyn FnMut(usize, f64),
    ) -> u64 {
        let certain = self.anchored_powers(word, are_floats, open);
        visit_positive(chunk, word, certain, visit);
        self.anchors_pay = 2 * certain.count_ones() > open.count_ones();
        open & !certain
    }

    /// See [`Anchors::powers`].
    fn anchored_powers(&mut self, word: &mut Word, are_floats: bool, marks: u64) -> u64 {
        let anchors = self.anchors.get_or_insert_with(
            || certify!(R => Anchors::new::<R>(self.cloud, self.support, self.filter.unit)),
        );
        anchors.powers(self.level, word, are_floats, marks, self.margin)
    }

    /// Replaces the marked squares of a word by powers, as [`PreciseBall::powers`] does.
    fn precise_powers(
        &mut self,
        chunk: Indices<'_>,
        word: &mut Word,
        are_floats: bool,
        marks: u64,
    ) -> (u64, u64) {
        let dimension = self.support.dimension;
        let precise = self.precise.get_or_insert_with(
            || certify!(R => PreciseBall::new(&self.support.sphere::<R>(), self.filter.unit)),
        );
        for place in set_bits(marks) {
            if are_floats {
                precise.set_floats(place, &word.floats[place * dimension..][..dimension]);
            } else {
                precise.set_point(place, self.cloud, chunk.get(place));
            }
        }
        precise.powers(self.level, dimension, marks, self.margin, &mut word.squares)
    }

    fn exact_margin(&self) -> Exact {
        Exact::from_float(self.margin).scaled(-2 * binade(self.filter.unit))
    }

    /// The sign of a point's power plus the margin, and that sum in the filter's units if it is positive.
    fn exact_power(&mut self, index: usize) -> Option<(Ordering, f64)> {
        Work::ExactRow.count();
        let point = certified_point(self.cloud.numbers(&[index])?.view(), self.support.dimension, 0);
        let margin = self.exact_margin();
        let sphere = self.exact.get_or_insert_with(|| {
            // Made from exact numbers, a centre that floats hold has no error, and so can show ties.
            let sphere = self.support.sphere();
            self.precise = PreciseBall::new(&sphere, self.filter.unit);
            sphere
        });
        let mut power = sphere.power(&point);
        power.add_product(&margin, &sphere.denominator);
        Some(match power.sign() {
            Ordering::Greater => {
                let scaled = power.scaled(2 * binade(self.filter.unit));
                (Ordering::Greater, scaled.rounded_over(&sphere.denominator))
            }
            sign => (sign, 0.0),
        })
    }

    #[inline]
    fn slot(&self, hash: u64) -> usize {
        (hash >> (64 - self.recent.len().ilog2())) as usize
    }

    #[inline]
    fn note_tie(&mut self, index: usize, floats: &[f64]) {
        let slots = SLOTS[usize::from(self.ties.len() > SLOTS[0])];
        if self.recent.len() < slots {
            self.recent = vec![(usize::MAX, 0); slots];
        }
        let hash = hash(floats);
        let slot = self.slot(hash);
        self.recent[slot] = (self.ties.len(), hash);
        self.ties.push(index);
    }

    /// Whether a point equals a recent tie. The earlier of the two then stands for both.
    #[inline]
    fn repeats_a_tie(&mut self, index: usize, floats: &[f64]) -> bool {
        if self.recent.is_empty() {
            return false;
        }
        let hash = hash(floats);
        let (place, known) = self.recent[self.slot(hash)];
        let Some(tie) = self.ties.get_mut(place).filter(|_| known == hash) else { return false };
        let is_repeat =
            floats.iter().all(|float| float.is_finite()) && self.cloud.compare(*tie, index).is_eq();
        if is_repeat {
            *tie = index.min(*tie);
        }
        is_repeat
    }

    /// The margin that leaves about `count` points of a sample outside, which has more than that.
    pub(super) fn margin_for(&mut self, sample: &[usize], count: usize) -> f64 {
        let mut word = Word::new();
        let mut depths = Vec::with_capacity(sample.len());
        for chunk in Indices::List(sample).chunks(WORD) {
            let are_floats = self.cloud.approximate(chunk, &mut word.floats);
            let all = u64::MAX >> (WORD - chunk.len());
            let near = self.anchored_powers(&mut word, are_floats, all);
            depths.extend(set_bits(near).map(|place| -word.squares[place]));
            let (certain, _) = self.precise_powers(chunk, &mut word, are_floats, all & !near);
            let depth = |place: usize| if certain >> place & 1 == 1 { -word.squares[place] } else { 0.0 };
            depths.extend(set_bits(all & !near).map(depth));
        }
        depths.select_nth_unstable_by(count, f64::total_cmp).1.clamp(0.0, f64::MAX)
    }

    /// Whether this ball, less its margin, is strictly inside another.
    ///
    /// With the radii ρ and r, and the centres δ apart, that is ρ + δ < r. Squared, it says that
    /// r² − ρ² − δ² is positive, and that its square exceeds 4ρ²δ². All are over one denominator here. If the
    /// margin has made ρ² negative, no point is inside this ball, and either verdict is safe.
    pub(super) fn is_inside(&self, other: &Support) -> bool {
        let inner = self.support.sphere::<Exact>();
        let outer = other.sphere::<Exact>();
        let step = difference(
            &inner.center().map(|coordinate| coordinate.times(&outer.denominator)),
            &outer.center().map(|coordinate| coordinate.times(&inner.denominator)),
        );
        let distance_squared = dot(&step, &step);
        let (inner_above, inner_below) = inner.radius_squared();
        let (outer_above, outer_below) = outer.radius_squared();
        let inner_squared = inner_above.minus(&self.exact_margin().times(&inner_below)).times(&outer_below);
        let room = outer_above.times(&inner_below).minus(&inner_squared).minus(&distance_squared);
        room.sign().is_gt()
            && room.times(&room).minus(&inner_squared.times(&distance_squared).scaled(2)).sign().is_gt()
    }
}
