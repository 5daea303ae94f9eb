//! A worked case for each tier of each predicate, and the edges of their bounds and ranges.

use exact_minmax::Sign::{Negative, Positive, Zero};
use exact_minmax::Tier::{BigRational, ContinuedFraction, Expansion, Filter, FixedWidth};
use exact_minmax::{
    Rational64, Scalar, Sign, Tier, compare_distances_with_tier, incircle_with_tier, insphere_with_tier,
    orient2d_with_tier, orient3d_with_tier, weighted_incircle_with_tier,
};

use crate::support::Case;
use crate::support::generate::{nudged, scaled};
use crate::support::lift::{Lift, Lifted, exact_rows, with_scalar};
use crate::support::oracle;
use crate::support::points::{Distances, Points, Weighted};
use crate::support::property::{Hard, agrees, holds};

const ABOVE_ONE: f64 = 1.0_f64.next_up();

fn two_to(exponent: i32) -> f64 {
    scaled(1.0, exponent)
}

#[test]
fn each_tier_of_orient2d_decides() {
    let turn = |a, b, c| orient2d_with_tier::<f64>(a, b, c).unwrap();
    assert_eq!(turn([0.0, 0.0], [1.0, 0.0], [0.0, 1.0]), (Positive, Filter));
    assert_eq!(turn([0.5, 0.5_f64.next_up()], [12.0, 12.0], [24.0, 24.0]), (Positive, ContinuedFraction));
    assert_eq!(turn([0.0, 0.0], [0.0, 5e-324], [5e-324, 0.0]), (Negative, ContinuedFraction));
    assert_eq!(turn([1e300, 1e-300], [2e300, 2e-300], [0.0, 0.0]), (Zero, ContinuedFraction));
    assert_eq!(turn([f64::MAX; 2], [f64::MIN; 2], [0.0, 1e300]), (Negative, ContinuedFraction));
    // The bits of one axis may span 126 places.
    assert_eq!(turn([two_to(-125), 0.0], [1.0, 1.0], [0.5, 0.5]), (Positive, ContinuedFraction));
    assert_eq!(turn([two_to(-126), 0.0], [1.0, 1.0], [0.5, 0.5]), (Positive, BigRational));
}

#[test]
fn each_tier_of_orient2d_decides_on_integers_and_rationals() {
    let big = i64::MAX;
    assert_eq!(orient2d_with_tier([0, 0], [big, 0], [0, big]), Ok((Positive, Filter)));
    assert_eq!(
        orient2d_with_tier([i64::MIN; 2], [big; 2], [big - 1, big - 2]),
        Ok((Negative, ContinuedFraction))
    );
    let thirds = |point: [i32; 2]| point.map(|value| exact_minmax::BigRational::new(value.into(), 3.into()));
    assert_eq!(orient2d_with_tier(thirds([0, 1]), thirds([1, 2]), thirds([2, 4])), Ok((Positive, Filter)));
    assert_eq!(
        orient2d_with_tier(thirds([0, 1]), thirds([1, 2]), thirds([2, 3])),
        Ok((Zero, ContinuedFraction))
    );
    let long = |point| thirds(point).map(|value| value / exact_minmax::BigInt::from(u64::MAX));
    assert_eq!(orient2d_with_tier(long([0, 1]), long([1, 2]), long([2, 3])), Ok((Zero, BigRational)));
    assert_eq!(
        orient2d_with_tier(thirds([0, 3]), thirds([3, 6]), thirds([6, 9])),
        Ok((Zero, ContinuedFraction))
    );
}

