//! Asking the library for each shape.

use std::f64::consts::TAU;

use exact_minmax::{self as library, BigInt, BigRational, Error, ExactPoint, Scalar};
use num_traits::{Signed, Zero};

use super::found::Found;
use crate::arguments::Shape;
use crate::read::Table;
use crate::saved::Exact;
use crate::with_list;

/// A circle is drawn as a polygon of so many sides.
const CIRCLE_SIDES: u32 = 256;

/// None if there are no points.
pub fn find(shape: Shape, points: &Table) -> Result<Option<Found>, Error> {
    with_list!(&points.numbers, list => match (shape, points.width()) {
        (Shape::Hull, 2) => polygon(list.as_chunks().0, points).map(Some),
        (Shape::Hull, _) => polytope(list.as_chunks().0),
        (Shape::Ball, 2) => ball::<_, 2>(list.as_chunks().0),
        (Shape::Ball, _) => ball::<_, 3>(list.as_chunks().0),
        (Shape::Strip, _) => strip(list.as_chunks().0),
        (Shape::Slab, _) => slab(list.as_chunks().0),
        (Shape::Rectangle, _) => rectangle(list.as_chunks().0),
    })
}

fn exact(point: &ExactPoint) -> Vec<Exact> {
    point.exact().map(Exact).into()
}

fn polygon<T: Scalar>(list: &[[T; 2]], points: &Table) -> Result<Found, Error> {
    let corners = library::convex_hull(list)?;
    let mut found = Found::new("hull", "the convex hull", &corners);
    let coordinate = |row: usize, axis: usize| points.numbers.get(2 * row + axis).rational();
    let exact: Vec<_> = corners.iter().map(|&row| [0, 1].map(|axis| coordinate(row, axis))).collect();
    found.add_content("area", area(&exact));
    found.outline = corners.iter().map(|&row| [0, 1].map(|axis| points.approximate(row, axis))).collect();
    Ok(found)
}

/// The shoelace formula, over one denominator to spare a gcd for each term.
fn area(corners: &[[BigRational; 2]]) -> BigRational {
    let mut common = BigInt::from(1);
    for number in corners.as_flattened() {
        if !(&common % number.denom()).is_zero() {
            common *= BigRational::new(common.clone(), number.denom().clone()).denom();
        }
    }
    let scaled = |number: &BigRational| number.numer() * (&common / number.denom());
    let corners: Vec<[BigInt; 2]> = corners.iter().map(|corner| corner.each_ref().map(scaled)).collect();
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let doubled: BigInt = sides.map(|(from, to)| &from[0] * &to[1] - &from[1] * &to[0]).sum();
    BigRational::new(doubled, 2 * &common * &common)
}

fn polytope<T: Scalar>(list: &[[T; 3]]) -> Result<Option<Found>, Error> {
    let Some(hull) = library::convex_hull_3d(list)? else { return Ok(None) };
    let mut found = Found::new("hull", "the convex hull", hull.vertices());
    found.add_content("volume", hull.exact_volume());
    match ["all are one point", "all lie on one line", "all lie in one plane"].get(hull.dimension()) {
        Some(remark) => found.add_text("the points", remark.to_string()),
        None => found.add_text("faces", hull.faces().len().to_string()),
    }
    found.object["faces"] = hull.faces().collect();
    found.polytope = Some(hull);
    Ok(Some(found))
}

fn ball<T: Scalar, const D: usize>(list: &[[T; D]]) -> Result<Option<Found>, Error> {
    let Some(ball) = library::smallest_ball(list)? else { return Ok(None) };
    let noun = if D == 2 { "the smallest circle" } else { "the smallest sphere" };
    let mut found = Found::new("ball", noun, ball.support());
    found.add_points("centre", "center", &[ball.exact_center().map(Exact).into()]);
    found.add_length("radius", ball.radius(), ball.exact_radius_squared());
    let center = ball.center();
    let on_the_circle = |step: u32| {
        let (sin, cos) = (TAU * f64::from(step) / f64::from(CIRCLE_SIDES)).sin_cos();
        [center[0] + ball.radius() * cos, center[1] + ball.radius() * sin]
    };
    found.outline = (0..CIRCLE_SIDES).map(on_the_circle).collect();
    Ok(Some(found))
}

fn strip<T: Scalar>(list: &[[T; 2]]) -> Result<Option<Found>, Error> {
    let Some(strip) = library::narrowest_strip(list)? else { return Ok(None) };
    let mut found = Found::new("strip", "the narrowest strip", &strip.support());
    found.add_length("width", strip.width(), strip.exact_width_squared());
    found.add_text("that is", "the straightness, measured at right angles to the sides".into());
    let [first, second] = strip.sides();
    found.add_points("one side through", "first_side", &first.each_ref().map(exact));
    found.add_points("the other through", "second_side", &second.each_ref().map(exact));
    found.outline = [&first[0], &first[1], &second[1], &second[0]].map(ExactPoint::rounded).into();
    Ok(Some(found))
}

fn slab<T: Scalar>(list: &[[T; 3]]) -> Result<Option<Found>, Error> {
    let Some(slab) = library::narrowest_slab(list)? else { return Ok(None) };
    let mut found = Found::new("slab", "the narrowest slab", &slab.support());
    found.add_length("width", slab.width(), slab.exact_width_squared());
    found.add_text("that is", "the flatness, measured at right angles to the sides".into());
    let [_, [normal @ .., _]] = slab.exact_planes();
    found.add_points("normal", "normal", &[normal.map(Exact).into()]);
    let sides = slab.sides();
    let [first, second] =
        sides.each_ref().map(|side| side.each_ref().map(|point| point.exact().map(Exact).into()));
    found.add_points("one side through", "first_side", &first);
    found.add_points("the other through", "second_side", &second);
    let [near, far] = sides.map(|[corner, ..]| corner.rounded());
    let [_, [normal @ .., _]] = slab.planes();
    found.middle = Some(([0, 1, 2].map(|axis| near[axis].midpoint(far[axis])), normal));
    let half = slab.width() / 2.0;
    found.outline = vec![[0.0, -half], [1.0, -half], [1.0, half], [0.0, half]];
    Ok(Some(found))
}

fn rectangle<T: Scalar>(list: &[[T; 2]]) -> Result<Option<Found>, Error> {
    let Some(rectangle) = library::smallest_rectangle(list)? else { return Ok(None) };
    let mut found = Found::new("rectangle", "the smallest rectangle", &rectangle.support());
    found.add_content("area", rectangle.exact_area());
    let mut sides: Vec<_> = rectangle.lengths().into_iter().zip(rectangle.exact_lengths_squared()).collect();
    if (&sides[0].1 - &sides[1].1).is_negative() {
        sides.reverse();
    }
    for (name, (nearest, square)) in ["length", "width"].into_iter().zip(sides) {
        found.add_length(name, nearest, square);
    }
    let corners = rectangle.corners();
    found.add_points("corners", "corners", &corners.each_ref().map(exact));
    found.outline = corners.each_ref().map(ExactPoint::rounded).into();
    Ok(Some(found))
}
