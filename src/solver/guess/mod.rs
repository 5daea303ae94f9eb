//! The walk in plain floats. It only suggests an outcome, which is then certified or dropped, so its
//! tolerances can cost time but never decide anything.
//!
//! Ordinary rows have no ties, so each guess is first made without the tie rule, which is quicker.
//!
//! Where rows nearly meet, floats cannot tell them apart. The guess is then made again on residuals:
//! the origin moves to the last guess, and each row's value there is computed at twice the precision.

mod chart;
mod in_place;
mod list;
mod walk;

use self::chart::Chart;
use self::list::List;
pub(super) use self::walk::Ending;
use self::walk::FloatWalk;
use super::basis::Basis;
use super::name::Tables;
use crate::scan::{BLOCK, Block, LANES, Role, WIDE, dispatch, highest_by_lane};

/// Unit tests and fuzzers reach every path with short input.
#[allow(unexpected_cfgs, reason = "`cargo fuzz` sets it")]
const SHRUNK: bool = cfg!(any(test, fuzzing));
/// The most rows of one table that a guess takes.
pub(super) const GUESS_LIMIT: usize = if SHRUNK { 64 } else { 1 << 14 };
/// Above this many rows a pass costs more than several pivots, and the walk keeps to a short list.
const SHORT_LIST_FROM: usize = if SHRUNK { 32 } else { 128 };
/// A walk in place has no list to make, and so pays for longer.
const IN_PLACE_LIMIT: usize = if SHRUNK { 48 } else { 512 };
/// The short list starts with this many leading rows.
const SHORT_LIST_START: usize = 32;
/// The members themselves can seem violated by this much of the height.
const MEMBERS_NOISE: f64 = crate::number::power_of_two(-41);
/// Ordinary problems take under ten passes.
const PASS_LIMIT: usize = 24;

pub(super) struct Guess<'a, const K: usize> {
    /// They need no conversion.
    tables: &'a Tables<'a>,
    chart: Chart<K>,
    walk: FloatWalk<K>,
}

impl<'a, const K: usize> Guess<'a, K> {
    #[inline(always)]
    pub(super) fn new(tables: &'a Tables<'a>) -> Self {
        let chart = Chart::new(tables);
        Self { tables, walk: FloatWalk::new(chart.unknowns()), chart }
    }

    pub(super) fn basis(&self) -> &Basis {
        &self.walk.basis
    }

    /// Whether neither an axis nor the floor is a member.
    pub(super) fn is_all_from_input(&self) -> bool {
        self.walk.is_all_from_input()
    }

    /// The guess on the rows as they are.
    #[inline]
    pub(super) fn first(&mut self) -> Ending {
        // Short and narrow tables are cheaper to walk where they are than to copy into a list.
        if K == WIDE || self.chart.is_scaled() || self.tables.iter().any(|table| table.len > IN_PLACE_LIMIT) {
            return self.first_on_a_list(true);
        }
        let ending = dispatch!(self.tables[0].level, simd => in_place::walk(simd, &mut self.walk, self.tables, &self.chart));
        if self.is_good(ending) { ending } else { self.first_on_a_list(false) }
    }

    /// Whether the tie rule would add nothing to a first guess without it.
    #[inline]
    fn is_good(&self, ending: Ending) -> bool {
        (ending == Ending::Settled && self.walk.is_strict())
            || (ending == Ending::Noisy && self.walk.is_all_from_input())
    }

    #[inline(never)]
    fn first_on_a_list(&mut self, hasty: bool) -> Ending {
        let (mut list, mut is_whole) = (List::new(), true);
        for (index, table) in self.tables.iter().enumerate() {
            let len = if table.len > SHORT_LIST_FROM { SHORT_LIST_START } else { table.len };
            table.block(0..len).inspect(|block| list.load(index, block, &self.chart));
            is_whole &= len == table.len;
        }
        match hasty.then(|| self.run::<false>(&mut list, is_whole)) {
            Some(ending) if self.is_good(ending) => ending,
            _ => self.run::<true>(&mut list, is_whole),
        }
    }

