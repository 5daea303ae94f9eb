//! The largest circle in a convex polygon: its centre minimises the largest signed distance to a side.

use exact_minmax::{Error, Problem};

fn main() -> Result<(), Error> {
    // Counter-clockwise corners. The lengths of the sides are rounded, and all after that is exact.
    let corners: [[f64; 2]; 5] = [[0.0, 0.0], [6.0, 0.0], [9.0, 4.0], [6.0, 8.0], [0.0, 8.0]];
    let distance_outside = |(from, to): (&[f64; 2], &[f64; 2])| {
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        let [a, b] = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
        [a, b, -a * from[0] - b * from[1]]
    };
    let sides: Vec<[f64; 3]> =
        corners.iter().zip(corners.iter().cycle().skip(1)).map(distance_outside).collect();

    let problem = Problem::planes(&sides);
    let outcome = problem.solve()?;
    let best = outcome.optimum().expect("a polygon is bounded");
    println!("centre {:?}, radius {}, unique: {}", best.point(), -best.value(), problem.is_unique(best)?);
    assert_eq!(best.value(), -4.0);
    Ok(())
}
