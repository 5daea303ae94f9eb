//! A convex hull that plain floats get wrong.

use exact_minmax::{Error, Location, convex_hull, locate};

/// Andrew's monotone chain with a float turn test, on points sorted by x.
fn float_hull(points: &[[f64; 2]]) -> Vec<usize> {
    let half = |order: &mut dyn Iterator<Item = usize>| {
        let mut chain: Vec<usize> = Vec::new();
        for next in order {
            while let [.., before, last] = chain[..] {
                let [a, b, c] = [before, last, next].map(|index| points[index]);
                if (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 0.0 {
                    break;
                }
                chain.pop();
            }
            chain.push(next);
        }
        chain.pop();
        chain
    };
    [half(&mut (0..points.len())), half(&mut (0..points.len()).rev())].concat()
}

/// How many of the points are outside the polygon with these corners.
fn count_outside(points: &[[f64; 2]], corners: &[usize]) -> Result<usize, Error> {
    let ring: Vec<[f64; 2]> = corners.iter().map(|&corner| points[corner]).collect();
    points.iter().map(|point| Ok(usize::from(locate(point, &ring)? == Location::Outside))).sum()
}

fn main() -> Result<(), Error> {
    // The first point is above the diagonal through (12, 12) and (24, 24), so (12, 12) is a corner. The
    // set-up is from Kettner, Mehlhorn, Pion, Schirra and Yap, "Classroom Examples of Robustness Problems".
    let ulp = f64::EPSILON / 2.0;
    let points = [[0.5 + 41.0 * ulp, 0.5 + 48.0 * ulp], [1.0, 24.0], [12.0, 12.0], [24.0, 24.0]];
    let floats = float_hull(&points);
    let exact = convex_hull(&points)?;
    let missed = [count_outside(&points, &floats)?, count_outside(&points, &exact)?];
    println!("plain floats: {floats:?}, which leaves {} outside", missed[0]);
    println!("exact:        {exact:?}, which leaves {} outside", missed[1]);
    assert_eq!((exact, missed), (vec![0, 2, 3, 1], [1, 0]));
    Ok(())
}
