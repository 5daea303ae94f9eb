//! Random chains of constructions, beside the same in plain big rationals.

use std::array::from_fn;
use std::cmp::Ordering;

use exact_minmax::{
    self as library, ExactPoint, ExactPoint3, Intersection, Intersection3, Location, Tier,
    exact_sign_with_tier,
};
use num_rational::BigRational;
use num_traits::Zero;

use super::generate::{Bytes, simpler_numbers};
use super::lift::Lifted;
use super::oracle::{nearest, order, predicate, value_at};
use super::plane::{Triple, intersection, is_inside};
use super::{Case, Decisions};

/// A point with longer terms is checked, but not built on, since the oracle's gcd is slow.
const LONGEST_TERM: u64 = 2500;

/// Points in space, whose first two coordinates start a chain in the plane too. Each step is a kind of
/// construction, and then which of the points so far it takes.
#[derive(Clone, Debug)]
pub struct Chain {
    pub points: Vec<Vec<f64>>,
    pub steps: Vec<Vec<usize>>,
}

type Rationals<const D: usize> = [BigRational; D];

/// The points so far, as the library holds them and as they are.
struct Pool<P, const D: usize>(Vec<(P, Rationals<D>)>);

impl<P, const D: usize> Pool<P, D> {
    /// Half of the choices are among the latest points, which makes chains deep and ties common.
    fn pick<const C: usize>(&self, step: &[usize]) -> ([&P; C], [&Rationals<D>; C]) {
        let len = self.0.len();
        let place = |choice: usize| {
            if choice.is_multiple_of(2) { choice / 2 % len } else { len - 1 - choice / 2 % len.min(4) }
        };
        let chosen: [_; C] = from_fn(|argument| &self.0[place(step[1 + argument])]);
        (chosen.map(|point| &point.0), chosen.map(|point| &point.1))
    }

    fn add(&mut self, point: P, (exact, rounded): (Rationals<D>, [f64; D]), right: Rationals<D>) {
        let right = right.map(|coordinate| coordinate.reduced());
        assert!(
            (0..D).all(|axis| exact[axis].numer() == right[axis].numer()
                && exact[axis].denom() == right[axis].denom())
        );
        assert_eq!(rounded.map(f64::to_bits), right.each_ref().map(|value| nearest(value).to_bits()));
        if right.iter().all(|value| value.numer().bits().max(value.denom().bits()) <= LONGEST_TERM) {
            self.0.push((point, right));
        }
    }

    fn columns(&self) -> (Vec<&P>, Vec<Rationals<D>>) {
        self.0.iter().map(|(point, rationals)| (point, rationals.clone())).unzip()
    }
}

fn minus<const D: usize>(left: &Rationals<D>, right: &Rationals<D>) -> Rationals<D> {
    from_fn(|axis| &left[axis] - &right[axis])
}

