//! Closest points, quadratic programs and slabs.

use std::array::from_fn;

use exact_minmax::{
    BigRational, Constraint, Domain, Error, ExactPoint, Rational64, Refusal, closest_points, convex_hull_3d,
    intersect_lines, narrowest_slab,
};
use fastrand::Rng;
use num_traits::Signed;

use crate::bodies::{limits, plate, two_boxes, two_clouds};
use crate::clouds::{on_sphere, points, uniform};
use crate::solid_inputs::{cylinder, grid};
use crate::support::lift::Lifted;
use crate::support::nearest::{Flatness, Quadratic, TwoHulls};
use crate::support::oracle::{homogeneous, whole};
use crate::support::property::{agrees, holds};

#[test]
fn closest_points_agree_with_brute_force() {
    holds(900, agrees::<TwoHulls> as fn(_));
}

#[test]
fn quadratic_programs_agree_with_brute_force() {
    holds(900, agrees::<Quadratic> as fn(_));
}

#[test]
fn slabs_agree_with_brute_force() {
    holds(200, agrees::<Flatness> as fn(_));
}

/// The planes across the gap, through its two ends, must have the sets on their far sides.
fn assert_closest<const D: usize>(first: &[[f64; D]], second: &[[f64; D]]) {
    let [a, b] = closest_points(first, second).unwrap().unwrap().exact_points();
    let mut across = homogeneous(&from_fn::<_, D, _>(|axis| &b[axis] - &a[axis]));
    across.pop();
    let height = |point: &[BigRational]| -> BigRational {
        point.iter().zip(&across).map(|(x, factor)| x * factor).sum()
    };
    let (near, far) = (height(&a), height(&b));
    assert_eq!(first.iter().map(|point| height(&point.map(|x| x.exact()))).max(), Some(near));
    assert_eq!(second.iter().map(|point| height(&point.map(|x| x.exact()))).min(), Some(far));
}

#[test]
fn long_sets_and_many_dimensions_are_right() {
    let [first, second] = two_clouds(1100, 1.5, 1);
    assert_closest(&first, &second);
    for seed in 0..20 {
        let [first, second] = two_boxes(seed % 2 == 0, seed);
        assert_closest(&first, &second);
    }
    let whole = |point: [f64; 32]| point.map(|coordinate| (9.0 * coordinate).round());
    let cloud: Vec<[f64; 32]> = points(uniform, 50, 1).into_iter().map(whole).collect();
    assert_closest(&cloud[..25], &cloud[25..]);
    let cloud: Vec<[f64; 32]> = points(uniform, 400, 1);
    assert!(closest_points(&cloud[..200], &cloud[200..]).unwrap().unwrap().hulls_meet());
}

/// The points are in one plane but for rounding, so floats cannot guess which face is nearest.
#[test]
fn a_long_set_of_near_ties_is_right() {
    for seed in 0..10 {
        let tilted = |[x, y]: [f64; 2]| [x, y, 0.3 * x - 0.7 * y];
        let plate: Vec<[f64; 3]> = points(uniform, 200, seed).into_iter().map(tilted).collect();
        assert_closest(&plate, &[[0.0, 0.9, 1.0]]);
        assert_closest(&[[0.6, -0.5, -1.0]], &plate);
    }
}

#[test]
fn an_empty_set_has_no_closest_point() {
    let one = [[1.0, 2.0]];
    for (first, second) in [(&one[..0], &one[..]), (&one[..], &one[..0]), (&one[..0], &one[..0])] {
        assert!(closest_points(first, second).unwrap().is_none());
    }
}

#[test]
fn points_with_different_denominators_are_weighed_alike() {
    let [origin, left, right] = [(0, 1, 0), (-1, 3, 1), (2, 7, 1)]
        .map(|(above, below, y)| [Rational64::new(above, below), Rational64::from(y)]);
    let gap = closest_points(&[origin], &[left, right]).unwrap().unwrap();
    assert_eq!(gap.exact_points(), [[0, 0], [0, 1]].map(|point| point.map(whole)));
}

/// The rows meet in one point but for rounding, so a guess leaves some of them violated.
#[test]
fn a_long_program_of_near_ties_is_verified() {
    for seed in 0..10 {
        let through = |[a, b]: [f64; 2]| [a - 0.5, b - 0.5, 1.0, -((a - 0.5) * 0.1 + (b - 0.5) * 0.3 + 0.7)];
        let rows: Vec<[f64; 4]> = points(uniform, 300, seed).into_iter().map(through).collect();
        let domain = Domain::<3>::half_spaces(&rows);
        assert_eq!(domain.verify(&domain.nearest_to([0.1, 0.3, 5.0]).unwrap().unwrap()), Ok(()));
    }
}

#[test]
fn optima_are_equal_if_their_points_and_values_are() {
    let best = |target| Domain::half_planes(&[[1, 0, 0]]).nearest_to(target).unwrap().unwrap();
    assert_eq!(best([2, 1]), best([2, 1]));
    assert_ne!(best([2, 1]), best([3, 1]));
    assert_ne!(best([2, 1]), best([2, 0]));
}

