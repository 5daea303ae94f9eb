//! One step of L∞ multidimensional scaling on a mesh: placing a point within a triangle.

use exact_minmax::{Domain, Error, Problem};

fn main() -> Result<(), Error> {
    // For each landmark: its distances to the triangle's three corners, and the distance wanted.
    let landmarks = [
        ([4.0, 5.0, 4.5], 4.4),
        ([7.0, 6.1, 6.8], 6.6),
        ([3.0, 3.4, 2.2], 2.9),
        ([9.0, 9.9, 9.7], 9.45),
        ([5.0, 5.1, 5.1], 5.05),
    ];
    // At the weights (x, y, 1 − x − y), each error of the interpolated distance is linear in x and y.
    let rows =
        landmarks.map(|([first, second, third], wanted)| [first - third, second - third, third - wanted]);

    let problem = Problem::planes(&rows).absolute().over(Domain::unit_triangle());
    let outcome = problem.solve()?;
    problem.verify(&outcome)?;
    let best = outcome.optimum().expect("the triangle is bounded and not empty");
    let [x, y] = best.point();
    println!("weights ({x:.4}, {y:.4}, {:.4}), largest error {:.4}", 1.0 - x - y, best.value());
    println!("decided by {:?}", best.support().iter().map(|term| term.constraint).collect::<Vec<_>>());
    Ok(())
}
