//! The walk in plain floats. It only suggests a basis, which is then certified or dropped.

use core::hint::select_unpredictable;

use fearless_simd::{Simd, dispatch};

use super::basis::frame::{Frame, Plane};
use super::basis::{Basis, Member, Name};
use super::input::Input;
use crate::arithmetic::{array_of, dot};
use crate::scan::{Block, Role, highest, highest_by_lane};

/// Stands in for infinity. If the optimum is further out, the guess fails and the exact walk finds it.
const FAR: f64 = 1e30;
/// Ordinary problems take under 20 pivots. With more, rounding errors are going in circles.
const PIVOT_LIMIT: usize = 32;
/// Above this many rows a pass costs more than several pivots, and the walk keeps to a short list.
const SHORT_LIST_FROM: usize = 512;
/// The list starts with this many leading rows, and has room for what eight passes add.
const SHORT_LIST_START: usize = 16;
const SHORT_LIST_ROOM: usize = 80;

/// A basis that seems optimal for the rows and half-spaces, which must not exceed `HIGHEST_LIMIT` each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn guess<const K: usize>(input: &Input<'_>, blocks: &[Block<'_>; 2]) -> Option<Basis<K>> {
    let choices: [Choice; K] = if blocks[0].len > SHORT_LIST_FROM {
        dispatch!(input.level, simd => walk_short_list(simd, blocks))?
    } else {
        dispatch!(input.level, simd => FloatWalk::start(blocks)?.finish(simd, blocks).map(|walk| walk.choices))?
    };
    let mut members = [Member { name: Name::Floor, floats: [0.0; K], exact: true }; K];
    for (member, choice) in members.iter_mut().zip(choices) {
        *member = input.member(blocks.get(choice.table())?, choice.row(), choice.negated()).ok()?;
    }
    Some(Basis { members, negative: [false; K] })
}

/// Walks a short list, to which each pass over all the rows adds the highest few.
#[cfg_attr(not(debug_assertions), inline(always))]
fn walk_short_list<S: Simd, const K: usize>(
    simd: S,
    [rows, half_spaces]: &[Block<'_>; 2],
) -> Option<[Choice; K]> {
    let width = rows.table.width;
    let (mut floats, mut places) = ([0.0; 3 * SHORT_LIST_ROOM], [0; SHORT_LIST_ROOM]);
    let (mut walk, mut len) = (FloatWalk::start(&[*rows, *half_spaces])?, 0);
    let mut next = [None; 8];
    for pass in 0.. {
        for row in (0..if pass == 0 { SHORT_LIST_START } else { 0 }).chain(next.into_iter().flatten()) {
            *places.get_mut(len)? = row;
            (0..width).for_each(|column| floats[len * width + column] = rows.floats[row * width + column]);
            len += 1;
        }
        let before = walk.choices;
        walk = walk.finish(simd, &[Block { floats: &floats[..len * width], len, ..*rows }, *half_spaces])?;
        let placed =
            |choice: Choice| if choice.table() == 0 { choice.at(places[choice.row()]) } else { choice };
        let choices = walk.choices.map(placed);
        if pass > 0 && choices == before.map(placed) {
            return Some(choices);
        }
        next = highest_by_lane(simd, rows, &walk.point);
    }
    None
}

/// A constraint of one of the two blocks, or a far half-space. It is one word, so that it stays in a register.
#[derive(Clone, Copy, PartialEq)]
struct Choice(usize);

impl Choice {
    const FAR_WALL: Self = Self::new(2, 0, false);

    const fn new(table: usize, row: usize, negated: bool) -> Self {
        Self(row * 8 + table * 2 + negated as usize)
    }

    fn at(self, row: usize) -> Self {
        Self::new(self.table(), row, self.negated())
    }

    fn row(self) -> usize {
        self.0 / 8
    }

    fn table(self) -> usize {
        self.0 / 2 % 4
    }

    fn negated(self) -> bool {
        self.0 % 2 == 1
    }
}

struct FloatWalk<const K: usize> {
    choices: [Choice; K],
    planes: [Plane<f64, K>; K],
    point: [f64; K],
}

impl<const K: usize> FloatWalk<K> {
    /// The first row, held by a far half-space on each axis.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(blocks: &[Block<'_>; 2]) -> Option<Self> {
        let (choice, first) = constraint(&blocks[0], 0, (blocks[0].len > 0).then_some(0)?, &[0.0; K]);
        let far_wall = |axis: usize| Plane {
            normal: array_of(
                |column| if column == axis { -1.0_f64.copysign(first.normal[axis]) } else { 0.0 },
            ),
            constant: -FAR,
        };
        let mut walk = Self { choices: [Choice::FAR_WALL; K], planes: array_of(far_wall), point: [0.0; K] };
        (walk.choices[K - 1], walk.planes[K - 1]) = (choice, first);
        Some(walk)
    }

    /// Swaps in the most violated half-space, or else row, until there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<S: Simd>(mut self, simd: S, blocks: &[Block<'_>; 2]) -> Option<Self> {
        for _ in 0..PIVOT_LIMIT {
            let frame = Frame::new(self.planes);
            let inverse = 1.0 / frame.determinant;
            self.point = array_of(|column| frame.point[column] * inverse);
            let mut next = if blocks[1].len > 0 { self.violated(simd, &blocks[1], 1) } else { None };
            if next.is_none() {
                next = self.violated(simd, &blocks[0], 0);
            }
            let Some((choice, plane)) = next else { return Some(self) };
            // The member whose multiplier runs out first leaves.
            let rates: [f64; K] = array_of(
                #[inline(always)]
                |member| {
                    dot(&plane.normal, &frame.edges[member]) * (inverse / frame.edges[member][K - 1].abs())
                },
            );
            let (mut leaving, mut fastest) = (0, 0.0);
            for (member, rate) in rates.into_iter().enumerate() {
                (leaving, fastest) = select_unpredictable(rate > fastest, (member, rate), (leaving, fastest));
            }
            (self.choices[leaving], self.planes[leaving]) = (choice, plane);
        }
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn violated<S: Simd>(&self, simd: S, block: &Block<'_>, table: usize) -> Option<(Choice, Plane<f64, K>)> {
        let (choice, plane) = constraint(block, table, highest(simd, block, &self.point)?, &self.point);
        (!self.choices.iter().fold(false, |found, &other| found | (other == choice)))
            .then_some((choice, plane))
    }
}

/// A row as a constraint, with the sign that is higher at `point` if it has two.
#[cfg_attr(not(debug_assertions), inline(always))]
fn constraint<const K: usize>(
    block: &Block<'_>,
    table: usize,
    row: usize,
    point: &[f64; K],
) -> (Choice, Plane<f64, K>) {
    let (mut normal, role) = (block.row::<K>(row), block.table.role);
    let mut negated = false;
    if role == Role::Absolute {
        let value = (0..K - 1).fold(normal[K - 1], |sum, axis| sum + normal[axis] * point[axis]);
        negated = value.is_sign_negative();
        normal = array_of(|column| normal[column] * 1.0_f64.copysign(value));
    }
    let constant = core::mem::replace(&mut normal[K - 1], if role == Role::HalfSpace { 0.0 } else { -1.0 });
    (Choice::new(table, row, negated), Plane { normal, constant })
}
