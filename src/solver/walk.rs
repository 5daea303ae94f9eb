//! The exact walk: sweep some constraints, and swap in each one that the vertex violates.
//!
//! In one unknown the sweeps take the dual points left and right of the axis in turn. Swapping in every
//! right point below the current segment ends at the most clockwise one, so this is the paper's walk. With
//! more unknowns there are no sides, and the segment is a simplex.

use alloc::vec::Vec;

use fearless_simd::Level;
use smallvec::SmallVec;

use super::basis::{SavedBasis, Vertex};
use super::name::{Name, Tables};
use super::probe::Probe;
use super::random::Random;
use super::statistics::Statistics;
use super::stop::{Solution, Stop};
use crate::scan::{Source, Table, WIDE, WORD, float_row, set_bits};

/// A scan adds at most this many violators for each member of a basis.
const PICKS_PER_MEMBER: usize = 4;

/// One sweep, and whether it moved the vertex.
fn sweep(
    vertex: &mut Vertex,
    names: impl Iterator<Item = Name>,
    tables: &Tables<'_>,
    statistics: &mut Statistics,
) -> Result<bool, Stop> {
    let mut moved = false;
    for name in names {
        if vertex.violates(name, tables, statistics)? {
            vertex.pivot(name, tables, statistics)?;
            moved = true;
        }
    }
    while vertex.pivot_on_axis() {
        moved = true;
    }
    Ok(moved)
}

/// Writes the solution of a vertex that is optimal for its members.
pub(super) fn write_solution(vertex: &Vertex, tables: &Tables<'_>, best: &mut Solution) {
    let origin = tables[0].source.origin;
    (best.basis, best.rounded, best.is_strict) = (vertex.basis, vertex.point.rounded(), vertex.is_strict());
    best.centre = if origin == 0.0 { best.rounded } else { vertex.point.centre(origin) };
}

/// The optimum by exact steps alone, for where floats cannot find it. The `hints` are tried first.
///
/// It walks a short list, to which each scan adds a few violators at random. As in Clarkson's sampling,
/// that leaves a fraction of the violators each time.
#[inline(never)]
pub(super) fn by_exact_steps(
    tables: &Tables<'_>,
    hints: &[Name],
    best: &mut Solution,
    statistics: &mut Statistics,
) -> Result<(), Stop> {
    let (mut vertex, mut random) = (Vertex::start(tables), Random::default());
    let mut list: SmallVec<[Name; 256]> =
        hints.iter().copied().filter(|name| name.constraint().is_some()).collect();
    for round in 0_usize.. {
        let mut sweeps = 0;
        // The newest come first, since they are the likeliest members.
        while sweep(&mut vertex, list.iter().rev().copied(), tables, statistics)
            .inspect_err(|_| best.basis = vertex.basis)?
        {
            sweeps += 1;
        }
        debug_assert!(round == 0 || sweeps > 0, "a round of the walk made no progress");
        write_solution(&vertex, tables, best);
        let mut point = Some(vertex.point.clone());
        let mut probe = Probe::at_vertex(tables, best, &mut point);
        let (mut picks, mut seen) = (SmallVec::<[(&Source<'_>, usize); 16]>::new(), 0);
        for table in tables {
            table.for_each_block(0..table.len, 1, |block| {
                probe.compare(block, statistics, &mut |word, signs| {
                    for bit in set_bits(signs.above) {
                        let pick = (table.source, block.source_row(word * WORD + bit));
                        seen += 1;
                        if seen <= PICKS_PER_MEMBER * best.basis.members().len() {
                            picks.push(pick);
                        } else if let Some(place) = picks.get_mut(random.below(seen)) {
                            *place = pick;
                        }
                    }
                })
            })?;
        }
        statistics.scans += 1;
        if picks.is_empty() {
            return Ok(());
        }
        for (source, row) in picks {
            source.role.negations().iter().for_each(|&negated| list.push(Name::of(source, row, negated)));
        }
    }
    unreachable!("every round raises the objective, and there are finitely many bases")
}

/// The plain walk in one unknown over a whole input, a sweep at a time.
#[derive(Clone, Debug)]
pub(crate) struct Walker<'a> {
    sources: Vec<Source<'a>>,
    level: Level,
    vertex: Vertex,
    goes_left: bool,
    /// Sweeps in a row that changed nothing.
    quiet: usize,
}

impl<'a> Walker<'a> {
    /// The sources must be finite, and have no origin of their own.
    pub(crate) fn new(sources: Vec<Source<'a>>, level: Level) -> Self {
        let vertex = Vertex::start(&[Table::new(&sources[0], level)]);
        Self { sources, level, vertex, goes_left: true, quiet: 0 }
    }
}

/// The basis after each sweep that ends off the floor.
impl Iterator for Walker<'_> {
    type Item = SavedBasis;

    fn next(&mut self) -> Option<SavedBasis> {
        let tables: Vec<Table<'_>> =
            self.sources.iter().map(|source| Table::new(source, self.level)).collect();
        while self.quiet < 2 {
            let (level, goes_left) = (self.level, self.goes_left);
            // Half-spaces first: they are the cheaper way off the floor.
            let side = self.sources.iter().rev().flat_map(|source| {
                let all = (0..source.len)
                    .flat_map(|row| source.role.negations().iter().map(move |&negated| (row, negated)));
                // A zero slope counts as right of the axis. Any side would do.
                let is_left = |row, negated: bool| {
                    float_row::<WIDE>(source, level, row).0[0] * (0.5 - f64::from(negated)) < 0.0
                };
                all.filter(move |&(row, negated)| is_left(row, negated) == goes_left)
                    .map(|(row, negated)| Name::of(source, row, negated))
                    .collect::<Vec<_>>()
            });
            let moved = sweep(&mut self.vertex, side, &tables, &mut Statistics::default()).ok()?;
            (self.goes_left, self.quiet) = (!goes_left, if moved { 0 } else { self.quiet + 1 });
            if self.vertex.basis.floor().is_none() {
                return Some(SavedBasis::general(self.vertex.basis.members(), None, &tables));
            }
        }
        None
    }
}
