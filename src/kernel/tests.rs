//! Each tier on its own.

use core::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::formula::{Incircle, Insphere, Orient2d, Orient3d};
use super::ladder::Ladder;
use super::{exact, filter};
use crate::arithmetic::{Certified, Exact, Moderate, Parts, Ring};
use crate::number::{Values, power_of_two};
use crate::tests::support::lift::{Lift, Lifted};
use crate::tests::support::oracle::order;
use crate::tests::support::points::Points;
use crate::tests::support::property::{Hard, holds};

fn verdicts<L: Ladder<D, C>, const D: usize, const C: usize>(coordinates: &[f64]) -> [Option<Ordering>; 6] {
    let points: &[[f64; D]; C] = coordinates.as_chunks().0.try_into().unwrap();
    let finite = coordinates.iter().all(|value| value.is_finite());
    [
        L::filter(points),
        filter::sign::<L, D, C>(points),
        filter::sign_of_approximations::<L, D, C>(points),
        L::middle(points),
        L::expansion(points),
        finite.then(|| exact::sign::<L, D>(Values::F64(coordinates))),
    ]
}

#[test]
fn the_tiers_agree_wherever_they_answer() {
    fn property(Hard(case): Hard<Points>) {
        let coordinates = case.points.concat();
        let verdicts = match coordinates.len() {
            6 => verdicts::<Orient2d, 2, 3>(&coordinates),
            8 => verdicts::<Incircle, 2, 4>(&coordinates),
            12 => verdicts::<Orient3d, 3, 4>(&coordinates),
            _ => verdicts::<Insphere, 3, 5>(&coordinates),
        };
        let expected = verdicts[5].map(|_| Points { lift: Lift::F64, ..case }.expected());
        assert!(verdicts.iter().all(|verdict| verdict.is_none() || *verdict == expected), "{verdicts:?}");
    }
    holds(4000, property as fn(_));
}

#[test]
fn a_moderate_number_is_sure_only_beyond_its_bound_and_inside_its_range() {
    let gap =
        |ulps: f64| Moderate::moderate(1.0 + ulps * f64::EPSILON).minus(&Moderate::moderate(1.0)).sign();
    assert_eq!([gap(6.0), gap(7.0), gap(-7.0)], [None, Some(Ordering::Greater), Some(Ordering::Less)]);
    let sign = |exponent| Moderate::moderate(power_of_two(exponent)).negated().sign();
    assert_eq!([-191, -190, 190, 191].map(sign), [None, Some(Ordering::Less), Some(Ordering::Less), None]);
    assert_eq!(Moderate::moderate(0.0).times(&Moderate::moderate(3.0)).sign(), Some(Ordering::Equal));
}

#[test]
fn exact_numbers_add_and_multiply_as_rationals_do() {
    let fractions = [(0, 1), (5, 1), (-3, 8), (1, 3), (7, 9), (-2, 5), (11, 60)];
    let all = fractions.map(|(above, below)| BigRational::new(BigInt::from(above), BigInt::from(below)));
    let exact = |index| Exact::from_entry(Values::Rational(&all), index);
    for (left, right) in (0..all.len()).flat_map(|left| (0..all.len()).map(move |right| (left, right))) {
        assert_eq!(exact(left).minus(&exact(right)).over(&exact(4)), (&all[left] - &all[right]) / &all[4]);
        assert_eq!(exact(left).times(&exact(right)).over(&exact(2)), &all[left] * &all[right] / &all[2]);
    }
}

#[test]
fn a_compensated_sum_is_within_its_bound_and_far_better_than_floats() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let [a, b, c, d] = [(); 4].map(|()| (random.f64() - 0.5) * power_of_two(random.i32(-9..9)) / 3.0);
        let small = d * f64::EPSILON;
        let start = -(a * b + c * d);
        let mut sum = Parts::new(start, 0.0);
        sum.add_product(a, b);
        sum.add_product(c, d);
        sum.add_small_product(a, small);
        let (total, bound) = sum.total();
        let exact = start.exact() + a.exact() * (b.exact() + small.exact()) + c.exact() * d.exact();
        let ends = [total.next_down().exact() - bound.exact(), total.next_up().exact() + bound.exact()];
        assert!(order(&ends[0], &exact).is_le() && order(&exact, &ends[1]).is_le());
        assert!(bound < power_of_two(-100) * ((a * b).abs() + (c * d).abs() + (a * d).abs()));
    }
}

#[test]
fn a_sum_that_cancels_down_to_what_it_lost_is_not_taken_for_zero() {
    let mut sum = Parts::new(1.0, 0.0);
    for term in [power_of_two(-60), power_of_two(-130), -power_of_two(-60), -1.0] {
        sum.add_product(term, 1.0);
    }
    let estimate = sum.estimate();
    assert!(estimate.value() == 0.0 && estimate.bound() > power_of_two(-130));
}
