//! The paper's pruning: discarding rows that are nowhere in the domain above the row with the largest c.

mod gap;
mod reference;
mod search;

use alloc::vec::Vec;

use fearless_simd::{Simd, f64x8, prelude::*};
use smallvec::SmallVec;

use self::gap::{FloatPoint, Gaps};
use self::reference::Reference;
use self::search::Chains;
use crate::arithmetic::{Certified, Exact, dot};
use crate::geometry::outline;
use crate::number::Values;
use crate::rows::{Block, Role, Table, load_rows};
use crate::scan::{SHRUNK, map_ranges};
use crate::vector::{BLOCK, LANES, dispatch, new_rows, set_bits};

/// The rows that [`Problem::prune`](crate::Problem::prune) keeps, and why the others went.
///
/// Let q be the first row with the largest c, and for another row p let α = aₚ − a_q, β = bₚ − b_q and
/// γ = c_q − cₚ. In an absolute problem each row is first given the sign that makes c ≥ 0. The reasons
/// only sort the discarded rows: what discards one is being nowhere above q.
///
/// ```
/// use exact_minmax::{Domain, Problem};
///
/// let rows = [[0, 0, 9], [1, 1, 0], [20, 0, 0]];
/// let pruning = Problem::planes(&rows).over(Domain::unit_square()).prune()?;
/// // The second row rises, but too slowly to reach the first inside the square.
/// assert_eq!((pruning.kept(), pruning.too_steep()), (&[0, 2][..], 1));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pruning {
    kept: Vec<usize>,
    behind: usize,
    too_steep: usize,
    dominated: usize,
}

impl Pruning {
    /// The indices of the rows kept, in increasing order.
    pub fn kept(&self) -> &[usize] {
        &self.kept
    }

    /// How many discarded rows start below q at the origin and fall away along both axes: α < 0, β < 0, γ >
    /// 0.
    pub fn behind(&self) -> usize {
        self.behind
    }

    /// How many discarded rows gain on q along both axes, but do not reach it within one unit of either:
    /// 0 < α < γ and 0 < β < γ. The name is the paper's, and describes their dual points.
    pub fn too_steep(&self) -> usize {
        self.too_steep
    }

    /// How many other rows were discarded.
    pub fn dominated(&self) -> usize {
        self.dominated
    }
}

/// Where p − q has the sign of α, β, −γ, α − γ and β − γ.
const REASONS: [[f64; 3]; 5] =
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 1.0], [0.0, 1.0, 1.0]];

/// Comparing eight rows with so many corners costs about what bisecting for each does.
const FEW_CORNERS: usize = if SHRUNK { 3 } else { 128 };

/// There must be a row, in two unknowns, and all numbers must be finite.
pub(crate) fn prune(rows: &Table<'_>, half_planes: Values<'_>) -> Option<Pruning> {
    let (_, generators) = outline(half_planes);
    let points = generators.iter().take_while(|generator| !generator[2].is_zero()).count();
    let (searched, corners) = generators.split_at(if points > FEW_CORNERS { points } else { 0 });
    let pruner = Pruner {
        reference: Reference::find(rows)?,
        float_corners: corners.iter().map(FloatPoint::new).collect(),
        corners,
        chains: (!searched.is_empty()).then(|| Chains::new(searched)),
    };
    let task = |range| {
        let mut part = Pruning::default();
        rows.for_each_block(range, 1, |block| pruner.sort(block, &mut part).ok_or(())).ok().map(|()| part)
    };
    let mut parts = map_ranges(rows.len, &task).into_iter();
    let mut whole = parts.next()??;
    for part in parts {
        let part = part?;
        whole.kept.extend(part.kept);
        whole.behind += part.behind;
        whole.too_steep += part.too_steep;
    }
    whole.dominated = rows.len - whole.kept.len() - whole.behind - whole.too_steep;
    Some(whole)
}

struct Pruner<'a> {
    reference: Reference,
    /// The corners and the directions at which every row is compared, and the same as floats.
    corners: &'a [[Exact; 3]],
    float_corners: SmallVec<[FloatPoint; 4]>,
    /// The corners, if there are too many for that.
    chains: Option<Chains<'a>>,
}

/// A bit for each of eight rows. A row that is not in doubt is in at most one of the others.
#[derive(Clone, Copy, Default)]
struct Verdicts {
    kept: u8,
    behind: u8,
    too_steep: u8,
    in_doubt: u8,
}

