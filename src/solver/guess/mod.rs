//! Guessing an optimal basis, by the dual simplex method in plain floats. The guess is then certified or
//! dropped, so its tolerances can cost time but never decide anything.
//!
//! Ordinary rows have no ties, so each guess is first made without the tie rule, which is quicker.
//!
//! Where rows nearly meet, or columns are nearly dependent, floats cannot tell them apart. The guess is then
//! made again in other [`Coordinates`], whose origin is the last guess.

mod in_place;
mod list;
mod units;
mod walk;

use smallvec::SmallVec;

use self::list::List;
use self::units::Units;
pub(super) use self::walk::Ending;
use self::walk::FloatWalk;
use super::basis::Basis;
use super::constraint_id::Tables;
use crate::arithmetic::array_of;
use crate::number::power_of_two;
use crate::rows::{Block, Model, Role, Table, WIDE, is_narrow};
use crate::scan::{Coordinates, SHRUNK, highest_by_lane};
use crate::vector::{BLOCK, LANES, dispatch};

/// The most rows of one table that a guess takes.
pub(super) const GUESS_LIMIT: usize = if SHRUNK { 64 } else { 1 << 14 };
/// Above this many rows a pass costs more than several pivots, and the walk keeps to a short list.
const SHORT_LIST_FROM: usize = if SHRUNK { 32 } else { 128 };
/// A walk in place has no list to make, and so pays for longer.
const IN_PLACE_LIMIT: usize = if SHRUNK { 48 } else { 512 };
/// The short list starts with this many rows, or more.
const SHORT_LIST_START: usize = 32;
/// The members themselves can seem violated by this much of the height.
const MEMBERS_NOISE: f64 = power_of_two(-41);
/// Each sample of a warm-up is this many times as large as the last. All but the last then cost a fifth of
/// one pass for each pivot, and each leaves the next only a few pivots to make.
const WARM_UP_GROWTH: usize = 6;
/// Ordinary problems take under ten passes.
const PASS_LIMIT: usize = 24;
/// A preconditioner spoils the exact zeros that the tie rule looks for. So it is used only if some column
/// keeps less than this of its square beside the later ones.
const DEPENDENCE: f64 = power_of_two(-14);
/// The rows for each unknown from which the preconditioner is made.
const ROWS_PER_UNKNOWN: usize = 3;
/// From this degree on, powers are so nearly dependent that even the first guess needs the preconditioner.
const DEPENDENT_DEGREE: usize = 12;

pub(super) struct Guess<'a, const K: usize> {
    /// They need no conversion.
    tables: &'a Tables<'a>,
    units: Units<K>,
    /// None until a guess needs others than those of the floats.
    coordinates: Option<Coordinates>,
    walk: FloatWalk<K>,
}

impl<'a, const K: usize> Guess<'a, K> {
    #[inline(always)]
    pub(super) fn new(tables: &'a Tables<'a>) -> Self {
        let walk = FloatWalk::new(tables[0].source.unknowns);
        Self { tables, units: Units::new(tables), coordinates: None, walk }
    }

    #[inline(always)]
    pub(super) fn write_basis(&self, basis: &mut Basis) {
        self.walk.write_basis(basis);
    }

    fn unknowns(&self) -> usize {
        self.tables[0].source.unknowns::<K>()
    }

    /// The guess on the rows as they are.
    #[inline]
    pub(super) fn first(&mut self) -> Ending {
        if !is_narrow::<K>() {
            return match self.tables[0].source.model {
                Model::Polynomial(powers) if powers.degree() >= DEPENDENT_DEGREE => self.first_on_a_sample(),
                _ => self.first_on_a_list(false),
            };
        }
        // Short and narrow tables are cheaper to walk where they are than to copy into a list.
        if !self.units.are_ones() || self.tables.iter().any(|table| table.len > IN_PLACE_LIMIT) {
            return self.first_on_a_list(false);
        }
        let ending =
            dispatch!(self.tables[0].level, simd => in_place::walk(simd, &mut self.walk, self.tables));
        if self.is_good(ending) { ending } else { self.first_on_a_list(true) }
    }

    /// Whether the tie rule would add nothing to a first guess without it.
    #[inline]
    fn is_good(&self, ending: Ending) -> bool {
        (ending == Ending::Settled && self.walk.is_strict())
            || (ending == Ending::Noisy && self.walk.is_all_from_input())
    }

    /// Whether a table's floats are in the unknowns of the rows' floats.
    fn is_aligned(&self, table: &Table<'_>) -> bool {
        is_narrow::<K>()
            || table.source.role != Role::HalfSpace
            || self.tables[0].source.scaled_powers().is_none()
    }