fn dot<const D: usize>(left: &Rationals<D>, right: &Rationals<D>) -> BigRational {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

fn distances<const D: usize>([origin, p, q]: [&Rationals<D>; 3]) -> Ordering {
    let [p, q] = [minus(p, origin), minus(q, origin)];
    order(&dot(&p, &p), &dot(&q, &q))
}

fn determinant<const D: usize>(points: &[&Rationals<D>]) -> Ordering {
    predicate(&points.iter().map(|point| point.to_vec()).collect::<Vec<_>>())
}

fn rationals(point: &Triple) -> Rationals<2> {
    [0, 1].map(|axis| point.coordinate(axis))
}

fn circumcenter([a, b, c]: [&Rationals<2>; 3]) -> Option<Rationals<2>> {
    let [b, c] = [minus(b, a), minus(c, a)];
    let below = (&b[0] * &c[1] - &b[1] * &c[0]) * 2.0.exact();
    let [first, second] = [dot(&b, &b), dot(&c, &c)];
    let above = [&c[1] * &first - &b[1] * &second, &b[0] * &second - &c[0] * &first];
    (!below.is_zero()).then(|| from_fn(|axis| &a[axis] + &above[axis] / &below))
}

/// The ends of what a segment has in a plane.
fn cut([start, end]: [&Rationals<3>; 2], plane: &[BigRational; 4]) -> Vec<Rationals<3>> {
    let [first, second] = [start, end].map(|point| value_at(plane, point).reduced());
    let mut ends: Vec<_> = [(start, &first), (end, &second)]
        .iter()
        .filter(|end| end.1.is_zero())
        .map(|end| end.0.clone())
        .collect();
    if (&first * &second).numer().sign() == num_bigint::Sign::Minus {
        let share = &first / (&first - &second);
        ends.push(from_fn(|axis| &start[axis] + (&end[axis] - &start[axis]) * &share));
    }
    ends.sort_by(|left, right| {
        (0..3).fold(Ordering::Equal, |known, axis| known.then(order(&left[axis], &right[axis])))
    });
    ends.dedup_by(|left, right| minus(left, right).iter().all(Zero::is_zero));
    ends
}

fn ends(found: Intersection3) -> Vec<ExactPoint3> {
    match found {
        Intersection3::Disjoint => vec![],
        Intersection3::Point(point) => vec![point],
        Intersection3::Overlap(first, last) => vec![first, last],
    }
}

impl Chain {
    fn in_the_plane(&self, note: &mut dyn FnMut(Ordering, Ordering, Tier)) {
        let given = |point: &Vec<f64>| {
            (ExactPoint::new([point[0], point[1]]).unwrap(), from_fn(|axis| point[axis].exact()))
        };
        let mut pool = Pool::<ExactPoint, 2>(self.points.iter().map(given).collect());
        for step in &self.steps {
            let ([a, b, c, d], right @ [p, q, r, _]) = pool.pick(step);
            let (sign, tier) = library::orient2d_with_tier(a, b, c).unwrap();
            note(sign.into(), determinant(&right[..3]), tier);
            let (sign, tier) = library::incircle_with_tier(a, b, c, d).unwrap();
            note(sign.into(), determinant(&right), tier);
            assert_eq!(library::weighted_incircle(a, b, c, d, [0.5; 4]), Ok(sign));
            let (nearer, tier) = library::compare_distances_with_tier(a, b, c).unwrap();
            note(nearer, distances([p, q, r]), tier);
            let (sign, tier) =
                exact_sign_with_tier!(a, b, c => (a[0] - c[0]) * (b[1] - c[1]) * 3 - (a[1] - c[1]) * (b[0] - c[0]) * 3).unwrap();
            note(sign.into(), determinant(&right[..3]), tier);
            let floats @ [x, y] = c.rounded();
            if (x + y).is_finite() {
                let (sign, tier) = library::orient2d_with_tier(a, b, floats).unwrap();
                note(sign.into(), determinant(&[p, q, &floats.map(|float| float.exact())]), tier);
            }
            let triples = right.map(Triple::from_point);
            assert_eq!(a.cmp(b), triples[0].order(&triples[1]));

            let (made, right): (Vec<ExactPoint>, Vec<Rationals<2>>) = match step[0] % 5 {
                0 => (
                    library::circumcenter(a, b, c).unwrap().into_iter().collect(),
                    circumcenter([p, q, r]).into_iter().collect(),
                ),
                1 => {
                    let made = match library::intersect_segments([a, b], [c, d]).unwrap() {
                        Intersection::Disjoint => vec![],
                        Intersection::Point(point) => vec![point],
                        Intersection::Overlap(low, high) => vec![low, high],
                    };
                    (made, intersection(&triples).iter().map(rationals).collect())
                }
                _ => {
                    let right = triples[0].join(&triples[1]).meet(&triples[2].join(&triples[3]));
                    let made = library::intersect_lines([a, b], [c, d]).unwrap();
                    if let Some(point) = &made {
                        assert!(
                            point.side_of(a, b).unwrap().is_zero() && point.side_of(d, c).unwrap().is_zero()
                        );
                    }
                    (made.into_iter().collect(), right.iter().map(rationals).collect())
                }
            };
            assert_eq!(made.len(), right.len());
            for (point, right) in made.into_iter().zip(right) {
                let numbers = (point.exact(), point.rounded());
                pool.add(point, numbers, right);
            }
        }

        let (points, right) = pool.columns();
        let triples: Vec<Triple> = right.iter().map(Triple::from_point).collect();
        let last = points.len() - 1;
        let place = is_inside(&triples[last], &triples[..last]);
        let place = place
            .map_or(Location::Boundary, |inside| if inside { Location::Inside } else { Location::Outside });
        assert_eq!(library::locate(points[last], &points[..last]), Ok(place));
        // Other tests judge these on rationals.
        assert_eq!(library::convex_hull(&points), library::convex_hull(&right));
        assert_eq!(library::lower_convex_hull(&points), library::lower_hull(&right));
        if self.steps[0][0].is_multiple_of(4) {
            let [ball, right_ball] = [library::smallest_ball(&points), library::smallest_ball(&right)]
                .map(|ball| ball.unwrap().unwrap());
            assert_eq!((ball.center(), ball.support()), (right_ball.center(), right_ball.support()));
            assert_eq!(ball.locate(points[last]), ball.locate(right[last].clone()));
            let [found, right] = [library::smallest_rectangle(&points), library::smallest_rectangle(&right)];
            assert_eq!(found.unwrap().unwrap().support(), right.unwrap().unwrap().support());
        }
    }

    fn in_space(&self, note: &mut dyn FnMut(Ordering, Ordering, Tier)) {
        let given = |point: &Vec<f64>| {
            (
                ExactPoint3::new(from_fn::<f64, 3, _>(|axis| point[axis])).unwrap(),
                from_fn(|axis| point[axis].exact()),
            )
        };
        let mut pool = Pool::<ExactPoint3, 3>(self.points.iter().map(given).collect());
        for step in &self.steps {
            let ([a, b, c, d, e], right) = pool.pick(step);
            let (sign, tier) = library::orient3d_with_tier(a, b, c, d).unwrap();
            note(sign.into(), determinant(&right[..4]), tier);
            let (sign, tier) = library::insphere_with_tier(a, b, c, d, e).unwrap();
            note(sign.into(), determinant(&right), tier);
            let (nearer, tier) = library::compare_distances_with_tier(a, b, c).unwrap();
            note(nearer, distances([right[0], right[1], right[2]]), tier);

            // Other tests judge triangles on rationals.
            let [p, q, r, s, t] = right.map(Clone::clone);
            let (made, right) = match step[0] % 4 {
                0 => {
                    let right = library::intersect_ray_triangle(p, q, [r, s, t]).unwrap();
                    (
                        library::intersect_ray_triangle(a, b, [c, d, e]),
                        ends(right).iter().map(ExactPoint3::exact).collect(),
                    )
                }
                1 => {
                    let right = ends(library::intersect_segment_triangle([p, q], [r, s, t]).unwrap());
                    assert_eq!(library::triangles_intersect([a, b, b], [c, d, e]), Ok(!right.is_empty()));
                    (
                        library::intersect_segment_triangle([a, b], [c, d, e]),
                        right.iter().map(ExactPoint3::exact).collect(),
                    )
                }
                _ => {
                    // A plane that is near the middle of the segment.
                    let normal = &self.points[step[5] % self.points.len()];
                    let middle: [f64; 3] = from_fn(|axis| a.rounded()[axis] / 2.0 + b.rounded()[axis] / 2.0);
                    let constant = -(0..3).map(|axis| normal[axis] * middle[axis]).sum::<f64>();
                    let plane = [normal[0], normal[1], normal[2], super::generate::finite(constant)];
                    (
                        library::intersect_segment_plane([a, b], plane),
                        cut([&p, &q], &plane.map(|number| number.exact())),
                    )
                }
            };
            let made = ends(made.unwrap());
            assert_eq!(made.len(), right.len());
            for (point, right) in made.into_iter().zip(right) {
                let numbers = (point.exact(), point.rounded());
                pool.add(point, numbers, right);
            }
        }

        let (points, right) = pool.columns();
        let [hull, right_hull] = [library::convex_hull_3d(&points), library::convex_hull_3d(&right)]
            .map(|hull| hull.unwrap().unwrap());
        assert!(hull.vertices() == right_hull.vertices() && hull.faces().eq(right_hull.faces()));
        let triangles: Vec<_> = hull.triangles().collect();
        for point in points.iter().rev().take(2).filter(|_| hull.dimension() == 3) {
            assert_eq!(library::locate_in_mesh(*point, &points, &triangles), hull.locate(*point));
        }
    }
}

impl Case for Chain {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let style = bytes.pick(&[0, 0, 1, 1, 2, 2, 2, 4, 6]);
        let mut points: Vec<Vec<f64>> = (0..4 + bytes.below(4)).map(|_| bytes.numbers(style, 3)).collect();
        if bytes.one_in(4) {
            let shift = bytes.pick(&[0.1, 1e6, 1e15]);
            points.iter_mut().flatten().for_each(|number| *number += shift);
        }
        if bytes.one_in(3) {
            bytes.nudge(&mut points);
            bytes.rescale(&mut points);
        }
        let steps = (0..=bytes.below(10)).map(|_| (0..6).map(|_| bytes.below(256)).collect()).collect();
        Self { points, steps }
    }

    fn check(&self) -> Decisions {
        let mut decisions = Decisions::default();
        let mut note = |found, right, tier: Tier| {
            assert_eq!(found, right, "by {tier}");
            decisions[tier as usize] += 1;
        };
        self.in_the_plane(&mut note);
        self.in_space(&mut note);
        decisions
    }

    fn simpler(&self) -> Vec<Self> {
        let without = |step: usize| Self {
            steps: [&self.steps[..step], &self.steps[step + 1..]].concat(),
            ..self.clone()
        };
        let shorter = (0..self.steps.len()).rev().filter(|_| self.steps.len() > 1).map(without);
        shorter
            .chain(simpler_numbers(&self.points).into_iter().map(|points| Self { points, ..self.clone() }))
            .collect()
    }
}
