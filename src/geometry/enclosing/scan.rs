//! Finding exactly which points are outside a ball, tier by tier.

use alloc::vec::Vec;
use core::cmp::Ordering;

use fearless_simd::Level;

use super::anchors::Anchors;
use super::filter::{Filter, Word};
use super::precise::PreciseBall;
use super::sphere::Sphere;
use super::support::Support;
use super::ties::RecentTies;
use crate::arithmetic::{Certified, Exact, certify};
use crate::geometry::cloud::{Cloud, Indices, certified_point};
use crate::number::binade;
use crate::vector::{WORD, best_level, set_bits, set_of};
use crate::work::Work;

/// Visits the marked points whose powers are positive.
fn visit_positive(chunk: Indices<'_>, word: &Word, marks: u64, visit: &mut dyn FnMut(usize, f64)) {
    let positive = set_of(&word.powers, |&power| power > 0.0);
    for place in set_bits(marks & positive) {
        visit(chunk.get(place), word.powers[place]);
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
    pub(super) ties: RecentTies,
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
            ties: RecentTies::default(),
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
                || self.ties.is_repeat(self.cloud, index, &word.floats[place * dimension..][..dimension])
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
                Ordering::Equal => self.ties.note(index, &word.floats[place * dimension..][..dimension]),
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

    /// See [`PreciseBall::powers`].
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
        precise.powers(self.level, dimension, marks, self.margin, &mut word.powers)
    }

    /// Whether this ball, less its margin, is strictly inside another.
    pub(super) fn is_inside(&self, other: &Support) -> bool {
        self.support.sphere::<Exact>().is_inside(&self.exact_margin(), &other.sphere())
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

    /// The margin that leaves about `count` points of a sample outside, which has more than that.
    pub(super) fn margin_for(&mut self, sample: &[usize], count: usize) -> f64 {
        let mut word = Word::new();
        let mut depths = Vec::with_capacity(sample.len());
        for chunk in Indices::List(sample).chunks(WORD) {
            let are_floats = self.cloud.approximate(chunk, &mut word.floats);
            let all = u64::MAX >> (WORD - chunk.len());
            let near = self.anchored_powers(&mut word, are_floats, all);
            depths.extend(set_bits(near).map(|place| -word.powers[place]));
            let (certain, _) = self.precise_powers(chunk, &mut word, are_floats, all & !near);
            let depth = |place: usize| if certain >> place & 1 == 1 { -word.powers[place] } else { 0.0 };
            depths.extend(set_bits(all & !near).map(depth));
        }
        depths.select_nth_unstable_by(count, f64::total_cmp).1.clamp(0.0, f64::MAX)
    }
}