/// `side(size, hair, exponent)` must be negative for a size just above 1. It has a coordinate 2 to the power
/// `hair`, and all are scaled by 2 to the `exponent`. The `range` is that of `robust`.
fn assert_ladder(side: impl Fn(f64, i32, i32) -> (Sign, Tier), range: [i32; 2]) {
    assert_eq!([side(0.5, -124, 0), side(0.5, -124, -180)], [(Positive, Filter); 2]);
    for hair in [-60, -61, -124] {
        assert_eq!(
            [0, -900, 1001, 1023].map(|exponent| side(ABOVE_ONE, hair, exponent)),
            [(Negative, FixedWidth); 4]
        );
    }
    let [low, high] = [range[0] + 125, range[1] - 1];
    assert_eq!([0, low, high].map(|exponent| side(ABOVE_ONE, -125, exponent)), [(Negative, Expansion); 3]);
    assert_eq!(
        [low - 1, high + 1].map(|exponent| side(ABOVE_ONE, -125, exponent)),
        [(Negative, BigRational); 2]
    );
}

fn all_scaled<const D: usize, const C: usize>(points: [[f64; D]; C], exponent: i32) -> [[f64; D]; C] {
    points.map(|point| point.map(|value| scaled(value, exponent)))
}

#[test]
fn each_tier_of_orient3d_decides() {
    let side = |height: f64, hair, exponent| {
        let points =
            [[1.0, 0.0, 1.0], [0.0, 1.0, 1.0], [two_to(hair), 0.0, two_to(hair)], [0.5, 0.5, height]];
        let [a, b, c, d] = all_scaled(points, exponent);
        orient3d_with_tier(a, b, c, d).unwrap()
    };
    assert_ladder(side, [-253, 336]);
    assert_eq!([side(1.0, -124, 0), side(1.0, -125, 336)], [(Zero, FixedWidth), (Zero, Expansion)]);
}

#[test]
fn each_tier_of_incircle_decides() {
    let side = |depth: f64, hair, exponent| {
        let [a, b, c, d] =
            all_scaled([[1.0, two_to(hair)], [0.0, 1.0], [-1.0, 0.0], [0.0, -depth]], exponent);
        incircle_with_tier(a, b, c, d).unwrap()
    };
    assert_ladder(side, [-177, 252]);
}

#[test]
fn each_tier_of_insphere_decides() {
    let side = |height: f64, hair, exponent| {
        let points = [
            [1.0, two_to(hair), 0.0],
            [0.0, 1.0, 0.0],
            [-1.0, 0.0, 0.0],
            [0.0, 0.0, -1.0],
            [0.0, 0.0, height],
        ];
        let [a, b, c, d, e] = all_scaled(points, exponent);
        insphere_with_tier(a, b, c, d, e).unwrap()
    };
    assert_ladder(side, [-131, 201]);
}

#[test]
fn each_tier_of_the_distances_and_of_the_weighted_circle_decides() {
    let expected = [Filter, FixedWidth, FixedWidth, FixedWidth, BigRational].map(|tier| (Positive, tier));
    let hairs = [-2, -60, -61, -124, -125].map(two_to);
    let farther = |hair| compare_distances_with_tier([0.0; 3], [1.0, 0.0, hair], [0.0, 1.0, 0.0]).unwrap();
    assert_eq!(hairs.map(farther).map(|(order, tier)| (order.into(), tier)), expected);
    let heavier = |hair| {
        weighted_incircle_with_tier([1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 0.0, 0.0, hair])
    };
    assert_eq!(hairs.map(heavier), expected.map(Ok));
}

#[test]
fn the_distances_and_the_weighted_circle_agree_with_the_oracle() {
    holds(2000, agrees::<Distances> as fn(_));
    holds(2000, agrees::<Weighted> as fn(_));
}

/// The quick oracle, which the fuzzers use, against the plainest one.
#[test]
fn the_two_oracles_agree() {
    fn property(Hard(case): Hard<Points>) {
        if case.error().is_none() {
            let rows = with_scalar!(case.lift, T => exact_rows::<T>(&case.points, case.lift));
            assert_eq!(case.expected(), oracle::predicate(&rows));
        }
    }
    holds(500, property as fn(_));
}

