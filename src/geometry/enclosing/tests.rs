//! The ball with sampling on short input, and each tier of its scan on every CPU level.

use super::filter::{Filter, Word};
use super::precise::PreciseBall;
use super::sphere::{Sphere, pivot};
use crate::arithmetic::{Certified, Exact};
use crate::tests::levels;
use crate::tests::support::enclosing::Enclosed;
use crate::tests::support::generate::{nudged, scaled};
use crate::tests::support::property::{agrees, holds};
use crate::vector::WORD;

#[test]
fn sampling_agrees_with_the_oracle() {
    holds(600, agrees::<Enclosed> as fn(_));
}

/// The points are on a circle but for rounding, and all but the three that fix it are then moved a little.
#[test]
fn no_tier_decides_a_tie_or_gets_a_near_one_wrong() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut decided = [0; 2];
    for level in levels() {
        for len in (1..=WORD).cycle().take(4 * WORD) {
            let exponent = [random.i32(-1000..950), random.i32(-1078..-1020)][len % 4 / 3];
            let far = random.i64(..) >> random.u32(14..64);
            let mut point = |ulps: i32| {
                let (x, y) = (random.f64() * std::f64::consts::TAU).sin_cos();
                [far as f64 + 65.0 * x, 65.0 * y].map(|value| nudged(scaled(value, exponent), ulps))
            };
            let members = [point(0), point(0), point(0)];
            let exact = |[x, y]: [f64; 2]| [x, y, 0.0].map(Exact::from_float);
            let sphere = Sphere::through(&members.map(exact).each_ref());
            if sphere.denominator.is_zero() {
                continue;
            }
            let points: Vec<_> = (0..len)
                .map(|place| members.get(place).copied().unwrap_or_else(|| point(1 << (place % 12))))
                .collect();
            let filter = Filter::of(&sphere).unwrap();
            let mut word = Word::new();
            word.floats[..2 * len].copy_from_slice(points.as_flattened());
            let (outside, doubtful) = filter.classify(level, 2, len, &mut word);
            let mut precise = PreciseBall::new(&sphere, filter.unit).unwrap();
            points.iter().enumerate().for_each(|(place, point)| precise.set_floats(place, point));
            let (certain, tied) = precise.powers(level, 2, u64::MAX >> (WORD - len), 0.0, &mut word.powers);
            for (place, &point) in points.iter().enumerate() {
                let sign = sphere.power(&exact(point)).sign();
                if doubtful >> place & 1 == 0 {
                    assert!(
                        sign.is_ne() && sign.is_gt() == (outside >> place & 1 == 1),
                        "{members:?} {point:?}"
                    );
                    assert_eq!(filter.side(&point), Some(sign));
                    decided[0] += 1;
                }
                assert!(tied >> place & 1 == 0 || sign.is_eq(), "{members:?} {point:?}");
                if certain >> place & 1 == 1 {
                    assert_eq!(word.powers[place].partial_cmp(&0.0), Some(sign), "{members:?} {point:?}");
                    decided[1] += 1;
                }
            }
        }
    }
    assert!(decided[0] > 1000 && decided[1] > decided[0], "{decided:?}");
}

#[test]
fn a_short_tie_is_shown_at_twice_the_precision() {
    let ends = [[-5.0, 0.0, 0.0], [5.0, 0.0, 0.0]].map(|point| point.map(Exact::from_float));
    let mut precise = PreciseBall::new(&Sphere::through(&ends.each_ref()), 1.0).unwrap();
    for place in 0..WORD {
        precise.set_floats(place, &[3.0, 4.0]);
        let found = precise.powers(crate::vector::best_level(), 2, 1 << place, 0.0, &mut [0.0; WORD]);
        assert_eq!(found, (0, 1 << place));
    }
}

/// Floats may take a point for outside that is not.
#[test]
fn a_pivot_on_an_inner_point_finds_no_ball() {
    let space = [[0.1, 0.0, 0.0], [1.0, 1.0, 1.0], [1.0, -1.0, -1.0], [-1.0, 1.0, -1.0], [-1.0, -1.0, 1.0]];
    assert!(pivot(&space, 3).is_none());
}