    /// Whether only a short list of a table's rows is walked.
    fn is_long(&self, table: &Table<'_>) -> bool {
        table.len > SHORT_LIST_FROM && self.is_aligned(table)
    }

    #[inline(never)]
    fn first_on_a_list(&mut self, expects_ties: bool) -> Ending {
        let mut list = List::new();
        for (index, table) in self.tables.iter().enumerate() {
            let Some(block) = table.block(0..table.len) else { return Ending::Lost };
            let units = self.units.of(table);
            if self.is_long(table) {
                self.start_short_list(&mut list, index, table, &units);
            } else if self.is_aligned(table) {
                list.load(index, &block, &units);
            } else {
                list.load_in_coordinates(
                    index,
                    &block,
                    self.tables[0].source,
                    &Coordinates::default(),
                    &units,
                );
            }
        }
        let is_whole = !self.tables.iter().any(|table| self.is_long(table));
        match (!expects_ties).then(|| self.run::<false>(&mut list, is_whole)) {
            Some(ending) if self.is_good(ending) => ending,
            _ => self.run::<true>(&mut list, is_whole),
        }
    }

    /// Leading rows are the cheapest to fetch. But points often come in order, and neighbours cannot fix a
    /// polynomial.
    fn start_short_list(&self, list: &mut List, index: usize, table: &Table<'_>, units: &[f64]) {
        if is_narrow::<K>() || matches!(table.source.model, Model::Rows) {
            table.block(0..SHORT_LIST_START).inspect(|block| list.load(index, block, units));
            return;
        }
        let Some(block) = table.block(0..table.len) else { return };
        let groups = (ROWS_PER_UNKNOWN * self.unknowns()).max(SHORT_LIST_START).div_ceil(LANES);
        for group in 0..groups {
            let spread = |lane| (lane * groups + group) * (table.len - 1) / (LANES * groups - 1);
            list.gather::<K>(index, &block, array_of(spread), units);
        }
    }

    /// A rough guess in coordinates that suit the rows. It serves as the origin of the next.
    #[inline(never)]
    fn first_on_a_sample(&mut self) -> Ending {
        let groups = self.tables[0].len.div_ceil(LANES);
        let mut list = List::new();
        self.load_in_coordinates(&mut list, (groups / (ROWS_PER_UNKNOWN * self.unknowns())).max(1));
        self.run::<false>(&mut list, true);
        Ending::Rough
    }

    /// Moves on to the next coordinates, and lists all constraints in them; of the rows, only one group in
    /// `stride`.
    fn load_in_coordinates(&mut self, list: &mut List, stride: usize) {
        let coordinates = self.next_coordinates();
        for (index, table) in self.tables.iter().enumerate() {
            let units = self.units.of(table);
            let (len, step) =
                if index == 0 && stride > 1 { (LANES, stride * LANES) } else { (table.len, usize::MAX) };
            let parts = (0..table.len).step_by(step).map(|start| start..table.len.min(start + len));
            for block in parts.filter_map(|rows| table.block(rows)) {
                list.load_in_coordinates(index, &block, self.tables[0].source, &coordinates, &units);
            }
        }
        self.coordinates = Some(coordinates);
    }

    /// The guess in coordinates that suit the rows, and start at the last guess.
    #[inline(never)]
    pub(super) fn again(&mut self, expects_ties: bool) -> Ending {
        let mut list = List::new();
        self.load_in_coordinates(&mut list, 1);
        match (!expects_ties).then(|| self.run::<false>(&mut list, true)) {
            Some(ending @ (Ending::Settled | Ending::Noisy)) if self.walk.is_strict() => ending,
            _ => self.run::<true>(&mut list, true),
        }
    }

