//! The walk in plain floats. It only suggests an outcome, which is then certified or dropped, so its
//! tolerances can cost time but never decide anything.
//!
//! Where rows nearly meet, floats cannot tell them apart. The guess is then made again on residuals:
//! the origin moves to the last guess, and each row's value there is computed at twice the precision.

mod chart;
mod list;
mod walk;

use fearless_simd::dispatch;

use self::chart::Chart;
use self::list::List;
pub(super) use self::walk::Ending;
use self::walk::FloatWalk;
use super::basis::Basis;
use super::name::Tables;
use crate::scan::{BLOCK, Role, highest_by_lane};

/// The most rows of one table that a guess takes.
pub(super) const GUESS_LIMIT: usize = 1 << 14;
/// Above this many rows a pass costs more than several pivots, and the walk keeps to a short list.
const SHORT_LIST_FROM: usize = 128;
/// The short list starts with this many leading rows.
const SHORT_LIST_START: usize = 16;
/// A pass adds eight rows of each part of a table to the short list. A part has this many rows, or a block.
const PART: usize = 256;
/// Ordinary problems take under ten passes.
const PASS_LIMIT: usize = 24;

pub(super) struct Guess<'a, const K: usize> {
    /// They need no conversion.
    tables: &'a Tables<'a>,
    chart: Chart<K>,
    walk: FloatWalk<K>,
}

impl<'a, const K: usize> Guess<'a, K> {
    #[inline]
    pub(super) fn new(tables: &'a Tables<'a>) -> Self {
        let chart = Chart::new(tables);
        Self { tables, walk: FloatWalk::start(&chart), chart }
    }

    #[inline]
    pub(super) fn basis(&self) -> &Basis {
        &self.walk.basis
    }

    fn finish(&mut self, list: &List<K>) -> Ending {
        dispatch!(self.tables[0].level, simd => self.walk.finish(simd, list, self.tables, &self.chart))
    }

    /// The guess on the rows as they are.
    #[inline]
    pub(super) fn first(&mut self) -> Ending {
        let mut list = List::new();
        for (index, table) in self.tables.iter().enumerate() {
            let len = if table.len > SHORT_LIST_FROM { SHORT_LIST_START } else { table.len };
            table.block(0..len).inspect(|block| list.load(index, block, &self.chart));
        }
        for pass in 0..PASS_LIMIT {
            let pivots = self.walk.pivots;
            let ending = self.finish(&list);
            let is_stuck = pass > 0 && self.walk.pivots == pivots;
            if !matches!(ending, Ending::Settled | Ending::Noisy) || is_stuck || !self.add_highest(&mut list)
            {
                return ending;
            }
        }
        Ending::Lost
    }

    /// Adds rows of the long tables that seem violated, and tells whether there were any.
    fn add_highest(&self, list: &mut List<K>) -> bool {
        let mut added = false;
        for (index, table) in self.tables.iter().enumerate().filter(|(_, table)| table.len > SHORT_LIST_FROM)
        {
            let (mut factors, height) = self.walk.factors();
            factors.iter_mut().zip(self.chart.multipliers(table)).for_each(|(factor, unit)| *factor *= unit);
            let bound = if table.source.role == Role::HalfSpace { f64::MIN_POSITIVE } else { height };
            let part = if table.len > 2 * BLOCK { BLOCK } else { PART };
            for block in (0..table.len)
                .step_by(part)
                .filter_map(|start| table.block(start..table.len.min(start + part)))
            {
                let (rows, top) = highest_by_lane(&block, &factors);
                if top > bound {
                    list.gather(index, &block, rows, &self.chart);
                    added = true;
                }
            }
        }
        added
    }

    /// The guess on the residuals at the last one.
    #[inline(never)]
    pub(super) fn again(&mut self) -> Ending {
        self.chart.recentre(self.walk.point(), self.tables);
        let mut list = List::new();
        for (index, table) in self.tables.iter().enumerate() {
            table.block(0..table.len).inspect(|block| list.load_residuals(index, block, &self.chart));
        }
        self.walk = FloatWalk::start(&self.chart);
        self.finish(&list)
    }
}
