//! The largest circle in a convex polygon: its centre minimises the largest signed distance to a side.

use std::error::Error;

use exact_minmax::{Problem, Sign, convex_hull, orient2d};

type Point = [f64; 2];

fn sides(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

/// The centre and the radius. The ring may run in either direction, and may repeat a corner.
///
/// The sides' equations are rounded, since they need a square root. All after that is exact.
fn largest_circle(ring: &[Point]) -> Result<(Point, f64), Box<dyn Error>> {
    // The hull is counter-clockwise, and has no side of length zero.
    let hull: Vec<Point> = convex_hull(ring)?.into_iter().map(|corner| ring[corner]).collect();
    if hull.len() < 3 {
        return Err("the polygon has no area".into());
    }
    for (from, to) in sides(ring) {
        let turns = hull.iter().map(|corner| orient2d(from, to, corner)).collect::<Result<Vec<_>, _>>()?;
        if turns.contains(&Sign::Positive) && turns.contains(&Sign::Negative) {
            return Err("the polygon is not convex".into());
        }
    }

    // Measuring from a corner keeps the rounding small for a polygon far from the origin.
    let [left, bottom] = hull[0];
    let distance_outside = |(from, to): (&Point, &Point)| {
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        let [a, b] = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
        [a, b, -a * (from[0] - left) - b * (from[1] - bottom)]
    };
    let rows: Vec<[f64; 3]> = sides(&hull).map(distance_outside).collect();
    let outcome = Problem::planes(&rows).solve()?;
    let best = outcome.optimum().ok_or("the polygon is too thin for its rounded sides to enclose it")?;
    let [x, y] = best.point();
    Ok(([left + x, bottom + y], -best.value()))
}

fn main() -> Result<(), Box<dyn Error>> {
    let pentagon = [[0.0, 0.0], [6.0, 0.0], [9.0, 4.0], [6.0, 8.0], [0.0, 8.0]];
    let clockwise = [[0.0, 0.0], [0.0, 2.0], [4.0, 2.0], [4.0, 0.0]];
    let closed = [[1.0, 1.0], [7.0, 1.0], [7.0, 7.0], [1.0, 7.0], [1.0, 1.0]];
    for (ring, expected) in [(&pentagon[..], 4.0), (&clockwise, 1.0), (&closed, 3.0)] {
        let (center, radius) = largest_circle(ring)?;
        println!("centre {center:?}, radius {radius}");
        assert_eq!(radius, expected);
    }
    assert!(largest_circle(&[[0.0, 0.0], [4.0, 0.0], [1.0, 1.0], [0.0, 4.0]]).is_err());
    Ok(())
}
