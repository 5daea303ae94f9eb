//! Clips a polygon by one window, and what is left by another, with no rounding between the two.

use exact_minmax::{Error, ExactPoint, intersect_lines, locate, orient2d};

/// The part of a convex polygon that is in a convex window, by Sutherland and Hodgman's method. Both run
/// counter-clockwise.
fn clip(polygon: &[ExactPoint], window: &[[f64; 2]]) -> Result<Vec<ExactPoint>, Error> {
    let mut ring = polygon.to_vec();
    for (&a, &b) in window.iter().zip(window.iter().cycle().skip(1)) {
        let mut kept = Vec::new();
        for (start, end) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let [start_side, end_side] = [orient2d(a, b, start)?, orient2d(a, b, end)?];
            if !start_side.is_negative() {
                kept.push(start.clone());
            }
            if (start_side * end_side).is_negative() {
                kept.extend(intersect_lines([start, end], [a, b])?);
            }
        }
        ring = kept;
    }
    Ok(ring)
}

fn main() -> Result<(), Error> {
    let square =
        [[0, 0], [1, 0], [1, 1], [0, 1]].map(ExactPoint::new).into_iter().collect::<Result<Vec<_>, _>>()?;
    let first = [[-0.3, 0.1], [1.2, 0.2], [0.4, 1.3]];
    let second = [[0.1, -0.2], [1.3, 0.7], [-0.1, 0.9]];

    let ring = clip(&clip(&square, &first)?, &second)?;
    for corner in &ring {
        println!("{:?}", corner.rounded());
    }

    // Clipping again changes nothing, since each corner is exactly on the sides that made it.
    assert_eq!(clip(&ring, &first)?, ring);
    let mut outside = 0;
    for corner in &ring {
        let places = [locate(corner.rounded(), &first)?, locate(corner.rounded(), &second)?];
        outside += usize::from(places.contains(&exact_minmax::Location::Outside));
    }
    println!("Once rounded, {outside} of these {} corners are outside a window.", ring.len());
    Ok(())
}
