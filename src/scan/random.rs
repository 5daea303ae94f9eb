//! The source of samples.

/// Vigna's SplitMix64 from a fixed seed, so that a solve is repeatable.
#[derive(Default)]
pub(crate) struct Random(u64);

/// 2⁶⁴ over the golden ratio.
const STEP: u64 = 0x9e37_79b9_7f4a_7c15;

impl Random {
    #[inline]
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(STEP);
        ((u128::from(mixed(self.0)) * bound as u128) >> 64) as usize
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// The number at this place in the sequence, as a float that is not negative.
    pub(crate) fn at(place: u64) -> f64 {
        (mixed(STEP.wrapping_mul(place + 1)) >> 11) as i64 as f64
    }
}

#[inline]
fn mixed(state: u64) -> u64 {
    let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb)
}
