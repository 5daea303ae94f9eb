//! The *vector test*, which compares the open rows of a word with the point at twice the precision.

use super::Probe;
use crate::kernel::Tier;
use crate::rows::{Block, PreciseRows, WIDE};
use crate::scan::{PrecisePoint, Signs};
use crate::solver::solution::Stop;
use crate::solver::statistics::Statistics;
use crate::vector::{WORD, set_bits};

/// From this many open rows in a word, settling them together is cheaper than one by one.
pub(super) const WORTH_A_VECTOR: u32 = 3;
/// The same if the exact point would have to be computed for it, since the paper's turn needs none.
const WORTH_A_POINT: u32 = 8;

/// Where the point of the test comes from. Each costs more than the one before, and can settle more rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// The floats of the rounded point, with their remainders.
    Remainders,
    Exact,
    /// Rows that tie need lowest terms, which are short if there are many such rows.
    LowestTerms,
}

/// What the test keeps from one word of a block to the next.
pub(super) struct Loaded {
    rows: PreciseRows,
    /// Whether the precise point is scaled for this block.
    is_scaled: bool,
}

impl Loaded {
    #[inline]
    pub(super) fn new() -> Self {
        Self { rows: PreciseRows::new(), is_scaled: false }
    }
}

impl Probe<'_> {
    /// How many open rows make the vector test worth its cost. An exact wide row is costlier than any.
    pub(super) fn least_for_vectors(&self) -> u32 {
        match (self.source.narrow_length(), &self.exact) {
            (Some(_), None) if self.origin != Origin::Remainders => WORTH_A_POINT,
            (Some(_), _) => WORTH_A_VECTOR,
            (None, _) => 1,
        }
    }

    /// The point from the present origin, or from the next if this has none.
    fn precise_point(&mut self) -> Result<PrecisePoint, Stop> {
        if self.origin == Origin::Remainders {
            match PrecisePoint::from_rounded(self.rounded) {
                Some(precise) => return Ok(precise),
                None => self.origin = Origin::Exact,
            }
        }
        let source = self.source;
        let origin = self.origin;
        let point = self.point()?;
        if origin == Origin::LowestTerms {
            point.to_mut().reduce();
        }
        Ok(point.precise(source))
    }

    /// Returns the rows that stay open.
    #[inline(never)]
    pub(super) fn settle_in_vectors(
        &mut self,
        block: &Block<'_>,
        word: usize,
        mut open: u64,
        loaded: &mut Loaded,
        signs: &mut Signs,
        statistics: &mut Statistics,
    ) -> Result<u64, Stop> {
        let first_open = |open: u64| word * WORD + open.trailing_zeros() as usize;
        loaded.rows.load(block, word, open);
        loop {
            if self.precise.is_none() {
                self.precise = Some(self.precise_point()?);
                loaded.is_scaled = false;
            }
            let Some(precise) = &mut self.precise else { return Ok(open) };
            if !loaded.is_scaled {
                let mut typical = [0.0; WIDE];
                block.write_row(first_open(open), &mut typical);
                precise.scale_for(&typical);
            }
            let found = precise.compare(block.table.level, &loaded.rows, open);
            let decided = found.above | found.tied | found.below;
            signs.above |= found.above;
            signs.tied |= found.tied;
            open &= !decided;
            statistics.count(Tier::Expansion, decided.count_ones().into());
            if open.count_ones() as usize <= self.tight_members().len() {
                let members = set_bits(open).filter(|bit| self.is_tight_member(block, word * WORD + bit));
                signs.tied = members.fold(signs.tied, |tied, bit| tied | 1 << bit);
                open &= !signs.tied;
            }
            // What is left is of another scale, or else likely tied, which only lowest terms can show.
            let are_few_left = open.count_ones() < WORTH_A_VECTOR;
            loaded.is_scaled = are_few_left;
            if are_few_left
                || self.origin == Origin::LowestTerms
                || self.are_likely_images(block, first_open(open), open.count_ones())
                || self.side_in_balls(block.source_row(first_open(open))).is_some()
            {
                return Ok(open);
            }
            // A narrow vertex is often short enough as it is, and few rows would not repay a gcd.
            let is_small = block.table.len <= WORD && self.source.narrow_length().is_some();
            self.origin = if is_small && self.origin == Origin::Remainders {
                Origin::Exact
            } else {
                Origin::LowestTerms
            };
            self.precise = None;
        }
    }
}
