//! The 3D pruning: discarding rows that are nowhere in the domain above the row with the largest c.

use alloc::vec::Vec;
use core::array::from_fn;

use num_rational::BigRational;

use crate::arithmetic::{Estimate, Exact, Ring, dot};
use crate::geometry::{Corner, corners};
use crate::number::{Numbers, Values};
use crate::scan::{BLOCK, Block, Role, Signs, WORD, map_ranges, set_bits};
use crate::solver::{Input, Name, Probe, Stop, all_rows};

/// The rows that [`Problem::prune`](crate::Problem::prune) keeps, and why the others went.
///
/// Let q be the first row with the largest c, and for another row p let α = aₚ − a_q, β = bₚ − b_q and
/// γ = c_q − cₚ. In an absolute problem each row is first given the sign that makes c ≥ 0. The reasons
/// only sort the discarded rows: what discards one is being nowhere above q.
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

    /// How many discarded rows have α < 0, β < 0 and γ > 0.
    pub fn behind(&self) -> usize {
        self.behind
    }

    /// How many discarded rows have 0 < α < γ and 0 < β < γ.
    pub fn too_steep(&self) -> usize {
        self.too_steep
    }

    /// How many discarded rows are neither behind nor too steep.
    pub fn dominated(&self) -> usize {
        self.dominated
    }
}

/// The input must be finite, and have a row.
pub(crate) fn prune(input: &Input<'_>) -> Result<Pruning, Stop> {
    let [rows, half_spaces] = &input.tables;
    let pruner = Pruner::new(input, &corners(half_spaces.values));
    let mut whole = Pruning::default();
    for part in map_ranges(rows.len, |range| {
        let mut part = Pruning::default();
        rows.for_each_block(input.level, range, |block| pruner.sort(&block, &mut part)).map(|()| part)
    }) {
        let part = part?;
        whole.kept.extend(part.kept);
        whole.behind += part.behind;
        whole.too_steep += part.too_steep;
    }
    whole.dominated = rows.len - whole.kept.len() - whole.behind - whole.too_steep;
    Ok(whole)
}

struct Pruner<'a> {
    input: &'a Input<'a>,
    reference: usize,
    corners: Vec<Probe<3>>,
    /// Where p − q has the sign of α, β, −γ, α − γ and β − γ.
    reasons: [Probe<3>; 5],
}

impl<'a> Pruner<'a> {
    fn new(input: &'a Input<'a>, corners: &[Corner]) -> Self {
        let rows = &input.tables[0];
        let reference =
            (1..rows.len).fold(0, |best, row| if has_larger_constant(input, row, best) { row } else { best });
        let plane = upright_row(input, reference);
        let probe = |(point, is_direction): &Corner| {
            let at = |axis| Exact::from_entry(Values::Rational(point), axis);
            let height = dot(&plane, &[at(0), at(1), Exact::from_float(f64::from(!is_direction))]);
            Probe::new(
                &[point[0].clone(), point[1].clone(), height.over(&Exact::from_float(1.0))],
                *is_direction,
            )
        };
        let places = [([1, 0], true), ([0, 1], true), ([0, 0], false), ([1, 0], false), ([0, 1], false)];
        let reasons = places.map(|(point, is_direction)| {
            probe(&(point.map(|value: i32| BigRational::from_integer(value.into())), is_direction))
        });
        Self { input, reference, corners: corners.iter().map(probe).collect(), reasons }
    }

    /// A difference of planes that is not positive at any corner is not positive between them.
    fn sort(&self, block: &Block<'_>, pruning: &mut Pruning) -> Result<(), Stop> {
        let (negations, all) = (block.table.role.negations(), all_rows(block));
        let mut discarded = all;
        if let Some(row) = self.reference.checked_sub(block.start).filter(|&row| row < block.len) {
            discarded[row / WORD] &= !(1 << (row % WORD));
        }
        for corner in &self.corners {
            for &negated in negations {
                let signs = corner.compare(self.input, block, &discarded, negated)?;
                discarded = from_fn(|word| discarded[word] & !signs[word].above);
            }
        }
        for word in 0..BLOCK / WORD {
            let kept = set_bits(all[word] & !discarded[word]);
            pruning.kept.extend(kept.map(|bit| block.start + word * WORD + bit));
        }
        for &negated in negations {
            let marks = from_fn(|word| {
                let with_sign =
                    |&bit: &usize| needs_negating(self.input, block.start + word * WORD + bit) == negated;
                set_bits(discarded[word]).filter(with_sign).fold(0, |marks, bit| marks | 1 << bit)
            });
            let mut signs = [[Signs::default(); BLOCK / WORD]; 5];
            for (signs, probe) in signs.iter_mut().zip(&self.reasons) {
                *signs = probe.compare(self.input, block, &marks, negated)?;
            }
            for word in 0..BLOCK / WORD {
                let [alpha, beta, origin, along_x, along_y] = signs.each_ref().map(|signs| signs[word]);
                pruning.behind += (alpha.below & beta.below & origin.below).count_ones() as usize;
                pruning.too_steep +=
                    (alpha.above & beta.above & along_x.below & along_y.below).count_ones() as usize;
            }
        }
        Ok(())
    }
}

/// An approximation of a row's c, of the right sign unless it is NaN.
fn constant(input: &Input<'_>, row: usize) -> f64 {
    let rows = &input.tables[0];
    let last = rows.values.approximate((row + 1) * rows.width - 1).0;
    if rows.width == 3 { last } else { -last }
}

fn exact_row(input: &Input<'_>, name: Name) -> [Exact; 3] {
    let mut numbers = Numbers::default();
    input.push_coefficients::<3>(name, &mut numbers);
    from_fn(|column| Exact::from_entry(numbers.view(), column))
}

fn needs_negating(input: &Input<'_>, row: usize) -> bool {
    let exactly = || exact_row(input, Name::Row(row))[2].sign();
    input.tables[0].role == Role::Absolute
        && constant(input, row).partial_cmp(&0.0).unwrap_or_else(exactly).is_lt()
}

fn upright_row(input: &Input<'_>, row: usize) -> [Exact; 3] {
    exact_row(input, if needs_negating(input, row) { Name::NegatedRow(row) } else { Name::Row(row) })
}

fn has_larger_constant(input: &Input<'_>, row: usize, other: usize) -> bool {
    let rows = &input.tables[0];
    let [left, right] = [row, other].map(|row| (row + 1) * rows.width - 1);
    if rows.role == Role::Plain {
        return rows.values.compare(left, right).is_gt();
    }
    let size = |row| Estimate::new(constant(input, row).abs());
    let exactly = || upright_row(input, row)[2].minus(&upright_row(input, other)[2]).sign();
    size(row).minus(&size(other)).sign().unwrap_or_else(exactly).is_gt()
}
