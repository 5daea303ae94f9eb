//! Rows are taken in blocks, and marked with a bit each.

/// Rows in a block: few enough to stay in the first-level cache.
pub(crate) const BLOCK: usize = 1024;
/// Rows that one `u64` of marks stands for.
pub(crate) const WORD: usize = 64;

/// A bit for each row of a block.
pub(crate) type Marks = [u64; BLOCK / WORD];

/// A bit for each item that meets a condition.
#[inline]
pub(crate) fn set_of<T>(items: &[T], condition: impl Fn(&T) -> bool) -> u64 {
    items.iter().rev().fold(0, |set, item| set << 1 | u64::from(condition(item)))
}

/// The positions of the set bits, lowest first.
pub(crate) fn set_bits(mut marks: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let position = (marks != 0).then(|| marks.trailing_zeros() as usize);
        marks &= marks.wrapping_sub(1);
        position
    })
}