    /// Moves the origin to the last guess if that is a point, and preconditions the columns the first time.
    fn next_coordinates(&mut self) -> Coordinates {
        let unknowns = self.unknowns();
        let is_first = self.coordinates.is_none();
        let mut coordinates = self.coordinates.take().unwrap_or_default();
        if let Some(mut point) = self.walk.point() {
            let units = self.units.of_rows();
            (0..unknowns).for_each(|axis| point[axis] *= units[axis] / units[unknowns]);
            point[unknowns] /= units[unknowns];
            coordinates.move_origin(&point[..=unknowns]);
        }
        if is_first {
            let aligned = self.tables.iter().filter(|table| self.is_aligned(table));
            let blocks: SmallVec<[Block<'_>; 4]> =
                aligned.filter_map(|table| table.block(0..table.len)).collect();
            let shrinkage =
                coordinates.precondition(&blocks, unknowns, ROWS_PER_UNKNOWN * unknowns, DEPENDENCE);
            self.units.grow(&shrinkage);
        }
        let units = self.units.of_rows();
        for (axis, offset) in coordinates.origin_in_new_coordinates(unknowns).into_iter().enumerate() {
            self.walk.axis_constants[axis] = offset * (units[unknowns] / units[axis]);
        }
        coordinates
    }

    /// Walks from the start, with or without the tie rule. A list that is not whole grows as need be.
    #[inline(never)]
    fn run<const TIES: bool>(&mut self, list: &mut List, is_whole: bool) -> Ending {
        self.walk.restart(if TIES { None } else { list.first_row(self.tables) });
        list.stride = if is_whole { list.warm_up_stride(self.unknowns() + 1) } else { 1 };
        if !is_narrow::<K>() && !TIES {
            self.pivot_on_magnitudes_alone(list);
        }
        // A pass either thickens the warm-up sample of a whole list, or adds violators to a short one.
        for pass in 0..PASS_LIMIT {
            let pivots = self.walk.pivots;
            let mut ending = self.pivot_on_list::<TIES>(list);
            // Fresh edges would lose the exact zeros that the tie rule looks for.
            if !is_narrow::<K>() && !TIES && self.needs_fresh_edges(ending) {
                self.walk.refactorise();
                ending = self.pivot_on_list::<TIES>(list);
            }
            if list.stride > 1 && ending != Ending::Lost {
                list.stride = (list.stride / WARM_UP_GROWTH).max(1);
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

    /// Magnitudes have a least value without any half-space. Going there first keeps loose bounds out of the
    /// basis, where those on a polynomial's coefficients are nearly parallel.
    fn pivot_on_magnitudes_alone(&mut self, list: &mut List) {
        if self.tables.len() > 1 && self.tables[0].source.role == Role::Absolute {
            list.skips_half_spaces = true;
            self.pivot_on_list::<false>(list);
            list.skips_half_spaces = false;
        }
    }

    /// Whether the errors that the edges gather with each pivot may have misled the walk.
    fn needs_fresh_edges(&self, ending: Ending) -> bool {
        let is_suspect = ending == Ending::Noisy || (ending == Ending::Settled && self.coordinates.is_some());
        is_suspect && self.walk.is_all_from_input()
    }

    /// Walks until nothing on the list seems violated.
    #[inline(always)]
    fn pivot_on_list<const TIES: bool>(&mut self, list: &List) -> Ending {
        let tables = self.tables;
        let level = self.tables[0].level;
        let unknowns = self.unknowns();
        // Only the quickest pivots are worth compiling for each CPU, to spare a call in each.
        if !TIES && is_narrow::<K>() {
            return dispatch!(level, simd => self.walk.pivot_until_feasible::<false>(#[inline(always)] |_, factors, height| {
                list.constraint(list.largest_violation::<_, K>(simd, unknowns, factors, height), tables)
            }));
        }
        self.pivot_by_calls::<TIES>(list)
    }

    #[inline(never)]
    fn pivot_by_calls<const TIES: bool>(&mut self, list: &List) -> Ending {
        let tables = self.tables;
        let level = self.tables[0].level;
        let unknowns = self.unknowns();
        let price = if is_narrow::<K>() {
            List::largest_violation_at::<K>
        } else {
            List::largest_violation_at::<WIDE>
        };
        self.walk.pivot_until_feasible::<TIES>(
            #[inline(always)]
            |_, factors, height| list.constraint(price(list, level, unknowns, factors, height), tables),
        )
    }

    /// Adds rows of the long tables that seem violated, and tells whether there were any.
    #[inline(never)]
    fn add_highest(&self, list: &mut List, is_first: bool) -> bool {
        let mut added = false;
        for (index, table) in self.tables.iter().enumerate().filter(|(_, table)| self.is_long(table)) {
            let units = self.units.of(table);
            let (mut factors, height) = self.walk.factors();
            factors.iter_mut().zip(units).for_each(|(factor, unit)| *factor *= unit);
            let height = table.source.role.limit(height, 0.0);
            // The more unknowns, the more rows a pass must bring.
            let part =
                (table.len / self.unknowns()).clamp(SHORT_LIST_FROM, BLOCK).next_multiple_of(4 * LANES);
            let parts = (0..table.len).step_by(part).map(|start| start..table.len.min(start + part));
            for block in parts.filter_map(|rows| table.block(rows)) {
                let (rows, (_, top)) = highest_by_lane(&Block { is_cold: is_first, ..block }, &factors);
                if top - height > (MEMBERS_NOISE * height.abs()).max(f64::MIN_POSITIVE) {
                    list.gather::<K>(index, &block, rows, &units);
                    added = true;
                }
            }
        }
        added
    }
}