#[test]
fn long_and_wide_programs_are_verified() {
    let (rows, target) = limits::<5, 6>(2500, 1);
    let domain = Domain::<5>::half_spaces(&rows);
    assert_eq!(domain.verify(&domain.nearest_to(target).unwrap().unwrap()), Ok(()));

    let mut random = Rng::with_seed(1);
    let rows: Vec<[i32; 33]> =
        (0..60).map(|_| from_fn(|column| if column < 32 { random.i32(-3..4) } else { -1 })).collect();
    let hessian = from_fn(|row: usize| from_fn(|column| [2, -1, 0][row.abs_diff(column).min(2)]));
    let domain = Domain::<32>::half_spaces(&rows);
    let best = domain.minimize_quadratic(hessian, from_fn(|_| random.i32(-50..50))).unwrap().unwrap();
    assert!(best.support().len() > 16);
    assert_eq!(domain.verify(&best), Ok(()));
}

#[test]
fn a_slab_is_the_narrowest_across_any_two_edges_of_the_hull() {
    for (cloud, len) in [(on_sphere as fn(&mut _, _, _) -> _, 40), (plate, 80), (cylinder, 28), (uniform, 60)]
    {
        let whole = |point: [f64; 3]| point.map(|coordinate| (200.0 * coordinate).round() as i64);
        let cloud: Vec<[i64; 3]> = points(cloud, len, 1).into_iter().map(whole).collect();
        let hull = convex_hull_3d(&cloud).unwrap().unwrap();
        let step = |from: usize, to: usize| from_fn(|axis| i128::from(cloud[to][axis] - cloud[from][axis]));
        let edges: Vec<[i128; 3]> =
            hull.faces().flat_map(|face| face.windows(2).map(|ends| step(ends[0], ends[1]))).collect();
        let across = |[a, b, c]: [i128; 3], [d, e, f]: [i128; 3]| {
            let normal = [b * f - c * e, c * d - a * f, a * e - b * d];
            let height = |&corner: &usize| {
                (0..3).map(|axis| normal[axis] * i128::from(cloud[corner][axis])).sum::<i128>()
            };
            let gap = hull.vertices().iter().map(height).max()? - hull.vertices().iter().map(height).min()?;
            (gap > 0).then(|| {
                BigRational::new_raw((gap * gap).into(), normal.iter().map(|x| x * x).sum::<i128>().into())
            })
        };
        let least = edges
            .iter()
            .flat_map(|&first| edges.iter().filter_map(move |&second| across(first, second)))
            .min();
        assert_eq!(Some(narrowest_slab(&cloud).unwrap().unwrap().exact_width_squared()), least);
    }
}

#[test]
fn of_equal_slabs_that_with_the_greatest_normal_is_taken() {
    let slab = narrowest_slab(&points(grid, 27, 1)).unwrap().unwrap();
    assert_eq!(slab.planes().map(|[x, y, z, _]| [x, y, z]), [[0.0, 0.0, -1.0], [0.0, 0.0, 1.0]]);
    let tetrahedron = narrowest_slab(&[[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]]).unwrap().unwrap();
    assert_eq!((tetrahedron.width(), tetrahedron.planes()[1]), (1.0, [0.0, 0.0, 1.0, -1.0]));
}

#[test]
fn exact_points_are_measured() {
    let third = intersect_lines([[0, 0], [3, 1]], [[1, 0], [1, 1]]).unwrap().unwrap();
    let line = [[0.0, 0.0], [3.0, 1.0]];
    assert!(closest_points(std::slice::from_ref(&third), &line).unwrap().unwrap().hulls_meet());
    assert!(!closest_points(&[third.rounded()], &line).unwrap().unwrap().hulls_meet());
    let ends = [third.clone(), ExactPoint::new([2, 2]).unwrap()];
    assert_eq!(
        closest_points(&[[1.0, 0.0]], &ends).unwrap().unwrap().exact_distance_squared().to_string(),
        "1/9"
    );
    let best = Domain::half_planes(&[[-1, 3, 0]]).nearest_to(&third).unwrap().unwrap();
    assert_eq!((best.exact_point(), best.value(), best.support()), (third.exact(), 0.0, vec![]));
}

#[test]
fn multipliers_cancel_the_gradient_and_another_domain_refuses_them() {
    let domain = Domain::half_planes(&[[0, 1, -9], [2, 0, -2]]);
    let best = domain.nearest_to([4, 0]).unwrap().unwrap();
    let [term] = &best.support()[..] else { panic!("one half-plane holds the point back") };
    assert_eq!((term.constraint, &term.weight), (Constraint::HalfPlane(1), &whole(3)));
    let wider = Domain::half_planes(&[[0, 1, -9], [2, 0, -4]]);
    assert_eq!(wider.verify(&best), Err(Error::Refused(Refusal::BoundNotProven)));
    let conflict =
        Domain::half_planes(&[[1, 0, 1], [0, 1, 0], [-1, 0, 0]]).nearest_to([0, 0]).unwrap().unwrap_err();
    assert!(
        conflict.half_planes().len() == 2
            && conflict.half_planes().iter().all(|term| term.weight.is_positive())
    );
}

