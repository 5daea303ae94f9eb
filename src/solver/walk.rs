//! The certified walk, for where floats cannot find the optimum: the dual simplex method, with every sign
//! proven.
//!
//! It keeps to a short list, to which each scan adds a few violators at random. As in Clarkson's sampling,
//! that leaves a fraction of the violators each time. Of the list, it takes the constraint that is violated
//! most.

use smallvec::SmallVec;

use super::basis::{Basis, Precision, Task, Vertex, Violation, climb};
use super::constraint_id::{ConstraintId, Tables};
use super::probe::Probe;
use super::solution::{Solution, Stop};
use super::statistics::Statistics;
use crate::rows::Source;
use crate::scan::Random;
use crate::vector::{WORD, set_bits};

/// A scan adds at most this many violators for each member of a basis.
const PICKS_PER_MEMBER: usize = 4;

type List = SmallVec<[ConstraintId; 256]>;

/// Why a walk in one arithmetic ended before the optimum.
enum Halt {
    Stopped(Stop),
    /// Exact steps have passed the ties that balls could not, and those can take over again.
    TiesPassed,
}

struct Walk<'a, 'b> {
    tables: &'a Tables<'b>,
    /// It is optimal for its members.
    basis: Basis,
    list: List,
    random: Random,
    /// The swaps so far.
    pivots: usize,
    /// Whether the last pricing left some candidate in doubt.
    has_doubts: bool,
    best: &'a mut Solution,
    statistics: &'a mut Statistics,
}

/// The optimum by certified steps alone, from a basis that is optimal for its members if there is one. The
/// members of the basis in `best` are tried first.
#[inline(never)]
pub(super) fn by_certified_steps(
    tables: &Tables<'_>,
    start: Option<Basis>,
    best: &mut Solution,
    statistics: &mut Statistics,
) -> Result<(), Stop> {
    let list = best.basis.members().iter().copied().filter(|id| id.constraint().is_some()).collect();
    // The walk chooses its arithmetic by these members.
    if let Some(start) = &start {
        best.basis = start.clone();
    }
    let basis = start.unwrap_or_else(|| Basis::start(tables[0].source.unknowns));
    let mut walk = Walk {
        tables,
        basis,
        list,
        random: Random::default(),
        pivots: 0,
        has_doubts: false,
        best,
        statistics,
    };
    loop {
        match climb(&mut walk, tables) {
            Err(Halt::TiesPassed) => {}
            Err(Halt::Stopped(stop)) => {
                walk.best.basis = walk.basis;
                return Err(stop);
            }
            Ok(()) => return Ok(()),
        }
    }
}

impl Task for Walk<'_, '_> {
    type Output = Result<(), Halt>;

    /// The last guess, or the last vertex that was scanned at.
    fn members(&self) -> &[ConstraintId] {
        self.best.basis.members()
    }

    /// Each pivot widens the balls, so after a doubt they are found afresh, for as long as that makes
    /// progress.
    fn run<R: Precision>(&mut self) -> Option<Self::Output> {
        loop {
            let pivots = self.pivots;
            let mut vertex = Vertex::<R>::new(&self.basis);
            let is_regular = vertex.find(self.tables)?;
            debug_assert!(is_regular, "a walk starts from a proven basis");
            let ending = self.pivot_and_scan(&mut vertex);
            self.basis = vertex.basis;
            if ending.is_some() || self.pivots == pivots {
                return ending;
            }
        }
    }
}

