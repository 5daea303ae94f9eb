//! Comparing many rows with one exact point, tier by tier, at the speed of the scan.

use core::cmp::Ordering;

use smallvec::SmallVec;

use super::basis::{Basis, Vertex};
use super::name::{Name, Tables};
use super::point::Point;
use super::statistics::Statistics;
use super::stop::{Solution, Stop};
use crate::kernel::Tier;
use crate::scan::{Block, Neighbourhood, PrecisePoint, PreciseRows, Region, Role, Signs, WORD, set_bits};

/// From this many open rows in a word, settling them together is cheaper than one by one.
const BULK: u32 = 3;
/// How many exact verdicts are remembered for repeats of their rows.
const REMEMBERED: usize = 8;

pub(crate) struct Probe<'a, const K: usize> {
    tables: &'a Tables<'a>,
    region: Region<K>,
    /// If the point is a vertex, its basis, and whether the height is negative.
    basis: Option<(&'a Basis, bool)>,
    /// The exact point, if it has been needed. Ordinary rows never need it.
    exact: &'a mut Option<Point>,
    precise: Option<PrecisePoint<K>>,
    is_reduced: bool,
    /// A row as floats, its name, and how it compared.
    verdicts: SmallVec<[([f64; K], Name, Ordering); REMEMBERED]>,
}

impl<'a, const K: usize> Probe<'a, K> {
    /// `exact` is the solution's point if that is known, and otherwise room for it.
    #[inline]
    pub(super) fn at_vertex(
        tables: &'a Tables<'a>,
        solution: &'a Solution<K>,
        exact: &'a mut Option<Point>,
    ) -> Self {
        let unknowns = tables[0].source.unknowns::<K>();
        let region =
            Region::new(Neighbourhood::point(unknowns, solution.centre), solution.basis.floor().is_some());
        let basis = Some((&solution.basis, solution.rounded[unknowns].is_sign_negative()));
        Self { tables, region, basis, exact, precise: None, is_reduced: false, verdicts: SmallVec::new() }
    }

    pub(super) fn at_point(tables: &'a Tables<'a>, point: Point, room: &'a mut Option<Point>) -> Self {
        let source = tables[0].source;
        let region = Region::new(
            Neighbourhood::point(source.unknowns, point.centre(source.origin)),
            point.is_direction,
        );
        *room = Some(point);
        Self {
            tables,
            region,
            basis: None,
            exact: room,
            precise: None,
            is_reduced: false,
            verdicts: SmallVec::new(),
        }
    }

    /// Calls `visit` with each word of the block in which some row is not below its bound, and with the
    /// signs there. For absolute rows it is the magnitude that is compared.
    #[inline]
    pub(super) fn compare(
        &mut self,
        block: &Block<'_>,
        statistics: &mut Statistics,
        mut visit: impl FnMut(usize, Signs),
    ) -> Result<(), Stop> {
        let (mut passed, mut digits) = (block.len as u64, None);
        for (word, &marks) in self.region.doubtful(block).iter().enumerate().take(block.len.div_ceil(WORD)) {
            if marks == 0 {
                continue;
            }
            let mut signs = Signs::default();
            if marks.count_ones() < BULK || self.precise.is_none() {
                self.settle_in_floats(block, word, marks, &mut signs);
            }
            let open = marks & !(signs.above | signs.tied);
            if open != 0 {
                passed -= u64::from(open.count_ones());
                let rows = (open.count_ones() >= BULK)
                    .then(|| PreciseRows::new::<K>(block, word, open, &mut digits));
                self.settle_exactly(block, word, open, rows, &mut signs, statistics)?;
            }
            visit(word, signs);
        }
        statistics.count(Tier::Filter, passed);
        Ok(())
    }

