//! Both orders, on every set of vector instructions. Unit tests walk where a cone has more than five
//! triangles.

use std::f64::consts::TAU;

use super::growth::{Growth, Order};
use super::{BUDGET, Faces, Simplex, Sites};
use crate::geometry::cloud::Points;
use crate::tests::levels;
use crate::tests::support::property::{Hard, agrees, holds};
use crate::tests::support::{polyhedra::HalfSpaces, solids::Hull};
use crate::vector::best_level;

const UNLIMITED: Order = Order::Farthest { budget: usize::MAX };

/// The faces and the steps. None if the points are flat or not finite, or if the budget runs out.
fn grown(points: &[[f64; 3]], order: Order, level: fearless_simd::Level) -> Option<(Faces, usize)> {
    let cloud = Points::<_, f64, 3>::new(points);
    let sites = Sites::new(&cloud, points.len(), cloud.check().ok()?);
    let mut simplex = Simplex::new(&sites);
    simplex.span(points.len());
    let (surface, steps) =
        Growth::run(&sites, simplex.indices()[..].try_into().ok()?, points.len(), order, level)?;
    Some((Faces::of(&sites, surface), steps))
}

#[test]
fn hulls_that_walk_agree_with_the_oracle() {
    holds(300, agrees::<Hull> as fn(_));
    holds(200, agrees::<HalfSpaces> as fn(_));
}

#[test]
fn every_order_and_every_level_gives_the_same_faces() {
    fn property(Hard(Hull(case)): Hard<Hull>) {
        let points = case.lifted::<f64, 3>();
        let faces = |order, level| grown(&points, order, level).map(|(faces, _)| faces);
        let expected = faces(UNLIMITED, best_level());
        assert_eq!(faces(Order::Random, best_level()), expected);
        for level in levels() {
            assert_eq!(faces(UNLIMITED, level), expected);
        }
    }
    holds(400, property as fn(_));
}

/// Half of the points are on a circle, and half in a speck above it, each of which sees the whole cone.
fn cone_with_a_blunt_tip(len: usize) -> Vec<[f64; 3]> {
    let mut random = fastrand::Rng::with_seed(1);
    let point = |index: usize| {
        let (y, x) = (TAU * index as f64 / len as f64).sin_cos();
        if index.is_multiple_of(2) { [x, y, 0.0] } else { [random.f64() * 1e-9, random.f64() * 1e-9, 1e-3] }
    };
    (0..len).map(point).collect()
}

fn twisted_cubic(len: usize) -> Vec<[f64; 3]> {
    (0..len).map(|index| index as f64).map(|t| [t, t * t, t * t * t]).collect()
}

#[test]
fn the_random_order_takes_n_log_n_steps_on_sorted_input() {
    for family in [cone_with_a_blunt_tip, twisted_cubic] {
        for len in [512_usize, 4096] {
            let (_, steps) = grown(&family(len), Order::Random, best_level()).unwrap();
            assert!(steps < 2 * BUDGET * len * len.ilog2() as usize, "{steps} steps for {len} points");
        }
    }
}

#[test]
fn the_farthest_order_stops_at_its_budget() {
    let points = cone_with_a_blunt_tip(512);
    let (_, steps) = grown(&points, UNLIMITED, best_level()).unwrap();
    let is_done = |budget| grown(&points, Order::Farthest { budget }, best_level()).is_some();
    assert_eq!([steps - 1, steps].map(is_done), [false, true]);
}