    /// The guess on the residuals at the last one. Only a `hasty` guess tries without the tie rule first.
    #[inline(never)]
    pub(super) fn again(&mut self, hasty: bool) -> Ending {
        self.chart.recentre(self.walk.point(), self.tables);
        let mut list = List::new();
        for (index, table) in self.tables.iter().enumerate() {
            table.block(0..table.len).inspect(|block| list.load_residuals(index, block, &self.chart));
        }
        match hasty.then(|| self.run::<false>(&mut list, true)) {
            Some(ending @ (Ending::Settled | Ending::Noisy)) if self.walk.is_strict() => ending,
            _ => self.run::<true>(&mut list, true),
        }
    }

    /// Walks from the start, with or without the tie rule. A list that is not whole grows as need be.
    #[inline(never)]
    fn run<const TIES: bool>(&mut self, list: &mut List<K>, is_whole: bool) -> Ending {
        self.walk.restart(list.constraint(0.0, self.tables).filter(|_| !TIES), &self.chart);
        list.stride = if is_whole { list.warm_up_stride() } else { 1 };
        for pass in 0..PASS_LIMIT {
            let pivots = self.walk.pivots;
            let (tables, level, unknowns) = (self.tables, self.tables[0].level, self.chart.unknowns());
            // Only the quickest pivots are worth compiling for each CPU, to spare a call in each.
            let ending = if TIES || K == WIDE {
                self.walk.finish::<TIES>(
                    &self.chart,
                    #[inline(always)]
                    |_, factors, height| {
                        list.constraint(list.largest_violation_at(level, unknowns, factors, height), tables)
                    },
                )
            } else {
                dispatch!(level, simd => self.walk.finish::<false>(&self.chart, #[inline(always)] |_, factors, height| {
                    list.constraint(list.largest_violation(simd, unknowns, factors, height), tables)
                }))
            };
            if core::mem::replace(&mut list.stride, 1) > 1 && ending != Ending::Lost {
                continue;
            }
            let is_stuck = pass > 0 && self.walk.pivots == pivots;
            // Floats will do no better on more rows.
            let is_futile = !TIES && ending == Ending::Noisy && self.walk.is_all_from_input();
            if is_whole
                || is_stuck
                || is_futile
                || !matches!(ending, Ending::Settled | Ending::Noisy)
                || !self.add_highest(list, pass == 0 && !TIES)
            {
                return ending;
            }
        }
        Ending::Lost
    }

    /// Adds rows of the long tables that seem violated, and tells whether there were any.
    #[inline(never)]
    fn add_highest(&self, list: &mut List<K>, is_first: bool) -> bool {
        let mut added = false;
        for (index, table) in self.tables.iter().enumerate().filter(|(_, table)| table.len > SHORT_LIST_FROM)
        {
            let (mut factors, height) = self.walk.factors();
            factors.iter_mut().zip(self.chart.multipliers(table)).for_each(|(factor, unit)| *factor *= unit);
            let height = if table.source.role == Role::HalfSpace { 0.0 } else { height };
            // The more unknowns, the more rows a pass must bring.
            let part =
                (table.len / self.chart.unknowns()).clamp(SHORT_LIST_FROM, BLOCK).next_multiple_of(4 * LANES);
            for block in (0..table.len)
                .step_by(part)
                .filter_map(|start| table.block(start..table.len.min(start + part)))
            {
                let (rows, (_, top)) = highest_by_lane(&Block { is_cold: is_first, ..block }, &factors);
                if top - height > (MEMBERS_NOISE * height.abs()).max(f64::MIN_POSITIVE) {
                    list.gather(index, &block, rows, &self.chart);
                    added = true;
                }
            }
        }
        added
    }
}