/// Corners of the largest cube that each width takes, at a scale where the filter overflows.
#[test]
fn the_fixed_widths_hold_the_largest_values() {
    let mut random = fastrand::Rng::with_seed(1);
    for (places, _) in
        [1, 61, 62, 125, 126].into_iter().flat_map(|places| (0..40).map(move |round| (places, round)))
    {
        let mut cube = |dimension: usize, count: usize| {
            let mut corner = || scaled(2.0_f64.next_down(), 900).copysign(random.f64() - 0.5);
            let mut points: Vec<Vec<f64>> =
                (0..count).map(|_| (0..dimension).map(|_| corner()).collect()).collect();
            points[random.usize(..count)][0] = two_to(901 - places);
            Points { points, lift: Lift::F64 }
        };
        let spatial = [cube(3, 4).check(), cube(3, 5).check(), Distances(cube(3, 3)).check()];
        for decisions in spatial.into_iter().chain([cube(2, 4).check(), Distances(cube(2, 3)).check()]) {
            assert!(decisions[FixedWidth as usize] == 1 || places > 125 || decisions[Filter as usize] == 1);
        }
    }
}

/// Four corners of a rectangle are on a circle, and five of a box on a sphere.
fn assert_ties_take_no_heap<T: Scalar>([low, high, other]: [T; 3]) {
    let pick = |code: usize| [&low, &high, &other][code].clone();
    let [a, b, c, d] = [[0, 0], [1, 0], [1, 2], [0, 2]].map(|point| point.map(pick));
    let [p, q, r, s, t, u] =
        [[0, 0, 1], [1, 0, 1], [1, 2, 1], [0, 2, 1], [1, 2, 0], [0, 2, 0]].map(|point| point.map(pick));
    let diagonal = [0, 1, 2].map(|code| [pick(code), pick(code)]);
    let weights = [1; 4].map(pick);
    let mut verdicts = [None; 5];
    let heap = allocation_counter::measure(|| {
        verdicts = [
            orient2d_with_tier(&diagonal[0], &diagonal[1], &diagonal[2]),
            orient3d_with_tier(&p, &q, &t, &u),
            incircle_with_tier(&a, &b, &c, &d),
            insphere_with_tier(&p, &q, &r, &t, &s),
            weighted_incircle_with_tier(&a, &b, &c, &d, weights),
        ]
        .map(Result::ok);
    });
    let tiers = [ContinuedFraction, FixedWidth, FixedWidth, FixedWidth, FixedWidth];
    assert_eq!((verdicts, heap.count_total), (tiers.map(|tier| Some((Zero, tier))), 0));
}

#[test]
fn every_integer_type_and_short_fractions_are_decided_in_fixed_width() {
    macro_rules! integers {
        ($($type:ty),*) => { $(assert_ties_take_no_heap([<$type>::MIN, <$type>::MAX, <$type>::MAX - 1]);)* };
    }
    integers!(i8, i16, i32, i64, u8, u16, u32, u64);
    assert_ties_take_no_heap([
        Rational64::new(1, 10),
        Rational64::new(-22, 7),
        Rational64::new(i64::MAX, 1000),
    ]);
    let [a, b, c] = [0.1, 0.3, 7.0].map(|value| exact_minmax::BigRational::lift(value, Lift::Rational(-1)));
    assert_eq!(
        incircle_with_tier(&[a.clone(), a.clone()], &[b.clone(), a.clone()], &[b, c.clone()], &[a, c]),
        Ok((Zero, FixedWidth))
    );
}

/// With a common denominator of 2⁶², the cleared integers reach 2¹²⁵ when a numerator reaches 2⁶³.
#[test]
fn cleared_fractions_end_at_125_bits() {
    let tier = |whole: i64| {
        let [small, large] = [Rational64::new(1, 1 << 62), Rational64::from(whole)];
        let far = Rational64::from(i64::MAX);
        incircle_with_tier([small, large], [far, large], [far, far], [small, far]).unwrap()
    };
    assert_eq!([tier(i64::MIN + 1), tier(i64::MIN)], [(Zero, FixedWidth), (Zero, BigRational)]);
}

