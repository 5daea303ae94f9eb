//! The walk in plain floats. It only suggests a basis, which is then certified or dropped.

use fearless_simd::{Simd, dispatch};

use super::basis::{Basis, Member, Name};
use super::frame::{Frame, Plane};
use super::input::Input;
use crate::kernel::formula::{array_of, dot};
use crate::scan::{Block, Role, highest};

/// Stands in for infinity. If the optimum is further out, the guess fails and the exact walk finds it.
const FAR: f64 = 1e30;
/// Ordinary problems take under 20 pivots. With more, rounding errors are going in circles.
const PIVOT_LIMIT: usize = 40;
/// Above this many rows, a pass costs more than the extra pivots of a warm-up.
const WARM_UP_FROM: usize = 400;

/// A basis that seems optimal for the rows and walls, which must not exceed `HIGHEST_LIMIT` each.
#[inline(always)]
pub(super) fn guess<const K: usize>(input: &Input<'_>, blocks: &[Block<'_>; 2]) -> Option<Basis<K>> {
    let choices: [Choice; K] = dispatch!(input.level, simd => walk(simd, blocks))?;
    let mut members = [Member { name: Name::Floor, floats: [0.0; K], exact: true }; K];
    for (member, choice) in members.iter_mut().zip(choices) {
        *member =
            input.member(blocks.get(usize::from(choice.table))?, choice.row as usize, choice.negated).ok()?;
    }
    Some(Basis { members, negative: [false; K] })
}

/// A row of one of the two blocks; any other table means a far wall.
#[derive(Clone, Copy)]
struct Choice {
    row: u32,
    table: u8,
    negated: bool,
}

#[inline(always)]
fn walk<S: Simd, const K: usize>(simd: S, blocks: &[Block<'_>; 2]) -> Option<[Choice; K]> {
    // Start with the first row, held by a far wall on each axis.
    let mut choices = [Choice { row: 0, table: 2, negated: false }; K];
    (choices[K - 1], _) = constraint(blocks, 0, (blocks[0].len > 0).then_some(0)?, &[0.0; K]);
    let (_, first) = constraint(blocks, 0, 0, &[0.0; K]);
    let mut planes = array_of(|axis| Plane {
        normal: array_of(|column| if column == axis { -1.0_f64.copysign(first.normal[axis]) } else { 0.0 }),
        constant: -FAR,
    });
    planes[K - 1] = first;
    // Most pivots are spent getting near, and a few leading rows serve for that as well as all.
    let mut visible = *blocks;
    if blocks[0].len > WARM_UP_FROM {
        visible[0] = blocks[0].leading(2 * blocks[0].len.isqrt() / 8 * 8);
    }
    for _ in 0..PIVOT_LIMIT {
        let frame = Frame::new(planes);
        let inverse = 1.0 / frame.determinant;
        let point = array_of(|column| frame.point[column] * inverse);
        let mut next = None;
        for table in [1, 0] {
            if next.is_none()
                && blocks[table].len > 0
                && let Some(row) = highest(simd, &visible[table], &point)
            {
                let (choice, plane) = constraint(blocks, table, row, &point);
                let same = |other: &Choice| {
                    (other.row == choice.row)
                        & (other.table == choice.table)
                        & (other.negated == choice.negated)
                };
                next = (!choices.iter().any(same)).then_some((choice, plane));
            }
        }
        let Some((choice, plane)) = next else {
            if visible[0].len == blocks[0].len {
                return Some(choices);
            }
            visible = *blocks;
            continue;
        };
        // The member whose multiplier runs out first leaves.
        let (mut leaving, mut fastest) = (0, 0.0);
        for (member, edge) in frame.edges.iter().enumerate() {
            let rate = dot(&plane.normal, edge) * (inverse / edge[K - 1].abs());
            leaving = if rate > fastest { member } else { leaving };
            fastest = if rate > fastest { rate } else { fastest };
        }
        (choices[leaving], planes[leaving]) = (choice, plane);
    }
    None
}

/// A row as a constraint, with the sign that is higher at `point` if it has two.
#[inline(always)]
fn constraint<const K: usize>(
    blocks: &[Block<'_>; 2],
    table: usize,
    row: usize,
    point: &[f64; K],
) -> (Choice, Plane<f64, K>) {
    let (mut normal, role) = (blocks[table].row::<K>(row), blocks[table].table.role);
    let mut negated = false;
    if role == Role::Absolute {
        let value = (0..K - 1).fold(normal[K - 1], |sum, axis| sum + normal[axis] * point[axis]);
        negated = value.is_sign_negative();
        normal = array_of(|column| normal[column] * 1.0_f64.copysign(value));
    }
    let constant = core::mem::replace(&mut normal[K - 1], if role == Role::Wall { 0.0 } else { -1.0 });
    (Choice { row: row as u32, table: table as u8, negated }, Plane { normal, constant })
}
