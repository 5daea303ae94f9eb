//! Finding exactly the rows that a vertex violates, at the speed of the scan.

use core::cell::OnceCell;

use smallvec::SmallVec;

use super::basis::Name;
use super::basis::vertex::Vertex;
use super::input::{Judge, Stop};
use crate::kernel::Tier;
use crate::scan::{Block, Neighbourhood, PrecisePoint, Region, WORD, set_bits};

/// From this many doubtful rows in a word, settling them together repays its set-up in big numbers.
const BULK: u32 = 8;

pub(super) struct Violators<'a, const K: usize> {
    vertex: &'a Vertex<K>,
    judge: &'a Judge<'a>,
    region: Region<K>,
    /// The direction, if the vertex is on the floor, and the point, which decides where that ties.
    precise: OnceCell<SmallVec<[PrecisePoint<K>; 1]>>,
}

impl<'a, const K: usize> Violators<'a, K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(vertex: &'a Vertex<K>, rounded: [f64; K], judge: &'a Judge<'a>) -> Self {
        let region = Region::new(Neighbourhood::point(rounded), vertex.floor.is_some());
        Self { vertex, judge, region, precise: OnceCell::new() }
    }

    /// Calls `found` with each row of the block that the vertex violates.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&self, block: &Block<'_>, mut found: impl FnMut(usize)) -> Result<(), Stop> {
        let words = self.region.doubtful(self.judge.input.level, block);
        let mut passed = block.len as u64;
        for (word, &marks) in words.iter().enumerate().take(block.len.div_ceil(WORD)) {
            if marks != 0 {
                passed -= u64::from(marks.count_ones());
                set_bits(self.settle(block, word, marks)?).for_each(|bit| found(word * WORD + bit));
            }
        }
        self.judge.count(Tier::Filter, passed);
        Ok(())
    }

    /// Which of the marked rows are violated.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&self, block: &Block<'_>, word: usize, marks: u64) -> Result<u64, Stop> {
        let mut violated = 0;
        for &negated in block.table.role.negations() {
            let mut open = marks;
            if block.exact && marks.count_ones() >= BULK {
                violated |= self.settle_in_bulk(block, word, negated, &mut open);
            }
            for bit in set_bits(open) {
                // The members themselves are always in doubt.
                if self.vertex.basis.position(Name::of(block, word * WORD + bit, negated)).is_some() {
                    continue;
                }
                let member = self.judge.input.member(block, word * WORD + bit, negated)?;
                violated |= u64::from(self.vertex.violates(&member, self.judge)) << bit;
            }
        }
        Ok(violated)
    }

    /// Returns the rows proven violated, and leaves in `open` those that are undecided.
    fn settle_in_bulk(&self, block: &Block<'_>, word: usize, negated: bool, open: &mut u64) -> u64 {
        let points = self.precise.get_or_init(|| {
            let frame = self.vertex.exact(self.judge);
            let point = |floor: Option<usize>| {
                let coordinates = frame.leading(floor).each_ref().map(|value| value.over(&frame.determinant));
                PrecisePoint::new(&coordinates, floor.is_some())
            };
            self.vertex.floor.map(Some).into_iter().chain([None]).map(point).collect()
        });
        let (mut violated, mut tied, marks) = (0, *open, core::mem::take(open));
        for point in points {
            let signs = point.compare(self.judge.input.level, block, word, negated);
            violated |= tied & signs.above;
            *open |= tied & !signs.decided();
            tied &= signs.tied;
        }
        self.judge.count(Tier::Expansion, u64::from((marks & !*open).count_ones()));
        violated
    }
}