#[test]
fn a_bad_matrix_is_named_and_decided_exactly() {
    let solve = |hessian, linear| Domain::<2>::everywhere().minimize_quadratic(hessian, linear).err();
    assert_eq!(solve([[1.0, 0.5], [0.25, 1.0]], [0.0; 2]), Some(Error::NotSymmetric { row: 0, column: 1 }));
    assert_eq!(
        solve([[1.0, 0.0], [f64::NAN, 1.0]], [0.0; 2]),
        Some(Error::NonFiniteCost { row: 1, column: 0 })
    );
    assert_eq!(
        solve([[1.0, 0.0], [0.0, 1.0]], [0.0, f64::NAN]),
        Some(Error::NonFiniteCost { row: 2, column: 1 })
    );
    for (corner, error) in [(27.0, Some(Error::NotPositiveDefinite)), (27.0_f64.next_up(), None)] {
        assert_eq!(solve([[3.0, 9.0], [9.0, corner]], [1.0, 0.0]), error);
    }
    assert_eq!(solve([[-1.0, 0.0], [0.0, -1.0]], [0.0; 2]), Some(Error::NotPositiveDefinite));
    let empty = Domain::half_planes(&[[0, 0, 1]]);
    assert_eq!(empty.minimize_quadratic([[0; 2]; 2], [0; 2]).err(), Some(Error::NotPositiveDefinite));
}

#[cfg(feature = "std")]
mod work {
    use exact_minmax::__private::{Counts, Work};

    use super::*;

    /// The allocations, and the steps and rows in long numbers.
    fn cost<R>(query: impl Fn() -> R) -> [u64; 3] {
        let (heap, counts) = Counts::of(|| allocation_counter::measure(|| drop(query())));
        [heap.count_total, counts[Work::BallPivot] + counts[Work::ExactPivot], counts[Work::ExactRow]]
    }

    #[test]
    fn small_queries_take_no_heap_and_no_exact_work() {
        for seed in 0..100 {
            let clouds =
                [(8, 2.0), (8, 0.2), (100, 2.0), (100, 0.2)].map(|(len, shift)| two_clouds(len, shift, seed));
            for [first, second] in clouds.iter().chain([&two_boxes(false, seed)]) {
                assert_eq!(
                    cost(|| closest_points(first, second).unwrap().unwrap().points()),
                    [0; 3],
                    "{seed}"
                );
            }

            let (rows, target) = limits::<6, 7>(100, seed);
            let domain = std::cell::RefCell::new(Domain::<6>::half_spaces(&rows));
            let hessian = from_fn(|row: usize| from_fn(|column| 0.3_f64.powi(row.abs_diff(column) as i32)));
            let both = || {
                let mut domain = domain.borrow_mut();
                domain.set_half_spaces(&rows);
                (domain.nearest_to(target), domain.minimize_quadratic(hessian, target))
            };
            assert_eq!(cost(both), [0; 3], "{seed}");
        }
    }

    /// Only where rounding has left four corners exactly in one plane are exact numbers needed.
    #[test]
    fn boxes_that_are_turned_in_floats_seldom_need_exact_work() {
        let boxes = (0..100).map(|seed| two_boxes(true, seed));
        assert!(
            boxes.filter(|[first, second]| cost(|| closest_points(first, second)) != [0; 3]).count() <= 5
        );
    }

    #[test]
    fn bounds_equalities_and_repeats_need_no_exact_work() {
        let sum = [0.3, 0.7, 1.1, 0.9, -1.0];
        let rows = Domain::half_spaces(&[sum, sum.map(|number| -number), sum]);
        let simplex = Domain::bounds([[0.0, f64::INFINITY]; 4]).intersect(&rows);
        for target in points::<4>(uniform, 100, 1) {
            assert_eq!(cost(|| simplex.nearest_to(target)), [0; 3], "{target:?}");
        }
    }

    #[test]
    fn extreme_scales_and_many_dimensions_take_no_exact_steps() {
        for scale in [1e-300, 1e300] {
            let [first, second] = two_clouds(50, 2.0, 1)
                .map(|set| set.iter().map(|point| point.map(|x| x * scale)).collect::<Vec<_>>());
            assert!(matches!(cost(|| closest_points(&first, &second)), [0, ..=12, 0]), "{scale}");
        }
        let (rows, target) = limits::<32, 33>(300, 1);
        let domain = Domain::<32>::half_spaces(&rows);
        assert!(matches!(cost(|| domain.nearest_to(target.map(|x| 9.0 * x))), [_, 0, 0]));
    }
}
