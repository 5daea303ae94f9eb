//! A set of indices that takes a bit for each, whatever the gaps.

#[derive(Debug, Default)]
pub struct Bits(Vec<u64>);

impl Bits {
    #[inline]
    pub fn insert(&mut self, index: usize) {
        if self.0.len() <= index / 64 {
            self.0.resize(index / 64 + 1, 0);
        }
        self.0[index / 64] |= 1 << (index % 64);
    }

    /// Removes this index and all above it.
    pub fn truncate(&mut self, index: usize) {
        self.0.truncate(index / 64 + 1);
        if let Some(word) = self.0.get_mut(index / 64) {
            *word &= (1 << (index % 64)) - 1;
        }
    }

    pub fn contains(&self, index: usize) -> bool {
        self.0.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// The indices in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        (0..64 * self.0.len()).filter(|&index| self.contains(index))
    }

    /// The index that has `rank` others below it.
    pub fn select(&self, mut rank: usize) -> Option<usize> {
        for (place, word) in self.0.iter().enumerate() {
            match rank.checked_sub(word.count_ones() as usize) {
                Some(rest) => rank = rest,
                None => {
                    return (0..64).filter(|bit| word >> bit & 1 == 1).nth(rank).map(|bit| 64 * place + bit);
                }
            }
        }
        None
    }
}