/// Found by search: floats give the wrong sign, by the noted multiple of the magnitude.
#[test]
fn the_filters_give_up_on_the_largest_known_errors() {
    for case in [
        // 2.0u
        Points::floats(&[
            [2.0225867485306193, 0.5005924070173604],
            [0.9988165886150678, 0.2472081857043717],
            [-1.6826412729091643e-16, 2.6399786669163106e-10],
        ]),
        // 4.2u
        Points::floats(&[
            [4.759086705655165, -0.4006320304083062, 1.0000003730625189],
            [0.0, -2.0000257350822572, -0.9999866054692734],
            [2.0007473784916163, -1.0092618858261717, 0.0],
            [-3.053431680872129e-16, 7.652311016110728e-16, -3.849655165052234e-16],
        ]),
        // 3.9u
        Points::floats(&[
            [0.0, -1.0194865676796059],
            [-0.9856103285242426, 0.6133908268547653],
            [-2.013778093292204, -0.9953027864764045],
            [1.72977422846629e-16, -5.403592605271179e-16],
        ]),
        // 4.7u
        Points::floats(&[
            [0.0, 0.5052254731423826, 0.0],
            [-0.5117834916563667, -1.01922979119994, 2.01451855703606],
            [0.0, -0.504058363762864, -0.5023481518261678],
            [-0.4985189598216462, 1.019123458732181, -3.6723877398291553],
            [-3.557999844112604e-16, 9.953230181524495e-16, -6.957721579655604e-16],
        ]),
    ] {
        assert_eq!(case.check()[Filter as usize], 0);
        if case.points.len() == 4 && case.points[0].len() == 2 {
            let points = case.points.iter().map(|point| vec![point[0], point[1], 0.0]).collect();
            assert_eq!(Weighted(Points { points, ..case }).check()[Filter as usize], 0);
        }
    }
    // 2.8u
    let distances = Points::floats(&[
        [0.5188951076493723, 4.300748563894305],
        [-1.0165469485292882, 0.2500562731001465],
        [-9.743364952756389e-16, 1.4548840948377363e-16],
    ]);
    assert_eq!(Distances(distances).check()[Filter as usize], 0);
}

/// Nearly degenerate points at the scales where a determinant's terms are subnormal.
#[test]
fn underflow_does_not_fool_a_filter() {
    let mut random = fastrand::Rng::with_seed(1);
    // Two products that straddle a halfway point between subnormals round apart.
    for _ in 0..2000 {
        let (x, y) = (1.0 + random.f64(), 1.0 + random.f64());
        let [a, b] = [x, y].map(|run| {
            [run, nudged(run * 1.5 / (x * y), random.i32(-1..=1))].map(|value| scaled(value, -537))
        });
        Points::floats(&[a, b, [(); 2].map(|()| scaled(random.f64() - 0.5, -537 - 51))]).check();
    }
    for (dimension, count, degree) in [(3, 4, 3), (2, 4, 4), (3, 5, 5)] {
        for _ in 0..300 {
            let mut point = |_| (0..dimension).map(|_| scaled(random.f64() * 1.5, -1074 / degree)).collect();
            Points { points: (0..count).map(&mut point).collect(), ..Points::floats::<0>(&[]) }.check();
        }
    }
}

#[test]
fn the_deepest_stage_of_insphere() {
    crate::on_a_small_stack(|| {
        let [x, y, z] = [0.1, 1e-19 / 3.0, 7e8 / 3.0];
        assert_eq!(
            Points::floats(&[[x, y, z], [y, z, x], [z, x, y], [-x, z, y], [y, -x, -z]]).check(),
            [0, 0, 1, 0, 0]
        );
    });
}
