//! Comparing many rows with one exact point, tier by tier.

use core::array::from_fn;
use core::cmp::Ordering;

use num_rational::BigRational;

use super::basis::Name;
use super::input::{Input, Stop};
use crate::arithmetic::{Estimate, Exact};
use crate::number::{Numbers, Values, nearest};
use crate::scan::{BLOCK, Block, Neighbourhood, PrecisePoint, Region, Signs, WORD, set_bits};

/// A point that ends with its height, or a direction that ends with its rise.
pub(crate) struct Probe<const K: usize> {
    region: Region<K>,
    precise: PrecisePoint<K>,
    estimate: [Estimate; K],
    exact: [Exact; K],
    scale: f64,
}

impl<const K: usize> Probe<K> {
    /// The coordinates must be in lowest terms.
    pub(crate) fn new(point: &[BigRational; K], is_direction: bool) -> Self {
        let values = Values::Rational(point);
        Self {
            region: Region::new(Neighbourhood::point(point.each_ref().map(nearest)), is_direction),
            precise: PrecisePoint::new(point, is_direction),
            estimate: from_fn(|column| Estimate::new(values.approximate(column).0)),
            exact: from_fn(|column| Exact::from_entry(values, column)),
            scale: f64::from(!is_direction),
        }
    }

    /// How each marked row of a block, or its negative, compares with its bound here.
    pub(crate) fn compare(
        &self,
        input: &Input<'_>,
        block: &Block<'_>,
        marks: &[u64; BLOCK / WORD],
        negated: bool,
    ) -> Result<[Signs; BLOCK / WORD], Stop> {
        let mut all = [Signs::default(); BLOCK / WORD];
        for (word, doubtful) in self.region.doubtful(input.level, block).into_iter().enumerate() {
            let (open, signs) = (marks[word] & doubtful, &mut all[word]);
            if block.exact && open != 0 {
                let bulk = self.precise.compare(input.level, block, word, negated);
                *signs = Signs { above: bulk.above & open, tied: bulk.tied & open, below: bulk.below & open };
            }
            for bit in set_bits(open & !signs.decided()) {
                let member = input.member::<K>(block, word * WORD + bit, negated)?;
                let estimate = member.plane(Estimate::new).at(&self.estimate, &Estimate::new(self.scale));
                let exactly =
                    || member.exact_plane(input).at(&self.exact, &Exact::from_float(self.scale)).sign();
                match estimate.sign().unwrap_or_else(exactly) {
                    Ordering::Greater => signs.above |= 1 << bit,
                    Ordering::Equal => signs.tied |= 1 << bit,
                    Ordering::Less => signs.below |= 1 << bit,
                }
            }
            signs.below |= marks[word] & !doubtful;
        }
        Ok(all)
    }
}

/// A mark for every row of a block.
pub(crate) fn all_rows(block: &Block<'_>) -> [u64; BLOCK / WORD] {
    from_fn(|word| !u64::MAX.unbounded_shl(block.len.saturating_sub(word * WORD) as u32))
}

/// For each constraint that is tight at the point, the half-plane of the directions that keep to it.
/// Each table is read only until it has given `enough` of them.
pub(crate) fn tight_slopes<const K: usize>(
    input: &Input<'_>,
    point: &[BigRational],
    enough: usize,
) -> Result<Numbers, Stop> {
    let probe = Probe::<K>::new(&from_fn(|column| point[column].clone()), false);
    let mut half_planes = Numbers::default();
    for table in &input.tables {
        let mut count = 0;
        for start in (0..table.len).step_by(BLOCK) {
            if count >= enough {
                break;
            }
            table.for_each_block(input.level, start..table.len.min(start + BLOCK), |block| {
                for &negated in table.role.negations() {
                    let signs = probe.compare(input, &block, &all_rows(&block), negated)?;
                    for row in (0..block.len).filter(|row| signs[row / WORD].tied >> (row % WORD) & 1 == 1) {
                        let mut numbers = Numbers::default();
                        input.push_coefficients::<K>(Name::of(&block, row, negated), &mut numbers);
                        (0..K - 1).for_each(|column| half_planes.push_from(numbers.view(), column, false));
                        half_planes.push(&0.0, false);
                        count += 1;
                    }
                }
                Ok(())
            })?;
        }
    }
    Ok(half_planes)
}
