//! The powers of points that are near a member of the support, by the float filter.
//!
//! For a point a on the sphere, the power of p is (p − a)·(p − a − 2(c − a)). Its error is relative to |p −
//! a| times the radius, and not to the squared radius. So it tells apart a cluster that one far point, such
//! as a value that stands for no data, has made a speck on the sphere.

use fearless_simd::{Level, f64x8, mask64x8, prelude::*};
use smallvec::SmallVec;

use super::filter::Word;
use super::support::Support;
use crate::arithmetic::{Certified, Filtered, Lanes, Ring, array_of, dot, offset};
use crate::geometry::cloud::{Cloud, Indices};
use crate::number::binade;
use crate::rows::load_whole;
use crate::vector::{LANES, dispatch, set_bits};

/// A member of the support. In the plane its third coordinates are zero.
struct Anchor {
    point: [Filtered; 3],
    /// Twice the step from it to the centre, in the ball's unit.
    diameter: [Filtered; 3],
}

pub(super) struct Anchors {
    anchors: SmallVec<[Anchor; 4]>,
    dimension: usize,
    unit: f64,
}

#[inline(always)]
fn input<V: Lanes>(floats: V, is_exact: bool) -> Filtered<V> {
    if is_exact { Filtered::exact(floats) } else { Filtered::approximate(floats) }
}

impl Anchors {
    /// None if balls leave a rounding in doubt.
    pub(super) fn new<R: Certified>(cloud: &dyn Cloud, support: &Support, unit: f64) -> Option<Self> {
        let sphere = support.sphere::<R>();
        let center = sphere.center();
        let mut anchors = SmallVec::new();
        for (&member, exact) in support.members.iter().zip(support.points::<R>()) {
            let mut floats = [0.0; 3];
            let is_exact = cloud.approximate(Indices::List(&[member]), &mut floats);
            let mut diameter = [Filtered::exact(0.0); 3];
            for (axis, rounded) in diameter.iter_mut().enumerate() {
                let step = center[axis].minus(&exact[axis].times(&sphere.denominator));
                *rounded =
                    Filtered::rounded(step.scaled(binade(unit) + 1).certain_rounding(&sphere.denominator)?);
            }
            anchors.push(Anchor { point: floats.map(|float| input(float, is_exact)), diameter });
        }
        Some(Self { anchors, dimension: support.dimension, unit })
    }

    /// Writes the power plus a margin for each marked point of a word, and returns a bit for each whose
    /// sign is certain.
    pub(super) fn powers(
        &self,
        level: Level,
        word: &mut Word,
        are_floats: bool,
        marks: u64,
        margin: f64,
    ) -> u64 {
        let mut open = marks;
        for _ in &self.anchors {
            let certain =
                if open == 0 { 0 } else { self.by_one_anchor(level, word, are_floats, open, margin) };
            if certain == 0 {
                break;
            }
            open &= !certain;
        }
        marks & !open
    }

    /// The same with the anchor that is nearest to the middle mark.
    #[inline(never)]
    fn by_one_anchor(&self, level: Level, word: &mut Word, are_floats: bool, marks: u64, margin: f64) -> u64 {
        let middle = set_bits(marks).nth(marks.count_ones() as usize / 2).unwrap_or(0);
        let typical = &word.floats[middle * self.dimension..][..self.dimension];
        let distance = |anchor: &&Anchor| {
            typical.iter().zip(anchor.point).map(|(float, own)| (float - own.value()).abs()).sum::<f64>()
        };
        let Some(anchor) =
            self.anchors.iter().min_by(|left, right| distance(left).total_cmp(&distance(right)))
        else {
            return 0;
        };
        // The terms are over one unit, not two, which keeps the smallest clusters from underflow.
        let margin = Filtered::exact(margin).times(&Filtered::exact(1.0 / self.unit));
        dispatch!(level, simd => {
            let zero = f64x8::splat(simd, 0.0);
            let unit = Filtered::exact(self.unit).splat(zero);
            let origin: [_; 3] = array_of(#[inline(always)] |axis| anchor.point[axis].splat(zero));
            let mut columns = [zero; 3];
            let mut certain = 0;
            for (vector, powers) in word.powers.as_chunks_mut().0.iter_mut().enumerate() {
                let lanes = (marks >> (vector * LANES)) as u8;
                if lanes == 0 {
                    continue;
                }
                let floats = &word.floats[vector * LANES * self.dimension..];
                if self.dimension == 2 { load_whole(simd, floats, 2, &mut columns) } else { load_whole(simd, floats, 3, &mut columns) }
                let step = offset(&array_of(#[inline(always)] |axis| input(columns[axis], are_floats)), &origin);
                let across = array_of(#[inline(always)] |axis| step[axis].times(&unit).minus(&anchor.diameter[axis].splat(zero)));
                let power = dot(&step, &across).plus(&margin.splat(zero));
                certain |= power.value().abs().simd_gt(power.bound()).to_bitmask() << (vector * LANES);
                // An underflow must not lose the sign.
                let scaled = (power.value().abs() * self.unit).max(f64::MIN_POSITIVE).copysign(power.value());
                *powers = mask64x8::from_bitmask(simd, lanes.into()).select(scaled, f64x8::load_array_ref(simd, powers)).to_array();
            }
            certain & marks
        })
    }
}
