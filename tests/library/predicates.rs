//! A worked case for each tier of each predicate, and the edges of their bounds and ranges.

use exact_minmax::Sign::{Negative, Positive, Zero};
use exact_minmax::Tier::{BigRational, ContinuedFraction, Expansion, Filter};
use exact_minmax::{incircle_with_tier, insphere_with_tier, orient2d_with_tier, orient3d_with_tier};

use crate::support::Case;
use crate::support::generate::{nudged, scaled};
use crate::support::points::Points;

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
    assert_eq!(orient2d_with_tier(thirds([0, 1]), thirds([1, 2]), thirds([2, 3])), Ok((Zero, BigRational)));
    assert_eq!(
        orient2d_with_tier(thirds([0, 3]), thirds([3, 6]), thirds([6, 9])),
        Ok((Zero, ContinuedFraction))
    );
}

/// The points are scaled to just inside and just outside the range of `robust`.
#[test]
fn each_tier_of_orient3d_decides() {
    let side = |height: f64, exponent| {
        let [a, b, c, d] = [[1.0, 0.0, 1.0], [0.0, 1.0, 1.0], [0.0, 0.0, 0.0], [0.5, 0.5, height]]
            .map(|point| point.map(|value| scaled(value, exponent)));
        orient3d_with_tier(a, b, c, d).unwrap()
    };
    assert_eq!([side(0.0, 0), side(0.0, -300)], [(Positive, Filter); 2]);
    assert_eq!([0, -252, 335].map(|exponent| side(ABOVE_ONE, exponent)), [(Negative, Expansion); 3]);
    assert_eq!([-253, 336].map(|exponent| side(ABOVE_ONE, exponent)), [(Negative, BigRational); 2]);
    assert_eq!([side(1.0, 336), side(1.0, -1000)], [(Zero, Expansion), (Zero, BigRational)]);
}

#[test]
fn each_tier_of_incircle_decides() {
    let side = |depth: f64, exponent| {
        let [a, b, c, d] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -depth]]
            .map(|point| point.map(|value| scaled(value, exponent)));
        incircle_with_tier(a, b, c, d).unwrap()
    };
    assert_eq!([side(0.5, 0), side(0.5, -230)], [(Positive, Filter); 2]);
    assert_eq!([0, -177, 251].map(|exponent| side(ABOVE_ONE, exponent)), [(Negative, Expansion); 3]);
    assert_eq!([-178, 252].map(|exponent| side(ABOVE_ONE, exponent)), [(Negative, BigRational); 2]);
}

#[test]
fn each_tier_of_insphere_decides() {
    let side = |height: f64, exponent| {
        let points =
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, -1.0], [0.0, 0.0, height]];
        let [a, b, c, d, e] = points.map(|point| point.map(|value| scaled(value, exponent)));
        insphere_with_tier(a, b, c, d, e).unwrap()
    };
    assert_eq!([side(0.5, 0), side(0.5, -180)], [(Positive, Filter); 2]);
    assert_eq!([0, -131, 200].map(|exponent| side(ABOVE_ONE, exponent)), [(Negative, Expansion); 3]);
    assert_eq!([-132, 201].map(|exponent| side(ABOVE_ONE, exponent)), [(Negative, BigRational); 2]);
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
    }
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
        let [x, y, z] = [0.1, 1e-9 / 3.0, 7e8 / 3.0];
        assert_eq!(
            Points::floats(&[[x, y, z], [y, z, x], [z, x, y], [-x, z, y], [y, -x, -z]]).check(),
            [0, 0, 1, 0, 0]
        );
    });
}
