//! The points that a scan has found exactly on its sphere, with a hash table that spares it their repeats.

use alloc::vec;
use alloc::vec::Vec;

use smallvec::SmallVec;

use crate::geometry::cloud::Cloud;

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

#[derive(Default)]
pub(super) struct RecentTies {
    pub(super) all: Ties,
    /// For each slot, the place in `all` of the last tie that had it, and its hash. Empty until there is a
    /// tie.
    recent: Vec<(usize, u64)>,
}

impl RecentTies {
    #[inline]
    fn slot(&self, hash: u64) -> usize {
        (hash >> (64 - self.recent.len().ilog2())) as usize
    }

    #[inline]
    pub(super) fn note(&mut self, index: usize, floats: &[f64]) {
        let slots = SLOTS[usize::from(self.all.len() > SLOTS[0])];
        if self.recent.len() < slots {
            self.recent = vec![(usize::MAX, 0); slots];
        }
        let hash = hash(floats);
        let slot = self.slot(hash);
        self.recent[slot] = (self.all.len(), hash);
        self.all.push(index);
    }

    /// Whether a point equals a recent tie. The earlier of the two then stands for both.
    #[inline]
    pub(super) fn is_repeat(&mut self, cloud: &dyn Cloud, index: usize, floats: &[f64]) -> bool {
        if self.recent.is_empty() {
            return false;
        }
        let hash = hash(floats);
        let (place, known) = self.recent[self.slot(hash)];
        let Some(tie) = self.all.get_mut(place).filter(|_| known == hash) else { return false };
        let is_repeat = floats.iter().all(|float| float.is_finite()) && cloud.compare(*tie, index).is_eq();
        if is_repeat {
            *tie = index.min(*tie);
        }
        is_repeat
    }
}
