//! Exact signs and crossings of the lines that bound some half-planes.

use core::cmp::Ordering;

use smallvec::SmallVec;

use crate::arithmetic::{
    Certified, Exact, Moderate, Ring, array_of, cross, dot, minor, over_common_denominator,
};
use crate::number::{Values, power_of_two};

/// Finite half-planes a·x + b·y + c ≤ 0, named by their indices. The *normal* (a, b) points outwards.
///
/// Each sign is first asked of the [`Moderate`] filter, which can show the zeros that level and upright lines
/// make. The formulas have degree three at most.
pub(super) struct HalfPlanes<'a> {
    values: Values<'a>,
    estimates: SmallVec<[[Moderate; 3]; 8]>,
    /// Whether all coefficients are integers of at most 2²⁶ in size, whose minors are exact in floats.
    are_short: bool,
}

impl<'a> HalfPlanes<'a> {
    #[inline]
    pub(super) fn new(values: Values<'a>) -> Self {
        let mut are_short = true;
        let estimates = (0..values.len() / 3).map(|index| {
            let mut floats = [0.0; 3];
            are_short &= values.approximate_into(3 * index, &mut floats);
            array_of(|column| {
                let value = floats[column];
                are_short &= (value.abs() <= power_of_two(26)) & (f64::from(value as i32) == value);
                Moderate::moderate(value)
            })
        });
        Self { values, estimates: estimates.collect(), are_short }
    }

    pub(super) fn len(&self) -> usize {
        self.estimates.len()
    }

    /// A positive multiple of (a, b, c) in dyadic numbers.
    #[inline(never)]
    pub(super) fn exact(&self, index: usize) -> [Exact; 3] {
        over_common_denominator(self.values, 3 * index..3 * index + 3).0
    }

    /// The sign of one coefficient. An approximation has it, unless it is NaN.
    #[inline]
    pub(super) fn sign(&self, index: usize, column: usize) -> Ordering {
        let approximation = self.estimates[index][column].value();
        approximation.partial_cmp(&0.0).unwrap_or_else(|| self.exact(index)[column].sign())
    }

    fn minor_sign(&self, [first, second]: [usize; 2], [left, right]: [usize; 2]) -> Ordering {
        minor(&self.estimates[first], &self.estimates[second], left, right)
            .sign()
            .unwrap_or_else(|| minor(&self.exact(first), &self.exact(second), left, right).sign())
    }

    /// Positive if the second normal is counter-clockwise from the first by less than half a turn, and
    /// zero if they are parallel.
    pub(super) fn turn(&self, first: usize, second: usize) -> Ordering {
        self.minor_sign([first, second], [0, 1])
    }

    /// For parallel lines: positive if the second line lies outside the first half-plane, and zero if the
    /// lines are the same.
    pub(super) fn parallel_side(&self, first: usize, second: usize) -> Ordering {
        let axis = usize::from(self.sign(second, 0).is_eq());
        let side = self.minor_sign([first, second], [2, axis]);
        if self.sign(second, axis).is_gt() { side } else { side.reverse() }
    }

    /// Where two lines cross, in homogeneous coordinates. The weight has the sign of their
    /// [`turn`](Self::turn).
    pub(super) fn crossing(&self, first: usize, second: usize) -> [Exact; 3] {
        if self.are_short {
            let [x, y, weight] = cross(&self.estimates[first], &self.estimates[second]);
            return [
                Exact::from_float(x.value()),
                Exact::from_float(y.value()),
                Exact::from_float(weight.value()),
            ];
        }
        cross(&self.exact(first), &self.exact(second))
    }

    /// The sign of the length of the middle line's side, from where it crosses the first line to where it
    /// crosses the last. Both turns must be positive. A side has the half-plane on its left.
    pub(super) fn length(&self, lines: [usize; 3]) -> Ordering {
        fn length<R: Ring>([before, middle, after]: [[R; 3]; 3]) -> R {
            dot(&cross(&middle, &before), &after)
        }
        length(lines.map(|line| self.estimates[line]))
            .sign()
            .unwrap_or_else(|| length(lines.map(|line| self.exact(line))).sign())
    }
}
