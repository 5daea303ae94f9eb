//! The powers of points at twice the precision, for those that nearly lie on the sphere.

use fearless_simd::{Level, prelude::*};

use super::sphere::Sphere;
use crate::arithmetic::{Certified, Parts, Ring};
use crate::geometry::cloud::Cloud;
use crate::number::binade;
use crate::vector::{Gathered, LANES, VectorParts, WORD, dispatch};

/// A ball whose lengths are multiplied by `unit`, and room for a word of points to compare with it.
pub(super) struct PreciseBall {
    unit: f64,
    center: [Parts; 3],
    radius_squared: Parts,
    /// The vectors of one axis after those of another.
    points: Gathered<{ 3 * WORD / LANES }>,
}

/// A quotient in parts, which are NaN if it is past the range of floats.
fn parts<R: Certified>(above: &R, below: &R) -> Option<Parts> {
    let high = above.certain_rounding(below)?;
    if !high.is_finite() {
        return Some(Parts::NAN);
    }
    above.parts_over(below, high)
}

impl PreciseBall {
    /// None if balls leave a rounding in doubt.
    pub(super) fn new<R: Certified>(sphere: &Sphere<R>, unit: f64) -> Option<Self> {
        let mut center = [Parts::default(); 3];
        for (coordinate, numerator) in center.iter_mut().zip(sphere.center()) {
            *coordinate = parts(&numerator.scaled(binade(unit)), &sphere.denominator)?;
        }
        let (above, below) = sphere.radius_squared();
        let radius_squared = parts(&above.scaled(2 * binade(unit)), &below)?;
        Some(Self { unit, center, radius_squared, points: Gathered::new() })
    }

    /// Puts a point of floats at a place below [`WORD`].
    #[inline]
    pub(super) fn set_floats(&mut self, place: usize, point: &[f64]) {
        for (axis, &float) in point.iter().enumerate() {
            self.set(place, axis, Parts::from_float(float));
        }
    }

    /// The same for any point.
    pub(super) fn set_point(&mut self, place: usize, cloud: &dyn Cloud, index: usize) {
        for (axis, parts) in cloud.precise(index).into_iter().enumerate() {
            self.set(place, axis, parts);
        }
    }

    #[inline]
    fn set(&mut self, place: usize, axis: usize, parts: Parts) {
        self.points.set(axis * WORD / LANES + place / LANES, place % LANES, parts);
    }

    /// Writes the power plus a margin for each marked place, and returns a bit for each that is certainly not
    /// zero, and a bit for each that certainly is.
    #[inline(never)]
    pub(super) fn powers(
        &self,
        level: Level,
        dimension: usize,
        marks: u64,
        margin: f64,
        powers: &mut [f64; WORD],
    ) -> (u64, u64) {
        dispatch!(level, simd => {
            let radius_squared = VectorParts::splat_parts(simd, self.radius_squared);
            let constant = VectorParts::splat(simd, margin).minus(&radius_squared);
            let mut certain = 0;
            let mut tied = 0;
            for (vector, powers) in powers.as_chunks_mut().0.iter_mut().enumerate() {
                if (marks >> (vector * LANES)) as u8 == 0 {
                    continue;
                }
                let mut power = constant;
                for (axis, &center) in self.center[..dimension].iter().enumerate() {
                    let coordinate = self.points.scaled(simd, axis * WORD / LANES + vector, self.unit);
                    let offset = coordinate.minus(&VectorParts::splat_parts(simd, center));
                    power = power.plus(&offset.times(&offset));
                }
                certain |= power.high.abs().simd_gt(power.error * 2.0).to_bitmask() << (vector * LANES);
                tied |= (power.high.simd_eq(0.0) & power.error.simd_eq(0.0)).to_bitmask() << (vector * LANES);
                *powers = power.high.to_array();
            }
            (certain & marks, tied & marks)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::power_of_two;
    use crate::tests::levels;

    /// Only the last addition overflows, so the power is infinite and not NaN.
    #[test]
    fn an_infinite_error_decides_nothing() {
        let radius_squared = Parts { high: -f64::MAX, low: -power_of_two(969), error: f64::INFINITY };
        let mut ball =
            PreciseBall { unit: 1.0, center: [Parts::default(); 3], radius_squared, points: Gathered::new() };
        ball.set_floats(0, &[1.5 * power_of_two(484)]);
        for level in levels() {
            let mut powers = [0.0; WORD];
            assert_eq!(ball.powers(level, 1, 1, 0.0, &mut powers), (0, 0));
            assert_eq!(powers[0], f64::INFINITY);
        }
    }
}