    /// Settles the members, which are always in doubt, and the rows that are far above. It gives up after a
    /// few others.
    #[inline]
    fn settle_in_floats(&self, block: &Block<'_>, word: usize, marks: u64, signs: &mut Signs) {
        let (source, mut failures) = (block.table.source, 0);
        for bit in set_bits(marks) {
            let name = Name::of(source, block.origin(word * WORD + bit), false);
            // At a negative height, the other sign of an absolute member is above.
            let members =
                self.basis.filter(|&(_, is_negative)| !is_negative || source.role != Role::Absolute);
            if members
                .is_some_and(|(basis, _)| basis.members().iter().any(|member| member.unsigned() == name))
            {
                signs.tied |= 1 << bit;
            } else if self.region.is_above(&block.row(word * WORD + bit), source.role) {
                signs.above |= 1 << bit;
            } else if failures == BULK {
                return;
            } else {
                failures += 1;
            }
        }
    }

    fn point(&mut self) -> Result<&mut Point, Stop> {
        if self.exact.is_none() {
            *self.exact =
                self.basis.and_then(|(basis, _)| Vertex::new(basis, self.tables)).map(|vertex| vertex.point);
        }
        self.exact.as_mut().ok_or(Stop::NonFinite)
    }

    #[inline(never)]
    fn settle_exactly(
        &mut self,
        block: &Block<'_>,
        word: usize,
        mut open: u64,
        rows: Option<PreciseRows<'_>>,
        signs: &mut Signs,
        statistics: &mut Statistics,
    ) -> Result<(), Stop> {
        if let Some(rows) = rows {
            let (origin, typical) =
                (self.tables[0].source.origin, block.row(word * WORD + open.trailing_zeros() as usize));
            loop {
                let precise = match &self.precise {
                    Some(precise) => precise,
                    None => {
                        let precise = self.point()?.precise(origin);
                        self.precise.insert(precise)
                    }
                };
                let bulk = precise.compare(block.table.level, &rows, open, &typical);
                let decided = bulk.above | bulk.tied | bulk.below;
                (signs.above, signs.tied, open) =
                    (signs.above | bulk.above, signs.tied | bulk.tied, open & !decided);
                statistics.count(Tier::Expansion, decided.count_ones().into());
                // What is left is likely tied, which only lowest terms can show.
                if open.count_ones() < BULK || core::mem::replace(&mut self.is_reduced, true) {
                    break;
                }
                self.point()?.reduce();
                self.precise = None;
            }
        }
        for bit in set_bits(open) {
            match self.side(block, word * WORD + bit, statistics)? {
                Ordering::Greater => signs.above |= 1 << bit,
                Ordering::Equal => signs.tied |= 1 << bit,
                Ordering::Less => {}
            }
        }
        Ok(())
    }

    /// One row in exact arithmetic, unless an equal one has been through that lately.
    fn side(&mut self, block: &Block<'_>, row: usize, statistics: &mut Statistics) -> Result<Ordering, Stop> {
        let (source, origin, floats) = (block.table.source, block.origin(row), block.row::<K>(row));
        let is_repeat = |name: Name| {
            name.place(self.tables).is_some_and(|(table, earlier)| {
                core::ptr::eq(self.tables[table].source, source) && source.are_equal(earlier, origin)
            })
        };
        if let Some(&(.., side)) =
            self.verdicts.iter().find(|(known, name, _)| *known == floats && is_repeat(*name))
        {
            statistics.count(Tier::Filter, 1);
            return Ok(side);
        }
        let exact = source.exact_row(origin).ok_or(Stop::NonFinite)?;
        let (side, tier) =
            self.point()?.side(&exact, source.role != Role::HalfSpace, source.role == Role::Absolute);
        statistics.count(tier, 1);
        let verdict = (floats, Name::of(source, origin, false), side);
        match self.verdicts.len() {
            REMEMBERED => self.verdicts[origin % REMEMBERED] = verdict,
            _ => self.verdicts.push(verdict),
        }
        Ok(side)
    }
}
