//! An `incircle` that never says zero, so that a grid has one Delaunay triangulation.
//!
//! `incircle` lifts each point to the height x² + y², and asks whether the last is below the plane of the
//! others. To break ties, raise the point with index i by εⁱ⁺¹, for an ε as small as need be. The answers are
//! then those of real points in space, so they cannot contradict each other. This is Edelsbrunner and Mücke's
//! simulation of simplicity, applied to the heights alone.

use exact_minmax::{Error, Real, Sign, exact_sign, incircle};

/// Twice the signed area of a triangle.
fn area<R: Real>([a, b, c]: [[R; 2]; 3]) -> R {
    (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
}

/// Whether the last of four different indices names a point inside the circle through the others, which must
/// turn counter-clockwise.
fn is_in_circle(points: &[[f64; 2]], indices: [usize; 4]) -> Result<bool, Error> {
    let [a, b, c, d] = indices.map(|index| points[index]);
    let mut sign = incircle(a, b, c, d)?;
    // The determinant is linear in each height, with the area of the other three points as the factor. The
    // least index is raised the most, so its factor decides, unless that is zero. That of `d` never is.
    let mut factors =
        [(indices[0], [b, c, d]), (indices[1], [c, a, d]), (indices[2], [a, b, d]), (indices[3], [b, a, c])];
    factors.sort_by_key(|&(index, _)| index);
    for (_, triangle) in factors {
        if sign.is_zero() {
            sign = exact_sign!(triangle => area(triangle))?;
        }
    }
    Ok(sign == Sign::Positive)
}

/// Every counter-clockwise triangle whose circle holds no other point. Trying them all is slow, but it shows
/// that the answers agree: any contradiction would leave a gap or an overlap.
fn empty_triangles(points: &[[f64; 2]]) -> Result<Vec<[usize; 3]>, Error> {
    let mut triangles = Vec::new();
    for a in 0..points.len() {
        for b in a + 1..points.len() {
            for c in a + 1..points.len() {
                let triangle = [a, b, c].map(|index| points[index]);
                let mut is_empty = exact_sign!(triangle => area(triangle))?.is_positive();
                for d in (0..points.len()).filter(|d| ![a, b, c].contains(d)) {
                    is_empty = is_empty && !is_in_circle(points, [a, b, c, d])?;
                }
                if is_empty {
                    triangles.push([a, b, c]);
                }
            }
        }
    }
    Ok(triangles)
}

/// A square grid of tenths. The corners of each cell are exactly on one circle.
fn grid(side: u8) -> Vec<[f64; 2]> {
    (0..side * side).map(|index| [index % side, index / side].map(|step| f64::from(step) * 0.1)).collect()
}

fn main() -> Result<(), Error> {
    let triangles = empty_triangles(&grid(4))?;
    println!("the 9 cells of a grid have {} Delaunay triangles: {triangles:?}", triangles.len());
    assert_eq!(triangles.len(), 18);
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    /// In a triangulation no edge is used twice in one direction, and only those of the hull lack a twin.
    #[test]
    fn the_triangles_tile_the_hull_however_the_points_are_numbered() {
        let circle = [[5, 0], [4, 3], [3, 4], [0, 5], [-3, 4], [-5, 0], [-4, -3], [0, -5], [3, -4]];
        let circle = circle.map(|point| point.map(f64::from)).to_vec();
        for (mut points, on_hull) in [(grid(4), 12), (circle, 9)] {
            for seed in 0..20 {
                fastrand::Rng::with_seed(seed).shuffle(&mut points);
                let triangles = empty_triangles(&points).unwrap();
                assert_eq!(triangles.len(), 2 * points.len() - 2 - on_hull);
                let edges: HashSet<_> =
                    triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
                assert_eq!(edges.len(), 3 * triangles.len());
                assert_eq!(edges.iter().filter(|&&(from, to)| !edges.contains(&(to, from))).count(), on_hull);
            }
        }
    }

    #[test]
    fn exactly_one_diagonal_of_a_square_is_flipped() {
        let mut points = grid(2);
        let ring = [0, 1, 3, 2].map(|corner| points[corner]);
        for seed in 0..100 {
            fastrand::Rng::with_seed(seed).shuffle(&mut points);
            let [a, b, c, d] = ring.map(|corner| points.iter().position(|&point| point == corner).unwrap());
            let flips = [[a, b, c, d], [b, c, d, a], [c, d, a, b], [d, a, b, c]];
            let [first, second, third, fourth] = flips.map(|indices| is_in_circle(&points, indices).unwrap());
            assert_eq!([second, third, fourth], [!first, first, !first]);
        }
    }
}