impl Walk<'_, '_> {
    /// Pivots on the list, and scans for more violators, until there are none.
    fn pivot_and_scan<R: Precision>(&mut self, vertex: &mut Vertex<R>) -> Option<Result<(), Halt>> {
        // Starting again costs about as much as a pivot for each member.
        let patience = self.pivots + vertex.basis.members().len();
        let when_found = self.pivots;
        let mut after_last_scan = None;
        loop {
            if let Err(halt) = self.pivot_on_list(vertex, patience)? {
                return Some(Err(halt));
            }
            // Pivots have widened the balls, and fresh ones are cheaper than a scan.
            if self.has_doubts && self.pivots > when_found {
                return None;
            }
            // The scan has proven violations, so it is the balls that cannot see them.
            if after_last_scan.replace(self.pivots) == Some(self.pivots) {
                return None;
            }
            self.best.set_vertex(vertex, self.tables)?;
            self.best.exact = R::take_exact(&mut vertex.point.clone());
            match self.add_violators() {
                Ok(true) => {}
                ending => return Some(ending.map(drop).map_err(Halt::Stopped)),
            }
        }
    }

    /// Walks until nothing in the list is known to be violated, and each unknown is on its true side of zero.
    /// Exact steps may make way for balls once the pivots have reached `patience`.
    fn pivot_on_list<R: Precision>(
        &mut self,
        vertex: &mut Vertex<R>,
        patience: usize,
    ) -> Option<Result<(), Halt>> {
        loop {
            let pivots = self.pivots;
            // What holds at one vertex is not priced again until the others hold too.
            let mut candidates = self.list.clone();
            loop {
                let pivoted = match self.most_violated(vertex, &mut candidates) {
                    Ok(Some(worst)) => vertex.pivot(worst, self.tables, self.statistics)?,
                    Ok(None) => break,
                    Err(stop) => Err(stop),
                };
                if let Err(stop) = pivoted {
                    return Some(Err(Halt::Stopped(stop)));
                }
                self.pivots += 1;
                if self.pivots >= patience && vertex.is_cheaper_in_balls() {
                    return Some(Err(Halt::TiesPassed));
                }
            }
            vertex.prove_zeros(self.tables)?;
            while vertex.pivot_on_axis()? {
                self.pivots += 1;
            }
            if self.pivots == pivots {
                return Some(Ok(()));
            }
        }
    }

    /// Pricing. It drops the candidates that are not known to be violated.
    fn most_violated<R: Precision>(
        &mut self,
        vertex: &Vertex<R>,
        candidates: &mut List,
    ) -> Result<Option<ConstraintId>, Stop> {
        self.has_doubts = false;
        let mut worst = None;
        let mut kept = 0;
        for index in 0..candidates.len() {
            let id = candidates[index];
            let violation = vertex.violation(id, self.tables, self.statistics)?;
            self.has_doubts |= matches!(violation, Violation::InDoubt);
            let Violation::By(amount) = violation else { continue };
            candidates[kept] = id;
            kept += 1;
            if worst.is_none_or(|(_, largest)| amount > largest) {
                worst = Some((id, amount));
            }
        }
        candidates.truncate(kept);
        Ok(worst.map(|(id, _)| id))
    }

    /// Scans all the tables, adds a random few of the violators to the list, and tells whether there were
    /// any.
    fn add_violators(&mut self) -> Result<bool, Stop> {
        let room = PICKS_PER_MEMBER * self.best.basis.members().len();
        let mut picks = SmallVec::<[(&Source<'_>, usize); 16]>::new();
        let mut seen = 0;
        for table in self.tables {
            let mut probe = Probe::at_vertex(self.tables, table.source, self.best);
            table.for_each_block(0..table.len, 1, |block| {
                probe.compare(block, self.statistics, &mut |word, signs| {
                    for bit in set_bits(signs.above) {
                        let pick = (table.source, block.source_row(word * WORD + bit));
                        seen += 1;
                        if seen <= room {
                            picks.push(pick);
                        } else if let Some(place) = picks.get_mut(self.random.below(seen)) {
                            *place = pick;
                        }
                    }
                })
            })?;
        }
        self.statistics.scans += 1;
        for (source, row) in picks {
            self.list.extend(
                source.role.negations().iter().map(|&negated| ConstraintId::of(source, row, negated)),
            );
        }
        Ok(seen > 0)
    }
}