impl Pruner<'_> {
    fn sort(&self, block: &Block<'_>, pruning: &mut Pruning) -> Option<()> {
        let mut all = [Verdicts::default(); BLOCK / LANES];
        let can_refine = block.exact && self.reference.is_exact;
        dispatch!(block.table.level, simd => {
            let mut columns = [f64x8::splat(simd, 0.0); 3];
            for (vector, verdicts) in all[..block.len.div_ceil(LANES)].iter_mut().enumerate() {
                load_rows(simd, block, vector, &mut columns);
                let gaps = Gaps::new(&columns, block, &self.reference);
                *verdicts = self.filter::<_, false>(&gaps, block.table.source.role);
                if verdicts.in_doubt & !verdicts.kept != 0 && can_refine {
                    *verdicts = self.filter::<_, true>(&gaps, block.table.source.role);
                }
            }
        });
        for (vector, verdicts) in all[..block.len.div_ceil(LANES)].iter().enumerate() {
            let fresh = |lanes: u8| new_rows(block.len, vector, lanes.into());
            let first = block.start + vector * LANES;
            let doubts = fresh(verdicts.in_doubt);
            let is_reference = |bit: &usize| first + bit == self.reference.index;
            let mut kept = fresh(verdicts.kept);
            // The reference equals itself, so it is never behind or too steep.
            kept |= (0..LANES).find(is_reference).map_or(0, |bit| 1 << bit);
            if let Some(chains) = &self.chains {
                for bit in set_bits(fresh(u8::MAX).into()) {
                    let is_kept = kept >> bit & 1 == 1;
                    kept |= u8::from(
                        is_kept || chains.reaches_above(block, vector * LANES + bit, &self.reference),
                    ) << bit;
                }
            }
            pruning.behind += (fresh(verdicts.behind) & !kept).count_ones() as usize;
            pruning.too_steep += (fresh(verdicts.too_steep) & !kept).count_ones() as usize;
            for bit in set_bits((doubts & !kept).into()) {
                kept |= u8::from(self.keeps_exactly(block.table, first + bit, pruning)?) << bit;
            }
            pruning.kept.extend(set_bits(kept.into()).map(|bit| first + bit));
        }
        Some(())
    }

    /// A difference of planes that is not positive at any corner is not positive between them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn filter<S: Simd, const PRECISE: bool>(&self, gaps: &[Gaps<S>; 2], role: Role) -> Verdicts {
        let mut kept = 0;
        let mut in_doubt = 0;
        for float_point in &self.float_corners {
            for gaps in &gaps[..role.negations().len()] {
                let [above, _, open] =
                    if PRECISE { gaps.precise_signs(float_point) } else { gaps.signs(float_point) };
                kept |= above;
                in_doubt |= open;
            }
            if kept == u8::MAX {
                break;
            }
        }
        let mut above = [0; 5];
        let mut below = [0; 5];
        for (reason, &point) in REASONS.iter().enumerate() {
            let float_point = &FloatPoint::exactly(point);
            let open;
            [above[reason], below[reason], open] =
                if PRECISE { gaps[0].precise_signs(float_point) } else { gaps[0].signs(float_point) };
            // The last two matter only where α and β are positive.
            in_doubt |= if reason < 3 { open } else { open & above[0] & above[1] };
        }
        let discarded = !kept & !in_doubt;
        let [behind, too_steep] = reasons(above, below).map(|lanes| lanes & discarded);
        Verdicts { kept, behind, too_steep, in_doubt }
    }

    /// Whether to keep one row. If not, its reason is counted.
    fn keeps_exactly(&self, rows: &Table<'_>, row: usize, pruning: &mut Pruning) -> Option<bool> {
        let gaps = self.reference.exact_gaps(rows.source, row)?;
        let sign = |gap: &[Exact; 3], point: &[Exact; 3]| dot(gap, point).sign();
        if gaps.iter().flatten().any(|gap| self.corners.iter().any(|corner| sign(gap, corner).is_gt())) {
            return Some(true);
        }
        let upright = gaps[0].as_ref()?;
        let signs = REASONS.map(|point| sign(upright, &point.map(Exact::from_float)));
        let [behind, too_steep] =
            reasons(signs.map(|sign| sign.is_gt().into()), signs.map(|sign| sign.is_lt().into()));
        pruning.behind += usize::from(behind);
        pruning.too_steep += usize::from(too_steep);
        Some(false)
    }
}

/// Which rows are behind and which too steep, from those above and below q at each of the [`REASONS`].
#[inline]
fn reasons(above: [u8; 5], below: [u8; 5]) -> [u8; 2] {
    [below[0] & below[1] & below[2], above[0] & above[1] & below[3] & below[4]]
}
