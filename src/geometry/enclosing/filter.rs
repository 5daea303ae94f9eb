//! Telling in plain floats which points are inside a ball and which are outside. Here u = 2⁻⁵³.

use core::cmp::Ordering;

use fearless_simd::{Level, Simd, f64x8, prelude::*};

use super::sphere::Sphere;
use crate::arithmetic::{Certified, Ring, UNIT_ROUNDOFF, array_of, dot};
use crate::number::{binade, power_of_two, unit_for};
use crate::rows::load_whole;
use crate::vector::{LANES, WORD, dispatch};

/// A word of points as floats, one after another, and what has been computed of each.
pub(super) struct Word {
    pub(super) floats: [f64; 3 * WORD],
    /// The squared distances from the centre, by the filter.
    pub(super) squares: [f64; WORD],
    /// The powers plus a margin, of those points that a later tier has settled.
    pub(super) powers: [f64; WORD],
}

impl Word {
    pub(super) fn new() -> Self {
        Self { floats: [0.0; _], squares: [0.0; _], powers: [0.0; _] }
    }
}

/// A ball in floats. All lengths but `center` are multiplied by `unit`, which brings the radius near 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Filter {
    /// To nearest.
    pub(super) center: [f64; 3],
    /// A normal power of two.
    pub(super) unit: f64,
    pub(super) radius_squared: f64,
    /// A computed squared distance decides if it is further than this from the squared radius.
    slack: f64,
}

impl Filter {
    /// The centre and the squared radius must be the nearest floats, for a verdict to be certain. A guess
    /// passes rougher ones.
    ///
    /// Let a be the scaled float centre, and d′ the distance from it to a scaled float point. A coordinate of
    /// that point is within four roundings of the true one, and is at most |a| + d′ in size. The unit is at
    /// most 2¹⁰²², so a subnormal coordinate of the centre is within u once it is scaled. So the true
    /// distance d is within e + 2u + 5u·d′ of d′, where e is 6u·|a|₁. The computed square s is five roundings
    /// from d′². Let R be the larger of 1 and the squared radius, so that R bounds any radius ρ up to the
    /// ball's, and its square. If d ≥ ρ, then s ≥ ρ² − 2eR − 20uR. If d ≤ ρ, then s ≤ ρ² + 20uR +
    /// (2eR + e²)·(1 + 20u). The slack has 12uR more, and the terms in e twice, which covers any other
    /// underflow, and the few roundings of the limits that s is compared with.
    ///
    /// If s overflows, it would have exceeded any finite limit. NaN, or an infinite slack, decides nothing.
    pub(super) fn new(center: [f64; 3], unit: f64, radius_squared: f64) -> Self {
        let size = center.iter().map(|coordinate| (coordinate * unit).abs()).sum::<f64>();
        let error = 6.0 * UNIT_ROUNDOFF * size;
        let reach = radius_squared.max(1.0);
        let slack = 32.0 * UNIT_ROUNDOFF * reach + 4.0 * error * (reach + error);
        Self { center, unit, radius_squared, slack }
    }

    /// None if balls leave a rounding in doubt.
    pub(super) fn of<R: Certified>(sphere: &Sphere<R>) -> Option<Self> {
        let mut center = [0.0; 3];
        for (float, numerator) in center.iter_mut().zip(sphere.center()) {
            *float = numerator.certain_rounding(&sphere.denominator)?;
        }
        let (above, below) = sphere.radius_squared();
        let unit = if above.is_zero() {
            unit_for(center.iter().map(|coordinate| coordinate.abs()).fold(0.0, f64::max))
        } else {
            let log_radius = (above.log_size() - below.log_size()) / 2.0;
            power_of_two(-log_radius.clamp(-1022.0, 1022.0) as i32)
        };
        Some(Self::new(center, unit, above.scaled(2 * binade(unit)).certain_rounding(&below)?))
    }

    /// The same for the ball with this centre whose squared radius is less by a margin.
    pub(super) fn shrunk(self, margin: f64) -> Self {
        Self { radius_squared: self.radius_squared - margin, ..self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn squared_distance<R: Ring + Copy, const D: usize>(
        &self,
        point: &[R; D],
        number: impl Fn(f64) -> R,
    ) -> R {
        let offsets: [R; D] = array_of(
            #[inline(always)]
            |axis| point[axis].times(&number(self.unit)).minus(&number(self.center[axis] * self.unit)),
        );
        dot(&offsets, &offsets)
    }

    /// How the distance of one point compares with the radius.
    pub(super) fn side<const D: usize>(&self, point: &[f64; D]) -> Option<Ordering> {
        let square = self.squared_distance(point, |number| number);
        if square < self.radius_squared - self.slack {
            return Some(Ordering::Less);
        }
        (square > self.radius_squared + self.slack).then_some(Ordering::Greater)
    }

    /// Fills in the squares of the first `len` points of a word. Returns a bit for each that is outside, and
    /// a bit for each that is in doubt.
    pub(super) fn classify(&self, level: Level, dimension: usize, len: usize, word: &mut Word) -> (u64, u64) {
        let (inside, outside) = dispatch!(level, simd => match dimension {
            2 => self.mark::<_, 2>(simd, len, word),
            _ => self.mark::<_, 3>(simd, len, word),
        });
        let all = u64::MAX >> (WORD - len);
        (outside & all, !(inside | outside) & all)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark<S: Simd, const D: usize>(&self, simd: S, len: usize, word: &mut Word) -> (u64, u64) {
        let mut inside = 0;
        let mut outside = 0;
        let mut points = [f64x8::splat(simd, 0.0); D];
        for (vector, squares) in
            word.squares.as_chunks_mut().0.iter_mut().enumerate().take(len.div_ceil(LANES))
        {
            load_whole(simd, &word.floats[vector * LANES * D..], D, &mut points);
            let square = self.squared_distance(
                &points,
                #[inline(always)]
                |number| f64x8::splat(simd, number),
            );
            inside |= square.simd_lt(self.radius_squared - self.slack).to_bitmask() << (vector * LANES);
            outside |= square.simd_gt(self.radius_squared + self.slack).to_bitmask() << (vector * LANES);
            *squares = square.to_array();
        }
        (inside, outside)
    }
}
