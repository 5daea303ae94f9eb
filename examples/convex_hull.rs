//! A lower hull that plain floats get wrong.

use exact_minmax::{Error, lower_hull};

/// The same algorithm with a float turn test, on points sorted by x.
fn float_lower_hull(points: &[[f64; 2]]) -> Vec<usize> {
    let mut hull: Vec<usize> = Vec::new();
    for (index, c) in points.iter().enumerate() {
        while let [.., a, b] = hull[..] {
            let (a, b) = (points[a], points[b]);
            if (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 0.0 {
                break;
            }
            hull.pop();
        }
        hull.push(index);
    }
    hull
}

fn main() -> Result<(), Error> {
    // The first point is above the diagonal through the others, so the second is a corner. The set-up is
    // from Kettner, Mehlhorn, Pion, Schirra and Yap, "Classroom Examples of Robustness Problems".
    let ulp = f64::EPSILON / 2.0;
    let points = [[0.5 + 41.0 * ulp, 0.5 + 48.0 * ulp], [12.0, 12.0], [24.0, 24.0]];
    let (floats, exact) = (float_lower_hull(&points), lower_hull(&points)?);
    println!("plain floats: {floats:?}\nexact:        {exact:?}");
    assert_eq!((floats, exact), (vec![0, 2], vec![0, 1, 2]));
    Ok(())
}
