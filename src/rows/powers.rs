//! The terms of a polynomial, and the variable in which floats hold them.

use crate::arithmetic::{Ring, array_of};
use crate::error::HIGHEST_POWER;
use crate::number::{binade, unit_for};

/// For each power up to the degree, its column, or [`ABSENT`](Self::ABSENT).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Powers<'a>(pub(crate) &'a [u8]);

impl Powers<'static> {
    /// So many powers from 0 on, with the highest in the first column.
    #[inline(always)]
    pub(crate) fn descending(count: usize) -> Self {
        static COUNTDOWN: [u8; HIGHEST_POWER + 1] = {
            let mut columns = [0; HIGHEST_POWER + 1];
            let mut index = 0;
            while index < HIGHEST_POWER {
                columns[index] = (HIGHEST_POWER - index) as u8;
                index += 1;
            }
            columns
        };
        Self(&COUNTDOWN[COUNTDOWN.len() - count..])
    }
}

impl Powers<'_> {
    pub(crate) const ABSENT: u8 = u8::MAX;

    #[inline(always)]
    pub(crate) fn degree(self) -> usize {
        self.0.len() - 1
    }

    #[inline(always)]
    pub(crate) fn column(self, power: usize) -> Option<usize> {
        (self.0[power] != Self::ABSENT).then_some(self.0[power].into())
    }

    pub(crate) fn has_gaps(self) -> bool {
        self.0.contains(&Self::ABSENT)
    }

    /// Writes each power of x to its column. Each takes one product more than the one below it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn raise<R: Ring>(self, x: &R, one: R, row: &mut [R]) {
        let mut value = one;
        for power in 0..self.0.len() {
            match power {
                0 => {}
                1 => value = x.clone(),
                _ => value = value.times(x),
            }
            if let Some(column) = self.column(power) {
                row[column] = value.clone();
            }
        }
    }

    /// Turns the coefficients of a polynomial in x into those in x − `origin`. Each pass of Horner's scheme
    /// divides by that once more.
    fn translate<R: Ring>(self, origin: f64, point: &mut [R], number: &impl Fn(f64) -> R) {
        if origin == 0.0 {
            return;
        }
        let origin = number(origin);
        for pass in 0..self.degree() {
            for power in (pass..self.degree()).rev() {
                let [lower, upper] = [power, power + 1].map(|power| usize::from(self.0[power]));
                point[lower] = point[lower].plus(&point[upper].times(&origin));
            }
        }
    }

    /// Multiplies each power's column by that power of `factor`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scale<R: Ring>(self, factor: &R, row: &mut [R]) {
        let mut value = factor.clone();
        for power in 1..self.0.len() {
            if let Some(column) = self.column(power) {
                row[column] = row[column].times(&value);
            }
            value = value.times(factor);
        }
    }
}

/// The variable s = (x − `origin`)·`unit`, which is about 1 in size on the data. The floats of a polynomial's
/// rows are powers of s, since those of x can be past the range of floats, or equal but for their last bits.
///
/// This is the change of coordinates in closed form: it costs n for each row, where elimination costs n².
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Variable {
    /// Zero if some power is absent, since a polynomial in x − `origin` would then have other terms.
    pub(crate) origin: f64,
    /// A power of two whose reciprocal is normal too.
    pub(crate) unit: f64,
}

impl Variable {
    /// x itself.
    pub(crate) const X: Self = Self { origin: 0.0, unit: 1.0 };

    /// The variable for `len` points, of which it reads a few.
    pub(crate) fn for_points(powers: Powers<'_>, len: usize, x: impl Fn(usize) -> f64) -> Self {
        /// Steps of 2⁶⁴ over the golden ratio fall in with no period of the data.
        const GOLDEN_STEP: u64 = 0x9e37_79b9_7f4a_7c15;
        let spread = |turn: usize| (u128::from(GOLDEN_STEP.wrapping_mul(turn as u64)) * len as u128) >> 64;
        let sample: [f64; 16] = array_of(|turn| x(if turn == 1 { len - 1 } else { spread(turn) as usize }));
        let low = sample.into_iter().fold(f64::MAX, f64::min);
        let high = sample.into_iter().fold(f64::MIN, f64::max);
        let middle = low / 2.0 + high / 2.0;
        let radius = high / 2.0 - low / 2.0;
        // An infinite x makes the radius infinite too, so the origin is always finite.
        let is_off_centre = middle.abs() > radius / 2.0 && !powers.has_gaps();
        let origin = if is_off_centre { shortened(middle, radius) } else { 0.0 };
        let reach = (high - origin).max(origin - low);
        let size = [reach, origin.abs()].into_iter().find(|&size| size > 0.0).unwrap_or(1.0);
        Self { origin, unit: unit_for(size) }
    }

    /// The value of s at x. `number` brings a float into its arithmetic.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn at<R: Ring>(self, x: &R, number: impl Fn(f64) -> R) -> R {
        x.minus(&number(self.origin)).times(&number(self.unit))
    }

    /// Turns the coefficients of a polynomial in x into those of the same one in s.
    /// `number` brings a float into their arithmetic.
    pub(crate) fn scale_point<R: Ring>(self, powers: Powers<'_>, point: &mut [R], number: impl Fn(f64) -> R) {
        powers.translate(self.origin, point, &number);
        if self.unit != 1.0 {
            powers.scale(&number(1.0 / self.unit), point);
        }
    }

    /// Undoes [`scale_point`](Self::scale_point).
    pub(crate) fn restore_point<R: Ring>(
        self,
        powers: Powers<'_>,
        point: &mut [R],
        number: impl Fn(f64) -> R,
    ) {
        powers.scale(&number(self.unit), point);
        powers.translate(-self.origin, point, &number);
    }

    /// Turns the slopes of a half-space on the coefficients in x into slopes on those in s. These are the
    /// steps of [`restore_point`](Self::restore_point), transposed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scale_half_space<R: Ring>(
        self,
        powers: Powers<'_>,
        slopes: &mut [R],
        number: impl Fn(f64) -> R,
    ) {
        if self.origin != 0.0 {
            let step = number(-self.origin);
            for pass in (0..powers.degree()).rev() {
                for power in pass..powers.degree() {
                    let lower = usize::from(powers.0[power]);
                    let upper = usize::from(powers.0[power + 1]);
                    slopes[upper] = slopes[upper].plus(&slopes[lower].times(&step));
                }
            }
        }
        powers.scale(&number(self.unit), slopes);
    }
}

/// A float near `middle`, without the digits that are small beside `radius`. Short data then has short
/// offsets.
fn shortened(middle: f64, radius: f64) -> f64 {
    /// The digits kept go down to about a sixteenth of the radius.
    const SPARE_DIGITS: i64 = 4;
    let kept = (binade(middle) - binade(radius) + SPARE_DIGITS).clamp(0, 52);
    f64::from_bits(middle.to_bits() & u64::MAX << (52 - kept))
}
